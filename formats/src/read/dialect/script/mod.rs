//! Scripts for SymPy, Sage, Julia and Mathematica, and the input of Bertini.
//!
//! They run on an interpreter of their own, which knows only what each of these languages means.
//! A statement that it cannot run leaves its fault on every name that it could have changed, and on
//! the question if it asks one. The fault comes out if the subject depends on it.

mod arithmetic;
mod bertini;
mod brackets;
mod calls;
mod damage;
mod execute;
mod expression;
mod fields;
mod functions;
mod ideals;
mod indexing;
mod language;
mod object;
mod parser;
mod question;
mod quotients;
mod rings;
mod statements;
mod subject;
mod tokens;

use std::ops::Range;

use noetherian_algebra_core::CoefficientField;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Source;
use crate::read::error::{Fault, Outcome};
use crate::read::eval::{Machine, Poly};
pub(crate) use language::Language;
use language::lists;
use object::Object;
use parser::Parser;
use tokens::{Class, Token};

/// What a global name stands for.
#[derive(Clone)]
struct Binding<'a> {
    object: Object<'a>,
    /// When it was last set or changed, counted in statements.
    time: u64,
    /// Where that was.
    at: usize,
}

/// A polynomial ring, by the indices of its symbols, or a quotient of one.
#[derive(Clone, Default)]
struct Ring {
    symbols: Vec<usize>,
    inexact: bool,
    /// In its polynomials, a symbol that is named as a constant of the field stands for that.
    field: CoefficientField,
    relations: Vec<Poly>,
    /// For a quotient ring, the ring that was divided, and the script's names for the variables.
    ambient: Option<(usize, Vec<String>)>,
}

struct Interpreter<'m, 'a> {
    language: Language,
    tokens: &'m [Token<'a>],
    /// It pays for the arithmetic, and receives the result.
    machine: &'m mut Machine<'a>,
    symbols: Vec<String>,
    rings: Vec<Ring>,
    /// Whether a name without a meaning is a symbol.
    has_free_symbols: bool,
    /// Whether a system sorts its variables by name, and not by declaration.
    sorts_by_name: bool,
    globals: FxHashMap<String, Binding<'a>>,
    locals: Vec<(&'a str, Object<'a>)>,
    /// Where the locals of the running function start, if one runs.
    frame: Option<usize>,
    /// The value that the running function has returned.
    returned: Option<Object<'a>>,
    /// The items so far of each running comprehension.
    yielded: Vec<Vec<Object<'a>>>,
    /// What `end` stands for in an index of Julia.
    last_index: Option<usize>,
    /// The names in Sage's `R.<x,y> = ..`, until the ring takes them.
    given_names: Option<Vec<String>>,
    /// The tokens of each function of the script.
    definitions: FxHashMap<&'a str, Range<usize>>,
    /// The global names that have been read.
    used: FxHashSet<&'a str>,
    /// The values of statements that assign nothing.
    unnamed: Vec<Binding<'a>>,
    question: Option<question::Question<'a>>,
    /// The statements that could not be run: when, whether they assign, and why not.
    failures: Vec<(u64, bool, Fault)>,
    /// The ring of what was last handed to the machine.
    exported: Option<usize>,
    clock: u64,
    depth: usize,
}

/// Runs a script. The user may have named its variables.
pub(super) fn run<'a>(
    language: Language,
    source: &'a Source<'_>,
    names: Option<Vec<String>>,
    machine: &mut Machine<'a>,
) -> Outcome<()> {
    let tokens = tokens::tokens(source, 0, language)?;
    let declares = tokens.iter().any(|token| token.is_in(rings::DECLARATIONS));
    let mut interpreter = Interpreter {
        language,
        tokens: &tokens,
        machine,
        symbols: Vec::new(),
        rings: vec![Ring::default()],
        has_free_symbols: language == Language::Wolfram
            || !declares && language != Language::Bertini,
        sorts_by_name: false,
        globals: FxHashMap::default(),
        locals: Vec::new(),
        frame: None,
        returned: None,
        yielded: Vec::new(),
        last_index: None,
        given_names: None,
        definitions: FxHashMap::default(),
        used: FxHashSet::default(),
        unnamed: Vec::new(),
        question: None,
        failures: Vec::new(),
        exported: None,
        clock: 0,
        depth: 0,
    };
    if language == Language::Bertini {
        return interpreter.bertini();
    }
    let mut next = 0;
    while tokens[next].class != Class::End {
        let mut parser = Parser::new(&tokens, next, language);
        if !parser.take(";") {
            let statement = parser.statement();
            if let Err(fault) = &statement {
                parser.next = next;
                parser.skip_statement().map_err(|_| fault.clone())?;
            }
            interpreter.top_statement(statement, next..parser.next)?;
        }
        next = parser.next;
    }
    interpreter.conclude(names)
}
