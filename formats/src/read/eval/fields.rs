//! Fields of coefficients: how a script builds them, and what the user says of them beside it.

use noetherian_algebra_core::{CoefficientField, Error, Integer, Monomial, Rationals, Variables};
use noetherian_decomposition::check_field;

use super::element::Element;
use super::galois::Galois;
use super::layout::{Layout, in_field};
use super::{Machine, Meaning, Number, Numbers, Poly, RingRecord, Value};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};
use crate::read::syntax::Expr;

/// What a test for primality costs.
const PRIME_TEST_STEPS: u64 = 100;

/// What the user says about the field of every ring.
#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    /// The field that takes the place of Q, or of any F_p.
    pub prime: Option<CoefficientField>,
    /// Parameters. A variable of a ring with such a name stays one until the script has run.
    pub parameters: Vec<String>,
    /// Whether a text beside the file has `ii`.
    pub has_imaginary_unit: bool,
}

impl Number {
    /// The constant of a field that has this name.
    pub fn constant(field: &CoefficientField, name: &str) -> Option<Self> {
        Element::constant(field, name).map(|constant| Some(constant).into())
    }

    /// The integer that a size or a modulus must be.
    pub fn whole(&self) -> Outcome<Integer> {
        match self.exact().filter(|a| a.is_integer()) {
            Some(a) => Ok(a.to_integer()),
            None => refuse("the size of a field must be an integer"),
        }
    }
}

impl<'a> Machine<'a> {
    /// The field of the current ring.
    pub fn field(&self) -> &CoefficientField {
        &self.rings[self.rings[self.ring].base.unwrap_or(self.ring)].field
    }

    /// The field F_p, or Q for 0, unless the user has given another characteristic.
    pub fn prime_field(&mut self, p: Integer) -> Outcome<CoefficientField> {
        let own = CoefficientField::prime(p)?;
        let Some(given) = self.given.prime.clone() else { return Ok(own) };
        if own != given && !own.is_rationals() {
            self.note(format!("the given characteristic replaces that of {own}"));
        }
        Ok(given)
    }

    /// The integers modulo p, which must be a prime.
    pub fn residue_field(&mut self, p: &Number) -> Outcome<CoefficientField> {
        match p.whole()? {
            p if p.bits() == 0 => refuse("the modulus 0 is not prime, so it gives no field"),
            p => self.prime_field(p),
        }
    }

    /// A finite field that the script has named. Only a prime field can change its characteristic.
    pub fn galois_field(&mut self, galois: Galois) -> Outcome<Galois> {
        let p = galois.field.characteristic();
        match self.given.prime.as_ref().filter(|given| given.characteristic() != p) {
            None => Ok(galois),
            Some(_) if galois.field.constants().is_empty() => {
                Ok(Galois { field: self.prime_field(p.into())?, has_generator: false })
            }
            Some(_) => {
                refuse(format!("this field has the characteristic {p}, and not the given one"))
            }
        }
    }

    /// The field of a new ring with these variables, with what the user has given.
    pub fn with_given(
        &self,
        field: &CoefficientField,
        variables: &[String],
    ) -> Outcome<CoefficientField> {
        let field = self.given.prime.as_ref().filter(|_| field.is_rationals()).unwrap_or(field);
        with_parameters(
            field,
            self.given.parameters.iter().filter(|name| !variables.contains(name)),
        )
    }

    /// These names, but those that the user has made parameters.
    pub fn without_parameters(&self, mut names: Vec<String>) -> Outcome<Vec<String>> {
        let had_some = !names.is_empty();
        names.retain(|name| !self.given.parameters.contains(name));
        if had_some && names.is_empty() {
            refuse("no variable is left beside the parameters")
        } else {
            Ok(names)
        }
    }

    /// The field with a root of `f`, a polynomial in one variable that must be irreducible.
    pub fn adjoin(
        &self,
        field: &CoefficientField,
        name: &str,
        f: &Poly,
    ) -> Outcome<CoefficientField> {
        let count = field.constants().len();
        if f.degree() > limits::EXTENSION {
            return past_limit("the degree of a minimal polynomial", limits::EXTENSION);
        } else if count - field.parameters().len() >= limits::TOWER {
            return past_limit("the number of algebraic numbers", limits::TOWER);
        }
        let last = Vec::from_iter(std::iter::once(count).chain(0..count));
        let f = Layout::unnamed(1, field)?.export(f, &self.budget)?;
        let f = f.map_monomials(&Rationals, |m| m.embed(count + 1, &last));
        let field = field.with_algebraic(name, &f)?;
        check_field(&field, &self.budget.context)?;
        Ok(field)
    }

