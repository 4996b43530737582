//! Running independent paths, in parallel when there are enough of them.

use noetherian_algebra_core::{Context, Result};
use rayon::prelude::*;

/// Fewer jobs than this are not worth starting threads for.
const WORTH_THREADS: usize = 6;

/// The results of `job` on `0..count`, in order.
pub(crate) fn run_all<T: Send>(
    count: usize,
    stage: &'static str,
    context: &Context,
    job: impl Fn(usize) -> T + Sync,
) -> Result<Vec<T>> {
    let reported = |index: usize| context.report(stage, index as u64 + 1).map(|()| job(index));
    if count < WORTH_THREADS {
        (0..count).map(reported).collect()
    } else {
        (0..count).into_par_iter().map(reported).collect()
    }
}
