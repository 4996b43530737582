//! Polynomials and rational functions in one variable from their values on a geometric sequence.
//!
//! Dense polynomials are slices with the constant term first.

use crate::ring::lanes::{Lane, Lanes, vectorized};
use crate::{Ring, Univariate};

/// `Π (z - root)`.
pub(crate) fn from_roots(lanes: &Lanes, roots: &[Lane]) -> Vec<Lane> {
    let mut product = vec![lanes.one(); roots.len() + 1];
    vectorized!(lanes, |kernel| {
        for (degree, root) in roots.iter().enumerate() {
            let mut lower = Lane::default();
            for c in &mut product[..=degree] {
                let shifted = std::mem::replace(&mut lower, *c);
                *c = kernel.difference(&shifted, &kernel.product(c, root));
            }
        }
    });
    product
}

/// The values of `f` at some points, by Horner's rule at all of them side by side.
pub(crate) fn evaluate(lanes: &Lanes, f: &[Lane], points: &[Lane]) -> Vec<Lane> {
    let mut values = vec![Lane::default(); points.len()];
    vectorized!(lanes, |kernel| {
        for c in f.iter().rev() {
            for (value, z) in values.iter_mut().zip(points) {
                *value = kernel.sum(&kernel.product(value, z), c);
            }
        }
    });
    values
}

/// For each sequence `v`, the `c` with `v[k] = Σ_j c[j] nodes[j]^(k+1)` for `k < nodes.len()`.
///
/// This transposed Vandermonde system is solved by the polynomials that vanish at all nodes but
/// one (Zippel, "Interpolating polynomials from their values", 1990).
pub(crate) fn solve_vandermonde(
    lanes: &Lanes,
    nodes: &[Lane],
    sequences: &[Vec<Lane>],
) -> Vec<Vec<Lane>> {
    /// Rows of the inverse matrix that are built at a time, so that they stay in the cache while
    /// the sequences stream past.
    const BLOCK: usize = 32;
    let size = nodes.len();
    let master = from_roots(lanes, nodes);
    let mut rows = vec![Lane::default(); size * BLOCK.min(size)];
    let mut solutions = Vec::from_iter(sequences.iter().map(|_| Vec::with_capacity(size)));
    for block in nodes.chunks(BLOCK) {
        let mut scales = vec![Lane::default(); block.len()];
        vectorized!(lanes, |kernel| {
            // Synthetic division by each `z - node`, side by side to hide the latency.
            let mut carries = [Lane::default(); BLOCK];
            for k in (0..size).rev() {
                for (j, node) in block.iter().enumerate() {
                    carries[j] = kernel.sum(&kernel.product(&carries[j], node), &master[k + 1]);
                    rows[j * size + k] = carries[j];
                    scales[j] = kernel.product(&kernel.sum(&scales[j], &carries[j]), node);
                }
            }
        });
        let scales = lanes.invert_all(&scales);

        vectorized!(lanes, |kernel| {
            for (sequence, solution) in sequences.iter().zip(&mut solutions) {
                for (row, scale) in rows.chunks(size).zip(&scales) {
                    let sum = kernel.sum_of_products(row.iter().zip(sequence));
                    solution.push(kernel.product(&sum, scale));
                }
            }
        });
    }
    solutions
}

/// A quotient of two polynomials, up to a common scalar.
pub(crate) struct Quotient {
    pub(crate) numerator: Vec<Lane>,
    pub(crate) denominator: Vec<Lane>,
}

/// The quotient that is congruent to `f` modulo `modulus`, if its degrees leave a condition to
/// spare. In Euclid's algorithm that shows as a remainder whose degree drops by more than one.
pub(crate) fn approximate(lanes: &Lanes, modulus: &[Lane], f: &[Lane]) -> Option<Quotient> {
    let mut old = Quotient { numerator: modulus.to_vec(), denominator: Vec::new() };
    let mut new = Quotient { numerator: f.to_vec(), denominator: vec![lanes.one()] };
    loop {
        new.numerator = Univariate::new(lanes).trim(new.numerator);
        let (a, b) = (&old.numerator, &new.numerator);
        if b.len() + 1 < a.len() {
            return Some(new);
        }
        // One step without division: old <- lead^2 old - (q1 z + q0) new.
        let (lead, top) = (b.last()?, b.len() - 1);
        let next = if top == 0 { Lane::default() } else { b[top - 1] };
        let q0 = lanes.sub(&lanes.mul(&a[top + 1], &next), &lanes.mul(&a[top], lead));
        let factors = [lanes.mul(lead, lead), q0, lanes.neg(&lanes.mul(&a[top + 1], lead))];
        combine(lanes, &factors, &mut old.numerator, &new.numerator);
        combine(lanes, &factors, &mut old.denominator, &new.denominator);
        old.numerator.truncate(top);
        std::mem::swap(&mut old, &mut new);
    }
}

/// `a <- f[0] a + (f[1] + f[2] z) b`.
fn combine(lanes: &Lanes, f: &[Lane; 3], a: &mut Vec<Lane>, b: &[Lane]) {
    let zero = Lane::default();
    a.resize(b.len() + 1, zero);
    vectorized!(lanes, |kernel| {
        let mut lower = &zero;
        for (k, c) in a.iter_mut().enumerate() {
            let same = b.get(k).unwrap_or(&zero);
            let terms = [(&f[0], &*c), (&f[1], same), (&f[2], lower)];
            *c = kernel.sum_of_products(terms.iter().copied());
            lower = same;
        }
    });
}
