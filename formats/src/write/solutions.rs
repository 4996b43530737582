//! The solutions of differential equations as a page to read, in plain text or typeset.
//!
//! The page begins with the equations as they were understood, so that a misreading shows.

use noetherian_algebra_core::{Assurance, Complex};
use noetherian_pde::{Equations, Formula, NamedRoot, Obstruction, Potential, Solutions};

use super::latex::{PARAGRAPH, PREAMBLE, variable};

/// A sum that is longer than this in plain text has one term a line, unless its terms are short.
const WIDTH: usize = 100;

/// The significant digits shown of a named root.
const DIGITS: usize = 10;

/// Names that are commands of LaTeX, beside the small Greek letters.
const SYMBOLS: &str =
    "hbar ell varepsilon vartheta varphi varrho Gamma Theta Lambda Xi Sigma Phi Psi Omega";

/// A page that is being written.
pub(super) struct Page {
    out: String,
    is_latex: bool,
    /// The variables of integration, such as `kx`.
    frequencies: Vec<Formula>,
}

impl Page {
    pub fn render(equations: &Equations, solutions: &Solutions, is_latex: bool) -> String {
        let frequencies = solutions.measures.iter().flat_map(|m| m.variables.clone()).collect();
        let out = if is_latex { PREAMBLE.into() } else { String::new() };
        let mut page = Self { out, is_latex, frequencies };
        page.problem(equations);
        page.solutions(equations, solutions);
        page.extras(equations, solutions);
        page.remarks(solutions);
        page.out + if is_latex { "\\end{document}\n" } else { "" }
    }

    /// The sentence that says why there is no solution.
    pub fn obstruction(equations: &Equations, obstruction: &Obstruction) -> String {
        Self { out: String::new(), is_latex: false, frequencies: Vec::new() }
            .reason(equations, obstruction)
    }

    fn formula(&self, formula: &Formula) -> String {
        if self.is_latex {
            formula.to_latex(&|name| self.typeset(name))
        } else {
            formula.to_string()
        }
    }

    /// A name as one atom of a formula, with what follows a `_` as its subscript.
    fn typeset(&self, name: &str) -> String {
        let is_frequency =
            || name.starts_with('k') && self.frequencies.contains(&Formula::symbol(name));
        let parts = if is_frequency() { Some(name.split_at(1)) } else { name.split_once('_') };
        let atom = |name: &str| {
            if SYMBOLS.split(' ').any(|symbol| symbol == name) {
                format!("{{\\{name}}}")
            } else {
                variable(name, !name.contains('_'))
            }
        };
        match parts
            .filter(|(stem, index)| !stem.is_empty() && index.starts_with(char::is_alphabetic))
        {
            Some((stem, index)) => format!("{{{}}}_{{{}}}", atom(stem), atom(index)),
            None => atom(name),
        }
    }

    fn name(&self, name: &str) -> String {
        self.formula(&Formula::symbol(name))
    }

    fn list(&self, formulas: &[Formula]) -> String {
        Vec::from_iter(formulas.iter().map(|f| self.formula(f))).join(", ")
    }

    fn names(&self, names: &[String]) -> String {
        self.list(&Vec::from_iter(names.iter().map(Formula::symbol)))
    }

    /// A formula within a sentence.
    fn inline(&self, formula: String) -> String {
        if self.is_latex { format!("${formula}$") } else { formula }
    }

    fn sign<'s>(&self, plain: &'s str, latex: &'s str) -> &'s str {
        if self.is_latex { latex } else { plain }
    }

    fn sentence(&mut self, text: &str) {
        let end = self.sign("\n", "\\par\n");
        self.out.extend([text, end]);
    }

    fn paragraph(&mut self, text: &str) {
        let gap = self.sign("\n", "\\medskip\n");
        self.out += gap;
        self.sentence(text);
    }

    fn display(&mut self, formula: &str) {
        let (open, close) =
            (self.sign("  ", "\\quad $\\displaystyle "), self.sign("\n", "$\\par\\smallskip\n"));
        self.out.extend([open, formula, close]);
    }

