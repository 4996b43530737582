//! The answer for exact coefficients: which point is meant, and what holds there.
//!
//! The point that is meant is the most special one within the accuracy of the given one. That
//! accuracy is what the digits state, if the variety passes that near. Otherwise the distance to
//! the variety shows it, and growing balls are searched, so that the nearest root is found first.
//! Sizes are logarithms to the base 2.

use noetherian_algebra_core::{Error, Result};

use super::ball::Solution;
use super::digits::Digits;
use super::ellipsoid::Ellipsoid;
use super::limits::{
    ATTRACTION, DOUBLE_DOUBLE_HEIGHT, DOUBLE_DOUBLE_POINT, ERROR_STEP, GUARD_BITS, ISOLATION,
    NEGLIGIBLE, POINT_MARGIN, POOREST_ACCURACY, USUAL_ACCURACY,
};
use super::precision::Precision;
use super::rational;
use super::refine::Failure;
use super::residual::Residuals;
use super::run::{Task, shape};
use super::scaled::largest;
use crate::local::{Extent, Question};

/// How many precisions the search is tried in.
const LEVELS: u32 = 3;

pub(super) struct Search<'a> {
    task: &'a Task<'a>,
    residuals: &'a Residuals,
    /// The first refusal, as long as every ball has missed the variety.
    refusal: Option<Error>,
    is_unclear: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(task: &'a Task<'a>, residuals: &'a Residuals) -> Self {
        Self { task, residuals, refusal: None, is_unclear: false }
    }

    pub(super) fn run(mut self) -> Result<Solution> {
        let (input, tolerance) = (self.task.input, self.task.context.tolerance());
        let on_variety = self.is_on_variety()?;
        let digits = Digits::new(&input.point, on_variety == Some(false));
        let is_explained = self.explain(&digits);
        if tolerance.is_none() && is_explained && (on_variety == Some(true) || !digits.are_computed)
        {
            for level in 0..LEVELS {
                if let Some(solution) = self.within_digits(&digits, level)? {
                    return Ok(solution);
                }
            }
            if on_variety == Some(true) {
                return Err(unclear());
            }
        }
        let poorest = tolerance.map_or(POOREST_ACCURACY, |stated| stated * NEGLIGIBLE).log2();
        let slack = f64::EPSILON.log2();
        let mut scales = Vec::from(input.scales());
        let first = scales[0].clone();
        scales.dedup_by(|a, b| a.iter().zip(b).all(|(a, b)| (a - *b).abs() <= ERROR_STEP.log2()));
        scales.retain(|scales| self.residuals.distance(scales, slack) <= poorest);
        if scales.is_empty() {
            return Err(self.residuals.refusal(&first, slack));
        }
        for (level, scales) in (0..LEVELS).flat_map(|level| scales.iter().map(move |s| (level, s)))
        {
            let solution = match tolerance {
                Some(stated) => self.within_tolerance(stated.log2(), scales, level)?,
                None => self.by_distance(&digits, scales, level)?,
            };
            if let Some(solution) = solution {
                return Ok(solution);
            }
        }
        Err(self.refusal.filter(|_| !self.is_unclear).unwrap_or_else(unclear))
    }

    /// Whether the point as it is written lies on the variety, if that is known.
    fn is_on_variety(&self) -> Result<Option<bool>> {
        let known = self.residuals.vanish();
        let Some(instance) = known.is_none().then(|| self.task.input.real()).flatten() else {
            return Ok(known);
        };
        let question = Question::Dual(Extent::Degree(0));
        Ok(Some(rational::answer(&instance, &question, self.task.context)?.is_ok()))
    }

    /// No coordinate may move by a whole unit of its last place.
    fn within_digits(&mut self, digits: &Digits, level: u32) -> Result<Option<Solution>> {
        let mut radii = digits.errors.clone();
        let sizes = self.task.input.sizes();
        let scales = sizes
            .iter()
            .zip(&radii)
            .map(|(size, radius)| size.max(radius - POOREST_ACCURACY.log2()));
        let scales =
            Vec::from_iter(scales.map(|scale| if scale.is_finite() { scale } else { 0.0 }));
        for _ in 0..=radii.len() {
            let Some(solution) = self.solve(&radii, &scales, level, 0.0)? else { break };
            let too_far = Vec::from_iter(
                (0..radii.len()).filter(|&i| solution.moves[i] > digits.errors[i] - 1e-3),
            );
            if too_far.is_empty() {
                return Ok(Some(solution).filter(|solution| solution.clearance >= 0.0));
            }
            // The special point that drew it lies outside, and the others are not to be drawn there.
            too_far.into_iter().for_each(|i| radii[i] -= 2.0 * ERROR_STEP.log2());
        }
        Ok(None)
    }

    /// The stated ball first, and smaller ones where that is too wide for clear ranks.
    fn within_tolerance(
        &mut self,
        stated: f64,
        scales: &[f64],
        level: u32,
    ) -> Result<Option<Solution>> {
        let stated = stated.min(POOREST_ACCURACY.log2());
        let least = self.residuals.distance(scales, f64::NEG_INFINITY).min(stated);
        let shrinkages = (0..8).map(|k| f64::from(k) * ERROR_STEP.log2());
        for shrinkage in shrinkages.take_while(|shrinkage| stated - shrinkage >= least) {
            let radii = Vec::from_iter(scales.iter().map(|scale| scale + stated - shrinkage));
            if let Some(solution) = self.solve(&radii, scales, level, shrinkage)?
                && solution.clearance >= shrinkage
                && solution.moved(scales) <= stated + NEGLIGIBLE.log2()
            {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }

    /// Growing multiples of the error that the residuals show.
    fn by_distance(
        &mut self,
        digits: &Digits,
        scales: &[f64],
        level: u32,
    ) -> Result<Option<Solution>> {
        let errors = self.apparent_errors(digits, scales);
        let widest = Vec::from_iter(scales.iter().map(|scale| scale + POOREST_ACCURACY.log2()));
        let last = -largest(errors.iter().zip(&widest).map(|(error, most)| error - most));
        // The first solution that may slide, and its distance in multiples of the errors.
        let mut general: Option<(Solution, f64)> = None;
        let mut factor = POINT_MARGIN.log2();
        // Where the digits may all be right, a point is drawn less far.
        let attraction = if self.explain(digits) { ERROR_STEP } else { ATTRACTION }.log2();
        loop {
            let radii = errors.iter().zip(&widest).map(|(error, most)| most.min(error + factor));
            let (radii, used) = (Vec::from_iter(radii), factor.min(last));
            let reach = |distance: f64| {
                (distance + ISOLATION.log2()).min(last + POINT_MARGIN.log2()) - used
            };
            let wanted = reach(general.as_ref().map_or(0.0, |(_, distance)| *distance));
            let solution = self.solve(&radii, scales, level, wanted)?;
            if let Some(solution) = solution.filter(|s| {
                s.moved(&radii) <= ERROR_STEP.log2() && s.moved(&widest) <= POINT_MARGIN.log2()
            }) {
                let moved = solution.moved(&errors).max(0.0);
                let distance = general.as_ref().map_or(moved, |(_, distance)| *distance);
                if general.is_none()
                    && solution.is_drawn
                    && moved > ATTRACTION.log2()
                    && self.is_unclear
                {
                    // A nearer point may have failed only for want of precision.
                    return Ok(None);
                } else if let Some((first, _)) = &general
                    && shape(&first.confirmed.outcome) != shape(&solution.confirmed.outcome)
                    && moved > distance + attraction
                {
                    return Err(ambiguous());
                } else if solution.clearance >= reach(distance) {
                    return Ok(Some(solution));
                }
                general.get_or_insert((solution, distance));
            }
            let is_past = general.as_ref().is_some_and(|(_, distance)| reach(*distance) < 0.0);
            // The highest precision is slow, and is needed for the nearest points alone.
            let is_enough = level + 1 == LEVELS && general.is_none() && factor > ERROR_STEP.log2();
            if factor >= last || is_past || is_enough {
                return if general.is_some() { Err(ambiguous()) } else { Ok(None) };
            }
            factor += ERROR_STEP.log2();
        }
    }

    /// The distance to the variety. Between two close roots a gradient vanishes and Newton's step
    /// is far too long, so there the gradient counts as no less than its rounding in doubles.
    fn distance(&self, scales: &[f64]) -> f64 {
        let distance = self.residuals.distance(scales, f64::NEG_INFINITY);
        let largest_size =
            largest(self.task.input.sizes().iter().zip(scales).map(|(size, scale)| size - scale));
        if distance <= POOREST_ACCURACY.log2() + largest_size.max(0.0) {
            return distance;
        }
        self.residuals.distance(scales, f64::EPSILON.log2())
    }

    /// The error of each coordinate: that of its digits, or the distance to the variety. That may be
    /// relative to the scales, or to the system's own where those are smaller. If the digits do not
    /// explain it, it may also be the same in all coordinates, as far as the usual accuracy goes.
    fn apparent_errors(&self, digits: &Digits, scales: &[f64]) -> Vec<f64> {
        let ([_, own], sizes) = (self.task.input.scales(), self.task.input.sizes());
        let smaller = Vec::from_iter(own.iter().zip(scales).map(|(a, b)| a.min(*b)));
        let (of_smaller, absolute) =
            (self.distance(&smaller), self.distance(&vec![0.0; scales.len()]));
        let written = digits.errors.iter().zip(scales).map(|(error, scale)| error - scale);
        let relative =
            [self.distance(scales), largest(written)].into_iter().find(|e| e.is_finite());
        let relative = relative.unwrap_or(f64::EPSILON.log2());
        let is_explained = self.explain(digits);
        let error = |i: usize| {
            let is_absolute = !is_explained || sizes[i] <= absolute + ATTRACTION.log2();
            let absolute = is_absolute.then(|| absolute.min(scales[i] + USUAL_ACCURACY.log2()));
            let errors = [digits.errors[i], relative + scales[i], of_smaller + smaller[i]];
            largest(errors.into_iter().chain(absolute))
        };
        (0..scales.len()).map(error).collect()
    }

    /// Whether errors in the last places are enough for the residuals.
    fn explain(&self, digits: &Digits) -> bool {
        self.residuals.distance(&digits.errors, f64::NEG_INFINITY) < 0.0
    }

    /// The answer at the most special point of a ball. Its clearance is measured anew if the search
    /// has not shown it to be `wanted`.
    fn solve(
        &mut self,
        radii: &[f64],
        scales: &[f64],
        level: u32,
        wanted: f64,
    ) -> Result<Option<Solution>> {
        let ball = Ellipsoid::new(self.task.input, radii, scales);
        let precision = self.precision(&ball, level);
        match self.task.solve(&ball, precision, wanted)? {
            Ok(solution) => return Ok(Some(solution)),
            Err(Failure::OffVariety(refusal)) => drop(self.refusal.get_or_insert(refusal)),
            Err(Failure::Unclear) => self.is_unclear = true,
        }
        Ok(None)
    }

    /// The arithmetic in which a ball is searched. Each level leaves more room for cancellation.
    fn precision(&self, ball: &Ellipsoid<'_>, level: u32) -> Precision {
        let (height, bits) = (self.task.input.height(), ball.finest_bits());
        if level == 0 && bits <= DOUBLE_DOUBLE_POINT && height <= DOUBLE_DOUBLE_HEIGHT {
            return Precision::DoubleDouble;
        }
        Precision::at_least(bits + (GUARD_BITS + height) * 3f64.powi(level as i32))
    }
}

pub(super) fn unclear() -> Error {
    Error::GaveUp(
        "a rank is unclear at the accuracy of the point, which may be near several roots; give \
         more digits, or state the accuracy with --tolerance"
            .into(),
    )
}

fn ambiguous() -> Error {
    Error::GaveUp(
        "a more special point lies so near that the given one may stand for it; give more digits, \
         or state the accuracy with --tolerance"
            .into(),
    )
}
