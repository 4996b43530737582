//! From equations to their solutions.
//!
//! The differential primary decomposition of the left sides gives the families of solutions.
//! `variety` parametrises the frequencies of each, `family` checks its waves, and `general` writes
//! them. Polynomial and particular solutions are linear algebra (`taylor`), potentials and
//! compatibility conditions are syzygies (`potential`), and `initial` picks one solution.

mod family;
mod general;
mod initial;
mod names;
mod potential;
mod taylor;
mod variety;

use family::Family;
pub(crate) use names::Names;
use noetherian_algebra_core::{Context, Error, Ideal, Result};
use noetherian_decomposition::{Decomposition, decompose};

use crate::scalar::{Scalar, Scalars};
use crate::wave::Waves;
use crate::{Equations, Formula, NamedRoot};

/// Families are compared in pairs, to see where they meet, if there are no more than this.
const COMPARED: usize = 8;

/// What is asked for beside the general solution.
#[derive(Clone, Debug, Default)]
pub struct PdeOptions {
    degree: Option<u32>,
    wants_potential: bool,
}

impl PdeOptions {
    /// The general solution alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks for a basis of the polynomial solutions of the homogeneous system, up to a total degree.
    #[must_use]
    pub fn with_polynomial_solutions(mut self, degree: u32) -> Self {
        self.degree = Some(degree);
        self
    }

    /// Asks for a [`Potential`].
    #[must_use]
    pub fn with_potential(mut self, wants_potential: bool) -> Self {
        self.wants_potential = wants_potential;
        self
    }
}

/// The solutions of some [`Equations`]. A vector has one entry for each unknown. Every one of them
/// has been checked by exact substitution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// The decomposition of the [module](Equations::module) of the left sides.
    pub decomposition: Decomposition,
    /// Why there is no solution, if there is none.
    pub obstruction: Option<Obstruction>,
    /// All solutions on a convex domain, in the `constants`, `functions` and `measures`. It leaves
    /// the initial values aside.
    pub general: Option<Vec<Formula>>,
    /// The names of the arbitrary constants.
    pub constants: Vec<String>,
    /// The names of the arbitrary functions.
    pub functions: Vec<String>,
    /// Whether one of them may have a complex argument. It is holomorphic in that.
    pub has_complex_arguments: bool,
    /// The arbitrary measures.
    pub measures: Vec<Measure>,
    /// A basis of the homogeneous solutions, if it is finite, with at most
    /// [`CONJUGATES`](crate::limits::CONJUGATES) frequencies in each family. It is real for real equations.
    pub basis: Option<Vec<Vec<Formula>>>,
    /// One solution, if there are right sides.
    pub particular: Option<Vec<Formula>>,
    /// The solution, if the initial values fix it.
    pub solution: Option<Vec<Formula>>,
    /// All solutions with the initial values, in some of the `constants`, if there are several.
    pub remaining: Option<Vec<Formula>>,
    /// The degree that was asked for, and a basis of the polynomial solutions up to it.
    pub polynomial_solutions: Option<(u32, Vec<Vec<Formula>>)>,
    /// The potential, if it was asked for.
    pub potential: Option<Potential>,
    /// The roots that go by a name in the formulas.
    pub roots: Vec<NamedRoot>,
    /// The long radicals that go by a name in the formulas, except in those for SymPy.
    pub abbreviations: Vec<(String, Formula)>,
    /// Expressions in the parameters that are assumed not to vanish.
    pub conditions: Vec<Formula>,
    /// Expressions in the parameters under square roots. The basis is real where they are positive.
    pub radicands: Vec<Formula>,
}

/// Why a system has no solution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Obstruction {
    /// A compatibility condition fails.
    RightSides {
        /// The names that the condition gives to the right sides, in order.
        sides: Vec<String>,
        /// A combination of their derivatives that must vanish, such as `f1_y - f2_x`.
        condition: Formula,
        /// What it is instead.
        value: Formula,
    },
    /// No solution has the initial value with this index, from 0, and those before it.
    InitialValue(usize),
}

/// An arbitrary complex measure of compact support, or one that decays fast enough.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measure {
    /// Its name.
    pub name: String,
    /// The complex frequencies that it integrates over.
    pub variables: Vec<Formula>,
    /// Polynomials in them that vanish on its support. A parametrised variety has none.
    pub support: Vec<Formula>,
}

/// The controllable part of a homogeneous system, and the conditions on right sides.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Potential {
    /// Whether the potential gives all solutions.
    pub is_controllable: bool,
    /// For each free function, the polynomial in the derivatives that gives each unknown.
    pub operators: Vec<Vec<Formula>>,
    /// The names of the free functions.
    pub functions: Vec<String>,
    /// The unknowns in terms of the free functions.
    pub unknowns: Vec<Formula>,
    /// For each compatibility condition, the polynomial in the derivatives that acts on each right side.
    pub compatibility: Vec<Vec<Formula>>,
    /// Names for general right sides.
    pub sides: Vec<String>,
    /// The conditions in those names. Right sides can be solved for exactly if these all vanish.
    pub conditions: Vec<Formula>,
}

