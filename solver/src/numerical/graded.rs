//! The quotient by the homogenised generators, one degree at a time, in floating point.
//!
//! `A_(d+1)` is `A_d ⊗ ⟨x_0, .., x_n⟩` modulo the generators of that degree and the relations
//! `x_i a ⊗ x_j - x_j a ⊗ x_i`. So the matrices are as large as the Hilbert function, however many
//! monomials there are. The degree rises until the test of Bayer and Stillman (1987) shows that it
//! has reached the regularity.

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Complex, Context, Error, Monomial, Polynomial, Random, Result};
use noetherian_dualspace::linear::Svd;
use rustc_hash::FxHashMap;

use crate::random::phase;

pub(super) type Matrix = DMatrix<Complex>;

/// The most columns of a matrix. One decomposition then takes a few seconds.
const MOST_COLUMNS: usize = 700;

/// The highest degree that is tried.
const HIGHEST_DEGREE: u32 = 60;

/// A singular value is zero up to this many times the error of the coefficients.
const NOISE: f64 = 1e4;

/// The others must be larger by this factor again.
const GAP: f64 = 30.0;

/// Decides ranks of matrices whose entries are about 1.
#[derive(Clone, Copy)]
pub(super) struct Ranks {
    pub(super) zero: f64,
}

impl Ranks {
    pub(super) fn new(error: f64) -> Self {
        Self { zero: (NOISE * error.max(1e-14)).min(0.1 * error.sqrt()).max(1e-10) }
    }

    fn decompose(&self, matrix: &Matrix) -> Result<(Svd, usize)> {
        let svd = Svd::new(matrix)?;
        let rank = svd.values().iter().filter(|&&value| value > self.zero).count();
        if rank > 0 && svd.values()[rank - 1] < GAP * self.zero {
            return Err(Error::GaveUp(
                "a rank is unclear at the accuracy of the coefficients".into(),
            ));
        }
        Ok((svd, rank))
    }

    /// An orthonormal basis of the kernel, as columns.
    pub(super) fn kernel(&self, matrix: &Matrix) -> Result<Matrix> {
        self.decompose(matrix).map(|(svd, rank)| svd.kernel(rank))
    }
}

/// A random linear combination.
pub(super) fn combination(maps: &[Matrix], weights: &[Complex]) -> Matrix {
    let zero = Matrix::zeros(maps[0].nrows(), maps[0].ncols());
    maps.iter().zip(weights).fold(zero, |sum, (map, &weight)| sum + map * weight)
}

pub(super) fn weights(count: usize, random: &mut Random) -> Vec<Complex> {
    (0..count).map(|_| phase(random)).collect()
}

/// The multiplications `A_d → A_(d+1)` by each variable, and last by the homogenising one, in a
/// degree from which on the quotient is regular.
pub(super) fn regular_maps(
    n: usize,
    system: &[Polynomial<Complex>],
    ranks: Ranks,
    context: &Context,
) -> Result<Vec<Matrix>> {
    let mut quotient = Quotient { n, maps: Vec::new(), monomials: FxHashMap::default() };
    let top = system.iter().map(Polynomial::degree).max().unwrap_or(1);
    let mut random = context.random("regularity");
    for degree in 1..=HIGHEST_DEGREE {
        context.report("looking for embedded points", degree.into())?;
        if (n + 1) * quotient.dimension() > MOST_COLUMNS {
            break;
        }
        quotient.extend(system.iter().filter(|f| f.degree() == degree), ranks)?;
        if degree > top && quotient.is_regular(ranks, &mut random)? {
            return Ok(quotient.maps.pop().unwrap_or_default());
        }
    }
    Err(Error::GaveUp(format!(
        "the search needs matrices of more than {MOST_COLUMNS} columns, or a degree above {HIGHEST_DEGREE}"
    )))
}

struct Quotient {
    n: usize,
    /// For each degree, the multiplications into the next.
    maps: Vec<Vec<Matrix>>,
    /// The classes of some monomials in the `n + 1` variables.
    monomials: FxHashMap<Monomial, DVector<Complex>>,
}

impl Quotient {
    /// The dimension in the highest degree so far.
    fn dimension(&self) -> usize {
        self.maps.last().map_or(1, |maps| maps[0].nrows())
    }

    fn class(&mut self, monomial: &Monomial) -> DVector<Complex> {
        let Some((j, lower)) = split(monomial) else {
            return DVector::from_element(1, Complex::ONE);
        };
        if !self.monomials.contains_key(monomial) {
            let below = self.class(&lower);
            self.monomials.insert(monomial.clone(), &self.maps[lower.degree() as usize][j] * below);
        }
        self.monomials[monomial].clone()
    }

    fn extend<'f>(
        &mut self,
        generators: impl Iterator<Item = &'f Polynomial<Complex>>,
        ranks: Ranks,
    ) -> Result<()> {
        let (count, size) = (self.n + 1, self.dimension());
        let mut relations = Vec::new();
        for (i, j) in (0..count).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let Some(maps) = self.maps.last() else { break };
            for (first, second) in maps[i].column_iter().zip(maps[j].column_iter()) {
                let mut relation = DVector::zeros(count * size);
                relation.rows_mut(j * size, size).copy_from(&first);
                relation.rows_mut(i * size, size).copy_from(&-second);
                relations.push(relation);
            }
        }
        for f in generators {
            let (mut relation, mut norm) = (DVector::zeros(count * size), 0.0);
            for (m, c) in f.terms() {
                let m = Monomial::new(m.exponents().chain([f.degree() - m.degree()]));
                let Some((j, lower)) = split(&m) else { continue };
                relation.rows_mut(j * size, size).axpy(*c, &self.class(&lower), Complex::ONE);
                norm += c.norm_sqr() / multinomial(&m);
            }
            relations.push(relation.unscale(norm.sqrt()));
        }
        let matrix = Matrix::from_fn(relations.len(), count * size, |i, j| relations[i][j]);
        let functionals = ranks.kernel(&matrix)?;
        self.maps.push((0..count).map(|j| functionals.rows(j * size, size).transpose()).collect());
        Ok(())
    }

    /// Whether, in the last degree but one, each of some random linear forms is no zero divisor
    /// modulo those before it, until nothing is left.
    fn is_regular(&self, ranks: Ranks, random: &mut Random) -> Result<bool> {
        let [.., lower, upper] = &self.maps[..] else { return Ok(false) };
        // The functionals that kill the multiples of the forms so far, in the two last degrees.
        let [mut below, mut above] =
            [lower, upper].map(|maps| Matrix::identity(maps[0].nrows(), maps[0].nrows()));
        while below.ncols() > 0 {
            let form = weights(self.n + 1, random);
            let cut = |functionals: &Matrix, maps| -> Result<Matrix> {
                Ok(functionals
                    * ranks.kernel(&(combination(maps, &form).transpose() * functionals))?)
            };
            let smaller = cut(&above, upper)?;
            if above.ncols() - smaller.ncols() != below.ncols() {
                return Ok(false);
            }
            (below, above) = (cut(&below, lower)?, smaller);
        }
        Ok(true)
    }
}

/// A variable of a monomial, and the rest.
fn split(monomial: &Monomial) -> Option<(usize, Monomial)> {
    let (j, _) = monomial.factors().next()?;
    Some((j, monomial.over_variable(j)?))
}

/// The inverse square of the length that a monomial has where there are no generators.
fn multinomial(monomial: &Monomial) -> f64 {
    let factorial = |k: u32| (1..=k).map(f64::from).product::<f64>();
    factorial(monomial.degree()) / monomial.exponents().map(factorial).product::<f64>()
}
