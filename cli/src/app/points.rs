//! `--points FILE`: a local question at each point of a list.

use std::path::{Path, PathBuf};

use noetherian_algebra_core::Complex;
use noetherian_formats::{Entry, PointFile, Record, Report};

use super::input::bytes;
use super::status::{GAVE_UP, REFUSED};
use super::{Answer, Failure, note};
use crate::{Error, Input, Result};

#[derive(clap::Args)]
pub(crate) struct PointsArgs {
    /// Answer for each point of a file: rows, CSV, a list of Bertini or PHCpack, or a stored `solve`
    #[arg(long, value_name = "FILE", conflicts_with = "point")]
    points: Option<PathBuf>,
}

/// The points of a file, in the variables of the input.
pub(super) fn read_points(path: &Path, input: &Input) -> Result<PointFile> {
    PointFile::read(&bytes(path)?, input.variables())
        .map_err(|error| Error::Invalid(format!("{}: {error}", path.display())))
}

impl PointsArgs {
    /// The answer at the point of the input, or at each point of the file. A point that has none is
    /// listed with its error, and sets the exit status.
    pub fn answer(
        &self,
        input: &Input,
        ask: impl Fn(&Input) -> Result<Report>,
    ) -> Result<Answer, Failure> {
        let Some(path) = &self.points else { return Ok(ask(input)?.into()) };
        let (file, mut records, mut status) = (read_points(path, input)?, Vec::new(), 0);
        input.system()?;
        for (number, (point, digits)) in (1..).zip(file.points().iter().zip(file.decimal_points()))
        {
            let record =
                match input.clone().with_decimal_point(digits).and_then(|input| ask(&input)) {
                    Ok(report) => report.into_record(),
                    Err(stop @ Error::Stopped { .. }) => return Err(stop.into()),
                    Err(error) => {
                        let own = if error.gave_up() { GAVE_UP } else { REFUSED };
                        status = status.max(own);
                        note(&format!("point {number} has no answer: {error}"));
                        Record::new()
                            .with("error", error.to_string())
                            .with("status", Entry::from(u32::from(own)).only_in_json())
                    }
                };
            let pair = |z: &Complex| Entry::complex([z.re, z.im].map(|x| format!("{x:?}")));
            records.push(record.with_first("point", Vec::from_iter(point.iter().map(pair))));
        }
        Ok(Answer::from(Report::new(input.variables(), input.rank()).with("points", records))
            .with_status(status))
    }
}
