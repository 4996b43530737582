//! Formulas as plain text, for SymPy, and in LaTeX.

use std::fmt::{self, Write as _};

use noetherian_algebra_core::Rational;
use num_traits::{One, Signed};

use super::{Formula, Node};

/// Derivatives in one variable are written with primes up to this order.
const PRIMES: u32 = 3;

/// Words that Python does not take for names.
const KEYWORDS: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield";

#[derive(Clone, Copy)]
enum Style<'a> {
    Text,
    Sympy,
    /// With the typeset form of each name.
    Latex(&'a dyn Fn(&str) -> String),
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::print(self, Style::Text))
    }
}

impl Formula {
    /// Text that SymPy's `sympify` reads, given the names as symbols and `ii` as the imaginary unit.
    pub fn to_sympy(&self) -> String {
        Printer::print(self, Style::Sympy)
    }

    /// The formula for LaTeX's math mode. `name` typesets each name as one atom.
    pub fn to_latex(&self, name: &dyn Fn(&str) -> String) -> String {
        Printer::print(self, Style::Latex(name))
    }

    fn as_symbol(&self) -> Option<&str> {
        if let Node::Symbol(name) = &*self.0 { Some(name) } else { None }
    }
}

struct Printer<'a> {
    out: String,
    style: Style<'a>,
}

impl<'a> Printer<'a> {
    fn print(formula: &Formula, style: Style<'a>) -> String {
        let mut printer = Self { out: String::new(), style };
        printer.formula(formula);
        printer.out
    }

    fn is_latex(&self) -> bool {
        matches!(self.style, Style::Latex(_))
    }

    fn either(&mut self, plain: &str, latex: &str) {
        self.out += if self.is_latex() { latex } else { plain };
    }

    fn show(&mut self, value: impl fmt::Display) {
        let _ = write!(self.out, "{value}");
    }

    /// `class` is what SymPy is to make of a name that Python cannot spell.
    fn name(&mut self, name: &str, class: &str) {
        let is_identifier = || {
            name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && (name.len() == 1 || !KEYWORDS.split(' ').any(|word| word == name))
        };
        match self.style {
            Style::Latex(typeset) => self.out += &typeset(name),
            Style::Sympy if !is_identifier() => {
                self.show(format_args!("{class}('{}')", name.escape_debug()));
            }
            _ => self.out += name,
        }
    }

    fn formula(&mut self, formula: &Formula) {
        match &*formula.0 {
            Node::Symbol(name) => self.name(name, "Symbol"),
            Node::ImaginaryUnit => self.either("ii", "\\mathrm{i}"),
            Node::Pi => self.either("pi", "\\pi"),
            Node::Named(_, _, Some(text)) if matches!(self.style, Style::Sympy) => self.out += text,
            Node::Abbreviation(_, long) if matches!(self.style, Style::Sympy) => {
                self.bracketed(long, !long.is_square_root())
            }
            Node::Named(name, ..) | Node::Abbreviation(name, _) => self.name(name, "Symbol"),
            Node::Sum(terms) => self.sum(terms),
            Node::Product(number, above, below) => {
                self.out += if number.is_negative() { "-" } else { "" };
                self.product(number, above, below);
            }
            Node::Power(base, exponent) => {
                let is_atom = match &*base.0 {
                    Node::Symbol(_) | Node::Pi | Node::Named(..) | Node::Abbreviation(..) => true,
                    Node::Call(..) => !self.is_latex(),
                    _ => false,
                };
                self.bracketed(base, !is_atom);
                self.either("^", "^{");
                self.show(exponent);
                self.either("", "}");
            }
            Node::Radical(base, 2) => self.enclosed(["sqrt(", "\\sqrt{"], base, [")", "}"]),
            Node::Radical(base, index) => {
                let is_whole = matches!(&*base.0, Node::Product(c, above, below) if c.is_integer() && c.is_positive() && above.is_empty() && below.is_empty());
                let (open, close) =
                    if is_whole || base.as_symbol().is_some() { ("", "") } else { ("(", ")") };
                self.enclosed([open, &format!("\\sqrt[{index}]{{")], base, [close, "}"]);
                self.either(&format!("^(1/{index})"), "");
            }
            Node::Call("exp", argument) => self.enclosed(["exp(", "e^{"], argument, [")", "}"]),
            Node::Call(name, argument) => {
                match *name {
                    "re" => self.either(name, "\\operatorname{Re}"),
                    "im" => self.either(name, "\\operatorname{Im}"),
                    _ => self.either(name, &format!("\\{name}")),
                }
                self.bracketed(argument, true);
            }
            Node::Derivative { name, orders, arguments, .. }
                if matches!(self.style, Style::Sympy) =>
            {
                self.sympy_derivative(name, orders, arguments);
            }
            Node::Derivative { name, orders, arguments, shows_arguments } => {
                self.derivative(name, orders, arguments);
                if *shows_arguments {
                    self.arguments(arguments);
                }
            }
            Node::Integral(integrand, measure, variables) => {
                self.integral(integrand, measure, variables);
            }
        }
    }

    fn enclosed(&mut self, open: [&str; 2], formula: &Formula, close: [&str; 2]) {
        self.either(open[0], open[1]);
        self.formula(formula);
        self.either(close[0], close[1]);
    }

    /// Brackets that stretch keep TeX from breaking the line, so only short formulas get them.
    fn bracketed(&mut self, formula: &Formula, has_brackets: bool) {
        const SHORT: usize = 120;
        if !has_brackets {
            return self.formula(formula);
        }
        let inner = Self::print(formula, self.style);
        if self.is_latex() && inner.len() < SHORT && inner.contains("\\frac") {
            self.out.extend(["\\left(", &inner, "\\right)"]);
        } else {
            self.out.extend(["(", &inner, ")"]);
        }
    }

