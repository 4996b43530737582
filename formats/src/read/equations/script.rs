//! Runs the statements: definitions are put in, and the calls of SymPy and Mathematica become the
//! nodes that handwritten equations have.

use std::collections::{BTreeMap, BTreeSet};

use super::lexer::Notation;
use super::tree::{By, Kind, Orders, Tree};
use super::vectors::{self, lift};
use super::words::{SOLVERS, USUAL, coordinates_in};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse_at};

/// Calls that leave the value of their one argument as it is.
const UNCHANGED: &str = "S sympify nsimplify simplify expand doit Matrix Integer Float Simplify Expand Evaluate Thread Flatten";

/// The equations of a text, and what it says about its names.
#[derive(Default)]
pub(super) struct Script {
    /// Each is an equation, or an expression that is to vanish.
    pub equations: Vec<Tree>,
    /// Names that are declared, and so are neither products nor derivatives.
    pub declared: BTreeSet<String>,
    /// The unknowns that the question lists. They are all, if there are any.
    pub asked: Vec<String>,
    /// Functions that are declared with their arguments.
    pub signatures: Vec<(String, Vec<String>)>,
    /// The coordinates of space, if they were given or vectors imply them.
    pub space: Vec<String>,
    /// The components of the vectors that are defined, in order.
    pub components: Vec<String>,
    /// Each defined name with its value, and whether a later statement has used it.
    bindings: BTreeMap<String, (Tree, bool)>,
    is_asked: bool,
    /// The nodes that have been made.
    work: usize,
}

fn names_of(trees: &[Tree]) -> Option<Vec<String>> {
    trees.iter().map(Tree::whole_name).collect()
}

/// `u(x, t)`, as the name and its arguments.
fn signature(tree: &Tree) -> Option<(String, Vec<String>)> {
    let mut names =
        names_of(&tree.parts).filter(|names| tree.kind == Kind::Call && names.len() > 1)?;
    Some((names.remove(0), names))
}

/// The names in a string such as `'x y'` or `'a1:4'`.
fn symbols_in(text: &str) -> Vec<String> {
    let range = |word: &str| {
        let (first, end) = word.split_once(':')?;
        let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
        let (start, end) = (first[stem.len()..].parse().unwrap_or(0u8), end.parse().ok()?);
        Some(Vec::from_iter((start..end).map(|index| format!("{stem}{index}"))))
    };
    let words = text.split([' ', ',']).filter(|word| !word.is_empty());
    words
        .flat_map(|word| range(word).unwrap_or_else(|| vec![word.replace(['\\', '{', '}'], "")]))
        .collect()
}

/// The arguments of `diff` or `D` behind the function: `x, 2, y`, `(x, 2)` or `{x, 2}`.
fn orders(arguments: &[Tree]) -> Outcome<Orders> {
    let mut all = Orders::new();
    for argument in
        arguments.iter().filter(|argument| argument.kind != Kind::Assign).flat_map(Tree::items)
    {
        match (argument.whole_name(), argument.as_order(), all.last_mut()) {
            (Some(name), ..) => all.push((By::Coordinate(name), 1)),
            (_, Some(order), Some(last)) => last.1 = order,
            (_, Some(order), None) => all.push((By::Prime, order)),
            _ => {
                return refuse_at(
                    argument.at,
                    "expected a coordinate or the order of a derivative",
                );
            }
        }
    }
    Ok(if all.is_empty() { vec![(By::Prime, 1)] } else { all })
}

