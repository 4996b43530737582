//! The strategies that work from points, with the samplers that the program registers.

use std::sync::Arc;

use noetherian::algebra::engine::{ByIntegration, lift_operators};
use noetherian::algebra::{
    Complex, Complexes, Component, DependentSet, DiffOp, Ideal, NoetherianOperators, OperatorList,
    Polynomial, Problem, Sampler, Submodule, find_sampler, find_strategy,
};
use noetherian::formats::PointFile;
use noetherian::{Context, Error, Input, Options, Result};

const CARPET: &str = "R = QQ[x_0..x_2, y_0..y_2]
    I = ideal(x_1^2-x_0*x_2, x_2*y_0-2*x_1*y_1+x_0*y_2, y_1^2-y_0*y_2)";

const PARABOLA: &str = "R = QQ[x, y, z]; I = ideal((x^2-z)^2, y-z*(x^2-z))";

const TWO_COMPONENTS: &str = "R = QQ[x, y, t]; I = ideal(x^2*(t-1), (y-t*x)*(t-1))";

fn input(text: &str) -> Input {
    noetherian::read(text).unwrap()
}

fn strategy(name: &str) -> Options {
    Options::new().with_strategy(name)
}

fn texts(input: &Input, options: &Options) -> Result<Vec<String>> {
    Ok(noetherian::operators(input, options)?.to_texts(input.variables(), input.rank()))
}

fn numerical(text: &str) -> Result<Vec<String>> {
    texts(&input(text), &strategy("numerical"))
}

/// The carpet with the dependent set of the paper, in the library's own terms.
fn carpet_operators(sampler: Arc<dyn Sampler>) -> Vec<String> {
    let carpet = input(CARPET);
    let problem = Problem::new(carpet.variables().clone(), carpet.exact().unwrap().clone())
        .with_dependent_set(DependentSet::new(6, [1, 3, 4]).unwrap())
        .with_sampler(sampler);
    let answer = find_strategy("numerical").unwrap().operators(&problem, &Context::new());
    answer.unwrap().to_texts(carpet.variables(), 1)
}

/// Real points of the scroll that carries the carpet.
fn on_the_scroll(n: usize, _: &Submodule<Complex>) -> Vec<Vec<Complex>> {
    let point = |k: f64| {
        let (a, b, s) = (1.5 + k.sin(), 1.5 + (2.3 * k).cos(), 1.5 + (3.7 * k).sin());
        [a, a * s, a * s * s, b, b * s, b * s * s].map(Complex::from).to_vec()
    };
    (1..=n).map(|k| point(k as f64)).collect()
}

#[test]
fn the_papers_o16() {
    let homotopy = Arc::new(find_sampler("homotopy").unwrap());
    assert_eq!(carpet_operators(homotopy), ["1", "dy_0 + (0.5*x_1)/(x_0)*dy_1"]);
}

#[test]
fn the_papers_o18_with_a_closure() {
    let closure = Arc::new(on_the_scroll);
    assert_eq!(carpet_operators(closure), ["1", "dy_0 + (0.5*x_1)/(x_0)*dy_1"]);
}

#[test]
fn the_papers_o19() {
    let expected = texts(&input(CARPET), &strategy("macaulay")).unwrap();
    assert_eq!(expected.len(), 2);
    assert_eq!(texts(&input(CARPET), &strategy("hybrid")).unwrap(), expected);
    let with_closure = strategy("hybrid").with_sampler(on_the_scroll);
    assert_eq!(texts(&input(CARPET), &with_closure).unwrap(), expected);
}

#[test]
fn hybrid_gives_the_bytes_of_the_other_exact_strategies() {
    for (text, multiplicity) in [
        ("R = QQ[x, y, t]; I = ideal(x^5, y^4-x^2*t^2-x*y*t-x^2)", 20),
        ("R = QQ[x, y]; I = ideal((x^2-2)^3, (y^2-x)^2+x^2-2)", 6),
        ("R = QQ[x, y, t]; M = matrix{{x, y, 0, 0}, {t, 0, x, y}}", 2),
        ("R = QQ[x, y]; I = ideal((10^18*x-7)^2-(y-1/10^10)^3, (y-1/10^10)^5)", 10),
        (PARABOLA, 2),
    ] {
        let hybrid = texts(&input(text), &strategy("hybrid")).unwrap();
        assert_eq!(hybrid.len(), multiplicity, "{text}");
        assert_eq!(hybrid, texts(&input(text), &strategy("macaulay")).unwrap());
    }
}

