//! Primes by inclusion, in the language DOT of Graphviz.

use std::fmt;

use noetherian_algebra_core::{Ideal, Submodule, Variables};

use super::entry::generator_texts;

/// Generators with more characters than this are only counted.
const LONGEST_LABEL: usize = 120;

/// A Hasse diagram of primes, with the largest varieties on top. It displays as a DOT file.
#[derive(Clone, Debug)]
pub struct InclusionGraph {
    variables: Variables,
    nodes: Vec<Node>,
    edges: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
struct Node {
    label: [String; 2],
    dimension: usize,
    is_embedded: bool,
}

impl InclusionGraph {
    /// A graph without primes.
    pub fn new(variables: &Variables) -> Self {
        Self { variables: variables.clone(), nodes: Vec::new(), edges: Vec::new() }
    }

    /// Adds a prime. They are numbered from 0, and embedded ones are drawn dashed.
    pub fn add_prime(
        &mut self,
        prime: &Submodule,
        dimension: usize,
        multiplicity: Option<usize>,
        is_embedded: bool,
    ) {
        let generators = Vec::from_iter(generator_texts(prime, &self.variables)).join(", ");
        let name = match (generators.len(), prime.generators().len()) {
            (0, _) => "(0)".into(),
            (..=LONGEST_LABEL, _) => format!("({generators})"),
            (_, 1) => format!("prime {}, with 1 generator", self.nodes.len() + 1),
            (_, count) => format!("prime {}, with {count} generators", self.nodes.len() + 1),
        };
        let multiplicity = multiplicity.map_or(String::new(), |m| format!(", multiplicity {m}"));
        self.nodes.push(Node {
            label: [name, format!("dimension {dimension}{multiplicity}")],
            dimension,
            is_embedded,
        });
    }

    /// Adds an arrow from a prime to one that contains it.
    pub fn add_inclusion(&mut self, smaller: usize, larger: usize) {
        self.edges.push((smaller, larger));
    }
}

/// A line of a label. DOT reads escapes and HTML entities there.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace(char::is_control, " ")
}

impl fmt::Display for InclusionGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "digraph primes {{\n  node [shape=box];")?;
        if !self.variables.field().is_rationals() {
            writeln!(f, "  label=\"over {}\";", escaped(&self.variables.field().to_string()))?;
        }
        for (number, Node { label: [name, facts], is_embedded, .. }) in (1..).zip(&self.nodes) {
            let style = if *is_embedded { ", style=dashed" } else { "" };
            writeln!(f, "  P{number} [label=\"{}\\n{facts}\"{style}];", escaped(name))?;
        }
        let numbered = Vec::from_iter((1..).zip(&self.nodes));
        for level in
            numbered.chunk_by(|a, b| a.1.dimension == b.1.dimension).filter(|level| level.len() > 1)
        {
            let names: String = level.iter().map(|(number, _)| format!(" P{number};")).collect();
            writeln!(f, "  {{ rank=same;{names} }}")?;
        }
        for (smaller, larger) in &self.edges {
            writeln!(f, "  P{} -> P{};", smaller + 1, larger + 1)?;
        }
        writeln!(f, "}}")
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_stay_text() {
        assert_eq!(super::escaped("a\"]\\N&lt;\n"), r#"a\"]\\N&amp;lt; "#);
    }
}
