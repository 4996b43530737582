//! A choice between routes to one answer, of which each may be the only fast one.

use noetherian_algebra_core::{Context, Result};

/// The [work](Context::spend) of the first turn: about a millisecond.
const FIRST_TURN: u64 = 200_000;

/// Each turn has this many times the work of the last, so little is lost by starting anew.
const GROWTH: u64 = 4;

/// A route that may withdraw, by answering `None`. It is called once in each turn, and may keep what
/// it has found so far.
pub(crate) type Route<'a, T> = &'a mut dyn FnMut(&Context) -> Result<Option<T>>;

/// The answer of the route that ends first, or `None` if all withdraw. The routes take turns with
/// growing budgets, each times its share, and the last one left has no limit. Budgets count work and
/// not time, so the winner is the same in every run.
pub(crate) fn race<T>(
    mut routes: Vec<(u64, Route<'_, T>)>,
    context: &Context,
) -> Result<Option<T>> {
    let (mut turn, mut next) = (FIRST_TURN, 0);
    while routes.len() > 1 {
        let (share, route) = &mut routes[next];
        match context.within(turn.saturating_mul(*share), route)? {
            Some(Some(answer)) => return Ok(Some(answer)),
            Some(None) => drop(routes.remove(next)),
            None => next += 1,
        }
        if next == routes.len() {
            (turn, next) = (turn.saturating_mul(GROWTH), 0);
        }
    }
    routes.pop().map_or(Ok(None), |(_, route)| route(context))
}
