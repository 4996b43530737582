//! Specialised Noetherian operators: the dual space of the slice where the independent variables
//! are fixed (Chen, Härkönen, Krone and Leykin, "Noetherian operators and primary decomposition").
//!
//! Variables are a dependent set when the point is isolated in their slice, but not in the slice
//! that has one general direction more.

use noetherian_algebra_core::{
    DependentSet, Error, Ideal, PolynomialRing, Result, Ring, Submodule,
};

use super::orders::{Detail, Isolation, LazyIntegration};
use super::{Local, LocalField, Over};

/// A coordinate direction may meet the variety `MOST_EXCESS` times as often as a general one.
/// More means that the point is singular, or that the direction is tangent.
const MOST_EXCESS: usize = 16;

/// How many orders past the end of a given slice the wider one is followed, to see if it ends too.
const EXTRA_ORDERS: u32 = 2;

impl<K: LocalField> Local<'_, K> {
    /// The dependent set, given or chosen, and the dual space of its slice in all variables.
    pub(super) fn specialize(
        &self,
        given: Option<&DependentSet>,
    ) -> Result<(DependentSet, Vec<Over<K>>)> {
        let set = given.map_or_else(|| self.choose_dependent_set(), |set| Ok(set.clone()))?;
        let Isolation::Isolated(dual) = self.slice(&set).whole_dual(Detail::Full)? else {
            return Err(Error::BadDependentSet(
                "the point is not isolated once the other variables are fixed; name fewer or \
                 other variables, or none to have them chosen"
                    .into(),
            ));
        };
        let order = dual.staircase().last().map_or(0, |m| m.degree());
        if given.is_some() && self.is_plainly_too_small(&set, order)? {
            return Err(Error::BadDependentSet(
                "the other variables are not free on the variety at the point; name more \
                 variables, or none to have them chosen"
                    .into(),
            ));
        }
        let embed = |f: &Over<K>| {
            f.map_monomials(self.field, |m| m.embed(self.variables(), set.dependent()))
        };
        let basis = dual.basis().iter().map(embed).collect();
        Ok((set, basis))
    }

    /// Adds variables one by one, each time one whose slice has about the least multiplicity.
    fn choose_dependent_set(&self) -> Result<DependentSet> {
        let mut set = DependentSet::from_predicate(self.variables(), |_| false);
        while !set.independent().is_empty() {
            let Isolation::Isolated(general) = self.wider_slice(&set).whole_dual(Detail::Border)?
            else {
                break;
            };
            set = self.extend(&set, general.dimension())?;
        }
        Ok(set)
    }

    fn extend(&self, set: &DependentSet, least: usize) -> Result<DependentSet> {
        for excess in (0..=MOST_EXCESS.ilog2()).map(|k| 1 << k) {
            for &variable in set.independent() {
                let is_dependent = |i: usize| i == variable || set.dependent().contains(&i);
                let larger = DependentSet::from_predicate(self.variables(), is_dependent);
                if self.slice(&larger).multiplicity_is_at_most(least * excess)? {
                    return Ok(larger);
                }
            }
        }
        Err(Error::Invalid(
            "no set of variables cuts the variety properly at the point, so it is a singular \
             point; take a general point of the component"
                .into(),
        ))
    }

    fn multiplicity_is_at_most(&self, most: usize) -> Result<bool> {
        let mut orders = LazyIntegration::new(self, most as u32, Detail::Border)?;
        while orders.next_order()? {
            if orders.integration.dimension() > most {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the wider slice ends soon after the order at which the slice does.
    fn is_plainly_too_small(&self, set: &DependentSet, order: u32) -> Result<bool> {
        if set.independent().is_empty() || set.dependent().len() >= self.ideal.generators().len() {
            return Ok(false);
        }
        let last = order + EXTRA_ORDERS;
        let wider =
            self.field.tentatively(|| self.wider_slice(set).truncated(last, Detail::Border))?;
        Ok(wider.is_some_and(|dual| dual.staircase().all(|m| m.degree() < last)))
    }

    /// The ideal in the dependent variables, with the others fixed at the point.
    fn slice(&self, set: &DependentSet) -> Self {
        let ring = PolynomialRing::new(self.field, self.variables());
        let at =
            |indices: &[usize]| indices.iter().map(|&i| self.point[i].clone()).collect::<Vec<_>>();
        let fixed = at(set.independent());
        let generators =
            self.ideal.generators().iter().map(|f| ring.specialize(f, set.independent(), &fixed));
        self.in_other_variables(generators, at(set.dependent()))
    }

    /// The same with one variable more, which moves the independent ones along a general line.
    fn wider_slice(&self, set: &DependentSet) -> Self {
        let count = set.dependent().len();
        let ring = PolynomialRing::new(self.field, count + 1);
        let mut random = self.context.random("a general line");
        let image = |i: usize| match set.dependent().binary_search(&i) {
            Ok(place) => ring.variable(place),
            Err(_) => {
                let motion = ring.scale(&ring.variable(count), &self.field.generic(i, &mut random));
                ring.add(&ring.constant(self.point[i].clone()), &motion)
            }
        };
        let images: Vec<_> = (0..self.variables()).map(image).collect();
        let generators = self.ideal.generators().iter().map(|f| ring.substitute(f, &images));
        let point =
            set.dependent().iter().map(|&i| self.point[i].clone()).chain([self.field.zero()]);
        self.in_other_variables(generators, point.collect())
    }

    fn in_other_variables(
        &self,
        generators: impl Iterator<Item = Over<K>>,
        point: Vec<K::Element>,
    ) -> Self {
        let ideal = Submodule::new(point.len(), self.ideal.rank(), generators);
        Self::new(self.field, ideal, point, self.context)
    }
}
