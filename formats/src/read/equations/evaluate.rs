//! From trees whose names have roles to [`Equations`]. The builder refuses what cannot be solved, and
//! this points at the place.

use std::collections::{BTreeMap, BTreeSet};

use noetherian_algebra_core::{Context, Error, Rational};
use noetherian_pde::{Elementary, Equations, EquationsBuilder, Expression};

use super::doubts::{Doubts, is_one_symbol};
use super::lexer::Notation;
use super::roles::Roles;
use super::tree::{By, Kind, Orders, Tree};
use super::words::is_function;
use crate::limits;
use crate::read::error::{Fault, Outcome, past_limit, refuse, refuse_at};

pub(super) struct Evaluator<'a> {
    builder: EquationsBuilder,
    roles: &'a Roles,
    doubts: Doubts<'a>,
    /// Handwritten definitions such as `c = 3`.
    definitions: BTreeMap<&'a str, &'a Tree>,
    /// The values of those, once they are known. One that is being evaluated has none.
    known: BTreeMap<&'a str, Option<Expression>>,
    /// The parameters that `subs` has given a value, the innermost last.
    substituted: Vec<(&'a str, Expression)>,
    depth: usize,
}

pub(super) fn evaluate(
    equations: &[Tree],
    roles: &Roles,
    declared: &BTreeSet<String>,
    notation: Notation,
    context: &Context,
) -> Outcome<Equations> {
    let builder = EquationsBuilder::new(&roles.coordinates, &roles.unknowns, context)?;
    let doubts = Doubts { roles, declared, notation, is_coefficient: false, notes: Vec::new() };
    let (definitions, known, substituted) = Default::default();
    let mut evaluator =
        Evaluator { builder, roles, doubts, definitions, known, substituted, depth: 0 };
    let mut stated = Vec::new();
    for equation in equations {
        let name =
            equation.parts.first().and_then(Tree::as_name).filter(|_| equation.is_equation());
        match name.filter(|name| !roles.holds_unknown(equation) && !roles.is_coordinate(name)) {
            Some(name) if evaluator.definitions.insert(name, &equation.parts[1]).is_some() => {
                return refuse_at(equation.at, format!("`{name}` is defined twice"));
            }
            Some(_) => {}
            None => stated.push(equation),
        }
    }
    for equation in stated {
        let (left, right) = match &equation.parts[..] {
            [left, right] if equation.is_equation() => {
                (evaluator.value(left)?, evaluator.value(right)?)
            }
            _ => (evaluator.value(equation)?, Expression::default()),
        };
        evaluator
            .builder
            .equate(&left, &right)
            .map_err(|error| Fault::from(error).or_at(equation.at))?;
    }
    if let Some((name, value)) =
        evaluator.definitions.iter().find(|(name, _)| !evaluator.known.contains_key(*name))
    {
        return refuse_at(value.at, format!("`{name}` is given a value, but no equation uses it"));
    }
    Ok(evaluator.doubts.notes.into_iter().fold(evaluator.builder.finish()?, Equations::with_note))
}

impl<'a> Evaluator<'a> {
    fn number(&self, numerator: i32, denominator: i32) -> Expression {
        self.builder.number(Rational::new(numerator.into(), denominator.into()))
    }

    fn value(&mut self, tree: &'a Tree) -> Outcome<Expression> {
        self.depth += 1;
        let value = if self.depth > 2 * limits::NESTING {
            past_limit("the nesting", limits::NESTING)
        } else {
            self.node(tree)
        };
        self.depth -= 1;
        value.map_err(|fault| fault.or_at(tree.at))
    }

