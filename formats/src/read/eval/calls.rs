//! The calls with which a Macaulay2 script asks a question. None is computed while the script is
//! read, unless a later statement takes an ideal from its answer.

use std::rc::Rc;

use super::question::{Part, Question, Role};
use super::{Machine, Meaning, Value};
use crate::read::error::{Outcome, refuse, refuse_at};
use crate::read::syntax::{Expr, Kind, Syntax};

/// The functions whose answer is a list of ideals.
pub(super) const DECOMPOSING: [&str; 6] =
    ["primaryDecomposition", "associatedPrimes", "ass", "minimalPrimes", "minprimes", "decompose"];

/// The roles of the arguments of a function that asks a question. Those at the end may be absent.
fn roles(function: &str) -> Option<&'static [Role]> {
    use Role::{Degree, Eliminated, Operators, Point, Prime, Subject};
    Some(match function {
        "noetherianOperators"
        | "numericalNoetherianOperators"
        | "hybridNoetherianOperators"
        | "noetherianOperatorsViaMacaulayMatrix"
        | "getNoetherianOperatorsHilb"
        | "mapToPunctualHilbertScheme"
        | "fastNoetherianOperators" => &[Subject, Prime, Point],
        "specializedNoetherianOperators" | "numNoethOpsAtPoint" => &[Subject, Point],
        "zeroDimensionalDual"
        | "gCorners"
        | "localHilbertRegularity"
        | "isPointEmbedded"
        | "isPointEmbeddedInCurve" => &[Point, Subject],
        "truncatedDual" => &[Point, Subject, Degree],
        "eliminatingDual" => &[Point, Subject, Eliminated, Degree],
        "getIdealFromNoetherianOperators"
        | "fastIdealFromOperators"
        | "fastModuleFromOperators" => &[Operators, Prime],
        "getModuleFromNoetherianOperators" => &[Prime, Operators],
        "differentialPrimaryDecomposition"
        | "fastDifferentialPrimaryDecomposition"
        | "amult"
        | "solvePDE"
        | "solveSystem"
        | "zeroDimSolve"
        | "numericalIrreducibleDecomposition"
        | "bertiniZeroDimSolve"
        | "bertiniPosDimSolve" => &[Subject],
        _ if DECOMPOSING.contains(&function) => &[Subject],
        _ => return None,
    })
}

/// Whether a call of this function may be a question.
pub(super) fn may_ask(function: &str) -> bool {
    matches!(function, "radical" | "truncate" | "colon") || roles(function).is_some()
}

/// The function and the argument of `f x`, `f(x, y)` or `x // f`.
fn as_call<'e, 'a>(expr: &'e Expr<'a>) -> Option<(&'a str, &'e Expr<'a>)> {
    match &expr.kind {
        Kind::Binary(" ", sides) => Some((sides[0].name()?, &sides[1])),
        Kind::Binary("//", sides) => Some((sides[1].name()?, &sides[0])),
        _ => None,
    }
}

/// A call in a statement that was not evaluated.
struct Site<'e, 'a> {
    function: &'a str,
    at: usize,
    /// Nothing if the function is mapped over a list.
    argument: Option<&'e Expr<'a>>,
    /// The names that loops and functions around it bind.
    hidden: Vec<&'a str>,
}

/// The calls that may ask, in the order in which they would be made.
fn sites<'e, 'a>(expr: &'e Expr<'a>, hidden: &mut Vec<&'a str>, found: &mut Vec<Site<'e, 'a>>) {
    let outer = hidden.len();
    hidden.extend(expr.local_names());
    match as_call(expr).filter(|(function, _)| may_ask(function)) {
        Some((function, argument)) => {
            sites(argument, hidden, found);
            found.push(Site {
                function,
                at: expr.at,
                argument: Some(argument),
                hidden: hidden.clone(),
            });
        }
        None => match expr.name().filter(|name| roles(name).is_some()) {
            Some(function) => {
                found.push(Site { function, at: expr.at, argument: None, hidden: Vec::new() })
            }
            None => expr.for_each_child(&mut |child| sites(child, hidden, found)),
        },
    }
    hidden.truncate(outer);
}

impl<'a> Machine<'a> {
    /// Whether an expression names a function that may ask a question.
    pub(super) fn mentions_question(&self, expr: &Expr<'a>) -> bool {
        self.syntax == Syntax::Macaulay2 && expr.mentions(|name| name.len() > 2 && may_ask(name))
    }

    /// Takes the last question in an expression that is not evaluated, or failed. `radical` asks
    /// only where its value is not kept, since it defines an ideal otherwise.
    pub(super) fn notice_questions(&mut self, expr: &Expr<'a>, is_kept: bool) -> Outcome<()> {
        if !self.mentions_question(expr) {
            return Ok(());
        }
        let mut found = Vec::new();
        sites(expr, &mut Vec::new(), &mut found);
        found.retain(|site| {
            !(self.is_defined(site.function) || is_kept && site.function == "radical")
        });
        // A loop over the parts of an answer looks into that answer, and asks nothing new.
        let mut has_answer = expr.mentions(|name| self.answer_named(name).is_some());
        let mut last = None;
        for site in &found {
            let subject = roles(site.function).and_then(|roles| {
                roles.iter().position(|role| matches!(role, Role::Subject | Role::Operators))
            });
            let subject = site.argument.and_then(|list| list.arguments().get(subject.unwrap_or(0)));
            let varies = subject.is_none_or(|e| e.mentions(|name| site.hidden.contains(&name)));
            let refines = matches!(site.function, "truncate" | "colon");
            let asks = if refines { has_answer && !varies } else { !(has_answer && varies) };
            if asks {
                (last, has_answer) = (Some(site), true);
            }
        }
        let Some(site) = last else { return Ok(()) };
        match site.argument {
            Some(argument) => {
                self.question_call(site.function, site.at, argument, &site.hidden).map(drop)
            }
            None => {
                let message = format!("`{}` is applied to several ideals in turn", site.function);
                let parts = vec![(Role::Subject, String::new(), refuse_at(site.at, message))];
                self.ask_values(site.function, site.at, parts);
                Ok(())
            }
        }
    }

