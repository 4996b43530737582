//! Gröbner bases, tested by Buchberger's criterion and the laws of ideal operations.

use noetherian_algebra_core::groebner::{self, GroebnerBasis, MonomialIdeal, MonomialOrder};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Field, Ideal, Integer, Monomial, Polynomial, PolynomialRing,
    PrimeField, Random, Rational, Rationals, Residue, Result, Ring, Submodule, Variables,
};
use rand::RngExt;

/// A prime field that does not say so, and therefore gets the generic kernel.
struct Opaque(PrimeField);

impl Ring for Opaque {
    type Element = Residue;

    fn integer(&self, value: i64) -> Residue {
        self.0.integer(value)
    }
    fn rational(&self, value: &Rational) -> Result<Residue> {
        self.0.rational(value)
    }
    fn is_zero(&self, a: &Residue) -> bool {
        self.0.is_zero(a)
    }
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        self.0.add(a, b)
    }
    fn neg(&self, a: &Residue) -> Residue {
        self.0.neg(a)
    }
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.0.mul(a, b)
    }
}

impl Field for Opaque {
    fn inverse(&self, a: &Residue) -> Result<Residue> {
        self.0.inverse(a)
    }
}

fn ideal(text: &str) -> Submodule {
    Variables::new(["x", "y", "z", "w"]).unwrap().parse_ideal(text).unwrap()
}

fn basis(text: &str) -> GroebnerBasis {
    GroebnerBasis::rational(&ideal(text), &Context::new()).unwrap()
}

fn random_module(random: &mut Random, variables: usize, rank: usize, count: usize) -> Submodule {
    let mut term = || {
        let mut m = Monomial::one(variables).in_row(random.random_range(0..rank));
        for _ in 0..random.random_range(0..4).max(random.random_range(0..4)) {
            m = m.times_variable(random.random_range(0..variables));
        }
        (m, Rationals.integer(random.random_range(-4..5)))
    };
    let generators =
        (0..count).map(|_| Polynomial::from_terms(&Rationals, [term(), term(), term()]));
    Submodule::new(variables, rank, generators)
}

/// Division one term at a time, which shares no code with the matrices.
fn divides_out(
    field: &PrimeField,
    basis: &GroebnerBasis<Residue>,
    mut f: Polynomial<Residue>,
) -> bool {
    let ring = PolynomialRing::new(field, basis.variables());
    let members = || basis.leading_monomials().iter().zip(basis.generators());
    while let Some(multiple) = f
        .terms()
        .iter()
        .find_map(|(m, c)| members().find_map(|(lead, g)| Some(ring.mul_term(g, &m.div(lead)?, c))))
    {
        f = ring.sub(&f, &multiple);
    }
    f.is_zero()
}

fn assert_reduced_basis(field: &PrimeField, basis: &GroebnerBasis<Residue>) {
    let ring = PolynomialRing::new(field, basis.variables());
    let members: Vec<_> = basis.leading_monomials().iter().zip(basis.generators()).collect();
    for (index, &(a, f)) in members.iter().enumerate() {
        assert_eq!(f.coefficient(a), Some(&field.one()));
        assert!(
            f.monomials()
                .all(|m| members.iter().all(|(b, _)| !b.divides(m) || (m == a && *b == a)))
        );
        for &(b, g) in members[..index].iter().filter(|(b, _)| b.row() == a.row()) {
            let half = |g, m| ring.mul_term(g, &a.lcm(b).div(m).unwrap(), &field.one());
            assert!(divides_out(field, basis, ring.sub(&half(f, a), &half(g, b))));
        }
    }
}

fn orders() -> [MonomialOrder; 6] {
    [
        MonomialOrder::grevlex(),
        MonomialOrder::eliminating(&[1]),
        MonomialOrder::over_fractions(&[2, 0]),
        MonomialOrder::blocks([vec![2, 0, 1]]).with_weights(vec![1, 2, 3]),
        MonomialOrder::grevlex().position_over_term(),
        MonomialOrder::blocks([vec![0], vec![1]]).eliminating_rows(1),
    ]
}

