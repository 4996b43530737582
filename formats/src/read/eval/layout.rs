//! Between a script's polynomials, whose coefficients lie in a field, and the library's, which have
//! the constants of the field as their last variables and no denominators in them.

use std::cell::RefCell;

use noetherian_algebra_core::{
    CoefficientField, Context, Monomial, Polynomial, Rationals, Ring as _, Submodule, Variables,
};

use super::budget::{Budget, WORDS_PER_STEP};
use super::element::{Denominator, Element, leading_coefficients};
use super::number::{Number, Numbers, Poly, exact};
use crate::limits;
use crate::names::{named_over, primed};
use crate::read::error::{Outcome, past_limit, refuse};

/// The places of a ring's variables and constants in the library's polynomials.
pub(crate) struct Layout {
    /// The library's variables. A constant with the name of a coordinate has another name there.
    pub variables: Variables,
    /// The field by the script's names.
    field: CoefficientField,
    /// For each variable of the ring, its place. A variable made a parameter has that constant's.
    pub places: Vec<usize>,
    /// The factors of the denominators that have been cleared.
    cleared: RefCell<Vec<Polynomial>>,
}

impl Layout {
    /// The layout in which the variables named in `merged` are those constants of the field.
    pub fn new(ring: &Variables, field: &CoefficientField, merged: &[String]) -> Outcome<Self> {
        if field.is_rationals() {
            return Ok(Self::plain(ring));
        }
        let mut names =
            Vec::from_iter(ring.names().iter().filter(|x| !merged.contains(x)).cloned());
        if names.is_empty() {
            return refuse("no variable is left beside the parameters");
        }
        for constant in field.constants() {
            let mut name = constant.clone();
            while names.contains(&name) || name != *constant && field.constants().contains(&name) {
                name = primed(&name);
            }
            names.push(name);
        }
        let variables = named_over(field, &names)?;
        let places = ring.names().iter().filter_map(|name| variables.index(name)).collect();
        Ok(Self { variables, field: field.clone(), places, cleared: RefCell::default() })
    }

    /// The layout of a ring over Q.
    pub fn plain(ring: &Variables) -> Self {
        let (places, field) = (Vec::from_iter(0..ring.len()), CoefficientField::rationals());
        Self { variables: ring.clone(), field, places, cleared: RefCell::default() }
    }

    /// The place of a variable of the ring, unless it has become a parameter.
    pub fn coordinate(&self, variable: usize) -> Outcome<usize> {
        match self.places[variable] {
            place if place < self.variables.coordinates().len() => Ok(place),
            place => refuse(format!(
                "`{}` is a parameter, and no variable",
                self.variables.names()[place]
            )),
        }
    }

    /// A polynomial as an element of the field, if all its variables have become parameters.
    pub fn scalar(&self, f: &Poly, budget: &Budget) -> Outcome<Option<Number>> {
        let count = self.variables.coordinates().len();
        if f.monomials().flat_map(Monomial::factors).any(|(i, _)| self.places[i] < count) {
            return Ok(None);
        }
        let (above, below) = self.fraction(f, budget)?;
        let [above, below] = [above, below].map(|f| {
            let numerator = f.map_monomials(&Rationals, |m| m.split_at(count).1);
            Number::from(Element::new(&self.field, numerator, Denominator::default()))
        });
        budget.times(&above, &below.inverse()?).map(Some)
    }

    /// A polynomial as a numerator, and a denominator in the constants.
    pub fn fraction(&self, f: &Poly, budget: &Budget) -> Outcome<(Polynomial, Polynomial)> {
        let (mut above, below) = self.export_together(std::slice::from_ref(f), budget)?;
        Ok((above.remove(0), below))
    }

    /// The layout of a ring with this number of variables, for a computation.
    pub fn unnamed(width: usize, field: &CoefficientField) -> Outcome<Self> {
        Self::new(&Variables::numbered(width), field, &[])
    }

    /// The context for a computation over the field.
    pub fn context(&self, budget: &Budget) -> Context {
        budget.context.clone().with_field(self.variables.field().clone())
    }

    /// The polynomial or vector, times its denominators in the constants.
    pub fn export(&self, f: &Poly, budget: &Budget) -> Outcome<Polynomial> {
        if self.field.is_rationals() {
            return exact(f);
        } else if self.field.constants().is_empty() {
            let is_reduced =
                f.terms().iter().all(|(_, c)| c.is_reduced(self.field.characteristic()));
            return if is_reduced { exact(f) } else { exact(&in_field(f, &self.field)?) };
        }
        Ok(self.variables.field().reduce(&self.fraction(f, budget)?.0)?)
    }

    /// The submodule of these vectors.
    pub fn submodule(&self, rank: usize, vectors: &[Poly], budget: &Budget) -> Outcome<Submodule> {
        let vectors: Outcome<Vec<_>> = vectors.iter().map(|f| self.export(f, budget)).collect();
        Ok(Submodule::new(self.variables.len(), rank, vectors?))
    }

