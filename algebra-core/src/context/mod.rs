//! What every computation is told: seed, tolerance, limits, progress and cancellation.

mod budget;
mod chance;

use std::fmt;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use self::budget::Budget;
use self::chance::Chance;
use crate::{CoefficientField, Error, Result};

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, as a phrase such as "lifting to the rationals".
    pub stage: &'static str,
    /// A count that grows within the stage (a degree, primes used, paths tracked), or 0.
    pub step: u64,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.step {
            0 => f.write_str(self.stage),
            step => write!(f, "{} (step {step})", self.stage),
        }
    }
}

type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// Settings and controls for one computation. Clones share progress and cancellation.
#[derive(Clone, Default)]
pub struct Context {
    seed: u64,
    field: CoefficientField,
    /// Within a [`Flat`](crate::Flat) computation: its number of variables, and its parameters.
    flat: Option<(usize, Range<usize>)>,
    chance: Chance,
    tolerance: Option<f64>,
    degree_limit: Option<u32>,
    certify: bool,
    deadline: Option<Instant>,
    budget: Option<Arc<Budget>>,
    observer: Option<Observer>,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
}

impl Context {
    /// Seed 0, no limits, checked but not certified results.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of every random choice.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Sets the field that exact input is read over. Its constants are the last variables.
    #[must_use]
    pub fn with_field(mut self, field: CoefficientField) -> Self {
        self.chance.set_characteristic(field.characteristic());
        (self.field, self.flat) = (field, None);
        self
    }

    /// The context over the prime field, in which the constants are among this number of `variables`.
    pub(crate) fn flattened(&self, variables: usize) -> Self {
        let first = variables - self.field.constants().len();
        let flat = Some((variables, first..first + self.field.parameters().len()));
        Self { field: self.field.prime_field(), flat, ..self.clone() }
    }

    pub(crate) fn is_flat(&self) -> bool {
        self.flat.is_some()
    }

    /// Within a [`Flat`](crate::Flat) computation in this number of `variables`: those that are parameters.
    /// Any later ones are algebraic numbers.
    #[doc(hidden)]
    pub fn parameters(&self, variables: usize) -> Range<usize> {
        match &self.flat {
            Some((count, parameters)) if *count == variables => parameters.clone(),
            _ => variables..variables,
        }
    }

    /// States the relative accuracy of floating-point input, which is otherwise estimated.
    #[must_use]
    pub fn with_tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = Some(tolerance);
        self
    }

    /// Bounds the degree that open-ended searches go up to.
    #[must_use]
    pub fn with_degree_limit(mut self, limit: u32) -> Self {
        self.degree_limit = Some(limit);
        self
    }

    /// Asks for exact results to be proved, not only checked at random.
    #[must_use]
    pub fn with_certify(mut self, certify: bool) -> Self {
        self.certify = certify;
        self
    }

    /// Gives up when this much time has passed from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Calls `observer` on every [report](Self::report), possibly from several threads.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// The seed of every random choice.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The field that exact input is read over.
    pub fn field(&self) -> &CoefficientField {
        &self.field
    }

    /// The stated accuracy of floating-point input.
    pub fn tolerance(&self) -> Option<f64> {
        self.tolerance
    }

    /// The bound on open-ended searches by degree.
    pub fn degree_limit(&self) -> Option<u32> {
        self.degree_limit
    }

    /// Whether exact results are to be proved.
    pub fn certify(&self) -> bool {
        self.certify
    }

    /// Makes the next [checkpoint](Self::checkpoint) of every clone fail.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    /// The last report.
    pub fn progress(&self) -> Option<Progress> {
        *(self.shared.progress.lock()).unwrap_or_else(PoisonError::into_inner)
    }

    /// Records progress, then acts as a [checkpoint](Self::checkpoint).
    pub fn report(&self, stage: &'static str, step: u64) -> Result<()> {
        let progress = Progress { stage, step };
        *(self.shared.progress.lock()).unwrap_or_else(PoisonError::into_inner) = Some(progress);
        if let Some(observer) = &self.observer {
            observer(progress);
        }
        self.checkpoint()
    }

    /// Fails with [`Error::Stopped`] after cancellation or the time limit. Call it in long loops.
    pub fn checkpoint(&self) -> Result<()> {
        let reason = if self.shared.cancelled.load(Ordering::Relaxed) {
            "cancelled"
        } else if self.deadline.is_some_and(|end| Instant::now() >= end) {
            "the time limit passed"
        } else {
            return Ok(());
        };
        Err(Error::Stopped {
            reason: reason.into(),
            stage: self.progress().map_or("starting".into(), |p| p.to_string()),
        })
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("seed", &self.seed)
            .field("tolerance", &self.tolerance)
            .field("degree_limit", &self.degree_limit)
            .field("certify", &self.certify)
            .finish_non_exhaustive()
    }
}
