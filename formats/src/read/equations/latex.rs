//! The tokens that begin with a backslash: LaTeX's commands, and Mathematica's named letters.

use super::lexer::{Lexer, Token};
use super::tree::By;
use super::words::{is_function, is_letter_name};

/// Commands that change only the looks.
const LOOKS: &str = "big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle \
    textstyle nonumber notag limits rm bf it noindent";

/// Commands whose argument is a word in another face.
const FACES: &str =
    "mathrm mathit mathbf mathsf mathcal boldsymbol bm vec operatorname text textrm mbox";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

impl Lexer<'_> {
    /// What stands in the braces that follow, or else one letter or command.
    fn braced(&mut self) -> String {
        self.take_while(|c| c == ' ');
        let whole = self.rest;
        if self.eat("\\") {
            return format!("\\{}", self.take_while(|c| c.is_ascii_alphabetic()));
        } else if !self.eat("{") {
            self.rest = &whole[whole.ceil_char_boundary(1)..];
            return whole[..whole.len() - self.rest.len()].into();
        }
        let mut depth = 1;
        while depth > 0 {
            self.take_while(|c| c != '{' && c != '}');
            if self.eat("{") {
                depth += 1;
            } else if self.eat("}") {
                depth -= 1;
            } else {
                self.push(Token::Unreadable("this is never closed by `}`".into()));
                return String::new();
            }
        }
        whole[1..whole.len() - self.rest.len() - 1].into()
    }

    /// A subscript as plain names with spaces between them. A comma sets derivatives off from an index.
    pub(super) fn latex_subscript(&mut self) -> String {
        let text =
            self.braced().replace(['{', '}'], "").replace("\\,", " ").replace([',', '\\'], " ");
        let text = ["mathrm", "text", "rm "].iter().fold(text, |text, face| text.replace(face, ""));
        Vec::from_iter(text.split_whitespace()).join(" ")
    }

    /// Reads what follows a backslash.
    pub(super) fn command(&mut self) {
        let word = self.take_while(|c| c.is_ascii_alphabetic());
        match word {
            "" => self.escaped_sign(),
            "frac" | "dfrac" | "tfrac" => self.push(Token::Fraction),
            "partial" => self.push(Token::Partial),
            "nabla" => self.push(Token::Nabla),
            "Delta" | "triangle" => self.push(Token::Laplacian),
            "dot" | "ddot" | "dddot" | "ddddot" => self.push(Token::Dots(word.len() as u32 - 2)),
            "cdot" => self.push(Token::Sign("*")),
            "times" => self.push(Token::Sign("×")),
            "quad" | "qquad" => self.push(Token::Sign("\n")),
            "dv" | "pdv" => self.physics_derivative(),
            "imath" => self.word("ii"),
            "prime" => self.raised_primes(),
            "left" | "right" => {
                let opens_system =
                    self.rest.trim_start_matches(['\\', '{', ' ', '\n']).starts_with("begin");
                let _ = self.eat(".") || opens_system && self.eat("\\{");
            }
            "begin" | "end" => self.environment(word == "begin"),
            "label" | "tag" | "hspace" => drop(self.braced()),
            _ if is_among(LOOKS, word) => {}
            _ if is_among(FACES, word) => self.face(),
            _ if is_function(word) || is_letter_name(word) => self.word(word),
            _ => self.push(Token::Unreadable(format!(
                "the command `\\{word}` has no meaning in an equation"
            ))),
        }
    }

    /// `\dv[2]{y}{x}` and `\pdv{u}{x}{y}` of the package `physics`.
    fn physics_derivative(&mut self) {
        let order = if self.eat("[") {
            self.take_until("]").and_then(|n| n.trim().parse().ok())
        } else {
            Some(1)
        };
        let mut names = Vec::new();
        while self.rest.starts_with('{') {
            names.push(self.braced().trim().replace('\\', ""));
        }
        let is_name = |name: &String| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let by = |names: &[String], order| {
            names.iter().map(|name| (By::Coordinate(name.clone()), order)).collect()
        };
        match (&names[..], order.filter(|_| names.iter().all(is_name))) {
            ([_], Some(order)) => self.push(Token::Operator(by(&names, order))),
            ([function, coordinates @ ..], Some(order)) if order == 1 || coordinates.len() == 1 => {
                self.push(Token::Derivative(by(coordinates, order)));
                self.push(Token::Name(function.clone()));
            }
            _ => self.push(Token::Unreadable("expected names, as in `\\pdv[2]{u}{x}`".into())),
        }
    }

    fn face(&mut self) {
        let text = self.braced();
        let word = text.trim().trim_start_matches('\\');
        if word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric) {
            self.word(word);
        } else if !word.is_empty() {
            self.push(Token::Unreadable("only a name can be read in this face".into()));
        }
    }

    fn environment(&mut self, opens: bool) {
        match self.braced().as_str() {
            name if name.ends_with("matrix") => {
                self.push(Token::Unreadable("write a system as one equation for each row".into()));
            }
            "array" | "alignat" | "alignat*" if opens => drop(self.braced()),
            "document" => self.rest = "",
            _ => {}
        }
        self.push(Token::Sign(";"));
    }

    /// `^\prime` and `^{\prime\prime}` are primes.
    fn raised_primes(&mut self) {
        let mut pop = |sign| self.tokens.pop_if(|last| last.token == Token::Sign(sign)).is_some();
        let (is_braced, _) = (pop("{"), pop("^"));
        self.primes(1);
        while is_braced && !self.eat("}") {
            if self.eat("\\prime") {
                self.primes(1);
            } else if !self.eat(" ") {
                return self
                    .push(Token::Unreadable("only primes can be raised with a prime".into()));
            }
        }
    }

    fn escaped_sign(&mut self) {
        let named = self
            .rest
            .strip_prefix('[')
            .map(|rest| rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(0)));
        if let Some((name, rest)) =
            named.filter(|(name, rest)| name.len() > 1 && rest.starts_with(']'))
        {
            self.rest = &rest[1..];
            let letter =
                name.strip_prefix("Capital").map_or_else(|| name.to_lowercase(), String::from);
            return match name {
                "ImaginaryI" => self.word("ii"),
                "ExponentialE" => self.word("E"),
                "Equal" => self.push(Token::Sign("==")),
                _ if is_letter_name(&letter) => {
                    let digits = self.take_while(|c| c.is_ascii_digit());
                    self.word(&(letter + digits));
                }
                _ => self
                    .push(Token::Unreadable(format!("`\\[{name}]` has no meaning in an equation"))),
            };
        }
        let sign = self.rest.chars().next().unwrap_or(' ');
        self.rest = &self.rest[self.rest.ceil_char_boundary(1)..];
        match sign {
            '\\' => {
                if self
                    .rest
                    .strip_prefix('[')
                    .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                {
                    self.take_until("]");
                }
                self.push(Token::Sign("\n"));
            }
            '[' | ']' | '(' | ')' => self.push(Token::Sign(";")),
            '{' => self.push(Token::Sign("{")),
            '}' => self.push(Token::Sign("}")),
            ',' | ';' | ':' | '!' | ' ' | '\n' => self.space(),
            _ => self.push(Token::Unreadable(format!(
                "`\\{}` has no meaning in an equation",
                sign.escape_debug()
            ))),
        }
    }
}
