//! The JSON results of `operators`, `decompose` and `ideal`, read back.

use noetherian_algebra_core::{
    CoefficientField, DependentSet, DiffOp, Error, Ideal, Monomial, Polynomial, Rationals,
    Submodule, Variables,
};
use serde::Deserialize;

use super::Source;
use crate::read::error::{Fault, Outcome, past_limit, refuse};
use crate::read::eval::{Layout, Machine, Number, Poly, Value, with_parameters};
use crate::read::syntax::{Parser, Syntax, Token};
use crate::{Description, Input, limits};

#[derive(Deserialize)]
struct Stored<'a> {
    version: Option<u64>,
    #[serde(default)]
    variables: Vec<String>,
    #[serde(borrow)]
    field: Option<Field<'a>>,
    #[serde(default)]
    divided_powers: bool,
    #[serde(borrow, default)]
    nonzero: Vec<&'a str>,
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
#[serde(deny_unknown_fields)]
struct Field<'a> {
    #[serde(default)]
    characteristic: u64,
    #[serde(default)]
    parameters: Vec<String>,
    #[serde(borrow, default)]
    algebraic: Vec<Algebraic<'a>>,
}

#[derive(Deserialize)]
struct Algebraic<'a> {
    name: String,
    polynomial: &'a str,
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

/// The polynomial in a string, which is a slice of the text, in the machine's current ring.
fn evaluate<'a>(text: &'a str, string: &'a str, machine: &mut Machine<'a>) -> Outcome<Poly> {
    let start = string.as_ptr() as usize - text.as_ptr() as usize;
    let mut parser = Parser::new(&text[..start + string.len()], start, Syntax::Macaulay2)?;
    let expr = parser.expression()?;
    if parser.lexer.token != Token::End {
        return parser.expected("the end of the polynomial");
    }
    machine.eval(&expr)?.polynomial(machine.width()).map_err(|fault| fault.or_at(start))
}

/// The field of a result, with what the user has given.
fn field<'a>(
    text: &'a str,
    stored: &Stored<'a>,
    machine: &mut Machine<'a>,
) -> Outcome<CoefficientField> {
    let field = match (stored.version, &stored.field) {
        (Some(1), None) => return machine.with_given(&CoefficientField::rationals(), &[]),
        (Some(2), Some(field)) => field,
        _ => {
            return refuse(
                "a stored result must have `\"version\": 1`, or `\"version\": 2` and a `field`",
            );
        }
    };
    let prime = CoefficientField::prime(field.characteristic)?;
    if machine.given.prime.as_ref().is_some_and(|given| *given != prime) && field.characteristic > 0
    {
        return refuse(format!(
            "the stored result has the characteristic {}, and not the given one",
            field.characteristic
        ));
    }
    let mut built =
        with_parameters(&machine.with_given(&prime, &field.parameters)?, &field.parameters)?;
    for Algebraic { name, polynomial } in &field.algebraic {
        machine.declare_over(vec![name.clone()], false, &built)?;
        let f = evaluate(text, polynomial, machine)?;
        built = machine.adjoin(&built, name, &f)?;
    }
    Ok(built)
}

/// The constants of the field are variables of the machine's ring, since no denominator has one.
struct Decoder<'m, 'a> {
    text: &'a str,
    layout: Layout,
    /// The number of exponents of a `derivative`.
    coordinates: usize,
    is_divided: bool,
    machine: &'m mut Machine<'a>,
}