#[test]
fn hybrid_moves_off_a_special_point() {
    let fat_line = input("R = QQ[x, y, t]; I = ideal(x^2, y^2-x*t)");
    let points = |step: f64| {
        move |n: usize, _: &Submodule<Complex>| {
            (0..n).map(|k| [0.0, 0.0, step * k as f64].map(Complex::from).to_vec()).collect()
        }
    };
    let expected = texts(&fat_line, &strategy("macaulay"));
    assert_eq!(texts(&fat_line, &strategy("hybrid").with_sampler(points(1.0))), expected);
    assert_eq!(texts(&fat_line, &strategy("hybrid").with_sampler(points(0.0))), expected);
}

/// At a point that neither has seen, the interpolated operators are the exact echelon basis by
/// leading derivatives, made monic. So they span what a strategy returns in either echelon form.
#[track_caller]
fn assert_matches_exact(text: &str, point: &[Complex], options: &Options) {
    let subject = input(text);
    let found = noetherian::operators(&subject, options).unwrap();
    let OperatorList::Interpolated(interpolated) = found.operators() else { panic!("exact") };
    let exact = exact_for(&subject, &found);
    assert_eq!(interpolated.len(), exact.multiplicity());
    let basis: Vec<_> = interpolated.iter().map(|ours| ours.symbol_at(point)).collect();
    let at_point = |exact: &DiffOp| exact.over(&Complexes).unwrap().symbol_at(&Complexes, point);

    let component =
        Component::trusted(exact.prime().unwrap().clone(), found.dependent_set().clone());
    let ideal = subject.exact().unwrap();
    let leading = lift_operators(&[ideal], &component, &ByIntegration, &Context::new()).unwrap();
    assert_eq!(basis.len(), leading.len());
    for (ours, theirs) in basis.iter().zip(leading.iter().map(at_point)) {
        assert!(ours.monomials().eq(theirs.monomials()), "{text}");
        for ((_, a), (_, b)) in ours.terms().iter().zip(theirs.terms()) {
            assert!((a - b / theirs.terms()[0].1).norm() < 1e-7 * a.norm(), "{text}");
        }
    }

    for theirs in exact.exact_operators().unwrap().iter().map(at_point) {
        let size = theirs.terms().iter().map(|(_, c)| c.norm()).fold(0.0, f64::max);
        let weight = |f: &Polynomial<Complex>| theirs.coefficient(&f.terms()[0].0).copied();
        for m in basis.iter().flat_map(Polynomial::monomials).chain(theirs.monomials()) {
            let ours: Complex =
                basis.iter().filter_map(|f| Some(weight(f)? * f.coefficient(m)?)).sum();
            let expected = theirs.coefficient(m).copied().unwrap_or_default();
            assert!((ours - expected).norm() < 1e-7 * size, "{text}");
        }
    }
}

/// The exact operators for the dependent set of a numerical answer.
fn exact_for(subject: &Input, found: &NoetherianOperators) -> NoetherianOperators {
    let prime = noetherian::component(subject, &Options::new()).unwrap().prime().clone();
    let component = Component::trusted(prime, found.dependent_set().clone());
    let ideal = subject.exact().unwrap().to_submodule();
    let problem = Problem::new(subject.variables().clone(), ideal);
    let problem = problem.with_component(component);
    find_strategy("macaulay").unwrap().operators(&problem, &Context::new()).unwrap()
}

#[test]
fn interpolated_operators_are_the_exact_ones_for_every_seed() {
    let (zero, s) = (Complex::ZERO, Complex::new(0.8, 0.7));
    let y = (s * s * s - s + 1.0).sqrt();
    for seed in 0..2 {
        let options = strategy("numerical").with_context(Context::new().with_seed(seed));
        let check = |text, point: &[Complex]| assert_matches_exact(text, point, &options);
        check(PARABOLA, &[s, zero, s * s]);
        check("R = QQ[x, y, t]; I = ideal(x^3, y^2-x*(t^2+1)-t*x*y)", &[zero, zero, s]);
        check("R = QQ[x, y, z]; I = ideal((x^3-y^2-x+1)^2+x*(x*y-z), (x*y-z)^2)", &[s, y, s * y]);
        check("R = QQ[x, y, t]; M = matrix{{x, y, 0, 0}, {t^2-1, 0, x, y}}", &[zero, zero, s]);
        check("R = QQ[x, y]; I = ideal((x-1)^2-3*(y-2), (y-2)^2)", &[1.0.into(), 2.0.into()]);
    }
}

/// Points from one sheet of this curve are fitted well by functions that are wrong on the others.
#[test]
fn the_operators_hold_on_every_sheet() {
    let text = "R = QQ[x, y, z]; f = x^2+y^2+x*z-3*z+7; g = x*y-3*z^2+5*y-4*x-2
        I = ideal(f^2+z*g, g^2)";
    let (subject, context) = (input(text), Context::new().with_seed(99));
    let prime = noetherian::component(&subject, &Options::new()).unwrap().prime().over(&Complexes);
    let curve = noetherian_sampler_homotopy::witness_sets(&prime.unwrap(), &context).unwrap();
    assert_eq!(curve[0].points().len(), 4);
    for point in curve[0].points() {
        assert_matches_exact(text, point, &strategy("numerical"));
    }
}

