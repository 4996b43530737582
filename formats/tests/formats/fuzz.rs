//! Seeded property tests of the readers. `FUZZ_ROUNDS` multiplies their length.

use std::time::Duration;

use noetherian_algebra_core::{
    Context, Ideal, Monomial, Polynomial, Random, Rational, Rationals, Variables,
};
use noetherian_formats::{EquationReader, PointFile, Reader, read};
use rand::RngExt as _;

use crate::dialects::FAT_LINE;

const PIECES: &str = "( ) [ ] { } , ; \n \" ' ^ ** * / + - = == := -> => .. _ # | || : . 0 1 2 9999 \
    1e9 .5 x y dx x_1 I P L p R QQ ZZ/ CC ii GF frac toField minpoly qring ^(2) oo ideal matrix minors det point sub apply sum subsets \
    transpose image coker vars gens genericMatrix jacobian entries table diff for from to list do if \
    then use ring poly module int \\frac \\\\ \\begin{pmatrix} \\end{pmatrix} $ & ² ₁ − ⟨ ⊂ é \r -- \
    -* // % @ @var ! END; in end def lambda while proc return == /. [[ ]] .< (* *) \t i1 > ``` {\" \\";

const SCRIPTS: [&str; 9] = [
    "R = QQ[x,y]\nS = ZZ/2[a,b]\nk = 0\nF = R^2\nwhile k < 2 and x^k % ideal(x^3) != 0 do k = k+1\nM = submatrix(exteriorPower(1, map(F,,{{x,1},{y,k}}) ** basis(1,R)), {1}, )\nI = ideal(M, resultant(x*y+1, x^2, x), (x^2-y^2)//(x+y), take({x,y},-1))",
    "R = QQ[x,y,z]\nI = monomialCurveIdeal(R,{1,2}) + ideal leadTerm(x+y)\n(a,b) = try new X from {1}\nJ = fittingIdeal(1, coker diagonalMatrix{x,y} ++ comodule I)",
    "R = QQ[x,y,z]\nS = QQ[t]\nf = map(S,R,{t^2,t^3,0})\nI = ker f\ng = J -> (K := f J; sub(K, R) + z)\nT = R[u]\nv = vector{x,u}\nD = eliminatingDual(origin T, ideal v_1 + g I, {0}, 2)",
    "A = QQ{a,b}\nI = ideal(a^2,b)\nB = QQ[gens A | {c}, Degrees => {2,1,1}]\nfor J in {I, I^2} do (K = sub(J,B); print ass K)\nnoetherianOperators(K, first ass K, DependentSet => {a_B})",
    "R = QQ[x,y]\nM = matrix{{x,y},{1,x}}\nI = minors(2,M*M|M) + ideal(M_(0,1), det M^2)\nP = ideal x\np = point{{0,1}}\nL = {1, y*dx}",
    "R = QQ[x_1..x_4]\nf = i -> sum(i, j -> x_(j+1)^i)\nI = ideal for i from 1 to 3 list sub(f i, x_1 => 2)",
    "ring r = 0,(x(1..3)),dp; matrix M[2][2]; int i; for (i=1;i<=2;i++) { M[i,i] = x(i); } module N = M, gen(2);",
    "ring r = 0,(x,y),(a(1,2),ds); intmat A[1][2] = 1..2; proc p(poly f) { return(jet(f,2)[1]/x); } list L = p(2x2y+x), [0,y]; L[3] = A; ring s = 0,(u,y),dp; map f = r,u; def K = f(L); ideal I = subst(K[1],u,y), maxideal(2); milnor(I[1]);",
    "{\"version\": 1, \"variables\": [\"x\"], \"prime\": [\"x\"], \"operators\": [[{\"derivative\": [1], \"coefficient\": \"x^2\", \"row\": 1}]]}",
];

fn rounds(base: usize) -> usize {
    base * std::env::var("FUZZ_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

fn mutate(text: &str, random: &mut Random) -> Vec<u8> {
    mutate_with(PIECES, text, random)
}

fn mutate_with(pieces: &str, text: &str, random: &mut Random) -> Vec<u8> {
    let pieces: Vec<&str> = pieces.split(' ').chain([" "]).collect();
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + random.random_range(0..4));
        let other = random.random_range(0..text.len());
        let piece = match random.random_range(0..8) {
            0 => vec![random.random()],
            1 => Vec::new(),
            2 => text.as_bytes()[other..text.len().min(other + 12)].to_vec(),
            3 => format!(" {} ", pieces[random.random_range(0..pieces.len())]).into(),
            _ => pieces[random.random_range(0..pieces.len())].into(),
        };
        bytes.splice(start..end, piece);
    }
    bytes
}