impl Script {
    /// `coordinates` are those that the user has named.
    pub fn run(
        statements: Vec<Vec<Tree>>,
        notation: Notation,
        coordinates: &[String],
    ) -> Outcome<Self> {
        let space = coordinates.iter().filter(|name| *name != "t").cloned().collect();
        let mut script = Self { space, ..Self::default() };
        let mut stated = Vec::new();
        if notation == Notation::Script {
            for items in statements {
                if !script.define(&items)? {
                    stated.extend(
                        items
                            .iter()
                            .map(|item| script.expand(item))
                            .collect::<Outcome<Vec<_>>>()?,
                    );
                }
            }
        } else {
            let mut equations = Vec::new();
            for item in statements.into_iter().flatten() {
                if !script.declare(&item)? {
                    equations.push(item);
                }
            }
            let bare = equations.iter().find(|item| !item.items().iter().all(Tree::is_equation));
            if let Some(bare) = bare.filter(|_| equations.iter().any(Tree::is_equation)) {
                return refuse_at(
                    bare.at,
                    "this is no equation: it has no `=`. A comment begins with `#`, and decimals have a point",
                );
            }
            stated = equations.iter().map(|item| script.expand(item)).collect::<Outcome<_>>()?;
        }
        if !script.is_asked {
            if stated.is_empty() {
                let unused =
                    script.bindings.values().filter(|(_, is_used)| !is_used).map(|(tree, _)| tree);
                let is_equation = |tree: &&Tree| {
                    tree.nodes()
                        .any(|node| node.is_equation() || matches!(node.kind, Kind::Derivative(_)))
                };
                stated = unused.filter(is_equation).cloned().collect();
                stated.sort_by_key(|tree| tree.at);
            }
            stated.iter().try_for_each(|tree| script.state(tree))?;
        }
        Ok(script)
    }

    /// Takes `u(x, t)`, `u = u(x, t)`, or the definition of a vector or of a named equation.
    fn declare(&mut self, item: &Tree) -> Outcome<bool> {
        let (name, value) = match &item.parts[..] {
            [name, value] if item.kind == Kind::Assign && name.as_name().is_some() => {
                (name.as_name(), value)
            }
            _ => (None, item),
        };
        let is_own = |(function, _): &(String, _)| {
            name.map_or(
                !vectors::is_operator(function)
                    && !super::words::is_function(function)
                    && function != "diff",
                |name| name == function,
            )
        };
        if let Some((function, arguments)) = signature(value).filter(is_own) {
            if self.space.is_empty() {
                self.space = arguments.iter().filter(|name| *name != "t").cloned().collect();
            }
            self.signatures.push((function, arguments));
            return Ok(true);
        }
        let Some(name) = name.filter(|_| value.kind == Kind::List) else { return Ok(false) };
        let value = self.expand(value)?;
        self.declared.extend(value.parts.iter().filter_map(Tree::whole_name));
        self.components.extend(value.parts.iter().filter_map(Tree::whole_name));
        self.bindings.insert(name.into(), (value, false));
        Ok(true)
    }

    /// Takes `a = value` or `a, b = values`.
    fn define(&mut self, items: &[Tree]) -> Outcome<bool> {
        let Some(place) = items.iter().position(|item| item.kind == Kind::Assign) else {
            return Ok(false);
        };
        let [last, first] = &items[place].parts[..] else { return Ok(false) };
        let Some(names) = names_of(&[&items[..place], last.items()].concat()) else {
            return Ok(false);
        };
        let written = [first].into_iter().chain(&items[place + 1..]);
        let mut values = written.map(|value| self.expand(value)).collect::<Outcome<Vec<_>>>()?;
        if names.len() > 1 && values.len() == 1 {
            values = values[0].items().to_vec();
        } else if names.len() == 1 && values.len() > 1 {
            values = vec![Tree::new(first.at, Kind::List, values)?];
        }
        if names.len() != values.len() {
            return refuse_at(
                last.at,
                format!("{} names get {} values", names.len(), values.len()),
            );
        }
        self.bindings.extend(names.into_iter().zip(values.into_iter().map(|value| (value, false))));
        Ok(true)
    }

    fn state(&mut self, tree: &Tree) -> Outcome<()> {
        if tree.kind == Kind::List {
            return tree.parts.iter().try_for_each(|part| self.state(part));
        }
        self.spend(tree)?;
        // `a = b = c` equates each side with the last.
        let mut sides = Vec::new();
        let mut rest = tree;
        while let Some((last, others)) = rest.parts.split_last().filter(|_| rest.is_equation()) {
            sides.extend(others);
            rest = last;
        }
        if sides.is_empty() {
            self.equations.push(tree.clone());
        }
        for side in sides {
            match lift(Tree::new(side.at, Kind::Equal, [side.clone(), rest.clone()])?)? {
                list if list.kind == Kind::List => self.state(&list)?,
                equation => self.equations.push(equation),
            }
        }
        Ok(())
    }

    fn spend(&mut self, tree: &Tree) -> Outcome<()> {
        self.work += tree.size();
        if self.work > 10 * limits::EQUATION_NODES {
            return past_limit(
                "the work of putting in the definitions",
                10 * limits::EQUATION_NODES,
            );
        }
        Ok(())
    }

