//! Which names are unknowns and which are coordinates. All others are parameters.
//!
//! An unknown is what is differentiated, unless the unknowns are listed. The coordinates are its
//! arguments, or else all that something is differentiated by.

use std::collections::{BTreeMap, BTreeSet};

use noetherian_pde::limits::NAMES;

use super::script::Script;
use super::tree::{By, Kind, Tree};
use super::words::{USUAL, is_constant, is_function};
use crate::read::error::{Outcome, past_limit, refuse, refuse_at};

#[derive(Default)]
pub(super) struct Roles {
    pub unknowns: Vec<String>,
    pub coordinates: Vec<String>,
    /// The arguments of the unknowns that are written with some.
    pub signatures: BTreeMap<String, Vec<String>>,
    /// Whether the coordinates are known to be all, and are not just those that were differentiated by.
    pub is_complete: bool,
    /// Whether `t` is a coordinate only because a prime means it.
    pub is_time_implied: bool,
    /// The number of equations that are neither initial values nor definitions.
    pub equations: usize,
}

/// What the user has said of the names.
pub(super) struct Given<'a> {
    pub coordinates: &'a [String],
    pub unknowns: &'a [String],
    pub parameters: &'a [String],
    /// Whether all functions of the coordinates are unknowns.
    pub has_inputs: bool,
}

/// The function of a call, with its arguments if those are distinct names.
fn applied(tree: &Tree) -> Option<(&str, Option<Vec<String>>)> {
    let name = tree.parts.first().filter(|_| tree.kind == Kind::Call)?.underived().as_name()?;
    let argument = |tree: &Tree| tree.as_name().filter(|name| !is_constant(name)).map(String::from);
    let arguments: Option<Vec<String>> = tree.parts[1..].iter().map(argument).collect();
    Some((
        name,
        arguments.filter(|all| !all.is_empty() && BTreeSet::from_iter(all).len() == all.len()),
    ))
}

/// What each derivative and each operator acts on, as a list of factors.
fn operands(equation: &Tree) -> impl Iterator<Item = &[Tree]> {
    equation.nodes().filter_map(|node| match node.kind {
        Kind::Derivative(_) => Some(&node.parts[..]),
        Kind::Product => Some(&node.parts[node.parts.iter().rposition(Tree::is_operator)? + 1..]),
        _ => None,
    })
}

/// The highest order of a derivative of a function in an equation, if it occurs there.
fn order_in(tree: &Tree, function: &str) -> Option<u64> {
    let own = if let Kind::Derivative(orders) = &tree.kind {
        orders.iter().map(|(_, n)| u64::from(*n)).sum()
    } else {
        0
    };
    let inner = tree.parts.iter().filter_map(|part| order_in(part, function)).max();
    inner.or((tree.as_name() == Some(function)).then_some(0)).map(|inner| inner + own)
}

/// The search for the names that are differentiated.
struct Search<'a> {
    found: BTreeSet<&'a str>,
    /// Names that are no unknowns.
    excluded: BTreeSet<&'a str>,
    /// Whether a product of several names that could each be the unknown is refused.
    is_last_round: bool,
    /// Whether functions are written with their arguments, so that a bare term of a sum is none.
    has_calls: bool,
}

impl<'a> Search<'a> {
    fn is_possible(&self, name: &str) -> bool {
        !self.excluded.contains(name) && !is_constant(name) && !is_function(&name.to_lowercase())
    }

    /// Finds the unknown in a product that is differentiated.
    fn product(&mut self, factors: &'a [Tree]) -> Outcome<()> {
        let holds_unknown = |factor: &Tree| {
            factor.nodes().any(|node| {
                matches!(node.kind, Kind::Derivative(_))
                    || node.as_name().is_some_and(|name| self.found.contains(name))
            })
        };
        let is_candidate = |factor: &&Tree| match &factor.kind {
            Kind::Name(name) => self.is_possible(name),
            Kind::Call => applied(factor).is_some_and(|(name, _)| self.is_possible(name)),
            Kind::Sum | Kind::Negative | Kind::Product => true,
            _ => false,
        };
        let mut candidates = Vec::from_iter(factors.iter().filter(is_candidate));
        if factors.len() > 1 && factors.iter().any(holds_unknown) {
            candidates.retain(|factor| holds_unknown(factor));
        } else if candidates.len() > 1 && candidates.iter().any(|factor| factor.kind == Kind::Call)
        {
            candidates.retain(|factor| factor.kind == Kind::Call);
        } else if candidates.len() > 1 {
            if self.is_last_round {
                return refuse_at(
                    factors[0].at,
                    "it is unclear which factor here is the unknown: name the unknowns with `--unknowns`",
                );
            }
            return Ok(());
        }
        for factor in candidates {
            match &factor.kind {
                Kind::Name(name) => drop(self.found.insert(name)),
                Kind::Call => self.found.extend(applied(factor).map(|(name, _)| name)),
                _ if self.has_calls => {
                    let calls = factor
                        .nodes()
                        .filter_map(applied)
                        .filter(|(_, arguments)| arguments.is_some());
                    self.found.extend(Vec::from_iter(
                        calls.map(|(name, _)| name).filter(|name| self.is_possible(name)),
                    ));
                }
                Kind::Product => self.product(&factor.parts)?,
                _ => factor.parts.chunks(1).try_for_each(|term| self.product(term))?,
            }
        }
        Ok(())
    }
}

