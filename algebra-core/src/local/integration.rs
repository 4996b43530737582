//! The dual space at the origin, one order at a time.
//!
//! A functional of order d lies in the dual space exactly when it kills the generators and all its
//! derivatives lie in the part of order d - 1 (Mourrain, "Isolated points, duality and residues",
//! 1997). Let the basis `Λ_j` found so far be dual to the monomials `b_j`, the staircase. A new
//! functional `Λ` can be taken to vanish on the staircase, and then
//!
//! ```text
//! Λ(y_i g) = Σ_j Λ_j(g) Λ(y_i b_j)
//! ```
//!
//! shows that it is fixed by its values on the border, the monomials `y_i b_j` outside the
//! staircase. Those values are the only unknowns. They must give `Λ(y_i y_k b_j)` the same value
//! both ways, and `Λ(f) = 0` for each generator.

use super::MonomialTable;
use super::border::{Border, NONE, Node, Sides};
use crate::linear::{Echelon, Kernel, PendingSums, SparseVector};
use crate::sort::sort_indices;
use crate::{Context, Error, Field, Ideal, Monomial, Polynomial, Result};

/// A number that the dimension of a finite dual space cannot pass.
///
/// For an ideal this is Bézout's bound. A module is a quotient of k copies of the ring modulo
/// its maximal minors, where k is its rank.
pub fn multiplicity_bound(ideal: &impl Ideal) -> usize {
    let degree = ideal.generators().iter().map(Polynomial::degree).max().unwrap_or(0) as usize;
    (degree * ideal.rank()).saturating_pow(ideal.variables() as u32).saturating_mul(ideal.rank())
}

/// Mourrain's integration method for the dual space of an ideal or module at the origin.
///
/// The field must be exact, and of characteristic zero or of word size.
pub struct Integration<'k, K: Field> {
    field: &'k K,
    variables: usize,
    bound: usize,
    /// Off the border, functionals are evaluated on monomials below this degree alone.
    horizon: u32,
    table: MonomialTable,
    /// What is known of each monomial of the table.
    nodes: Vec<Node<K::Element>>,
    /// The units of the free module.
    units: Vec<usize>,
    /// The leading monomial of each functional.
    staircase: Vec<usize>,
    /// The last border, or at first the units, and then the products of each newer leading monomial.
    candidates: Vec<usize>,
    generators: Vec<Generator<K::Element>>,
}

/// A generator as `constant + Σ y_i quotient_i`.
struct Generator<E> {
    constant: SparseVector<E>,
    /// Each variable with the terms of its quotient.
    quotients: Vec<(usize, SparseVector<E>)>,
    /// `(y_i b_j, Λ_j(quotient_i))`, for the first `known` functionals.
    row: SparseVector<E>,
    known: usize,
}

impl<'k, K: Field> Integration<'k, K> {
    /// The start, with no functionals.
    pub fn new(field: &'k K, ideal: &impl Ideal<Coefficient = K::Element>) -> Self {
        let mut this = Self {
            field,
            variables: ideal.variables(),
            bound: multiplicity_bound(ideal),
            horizon: u32::MAX,
            table: MonomialTable::default(),
            nodes: Vec::new(),
            units: Vec::new(),
            staircase: Vec::new(),
            candidates: Vec::new(),
            generators: Vec::new(),
        };
        let unit = |row: usize| Monomial::one(ideal.variables()).in_row(row);
        this.units = (0..ideal.rank()).map(|row| this.number(unit(row))).collect();
        this.candidates = this.units.clone();
        this.generators = ideal.generators().iter().map(|f| this.split(f)).collect();
        this
    }

    /// Goes on from a part of the dual space that is closed under derivatives, given by its
    /// reduced echelon basis.
    pub fn resume(
        field: &'k K,
        ideal: &impl Ideal<Coefficient = K::Element>,
        basis: &[Polynomial<K::Element>],
    ) -> Self {
        let mut this = Self::new(field, ideal);
        for functional in basis {
            let values: SparseVector<K::Element> = functional
                .terms()
                .iter()
                .map(|(m, c)| (this.number(m.clone()), c.clone()))
                .collect();
            if let Some(&(lead, _)) = values.first() {
                for (monomial, value) in values {
                    this.nodes[monomial].values.push((this.staircase.len(), value));
                }
                this.adopt(lead);
            }
        }
        this
    }

    /// As [`new`](Self::new), but the functionals are found only on the staircase, on its border
    /// and where the generators need them. At high orders that is a small part of their terms.
    pub fn on_border(field: &'k K, ideal: &impl Ideal<Coefficient = K::Element>) -> Self {
        let horizon = ideal.generators().iter().map(Polynomial::degree).max().unwrap_or(0);
        Self { horizon, ..Self::new(field, ideal) }
    }

