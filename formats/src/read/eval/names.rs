//! What a name means: a local, a variable, a binding, a constant, or variables run together.

use noetherian_algebra_core::Monomial;

use super::number::Numbers;
use super::{Machine, Meaning, Number, Poly, Value, budget};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Syntax, builtins, is_function};

/// A name at least this similar (Jaro) to a known one is taken for a misspelling of it.
const SIMILAR: f64 = 0.8;

/// Longer names are neither split into variables nor compared with known names.
const LONGEST_WORD: usize = 64;

/// "; did you mean ..?" for the known name that is most like `name`, if one is.
pub(crate) fn suggestion<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> String {
    let short = known.filter(|known| known.len().max(name.len()) <= LONGEST_WORD);
    let scored =
        short.map(|known| (strsim::jaro(&known.to_lowercase(), &name.to_lowercase()), known));
    let best = scored.max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(b.1)));
    best.filter(|(score, _)| *score >= SIMILAR)
        .map_or(String::new(), |(_, known)| format!("; did you mean `{known}`?"))
}

impl<'a> Machine<'a> {
    /// The index of the variable of the current ring that this name stands for.
    #[inline]
    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        if self.locals.iter().any(|local| local.0 == name) {
            return None;
        }
        let current = &self.rings[self.ring];
        match self.globals.get(name) {
            Some(&Meaning::Variable { ring, index }) if ring == self.ring => Some(index),
            Some(&Meaning::Variable { ring, index }) if Some(ring) == current.base => Some(index),
            Some(&Meaning::Variable { ring, index }) => {
                let here = current.base.unwrap_or(self.ring);
                let above = || self.rings[here].variables.len() - self.rings[ring].variables.len();
                self.lies_over(here, ring).then(|| above() + index)
            }
            None if current.base.is_some() => current.indices.get(name).copied(),
            _ => None,
        }
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.globals.contains_key(name) || self.locals.iter().any(|local| local.0 == name)
    }

    pub fn is_bound(&self, name: &str) -> bool {
        matches!(self.globals.get(name), Some(Meaning::Bound(_)))
    }

    pub fn bind_imaginary_unit(&mut self, name: &str) -> Outcome<()> {
        self.inexact = true;
        self.bind(name, Ok(Value::Number(Number::imaginary_unit())), 0)
    }

    pub(super) fn monomial(&self, monomial: Monomial) -> Poly {
        Poly::from_terms(&Numbers, [(monomial, Number::Word(1))])
    }

    pub(super) fn lookup(&mut self, name: &'a str) -> Outcome<Value<'a>> {
        match self.defined(name)? {
            Some(value) => Ok(value),
            None if is_function(name) => Ok(Value::Builtin(name)),
            None => self.undefined(name, 1),
        }
    }

    /// The value of a name that the script or the language defines.
    pub(super) fn defined(&mut self, name: &str) -> Outcome<Option<Value<'a>>> {
        if self.is_quoting
            && let Some(symbols) = self.quoted(name)?
        {
            return Ok(Some(symbols));
        }
        if let Some(index) = self.variable(name) {
            let variable = self.monomial(Monomial::variable(self.width(), index));
            return Ok(Some(Value::Polynomial(variable)));
        }
        if let Some((_, value, ring)) = self.locals.iter().rfind(|local| local.0 == name) {
            self.budget.spend(value.size())?;
            return self.promoted(value.clone(), *ring, name).map(Some);
        }
        if let Some(ideal) = self.take_for_last_use(name) {
            return self
                .budget
                .spend(ideal.len() as u64 / budget::WORDS_PER_STEP)
                .map(|()| Some(Value::Ideal(ideal)));
        }
        let binding = match self.globals.get(name) {
            Some(Meaning::Bound(binding)) => binding,
            Some(Meaning::Constant(constant)) => return Ok(Some(Value::Number(constant.clone()))),
            Some(&Meaning::Variable { ring, .. })
                if self.has_as_scalars(self.rings[self.ring].base.unwrap_or(self.ring), ring) =>
            {
                return Ok(Number::constant(self.field(), name).map(Value::Number));
            }
            Some(Meaning::Variable { .. }) => {
                return refuse(format!(
                    "`{name}` is a variable of another ring than the rest of this expression"
                ));
            }
            None => return self.constant(name),
        };
        let (value, ring) = (binding.value.clone()?, binding.ring);
        self.inexact |= binding.inexact;
        self.has_own_generators |= binding.has_own_generators && value.has_polynomials();
        self.budget.spend(value.size())?;
        self.promoted(value, ring, name).map(Some)
    }

    /// The generators of an ideal whose name is about to be reassigned. Without a copy, a long run
    /// of `I = I + f` takes little more than linear time.
    fn take_for_last_use(&mut self, name: &str) -> Option<Vec<Poly>> {
        self.last_use.take_if(|last| *last == name)?;
        let Meaning::Bound(binding) = self.globals.get_mut(name)? else { return None };
        let Ok(Value::Ideal(generators)) = &mut binding.value else { return None };
        self.inexact |= binding.inexact;
        self.has_own_generators |= binding.has_own_generators;
        (binding.ring == self.ring).then(|| std::mem::take(generators))
    }

    fn constant(&mut self, name: &str) -> Outcome<Option<Value<'a>>> {
        let number = match name {
            "QQ" => return Ok(Some(Value::Field(false))),
            "RR" | "CC" => return Ok(Some(Value::Field(true))),
            "true" | "false" => return Ok(Some(Value::Truth(name == "true"))),
            "null" => return Ok(Some(Value::Nothing)),
            "ii" if let Some(unit) = self.exact_imaginary_unit()? => {
                return Ok(Some(Value::Number(unit)));
            }
            "ii" => Number::imaginary_unit(),
            "pi" => Number::Float(std::f64::consts::PI.into()),
            _ => {
                // `R_0` and `I_2` are single tokens, like the variable `x_2`.
                let Some((stem, index)) = name.rsplit_once('_') else { return Ok(None) };
                let is_value = !matches!(self.globals.get(stem), Some(Meaning::Variable { .. }));
                return match (index.parse(), is_value && !stem.contains('_')) {
                    (Ok(index), true) => (self.defined(stem)?)
                        .map(|value| self.subscript(value, Value::Number(Number::Word(index))))
                        .transpose(),
                    _ => Ok(None),
                };
            }
        };
        self.inexact = true;
        Ok(Some(Value::Number(number)))
    }

    /// A name without a meaning, to a power. It may be variables run together, as in `xy^2`.
    pub(super) fn undefined(&mut self, name: &str, exponent: u32) -> Outcome<Value<'a>> {
        if self.is_quoting && exponent == 1 {
            return Ok(Value::Symbol(name.into()));
        }
        let current = &self.rings[self.ring];
        let is_derivative = name.starts_with('d')
            && current.base.is_none()
            && self.syntax != Syntax::Singular
            && self.derivatives().iter().any(|known| known == name);
        self.met_derivative |= is_derivative;
        let powers = self.syntax == Syntax::Singular;
        if !is_derivative && let Some(mut factors) = self.split(name, powers)? {
            if let Some((_, last)) = factors.last_mut().filter(|_| !powers) {
                *last = exponent;
            } else {
                // Singular raises the whole monomial.
                factors.iter_mut().for_each(|(_, e)| *e = e.saturating_mul(exponent));
                if exponent != 1 && factors.len() > 1 {
                    self.note(format!(
                        "`{name}^{exponent}` is read as ({name})^{exponent}, as Singular does"
                    ));
                }
            }
            let term = self.collect(&factors)?;
            if !powers {
                let names =
                    [self.rings[self.ring].variables.names(), self.field().constants()].concat();
                let spelt: Vec<&str> = factors.iter().map(|&(i, _)| names[i].as_str()).collect();
                self.note(format!("`{name}` is read as {}", spelt.join("*")));
            }
            return Ok(Value::Polynomial(term));
        }
        if self.split(name, true)?.is_some() && !is_derivative {
            return refuse(format!("unknown variable `{name}`: write a power with `^`"));
        }
        let known = self.globals.keys().map(String::as_str);
        let hint = match self.ring {
            0 => "; declare the ring first, as in `R = QQ[x,y]`".into(),
            _ => suggestion(name, known.chain(builtins::names())),
        };
        self.budget.spend(self.globals.len() as u64)?;
        refuse(format!("unknown variable or name `{name:.LONGEST_WORD$}`{hint}"))
    }

    /// The product of powers of the variables and, past their indices, of the constants.
    fn collect(&self, factors: &[(usize, u32)]) -> Outcome<Poly> {
        budget::check_degree(factors.iter().map(|&(_, e)| u64::from(e)).sum())?;
        let (mut monomial, mut coefficient) = (Monomial::one(self.width()), Number::Word(1));
        for &(index, e) in factors {
            let name = index.checked_sub(self.width()).map(|k| &self.field().constants()[k]);
            if let Some(constant) = name.and_then(|name| Number::constant(self.field(), name)) {
                coefficient =
                    self.budget.times(&coefficient, &self.budget.number_power(&constant, e)?)?;
            } else {
                let exponent = monomial.exponent(index) + e;
                monomial = monomial.with_exponent(index, exponent);
            }
        }
        Ok(Poly::from_terms(&Numbers, [(monomial, coefficient)]))
    }

    /// The index of the variable with this name or, past those, of the constant.
    fn factor(&self, name: &str) -> Option<usize> {
        self.variable(name).or_else(|| {
            let place = self.field().constants().iter().position(|known| known == name)?;
            matches!(self.globals.get(name)?, Meaning::Constant(_)).then(|| self.width() + place)
        })
    }

    /// The one way to write `word` as variables, each followed by its exponent if `powers` is set.
    fn split(&self, word: &str, powers: bool) -> Outcome<Option<Vec<(usize, u32)>>> {
        if word.len() > LONGEST_WORD {
            return Ok(None);
        }
        self.budget.spend(word.len() as u64)?;
        // For each prefix: in how many ways it splits, and one of them.
        let mut ways: Vec<(u8, Vec<(usize, u32)>)> = vec![(0, Vec::new()); word.len() + 1];
        ways[0].0 = 1;
        for start in 0..word.len() {
            let (count, factors) = ways[start].clone();
            for end in (start + 1..=word.len()).filter(|_| count > 0) {
                let Some(index) = word.get(start..end).and_then(|part| self.factor(part)) else {
                    continue;
                };
                let digits = word[end..].bytes().take_while(|b| powers && b.is_ascii_digit());
                let next = end + digits.count();
                let exponent =
                    if next > end { word[end..next].parse().unwrap_or(u32::MAX) } else { 1 };
                let longer = factors.iter().copied().chain([(index, exponent)]).collect();
                ways[next] = (ways[next].0.saturating_add(count), longer);
            }
        }
        match ways.swap_remove(word.len()) {
            (0, _) => Ok(None),
            (1, factors) => Ok(Some(factors)),
            _ => refuse(format!("`{word}` is ambiguous: write `*` between its variables")),
        }
    }
}
