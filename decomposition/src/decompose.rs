//! Differential primary decomposition (Cid-Ruiz and Sturmfels, "Primary decomposition with
//! differential operators").

use noetherian_algebra_core::engine::{self, ByIntegration};
use noetherian_algebra_core::{
    Assurance, Component, Context, DiffOp, Evidence, Flat, Ideal, NoetherianOperators,
    PolynomialRing, Rationals, Result, Ring, Submodule,
};

use crate::component::dependent::without_parameters;
use crate::operators::{self, Solver};
use crate::primes::{ASSOCIATED, AssociatedPrime};
use crate::spectrum::{Outcome, associated};
use crate::{Prime, PrimesOptions};

/// A minimal differential primary decomposition: a vector lies in the submodule exactly when every
/// operator sends it into the prime of its component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    variables: usize,
    rank: usize,
    components: Vec<DifferentialComponent>,
    evidence: Evidence,
}

/// An associated prime with as many operators as its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DifferentialComponent {
    prime: AssociatedPrime,
    operators: Vec<DiffOp>,
}

/// The differential primary decomposition of an ideal or a submodule.
///
/// With [`Context::certify`] it is proved over Q: the primes are prime, the operators describe the
/// input exactly, and no fewer would.
pub fn decompose(module: &Submodule, context: &Context) -> Result<Decomposition> {
    decompose_by(module, None, context)
}

/// As [`decompose`], with the operators at each isolated prime from `solve`, which gets generators of
/// the input and the component. Its answers are checked like any other.
pub fn decompose_with(
    module: &Submodule,
    solve: impl Fn(&Submodule, &Component, &Context) -> Result<NoetherianOperators> + Sync,
    context: &Context,
) -> Result<Decomposition> {
    decompose_by(module, Some(&solve), context)
}

fn decompose_by(
    module: &Submodule,
    solver: Option<Solver<'_>>,
    context: &Context,
) -> Result<Decomposition> {
    module.validate()?;
    if let Some(flat) = Flat::of(context, module.variables())? {
        return over_field(module, &flat, solver, context);
    }
    context.for_ideal(module).retry(|context| {
        let (parts, evidence) = match associated(module, false, context)? {
            Outcome::Direct(filtration, steps) => (
                operators::at_every_prime(&filtration, &steps, solver, context)?,
                filtration.basis.evidence().clone(),
            ),
            split => {
                let solve = |prime| operators::at_isolated_prime(module, &prime, solver, context);
                let parts = split.with_bases(context)?.into_iter().map(solve);
                (parts.collect::<Result<_>>()?, Evidence::checked(ASSOCIATED))
            }
        };
        let component = |(prime, operators)| DifferentialComponent { prime, operators };
        let components = Vec::from_iter(parts.into_iter().map(component));
        let evidence =
            components.iter().map(|part| part.component().evidence()).fold(evidence, Evidence::and);
        Ok(Decomposition {
            variables: module.variables(),
            rank: module.rank(),
            components,
            evidence,
        })
    })
}

