//! What a script has defined when it ends: the subject, the prime, the point and the operators.

use noetherian_algebra_core::{Decimal, Monomial, Point, Submodule, System, Variables};

use super::algebra::in_every_row;
use super::choice::phrase;
use super::number::{Numbers, decimal, inexact};
use super::{Binding, Machine, Meaning, Number, Poly, Role, Value, suggestion};
use crate::read::error::{Fault, Outcome, refuse, refuse_at};
use crate::read::syntax::Expr;

/// An ideal or a module and, if it is in floating point, the same with every digit.
pub(crate) type WrittenSystem = (System, Option<Submodule<Decimal>>);

/// A point, and the same with every digit.
pub(crate) type WrittenPoint = (Point, Vec<Decimal>);

fn holds_ideal(value: &Value<'_>) -> bool {
    match value {
        Value::List(items) => items.iter().any(holds_ideal),
        _ => value.is_subject(),
    }
}

impl<'a> Machine<'a> {
    pub(super) fn bound(&self, name: &str) -> Option<&Binding<'a>> {
        match self.globals.get(name) {
            Some(Meaning::Bound(binding)) => Some(binding),
            _ => None,
        }
    }

    fn latest(&self, test: impl Fn(&str, &Binding<'a>) -> bool) -> Option<(&str, &Binding<'a>)> {
        self.bindings().filter(|(name, b)| test(name, b)).max_by_key(|(_, b)| b.time)
    }

    /// The variables of the current ring.
    pub fn variables(&self) -> Option<&Variables> {
        Some(&self.rings[self.ring].variables).filter(|variables| !variables.is_empty())
    }

    /// Makes the last unnamed ideal this one.
    pub fn set_unnamed(&mut self, value: Value<'a>, at: usize) {
        self.unnamed = Some(self.binding(Ok(value), at));
    }

    /// The subject of the question, or else the last ideal, matrix or module with a name other
    /// than `P`, or else the last without a name, or else the last list of polynomials. Its ring
    /// becomes the current one, and that of the result.
    pub fn subject(&mut self, wanted: Option<&str>) -> Outcome<Option<WrittenSystem>> {
        let subject = self.choose_subject(wanted)?;
        if let Some(Binding { value: Err(fault), at, .. }) = subject {
            return Err(fault.or_at(at));
        }
        self.fix_layout()?;
        subject.map(|binding| self.system(binding, true)).transpose()
    }

    fn choose_subject(&mut self, wanted: Option<&str>) -> Outcome<Option<Binding<'a>>> {
        let asked = self.asked(Role::Subject).filter(|_| wanted.is_none()).cloned();
        let describes = self.bound("P").is_some() && self.bound("L").is_some();
        let is_list = |name: &str, b: &Binding<'a>| {
            !(name == "P" || name == "oo" || describes && name == "L")
                && self.rings[b.ring].base.is_none()
                && matches!(&b.value, Ok(list @ Value::List(_)) if list.has_polynomials())
        };
        let found = match (wanted, &asked) {
            (Some(name), _) => Some((
                name,
                self.bound(name).map_or_else(
                    || {
                        let hint = suggestion(name, self.bindings().map(|(name, _)| name));
                        refuse(format!("the input defines no ideal named `{name}`{hint}"))
                    },
                    Ok,
                )?,
            )),
            (_, Some(part)) if matches!(part.binding.value, Ok(Value::Nothing)) => return Ok(None),
            (_, Some(part)) => Some((part.label.as_str(), &part.binding)),
            _ => (self.latest(|name, b| b.candidate && name != "P"))
                .or(self.unnamed.as_ref().map(|b| ("", b)))
                .or_else(|| self.latest(is_list)),
        };
        // A list is the subject only for want of a later one.
        if let (Some((time, fault)), None, None) = (&self.lost, wanted, &asked)
            && found.is_none_or(|(_, b)| matches!(b.value, Ok(Value::List(_))) && b.time <= *time)
        {
            return Err(fault.clone());
        }
        let Some((name, binding)) = found.map(|(name, b)| (name.to_owned(), b.clone())) else {
            // An ideal with a derivative in it was passed over as an operator.
            return match self.latest(|_, b| {
                matches!(b.value, Ok(Value::Ideal(_))) && self.rings[b.ring].base.is_some()
            }) {
                Some((_, b)) => Ok(Some(b.clone())),
                None => Ok(None),
            };
        };
        let is_plain_list = matches!(binding.value, Ok(Value::List(_)));
        let is_rival = |other: &str, b: &Binding<'a>| {
            other != name && (b.candidate && other != "P" || is_plain_list && is_list(other, b))
        };
        let has_rival = self.latest(is_rival).is_some()
            || asked.is_some() && self.bound(&name).is_some_and(|b| b.time > binding.time);
        self.choice.was_open |= has_rival && wanted.is_none();
        self.choice.is_last_matrix = wanted.is_none()
            && asked.is_none()
            && matches!(binding.value, Ok(Value::Matrix(_) | Value::Vector(_)));
        let kind =
            binding.value.as_ref().map_or("", Value::kind).rsplit(' ').next().unwrap_or_default();
        self.choice.subject = Some(match (name.as_str(), &self.question) {
            ("", Some(question)) if asked.is_some() && !question.call.is_empty() => {
                phrase(kind, "")
            }
            ("", _) => format!("the last {kind}"),
            _ => phrase(kind, &name),
        });
        if let (Err(fault), None) = (&binding.value, wanted)
            && (asked.is_some() || fault.at.is_some_and(|at| at > binding.at))
            && let Some((name, _)) =
                self.latest(|name, b| b.candidate && b.value.is_ok() && name != "P")
        {
            let advice =
                format!("{}; to take the earlier `{name}`, pass `--ideal {name}`", fault.cause);
            return refuse_at(fault.at.unwrap_or(binding.at), advice);
        }
        // The variables may have been withdrawn, and the options need them.
        let is_withdrawn = |name: &String| {
            self.bound(name).is_some_and(|b| b.value.is_err() && !b.candidate)
                || matches!(self.globals.get(name), Some(Meaning::Constant(_)))
        };
        let is_hidden = self.rings[binding.ring].variables.names().iter().any(is_withdrawn);
        if (binding.ring != self.ring || is_hidden) && self.rings[binding.ring].base.is_none() {
            let below = |ring: &usize| self.ring_below(*ring);
            let tower = Vec::from_iter(std::iter::successors(Some(binding.ring), below));
            tower.into_iter().rev().try_for_each(|ring| self.enter(ring).map(drop))?;
        }
        Ok(Some(binding))
    }

    fn system(&self, binding: Binding<'a>, with_relations: bool) -> Outcome<WrittenSystem> {
        let (ring, at) = (&self.rings[binding.ring], binding.at);
        let convert = |value: Value<'a>| {
            if ring.base.is_some() {
                return refuse("a derivative stands where a polynomial is needed");
            }
            if let Value::List(items) = &value
                && !matches!(items[..], [Value::Ideal(_)])
                && items.iter().any(holds_ideal)
            {
                return refuse(
                    "a list of ideals or matrices is not their sum: give the one that is meant a name",
                );
            }
            let matrix = value.span(ring.variables.len())?;
            if matrix.rows == 0 {
                return refuse("the matrix has no rows");
            }
            let (variables, rank, mut vectors) =
                (ring.variables.len(), matrix.rows, matrix.vectors());
            if with_relations {
                vectors.extend(in_every_row(&ring.relations, rank, &self.budget)?);
            }
            let exactly = || self.layout.submodule(rank, &vectors, &self.budget).map(System::from);
            if !(binding.inexact || ring.inexact) || !self.layout.variables.field().is_rationals() {
                return Ok((exactly()?, None));
            }
            let system = match vectors.iter().map(inexact).collect::<Outcome<Vec<_>>>() {
                Ok(rounded) => Submodule::new(variables, rank, rounded).into(),
                // Exact coefficients need not fit into floating point.
                Err(fault) => exactly().map_err(|_| fault)?,
            };
            Ok((system, Some(Submodule::new(variables, rank, vectors.iter().map(decimal)))))
        };
        binding.value.and_then(convert).map_err(|fault| fault.or_at(at))
    }

    /// Whether the polynomials of a ring can be taken, as they are, for those of the current one.
    pub(super) fn has_same_variables(&self, ring: usize) -> bool {
        let (other, current) =
            (&self.rings[self.rings[ring].base.unwrap_or(ring)], &self.rings[self.ring]);
        let shared = other.relations.len().min(current.relations.len());
        other.variables == current.variables
            && super::element::embedding(&other.field, &current.field).is_some()
            && other.relations[..shared] == current.relations[..shared]
    }

    /// Whether a binding speaks of the current ring. A note tells of one that does not.
    fn is_current(&mut self, name: &str, ring: usize) -> bool {
        let is_current =
            ring == 0 || self.has_same_variables(ring) || self.lies_over(self.ring, ring);
        if !is_current {
            self.note(format!("`{name}` belongs to another ring, and is not used"));
        }
        is_current
    }

    /// The prime of the question, or else the ideal `P`.
    pub fn prime(&mut self) -> Outcome<Option<Submodule>> {
        let is_ideal = |b: &&Binding<'a>| match &b.value {
            Ok(value) => {
                value.is_subject() || matches!(value, Value::List(_)) && value.has_polynomials()
            }
            Err(_) => b.candidate,
        };
        let named = self.bound("P").filter(is_ideal).cloned();
        let (name, mut binding) = match (self.asked(Role::Prime).cloned(), named) {
            (Some(part), named) => {
                self.choice.was_open |= named.is_some() && part.label != "P";
                if matches!(part.binding.value, Ok(Value::Nothing)) {
                    return Ok(None);
                }
                self.choice.was_open |= part.label != "P";
                (part.label, part.binding)
            }
            (None, Some(binding)) => ("P".into(), binding),
            (None, None) => return Ok(None),
        };
        if !self.is_current(if name.is_empty() { "the prime" } else { &name }, binding.ring) {
            return Ok(None);
        }
        if self.lies_over(self.ring, binding.ring) {
            binding.value = self.transfer(binding.value?, binding.ring);
        }
        self.choice.prime = Some(phrase("prime", &name));
        self.prime_from(binding).map(Some)
    }

    pub fn prime_from(&self, binding: Binding<'a>) -> Outcome<Submodule> {
        let (at, width) = (binding.at, self.width());
        if self.rings[binding.ring].base.is_some() {
            return refuse_at(at, "a derivative stands where a polynomial is needed");
        }
        if matches!(&binding.value, Ok(Value::List(items)) if items.len() > 1 && items.iter().all(holds_ideal))
        {
            return refuse_at(at, "a list of ideals is no prime");
        }
        let convert = |value: Value<'a>| match value.span(width)? {
            matrix if matrix.rows == 1 => {
                // Of two rings with the same variables, one has all the relations of the other.
                let [own, current] =
                    [binding.ring, self.ring].map(|ring| &self.rings[ring].relations);
                let relations = if own.len() > current.len() { own } else { current };
                self.layout.submodule(1, &[&matrix.vectors()[..], relations].concat(), &self.budget)
            }
            _ => refuse("the prime P must be an ideal, not a module"),
        };
        binding.value.and_then(convert).map_err(|fault| fault.or_at(at))
    }

    /// The point of the question, or else `p`, or else the last point with any name, or else the
    /// origin of a local ring.
    pub fn point(&mut self) -> Outcome<Option<WrittenPoint>> {
        let is_point = |name: &str, b: &Binding<'a>| match &b.value {
            Ok(Value::Point(_)) => name != "oo",
            Ok(list @ Value::List(_)) => name == "p" && self.coordinates(list.clone()).is_ok(),
            Err(_) => name == "p",
            _ => false,
        };
        let named = self
            .latest(|name, b| name == "p" && is_point(name, b))
            .or_else(|| self.latest(is_point));
        let found =
            self.asked(Role::Point).map(|part| (part.label.as_str(), &part.binding)).or(named);
        let is_asked = self.asked(Role::Point).is_some();
        let has_rival = self
            .latest(|name, b| is_point(name, b) && found.is_some_and(|f| f.0 != name))
            .is_some();
        let (name, binding) = match found.map(|(name, binding)| (name.to_owned(), binding.clone()))
        {
            Some((name, b)) if is_asked || self.is_current(&name, b.ring) => (name, b),
            _ if self.is_local() => {
                self.inexact = false;
                let origin =
                    Value::Point(vec![Number::Word(0); self.layout.variables.coordinates().len()]);
                (String::new(), self.binding(Ok(origin), 0))
            }
            _ => return Ok(None),
        };
        let is_origin = matches!(&binding.value, Ok(Value::Point(all)) if all.iter().all(|a| *a == Number::Word(0)));
        self.choice.was_open |= has_rival || self.is_local();
        self.choice.point = Some(if is_origin && name.is_empty() {
            "the origin".into()
        } else {
            phrase("point", &name)
        });
        self.point_from(binding).map(Some)
    }

    pub fn point_from(&self, binding: Binding<'a>) -> Outcome<WrittenPoint> {
        let convert = |value| {
            let coordinates = self.coordinates(value)?;
            if !self.layout.variables.field().is_rationals() {
                let fraction = |a| {
                    self.layout.fraction(
                        &Poly::from_terms(&Numbers, [(Monomial::one(self.width()), a)]),
                        &self.budget,
                    )
                };
                let point =
                    Point::InField(coordinates.into_iter().map(fraction).collect::<Outcome<_>>()?);
                point.validate(self.layout.variables.coordinates().len())?;
                return Ok((point, Vec::new()));
            }
            let exact: Option<Vec<_>> = coordinates.iter().map(Number::exact).collect();
            let point = match exact.filter(|_| !binding.inexact && !self.rings[self.ring].inexact) {
                Some(exact) => Point::Exact(exact),
                None => Point::Approximate(coordinates.iter().map(Number::float).collect()),
            };
            point.validate(self.width())?;
            Ok((point, coordinates.iter().filter_map(Number::decimal).collect()))
        };
        binding.value.and_then(convert).map_err(|fault: Fault| fault.or_at(binding.at))
    }

    /// The value of expressions that were given beside the file.
    pub fn argument(&mut self, items: &[Expr<'a>]) -> Outcome<Binding<'a>> {
        (self.inexact, self.is_beside) = (false, true);
        let value = match items {
            [single] => self.eval(single)?,
            _ => Value::List(self.eval_all(items)?),
        };
        Ok(self.binding(Ok(value), 0))
    }

    /// One polynomial, or one vector, as a system with one generator.
    pub fn element_from(&self, mut binding: Binding<'a>) -> Outcome<System> {
        let entries = binding.value?.generators(self.width())?;
        binding.value = Ok(Value::Matrix(super::Matrix::row(entries).transpose()));
        Ok(self.system(binding, false)?.0)
    }
}