    /// `left = right`. TeX breaks lines by itself, but holds a whole paragraph in memory.
    fn equation(&mut self, left: &str, right: &Formula) {
        let width = if self.is_latex { PARAGRAPH } else { WIDTH };
        let (mut line, mut is_first) =
            (if left.is_empty() { String::new() } else { format!("{left} =") }, true);
        for term in right.terms() {
            let term = self.formula(term);
            let term = match term.strip_prefix('-') {
                _ if is_first => term,
                Some(rest) => format!("- {rest}"),
                None => format!("+ {term}"),
            };
            if !is_first && line.len() + term.len() > width {
                self.display(&line);
                line = self.sign("   ", "{}").into();
            }
            line.extend([if line.is_empty() { "" } else { " " }, &term]);
            is_first = false;
        }
        self.display(&line);
    }

    fn vector(&mut self, names: &[String], entries: &[Formula]) {
        names.iter().zip(entries).for_each(|(name, entry)| self.equation(&self.name(name), entry));
    }

    fn problem(&mut self, equations: &Equations) {
        self.sentence("Equations:");
        for (left, right) in equations.left_sides().iter().zip(equations.right_sides()) {
            self.equation(&self.formula(left), &right);
        }
        let values = equations.initial_values();
        if !values.is_empty() {
            self.sentence("Initial values:");
        }
        values.iter().for_each(|(left, right)| self.equation(&self.formula(left), right));
        let lists = [
            ("Unknowns", equations.unknowns()),
            ("Coordinates", equations.coordinates()),
            ("Parameters", &equations.parameters()),
        ];
        for (title, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
            self.sentence(&format!("{title}: {}", self.inline(self.names(names))));
        }
    }

    fn reason(&self, equations: &Equations, obstruction: &Obstruction) -> String {
        match obstruction {
            Obstruction::RightSides { sides, condition, value } => format!(
                "the right sides {} must satisfy the compatibility condition {}, but that is {}",
                self.inline(self.names(sides)),
                self.inline(format!("{} = 0", self.formula(condition))),
                self.inline(self.formula(value)),
            ),
            Obstruction::InitialValue(index)
                if let Some((left, right)) = equations.initial_values().get(*index) =>
            {
                format!(
                    "the initial value {} contradicts the equations{}",
                    self.inline(format!("{} = {}", self.formula(left), self.formula(right))),
                    if *index > 0 { " and the values before it" } else { "" },
                )
            }
            _ => "the conditions contradict each other".into(),
        }
    }

    fn solutions(&mut self, equations: &Equations, solutions: &Solutions) {
        let unknowns = equations.unknowns();
        if let Some(obstruction) = &solutions.obstruction {
            self.paragraph(&format!(
                "There is no solution: {}.",
                self.reason(equations, obstruction)
            ));
        }
        if let Some(general) = &solutions.general {
            let is_local = solutions.basis.is_none();
            self.paragraph(if is_local {
                "General solution, on a convex domain:"
            } else {
                "General solution:"
            });
            self.vector(unknowns, general);
            self.arbitrary(solutions);
        }
        let fitted = [
            ("Solution with the initial values:", &solutions.solution),
            ("The initial values leave constants free:", &solutions.remaining),
        ];
        for (title, vector) in fitted {
            if let Some(vector) = vector {
                self.paragraph(title);
                self.vector(unknowns, vector);
            }
        }
    }

    fn arbitrary(&mut self, solutions: &Solutions) {
        for (name, formula) in &solutions.abbreviations {
            self.equation(&self.name(name), formula);
        }
        let measures =
            Vec::from_iter(solutions.measures.iter().map(|measure| measure.name.clone()));
        let kinds = [
            (&solutions.constants, "constant", ""),
            (
                &solutions.functions,
                "function",
                if solutions.has_complex_arguments {
                    ", holomorphic in complex arguments"
                } else {
                    ""
                },
            ),
            (&measures, "measure", " on the complex frequencies"),
        ];
        for (names, kind, more) in kinds.into_iter().filter(|(names, ..)| !names.is_empty()) {
            let list = match &names[..] {
                [first, _, _, _, .., last] => {
                    format!("{} to {}", self.inline(self.name(first)), self.inline(self.name(last)))
                }
                _ => self.inline(self.names(names)),
            };
            let (verb, plural) = if names.len() == 1 { ("is an", "") } else { ("are", "s") };
            self.sentence(&format!("{list} {verb} arbitrary {kind}{plural}{more}."));
        }
        for same in solutions
            .measures
            .chunk_by(|a, b| a.support == b.support)
            .filter(|same| !same[0].support.is_empty())
        {
            let names = Vec::from_iter(same.iter().map(|measure| measure.name.clone()));
            self.sentence(&format!(
                "The support of {} lies where",
                self.inline(self.names(&names))
            ));
            same[0].support.iter().for_each(|f| self.equation("0", f));
        }
    }

