//! The terms of polynomials that are known only by their values, in almost linear time.
//!
//! A *throw* puts `t_i = s_i z^a_i` for random s and a. Values at the r-th roots of unity and one
//! Fourier transform then give the polynomial modulo `z^r - 1`, in which each term has landed in one
//! of r buckets. A term that is alone in its bucket shows its exponents when the variables are
//! scaled by powers of some λ, and taking it out of the other throws leaves further terms alone.
//! With several throws, r need be only about half the number of terms. It doubles until every
//! bucket is emptied, and no sample is lost. The throws are those of van der Hoeven, "Probably faster
//! multiplication of sparse polynomials".
//!
//! All lanes hold one prime here, and each is one throw with one scaling.

use std::array::from_fn;

use rand::RngExt;
use rustc_hash::FxHashMap;

use super::exponents::Code;
use super::ntt::{Factors, Ntt, inverse_place, place};
use crate::engine::program::points::Points;
use crate::ring::lanes::{Lane, Lanes, MAX_ORDER, WIDTH, primes_below};
use crate::{Error, Field, Monomial, PrimeField, Random, Residue, Result, Ring};

/// With fewer throws, one poor choice of exponents makes r much larger.
const THROWS: usize = 4;

/// The number of buckets that a search begins with.
const FIRST_ORDER: usize = 4;

/// The terms of a polynomial, each with its value at s.
pub(crate) type Terms = Vec<(Monomial, Residue)>;

/// A random prime in every lane.
pub(crate) fn one_prime(random: &mut Random) -> Lanes {
    let [prime] = primes_below(random.random_range(1 << 30..1 << 31), MAX_ORDER);
    Lanes::new([prime; WIDTH])
}

/// The random choices of a search. A *column* is one throw, plain or with one scaling. Columns are
/// numbered throw by throw, and fill the lanes of as many *sheets* as they need.
pub(crate) struct Search<'a> {
    lanes: &'a Lanes,
    field: PrimeField,
    degree: u32,
    /// The exponents a of each throw.
    throws: Vec<Vec<u32>>,
    /// Each of its numbers is a scaling, which multiplies a variable by λ to its weight.
    code: Code,
    /// The columns of one throw.
    columns: usize,
    powers: Vec<Residue>,
    logarithms: FxHashMap<Residue, u32>,
    /// For each sheet, the point at z = 1.
    starts: Vec<Vec<Lane>>,
}

/// Some points of a search: in each sheet in turn, those at the roots that a longer transform adds.
pub(crate) struct Round<'a> {
    ntt: Ntt<'a>,
    /// The sheet and the root of each point.
    places: Vec<(usize, usize)>,
}

impl<'a> Search<'a> {
    /// A search for polynomials of at most this degree. The lanes hold [`one_prime`].
    pub(crate) fn new(
        lanes: &'a Lanes,
        variables: usize,
        degree: u32,
        random: &mut Random,
    ) -> Result<Self> {
        let field = PrimeField::trusted(lanes.live().next().ok_or(Error::Unlucky)?.1.into());
        let code = Code::new(variables, degree);
        let columns = code.weights.len() + 1;
        let sheets = (THROWS * columns).div_ceil(WIDTH);
        // A throw without an odd exponent would leave half the buckets empty.
        let throw = |j: usize| {
            (0..variables).map(|i| random.random::<u32>() | u32::from(i == j % variables)).collect()
        };
        let throws: Vec<Vec<u32>> = (0..sheets * WIDTH / columns).map(throw).collect();

        let lambda = field.random_unit(random);
        let powers = std::iter::successors(Some(field.one()), |a| Some(field.mul(a, &lambda)));
        let powers: Vec<Residue> = powers.take(code.largest + 1).collect();
        let logarithms: FxHashMap<Residue, u32> = powers.iter().copied().zip(0..).collect();
        if logarithms.len() < powers.len() {
            return Err(Error::Unlucky);
        }
        let shift: Vec<Residue> = (0..variables).map(|_| field.random_unit(random)).collect();
        let coordinate = |column: usize, i: usize| match (column % columns).checked_sub(1) {
            Some(scaling) => field.mul(&shift[i], &powers[code.weights[scaling][i] as usize]),
            None => shift[i],
        };
        let start = |sheet: usize| {
            let values = |i| from_fn(|l| field.value(&coordinate(sheet * WIDTH + l, i)) as u32);
            (0..variables).map(|i| lanes.residues(values(i))).collect()
        };
        let starts = (0..sheets).map(start).collect();
        Ok(Self { lanes, field, degree, throws, code, columns, powers, logarithms, starts })
    }