impl<'a> Decoder<'_, 'a> {
    fn evaluate(&mut self, string: &'a str) -> Outcome<Poly> {
        evaluate(self.text, string, self.machine)
    }

    fn polynomial(&mut self, string: &'a str) -> Outcome<Polynomial> {
        let (f, start) =
            (self.evaluate(string)?, string.as_ptr() as usize - self.text.as_ptr() as usize);
        self.layout.export(&f, &self.machine.budget).map_err(|fault| fault.or_at(start))
    }

    fn operator(&mut self, terms: &[Term<'a>]) -> Outcome<DiffOp> {
        let (mut all, field) =
            (Vec::with_capacity(terms.len()), self.layout.variables.field().clone());
        for term in terms {
            if term.derivative.len() != self.coordinates {
                return refuse("a `derivative` must have one exponent for each variable");
            }
            if term.derivative.iter().map(|&e| u64::from(e)).sum::<u64>() > limits::DEGREE.into() {
                return past_limit("the order of a derivative", limits::DEGREE);
            }
            if term.row >= limits::ROWS {
                return past_limit("the number of rows", limits::ROWS);
            }
            let (mut coefficient, budget) =
                (self.evaluate(term.coefficient)?, &self.machine.budget);
            if field.characteristic() > 0 && !self.is_divided {
                // A plain derivative of order k is k! times the divided power.
                let mut scale = Number::Word(1);
                for k in term.derivative.iter().flat_map(|&order| 2..=order) {
                    budget.spend(1)?;
                    scale = budget.times(&scale, &Number::Word(k.into()))?.in_field(&field)?;
                }
                coefficient = budget.product(
                    &coefficient,
                    &Value::Number(scale).polynomial(self.machine.width())?,
                )?;
            }
            let orders = term.derivative.iter().copied().chain(std::iter::repeat(0));
            all.push((
                Monomial::new(orders.take(self.machine.width())).in_row(term.row),
                coefficient,
            ));
        }
        self.layout.operator(all, &self.machine.budget)
    }

    fn description(&mut self, part: &Stored<'a>) -> Outcome<Description> {
        let (Some(prime), Some(operators)) = (&part.prime, &part.operators) else {
            return refuse("only a result with `prime` and `operators` can be read back");
        };
        let index = |name: &String| match self
            .layout
            .variables
            .coordinates()
            .iter()
            .position(|known| known == name)
        {
            Some(index) => Ok(index),
            None => refuse(format!("the dependent variable `{name}` is not among `variables`")),
        };
        let indices = |names: &Vec<String>| names.iter().map(index).collect::<Outcome<Vec<_>>>();
        let dependent = match part.dependent.as_ref().map(indices).transpose()? {
            Some(indices) => Some(DependentSet::new(self.layout.variables.len(), indices)?),
            None => None,
        };
        let prime: Outcome<Vec<_>> = prime.iter().map(|f| self.polynomial(f)).collect();
        let prime = Submodule::ideal(self.layout.variables.len(), prime?);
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
            let entries: Outcome<Vec<_>> = entries.iter().map(|f| self.evaluate(f)).collect();
            vectors.push(Poly::from_entries(entries?));
        }
        self.layout.submodule(rank.unwrap_or(1), &vectors, &self.machine.budget)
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
    let field = field(text, &stored, machine)?;
    if stored.divided_powers && stored.field.as_ref().is_none_or(|own| own.characteristic == 0) {
        return refuse("`divided_powers` is supported in positive characteristic only");
    }
    if stored.exact == Some(false) {
        return refuse("the stored result is floating point; only exact ones can be read back");
    }
    if stored.rank.is_some_and(|rank| !(1..=limits::ROWS).contains(&rank)) {
        return past_limit("the number of rows", format_args!("1 to {}", limits::ROWS));
    }
    let own_constants = stored
        .field
        .iter()
        .flat_map(|own| own.parameters.iter().chain(own.algebraic.iter().map(|z| &z.name)));
    Variables::new(stored.variables.iter().chain(own_constants))?;
    let mut names = stored.variables.clone();
    names.extend(field.constants().iter().filter(|name| !stored.variables.contains(name)).cloned());
    let mut layout = Layout::new(&Variables::new(&names)?, &field, field.constants())?;
    let variables = layout.variables.clone();
    let prime = CoefficientField::prime(field.characteristic())?;
    let is_hilbert_point = stored.generators.is_some() && stored.prime.is_some();
    if is_hilbert_point {
        let both = variables.with_partners('h');
        (layout, names) = (Layout::new(&both, &prime, &[])?, both.names().to_vec());
    }
    machine.declare_over(names, false, &prime)?;
    let (coordinates, is_divided) = (stored.variables.len(), stored.divided_powers);
    let mut decoder = Decoder { text, layout, coordinates, is_divided, machine };
    let mut input = match (&stored.generators, &stored.prime) {
        (Some(generators), Some(prime)) => {
            decoder.hilbert_point(variables, prime, generators, stored.rank)?
        }
        (Some(generators), None) => {
            Input::new(variables, decoder.submodule(generators, stored.rank)?)
        }
        _ => components(&stored, variables, &mut decoder)?,
    };
    let own = Vec::from_iter(0..input.variables.len());
    for f in &stored.nonzero {
        input
            .assumed_nonzero
            .push(decoder.polynomial(f)?.map_monomials(&Rationals, |m| m.select(&own)));
    }
    machine.given.has_imaginary_unit = false;
    machine.declare_as(&input.variables).map(|()| input)
}

/// A result of `operators` or `decompose`.
fn components<'a>(
    stored: &Stored<'a>,
    variables: Variables,
    decoder: &mut Decoder<'_, 'a>,
) -> Outcome<Input> {
    let parts = stored.components.as_deref().unwrap_or(std::slice::from_ref(stored));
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
