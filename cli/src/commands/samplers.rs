//! `noetherian samplers`.

use noetherian_algebra_core::samplers;
use noetherian_formats::{Record, Report};

use crate::app::{Failure, Session};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  noetherian samplers")]
pub(crate) struct Args {}

pub(crate) fn run(_: Args, _: &Session) -> Result<Report, Failure> {
    let plugins = samplers()?.into_iter().map(|plugin| {
        Record::new().with("name", plugin.name()).with("description", plugin.description())
    });
    Ok(Report::without_ring().with("plugins", plugins.collect::<Vec<_>>()))
}
