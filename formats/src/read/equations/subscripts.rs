//! Whether `u_x` is a derivative or a name, and whether `y^(4)` is a derivative or a power.
//!
//! Letters are a derivative if they are coordinates: those that are given, those that other
//! notations differentiate by, and `x`, `y`, `z`, `t`. So `k_a` and `T_env` are names. And so is the
//! component `v_x` where it has a prime, or where no `v` is differentiated and primes are in use.

use std::collections::BTreeSet;

use noetherian_pde::limits::NAMES;

use super::tree::{By, Kind, Tree};
use super::words::{coordinates_in, is_letter_name, is_usual};
use crate::read::error::{Outcome, refuse_at};

/// Letters that are taken for a coordinate of a function that has others.
const OTHER_COORDINATES: &str = "rsw";

pub(super) struct Subscripts<'a> {
    /// Names that the user or the script has declared.
    declared: &'a BTreeSet<String>,
    coordinates: Vec<String>,
    /// Whether those are all coordinates.
    is_closed: bool,
    /// Names that are differentiated for certain.
    functions: BTreeSet<String>,
    /// Names with subscripts that are the components of a vector.
    components: BTreeSet<String>,
    /// Whether a subscript on any name is a derivative, as in a system of PDE.
    is_partial: bool,
    /// Whether nothing else could be a derivative.
    has_no_other: bool,
    pub notes: Vec<String>,
}

fn subscripted(tree: &Tree) -> Option<(&str, &str)> {
    if let Kind::Subscripted(stem, letters) = &tree.kind { Some((stem, letters)) } else { None }
}

/// What a derivative or an operator acts on directly, without its arguments.
fn operand(tree: &Tree) -> Option<&Tree> {
    let operand = match (&tree.kind, &tree.parts[..]) {
        (Kind::Derivative(_), [operand]) => operand,
        (Kind::Product, [.., operator, operand]) if operator.is_operator() => operand,
        _ => return None,
    };
    Some(if operand.kind == Kind::Call { &operand.parts[0] } else { operand })
}

impl<'a> Subscripts<'a> {
    pub fn new(
        equations: &[Tree],
        declared: &'a BTreeSet<String>,
        given: &[String],
        unknowns: &[String],
        is_script: bool,
    ) -> Self {
        let nodes = || equations.iter().flat_map(Tree::nodes);
        let (mut coordinates, mut has_primes) = (given.to_vec(), false);
        for node in nodes() {
            if let Kind::Derivative(orders) | Kind::Operator(orders) = &node.kind {
                for (by, _) in orders {
                    match by {
                        By::Coordinate(name)
                            if !coordinates.contains(name) && coordinates.len() < NAMES =>
                        {
                            coordinates.push(name.clone())
                        }
                        By::Coordinate(_) => {}
                        _ => has_primes = true,
                    }
                }
            }
        }
        let is_ordinary = has_primes || coordinates == ["t"];
        let mut functions = BTreeSet::from_iter(
            nodes().filter_map(operand).filter_map(Tree::as_name).map(String::from),
        );
        functions.extend(unknowns.iter().cloned());
        let mut plain = BTreeSet::from_iter(nodes().filter_map(Tree::as_name));
        plain.extend(
            nodes()
                .filter_map(subscripted)
                .filter(|(_, letters)| {
                    coordinates_in(letters, given).is_some_and(|all| all.len() > 1)
                })
                .map(|(stem, _)| stem),
        );
        let is_component = |tree: &&Tree| {
            subscripted(tree).is_some_and(|(stem, _)| {
                !plain.contains(stem) || is_ordinary && !functions.contains(stem)
            })
        };
        let components = BTreeSet::from_iter(
            nodes()
                .filter_map(operand)
                .filter(is_component)
                .filter_map(subscripted)
                .map(|(stem, _)| stem.to_owned()),
        );
        let is_partial = !is_script
            && !has_primes
            && (coordinates != ["t"]
                || components.is_empty()
                    && nodes().any(|node| matches!(node.kind, Kind::Operator(_))));
        let is_closed = !given.is_empty();
        let mut all = Self {
            declared,
            coordinates,
            is_closed,
            functions,
            components,
            is_partial,
            has_no_other: false,
            notes: Vec::new(),
        };
        let certain = nodes()
            .filter_map(subscripted)
            .filter(|(stem, letters)| all.by_coordinates(stem, letters).is_some());
        let certain = Vec::from_iter(certain.map(|(stem, _)| stem.to_owned()));
        all.functions.extend(certain);
        all.has_no_other = all.functions.is_empty() && all.components.is_empty();
        all
    }

