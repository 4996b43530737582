//! Monomials as a few machine words.
//!
//! Each word holds several lanes: the degree of a block, an exponent, or the row. They are laid
//! out so that comparing words compares monomials, and adding words multiplies them. The top bit
//! of each lane stays clear; it shows overflow, and lets one subtraction test all lanes for
//! divisibility (Bachmann and Schönemann, 1998). The row is stored with its complement, so that
//! monomials in different rows never divide each other. An order that is not graded gets a hidden
//! variable, the smallest of all, with which polynomials can be made homogeneous.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use crate::groebner::MonomialOrder;
use crate::{Error, Monomial, Result};

/// The sizes of a lane in bits. A computation that overflows one starts again with the next.
const LANE_BITS: [u32; 2] = [16, 32];

/// One packed monomial.
pub type Words = SmallVec<[u64; 8]>;

#[derive(Clone, Copy, Debug, Default)]
struct Lane {
    word: usize,
    shift: u32,
}

/// The layout of the monomials of one free module in one order.
#[derive(Clone, Debug)]
pub struct Packing {
    /// The number of words of a monomial.
    pub words: usize,
    /// The top bit of every lane.
    pub guards: u64,
    /// Whether the order is that of [`Monomial`].
    pub native: bool,
    bits: u32,
    variables: Vec<Lane>,
    degrees: SmallVec<[Lane; 2]>,
    /// The lane and the weight of each variable of each block.
    blocks: Vec<Vec<(Lane, u64)>>,
    row: Option<Lane>,
    hidden: Option<Lane>,
    /// The monomial 1 of each row.
    units: Vec<u64>,
    /// The lanes of exponents, in which the smaller value makes the larger monomial.
    exponents: Words,
    /// All lanes but those of degrees.
    ungraded: Words,
}

/// The error of a degree that does not fit its lane.
pub fn overflow() -> Error {
    Error::Limit("a degree in a Gröbner basis passes the limit of 2^31".into())
}

/// Runs `compute` with narrow lanes, and again with wide ones if they overflow.
pub fn with_packing<T>(
    variables: usize,
    rank: usize,
    order: &MonomialOrder,
    mut compute: impl FnMut(Packing) -> Result<T>,
) -> Result<T> {
    let mut attempt = |bits| compute(Packing::new(variables, rank, order, bits)?);
    match attempt(LANE_BITS[0]) {
        Err(Error::Limit(_)) => attempt(LANE_BITS[1]),
        result => result,
    }
}

impl Packing {
    fn new(count: usize, rank: usize, order: &MonomialOrder, bits: u32) -> Result<Self> {
        if rank >> (bits - 1) != 0 {
            return Err(overflow());
        }
        let mut used = 0;
        let mut next = || {
            used += bits as usize;
            Lane { word: (used - 1) / 64, shift: (used.next_multiple_of(64) - used) as u32 }
        };
        let class = order.row_class(0).map(|_| next());
        let (mut variables, mut degrees) = (vec![Lane::default(); count], SmallVec::new());
        let (mut rows, mut hidden, mut blocks) = (None, None, Vec::new());
        let mut left = count;
        for block in order.partition(count)? {
            if !block.is_empty() || (count == 0 && blocks.is_empty()) {
                left -= block.len();
                degrees.push(next());
                hidden = (left == 0 && !order.is_graded(count)).then(&mut next);
                block.iter().rev().for_each(|&i| variables[i] = next());
                let weighted = block.iter().map(|&i| (variables[i], order.weight(i).into()));
                blocks.push(weighted.chain(hidden.map(|lane| (lane, 1))).collect());
            }
            if rank > 1 && rows.is_none() && order.early_rows {
                rows = Some((next(), next()));
            }
        }
        let rows = rows.or_else(|| (rank > 1).then(|| (next(), next())));
        let (words, full) = (used.div_ceil(64), u64::MAX >> (64 - bits));
        let (mut exponents, mut ungraded): (Words, Words) =
            (smallvec![0; words], smallvec![u64::MAX; words]);
        variables.iter().chain(&hidden).for_each(|v| exponents[v.word] |= full << v.shift);
        degrees.iter().for_each(|lane: &Lane| ungraded[lane.word] ^= full << lane.shift);
        let mut units = vec![0; words * rank.max(1)];
        for (row, unit) in units.chunks_exact_mut(words).enumerate() {
            let mut set =
                |lane: Lane, value: usize| unit[lane.word] |= (value as u64) << lane.shift;
            if let Some((lane, class)) = class.zip(order.row_class(row)) {
                set(lane, class);
            }
            if let Some((lane, complement)) = rows {
                set(lane, row);
                set(complement, rank - row);
            }
        }
        let (guards, row) = ((u64::MAX / full) << (bits - 1), rows.map(|(lane, _)| lane));
        let native = *order == MonomialOrder::grevlex();
        Ok(Self {
            words,
            guards,
            native,
            bits,
            variables,
            degrees,
            blocks,
            row,
            hidden,
            units,
            exponents,
            ungraded,
        })
    }

