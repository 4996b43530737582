//! A system of equations as it was understood: names, operators, right sides and initial values.

mod builder;
mod field;
mod module;

pub use builder::{Elementary, EquationsBuilder, Expression};
pub(crate) use module::Basis;
use noetherian_algebra_core::{
    Context, Decimal, Error, Ideal, Monomial, Polynomial, Rational, Rationals, Result, Submodule,
    Variables,
};

use crate::Formula;
use crate::scalar::{IMAGINARY_UNIT, Scalar, Scalars, Vector};
use crate::wave::Waves;

/// Linear differential equations with constant coefficients, with right sides and initial values.
///
/// They come from an [`EquationsBuilder`], from [a submodule](Self::of_module), or from text through
/// the `EquationReader` of `noetherian-formats`.
#[derive(Clone, Debug)]
pub struct Equations {
    pub(crate) scalars: Scalars,
    /// The coordinates, over the field that the left sides need.
    variables: Variables,
    /// The generator of the scalars that each constant of that field is.
    places: Vec<usize>,
    unknowns: Vec<String>,
    /// For each equation its operator, with a row for each unknown.
    pub(crate) rows: Vec<Vector>,
    pub(crate) sides: Vec<Waves>,
    pub(crate) initial: InitialValues,
    module: Submodule,
    notes: Vec<String>,
}

/// Operators applied to the unknowns, each with its value at one point.
#[derive(Clone, Debug, Default)]
pub(crate) struct InitialValues {
    pub point: Vec<Scalar>,
    pub values: Vec<(Vector, Scalar)>,
}

/// `u`, or `u_1` to `u_k`, with as many letters as it takes to differ from the variables.
fn unknowns_beside(variables: &Variables, rank: usize) -> Vec<String> {
    let mut stem = String::from("u");
    while variables.names().iter().any(|taken| taken.starts_with(&stem)) {
        stem.push('u');
    }
    if rank == 1 { vec![stem] } else { (1..=rank).map(|row| format!("{stem}_{row}")).collect() }
}

impl Equations {
    /// The system in which each generator of `module` is one equation, and each coordinate of
    /// `variables` stands for the derivative by it. The field must have characteristic 0.
    pub fn of_module(variables: &Variables, module: &Submodule) -> Result<Self> {
        module.validate()?;
        if module.variables() != variables.len() {
            let (names, count) = (variables.len(), module.variables());
            return Err(Error::Invalid(format!("{names} names for {count} variables")));
        }
        let mut scalars = Scalars::new(&Context::new());
        let places = field::adjoin_constants(&mut scalars, variables.field())?;
        let mut equations = Self {
            scalars,
            variables: variables.clone(),
            places,
            unknowns: unknowns_beside(variables, module.rank()),
            rows: Vec::new(),
            sides: vec![Waves::default(); module.generators().len()],
            initial: InitialValues::default(),
            module: module.clone(),
            notes: Vec::new(),
        };
        equations.rows = module.generators().iter().map(|f| equations.import(f)).collect();
        Ok(equations)
    }

    /// As [`of_module`](Self::of_module), with each decimal taken as an exact fraction.
    pub fn of_decimals(variables: &Variables, module: &Submodule<Decimal>) -> Result<Self> {
        module.validate()?;
        if module.variables() != variables.len() || !variables.field().is_rationals() {
            return Err(Error::Invalid(
                "decimals need a name for each variable, and no field".into(),
            ));
        }
        let scalars = Scalars::new(&Context::new());
        let exact = |c: &Decimal| {
            let [re, im] = c.parts().clone().map(Scalar::Number);
            scalars.complex(&re, &im)
        };
        let rows = Vec::from_iter(module.generators().iter().map(|f| f.map(&scalars, exact)));
        let (unknowns, sides) =
            (unknowns_beside(variables, module.rank()), vec![Waves::default(); rows.len()]);
        Self::new(scalars, variables, unknowns, rows, sides, InitialValues::default())
    }

    fn new(
        scalars: Scalars,
        coordinates: &Variables,
        unknowns: Vec<String>,
        rows: Vec<Vector>,
        sides: Vec<Waves>,
        initial: InitialValues,
    ) -> Result<Self> {
        let (field, places) = field::field_of(&scalars, &rows, coordinates)?;
        let variables = coordinates.over(field)?;
        let module = Submodule::new(variables.len(), unknowns.len(), []);
        let mut equations = Self {
            scalars,
            variables,
            places,
            unknowns,
            rows,
            sides,
            initial,
            module,
            notes: Vec::new(),
        };
        equations.module = equations.submodule(&equations.rows, equations.unknowns.len());
        Ok(equations)
    }

