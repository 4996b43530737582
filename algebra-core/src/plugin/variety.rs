//! The variety of a problem, as an ideal that a sampler can take.

use rand::RngExt;

use super::Problem;
use crate::{
    Complex, Complexes, Component, Context, Error, Ideal, Polynomial, PolynomialRing, Result, Ring,
    Submodule, System,
};

/// The highest rank of a module whose support is found from determinants.
const HIGHEST_RANK: usize = 8;

impl Problem {
    /// The established prime, or else the one that the user gave.
    pub fn known_prime(&self) -> Option<&Submodule> {
        self.component().map(Component::prime).or(self.prime())
    }

    /// The ideal to sample: the prime if it is known, or else the ideal itself, or an ideal that
    /// cuts out the support of a module.
    pub fn variety(&self, context: &Context) -> Result<System> {
        match self.known_prime() {
            Some(prime) => Ok(prime.clone().into()),
            None if self.system().rank() == 1 => Ok(self.system().clone()),
            None => Ok(support(&self.system().to_complex()?, context)?.into()),
        }
    }
}

/// An ideal whose variety is the support of the quotient by a submodule: where the matrix of
/// generators drops rank. General combinations of its maximal minors, one more than there are
/// variables, cut that out.
fn support(module: &Submodule<Complex>, context: &Context) -> Result<Submodule<Complex>> {
    let (n, rank, generators) = (module.variables(), module.rank(), module.generators());
    if rank > HIGHEST_RANK {
        return Err(Error::Limit(format!(
            "sampling needs the prime P for a module of rank above {HIGHEST_RANK}"
        )));
    }
    let ring = PolynomialRing::new(&Complexes, n);
    let mut random = context.random("minors");
    let mut column = |first: usize| {
        let mixed = generators[rank..].iter().fold(generators[first].clone(), |sum, f| {
            ring.add(&sum, &ring.scale(f, &Complex::cis(random.random_range(-3.0..3.0))))
        });
        (0..rank).map(|row| mixed.entry(row)).collect()
    };
    let count = match generators.len().checked_sub(rank) {
        None => 0,
        Some(0) => 1,
        Some(_) => n + 1,
    };
    let minors =
        (0..count).map(|_| determinant(&ring, &(0..rank).map(&mut column).collect::<Vec<_>>()));
    Ok(Submodule::ideal(n, minors))
}

/// The determinant, by expansion along the columns with each minor computed once. Terms that
/// cancel up to rounding are dropped.
fn determinant(
    ring: &PolynomialRing<'_, Complexes>,
    columns: &[Vec<Polynomial<Complex>>],
) -> Polynomial<Complex> {
    let expand = |entry: &dyn Fn(usize, usize, bool) -> Polynomial<Complex>| {
        let mut minors = vec![ring.one()];
        for rows in 1..1usize << columns.len() {
            let column = rows.count_ones() as usize - 1;
            let members = (0..columns.len()).filter(|row| rows >> row & 1 == 1).enumerate();
            minors.push(members.fold(Polynomial::zero(), |sum, (k, row)| {
                let cofactor = &minors[rows ^ 1 << row];
                ring.add(&sum, &ring.mul(&entry(column, row, k % 2 == 1), cofactor))
            }));
        }
        minors.pop().unwrap_or_default()
    };
    let value =
        expand(&|j, i, odd| if odd { ring.neg(&columns[j][i]) } else { columns[j][i].clone() });
    let sizes = expand(&|j, i, _| columns[j][i].map(&Complexes, |c| c.norm().into()));
    let is_real =
        |(m, c): &(_, Complex)| sizes.coefficient(m).is_some_and(|s| c.norm() > 1e-13 * s.re);
    Polynomial::from_terms(&Complexes, value.into_terms().into_iter().filter(is_real))
}
