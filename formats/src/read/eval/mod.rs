//! Runs the statements of a script, and keeps what each name stands for.
//!
//! A statement that cannot be evaluated is never just skipped. Each name that it could have
//! changed is bound to the error, which comes out when the name is used, or when it could have been
//! the subject. If those names cannot be told, reading ends.

mod algebra;
mod arithmetic;
mod budget;
mod calls;
mod choice;
mod classic;
mod constructions;
mod control;
mod element;
mod expression;
mod failure;
mod fields;
mod functions;
mod galois;
mod home;
mod ideals;
mod indices;
mod layout;
mod lists;
mod macaulay2;
mod maps;
mod matrices;
mod names;
mod number;
mod operators;
mod outcome;
mod question;
mod quotients;
mod remainders;
mod rings;
mod statement;
mod symbols;
mod value;

use std::rc::Rc;

use noetherian_algebra_core::{CoefficientField, Context, Variables};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::read::error::{Fault, Outcome};
use crate::read::syntax::Syntax;
pub(crate) use algebra::Operation;
use budget::Budget;
pub(crate) use budget::{check_degree, size, term_steps};
pub(crate) use element::embedding;
pub(crate) use fields::{Given, check_divisor, with_parameters};
pub(crate) use galois::Galois;
pub(crate) use layout::{Layout, in_field};
pub(crate) use names::suggestion;
pub(crate) use number::{Number, Numbers, Poly};
pub(crate) use question::Role;
pub(crate) use value::{Matrix, RingMap, Value};

/// A polynomial ring of the script, or a quotient of one.
#[derive(Clone)]
struct RingRecord {
    variables: Variables,
    indices: FxHashMap<String, usize>,
    inexact: bool,
    /// The field of coefficients, unless they are floating point.
    field: CoefficientField,
    /// The polynomials that are zero in it.
    relations: Vec<Poly>,
    /// For a quotient ring, the ring that was divided.
    ambient: Option<usize>,
    /// For the ring of operators in `x` and `dx`, the ring of their coefficients.
    base: Option<usize>,
    /// In a tower, the ring below. Its variables are the last of this ring's.
    coefficients: Option<usize>,
    /// The degrees of the variables, unless they are not single positive numbers.
    weights: Option<Vec<u32>>,
    /// Whether it is local at the origin.
    is_local: bool,
    /// Whether the script has named a monomial order.
    has_own_order: bool,
}

impl RingRecord {
    fn new(variables: Variables, inexact: bool, base: Option<usize>) -> Self {
        let indices = variables.names().iter().cloned().zip(0..).collect();
        let weights = Some(vec![1; variables.len()]);
        Self {
            variables,
            indices,
            inexact,
            field: CoefficientField::rationals(),
            relations: Vec::new(),
            ambient: None,
            base,
            coefficients: None,
            weights,
            is_local: false,
            has_own_order: false,
        }
    }
}

/// What a name stands for.
#[derive(Clone, Debug)]
pub(crate) struct Binding<'a> {
    value: Outcome<Value<'a>>,
    ring: usize,
    /// Whether floating point went into it, even if only as `0.0`.
    inexact: bool,
    /// Whether generators of our choice went into it.
    has_own_generators: bool,
    /// Where its statement is.
    at: usize,
    /// When it was made, counted in bindings.
    time: u64,
    /// Whether it is, or could have been, an ideal, a matrix or a module.
    candidate: bool,
}

impl<'a> Binding<'a> {
    pub fn value(self) -> Outcome<Value<'a>> {
        self.value
    }
}

#[derive(Clone)]
enum Meaning<'a> {
    Variable {
        ring: usize,
        index: usize,
    },
    /// A parameter or an algebraic number.
    Constant(Number),
    Bound(Box<Binding<'a>>),
}

pub(crate) struct Machine<'a> {
    syntax: Syntax,
    pub budget: Budget,
    pub given: Given,
    /// How the subject's ring appears in the result, once the script has run.
    pub layout: Layout,
    /// Whether a text beside the file is being read.
    is_beside: bool,
    /// Ring 0 has no variables, and is current until the script declares one.
    rings: Vec<RingRecord>,
    /// The ring of the expression under evaluation.
    ring: usize,
    /// The ring that was last declared or put in use.
    used: usize,
    globals: FxHashMap<String, Meaning<'a>>,
    /// For `x`, the ring that last declared variables such as `x_1`.
    stems: FxHashMap<String, usize>,
    /// The names of the loops and functions under evaluation, each with the ring of its value.
    locals: Vec<(&'a str, Value<'a>, usize)>,
    /// The number of those loops and functions.
    scopes: usize,
    /// Whether names stand for themselves, as in the list of a ring's variables.
    is_quoting: bool,
    question: Option<Rc<question::Question<'a>>>,
    /// The script's functions that ask a question.
    asking_functions: FxHashSet<String>,
    /// What was taken for the subject, the prime and the point.
    choice: choice::Choice,
    /// The script's functions that assign names or make rings.
    acting_functions: FxHashSet<String>,
    /// Whether a subject has a name, so that those without one cannot matter.
    has_subject: bool,
    /// The number of bindings made so far.
    clock: u64,
    /// The last ideal that was written without a name.
    unnamed: Option<Binding<'a>>,
    /// When a ring or a list that is not understood was last made, and why it is not.
    lost: Option<(u64, Fault)>,
    /// The depth of the expressions and calls under evaluation.
    depth: usize,
    /// Whether the current statement has met floating point.
    pub inexact: bool,
    /// Whether the current statement has met a derivative, and must run among operators.
    met_derivative: bool,
    /// Whether the current statement has met generators of our choice, which are not Macaulay2's.
    has_own_generators: bool,
    /// Whether the variables were gathered from the polynomials, in an order of our choice.
    pub has_inferred_ring: bool,
    /// A name that the current assignment reads once, and then replaces.
    last_use: Option<&'a str>,
    /// Readings that the user should know about.
    pub notes: Vec<String>,
}

impl<'a> Machine<'a> {
    /// A machine for a text of `bytes` bytes.
    pub fn new(syntax: Syntax, bytes: usize, context: &Context) -> Self {
        Self {
            syntax,
            budget: Budget::new(bytes, context),
            given: Given::default(),
            layout: Layout::plain(&Variables::numbered(0)),
            is_beside: false,
            rings: vec![RingRecord::new(Variables::numbered(0), false, None)],
            ring: 0,
            globals: FxHashMap::default(),
            used: 0,
            stems: FxHashMap::default(),
            locals: Vec::new(),
            scopes: 0,
            is_quoting: false,
            question: None,
            asking_functions: FxHashSet::default(),
            choice: choice::Choice::default(),
            acting_functions: FxHashSet::default(),
            has_subject: false,
            clock: 0,
            unnamed: None,
            lost: None,
            depth: 0,
            inexact: false,
            met_derivative: false,
            has_own_generators: false,
            has_inferred_ring: false,
            last_use: None,
            notes: Vec::new(),
        }
    }

    /// The number of variables of the current ring.
    pub fn width(&self) -> usize {
        self.rings[self.ring].variables.len()
    }

    /// Starts again, as `restart` does.
    pub fn forget(&mut self) {
        self.globals = FxHashMap::default();
        (self.ring, self.unnamed, self.has_subject) = (0, None, false);
        (self.used, self.question, self.lost) = (0, None, None);
    }

    pub fn note(&mut self, note: String) {
        /// More notes than this would bury the answer.
        const MOST: usize = 5;
        if self.notes.len() < MOST && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}
