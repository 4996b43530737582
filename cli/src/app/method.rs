//! The options that say how operators are found.

use std::path::PathBuf;

use noetherian_algebra_core::Sampler;

use super::points::read_points;
use super::{Failure, Session};
use crate::api::decompose::decomposing_strategy;
use crate::api::operators::DEFAULT_SAMPLER;
use crate::{Error, Input, Options};

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub(crate) struct MethodArgs {
    /// The algorithm; `strategies` lists them [default: chosen for the input]
    #[arg(long, value_name = "NAME")]
    strategy: Option<String>,
    /// The source of points for a strategy that needs them; `samplers` lists them
    #[arg(long, value_name = "NAME")]
    sampler: Option<String>,
    /// Take points from a file: plain rows, a solution list of Bertini or PHCpack, or a stored `solve`
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    /// The component of that stored `solve`, counted from 1
    #[arg(long, value_name = "NUMBER", requires = "points", conflicts_with = "point")]
    component: Option<usize>,
    /// Skip the checks that the ideal is primary, or that P is a minimal prime of it
    #[arg(long)]
    trust: bool,
    /// Short for --set kernel=METHOD: `plain` takes the full Macaulay matrix
    #[arg(long, value_name = "METHOD")]
    kernel: Option<String>,
    /// A setting of the strategy; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = setting)]
    settings: Vec<(String, String)>,
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    Ok((name.trim().into(), value.trim().into()))
}

impl MethodArgs {
    /// The options. A component of a stored `solve` gives the input its point.
    pub fn options(self, input: &mut Input, session: &Session) -> Result<Options, Failure> {
        let mut options = session.options().with_trust(self.trust);
        options.strategy = self.strategy;
        options.settings = self.settings;
        options.settings.extend(self.kernel.map(|method| ("kernel".into(), method)));
        let Some(path) = self.points else {
            return Ok(self.sampler.into_iter().fold(options, Options::with_sampler_named));
        };
        let file = read_points(&path, input)?;
        let in_file = |error| Error::Invalid(format!("{}: {error}", path.display()));
        if let Some(point) = file.component(self.component).map_err(in_file)? {
            *input = input.clone().with_decimal_point(point)?;
            return Ok(options.with_sampler_named(self.sampler.unwrap_or(DEFAULT_SAMPLER.into())));
        }
        match self.sampler.filter(|name| name != file.name()) {
            Some(name) => {
                Err(Error::Invalid(format!("the sampler `{name}` does not take --points")).into())
            }
            None => Ok(options.with_sampler(file)),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub(crate) struct DecompositionArgs {
    /// The exact algorithm for the operators at isolated primes; `strategies` lists them
    #[arg(long, value_name = "NAME")]
    strategy: Option<String>,
    /// A setting of the strategy; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = setting, requires = "strategy")]
    settings: Vec<(String, String)>,
}

impl DecompositionArgs {
    pub fn options(self, input: &Input, session: &Session) -> Result<Options, Failure> {
        let mut options = session.options();
        (options.strategy, options.settings) = (self.strategy, self.settings);
        decomposing_strategy(input, &options)?;
        Ok(options)
    }
}
