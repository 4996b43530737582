//! `noetherian ideal`.

use std::path::PathBuf;

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Evidence, Ideal, NoetherianOperators, Rational, Submodule};
use noetherian_formats::{Description, Report};
use noetherian_inverse::{
    change_coordinates, few_generators, ideal_from_components, ideal_from_hilbert_point,
    intersection_operators, join, symbolic_power,
};

use crate::api::inverse::{descriptions, establish, prime_alone};
use crate::api::report::operators::{ideal_report, primitive};
use crate::api::substitution::substituted;
use crate::app::{Failure, InputArgs, Session};
use crate::{Error, Input, Options};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  noetherian ideal -e 'R = QQ[x,y,t]; P = ideal(x,y); L = {t*dx + dy}'\n  \
    noetherian operators -e 'x^2, y^2 - x*t' --format json | noetherian ideal - --minimal"
)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    construction: Construction,
    /// A short list of generators, in place of the reduced Gröbner basis
    #[arg(long, help_heading = "Result")]
    minimal: bool,
    /// Also a minimal set of operators of the result at each prime
    #[arg(long, help_heading = "Result", conflicts_with = "source")]
    with_operators: bool,
    /// Skip the check that P is prime
    #[arg(long, help_heading = "Result")]
    trust: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Constructions")]
struct Construction {
    /// The ideal at P of this point of the punctual Hilbert scheme, such as 'hx - t*hy, hy^2'
    #[arg(long, value_name = "POLYNOMIALS", group = "source", allow_hyphen_values = true)]
    hilbert_point: Option<String>,
    /// This symbolic power of P
    #[arg(long, value_name = "EXPONENT", group = "source")]
    symbolic_power: Option<u32>,
    /// The join of the ideal, or else of P, with the ideal of these generators
    #[arg(long, value_name = "POLYNOMIALS", group = "source", allow_hyphen_values = true)]
    join: Option<String>,
    /// Intersect with what this file describes by operators; may be repeated
    #[arg(long, value_name = "FILE", conflicts_with = "source")]
    intersect: Vec<PathBuf>,
    /// Carry the operators through these linear images of the variables, such as 'x+y, y, t'
    #[arg(long, value_name = "POLYNOMIALS", conflicts_with = "source", allow_hyphen_values = true)]
    substitute: Option<String>,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Report, Failure> {
    let input = args.input.read_without(&["point"], session)?;
    let Construction { hilbert_point, symbolic_power, join, .. } = &args.construction;
    if join.is_some() {
        let idle: &[&str] = if joined(&input).ok() == input.prime() {
            &["dependent"]
        } else {
            &["prime", "dependent"]
        };
        args.input.note_idle(idle, "on the join of the ideal");
    } else if hilbert_point.is_some() || symbolic_power.is_some() {
        args.input.note_idle(&["ideal"], "on a construction from P");
    } else if input.system_in_field().is_ok() && matches!(input.operators(), Ok(Some(_))) {
        args.input.note_idle(&["ideal"], "where the input has operators L");
    }
    let options = session.options().with_trust(args.trust).over(&input)?.into_owned();
    let context = options.context();
    let mut found: Option<Vec<NoetherianOperators>> = None;
    let mut evidence = Evidence::proved();
    let basis = match args.construction.without_operators(&input, &options)? {
        Some(basis) => basis,
        None => {
            let (parts, given) = args.construction.descriptions(&input, &options, session)?;
            let components = establish(&parts, &options)?;
            evidence = given;
            if args.with_operators {
                found = Some(intersection_operators(&components, input.rank(), context)?);
            }
            ideal_from_components(&components, (input.variables().len(), input.rank()), context)?
        }
    };
    let generators =
        if args.minimal { few_generators(&basis, context)? } else { primitive(&basis) };
    let evidence = evidence.and(basis.evidence());
    Ok(ideal_report(generators, found, evidence, &input, &options)?)
}

impl Construction {
    /// The result, if it does not come from operators in the input.
    fn without_operators(
        &self,
        input: &Input,
        options: &Options,
    ) -> Result<Option<GroebnerBasis<Rational>>, Error> {
        let (names, context) = (input.variables(), options.context());
        let basis = if let Some(text) = &self.hilbert_point {
            let point =
                names.with_partners('h').parse_ideal(text).map_err(within("--hilbert-point"))?;
            ideal_from_hilbert_point(&prime_alone(input, options)?, &point, context)
        } else if let Some(exponent) = self.symbolic_power {
            symbolic_power(&prime_alone(input, options)?, exponent, context)
        } else if let Some(text) = &self.join {
            join(joined(input)?, &names.parse_ideal(text).map_err(within("--join"))?, context)
        } else if input.hilbert_point().is_some()
            && self.intersect.is_empty()
            && self.substitute.is_none()
        {
            crate::ideal(input, options)
        } else {
            return Ok(None);
        };
        basis.map(Some)
    }

    fn descriptions(
        &self,
        input: &Input,
        options: &Options,
        session: &Session,
    ) -> Result<(Vec<Description>, Evidence), Failure> {
        let (mut parts, mut evidence) = descriptions(input, options)?;
        for path in &self.intersect {
            let (more, theirs) = descriptions(&session.read_beside(input, path)?, options)?;
            parts.extend(more);
            evidence = evidence.and(&theirs);
        }
        if let Some(text) = &self.substitute {
            let images = input.variables().parse_ideal(text).map_err(within("--substitute"))?;
            for part in &mut parts {
                let (prime, operators) = if input.field().is_rationals() {
                    change_coordinates(&part.prime, &part.operators, images.generators())?
                } else {
                    substituted(part, images.generators(), input, options)?
                };
                *part = Description::new(prime, None, operators);
            }
        }
        Ok((parts, evidence))
    }
}

/// The first ideal of a join: the subject, or else `P`, which a matrix may have served to build.
fn joined(input: &Input) -> Result<&Submodule, Error> {
    match input.prime() {
        Some(prime) if input.subject_is_last_matrix() || input.system_in_field().is_err() => {
            Ok(prime)
        }
        _ => input.exact_in_field(),
    }
}

fn within(option: &'static str) -> impl Fn(Error) -> Error {
    move |error| Error::Invalid(format!("in `{option}`: {error}"))
}
