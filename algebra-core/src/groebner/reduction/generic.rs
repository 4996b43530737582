//! Row reduction over any field, with one [`dot`](crate::Ring::dot) for each column reached.

use super::frontier::Frontier;
use super::{Kernel, Pivots, Row, SparseRow};
use crate::Field;

/// The end of a list of products.
const END: u32 = u32::MAX;

/// A product that waits to be added to a column.
struct Product<'a, E> {
    /// The place of the multiplier; that of the row itself is 0.
    multiplier: u32,
    value: &'a E,
    next: u32,
}

pub struct DotKernel<'a, K> {
    field: &'a K,
    frontier: Frontier,
    /// For each column, the latest of its products.
    heads: Vec<u32>,
}

impl<'a, K> DotKernel<'a, K> {
    pub fn new(field: &'a K) -> Self {
        Self { field, frontier: Frontier::default(), heads: Vec::new() }
    }

    fn defer<'r, E>(&mut self, row: &Row<'r, E>, multiplier: usize, all: &mut Vec<Product<'r, E>>) {
        self.frontier.mark(row.columns);
        for (column, value) in row.entries() {
            let next = std::mem::replace(&mut self.heads[column], all.len() as u32);
            all.push(Product { multiplier: multiplier as u32, value, next });
        }
    }
}

impl<K: Field> Kernel<K::Element> for DotKernel<'_, K> {
    fn reduce(
        &mut self,
        row: &Row<K::Element>,
        pivots: &Pivots<K::Element>,
    ) -> SparseRow<K::Element> {
        let field = self.field;
        self.frontier.start(pivots.by_column.len());
        self.heads.resize(pivots.by_column.len(), END);
        let (mut multipliers, mut products) = (vec![field.one()], Vec::new());
        let mut remainder = SparseRow::new();
        self.defer(row, 0, &mut products);
        while let Some(column) = self.frontier.pop() {
            let head = std::mem::replace(&mut self.heads[column], END);
            let Some(first) = products.get(head as usize) else { continue };
            let tail = pivots.tail(column);
            if tail.as_ref().is_some_and(|tail| tail.columns.is_empty()) {
                continue;
            }
            let list = std::iter::successors(Some(first), |p| products.get(p.next as usize));
            let value = match first.multiplier {
                0 => first.value.clone(),
                _ => field.dot(list.map(|p| (&multipliers[p.multiplier as usize], p.value))),
            };
            match tail {
                _ if field.is_zero(&value) => {}
                None => remainder.push(column, value),
                Some(tail) => {
                    self.defer(&tail, multipliers.len(), &mut products);
                    multipliers.push(field.neg(&value));
                }
            }
        }
        remainder
    }
}
