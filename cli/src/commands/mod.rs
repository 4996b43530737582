//! The command line. Each command is a file with its `Args` and a function `run` that calls the
//! library. The table at the end names the commands, and its comments are their help.

mod apply;
mod compare;
mod completions;
mod corners;
mod decompose;
mod dual;
mod embedded;
mod hilbert_point;
pub mod hosted;
mod ideal;
mod member;
mod merge;
mod operators;
mod pde;
mod primary;
mod primes;
mod radical;
mod samplers;
mod show;
mod solve;
mod specialize;
mod strategies;
mod verify;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Args as _, CommandFactory as _, FromArgMatches as _};

use crate::Error;
use crate::app::{Answer, Common, Failure, InputArgs, Session};

/// Defines `main` as the whole `noetherian` command, with every plugin that the program links.
///
/// ```no_run
/// noetherian::main!();
/// ```
///
/// It calls [`run`](crate::run), and installs the [`Allocator`](crate::Allocator) that
/// `--memory-limit` needs.
#[macro_export]
macro_rules! main {
    () => {
        #[global_allocator]
        static ALLOCATOR: $crate::Allocator = $crate::Allocator::new();

        fn main() -> ::std::process::ExitCode {
            $crate::run()
        }
    };
}

/// Runs the command on the arguments of the process, and gives its exit status.
///
/// This is the one function that prints, and that may end the process. See [`main!`](crate::main).
pub fn run() -> ExitCode {
    run_on(&Vec::from_iter(std::env::args_os()))
}

fn run_on(line: &[OsString]) -> ExitCode {
    let matches =
        parse_directly(line).unwrap_or_else(|| CommandLine::command().get_matches_from(line));
    let common = Common::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let (name, arguments) = matches.subcommand().unzip();
    let files = arguments.filter(|_| name != Some("member")).map_or(Vec::new(), InputArgs::files);
    Session::run(common, name == Some("primes"), &files, &|session| {
        let command = Command::from_arg_matches(&matches);
        command.map_err(|error| Error::Invalid(error.to_string()))?.run(session)
    })
}

/// Parses a line that starts with its command, and describes only that command to clap, since
/// describing all takes longer than a small computation. Help and errors are left to the full parser.
fn parse_directly(line: &[OsString]) -> Option<clap::ArgMatches> {
    let command = Command::describe(line.get(1)?.to_str()?);
    let program = clap::Command::new("noetherian").version(env!("CARGO_PKG_VERSION"));
    match Common::augment_args(program).subcommands(command).try_get_matches_from(line) {
        Ok(matches) => matches.subcommand().is_some().then_some(matches),
        Err(error) if error.kind() == ErrorKind::DisplayVersion => error.exit(),
        Err(_) => None,
    }
}

/// Noetherian operators, dual spaces, differential primary decomposition and linear PDE
#[derive(clap::Parser)]
#[command(name = "noetherian", version, arg_required_else_help = true, after_help = AFTER_HELP)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

const AFTER_HELP: &str = "\
Example:
  noetherian operators -e 'x^2, y^2 - x*t'

Exit status:
  0 an answer, 1 the answer is no, 2 bad input or usage, 3 the computation was given up";

macro_rules! commands {
    ($($(#[$help:meta])* $name:literal => $variant:ident in $module:ident,)*) => {
        #[derive(clap::Subcommand)]
        enum Command {
            $($(#[$help])* #[command(name = $name)] $variant($module::Args),)*
        }

        impl Command {
            /// The options of the command with this name.
            fn describe(name: &str) -> Option<clap::Command> {
                match name {
                    $($name => Some($module::Args::augment_args(clap::Command::new($name))),)*
                    _ => None,
                }
            }

            fn run(self, session: &Session) -> Result<Answer, Failure> {
                match self {
                    $(Self::$variant(args) => $module::run(args, session).map(Answer::from),)*
                }
            }
        }
    };
}

// In the order of `--help`.
commands! {
    /// Noetherian operators of a primary ideal or module, or of its component at a prime P
    "operators" => Operators in operators,
    /// The point of the punctual Hilbert scheme, with a local coordinate hx for each dependent x
    "hilbert-point" => HilbertPoint in hilbert_point,
    /// The primary ideal or module of operators L at P, or the ideal of a stored result
    "ideal" => Ideal in ideal,
    /// Proves that L are Noetherian operators of the ideal at P, or refutes it (exit status 1)
    "verify" => Verify in verify,
    /// The values of operators on a polynomial or a vector
    "apply" => Apply in apply,
    /// One list of operators for an ideal without embedded primes, from those of its components
    "merge" => Merge in merge,
    /// Every strategy on one input: time, size and agreement (exit status 1 if they differ)
    "compare" => Compare in compare,
    /// The Noetherian operators of a component, evaluated at a general point of it
    "specialize" => Specialize in specialize,
    /// The dual space at a point, and the local Hilbert function
    "dual" => Dual in dual,
    /// The local initial ideal at a point, with the Hilbert polynomial and the regularity
    "corners" => Corners in corners,
    /// Whether a point is an embedded component
    "embedded" => Embedded in embedded,
    /// Every associated prime of an ideal or module, each with a minimal set of operators
    "decompose" => Decompose in decompose,
    /// Every root and component over C, with its multiplicity, and the embedded ones
    "solve" => Solve in solve,
    /// The associated primes of an ideal or module with their multiplicities, or its minimal primes
    "primes" => Primes in primes,
    /// A minimal primary decomposition, by generators
    "primary" => Primary in primary,
    /// The radical of an ideal, or of the annihilator of a module's quotient
    "radical" => Radical in radical,
    /// The general solution of linear PDE with constant coefficients
    ///
    /// Each variable stands for the derivative by the coordinate of that name. Each generator of an
    /// ideal, or each column of a matrix, is one equation on the unknowns.
    "pde" => Pde in pde,
    /// Whether a polynomial lies in the ideal, or a vector in the module; if not, the operator that
    /// shows it
    "member" => Member in member,
    /// The input as it was understood, in the native form
    "show" => Show in show,
    /// The registered algorithms for Noetherian operators
    "strategies" => Strategies in strategies,
    /// The registered sources of points on a variety
    "samplers" => Samplers in samplers,
    /// A script that completes commands and options in a shell
    "completions" => Completions in completions,
}
