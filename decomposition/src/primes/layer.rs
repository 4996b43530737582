//! The associated primes of the highest dimension in a subquotient N/M.
//!
//! The standard pairs of the initial modules name the independent sets t. Over Q(t) the
//! subquotient has finite dimension, and its maximal ideals contract to primes. Passing to initial
//! modules keeps the cycle of the top dimension, so each prime that is found explains a known part
//! of the pairs. That tells which sets are still to be looked at, and when it comes out at exactly
//! zero it checks both the primes and their multiplicities.

use noetherian_algebra_core::groebner::{GroebnerBasis, annihilator, colon, contract, intersect};
use noetherian_algebra_core::{
    Context, DependentSet, Error, Evidence, Ideal, PrimeField, Rationals, Result, Submodule,
    parallel,
};

use super::Found;
use super::contraction::contract_basis;
use super::inseparable::inseparable_primes;
use crate::component::{PRIME, has_torsion};
use crate::fibre::{Family, FibreSample, GenericFibre};
use crate::subquotient::{StandardPairs, Subquotient};
use crate::terms;

/// Up to this dimension, lifting the basis of a fibre is cheaper than testing whether it is needed.
const SMALL_FIBRE: u64 = 4;

/// A guess at the work of a contraction for each term of a basis, in word-size products.
const TERM: usize = 128;

/// The primes of the highest dimension.
pub(super) struct Layer {
    pub(super) primes: Vec<Found>,
    /// If asked for: modules above M whose quotients have no associated prime of lower dimension,
    /// and such that each prime of the layer has one of them agree with M there.
    pub(super) hulls: Vec<GroebnerBasis>,
}

impl Layer {
    /// `generators` span the inner module, and `pairs` are those of the subquotient.
    pub(super) fn new(
        quotient: Subquotient,
        generators: &Submodule,
        pairs: &StandardPairs,
        with_hulls: bool,
        context: &Context,
    ) -> Result<Self> {
        let variables = generators.variables();
        let field = context.prime(&mut context.random("the prime that guides splitting"));
        let whole_ring = GroebnerBasis::unit(&Rationals, variables, 1);
        let mut layer = Self { primes: Vec::new(), hulls: Vec::new() };
        let mut unexplained = pairs.top_cycle();
        while let Some((set, _)) = unexplained.iter().find(|(_, count)| **count > 0) {
            context.report("finding associated primes", layer.primes.len() as u64)?;
            let split = DependentSet::new(variables, set.iter().copied())?;
            let known = layer.primes.len();
            layer.add(
                Family { quotient, generators, split: &split, root: 1 },
                &field,
                with_hulls,
                context,
            )?;
            if layer.primes.len() == known {
                return Err(Error::Unlucky);
            }
            for found in &layer.primes[known..] {
                let residues = Subquotient { inner: &found.prime, outer: &whole_ring };
                for (set, count) in StandardPairs::new(&residues, context)?.top_cycle() {
                    let left = unexplained.get_mut(&set).ok_or(Error::Unlucky)?;
                    *left = left.checked_sub(count * found.multiplicity).ok_or(Error::Unlucky)?;
                }
            }
        }
        Ok(layer)
    }