    fn extras(&mut self, equations: &Equations, solutions: &Solutions) {
        if let Some((degree, basis)) = &solutions.polynomial_solutions {
            let is_homogeneous = equations.right_sides().iter().all(Formula::is_zero);
            let whose = if is_homogeneous { "" } else { " of the homogeneous equations" };
            self.paragraph(&format!(
                "Polynomial solutions{whose} up to degree {degree}, a basis of {}:",
                basis.len()
            ));
            for vector in basis {
                match &vector[..] {
                    [entry] => self.equation("", entry),
                    _ => self.display(&format!("({})", self.list(vector))),
                }
            }
        }
        if let Some(potential) = &solutions.potential {
            self.potential(equations, potential);
        }
    }

    fn potential(&mut self, equations: &Equations, potential: &Potential) {
        let functions = self.inline(self.names(&potential.functions));
        self.paragraph(&match (potential.is_controllable, potential.functions.is_empty()) {
            (true, true) => {
                "The system is controllable: its only homogeneous solution is 0.".into()
            }
            (true, false) => format!(
                "The system is controllable. Its homogeneous solutions, for any {functions}, are"
            ),
            (false, true) => {
                "The system is not controllable. It has no potential: no part of it is free.".into()
            }
            (false, false) => format!(
                "The system is not controllable. Its controllable part, for any {functions}, is"
            ),
        });
        if !potential.functions.is_empty() {
            self.vector(equations.unknowns(), &potential.unknowns);
        }
        if potential.conditions.is_empty() {
            return self.sentence("It can be solved for any right sides.");
        }
        self.sentence(&format!(
            "It can be solved for the right sides {} exactly if",
            self.inline(self.names(&potential.sides))
        ));
        potential.conditions.iter().for_each(|f| self.display(&format!("{} = 0", self.formula(f))));
    }

    fn value(&self, z: Complex, digits: usize) -> String {
        let decimals = digits.min(DIGITS) as i32 - 1 - z.norm().log10().floor() as i32;
        let part = |x: f64| format!("{x:.*}", decimals.max(0) as usize);
        let (sign, unit) = (if z.im < 0.0 { '-' } else { '+' }, self.sign("*ii", "\\,\\mathrm{i}"));
        if z.im == 0.0 {
            part(z.re)
        } else {
            format!("{} {sign} {}{unit}", part(z.re), part(z.im.abs()))
        }
    }

    fn root(&mut self, root: &NamedRoot) {
        let equation = self.inline(format!("{} = 0", self.formula(&root.polynomial)));
        let value = |z| format!(" {} {}", self.sign("=", "\\approx"), self.value(z, root.digits));
        let name = self.inline(self.name(&root.name) + &root.value.map(value).unwrap_or_default());
        self.sentence(&format!("{name} is a root of {equation}."));
    }

    fn remarks(&mut self, solutions: &Solutions) {
        let is_proved = solutions.decomposition.assurance() == Assurance::Certified;
        if !is_proved
            && solutions.roots.is_empty()
            && solutions.conditions.is_empty()
            && solutions.radicands.is_empty()
        {
            return;
        }
        let gap = self.sign("\n", "\\medskip\n");
        self.out += gap;
        solutions.roots.iter().for_each(|root| self.root(root));
        if solutions.roots.iter().any(|root| root.value.is_none()) {
            self.sentence("Different names stand for different roots.");
        }
        let lists = [
            (
                "The parameters are assumed to be generic, with",
                &solutions.conditions,
                self.sign("!=", "\\neq"),
            ),
            ("The solutions are real as written if", &solutions.radicands, ">"),
        ];
        for (opening, list, sign) in lists.into_iter().filter(|(_, list, _)| !list.is_empty()) {
            let each = list.iter().map(|f| self.inline(format!("{} {sign} 0", self.formula(f))));
            self.sentence(&format!("{opening} {}.", Vec::from_iter(each).join(", ")));
        }
        if is_proved {
            self.sentence("The decomposition into families is proved.");
        }
    }
}
