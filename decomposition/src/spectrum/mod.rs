//! The associated or the minimal primes, each by generators that need not be a Gröbner basis.

mod embedded;
mod routes;
mod tidy;

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    CoefficientField, Component, Context, DependentSet, Evidence, Flat, Ideal, Rationals, Result,
    Submodule, parallel,
};
use routes::minimal;
pub(crate) use routes::{Outcome, associated, isolated_primes};
pub use tidy::short_generators;

use crate::primes::{ASSOCIATED, AssociatedPrime, MINIMAL, contracted, isolated_components, order};

/// Which primes [`primes`] finds, and how it writes them.
#[derive(Clone, Debug, Default)]
pub struct PrimesOptions {
    minimal: bool,
    basis: bool,
}

impl PrimesOptions {
    /// All associated primes with their multiplicities, by few and short generators.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks for the minimal primes alone, and for no multiplicity.
    #[must_use]
    pub fn with_minimal(mut self, minimal: bool) -> Self {
        self.minimal = minimal;
        self
    }

    /// Asks for each prime as its reduced Gröbner basis in graded reverse lexicographic order, which
    /// can take far longer to find than the prime.
    #[must_use]
    pub fn with_basis(mut self, basis: bool) -> Self {
        self.basis = basis;
        self
    }
}

/// An associated prime, by generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime {
    pub(crate) generators: Submodule,
    /// Whether the generators are, up to scalars, a reduced Gröbner basis.
    pub(crate) is_basis: bool,
    pub(crate) split: DependentSet,
    pub(crate) multiplicity: Option<usize>,
    pub(crate) embedded: bool,
    /// How many of the independent variables are constants of the field.
    pub(crate) constants: usize,
}

impl Prime {
    /// Generators of the prime.
    pub fn generators(&self) -> &Submodule {
        &self.generators
    }

    /// The codimension.
    pub fn codimension(&self) -> usize {
        self.split.dependent().len()
    }

    /// The dimension of its variety.
    pub fn dimension(&self) -> usize {
        self.split.independent().len() - self.constants
    }

    /// The [multiplicity](AssociatedPrime::multiplicity), unless only minimal primes were asked for.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }

    /// Whether it contains another associated prime.
    pub fn is_embedded(&self) -> bool {
        self.embedded
    }

    /// The reduced Gröbner basis in graded reverse lexicographic order.
    pub fn basis(&self, context: &Context) -> Result<GroebnerBasis> {
        if !context.field().constants().is_empty() {
            GroebnerBasis::rational(&self.generators, context)
        } else if self.is_basis && context.parameters(self.split.variables()).is_empty() {
            GroebnerBasis::trusted(&Rationals, &self.generators)
        } else {
            Ok(contracted(&self.generators, context)?.1)
        }
    }

    /// A prime of the flat ring, over the field of the context. Of its dependent set only the size counts.
    fn closed(self, flat: &Flat, context: &Context) -> Result<Self> {
        if !flat.has_constants() {
            return Ok(self);
        }
        let generators = if self.is_basis {
            self.basis(context)?.into_submodule()
        } else {
            flat.reduced(&self.generators)?
        };
        let codimension = self.codimension() - context.field().algebraic().len();
        let split = DependentSet::from_predicate(self.split.variables(), |i| i < codimension);
        Ok(Self { generators, split, constants: context.field().constants().len(), ..self })
    }

    /// The same prime by few and short generators, as far as those come cheaply.
    pub fn shortened(self, context: &Context) -> Result<Self> {
        self.shortened_beside(None, context)
    }

    /// The same prime, whose ring has the constants of this field as its last variables.
    #[doc(hidden)]
    #[must_use]
    pub fn over(self, field: &CoefficientField) -> Self {
        Self { constants: field.constants().len(), ..self }
    }

    /// The same, where `input` is known to generate the prime too.
    fn shortened_beside(self, input: Option<&Submodule>, context: &Context) -> Result<Self> {
        Ok(match tidy::shorter(&self, input, context)? {
            Some(generators) => Self { generators, is_basis: false, ..self },
            None => self,
        })
    }

    fn isolated(component: &Component) -> Self {
        let (generators, split) = (component.prime().clone(), component.dependent_set().clone());
        Self {
            generators,
            is_basis: true,
            split,
            multiplicity: None,
            embedded: false,
            constants: 0,
        }
    }
}

impl From<&AssociatedPrime> for Prime {
    fn from(prime: &AssociatedPrime) -> Self {
        let (multiplicity, embedded) = (Some(prime.multiplicity()), prime.is_embedded());
        Self { multiplicity, embedded, ..Self::isolated(prime.component()) }
    }
}

