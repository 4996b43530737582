//! Standard pairs of a quotient of monomial modules (Sturmfels, Trung and Vogel, 1995).
//!
//! For monomial modules M ⊂ N, a standard pair is a set y of variables with a monomial in them
//! that, once the other variables are put to 1, lies in N and not in M, but is moved into M by a
//! power of each variable of y. The pairs with the set y count the multiplicity of the associated
//! prime (y) of N/M. If M and N are initial modules, every associated prime of the original
//! quotient leaves pairs of its own codimension.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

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
            is_open: vec![true; ambient.variables()],
            row: 0,
            chosen: Vec::new(),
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
                vectors.each_ref().map(|all| Vec::from_iter(all.iter().map(|g| Divisor::new(g))));
            search.row = row;
            search.descend(&inner, &[outer])?;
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

    /// The monomials of the pairs with this set, among this number of `variables`, in increasing order.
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
    is_open: Vec<bool>,
    row: usize,
    /// The variables of the set so far, with their exponents.
    chosen: Vec<(usize, Range<u32>)>,
    found: BTreeMap<Vec<usize>, Vec<Cell>>,
    context: &'a Context,
}

/// A generator that divides the monomial as far as that is decided.
#[derive(Clone, Copy)]
struct Divisor<'a> {
    /// Up to the last that is not zero.
    exponents: &'a [u32],
    /// How many of its variables are not yet decided.
    open: usize,
}

impl<'a> Divisor<'a> {
    fn new(exponents: &'a [u32]) -> Self {
        Self { exponents, open: exponents.iter().filter(|&&e| e > 0).count() }
    }

    fn exponent(&self, variable: usize) -> u32 {
        self.exponents.get(variable).copied().unwrap_or(0)
    }
}

/// The divisors with one of these exponents in a variable, which is now decided.
fn narrow<'a>(
    divisors: &[Divisor<'a>],
    variable: usize,
    exponents: RangeInclusive<u32>,
) -> Vec<Divisor<'a>> {
    let mut kept = Vec::with_capacity(divisors.len());
    for g in divisors.iter().filter(|g| exponents.contains(&g.exponent(variable))) {
        kept.push(Divisor { open: g.open - usize::from(g.exponent(variable) > 0), ..*g });
    }
    kept
}

impl Search<'_> {
    /// The monomial must end with no divisor in `avoided`, and with one in each list of `needed`.
    fn descend(&mut self, avoided: &[Divisor], needed: &[Vec<Divisor>]) -> Result<()> {
        if needed.iter().any(Vec::is_empty) {
            return Ok(());
        }
        self.context.checkpoint()?;
        // The divisor that is hardest to avoid goes first, so that dead ends show early.
        let Some(nearest) = avoided.iter().min_by_key(|g| g.open) else {
            self.record();
            return Ok(());
        };
        let is_open = |&i: &usize| self.is_open[i] && nearest.exponents[i] > 0;
        let Some(next) = (0..nearest.exponents.len()).find(is_open) else { return Ok(()) };
        let unmet = || needed.iter().filter(|list| list.iter().all(|g| g.open > 0));
        let up_to = |most: u32| unmet().map(move |list| narrow(list, next, 0..=most));
        self.is_open[next] = false;
        if nearest.open > 1 {
            self.descend(&narrow(avoided, next, 0..=u32::MAX), &Vec::from_iter(up_to(u32::MAX)))?;
        }

        let top = avoided.iter().map(|g| g.exponent(next)).max().unwrap_or(0);
        let mut steps: Vec<u32> = vec![0, top];
        if top > 1 {
            let exponents = unmet().flatten().chain(avoided).map(|g| g.exponent(next));
            steps.extend(exponents.filter(|e| (1..top).contains(e)));
        }
        steps.sort_unstable();
        steps.dedup();
        for step in steps.windows(2) {
            let higher = narrow(avoided, next, step[1]..=top);
            let needed = Vec::from_iter(up_to(step[0]).chain([higher]));
            self.chosen.push((next, step[0]..step[1]));
            self.descend(&narrow(avoided, next, 0..=step[0]), &needed)?;
            self.chosen.pop();
        }
        self.is_open[next] = true;
        Ok(())
    }

    /// Keeps the cell that is chosen, with every open variable put to 1.
    fn record(&mut self) {
        let mut chosen = self.chosen.clone();
        chosen.sort_unstable_by_key(|(variable, _)| *variable);
        let (set, ranges) = chosen.into_iter().unzip();
        self.found.entry(set).or_default().push(Cell { row: self.row, ranges });
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::Submodule;
    use rand::RngExt;

    use super::*;

    #[test]
    fn the_pairs_are_those_of_the_definition() {
        let (context, variables, bound) = (Context::new(), 5, 3u32);
        let mut random = context.random("test");
        let ambient: Submodule = Submodule::ideal(variables, []);
        for round in 0..60 {
            let mut draw = |count: usize| {
                let mut exponent = |_| random.random_range(0..=2 * bound).saturating_sub(bound);
                Vec::from_iter((0..count).map(|_| Monomial::new((0..variables).map(&mut exponent))))
            };
            let inner = draw(round % 10);
            let more = if round % 3 == 0 { vec![Monomial::one(variables)] } else { draw(3) };
            let outer = [inner.clone(), more].concat();
            let pairs = StandardPairs::of_monomials(&ambient, [&inner, &outer], &context).unwrap();
            for mask in 0..1 << variables {
                let set = Vec::from_iter((0..variables).filter(|i| mask >> i & 1 == 1));
                let lies_in = |module: &[Monomial], m: &Monomial| {
                    module.iter().any(|g| set.iter().all(|&i| g.exponent(i) <= m.exponent(i)))
                };
                let monomial = |code: u32| {
                    let digits = set.iter().zip((0..).map(|k| code / bound.pow(k) % bound));
                    digits.fold(Monomial::one(variables), |m, (&i, e)| m.with_exponent(i, e))
                };
                let is_pair = |m: &Monomial| {
                    let mut raised = set.iter().map(|&i| m.clone().with_exponent(i, bound));
                    lies_in(&outer, m) && !lies_in(&inner, m) && raised.all(|m| lies_in(&inner, &m))
                };
                let all = (0..bound.pow(set.len() as u32)).map(monomial);
                let mut expected = Vec::from_iter(all.filter(is_pair));
                expected.sort_unstable();
                assert_eq!(pairs.monomials(&set, variables), expected);
                assert_eq!(pairs.sets().any(|other| other == set), !expected.is_empty());
            }
        }
    }
}