    /// The number of functionals found so far.
    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// The leading monomials of the functionals found so far, in increasing order.
    pub fn staircase(&self) -> impl Iterator<Item = &Monomial> {
        self.staircase.iter().map(|&monomial| &self.table[monomial])
    }

    /// The number of terms of all the functionals found so far.
    pub fn terms(&self) -> usize {
        self.nodes.iter().map(|node| node.values.len()).sum()
    }

    /// The functionals found so far in reduced echelon form, by increasing leading monomial.
    #[inline(never)]
    pub fn basis(&self) -> Vec<Polynomial<K::Element>> {
        let mut used: Vec<usize> = self.support().collect();
        let table = &self.table;
        sort_indices(&mut used, &|a, b| table[b].cmp(&table[a]));
        let mut lengths = vec![0; self.dimension()];
        self.nodes.iter().flat_map(|node| &node.values).for_each(|(j, _)| lengths[*j] += 1);
        let mut terms: Vec<Vec<_>> = lengths.into_iter().map(Vec::with_capacity).collect();
        for monomial in used {
            for (j, value) in &self.nodes[monomial].values {
                terms[*j].push((self.table[monomial].clone(), value.clone()));
            }
        }
        terms.into_iter().map(Polynomial::from_sorted).collect()
    }

    /// Runs until an order brings nothing new, which happens only if the origin is isolated, and
    /// returns the [basis](Self::basis).
    #[inline(never)]
    pub fn complete(mut self, context: &Context) -> Result<Vec<Polynomial<K::Element>>> {
        while self.next_order()? > 0 {
            context.report("finding the dual space", self.dimension() as u64)?;
            if self.dimension() > self.bound {
                return Err(Error::NotIsolated("its dual space passes Bézout's bound".into()));
            }
        }
        Ok(self.basis())
    }

    /// Finds the functionals of the next order, starting with order 0, and returns their number.
    #[inline(never)]
    pub fn next_order(&mut self) -> Result<usize> {
        let border = Border::new(
            &self.table,
            &self.nodes,
            [&self.staircase, &self.candidates],
            self.variables,
        );
        self.candidates.clone_from(&border.monomials);
        let mut system = Echelon::new(self.field, border.monomials.len());
        let on_generators = self.generator_rows(&border);
        let (nodes, (triangular, others)) = (&self.nodes, self.commutations());
        let row = |sides: &Sides| border.commutation_row(self.field, nodes, sides);
        system.extend_with(&triangular, row)?;
        system.extend(on_generators)?;
        system.extend_with(&others, row)?;
        let solutions: Kernel<K::Element> = system.whole_kernel();
        let count = solutions.free_columns().len();
        if count > 0 {
            self.integrate(&border, solutions);
        }
        Ok(count)
    }

    #[inline(never)]
    fn number(&mut self, monomial: Monomial) -> usize {
        let number = self.table.insert(monomial);
        if number == self.nodes.len() {
            self.nodes.push(Node {
                values: Vec::new(),
                in_staircase: false,
                multiples: Vec::new(),
            });
        }
        number
    }

    fn multiple(&mut self, monomial: usize, variable: usize) -> usize {
        self.nodes[monomial].multiples.resize(self.variables, NONE);
        if self.nodes[monomial].multiples[variable] == NONE {
            let product = self.number(self.table[monomial].times_variable(variable));
            self.nodes[monomial].multiples[variable] = product;
        }
        self.nodes[monomial].multiples[variable]
    }

