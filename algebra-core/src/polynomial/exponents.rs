//! The storage of an exponent vector: whole in few variables, and by its factors in many.
//!
//! So the cost of a monomial does not grow with the variables that it lacks.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

/// Up to this many variables, every exponent has its place.
const DENSE: usize = 10;

/// The variables that occur, in increasing order, each with its exponent.
type Factors = SmallVec<[(u32, u32); 4]>;

/// The number of variables decides the form, so equal vectors are stored alike.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Exponents {
    /// The places beyond the variables hold 0.
    Dense {
        variables: u32,
        all: [u32; DENSE],
    },
    Sparse {
        variables: u32,
        factors: Factors,
    },
}

use Exponents::{Dense, Sparse};

impl Exponents {
    #[inline]
    pub(super) fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        let (mut exponents, mut all) = (exponents.into_iter(), [0; DENSE]);
        for variables in 0..=DENSE {
            match exponents.next() {
                None => return Dense { variables: variables as u32, all },
                Some(exponent) if variables < DENSE => all[variables] = exponent,
                Some(exponent) => return Self::long(all, exponent, exponents),
            }
        }
        unreachable!("the last turn returns")
    }

    #[inline(never)]
    fn long(first: [u32; DENSE], next: u32, rest: impl Iterator<Item = u32>) -> Self {
        let (mut variables, mut factors) = (0, Factors::new());
        first.into_iter().chain([next]).chain(rest).for_each(|exponent| {
            if exponent > 0 {
                factors.push((variables, exponent));
            }
            variables += 1;
        });
        Sparse { variables, factors }
    }

    #[inline]
    pub(super) fn zero(variables: usize) -> Self {
        match variables {
            ..=DENSE => Dense { variables: variables as u32, all: [0; DENSE] },
            _ => Sparse { variables: variables as u32, factors: Factors::new() },
        }
    }

    #[inline]
    pub(super) fn variables(&self) -> usize {
        let (Dense { variables, .. } | Sparse { variables, .. }) = self;
        *variables as usize
    }

    /// 0 beyond the variables.
    #[inline]
    pub(super) fn get(&self, index: usize) -> u32 {
        match self {
            Dense { all, .. } => all.get(index).copied().unwrap_or(0),
            Sparse { factors, .. } => find(factors, index).map_or(0, |place| factors[place].1),
        }
    }

    /// Sets an exponent and returns the old one.
    #[inline]
    pub(super) fn replace(&mut self, index: usize, exponent: u32) -> u32 {
        assert!(index < self.variables(), "a monomial lacks the variable {index}");
        match self {
            Dense { all, .. } => std::mem::replace(&mut all[index], exponent),
            Sparse { factors, .. } => replace_factor(factors, index, exponent),
        }
    }

    #[inline]
    pub(super) fn factors(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + Clone + '_ {
        let (all, factors): (&[u32], &[(u32, u32)]) = match self {
            Dense { variables, all } => (&all[..*variables as usize], &[]),
            Sparse { factors, .. } => (&[], factors),
        };
        let dense = all.iter().copied().enumerate().filter(|&(_, e)| e > 0);
        dense.chain(factors.iter().map(|&(index, e)| (index as usize, e)))
    }

    #[inline]
    pub(super) fn sum(&self) -> u32 {
        match self {
            Dense { all, .. } => all.iter().sum(),
            Sparse { factors, .. } => factors.iter().map(|(_, e)| e).sum(),
        }
    }

    /// The exponent of each variable `k` at the place `indices[k]`, among this number of `variables`.
    #[inline]
    pub(super) fn embed(&self, variables: usize, indices: &[usize]) -> Self {
        let mut wider = Self::zero(variables);
        if let (Dense { all: from, .. }, Dense { all, .. }) = (self, &mut wider) {
            let places = &mut all[..variables];
            indices.iter().zip(from).for_each(|(&i, &e)| places[i] = e);
        } else {
            for (k, exponent) in self.factors().take_while(|&(k, _)| k < indices.len()) {
                wider.replace(indices[k], exponent);
            }
        }
        wider
    }

    /// Whether no exponent is above that of `other`.
    #[inline]
    pub(super) fn is_within(&self, other: &Self) -> bool {
        match (self, other) {
            (Dense { all: a, .. }, Dense { all: b, .. }) => {
                a.iter().zip(b).fold(true, |is_within, (a, b)| is_within & (a <= b))
            }
            _ => self.is_within_long(other),
        }
    }

    #[inline(never)]
    fn is_within_long(&self, other: &Self) -> bool {
        let (Sparse { factors: a, .. }, Sparse { factors: b, .. }) = (self, other) else {
            return self.factors().all(|(index, e)| e <= other.get(index));
        };
        let mut rest = b.iter();
        a.iter().all(|&(i, e)| rest.find(|b| b.0 >= i).is_some_and(|&(j, f)| i == j && e <= f))
    }

    /// Combines the exponents of each variable. Two zeros must give 0.
    #[inline]
    pub(super) fn zip(&self, other: &Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        match (self, other) {
            (&Dense { variables, all: ref a }, Dense { variables: same, all: b })
                if variables == *same =>
            {
                Dense { variables, all: std::array::from_fn(|i| combine(a[i], b[i])) }
            }
            _ => self.zip_long(other, combine),
        }
    }

    #[inline(never)]
    fn zip_long(&self, other: &Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        match (self, other) {
            (Sparse { variables, factors: a }, Sparse { variables: same, factors: b })
                if variables == same =>
            {
                Sparse { variables: *variables, factors: merge(a, b, combine) }
            }
            _ => Self::new((0..self.variables()).map(|i| combine(self.get(i), other.get(i)))),
        }
    }

    /// The lexicographic order that looks at the last variable first.
    #[inline]
    pub(super) fn cmp_from_end(&self, other: &Self) -> Ordering {
        let order = match (self, other) {
            (Dense { all: a, .. }, Dense { all: b, .. }) => words(a).rev().cmp(words(b).rev()),
            (Sparse { factors: a, .. }, Sparse { factors: b, .. }) => cmp_factors(a, b),
            _ => Ordering::Equal,
        };
        order.then(self.variables().cmp(&other.variables()))
    }
}