    /// The terms of polynomials with these total degrees. `values(round, wanted)` gives, for each
    /// point of the round, a value for each polynomial, which must be right for the `wanted` ones.
    pub(crate) fn terms<E: From<Error>>(
        &self,
        degrees: &[u32],
        mut values: impl FnMut(&Round<'_>, &[usize]) -> Result<Vec<Vec<Lane>>, E>,
    ) -> Result<Vec<Terms>, E> {
        let mut found = vec![Terms::new(); degrees.len()];
        // For each polynomial that is still open, its values at the roots of each sheet in turn.
        let mut open: Vec<(usize, Vec<Lane>)> = (0..degrees.len()).map(|k| (k, vec![])).collect();
        let (sheets, mut order) = (self.starts.len(), FIRST_ORDER);
        while !open.is_empty() {
            if order > MAX_ORDER {
                return Err(
                    Error::GaveUp(format!("the answer has more than {MAX_ORDER} terms")).into()
                );
            } else if order / 256 > count_monomials(self.starts[0].len(), self.degree) {
                return Err(Error::Unlucky.into());
            }
            let round = self.round(order);
            let rows = values(&round, &Vec::from_iter(open.iter().map(|(k, _)| *k)))?;
            let throws = self.live_throws()?;
            let attempt = |k: &usize, known: &mut Vec<Lane>| {
                let mut all = vec![Lane::default(); sheets * order];
                all.iter_mut().step_by(2).zip(known.iter()).for_each(|(to, from)| *to = *from);
                rows.iter().zip(&round.places).for_each(|(row, &(sheet, root))| {
                    all[sheet * order + root] = row[*k];
                });
                known.clone_from(&all);
                all.chunks_mut(order).for_each(|sheet| round.ntt.transform(sheet));
                self.peel(&all, &throws, degrees[*k])
            };
            open.retain_mut(|(k, known)| {
                attempt(k, known).map(|terms| found[*k] = terms).is_none()
            });
            order *= 2;
        }
        Ok(found)
    }

    /// The values at the points of a round of a polynomial that this search has found.
    pub(crate) fn values(&self, terms: &Terms, round: &Round<'_>) -> Vec<Lane> {
        let (field, order) = (&self.field, round.ntt.order());
        let mut buckets = vec![[Residue::default(); WIDTH]; self.starts.len() * order];
        for (monomial, value) in terms {
            let factors = Factors::of(monomial);
            let scaled = self.scaled(&factors, value);
            for (j, throw) in self.throws.iter().enumerate() {
                let bucket = factors.fold(throw) % order;
                for (column, value) in (j * self.columns..).zip(&scaled) {
                    let sum = &mut buckets[column / WIDTH * order + bucket][column % WIDTH];
                    *sum = field.add(sum, value);
                }
            }
        }
        let lane =
            |sums: &[Residue; WIDTH]| self.lanes.residues(sums.map(|a| field.value(&a) as u32));
        let mut all: Vec<Lane> = buckets.iter().map(lane).collect();
        all.chunks_mut(order).for_each(|sheet| round.ntt.transform(sheet));
        round.places.iter().map(|&(sheet, root)| all[sheet * order + place(root, order)]).collect()
    }

    fn round(&self, order: usize) -> Round<'a> {
        let roots = (0..order).filter(|root| order == FIRST_ORDER || root % 2 == 1);
        let (ntt, sheets) = (Ntt::new(self.lanes, order), 0..self.starts.len());
        let places: Vec<(usize, usize)> =
            sheets.flat_map(|sheet| roots.clone().map(move |root| (sheet, root))).collect();
        Round { ntt, places }
    }

