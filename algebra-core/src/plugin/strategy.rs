//! The trait of algorithms for Noetherian operators.

use super::{NoetherianOperators, Problem};
use crate::{Context, Result};

/// An algorithm for Noetherian operators. Register one with
/// [`register_strategy!`](crate::register_strategy).
pub trait NoetherianStrategy: Send + Sync {
    /// The name that users pick it by: lower case, without spaces.
    fn name(&self) -> &'static str;

    /// One line for `noetherian strategies`.
    fn description(&self) -> &'static str;

    /// What it accepts and needs.
    fn capabilities(&self) -> Capabilities {
        Capabilities::exact()
    }

    /// Whether it is to be used for this problem when the user names no strategy.
    fn is_default_for(&self, _problem: &Problem) -> bool {
        false
    }

    /// Among the strategies that are a default for a problem and accept it, the one of highest
    /// priority is used, and among those the first by name.
    ///
    /// The built-in strategies have priority -1, so a plugin that claims a problem gets it.
    fn priority(&self) -> i32 {
        0
    }

    /// The operators of the component that the problem describes.
    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators>;
}

/// What a strategy accepts, and what the caller must prepare for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capabilities {
    /// The problem must hold an established [`Component`](crate::Component).
    pub needs_component: bool,
    /// The problem must hold a [`Sampler`](super::Sampler).
    pub needs_sampler: bool,
    /// Floating-point coefficients are accepted.
    pub inexact: bool,
    /// Submodules of rank above one are accepted.
    pub modules: bool,
    /// The names of the [settings](Problem::setting) that it understands.
    pub settings: &'static [&'static str],
    /// Fields of characteristic p are accepted. Operators are then in divided powers.
    pub positive_characteristic: bool,
    /// Fields with parameters are accepted.
    pub parameters: bool,
    /// Fields with algebraic numbers are accepted.
    pub algebraic_numbers: bool,
}

impl Capabilities {
    /// Ideals over Q, with an established prime.
    pub const fn exact() -> Self {
        Self {
            needs_component: true,
            needs_sampler: false,
            inexact: false,
            modules: false,
            settings: &[],
            positive_characteristic: false,
            parameters: false,
            algebraic_numbers: false,
        }
    }

    /// Ideals with any coefficients, with a sampler and without an established prime.
    pub const fn numerical() -> Self {
        Self { needs_component: false, inexact: true, ..Self::exact().with_sampler() }
    }

    /// Also needs a sampler.
    #[must_use]
    pub const fn with_sampler(mut self) -> Self {
        self.needs_sampler = true;
        self
    }

    /// Also accepts modules.
    #[must_use]
    pub const fn with_modules(mut self) -> Self {
        self.modules = true;
        self
    }

    /// Also accepts every [field](crate::CoefficientField), as any strategy may that hands a
    /// [`LocalSolver`](crate::engine::LocalSolver) to the engine and divides by no integer.
    #[must_use]
    pub const fn with_all_fields(self) -> Self {
        Self { positive_characteristic: true, parameters: true, algebraic_numbers: true, ..self }
    }

    /// Understands the settings with these names.
    #[must_use]
    pub const fn with_settings(mut self, settings: &'static [&'static str]) -> Self {
        self.settings = settings;
        self
    }
}