impl Clone for Exponents {
    #[inline]
    fn clone(&self) -> Self {
        match *self {
            Dense { variables, all } => Dense { variables, all },
            // A copy of the slice, where the derived clone would go element by element.
            Sparse { variables, ref factors } => {
                Sparse { variables, factors: Factors::from_slice(factors) }
            }
        }
    }
}

impl Hash for Exponents {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Dense { all, .. } => words(all).for_each(|word| state.write_u64(word)),
            Sparse { factors, .. } => {
                factors.iter().for_each(|&(i, e)| state.write_u64(word(i, e)))
            }
        }
    }
}

#[inline]
fn word(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

/// Two exponents at a time, the later one in the high half.
#[inline]
fn words(all: &[u32; DENSE]) -> impl DoubleEndedIterator<Item = u64> {
    all.as_chunks::<2>().0.iter().map(|&[low, high]| word(low, high))
}

#[inline(never)]
fn cmp_factors(a: &[(u32, u32)], b: &[(u32, u32)]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// The place of a variable among the factors, or where it belongs.
fn find(factors: &[(u32, u32)], index: usize) -> Result<usize, usize> {
    factors.binary_search_by_key(&index, |&(i, _)| i as usize)
}

fn replace_factor(factors: &mut Factors, index: usize, exponent: u32) -> u32 {
    match (find(factors, index), exponent) {
        (Ok(place), 0) => factors.remove(place).1,
        (Ok(place), _) => std::mem::replace(&mut factors[place].1, exponent),
        (Err(_), 0) => 0,
        (Err(place), _) => {
            factors.insert(place, (index as u32, exponent));
            0
        }
    }
}

fn merge(mut a: &[(u32, u32)], mut b: &[(u32, u32)], combine: impl Fn(u32, u32) -> u32) -> Factors {
    let take = |factors: &mut &[(u32, u32)], index: u32| match **factors {
        [(i, exponent), ref rest @ ..] if i == index => {
            *factors = rest;
            exponent
        }
        _ => 0,
    };
    let mut merged = Factors::new();
    while let Some(index) = a.first().into_iter().chain(b.first()).map(|&(i, _)| i).min() {
        let exponent = combine(take(&mut a, index), take(&mut b, index));
        if exponent > 0 {
            merged.push((index, exponent));
        }
    }
    merged
}
