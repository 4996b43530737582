//! What names stand for. A polynomial or an ideal belongs to its ring, so each ring may have an `I`
//! of its own, and what a procedure declares ends with its call.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Script;
use super::tree::{Expr, Kind};
use super::value::Value;
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse, refuse_at};
use crate::read::eval::suggestion;

pub(super) struct Entry<'a> {
    /// The declared type. It is `def` until a value shows it.
    pub kind: &'a str,
    /// The value, or why it is not known.
    pub value: Outcome<Value<'a>>,
    /// The ring that was current when it got its value.
    pub ring: usize,
    /// Whether it is seen in that ring only.
    pub is_private: bool,
    /// Where it got its value.
    pub at: usize,
    /// When it got its value, counted in assignments.
    pub time: u64,
}

type Scope<'a> = FxHashMap<String, Vec<Entry<'a>>>;

/// The global names, and those of each running procedure.
#[derive(Default)]
pub(super) struct Names<'a> {
    pub global: Scope<'a>,
    pub calls: Vec<Scope<'a>>,
    /// The `x` of every name such as `x(1)`, which tells it from a function.
    pub stems: FxHashSet<&'a str>,
}

fn place(entries: &[Entry<'_>], ring: usize) -> Option<usize> {
    let own = entries.iter().rposition(|entry| entry.is_private && entry.ring == ring);
    own.or_else(|| entries.iter().rposition(|entry| !entry.is_private))
}

fn find<'s, 'a>(scope: &'s Scope<'a>, name: &str, ring: usize) -> Option<&'s Entry<'a>> {
    let entries = scope.get(name)?;
    Some(&entries[place(entries, ring)?])
}

impl<'a> Names<'a> {
    /// A name of the innermost scope, which alone hides a variable of the ring.
    pub fn find_inner(&self, name: &str, ring: usize) -> Option<&Entry<'a>> {
        find(self.calls.last().unwrap_or(&self.global), name, ring)
    }

    pub fn find(&self, name: &str, ring: usize) -> Option<&Entry<'a>> {
        self.find_inner(name, ring).or_else(|| find(&self.global, name, ring))
    }

    /// Takes out the entry that `find` gives, and tells whether it was a global one.
    pub fn remove(&mut self, name: &str, ring: usize) -> Option<(Entry<'a>, bool)> {
        let is_global = self.calls.is_empty() || self.find_inner(name, ring).is_none();
        let entries = self.scope(is_global).get_mut(name)?;
        Some((entries.remove(place(entries, ring)?), is_global))
    }

    pub fn scope(&mut self, is_global: bool) -> &mut Scope<'a> {
        match self.calls.last_mut() {
            Some(scope) if !is_global => scope,
            _ => &mut self.global,
        }
    }
}

impl<'a> Script<'_, 'a> {
    /// Gives a name that is free a value, or the reason why it has none.
    pub(super) fn bind(
        &mut self,
        name: &str,
        is_global: bool,
        kind: &'a str,
        value: Outcome<Value<'a>>,
        at: usize,
    ) -> Outcome<()> {
        let value = self.unless_fatal(value.map_err(|fault| fault.or_at(at)))?;
        if value.as_ref().is_ok_and(|value| value.depth() > limits::NESTING) {
            return past_limit("the depth of nesting", limits::NESTING);
        }
        let (kind, is_private) = match &value {
            Ok(value) if kind == "def" => (value.kind(), value.belongs_to_ring()),
            Ok(value) => (kind, value.belongs_to_ring()),
            Err(_) => {
                let kinds = ["number", "poly", "vector", "ideal", "module", "matrix", "map"];
                (kind, kinds.contains(&kind))
            }
        };
        self.clock += 1;
        let entries = self.names.scope(is_global).entry(name.into()).or_default();
        entries.push(Entry { kind, value, ring: self.current, is_private, at, time: self.clock });
        self.machine.budget.spend(entries.len() as u64)
    }

    pub(super) fn copy(&self, entry: &Entry<'a>) -> Outcome<Value<'a>> {
        let value = entry.value.as_ref().map_err(Clone::clone)?;
        self.machine.budget.spend(value.size()).map(|()| value.clone())
    }

    /// The entry that a name means, unless it means a variable or nothing.
    pub(super) fn entry(&self, name: &str) -> Option<&Entry<'a>> {
        let is_variable = || {
            matches!(&self.rings[self.current], Ok(ring) if ring.variables.contains_key(name))
                || self.constant(name).is_some()
        };
        let outer = || find(&self.names.global, name, self.current).filter(|_| !is_variable());
        self.names.find_inner(name, self.current).or_else(outer)
    }

    pub(super) fn lookup(&self, name: &str) -> Outcome<Value<'a>> {
        if name.starts_with(|c: char| c.is_ascii_digit())
            && let Some(value) = self.monomial(name)?
        {
            return Ok(value);
        } else if let Some(entry) = self.entry(name) {
            return self.copy(entry);
        } else if name == "basering" {
            return Ok(Value::Ring(self.current));
        }
        let variables = &self.ring()?.variables;
        if let Some(&index) = variables.get(name) {
            return self.variable(index).map(Value::Poly);
        } else if let Some(constant) = self.constant(name) {
            return Ok(Value::Number(constant));
        } else if let Some(value) = self.monomial(name)? {
            return Ok(value);
        }
        if self.names.global.get(name).is_some_and(|entries| !entries.is_empty()) {
            return refuse(format!("`{name}` belongs to another ring: write `imap` or `setring`"));
        }
        self.machine.budget.spend((variables.len() + self.names.global.len()) as u64)?;
        let known = variables.keys().chain(self.names.global.keys()).map(String::as_str);
        let hint = suggestion(name, known.filter(|known| *known != name));
        refuse(format!("unknown variable or name `{name:.64}`{hint}"))
    }

    /// The names that `x`, `x(1..3)` or `x(i)(j)` spells, whatever they stand for.
    pub(super) fn spellings(&mut self, expr: &Expr<'a>) -> Outcome<Vec<String>> {
        let (stems, indices) = match &expr.kind {
            Kind::Name(name) | Kind::Text(name) => return Ok(vec![(*name).into()]),
            Kind::Postfix("(", stem, indices) => (self.spellings(stem)?, self.eval_all(indices)?),
            _ => return refuse_at(expr.at, "expected a name"),
        };
        if let Some((stem, _)) = expr.call() {
            self.names.stems.insert(stem);
        }
        let indices: Vec<String> = match &indices[..] {
            [range] => range.integers()?.iter().map(i64::to_string).collect(),
            _ => {
                let each = indices.iter().map(|index| Ok(index.integer()?.to_string()));
                vec![each.collect::<Outcome<Vec<_>>>()?.join(",")]
            }
        };
        let length = |words: &[String]| words.iter().map(|w| 1 + w.len() as u64 / 8).sum::<u64>();
        self.machine.budget.spend(length(&stems).saturating_mul(length(&indices)))?;
        let extended = |stem| indices.iter().map(move |index| format!("{stem}({index})"));
        Ok(stems.iter().flat_map(extended).collect())
    }
}
