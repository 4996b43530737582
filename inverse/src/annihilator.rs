//! The polynomials that a dual space kills, as a reduced Gröbner basis.
//!
//! The functionals map `K[x]` linearly to `A^m`, where A is the fibre algebra, and since they are
//! closed under derivatives the image of `x f` follows from that of `f`. So the algorithm of Buchberger and Möller applies.

use noetherian_algebra_core::engine::{FibreAlgebra, FibreElement};
use noetherian_algebra_core::groebner::kernel_basis;
use noetherian_algebra_core::linear::SparseVector;
use noetherian_algebra_core::{Context, Field, Monomial, Polynomial, Result, Ring, Submodule};

/// The basis, over the scalars of the algebra, of the kernel of a dual space in reduced echelon
/// form at the point of the fibre.
pub(crate) fn annihilator<K: Field>(
    algebra: &FibreAlgebra<'_, K>,
    dual: &[Polynomial<FibreElement<K::Element>>],
    rank: usize,
    context: &Context,
) -> Result<Vec<Polynomial<K::Element>>> {
    let (field, degree, variables) =
        (algebra.base(), algebra.basis().len(), algebra.variables().len());
    let actions: Vec<_> = (0..variables).map(|variable| action(algebra, dual, variable)).collect();

    let image =
        |monomial: &Monomial, origin: Option<(usize, &Vec<FibreElement<K::Element>>)>| match origin
        {
            None => dual
                .iter()
                .map(|f| f.coefficient(monomial).cloned().unwrap_or_else(|| algebra.zero()))
                .collect(),
            Some((variable, parent)) => {
                let apply =
                    |row: &SparseVector<_>| algebra.dot(row.iter().map(|(j, c)| (c, &parent[*j])));
                actions[variable].iter().map(apply).collect()
            }
        };
    let coordinates = |image: &Vec<FibreElement<K::Element>>| {
        let entries = image.iter().enumerate().flat_map(|(j, value)| {
            value.coordinates().iter().map(move |(k, c)| (j * degree + k, c.clone()))
        });
        entries.collect()
    };
    let ambient = Submodule::<()>::new(variables, rank, []);
    kernel_basis(field, &ambient, image, dual.len() * degree, coordinates, context)
}

/// Row j writes `Λ_j(x f)` as a combination of the `Λ_k(f)`, for one variable x.
fn action<K: Field>(
    algebra: &FibreAlgebra<'_, K>,
    dual: &[Polynomial<FibreElement<K::Element>>],
    variable: usize,
) -> Vec<SparseVector<FibreElement<K::Element>>> {
    let leads: Vec<&Monomial> = dual.iter().filter_map(|f| f.monomials().next()).collect();
    let row = |(j, functional): (usize, &Polynomial<FibreElement<K::Element>>)| {
        let derivative = functional.terms().iter().filter_map(|(m, c)| {
            Some((leads.binary_search(&&m.over_variable(variable)?).ok()?, c.clone()))
        });
        derivative.chain([(j, algebra.variables()[variable].clone())]).collect()
    };
    dual.iter().enumerate().map(row).collect()
}
