//! The race against Macaulay2, the growth of cost with the size of the answer, and the check of
//! the readers against the systems whose scripts they read.

mod families;
mod growth;
mod race;
mod roots;
mod scripts;
mod timing;

use std::process::ExitCode;

use clap::Parser;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

#[global_allocator]
static ALLOCATOR: noetherian::Allocator = noetherian::Allocator::new();

#[derive(Parser)]
enum Command {
    /// Times the command beside Macaulay2, checks that they agree, and writes a table and a chart
    Race(race::Args),
    /// Times `solve` beside the black box of PHCpack, on one thread each
    Roots,
    /// Prints time, peak memory and the gain from a second thread on growing families
    Growth,
    /// Reads the examples that another system installs, and has that system check each ideal
    Scripts(scripts::Args),
}

fn main() -> ExitCode {
    if timing::is_child() {
        return timing::act_as_command();
    }
    let outcome = match Command::parse() {
        Command::Race(args) => race::run(&args),
        Command::Roots => roots::run(),
        Command::Growth => growth::run(),
        Command::Scripts(args) => scripts::run(&args),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
