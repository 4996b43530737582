//! LaTeX in plain spelling: `\frac{1}{2}x_{1}^{2}` becomes `((1)/(2))x_1^(2)`.

use super::rewriting::Rewriting;
use super::spelling::LIES_IN;
use crate::names::GREEK;
use crate::read::error::{Outcome, refuse_at};

/// The commands that only set space or size.
const SILENT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad \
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
}

pub(super) fn respell(text: &str) -> Outcome<Rewriting> {
    let (out, groups) = (Rewriting::default(), Vec::new());
    let mut respeller = Respeller { text, at: 0, out, groups, open: 0, in_matrix: false };
    while let Some(c) = respeller.rest().chars().next() {
        respeller.step(c)?;
    }
    Ok(respeller.out)
}

impl<'t> Respeller<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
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
            "{" | "langle" => {
                self.open += 1;
                if name == "{" { "[" } else { " ideal(" }
            }
            "}" | "rangle" => {
                self.open = self.open.saturating_sub(1);
                if name == "}" { "]" } else { ")" }
            }
            "coloneqq" => "=",
            "subset" | "subseteq" | "in" | "trianglelefteq" => LIES_IN,
            "mathbb" | "Q" | "QQ" | "R" | "RR" | "C" | "CC" => {
                match if name == "mathbb" { self.argument()? } else { &name[..1] } {
                    "Q" => " QQ",
                    "R" => " RR",
                    "C" => " CC",
                    _ => {
                        return refuse_at(
                            start,
                            "the field must be Q, R or C, of characteristic zero",
                        );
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
            "begin" | "end" => self.environment(name == "begin")?,
            _ if GREEK.contains(&name.trim_start_matches("var")) => {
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

    fn environment(&mut self, begins: bool) -> Outcome<&'static str> {
        let name = self.argument()?;
        if name == "array" && begins {
            self.argument()?;
        }
        self.in_matrix = begins && name.ends_with("matrix");
        Ok(match (name.ends_with("matrix"), begins) {
            (true, _) if name.starts_with(['v', 'V']) => {
                if begins {
                    " det(Matrix([["
                } else {
                    "]]))"
                }
            }
            (true, true) => " Matrix([[",
            (true, false) => "]])",
            (false, _) => " ",
        })
    }
}
