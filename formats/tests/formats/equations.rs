//! Differential equations in each notation, the refusals, and the limits.

use noetherian_algebra_core::Error;
use noetherian_formats::EquationReader;

/// Texts, each with its equations and initial values, then its unknowns, coordinates and parameters.
pub const READ: &[(&str, &str)] = &[
    ("y'' + 4y = 0, y(0) = y'(0) = 1", "y'' + 4*y = 0; y(0) = 1; y'(0) = 1 | y | t | "),
    ("u_xx + u_yy -- Laplace", "u_xx + u_yy = 0 | u | x y | "),
    ("# heat\r\nu_t = 0.1u_xx\r\n  - u\r\n", "u_t - u_xx/10 + u = 0 | u | x t | "),
    ("u_tt = c^2*u_xx\nc = 3", "u_tt - 9*u_xx = 0 | u | x t | "),
    ("u_t = k(u_xx + u_yy)", "u_t - k*u_xx - k*u_yy = 0 | u | x y t | k"),
    ("y' = k(a + b)^2*y", "y' - k*(a^2 + 2*a*b + b^2)*y = 0 | y | t | k a b"),
    ("rho*c_p*T_t = T_xx", "rho*c_p*T_t - T_xx = 0 | T | x t | rho c_p"),
    ("T' = T_a - T", "T' + T = T_a | T | t | T_a"),
    ("v_x' = v_y; v_y' = 0", "v_x' - v_y = 0; v_y' = 0 | v_x v_y | t | "),
    ("u_t + vx*u_x = 0", "vx*u_x + u_t = 0 | u | x t | vx"),
    ("V_t + V_SS + V_S = 0", "V_SS + V_S + V_t = 0 | V | S t | "),
    ("e11_yy = 2e12_xy", "e11_yy - 2*e12_xy = 0 | e11 e12 | x y | "),
    ("q = -u_x; u_t = 0", "u_x + q = 0; u_t = 0 | u q | x t | "),
    ("y^(4) = e^(-t) sin 2t", "y^(4) = exp(-t)*sin(2*t) | y | t | "),
    ("y''(x) + y(x) = x; y(a) = 1", "y'' + y = x; y(a) = 1 | y | x | a"),
    ("d^2y/dx^2 - dy/dx = 2e-3", "y'' - y' = 1/500 | y | x | "),
    ("∂²u/∂t² = c² ∂²u/∂x²", "u_tt - c^2*u_xx = 0 | u | x t | c"),
    ("ẍ + ω²x = 0", "x'' + ω^2*x = 0 | x | t | ω"),
    ("u = u(x, y, t)\ni*u_t = Δu", "ii*u_t - u_xx - u_yy = 0 | u | x y t | "),
    ("A = [[0, 1], [-2, 0]]; X = (x, y); X' = A*X", "x' - y = 0; 2*x + y' = 0 | x y | t | "),
    ("A = (a, b); curl A = 0; div A = x", "b_x - a_y = 0; a_x + b_y = x | a b | x y | "),
    (
        r"\[ m\ddot{x} + kx = F_0\cos\omega t \]",
        "m*x'' + k*x = F_0*cos(omega*t) | x | t | m k F_0 omega",
    ),
    (r"\frac{\partial^2 u}{\partial x \partial y} = \frac12 u", "u_xy - u/2 = 0 | u | x y | "),
    (r"(\partial_t - \partial_x^2)^2 u = 0", "u_xxxx - 2*u_xxt + u_tt = 0 | u | x t | "),
    (r"\pdv{\psi}{t} = \pdv[2]{\psi}{x}", "psi_t - psi_xx = 0 | psi | x t | "),
    (
        "\\begin{align}\n u_{t} &= \\nu\\left(v_x + u\\right), \\label{a} \\\\\n v_t &= 0.\n\\end{align}",
        "u_t - nu*u - nu*v_x = 0; v_t = 0 | u v | x t | nu",
    ),
    (
        "import sympy as sp\nx, k_a = sp.symbols('x k_a')\nf = sp.Function('y')\n\
         ode = sp.Eq(f(x).diff(x, 2), k_a*f(x) + I)\n\
         print(sp.dsolve(ode, f(x), ics={f(x).diff(x).subs(x, 0): Rational(1, 2)}))",
        "y'' - k_a*y = ii; y'(0) = 1/2 | y | x | k_a",
    ),
    (
        "from sympy.abc import (x,\n y)\nu = Function('f')(x, y)\nux = u.diff(x)\npdsolve(2*ux + diff(u, y, y) - x**2)",
        "f_yy + 2*f_x = x^2 | f | x y | ",
    ),
    (
        "Eq(Derivative(f(t), (t, 2)), E**t); Eq(Subs(Derivative(f(t), t), t, 0), 6)",
        "f'' = exp(t); f'(0) = 6 | f | t | ",
    ),
    (
        "eqn = D[u[x, t], {t, 2}] == c^2 D[u[x, t], x, x]; (* it's a wave *)\nDSolve[eqn /. c -> 2, u, {x, t}] // Simplify",
        "u_tt - 4*u_xx = 0 | u | x t | ",
    ),
    (
        r"DSolve[x'[t] == y[t] && y'[t] == -\[Omega] x[t], {y[t], x[t]}, t]",
        "x' - y = 0; y' + omega*x = 0 | y x | t | omega",
    ),
    ("D[y[t] + k + k t, t] == 0", "y' = -k | y | t | k"),
    (
        r"\dot{x}_1 = x_2 \\ \dot x_2 = -\omega_0^2 x_1",
        "x_1' - x_2 = 0; omega_0^2*x_1 + x_2' = 0 | x_1 x_2 | t | omega_0",
    ),
    ("x''_1 = x_1", "x_1'' - x_1 = 0 | x_1 | t | "),
    ("Derivative[0, 1][u][x, t] == Laplacian[u[x, t], {x}]", "u_t - u_xx = 0 | u | x t | "),
];

