//! A QR decomposition that grows one column at a time, by Householder reflections.
//!
//! It answers how far a vector is from the span of the columns so far, and which combination of
//! them is nearest.

use noetherian_algebra_core::Complex;

/// The span of some columns of one length.
#[derive(Clone, Debug, Default)]
pub struct Span {
    /// Reflection `k` is `1 - v v*` on the entries from `k` on.
    reflections: Vec<Vec<Complex>>,
    /// The columns of the triangular factor.
    triangle: Vec<Vec<Complex>>,
}

/// A vector in an orthonormal basis whose first vectors span a [`Span`].
pub struct Projection {
    coordinates: Vec<Complex>,
    /// The distance of the vector from the span.
    pub distance: f64,
}

/// The Euclidean length.
pub fn norm(vector: &[Complex]) -> f64 {
    vector.iter().map(Complex::norm_sqr).sum::<f64>().sqrt()
}

fn reflect(reflection: &[Complex], vector: &mut [Complex]) {
    let product: Complex = reflection.iter().zip(&*vector).map(|(v, x)| v.conj() * x).sum();
    for (x, v) in vector.iter_mut().zip(reflection) {
        *x -= v * product;
    }
}

impl Span {
    /// The span of columns that must be independent.
    pub fn of(columns: impl IntoIterator<Item = Vec<Complex>>) -> Option<Self> {
        let mut span = Self::default();
        for column in columns {
            let projection = span.project(column);
            (projection.distance > 0.0).then(|| span.push(projection))?;
        }
        Some(span)
    }

    /// The number of columns.
    pub fn dimension(&self) -> usize {
        self.triangle.len()
    }

    /// A vector in the coordinates of this span.
    pub fn project(&self, mut vector: Vec<Complex>) -> Projection {
        for (k, reflection) in self.reflections.iter().enumerate() {
            reflect(reflection, &mut vector[k..]);
        }
        Projection { distance: norm(&vector[self.dimension()..]), coordinates: vector }
    }

    /// Adds a vector that has just been projected, at a distance that is not zero.
    pub fn push(&mut self, projection: Projection) {
        let Projection { coordinates: mut column, distance } = projection;
        let mut reflection = column.split_off(self.dimension());
        let diagonal = -Complex::cis(reflection[0].arg()) * distance;
        reflection[0] -= diagonal;
        let scale = std::f64::consts::SQRT_2 / norm(&reflection);
        reflection.iter_mut().for_each(|v| *v *= scale);
        column.push(diagonal);
        self.reflections.push(reflection);
        self.triangle.push(column);
    }

    /// Adds a vector if its distance is more than this share of its length, and says whether it is.
    pub fn push_independent(&mut self, vector: Vec<Complex>, share: f64) -> bool {
        let least = share * norm(&vector);
        let projection = self.project(vector);
        (projection.distance > least).then(|| self.push(projection)).is_some()
    }

    /// The coefficients of the combination of the columns that is nearest to the vector.
    pub fn combination(&self, projection: &Projection) -> Vec<Complex> {
        let mut x = projection.coordinates[..self.dimension()].to_vec();
        for (k, column) in self.triangle.iter().enumerate().rev() {
            x[k] /= column[k];
            let (earlier, factor) = (&column[..k], x[k]);
            x.iter_mut().zip(earlier).for_each(|(x, r)| *x -= r * factor);
        }
        x
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_combination_is_at_the_distance_of_the_projection() {
        let column = |k: usize| (0..7).map(|i| Complex::cis((i * i * k + k) as f64)).collect();
        let span = Span::of((1..5).map(column)).unwrap();
        let mut rest: Vec<Complex> = column(9);
        let projection = span.project(rest.clone());
        for (k, c) in (1..5).zip(span.combination(&projection)) {
            rest.iter_mut().zip(column(k)).for_each(|(r, entry)| *r -= c * entry);
        }
        assert!((norm(&rest) - projection.distance).abs() < 1e-13);
        let overlap = |k| rest.iter().zip(column(k)).map(|(r, x)| r * x.conj()).sum::<Complex>();
        assert!((1..5).all(|k| overlap(k).norm() < 1e-13));
    }
}
