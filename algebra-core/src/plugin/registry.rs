//! The registries, which the linker fills from every crate that the program names.

use std::cmp::Reverse;

use super::{NoetherianStrategy, Problem, Sampler};
use crate::{Error, Result};

/// A name at least this similar (Jaro) to a registered one is taken for a misspelling of it.
const SIMILAR: f64 = 0.75;

#[doc(hidden)]
pub struct StrategyPlugin(pub &'static dyn NoetherianStrategy);

#[doc(hidden)]
pub struct SamplerPlugin(pub &'static dyn Sampler);

inventory::collect!(StrategyPlugin);
inventory::collect!(SamplerPlugin);

/// Registers a constant that implements [`NoetherianStrategy`].
///
/// The linker drops a crate that nothing names, so the program needs `use the_crate as _;`.
#[macro_export]
macro_rules! register_strategy {
    ($strategy:expr) => {
        $crate::inventory::submit! { $crate::StrategyPlugin(&$strategy) }
    };
}

/// Registers a constant that implements [`Sampler`].
///
/// The linker drops a crate that nothing names, so the program needs `use the_crate as _;`.
#[macro_export]
macro_rules! register_sampler {
    ($sampler:expr) => {
        $crate::inventory::submit! { $crate::SamplerPlugin(&$sampler) }
    };
}

/// All registered strategies, by name. Two with one name are an error.
pub fn strategies() -> Result<Vec<&'static dyn NoetherianStrategy>> {
    let plugins = inventory::iter::<StrategyPlugin>().map(|plugin| plugin.0);
    by_name("strategies", plugins.collect(), |s| s.name())
}

/// All registered strategies, in the order in which they are offered a problem when the user names
/// none: first those that are a default for it, by decreasing
/// [`priority`](NoetherianStrategy::priority), and then the others. Equals go by name.
pub fn strategies_for(problem: &Problem) -> Result<Vec<&'static dyn NoetherianStrategy>> {
    let mut all = strategies()?;
    all.sort_by_key(|s| Reverse(s.is_default_for(problem).then(|| s.priority())));
    Ok(all)
}

/// All registered samplers, by name. Two with one name are an error.
pub fn samplers() -> Result<Vec<&'static dyn Sampler>> {
    let plugins = inventory::iter::<SamplerPlugin>().map(|plugin| plugin.0);
    by_name("samplers", plugins.collect(), |s| s.name())
}

/// The registered strategy with this name.
pub fn find_strategy(name: &str) -> Result<&'static dyn NoetherianStrategy> {
    find("strategy", name, &strategies()?, |s| s.name())
}

/// The registered sampler with this name.
pub fn find_sampler(name: &str) -> Result<&'static dyn Sampler> {
    find("sampler", name, &samplers()?, |s| s.name())
}

fn by_name<T>(kind: &str, mut plugins: Vec<T>, name: fn(&T) -> &'static str) -> Result<Vec<T>> {
    plugins.sort_by_key(name);
    match plugins.windows(2).find(|pair| name(&pair[0]) == name(&pair[1])) {
        Some(pair) => Err(Error::Plugin(format!(
            "two {kind} are registered under the name `{}`; rename one",
            name(&pair[0])
        ))),
        None => Ok(plugins),
    }
}

fn find<T: Copy>(
    kind: &str,
    wanted: &str,
    plugins: &[T],
    name: fn(&T) -> &'static str,
) -> Result<T> {
    if let Some(plugin) = plugins.iter().find(|plugin| name(plugin) == wanted) {
        return Ok(*plugin);
    }
    let names: Vec<&str> = plugins.iter().map(name).collect();
    let similarity = |known: &str| strsim::jaro(known, &wanted.to_lowercase());
    let suggestion = (names.iter())
        .filter(|known| similarity(known) >= SIMILAR)
        .max_by(|a, b| similarity(a).total_cmp(&similarity(b)))
        .map_or(String::new(), |known| format!("did you mean `{known}`? "));
    Err(Error::Plugin(format!(
        "no {kind} is named `{wanted}`; {suggestion}Registered: {}",
        names.join(", ")
    )))
}