    pub(crate) fn points<'r>(&'r self, round: &'r Round<'_>) -> Points<'r> {
        Points::new(round.places.len(), |index| {
            let (sheet, root) = round.places[index];
            let throws: [&[u32]; WIDTH] =
                from_fn(
                    |l| &self.throws[(sheet * WIDTH + l) / self.columns % self.throws.len()][..],
                );
            let turn = |i: usize| {
                Lane::gather(|l| round.ntt.root(root.wrapping_mul(throws[l][i] as usize)))
            };
            let start = self.starts[sheet].iter().enumerate();
            start.map(|(i, s)| self.lanes.mul(s, &turn(i))).collect()
        })
    }

    /// The throws in none of whose lanes a division has failed. One alone cannot empty its buckets.
    fn live_throws(&self) -> Result<Vec<usize>> {
        let lanes: Vec<usize> = self.lanes.live().map(|(lane, _)| lane).collect();
        let is_live = |&j: &usize| {
            (j * self.columns..(j + 1) * self.columns).all(|c| lanes.contains(&(c % WIDTH)))
        };
        let live: Vec<usize> = (0..self.throws.len()).filter(is_live).collect();
        if live.len() < 2 { Err(Error::Unlucky) } else { Ok(live) }
    }

    /// What a term adds to each column of a throw.
    fn scaled(&self, factors: &Factors, value: &Residue) -> Vec<Residue> {
        let scaled =
            |weights: &Vec<u32>| self.field.mul(value, &self.powers[factors.fold(weights)]);
        std::iter::once(*value).chain(self.code.weights.iter().map(scaled)).collect()
    }

    /// The monomial that a bucket shows if it holds one term.
    fn read(&self, bucket: &[Residue]) -> Option<Monomial> {
        let (plain, scaled) = bucket.split_first()?;
        let inverse = self.field.inverse(plain).ok()?;
        let number = |value| self.logarithms.get(&self.field.mul(value, &inverse)).copied();
        self.code.decode(&scaled.iter().map(number).collect::<Option<Vec<u32>>>()?)
    }

    /// The terms of a polynomial from its transformed values, if they empty every bucket.
    fn peel(&self, sheets: &[Lane], throws: &[usize], degree: u32) -> Option<Terms> {
        let (field, columns, order) = (&self.field, self.columns, sheets.len() / self.starts.len());
        let sheets: Vec<[u32; WIDTH]> = sheets.iter().map(|a| self.lanes.values(a)).collect();
        let (scale, count) =
            (field.inverse(&field.residue(order as u64)).ok()?, throws.len() * order);
        let mut buckets: Vec<Residue> = Vec::with_capacity(count * columns);
        for (j, k) in throws.iter().flat_map(|&j| (0..order).map(move |k| (j, k))) {
            let value = |c: usize| sheets[c / WIDTH * order + inverse_place(k, order)][c % WIDTH];
            let values = (j * columns..(j + 1) * columns).map(value);
            buckets.extend(values.map(|value| field.mul(&field.residue(value.into()), &scale)));
        }
        let (mut changed, mut is_changed) = (Vec::from_iter(0..count), vec![false; count]);
        let mut terms: FxHashMap<Monomial, Residue> = FxHashMap::default();
        while !changed.is_empty() {
            let lone_term = |bucket: usize| {
                let monomial = self.read(&buckets[bucket * columns..][..columns])?;
                let factors = Factors::of(&monomial);
                let lands = |(j, &throw): (usize, &usize)| {
                    j * order + factors.fold(&self.throws[throw]) % order
                };
                let places = Vec::from_iter(throws.iter().enumerate().map(lands));
                let fits = monomial.degree() <= degree && places.contains(&bucket);
                fits.then(|| {
                    (bucket, monomial, places, self.scaled(&factors, &buckets[bucket * columns]))
                })
            };
            changed.iter().for_each(|&bucket| is_changed[bucket] = false);
            let found = Vec::from_iter(changed.drain(..).filter_map(lone_term));
            for (bucket, monomial, places, scaled) in found {
                if is_changed[bucket] {
                    continue;
                }
                for other in places {
                    let sums = buckets[other * columns..].iter_mut();
                    sums.zip(&scaled).for_each(|(sum, value)| *sum = field.sub(sum, value));
                    changed.extend(
                        (!std::mem::replace(&mut is_changed[other], true)).then_some(other),
                    );
                }
                // A monomial comes twice only after several terms were taken for one.
                if terms.insert(monomial, scaled[0]).is_some() {
                    return None;
                }
            }
        }
        buckets.iter().all(|sum| field.is_zero(sum)).then(|| terms.into_iter().collect())
    }
}

/// The number of monomials up to a degree, or a huge number if that overflows.
pub(crate) fn count_monomials(variables: usize, degree: u32) -> usize {
    let next = |count: usize, k: usize| Some(count.checked_mul(degree as usize + k)? / k);
    (1..=variables).try_fold(1, next).unwrap_or(usize::MAX)
}
