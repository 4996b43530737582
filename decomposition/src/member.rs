//! Membership, with the operator that refutes it.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Context, DiffOp, Error, Evidence, Flat, Ideal, Polynomial, Rationals, Result, Submodule,
};

use crate::operators;
use crate::primes::{ASSOCIATED, AssociatedPrime, Filtration};
use crate::race::{Route, race};
use crate::spectrum::isolated_primes;
use crate::split::Substitution;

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
    if let Some(flat) = Flat::of(context, module.variables())? {
        return over_field(module, f, &flat, context);
    }
    context.for_input(f).for_ideal(module).retry(|context| {
        let mut direct = |context: &Context| by_basis(module, f, context).map(Some);
        let mut split = |context: &Context| by_splitting(module, f, context);
        let mut routes: Vec<(u64, Route<_>)> = vec![(8, &mut direct)];
        if module.rank() == 1 && !context.certify() {
            routes.push((2, &mut split));
        }
        race(routes, context)?.ok_or(Error::Unlucky)
    })
}

type Answer = (Membership, Evidence);

/// The answer over another field than Q.
fn over_field(
    module: &Submodule,
    f: &Polynomial,
    flat: &Flat,
    context: &Context,
) -> Result<Answer> {
    if !flat.has_constants() {
        return member_with_evidence(
            &flat.generators(module)?,
            &context.field().reduce(f)?,
            flat.context(),
        );
    }
    let evidence = if context.certify() {
        let basis = GroebnerBasis::rational(module, context)?;
        basis
            .contains(&Rationals, std::slice::from_ref(f), context)?
            .then(|| basis.evidence().clone())
    } else {
        let context = &context.for_input(f).for_ideal(module);
        let field = &context.prime(&mut context.random("a sample of the field"));
        let image = |module: &Submodule| Flat::images(module, field, context);
        let basis = GroebnerBasis::new(field, &image(module)?, context)?;
        let is_member = basis.contains(
            field,
            image(&module.with_generators([f.clone()]))?.generators(),
            context,
        )?;
        is_member.then(|| {
            Evidence::checked("membership at a random sample is membership over the field")
        })
    };
    if let Some(evidence) = evidence {
        return Ok((Membership::Member, evidence));
    }
    for part in crate::decompose(module, context)?.components() {
        let basis = GroebnerBasis::trusted(&Rationals, flat.open(part.component())?.prime())?;
        let part = (part.associated_prime().clone(), part.operators().to_vec());
        if let Some(answer) = refutation(part, &basis, f, flat.context())? {
            return Ok(answer);
        }
    }
    Err(Error::Unlucky)
}

fn by_basis(module: &Submodule, f: &Polynomial, context: &Context) -> Result<Answer> {
    let basis = GroebnerBasis::rational(module, context)?;
    if basis.contains(&Rationals, std::slice::from_ref(f), context)? {
        return Ok((Membership::Member, basis.evidence().clone()));
    }
    let filtration = Filtration::from_basis(module, basis, context)?;
    for steps in filtration.descend(context) {
        for step in steps? {
            let part = operators::at_prime(&filtration, &step, None, &context.without_budget())?;
            if let Some(answer) = refutation(part, &step.basis, f, context)? {
                return Ok(answer);
            }
        }
    }
    Err(Error::Unlucky)
}

/// The answer for an ideal with defined variables, or for a complete intersection.
fn by_splitting(ideal: &Submodule, f: &Polynomial, context: &Context) -> Result<Option<Answer>> {
    let substitution = Substitution::new(ideal, context)?;
    if substitution.is_worthwhile() {
        let basis = GroebnerBasis::rational(&substitution.ideal, context)?;
        if basis.contains(&Rationals, &[substitution.image(f, context)?], context)? {
            return Ok(Some((Membership::Member, basis.evidence().clone())));
        }
    }
    let Some(primes) = isolated_primes(ideal, context)? else { return Ok(None) };
    for prime in primes.with_bases(context)? {
        let basis = GroebnerBasis::trusted(&Rationals, prime.component().prime())?;
        let part = operators::at_isolated_prime(ideal, &prime, None, &context.without_budget())?;
        if let Some(answer) = refutation(part, &basis, f, context)? {
            return Ok(Some(answer));
        }
    }
    Ok(Some((Membership::Member, Evidence::checked(ASSOCIATED))))
}

/// The answer "no", if one of the operators does not send f into the prime, which has this basis.
fn refutation(
    (prime, operators): (AssociatedPrime, Vec<DiffOp>),
    basis: &GroebnerBasis,
    f: &Polynomial,
    context: &Context,
) -> Result<Option<Answer>> {
    let images: Vec<_> =
        operators.iter().map(|a| context.field().apply(a, f)).collect::<Result<_>>()?;
    let values = basis.normal_forms(&Rationals, &images, context)?;
    Ok(operators.into_iter().zip(values).find(|(_, v)| !v.is_zero()).map(|(operator, value)| {
        let evidence = prime.component().evidence().clone();
        (Membership::NotMember(Box::new(Witness { prime, operator, value })), evidence)
    }))
}
