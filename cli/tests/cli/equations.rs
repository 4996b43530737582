//! Differential equations: known solutions, and laws on random systems.

use std::process::Command;

use noetherian::algebra::{CoefficientField, Complex, Random, Variables};
use noetherian::formats::{EquationReader, Format};
use noetherian::pde::{Equations, Formula, Obstruction, PdeOptions, Solutions};
use noetherian::{Context, Options, read_equations};
use rand::RngExt;

fn solve_with(text: &str, asked: &PdeOptions) -> (Equations, Solutions) {
    let equations = read_equations(text).expect(text);
    let solutions = noetherian::solve_equations(&equations, asked, &Options::new()).expect(text);
    (equations, solutions)
}

fn solve(text: &str) -> Solutions {
    solve_with(text, &PdeOptions::new()).1
}

fn shown(formulas: &[Formula]) -> String {
    Vec::from_iter(formulas.iter().map(Formula::to_string)).join("; ")
}

#[test]
fn general_solutions_are_those_of_the_textbooks() {
    for (text, expected) in [
        ("y'' + 2y' + 5y = 0", "C1*exp(-t)*cos(2*t) + C2*exp(-t)*sin(2*t)"),
        ("y'' + y = sin(t)", "C1*cos(t) + C2*sin(t) - t*cos(t)/2"),
        ("m*x'' + k*x = 0", "C1*cos(sqrt(k/m)*t) + C2*sin(sqrt(k/m)*t)"),
        ("y'' + pi^2*y = 0", "C1*cos(pi*t) + C2*sin(pi*t)"),
        ("y'' + 2*sqrt(2)*y' + 2y = 0", "C1*exp(-sqrt(2)*t) + C2*t*exp(-sqrt(2)*t)"),
        ("x' = w*y; y' = -w*x", "C1*cos(w*t) + C2*sin(w*t); -C1*sin(w*t) + C2*cos(w*t)"),
        ("u_tt = c^2*u_xx", "F(x - c*t) + G(x + c*t)"),
        ("u_xx + u_yy = 0", "F(x + ii*y) + G(x - ii*y)"),
        ("u_t + 2u_x = -u", "exp(-t)*F(x - 2*t)"),
        ("u(x, y); u_xx + u = 0", "cos(x)*F(y) + sin(x)*G(y)"),
        ("u_t = D*u_xx", "integral(exp(kx*x + D*kx^2*t) dmu(kx))"),
        ("u_x = y; u_y = x", "C1 + x*y"),
        ("CC[x, t]; ideal(ii*t + 0.5*x^2)", "integral(exp(kx*x + ii*kx^2*t/2) dmu(kx))"),
    ] {
        assert_eq!(shown(&solve(text).general.unwrap()), expected, "{text}");
    }
}

#[test]
fn initial_values_pick_one_solution() {
    for (text, expected) in [
        ("y'' + 4y = 0; y(0) = 1; y'(0) = 6", "cos(2*t) + 3*sin(2*t)"),
        ("y' + y = exp(2t); y(1) = 0", "-exp(2)*exp(-(t - 1))/3 + exp(2*t)/3"),
        ("T' = -k*(T - a); T(0) = b", "(b - a)*exp(-k*t) + a"),
        ("u_x = u; u_y = 2u; u(0, 0) = 3", "3*exp(x + 2*y)"),
    ] {
        assert_eq!(shown(&solve(text).solution.unwrap()), expected, "{text}");
    }
    assert_eq!(shown(&solve("y'' + y = 0; y(0) = 1").remaining.unwrap()), "C1*sin(t) + cos(t)");
    assert_eq!(
        solve("y' = y; y(0) = 1; y'(0) = 2").obstruction,
        Some(Obstruction::InitialValue(1))
    );
    let infinite = read_equations("u_t = u_x; u(0, 0) = 1").unwrap();
    assert!(noetherian::solve_equations(&infinite, &PdeOptions::new(), &Options::new()).is_err());
}

#[test]
fn conditions_on_the_parameters_are_stated() {
    for (text, expected) in [
        ("y'' + b*y' + y = 0", "b + 2; b - 2"),
        ("y'' + y = cos(w*t)", "w + 1; w - 1"),
        ("A' = -k*A; B' = k*A - l*B", "k - l"),
        ("u_tt = c^2*u_xx", "c"),
    ] {
        assert_eq!(shown(&solve(text).conditions), expected, "{text}");
    }
    let text = "u(t); x' = a*x + u; y' = b*y + u";
    assert_eq!(
        shown(&solve_with(text, &PdeOptions::new().with_potential(true)).1.conditions),
        "a - b"
    );
}

