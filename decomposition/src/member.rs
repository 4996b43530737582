//! Membership, with the operator that refutes it.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Context, DiffOp, Error, Evidence, Ideal, Polynomial, Rationals, Result, Submodule,
};

use crate::operators;
use crate::primes::{AssociatedPrime, Filtration};

/// Whether a polynomial or a vector lies in an ideal or a submodule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Membership {
    /// It does.
    Member,
    /// It does not.
    NotMember(Box<Witness>),
}

/// An operator that sends the whole submodule into a prime, but not the vector in question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    prime: AssociatedPrime,
    operator: DiffOp,
    value: Polynomial,
}

impl Witness {
    /// The associated prime at which the vector fails.
    pub fn associated_prime(&self) -> &AssociatedPrime {
        &self.prime
    }

    /// The first operator of the [decomposition](crate::decompose) that the vector fails.
    pub fn operator(&self) -> &DiffOp {
        &self.operator
    }

    /// The operator applied to the vector, as its normal form modulo the prime. It is not zero.
    pub fn value(&self) -> &Polynomial {
        &self.value
    }
}

/// Decides whether `f` lies in an ideal or a submodule. Only for "no" is the input decomposed.
pub fn member(module: &Submodule, f: &Polynomial, context: &Context) -> Result<Membership> {
    Ok(member_with_evidence(module, f, context)?.0)
}

/// As [`member`], with the claims of the answer that are not proved.
pub fn member_with_evidence(
    module: &Submodule,
    f: &Polynomial,
    context: &Context,
) -> Result<(Membership, Evidence)> {
    module.validate()?;
    if module.with_generators([f.clone()]).validate().is_err() {
        return Err(Error::Invalid(format!(
            "the vector to test does not lie in the free module of rank {} in {} variables",
            module.rank(),
            module.variables()
        )));
    }
    context.for_input(f).for_ideal(module).retry(|context| decide(module, f, context))
}

fn decide(module: &Submodule, f: &Polynomial, context: &Context) -> Result<(Membership, Evidence)> {
    let basis = GroebnerBasis::rational(module, context)?;
    if basis.contains(&Rationals, std::slice::from_ref(f), context)? {
        return Ok((Membership::Member, basis.evidence().clone()));
    }
    let filtration = Filtration::from_basis(module, basis, context)?;
    for steps in filtration.descend(context) {
        for step in steps? {
            let (prime, operators) = operators::at_prime(&filtration, &step, None, context)?;
            let images: Vec<_> = operators.iter().map(|a| a.apply(&Rationals, f)).collect();
            let values = step.basis.normal_forms(&Rationals, &images, context)?;
            if let Some((operator, value)) =
                operators.into_iter().zip(values).find(|(_, v)| !v.is_zero())
            {
                let evidence = prime.component().evidence().clone();
                let witness = Witness { prime, operator, value };
                return Ok((Membership::NotMember(Box::new(witness)), evidence));
            }
        }
    }
    Err(Error::Unlucky)
}
