//! The answer of `solve`.

use std::collections::BTreeMap;
use std::f64::consts::LOG10_2;

use noetherian_algebra_core::{
    Complex, DependentSet, DiffOp, Evidence, InterpolatedDiffOp, Result,
};
use noetherian_dualspace::precision::BigComplex;

use crate::Method;
use crate::precise::decimal;

/// The digits that tell any two doubles apart.
pub(crate) const DOUBLE_DIGITS: u32 = 17;

/// The solutions of a system over the complex numbers.
#[derive(Clone, Debug)]
pub struct Solutions {
    pub(crate) components: Vec<Solution>,
    pub(crate) missing: Vec<String>,
    pub(crate) evidence: Evidence,
    pub(crate) method: Method,
    pub(crate) paths: usize,
    pub(crate) diverging: usize,
    pub(crate) only_real: bool,
}

/// An isolated root, an embedded point, or an irreducible component of positive dimension.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) dimension: usize,
    pub(crate) multiplicity: usize,
    pub(crate) embedded: bool,
    pub(crate) points: Vec<Vec<BigComplex>>,
    /// The digits to write, unless they are those of a double.
    pub(crate) digits: Option<u32>,
    /// The logarithm to the base 2 of the error, relative to the largest coordinate or to 1.
    pub(crate) log_error: f64,
    pub(crate) is_certified: bool,
    pub(crate) hilbert_function: Option<Vec<usize>>,
    pub(crate) operators: Option<(DependentSet, Operators)>,
}

/// The operators of a [`Solution`]. At an embedded component the exact method gives only those that
/// the components around it do not imply, and a homotopy all those of a primary component.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Operators {
    /// With polynomials over Q as coefficients.
    Exact(Vec<DiffOp>),
    /// With floating-point coefficients. At a root they are a basis of its dual space.
    Approximate(Vec<DiffOp<Complex>>),
    /// With rational functions as coefficients.
    Interpolated(Vec<InterpolatedDiffOp>),
}

impl Solutions {
    pub(crate) fn new(method: Method, evidence: Evidence) -> Self {
        let (components, missing) = Default::default();
        Self { components, missing, evidence, method, paths: 0, diverging: 0, only_real: false }
    }

    /// What was found, by falling dimension. Within a dimension the embedded ones come last.
    pub fn components(&self) -> &[Solution] {
        &self.components
    }

    /// Whether there is evidence that nothing is missing.
    pub fn is_complete(&self) -> bool {
        self.missing.is_empty()
    }

    /// What may be missing, and why, in one sentence each.
    pub fn missing(&self) -> &[String] {
        &self.missing
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// The route that gave the answer.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The number of paths that were tracked to find the roots.
    pub fn paths(&self) -> usize {
        self.paths
    }

    /// The paths of the last start system that were taken to diverge. A far root that the digits of
    /// the coefficients do not determine is among them.
    pub fn diverging_paths(&self) -> usize {
        self.diverging
    }

    /// Gives each component that has no operators those that `find` returns. Where it gives up, the
    /// answer is no longer complete.
    pub fn add_operators(
        &mut self,
        mut find: impl FnMut(&Solution) -> Result<(DependentSet, Operators)>,
    ) -> Result<()> {
        for (number, part) in (1..).zip(&mut self.components) {
            if part.operators.is_none() {
                match crate::unless_stopped(find(part))? {
                    Ok(operators) => part.operators = Some(operators),
                    Err(error) => {
                        self.missing.push(format!("the operators of component {number}: {error}"))
                    }
                }
            }
        }
        Ok(())
    }

    /// One line, such as "56 roots: 24 simple, 8 of multiplicity 4". Roots are counted with their
    /// multiplicities.
    pub fn summary(&self) -> String {
        let count = |number: usize, noun: &str| {
            format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
        };
        let real = if self.only_real { "real " } else { "" };
        let (mut roots, mut others) = (BTreeMap::new(), BTreeMap::new());
        for part in &self.components {
            if part.is_root() {
                *roots.entry(part.multiplicity).or_insert(0) += 1;
            } else {
                *others.entry((part.embedded, std::cmp::Reverse(part.dimension))).or_insert(0) += 1;
            }
        }
        let other = |(&(embedded, dimension), &number): (&(bool, std::cmp::Reverse<usize>), _)| {
            let kind = if embedded { "embedded component" } else { "component" };
            match dimension.0 {
                0 => count(number, &format!("{real}embedded point")),
                dimension => format!("{} of dimension {dimension}", count(number, kind)),
            }
        };
        let mut parts = Vec::from_iter(others.iter().map(other));
        if !roots.is_empty() {
            let kind = |(&multiplicity, number)| match multiplicity {
                1 => format!("{number} simple"),
                _ => format!("{number} of multiplicity {multiplicity}"),
            };
            let total = count(roots.iter().map(|(m, k)| m * k).sum(), &format!("{real}root"));
            parts.push(format!("{total}: {}", Vec::from_iter(roots.iter().map(kind)).join(", ")));
        }
        match (parts.is_empty(), self.is_complete()) {
            (true, true) => format!("no {real}solutions"),
            (true, false) => format!("incomplete: no {real}solutions were found"),
            (false, true) => parts.join("; "),
            (false, false) => format!("incomplete: {}", parts.join("; ")),
        }
    }

    /// Puts real points before the others, and then orders by the coordinates.
    pub(crate) fn sort(&mut self) {
        // Single precision hides the noise in coordinates that are equal.
        let coarse = |x: f64| {
            let bits = (x as f32 + 0.0).to_bits() as i32;
            if bits < 0 { bits ^ i32::MAX } else { bits }
        };
        let key = |point: &Vec<BigComplex>| {
            let parts = point.iter().map(BigComplex::to_complex).flat_map(|z| [z.re, z.im]);
            Vec::from_iter(parts.map(coarse))
        };
        self.components.iter_mut().for_each(|part| part.points.sort_by_cached_key(key));
        self.components.sort_by_cached_key(|part| {
            let kind = (std::cmp::Reverse(part.dimension), part.embedded, part.degree());
            (kind, part.is_real() != Some(true), key(&part.points[0]))
        });
    }
}

impl Solution {
    /// An isolated simple root.
    pub(crate) fn simple(point: Vec<BigComplex>, log_error: f64) -> Self {
        Self {
            dimension: 0,
            multiplicity: 1,
            embedded: false,
            points: vec![point],
            digits: None,
            log_error,
            is_certified: false,
            hilbert_function: Some(vec![1]),
            operators: None,
        }
    }

