//! The command beside Macaulay2's NoetherianOperators package.

mod chart;
mod contest;
mod peer;
mod row;
mod table;

use std::path::PathBuf;

use crate::{Outcome, timing};
use contest::Contest;
use peer::Finish;
use row::{Peer, Row, SUITES};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The commands to race [default: all]
    #[arg(value_parser = SUITES)]
    suites: Vec<String>,
    /// Only the cases whose names hold this text
    #[arg(long, default_value = "")]
    only: String,
    /// Our strategy for `operators` [default: chosen for the input]
    #[arg(long)]
    strategy: Option<String>,
    /// Try each of Macaulay2's strategies, not only the one that the case names as fastest
    #[arg(long)]
    every_peer_strategy: bool,
    /// Race modulo this prime, and compare our time with that over Q
    #[arg(long)]
    characteristic: Option<u32>,
    /// The seconds after which Macaulay2 is stopped
    #[arg(long, default_value_t = 20)]
    limit: u32,
    /// The folder for race.md and race.svg
    #[arg(long, default_value = "target")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args) -> Outcome<()> {
    let version = peer::version()?;
    let mut rows = Vec::new();
    for suite in SUITES
        .into_iter()
        .filter(|suite| args.suites.is_empty() || args.suites.iter().any(|s| s == suite))
    {
        for case in
            noetherian_benches::cases(suite)?.iter().filter(|case| case.name.contains(&args.only))
        {
            let contests = match args.characteristic {
                Some(p) => Contest::modulo(p, suite, case, args)?,
                None => Contest::all(suite, case, args)?,
            };
            for contest in contests {
                let mut row = race(suite, &contest, args.limit)?;
                if args.characteristic.is_some() {
                    let plain = &contest.arguments[..contest.arguments.len() - 2];
                    row.over_rationals = Some(timing::seconds(plain)?);
                }
                println!("{}", table::line(&row));
                rows.push(row);
            }
        }
    }
    print!("\n{}", table::summary(&rows));
    std::fs::create_dir_all(&args.output)?;
    std::fs::write(args.output.join("race.md"), table::page(&rows, &version, args.limit))?;
    std::fs::write(args.output.join("race.svg"), chart::svg(&rows))?;
    Ok(())
}

fn race(suite: &'static str, contest: &Contest, limit: u32) -> Outcome<Row> {
    let answer = serde_json::from_str(&timing::answer(&contest.arguments)?.0)?;
    let ours = timing::seconds(&contest.arguments)?;
    let mut outcomes = Vec::new();
    for script in &contest.scripts {
        outcomes.push(match peer::run(script, limit)? {
            Finish::Answer { seconds, lines } if contest.agrees(&answer, &lines)? => {
                (seconds, Peer::Agrees)
            }
            Finish::Answer { seconds, .. } => (seconds, Peer::Differs),
            Finish::Stopped => (limit.into(), Peer::Stopped),
            Finish::Failed => (0.0, Peer::Failed),
        });
    }
    let rank = |(seconds, peer): &(f64, Peer)| {
        seconds + if matches!(peer, Peer::Differs | Peer::Failed) { 1e9 } else { 0.0 }
    };
    let (theirs, peer) =
        outcomes.into_iter().min_by(|a, b| rank(a).total_cmp(&rank(b))).ok_or("no script")?;
    Ok(Row { suite, name: contest.name.clone(), ours, over_rationals: None, theirs, peer })
}