#[test]
fn damaged_files_are_read_or_refused() {
    let mut random = Context::new().random("damaged files");
    for text in FAT_LINE
        .iter()
        .chain(crate::languages::SCRIPTS)
        .chain(&SCRIPTS)
        .chain(&SCRIPTS)
        .chain(crate::fields::SCRIPTS.iter().map(|(script, ..)| script))
        .chain(&crate::fields::STORED)
        .cycle()
        .take(rounds(7_000))
    {
        let bytes = mutate(text, &mut random);
        let reader = match random.random_range(0..10) {
            0 => Reader::new().with_parameters("y,a"),
            1 => Reader::new().with_characteristic("2"),
            _ => Reader::new(),
        };
        let reader = reader.with_context(Context::new().with_timeout(Duration::from_millis(100)));
        let shown = String::from_utf8_lossy(&bytes);
        let outcome =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| reader.read_bytes(&bytes)));
        match outcome.unwrap_or_else(|_| panic!("{shown:?}")) {
            Ok(input) => input.exact_in_field().iter().for_each(|module| {
                assert_eq!(module.variables(), input.variables().len(), "{shown:?}");
                assert!(module.validate().is_ok(), "{shown:?}");
                if let Ok(report) = input.show() {
                    let again = read(&report.to_string())
                        .unwrap_or_else(|error| panic!("{shown:?}\n{error}"));
                    assert_eq!(again.exact_in_field().ok(), Some(*module), "{shown:?}");
                }
            }),
            Err(error) => {
                assert!(error.place().is_none_or(|at| at.excerpt.is_char_boundary(at.offset)))
            }
        }
    }
}

#[test]
fn printed_polynomials_come_back_in_every_dialect() {
    let mut random = Context::new().random("round trips");
    let variables = Variables::new(["x", "y", "z"]).unwrap();
    for _ in 0..rounds(100) {
        let terms = (0..random.random_range(1..8)).map(|_| {
            let (numerator, denominator) =
                (random.random::<i128>() >> random.random_range(0..127), random.random_range(1..4));
            let monomial = Monomial::new([(); 3].map(|()| random.random_range(1..12)));
            (monomial, Rational::new((numerator | 1).into(), denominator.into()))
        });
        let f = Polynomial::from_terms(&Rationals, terms);
        let text = variables.polynomial(&f);
        let classic = text.replace(['*', '^'], "");
        for file in [
            format!("R = QQ[x,y,z]\nI = ideal({text})"),
            format!("R = QQ[x,y,z]\nI = ideal \"{}\"", text.replace('*', "")),
            format!("ring r = 0,(x,y,z),dp; ideal I = {classic};"),
            format!("x,y,z\n0\n{text}"),
            format!("1 3\n{text};"),
            format!("[{}]", text.replace('^', "**")),
            format!("${}$", text.replace('*', "")),
        ] {
            let input = read(&file).unwrap_or_else(|error| panic!("{file}\n{error}"));
            assert_eq!(input.exact().unwrap().generators(), std::slice::from_ref(&f), "{file}");
        }
    }
}

#[test]
fn damaged_lists_of_points_are_read_or_refused() {
    let lists = [
        "\"x\",\"y\"\n\"0.5-2i\",\"1e-3 + i\"\n3,4\n",
        "{y -> 1.*^-3 + 1. I, x -> 0.5 - 2. I}\nComplexF64[1//2 - 2.0im, 0.001]",
        "2\n\n1e0 2e0\n3e0 4e0\n\n-5e-1 0e0\n1/4 8\n",
        "THE SOLUTIONS :\n1 2\nthe solution for t :\n x : 1.0 0.0\n y : 2.0 0.0\n== err : 0 ==",
    ];
    let variables = Variables::new(["x", "y"]).unwrap();
    let mut random = Context::new().random("damaged points");
    for text in lists.iter().cycle().take(rounds(4_000)) {
        let bytes = mutate(text, &mut random);
        for point in PointFile::read(&bytes, &variables).iter().flat_map(PointFile::points) {
            let is_sound = point.len() == 2 && point.iter().all(|z| z.is_finite());
            assert!(is_sound, "{:?}", String::from_utf8_lossy(&bytes));
        }
    }
}

#[test]
fn damaged_equations_are_solved_or_refused() {
    const PIECES: &str = "( ) [ ] { } , ; \n ' '' \" ^ * / + - = == -> /. && _ _x _t _{ . $ 0 1 2 .5 1e9 \
        x y t u k e i ii pi d ∂ ∇ Δ ² ẋ ω é sin exp sqrt log div curl grad diff D Derivative Eq dsolve \
        .subs( symbols('a') \\ \\\\ \\frac \\partial \\dot \\prime \\left \\begin{ \\text \\pdv \\[ (0) (t) ()";
    let mut random = Context::new().random("damaged equations");
    let mut solved = 0;
    for (text, _) in crate::equations::READ.iter().cycle().take(rounds(2_500)) {
        let bytes = mutate_with(PIECES, text, &mut random);
        let context = Context::new().with_timeout(Duration::from_millis(200));
        let run = || {
            let equations =
                EquationReader::new().with_context(context.clone()).read_bytes(&bytes).ok()??;
            Some(noetherian_pde::solve_equations(&equations, &Default::default(), &context))
        };
        let shown = String::from_utf8_lossy(&bytes);
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).expect(&shown) {
            Some(Ok(_)) => solved += 1,
            Some(Err(error)) => assert!(
                !error.to_string().contains("check") || error.to_string().contains("while"),
                "{shown:?}: {error}"
            ),
            None => {}
        }
    }
    assert!(solved > 100, "only {solved} were solved");
}
