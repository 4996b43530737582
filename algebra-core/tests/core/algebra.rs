//! The laws of the rings, and of operators.

use noetherian_algebra_core::engine::FibreAlgebra;
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::testing::{check_field, check_ring};
use noetherian_algebra_core::*;
use proptest::prelude::*;

const RING: PolynomialRing<'static, Rationals> = PolynomialRing::new(&Rationals, 2);

fn names() -> Variables {
    Variables::new(["x", "y"]).unwrap()
}

fn monomial() -> impl Strategy<Value = Monomial> {
    prop::array::uniform2(0..4u32).prop_map(Monomial::new)
}

fn polynomial() -> impl Strategy<Value = Polynomial> {
    let fraction = (-9..9i64, 1..4i64).prop_map(|(a, b)| Rational::new(a.into(), b.into()));
    prop::collection::vec((monomial(), fraction), 0..4)
        .prop_map(|terms| Polynomial::from_terms(&Rationals, terms))
}

fn operator() -> impl Strategy<Value = DiffOp> {
    prop::collection::vec((monomial(), polynomial()), 0..4)
        .prop_map(|terms| DiffOp::from_terms(&Rationals, terms))
}

#[test]
fn the_fields_are_fields() {
    let random = &mut Context::new().random("fields");
    check_field(&Rationals, &[Rational::new(2.into(), 3.into()), Rationals.integer(-7)]);
    for field in [PrimeField::random(random), PrimeField::new(1_000_003).unwrap()] {
        check_field(&field, &[(); 3].map(|()| field.random_unit(random)));
    }
    // A strong pseudoprime to the bases 2, 3, 5 and 7.
    assert!(PrimeField::new(3_215_031_751).is_none());
}

#[test]
fn long_sums_of_products_survive_overflow() {
    let random = &mut Context::new().random("sums");
    for field in [PrimeField::random(random), PrimeField::new(101).unwrap()] {
        let values = Vec::from_iter((0..2000).map(|_| field.random_unit(random)));
        let mut sum = field.zero();
        for (k, pair) in values.windows(2).enumerate() {
            assert_eq!(field.dot(values[..k].iter().zip(&values[1..])), sum);
            sum = field.add(&sum, &field.mul(&pair[0], &pair[1]));
        }
    }
}

#[test]
fn a_fibre_algebra_is_a_field_until_it_meets_a_zero_divisor() {
    let context = Context::new();
    let algebra = |text: &str| {
        let basis = GroebnerBasis::rational(&names().parse_ideal(text).unwrap(), &context).unwrap();
        FibreAlgebra::new(&Rationals, &basis, &context).unwrap()
    };
    let field = algebra("x^2-2, y^3-x-1");
    let [x, y] = field.variables() else { panic!("two variables") };
    check_field(
        &field,
        &[x.clone(), field.add(y, &field.mul(x, y)), field.sub(&field.pow(y, 2), x)],
    );
    let split = algebra("x^2-1, y");
    assert_eq!(split.inverse(&split.add(&split.variables()[0], &split.one())), Err(Error::Unlucky));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn polynomials_are_a_ring(f in polynomial(), g in polynomial()) {
        check_ring(&RING, &[f, g]);
    }

    #[test]
    fn a_translation_is_a_substitution(f in polynomial(), a in -3..3i64, b in -3..3i64) {
        let images = [RING.add(&RING.variable(0), &RING.integer(a)), RING.add(&RING.variable(1), &RING.integer(b))];
        prop_assert_eq!(RING.translate(&f, &[a, b].map(|k| Rationals.integer(k))), RING.substitute(&f, &images));
    }

    #[test]
    fn operators_survive_text_and_json(a in operator()) {
        prop_assert_eq!(&names().parse_operator(&names().operator(&a, 1)).unwrap(), &a);
        let json = serde_json::to_string(&a.to_records(&names(), 1)).unwrap();
        let records: Vec<TermRecord> = serde_json::from_str(&json).unwrap();
        prop_assert_eq!(DiffOp::from_records(&names(), &records).unwrap(), a);
    }

    #[test]
    fn operators_are_the_weyl_algebra(a in operator(), b in operator(), c in operator(), f in polynomial()) {
        let (q, f) = (&Rationals, RING.pow(&f, 3));
        prop_assert_eq!(a.sub(q, &b).apply(q, &f), RING.sub(&a.apply(q, &f), &b.apply(q, &f)));
        prop_assert_eq!(a.compose(q, &b).apply(q, &f), a.apply(q, &b.apply(q, &f)));
        prop_assert_eq!(a.compose(q, &b).compose(q, &c), a.compose(q, &b.compose(q, &c)));
        prop_assert_eq!(a.compose(q, &b.sub(q, &c)), a.compose(q, &b).sub(q, &a.compose(q, &c)));
        let x = names().parse_operator("x").unwrap();
        prop_assert_eq!(a.compose(q, &x).sub(q, &x.compose(q, &a)), a.commutator(q, 0));
    }

    #[test]
    fn operators_on_vectors_compose(a in operator(), b in operator(), c in operator(), f in polynomial(), g in polynomial()) {
        let q = &Rationals;
        let lower = DiffOp::from_terms(q, c.terms().iter().map(|(m, c)| (m.clone().in_row(1), c.clone())));
        let (a, b) = (a.add(q, &lower), b.add(q, &lower));
        let vector = RING.add(&f, &RING.pow(&g, 3).map_monomials(q, |m| m.clone().in_row(1)));
        prop_assert_eq!(a.compose(q, &b).apply(q, &vector), a.apply(q, &b.apply(q, &vector)));
    }

    #[test]
    fn operators_act_linearly_and_by_leibniz(a in operator(), b in operator(), f in polynomial(), g in polynomial()) {
        let on = |a: &DiffOp, f: &Polynomial| a.apply(&Rationals, f);
        prop_assert_eq!(on(&a.add(&Rationals, &b), &f), RING.add(&on(&a, &f), &on(&b, &f)));
        prop_assert_eq!(on(&a.mul(&Rationals, &g), &f), RING.mul(&g, &on(&a, &f)));
        let x = RING.variable(0);
        let commutator = RING.sub(&on(&a, &RING.mul(&x, &f)), &RING.mul(&x, &on(&a, &f)));
        prop_assert_eq!(on(&a.commutator(&Rationals, 0), &f), commutator);

        let point = [2, -3].map(|k| Rationals.integer(k));
        let at_point = |a: &DiffOp| RING.evaluate(&on(a, &f), &point);
        prop_assert_eq!(at_point(&a.evaluate(&Rationals, &point)), at_point(&a));
        let scaled = a.scale(&Rationals, &Rational::new((-3).into(), 7.into()));
        prop_assert_eq!(scaled.normalize(), a.normalize());
    }
}
