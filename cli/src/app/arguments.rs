//! The options that every command takes.

use std::path::PathBuf;
use std::time::Duration;

use noetherian_formats::Format;

use crate::Context;

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// How to write the answer; `dot` is for `primes` [default: text, or json for several files]
    #[arg(long, global = true, value_enum)]
    pub format: Option<FormatName>,
    /// Write the answer to this file, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Prove an exact result over Q, beyond the check at a random point
    #[arg(long, global = true)]
    certify: bool,
    /// The relative accuracy of floating-point input [default: estimated]
    #[arg(long, global = true, value_name = "NUMBER", value_parser = tolerance)]
    tolerance: Option<f64>,
    /// Give up a search by degree past this degree
    #[arg(long, global = true, value_name = "DEGREE")]
    degree_limit: Option<u32>,
    /// The seed of all random choices
    #[arg(long, global = true, value_name = "NUMBER", default_value = "0")]
    seed: u64,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "NUMBER", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Give up after this time, for each file: seconds, or 500ms, 10m, 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = duration)]
    pub timeout: Option<Duration>,
    /// Give up past this much memory: 500M, 4G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub memory_limit: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum FormatName {
    Text,
    Json,
    M2,
    Latex,
    Dot,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text | FormatName::Dot => Self::Text,
            FormatName::Json => Self::Json,
            FormatName::M2 => Self::Macaulay2,
            FormatName::Latex => Self::Latex,
        }
    }
}

impl Common {
    pub fn context(&self) -> Context {
        let mut context = Context::new().with_seed(self.seed).with_certify(self.certify);
        if let Some(tolerance) = self.tolerance {
            context = context.with_tolerance(tolerance);
        }
        if let Some(limit) = self.degree_limit {
            context = context.with_degree_limit(limit);
        }
        if let Some(timeout) = self.timeout {
            context = context.with_timeout(timeout);
        }
        context
    }
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|x| 0.0 < *x && *x < 1.0);
    number.ok_or("expected a number between 0 and 1, such as 1e-8")
}

/// A positive number times the unit after it.
fn quantity(text: &str, unit: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value = number.trim().parse::<f64>().ok()? * unit(&text[number.len()..].to_lowercase())?;
    (value > 0.0).then_some(value)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text, |unit| match unit {
        "ms" => Some(1e-3),
        "" | "s" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    });
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a positive time, such as 30, 500ms, 10m or 2h")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text, |unit| {
        let unit = unit.trim_end_matches("ib").trim_end_matches('b');
        let power = ["k", "m", "g", "t"].iter().position(|known| *known == unit)?;
        Some(1024_f64.powi(power as i32 + 1))
    });
    bytes.map(|bytes| bytes as usize).ok_or("expected a size with a unit, such as 500M or 4G")
}
