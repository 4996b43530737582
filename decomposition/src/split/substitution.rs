//! The same quotient ring in fewer variables: those that an equation defines as polynomials in the
//! others are substituted.

use noetherian_algebra_core::{
    Context, DependentSet, Ideal, Polynomial, Rationals, Result, Submodule,
};

use super::definition::Definition;
use super::pivot::{self, Elimination, Profile};

/// From this many linear definitions on, substituting them is cheaper than leaving them to F4.
const MANY_DEFINITIONS: usize = 16;

/// An isomorphism from the quotient by an ideal to the quotient by `ideal`.
pub(crate) struct Substitution {
    definitions: Vec<Definition>,
    /// The variables that are left.
    kept: DependentSet,
    pub(crate) ideal: Submodule,
}

impl Substitution {
    pub(crate) fn new(ideal: &Submodule, context: &Context) -> Result<Self> {
        let profile = |f: &Polynomial| Profile::new(context.field().normalize(f.clone()));
        let mut equations = Vec::from_iter(ideal.generators().iter().map(profile));
        let mut definitions = Vec::new();
        while let Some((k, variable)) = pivot::choose(
            equations.iter().enumerate(),
            equations.iter(),
            Elimination::Polynomial,
            &context.parameters(ideal.variables()),
        ) {
            context.report("substituting defined variables", definitions.len() as u64)?;
            let definition = Definition::new(equations.remove(k).polynomial, variable);
            for equation in equations.iter_mut().filter(|f| f.degree_in(variable) > 0) {
                *equation = Profile::new(definition.substitute(&equation.polynomial, context)?);
            }
            definitions.push(definition);
        }
        let kept = DependentSet::new(ideal.variables(), definitions.iter().map(|d| d.variable))?;
        let narrow =
            |f: Profile| f.polynomial.map_monomials(&Rationals, |m| m.select(kept.independent()));
        let ideal = Submodule::ideal(kept.independent().len(), equations.into_iter().map(narrow));
        Ok(Self { definitions, kept, ideal })
    }

    /// Whether a Gröbner basis is likely to gain by it.
    pub(crate) fn is_worthwhile(&self) -> bool {
        self.definitions.len() >= MANY_DEFINITIONS
            || self.definitions.iter().any(|definition| definition.equation.degree() > 1)
    }

    /// The image of a polynomial, up to a constant.
    pub(crate) fn image(&self, f: &Polynomial, context: &Context) -> Result<Polynomial> {
        let image =
            self.definitions.iter().try_fold(f.clone(), |f, d| d.substitute(&f, context))?;
        Ok(image.map_monomials(&Rationals, |m| m.select(self.kept.independent())))
    }

    /// The preimage of an ideal.
    pub(crate) fn preimage(&self, ideal: &Submodule) -> Submodule {
        let (variables, kept) = (self.kept.variables(), self.kept.independent());
        let widen = |f: &Polynomial| f.map_monomials(&Rationals, |m| m.embed(variables, kept));
        let equations = self.definitions.iter().rev().map(|definition| definition.equation.clone());
        Submodule::ideal(variables, ideal.generators().iter().map(widen).chain(equations))
    }

    /// The dependent set of the preimage of a prime.
    pub(crate) fn dependent_set(&self, split: &DependentSet) -> Result<DependentSet> {
        let own = split.dependent().iter().map(|&i| self.kept.independent()[i]);
        DependentSet::new(self.kept.variables(), own.chain(self.kept.dependent().iter().copied()))
    }
}
