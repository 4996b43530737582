//! The general solution as a textbook writes it.
//!
//! By the Ehrenpreis-Palamodov principle it is a sum of integrals of the waves of each family. Over
//! a point an integral is a constant. Over a linear space it is an arbitrary function of some linear
//! forms, and a free frequency in the amplitude becomes a derivative of that function.

use std::collections::BTreeMap;

use noetherian_algebra_core::{Monomial, Polynomial, Result};

use super::family::{Family, argument};
use super::variety::Shape;
use super::{Measure, Names};
use crate::scalar::{IMAGINARY_UNIT, Scalar, Scalars, Sign};
use crate::wave::{Wave, Waves};
use crate::{Equations, Formula};

/// The general solution, with what is arbitrary in it.
#[derive(Default)]
pub(super) struct General {
    pub sum: Vec<Formula>,
    /// The vectors that the constants multiply.
    pub basis: Vec<Vec<Formula>>,
    pub constants: Vec<String>,
    pub functions: Vec<String>,
    pub has_complex_arguments: bool,
    pub measures: Vec<Measure>,
}

/// The sum of some vectors with `rank` entries.
pub(super) fn vector_sum(vectors: &[Vec<Formula>], rank: usize) -> Vec<Formula> {
    (0..rank).map(|row| Formula::sum(vectors.iter().map(|v| v[row].clone()))).collect()
}

/// A vector times the constant with this name.
pub(super) fn times_constant(name: &str, vector: &[Formula]) -> Vec<Formula> {
    vector.iter().map(|f| Formula::product([Formula::symbol(name), f.clone()])).collect()
}

/// Independent solutions from the waves of a family: each with the arguments of its arbitrary
/// function, if it has one. Conjugate ones become real where those arguments are real.
fn branches(
    equations: &Equations,
    family: &Family,
    is_real: bool,
) -> Result<Vec<(Vec<Scalar>, Waves)>> {
    let (scalars, mut all) = (family.scalars(), Vec::new());
    for root in &family.roots {
        for wave in &family.waves {
            let first = family.tidy_at(wave, &root.value, equations)?;
            let is_complex = |&k: &usize| {
                argument(scalars, &first.frequency, k)
                    .terms()
                    .iter()
                    .any(|(_, c)| c.involves(IMAGINARY_UNIT))
            };
            if is_real
                && root.is_paired
                && family.variety.shape != Shape::Graph
                && !family.variety.free.iter().any(is_complex)
            {
                all.extend(first.parts(scalars).map(|part| (first.frequency.clone(), part)));
                continue;
            }
            for value in family.values(root) {
                let wave = family.tidy_at(wave, &value, equations)?;
                all.push((wave.frequency.clone(), wave.into()));
            }
        }
    }
    Ok(all)
}

