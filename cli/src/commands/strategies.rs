//! `noetherian strategies`.

use noetherian_algebra_core::strategies;
use noetherian_formats::{Record, Report};

use crate::app::{Failure, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian strategies")]
pub(crate) struct Args {}

pub(crate) fn run(_: Args, _: &Session) -> Result<Report, Failure> {
    let plugins = strategies()?.into_iter().map(|plugin| {
        Record::new().with("name", plugin.name()).with("description", plugin.description())
    });
    Ok(Report::without_ring().with("plugins", plugins.collect::<Vec<_>>()))
}