/// Solves linear differential equations with constant coefficients.
pub fn solve_equations(
    equations: &Equations,
    options: &PdeOptions,
    context: &Context,
) -> Result<Solutions> {
    let over_field = context.clone().with_field(equations.variables().field().clone());
    solve_decomposed(equations, decompose(equations.module(), &over_field)?, options, context)
}

/// As [`solve_equations`], given the decomposition of their [module](Equations::module).
pub fn solve_decomposed(
    equations: &Equations,
    decomposition: Decomposition,
    options: &PdeOptions,
    context: &Context,
) -> Result<Solutions> {
    let (module, count) = (equations.module(), equations.coordinates().len());
    if (decomposition.variables(), decomposition.rank()) != (module.variables(), module.rank()) {
        return Err(Error::Invalid("the decomposition is not that of the equations".into()));
    }
    let components = decomposition.components();
    let is_finite = components.iter().all(|part| part.component().codimension() == count);
    if !is_finite && !equations.initial.values.is_empty() {
        return Err(Error::Unsupported(
            "initial values pick a solution only where the solutions have finite dimension, \
             and these depend on arbitrary functions"
                .into(),
        ));
    }
    let (mut scalars, mut names) = (equations.scalars.within(context), Names::beside(equations));
    equations.scalars.divisors().iter().try_for_each(|d| scalars.assume_nonzero(d))?;

    let polynomials = |degree| {
        Ok::<_, Error>((degree, taylor::polynomial_solutions(equations, &scalars, degree)?))
    };
    let polynomial_solutions = options.degree.map(polynomials).transpose()?;
    let potential = || potential::potential(equations, &scalars, &decomposition, &mut names);
    let potential = options.wants_potential.then(potential).transpose()?;

    let has_sides = equations.sides.iter().any(|side| !side.is_zero());
    let mut obstruction =
        if has_sides { potential::obstruction(equations, &scalars, &names)? } else { None };
    let is_compatible = obstruction.is_none();
    let particular =
        if is_compatible { taylor::particular(equations, &scalars)? } else { Waves::default() };
    let targets = initial::targets(equations, &mut scalars, &particular)?;
    let particular = particular.formulas(&scalars, module.rank(), &equations.symbols());

    let family = |part| Family::new(equations, &scalars, part, &mut names);
    let families: Vec<Family> = components.iter().map(family).collect::<Result<_>>()?;
    let general = general::General::of(equations, &families, &particular, &mut names)?;
    let has_basis = families.iter().all(Family::is_finite);
    if !equations.variables().field().parameters().is_empty() {
        assume_generic(equations, &scalars, &families)?;
    }

    let (mut solution, mut remaining) = (None, None);
    if is_compatible && !targets.is_empty() {
        match initial::fit(
            equations,
            &scalars,
            &families,
            &targets,
            &particular,
            &general.constants,
        )? {
            initial::Fit::One(vector) => solution = Some(vector),
            initial::Fit::Several(vector) => remaining = Some(vector),
            initial::Fit::None(index) => obstruction = Some(Obstruction::InitialValue(index)),
        }
    }
    let radicands =
        if equations.is_real() { general::radicands(&scalars, &families) } else { Vec::new() };
    Ok(Solutions {
        obstruction,
        general: is_compatible.then_some(general.sum),
        constants: general.constants,
        functions: general.functions,
        has_complex_arguments: general.has_complex_arguments,
        measures: general.measures,
        basis: has_basis.then_some(general.basis),
        particular: (has_sides && is_compatible).then_some(particular),
        solution,
        remaining,
        polynomial_solutions,
        potential,
        roots: names.roots,
        abbreviations: names.abbreviations,
        conditions: conditions(&scalars)?,
        radicands,
        decomposition,
    })
}

/// Records where the system changes its shape, and where its families run together.
fn assume_generic(equations: &Equations, scalars: &Scalars, families: &[Family]) -> Result<()> {
    let basis = equations.basis(scalars, &equations.rows, equations.unknowns().len())?;
    if families.iter().all(Family::is_finite) {
        return initial::assume_independent(equations, scalars, families, &basis);
    }
    for (index, one) in families.iter().enumerate().filter(|_| families.len() <= COMPARED) {
        for other in &families[..index] {
            equations.basis(
                scalars,
                &[one.prime.elements(), other.prime.elements()].concat(),
                1,
            )?;
        }
    }
    Ok(())
}

/// The divisors that depend on parameters. The others are numbers, and must not be zero in disguise.
fn conditions(scalars: &Scalars) -> Result<Vec<Formula>> {
    let divisors = scalars.divisors();
    divisors.iter().try_for_each(|divisor| scalars.confirm_nonzero(divisor))?;
    let formula = |d: &Scalar| scalars.has_parameters(d).then(|| scalars.expanded_formula(d));
    Ok(divisors.iter().filter_map(formula).filter(|f| !f.is_exponential()).collect())
}