impl General {
    pub fn of(
        equations: &Equations,
        families: &[Family],
        particular: &[Formula],
        names: &mut Names,
    ) -> Result<Self> {
        let (rank, symbols) = (equations.unknowns().len(), equations.symbols());
        let count = |shapes: &[Shape]| -> usize {
            let own = families.iter().filter(|family| shapes.contains(&family.variety.shape));
            own.map(|family| family.degree() * family.waves.len()).sum()
        };
        let mut general = Self {
            constants: (0..count(&[Shape::Points])).map(|_| names.fresh("C")).collect(),
            functions: names.several(&["F", "G", "H"], count(&[Shape::Planes])),
            ..Self::default()
        };
        let mut measures =
            names.several(&["mu"], count(&[Shape::Graph, Shape::Implicit])).into_iter();
        let (mut functions, mut terms, is_real) =
            (general.functions.iter(), Vec::new(), equations.is_real());
        for family in families {
            let (scalars, free) = (family.scalars(), &family.variety.free);
            for (frequency, waves) in branches(equations, family, is_real)? {
                scalars.context().checkpoint()?;
                terms.push(match family.variety.shape {
                    Shape::Points => {
                        let (name, vector) = (
                            &general.constants[general.basis.len()],
                            waves.formulas(scalars, rank, &symbols),
                        );
                        general.basis.push(vector.clone());
                        times_constant(name, &vector)
                    }
                    Shape::Planes => {
                        let name = functions.next().map_or("", String::as_str);
                        let form = |&k: &usize| argument(scalars, &frequency, k);
                        let mut forms = Vec::from_iter(free.iter().map(|k| (form(k), *k)));
                        forms.sort_by(|(f, _), (g, _)| g.monomials().cmp(f.monomials()));
                        let mut coefficients = forms.iter().flat_map(|(f, _)| f.terms());
                        general.has_complex_arguments |=
                            coefficients.any(|(_, c)| !scalars.is_real(c));
                        let arguments = Vec::from_iter(
                            forms.iter().map(|(f, _)| scalars.entry_formula(f, 0, &symbols)),
                        );
                        let free = Vec::from_iter(forms.iter().map(|(_, k)| *k));
                        let term = |(orders, factor): (Monomial, Waves)| {
                            let call = Formula::function(
                                name,
                                orders.exponents().collect(),
                                arguments.clone(),
                            );
                            let factors = factor.formulas(scalars, rank, &symbols).into_iter();
                            factors.map(|f| Formula::product([f, call.clone()])).collect()
                        };
                        vector_sum(
                            &Vec::from_iter(
                                by_derivative(scalars, &waves, &free).into_iter().rev().map(term),
                            ),
                            rank,
                        )
                    }
                    Shape::Graph | Shape::Implicit => {
                        let measure = measure(family, measures.next().unwrap_or_default());
                        let integral =
                            |f: Formula| f.integral(&measure.name, measure.variables.clone());
                        let vector = waves
                            .formulas(scalars, rank, &symbols)
                            .into_iter()
                            .map(integral)
                            .collect();
                        general.measures.push(measure);
                        vector
                    }
                });
            }
        }
        terms.push(particular.to_vec());
        general.sum = vector_sum(&terms, rank);
        Ok(general)
    }
}

fn measure(family: &Family, name: String) -> Measure {
    let scalars = family.scalars();
    let variables =
        Vec::from_iter(family.variety.free.iter().map(|&k| scalars.formula(&scalars.generator(k))));
    let equations =
        if family.variety.shape == Shape::Implicit { family.prime.elements() } else { &[] };
    let support = equations
        .iter()
        .map(|f| scalars.entry_formula(&scalars.integral(f), 0, &variables))
        .collect();
    Measure { name, variables, support }
}

/// The factor of each monomial in the free generators, with those set to zero in the exponents.
fn by_derivative(scalars: &Scalars, waves: &Waves, free: &[usize]) -> BTreeMap<Monomial, Waves> {
    let mut all: BTreeMap<Monomial, Vec<Wave>> = BTreeMap::new();
    for wave in waves.waves() {
        let fixed = |k: &Scalar| {
            free.iter().fold(k.clone(), |k, &i| scalars.coefficients(&k, i).swap_remove(0))
        };
        let frequency = Vec::from_iter(wave.frequency.iter().map(fixed));
        for (monomial, c) in wave.amplitude.terms() {
            for (orders, c) in scalars.terms_in(c, free) {
                let amplitude = Polynomial::from_terms(scalars, [(monomial.clone(), c)]);
                all.entry(orders)
                    .or_default()
                    .push(Wave { frequency: frequency.clone(), amplitude });
            }
        }
    }
    all.into_iter().map(|(orders, waves)| (orders, Waves::sum(scalars, waves))).collect()
}

/// What stands under the square roots in the finite families, where it depends on parameters.
pub(super) fn radicands(base: &Scalars, families: &[Family]) -> Vec<Formula> {
    let mut all = Vec::new();
    for scalars in families.iter().filter(|family| family.is_finite()).map(Family::scalars) {
        for generator in &scalars.generators()[base.generators().len()..] {
            if let Some((_, value)) =
                generator.relation.as_ref().filter(|_| generator.formula.is_square_root())
                && scalars.has_parameters(value)
                && scalars.sign(value) != Sign::NotReal
                && !all.contains(&scalars.expanded_formula(value))
            {
                all.push(scalars.expanded_formula(value));
            }
        }
    }
    all
}
