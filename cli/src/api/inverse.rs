//! From an input with operators back to the ideal, and the proof that operators are right.

use noetherian_algebra_core::engine::{self, Verdict};
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{Component, DependentSet, DiffOp, Evidence, Rational, Submodule};
use noetherian_decomposition::{ComponentOptions, check_prime};
use noetherian_formats::Description;
use noetherian_inverse::{ideal_from_components, ideal_from_hilbert_point};

use crate::{Error, HilbertPoint, Input, Options, Result, component, operators};

/// The ideal or module that the input describes: by `P` and `L`, by a stored result, or, for a
/// subject without operators, as its component at `P`.
pub fn ideal(input: &Input, options: &Options) -> Result<GroebnerBasis<Rational>> {
    let options = &*options.over(input)?;
    if let Some(point) = input.hilbert_point() {
        return ideal_from_hilbert_point(&prime_alone(input, options)?, point, options.context());
    }
    let (descriptions, evidence) = descriptions(input, options)?;
    let shape = (input.variables().len(), input.rank());
    let basis =
        ideal_from_components(&establish(&descriptions, options)?, shape, options.context())?;
    let evidence = evidence.and(basis.evidence());
    Ok(basis.with_evidence(evidence))
}

/// The point of the punctual Hilbert scheme of the subject, or of its component at `P`.
pub fn hilbert_point(input: &Input, options: &Options) -> Result<HilbertPoint> {
    let options = &*options.over(input)?;
    noetherian_strategy_hilbert::hilbert_point(
        input.exact_in_field()?,
        &component(input, options)?,
        options.context(),
    )
}

/// Proves or refutes that `operators` are Noetherian operators of the subject, which must be
/// primary, or of its component at `P`.
pub fn verify(input: &Input, operators: &[DiffOp], options: &Options) -> Result<Verdict> {
    Ok(verify_with_evidence(input, operators, options)?.0)
}

/// As [`verify`], with the claims of the verdict that are not proved.
pub fn verify_with_evidence(
    input: &Input,
    operators: &[DiffOp],
    options: &Options,
) -> Result<(Verdict, Evidence)> {
    let options = &*options.over(input)?;
    let (component, context) = (component(input, options)?, options.context());
    let verdict = engine::verify(input.exact_in_field()?, &component, operators, context)?;
    let evidence = match verdict {
        Verdict::Dependent { .. } | Verdict::Incomplete { .. } if !context.certify() => {
            Evidence::checked("the operators are no basis")
        }
        _ => Evidence::proved(),
    };
    Ok((verdict, evidence.and(component.evidence())))
}

/// The primes with operators that the input holds, or else those of its subject with their
/// evidence.
pub(crate) fn descriptions(
    input: &Input,
    options: &Options,
) -> Result<(Vec<Description>, Evidence)> {
    if input.system_in_field().is_err() || input.operators()?.is_some() {
        return Ok((input.descriptions()?, Evidence::proved()));
    }
    let found = operators(input, options)?;
    match (found.prime(), found.exact_operators()) {
        (Some(prime), Some(list)) => {
            let dependent = Some(found.dependent_set().clone());
            let description = Description::new(prime.clone(), dependent, list.to_vec());
            Ok((vec![description], found.evidence().clone()))
        }
        _ => Err(Error::Unsupported("only exact operators can be turned into an ideal".into())),
    }
}

/// Checks the prime of each description.
pub(crate) fn establish(
    descriptions: &[Description],
    options: &Options,
) -> Result<Vec<(Component, Vec<DiffOp>)>> {
    let establish = |part: &Description| {
        Ok((checked(&part.prime, part.dependent.as_ref(), options)?, part.operators.clone()))
    };
    descriptions.iter().map(establish).collect()
}

/// The prime `P`, checked without regard to a subject.
pub(crate) fn prime_alone(input: &Input, options: &Options) -> Result<Component> {
    let missing = || {
        Error::Invalid(
            "the input has no prime: write it as in `P = ideal(x, y)`, or pass `--prime`".into(),
        )
    };
    checked(input.prime().ok_or_else(missing)?, input.dependent_set(), options)
}

pub(super) fn checked(
    prime: &Submodule,
    dependent: Option<&DependentSet>,
    options: &Options,
) -> Result<Component> {
    let choices = ComponentOptions::new().with_trust(options.trust);
    let choices =
        dependent.cloned().into_iter().fold(choices, ComponentOptions::with_dependent_set);
    check_prime(prime, &choices, options.context())
}