impl Roles {
    /// The roles, or nothing if the equations have no unknown.
    pub fn of(equations: &[Tree], script: &Script, given: &Given<'_>) -> Outcome<Option<Self>> {
        let (mut named, mut has_primes) = (BTreeSet::new(), false);
        for node in equations.iter().flat_map(Tree::nodes) {
            if let Kind::Derivative(orders) | Kind::Operator(orders) = &node.kind {
                for (by, _) in orders {
                    match by {
                        By::Coordinate(name) => drop(named.insert(name.as_str())),
                        _ => has_primes = true,
                    }
                }
            }
        }
        let listed = if given.unknowns.is_empty() { &script.asked[..] } else { given.unknowns };
        let mut roles = Self { unknowns: listed.to_vec(), ..Self::default() };
        if listed.is_empty() {
            let excluded = given.coordinates.iter().chain(given.parameters).map(String::as_str);
            let excluded =
                excluded.chain(named.iter().copied()).chain(has_primes.then_some("t")).collect();
            let found = script.signatures.iter().map(|(name, _)| name.as_str()).collect();
            let mut search = Search { found, excluded, is_last_round: false, has_calls: false };
            let mut calls = equations
                .iter()
                .flat_map(operands)
                .flatten()
                .flat_map(Tree::nodes)
                .filter_map(applied);
            search.has_calls =
                calls.any(|(name, arguments)| arguments.is_some() && search.is_possible(name));
            for is_last_round in [false, false, true] {
                search.is_last_round = is_last_round;
                equations
                    .iter()
                    .flat_map(operands)
                    .try_for_each(|factors| search.product(factors))?;
            }
            // Those on the left sides come first, so that a pressure follows the velocities.
            let sides =
                equations.iter().filter_map(|equation| equation.parts.first()).chain(equations);
            let names = sides.flat_map(Tree::nodes).filter_map(Tree::as_name);
            roles.unknowns =
                names.filter(|name| search.found.remove(name)).map(String::from).collect();
        }
        if roles.unknowns.is_empty() {
            let is_of_name = |node: &&Tree| {
                matches!(node.kind, Kind::Derivative(_)) && node.underived().as_name().is_some()
            };
            return equations.iter().flat_map(Tree::nodes).find(is_of_name).map_or(
                Ok(None),
                |node| {
                    refuse_at(
                        node.at,
                        "a coordinate or a constant is differentiated here, and no unknown is",
                    )
                },
            );
        } else if roles.unknowns.len() > NAMES {
            return past_limit("the number of unknowns", NAMES);
        }
        roles.find_signatures(equations, script);
        roles.find_coordinates(named, has_primes, script, given)?;
        roles.equations =
            equations.iter().filter(|equation| roles.is_differential(equation)).count();
        if listed.is_empty() {
            roles.add_underived(equations, given);
            roles.sort_unknowns(&script.components);
        }
        Ok(Some(roles))
    }

    /// A run such as `a, b, c` or `u1, u2` is put in order, and so are the components of vectors.
    fn sort_unknowns(&mut self, components: &[String]) {
        let mut sorted = self.unknowns.clone();
        sorted.sort();
        let follows = |pair: &[String]| match (pair[0].as_bytes(), pair[1].as_bytes()) {
            ([a @ .., last], [b @ .., next]) => a == b && last.checked_add(1) == Some(*next),
            _ => false,
        };
        if sorted.windows(2).all(follows) {
            self.unknowns = sorted;
        }
        self.unknowns.sort_by_cached_key(|name| {
            components.iter().position(|c| c == name).unwrap_or(usize::MAX)
        });
    }

    pub fn is_unknown(&self, name: &str) -> bool {
        self.unknowns.iter().any(|unknown| unknown == name)
    }

    pub fn is_coordinate(&self, name: &str) -> bool {
        self.coordinates.iter().any(|coordinate| coordinate == name)
    }

    pub fn holds_unknown(&self, tree: &Tree) -> bool {
        tree.nodes().filter_map(Tree::as_name).any(|name| self.is_unknown(name))
    }

