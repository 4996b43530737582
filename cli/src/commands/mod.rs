//! The command line. Each command is a file with its `Args` and a function `run` that calls the
//! library. The table at the end names the commands, and its comments are their help.

mod compare;
mod completions;
mod corners;
mod decompose;
mod dual;
mod embedded;
mod hilbert_point;
mod ideal;
mod member;
mod operators;
mod pde;
mod samplers;
mod specialize;
mod strategies;
mod verify;

use std::process::ExitCode;

use clap::Parser as _;

use crate::app::{Answer, Common, Deferred, Failure, Session};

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
    let CommandLine { command, common } = CommandLine::parse();
    Session::run(common, |session| command.run(session))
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
    ($($(#[$help:meta])* $variant:ident => $module:ident,)*) => {
        // Building the options of every command would take longer than a small computation.
        #[derive(clap::Subcommand)]
        #[command(defer = true)]
        enum Command {
            $($(#[$help])* $variant(Deferred<$module::Args>),)*
        }

        impl Command {
            fn run(self, session: &Session) -> Result<Answer, Failure> {
                match self {
                    $(Self::$variant(args) => $module::run(args.0, session).map(Answer::from),)*
                }
            }
        }
    };
}

// In the order of `--help`.
commands! {
    /// Noetherian operators of a primary ideal or module, or of its component at a prime P
    Operators => operators,
    /// The point of the punctual Hilbert scheme, with a local coordinate hx for each dependent x
    HilbertPoint => hilbert_point,
    /// The primary ideal or module of operators L at P, or the ideal of a stored result
    Ideal => ideal,
    /// Proves that L are Noetherian operators of the ideal at P, or refutes it (exit status 1)
    Verify => verify,
    /// Every strategy on one input: time, size and agreement (exit status 1 if they differ)
    Compare => compare,
    /// The Noetherian operators of a component, evaluated at a general point of it
    Specialize => specialize,
    /// The dual space at a point, and the local Hilbert function
    Dual => dual,
    /// The local initial ideal at a point, with the Hilbert polynomial and the regularity
    Corners => corners,
    /// Whether a point is an embedded component
    Embedded => embedded,
    /// Every associated prime of an ideal or module, each with a minimal set of operators
    Decompose => decompose,
    /// The general solution of linear PDE with constant coefficients
    ///
    /// Each variable stands for the derivative by the coordinate of that name. Each generator of an
    /// ideal, or each column of a matrix, is one equation on the unknowns.
    Pde => pde,
    /// Whether a polynomial lies in the ideal, or a vector in the module; if not, the operator that
    /// shows it
    Member => member,
    /// The registered algorithms for Noetherian operators
    Strategies => strategies,
    /// The registered sources of points on a variety
    Samplers => samplers,
    /// A script that completes commands and options in a shell
    Completions => completions,
}
