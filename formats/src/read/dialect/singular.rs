//! Singular scripts. Declarations become assignments, with a conversion to the declared type.

use rustc_hash::FxHashMap;

use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse_at};
use crate::read::eval::{Machine, characteristic_fault};
use crate::read::syntax::{Bracket, Expr, Kind, Loop, Parser, Syntax, Token};

const TYPES: [&str; 13] = [
    "ideal",
    "poly",
    "matrix",
    "module",
    "vector",
    "number",
    "int",
    "bigint",
    "def",
    "list",
    "intvec",
    "string",
    "resolution",
];

/// The statements that could change the ideal in ways that are not followed.
const REFUSED: [&str; 9] =
    ["qring", "minpoly", "noether", "proc", "while", "execute", "map", "kill", "break"];

/// Settings of the session, which change nothing that is read.
const SETTINGS: [&str; 6] = ["short", "printlevel", "echo", "timer", "rtimer", "pagewidth"];

const LOCAL_ORDERS: [&str; 5] = ["ds", "Ds", "ls", "ws", "Ws"];

struct Script<'m, 'a> {
    parser: Parser<'a>,
    machine: &'m mut Machine<'a>,
    /// The declared type of each name.
    types: FxHashMap<&'a str, &'a str>,
    depth: usize,
}

pub(super) fn run<'a>(text: &'a str, machine: &mut Machine<'a>) -> Outcome<()> {
    let parser = Parser::new(text, 0, Syntax::Singular)?;
    let mut script = Script { parser, machine, types: FxHashMap::default(), depth: 0 };
    while !matches!(
        script.parser.lexer.token,
        Token::End | Token::Name("quit" | "exit") | Token::Symbol("$")
    ) {
        for statement in script.statement()? {
            script.machine.run(&statement, false, "")?;
        }
    }
    Ok(())
}

fn name(at: usize, name: &str) -> Expr<'_> {
    Expr { at, kind: Kind::Name(name) }
}

fn call<'a>(at: usize, function: &'a str, arguments: Vec<Expr<'a>>) -> Expr<'a> {
    Expr::binary(
        at,
        "()",
        name(at, function),
        Expr { at, kind: Kind::Group(Bracket::Round, arguments) },
    )
}

