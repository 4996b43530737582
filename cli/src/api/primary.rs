//! Primes, primary decompositions and radicals, by generators.

use noetherian_algebra_core::groebner::{GroebnerBasis, intersect};
use noetherian_algebra_core::{Evidence, Flat, Ideal, PrimeField, Submodule, parallel};
use noetherian_decomposition::{
    self as decomposition, DifferentialComponent, Prime, Primes, PrimesOptions, short_generators,
};
use noetherian_inverse::ideal_from_operators;

use super::local_ring::subject;
use crate::{Context, Error, Input, Options, Result};

const MEET: &str = "the components meet in the input";

/// A guess at the work of a component for each of its operators, in word-size products.
const OPERATOR: usize = 1 << 14;

/// How ideals and modules are written in an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Generators {
    /// By few and short generators, as far as those come cheaply.
    #[default]
    Short,
    /// By the reduced Gröbner basis in graded reverse lexicographic order.
    Basis,
}

/// A minimal primary decomposition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimaryDecomposition {
    components: Vec<PrimaryComponent>,
    evidence: Evidence,
}

/// A primary ideal or submodule, with its prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimaryComponent {
    prime: Prime,
    generators: Submodule,
}

/// The radical of an ideal, or of the annihilator of the quotient by a submodule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    generators: Submodule,
    evidence: Evidence,
}

impl PrimaryDecomposition {
    /// The components, by increasing codimension. The unit ideal has none.
    pub fn components(&self) -> &[PrimaryComponent] {
        &self.components
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }
}

impl PrimaryComponent {
    /// The prime, with its multiplicity in the input.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// Generators of the component.
    pub fn generators(&self) -> &Submodule {
        &self.generators
    }
}

impl Radical {
    /// Generators of the radical.
    pub fn generators(&self) -> &Submodule {
        &self.generators
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }
}

/// The associated primes of the subject with their multiplicities, or its minimal primes.
pub fn primes(input: &Input, which: &PrimesOptions, options: &Options) -> Result<Primes> {
    let options = &*options.over(input)?;
    decomposition::primes(&*subject(input, options)?, which, options.context())
}

/// The radical of the subject.
pub fn radical(input: &Input, form: Generators, options: &Options) -> Result<Radical> {
    let options = &*options.over(input)?;
    let (subject, as_basis) = (subject(input, options)?, form == Generators::Basis);
    let (generators, evidence) =
        decomposition::radical_with_evidence(&subject, as_basis, options.context())?;
    Ok(Radical { generators, evidence })
}

/// A minimal primary decomposition of the subject.
///
/// Each component is the largest primary ideal or submodule that its operators in the
/// [differential decomposition](crate::decompose) allow, which keeps the embedded ones small.
///
/// ```
/// use noetherian::{Generators, Options};
///
/// let input = noetherian::read("x^2, x*y")?;
/// let answer = noetherian::primary(&input, Generators::Short, &Options::new())?;
/// let embedded = answer.components()[1].generators();
/// assert_eq!(embedded, &input.variables().parse_ideal("y, x^2")?);
/// # Ok::<(), noetherian::Error>(())
/// ```
pub fn primary(input: &Input, form: Generators, options: &Options) -> Result<PrimaryDecomposition> {
    let options = &*options.over(input)?;
    let subject = &*subject(input, options)?;
    options.context().for_ideal(subject).retry(|context| {
        let plain =
            if context.certify() { None } else { without_operators(subject, form, context)? };
        let (components, evidence) =
            plain.map_or_else(|| from_operators(subject, form, context), Ok)?;
        if context.certify() {
            // The operators are proved to describe both the input and the components.
            return Ok(PrimaryDecomposition { components, evidence });
        }
        let field = context.prime(&mut context.random("meeting the components"));
        if components.len() > 1 && !meet_in(&field, &components, subject, context)? {
            return Err(Error::Unlucky);
        }
        Ok(PrimaryDecomposition { components, evidence: evidence.and(&Evidence::checked(MEET)) })
    })
}

type Found = (Vec<PrimaryComponent>, Evidence);

/// The decomposition of a primary input or of a radical ideal, which the primes alone give.
fn without_operators(
    subject: &Submodule,
    form: Generators,
    context: &Context,
) -> Result<Option<Found>> {
    let which = PrimesOptions::new().with_basis(form == Generators::Basis);
    let found = decomposition::primes(subject, &which, context)?;
    let component = |prime: &Prime, generators: &Submodule| PrimaryComponent {
        prime: prime.clone(),
        generators: generators.clone(),
    };
    let is_reduced = |prime: &Prime| {
        subject.rank() == 1 && !prime.is_embedded() && prime.multiplicity() == Some(1)
    };
    let components = match (found.components(), form) {
        (all, _) if all.iter().all(is_reduced) => {
            all.iter().map(|prime| component(prime, prime.generators())).collect()
        }
        ([only], Generators::Short) => {
            let (field, generators) = (context.field(), subject.generators().iter());
            let generators: Vec<_> = generators.map(|f| field.reduce(f)).collect::<Result<_>>()?;
            vec![component(only, &subject.with_generators(generators))]
        }
        ([only], Generators::Basis) => {
            vec![component(only, &GroebnerBasis::rational(subject, context)?.into_submodule())]
        }
        _ => return Ok(None),
    };
    Ok(Some((components, found.evidence().clone())))
}

fn from_operators(subject: &Submodule, form: Generators, context: &Context) -> Result<Found> {
    let answer = decomposition::decompose(subject, context)?;
    let written = |basis: &GroebnerBasis| match form {
        Generators::Short => short_generators(basis, context),
        Generators::Basis => Ok(basis.to_submodule()),
    };
    let component = |part: &DifferentialComponent| {
        let mut prime = Prime::from(part.associated_prime()).over(context.field());
        if form == Generators::Short {
            prime = prime.shortened(context)?;
        }
        if subject.rank() == 1 && part.operators().len() == 1 && !prime.is_embedded() {
            return Ok((
                PrimaryComponent { generators: prime.generators().clone(), prime },
                Evidence::proved(),
            ));
        }
        let basis =
            ideal_from_operators(part.component(), part.operators(), subject.rank(), context)?;
        Ok((PrimaryComponent { prime, generators: written(&basis)? }, basis.evidence().clone()))
    };
    let work = answer.arithmetic_multiplicity().saturating_mul(OPERATOR);
    let parts: Vec<_> =
        parallel::map(answer.components(), work, component).into_iter().collect::<Result<_>>()?;
    let evidence =
        parts.iter().map(|(_, evidence)| evidence).fold(answer.evidence().clone(), Evidence::and);
    Ok((parts.into_iter().map(|(component, _)| component).collect(), evidence))
}

/// Whether the intersection of the components is the subject, over this field.
fn meet_in(
    field: &PrimeField,
    components: &[PrimaryComponent],
    subject: &Submodule,
    context: &Context,
) -> Result<bool> {
    let subject = Flat::images(subject, field, context)?;
    let mut common = GroebnerBasis::unit(field, subject.variables(), subject.rank());
    for (done, component) in (0..).zip(components.iter().rev()) {
        context.report("checking that the components meet in the input", done)?;
        common = intersect(
            field,
            &common,
            &Flat::images(&component.generators, field, context)?,
            context,
        )?;
    }
    Ok(common == GroebnerBasis::new(field, &subject, context)?)
}
