//! LaTeX in plain spelling: `\frac{1}{2}x_{1}^{2}` becomes `((1)/(2))x_1^(2)`.

use std::collections::BTreeSet;

use super::rewriting::Rewriting;
use super::spelling::LIES_IN;
use crate::names::GREEK;
use crate::read::error::{Outcome, refuse_at};

/// The commands that only set space or size.
const SILENT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad enspace \
    displaystyle textstyle nonumber notag";

/// The commands that only set a font.
const FONTS: &str = "mathrm mathit mathbf mathsf mathcal mathfrak boldsymbol operatorname";

pub(super) fn is_latex(code: &str) -> bool {
    let is_command = |(at, _)| !code[at + 1..].starts_with('\n');
    code.contains('$')
        || code.contains("^{")
        || code.contains("_{")
        || code.match_indices('\\').any(is_command)
}

/// What the closing brace of a group stands for.
#[derive(Clone, Copy)]
enum Group {
    Round,
    Invisible,
    Numerator,
    Denominator,
}

struct Respeller<'t> {
    text: &'t str,
    at: usize,
    out: Rewriting,
    groups: Vec<Group>,
    /// The number of open round and square brackets, inside which `\\` separates nothing.
    open: usize,
    /// Whether the current environment is a matrix.
    in_matrix: bool,
    /// The number of open angle brackets.
    angles: usize,
    /// Whether `\{` has opened a system of equations, and not a list.
    in_system: bool,
    /// The white space since the last symbol, in word spaces.
    gap: usize,
    /// Whether a formula has ended since the last symbol.
    has_ended: bool,
    /// The letters such as `\varphi` that have occurred.
    variants: BTreeSet<&'t str>,
}

/// A gap of this many word spaces is too wide to stand inside a product.
const WIDE: usize = 2;

pub(super) fn respell(text: &str) -> Outcome<Rewriting> {
    let (out, groups) = (Rewriting::default(), Vec::new());
    let mut respeller = Respeller {
        text,
        at: 0,
        out,
        groups,
        open: 0,
        in_matrix: false,
        angles: 0,
        in_system: false,
        gap: 0,
        has_ended: false,
        variants: BTreeSet::new(),
    };
    while let Some(c) = respeller.rest().chars().next() {
        respeller.separate(c)?;
        respeller.step(c)?;
    }
    Ok(respeller.out)
}

