//! Symbols, and the polynomial rings of Sage and OSCAR.

use noetherian_algebra_core::{CoefficientField, Error, Monomial};

use super::Language::{Julia, Sage, Sympy};
use super::calls::Keywords;
use super::indexing::items_of;
use super::object::{Object, SYMBOLIC};
use super::{Interpreter, Ring, lists};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};
use crate::read::eval::{Number, Numbers, Poly};
use crate::read::syntax::{Expr, Kind};

/// The words by which a script declares variables. One without any has free symbols.
pub(super) const DECLARATIONS: &str = "symbols Symbol var abc .< QQ GF PolynomialRing \
    polynomial_ring @var @polyvar @variables @unique_var";

/// The term orders of Sage in which the variables are greater than 1.
const GLOBAL_ORDERS: &str = "lex invlex deglex degrevlex lp dp Dp rp";

/// The assumptions of SymPy that leave polynomials as they are.
const ASSUMPTIONS: &str =
    "real positive negative nonnegative nonpositive nonzero integer rational domain";

/// The name `x_1` or `x_(1,2)`.
pub(super) fn indexed(stem: &str, indices: &[i64]) -> String {
    match indices {
        [] => stem.into(),
        [index] if *index >= 0 => format!("{stem}_{index}"),
        _ => {
            format!("{stem}_({})", indices.iter().map(i64::to_string).collect::<Vec<_>>().join(","))
        }
    }
}

/// A name as the native form spells it: `x_1` for `x[1]` or `x_{1}`, and `alpha` for `\alpha`.
pub(super) fn spelt(name: &str) -> Outcome<String> {
    let plain = name.replace(['\\', '{', '}', ' '], "");
    let parts = plain.strip_suffix([']', ')']).and_then(|rest| rest.split_once(['[', '(']));
    let (stem, indices) = parts.unwrap_or((&plain, ""));
    let indices: Result<Vec<i64>, _> = indices.split_terminator(',').map(str::parse).collect();
    let is_name = stem.starts_with(char::is_alphabetic)
        && stem.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    match indices {
        Ok(indices) if is_name && !indices.is_empty() => {
            Ok(indexed(stem.trim_end_matches('_'), &indices))
        }
        Ok(_) if is_name => Ok(stem.into()),
        _ => refuse(format!("`{name:.40}` is not supported as the name of a variable")),
    }
}

/// The names that SymPy makes of `x1:4`, `x:3` or `a:d`.
fn expand(word: &str) -> Outcome<Vec<String>> {
    let Some((left, right)) = word.split_once(':') else { return Ok(vec![word.into()]) };
    let stem = left.trim_end_matches(|c: char| c.is_ascii_digit());
    match (right.parse::<usize>(), left.as_bytes(), right.as_bytes()) {
        (Ok(end), ..) => {
            let first = left[stem.len()..].parse().unwrap_or(if stem == left { 0 } else { end });
            Ok((first..end).take(limits::VARIABLES + 1).map(|k| format!("{stem}{k}")).collect())
        }
        (_, &[first @ b'a'..=b'z'], &[last @ b'a'..=b'z']) => {
            Ok((first..=last).map(|c| char::from(c).into()).collect())
        }
        _ => refuse(format!("the range `{word:.40}` is not supported: name each variable")),
    }
}

