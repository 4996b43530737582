//! The unknowns of one step of [integration](super::Integration), and linear forms in them.

use super::MonomialTable;
use crate::Field;
use crate::linear::SparseVector;
use crate::sort::sort_indices;

/// In place of the number of a monomial or of a column.
pub(super) const NONE: usize = usize::MAX;

/// What is known of one monomial.
pub(super) struct Node<E> {
    /// `(j, Λ_j(monomial))` where that is not zero: the monomial's normal form.
    pub(super) values: SparseVector<E>,
    pub(super) in_staircase: bool,
    /// The products with each variable, where they have been looked up.
    pub(super) multiples: Vec<usize>,
}

/// Two monomials, each with a variable, that have the same product.
pub(super) type Sides = [(usize, usize); 2];

/// The unknowns of one step.
pub(super) struct Border {
    /// In increasing order.
    pub(super) monomials: Vec<usize>,
    /// The place in `monomials` of each monomial of the table.
    pub(super) columns: Vec<usize>,
    /// The place of `y_i b_j`, at `j * variables + i`.
    products: Vec<usize>,
    variables: usize,
}

impl Border {
    /// Those of the `candidates` that lie outside the staircase. They must hold its products with
    /// the variables, and are fast to sort where they are in order.
    pub(super) fn new<E>(
        table: &MonomialTable,
        nodes: &[Node<E>],
        [staircase, candidates]: [&[usize]; 2],
        variables: usize,
    ) -> Self {
        let products = staircase.iter().flat_map(|&b| &nodes[b].multiples);
        let outside = |monomial: &usize| !nodes[*monomial].in_staircase;
        let mut monomials: Vec<usize> = candidates.iter().copied().filter(outside).collect();
        sort_indices(&mut monomials, &|a, b| table[a].cmp(&table[b]));
        monomials.dedup();
        let mut columns = vec![NONE; nodes.len()];
        for (column, &monomial) in monomials.iter().enumerate() {
            columns[monomial] = column;
        }
        let products = products.map(|&monomial| columns[monomial]).collect();
        Self { monomials, columns, products, variables }
    }

    /// `Λ(y_variable * monomial)` as a linear form in the unknowns.
    pub(super) fn shifted<'a, E>(
        &'a self,
        monomial: &'a Node<E>,
        variable: usize,
    ) -> impl Iterator<Item = (usize, &'a E)> {
        let column = move |j: usize| self.products[j * self.variables + variable];
        let values = monomial.values.iter();
        values.map(move |(j, c)| (column(*j), c)).filter(|&(column, _)| column != NONE)
    }

    /// The condition that `Λ` has the same value on both sides.
    pub(super) fn commutation_row<K: Field>(
        &self,
        field: &K,
        nodes: &[Node<K::Element>],
        &[(first, k), (second, i)]: &Sides,
    ) -> SparseVector<K::Element> {
        let mut row = Vec::with_capacity(nodes[first].values.len() + nodes[second].values.len());
        row.extend(self.shifted(&nodes[first], k).map(|(column, c)| (column, field.neg(c))));
        row.extend(self.shifted(&nodes[second], i).map(|(column, c)| (column, c.clone())));
        row
    }

    pub(super) fn contains(&self, monomial: usize) -> bool {
        self.columns.get(monomial).is_some_and(|&column| column != NONE)
    }
}
