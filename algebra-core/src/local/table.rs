//! Small numbers for monomials.

use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::Monomial;

/// Numbers monomials from 0 as they are met, so that data on them can be kept in arrays.
#[derive(Clone, Debug, Default)]
pub struct MonomialTable {
    /// The [`print`] and the number of each, so that growing reads no monomial.
    numbers: HashTable<(u32, u32)>,
    monomials: Vec<Monomial>,
}

impl MonomialTable {
    /// The number of a monomial, which gets the next one if it is new.
    pub fn insert(&mut self, monomial: Monomial) -> usize {
        let own = print(&monomial);
        self.find(own, &monomial).unwrap_or_else(|| {
            let number = self.monomials.len();
            self.numbers.insert_unique(hash(own), (own, number as u32), |&(own, _)| hash(own));
            self.monomials.push(monomial);
            number
        })
    }

    /// Numbers some monomials, and every divisor of those that are new.
    pub fn insert_with_divisors<'a>(&mut self, monomials: impl IntoIterator<Item = &'a Monomial>) {
        let mut next = self.monomials.len();
        for monomial in monomials {
            self.insert(monomial.clone());
        }
        while let Some(monomial) = self.monomials.get(next).cloned() {
            for divisor in monomial.factors().filter_map(|(i, _)| monomial.over_variable(i)) {
                self.insert(divisor);
            }
            next += 1;
        }
    }

    /// The number of a monomial, if it has one.
    pub fn get(&self, monomial: &Monomial) -> Option<usize> {
        self.find(print(monomial), monomial)
    }

    /// The monomials, by number.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    #[inline]
    fn find(&self, print: u32, monomial: &Monomial) -> Option<usize> {
        let is_it =
            |&(other, number): &(u32, u32)| other == print && self[number as usize] == *monomial;
        self.numbers.find(hash(print), is_it).map(|&(_, number)| number as usize)
    }
}

#[inline]
fn print(monomial: &Monomial) -> u32 {
    let bits = FxBuildHasher.hash_one(monomial);
    (bits ^ bits >> 32) as u32
}

/// The table reads the lowest and the highest bits of a hash.
#[inline]
fn hash(print: u32) -> u64 {
    u64::from(print) << 32 | u64::from(print)
}

impl Index<usize> for MonomialTable {
    type Output = Monomial;

    fn index(&self, number: usize) -> &Monomial {
        &self.monomials[number]
    }
}
