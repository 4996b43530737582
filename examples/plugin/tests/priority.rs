//! Which strategy gets a problem that several claim. The registry belongs to the whole program, so
//! this test is a program of its own.

use noetherian::algebra::{NoetherianOperators, NoetherianStrategy, Problem, register_strategy};
use noetherian::{Context, Options, Result};
use noetherian_example_plugin::Groebner;

/// A strategy that claims the rings with at least `variables` variables.
struct Claimant {
    name: &'static str,
    variables: usize,
    priority: i32,
}

impl NoetherianStrategy for Claimant {
    fn name(&self) -> &'static str {
        self.name
    }

    fn description(&self) -> &'static str {
        "claims some problems"
    }

    fn is_default_for(&self, problem: &Problem) -> bool {
        problem.variables().len() >= self.variables
    }

    fn priority(&self) -> i32 {
        self.priority
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        Groebner.operators(problem, context)
    }
}

register_strategy!(Claimant { name: "a-modest", variables: 1, priority: -2 });
register_strategy!(Claimant { name: "y-plain", variables: 2, priority: 0 });
register_strategy!(Claimant { name: "x-plain", variables: 3, priority: 0 });
register_strategy!(Claimant { name: "z-eager", variables: 4, priority: 1 });

#[test]
fn priority_decides_and_then_the_name() {
    let chosen = ["x", "x, y", "x, y, z", "x, y, z, w"].map(|text| {
        noetherian::strategy(&noetherian::read(text).unwrap(), &Options::new()).unwrap().name()
    });
    assert_eq!(chosen, ["hilbert", "y-plain", "x-plain", "z-eager"]);
}
