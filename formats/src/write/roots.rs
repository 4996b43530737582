//! Lists of points in the forms that other programs read.

use std::fmt::Write as _;

use noetherian_algebra_core::Variables;

/// A form of a list of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RootFormat {
    /// A header, and one row for each point: its real and imaginary parts, then what is known of it.
    Csv,
    /// As Bertini's `finite_solutions`, with the isolated roots alone.
    Bertini,
    /// As a solution list of PHCpack, with the isolated roots alone.
    Phcpack,
}

/// A root, or a point of a component.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListedPoint {
    /// The real and the imaginary part of each coordinate, as decimals.
    pub coordinates: Vec<[String; 2]>,
    /// The number of its component, from 1.
    pub component: usize,
    /// The dimension of that component.
    pub dimension: usize,
    /// Its multiplicity.
    pub multiplicity: usize,
    /// Whether it is embedded.
    pub embedded: bool,
    /// The relative error is at most ten to the minus this.
    pub correct_digits: u32,
}

impl RootFormat {
    /// The list as one text, which ends with a line end.
    pub fn render(self, variables: &Variables, points: &[ListedPoint]) -> String {
        let roots = Vec::from_iter(points.iter().filter(|p| p.dimension == 0 && !p.embedded));
        match self {
            Self::Csv => csv(variables, points),
            Self::Bertini => {
                let lines = |root: &&ListedPoint| {
                    String::from_iter(
                        root.coordinates.iter().map(|[re, im]| format!("{re} {im}\n")),
                    ) + "\n"
                };
                format!("{}\n\n{}", roots.len(), String::from_iter(roots.iter().map(lines)))
            }
            Self::Phcpack => phcpack(variables, &roots),
        }
    }
}

fn csv(variables: &Variables, points: &[ListedPoint]) -> String {
    let mut out = String::new();
    for name in variables.names() {
        // The name stands in brackets, so that no spreadsheet takes it for a formula.
        let quote = if name.contains([',', '"']) { "\"" } else { "" };
        let name = name.replace('"', "\"\"");
        let _ = write!(out, "{quote}re({name}){quote},{quote}im({name}){quote},");
    }
    out.push_str("component,dimension,multiplicity,embedded,accuracy\n");
    for ListedPoint { coordinates, component, dimension, multiplicity, embedded, correct_digits } in
        points
    {
        let parts = coordinates.concat().join(",");
        let _ = writeln!(
            out,
            "{parts},{component},{dimension},{multiplicity},{embedded},1e-{correct_digits}"
        );
    }
    out
}

/// PHCpack's form has places for the inverse condition and the residual, which are written as 0.
fn phcpack(variables: &Variables, roots: &[&ListedPoint]) -> String {
    let mut out =
        format!("THE SOLUTIONS :\n{} {}\n{}\n", roots.len(), variables.len(), "=".repeat(75));
    for (number, root) in (1..).zip(roots) {
        let _ = writeln!(
            out,
            "solution {number} :\nt : 1.0 0.0\nm : {}\nthe solution for t :",
            root.multiplicity
        );
        for (name, parts) in variables.names().iter().zip(&root.coordinates) {
            let [re, im] = parts.each_ref().map(|part| match part.split_once('e') {
                Some((whole, power)) if !whole.contains('.') => format!("{whole}.0E{power}"),
                _ => part.replace('e', "E"),
            });
            let _ = writeln!(out, " {name} : {re} {im}");
        }
        let _ = writeln!(
            out,
            "== err : 1.0E-{} = rco : 0.0 = res : 0.0 ==",
            root.correct_digits.min(300)
        );
    }
    out
}