    fn node(&mut self, tree: &'a Tree) -> Outcome<Expression> {
        let parts = &tree.parts[..];
        match &tree.kind {
            Kind::Number(number) => Ok(self.builder.number(number.clone())),
            Kind::Name(name) => self.name(name),
            Kind::Call => self.call(&parts[0], &parts[1..]),
            Kind::Sum => self.sum(parts),
            Kind::Negative => self.value(&parts[0]).map(|a| self.builder.neg(&a)),
            Kind::Product => self.product(parts),
            Kind::Reciprocal if self.as_product(&parts[0]).is_some() => {
                refuse("it is unclear what is divided by here: add brackets")
            }
            Kind::Reciprocal => {
                let divisor = self.value(&parts[0])?;
                Ok(self.builder.div(&self.number(1, 1), &divisor)?)
            }
            Kind::Power => self.power(&parts[0], &parts[1]),
            Kind::Derivative(orders) => {
                let function = self.value(&parts[0])?;
                self.derivative(function, orders, parts[0].underived().as_name())
            }
            Kind::Operator(orders) => {
                orders.iter().try_fold(self.number(1, 1), |product, (by, order)| {
                    let operator = self.builder.derivative(&self.coordinate(by, None)?, *order)?;
                    Ok(self.builder.mul(&product, &operator)?)
                })
            }
            Kind::Laplacian => self.laplacian(),
            Kind::At(_) => self.at(tree),
            Kind::List => refuse("expected one term, not a list; decimals have a point"),
            Kind::Equal | Kind::Assign => refuse("expected a term, not an equation"),
            Kind::Text(_) | Kind::Subscripted(..) | Kind::Raised(_) => refuse("expected a term"),
        }
    }

    /// Halves keep the work of a long sum near its length.
    fn sum(&mut self, terms: &'a [Tree]) -> Outcome<Expression> {
        let (left, right) = terms.split_at(terms.len() / 2);
        if left.is_empty() {
            return right.first().map_or(Ok(Expression::default()), |term| self.value(term));
        }
        let (a, b) = (self.sum(left)?, self.sum(right)?);
        self.builder.add(&a, &b).map_err(|error| Fault::from(error).or_at(right[0].at))
    }

    /// From the right, so that an operator acts on all that follows it.
    fn product(&mut self, factors: &'a [Tree]) -> Outcome<Expression> {
        let outer = self.doubts.is_coefficient;
        self.doubts.is_coefficient =
            outer || factors.iter().any(|factor| self.roles.holds_unknown(factor));
        let values =
            factors.iter().map(|factor| self.value(factor)).collect::<Outcome<Vec<_>>>()?;
        self.doubts.is_coefficient = outer;
        let mut all = values.into_iter().zip(factors).rev();
        let first = all.next().map_or_else(|| self.number(1, 1), |(value, _)| value);
        all.try_fold(first, |product, (value, factor)| {
            self.builder.mul(&value, &product).map_err(|error| Fault::from(error).or_at(factor.at))
        })
    }

    fn name(&mut self, name: &'a str) -> Outcome<Expression> {
        if self.roles.is_unknown(name) || self.roles.is_coordinate(name) {
            self.doubts.check_unknown(name)?;
            return Ok(self.builder.name(name)?);
        } else if let Some((_, value)) = self.substituted.iter().rfind(|(known, _)| *known == name)
        {
            return Ok(value.clone());
        } else if let Some(&definition) = self.definitions.get(name) {
            if let Some(known) = self.known.get(name) {
                return known
                    .clone()
                    .map_or_else(|| refuse(format!("`{name}` is defined by itself")), Ok);
            }
            self.known.insert(name, None);
            let value = self.value(definition)?;
            self.known.insert(name, Some(value.clone()));
            return Ok(value);
        }
        match name {
            "pi" | "Pi" if !self.doubts.declared.contains(name) => Ok(self.builder.pi()?),
            _ if self.doubts.is_imaginary_unit(name) => Ok(self.builder.imaginary_unit()),
            "E" if self.is_euler(name) => {
                Ok(self.builder.apply(Elementary::Exp, &self.number(1, 1))?)
            }
            _ => {
                self.doubts.check_parameter(name)?;
                Ok(self.builder.name(name)?)
            }
        }
    }

    fn is_constant_name(&self, name: &str) -> bool {
        !self.roles.is_unknown(name) && !self.roles.is_coordinate(name)
    }

    /// Whether a name is the base of the natural logarithm, as `e` is where it has an exponent.
    fn is_euler(&self, name: &str) -> bool {
        let is_free = self.is_constant_name(name)
            && !self.doubts.declared.contains(name)
            && !self.definitions.contains_key(name);
        is_free && (name == "e" || name == "E" && self.doubts.notation == Notation::Script)
    }