    /// The polynomials, all times one common denominator, and that denominator.
    pub fn export_together(
        &self,
        all: &[Poly],
        budget: &Budget,
    ) -> Outcome<(Vec<Polynomial>, Polynomial)> {
        if self.field.is_rationals() {
            let one = Polynomial::from_terms(
                &Rationals,
                [(Monomial::one(self.places.len()), Rationals.one())],
            );
            return Ok((all.iter().map(exact).collect::<Outcome<_>>()?, one));
        }
        let (width, first) = (self.variables.len(), self.variables.coordinates().len());
        let constants = Vec::from_iter(first..width);
        let all: Vec<Poly> =
            all.iter().map(|f| in_field(f, &self.field)).collect::<Outcome<_>>()?;
        let mut common = Denominator::default();
        for (_, c) in all.iter().flat_map(Poly::terms) {
            if let Number::Element(c) = c {
                budget
                    .spend((common.factors().count() * c.denominator.factors().count()) as u64)?;
                common.include(&c.denominator);
            }
        }
        let weight = common.weight();
        budget.afford(weight.pow(2) / WORDS_PER_STEP)?;
        let denominator = common.over(&Denominator::default(), &self.field);
        let is_monic = leading_coefficients(&self.field).all(|lead| lead.is_constant());
        let prime = CoefficientField::prime(self.field.characteristic())?;
        let finish = |terms: Vec<_>| -> Outcome<Polynomial> {
            let f = Polynomial::from_terms(&Rationals, terms);
            // Any other reduction would scale each polynomial by a factor of its own.
            Ok(if is_monic { self.variables.field().reduce(&f)? } else { prime.reduce(&f)? })
        };
        let mut images = Vec::with_capacity(all.len());
        for f in &all {
            let mut terms = Vec::with_capacity(f.terms().len());
            for (monomial, c) in f.terms() {
                budget.spend(weight * c.weight() / WORDS_PER_STEP)?;
                let monomial = monomial.embed(width, &self.places);
                if monomial
                    .exponents()
                    .skip(first + self.field.parameters().len())
                    .any(|e| e > limits::EXTENSION)
                {
                    return past_limit("the power of an algebraic number", limits::EXTENSION);
                }
                let times = |m: &Monomial| monomial.mul(&m.embed(width, &constants));
                match (c, c.exact()) {
                    (Number::Element(c), _) => {
                        let numerator = c.numerator_over(&common).into_terms().into_iter();
                        terms.extend(numerator.map(|(m, c)| (times(&m), c)));
                    }
                    (_, Some(number)) => {
                        terms.extend(
                            denominator.terms().iter().map(|(m, c)| (times(m), c * &number)),
                        );
                    }
                    _ => {
                        return refuse(
                            "this needs exact coefficients: write fractions in place of decimals",
                        );
                    }
                }
            }
            images.push(finish(terms)?);
        }
        let mut cleared = self.cleared.borrow_mut();
        for factor in common.factors() {
            budget.spend(cleared.len() as u64)?;
            if !cleared.contains(factor) {
                cleared.push(factor.clone());
            }
        }
        let terms = denominator.into_terms().into_iter();
        Ok((images, finish(terms.map(|(m, c)| (m.embed(width, &constants), c)).collect())?))
    }

    /// A polynomial of the library as one of the script. No variable may have become a parameter.
    pub fn import(&self, f: &Polynomial, budget: &Budget) -> Outcome<Poly> {
        if self.field.constants().is_empty() {
            return Ok(f.map(&Numbers, |c| Number::from(c.clone())));
        }
        let terms = f.terms().iter().map(|(m, c)| {
            let (coordinates, constants) = m.split_at(self.places.len());
            let numerator = Polynomial::from_terms(&Rationals, [(constants.in_row(0), c.clone())]);
            let c = Element::new(&self.field, numerator, Denominator::default());
            (coordinates.in_row(m.row()), Number::from(c))
        });
        budget.sum(terms.collect())
    }

    /// The polynomials in the parameters that what has been exported needs to be non-zero: the
    /// factors of its denominators, and of the leading coefficients of the minimal polynomials.
    pub fn assumed_nonzero(&self) -> Vec<Polynomial> {
        let (width, mut leads) = (self.variables.len(), Denominator::default());
        for lead in leading_coefficients(&self.field) {
            leads.absorb(&self.field, &lead);
        }
        let constants = Vec::from_iter(self.variables.coordinates().len()..width);
        let (parameters, mut all) = (self.field.parameters().len(), Vec::new());
        for f in self.cleared.borrow().iter().chain(leads.factors()) {
            let image = f.map_monomials(&Rationals, |m| m.embed(width, &constants));
            if (0..parameters).any(|i| f.degree_in(i) > 0) && !all.contains(&image) {
                all.push(image);
            }
        }
        all
    }
}

/// The polynomial with each coefficient in the field, and as a plain number where it is one.
pub(crate) fn in_field(f: &Poly, field: &CoefficientField) -> Outcome<Poly> {
    let mut terms = Vec::with_capacity(f.terms().len());
    for (monomial, c) in f.terms() {
        let c = c.in_field(field)?;
        if c != Number::Word(0) {
            terms.push((monomial.clone(), c));
        }
    }
    Ok(Poly::from_terms(&Numbers, terms))
}
