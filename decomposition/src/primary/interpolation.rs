//! The ideal of the closure of the general fibres, by interpolation modulo a prime.
//!
//! Degree by degree, the polynomials that vanish on random fibres are the linear relations among
//! the values of monomials (Buchberger and Möller, 1982). Only monomials of the same weight in
//! every grading can be related, so a toric variety needs one fibre. Once the relations cut out
//! the general fibre, the ideal is their contraction from the fractions in the independent
//! variables.

use noetherian_algebra_core::groebner::contract;
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{
    DependentSet, Error, Ideal, Monomial, Polynomial, PrimeField, Residue, Result, Ring, Submodule,
};

use crate::component::grading::{general_weights, scalable};
use crate::component::sample::{Basis, Sample};
use crate::component::torsion::{is_complete_intersection, is_torsion_free};
use crate::factor::Univariate;

/// The most monomials of one weight: the work grows with the cube of their number.
const MAX_RELATED: usize = 250;

/// The most monomials of all weights.
const MAX_MONOMIALS: usize = 20_000;

/// The error of an ideal that passes those limits.
pub(super) fn too_large() -> Error {
    Error::GaveUp("the generators of the prime have too many terms to be interpolated".into())
}

/// The points of one fibre: each variable as an element of F_p\[T\] modulo a polynomial.
struct Fibre {
    modulus: Vec<Residue>,
    variables: Vec<Vec<Residue>>,
    /// The value of each column, as far as it was needed.
    values: Vec<Vec<Residue>>,
}

/// A monomial whose values are compared.
struct Column {
    monomial: Monomial,
    /// The earlier column and the variable of which it is the product.
    origin: (usize, usize),
    weight: i64,
    /// Whether it leads a relation.
    leads: bool,
}

/// A submodule modulo a prime, as a family of finite fibres over its independent variables.
pub(super) struct Family<'a> {
    generators: Submodule<Residue>,
    basis: Basis,
    split: &'a DependentSet,
    length: u64,
    fibres: Vec<Fibre>,
    /// Whether the gradings carry one general fibre to all others.
    one_orbit: bool,
}

impl<'a> Family<'a> {
    pub(super) fn new(
        sample: &mut Sample,
        generators: Submodule<Residue>,
        basis: Basis,
        split: &'a DependentSet,
    ) -> Result<Self> {
        let mut family =
            Self { generators, basis, split, length: 0, fibres: Vec::new(), one_orbit: false };
        let degree = |m: &Monomial| split.dependent().iter().map(|&i| m.exponent(i)).sum::<u32>();
        let is_conic =
            |f: &Polynomial<Residue>| f.terms().is_sorted_by(|a, b| degree(&a.0) == degree(&b.0));
        if family.basis.generators().iter().all(is_conic) {
            // The fibres are finite cones.
            family.length = sample.length(&family.basis, split)?.ok_or(Error::Unlucky)?;
        } else {
            family.draw(sample)?;
        }
        Ok(family)
    }

    pub(super) fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The length of a general fibre.
    pub(super) fn length(&self) -> u64 {
        self.length
    }

    /// The number of points of a general fibre.
    pub(super) fn points(&self) -> u64 {
        self.fibres.first().map_or(1, |fibre| fibre.modulus.len() as u64 - 1)
    }

    /// Whether all dependent variables vanish on a general fibre.
    pub(super) fn is_origin(&self) -> bool {
        let vanish =
            |fibre: &Fibre| self.split.dependent().iter().all(|&i| fibre.variables[i].is_empty());
        self.fibres.first().is_none_or(vanish)
    }

    fn draw(&mut self, sample: &mut Sample) -> Result<()> {
        let (independent, t) =
            (self.split.independent(), sample.values(self.split.independent().len()));
        let fibre = match sample.free_fibre(&self.basis, self.split, &t)? {
            Some(fibre) => fibre,
            None => sample.groebner(&sample.specialize(&self.generators, independent, &t))?,
        };
        let points = sample.points(&fibre)?;
        if self.fibres.is_empty() {
            self.length = fibre.initial().degree();
        } else if points.degree() as u64 != self.points() {
            return Err(Error::Unlucky);
        }
        let mut variables = vec![Vec::new(); self.split.variables()];
        independent.iter().zip(t).for_each(|(&i, value)| variables[i] = vec![value]);
        (self.split.dependent().iter().zip(points.coordinates))
            .for_each(|(&i, r)| variables[i] = r);
        let values = vec![vec![sample.field.one()]];
        self.fibres.push(Fibre { modulus: points.modulus, variables, values });
        Ok(())
    }

