//! What a statement that could not be run might have changed, told from its tokens alone.

use std::ops::Range;
use std::rc::Rc;

use super::Interpreter;
use super::Language::Wolfram;
use super::object::Object;
use super::question::{Question, is_question};
use super::tokens::{Class, Token};
use crate::read::error::{Fault, Outcome};

const ASSIGNMENTS: &str = "= := += -= *= /= ^= %= |= //= **= .= ++ --";

/// The words before the names that a statement binds.
const BINDERS: &str = "for as def function class del global import struct";

/// The words that change a list in place. In Julia, so does every name that ends in `!`.
const MUTATORS: &str = "append extend insert pop remove sort reverse clear shuffle del update add \
    AppendTo PrependTo Set SetDelayed Clear ClearAll Remove Unset";

/// The words that run other code, or bind names that the statement does not spell.
const UNBOUNDED: &str = "exec eval load attach include Get ToExpression inject_variables globals \
    var restore reset @eval";

impl<'a> Interpreter<'_, 'a> {
    /// Leaves the fault of the statement with these tokens on all that it could have changed.
    pub(super) fn damage(&mut self, fault: Fault, range: Range<usize>) -> Outcome<()> {
        if fault.is_fatal() {
            return Err(fault);
        }
        let (all, at) = (self.tokens, self.tokens[range.start].at);
        let (own, fault) = (&all[range], fault.or_at(at));
        self.clock += 1;
        let is_definition = own[0].is_in("def function class");
        let mut spoilt = if is_definition { vec![own[1].text] } else { self.assigned(own) };
        let reached = if is_definition { Vec::new() } else { self.reached(own)? };
        let is_method = |tokens: &[Token<'a>]| {
            tokens
                .windows(2)
                .any(|w| w[0].indent.is_some() && w[1].is(".") && self.is_list(w[0].text))
        };
        for &tokens in &reached {
            let mutates = is_method(tokens)
                || tokens
                    .iter()
                    .any(|t| t.is_in(MUTATORS) || t.class == Class::Name && t.text.ends_with('!'))
                || tokens
                    .windows(2)
                    .any(|w| w[1].is_in(ASSIGNMENTS) && (w[0].is("]") || !w[1].is("=")));
            // A function may change any list that is passed to it.
            let names = tokens.iter().chain(own).filter(|t| mutates && t.class == Class::Name);
            spoilt.extend(names.map(|t| t.text).filter(|name| {
                self.is_list(name) || self.language == Wolfram && self.globals.contains_key(*name)
            }));
            if tokens.iter().any(|token| token.is("global")) || self.language == Wolfram {
                spoilt.extend(self.assigned(tokens));
            }
        }
        let mut calls = reached.iter().flat_map(|tokens| tokens.windows(2));
        let asked = calls
            .clone()
            .filter(|w| is_question(w[0].text) && w[0].class == Class::Name && w[1].nesting() > 0);
        if let Some(call) = asked.map(|w| w[0]).next_back()
            && (may_repeat(own, call)
                || reached.len() > 1
                || self.question.as_ref().is_none_or(|known| known.at != call.at))
        {
            self.question = Some(Question::failed(call.text, call.at, fault.clone()));
        }
        if calls.any(|w| w[0].is_in(UNBOUNDED) && !w[1].is("=")) {
            self.spoil_all(&fault);
        }
        self.failures.push((self.clock, !spoilt.is_empty() && !is_definition, fault.clone()));
        spoilt.into_iter().try_for_each(|name| self.spoil(name, &fault, at))
    }

    /// The tokens of a statement, after those of the functions that it could call.
    fn reached<'t>(&self, own: &'t [Token<'a>]) -> Outcome<Vec<&'t [Token<'a>]>>
    where
        Self: 't,
    {
        let (mut reached, mut seen, mut next) = (vec![own], Vec::new(), 0);
        while let Some(&tokens) = reached.get(next) {
            self.machine.budget.spend((tokens.len() * (1 + seen.len() / 16)) as u64)?;
            for token in tokens.iter().filter(|token| token.class == Class::Name) {
                if let Some(range) = self.definitions.get(token.text).filter(|r| !seen.contains(r))
                {
                    seen.push(range);
                    reached.push(&self.tokens[range.clone()]);
                }
            }
            next += 1;
        }
        reached.reverse();
        Ok(reached)
    }

    /// The names that stand before an assignment or after a word that binds.
    fn assigned(&self, tokens: &[Token<'a>]) -> Vec<&'a str> {
        let (mut names, mut pending, mut depth, mut binds) = (Vec::new(), Vec::new(), 0, false);
        // The depth of the brackets of the call or the index that the token is in.
        let mut hidden = None;
        for (k, token) in tokens.iter().enumerate() {
            let follows_value = k > 0
                && (tokens[k - 1].class == Class::Name && !tokens[k - 1].is_in(BINDERS)
                    || tokens[k - 1].nesting() < 0);
            if token.nesting() > 0
                && follows_value
                && token.indent.is_none()
                && self.language != Wolfram
            {
                hidden.get_or_insert(depth);
            }
            if depth == 0 && token.indent.is_some() || token.is(";") {
                (pending, binds) = (Vec::new(), false);
            }
            depth += token.nesting();
            if hidden.is_some() {
                hidden.take_if(|outer| *outer == depth);
            } else if token.is_in(ASSIGNMENTS)
                || token.is(">=") && tokens.get(1).is_some_and(|t| t.is(".<"))
            {
                names.append(&mut pending);
                binds = false;
            } else if token.is_in("in :") {
                (pending, binds) = (Vec::new(), false);
            } else if token.is_in(BINDERS) && depth == 0 || token.is_in("@var @polyvar @variables")
            {
                binds = true;
            } else if token.class == Class::Name {
                if binds { &mut names } else { &mut pending }.push(token.text);
            }
        }
        names
    }

    fn is_list(&self, name: &str) -> bool {
        matches!(self.bound(name), Some(Object::Items(..)))
    }

    /// Binds a name to a fault. Every list that shares items with its list goes too.
    fn spoil(&mut self, name: &str, fault: &Fault, at: usize) -> Outcome<()> {
        if let Some(list @ Object::Items(_, items, depth)) =
            self.globals.get(name).map(|b| &b.object)
            && (Rc::strong_count(items) > 1 || *depth > 1)
        {
            self.machine.budget.spend(self.globals.len() as u64)?;
            let list = list.clone();
            for binding in self.globals.values_mut() {
                if could_share(&binding.object, &list) {
                    binding.object = Object::Unknown(fault.clone());
                }
            }
        }
        if let Some(local) = self.locals.iter_mut().rfind(|(local, _)| *local == name) {
            local.1 = Object::Unknown(fault.clone());
        } else {
            self.set(name, Object::Unknown(fault.clone()), at);
        }
        Ok(())
    }

    pub(super) fn spoil_all(&mut self, fault: &Fault) {
        for binding in self.globals.values_mut().chain(&mut self.unnamed) {
            if !matches!(binding.object, Object::Package | Object::Builtin(_)) {
                binding.object = Object::Unknown(fault.clone());
            }
        }
        self.has_free_symbols &= self.symbols.is_empty() && self.language == Wolfram;
    }
}

/// Whether a loop of the statement could make this call more than once. The first loop makes the
/// call whose result it runs through just once.
fn may_repeat(statement: &[Token<'_>], call: Token<'_>) -> bool {
    let loops = |tokens: &[Token<'_>]| tokens.iter().filter(|t| t.is_in("for while")).count();
    let before = &statement[..statement.partition_point(|token| token.at < call.at)];
    let is_range = before.iter().rposition(|token| token.is("in")).is_some_and(|k| {
        before[k + 1..].chunks(2).all(|pair| pair.get(1).is_some_and(|dot| dot.is(".")))
    });
    loops(statement) > 0 && !(is_range && loops(before) == 1)
}

/// Whether two lists are one, or one is an item of the other.
fn could_share<'a>(a: &Object<'a>, b: &Object<'a>) -> bool {
    let (Object::Items(_, first, deep), Object::Items(_, second, deeper)) = (a, b) else {
        return false;
    };
    let is_held = |inner, outer: &[Object<'a>]| {
        outer
            .iter()
            .any(|item| matches!(item, Object::Items(_, items, _) if Rc::ptr_eq(items, inner)))
    };
    Rc::ptr_eq(first, second)
        || *deep.max(deeper) > 2
        || is_held(first, second)
        || is_held(second, first)
}
