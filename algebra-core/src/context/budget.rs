//! Limits on work. Unlike a limit on time, they end a computation at the same step in every run, so
//! a choice between methods may depend on them.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Context;
use crate::{Error, Result};

/// Days of work. No sum of such amounts overflows before a budget has ended it.
const MOST_AT_ONCE: u64 = 1 << 48;

/// An amount of work, in entries of the matrices of F4: a few nanoseconds each.
pub(super) struct Budget {
    limit: u64,
    spent: AtomicU64,
    /// The budget that this one is a part of.
    outer: Option<Arc<Budget>>,
}

impl Context {
    /// The result of `attempt`, or `None` if it [spends](Self::spend) more than `limit`.
    #[doc(hidden)]
    pub fn within<T>(
        &self,
        limit: u64,
        attempt: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let budget =
            Arc::new(Budget { limit, spent: AtomicU64::new(0), outer: self.budget.clone() });
        let result = attempt(&Self { budget: Some(budget.clone()), ..self.clone() });
        if budget.spent.load(Ordering::Relaxed) > limit {
            return self.checkpoint().map(|()| None);
        }
        result.map(Some)
    }

    /// Counts work that is about to be done, and fails once it passes the limit of
    /// [`within`](Self::within). Work that depends on the number of threads must not be counted.
    #[doc(hidden)]
    pub fn spend(&self, work: usize) -> Result<()> {
        let work = (work as u64).min(MOST_AT_ONCE);
        let budgets = std::iter::successors(self.budget.as_ref(), |budget| budget.outer.as_ref());
        let passed =
            budgets.filter(|b| b.spent.fetch_add(work, Ordering::Relaxed) + work > b.limit);
        if passed.count() > 0 {
            return Err(Error::GaveUp("the budget of work is spent".into()));
        }
        Ok(())
    }

    /// The same context without a limit on work.
    #[doc(hidden)]
    #[must_use]
    pub fn without_budget(&self) -> Self {
        Self { budget: None, ..self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_attempt_ends_with_its_budget_even_if_it_hides_the_error() {
        let attempt = |context: &Context| Ok(context.spend(6).and(context.spend(5)).is_ok());
        assert_eq!(Context::new().within(11, attempt), Ok(Some(true)));
        assert_eq!(Context::new().within(10, attempt), Ok(None));
        assert_eq!(Context::new().within(10, |context| context.within(99, attempt)), Ok(None));
    }
}