    /// Adds the primes modulo which the parameters of the family are independent.
    fn add(
        &mut self,
        family: Family,
        field: &PrimeField,
        with_hull: bool,
        context: &Context,
    ) -> Result<()> {
        let Family { quotient: Subquotient { inner, outer }, generators, split, .. } = family;
        let sample = FibreSample::new(family, field, context)?;
        let may_be_contracted = outer.is_unit() && self.primes.is_empty();
        let is_contracted = || -> Result<bool> {
            Ok(may_be_contracted
                && sample.degree() > SMALL_FIBRE
                && !has_torsion(field, &inner.basis_over(field)?, split, context)?)
        };
        let hull = || {
            if is_contracted()? {
                Ok(inner.clone())
            } else {
                contract_basis(&sample.inner_basis()?, |f| generators.over(f), split, context)
            }
        };
        let known_hull = with_hull.then(hull).transpose()?;
        let root = sample.inseparability()?;
        if root > 1 {
            let (primes, lengths) = inseparable_primes(Family { root, ..family }, field, context)?;
            return self.record(primes, &lengths, known_hull, family, context);
        }
        let fibre = GenericFibre::new(&sample, true)?;

        // With one prime, of length 1, the quotient by the hull is killed by exactly that prime.
        let is_simple = outer.is_unit() && fibre.lengths() == [1];
        let primes = if is_simple && inner.rank() == 1 {
            vec![known_hull.clone().map_or_else(hull, Ok)?]
        } else if is_simple
            && known_hull.as_ref().map_or_else(is_contracted, |hull| Ok(hull == inner))?
        {
            vec![annihilator(&Rationals, inner, context)?]
        } else {
            let annihilator = |f: &PrimeField| match inner.rank() {
                1 => generators.over(f),
                _ => Ok(colon(f, &inner.over(f)?, &outer.over(f)?, context)?.into_submodule()),
            };
            let contract = |basis| contract_basis(basis, annihilator, split, context);
            let ideals = fibre.maximal_ideals()?;
            let work = TERM * ideals.iter().map(terms).sum::<usize>();
            parallel::map(&ideals, work, contract).into_iter().collect::<Result<_>>()?
        };
        self.record(primes, fibre.lengths(), known_hull, family, context)
    }

    /// Keeps the primes of a family that are new, and its hull.
    fn record(
        &mut self,
        primes: Vec<GroebnerBasis>,
        lengths: &[usize],
        hull: Option<GroebnerBasis>,
        family: Family,
        context: &Context,
    ) -> Result<()> {
        let Family { quotient: Subquotient { inner, .. }, generators, split, .. } = family;
        for (prime, &multiplicity) in primes.into_iter().zip(lengths) {
            if inner.rank() == 1 && !prime.contains(&Rationals, generators.generators(), context)? {
                return Err(Error::Unlucky);
            } else if self.primes.iter().all(|found| found.prime != prime) {
                let (split, evidence) = (split.clone(), Evidence::checked(PRIME));
                self.primes.push(Found { prime, split, multiplicity, evidence });
            }
        }
        if let Some(hull) = hull {
            self.hulls.push(proved_hull(hull, family, context)?);
        }
        Ok(())
    }

    /// The part of `outer` that is left when the layer is removed: its quotient by M has the other
    /// associated primes, with the same multiplicities.
    pub(super) fn remove_from(
        self,
        outer: &GroebnerBasis,
        context: &Context,
    ) -> Result<GroebnerBasis> {
        let mut modules = self.hulls;
        modules.extend((!outer.is_unit()).then(|| outer.clone()));
        let meet = |[first, second]: &[GroebnerBasis; 2]| {
            let is_nested = second.contains(&Rationals, first.generators(), context)?;
            if is_nested {
                Ok(first.clone())
            } else {
                intersect(&Rationals, first, second, context)
            }
        };
        // Pairs of neighbours are met first, so that most intersections are of small modules.
        while modules.len() > 1 {
            context.report("removing the components found", modules.len() as u64)?;
            let (pairs, odd) = modules.as_chunks();
            let work = pairs.iter().map(|[first, second]| TERM * terms(first) * terms(second));
            let met = parallel::map(pairs, work.fold(0, usize::saturating_add), meet);
            modules = odd.iter().cloned().map(Ok).chain(met).collect::<Result<_>>()?;
        }
        modules.pop().ok_or(Error::Unlucky)
    }
}

/// A proof may not rely on a lifted hull. Whatever that is, the result here contains M, and its
/// quotient has no torsion over Q\[t\].
fn proved_hull(hull: GroebnerBasis, family: Family, context: &Context) -> Result<GroebnerBasis> {
    if !context.certify() {
        return Ok(hull);
    }
    let both = hull.generators().iter().chain(family.generators.generators());
    contract(&Rationals, &hull.with_generators(both.cloned()), family.split, context)
}