    #[inline]
    fn get(&self, monomial: &[u64], lane: Lane) -> u64 {
        monomial[lane.word] >> lane.shift & (u64::MAX >> (64 - self.bits))
    }

    /// Appends the words of a monomial.
    pub fn pack(&self, monomial: &Monomial, out: &mut Vec<u64>) -> Result<()> {
        let unit = self.units.get(monomial.row() * self.words..(monomial.row() + 1) * self.words);
        let Some(unit) = unit.filter(|_| monomial.variables() == self.variables.len()) else {
            return Err(Error::Invalid("a polynomial does not lie in the free module".into()));
        };
        let start = out.len();
        out.extend(unit.iter().copied());
        let packed = &mut out[start..];
        for (variable, exponent) in monomial.factors() {
            let lane = self.variables[variable];
            packed[lane.word] |= u64::from(exponent) << lane.shift;
        }
        if !self.fits(monomial.degree().into()) {
            return Err(overflow());
        } else if !self.native {
            return self.regrade(packed);
        }
        packed[0] |= u64::from(monomial.degree()) << self.degrees[0].shift;
        Ok(())
    }

    pub fn unpack(&self, monomial: &[u64]) -> Monomial {
        Monomial::new(self.variables.iter().map(|&lane| self.get(monomial, lane) as u32))
            .in_row(self.row(monomial))
    }

    #[inline]
    pub fn row(&self, monomial: &[u64]) -> usize {
        self.row.map_or(0, |lane| self.get(monomial, lane) as usize)
    }

    pub fn is_ideal(&self) -> bool {
        self.row.is_none()
    }

    /// The weighted degree.
    #[inline]
    pub fn degree(&self, monomial: &[u64]) -> u64 {
        self.degrees.iter().map(|&lane| self.get(monomial, lane)).sum()
    }

    /// The hidden variable as a monomial, if there is one.
    pub fn hidden_variable(&self) -> Option<Words> {
        let mut monomial: Words = smallvec![0; self.words];
        for lane in [self.hidden?, *self.degrees.last()?] {
            monomial[lane.word] |= 1 << lane.shift;
        }
        Some(monomial)
    }

    #[inline]
    pub fn hidden_exponent(&self, monomial: &[u64]) -> u64 {
        self.hidden.map_or(0, |lane| self.get(monomial, lane))
    }

    /// Whether every lane can hold this value.
    pub fn fits(&self, degree: u64) -> bool {
        degree >> (self.bits - 1) == 0
    }

    /// The first two words as a number that grows with the monomial.
    #[inline]
    pub fn key(&self, monomial: &[u64]) -> (u64, u64) {
        let word = |k: usize| monomial.get(k).map_or(0, |word| word ^ self.exponents[k]);
        (word(0), word(1))
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let differing = a.iter().zip(b).zip(&self.exponents).find(|((a, b), _)| a != b);
        differing.map_or(Ordering::Equal, |((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)))
    }

    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        let guards = self.guards;
        a.iter().zip(b).fold(guards, |kept, (a, b)| kept & ((b | guards) - a)) == guards
    }

    /// The larger value in each lane.
    #[inline]
    pub fn max(&self, a: u64, b: u64) -> u64 {
        let larger = ((a | self.guards) - b) & self.guards;
        let from_a = larger - (larger >> (self.bits - 1));
        a & from_a | b & !from_a
    }

    /// The monomial with its degrees cleared. On such monomials [`max`](Self::max) is the lcm.
    #[inline]
    pub fn ungraded<'a>(&'a self, monomial: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        monomial.iter().zip(&self.ungraded).map(|(word, mask)| word & mask)
    }

    /// Fills in the degrees of an [`ungraded`](Self::ungraded) monomial.
    pub fn regrade(&self, monomial: &mut [u64]) -> Result<()> {
        for (lane, block) in self.degrees.iter().zip(&self.blocks) {
            let degree: u64 = block
                .iter()
                .map(|&(lane, w)| w * self.get(monomial, lane))
                .fold(0, u64::saturating_add);
            if !self.fits(degree) {
                return Err(overflow());
            }
            monomial[lane.word] |= degree << lane.shift;
        }
        Ok(())
    }

    /// One bit for each lane and some powers of two, set where the lane reaches the power. The
    /// bits of a divisor are among those of its multiples.
    #[inline]
    pub fn signature(&self, monomial: &[u64]) -> u64 {
        let ones = self.guards >> (self.bits - 1);
        let levels = (self.bits / self.words as u32).clamp(1, self.bits / 2);
        let mut signature = 0u64;
        for word in monomial {
            for level in 0..levels {
                let reached = ((word | self.guards) - (ones << level)) & self.guards;
                signature = signature.rotate_right(1) | reached;
            }
        }
        signature
    }
}
