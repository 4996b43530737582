//! `noetherian pde`.

use noetherian_formats::EquationReader;
use noetherian_pde::PdeOptions;

use crate::api::equations::left_sides;
use crate::app::{Answer, DecompositionArgs, Failure, InputArgs, Session, note};

const EXAMPLES: &str = "\
The input is equations as they are written by hand, in LaTeX, SymPy or Mathematica, one a line or
separated by `;`. `--variables` names the coordinates. In an ideal or a matrix, each variable is the
derivative by that coordinate.

Examples:
  noetherian pde -e \"y'' + 4*y = sin(t); y(0) = 1; y'(0) = 0\"
  noetherian pde -e 'u_tt = c^2*u_xx'
  noetherian pde -e 'u_xx + u_yy = 0' --polynomial-solutions 3
  noetherian pde -e 'u_x + v_y + w_z = 0' --potential
  noetherian pde -e 'QQ[x,t]; ideal(t^2 - 4*x^2)'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Also give a basis of the polynomial solutions up to this total degree
    #[arg(long, value_name = "DEGREE")]
    polynomial_solutions: Option<u32>,
    /// Also say whether the system is controllable, and give a potential and the conditions on right sides
    #[arg(long)]
    potential: bool,
    /// The unknown functions in order [default: those that are differentiated]
    #[arg(long, value_name = "NAMES")]
    unknowns: Option<String>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: DecompositionArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Answer, Failure> {
    let reader = EquationReader::new()
        .with_unknowns(args.unknowns.unwrap_or_default())
        .with_inputs(args.potential);
    let equations = args.input.read_equations(reader, session)?;
    if args.potential && equations.right_sides().iter().any(|side| !side.is_zero()) {
        note("the potential leaves the right sides aside; list a control input with `--unknowns`");
    }
    let options = args.method.options(&left_sides(&equations), session)?;
    let asked = PdeOptions::new().with_potential(args.potential);
    let asked =
        args.polynomial_solutions.into_iter().fold(asked, PdeOptions::with_polynomial_solutions);
    let solutions = crate::solve_equations(&equations, &asked, &options)?;
    let report = crate::solutions_report(&equations, &solutions, &options)?;
    Ok(Answer::yes_or_no(solutions.obstruction.is_none(), report))
}