    fn power(&mut self, base: &'a Tree, exponent: &'a Tree) -> Outcome<Expression> {
        let power = self.value(exponent)?;
        if base.as_name().is_some_and(|name| self.is_euler(name)) {
            if power.as_number().is_some() && self.doubts.notation != Notation::Script {
                self.doubts.note("`e` with an exponent is read as the base of the natural logarithm; for a constant, use `--parameters e`".into());
            }
            return Ok(self.builder.apply(Elementary::Exp, &power)?);
        }
        let (factor, base) = match self.as_product(base) {
            Some([factor, bracket]) => (self.value(factor)?, self.value(bracket)?),
            None => (self.number(1, 1), self.value(base)?),
        };
        let power = self.builder.pow(&base, &power)?;
        Ok(self.builder.mul(&factor, &power)?)
    }

    fn coordinate(&self, by: &By, function: Option<&str>) -> Outcome<String> {
        let own = function
            .and_then(|name| self.roles.signatures.get(name))
            .unwrap_or(&self.roles.coordinates);
        match (by, &own[..]) {
            (By::Coordinate(name), _) | (By::Prime, [name]) => Ok(name.clone()),
            (By::Prime, _) if self.roles.is_coordinate("t") => Ok("t".into()),
            (By::Place(place), _) if *place < own.len() => Ok(own[*place].clone()),
            _ => refuse(format!(
                "it is unclear which of the coordinates {} this differentiates by",
                own.join(", ")
            )),
        }
    }

    fn derivative(
        &mut self,
        value: Expression,
        orders: &Orders,
        function: Option<&str>,
    ) -> Outcome<Expression> {
        if let Some(name) = function
            .filter(|name| self.is_constant_name(name) && !self.definitions.contains_key(name))
        {
            return refuse(format!("`{name}` is differentiated, but it is not among the unknowns"));
        }
        orders.iter().try_fold(value, |value, (by, order)| {
            Ok(self.builder.differentiate(&value, &self.coordinate(by, function)?, *order)?)
        })
    }

    fn laplacian(&mut self) -> Outcome<Expression> {
        let space = Vec::from_iter(self.roles.coordinates.iter().filter(|name| *name != "t"));
        if !self.roles.is_complete || space.is_empty() {
            return refuse(
                "a Laplacian needs the coordinates: name them with `--variables`, or by a line such as `u = u(x, y, t)`",
            );
        }
        space.into_iter().try_fold(Expression::default(), |sum, name| {
            Ok(self.builder.add(&sum, &self.builder.derivative(name, 2)?)?)
        })
    }

    /// A chain of substitutions. Those for coordinates together name a point.
    fn at(&mut self, mut tree: &'a Tree) -> Outcome<Expression> {
        let (outer, mut point) = (self.substituted.len(), BTreeMap::new());
        while let Kind::At(name) = &tree.kind {
            let value = self.value(&tree.parts[1])?;
            if self.roles.is_coordinate(name) {
                point.insert(name, value);
            } else if self.roles.is_unknown(name) {
                return refuse("only a coordinate or a parameter can be given a value here");
            } else {
                self.substituted.push((name, value));
            }
            tree = &tree.parts[0];
        }
        let value = self.value(tree)?;
        self.substituted.truncate(outer);
        if point.is_empty() { Ok(value) } else { self.at_point(&value, point) }
    }

    fn at_point(
        &mut self,
        value: &Expression,
        mut point: BTreeMap<&String, Expression>,
    ) -> Outcome<Expression> {
        let point: Option<Vec<_>> =
            self.roles.coordinates.iter().map(|name| point.remove(name)).collect();
        match point.filter(|point| point.iter().all(Expression::is_constant)) {
            Some(point) => Ok(self.builder.at(value, &point)?),
            None => Err(Error::Unsupported(
                "an unknown can be taken only at the coordinates, or at one point for an initial value: \
                 delays, and initial or boundary data along a line, are not supported"
                    .into(),
            )
            .into()),
        }
    }

    /// The two factors of a call that is a product, such as `nu(u_xx + u_yy)` or `t(1 - t)`.
    fn as_product(&self, tree: &'a Tree) -> Option<[&'a Tree; 2]> {
        let [head, bracket] = &tree.parts[..] else { return None };
        (tree.kind == Kind::Call && self.is_factor(head, bracket)).then_some([head, bracket])
    }