#[test]
fn each_notation_is_read_as_it_is_meant() {
    for (text, expected) in READ {
        let equations = EquationReader::new().read(text).expect(text).expect(text);
        let sides = equations.left_sides().into_iter().zip(equations.right_sides());
        let lines = sides.chain(equations.initial_values()).map(|(a, b)| format!("{a} = {b}"));
        let names = [equations.unknowns(), equations.coordinates(), &equations.parameters()];
        let names = names.map(|list| list.join(" ")).join(" | ");
        assert_eq!(format!("{} | {names}", Vec::from_iter(lines).join("; ")), *expected);
    }
}

#[test]
fn options_settle_what_a_name_is() {
    let reader =
        EquationReader::new().with_coordinates("s").with_unknowns("u, x").with_parameters("i, kx");
    let equations = reader.read("x' = i*x + kx*u").unwrap().unwrap();
    assert_eq!(equations.left_sides()[0].to_string(), "x' - kx*u - i*x");
    assert_eq!(equations.coordinates(), ["s"]);
    assert!(equations.is_real());
    let controlled = EquationReader::new().with_inputs(true).read("x'(t) = x(t) + u(t)");
    assert_eq!(controlled.unwrap().unwrap().unknowns(), ["x", "u"]);
}

#[test]
fn polynomials_are_left_to_the_other_reader() {
    for text in [
        "x^2 - y, x*y",
        "x_1^2 + x_2 = 0",
        "p_a*x + y = 0",
        "dx^2 + dy^2",
        "R = QQ[x, x']; I = ideal(x' + u_x)",
        "x, y = symbols('x y')\nf = x**2 + y\n[diff(f, x), f]",
        "{\"version\": 1, \"variables\": [\"u_x\"]}",
    ] {
        assert!(EquationReader::new().read(text).expect(text).is_none(), "{text}");
    }
}

#[test]
fn a_refusal_names_the_cause_and_the_place() {
    for (text, cause, column) in [
        ("u_t + u*u_x = 0", "not linear", 7),
        ("y' = y^2", "not linear", 6),
        ("y'' + sin(y) = 0", "not linear", 7),
        ("y' = y(1 - y)", "not linear", 6),
        ("u_xx + x*u_yy = 0", "constant", 8),
        ("u_t = a(x)*u_xx", "constant", 7),
        (r"\partial_x(x u) = u_t", "constant", 12),
        ("y'' + y = tan(t)", "right side", 11),
        ("y' = exp(t^2)", "right side", 6),
        ("y'' + y = f(t); y(0) = 0", "right side", 11),
        ("y'' + y = sin(x)", "`--variables x`", 15),
        ("y'(t) = y(t - 1)", "delays", 9),
        ("u_t = u_xx; u(x, 0) = 1", "along a line", 13),
        ("y'' = 0; y(0) = 0; y(1) = 1", "one point", 20),
        ("mx'' + kx = 0", "`kx` may be", 8),
        ("u_t + cu_x = 0", "`cu` may be", 7),
        ("u_t = uxx", "`uxx` may be", 7),
        ("y' = 2*sin(wt)", "`wt` may be", 12),
        ("y' = e^-2t", "exponent", 8),
        ("u_t = 0,5*u_xx", "no equation", 9),
        ("u_t = u_xx + 1  (2)", "label", 18),
        ("d^2y/dx = y", "orders", 1),
        ("t'' + t = 0", "no unknown", 1),
        ("u_t = 1/2m u_xx", "divided by", 8),
        ("u_t = Δu", "coordinates", 7),
        ("y' = y/(k - k)", "zero", 7),
        ("y' = a*y; a = b; b = a", "by itself", 22),
    ] {
        let error = EquationReader::new().read(text).expect_err(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(error.place().map(|place| place.column), Some(column), "{text}: {error}");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let doubling: String = (0..40).map(|i| format!("a{} = a{i} + a{i}\n", i + 1)).collect();
    for text in [
        format!("y' = {}y{}", "(".repeat(5_000), ")".repeat(5_000)),
        format!("y' = {}2", "2^".repeat(5_000)),
        format!("y{} = y", "'".repeat(2_000)),
        format!("y' = y\n{}", "#".repeat(1 << 20)),
        format!("y = Function('y')\n{doubling}dsolve(y(t).diff(t) - a40)"),
        "y' = t^100000".into(),
        "y' = (a + b + c + d + f + g + h + t)^200".into(),
    ] {
        let error = EquationReader::new().read(&text).unwrap_err();
        assert!(matches!(error.cause(), Error::Limit(_)), "{text:.40}: {error}");
    }
}
