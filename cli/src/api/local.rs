//! From an input with a point to its local structure, exactly or in floating point as it is written.

use noetherian_algebra_core::{Complex, Ideal, Polynomial, Submodule, System};
use noetherian_dualspace::{DualSpace, EmbeddedTest, Embedding, Germ, InitialIdeal, Scalar};

use super::general_point::prove_general;
use crate::{Context, Error, Input, Options, Result};

/// A result in the numbers of the input.
#[derive(Clone, Debug)]
pub enum AtPoint<E, A> {
    /// The coefficients and the point are exact, and so is the result.
    Exact(E),
    /// Something is floating point. The result holds at a refined point.
    Approximate(A),
}

/// Which dual space is wanted. The default is the one that the script asks for, or else the
/// whole dual space of the subject.
#[derive(Clone, Debug, Default)]
pub struct DualOptions {
    degree: Option<u32>,
    eliminated: Option<Vec<usize>>,
    colon: Option<System>,
    is_whole: bool,
}

impl DualOptions {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps all functionals, whatever degree the script names.
    #[must_use]
    pub fn whole(self) -> Self {
        Self { degree: None, eliminated: None, is_whole: true, ..self }
    }

    /// Keeps the functionals of order at most `degree`.
    #[must_use]
    pub fn with_degree(self, degree: u32) -> Self {
        Self { degree: Some(degree), eliminated: None, ..self }
    }

    /// Keeps the functionals of order at most `degree` in the variables with these indices.
    #[must_use]
    pub fn with_elimination(self, variables: Vec<usize>, degree: u32) -> Self {
        Self { degree: Some(degree), eliminated: Some(variables), ..self }
    }

    /// Takes the colon of the subject by an ideal. One vector, such as [`Input::parse_element`]
    /// makes of a list, stands for the ideal of its entries.
    #[must_use]
    pub fn with_colon(self, divisor: impl Into<System>) -> Self {
        Self { colon: Some(divisor.into()), ..self }
    }

    fn apply<E: Scalar>(&self, germ: &Germ<E>, context: &Context) -> Result<DualSpace<E>> {
        match (&self.eliminated, self.degree) {
            (Some(variables), Some(degree)) => germ.eliminating_dual(variables, degree, context),
            (_, Some(degree)) => germ.truncated_dual(degree, context),
            (_, None) => germ.dual(context),
        }
    }
}

/// Asks a germ of either kind the same question.
macro_rules! ask {
    ($either:expr, |$germ:ident| $question:expr) => {
        Ok(match $either {
            AtPoint::Exact($germ) => AtPoint::Exact($question?),
            AtPoint::Approximate($germ) => AtPoint::Approximate($question?),
        })
    };
}

/// The dual space of the subject at the point `p`, or a part of it.
pub fn dual(
    input: &Input,
    which: &DualOptions,
    options: &Options,
) -> Result<AtPoint<DualSpace, DualSpace<Complex>>> {
    let options = &*options.over(input)?;
    let mut which = which.clone();
    if which.degree.is_none() && !which.is_whole {
        (which.degree, which.eliminated) =
            (input.degree()?, input.eliminated().map(<[usize]>::to_vec));
    }
    which.colon = which.colon.or_else(|| input.divisor().cloned());
    ask!(germ(input, which.colon.as_ref())?, |germ| which.apply(&germ, options.context()))
}

/// The Noetherian operators of the component through the point `p`, evaluated there.
pub fn specialize(
    input: &Input,
    options: &Options,
) -> Result<AtPoint<DualSpace, DualSpace<Complex>>> {
    let options = &*options.over(input)?;
    let (dependent, context) = (input.dependent_set(), options.context());
    Ok(match germ(input, None)? {
        AtPoint::Exact(germ) if context.certify() => {
            let space = germ.specialize(dependent, context)?;
            AtPoint::Exact(prove_general(space, input, context)?)
        }
        AtPoint::Exact(germ) => AtPoint::Exact(germ.specialize(dependent, context)?),
        AtPoint::Approximate(germ) => AtPoint::Approximate(germ.specialize(dependent, context)?),
    })
}

/// The local initial ideal of the subject at the point `p`.
pub fn corners(
    input: &Input,
    options: &Options,
) -> Result<AtPoint<InitialIdeal, InitialIdeal<Complex>>> {
    let options = &*options.over(input)?;
    if input.asks_standard_basis() {
        return standard_basis(input, options);
    }
    ask!(germ(input, None)?, |germ| germ.corners(options.context()))
}

/// The local initial ideal of the subject at the point `p`, with a standard basis.
pub fn standard_basis(
    input: &Input,
    options: &Options,
) -> Result<AtPoint<InitialIdeal, InitialIdeal<Complex>>> {
    let options = &*options.over(input)?;
    ask!(germ(input, None)?, |germ| germ.standard_basis(options.context()))
}

/// Whether the point `p` is an embedded component of the subject.
pub fn embedded(input: &Input, test: EmbeddedTest, options: &Options) -> Result<Embedding> {
    let options = &*options.over(input)?;
    match germ(input, None)? {
        AtPoint::Exact(germ) => germ.embedded(test, options.context()),
        AtPoint::Approximate(germ) => germ.embedded(test, options.context()),
    }
}

fn germ(input: &Input, colon: Option<&System>) -> Result<AtPoint<Germ, Germ<Complex>>> {
    let system = input.system_in_field()?;
    let (point, digits) = input.point()?.zip(input.decimal_point()?).ok_or_else(|| {
        Error::Invalid("no point was given: pass `--point`, or write `p = point{{..}}`".into())
    })?;
    if !input.field().is_rationals() {
        let germ = Germ::in_field(input.exact_in_field()?, point, input.field())?;
        return Ok(AtPoint::Exact(match colon.map(System::exact) {
            None => germ,
            Some(Some(divisor)) => germ.colon_by_ideal(&generators(divisor)?)?,
            Some(None) => {
                return Err(Error::Invalid(format!(
                    "a floating-point number does not lie in {}",
                    input.field()
                )));
            }
        }));
    }
    point.validate(system.variables())?;
    Ok(match (system.exact(), point.exact(), colon.map(System::exact)) {
        (Some(ideal), Some(point), None) => AtPoint::Exact(Germ::exact(ideal, point)?),
        (Some(ideal), Some(point), Some(Some(divisor))) => {
            AtPoint::Exact(Germ::exact(ideal, point)?.colon_by_ideal(&generators(divisor)?)?)
        }
        _ => {
            let germ = Germ::from_decimals(input.decimal_system()?, digits)?;
            AtPoint::Approximate(match colon {
                Some(divisor) => {
                    germ.colon_by_decimal_ideal(generators(&divisor.to_decimals()?)?)?
                }
                None => germ,
            })
        }
    })
}

/// The generators of an ideal, which may be listed as the entries of one vector.
fn generators<E: Clone>(ideal: &Submodule<E>) -> Result<Vec<Polynomial<E>>> {
    match (ideal.rank(), ideal.generators()) {
        (1, all) | (_, all @ []) => Ok(all.to_vec()),
        (rank, [list]) => Ok((0..rank).map(|row| list.entry(row)).collect()),
        _ => Err(Error::Invalid("the colon is taken by an ideal, not by a module".into())),
    }
}