    /// The reduced basis of the ideal of the closure of the general fibres.
    pub(super) fn support(&mut self, sample: &mut Sample) -> Result<Vec<Polynomial<Residue>>> {
        let (field, count) = (sample.field, self.split.variables());
        if self.is_origin() {
            return Err(Error::Unlucky);
        }

        let (weights, independent) =
            (general_weights(&self.basis, &mut sample.random), self.split.independent());
        self.one_orbit = scalable(&self.basis, independent)?.len() == independent.len();
        let occurs = |&i: &usize| self.basis.generators().iter().any(|f| f.degree_in(i) > 0);
        let occurring: Vec<usize> = (0..count).filter(occurs).collect();
        let one =
            Column { monomial: Monomial::one(count), origin: (0, 0), weight: 0, leads: false };
        let (mut columns, mut start) = (vec![one], 0);
        let mut found = sample.groebner(&Submodule::ideal(count, []))?;
        for degree in 1.. {
            sample.context.report("interpolating the prime", degree)?;
            let mut next = Vec::new();
            for (index, column) in columns.iter().enumerate().skip(start).filter(|(_, c)| !c.leads)
            {
                let last = column.monomial.factors().next_back().map_or(0, |(i, _)| i);
                for &i in occurring.iter().filter(|&&i| i >= last) {
                    let monomial = column.monomial.times_variable(i);
                    if !found.leading_monomials().iter().any(|lead| lead.divides(&monomial)) {
                        let weight = column.weight.wrapping_add(weights[i]);
                        next.push(Column { monomial, origin: (index, i), weight, leads: false });
                    }
                }
            }
            if next.is_empty() || columns.len() + next.len() > MAX_MONOMIALS {
                break;
            }
            next.sort_unstable_by(|a, b| a.monomial.cmp(&b.monomial));
            start = columns.len();
            columns.extend(next);

            let relations = self.relations(sample, &mut columns, start)?;
            if !relations.is_empty() {
                let known = found.into_submodule().into_generators();
                let generators = Submodule::ideal(count, known.into_iter().chain(relations));
                found = sample.groebner(&generators)?;
                if sample.length(&found, self.split)? == Some(self.points()) {
                    let unmixed = is_complete_intersection(&generators, self.split);
                    if !is_torsion_free(sample, &found, self.split, unmixed)? {
                        found = contract(&field, &found, self.split, sample.context)?;
                    }
                    return Ok(found.into_submodule().into_generators());
                }
            }
        }
        Err(too_large())
    }

    /// The relations that are led by columns from `start` on, which it marks.
    fn relations(
        &mut self,
        sample: &mut Sample,
        columns: &mut [Column],
        start: usize,
    ) -> Result<Vec<Polynomial<Residue>>> {
        let field = sample.field;
        let open = columns.iter().enumerate().filter(|(_, column)| !column.leads);
        let mut by_weight: Vec<(i64, usize)> = open.map(|(k, c)| (c.weight, k)).collect();
        by_weight.sort_unstable();
        let mut relations = Vec::new();
        for class in by_weight.chunk_by(|a, b| a.0 == b.0).filter(|c| c[c.len() - 1].1 >= start) {
            if class.len() > MAX_RELATED {
                return Err(too_large());
            }
            let class: Vec<usize> = class.iter().map(|&(_, k)| k).collect();
            for (last, relation) in self.conditions(sample, &field, columns, &class)?.kernel() {
                columns[class[last]].leads = true;
                let monomials = class.iter().map(|&k| columns[k].monomial.clone());
                relations.push(Polynomial::from_terms(&field, monomials.zip(relation)));
            }
        }
        Ok(relations)
    }

    /// The conditions to vanish on more and more fibres, until one more adds none.
    fn conditions<'k>(
        &mut self,
        sample: &mut Sample,
        field: &'k PrimeField,
        columns: &[Column],
        class: &[usize],
    ) -> Result<Echelon<'k, PrimeField>> {
        let (ring, mut conditions) = (Univariate::new(field), Echelon::new(field, class.len()));
        for index in 0.. {
            if index == self.fibres.len() {
                self.draw(sample)?;
            }
            let Fibre { modulus, variables, values } = &mut self.fibres[index];
            for &Column { origin: (earlier, i), .. } in &columns[values.len()..] {
                values.push(ring.mul_mod(&values[earlier], &variables[i], modulus));
            }
            let rank = conditions.rank();
            for power in 0..modulus.len() - 1 {
                let entry = |(place, &k): (usize, &usize)| Some((place, *values[k].get(power)?));
                conditions.insert(class.iter().enumerate().filter_map(entry).collect())?;
            }
            if [rank, class.len()].contains(&conditions.rank()) || self.one_orbit {
                break;
            }
        }
        Ok(conditions)
    }
}