    /// The same equations with something that the user should know about how they were read.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// What the user should know about how they were read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The names of the coordinates.
    pub fn coordinates(&self) -> &[String] {
        self.variables.coordinates()
    }

    /// The names of the unknown functions.
    pub fn unknowns(&self) -> &[String] {
        &self.unknowns
    }

    /// The names of the parameters, those of the right sides and initial values included.
    pub fn parameters(&self) -> Vec<String> {
        self.scalars.generators().iter().filter_map(|g| g.parameter.clone()).collect()
    }

    /// The variables of the [module](Self::module): the coordinates, over the field of the
    /// coefficients.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The submodule that the left sides generate.
    pub fn module(&self) -> &Submodule {
        &self.module
    }

    /// For each equation, the polynomial in the derivatives that acts on each unknown. The name of
    /// a coordinate stands for the derivative by it.
    pub fn operators(&self) -> Vec<Vec<Formula>> {
        self.rows.iter().map(|row| self.entries(row, self.unknowns.len())).collect()
    }

    /// An [operator](Self::operators), or any such vector, written with derivatives of functions.
    pub(crate) fn written(
        &self,
        operator: &Vector,
        functions: &[String],
        point: Option<&[Formula]>,
    ) -> Formula {
        let (scalars, symbols) = (&self.scalars, self.symbols());
        let term = |(m, c): &(Monomial, Scalar)| {
            let (name, orders) = (&functions[m.row()], m.exponents().collect());
            let derivative = Formula::unknown(name, orders, symbols.clone());
            let derivative =
                point.map_or(derivative.clone(), |point| derivative.at(point.to_vec()));
            Formula::product([scalars.formula(c), derivative])
        };
        let mut terms = Vec::from_iter(operator.terms());
        terms.sort_by_key(|(m, _)| m.row());
        if let Some(first) = terms.iter().position(|(_, c)| !scalars.looks_negative(c)) {
            terms[..=first].rotate_right(1);
        }
        Formula::sum(terms.into_iter().map(term))
    }

    /// The left sides as they are written by hand, such as `u_tt - c^2*u_xx`.
    pub fn left_sides(&self) -> Vec<Formula> {
        self.rows.iter().map(|row| self.written(row, &self.unknowns, None)).collect()
    }

    /// The right sides, which hold all terms without an unknown.
    pub fn right_sides(&self) -> Vec<Formula> {
        let symbols = self.symbols();
        self.sides.iter().map(|side| side.formula(&self.scalars, 0, &symbols)).collect()
    }

    /// The two sides of each initial condition, such as `y'(0)` and `6`.
    pub fn initial_values(&self) -> Vec<(Formula, Formula)> {
        let point =
            Vec::from_iter(self.initial.point.iter().map(|a| self.scalars.expanded_formula(a)));
        let sides = |(operator, value): &(Vector, Scalar)| {
            (
                self.written(operator, &self.unknowns, Some(&point)),
                self.scalars.expanded_formula(value),
            )
        };
        self.initial.values.iter().map(sides).collect()
    }

    /// Whether all coefficients are real, if the parameters are.
    pub fn is_real(&self) -> bool {
        let value = |&i: &usize| self.scalars.value(&self.scalars.generator(i), 0);
        !self.places.contains(&IMAGINARY_UNIT) && self.places.iter().all(|i| value(i).is_some())
    }

    pub(crate) fn symbols(&self) -> Vec<Formula> {
        self.coordinates().iter().map(Formula::symbol).collect()
    }

    /// The entries of a vector of polynomials in the coordinates.
    pub(crate) fn entries(&self, f: &Vector, rank: usize) -> Vec<Formula> {
        let symbols = self.symbols();
        (0..rank).map(|row| self.scalars.entry_formula(f, row, &symbols)).collect()
    }

    /// A polynomial in the [variables](Self::variables) as one in the coordinates alone.
    pub(crate) fn import(&self, f: &Polynomial) -> Vector {
        let count = self.coordinates().len();
        let term = |(m, c): &(Monomial, Rational)| {
            let (coordinates, constants) = m.split_at(count);
            let constant = Polynomial::from_terms(&Rationals, [(constants.in_row(0), c.clone())]);
            (coordinates.in_row(m.row()), self.scalars.import(&constant, &self.places))
        };
        Polynomial::from_terms(&self.scalars, f.terms().iter().map(term))
    }
}
