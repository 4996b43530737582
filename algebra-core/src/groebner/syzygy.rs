//! Kernels of maps between modules: syzygies, intersections and quotients.
//!
//! All are one construction. Given pairs (v_i, w_i) and a submodule M, the sums of a_i w_i for
//! which the sum of a_i v_i lies in M are found by stacking v_i over w_i, and M over zero, and
//! eliminating the upper rows.

use super::{GroebnerBasis, MonomialOrder};
use crate::{Context, Error, Field, Ideal, Polynomial, PolynomialRing, Result, Ring, Submodule};

type Basis<K> = Result<GroebnerBasis<<K as Ring>::Element>>;
type Vector<K> = Polynomial<<K as Ring>::Element>;

/// The construction of the module header, with the w_i in a free module of this rank.
fn relations<'a, K: Field>(
    field: &K,
    rank: usize,
    pairs: impl IntoIterator<Item = (&'a Vector<K>, &'a Vector<K>)>,
    module: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Basis<K> {
    let ring = PolynomialRing::new(field, module.variables());
    let raise = |v: &Vector<K>| v.map_monomials(field, |m| m.clone().in_row(m.row() + rank));
    let stacked = pairs.into_iter().map(|(v, w)| ring.add(&raise(v), w));
    let generators = module.generators().iter().map(raise).chain(stacked);
    let graph = Submodule::new(module.variables(), rank + module.rank(), generators);
    let order = MonomialOrder::grevlex().eliminating_rows(rank);
    let lower = GroebnerBasis::lower_part(field, &graph, &order, &|m| m.row() < rank, context)?;
    Ok(lower.into_grevlex(rank))
}

/// Fails unless `other` has the variables of `module`, and this rank.
pub(super) fn check_fit(module: &impl Ideal, other: &impl Ideal, rank: usize) -> Result<()> {
    if (other.variables(), other.rank()) == (module.variables(), rank) {
        Ok(())
    } else {
        Err(Error::Invalid("the two operands differ in variables or in rank".into()))
    }
}

/// The coefficient vectors of the combinations of `images` that lie in `module`.
pub fn preimage<K: Field>(
    field: &K,
    images: &[Polynomial<K::Element>],
    module: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    let source = GroebnerBasis::unit(field, module.variables(), images.len());
    relations(field, images.len(), images.iter().zip(source.generators()), module, context)
}

/// The relations among the generators.
pub fn syzygies<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    preimage(field, module.generators(), &module.with_generators([]), context)
}

/// The intersection of two submodules of one free module.
pub fn intersect<K: Field>(
    field: &K,
    a: &impl Ideal<Coefficient = K::Element>,
    b: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    check_fit(a, b, a.rank())?;
    relations(field, a.rank(), a.generators().iter().map(|f| (f, f)), b, context)
}

/// The vectors of this rank whose product with every one of `factors` lies in `module`.
fn transporter<K: Field>(
    field: &K,
    rank: usize,
    factors: &[Vector<K>],
    module: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Basis<K> {
    let ring = PolynomialRing::new(field, module.variables());
    let module = GroebnerBasis::new(field, module, context)?;
    let mut found = GroebnerBasis::unit(field, ring.variables(), rank);
    for factor in factors {
        let products: Vec<_> = found.generators().iter().map(|w| ring.mul(w, factor)).collect();
        if !module.contains(field, &products, context)? {
            found =
                relations(field, rank, products.iter().zip(found.generators()), &module, context)?;
        }
    }
    Ok(found)
}

/// The submodule M : J of the vectors that `ideal` multiplies into `module`.
pub fn quotient<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    ideal: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    check_fit(module, ideal, 1)?;
    transporter(field, module.rank(), ideal.generators(), module, context)
}

/// The ideal M : N of the polynomials that multiply `other` into `module`.
pub fn colon<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    other: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    check_fit(module, other, module.rank())?;
    transporter(field, 1, other.generators(), module, context)
}

/// The annihilator of the quotient of the free module by `module`.
pub fn annihilator<K: Field>(
    field: &K,
    module: &impl Ideal<Coefficient = K::Element>,
    context: &Context,
) -> Result<GroebnerBasis<K::Element>> {
    match module.rank() {
        1 => GroebnerBasis::new(field, module, context),
        rank => {
            colon(field, module, &GroebnerBasis::unit(field, module.variables(), rank), context)
        }
    }
}