    /// The monomials on which some functional is not zero.
    fn support(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.nodes.len()).filter(|&monomial| !self.nodes[monomial].values.is_empty())
    }

    #[inline(never)]
    fn split(&mut self, f: &Polynomial<K::Element>) -> Generator<K::Element> {
        let mut constant = Vec::new();
        let mut quotients: Vec<(usize, SparseVector<K::Element>)> = Vec::new();
        for (monomial, c) in f.terms() {
            let Some((variable, exponent)) = monomial.factors().next() else {
                constant.push((self.units[monomial.row()], c.clone()));
                continue;
            };
            let term =
                (self.number(monomial.clone().with_exponent(variable, exponent - 1)), c.clone());
            match quotients.iter_mut().find(|(known, _)| *known == variable) {
                Some((_, terms)) => terms.push(term),
                None => quotients.push((variable, vec![term])),
            }
        }
        Generator { constant, quotients, row: Vec::new(), known: 0 }
    }

    /// The two ways to each `y_i y_k b`, where they differ. First come those where one of `y_i b`
    /// and `y_k b` is in the staircase: they give one unknown in terms of later ones, and cost no
    /// elimination.
    fn commutations(&self) -> (Vec<Sides>, Vec<Sides>) {
        let (mut triangular, mut others) = (Vec::new(), Vec::new());
        let pairs =
            |&b: &usize| (0..self.variables).flat_map(move |k| (0..k).map(move |i| (b, i, k)));
        for (b, i, k) in self.staircase.iter().flat_map(pairs) {
            let (first, second) =
                ((self.nodes[b].multiples[i], k), (self.nodes[b].multiples[k], i));
            match [first, second].map(|(monomial, _)| self.nodes[monomial].in_staircase) {
                [true, true] => {}
                [true, false] => triangular.push([first, second]),
                [false, true] => triangular.push([second, first]),
                [false, false] => others.push([first, second]),
            }
        }
        (triangular, others)
    }

    /// The conditions `Λ(f) = 0`, brought up to date with the newest functionals.
    fn generator_rows(&mut self, border: &Border) -> Vec<SparseVector<K::Element>> {
        let Self { field, nodes, staircase, generators, .. } = self;
        let mut sums = PendingSums::default();
        for generator in generators.iter_mut() {
            let new = generator.known..staircase.len();
            for (variable, quotient) in &generator.quotients {
                let product = |j: usize| nodes[staircase[j]].multiples[*variable];
                for (term, (monomial, _)) in quotient.iter().enumerate() {
                    let values = nodes[*monomial].values.iter().enumerate().rev();
                    for (place, (j, _)) in values.take_while(|(_, (j, _))| new.contains(j)) {
                        if !nodes[product(*j)].in_staircase {
                            sums.push(j - new.start, term, place);
                        }
                    }
                }
                let factors = |(term, place): (usize, usize)| {
                    (&quotient[term].1, &nodes[quotient[term].0].values[place].1)
                };
                for j in new.clone() {
                    let value = field.dot(sums.take(j - new.start).map(factors));
                    if !field.is_zero(&value) {
                        generator.row.push((product(j), value));
                    }
                }
                sums.recycle();
            }
            generator.known = new.end;
            generator.row.retain(|(monomial, _)| !nodes[*monomial].in_staircase);
        }
        let row = |generator: &Generator<K::Element>| {
            let terms = generator.constant.iter().chain(&generator.row);
            let unknown = terms.filter(|(monomial, _)| border.columns[*monomial] != NONE);
            unknown.map(|(monomial, c)| (border.columns[*monomial], c.clone())).collect()
        };
        generators.iter().map(row).collect()
    }

    /// Extends each solution from the border to all monomials, and adopts it.
    fn integrate(&mut self, border: &Border, solutions: Kernel<K::Element>) {
        let is_parent =
            |&m: &usize| !self.nodes[m].in_staircase && self.table[m].degree() + 1 < self.horizon;
        // Each monomial is reached once, from its quotient by its first variable.
        let steps = |parent: usize| {
            let first = self.table[parent].factors().next().map_or(self.variables, |(i, _)| i + 1);
            let multiples = &self.nodes[parent].multiples;
            let is_known = move |i: usize| multiples.get(i).is_some_and(|&m| border.contains(m));
            (0..first).filter(move |&i| !is_known(i)).map(move |i| (parent, i))
        };
        let steps: Vec<(usize, usize)> = self.support().filter(is_parent).flat_map(steps).collect();
        let (nodes, start) = (&self.nodes, self.dimension());
        let values = |&(parent, variable): &(usize, usize)| {
            let form: Vec<(usize, &K::Element)> =
                border.shifted(&nodes[parent], variable).collect();
            let mut values = solutions.evaluate(self.field, &form);
            values.iter_mut().for_each(|(j, _)| *j += start);
            values
        };
        let found = Vec::from_iter(steps.iter().map(values));
        for (&(parent, variable), values) in steps.iter().zip(found).filter(|(_, v)| !v.is_empty())
        {
            let child = self.multiple(parent, variable);
            if !border.contains(child) {
                self.nodes[child].values.extend(values);
            }
        }
        for &lead in solutions.free_columns() {
            self.adopt(border.monomials[lead]);
        }
        solutions.drain(self.field, |column, j, value| {
            self.nodes[border.monomials[column]].values.push((start + j, value));
        });
    }

    /// Adds the leading monomial of the next functional to the staircase.
    #[inline(never)]
    fn adopt(&mut self, lead: usize) {
        self.nodes[lead].in_staircase = true;
        self.staircase.push(lead);
        for variable in 0..self.variables {
            let product = self.multiple(lead, variable);
            self.candidates.push(product);
        }
    }
}