    /// Whether an equation holds an unknown, and not its value at a point.
    fn is_differential(&self, equation: &Tree) -> bool {
        let is_value = |node: &Tree| match (applied(node), &node.kind) {
            (Some((name, arguments)), _) => {
                self.is_unknown(name)
                    && !arguments.is_some_and(|all| all.iter().all(|a| self.is_coordinate(a)))
            }
            (_, Kind::At(name)) => self.is_coordinate(name),
            _ => false,
        };
        self.holds_unknown(equation) && !equation.nodes().any(is_value)
    }

    /// The arguments that count are those in the equation of highest order: `y(a) = 1` is a value.
    fn find_signatures(&mut self, equations: &[Tree], script: &Script) {
        self.signatures.extend(script.signatures.iter().cloned());
        for unknown in &self.unknowns {
            let main = equations.iter().rev().max_by_key(|equation| order_in(equation, unknown));
            let calls = main.into_iter().flat_map(Tree::nodes).filter_map(applied);
            let is_free = |all: &Vec<String>| !all.iter().any(|name| self.unknowns.contains(name));
            if let Some(arguments) =
                calls.filter(|(name, _)| name == unknown).find_map(|(_, all)| all.filter(is_free))
            {
                self.signatures.entry(unknown.clone()).or_insert(arguments);
            }
        }
    }

    fn find_coordinates<'s>(
        &mut self,
        mut named: BTreeSet<&'s str>,
        has_primes: bool,
        script: &'s Script,
        given: &Given<'_>,
    ) -> Outcome<()> {
        let signatures = Vec::from_iter(
            self.unknowns.iter().filter_map(|name| Some((name, self.signatures.get(name)?))),
        );
        let longest = signatures.iter().rev().map(|(_, all)| &all[..]).max_by_key(|all| all.len());
        let stated = Some(given.coordinates).filter(|all| !all.is_empty()).or(longest);
        self.is_complete = stated.is_some() || !script.space.is_empty();
        self.coordinates = match stated {
            Some(all) => all.to_vec(),
            None => {
                self.is_time_implied = has_primes && named.insert("t");
                named.extend(script.space.iter().map(String::as_str));
                let mut all = Vec::from_iter(named.into_iter().map(String::from));
                all.sort_by_key(|name| {
                    (
                        name == "t",
                        USUAL.iter().position(|usual| usual == name).unwrap_or(USUAL.len()),
                    )
                });
                all
            }
        };
        let all = BTreeSet::from_iter(&self.coordinates);
        if all.is_empty() {
            return refuse(
                "the coordinates are unknown: name them with `--variables`, or by a line such as `u = u(x, y)`",
            );
        } else if let Some((name, own)) =
            signatures.iter().find(|(_, own)| BTreeSet::from_iter(own.iter()) != all)
        {
            return refuse(format!(
                "`{name}({})` must depend on all the coordinates {}, and on no others",
                own.join(", "),
                self.coordinates.join(", ")
            ));
        }
        Ok(())
    }

    /// Adds the unknowns that are never differentiated: `q` in `q = -k*u_x`, and functions of the
    /// coordinates if there are enough equations for them.
    fn add_underived(&mut self, equations: &[Tree], given: &Given<'_>) {
        let is_free = |roles: &Self, name: &str| {
            !roles.is_unknown(name)
                && !roles.is_coordinate(name)
                && !is_constant(name)
                && !is_function(&name.to_lowercase())
                && !given.parameters.iter().any(|p| p == name)
        };
        for equation in equations.iter().filter(|equation| equation.is_equation()) {
            if let Some(name) = equation.parts[0].as_name()
                && is_free(self, name)
                && self.is_differential(equation)
                && self.equations > self.unknowns.len()
            {
                self.unknowns.push(name.into());
            }
        }
        let calls = equations.iter().flat_map(Tree::nodes).filter_map(applied);
        let on_coordinates = |all: &Vec<String>| {
            all.len() == self.coordinates.len() && all.iter().all(|name| self.is_coordinate(name))
        };
        let functions: BTreeMap<String, Vec<String>> = calls
            .filter(|(name, _)| is_free(self, name))
            .filter_map(|(name, arguments)| Some((name.into(), arguments.filter(on_coordinates)?)))
            .collect();
        let is_stated = |equation: &&Tree| {
            !self.holds_unknown(equation)
                && equation.nodes().filter_map(applied).any(|(name, all)| {
                    functions.get(name).is_some_and(|own| all.as_ref() == Some(own))
                })
        };
        if given.has_inputs
            || self.equations + equations.iter().filter(is_stated).count()
                >= self.unknowns.len() + functions.len()
        {
            self.unknowns.extend(functions.keys().cloned());
            self.signatures.extend(functions);
        }
    }
}
