//! Singular's examples, judged by Singular.

mod corpus;
mod probes;

use super::record::{END, Record};
use super::{Args, Example};
use crate::Outcome;

/// Singular with five seconds on one processor, and without its shell.
pub(super) const PROGRAM: [&str; 8] =
    ["prlimit", "--cpu=5", "Singular", "-q", "--cpus=1", "--no-rc", "--no-shell", "--random=1"];

pub(super) fn examples(args: &Args) -> Outcome<Vec<Example>> {
    let scripts = args.scripts(|| corpus::scripts(args.manual.as_deref(), args.other_fields))?;
    Ok(scripts.into_iter().map(|(name, text)| Example { name, text, subjects }).collect())
}

/// The last record of a question, or else that of the last living name but `P`.
fn subjects(example: &Example, args: &Args) -> Outcome<Vec<Record>> {
    let output = args.oracle(&PROGRAM, &probes::probed(&example.text))?;
    if output.contains("   ? ") || !output.lines().any(|line| line == END) {
        return Ok(Vec::new());
    }
    let mut records: Vec<Record> = Vec::new();
    for line in output.lines() {
        match line.strip_prefix("@@kill ") {
            Some(name) => records.retain(|record| record.label != name),
            None => records.extend(Record::parse(line)),
        }
    }
    let asked = records.iter().rfind(|record| record.label == "?");
    let named = || records.iter().rfind(|record| record.label != "P");
    Ok(asked.or_else(named).cloned().into_iter().collect())
}