    fn is_factor(&self, head: &Tree, bracket: &Tree) -> bool {
        let Some(name) =
            head.as_name().filter(|name| !self.roles.is_unknown(name) && !is_function(name))
        else {
            return false;
        };
        let has_coordinate =
            bracket.nodes().filter_map(Tree::as_name).any(|name| self.roles.is_coordinate(name));
        let is_compound = matches!(
            bracket.kind,
            Kind::Sum | Kind::Derivative(_) | Kind::Product | Kind::Negative
        );
        let is_letter = is_one_symbol(name)
            && is_compound
            && (self.roles.holds_unknown(bracket) || !has_coordinate);
        self.doubts.notation != Notation::Script
            && (self.roles.is_coordinate(name)
                || self.definitions.contains_key(name) && is_compound
                || is_letter)
    }

    fn call(&mut self, head: &'a Tree, arguments: &'a [Tree]) -> Outcome<Expression> {
        if let [bracket] = arguments
            && self.is_factor(head, bracket)
        {
            let (a, b) = (self.value(head)?, self.value(bracket)?);
            return Ok(self.builder.mul(&a, &b)?);
        }
        let mut function = head.underived();
        // MATLAB and Sage take the value of `y(t)` at a point as `y(t)(0)`.
        while function.kind == Kind::Call {
            function = function.parts[0].underived();
        }
        let Some(name) = function.as_name() else {
            return refuse("only a function with a name can be called");
        };
        let values =
            arguments.iter().map(|argument| self.value(argument)).collect::<Outcome<Vec<_>>>();
        if !self.roles.is_unknown(name) {
            return match (head.as_name(), &values?[..]) {
                (Some(_), [argument]) if !self.doubts.declared.contains(name) => {
                    self.elementary(name, argument)
                }
                (_, values) => refuse_function(name, values.iter().any(Expression::has_unknowns)),
            };
        }
        let (value, values) = (self.value(head)?, values?);
        let own = self.roles.signatures.get(name).unwrap_or(&self.roles.coordinates);
        if values.iter().any(Expression::has_unknowns) {
            refuse(
                "this term is not linear: it multiplies or composes unknowns; only linear equations can be solved",
            )
        } else if arguments.iter().map(Tree::as_name).eq(own.iter().map(|name| Some(name.as_str())))
        {
            Ok(value)
        } else if values.len() == own.len() {
            self.at_point(&value, own.iter().zip(values).collect())
        } else {
            self.at_point(&value, BTreeMap::new())
        }
    }

    fn elementary(&mut self, name: &str, argument: &Expression) -> Outcome<Expression> {
        use Elementary::{Cos, Cosh, Exp, Log, Sin, Sinh};
        let (above, below) = match name.to_lowercase().as_str() {
            "sqrt" => return Ok(self.builder.pow(argument, &self.number(1, 2))?),
            "exp" => (Exp, None),
            "sin" => (Sin, None),
            "cos" => (Cos, None),
            "sinh" => (Sinh, None),
            "cosh" => (Cosh, None),
            "log" | "ln" => (Log, None),
            "tan" => (Sin, Some(Cos)),
            "cot" => (Cos, Some(Sin)),
            "tanh" => (Sinh, Some(Cosh)),
            _ => return refuse_function(name, argument.has_unknowns()),
        };
        let value = self.builder.apply(above, argument)?;
        let Some(below) = below else { return Ok(value) };
        let divisor = self.builder.apply(below, argument)?;
        Ok(self.builder.div(&value, &divisor)?)
    }
}

fn refuse_function<T>(name: &str, has_unknowns: bool) -> Outcome<T> {
    refuse(if has_unknowns {
        format!(
            "this term is not linear if `{name}` is a function; for a product, write `{name}*(...)`"
        )
    } else {
        format!(
            "the function `{name}` cannot be used: coefficients must be constant, and a right side must be a \
             sum of polynomials times exponentials, sines and cosines. If it is an unknown, list it with `--unknowns`; \
             for general right sides, leave them out and use `--potential`"
        )
    })
}