#[test]
fn bases_meet_buchbergers_criterion_in_every_order_and_kernel() {
    let context = Context::new();
    let mut random = context.random("test");
    for round in 0..120 {
        let field = PrimeField::random_of_size([5, 31, 62][round / 6 % 3], &mut random);
        let rank = 1 + round / 18 % 2;
        let module =
            random_module(&mut random, 3, rank, rank + 1 + round % 2).over(&field).unwrap();
        let order = &orders()[round % 6];
        let basis = GroebnerBasis::with_order(&field, &module, order, &context).unwrap();
        assert_reduced_basis(&field, &basis);
        assert!(module.generators().iter().all(|f| divides_out(&field, &basis, f.clone())));
        assert_eq!(
            basis,
            GroebnerBasis::with_order(&Opaque(field), &module, order, &context).unwrap()
        );
        let back = GroebnerBasis::new(&field, &basis, &context).unwrap();
        assert_eq!(back, GroebnerBasis::new(&field, &module, &context).unwrap());
    }
}

#[test]
fn lexicographic_bases_are_the_known_ones() {
    let known = [
        (
            "x^2+y+z-1, x+y^2+z-1, x+y+z^2-1",
            "z^6-4*z^4+4*z^3-z^2, y*z^2+1/2*z^4-1/2*z^2, y^2-y-z^2+z, x+y+z^2-1",
        ),
        ("x^2+y^2+z^2-1, x^2+z^2-y, x-z", "z^4+1/2*z^2-1/4, y-2*z^2, x-z"),
        ("x^4-y, x^3-z, x^2-w", "z^2-w^3, y-w^2, x*w-z, x*z-w^2, x^2-w"),
    ];
    for context in [Context::new(), Context::new().with_certify(true)] {
        for (given, expected) in known {
            let order = MonomialOrder::lex(4);
            let basis = GroebnerBasis::with_order(&Rationals, &ideal(given), &order, &context);
            assert_eq!(basis.unwrap().generators(), ideal(expected).generators());
        }
    }
}

#[test]
fn lexicographic_bases_lead_with_the_lexicographically_largest_term() {
    let context = Context::new();
    let mut random = context.random("lex");
    for round in 0..40 {
        let (field, rank) = (PrimeField::random(&mut random), 1 + round % 2);
        let module = random_module(&mut random, 3, rank, rank + 1).over(&field).unwrap();
        let basis =
            GroebnerBasis::with_order(&field, &module, &MonomialOrder::lex(3), &context).unwrap();
        assert_reduced_basis(&field, &basis);
        let grevlex = |module| GroebnerBasis::new(&field, &module, &context).unwrap();
        assert_eq!(grevlex(basis.to_submodule()), grevlex(module));
        for (lead, f) in basis.leading_monomials().iter().zip(basis.generators()) {
            let largest = f.monomials().max_by_key(|m| (Vec::from_iter(m.exponents()), m.row()));
            assert_eq!(Some(lead), largest);
        }
    }
}

#[test]
fn lifted_and_proved_bases_agree_with_modular_ones() {
    let context = Context::new();
    let mut random = context.random("test");
    for round in 0..48 {
        let rank = 1 + round / 6 % 2;
        let (module, order) = (random_module(&mut random, 3, rank, rank + 1), &orders()[round % 6]);
        let lifted = GroebnerBasis::with_order(&Rationals, &module, order, &context).unwrap();
        let field = PrimeField::random(&mut random);
        let modular =
            GroebnerBasis::with_order(&field, &module.over(&field).unwrap(), order, &context);
        assert_eq!(lifted.basis_over(&field), modular);
        let certify = Context::new().with_certify(true);
        assert_eq!(Ok(lifted), GroebnerBasis::with_order(&Rationals, &module, order, &certify));
    }
}

