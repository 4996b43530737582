#![doc = include_str!("../README.md")]

mod inverse_system;
mod point;
mod standard_basis;

use noetherian_algebra_core::engine::{self, LocalSolver};
use noetherian_algebra_core::{
    Capabilities, Context, Field, NoetherianOperators, NoetherianStrategy, Polynomial, Problem,
    Result, Submodule, register_strategy,
};

use inverse_system::inverse_system;
pub use point::{HilbertPoint, hilbert_point};
use standard_basis::StandardBasis;

/// The strategy `hilbert`: the default when no prime is given.
#[derive(Clone, Copy, Debug, Default)]
pub struct PunctualHilbert;

register_strategy!(PunctualHilbert);

impl NoetherianStrategy for PunctualHilbert {
    fn name(&self) -> &'static str {
        "hilbert"
    }

    fn description(&self) -> &'static str {
        "exact; the inverse system of a point of the punctual Hilbert scheme"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::exact().with_modules().with_all_fields()
    }

    fn priority(&self) -> i32 {
        -1
    }

    fn is_default_for(&self, problem: &Problem) -> bool {
        problem.system().exact().is_some() && problem.prime().is_none()
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        let (ideal, component) = problem.exact()?;
        engine::operators(ideal, component, self, context)
    }
}

impl LocalSolver for PunctualHilbert {
    fn solve<K: Field>(
        &self,
        field: &K,
        expansions: &[Submodule<K::Element>],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        let point = StandardBasis::new(field, &expansions[0], context)?;
        inverse_system(field, &point, context)
    }
}
