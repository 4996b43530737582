//! The commands. Each is a file with its `Args`, whose comment is its help, and a function `run`
//! that calls the library and describes the answer.

mod assurance;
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

use crate::app::{Answer, Failure, Session};

macro_rules! commands {
    ($($variant:ident => $module:ident,)*) => {
        #[derive(clap::Subcommand)]
        pub(crate) enum Command {
            $($variant($module::Args),)*
        }

        impl Command {
            pub fn run(self, session: &Session) -> Result<Answer, Failure> {
                match self {
                    $(Self::$variant(args) => $module::run(args, session).map(Answer::from),)*
                }
            }
        }
    };
}

// In the order of `--help`.
commands! {
    Operators => operators,
    HilbertPoint => hilbert_point,
    Ideal => ideal,
    Verify => verify,
    Compare => compare,
    Specialize => specialize,
    Dual => dual,
    Corners => corners,
    Embedded => embedded,
    Decompose => decompose,
    Pde => pde,
    Member => member,
    Strategies => strategies,
    Samplers => samplers,
    Completions => completions,
}