impl<'t> Respeller<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Whether the last symbol may name a field.
    fn follows_field(&self) -> bool {
        let last = self.out.text().trim_end().rsplit(|c: char| !c.is_alphanumeric()).next();
        matches!(last, Some("QQ" | "RR" | "CC" | "Q" | "R" | "C" | "k" | "K"))
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    /// An argument without inner groups: the inside of braces, or one character.
    fn argument(&mut self) -> Outcome<&'t str> {
        self.skip_spaces();
        let rest = self.rest();
        let (argument, length) = match rest.strip_prefix('{').map(|inside| inside.split_once('}')) {
            Some(Some((inside, _))) => (inside, inside.len() + 2),
            Some(None) => return refuse_at(self.at, "unclosed bracket: this `{` has no `}`"),
            None => (&rest[..rest.ceil_char_boundary(1)], rest.ceil_char_boundary(1)),
        };
        self.at += length;
        Ok(argument.trim())
    }

    /// Opens an argument, which may be one character without braces.
    fn enter(&mut self, group: Group) -> Outcome<()> {
        self.skip_spaces();
        if self.rest().starts_with('{') {
            self.at += 1;
            self.groups.push(group);
            return Ok(());
        }
        let (at, argument) = (self.at, self.argument()?);
        self.out.push(at, argument);
        self.leave(group)
    }

    fn leave(&mut self, group: Group) -> Outcome<()> {
        let closing = match group {
            Group::Round => ")",
            Group::Invisible => " ",
            Group::Numerator => ")/",
            Group::Denominator => "))",
        };
        self.out.push(self.at - 1, closing);
        if matches!(group, Group::Numerator) {
            self.out.push(self.at, "(");
            self.enter(Group::Denominator)?;
        }
        Ok(())
    }

    /// Keeps formulas that stand side by side from being read as a product or a difference.
    fn separate(&mut self, c: char) -> Outcome<()> {
        let rest = self.rest();
        let command = rest.strip_prefix('\\').map(|name| {
            let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
            &name[..name.ceil_char_boundary(letters.max(1))]
        });
        let is_operand = match (c, command) {
            ('$', _) | (_, Some("(" | ")")) => {
                self.has_ended = true;
                return Ok(());
            }
            ('&', _) | (_, Some("quad" | "qquad" | "\\")) => {
                self.gap += WIDE;
                return Ok(());
            }
            ('~', _) | (_, Some(" " | ";" | "enspace")) => {
                self.gap += 1;
                return Ok(());
            }
            (_, Some("," | ":" | "!" | "right" | "end")) => return Ok(()),
            (_, Some(name)) if SILENT.split(' ').any(|silent| silent == name) => return Ok(()),
            _ if c.is_whitespace() => return Ok(()),
            (_, Some(name)) => {
                matches!(name, "frac" | "dfrac" | "tfrac" | "langle" | "{" | "begin")
                    || FONTS.split(' ').any(|font| font == name)
                    || GREEK.contains(&name.trim_start_matches("var"))
            }
            _ => c.is_alphanumeric() || "([{".contains(c),
        };
        let (gap, has_ended) = (std::mem::take(&mut self.gap), std::mem::take(&mut self.has_ended));
        if gap < WIDE && !has_ended {
            return Ok(());
        }
        let before = self.out.text().trim_end_matches([' ', '\t']);
        let follows_formula = before.ends_with(|c: char| c.is_alphanumeric() || ")]'".contains(c));
        let is_signed =
            c == '-' && (has_ended || self.text[..self.at].trim_end().ends_with("quad"));
        if follows_formula && (is_operand || is_signed) {
            return refuse_at(
                self.at,
                "formulas side by side are ambiguous: put a comma between them",
            );
        }
        Ok(())
    }

    fn step(&mut self, c: char) -> Outcome<()> {
        let start = self.at;
        self.at += c.len_utf8();
        let piece = match c {
            '\\' => return self.command(start),
            '%' => {
                self.at += self.rest().find('\n').unwrap_or(self.rest().len());
                ""
            }
            '&' if self.in_matrix => ",",
            '$' | '&' | '~' => " ",
            '_' => {
                let index: String = self.argument()?.split_whitespace().collect();
                let is_plain = index.chars().all(char::is_alphanumeric);
                self.out.insert_index(
                    start,
                    &if is_plain { format!("_{index}") } else { format!("_({index})") },
                );
                " "
            }
            // A plain exponent stays without brackets, so that an index may still go before it.
            '^' if self.rest().starts_with('{') => {
                let argument = self.argument()?;
                if argument.starts_with('(')
                    && argument[1..].trim_end_matches(')').parse::<u32>().is_ok()
                {
                    return refuse_at(start, "this is ambiguous, as an upper index or a power");
                }
                let is_plain = argument.bytes().all(|b| b.is_ascii_digit());
                self.out.push(
                    start,
                    &if is_plain { format!("^{argument}") } else { format!("^({argument})") },
                );
                if self.rest().starts_with('_') { "" } else { " " }
            }
            '{' => {
                self.groups.push(Group::Round);
                "("
            }
            '}' => match self.groups.pop() {
                Some(group) => return self.leave(group),
                None => return refuse_at(start, "this closing bracket was never opened"),
            },
            _ => {
                self.open = self
                    .open
                    .saturating_add_signed("([".contains(c) as isize - ")]".contains(c) as isize);
                &self.text[start..self.at]
            }
        };
        self.out.push(start, piece);
        Ok(())
    }

    fn command(&mut self, start: usize) -> Outcome<()> {
        let letters = self.rest().bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = &self.rest()[..self.rest().ceil_char_boundary(letters.max(1))];
        self.at += name.len();
        let is_in = |table: &str| table.split(' ').any(|known| known == name);
        let piece = match name {
            "frac" | "dfrac" | "tfrac" => {
                let before = self.text[..start].trim_end();
                let whole = before.trim_end_matches(|c: char| c.is_ascii_digit());
                let is_numeric = self
                    .rest()
                    .trim_start_matches(['{', ' '])
                    .trim_start_matches(|c: char| c.is_ascii_digit())
                    .starts_with('}');
                if whole.len() < before.len() && !whole.ends_with(['^', '_']) && is_numeric {
                    return refuse_at(start, "this is ambiguous, as a mixed number or a product");
                }
                self.out.push(start, "((");
                return self.enter(Group::Numerator);
            }
            _ if is_in(FONTS) => return self.enter(Group::Invisible),
            "left" | "right" if self.rest().starts_with('.') => self.argument().map(|_| " ")?,
            _ if is_in(SILENT) => " ",
            "," | ";" | ":" | "!" | " " | "\n" | "(" | ")" => " ",
            "[" | "]" => "\n",
            "\\" if self.in_matrix => {
                if self.rest().trim_start().starts_with("\\end") {
                    " "
                } else {
                    "],["
                }
            }
            "\\" => {
                if self.open > 0 {
                    " "
                } else {
                    "\n"
                }
            }
            "cdot" | "times" | "ast" => "*",
            "{" if self.rest().trim_start().starts_with("\\begin") => {
                self.in_system = true;
                " "
            }
            "}" if self.in_system && self.open == 0 => " ",
            "{" if self.follows_field() => {
                return refuse_at(
                    start,
                    "a ring of power series is not supported: write `R = QQ{x,y}` for the local ring, in the native form",
                );
            }
            "{" | "langle" => {
                self.angles += usize::from(name == "langle");
                self.open += 1;
                if name == "{" { "[" } else { " ideal(" }
            }
            "}" | "rangle" => {
                self.angles = self.angles.saturating_sub(usize::from(name == "rangle"));
                self.open = self.open.saturating_sub(1);
                if name == "}" { "]" } else { ")" }
            }
            "coloneqq" => "=",
            "subset" | "subseteq" | "in" | "trianglelefteq" => LIES_IN,
            "Bbbk" => " k",
            "mathbb" | "Q" | "QQ" | "R" | "RR" | "C" | "CC" => {
                match if name == "mathbb" { self.argument()? } else { &name[..1] } {
                    "Q" => " QQ",
                    "R" => " RR",
                    "C" => " CC",
                    "k" => " k",
                    "K" => " K",
                    "F" => " F",
                    "Z" => " ZZ",
                    _ => {
                        return refuse_at(start, "the field must be Q, R, C, F_q or Z/p");
                    }
                }
            }
            "label" | "tag" => self.argument().map(|_| " ")?,
            "text" | "mbox" => match self.argument()? {
                "" => " ",
                "and" => {
                    if self.out.text().trim_end().ends_with(',') {
                        " "
                    } else {
                        ","
                    }
                }
                _ => {
                    return refuse_at(
                        start,
                        "words among the formulas cannot be read: remove them",
                    );
                }
            },
            "begin" | "end" => self.environment(name == "begin", start)?,
            _ if GREEK.contains(&name.trim_start_matches("var")) => {
                if name.starts_with("var")
                    && self.variants.insert(name)
                    && self.text.contains(&format!("\\{}", &name[3..]))
                {
                    return refuse_at(
                        start,
                        "two shapes of one Greek letter cannot both be variables",
                    );
                }
                self.out.push(start, " ");
                self.out.push(start + 1, name.trim_start_matches("var"));
                if self.rest().starts_with(['_', '^']) { "" } else { " " }
            }
            "dots" | "ldots" | "cdots" => {
                return refuse_at(start, "dots are ambiguous: write out what they stand for");
            }
            _ => {
                return refuse_at(
                    start,
                    format!("the LaTeX command `\\{name:.40}` is not supported"),
                );
            }
        };
        self.out.push(start, piece);
        Ok(())
    }

    fn environment(&mut self, begins: bool, start: usize) -> Outcome<&'static str> {
        let name = self.argument()?;
        if begins && matches!(name.trim_end_matches('*'), "array" | "alignat" | "alignedat") {
            self.argument()?;
        }
        let is_determinant = name == "vmatrix";
        if !begins {
            let closing = if is_determinant { "]]))" } else { "]])" };
            return Ok(if std::mem::take(&mut self.in_matrix) { closing } else { " " });
        }
        // Between brackets, an array is a matrix. After a brace, a matrix is a system of equations.
        let is_bracketed = self.out.text().trim_end().ends_with(['(', '[']);
        let is_matrix = match name {
            "array" => is_bracketed,
            "matrix" | "smallmatrix" => is_bracketed || !self.in_system,
            _ => name.contains("matrix"),
        };
        if self.in_matrix
            || name.starts_with('V')
            || is_matrix && self.angles > 0 && !is_determinant
        {
            return refuse_at(
                start,
                "a matrix is not supported here: write one matrix with the generators as columns",
            );
        }
        self.in_matrix = is_matrix;
        Ok(if is_determinant {
            " det(Matrix([["
        } else if is_matrix {
            " Matrix([["
        } else {
            " "
        })
    }
}