    /// The field of fractions of a ring or, unless `has_parameters`, the ring itself as a field.
    /// The relations must add one variable each.
    pub fn field_of(
        &self,
        names: &[String],
        field: &CoefficientField,
        relations: &[Poly],
        has_parameters: bool,
    ) -> Outcome<CoefficientField> {
        let mut relations: Vec<Poly> =
            relations.iter().map(|f| in_field(f, field)).collect::<Outcome<_>>()?;
        relations.retain(|f| !f.is_zero());
        let mut field = field.clone();
        let mut free = Vec::from_iter(0..names.len());
        if has_parameters && relations.len() < names.len() {
            // The first variable of a relation is algebraic over the others.
            let is_algebraic = |i: usize| {
                relations.iter().any(|f| (0..=i).find(|&k| f.degree_in(k) > 0) == Some(i))
            };
            let parameters = Vec::from_iter(
                free.extract_if(.., |&mut i| !is_algebraic(i)).map(|i| names[i].clone()),
            );
            if let Some(name) = parameters.iter().find(|name| {
                field.constants().contains(name) && !self.given.parameters.contains(name)
            }) {
                return refuse(format!("the field already has a constant named `{name}`"));
            }
            field = with_parameters(&field, &parameters)?;
        }
        while !free.is_empty() || !relations.is_empty() {
            let new =
                |f: &Poly| Vec::from_iter(free.iter().copied().filter(|&i| f.degree_in(i) > 0));
            let Some(next) = relations.iter().position(|f| new(f).len() == 1) else {
                return refuse(
                    "this is read as a field only if each variable has one minimal polynomial, in \
                     itself and those before it",
                );
            };
            let (z, relation) = (new(&relations[next])[0], relations.remove(next));
            let image = |i: usize| match Number::constant(&field, &names[i]).filter(|_| i != z) {
                Some(constant) => Poly::from_terms(&Numbers, [(Monomial::one(1), constant)]),
                None => self.monomial(Monomial::variable(1, 0)),
            };
            let images = Vec::from_iter((0..names.len()).map(image));
            field = self.adjoin(&field, &names[z], &self.image_of(&relation, &images, 1)?)?;
            free.retain(|&i| i != z);
        }
        Ok(field)
    }

    /// Lets the names of the constants stand for them. Those with a value keep it, unless
    /// `replaces_values`.
    pub(super) fn use_constants(
        &mut self,
        field: &CoefficientField,
        replaces_values: bool,
    ) -> Outcome<()> {
        self.budget.spend(field.constants().len().pow(2) as u64 / 16)?;
        for name in field.constants() {
            if (replaces_values || !self.is_bound(name))
                && let Some(constant) = Number::constant(field, name)
            {
                self.globals.insert(name.clone(), Meaning::Constant(constant));
            }
        }
        Ok(())
    }

    /// `ii` as an exact number, if the current ring has parameters or algebraic numbers and so no
    /// floating point. It joins the field, unless that has a root of x² + 1 among its constants.
    pub(super) fn exact_imaginary_unit(&mut self) -> Outcome<Option<Number>> {
        let (ring, field) = (self.rings[self.ring].base.unwrap_or(self.ring), self.field().clone());
        if field.characteristic() > 0
            || field.is_rationals() && self.given.parameters.is_empty()
            || ring == 0
        {
            return Ok(None);
        }
        for (name, _) in field.algebraic() {
            let root = Number::constant(&field, name);
            if root.as_ref().is_some_and(|z| {
                self.budget.times(z, z).is_ok_and(|square| square == Number::Word(-1))
            }) {
                if name != "ii" {
                    self.note(format!("`ii` is read as `{name}`"));
                }
                return Ok(root);
            }
        }
        let f = Poly::from_terms(&Numbers, [2, 0].map(|e| (Monomial::new([e]), Number::Word(1))));
        self.rings[ring].field = self.adjoin(&field, "ii", &f)?;
        self.note("`ii` joins the field, as an exact root of ii^2 + 1".into());
        Ok(Number::constant(self.field(), "ii"))
    }

