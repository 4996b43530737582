//! Compares what `show` makes of a system's own examples with what that system makes of them.

mod macaulay2;
mod oracle;
mod record;
mod singular;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::Value;

use crate::{Outcome, timing};
use record::Record;

/// The causes of refusal that are listed.
const COMMONEST: usize = 12;

/// The seconds that reading one example may take, with what it computes.
const READING_SECONDS: &str = "10";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum System {
    /// The libraries and the manual of Singular
    Singular,
    /// The manual of Macaulay2, with the packages that it loads by itself
    Macaulay2,
    /// The examples and the tests of the package NoetherianOperators
    NoetherianOperators,
    /// The manuals of all other packages of Macaulay2
    Packages,
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The system whose installed examples are read
    system: System,
    /// Scripts of your own for that system, in place of its examples
    files: Vec<PathBuf>,
    /// The folder that keeps what the system printed, so that it runs once for each script
    #[arg(long, default_value = "target/scripts")]
    cache: PathBuf,
    /// Only the examples whose name contains this
    #[arg(long, default_value = "")]
    only: String,
    /// Singular's manual in the format of `info`, if it is not in its usual place
    #[arg(long)]
    manual: Option<PathBuf>,
    /// Lists each refused example with its error
    #[arg(long)]
    list: bool,
    /// Asks the system only about the examples that are read, to look for misreads alone
    #[arg(long)]
    read_only: bool,
    /// The examples over other fields than Q, R and C, or in quotient rings, in place of the rest
    #[arg(long)]
    other_fields: bool,
}

struct Example {
    name: String,
    text: String,
    /// Runs it in its own system. Any of the records may be taken for the subject, and there is
    /// none if the script fails there or has no ideal.
    subjects: fn(&Example, &Args) -> Outcome<Vec<Record>>,
}

enum Verdict {
    Same,
    Different(String),
    /// The comparison passed its limits.
    Undecided,
}

impl Args {
    /// The names and texts of the given files, or else of the installed examples.
    fn scripts(
        &self,
        installed: impl FnOnce() -> Outcome<Vec<(String, String)>>,
    ) -> Outcome<Vec<(String, String)>> {
        let read =
            |path: &PathBuf| Ok((format!("/{}", path.display()), std::fs::read_to_string(path)?));
        if self.files.is_empty() { installed() } else { self.files.iter().map(read).collect() }
    }

    /// What a program prints for a script.
    fn oracle(&self, program: &[&str], script: &str) -> Outcome<String> {
        oracle::output(&self.cache, program, script)
    }

    /// The JSON of a command on an example, or the error. The example stays in the cache, to be
    /// looked at.
    fn ours(&self, command: &str, example: &Example) -> Outcome<Result<Value, String>> {
        let path = self.cache.join(example.name.replace(|c: char| !c.is_alphanumeric(), "_"));
        std::fs::write(&path, &example.text)?;
        let path = path.to_string_lossy();
        let arguments = [command, &path, "--format", "json", "--timeout", READING_SECONDS];
        let output = timing::command(&arguments.map(String::from), "show")?.output()?;
        if output.status.success() {
            return Ok(Ok(serde_json::from_slice(&output.stdout)?));
        }
        let messages = String::from_utf8_lossy(&output.stderr);
        match messages.lines().find_map(|line| line.strip_prefix("error: ")) {
            Some(error) => Ok(Err(error.into())),
            None => Err(format!("{}: {messages}", example.name).into()),
        }
    }

    /// Our reading of an example. Operators at a prime stand for the ideal that they describe.
    fn show(&self, example: &Example) -> Outcome<Result<Value, String>> {
        Ok(match self.ours("show", example)? {
            Ok(shown) if shown["generators"].is_null() => {
                self.ours("ideal", example)?.map(|mut ideal| {
                    ideal["rank"] = shown["rank"].clone();
                    ideal
                })
            }
            other => other,
        })
    }

    /// The best verdict among the records.
    fn judge(&self, ours: &Value, records: &[Record]) -> Outcome<Verdict> {
        let mut verdict = Verdict::Undecided;
        for record in records.iter().rev() {
            verdict = record.compare(ours, self)?;
            if !matches!(verdict, Verdict::Different(_)) {
                break;
            }
        }
        Ok(verdict)
    }
}

/// An error without its place, its advice and the names that it quotes.
fn cause(error: &str) -> String {
    let after_place = error.split_once(", column ").and_then(|(_, rest)| rest.split_once(": "));
    let message = after_place.map_or(error, |(_, message)| message);
    let message = message.split([';', ':']).next().unwrap_or(message);
    message.split('`').step_by(2).collect::<Vec<_>>().join("`..`")
}

pub(crate) fn run(args: &Args) -> Outcome<()> {
    std::fs::create_dir_all(&args.cache)?;
    let mut examples = match args.system {
        System::Singular => singular::examples(args)?,
        _ => macaulay2::examples(args)?,
    };
    examples.retain(|example| example.name.contains(&args.only));
    let (mut same, mut different, mut unjudged, mut outside) = (0, 0, 0, 0);
    let mut causes: BTreeMap<String, usize> = BTreeMap::new();
    for example in &examples {
        let reading = args.show(example)?;
        let is_skipped = args.read_only && reading.is_err();
        let records = if is_skipped { Vec::new() } else { (example.subjects)(example, args)? };
        // A record of the other kind is left to the other run, unless it shows a misread.
        let is_elsewhere = |record: &Record| {
            record.is_supported() && record.is_over_numbers() == args.other_fields
        };
        let is_misread =
            reading.as_ref().is_ok_and(|ours| ours["version"] != 1) && args.other_fields;
        if records.last().is_some_and(is_elsewhere) && !is_misread {
            continue;
        }
        match reading {
            Ok(ours) => match args.judge(&ours, &records)? {
                Verdict::Same => same += 1,
                Verdict::Different(how) => {
                    different += 1;
                    println!("different: {}: {how}", example.name);
                }
                Verdict::Undecided => {
                    unjudged += 1;
                    if args.list {
                        println!("not judged: {}", example.name);
                    }
                }
            },
            Err(error) if records.iter().any(Record::is_supported) => {
                *causes.entry(cause(&error)).or_default() += 1;
                if args.list {
                    println!("refused: {}: {error}", example.name);
                }
            }
            Err(_) => outside += 1,
        }
    }
    let refused: usize = causes.values().sum();
    let share = 100.0 * same as f64 / (same + refused + different).max(1) as f64;
    println!("{same} same ({share:.1}%), {refused} refused, {different} different");
    println!("{unjudged} more are read, but the system fails on them or passes its limits");
    println!("{outside} more are refused, and were not seen to have an ideal over a field of ours");
    let mut causes: Vec<_> = causes.into_iter().collect();
    causes.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    for (cause, count) in causes.iter().take(COMMONEST) {
        println!("{count:5}  {cause}");
    }
    if different == 0 { Ok(()) } else { Err("some examples are misread".into()) }
}
