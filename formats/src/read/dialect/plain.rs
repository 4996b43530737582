//! What a list of polynomials or a solver's file may use. These belong to no system with a
//! language, so an operator that means different things in different systems is refused.

use crate::read::error::{Outcome, refuse_at};
use crate::read::syntax::{Bracket, Expr, Kind};

/// The functions whose meaning is the same in all systems that have them.
const FUNCTIONS: &str = "ideal Ideal matrix Matrix point det determinant minors pfaffians \
    transpose image coker cokernel intersect saturate quotient radical eliminate trim sqrt \
    binomial sum product diff Rational Integer Eq Poly expand monomialIdeal vector";

fn objection(part: &Expr<'_>, text: &str, is_defined: &impl Fn(&str) -> bool) -> Option<String> {
    let is_index = |index: &Expr<'_>| match &index.kind {
        Kind::Group(_, items) => items.iter().all(|item| matches!(item.kind, Kind::Integer(_))),
        _ => false,
    };
    Some(match &part.kind {
        Kind::Binary("()", sides) => {
            let name = sides[0].name().filter(|name| !FUNCTIONS.split(' ').any(|f| f == *name))?;
            format!("`{name}` is not supported without a ring such as `R = QQ[x,y]`")
        }
        Kind::Binary("[]", sides) => match sides[0].name() {
            Some(name) if is_defined(name) => {
                format!("it is ambiguous whether the items of `{name}` count from 0 or from 1")
            }
            Some(name) if crate::read::syntax::is_shared_function(name) => {
                format!("the arguments of `{name}` need round brackets")
            }
            _ if is_index(&sides[1]) => return None,
            _ => "this is neither an integer index nor a polynomial ring over a known field".into(),
        },
        Kind::Binary("^" | "_" | ":" | "..", _) => return None,
        Kind::Binary("=" | "==", _) => "a chain of equations is ambiguous: write each alone".into(),
        Kind::Binary(operator, _) | Kind::Prefix(operator, _) if *operator != "!" => {
            format!("`{operator}` is ambiguous in a list of polynomials, and is not supported")
        }
        Kind::Name(name)
            if is_defined(name)
                && text.get(part.at + name.len()..).is_some_and(|rest| rest.starts_with('(')) =>
        {
            format!("it is ambiguous whether `{name}` is evaluated or multiplied here: write `*`")
        }
        Kind::Product(factors)
            if factors.iter().any(|(_, f)| matches!(f.name(), Some("QQ" | "RR" | "CC" | "ZZ")))
                && factors
                    .iter()
                    .any(|(_, f)| matches!(f.kind, Kind::Group(Bracket::Square, _))) =>
        {
            "only a polynomial ring over Q, R, C, k, F_q or Z/p is supported".into()
        }
        _ => return None,
    })
}

/// Refuses the first part of an expression in `text` that has no meaning of its own.
pub(super) fn check(expr: &Expr<'_>, text: &str, is_defined: impl Fn(&str) -> bool) -> Outcome<()> {
    let mut found = None;
    expr.any(&mut |part| {
        found = objection(part, text, &is_defined).map(|message| (part.at, message));
        found.is_some()
    });
    found.map_or(Ok(()), |(at, message)| refuse_at(at, message))
}
