//! Decompositions that were computed independently.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Context, Error, Integer, PrimeField, Rationals};
use noetherian_decomposition::{AssociatedPrime, associated_primes, decompose, member, radical};

use crate::{read, show};

/// Each component as "multiplicity at prime", or "multiplicity in prime" if it is embedded.
fn components(names: &str, text: &str) -> Vec<String> {
    let (names, module) = read(names, text);
    let decomposition = decompose(&module, &Context::new()).unwrap();
    let mut lines = Vec::new();
    for component in decomposition.components() {
        let word = if component.associated_prime().is_embedded() { "in" } else { "at" };
        let prime = show(&names, component.component().prime());
        lines.push(format!("{} {word} ({prime})", component.operators().len()));
    }
    lines
}

#[test]
fn the_zero_ideal_has_the_zero_prime_and_the_unit_ideal_none() {
    assert_eq!(components("x y", "0"), ["1 at ()"]);
    assert_eq!(components("x y", "{0, 0, 0}"), ["3 at ()"]);
    assert_eq!(components("x y", "x*y-1, x^2"), [""; 0]);
    assert_eq!(components("x y", "{1, x}; {y, x*y+1}"), [""; 0]);
}

#[test]
fn a_monomial_ideal_has_its_standard_pairs() {
    assert_eq!(
        components("x y z", "x^2*y, x^2*z, x*y^2, x*y*z^2"),
        ["1 at (x)", "1 in (x, y)", "1 at (y, z)", "2 in (x, y, z)"]
    );
}

#[test]
fn cyclic_four_has_embedded_points_over_a_number_field() {
    let cyclic = "w+x+y+z, w*x+x*y+y*z+z*w, w*x*y+x*y*z+y*z*w+z*w*x, w*x*y*z-1";
    let found = components("w x y z", cyclic);
    assert_eq!(found[..2], ["1 at (y*z+1, w+y, x+z)", "1 at (y*z-1, w+y, x+z)"]);
    assert_eq!(found[6..], ["1 in (z^2+1, w+z, x+z, y-z)", "1 in (z^2+1, w-z, x+z, y+z)"]);
}

#[test]
fn splitting_needs_no_number_field() {
    assert_eq!(
        components("x y s t", "x^3-s*t-1, (y^3-s*t-1)^2"),
        ["2 at (y^3-s*t-1, x-y)", "2 at (y^3-s*t-1, x^2+x*y+y^2)"]
    );
    assert_eq!(components("a b c d e", "a^2-2, b^2-3, c^2-5, d^2-7, e^2-11").len(), 1);
    assert_eq!(components("a b c d e", "a^2-2, b^2-3, c^2-6, d^2-5, e^2-30").len(), 4);
    assert_eq!(components("x y z s t", "x^2-s, y^2-t, z^2-s*t").len(), 2);
    assert_eq!(components("x y z s t", "x^2-s, y^2-t, z^2-s-t").len(), 1);
    // z is y times a cube root of unity.
    assert_eq!(components("x y z s t", "x^2-s, y^3-t, z^3-t").len(), 2);
    assert_eq!(components("a b x y z", "x*z^2-x^3+y^2-x, a^4+1, b^2-a-2").len(), 1);
}

#[test]
fn a_module_with_a_free_part_has_its_torsion_embedded() {
    assert_eq!(
        components("x y z", "{x^2, 0, 0}; {x*y, z, 0}; {0, 0, 0}; {0, y^2-2, 0}; {0, x*z, 0}"),
        ["1 at ()", "1 in (x)", "1 in (x, y)", "1 in (y^2-2, x)", "1 in (y^2-2, z)"]
    );
}

#[test]
fn a_binomial_curve_has_arithmetic_multiplicity_207() {
    let text = "a^3*c^2-b^5, b^2*d^3-c^5, a^5*d^2-b^7, a^2*d^5-c^7";
    let primes = associated_primes(&read("a b c d", text).1, &Context::new()).unwrap();
    assert_eq!(primes.iter().map(|p| p.multiplicity()).collect::<Vec<_>>(), [1, 18, 18, 170]);
}

#[test]
fn three_generators_can_have_an_embedded_prime_of_codimension_four() {
    let found = components("a b c d", "(a^2-b*c)^2, (a*b-c*d)^2, (b^2-a*d)^2");
    assert_eq!(found[1..], ["3 in (a, b, c)", "3 in (a, b, d)", "1 in (a, b, c, d)"]);
}

