//! The JSON results of `operators`, `decompose` and `ideal`, read back.

use noetherian_algebra_core::{
    DependentSet, DiffOp, Error, Ideal, Monomial, Polynomial, Rationals, Submodule, Variables,
};
use serde::Deserialize;

use super::Source;
use crate::read::error::{Fault, Outcome, past_limit, refuse};
use crate::read::eval::{Machine, exact};
use crate::read::syntax::{Parser, Syntax, Token};
use crate::{Description, Input, limits};

#[derive(Deserialize)]
struct Stored<'a> {
    version: Option<u64>,
    #[serde(default)]
    variables: Vec<String>,
    rank: Option<usize>,
    exact: Option<bool>,
    #[serde(borrow)]
    generators: Option<Vec<Generator<'a>>>,
    #[serde(borrow)]
    components: Option<Vec<Stored<'a>>>,
    #[serde(borrow)]
    prime: Option<Vec<&'a str>>,
    dependent: Option<Vec<String>>,
    #[serde(borrow)]
    operators: Option<Vec<Vec<Term<'a>>>>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Generator<'a> {
    Polynomial(&'a str),
    Vector(#[serde(borrow)] Vec<&'a str>),
}

#[derive(Deserialize)]
struct Term<'a> {
    derivative: Vec<u32>,
    coefficient: &'a str,
    #[serde(default)]
    row: usize,
}

pub(super) fn is_stored(text: &str) -> bool {
    let inside = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with('"'))
}

struct Decoder<'m, 'a> {
    text: &'a str,
    variables: Variables,
    machine: &'m mut Machine<'a>,
}