/// The decomposition over another field than Q, from that in the flat ring.
fn over_field(
    module: &Submodule,
    flat: &Flat,
    solver: Option<Solver<'_>>,
    context: &Context,
) -> Result<Decomposition> {
    let generators = flat.generators(module)?;
    if let Some(components) = reduced_components(module, solver.is_some(), context)? {
        let evidence = components
            .iter()
            .map(|part| part.component().evidence())
            .fold(Evidence::checked(ASSOCIATED), Evidence::and);
        return Ok(Decomposition { variables: module.variables(), rank: 1, components, evidence });
    }
    let solve = |_: &Submodule, component: &Component, inner: &Context| match solver {
        Some(solve) if !flat.is_inseparable(component) => {
            let answer = solve(module, &flat.close(component, None)?, context)?;
            let operators = answer.exact_operators().unwrap_or_default().to_vec();
            Ok(NoetherianOperators::exact(component, operators, Assurance::Assumed))
        }
        _ => engine::operators(&generators, component, &ByIntegration, inner),
    };
    let mut answer =
        decompose_by(&generators, solver.map(|_| &solve as Solver<'_>), flat.context())?;
    let close = |DifferentialComponent { prime, operators }| {
        let inseparable = without_parameters(AssociatedPrime::component(&prime), flat.context())?;
        let prime = prime.closed(flat, inseparable.as_ref().map(Component::dependent_set))?;
        let operators = if inseparable.is_none() || prime.is_embedded() {
            operators.into_iter().map(|a| flat.operator(a)).collect::<Result<_>>()?
        } else {
            engine::operators(module, prime.component(), &ByIntegration, context)?
                .exact_operators()
                .unwrap_or_default()
                .to_vec()
        };
        Ok(DifferentialComponent { prime, operators })
    };
    answer.components = answer.components.into_iter().map(close).collect::<Result<_>>()?;
    Ok(answer)
}

/// The components of a radical ideal with parameters in characteristic zero, which need no
/// contraction to the flat ring.
fn reduced_components(
    ideal: &Submodule,
    has_solver: bool,
    context: &Context,
) -> Result<Option<Vec<DifferentialComponent>>> {
    let field = context.field();
    if ideal.rank() > 1
        || has_solver
        || context.certify()
        || field.characteristic() > 0
        || field.parameters().is_empty()
    {
        return Ok(None);
    }
    let found = crate::primes(ideal, &PrimesOptions::new(), context)?;
    if found.components().iter().any(|prime| prime.is_embedded() || prime.multiplicity() != Some(1))
    {
        return Ok(None);
    }
    let one =
        DiffOp::from_symbol(&Rationals, &PolynomialRing::new(&Rationals, ideal.variables()).one());
    let component = |prime: &Prime| {
        Ok(DifferentialComponent {
            prime: AssociatedPrime::reduced(prime.basis(context)?)?,
            operators: vec![one.clone()],
        })
    };
    found.components().iter().map(component).collect::<Result<_>>().map(Some)
}

/// The associated primes of the quotient by an ideal or a submodule, by increasing codimension.
///
/// With [`Context::certify`], each prime and multiplicity is proved, and so is that none is
/// missing.
pub fn associated_primes(module: &Submodule, context: &Context) -> Result<Vec<AssociatedPrime>> {
    module.validate()?;
    if let Some(flat) = Flat::of(context, module.variables())? {
        let primes = associated_primes(&flat.generators(module)?, flat.context())?;
        return primes.into_iter().map(|prime| prime.closed(&flat, None)).collect();
    } else if context.certify() {
        // The operators are the proof that no multiplicity is too large.
        let decomposition = decompose(module, context)?;
        return Ok(decomposition
            .components()
            .iter()
            .map(|c| c.associated_prime().clone())
            .collect());
    }
    let primes = context
        .for_ideal(module)
        .retry(|context| associated(module, true, context)?.with_bases(context))?;
    let evidence = Evidence::checked("the multiplicities are right");
    Ok(primes.into_iter().map(|prime| prime.resting_on(&evidence)).collect())
}

impl Decomposition {
    /// The number of variables of the ring.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The rank of the free module that the operators act on: 1 for an ideal.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The components, by increasing codimension. The unit ideal has none.
    pub fn components(&self) -> &[DifferentialComponent] {
        &self.components
    }

    /// The sum of the multiplicities, which is the number of all operators.
    pub fn arithmetic_multiplicity(&self) -> usize {
        self.components.iter().map(|component| component.operators.len()).sum()
    }

    /// How sure the result is.
    pub fn assurance(&self) -> Assurance {
        self.evidence.assurance()
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }
}

impl DifferentialComponent {
    /// The prime with its multiplicity, and whether it is embedded.
    pub fn associated_prime(&self) -> &AssociatedPrime {
        &self.prime
    }

    /// The prime, with the variables that the operators differentiate in.
    pub fn component(&self) -> &Component {
        self.prime.component()
    }

    /// The operators, by increasing leading derivative. At an isolated prime they are Noetherian
    /// operators of the primary component. At an embedded prime they are only those that the
    /// smaller primes do not imply.
    pub fn operators(&self) -> &[DiffOp] {
        &self.operators
    }
}
