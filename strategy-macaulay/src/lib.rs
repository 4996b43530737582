#![doc = include_str!("../README.md")]

mod plain;

use noetherian_algebra_core::engine::{self, ByIntegration};
use noetherian_algebra_core::{
    Capabilities, Context, Error, NoetherianOperators, NoetherianStrategy, Problem, Result,
    register_strategy,
};

/// The strategy `macaulay`: the default when a prime is given.
///
/// Its setting `kernel` is `integration` (the default) or `plain`.
#[derive(Clone, Copy, Debug, Default)]
pub struct MacaulayMatrix;

register_strategy!(MacaulayMatrix);

impl NoetherianStrategy for MacaulayMatrix {
    fn name(&self) -> &'static str {
        "macaulay"
    }

    fn description(&self) -> &'static str {
        "exact; kernels of Macaulay matrices, by integration or (kernel=plain) in full"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::exact().with_modules().with_all_fields().with_settings(&["kernel"])
    }

    fn priority(&self) -> i32 {
        -1
    }

    fn is_default_for(&self, problem: &Problem) -> bool {
        problem.system().exact().is_some() && problem.prime().is_some()
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        let (ideal, component) = problem.exact()?;
        match problem.setting("kernel") {
            None | Some("integration") => {
                engine::operators(ideal, component, &ByIntegration, context)
            }
            Some("plain") => engine::operators(ideal, component, &plain::FullMatrix, context),
            Some(other) => Err(Error::Invalid(format!(
                "no kernel is named `{other}`; use `integration` or `plain`"
            ))),
        }
    }
}
