//! One list of operators for several components, none of which lies in another.
//!
//! Let hᵢ lie in every prime but Pᵢ, and let Nᵢₖ be the k-th operator at Pᵢ, or 0 past the last. Modulo
//! Pᵢ the operator Dₖ = Σᵢ hᵢ Nᵢₖ is hᵢ Nᵢₖ, and hᵢ is no zero divisor there. So every Dₖ sends f into
//! the intersection of the primes exactly when every Nᵢₖ sends it into Pᵢ.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Component, DiffOp, Evidence, Ideal, Polynomial, PolynomialRing, Rationals, Ring, Submodule,
};
use noetherian_formats::Description;

use super::apply::{check_operators, simplify};
use super::inverse::{descriptions, establish};
use crate::{Context, Error, Input, Options, Result, decompose};

/// Operators that send f into the intersection of some primes exactly when f lies in an ideal or
/// module with those associated primes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MergedOperators {
    primes: Vec<Submodule>,
    operators: Vec<DiffOp>,
    evidence: Evidence,
}

impl MergedOperators {
    /// The primes, each as its reduced Gröbner basis.
    pub fn primes(&self) -> &[Submodule] {
        &self.primes
    }

    /// The operators: as many as the most at one prime.
    pub fn operators(&self) -> &[DiffOp] {
        &self.operators
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }
}

/// One list of operators for the components of all the inputs, which must share their ring. Each is
/// a stored result, `P` with `L`, or a subject: whole, or its component at `P`.
///
/// ```
/// let input = noetherian::read("x^2*(y - 1)^3")?;
/// let merged = noetherian::merge(&input, &[], &noetherian::Options::new())?;
/// assert_eq!((merged.primes().len(), merged.operators().len()), (2, 3));
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn merge(input: &Input, others: &[Input], options: &Options) -> Result<MergedOperators> {
    let options = &*options.over(input)?;
    let (mut components, mut evidence) = (Vec::new(), Evidence::proved());
    for part in [input].into_iter().chain(others) {
        if part.variables() != input.variables() || part.rank() != input.rank() {
            return Err(Error::Invalid("the inputs differ in their ring or their rank".into()));
        }
        if part.system_in_field().is_ok() && part.prime().is_none() && part.operators()?.is_none() {
            let whole = decompose(part, options)?;
            evidence = evidence.and(whole.evidence());
            components.extend(whole.components().iter().map(|found| {
                (found.associated_prime().component().clone(), found.operators().to_vec())
            }));
        } else {
            let (given, theirs) = descriptions(part, options)?;
            evidence = evidence.and(&theirs);
            components.extend(establish(&given, options)?);
        }
    }
    combine(input, components, evidence, options.context())
}

/// The same for primes with operators in the ring of the input, as `noethOpsFromComponents` takes
/// them. The lists of equal primes are joined. A prime that contains another is an error.
pub fn merge_components(
    input: &Input,
    components: &[Description],
    options: &Options,
) -> Result<MergedOperators> {
    let options = &*options.over(input)?;
    if components.iter().any(|part| part.prime.variables() != input.variables().len()) {
        return Err(Error::Invalid("a prime belongs to another ring".into()));
    }
    combine(input, establish(components, options)?, Evidence::proved(), options.context())
}

fn combine(
    input: &Input,
    components: Vec<(Component, Vec<DiffOp>)>,
    mut evidence: Evidence,
    context: &Context,
) -> Result<MergedOperators> {
    let (mut primes, mut lists) = (Vec::<GroebnerBasis>::new(), Vec::<Vec<DiffOp>>::new());
    for (component, operators) in components {
        check_operators(input, &operators)?;
        let prime = GroebnerBasis::rational(component.prime(), context)?;
        evidence = evidence.and(component.evidence()).and(prime.evidence());
        match primes.iter().position(|known| known.generators() == prime.generators()) {
            Some(index) => lists[index].extend(operators),
            None => {
                primes.push(prime);
                lists.push(operators);
            }
        }
    }
    let factors = (0..primes.len()).map(|index| separator(input, &primes, index, context));
    let factors: Vec<Polynomial> = factors.collect::<Result<_>>()?;
    let merged = |k: usize| {
        if lists.iter().all(|list| list.get(k) == lists[0].get(k)) {
            return Ok(lists[0][k].clone());
        }
        let parts = lists.iter().zip(&factors).filter_map(|(list, h)| Some((list.get(k)?, h)));
        let zero = DiffOp::from_terms(&Rationals, []);
        let sum = parts.fold(zero, |sum, (a, h)| sum.add(&Rationals, &a.mul(&Rationals, h)));
        let terms = sum.terms().iter().map(|(m, c)| Ok((m.clone(), simplify(input.field(), c)?)));
        Ok(DiffOp::from_terms(&Rationals, terms.collect::<Result<Vec<_>>>()?))
    };
    let count = lists.iter().map(Vec::len).max().unwrap_or(0);
    let operators = (0..count).map(merged).collect::<Result<_>>()?;
    let normal = |f: &Polynomial| input.field().normalize(f.clone());
    let primes = primes.iter().map(|p| p.with_generators(p.generators().iter().map(normal)));
    Ok(MergedOperators { primes: primes.collect(), operators, evidence })
}

/// A product of short generators that lies in every prime but the one at `index`.
fn separator(
    input: &Input,
    primes: &[GroebnerBasis],
    index: usize,
    context: &Context,
) -> Result<Polynomial> {
    context.report("separating the components", index as u64)?;
    let mut factors: Vec<Polynomial> = Vec::new();
    for other in primes[..index].iter().chain(&primes[index + 1..]) {
        if first(&factors, |f| contains(other, f, context))?.is_some() {
            continue;
        }
        let mut candidates = other.generators().to_vec();
        candidates.sort_by_key(|f| (f.degree(), f.terms().len()));
        let outside = first(&candidates, |f| Ok(!contains(&primes[index], f, context)?))?;
        let outside = outside.ok_or_else(|| embedded(input, &primes[index]))?;
        factors.push(input.field().normalize(outside.clone()));
    }
    let ring = PolynomialRing::new(&Rationals, input.variables().len());
    factors.iter().try_fold(ring.one(), |h, f| {
        context.checkpoint()?;
        simplify(input.field(), &ring.mul(&h, f))
    })
}

fn first(
    list: &[Polynomial],
    test: impl Fn(&Polynomial) -> Result<bool>,
) -> Result<Option<&Polynomial>> {
    list.iter().find_map(|f| test(f).map(|holds| holds.then_some(f)).transpose()).transpose()
}

/// Whether `f` lies in the prime, over the field of the context.
fn contains(prime: &GroebnerBasis, f: &Polynomial, context: &Context) -> Result<bool> {
    prime.contains(&Rationals, std::slice::from_ref(f), context)
}

fn embedded(input: &Input, prime: &GroebnerBasis) -> Error {
    let text = |f: &Polynomial| input.variables().polynomial(&input.field().normalize(f.clone()));
    Error::Invalid(format!(
        "the prime ({}) is embedded, so no operators with values in the radical describe the \
         input; `decompose` gives a list for each prime",
        Vec::from_iter(prime.generators().iter().map(text)).join(", ")
    ))
}