    /// `GF`, `frac` and `toField`.
    pub(super) fn field_constructor(
        &mut self,
        name: &str,
        arguments: &[Expr<'a>],
    ) -> Outcome<Value<'a>> {
        let (options, arguments): (Vec<_>, Vec<_>) =
            arguments.iter().partition(|item| item.sides("=>").is_some());
        let mut generator = None;
        for [key, value] in options.iter().filter_map(|option| option.sides("=>")) {
            match (name, key.name().unwrap_or_default()) {
                ("GF", "Variable") => generator = self.symbols(value)?.pop(),
                ("GF", "Strategy" | "SizeLimit") => {}
                (_, key) => {
                    return refuse(format!("the option `{key}` of `{name}` is not supported"));
                }
            }
        }
        let mut values = Vec::new();
        for argument in arguments {
            values.push(match argument.unbracketed().sides("[") {
                // The fractions of ZZ[a] are those of QQ[a].
                Some([base, list]) if name == "frac" && base.name() == Some("ZZ") => {
                    let names = self.symbols(list)?;
                    self.declare(names, false)?
                }
                None if name == "frac" && argument.name() == Some("ZZ") => Value::Field(false),
                _ => self.eval(argument)?,
            });
        }
        let is_renamed = generator.is_some();
        let generator = generator.unwrap_or_else(|| "a".into());
        let galois = match (name, &values[..]) {
            ("frac" | "toField", [field @ (Value::Field(_) | Value::ExactField(_))]) => {
                return Ok(field.clone());
            }
            (_, [Value::Ring(ring)]) if !is_renamed => {
                let RingRecord { variables, field, relations, inexact, is_local, .. } =
                    &self.rings[*ring];
                if *inexact || *is_local {
                    return refuse(format!(
                        "`{name}` is supported for a polynomial ring over an exact field"
                    ));
                }
                let field = self.field_of(variables.names(), field, relations, name == "frac")?;
                if name == "GF"
                    && (field.characteristic() == 0
                        || field.parameters().len() > self.given.parameters.len())
                {
                    return refuse("`GF` takes a finite field");
                }
                self.use_constants(&field, false)?;
                return Ok(Value::ExactField(field));
            }
            ("GF", [Value::Number(size)]) => {
                Galois::of_size(&size.whole()?, &generator, &self.budget)?
            }
            ("GF", [Value::Number(p), n]) => Galois::new(
                &CoefficientField::prime(p.whole()?)?,
                n.natural()?,
                &generator,
                &self.budget,
            )?,
            _ => return refuse(format!("`{name}` is not supported with these arguments")),
        };
        let galois = self.galois_field(galois)?;
        match galois.generator() {
            _ if self.given.parameters.contains(&generator)
                && galois.field.constants().is_empty() => {}
            Ok(value) => drop(self.globals.insert(generator, Meaning::Constant(value))),
            Err(fault) => self.recall(&generator, &Err(fault), 0)?,
        }
        Ok(Value::ExactField(galois.field))
    }

    /// In characteristic p, takes the numbers of a value modulo p. A matrix or a list of numbers
    /// alone keeps its integers, which may yet serve as exponents.
    pub(super) fn settle(&self, value: &mut Value<'a>) -> Outcome<()> {
        match value {
            Value::List(items) => items.iter_mut().try_for_each(|item| self.settle(item)),
            _ if value.has_variables() => value.for_each(&mut |f| self.reduce(f)),
            _ => Ok(()),
        }
    }

    /// In characteristic p, takes the numbers of a polynomial modulo p.
    pub fn reduce(&self, f: &mut Poly) -> Outcome<()> {
        let p = self.field().characteristic();
        if p > 0
            && !f.terms().iter().all(|(_, c)| c.is_reduced(p) || matches!(c, Number::Element(_)))
        {
            *f = in_field(f, self.field())?;
        }
        Ok(())
    }

    /// `f^exponent` in the current ring. In characteristic p, f^p is taken term by term.
    pub fn polynomial_power(&self, f: &Poly, exponent: u32) -> Outcome<Poly> {
        let p = self.field().characteristic();
        let Some(p) = u32::try_from(p).ok().filter(|p| (1..=exponent).contains(p)) else {
            return self.budget.power(f, exponent, self.width());
        };
        super::check_degree(u64::from(f.degree()) * u64::from(exponent))?;
        let mut terms = Vec::new();
        for (m, c) in in_field(f, self.field())?.into_terms() {
            let c = if c.is_exact() { c } else { self.budget.number_power(&c, p)? };
            terms.push((Monomial::new(m.exponents().map(|e| e * p)), c));
        }
        let high = self.polynomial_power(&Poly::from_terms(&Numbers, terms), exponent / p)?;
        let mut power =
            self.budget.product(&high, &self.budget.power(f, exponent % p, self.width())?)?;
        self.reduce(&mut power).map(|()| power)
    }