#[test]
fn inexact_input_is_numerical_by_default_and_prints_without_noise() {
    let subject = input("R = CC[x, y, t]; I = ideal(x^2, y^2, y-(0.5+1.25*ii)*t*x-0.1*x)");
    let expected = ["1", "dx + ((0.5+1.25*ii)*t+0.1)*dy"];
    assert_eq!(texts(&subject, &Options::new()).unwrap(), expected);
}

#[test]
fn a_stated_tolerance_joins_what_rounding_has_split() {
    let subject = input("R = RR[x, y, t]; I = ideal(x^2-0.666667*x*t+0.111111*t^2, y-t*x)");
    assert!(texts(&subject, &Options::new()).unwrap_err().to_string().contains("2 components"));
    let rounded = Options::new().with_context(Context::new().with_tolerance(1e-5));
    assert_eq!(texts(&subject, &rounded).unwrap(), ["1", "dx + t*dy"]);
}

#[test]
fn a_prime_that_is_no_component_is_refused() {
    let with_prime = |prime| numerical(&format!("R = QQ[x, y]; I = ideal(x^2, x*y); P = {prime}"));
    assert_eq!(with_prime("ideal(x)").unwrap(), ["1"]);
    assert_eq!(with_prime("ideal(x, y)"), Err(Error::NotMinimal));
    assert!(matches!(with_prime("ideal(y)"), Err(Error::NotContained(_))));
}

#[test]
fn a_point_picks_the_component_and_without_one_each_is_offered() {
    let message = numerical(TWO_COMPONENTS).unwrap_err().to_string();
    assert!(message.contains("2 components"), "{message}");
    let offered = message.split('\'').skip(1).step_by(2);
    let picked = |point: &str, name| {
        texts(&input(&format!("{TWO_COMPONENTS}; p = point{{{{{point}}}}}")), &strategy(name))
    };
    let answers: Vec<_> = offered.map(|point| picked(point, "numerical").unwrap()).collect();
    assert_eq!(answers, [vec!["1"], vec!["1", "dx + t*dy"]]);
    assert_eq!(picked("0, 0, 2.5", "hybrid").unwrap(), ["1", "dx + t*dy"]);
    for name in ["numerical", "hybrid"] {
        assert!(picked("0, 0, 1", name).unwrap_err().to_string().contains("lies on 2 components"));
        assert!(matches!(picked("1, 0, 2", name), Err(Error::OffVariety(_))));
    }
}

#[test]
fn past_the_degree_limit_the_missing_coefficients_are_named() {
    let subject = input("R = QQ[x, y, t]; I = ideal(x^3, y-(t^3+1)*x)");
    let limited =
        |limit| strategy("numerical").with_context(Context::new().with_degree_limit(limit));
    let error = texts(&subject, &limited(3)).unwrap_err();
    let message = error.to_string();
    assert!(error.gave_up() && message.contains("1 of the 3 coefficients"), "{message}");
    assert!(message.contains("of dy^2 in operator 3"), "{message}");
    assert!(texts(&subject, &limited(0)).unwrap_err().to_string().contains("3 of the 3"));
    assert_eq!(texts(&subject, &limited(6)).unwrap().len(), 3);
}

/// `count` points of the parabola, as rows with `decimals` decimals.
fn parabola_file(count: u32, decimals: usize) -> Options {
    let row = |k: u32| {
        let x = Complex::cis(f64::from(k));
        let z = x * x;
        format!("{:.4$} {:.4$} 0 0 {:.4$} {:.4$}\n", x.re, x.im, z.re, z.im, decimals)
    };
    let text: String = (1..=count).map(row).collect();
    strategy("numerical")
        .with_sampler(PointFile::parse(&text, input(PARABOLA).variables()).unwrap())
}

#[test]
fn points_with_eight_digits_are_refined() {
    let s = Complex::new(0.3, -1.1);
    assert_matches_exact(PARABOLA, &[s, Complex::ZERO, s * s], &parabola_file(30, 8));
}

#[test]
fn too_few_points_and_points_off_the_variety_are_refused() {
    let few = texts(&input(PARABOLA), &parabola_file(4, 15)).unwrap_err();
    assert!(!few.gave_up() && few.to_string().contains("too few points"), "{few}");
    let other = input("R = QQ[x, y, z]; I = ideal(y, z-x)");
    let off = texts(&other, &parabola_file(30, 15)).unwrap_err();
    assert!(off.to_string().contains("generator 2 does not vanish at point 1"), "{off}");
}
