//! Names for what a solution introduces, apart from those of the equations.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Equations, Formula, NamedRoot};

/// The names in use, and the roots and radicals that have been given one.
#[derive(Clone)]
pub(crate) struct Names {
    taken: BTreeSet<String>,
    /// The last number that was given with each stem.
    numbers: BTreeMap<String, usize>,
    pub roots: Vec<NamedRoot>,
    pub abbreviations: Vec<(String, Formula)>,
}

impl Names {
    pub fn beside(equations: &Equations) -> Self {
        let all = equations.variables().names().iter().chain(equations.unknowns()).cloned();
        Self {
            taken: all.chain(equations.parameters()).collect(),
            numbers: BTreeMap::new(),
            roots: Vec::new(),
            abbreviations: Vec::new(),
        }
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name)
    }

    /// The stem with the next number that is free.
    pub fn fresh(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.into()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// `count` names: the first of `letters` if those suffice and are free, or else numbered ones.
    pub fn several(&mut self, letters: &[&str], count: usize) -> Vec<String> {
        match letters.get(..count).filter(|all| all.iter().all(|&name| !self.taken.contains(name)))
        {
            Some(all) => {
                self.taken.extend(all.iter().map(|&name| name.into()));
                all.iter().map(|&name| name.into()).collect()
            }
            None => (0..count).map(|_| self.fresh(letters[0])).collect(),
        }
    }

    /// The frequency `kx` of a coordinate `x`. Every family may use it.
    pub fn frequency(&self, coordinate: &str) -> String {
        let mut name = format!("k{coordinate}");
        while self.taken.contains(&name) {
            name.insert(0, 'k');
        }
        name
    }
}