    /// Fixes how the current ring and its field appear in the reader's result.
    pub fn fix_layout(&mut self) -> Outcome<()> {
        if self.ring == 0 {
            return Ok(());
        } else if self.given.has_imaginary_unit && !self.is_defined("ii") {
            self.exact_imaginary_unit()?;
        }
        let (record, parameters) = (&self.rings[self.ring], &self.given.parameters);
        let field = with_parameters(&record.field, parameters)?;
        if let Some(name) = parameters.iter().find(|name| !field.parameters().contains(name)) {
            return refuse(format!("`{name}` is an algebraic number, and cannot be a parameter"));
        } else if record.inexact && !field.is_rationals() {
            return refuse(
                "parameters and a positive characteristic need an exact field, not RR or CC",
            );
        }
        self.layout = Layout::new(&record.variables, &field, parameters)?;
        let names = self.layout.variables.field().constants().to_vec();
        for (old, new) in field.constants().iter().zip(names).filter(|(old, new)| *old != new) {
            self.note(format!(
                "the constant `{old}` of the field is called `{new}`, since a variable has its name"
            ));
        }
        Ok(())
    }

    /// Makes current the ring of an input that has been read.
    pub fn declare_as(&mut self, variables: &Variables) -> Outcome<()> {
        self.forget();
        self.declare_over(variables.coordinates().to_vec(), false, variables.field())?;
        self.fix_layout()
    }

    /// `char`, `coefficientRing` and `nextPrime`.
    pub(super) fn about_field(&mut self, name: &str, of: &Expr<'a>) -> Outcome<Value<'a>> {
        let characteristic =
            |field: &CoefficientField| Value::Number(Number::Word(field.characteristic() as i64));
        match (name, self.eval_with_ring(of)?.0) {
            ("char", Value::Field(_)) => Ok(Value::count(0)),
            ("char", Value::ExactField(field)) => Ok(characteristic(&field)),
            ("char", Value::Ring(ring)) => Ok(characteristic(&self.rings[ring].field)),
            ("coefficientRing", Value::Ring(ring)) => Ok(match &self.rings[ring] {
                RingRecord { coefficients: Some(below), .. } => Value::Ring(*below),
                RingRecord { field, inexact, .. } if *inexact || field.is_rationals() => {
                    Value::Field(*inexact)
                }
                RingRecord { field, .. } => Value::ExactField(field.clone()),
            }),
            ("nextPrime", least @ Value::Number(_)) => {
                let mut p = least.number()?.whole()?.max(2.into());
                loop {
                    self.budget.spend(PRIME_TEST_STEPS)?;
                    match CoefficientField::prime(p.clone()) {
                        Err(Error::Invalid(_)) => p += 1,
                        field => return Ok(characteristic(&field?)),
                    }
                }
            }
            (_, other) => other.instead_of("a ring, or a number for `nextPrime`"),
        }
    }

    /// `ZZ/p`.
    pub(super) fn integers_modulo(&mut self, modulus: &Expr<'a>) -> Outcome<Value<'a>> {
        let p = match modulus.sides(" ") {
            Some([head, p]) if head.name() == Some("ideal") => p,
            _ => modulus,
        };
        let field = self.eval(p)?.number().and_then(|p| self.residue_field(&p));
        field.map(Value::ExactField).map_err(|fault| fault.or_at(modulus.at))
    }
}

/// The field with those of the names as further parameters that are not yet its constants.
pub(crate) fn with_parameters<'n>(
    field: &CoefficientField,
    names: impl IntoIterator<Item = &'n String>,
) -> Outcome<CoefficientField> {
    let new = Vec::from_iter(names.into_iter().filter(|name| !field.constants().contains(name)));
    if new.is_empty() {
        return Ok(field.clone());
    } else if new.len() + field.constants().len() > limits::VARIABLES {
        return past_limit("the number of parameters", limits::VARIABLES);
    }
    Ok(field.with_parameters(new)?)
}

/// Refuses a divisor that is zero in the field.
pub(crate) fn check_divisor(divisor: &Number, field: &CoefficientField) -> Outcome<()> {
    let p = field.characteristic();
    if p > 0 && divisor.is_exact() && divisor.in_field(field)? == Number::Word(0) {
        return refuse(format!("division by zero in characteristic {p}"));
    }
    Ok(())
}
