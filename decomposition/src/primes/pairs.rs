//! Standard pairs of a quotient of monomial modules (Sturmfels, Trung and Vogel, 1995).
//!
//! For monomial modules M ⊂ N, a standard pair is a set y of variables with a monomial in them
//! that, once the other variables are put to 1, lies in N and not in M, but is moved into M by a
//! power of each variable of y. The pairs with the set y count the multiplicity of the associated
//! prime (y) of N/M. If M and N are initial modules, every associated prime of the original
//! quotient leaves pairs of its own codimension.

use std::collections::BTreeMap;
use std::ops::Range;

use noetherian_algebra_core::{Context, Ideal, Monomial, Result};

use super::Subquotient;

/// A box of monomials in one row: a range of exponents for each variable of a set.
struct Cell {
    row: usize,
    ranges: Vec<Range<u32>>,
}

/// The standard pairs of the initial modules of a subquotient, by their sets of variables.
pub(crate) struct StandardPairs {
    cells: BTreeMap<Vec<usize>, Vec<Cell>>,
}

impl StandardPairs {
    pub(crate) fn new<E>(quotient: &Subquotient<E>, context: &Context) -> Result<Self> {
        let leading = [quotient.inner, quotient.outer].map(|basis| basis.leading_monomials());
        Self::of_monomials(quotient.inner, leading, context)
    }

    /// The pairs for the generators of an inner and an outer module, in the free module of `ambient`.
    pub(crate) fn of_monomials(
        ambient: &impl Ideal,
        generators: [&[Monomial]; 2],
        context: &Context,
    ) -> Result<Self> {
        let mut search = Search {
            variables: ambient.variables(),
            row: 0,
            set: Vec::new(),
            ranges: Vec::new(),
            found: BTreeMap::new(),
            context,
        };
        for row in 0..ambient.rank() {
            let vectors = generators.map(|monomials| {
                let own = monomials.iter().filter(|m| m.row() == row);
                Vec::from_iter(own.map(|m| {
                    let end = m.factors().next_back().map_or(0, |(last, _)| last + 1);
                    Vec::from_iter(m.exponents().take(end))
                }))
            });
            let [inner, outer] =
                vectors.each_ref().map(|all| all.iter().map(Vec::as_slice).collect());
            search.row = row;
            search.descend(0, &inner, &[outer])?;
        }
        Ok(Self { cells: search.found })
    }

    /// The sets of variables that have pairs.
    pub(crate) fn sets(&self) -> impl Iterator<Item = &[usize]> {
        self.cells.keys().map(Vec::as_slice)
    }

    /// The size of the smallest set, unless the subquotient is zero.
    pub(crate) fn codimension(&self) -> Option<usize> {
        self.sets().map(<[usize]>::len).min()
    }

    /// The smallest sets with their numbers of pairs: the cycle of the top dimension.
    pub(crate) fn top_cycle(&self) -> BTreeMap<Vec<usize>, usize> {
        let least = self.codimension();
        let top = self.sets().filter(|set| Some(set.len()) == least);
        top.map(|set| (set.to_vec(), self.count(set))).collect()
    }

    /// Whether all sets have the same size.
    pub(crate) fn is_unmixed(&self) -> bool {
        self.sets().zip(self.sets().skip(1)).all(|(a, b)| a.len() == b.len())
    }

    /// The number of pairs with this set. It saturates at `usize::MAX`.
    pub(crate) fn count(&self, set: &[usize]) -> usize {
        let size = |cell: &Cell| cell.ranges.iter().map(Range::len).fold(1, usize::saturating_mul);
        self.cells.get(set).into_iter().flatten().map(size).fold(0, usize::saturating_add)
    }

    /// The monomials of the pairs with this set, among so many variables, in increasing order.
    pub(crate) fn monomials(&self, set: &[usize], variables: usize) -> Vec<Monomial> {
        let mut all = Vec::new();
        for cell in self.cells.get(set).into_iter().flatten() {
            let mut monomials = vec![Monomial::one(variables).in_row(cell.row)];
            for (&variable, range) in set.iter().zip(&cell.ranges) {
                let raise =
                    |m: Monomial| range.clone().map(move |e| m.clone().with_exponent(variable, e));
                monomials = monomials.into_iter().flat_map(raise).collect();
            }
            all.extend(monomials);
        }
        all.sort_unstable();
        all
    }
}

/// Decides variable by variable whether it is in the set, and with which exponents.
struct Search<'a> {
    variables: usize,
    row: usize,
    set: Vec<usize>,
    ranges: Vec<Range<u32>>,
    found: BTreeMap<Vec<usize>, Vec<Cell>>,
    context: &'a Context,
}

/// The generators that divide the monomial as far as it is decided, by their exponents up to the
/// last that is not zero.
type Divisors<'a> = Vec<&'a [u32]>;

impl Search<'_> {
    /// The monomial must end with no divisor in `avoided`, and with one in each list of `needed`.
    fn descend(&mut self, next: usize, avoided: &Divisors, needed: &[Divisors]) -> Result<()> {
        let is_decided = |g: &&[u32]| g.len() <= next;
        let exponent = |g: &&[u32]| g.get(next).copied().unwrap_or(0);
        if needed.iter().any(Vec::is_empty) || avoided.iter().any(is_decided) {
            return Ok(());
        }
        if next == self.variables {
            let cell = Cell { row: self.row, ranges: self.ranges.clone() };
            self.found.entry(self.set.clone()).or_default().push(cell);
            return self.context.checkpoint();
        }
        self.descend(next + 1, avoided, needed)?;

        let top = avoided.iter().map(exponent).max().unwrap_or(0);
        let mut steps: Vec<u32> = vec![0, top];
        if top > 1 {
            let exponents = needed.iter().flatten().chain(avoided).map(exponent);
            steps.extend(exponents.filter(|e| (1..top).contains(e)));
        }
        steps.sort_unstable();
        steps.dedup();
        self.set.push(next);
        for step in steps.windows(2) {
            let divides = |g: &&[u32]| exponent(g) <= step[0];
            let (avoided, higher) = avoided.iter().copied().partition(divides);
            let open = needed.iter().filter(|list| !list.iter().any(is_decided));
            let narrowed = open.map(|list| list.iter().copied().filter(divides).collect());
            let needed: Vec<Divisors> = narrowed.chain([higher]).collect();
            self.ranges.push(step[0]..step[1]);
            self.descend(next + 1, &avoided, &needed)?;
            self.ranges.pop();
        }
        self.set.pop();
        Ok(())
    }
}