/// A list of primes, by increasing codimension. The unit ideal has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Primes {
    primes: Vec<Prime>,
    evidence: Evidence,
    is_minimal: bool,
}

impl Primes {
    /// The primes.
    pub fn components(&self) -> &[Prime] {
        &self.primes
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// Whether only the minimal primes were asked for.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// The pairs (i, j) for which prime j contains prime i, with no other prime between them.
    pub fn inclusions(&self, context: &Context) -> Result<Vec<(usize, usize)>> {
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        for (j, upper) in self.primes.iter().enumerate().filter(|(_, prime)| prime.embedded) {
            let basis = upper.basis(context)?;
            for (i, lower) in self.primes.iter().enumerate() {
                if lower.codimension() < upper.codimension()
                    && basis.contains(&Rationals, lower.generators.generators(), context)?
                {
                    pairs.push((i, j));
                }
            }
        }
        let is_direct = |&(i, j): &(usize, usize)| {
            !pairs.iter().any(|&(from, between)| from == i && pairs.contains(&(between, j)))
        };
        Ok(pairs.iter().copied().filter(is_direct).collect())
    }
}

/// The associated primes of the quotient by an ideal or a submodule, or its minimal primes.
///
/// Unlike [`associated_primes`](crate::associated_primes), it computes no Gröbner basis that it can
/// do without. With [`Context::certify`], each prime and multiplicity is proved, and so is that none
/// is missing.
///
/// ```
/// use noetherian_algebra_core::{Context, Variables};
/// use noetherian_decomposition::{PrimesOptions, primes};
///
/// let names = Variables::new(["x", "y", "z"])?;
/// let options = PrimesOptions::new().with_minimal(true);
/// let found = primes(&names.parse_ideal("x^2*y, x*z")?, &options, &Context::new())?;
/// assert_eq!(found.components()[0].generators(), &names.parse_ideal("x")?);
/// assert_eq!(found.components()[1].dimension(), 1);
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
pub fn primes(module: &Submodule, options: &PrimesOptions, context: &Context) -> Result<Primes> {
    module.validate()?;
    let (primes, evidence) = match Flat::of(context, module.variables())? {
        None => search(module, options, context)?,
        Some(flat) => {
            let (primes, evidence) = search(&flat.generators(module)?, options, flat.context())?;
            (
                primes
                    .into_iter()
                    .map(|prime| prime.closed(&flat, context))
                    .collect::<Result<_>>()?,
                evidence,
            )
        }
    };
    let is_input =
        module.rank() == 1 && matches!(&primes[..], [prime] if prime.multiplicity == Some(1));
    let written = |prime: Prime| {
        if options.basis {
            return Ok(Prime {
                generators: prime.basis(context)?.into_submodule(),
                is_basis: true,
                ..prime
            });
        }
        prime.shortened_beside(is_input.then_some(module), context)
    };
    let work = primes.iter().map(|prime| crate::terms(&prime.generators)).sum::<usize>() * TERM;
    let mut primes: Vec<Prime> =
        parallel::map(primes, work, written).into_iter().collect::<Result<_>>()?;
    primes
        .sort_by(|a, b| order((a.codimension(), &a.generators), (b.codimension(), &b.generators)));
    Ok(Primes { primes, evidence, is_minimal: options.minimal })
}

/// The primes, by any generators and in any order.
fn search(
    module: &Submodule,
    options: &PrimesOptions,
    context: &Context,
) -> Result<(Vec<Prime>, Evidence)> {
    let (mut primes, evidence) = if context.certify() {
        // The operators are the proof that no prime is missing.
        let proof = crate::decompose(module, context)?;
        let all = proof.components().iter().map(|part| Prime::from(part.associated_prime()));
        (Vec::from_iter(all), proof.evidence().clone())
    } else if options.minimal && module.rank() > 1 {
        let all = isolated_components(module, context)?;
        (all.iter().map(Prime::isolated).collect(), Evidence::checked(MINIMAL))
    } else if options.minimal {
        (
            context.for_ideal(module).retry(|context| minimal(module, context))?,
            Evidence::checked(MINIMAL),
        )
    } else {
        let all =
            match context.for_ideal(module).retry(|context| associated(module, true, context))? {
                Outcome::Direct(_, steps) => {
                    steps.iter().map(|step| Prime::from(&step.prime)).collect()
                }
                Outcome::Split(all) => all,
            };
        (all, Evidence::checked(ASSOCIATED))
    };
    if options.minimal {
        primes.retain(|prime| !prime.embedded);
        primes.iter_mut().for_each(|prime| prime.multiplicity = None);
    }
    Ok((primes, evidence))
}

/// A guess at the work of writing a prime for each of its terms, in word-size products.
const TERM: usize = 256;
