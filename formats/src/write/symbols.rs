//! Names that Macaulay2 accepts for variables.
//!
//! It protects some 2,000 words, reads `_` as an operator, and cannot have both `x` and `x_1`. A
//! name that could meet any of this gets primes, in which next to no protected word ends.

use noetherian_algebra_core::Variables;
use rustc_hash::FxHashSet;

use crate::names::{GREEK, named_over, stem_and_indices};

/// The protected words among Greek letters and words of two letters, and the letters that
/// give one after `d`.
const PROTECTED: &str =
    "CC GF HH OO QQ RR Up ZZ dd do gb hh id if ii in of on oo or pi to chi zeta d o im et";

pub(super) struct Symbols {
    names: Vec<String>,
    /// The stems of the names and of their derivatives.
    taken: FxHashSet<String>,
}

fn is_safe(stem: &str) -> bool {
    let letters = stem.trim_end_matches('\'').trim_end_matches(|c: char| c.is_ascii_digit());
    let is_output_label = letters == "o" && stem.len() > 1;
    let is_short = letters.chars().count() <= if letters == stem { 2 } else { 1 };
    (is_short || GREEK.contains(&letters))
        && letters.starts_with(char::is_alphabetic)
        && letters.chars().all(char::is_alphabetic)
        && !is_output_label
        && !PROTECTED.split(' ').any(|word| word == stem)
}

impl Symbols {
    pub fn new(variables: &Variables) -> Self {
        let split = |name: &str| {
            let stem = stem_and_indices(name).0;
            (stem.to_owned(), name[stem.len()..].to_owned())
        };
        let parts: Vec<(String, String)> =
            variables.names().iter().map(|name| split(name)).collect();
        let mut taken: FxHashSet<String> = FxHashSet::default();
        // One symbol for each stem that is used bare, and one for each that is used with an index.
        let mut chosen: Vec<((&str, bool), String)> = Vec::new();
        let mut names = Vec::new();
        for (stem, index) in &parts {
            let key = (stem.as_str(), index.is_empty());
            if !chosen.iter().any(|(known, _)| *known == key) {
                let mut symbol = stem.clone();
                if !is_safe(stem) {
                    symbol.retain(char::is_alphanumeric);
                    if !symbol.starts_with(char::is_alphabetic) {
                        symbol.insert(0, 'v');
                    }
                    symbol += if PROTECTED.split(' ').any(|word| word == stem)
                        && stem.to_lowercase() == *stem
                    {
                        "'"
                    } else {
                        "''"
                    };
                }
                while taken.contains(&symbol) || taken.contains(&format!("d{symbol}")) {
                    symbol.push('\'');
                }
                taken.extend([format!("d{symbol}"), symbol.clone()]);
                chosen.push((key, symbol));
            }
            let symbol =
                chosen.iter().rfind(|(known, _)| *known == key).map_or(stem, |(_, symbol)| symbol);
            names.push(format!("{symbol}{index}"));
        }
        Self { names, taken }
    }

    /// The first variables, as many as `like` has and over its field.
    pub fn variables(&self, like: &Variables) -> Variables {
        named_over(like.field(), &self.names[..like.len()]).unwrap_or_else(|_| like.clone())
    }

    /// This name, with as many primes as keep it apart from the variables.
    pub fn free(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.taken.contains(&name) {
            name.push('\'');
        }
        name
    }
}
