//! Running statements: assignments, loops, definitions and imports.

use std::ops::Range;
use std::rc::Rc;

use super::Language::{Julia, Sage, Wolfram};
use super::object::{Function, Object};
use super::{Binding, Interpreter, lists, statements};
use crate::read::error::{Outcome, refuse, refuse_at};
use crate::read::syntax::{Expr, Kind};

/// The packages whose functions are known by their names.
const PACKAGES: &str = "sympy sage HomotopyContinuation Oscar DynamicPolynomials LinearAlgebra";

impl<'a> Interpreter<'_, 'a> {
    /// Runs a statement outside all blocks, or notes why it could not be parsed.
    pub(super) fn top_statement(
        &mut self,
        statement: Outcome<Expr<'a>>,
        tokens: Range<usize>,
    ) -> Outcome<()> {
        let [first, second] = [0, 1].map(|k| self.tokens[tokens.start + k]);
        let head = statement.as_ref().ok().and_then(|s| s.sides("=").or(s.sides(":=")));
        if first.is_in("def function class") {
            self.definitions.insert(second.text, tokens.clone());
        } else if head
            .is_some_and(|[left, right]| left.sides("()").or(right.sides("lambda")).is_some())
        {
            self.definitions.insert(first.text, tokens.clone());
        }
        // A line of a list that starts with a sign may well go on with the line above.
        if first.is_in("+ -") && tokens.start > 0 && !self.tokens[tokens.start - 1].is(";") {
            let message = "it is ambiguous whether this line goes on with the one above: \
                           put brackets around the whole polynomial";
            return refuse_at(first.at, message);
        }
        match statement {
            // `radical` defines an ideal where its value is kept, and asks a question otherwise.
            Ok(ref statement)
                if let Some((at, subject)) = radical_of(statement)
                    && self.bound("radical").is_none() =>
            {
                self.clock += 1;
                self.ask("radical", at, None, &[subject], &[]).map(drop)
            }
            Ok(statement) => {
                let object = self.attempt(&statement, tokens)?;
                if !matches!(object, Object::Nothing) && !is_assignment(&statement) {
                    self.unnamed.push(Binding { object, time: self.clock, at: first.at });
                }
                Ok(())
            }
            Err(fault) => self.damage(fault, tokens),
        }
    }

    fn attempt(&mut self, statement: &Expr<'a>, tokens: Range<usize>) -> Outcome<Object<'a>> {
        self.clock += 1;
        let locals = self.locals.len();
        self.eval(statement).or_else(|fault| {
            if self.frame.is_some() {
                return Err(fault);
            }
            self.locals.truncate(locals);
            self.given_names = None;
            self.damage(fault, tokens).map(|()| Object::Nothing)
        })
    }

    pub(super) fn block(&mut self, block: &[Expr<'a>]) -> Outcome<Object<'a>> {
        let mut last = Object::Nothing;
        for (tokens, statement) in block.iter().filter_map(statements::parts) {
            if self.returned.is_none() {
                drop(last);
                last = self.attempt(statement, tokens)?;
            }
        }
        Ok(last)
    }

    /// `for names in items`. The names of Python's loops outlive them.
    pub(super) fn repeat(&mut self, range: &Expr<'a>, body: &Expr<'a>) -> Outcome<Object<'a>> {
        let Some([names, items]) = range.sides("in") else { return refuse("expected a range") };
        let is_local = self.language == Julia || !matches!(body.kind, Kind::Block(_));
        let items = self.eval(items)?;
        for item in items.items()? {
            let outer = self.locals.len();
            if is_local {
                self.locals.extend(names.names().into_iter().map(|name| (name, Object::Nothing)));
            }
            self.assign(names, item.clone())?;
            self.eval(body)?;
            if is_local {
                self.locals.truncate(outer);
            }
            if self.returned.is_some() {
                break;
            }
        }
        Ok(Object::Nothing)
    }

    pub(super) fn function(&self, parameters: &Expr<'a>, body: &Expr<'a>) -> Outcome<Object<'a>> {
        let name = |parameter: &Expr<'a>| match self.language {
            Wolfram => parameter.name()?.strip_suffix('_'),
            _ => parameter.name(),
        };
        let parameters = match &parameters.kind {
            Kind::Group(_, items) => items.iter().map(name).collect(),
            _ => name(parameters).map(|name| vec![name]),
        };
        let Some(parameters) = parameters else {
            return refuse("the parameters of a function must be plain names");
        };
        let mut nodes = 0;
        body.mentions(|_| {
            nodes += 1;
            false
        });
        self.machine.budget.spend(nodes)?;
        let is_inner = !self.locals.is_empty();
        Ok(Object::Function(Rc::new(Function { parameters, body: body.clone(), is_inner })))
    }

    pub(super) fn assignment(
        &mut self,
        operator: &str,
        left: &Expr<'a>,
        right: &Expr<'a>,
    ) -> Outcome<Object<'a>> {
        if let Some([name, parameters]) = left.sides("()") {
            // Julia and Mathematica choose among the definitions of one name.
            if !self.language.is_python() && name.name().is_some_and(|n| self.bound(n).is_some()) {
                return refuse("a second definition of a function is not supported");
            }
            if self.language == Sage && operator == "=" {
                parameters.names().into_iter().try_for_each(|name| self.declare(name).map(drop))?;
            }
            let function = self.function(parameters, right)?;
            return self.assign(name, function).map(|()| Object::Nothing);
        }
        let object = match (operator, left.sides(".<")) {
            (_, Some([name, variables])) => return self.named_ring(name, variables, right),
            (":=", _) => return refuse("`:=` is supported for functions only: write `=`"),
            ("=", _) => self.eval(right)?,
            _ => {
                let (new, old) = (self.eval(right)?, self.eval(left)?);
                if self.language.is_python() && matches!(old, Object::Items(..)) {
                    // Python changes a list in place, under all its names.
                    let joined = self.operate(&operator[..1], old, new)?;
                    return self.change(left, |list| *list = joined).map(|()| Object::Nothing);
                }
                self.operate(&operator[..1], old, new)?
            }
        };
        self.assign(left, object.clone()).map(|()| object)
    }

    pub(super) fn assign(&mut self, target: &Expr<'a>, object: Object<'a>) -> Outcome<()> {
        match (&target.kind, target.sides("[]")) {
            // Mathematica would put the value into every formula that has the symbol.
            (Kind::Name(name), _)
                if self.language == Wolfram
                    && self.symbols.iter().any(|s| s.split('_').next() == Some(name)) =>
            {
                let message =
                    format!("`{name}` gets a value after its use as a variable: set it first");
                let Err(fault) = refuse_at::<()>(target.at, message) else { return Ok(()) };
                self.spoil_all(&fault);
                Err(fault)
            }
            (Kind::Name(name), _) => {
                let frame = self.frame.unwrap_or(0);
                match self.locals[frame..].iter_mut().rfind(|(local, _)| local == name) {
                    Some(local) => local.1 = object,
                    None if self.frame.is_some() => self.locals.insert(frame, (name, object)),
                    None => self.set(name, object, target.at),
                }
                Ok(())
            }
            (Kind::Group(_, names), _) => match object.items()? {
                items if items.len() == names.len() => names
                    .iter()
                    .zip(items)
                    .try_for_each(|(name, item)| self.assign(name, item.clone())),
                _ => refuse("the two sides of this assignment differ in length"),
            },
            (_, Some([whole, index])) => self.assign_item(whole, index, object),
            _ => refuse_at(target.at, "only a name or an item of a list can be assigned to"),
        }
    }

    pub(super) fn set(&mut self, name: &str, object: Object<'a>, at: usize) {
        self.globals.insert(name.into(), Binding { object, time: self.clock, at });
    }

    /// The words after `import`, `from` or `using`.
    pub(super) fn import(&mut self, statement: &Expr<'a>) -> Outcome<()> {
        let words = statement.names();
        let is_known = words.first().is_some_and(|package| lists(PACKAGES, package));
        let listed = words.iter().position(|word| *word == "import").map(|k| &words[k + 1..]);
        if words.starts_with(&["sympy", ".", "abc"]) && listed == Some(&["*"]) {
            self.has_free_symbols = true;
            self.machine.note("`I` and `E` of sympy.abc are read as constants, not symbols".into());
        }
        for item in listed.unwrap_or(&words).split(|word| *word == ",") {
            let item: Vec<&'a str> = item.iter().copied().filter(|w| !lists("( ) *", w)).collect();
            let (Some(&first), Some(&last)) = (item.first(), item.last()) else { continue };
            let name = if item.contains(&"as") { last } else { first };
            let object = match listed {
                Some(_) if words.starts_with(&["sympy", ".", "abc"]) => self.symbol(first)?,
                Some(_) if is_known || words[0] == "fractions" => self.predefined(first)?,
                None if lists(PACKAGES, first) => Object::Package,
                None if self.language == Julia => continue,
                _ => Object::Unknown(self.unsupported(first).or_at(statement.at)),
            };
            self.set(name, object, statement.at);
        }
        Ok(())
    }
}

/// The place and the argument of `radical(I)` or `I.radical()`, perhaps inside `print`.
fn radical_of<'e, 'a>(statement: &'e Expr<'a>) -> Option<(usize, &'e Expr<'a>)> {
    let [head, arguments] = statement.sides("()")?;
    match (head.name(), head.sides("."), super::indexing::items_of(arguments)) {
        (Some("print" | "println" | "show"), _, [inner]) => radical_of(inner),
        (Some("radical"), _, [subject]) => Some((head.at, subject)),
        (_, Some([subject, method]), []) if method.name() == Some("radical") => {
            Some((method.at, subject))
        }
        _ => None,
    }
}

fn is_assignment(statement: &Expr<'_>) -> bool {
    matches!(
        statement.kind,
        Kind::Binary("=" | "+=" | "-=" | "*=" | "/=", _) | Kind::If(_) | Kind::Block(_)
    )
}
