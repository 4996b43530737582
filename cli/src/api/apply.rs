//! Operators applied to a polynomial or a vector.

use noetherian_algebra_core::{
    CoefficientField, Complex, Complexes, DiffOp, Ideal, Polynomial, Rational, Submodule, System,
};

use super::inverse::descriptions;
use crate::{AtPoint, Error, Input, Options, Result};

/// Some operators, and the value of each on one polynomial or vector.
#[derive(Clone, Debug, PartialEq)]
pub struct Values<E = Rational> {
    operators: Vec<DiffOp>,
    values: Vec<Polynomial<E>>,
}

impl<E> Values<E> {
    /// The operators that were applied.
    pub fn operators(&self) -> &[DiffOp] {
        &self.operators
    }

    /// Their values, in the same order.
    pub fn values(&self) -> &[Polynomial<E>] {
        &self.values
    }
}

/// The values on `element`, such as [`Input::parse_element`] gives, of the operators `L`, or of all
/// those of a stored result, or else of the Noetherian operators of the subject.
///
/// ```
/// use noetherian::{AtPoint, Options};
///
/// let input = noetherian::read("R = QQ[x,y]; L = {y*dx + dy}")?;
/// let answer = noetherian::apply(&input, &input.parse_element("x*y")?, &Options::new())?;
/// let AtPoint::Exact(answer) = answer else { unreachable!() };
/// assert_eq!(input.variables().polynomial(&answer.values()[0]), "y^2+x");
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn apply(
    input: &Input,
    element: &System,
    options: &Options,
) -> Result<AtPoint<Values, Values<Complex>>> {
    let operators = match input.operators()? {
        Some(given) => given.to_vec(),
        None => descriptions(input, options)?.0.into_iter().flat_map(|d| d.operators).collect(),
    };
    apply_operators(input, &operators, element, options)
}

/// The values of these operators on `element`, in the ring of the input and over its field. In
/// characteristic p the derivatives are divided powers.
pub fn apply_operators(
    input: &Input,
    operators: &[DiffOp],
    element: &System,
    options: &Options,
) -> Result<AtPoint<Values, Values<Complex>>> {
    check_operators(input, operators)?;
    let (field, context, operators) = (input.field(), options.context(), operators.to_vec());
    if let Some(element) = element.exact() {
        let (f, prime_field) = (only(element, input)?, field.prime_field());
        let value = |operator| {
            context.checkpoint()?;
            simplify(field, &prime_field.apply(operator, &f)?)
        };
        let values = operators.iter().map(value).collect::<Result<_>>()?;
        return Ok(AtPoint::Exact(Values { operators, values }));
    }
    if !field.is_rationals() {
        return Err(Error::Invalid(format!("a floating-point number does not lie in {field}")));
    }
    let f = only(&element.to_complex()?, input)?;
    let value = |operator: &DiffOp| {
        context.checkpoint()?;
        let value = operator.over(&Complexes)?.apply(&Complexes, &f);
        if value.terms().iter().all(|(_, c)| c.is_finite()) {
            return Ok(value);
        }
        Err(Error::GaveUp("a value is too large for floating point; use fractions".into()))
    };
    let values = operators.iter().map(value).collect::<Result<_>>()?;
    Ok(AtPoint::Approximate(Values { operators, values }))
}

/// Fails unless the operators act on the input's free module, and differentiate by no constant.
pub(super) fn check_operators(input: &Input, operators: &[DiffOp]) -> Result<()> {
    let (names, terms) = (input.variables(), operators.iter().flat_map(DiffOp::terms));
    Submodule::ideal(names.len(), terms.clone().map(|(_, c)| c.clone())).validate()?;
    if terms.clone().any(|(m, _)| m.variables() != names.len() || m.row() >= input.rank()) {
        return Err(Error::Invalid("an operator does not fit the variables or the rank".into()));
    }
    match DiffOp::differentiated(operators, names.len()).pop() {
        Some(last) if last >= names.coordinates().len() => Err(Error::Invalid(format!(
            "an operator differentiates by {}, which is a constant of the field",
            names.names()[last]
        ))),
        _ => Ok(()),
    }
}

/// The one polynomial or vector in `element`.
fn only<E: Clone>(element: &Submodule<E>, input: &Input) -> Result<Polynomial<E>> {
    element.validate()?;
    let (given, needed) = (element.rank(), input.rank());
    match element.generators() {
        [] => Ok(Polynomial::zero()),
        [f] if given == needed && element.variables() == input.variables().len() => Ok(f.clone()),
        [_] if given != needed => Err(Error::Invalid(format!(
            "the argument has length {given}, but the operators act on vectors of length {needed}"
        ))),
        _ => Err(Error::Invalid("operators act on one polynomial or vector of the ring".into())),
    }
}

/// The same element, not a multiple of it: reduced by the minimal polynomials unless that would
/// take a denominator.
pub(super) fn simplify(field: &CoefficientField, f: &Polynomial) -> Result<Polynomial> {
    let has_number_as_lead = |(index, (_, minimal)): (usize, (&str, &Polynomial))| {
        let z = field.parameters().len() + index;
        let degree = minimal.degree_in(z);
        minimal.monomials().all(|m| m.exponent(z) < degree || m.degree() == degree)
    };
    let reduced = field.reduce(f)?;
    if reduced.is_zero() || field.algebraic().enumerate().all(has_number_as_lead) {
        return Ok(reduced);
    }
    field.prime_field().reduce(f)
}
