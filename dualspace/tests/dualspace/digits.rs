//! With exact coefficients every digit of a point counts, and the precision rises as it must.

use noetherian_algebra_core::{
    Assurance, Complex, Context, Decimal, Decimals, Ideal, Integer, Random, Rational, Ring,
};
use noetherian_dualspace::{EmbeddedTest, Germ};
use rand::RngExt;

use crate::known::ideal;

/// `shift + √square`, cut off after `places` decimal places. It is complex for a negative `square`.
fn root(shift: i64, square: &Rational, places: u32) -> Decimal {
    let scaled = square * Integer::from(100).pow(places);
    let digits = scaled.to_integer().magnitude().sqrt();
    let size = Decimal::parse(&format!("{digits}e-{places}")).unwrap();
    let unit = Decimal::new(Rational::default(), whole(1));
    let size = if *square < whole(0) { Decimals.mul(&size, &unit) } else { size };
    Decimals.add(&Decimals.integer(shift), &size)
}

fn whole(value: i64) -> Rational {
    Rational::from_integer(value.into())
}

fn germ(generators: &str, point: &[Decimal]) -> Germ<Complex> {
    Germ::from_decimals(ideal(point.len(), generators).over(&Decimals).unwrap(), point).unwrap()
}

fn written(generators: &str, point: &str) -> Germ<Complex> {
    germ(generators, &Vec::from_iter(point.split(' ').map(|a| Decimal::parse(a).unwrap())))
}

/// Generators in `A` and `B`, moved by a random change of coordinates to an irrational point that is
/// up to `far` from the origin.
fn moved(generators: &str, far: i64, places: u32, random: &mut Random) -> Germ<Complex> {
    let [(u, x), (v, y)] = ["x", "y"].map(|name| {
        let shift = random.random_range(-far..=far);
        let square = [2, 3, 7, -2, -5][random.random_range(0..5)];
        (format!("(({name} - ({shift}))^2 - ({square}))"), root(shift, &whole(square), places))
    });
    let [a, b] = [0; 2].map(|_| random.random_range(0..4));
    let text = generators.replace('A', &format!("({u} + {a}/7*{v})"));
    germ(&text.replace('B', &format!("({v} - {b}/5*{u})")), &[x, y])
}

#[test]
fn irrational_roots_keep_their_multiplicity_at_any_number_of_digits() {
    let context = Context::new();
    let mut random = context.random("irrational roots");
    for (generators, expected) in
        [("A, B", 1), ("A^2, B^2", 4), ("A^2-B^3, A*B^2", 7), ("B-A^2, B^3", 6)]
    {
        for (far, places) in [(2, 6), (2, 16), (5000, 12), (2, 60)] {
            let found = moved(generators, far, places, &mut random).dual(&context);
            assert_eq!(found.map(|dual| dual.dimension()), Ok(expected), "{generators}, {places}");
        }
    }
}

#[test]
fn singular_points_of_curves_are_found_in_general_coordinates() {
    let context = Context::new();
    let mut random = context.random("curves");
    for (generators, multiplicity, embedded) in
        [("A^2, A*B", 1, true), ("A^2-B^3", 2, false), ("A^3", 3, false)]
    {
        for places in [7, 30] {
            let germ = moved(generators, 3, places, &mut random);
            let found = germ.embedded(EmbeddedTest::Automatic, &context).unwrap();
            let found = (found.staircase().multiplicity(), found.is_embedded());
            assert_eq!(found, (multiplicity.into(), embedded), "{generators}, {places}");
        }
    }
}

#[test]
fn the_roots_of_a_cluster_are_told_apart_or_given_up() {
    let context = Context::new();
    for (exponent, first, second) in [(4, 3, 1), (20, 1, 2), (45, 2, 3)] {
        let text = format!("(x^2 - 2)^{first} * (x^2 - 2 - 1/10^{exponent})^{second}");
        let other = whole(2) + whole(10).pow(-exponent);
        for (square, expected) in [(whole(2), first), (other, second)] {
            let dual = germ(&text, &[root(0, &square, exponent as u32 + 5)]).dual(&context);
            assert_eq!(dual.map(|dual| dual.dimension()), Ok(expected), "{text}");
        }
    }
    for text in ["(x^2 - 2) * (x^2 - 2 - 1/10^40)", "(x^2 - 2)^2 * (x^2 - 2 - 1/10^20)"] {
        assert!(written(text, "1.41421356").dual(&context).unwrap_err().gave_up());
    }
    // Two simple roots of Mignotte's polynomial differ by 10^-21.
    let close = written("x^40 - 2*(10*x - 1)^2", "0.1000000000000000").dual(&context);
    assert!(close.map_or_else(|error| error.gave_up(), |dual| dual.dimension() == 1));
    let moved = written("(x-1)^100 - 2*(100*(x-1) - 1)^2", "1.0100000000000001").dual(&context);
    assert!(moved.map_or_else(|error| error.gave_up(), |dual| dual.dimension() == 1));
}

#[test]
fn a_point_beside_an_embedded_one_stays_there() {
    let is_embedded = |germ: Germ<Complex>| {
        germ.embedded(EmbeddedTest::Automatic, &Context::new()).unwrap().is_embedded()
    };
    let line = "(x-100)^3, (x-100)*(y - 20 + x^2*(x-100))";
    assert!(is_embedded(written(line, "100.0 20.0")));
    for y in ["0.0", "20.1", "20.00001", "20.0000000000000000000000000000000000001"] {
        assert!(!is_embedded(written(line, &format!("100.0 {y}"))), "{y}");
    }
    let lines = "(x^2-2)^3, (x^2-2)*(y^2 - 3 + x^2*(x^2-2))";
    for (exponent, places) in [(3, 8), (9, 18), (30, 40)] {
        let x = root(0, &whole(2), places);
        for (offset, expected) in [(0, true), (1, false)] {
            let y = root(0, &(whole(3) + whole(offset) * whole(10).pow(-exponent)), places);
            assert_eq!(is_embedded(germ(lines, &[x.clone(), y])), expected, "{exponent}");
        }
    }
    // The digits of the second coordinate allow √3.
    assert!(is_embedded(written("(x-1)^2, (x-1)*(y^2-3)", "1.0 1.7320508")));
}

#[test]
fn large_coefficients_cost_only_precision() {
    let context = Context::new();
    let factors = (0..8).map(|k| format!("((x - {})^2 - 2)^{}", 1_000_000 + 5 * k, 1 + k % 2));
    let product = Vec::from_iter(factors).join("*");
    for (shift, expected) in [(1_000_010, 1), (1_000_015, 2)] {
        let dual = germ(&product, &[root(shift, &whole(2), 8)]).dual(&context);
        assert_eq!(dual.map(|dual| dual.dimension()), Ok(expected));
    }
    let dual = germ("10^400*(x^2 - 2)^3", &[root(0, &whole(2), 10)]).dual(&context);
    assert_eq!(dual.map(|dual| dual.dimension()), Ok(3));
}

#[test]
fn only_a_simple_root_of_an_exact_system_is_proved() {
    let context = Context::new().with_certify(true);
    let system = "x*z - y^2 + 1, z - 7*x*y + y^2 + x, x^3 - z^2 + y";
    let simple = written(system, "2396.91 16771.2 117349").dual(&context).unwrap();
    assert_eq!((simple.dimension(), simple.evidence().assurance()), (1, Assurance::Certified));
    let double = written("(x^2 - 2)^2", "1.41421").dual(&context).unwrap();
    assert_eq!((double.dimension(), double.evidence().assurance()), (2, Assurance::Checked));
}