#[test]
fn the_components_of_a_determinantal_curve_add_up_to_its_degree() {
    let matrix = "{c*d-a*c, a^2+b*d}; {2*b^2-3*a*c, 2*a*c-3*a*b}; {-2*b*d, 2*a*c-3*a*b+d^2}";
    let (_, module) = read("a b c d", matrix);
    let degree = |prime: &AssociatedPrime| {
        let basis = GroebnerBasis::trusted(&Rationals, prime.component().prime()).unwrap();
        basis.initial().degree() * prime.multiplicity() as u64
    };
    // By Porteous's formula, a 2 by 3 matrix of quadrics drops rank on a curve of degree 3 * 2^2.
    let primes = associated_primes(&module, &Context::new()).unwrap();
    assert_eq!(primes.iter().map(degree).sum::<u64>(), 12);
}

#[test]
fn long_coefficients_are_lifted() {
    let (a, b) = ("123456789012345678901234567891", "987654321098765432109876543211");
    let found = components("x y", &format!("(x-{a}*y)^2*(y-{b}), (x-{a}*y)*(y-{b})^2"));
    assert_eq!(found[..2], [format!("1 at (x-{a}*y)"), format!("1 at (y-{b})")]);
    assert!(found[2].starts_with("1 in") && found.len() == 3);
}

#[test]
fn points_are_found_although_they_meet_or_escape_modulo_the_first_primes() {
    // The engine begins with the largest primes of 31 bits that are 1 modulo 2^18.
    let primes = (1..1 << 13).rev().map(|k| (k << 18) + 1u64);
    let primes = primes.filter(|&p| PrimeField::new(p).is_some());
    for count in [1, 5, 14, 16, 20] {
        let n: Integer = primes.clone().take(count).map(Integer::from).product();
        let n = n * 1_000_000_007u64;
        let meet = format!("(x^2-{n})*(x-{n})*(x+{n}), y-x");
        let expected = [format!("y^2-{n}"), format!("y-{n}"), format!("y+{n}")];
        let escape = format!("({n}*x^2-3)*({n}*x-1)*(x-2), y-x");
        let escaped = [format!("{n}*y^2-3"), format!("{n}*y-1"), "y-2".into()];
        for (ideal, expected) in [(meet, expected), (escape, escaped)] {
            let basis = |text: &str| {
                GroebnerBasis::rational(&read("x y", text).1, &Context::new()).unwrap()
            };
            let found = associated_primes(&read("x y", &ideal).1, &Context::new()).unwrap();
            assert_eq!(found.len(), 3);
            for f in expected {
                let prime = basis(&format!("x-y, {f}"));
                let is_it = |p: &AssociatedPrime| {
                    GroebnerBasis::rational(p.component().prime(), &Context::new()).unwrap()
                        == prime
                };
                assert!(found.iter().any(is_it), "{f}");
            }
        }
    }
}

#[test]
fn radicals() {
    let radical = |text| {
        let (names, module) = read("x y z", text);
        show(&names, &radical(&module, &Context::new()).unwrap())
    };
    assert_eq!(radical("x^2*(y-1)^3, x*z^2*(y-1)"), "x*y-x");
    assert_eq!(radical("(x^2+1)^2, y^3, x*y*z"), "x^2+1, y");
    assert_eq!(radical("x*y^2, x*z^3"), "x*y, x*z");
    assert_eq!(radical("{x^2, 0}; {z, y}"), "x*y");
    assert_eq!(radical("x, x+1"), "1");
    assert_eq!(radical("0"), "");
}

#[test]
fn a_huge_multiplicity_is_counted_but_not_listed() {
    let (_, ideal) = read("x y z", "x^1000, y^1000, z^1000");
    assert_eq!(
        associated_primes(&ideal, &Context::new()).unwrap()[0].multiplicity(),
        1_000_000_000
    );
    assert!(matches!(decompose(&ideal, &Context::new()), Err(Error::GaveUp(_))));
}

#[test]
fn a_vector_of_the_wrong_length_is_refused() {
    let (names, ideal) = read("x y", "x^2");
    let vector = names.parse_vector("{x, y}").unwrap();
    assert!(matches!(member(&ideal, &vector, &Context::new()), Err(Error::Invalid(_))));
}
