use noetherian_algebra_core::{Complexes, Monomial, Polynomial, Variables};
use rand::RngExt;

use super::*;

fn text(points: &[Vec<Complex>], f: impl Fn(&[Complex]) -> Complex) -> Result<String> {
    let values: Vec<Complex> = points.iter().map(|point| f(point)).collect();
    Ok(interpolate(points, &values, &Context::new())?.to_text(&Variables::new(["x", "y"])?))
}

fn plane(count: usize) -> Vec<Vec<Complex>> {
    let mut random = Context::new().random("plane");
    let mut coordinate = || Complex::cis(random.random_range(0.0..7.0));
    (0..count).map(|_| vec![coordinate(), coordinate()]).collect()
}

#[test]
fn random_functions_are_recovered_in_lowest_degree() {
    let (points, mut random) = (plane(60), Context::new().random("functions"));
    for (above, below) in [(0, 0), (3, 0), (0, 2), (2, 3), (4, 4)] {
        let mut polynomial = |degree: u32| {
            let monomials = (0..=degree).flat_map(|d| Monomial::all_of_degree(2, d));
            let terms = monomials.map(|m| (m, Complex::cis(random.random_range(0.0..7.0))));
            Polynomial::from_terms(&Complexes, terms)
        };
        let function = RationalFunction::new(polynomial(above), polynomial(below));
        let values: Vec<Complex> = points.iter().map(|point| function.evaluate(point)).collect();
        let found = interpolate(&points, &values, &Context::new()).unwrap();
        assert_eq!((found.numerator().degree(), found.denominator().degree()), (above, below));
        let far = [Complex::new(3.0, 1.0), Complex::new(-0.1, 0.2)];
        assert!((found.evaluate(&far) / function.evaluate(&far) - 1.0).norm() < 1e-8);
    }
}

#[test]
fn relations_of_the_variety_lower_the_degree() {
    let circle: Vec<_> = plane(30).iter().map(|p| vec![p[0].cos(), p[0].sin()]).collect();
    assert_eq!(text(&circle, |p| (p[0] * p[0] + p[1] * p[1]) * p[0]).unwrap(), "x");
    assert_eq!(text(&circle, |p| (1.0 - p[1] * p[1]) / p[0].powu(3)).unwrap(), "(1)/(x)");
    assert_eq!(text(&circle, |_| Complex::ZERO).unwrap(), "0");
}

#[test]
fn units_do_not_matter() {
    let points: Vec<_> = plane(30).iter().map(|p| vec![p[0] * 1e5, p[1] * 1e-4]).collect();
    assert_eq!(text(&points, |p| (p[0] + 2e5) / p[1]).unwrap(), "(x+200000)/(y)");
}

#[test]
fn a_good_approximation_is_not_taken_for_the_function() {
    let points: Vec<_> = plane(60).iter().map(|p| vec![p[0], Complex::ZERO]).collect();
    assert!(text(&points, |p| p[0].exp()).unwrap_err().gave_up());
}

#[test]
fn a_wrong_value_at_a_point_held_out_is_noticed() {
    let points = plane(30);
    let mut values: Vec<Complex> = points.iter().map(|point| point[0]).collect();
    values[0] += 1e-5;
    let limited = Context::new().with_degree_limit(2);
    assert!(interpolate(&points, &values, &limited).unwrap_err().gave_up());
}

#[test]
fn too_few_points_are_refused() {
    let message = text(&plane(8), |p| p[0].powu(3)).unwrap_err().to_string();
    assert!(message.contains("too few points") && message.contains("there are 8"), "{message}");
    assert!(interpolate(&plane(8), &[], &Context::new()).is_err());
}