    fn bound(&mut self, name: &str) -> Outcome<Option<Tree>> {
        let Some((value, is_used)) = self.bindings.get_mut(name) else { return Ok(None) };
        *is_used = true;
        let value = value.clone();
        self.spend(&value).map(|()| Some(value))
    }

    fn expand(&mut self, tree: &Tree) -> Outcome<Tree> {
        if let Some(name) = tree.whole_name() {
            if let Some(value) = self.bound(&name).map_err(|fault| fault.or_at(tree.at))? {
                // An error in a symbol is one of the place where it is used.
                return Ok(if value.parts.is_empty() {
                    Tree::leaf(tree.at, value.kind)
                } else {
                    value
                });
            } else if let Kind::Subscripted(stem, letters) = &tree.kind
                && !self.declared.contains(&name)
                && let Some(vector) = self.bound(stem)?.filter(|value| value.kind == Kind::List)
                && let Some(all) = coordinates_in(letters, &self.space)
            {
                let orders = all.into_iter().map(|name| (By::Coordinate(name.into()), 1));
                return lift(Tree::new(tree.at, Kind::Derivative(orders.collect()), [vector])?);
            }
        }
        let mut is_first = true;
        let expanded = tree.map(&mut |part| {
            // The name of a keyword argument stays.
            let is_keyword = std::mem::take(&mut is_first)
                && tree.kind == Kind::Assign
                && part.as_name() == Some("ics");
            if is_keyword { Ok(part.clone()) } else { self.expand(part) }
        })?;
        let value = if expanded.kind == Kind::Call { self.call(&expanded)? } else { expanded };
        if value.kind != Kind::List && value.parts.iter().any(|part| part.kind == Kind::List) {
            self.spend(&value)?;
        }
        if value.is_equation() { Ok(value) } else { lift(value) }
    }

    fn call(&mut self, call: &Tree) -> Outcome<Tree> {
        let (at, head, arguments) = (call.at, &call.parts[0], &call.parts[1..]);
        let node = |kind, parts: &[Tree]| Tree::new(at, kind, parts);
        if let (Kind::Call, [function]) = (&head.kind, arguments)
            && head.parts[0].as_name() == Some("Derivative")
            && let Some(orders) =
                head.parts[1..].iter().map(Tree::as_order).collect::<Option<Vec<_>>>()
        {
            let orders =
                orders.into_iter().enumerate().map(|(place, order)| (By::Place(place), order));
            return node(Kind::Derivative(orders.collect()), std::slice::from_ref(function));
        }
        let name =
            head.whole_name().filter(|name| !self.declared.contains(name)).unwrap_or_default();
        match (name.as_str(), arguments) {
            (
                "symbols" | "Symbol" | "var" | "Function",
                [Tree { kind: Kind::Text(text), .. }, ..],
            ) => {
                let mut names = Vec::new();
                for name in symbols_in(text) {
                    if !name.starts_with(char::is_alphabetic)
                        || !name.chars().all(|c| c.is_alphanumeric() || c == '_')
                    {
                        return refuse_at(at, "a name must be letters, digits and `_`");
                    }
                    names.push(Tree::name(at, &name));
                    self.declared.insert(name);
                }
                if names.len() == 1 { Ok(names.remove(0)) } else { node(Kind::List, &names) }
            }
            ("Eq" | "Equal", [_, _]) => node(Kind::Equal, arguments),
            ("Eq", [value]) => node(Kind::Equal, &[value.clone(), Tree::integer(at, 0)]),
            ("lhs" | "rhs", [equation]) if equation.is_equation() => {
                Ok(equation.parts[usize::from(name == "rhs")].clone())
            }
            ("diff" | "Derivative" | "D", [function, rest @ ..])
                if function.as_order().is_none()
                    && (name != "D" || !rest.is_empty() || function.as_name().is_some()) =>
            {
                node(Kind::Derivative(orders(rest)?), std::slice::from_ref(function))
            }
            ("Rational", [above, below]) => node(
                Kind::Product,
                &[above.clone(), node(Kind::Reciprocal, std::slice::from_ref(below))?],
            ),
            ("Half", [_]) => node(Kind::Reciprocal, &[Tree::integer(at, 2)]),
            ("subs" | "Subs", [value, rules @ ..]) => substitute(value, rules),
            (_, [value])
                if UNCHANGED.split(' ').any(|word| word == name)
                    && (name != "S" || value.as_order().is_some()) =>
            {
                Ok(value.clone())
            }
            (_, [equations, rest @ ..]) if SOLVERS.contains(&name.as_str()) => {
                self.ask(equations, rest)?;
                Ok(Tree::leaf(at, Kind::Text("a solution".into())))
            }
            (_, [field, rest @ ..]) if vectors::is_operator(&name) => {
                let given = rest.first().and_then(|list| names_of(list.items()));
                if given.is_none() && self.space.is_empty() {
                    let vector = [field]
                        .into_iter()
                        .chain(self.bindings.values().map(|(value, _)| value))
                        .find(|v| v.kind == Kind::List);
                    let count = vector.map(|vector| vector.parts.len()).filter(|count| *count <= 3);
                    self.space =
                        USUAL[..count.unwrap_or(0)].iter().map(|&name| name.into()).collect();
                }
                vectors::apply(&name, field, given.as_ref().unwrap_or(&self.space))
                    .map_err(|fault| fault.or_at(at))
            }
            _ => Ok(call.clone()),
        }
    }