/// The equations applied to a printed vector, by the reader's own differentiation.
fn residuals(equations: &Equations, vector: &[Formula]) -> Vec<Formula> {
    let coordinates = equations.coordinates();
    let applied = |operator: &Formula, u: &Formula| {
        let operator = coordinates
            .iter()
            .fold(operator.to_string(), |text, x| text.replace(x, &format!("(∂_{x})")));
        // With `w` in the bracket the operator is applied even if the entry is constant.
        format!("({operator})*(w + {u}) - ({operator})*w")
    };
    let line = |row: &Vec<Formula>| {
        Vec::from_iter(row.iter().zip(vector).map(|(a, u)| applied(a, u))).join(" + ")
    };
    let lines = equations.operators().into_iter().map(|row| format!("w_t = {}\n", line(&row)));
    let text = format!("w({})\n{}", coordinates.join(", "), String::from_iter(lines));
    EquationReader::new().with_unknowns("w").read(&text).expect(&text).unwrap().right_sides()
}

fn pick<'a>(random: &mut Random, items: &[&'a str]) -> &'a str {
    items[random.random_range(0..items.len())]
}

#[test]
fn printed_solutions_of_random_systems_solve_them() {
    const FACTORS: [&str; 7] =
        ["∂_t", "∂_t - 1", "∂_t^2 + 1", "∂_t^2 + 2∂_t + 5", "∂_t^2 - 2", "∂_t + k", "∂_t^2 + k"];
    const SIDES: [&str; 5] = ["1", "t*sin(t)", "exp(t) + t^2", "exp(-t)*cos(2t)", "cosh(t)"];
    let random = &mut Context::new().random("systems of ODE");
    for _ in 0..25 {
        let [a, b, c, d] = [(); 4].map(|()| pick(random, &FACTORS));
        let [f, g] = [(); 2].map(|()| pick(random, &SIDES));
        let text = format!("({a})({b})u + ({c})v = {f}; ({d})v = {g}");
        let (equations, solutions) = solve_with(&text, &PdeOptions::new());
        let basis = solutions.basis.unwrap();
        assert_eq!(
            basis.len(),
            [a, b, d].iter().map(|f| 1 + f.matches('^').count()).sum::<usize>(),
            "{text}"
        );
        for vector in &basis {
            assert!(!shown(vector).contains("ii"), "{text}");
            assert!(
                residuals(&equations, vector).iter().all(Formula::is_zero),
                "{text}: {}",
                shown(vector)
            );
        }
        let value = |f: &Formula| {
            f.evaluate(&|name| Some(if name == "t" { 0.7 } else { 1.9 }.into())).unwrap()
        };
        for (found, side) in residuals(&equations, &solutions.particular.unwrap())
            .iter()
            .zip(equations.right_sides())
        {
            assert!((value(found) - value(&side)).norm() < 1e-9, "{text}");
        }
    }
}

#[test]
fn radicals_and_named_roots_give_the_taylor_series() {
    // Lower coefficients of monic polynomials: cyclic, even, shifted, and without radicals.
    let all: [&[i32]; 9] = [
        &[-2, 0, 0],
        &[1, 0, 0, 0],
        &[1, 1, 1, 1],
        &[1, 0, 3, 0],
        &[2, 0, 1, 0],
        &[1, 0, 6, 0, 5, 0],
        &[-1, 3, 3],
        &[1, 1, 0],
        &[-1, -1, 0, 0, 0],
    ];
    for lower in all {
        let y = |order: usize| format!("y{}", "'".repeat(order));
        let terms =
            String::from_iter(lower.iter().enumerate().map(|(k, c)| format!(" + ({c})*{}", y(k))));
        let values =
            String::from_iter((0..lower.len()).map(|k| format!("; {}(0) = {}", y(k), k + 1)));
        let solution =
            &solve(&format!("{}{terms} = 0{values}", y(lower.len()))).solution.unwrap()[0];
        let mut derivatives = Vec::from_iter((1..=lower.len()).map(|k| k as f64));
        for k in 0..40 {
            derivatives
                .push(lower.iter().zip(&derivatives[k..]).map(|(c, d)| -f64::from(*c) * d).sum());
        }
        let series =
            derivatives.iter().enumerate().rfold(0.0, |sum, (k, d)| d + sum / (k + 1) as f64);
        let value = solution.evaluate(&|_| Some(Complex::ONE)).unwrap();
        assert!(
            (value - series).norm() < 1e-9 && !solution.to_string().contains("ii"),
            "{solution}"
        );
    }
}

