//! Linear PDE with constant coefficients, by the Ehrenpreis-Palamodov principle.
//!
//! Read each variable as the derivative by a coordinate z, and each generator of a submodule as one
//! equation on a vector of unknown functions. A generator m sends exp(k·z) to m(k) exp(k·z), and
//! differentiating that by k brings down powers of z. So an operator Σ c(k) ∂^a that sends m into a
//! prime gives solutions Σ c(k) z^a exp(k·z), for all k on the variety of the prime. On a convex
//! domain every solution is a superposition of those (Ait El Manssour, Härkönen and Sturmfels,
//! "Linear PDE with constant coefficients").

mod text;

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Context, DiffOp, Error, Ideal, Monomial, Polynomial, PolynomialRing, Rationals, Result,
    Submodule, Variables,
};

use crate::{Decomposition, DifferentialComponent, decompose};

/// The general solution of a linear system with constant coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GeneralSolution {
    decomposition: Decomposition,
    families: Vec<SolutionFamily>,
}

/// The solutions `multiplier(k, z) * exp(exponent(k, z))` for the frequencies k on one variety.
///
/// For n variables, its polynomials are in 2n: the frequencies k, then the coordinates z.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SolutionFamily {
    exponent: Polynomial,
    multipliers: Vec<Polynomial>,
    /// The degree of the variety.
    degree: u64,
}

/// Solves the system in which each generator of `system` is one equation on the vector of
/// unknowns, and each variable stands for the derivative by a coordinate. The field must be Q.
pub fn solve_pde(system: &Submodule, context: &Context) -> Result<GeneralSolution> {
    require_rationals(context)?;
    GeneralSolution::new(decompose(system, context)?, context)
}

fn require_rationals(context: &Context) -> Result<()> {
    let (field, hint) =
        (context.field(), "; `solve_equations` takes any field of characteristic 0");
    if field.is_rationals() {
        return Ok(());
    }
    Err(Error::Unsupported(format!("this solves PDE over QQ, but the field is {field}{hint}")))
}

impl GeneralSolution {
    /// The solution of the system over Q that has this decomposition.
    pub fn new(decomposition: Decomposition, context: &Context) -> Result<Self> {
        require_rationals(context)?;
        let family = |component| SolutionFamily::new(component, context);
        let families = decomposition.components().iter().map(family).collect::<Result<_>>()?;
        Ok(Self { decomposition, families })
    }

    /// The decomposition that the solution is read from.
    pub fn decomposition(&self) -> &Decomposition {
        &self.decomposition
    }

    /// One family for each component of the decomposition, in the same order.
    pub fn families(&self) -> &[SolutionFamily] {
        &self.families
    }
}

impl SolutionFamily {
    fn new(component: &DifferentialComponent, context: &Context) -> Result<Self> {
        let prime = GroebnerBasis::trusted(&Rationals, component.component().prime())?;
        let count = prime.variables();
        let ring = PolynomialRing::new(&Rationals, count);
        let symbol = |terms: &[(Monomial, Polynomial)]| {
            let (powers, coefficients): (Vec<_>, Vec<_>) = terms.iter().cloned().unzip();
            let reduced = prime.normal_forms(&Rationals, &coefficients, context)?;
            let terms = powers.iter().zip(&reduced).flat_map(|(z, coefficient)| {
                let join = |k: &Monomial| Monomial::new(k.exponents().chain(z.exponents()));
                coefficient.terms().iter().map(move |(k, c)| (join(k).in_row(z.row()), c.clone()))
            });
            Ok(Polynomial::from_terms(&Rationals, terms))
        };
        let pairing: Vec<_> =
            (0..count).map(|i| (Monomial::variable(count, i), ring.variable(i))).collect();
        let multipliers = component.operators().iter().map(DiffOp::terms).map(symbol);
        Ok(Self {
            exponent: symbol(&pairing)?,
            multipliers: multipliers.collect::<Result<_>>()?,
            degree: prime.initial().degree(),
        })
    }

    /// Names for the variables of its polynomials: a frequency `kx` for each variable `x` of the
    /// ring, and then the coordinates, which take the names of the ring's variables.
    pub fn names(variables: &Variables) -> Result<Variables> {
        let both = variables.with_partners('k');
        Variables::new(both.names()[variables.len()..].iter().chain(variables.names()))
    }

    /// The product k·z, without the frequencies that linear equations of the variety determine.
    pub fn exponent(&self) -> &Polynomial {
        &self.exponent
    }

    /// The Noetherian multipliers: vectors with one entry for each unknown.
    pub fn multipliers(&self) -> &[Polynomial] {
        &self.multipliers
    }
}