    /// `dsolve(equations, unknowns, ics=values)` or `DSolve[equations, unknowns, coordinates]`.
    fn ask(&mut self, equations: &Tree, rest: &[Tree]) -> Outcome<()> {
        (self.is_asked, self.equations, self.asked) = (true, Vec::new(), Vec::new());
        self.state(equations)?;
        for argument in rest {
            let keyword = argument
                .parts
                .first()
                .filter(|_| argument.is_equation())
                .and_then(Tree::whole_name);
            let value = if keyword.is_some() { &argument.parts[1] } else { argument };
            match keyword.as_deref() {
                Some("ics") | None if value.items().iter().all(Tree::is_equation) => {
                    self.state(value)?
                }
                Some("ics") => {
                    return refuse_at(value.at, "expected initial values, as in `ics={y(0): 1}`");
                }
                Some("func" | "funcs") | None if self.asked.is_empty() => {
                    for function in value.items() {
                        self.signatures.extend(signature(function));
                        match signature(function)
                            .map(|(name, _)| name)
                            .or_else(|| function.whole_name())
                        {
                            Some(name) => self.asked.push(name),
                            None => return refuse_at(function.at, "expected an unknown function"),
                        }
                    }
                }
                None => {
                    let ranges = if value.items().iter().all(|item| item.whole_name().is_some()) {
                        value.items()
                    } else {
                        &value.items()[..1]
                    };
                    let coordinates = names_of(ranges).unwrap_or_default();
                    if coordinates.len() == 1 && self.signatures.is_empty() {
                        self.signatures.extend(
                            self.asked.iter().map(|name| (name.clone(), coordinates.clone())),
                        );
                    }
                }
                Some(
                    "Assumptions"
                    | "GeneratedParameters"
                    | "Method"
                    | "hint"
                    | "simplify"
                    | "t"
                    | "doit",
                ) => {}
                Some(other) => {
                    return refuse_at(
                        argument.at,
                        format!("the option `{other}` is not supported"),
                    );
                }
            }
        }
        Ok(())
    }
}

/// `value.subs(t, 0)`, `value.subs({k: 2})`, `Subs(value, (t,), (0,))` or `value /. k -> 2`.
fn substitute(value: &Tree, rules: &[Tree]) -> Outcome<Tree> {
    let pairs: Vec<Vec<Tree>> = match rules {
        [names, values] if names.items().len() == values.items().len() => names
            .items()
            .iter()
            .zip(values.items())
            .map(|(a, b)| vec![a.clone(), b.clone()])
            .collect(),
        [rules] => rules.items().iter().map(|rule| rule.parts.to_vec()).collect(),
        _ => vec![Vec::new()],
    };
    pairs.into_iter().try_fold(value.clone(), |value, pair| {
        match (pair.first().and_then(Tree::whole_name), &pair[..]) {
            (Some(name), [_, new]) => {
                lift(Tree::new(value.at, Kind::At(name), [value, new.clone()])?)
            }
            _ => refuse_at(value.at, "only a coordinate or a parameter can be given a value here"),
        }
    })
}
