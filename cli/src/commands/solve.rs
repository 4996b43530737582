//! `noetherian solve`.

use noetherian_formats::{Format, RootFormat};
use noetherian_solver::Method;

use crate::app::{Answer, Failure, InputArgs, Session, note};
use crate::{Error, IntoReport, SolveOptions, listed_points};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  noetherian solve -e 'x^2 + y - 3, x + y^2/8 - 3/2'
  noetherian solve -e 'x^2 - 2, (y - x)^2' --digits 40 --roots csv")]
pub(crate) struct Args {
    /// Refine the points to this many significant digits [default: double precision]
    #[arg(long, value_name = "NUMBER")]
    digits: Option<u32>,
    /// Leave out the points that are not real
    #[arg(long)]
    real: bool,
    /// Add the dual space of each root and the Noetherian operators of each component
    #[arg(long, conflicts_with = "roots")]
    operators: bool,
    /// Write only the points, as a list for another program
    #[arg(long, value_enum, value_name = "FORM")]
    roots: Option<Form>,
    /// The route to the solutions [default: chosen for the input]
    #[arg(long, value_enum)]
    method: Option<Route>,
    /// Refuse a system with more paths than this
    #[arg(long, value_name = "NUMBER", default_value_t = SolveOptions::PATH_LIMIT)]
    path_limit: u64,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Csv,
    Bertini,
    Phcpack,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Route {
    /// Through the associated primes over Q
    Exact,
    /// By homotopy continuation
    Homotopy,
}

impl Args {
    fn options(&self) -> SolveOptions {
        let which = SolveOptions::new().with_real(self.real).with_operators(self.operators);
        let which = self.digits.into_iter().fold(which, SolveOptions::with_digits);
        let method = self.method.map(|route| match route {
            Route::Exact => Method::Exact,
            Route::Homotopy => Method::Homotopy,
        });
        method.into_iter().fold(which, SolveOptions::with_method).with_path_limit(self.path_limit)
    }
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    if args.roots.is_some() && session.format != Format::Text {
        return Err(Error::Invalid("give either `--roots` or `--format`, not both".into()).into());
    }
    let (input, options) = (args.input.read_system(session)?, session.options());
    let solutions = crate::solve(&input, &args.options(), &options)?;
    let is_complete = solutions.is_complete();
    solutions.missing().iter().for_each(|what| note(&format!("incomplete: {what}")));
    let form = args.roots.map(|form| match form {
        Form::Csv => RootFormat::Csv,
        Form::Bertini => RootFormat::Bertini,
        Form::Phcpack => RootFormat::Phcpack,
    });
    let answer = match form {
        None => Answer::from(solutions.into_report(&input, &options)?),
        Some(form) => {
            if form != RootFormat::Csv && !solutions.components().iter().all(|part| part.is_root())
            {
                note(&format!(
                    "the list holds only the isolated roots of: {}",
                    solutions.summary()
                ));
            }
            Answer::verbatim(form.render(input.variables(), &listed_points(&solutions)))
        }
    };
    Ok(if is_complete { answer } else { answer.incomplete() })
}