#[test]
fn cyclic_six_has_156_roots_in_simd_lanes_and_over_q() {
    let names = Variables::numbered(6);
    let product = |start: usize, k| {
        (0..k).map(|j| format!("x_{}", (start + j) % 6 + 1)).collect::<Vec<_>>().join("*")
    };
    let sum = |k| (0..6).map(|start| product(start, k)).collect::<Vec<_>>().join("+");
    let text = (1..6).map(sum).collect::<Vec<_>>().join(",") + "," + &product(0, 6) + "-1";
    let (cyclic, context) = (names.parse_ideal(&text).unwrap(), Context::new());
    let exact = GroebnerBasis::rational(&cyclic, &context).unwrap();
    assert_eq!((exact.generators().len(), exact.standard_monomials().unwrap().len()), (45, 156));
    let field = PrimeField::new((1 << 31) - 1).unwrap();
    assert_eq!(
        exact.basis_over(&field),
        GroebnerBasis::new(&field, &cyclic.over(&field).unwrap(), &context)
    );
}

#[test]
fn the_primes_that_are_drawn_first_may_be_unlucky() {
    let mut random = Context::new().random("Gröbner basis");
    let first = PrimeField::random_of_size(31, &mut random).modulus();
    let second = PrimeField::random(&mut random).modulus();
    for p in [first, second] {
        assert_eq!(basis(&format!("x + y, x + {}*y", p + 1)), basis("x, y"));
        assert_eq!(
            basis(&format!("x + y/{p}, z + y")).generators()[1],
            ideal(&format!("x - z/{p}")).generators()[0]
        );
        assert_eq!(
            basis(&format!("x + y + z, y - {}*z", p - 1)).generators()[1],
            ideal(&format!("x + {p}*z")).generators()[0]
        );
    }
}

#[test]
fn large_exponents_move_to_wide_lanes() {
    assert_eq!(
        basis("x^20000 - y^20000, x*y^19999"),
        basis("x^20000 - y^20000, x*y^19999, y^39999")
    );
    let f = &ideal("x^100000*y").generators()[0].clone();
    assert_eq!(basis("x^1000 - 1").normal_form(&Rationals, f).unwrap(), ideal("y").generators()[0]);
}

#[test]
fn degenerate_and_malformed_input() {
    let context = Context::new();
    assert!(basis("x, x - 1").is_unit());
    assert_eq!(basis("x, x - 1").initial().dimension(), None);
    assert_eq!(basis("0").initial().dimension(), Some(4));
    let point = Submodule::ideal(0, [PolynomialRing::new(&Rationals, 0).integer(2)]);
    assert!(GroebnerBasis::rational(&point, &context).unwrap().is_unit());
    let misfit = Submodule::ideal(3, ideal("x, y - 1").into_generators());
    assert!(matches!(GroebnerBasis::rational(&misfit, &context), Err(Error::Invalid(_))));
    let outside = groebner::eliminate(&Rationals, &ideal("x"), &[4], &context);
    assert!(matches!(outside, Err(Error::Invalid(_))));
    context.cancel();
    assert!(matches!(
        GroebnerBasis::rational(&ideal("x, y"), &context),
        Err(Error::Stopped { .. })
    ));
}

#[test]
fn known_operations() {
    let (q, context) = (&Rationals, &Context::new());
    let curve = groebner::eliminate(q, &ideal("y - x^2, z - x^3"), &[0], context);
    assert_eq!(curve, Ok(basis("y^3 - z^2")));
    assert_eq!(
        groebner::intersect(q, &ideal("x"), &ideal("x^2, y"), context),
        Ok(basis("x^2, x*y"))
    );
    assert_eq!(groebner::quotient(q, &ideal("x^2, x*y"), &ideal("x, y"), context), Ok(basis("x")));
    let (two, cubic) = (ideal("x*z - y^2, y*w - z^2"), basis("x*z - y^2, y*w - z^2, x*w - y*z"));
    assert_eq!(groebner::saturate(q, &two, &ideal("y"), context).as_ref(), Ok(&cubic));
    let split = DependentSet::new(4, [0, 3]).unwrap();
    assert_eq!(groebner::contract(q, &two, &split, context).as_ref(), Ok(&cubic));
    let relations = groebner::syzygies(q, &cubic, context).unwrap();
    assert_eq!(relations.generators().iter().filter(|f| f.degree() == 1).count(), 2);
    let series = cubic.initial().hilbert_series();
    assert_eq!(
        (series.dimension(), series.values(4)),
        (2, [1, 4, 7, 10].map(Integer::from).to_vec())
    );
}

