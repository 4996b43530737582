//! The finite fields, number fields and fields of fractions of Sage and OSCAR.

use noetherian_algebra_core::{CoefficientField, Integer, Monomial};

use super::Language::Julia;
use super::calls::Keywords;
use super::object::{Object, SYMBOLIC};
use super::rings::spelt;
use super::{Interpreter, lists};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};
use crate::read::eval::{Galois, Number, Numbers, Poly, in_field, with_parameters};

/// What the functions that make a field do.
pub(super) const CONSTRUCTORS: &str =
    "galois residues extension quadratic cyclotomic fractions functions";

/// The options that change how a field is stored or shown, and not its arithmetic.
const HARMLESS: &str = "check cached embedding latex_name impl implementation repr proof";

/// No cyclotomic polynomial of a higher order has a degree within the limit.
const CYCLOTOMIC_ORDER: usize = 8 * limits::EXTENSION as usize;

fn univariate(coefficients: impl IntoIterator<Item = Number>) -> Poly {
    Poly::from_terms(&Numbers, (0..).map(|k| Monomial::new([k])).zip(coefficients))
}

impl<'a> Interpreter<'_, 'a> {
    /// The cyclotomic polynomial of order n: with each prime p that divides n, f(x) becomes
    /// f(xᵖ) / f(x), or f(xᵖ) if p has been taken before.
    fn cyclotomic(&self, n: usize) -> Outcome<Poly> {
        if !(1..=CYCLOTOMIC_ORDER).contains(&n) {
            return past_limit(
                "the order of a root of unity",
                format_args!("1 to {CYCLOTOMIC_ORDER}"),
            );
        }
        let (mut f, mut rest) = (univariate([-1, 1].map(Number::Word)), n);
        for p in 2..=n {
            while rest.is_multiple_of(p) {
                let raised = f.map_monomials(&Numbers, |m| Monomial::new([m.degree() * p as u32]));
                f = if (n / rest).is_multiple_of(p) {
                    raised
                } else {
                    self.machine.exact_quotient(raised, &f, &CoefficientField::rationals())?
                };
                rest /= p;
            }
        }
        Ok(f)
    }

    /// The exact field that an object is.
    pub(super) fn field_in(&self, object: &Object<'a>) -> Outcome<CoefficientField> {
        match object {
            Object::Field(false) => {
                self.machine.with_given(&CoefficientField::rationals(), &self.symbols)
            }
            Object::ExactField(field, _) => Ok(field.clone()),
            other => other.instead_of("an exact field"),
        }
    }

    /// The field of a ring, with what the user has given.
    pub(super) fn field_of(&self, ring: usize) -> Outcome<CoefficientField> {
        self.machine.with_given(&self.rings[ring].field, &self.names_of(ring))
    }

    pub(super) fn names_of(&self, ring: usize) -> Vec<String> {
        self.rings[ring].symbols.iter().map(|&x| self.symbols[x].clone()).collect()
    }

    /// `f` over a field, whose constants replace the symbols of their names but those in `kept`.
    pub(super) fn over(&self, field: &CoefficientField, kept: &[usize], f: Poly) -> Outcome<Poly> {
        if field.is_rationals() {
            return Ok(f);
        }
        let (budget, mut terms) = (&self.machine.budget, Vec::new());
        let constant =
            |x: usize| Number::constant(field, &self.symbols[x]).filter(|_| !kept.contains(&x));
        for (monomial, mut c) in f.into_terms() {
            let mut rest = monomial.clone();
            for (x, exponent) in monomial.factors() {
                budget.spend(1 + (kept.len() + field.constants().len()) as u64 / 16)?;
                if let Some(constant) = constant(x) {
                    c = budget.times(&c, &budget.number_power(&constant, exponent)?)?;
                    rest = rest.with_exponent(x, 0);
                }
            }
            terms.push((rest, c));
        }
        let f = budget.sum(terms)?;
        if field.characteristic() > 0 { in_field(&f, field) } else { Ok(f) }
    }

    /// A divisor as an element of a field. That of a polynomial ring is its field of fractions,
    /// which only a ring over it can take. Of free symbols, only given parameters may divide.
    pub(super) fn divisor(&self, object: &Object<'a>) -> Outcome<Option<Number>> {
        let Object::Element(element) = object else { return object.number().map(Some) };
        if let Ok(number) = object.number() {
            return Ok(Some(number));
        }
        let (f, ring) = (self.polynomial(object)?, element.ring);
        let names = Vec::from_iter(
            self.occurring(std::slice::from_ref(&f)).into_iter().map(|x| self.symbols[x].clone()),
        );
        let is_constant = |name: &String| {
            self.machine.given.parameters.contains(name)
                || self.rings.iter().any(|ring| ring.field.constants().contains(name))
        };
        self.machine.budget.spend((names.len() * self.rings.len()) as u64)?;
        if !names.iter().all(is_constant) || !self.rings[ring].relations.is_empty() {
            return Ok(None);
        }
        // All the parameters that it could meet, so that any two quotients have a common field.
        let own = self.names_of(ring);
        let field =
            with_parameters(&self.field_of(ring)?, own.iter().filter(|name| is_constant(name)))?;
        let field = with_parameters(&field, &names)?;
        Object::element(self.over(&field, &[], f)?, ring).number().map(Some)
    }

    /// Refuses to vary a symbol that is a constant within the coefficients of `f`.
    pub(super) fn check_variable(&self, x: usize, f: &Poly) -> Outcome<()> {
        let name = &self.symbols[x];
        if f.terms()
            .iter()
            .any(|(_, c)| matches!(c, Number::Element(c) if c.field.constants().contains(name)))
        {
            return refuse(format!("`{name}` is a constant of the field here, and no variable"));
        }
        Ok(())
    }

    /// The field with a root of a polynomial in one symbol.
    fn extension(
        &self,
        base: &CoefficientField,
        name: &str,
        f: &Object<'a>,
    ) -> Outcome<CoefficientField> {
        let f =
            self.over(base, &self.rings[self.meet(SYMBOLIC, f)?].symbols, self.polynomial(f)?)?;
        match self.occurring(std::slice::from_ref(&f))[..] {
            [x] => self.machine.adjoin(base, name, &f.map_monomials(&Numbers, |m| m.select(&[x]))),
            _ => refuse("a minimal polynomial must have one variable"),
        }
    }

    /// A call that makes a field. OSCAR gives the generators with it, but for `GF` and fractions.
    pub(super) fn field_constructor(
        &mut self,
        call: &str,
        kind: &str,
        mut values: Vec<Object<'a>>,
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Object<'a>> {
        let (mut names, mut modulus) = (self.given_names.take(), None);
        for (keyword, value) in keywords {
            match *keyword {
                "name" | "names" => values.push(self.eval(value)?),
                "modulus" if kind == "galois" => modulus = Some(self.eval(value)?),
                _ if lists(HARMLESS, keyword) => {}
                _ => return Err(self.unsupported(keyword).or_at(value.at)),
            }
        }
        let (mut arguments, mut texts) = (Vec::new(), Vec::new());
        let is_single = values.last().is_some_and(|last| last.depth() == 0);
        for leaf in self.leaves(&self.list(values)?)? {
            match leaf {
                Object::Text(text) => texts.extend(text.split(',').map(|name| spelt(name.trim()))),
                other => arguments.push(other),
            }
        }
        let texts: Vec<String> = texts.into_iter().collect::<Outcome<_>>()?;
        if !texts.is_empty() && *names.get_or_insert(texts.clone()) != texts {
            return refuse("the two lists of names of this field differ");
        }
        let (field, generators) = self.make_field(kind, &arguments, names, modulus)?;
        let generators = generators.into_iter().map(|generator| match generator {
            Ok(number) => self.constant(number),
            Err(fault) => Ok(Object::Unknown(fault)),
        });
        let mut generators: Vec<_> = generators.collect::<Outcome<_>>()?;
        let field = Object::ExactField(field, generators.as_slice().into());
        if self.language != Julia || matches!(call, "GF" | "fraction_field") {
            return Ok(field);
        }
        let generators = if is_single && generators.len() == 1 {
            generators.remove(0)
        } else {
            self.list(generators)?
        };
        self.list(vec![field, generators])
    }

    fn make_field(
        &mut self,
        kind: &str,
        arguments: &[Object<'a>],
        names: Option<Vec<String>>,
        modulus: Option<Object<'a>>,
    ) -> Outcome<(CoefficientField, Vec<Outcome<Number>>)> {
        let whole = |object: &Object<'a>| object.number()?.whole();
        let named = |default: String, count: usize| match names.clone().unwrap_or(vec![default]) {
            names if names.len() == count => Ok(names),
            _ => refuse(format!("this field needs {count} names for its generators")),
        };
        let rationals = self.field_in(&Object::Field(false))?;
        let (field, names) = match (kind, arguments) {
            ("residues", [p]) => (self.machine.residue_field(&p.number()?)?, Vec::new()),
            ("galois", [size, degree @ ..]) if size.number().is_ok() && degree.len() < 2 => {
                let galois = |name: &str| match degree {
                    [n] => Galois::new(
                        &CoefficientField::prime(whole(size)?)?,
                        n.natural()?,
                        name,
                        &self.machine.budget,
                    ),
                    _ => Galois::of_size(&whole(size)?, name, &self.machine.budget),
                };
                let mut name = named("o".into(), 1)?.remove(0);
                let mut found = galois(&name)?;
                let degree = |field: &CoefficientField| {
                    field.algebraic().last().map_or(1, |(_, f)| f.degree())
                };
                if names.is_none() && self.language != Julia {
                    name = format!("z{}", degree(&found.field));
                    found = galois(&name)?;
                }
                if let Some(f) = modulus {
                    let field = self.extension(
                        &CoefficientField::prime(found.field.characteristic())?,
                        &name,
                        &f,
                    )?;
                    if degree(&field) != degree(&found.field) {
                        return refuse(
                            "the degree of the modulus does not fit the size of the field",
                        );
                    }
                    found = Galois { field, has_generator: true };
                }
                let found = self.machine.galois_field(found)?;
                return Ok((found.field.clone(), vec![found.generator()]));
            }
            ("galois" | "extension", [first, rest @ ..]) => {
                let (mut field, polynomials) = match first {
                    Object::Element(f) => (self.field_of(f.ring)?, arguments),
                    base => (self.field_in(base)?, rest),
                };
                // The first generator is the top of the tower.
                let names = named("a".into(), polynomials.len())?;
                for (name, f) in names.iter().zip(polynomials).rev() {
                    field = self.extension(&field, name, f)?;
                }
                (field, names)
            }
            ("quadratic", [d]) => {
                let (names, constant) =
                    (named("a".into(), 1)?, self.times(d, &Object::integer(-1))?.number()?);
                (
                    self.machine.adjoin(
                        &rationals,
                        &names[0],
                        &univariate([constant, Number::Word(0), Number::Word(1)]),
                    )?,
                    names,
                )
            }
            ("cyclotomic", [n]) => {
                let stem = if self.language == Julia { "z_" } else { "zeta" };
                let names = named(format!("{stem}{}", n.natural()?), 1)?;
                (
                    self.machine.adjoin(&rationals, &names[0], &self.cyclotomic(n.natural()?)?)?,
                    names,
                )
            }
            ("fractions", [Object::Integers]) => (rationals, Vec::new()),
            ("fractions", &[Object::Ring(ring)])
                if !self.rings[ring].inexact && self.rings[ring].ambient.is_none() =>
            {
                let own = self.names_of(ring);
                if names.is_some_and(|names| names != own) {
                    return refuse("the two lists of names of this field differ");
                }
                let field = self.machine.field_of(&own, &self.field_of(ring)?, &[], true)?;
                // A ring over this field need not be declared before its elements are written.
                self.rings.push(super::Ring { field: field.clone(), ..Default::default() });
                (field, own)
            }
            ("functions", [base]) if let Some(names) = names => {
                (self.machine.field_of(&names, &self.field_in(base)?, &[], true)?, names)
            }
            _ => return refuse("this field is not supported with these arguments"),
        };
        let generators = names
            .iter()
            .map(|name| Ok(Number::constant(&field, name).unwrap_or(Number::Undefined)))
            .collect();
        Ok((field, generators))
    }

    /// The ring with the symbols of another, modulo p.
    pub(super) fn modulo(&mut self, ring: usize, p: Integer) -> Outcome<usize> {
        let old = self.rings[ring].clone();
        if old.inexact || old.field.characteristic() > 0 || old.field.algebraic().len() > 0 {
            return refuse("a modulus is supported for polynomials over the rationals only");
        }
        let field = with_parameters(&self.machine.prime_field(p)?, old.field.parameters())?;
        self.rings.push(super::Ring { field, ..old });
        Ok(self.rings.len() - 1)
    }
}