impl<'a> Interpreter<'_, 'a> {
    fn symbol_index(&mut self, name: &str) -> Outcome<usize> {
        let name = spelt(name)?;
        self.machine.budget.spend(1 + self.symbols.len() as u64 / 16)?;
        if let Some(index) = self.symbols.iter().position(|known| *known == name) {
            return Ok(index);
        } else if self.symbols.len() == limits::VARIABLES {
            return past_limit("the number of variables", limits::VARIABLES);
        }
        self.symbols.push(name);
        Ok(self.symbols.len() - 1)
    }

    pub(super) fn variable(&self, index: usize, ring: usize) -> Object<'a> {
        let monomial = Monomial::variable(self.symbols.len(), index);
        Object::element(Poly::from_terms(&Numbers, [(monomial, Number::Word(1))]), ring)
    }

    pub(super) fn symbol(&mut self, name: &str) -> Outcome<Object<'a>> {
        self.symbol_index(name).map(|index| self.variable(index, SYMBOLIC))
    }

    /// Binds a name to the symbol of that name.
    pub(super) fn declare(&mut self, name: &str) -> Outcome<Object<'a>> {
        let symbol = self.symbol(name)?;
        self.set(name, symbol.clone(), 0);
        Ok(symbol)
    }

    /// `symbols`, `Symbol` and `var`.
    pub(super) fn symbols(
        &mut self,
        call: &str,
        arguments: &[Object<'a>],
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Object<'a>> {
        for (keyword, value) in keywords {
            match *keyword {
                "complex" | "latex_name" => {}
                "commutative" if value.name() == Some("True") => {}
                _ if lists(ASSUMPTIONS, keyword) => {
                    self.machine.note(format!(
                        "`{keyword}` is not assumed: the variables range over the complex numbers"
                    ));
                }
                _ => return Err(self.unsupported(keyword).or_at(value.at)),
            }
        }
        if arguments.len() != 1 && self.language != Sage {
            return refuse(format!("`{call}` takes one string of names"));
        }
        let (mut all, mut is_tuple) = (Vec::new(), false);
        for text in self.leaves(&self.list(arguments.to_vec())?)? {
            let Object::Text(text) = text else { return text.instead_of("the names of variables") };
            is_tuple |=
                text.contains(':') || text.trim_end().ends_with(',') || arguments[0].depth() > 0;
            if call == "Symbol" {
                return self.symbol(&text);
            }
            for word in text.split([',', ' ', '\t', '\n']).filter(|word| !word.is_empty()) {
                for name in expand(word)? {
                    all.push(if call == "var" {
                        self.declare(&name)?
                    } else {
                        self.symbol(&name)?
                    });
                }
            }
        }
        if all.len() == 1 && !(is_tuple && self.language == Sympy) {
            Ok(all.remove(0))
        } else {
            self.list(all)
        }
    }

    /// The names after `@var`: `x`, `x[1:3]` or `x[1:2, 1:3]`.
    pub(super) fn declare_arrays(&mut self, names: &[Expr<'a>]) -> Outcome<()> {
        for name in names {
            let (name, ranges) = match (&name.kind, name.sides("[]")) {
                (Kind::Group(_, names), _) => {
                    self.declare_arrays(names)?;
                    continue;
                }
                (_, Some([name, ranges])) => (name, self.eval_all(items_of(ranges))?),
                _ => (name, Vec::new()),
            };
            let Some(stem) = name.name() else { return refuse("expected the name of a variable") };
            let array = self.array(&|indices| indexed(stem, indices), &ranges)?;
            self.assign(name, array)?;
        }
        Ok(())
    }

    /// The symbols with indices in these ranges. In a matrix they are numbered by columns.
    fn array(
        &mut self,
        name: &dyn Fn(&[i64]) -> String,
        ranges: &[Object<'a>],
    ) -> Outcome<Object<'a>> {
        let indices = |range: &Object<'a>| {
            range.items()?.iter().map(Object::whole).collect::<Outcome<Vec<_>>>()
        };
        match &ranges.iter().map(indices).collect::<Outcome<Vec<_>>>()?[..] {
            [] => self.symbol(&name(&[])),
            [range] => {
                let symbols =
                    range.iter().map(|&i| self.symbol(&name(&[i]))).collect::<Outcome<_>>()?;
                self.list(symbols)
            }
            [rows, columns] => {
                let mut matrix = vec![Vec::new(); rows.len()];
                for &j in columns {
                    for (row, &i) in matrix.iter_mut().zip(rows) {
                        row.push(self.symbol(&name(&[i, j]))?);
                    }
                }
                Object::matrix(matrix)
            }
            _ => refuse("an array of variables may have one or two indices"),
        }
    }

    /// Sage's `R.<x,y> = ..`.
    pub(super) fn named_ring(
        &mut self,
        name: &Expr<'a>,
        variables: &Expr<'a>,
        ring: &Expr<'a>,
    ) -> Outcome<Object<'a>> {
        self.given_names = Some(variables.names().into_iter().map(String::from).collect());
        let ring = self.eval(ring)?;
        if self.given_names.take().is_some()
            || !matches!(ring, Object::Ring(_) | Object::ExactField(..))
        {
            return refuse("only polynomial rings, their quotients and fields are read from Sage");
        }
        self.assign(variables, self.generators(&ring)?)?;
        self.assign(name, ring).map(|()| Object::Nothing)
    }

    pub(super) fn check_ring_options(
        &mut self,
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Vec<Object<'a>>> {
        let mut names = Vec::new();
        for (keyword, value) in keywords {
            match (*keyword, &value.kind) {
                ("names" | "name" | "n", _) => names.push(self.eval(value)?),
                ("order", Kind::Text(order)) if lists(GLOBAL_ORDERS, order) => {}
                ("order", _) => {
                    let message = "only the orders lex, invlex, deglex and degrevlex are read: a local order changes the ring";
                    return refuse(message).map_err(|fault| fault.or_at(value.at));
                }
                ("cached" | "internal_ordering" | "ordering" | "sparse" | "implementation", _) => {}
                _ => return Err(self.unsupported(keyword).or_at(value.at)),
            }
        }
        Ok(names)
    }

    /// The ring with these names. OSCAR gives the variables with it.
    pub(super) fn polynomial_ring(
        &mut self,
        field: &Object<'a>,
        names: &[Object<'a>],
    ) -> Outcome<Object<'a>> {
        let (inexact, field) = match field {
            Object::Field(inexact) => (*inexact, CoefficientField::rationals()),
            Object::ExactField(field, _) => (false, field.clone()),
            Object::Integers => {
                return Err(Error::Unsupported(
                    "rings over ZZ are not supported: the coefficients must be a field".into(),
                )
                .into());
            }
            Object::Ring(_) => {
                return Err(Error::Unsupported(
                    "a polynomial ring over another one is not supported".into(),
                )
                .into());
            }
            other => return other.instead_of("a field"),
        };
        let groups = if self.language == Julia {
            self.oscar_variables(names)?
        } else {
            self.sage_variables(names)?
        };
        let mut symbols = Vec::new();
        for group in &groups {
            let start = symbols.len();
            symbols.extend(
                self.leaves(group)?.iter().map(Object::symbol).collect::<Outcome<Vec<_>>>()?,
            );
            if group.depth() > 1 {
                symbols[start..].sort_unstable();
            }
        }
        let ring = self.add_ring(symbols, inexact)?;
        self.rings[ring].field = field;
        if self.language != Julia {
            return Ok(Object::Ring(ring));
        }
        let within = |group| self.map_leaves(group, &|x| Ok(self.variable(x.symbol()?, ring)));
        self.list(
            [Ok(Object::Ring(ring))]
                .into_iter()
                .chain(groups.iter().map(within))
                .collect::<Outcome<_>>()?,
        )
    }

    pub(super) fn add_ring(&mut self, symbols: Vec<usize>, inexact: bool) -> Outcome<usize> {
        self.machine.budget.spend((1 + symbols.len().pow(2) / 16) as u64)?;
        if let Some(k) = (1..symbols.len()).find(|&k| symbols[..k].contains(&symbols[k])) {
            return refuse(format!("the variable {} is listed twice", self.symbols[symbols[k]]));
        }
        self.rings.push(Ring { symbols, inexact, ..Ring::default() });
        Ok(self.rings.len() - 1)
    }

    fn sage_variables(&mut self, arguments: &[Object<'a>]) -> Outcome<Vec<Object<'a>>> {
        let (mut names, mut count) = (Vec::new(), None);
        for argument in self.leaves(&self.list(arguments.to_vec())?)? {
            match &argument {
                Object::Text(text) => {
                    names.extend(text.split(',').map(|name| name.trim().to_owned()))
                }
                Object::Number(_) if count.is_none() => count = Some(argument.natural()?),
                _ => names.push(self.symbols[argument.symbol()?].clone()),
            }
        }
        match (self.given_names.take(), count, &names[..]) {
            (Some(given), ..) if names.is_empty() || names == given => names = given,
            (Some(_), ..) => return refuse("the two lists of variables of this ring differ"),
            (_, Some(count @ 2..), [stem]) => {
                names = expand(&format!("{stem}:{count}"))
                    .map(|all| (0..all.len()).map(|k| format!("{stem}{k}")).collect())?
            }
            _ => {}
        }
        if count.is_some_and(|count| count != names.len() && names.len() <= limits::VARIABLES) {
            return refuse("the number of variables of this ring is not that of its names");
        }
        names.iter().map(|name| self.symbol(name)).collect()
    }

    /// `[:x, :y]`, `"x"`, `3` or `:x => 1:3`, each of which is a group of variables.
    fn oscar_variables(&mut self, arguments: &[Object<'a>]) -> Outcome<Vec<Object<'a>>> {
        let mut groups = Vec::new();
        for argument in arguments {
            groups.push(match (argument, argument.items().unwrap_or_default()) {
                (Object::Text(name), _)
                    if arguments.iter().all(|a| matches!(a, Object::Text(_))) =>
                {
                    self.symbol(name)?
                }
                (Object::Number(_), _) if arguments.len() == 1 => {
                    let range = self.range(1, argument.whole()?.saturating_add(1), 1)?;
                    self.array(&|index| format!("x{}", index[0]), &[range])?
                }
                (_, [Object::Text(stem), ranges @ Object::Items(..)]) => {
                    let ranges = if ranges.depth() > 1 {
                        ranges.items()?
                    } else {
                        std::slice::from_ref(ranges)
                    };
                    let name = |indices: &[i64]| match indices {
                        [index] if stem.contains('#') => stem.replace('#', &index.to_string()),
                        _ => indexed(stem, indices),
                    };
                    self.array(&name, ranges)?
                }
                _ => {
                    let symbol = |name: &Object<'a>| match name {
                        Object::Text(name) => self.symbol(name),
                        other => other.instead_of("the name of a variable"),
                    };
                    let symbols = argument.items()?.iter().map(symbol).collect::<Outcome<_>>()?;
                    self.list(symbols)?
                }
            });
        }
        Ok(groups)
    }
}