#[test]
fn operations_obey_their_laws() {
    let context = &Context::new();
    let mut random = context.random("test");
    let field = &PrimeField::random(&mut random);
    let ring = PolynomialRing::new(field, 3);
    for round in 0..30 {
        let rank = 1 + round % 2;
        let mut draw =
            |rank, count| random_module(&mut random, 3, rank, count).over(field).unwrap();
        let (a, b, factor) = (draw(rank, 2), draw(rank, 2), draw(1, 1));
        let Some(f) = factor.generators().first() else { continue };
        let times_f =
            |m: &[Polynomial<Residue>]| a.with_generators(m.iter().map(|g| ring.mul(g, f)));
        let reduced = |m: &Submodule<Residue>| GroebnerBasis::new(field, m, context).unwrap();

        let both = groebner::intersect(field, &a, &b, context).unwrap();
        assert_eq!(both, groebner::intersect(field, &b, &a, context).unwrap());
        assert!(reduced(&a).contains(field, both.generators(), context).unwrap());
        assert_eq!(
            groebner::quotient(field, &times_f(a.generators()), &factor, context).unwrap(),
            reduced(&a)
        );

        let mut chain = reduced(&times_f(both.generators()));
        let saturated = groebner::saturate(field, &chain, &factor, context).unwrap();
        for _ in 0..10 {
            chain = groebner::quotient(field, &chain, &factor, context).unwrap();
        }
        assert_eq!(saturated, chain);

        for relation in groebner::syzygies(field, &a, context).unwrap().generators() {
            let entries: Vec<_> = (0..a.generators().len()).map(|i| relation.entry(i)).collect();
            assert!(ring.dot(entries.iter().zip(a.generators())).is_zero());
        }
        for g in groebner::annihilator(field, &a, context).unwrap().generators() {
            let placed: Vec<_> =
                (0..rank).map(|row| g.map_monomials(field, |m| m.clone().in_row(row))).collect();
            assert!(reduced(&a).contains(field, &placed, context).unwrap());
        }
    }
}

#[test]
fn monomial_ideals_agree_with_counting() {
    let mut random = Context::new().random("test");
    for round in 0..200 {
        let (rank, count) = (1 + round % 2, random.random_range(0..12));
        let module = random_module(&mut random, 4, rank, count);
        let monomials = module.generators().iter().filter_map(|f| f.monomials().next().cloned());
        let initial = MonomialIdeal::new(4, rank, monomials);
        let outside = |degree| {
            let all = Monomial::all_of_degree(4, degree).into_iter();
            all.flat_map(|m| (0..rank).map(move |row| m.clone().in_row(row)))
                .filter(|m| !initial.contains(m))
        };
        let series = initial.hilbert_series();
        assert_eq!(
            series.values(7),
            (0..7).map(|d| outside(d).count().into()).collect::<Vec<Integer>>()
        );
        assert_eq!(initial.dimension().unwrap_or(0), series.dimension());
        let finite = (series.dimension() == 0).then(|| (0..9).flat_map(outside).collect());
        assert_eq!(initial.standard_monomials(), finite);
        for set in initial.independent_sets(usize::MAX) {
            let high = Monomial::new((0..4).map(|i| 9 * u32::from(set.contains(&i))));
            assert!((0..rank).any(|row| !initial.contains(&high.clone().in_row(row))));
        }
    }
}
