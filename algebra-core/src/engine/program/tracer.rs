//! Learning: a prime field that records what is computed in it.

use std::cell::RefCell;

use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::tape::{INVERSE, Input, Tape};
use crate::{Field, Integer, PrimeField, Rational, Residue, Result, Ring};

/// The field of rational functions Q(t), seen at one random prime and one random point.
///
/// Each operation is computed at that sample and written down. A value that is zero at the sample
/// is taken to be zero everywhere, so branches on zero become one straight-line program.
#[derive(Debug)]
pub struct Tracer {
    field: PrimeField,
    tape: RefCell<Tape>,
    /// The integers that are on the tape already.
    small: RefCell<FxHashMap<i64, Traced>>,
}

/// An element of a [`Tracer`]: its value at the sample, and the instruction that made it.
#[derive(Clone, Copy, Debug)]
pub struct Traced {
    pub(crate) value: Residue,
    pub(crate) node: u32,
}

impl PartialEq for Traced {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

/// The first instructions are these constants.
const ZERO: u32 = 0;
const ONE: u32 = 1;
const MINUS_ONE: u32 = 2;

impl Tracer {
    pub(crate) fn new(field: PrimeField) -> Self {
        let mut tape = Tape::default();
        for k in [0, 1, -1] {
            tape.input(Input::Constant(k.into()));
        }

        let constant = |(k, node)| (k, Traced { value: field.integer(k), node });
        let small = [(0, ZERO), (1, ONE), (-1, MINUS_ONE)].into_iter().map(constant).collect();
        Self { field, tape: RefCell::new(tape), small: RefCell::new(small) }
    }

    pub(crate) fn input(&self, input: Input, value: Residue) -> Traced {
        Traced { value, node: self.tape.borrow_mut().input(input) }
    }

    /// In characteristic p, an element of the field of samples as a constant.
    #[doc(hidden)]
    pub fn constant(&self, value: Residue) -> Traced {
        match self.field.lift(&value) {
            Some(integer) => self.integer(integer),
            None => self.input(Input::Element(value), value),
        }
    }

    pub(crate) fn into_tape(self) -> Tape {
        self.tape.into_inner()
    }

    fn big(&self, integer: &Integer) -> Traced {
        match integer.to_i64() {
            Some(small) => self.integer(small),
            None => self.input(Input::Constant(integer.clone()), self.field.reduce(integer)),
        }
    }

    /// Records that `value` is the sum of the products of `pairs`, none of which is zero.
    #[inline]
    fn record(&self, value: Residue, pairs: &[[u32; 2]]) -> Traced {
        let node = match *pairs {
            _ if self.field.is_zero(&value) => ZERO,
            _ if value == self.field.one() => ONE,
            [[ONE, node]] | [[node, ONE]] => node,
            _ => self.tape.borrow_mut().push(pairs.len() as u32, pairs),
        };
        Traced { value, node }
    }
}

impl Ring for Tracer {
    type Element = Traced;

    fn finite_field(&self) -> Option<&PrimeField> {
        self.field.finite_field()
    }

    fn integer(&self, value: i64) -> Traced {
        let record = || self.input(Input::Constant(value.into()), self.field.integer(value));
        *self.small.borrow_mut().entry(value).or_insert_with(record)
    }

    fn rational(&self, value: &Rational) -> Result<Traced> {
        let numerator = self.big(value.numer());
        if value.denom().is_one() {
            Ok(numerator)
        } else {
            self.div(&numerator, &self.big(value.denom()))
        }
    }

    #[inline]
    fn zero(&self) -> Traced {
        Traced { value: self.field.zero(), node: ZERO }
    }

    #[inline]
    fn one(&self) -> Traced {
        Traced { value: self.field.one(), node: ONE }
    }

    #[inline]
    fn is_zero(&self, a: &Traced) -> bool {
        self.field.is_zero(&a.value)
    }

    #[inline]
    fn add(&self, a: &Traced, b: &Traced) -> Traced {
        match (a.node, b.node) {
            (ZERO, _) => *b,
            (_, ZERO) => *a,
            _ => self.record(self.field.add(&a.value, &b.value), &[[a.node, ONE], [b.node, ONE]]),
        }
    }

    #[inline]
    fn sub(&self, a: &Traced, b: &Traced) -> Traced {
        let difference = self.field.sub(&a.value, &b.value);
        match b.node {
            ZERO => *a,
            _ => self.record(difference, &[[a.node, ONE], [b.node, MINUS_ONE]]),
        }
    }

    #[inline]
    fn neg(&self, a: &Traced) -> Traced {
        self.record(self.field.neg(&a.value), &[[a.node, MINUS_ONE]])
    }

    #[inline]
    fn mul(&self, a: &Traced, b: &Traced) -> Traced {
        self.record(self.field.mul(&a.value, &b.value), &[[a.node, b.node]])
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Traced, &'a Traced)>) -> Traced {
        let mut nodes: SmallVec<[[u32; 2]; 64]> = SmallVec::new();
        let live = pairs.into_iter().filter(|(a, b)| a.node != ZERO && b.node != ZERO);
        let value = self.field.dot(live.map(|(a, b)| {
            nodes.push([a.node, b.node]);
            (&a.value, &b.value)
        }));
        self.record(value, &nodes)
    }
}

impl Field for Tracer {
    fn inverse(&self, a: &Traced) -> Result<Traced> {
        if a.value == self.field.neg(&self.field.one()) {
            return Ok(Traced { node: MINUS_ONE, ..*a });
        } else if a.node == ONE {
            return Ok(*a);
        }
        let value = self.field.inverse(&a.value)?;
        Ok(Traced { value, node: self.tape.borrow_mut().push(INVERSE, &[[a.node; 2]]) })
    }

    fn probe_key(&self) -> Option<u64> {
        self.field.probe_key()
    }

    fn scattered(&self, word: u64) -> Traced {
        self.constant(self.field.scattered(word))
    }
}
