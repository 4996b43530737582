//! The grammar of Singular.

use std::rc::Rc;

use super::lexer::{Lexer, Token};
use super::tree::{Action, Expr, Kind, Procedure, Statement};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse_at};

/// The words that start a statement and take a list of expressions.
const COMMANDS: [&str; 15] = [
    "LIB",
    "kill",
    "setring",
    "return",
    "break",
    "continue",
    "quit",
    "exit",
    "export",
    "keepring",
    "parameter",
    "alias",
    "type",
    "help",
    "example",
];

/// The precedence of `^`, the one operator that binds more tightly than a sign.
const POWER: u8 = 7;

fn precedence(token: Token<'_>) -> Option<(&str, u8)> {
    let (Token::Symbol(operator) | Token::Name(operator)) = token else { return None };
    let level = match operator {
        "and" | "or" | "&&" | "||" => 1,
        "==" | "!=" | "<>" => 2,
        "<" | ">" | "<=" | ">=" => 3,
        ".." => 4,
        "+" | "-" | ":" => 5,
        "*" | "/" | "%" | "div" | "mod" => 6,
        "^" | "**" => POWER,
        _ => return None,
    };
    Some((operator, level))
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { lexer: Lexer::new(text), depth: 0 }
    }

    fn advance(&mut self) {
        self.lexer = self.lexer.next();
    }

    fn take(&mut self, word: &str) -> bool {
        let is_next = matches!(self.lexer.token, Token::Symbol(s) | Token::Name(s) if s == word);
        is_next.then(|| self.advance()).is_some()
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        let found = match self.lexer.token {
            Token::Name(word) | Token::Numeral(word) | Token::Symbol(word) => {
                format!("`{word:.40}`")
            }
            Token::Text(_) => "a string".into(),
            Token::Unclosed => "an unclosed string or comment".into(),
            Token::End => "the end of the input".into(),
        };
        refuse_at(self.lexer.at, format!("expected {what}, but found {found}"))
    }

    fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.take(symbol) || symbol == ";" && self.lexer.token == Token::End {
            Ok(())
        } else {
            self.expected(&format!("`{symbol}`"))
        }
    }

    fn name(&mut self) -> Outcome<&'a str> {
        let Token::Name(name) = self.lexer.token else { return self.expected("a name") };
        self.advance();
        Ok(name)
    }

    fn deepen(&mut self) -> Outcome<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return past_limit("the depth of nesting", limits::NESTING)
                .map_err(|fault| fault.or_at(self.lexer.at));
        }
        Ok(())
    }

    fn list(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let mut items = vec![self.expression(0)?];
        while self.take(",") {
            items.push(self.expression(0)?);
        }
        Ok(items)
    }

    /// What stands between the bracket that is the token and its partner.
    fn bracketed(&mut self, opening: &str) -> Outcome<Vec<Expr<'a>>> {
        let at = self.lexer.at;
        let closing = match opening {
            "(" => ")",
            "[" => "]",
            other => other,
        };
        self.expect(opening)?;
        let items = if self.lexer.token == Token::Symbol(closing) { vec![] } else { self.list()? };
        if matches!(self.lexer.token, Token::End | Token::Symbol(";")) {
            return refuse_at(at, format!("unclosed bracket: this `{opening}` has no `{closing}`"));
        }
        self.expect(closing).map(|()| items)
    }

    /// An expression whose operators have at least the precedence `lowest`.
    fn expression(&mut self, lowest: u8) -> Outcome<Expr<'a>> {
        let (at, depth) = (self.lexer.at, self.depth);
        self.deepen()?;
        let mut left = self.operand()?;
        while let Some((_, level)) = precedence(self.lexer.token).filter(|(_, l)| *l >= lowest) {
            let (mut operators, mut operands) = (Vec::new(), vec![left]);
            while let Some((operator, _)) = precedence(self.lexer.token).filter(|o| o.1 == level) {
                self.advance();
                operators.push(operator);
                operands.push(self.expression(level + 1)?);
            }
            left = Expr { at, kind: Kind::Chain(operators, operands) };
        }
        self.depth = depth;
        Ok(left)
    }

    fn operand(&mut self) -> Outcome<Expr<'a>> {
        let (at, token) = (self.lexer.at, self.lexer.token);
        let kind = match token {
            Token::Symbol(opening @ ("(" | "[" | "`")) => {
                Kind::Prefix(opening, self.bracketed(opening)?)
            }
            Token::Symbol(sign @ ("-" | "!")) | Token::Name(sign @ "not") => {
                self.advance();
                Kind::Prefix(sign, vec![self.expression(POWER)?])
            }
            Token::Name(word) | Token::Numeral(word) | Token::Text(word) => {
                self.advance();
                match token {
                    Token::Name(_) => Kind::Name(word),
                    Token::Numeral(_) => Kind::Numeral(word),
                    _ => Kind::Text(word),
                }
            }
            _ => return self.expected("an expression"),
        };
        let mut expr = Expr { at, kind };
        while let Token::Symbol(symbol @ ("(" | "[" | "." | "::")) = self.lexer.token {
            let parts = if matches!(symbol, "(" | "[") {
                self.bracketed(symbol)?
            } else {
                self.advance();
                vec![Expr { at: self.lexer.at, kind: Kind::Name(self.name()?) }]
            };
            self.deepen()?;
            expr = Expr { at, kind: Kind::Postfix(symbol, Box::new(expr), parts) };
        }
        Ok(expr)
    }

    pub fn statement(&mut self) -> Outcome<Statement<'a>> {
        let (at, depth) = (self.lexer.at, self.depth);
        self.deepen()?;
        self.take("static");
        let action = if self.take("{") {
            let mut statements = Vec::new();
            while !self.take("}") {
                if self.lexer.token == Token::End {
                    return refuse_at(at, "unclosed bracket: this `{` has no `}`");
                }
                statements.push(self.statement()?);
            }
            Action::Block(statements)
        } else if self.take("if") {
            let (condition, then) = (self.condition()?, self.statement()?);
            let nothing = Statement { at, action: Action::Block(Vec::new()) };
            let otherwise = if self.take("else") { self.statement()? } else { nothing };
            Action::If(condition, Box::new([then, otherwise]))
        } else if self.take("while") {
            Action::While(self.condition()?, Box::new(self.statement()?))
        } else if self.take("for") {
            self.for_loop(at)?
        } else if self.lexer.next().next().token != Token::Symbol("=") && self.take("proc") {
            self.procedure()?
        } else if self.lexer.next().token == Token::Symbol("{") && self.take("example") {
            self.statement().map(|_| Action::Block(Vec::new()))?
        } else if self.take("$") {
            Action::Command("quit", Vec::new())
        } else {
            self.simple(";")?.action
        };
        self.depth = depth;
        Ok(Statement { at, action })
    }

    fn condition(&mut self) -> Outcome<Expr<'a>> {
        Ok(Expr { at: self.lexer.at, kind: Kind::Prefix("(", self.bracketed("(")?) })
    }

    /// The step is the end of the body, since Singular's `continue` passes over it.
    fn for_loop(&mut self, at: usize) -> Outcome<Action<'a>> {
        self.expect("(")?;
        let (start, condition) = (self.simple(";")?, self.expression(0)?);
        self.expect(";")?;
        let (step, body) = (self.simple(")")?, self.statement()?);
        let round = Box::new(Statement { at, action: Action::Block(vec![body, step]) });
        Ok(Action::Block(vec![start, Statement { at, action: Action::While(condition, round) }]))
    }

    fn procedure(&mut self) -> Outcome<Action<'a>> {
        let (name, mut parameters) = (self.name()?, Vec::new());
        if self.take("(") {
            while !self.take(")") {
                let first = self.name()?;
                parameters.push(match self.lexer.token {
                    Token::Name(_) => (first, self.name()?),
                    _ => ("def", first),
                });
                self.take(",");
            }
        } else {
            parameters.push(("list", "#"));
        }
        if matches!(self.lexer.token, Token::Text(_)) {
            self.advance();
        }
        Ok(Action::Define(name, Rc::new(Procedure { parameters, body: self.statement()? })))
    }

    /// A statement without a block, and the symbol that ends it.
    fn simple(&mut self, end: &str) -> Outcome<Statement<'a>> {
        let (at, next) = (self.lexer.at, self.lexer.next().token);
        let action = match (self.lexer.token, next) {
            (Token::Symbol(symbol), _) if symbol == end => Action::Block(Vec::new()),
            (Token::Symbol(word @ "<") | Token::Name(word), _)
                if word == "<" || COMMANDS.contains(&word) =>
            {
                self.advance();
                if matches!(word, "parameter" | "alias") {
                    self.name()?;
                }
                let is_bare = matches!(next, Token::End | Token::Symbol(";"));
                Action::Command(word, if is_bare { Vec::new() } else { self.list()? })
            }
            (Token::Name(kind), Token::Name(_)) if precedence(next).is_none() && kind != "not" => {
                self.advance();
                let names = self.list()?;
                Action::Declare(kind, names, if self.take("=") { self.list()? } else { vec![] })
            }
            _ => {
                let items = self.list()?;
                if let Token::Symbol(step @ ("++" | "--")) = self.lexer.token {
                    self.advance();
                    let operands = vec![items[0].clone(), Expr { at, kind: Kind::Numeral("1") }];
                    let kind = Kind::Chain(vec![&step[1..]], operands);
                    Action::Assign(items, vec![Expr { at, kind }])
                } else if self.take("=") {
                    Action::Assign(items, self.list()?)
                } else {
                    Action::Command("", items)
                }
            }
        };
        self.expect(end).map(|()| Statement { at, action })
    }
}