#[test]
fn polynomial_solutions_have_the_known_dimensions() {
    for (text, degree, dimension) in [
        ("u_xx + u_yy + u_zz = 0", 8, 81),
        ("u_t = u_xx", 6, 7),
        ("u_xx + u_yy + k*u = 0", 4, 0),
        ("u_x = v_y; u_y = -v_x", 3, 8),
        ("nu*(u_xx + u_yy) = p_x; nu*(v_xx + v_yy) = p_y; u_x + v_y = 0", 3, 14),
    ] {
        let (_, solutions) = solve_with(text, &PdeOptions::new().with_polynomial_solutions(degree));
        assert_eq!(solutions.polynomial_solutions.unwrap().1.len(), dimension, "{text}");
    }
}

#[test]
fn potentials_are_the_classical_ones() {
    let saint_venant = "a_yy + b_xx = 2h_xy; b_zz + c_yy = 2f_yz; c_xx + a_zz = 2g_xz; a_yz = (g_y + h_z - f_x)_x; \
                        b_xz = (f_x + h_z - g_y)_y; c_xy = (f_x + g_y - h_z)_z";
    for (text, is_controllable, functions, conditions) in [
        ("u_x + v_y + w_z = 0", true, 3, 0),
        ("A = (a, b, c); curl A = 0", true, 1, 1),
        ("E = (a, b, c); B = (f, g, h); div B = 0; curl E = -B_t", true, 4, 1),
        (saint_venant, true, 3, 3),
        ("u_xx + v_xy = 0", false, 1, 0),
        ("u_x = 0; u_y = 0", false, 0, 1),
    ] {
        let potential =
            solve_with(text, &PdeOptions::new().with_potential(true)).1.potential.unwrap();
        let found =
            (potential.is_controllable, potential.operators.len(), potential.compatibility.len());
        assert_eq!(found, (is_controllable, functions, conditions), "{text}");
        assert!(potential.operators.iter().all(|column| !shown(column).contains('^')), "{text}");
    }
}

#[test]
fn incompatible_right_sides_name_the_condition() {
    let run = |text| {
        Command::new(env!("CARGO_BIN_EXE_noetherian"))
            .args(["pde", "-e", text, "--format", "json"])
            .output()
            .unwrap()
    };
    let output = run("u_x = y; u_y = 2x");
    let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &answer["solvable"]), (Some(1), &false.into()));
    assert!(answer["obstruction"].as_str().unwrap().contains("f1_y - f2_x = 0, but that is -1"));
    assert!(answer.get("particular").is_none());
    assert_eq!(run("u_t = u*u_x").status.code(), Some(2));
}

#[test]
fn latex_typesets_the_solution_and_sympy_gets_its_own_spelling() {
    let (equations, solutions) = solve_with("y'' + y' + y = lambda", &PdeOptions::new());
    let report = noetherian::solutions_report(&equations, &solutions, &Options::new()).unwrap();
    assert!(
        report
            .render(Format::Latex)
            .contains(r"C_{1} e^{-\frac{t}{2}} \cos\left(\frac{\sqrt{3} t}{2}\right)")
    );
    let (heat, answer) = solve_with("u_t = c_p*k_1*u_xx", &PdeOptions::new());
    let typeset = noetherian::solutions_report(&heat, &answer, &Options::new())
        .unwrap()
        .render(Format::Latex);
    assert!(
        typeset.contains(r"\int e^{{k}_{x} x + {c}_{p} k_{1} {k}_{x}^{2} t}\,d{\mu}({k}_{x})"),
        "{typeset}"
    );
    assert!(report.render(Format::Json).contains(r#""particular": ["Symbol('lambda')"]"#));
    assert_eq!(
        solve("y''' + y' + y = 0").basis.unwrap()[0][0].to_sympy(),
        "exp(CRootOf(r1^3 + r1 + 1, 0)*t)"
    );
}

#[test]
fn positive_characteristic_is_refused() {
    let module = Variables::new(["t"]).unwrap().parse_ideal("t^2 + 1").unwrap();
    let context = Context::new().with_field(CoefficientField::prime(2).unwrap());
    assert!(noetherian::pde::solve_pde(&module, &context).is_err());
    let text = "R = ZZ/2[t]; I = ideal(t^2 + 1)";
    assert!(noetherian::pde(&noetherian::read(text).unwrap(), &Options::new()).is_err());
    assert!(read_equations(text).unwrap_err().to_string().contains("characteristic"));
}