    /// The dimension: 0 for a point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The degree of the reduced component, which is the number of its [points](Self::points).
    pub fn degree(&self) -> usize {
        self.points.len()
    }

    /// The multiplicity. For an embedded component it is the length that it adds.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether it lies inside a larger component.
    pub fn is_embedded(&self) -> bool {
        self.embedded
    }

    /// Whether it is an isolated point.
    pub fn is_root(&self) -> bool {
        self.dimension == 0 && !self.embedded
    }

    /// Whether it is proved to be a simple root, and distinct from the others that are.
    pub fn is_certified(&self) -> bool {
        self.is_certified
    }

    /// For a point, whether it is real.
    pub fn is_real(&self) -> Option<bool> {
        (self.dimension == 0).then(|| self.points[0].iter().all(BigComplex::is_real))
    }

    /// For a root, the dimension of each order of its dual space.
    pub fn hilbert_function(&self) -> Option<&[usize]> {
        self.hilbert_function.as_deref()
    }

    /// The point, or a witness set: the points on a general linear space of complementary dimension.
    pub fn points(&self) -> Vec<Vec<Complex>> {
        self.points.iter().map(|point| point.iter().map(BigComplex::to_complex).collect()).collect()
    }

    /// The real and the imaginary part of each coordinate of each point, with all their digits.
    pub fn decimal_points(&self) -> Vec<Vec<[String; 2]>> {
        let parts = |z: &BigComplex| {
            let double = z.to_complex();
            if self.digits.is_none() && (z.is_zero() || double.l1_norm().is_normal()) {
                [double.re, double.im].map(|x| format!("{:?}", x + 0.0))
            } else {
                z.to_rationals().map(|x| decimal(&x, self.digits.unwrap_or(DOUBLE_DIGITS)))
            }
        };
        self.points.iter().map(|point| point.iter().map(parts).collect()).collect()
    }

    /// The `k` for which no coordinate errs by more than `10^-k` times the largest one, or `10^-k`
    /// if all are below 1. It includes what the rounding of the coefficients leaves open.
    pub fn correct_digits(&self) -> u32 {
        let written = self.digits.map_or(15, |digits| digits - 1);
        ((-self.log_error * LOG10_2) as u32).min(written)
    }

    /// The operators, if they were asked for.
    pub fn operators(&self) -> Option<&Operators> {
        self.operators.as_ref().map(|(_, operators)| operators)
    }

    /// The variables that the operators differentiate in.
    pub fn dependent_set(&self) -> Option<&DependentSet> {
        self.operators.as_ref().map(|(dependent, _)| dependent)
    }
}