    pub(super) fn answer_named(&self, name: &str) -> Option<&Rc<Question<'a>>> {
        match self.globals.get(name) {
            Some(Meaning::Bound(binding)) => match &binding.value {
                Ok(Value::Answer(question)) => Some(question),
                _ => None,
            },
            _ => None,
        }
    }

    /// Makes a call the question, if it asks one, and gives the stand-in for its answer. The
    /// `hidden` names have no one value.
    pub(super) fn question_call(
        &mut self,
        function: &'a str,
        at: usize,
        argument: &Expr<'a>,
        hidden: &[&'a str],
    ) -> Outcome<Option<Value<'a>>> {
        let (options, mut arguments): (Vec<_>, Vec<_>) =
            argument.arguments().iter().partition(|item| item.sides("=>").is_some());
        let mut question = Question::new(function, at);
        let roles = match (function, &arguments[..]) {
            ("radical", _) => &[Role::Subject],
            ("truncate" | "colon", [space, rest @ ..]) => {
                let Ok(Value::Answer(earlier)) = self.eval_apart(space)?.value else {
                    return Ok(None);
                };
                if !earlier.call.ends_with("Dual") {
                    return Ok(None);
                }
                let roles: &[Role] = match (function, rest.len()) {
                    ("colon", _) => &[Role::Divisor],
                    (_, 1) => &[Role::Degree],
                    _ => &[Role::Eliminated, Role::Degree],
                };
                question = Question { at, ..(*earlier).clone() };
                arguments.remove(0);
                roles
            }
            _ => match roles(function) {
                Some(roles) => roles,
                None => return Ok(None),
            },
        };
        let mut parts: Vec<(Role, &Expr<'a>)> = roles.iter().copied().zip(arguments).collect();
        for [key, value] in options.iter().filter_map(|option| option.sides("=>")) {
            match key.name().unwrap_or_default() {
                "DependentSet" => parts.push((Role::Dependent, value)),
                "TrustedPoint" => parts.push((Role::Point, value)),
                "StandardBasis" => parts.push((Role::StandardBasis, value)),
                "Verbose" | "Verbosity" => {}
                other => question.passed_over.push(other),
            }
        }
        if roles.contains(&Role::Prime) {
            question.set(self.absent(Role::Prime, at));
        }
        for (role, expr) in parts {
            let part = match (expr.mentions(|name| hidden.contains(&name)), role) {
                (false, _) => self.part(role, expr)?,
                (true, Role::Prime) => continue,
                (true, _) => {
                    let message =
                        format!("this argument of `{function}` takes several values in turn");
                    Part {
                        role,
                        label: String::new(),
                        binding: self.binding(refuse_at(expr.at, message), at),
                    }
                }
            };
            self.add_part(&mut question, part);
        }
        let question = Rc::new(question);
        self.question = Some(Rc::clone(&question));
        Ok(Some(Value::Answer(question)))
    }

    fn absent(&mut self, role: Role, at: usize) -> Part<'a> {
        Part { role, label: String::new(), binding: self.binding(Ok(Value::Nothing), at) }
    }

    /// Adds a part, with what it means to Macaulay2 in this call.
    fn add_part(&mut self, question: &mut Question<'a>, mut part: Part<'a>) {
        let earlier_degree = question.part(Role::Degree).map(|old| &old.binding.value);
        let is_eliminating = question.part(Role::Eliminated).is_some();
        match (part.role, &part.binding.value) {
            // The operators of an ideal stand for that ideal.
            (Role::Operators, Ok(Value::Answer(earlier))) => {
                let inherited = earlier.parts.iter().filter(|old| old.role != Role::Prime);
                inherited.for_each(|old| question.set(old.clone()));
                return question.set(self.absent(Role::Operators, question.at));
            }
            (Role::Subject, &Ok(Value::Ring(ring))) if self.rings[ring].ambient.is_some() => {
                (part.binding.value, part.binding.ring) = (Ok(Value::Ideal(Vec::new())), ring);
            }
            (Role::Subject, Ok(Value::Module(_)))
                if DECOMPOSING.contains(&question.call.as_str()) =>
            {
                part.binding.value = refuse(format!(
                    "`{}` of a submodule is about that module itself, not about the quotient \
                     by it: write `comodule` before it",
                    question.call
                ));
            }
            (Role::Degree | Role::Divisor | Role::Eliminated, Ok(value))
                if let Some(earlier) = earlier_degree =>
            {
                let degrees =
                    earlier.as_ref().ok().and_then(|a| a.integer().ok()).zip(value.integer().ok());
                if is_eliminating
                    || part.role != Role::Degree
                    || degrees.is_none_or(|(old, new)| old < new)
                {
                    part.binding.value =
                        refuse("this is not supported on a dual space that is already truncated");
                }
            }
            _ => {}
        }
        question.set(part);
    }
}