impl<'a> Script<'_, 'a> {
    fn expect(&mut self, symbol: &str) -> Outcome<()> {
        let is_last = symbol == ";" && self.parser.lexer.token == Token::End;
        if is_last || self.parser.take(symbol)? {
            Ok(())
        } else {
            self.parser.expected(&format!("`{symbol}`"))
        }
    }

    fn name(&mut self) -> Outcome<&'a str> {
        let Token::Name(name) = self.parser.lexer.token else {
            return self.parser.expected("a name");
        };
        self.parser.lexer.advance().map(|()| name)
    }

    /// The assignments and other expressions that the next statement comes to.
    fn statement(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let (at, next) = (self.parser.lexer.at, self.parser.lexer.peek());
        let statements = match self.parser.lexer.token {
            Token::Symbol(";") => Vec::new(),
            Token::Symbol("<") => {
                return refuse_at(
                    at,
                    "another file is not followed, and it could change the ideal",
                );
            }
            Token::Name(word) if REFUSED.contains(&word) => {
                return refuse_at(
                    at,
                    format!("`{word}` is not supported, and it could change the ideal"),
                );
            }
            Token::Name("for") => return self.for_loop(),
            Token::Name("if") => return self.conditional(),
            Token::Name("LIB") => {
                self.name().and_then(|_| self.parser.list()).map(|_| Vec::new())?
            }
            Token::Name(word) if SETTINGS.contains(&word) || word == "option" => {
                self.parser.list().map(|_| Vec::new())?
            }
            Token::Name("ring") => self.ring()?,
            Token::Name("setring") => self
                .name()
                .and_then(|_| Ok(vec![call(at, "use", vec![self.parser.expression()?])]))?,
            Token::Name(kind) if TYPES.contains(&kind) && matches!(next, Token::Name(_)) => {
                self.declaration()?
            }
            _ => self.assignment()?,
        };
        self.expect(";").map(|()| statements)
    }

    fn ring(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let (at, _, ring) = (self.parser.lexer.at, self.name()?, self.name()?);
        // A ring without a definition has the characteristic 32003.
        if !self.parser.take("=")? {
            return Err(characteristic_fault(at));
        }
        let parts = self.parser.list()?;
        let (field, variables, order) = match (parts.as_slice(), parts[0].sides("[]")) {
            ([field, variables, order @ ..], _) => (field, variables, order),
            (_, Some([field, variables])) => (field, variables, &[][..]),
            _ if parts[0].mentions(|name| name == "ZZ") => return Err(characteristic_fault(at)),
            _ => return refuse_at(at, "expected a ring such as `ring r = 0,(x,y),dp;`"),
        };
        let items = match &field.kind {
            Kind::Group(_, items) if !items.is_empty() => items.as_slice(),
            _ => std::slice::from_ref(field),
        };
        let field = match (&items[0].kind, items.len()) {
            (Kind::Integer(0) | Kind::Name("QQ"), 1) => "QQ",
            (Kind::Name("real"), _) if items[1..].iter().all(|item| item.name().is_none()) => "RR",
            (Kind::Name("complex" | "real"), _) => {
                self.machine
                    .bind_imaginary_unit(items[1..].iter().find_map(Expr::name).unwrap_or("i"))?;
                "CC"
            }
            (Kind::Integer(0), _) => {
                return refuse_at(
                    field.at,
                    "parameters are not supported: make them variables of the ring",
                );
            }
            (Kind::Name("integer" | "ZZ"), 1) => {
                return refuse_at(field.at, "the coefficients must be a field");
            }
            _ => return Err(characteristic_fault(field.at)),
        };
        if order.iter().any(|order| order.mentions(|name| LOCAL_ORDERS.contains(&name))) {
            self.machine
                .note("the order is local, but ideals are read in the polynomial ring".into());
        }
        let value = Expr::binary(at, "[", name(at, field), variables.clone());
        Ok(vec![Expr::binary(at, "=", name(at, ring), value)])
    }

    /// `ideal I = f, g`, `matrix M[2][3] = ..` or `int i, j`.
    fn declaration(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let (at, kind) = (self.parser.lexer.at, self.name()?);
        let (mut names, mut shape) = (vec![self.name()?], Vec::new());
        while self.parser.take("[")? {
            shape.push(self.parser.expression()?);
            self.expect("]")?;
        }
        while self.parser.take(",")? {
            names.push(self.name()?);
        }
        self.types.extend(names.iter().map(|name| (*name, kind)));
        let values = if self.parser.take("=")? { self.parser.list()? } else { Vec::new() };
        if names.len() > 1 && !values.is_empty() {
            return refuse_at(at, "declare one name at a time when it is given a value");
        }
        let value = match shape.len() {
            0 => convert(at, kind, values),
            _ => {
                call(at, "@reshape", shape.into_iter().chain([call(at, "ideal", values)]).collect())
            }
        };
        Ok(names.into_iter().map(|n| Expr::binary(at, "=", name(at, n), value.clone())).collect())
    }

    /// `I = f, g`, `I[2] = f`, `n++`, or an expression that is only printed.
    fn assignment(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let (at, mut items) = (self.parser.lexer.at, self.parser.list()?);
        let Some([left, first]) = items[0].sides("=").cloned() else {
            return if items.iter().any(|item| item.sides("=").is_some()) {
                refuse_at(at, "assign to one name at a time")
            } else {
                Ok(Vec::new())
            };
        };
        items[0] = first;
        let (target, value) = match (left.name(), left.sides("[]")) {
            (Some(target), _) => match self.types.get(target).copied() {
                Some("matrix") if items.len() > 1 => {
                    let size = |count| call(at, count, vec![left.clone()]);
                    (
                        target,
                        call(
                            at,
                            "@reshape",
                            vec![size("nrows"), size("ncols"), call(at, "ideal", items)],
                        ),
                    )
                }
                Some(kind) => (target, convert(at, kind, items)),
                None => return refuse_at(at, format!("`{target}` has not been declared")),
            },
            (_, Some([whole, index])) if let (Some(target), 1) = (whole.name(), items.len()) => {
                (target, call(at, "@replace", vec![whole.clone(), index.clone(), items.remove(0)]))
            }
            _ => {
                return refuse_at(
                    at,
                    "this assignment is not supported, and it could change the ideal",
                );
            }
        };
        Ok(vec![Expr::binary(at, "=", name(at, target), value)])
    }

    fn block(&mut self) -> Outcome<Expr<'a>> {
        let (at, mut statements) = (self.parser.lexer.at, Vec::new());
        self.depth += 1;
        if self.depth > limits::NESTING / 2 {
            return past_limit("the depth of blocks", limits::NESTING / 2)
                .map_err(|fault| fault.or_at(at));
        }
        self.expect("{")?;
        while !self.parser.take("}")? {
            if self.parser.lexer.token == Token::End {
                return refuse_at(at, "unclosed bracket: this `{` has no `}`");
            }
            statements.extend(self.statement()?);
        }
        self.depth -= 1;
        Ok(Expr { at, kind: Kind::Block(statements) })
    }

    fn conditional(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let at = self.parser.lexer.at;
        self.name().and_then(|_| self.expect("("))?;
        let condition = self.parser.expression()?;
        let mut parts = vec![condition, self.expect(")").and_then(|()| self.block())?];
        if self.parser.take("else")? {
            parts.push(self.block()?);
        }
        Ok(vec![Expr { at, kind: Kind::If(parts) }])
    }

    /// `for (i = a; i <= b; i++) {..}`, the one form of loop that is followed.
    fn for_loop(&mut self) -> Outcome<Vec<Expr<'a>>> {
        let at = self.parser.lexer.at;
        let unsupported =
            || refuse_at(at, "only loops like `for (i = 1; i <= n; i++)` are supported");
        self.name().and_then(|_| self.expect("("))?;
        let (start, condition) = (self.statement()?, self.parser.expression()?);
        self.expect(";")?;
        let counter = self.name()?;
        if !self.parser.take("++")? {
            let is_step =
                self.parser.take("=")? && self.parser.take(counter)? && self.parser.take("+")?;
            if !is_step || self.parser.lexer.token != Token::Integer(1) {
                return unsupported();
            }
            self.parser.lexer.advance()?;
        }
        let body = self.expect(")").and_then(|()| self.block())?;
        let (operator, bound) = match (condition.sides("<="), condition.sides("<")) {
            (Some([left, bound]), _) if left.name() == Some(counter) => ("..", bound),
            (_, Some([left, bound])) if left.name() == Some(counter) => ("..<", bound),
            _ => return unsupported(),
        };
        let moves_ends = |part: &Expr<'a>| {
            let assigned = part.sides("=").and_then(|[left, _]| left.name());
            assigned.is_some_and(|assigned| {
                assigned == counter || bound.mentions(|name| name == assigned)
            })
        };
        if body.any(&mut { moves_ends }) {
            return unsupported();
        }
        let range = call(
            at,
            "@range",
            vec![
                name(at, counter),
                bound.clone(),
                Expr { at, kind: Kind::Integer((operator == "..").into()) },
            ],
        );
        // The counter ends one past its last value.
        let next = Expr::binary(at, "+=", name(at, counter), Expr { at, kind: Kind::Integer(1) });
        let action = Some(Expr { at, kind: Kind::Block(vec![body, next]) });
        let repeat = Loop { name: "@", range, condition: None, item: None, action };
        Ok(start.into_iter().chain([Expr { at, kind: Kind::For(Box::new(repeat)) }]).collect())
    }
}

/// The values of a declaration as its type.
fn convert<'a>(at: usize, kind: &'a str, mut values: Vec<Expr<'a>>) -> Expr<'a> {
    match (kind, values.len()) {
        ("ideal", 0) => call(at, kind, vec![Expr { at, kind: Kind::Integer(0) }]),
        ("ideal", _) => call(at, kind, values),
        ("module", _) => call(at, "@module", values),
        ("matrix", 1) => call(at, kind, values),
        ("list" | "intvec" | "vector", 0) | (_, 2..) => {
            Expr { at, kind: Kind::Group(Bracket::Curly, values) }
        }
        ("def", 1) => values.remove(0),
        // What is declared as no ideal is never the subject, even if it cannot be evaluated.
        (_, 1) => call(at, "@value", values),
        _ => Expr { at, kind: Kind::Integer(0) },
    }
}