    fn letters<'s>(&self, stem: &str, letters: &'s str) -> Option<Vec<&'s str>> {
        let is_name =
            self.components.contains(stem) || self.declared.contains(&format!("{stem}_{letters}"));
        coordinates_in(letters, &self.coordinates).filter(|_| !is_name)
    }

    fn is_coordinate(&self, name: &str) -> bool {
        is_usual(name) || self.coordinates.iter().any(|known| known == name)
    }

    /// The coordinates of a derivative by letters that are known to be coordinates.
    fn by_coordinates<'s>(&self, stem: &str, letters: &'s str) -> Option<Vec<&'s str>> {
        let all = self
            .letters(stem, letters)
            .filter(|all| all.iter().all(|name| self.is_coordinate(name)))?;
        (self.is_partial || self.functions.contains(stem) || all.len() > 1).then_some(all)
    }

    /// The coordinates of a derivative by letters that only their place shows to be coordinates.
    fn by_others<'s>(&self, stem: &str, letters: &'s str) -> Option<Vec<&'s str>> {
        let all = self.letters(stem, letters).filter(|_| self.is_partial && !self.is_closed)?;
        let is_likely = |name: &&str| {
            self.is_coordinate(name)
                || OTHER_COORDINATES.contains(name)
                || is_letter_name(name)
                || !name.is_ascii()
        };
        let is_repeated = all.len() > 1 && all.iter().all(|name| *name == all[0]);
        (self.has_no_other
            || is_repeated
            || self.functions.contains(stem) && all.iter().all(is_likely))
        .then_some(all)
    }

    /// Learns the coordinates that repeated letters show, as `S` in `V_t + V_SS + V_S`.
    pub fn learn(&mut self, equations: &[Tree]) {
        let all = equations.iter().flat_map(Tree::nodes).filter_map(subscripted);
        let found = BTreeSet::from_iter(
            all.filter_map(|(stem, letters)| self.by_others(stem, letters)).flatten(),
        );
        self.coordinates.extend(found.into_iter().take(NAMES).map(String::from));
    }

    /// The equation with a name, a derivative or a power for each doubtful node.
    pub fn resolve(&mut self, equation: &Tree) -> Outcome<Tree> {
        let is_derivative = |node: &Tree| {
            matches!(node.kind, Kind::Derivative(_) | Kind::Operator(_))
                || subscripted(node)
                    .is_some_and(|(stem, letters)| self.by_coordinates(stem, letters).is_some())
        };
        self.node(equation, equation.nodes().any(is_derivative))
    }

    fn node(&mut self, tree: &Tree, has_derivative: bool) -> Outcome<Tree> {
        let tree = tree.map(&mut |part| self.node(part, has_derivative))?;
        let at = tree.at;
        match &tree.kind {
            Kind::Subscripted(stem, letters) => {
                if let Some(all) = self.by_coordinates(stem, letters) {
                    let orders = all.into_iter().map(|name| (By::Coordinate(name.into()), 1));
                    return Tree::new(
                        at,
                        Kind::Derivative(orders.collect()),
                        [Tree::name(at, stem)],
                    );
                }
                let name = format!("{stem}_{}", letters.replace(' ', ""));
                if self.declared.contains(&name) {
                    return Ok(Tree::name(at, name));
                } else if letters.contains('_')
                    && letters.split('_').all(|part| self.is_coordinate(part))
                {
                    return refuse_at(
                        at,
                        format!(
                            "`{name}` is unclear: write a mixed derivative as `u_xt`, and name a component as in `Ex_t`"
                        ),
                    );
                } else if self.functions.contains(stem) && self.is_partial && !self.is_closed {
                    self.notes.push(format!("`{name}` is read as a constant; for a derivative, name the coordinates with `--variables`"));
                }
                Ok(Tree::name(at, name))
            }
            Kind::Raised(order) => {
                let base = tree.parts[0].clone();
                match base.as_name().filter(|name| {
                    self.functions.contains(*name)
                        || !has_derivative && !self.declared.contains(*name) && *name != "e"
                }) {
                    Some(name) => {
                        self.notes.push(format!("`{name}^({order})` is read as a derivative"));
                        Tree::new(at, Kind::Derivative(vec![(By::Prime, *order)]), [base])
                    }
                    None => Tree::new(at, Kind::Power, [base, Tree::integer(at, *order)]),
                }
            }
            _ => Ok(tree),
        }
    }
}