    fn sum(&mut self, terms: &[Formula]) {
        for (index, term) in terms.iter().enumerate() {
            match &*term.0 {
                Node::Product(number, above, below) if index > 0 && number.is_negative() => {
                    self.out += " - ";
                    self.product(number, above, below);
                }
                _ => {
                    self.out += if index > 0 { " + " } else { "" };
                    self.formula(term);
                }
            }
        }
    }

    /// A product without its sign.
    fn product(&mut self, number: &Rational, above: &[Formula], below: &[Formula]) {
        let (numerator, denominator) = (number.numer().magnitude(), number.denom().magnitude());
        let numerator = (!numerator.is_one()).then(|| numerator.to_string());
        let denominator = (!denominator.is_one()).then(|| denominator.to_string());
        let count = usize::from(denominator.is_some()) + below.len();
        if count == 0 {
            self.factors(numerator, above, false);
        } else if self.is_latex() {
            // Functions stand behind the fraction.
            let is_function = |f: &Formula| {
                matches!(&*f.0, Node::Call(..) | Node::Derivative { .. } | Node::Integral(..))
            };
            let (inside, behind) =
                above.split_at(above.iter().position(is_function).unwrap_or(above.len()));
            self.out += "\\frac{";
            self.factors(numerator, inside, true);
            self.out += "}{";
            self.factors(denominator, below, true);
            self.out += "}";
            if !behind.is_empty() {
                self.factors(None, behind, false);
            }
        } else {
            self.factors(numerator, above, false);
            self.out += if count > 1 { "/(" } else { "/" };
            self.factors(denominator, below, false);
            self.out += if count > 1 { ")" } else { "" };
        }
    }

    fn factors(&mut self, number: Option<String>, factors: &[Formula], is_enclosed: bool) {
        let is_alone = is_enclosed && number.is_none() && factors.len() == 1;
        self.out += number.as_deref().unwrap_or(if factors.is_empty() { "1" } else { "" });
        for (index, factor) in factors.iter().enumerate() {
            if index > 0 || number.is_some() {
                self.either("*", " ");
            }
            self.bracketed(factor, !is_alone && matches!(&*factor.0, Node::Sum(_)));
        }
    }

    fn list(&mut self, items: &[Formula]) {
        for (index, item) in items.iter().enumerate() {
            self.out += if index > 0 { ", " } else { "" };
            self.formula(item);
        }
    }

    fn arguments(&mut self, arguments: &[Formula]) {
        self.out += "(";
        self.list(arguments);
        self.out += ")";
    }

    /// `u''` in one variable, `u_xy` in coordinates, and otherwise `F^(1,0)`.
    fn derivative(&mut self, name: &str, orders: &[u32], arguments: &[Formula]) {
        if orders.iter().all(|&order| order == 0) {
            return self.name(name, "Function");
        }
        self.either("", "{");
        self.name(name, "Function");
        self.either("", "}");
        let coordinates: Option<Vec<&str>> = arguments.iter().map(Formula::as_symbol).collect();
        match (orders, coordinates) {
            (&[order], _) if order <= PRIMES => self.out += &"'".repeat(order as usize),
            ([_, _, ..], Some(coordinates)) => {
                let repeated =
                    |(&name, &order): (&&'_ str, &u32)| vec![name.to_owned(); order as _];
                let all = Vec::from_iter(coordinates.iter().zip(orders).flat_map(repeated));
                let is_short = all.iter().all(|name| name.chars().count() == 1);
                self.either(if is_short { "_" } else { "_{" }, "_{");
                for (index, name) in all.iter().enumerate() {
                    self.either(if is_short || index == 0 { "" } else { " " }, "");
                    self.name(name, "Symbol");
                }
                self.either(if is_short { "" } else { "}" }, "}");
            }
            _ => {
                self.either("^(", "^{(");
                self.out += &Vec::from_iter(orders.iter().map(u32::to_string)).join(",");
                self.either(")", ")}");
            }
        }
    }

    /// SymPy differentiates by symbols alone, so other arguments are put in afterwards.
    fn sympy_derivative(&mut self, name: &str, orders: &[u32], arguments: &[Formula]) {
        if orders.iter().all(|&order| order == 0) {
            self.name(name, "Function");
            return self.arguments(arguments);
        }
        let is_plain = arguments.iter().all(|argument| argument.as_symbol().is_some());
        let dummies = Vec::from_iter((0..orders.len()).map(|i| Formula::symbol(format!("_{i}"))));
        let symbols = if is_plain { arguments } else { &dummies };
        self.out += if is_plain { "Derivative(" } else { "Subs(Derivative(" };
        self.name(name, "Function");
        self.arguments(symbols);
        for (symbol, order) in symbols.iter().zip(orders).filter(|(_, order)| **order > 0) {
            self.enclosed([", (", ""], symbol, [&format!(", {order})"), ""]);
        }
        if !is_plain {
            self.out += "), (";
            self.list(symbols);
            self.out += ",), (";
            self.list(arguments);
            self.out += ",)";
        }
        self.out += ")";
    }

    fn integral(&mut self, integrand: &Formula, measure: &str, variables: &[Formula]) {
        let is_sympy = matches!(self.style, Style::Sympy);
        self.either(if is_sympy { "Integral(" } else { "integral(" }, "\\int ");
        self.bracketed(integrand, matches!(&*integrand.0, Node::Sum(_)));
        self.either(if is_sympy { "*" } else { " d" }, "\\,d");
        self.name(measure, "Function");
        self.arguments(variables);
        if is_sympy {
            self.out += ", ";
            self.list(variables);
        }
        self.either(")", "");
    }
}
