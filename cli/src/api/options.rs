//! How a computation is to be done.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use noetherian_algebra_core::{Context, Sampler};

use crate::{Input, Result};

/// The choices for a computation. The default picks the strategy, and checks the prime.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) strategy: Option<String>,
    pub(crate) sampler: Option<SamplerChoice>,
    pub(crate) settings: Vec<(String, String)>,
    pub(crate) trust: bool,
    context: Context,
}

#[derive(Clone)]
pub(crate) enum SamplerChoice {
    Named(String),
    Own(Arc<dyn Sampler>),
}

impl Options {
    /// The default choices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses the registered strategy with this name.
    #[must_use]
    pub fn with_strategy(mut self, name: impl Into<String>) -> Self {
        self.strategy = Some(name.into());
        self
    }

    /// Takes points from the registered sampler with this name.
    #[must_use]
    pub fn with_sampler_named(mut self, name: impl Into<String>) -> Self {
        self.sampler = Some(SamplerChoice::Named(name.into()));
        self
    }

    /// Takes points from this sampler, which may be a closure.
    #[must_use]
    pub fn with_sampler(mut self, sampler: impl Sampler + 'static) -> Self {
        self.sampler = Some(SamplerChoice::Own(Arc::new(sampler)));
        self
    }

    /// Adds a setting of the strategy, such as `kernel` = `plain`.
    #[must_use]
    pub fn with_setting(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.settings.push((name.into(), value.into()));
        self
    }

    /// Takes the user's word that the ideal is primary, or that `P` is a minimal prime of it.
    #[must_use]
    pub fn with_trust(mut self, trust: bool) -> Self {
        self.trust = trust;
        self
    }

    /// Sets the seed, the tolerance, the limits and whether to certify.
    #[must_use]
    pub fn with_context(mut self, context: Context) -> Self {
        self.context = context;
        self
    }

    /// The seed, the tolerance, the limits and whether to certify.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The same choices over the field of the input, once that is shown to be a field.
    pub(crate) fn over(&self, input: &Input) -> Result<Cow<'_, Self>> {
        if self.context.field() == input.field() {
            return Ok(Cow::Borrowed(self));
        }
        noetherian_decomposition::check_field(input.field(), &self.context)?;
        Ok(Cow::Owned(
            self.clone().with_context(self.context.clone().with_field(input.field().clone())),
        ))
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sampler = self.sampler.as_ref().map(|choice| match choice {
            SamplerChoice::Named(name) => name.as_str(),
            SamplerChoice::Own(sampler) => sampler.name(),
        });
        f.debug_struct("Options")
            .field("strategy", &self.strategy)
            .field("sampler", &sampler)
            .field("settings", &self.settings)
            .field("trust", &self.trust)
            .field("context", &self.context)
            .finish()
    }
}
