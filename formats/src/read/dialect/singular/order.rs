//! Monomial orders, as far as they change the meaning of a script: which terms lead, what the
//! degree is, and whether the ring is local.

use std::cmp::Ordering;

use noetherian_algebra_core::Monomial;

use crate::read::error::{Outcome, refuse};

/// Monomials are compared by one weighted degree after another.
#[derive(Clone, Default)]
pub(super) struct Order {
    /// Each has variables with their weights.
    degrees: Vec<Vec<(usize, i64)>>,
    /// The number of variables that the blocks so far cover.
    pub covered: usize,
    /// Whether Singular's degree may differ from the total degree.
    pub is_weighted: bool,
}

impl Order {
    /// Adds a block such as `dp(3)` or `ws(1,2)`. One without a size takes the `left` variables.
    pub fn push(&mut self, name: &str, numbers: &[i64], left: usize) -> Outcome<()> {
        let is_weighted = matches!(name, "wp" | "Wp" | "ws" | "Ws" | "a" | "M");
        let size = match (name, numbers) {
            ("c" | "C" | "L", _) => return Ok(()),
            ("M", _) => numbers.len().isqrt(),
            (_, []) if !is_weighted => left,
            (_, &[size]) if !is_weighted => usize::try_from(size).unwrap_or(0),
            _ => numbers.len(),
        };
        if size == 0 || size > left {
            return refuse("the order does not fit the number of variables");
        }
        let block = self.covered..self.covered + size;
        let sign = if name.ends_with('s') { -1 } else { 1 };
        let weight = |i: usize| if is_weighted { numbers[i - block.start] } else { 1 };
        let degree = block.clone().map(|i| (i, sign * weight(i))).collect();
        let each = |sign| block.clone().map(move |i| vec![(i, sign)]);
        match name {
            "lp" | "ls" => self.degrees.extend(each(sign)),
            "rp" => self.degrees.extend(each(1).rev()),
            "dp" | "ds" | "wp" | "ws" => {
                self.degrees.extend([degree].into_iter().chain(each(-1).rev()));
            }
            "Dp" | "Ds" | "Wp" | "Ws" => self.degrees.extend([degree].into_iter().chain(each(1))),
            "a" => self.degrees.push(degree),
            "M" => {
                let row = |weights: &[i64]| block.clone().zip(weights.to_vec()).collect();
                self.degrees.extend(numbers.chunks(size).map(row));
            }
            _ => return refuse(format!("the order `{name:.20}` is not supported")),
        }
        self.is_weighted |= is_weighted || self.covered > 0;
        self.covered += if name == "a" { 0 } else { size };
        Ok(())
    }

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let gap = |&(i, weight): &(usize, i64)| {
            weight * (i64::from(a.exponent(i)) - i64::from(b.exponent(i)))
        };
        let mut gaps = self.degrees.iter().map(|degree| degree.iter().map(gap).sum::<i64>());
        gaps.find(|&gap| gap != 0).unwrap_or(0).cmp(&0)
    }

    /// The number of variables that are less than 1.
    pub fn local_variables(&self) -> usize {
        let mut signs = vec![0; self.covered];
        for &(i, weight) in self.degrees.iter().flatten() {
            if signs[i] == 0 {
                signs[i] = weight;
            }
        }
        signs.iter().filter(|&&sign| sign < 0).count()
    }
}