impl<'a> Decoder<'_, 'a> {
    /// The polynomial in a string, which is a slice of the text.
    fn polynomial(&mut self, string: &'a str) -> Outcome<Polynomial> {
        let start = string.as_ptr() as usize - self.text.as_ptr() as usize;
        let mut parser = Parser::new(&self.text[..start + string.len()], start, Syntax::Macaulay2)?;
        let expr = parser.expression()?;
        if parser.lexer.token != Token::End {
            return parser.expected("the end of the polynomial");
        }
        let f = self.machine.eval(&expr)?.polynomial(self.variables.len());
        f.and_then(|f| exact(&f)).map_err(|fault| fault.or_at(start))
    }

    fn operator(&mut self, terms: &[Term<'a>]) -> Outcome<DiffOp> {
        let mut all = Vec::with_capacity(terms.len());
        for term in terms {
            if term.derivative.len() != self.variables.len() {
                return refuse("a `derivative` must have one exponent for each variable");
            }
            if term.derivative.iter().map(|&e| u64::from(e)).sum::<u64>() > limits::DEGREE.into() {
                return past_limit("the order of a derivative", limits::DEGREE);
            }
            if term.row >= limits::ROWS {
                return past_limit("the number of rows", limits::ROWS);
            }
            let derivative = Monomial::new(term.derivative.iter().copied()).in_row(term.row);
            all.push((derivative, self.polynomial(term.coefficient)?));
        }
        Ok(DiffOp::from_terms(&Rationals, all))
    }

    fn description(&mut self, part: &Stored<'a>) -> Outcome<Description> {
        let (Some(prime), Some(operators)) = (&part.prime, &part.operators) else {
            return refuse("only a result with `prime` and `operators` can be read back");
        };
        let index = |name: &String| match self.variables.index(name) {
            Some(index) => Ok(index),
            None => refuse(format!("the dependent variable `{name}` is not among `variables`")),
        };
        let indices = |names: &Vec<String>| names.iter().map(index).collect::<Outcome<Vec<_>>>();
        let dependent = match part.dependent.as_ref().map(indices).transpose()? {
            Some(indices) => Some(DependentSet::new(self.variables.len(), indices)?),
            None => None,
        };
        let prime: Outcome<Vec<_>> = prime.iter().map(|f| self.polynomial(f)).collect();
        let prime = Submodule::ideal(self.variables.len(), prime?);
        let operators =
            operators.iter().map(|terms| self.operator(terms)).collect::<Outcome<_>>()?;
        Ok(Description { prime, dependent, operators })
    }

    /// A result of `hilbert-point`. The decoder knows the `h` partners of the `variables` too.
    fn hilbert_point(
        &mut self,
        variables: Variables,
        prime: &[&'a str],
        generators: &[Generator<'a>],
        rank: Option<usize>,
    ) -> Outcome<Input> {
        let (point, own) = (self.submodule(generators, rank)?, Vec::from_iter(0..variables.len()));
        let prime: Vec<Polynomial> =
            prime.iter().map(|f| self.polynomial(f)).collect::<Outcome<_>>()?;
        if prime
            .iter()
            .flat_map(Polynomial::monomials)
            .any(|m| m.select(&own).degree() < m.degree())
        {
            return refuse("the `prime` must not use the local coordinates");
        }
        let prime = prime.iter().map(|f| f.map_monomials(&Rationals, |m| m.select(&own)));
        let input = Input::empty(variables).with_prime(Submodule::ideal(own.len(), prime));
        Ok(Input { rank: point.rank(), hilbert_point: Some(point), ..input })
    }

    fn submodule(
        &mut self,
        generators: &[Generator<'a>],
        rank: Option<usize>,
    ) -> Outcome<Submodule> {
        let (mut vectors, mut rank) = (Vec::new(), rank);
        for generator in generators {
            let entries = match generator {
                Generator::Polynomial(f) => std::slice::from_ref(f),
                Generator::Vector(entries) => entries,
            };
            if *rank.get_or_insert(entries.len()) != entries.len() || entries.is_empty() {
                return refuse("the generators differ in their number of entries");
            }
            let entries: Outcome<Vec<_>> = entries.iter().map(|f| self.polynomial(f)).collect();
            vectors.push(Polynomial::from_entries(entries?));
        }
        Ok(Submodule::new(self.variables.len(), rank.unwrap_or(1), vectors))
    }
}

fn syntax_fault(text: &str, error: &serde_json::Error) -> Fault {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    Fault::from(Error::Invalid(format!("the JSON is no stored result: {message:.200}"))).or_at(at)
}

pub(crate) fn stored<'a>(source: &'a Source<'_>, machine: &mut Machine<'a>) -> Outcome<Input> {
    let text: &'a str = source;
    let stored: Stored<'a> = serde_json::from_str(text).map_err(|e| syntax_fault(text, &e))?;
    if stored.version != Some(1) {
        return refuse("a stored result must have `\"version\": 1`");
    }
    if stored.exact == Some(false) {
        return refuse("the stored result is floating point; only exact ones can be read back");
    }
    if stored.rank.is_some_and(|rank| !(1..=limits::ROWS).contains(&rank)) {
        return past_limit("the number of rows", format_args!("1 to {}", limits::ROWS));
    }
    let variables = Variables::new(&stored.variables)?;
    if let (Some(generators), Some(prime)) = (&stored.generators, &stored.prime) {
        let both = variables.with_partners('h');
        machine.declare(both.names().to_vec(), false)?;
        let mut decoder = Decoder { text, variables: both, machine };
        return decoder.hilbert_point(variables, prime, generators, stored.rank);
    }
    machine.declare(stored.variables.clone(), false)?;
    let mut decoder = Decoder { text, variables: variables.clone(), machine };
    if let Some(generators) = &stored.generators {
        return Ok(Input::new(variables, decoder.submodule(generators, stored.rank)?));
    }
    let parts = stored.components.as_deref().unwrap_or(std::slice::from_ref(&stored));
    let components: Vec<_> =
        parts.iter().map(|part| decoder.description(part)).collect::<Outcome<_>>()?;
    let terms = components.iter().flat_map(|c| &c.operators).flat_map(DiffOp::terms);
    let rows = terms.map(|(derivative, _)| derivative.row() + 1).max().unwrap_or(1);
    let mut input = Input::empty(variables);
    input.rank = stored.rank.unwrap_or(rows);
    if input.rank < rows {
        return refuse("a `row` is not below `rank`");
    }
    if let [only] = components.as_slice() {
        (input.prime, input.dependent) = (Some(only.prime.clone()), only.dependent.clone());
    }
    input.components = Some(components);
    Ok(input)
}
