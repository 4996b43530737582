//! Degrees and denominators from lines through one base point, as
//! [over Q](crate::engine::interpolation::denominators).

use rustc_hash::FxHashMap;

use super::Replay;
use super::vandermonde::{add_root, horner, invert_all, solve_vandermonde};
use super::zippel::{geometric, interpolate};
use crate::engine::expansion::expand::Raced;
use crate::{
    Error, Polynomial, PolynomialRing, PrimeField, Random, Residue, Result, Ring, Univariate,
};

/// A rational function from n values takes this many times n² products.
const LINE_SOLUTION: usize = 4;
/// The points of this many lines are kept at a time.
const LINES_AT_ONCE: usize = 64;

pub(super) struct Lines<'a> {
    replay: &'a Replay<'a>,
    base: Vec<Residue>,
    /// The points on a line are at its powers.
    stride: Residue,
    /// The weights of the random combination of each group.
    weights: Vec<Residue>,
}

/// What one line shows of a group.
pub(super) struct Shown {
    pub(super) numerator: u32,
    /// It is dense, and up to a scalar.
    pub(super) denominator: Vec<Residue>,
}

impl Shown {
    /// The number of points that determine it, with one to spare.
    fn length(&self) -> usize {
        self.numerator as usize + self.denominator.len() + 1
    }
}

impl<'a> Lines<'a> {
    pub(super) fn new(replay: &'a Replay<'a>, random: &mut Random) -> Self {
        let field = &replay.field;
        let longest = replay.groups.iter().map(|group| group.len()).max().unwrap_or(0);
        // A single parameter is its own line.
        let base = if replay.free.len() == 1 { vec![field.zero()] } else { replay.point(random) };
        let weights = (0..longest).map(|_| field.random_unit(random)).collect();
        Self { replay, base, stride: field.random_unit(random), weights }
    }

    /// The random combination of the outputs in each of these groups.
    pub(super) fn mixes(
        &self,
        outputs: &[Residue],
        groups: impl Iterator<Item = usize>,
    ) -> Vec<Residue> {
        let Replay { field, groups: ranges, .. } = self.replay;
        groups.map(|k| field.dot(outputs[ranges[k].clone()].iter().zip(&self.weights))).collect()
    }

    /// The first points of the line that is at the base for z = 0, and at `end` for z = 1.
    fn points(&self, end: &[Residue], count: usize) -> Vec<Vec<Residue>> {
        let field = &self.replay.field;
        let at = |z: Vec<Residue>| {
            let coordinate = |(a, b)| field.add(a, &field.mul(&z[0], &field.sub(b, a)));
            self.base.iter().zip(end).map(coordinate).collect()
        };
        geometric(field, &[self.stride], count).into_iter().map(at).collect()
    }

    /// The rational function with the values of each sequence, if they suffice.
    fn quotients(&self, sequences: &[Vec<Residue>]) -> Raced<Vec<Option<Shown>>> {
        let (field, length) = (&self.replay.field, sequences.first().map_or(0, Vec::len));
        self.replay.race(LINE_SOLUTION * length * length * (sequences.len() + 1))?;
        let powers =
            [vec![field.one()], geometric(field, &[self.stride], length).concat()].concat();
        let mut modulus = vec![field.one()];
        powers[1..].iter().for_each(|z| add_root(field, &mut modulus, z));
        let interpolants =
            solve_vandermonde(field, &powers[..length], sequences, self.replay.context)?;
        Ok(interpolants.into_iter().map(|f| approximate(field, &modulus, f)).collect())
    }

    /// What a random line shows of each group, unless `limit` points are not enough.
    pub(super) fn show(&self, limit: usize, random: &mut Random) -> Raced<Option<Vec<Shown>>> {
        let Replay { field, groups, free, context, .. } = self.replay;
        let end = if free.len() == 1 { vec![field.one()] } else { self.replay.point(random) };
        let mut shown = Vec::from_iter(groups.iter().map(|_| None));
        let (mut open, mut rows) = (Vec::from_iter(0..groups.len()), Vec::new());
        while !open.is_empty() {
            context.report("finding degrees", rows.len() as u64)?;
            if rows.len() >= limit {
                return Ok(None);
            }
            let points = self.points(&end, rows.len() + 4 + rows.len() / 2);
            rows.extend(
                self.replay.at(&points[rows.len()..], |all| self.mixes(all, 0..groups.len()))?,
            );
            let sequences =
                Vec::from_iter(open.iter().map(|&k| rows.iter().map(|row| row[k]).collect()));
            open.iter().zip(self.quotients(&sequences)?).for_each(|(&k, found)| shown[k] = found);
            open.retain(|&k| shown[k].is_none());
        }
        Ok(shown.into_iter().collect())
    }

    /// The distinct monic denominators, and which of them each group has.
    pub(super) fn denominators(
        &self,
        shown: &[Shown],
        random: &mut Random,
    ) -> Raced<(Vec<Polynomial<Residue>>, Vec<usize>)> {
        let (field, ring) = (&self.replay.field, Univariate::new(&self.replay.field));
        let leads = Vec::from_iter(shown.iter().filter_map(|s| s.denominator.last().copied()));
        // For each denominator, the group in which it is cheapest to see.
        let (mut known, mut witnesses, mut owners) = (FxHashMap::default(), Vec::new(), Vec::new());
        for (k, scale) in invert_all(field, &leads)?.iter().enumerate() {
            let q =
                *known.entry(ring.scale(&shown[k].denominator, scale)).or_insert(witnesses.len());
            match witnesses.get_mut(q) {
                None => witnesses.push(k),
                Some(old) if shown[k].length() < shown[*old].length() => *old = k,
                Some(_) => {}
            }
            owners.push(q);
        }
        let found = if self.base.len() == 1 {
            witnesses.iter().map(|&k| ring.sparse(shown[k].denominator.clone())).collect()
        } else {
            let degrees =
                Vec::from_iter(witnesses.iter().map(|&k| shown[k].denominator.len() as u32 - 1));
            interpolate(self.replay, &degrees, random, &|ends, wanted| {
                let wanted = wanted.iter().filter(|&&q| degrees[q] > 0);
                let wanted = Vec::from_iter(
                    wanted.map(|&q| (q, witnesses[q], shown[witnesses[q]].length())),
                );
                let mut rows = vec![vec![field.one(); degrees.len()]; ends.len()];
                for (ends, rows) in ends.chunks(LINES_AT_ONCE).zip(rows.chunks_mut(LINES_AT_ONCE)) {
                    self.relative_values(ends, &wanted, rows)?;
                }
                Ok(rows)
            })?
        };
        let monic = |q: &Polynomial<Residue>| PolynomialRing::new(field, 0).monic(q);
        Ok((found.iter().map(monic).collect::<Result<_>>()?, owners))
    }

    /// Fills in the values at `ends`, over those at the base, of the `wanted` denominators. Each is
    /// given by its number, a group that has it, and the points that it needs.
    fn relative_values(
        &self,
        ends: &[Vec<Residue>],
        wanted: &[(usize, usize, usize)],
        rows: &mut [Vec<Residue>],
    ) -> Raced<()> {
        let field = &self.replay.field;
        let Some(longest) = wanted.iter().map(|&(.., length)| length).max() else { return Ok(()) };
        let points = Vec::from_iter(ends.iter().flat_map(|end| self.points(end, longest)));
        let values = self.replay.at(&points, |all| self.mixes(all, wanted.iter().map(|w| w.1)))?;
        for (column, &(q, _, length)) in wanted.iter().enumerate() {
            let sequence =
                |line: &[Vec<Residue>]| line[..length].iter().map(|row| row[column]).collect();
            let quotients =
                self.quotients(&Vec::from_iter(values.chunks(longest).map(sequence)))?;
            let quotients: Vec<Shown> =
                quotients.into_iter().collect::<Option<_>>().ok_or(Error::Unlucky)?;
            let at_base = Vec::from_iter(quotients.iter().map(|f| f.denominator[0]));
            for ((row, f), scale) in
                rows.iter_mut().zip(&quotients).zip(invert_all(field, &at_base)?)
            {
                row[q] = field.mul(&horner(field, &f.denominator, &field.one()), &scale);
            }
        }
        Ok(())
    }
}

/// The quotient that is congruent to `f`, if a remainder of Euclid's algorithm drops by two degrees.
fn approximate(field: &PrimeField, modulus: &[Residue], f: Vec<Residue>) -> Option<Shown> {
    let (ring, zero) = (Univariate::new(field), field.zero());
    let (mut old, mut new) = ([modulus.to_vec(), Vec::new()], [ring.trim(f), vec![field.one()]]);
    while new[0].len() + 1 >= old[0].len() {
        // One step without division: old <- lead² old - (q₁ z + q₀) new.
        let ([a, b], top) = ([&old[0], &new[0]], new[0].len().checked_sub(1)?);
        let next = top.checked_sub(1).map_or(zero, |k| b[k]);
        let low = field.sub(&field.mul(&a[top + 1], &next), &field.mul(&a[top], &b[top]));
        let factors =
            [field.mul(&b[top], &b[top]), low, field.neg(&field.mul(&a[top + 1], &b[top]))];
        for (a, b) in old.iter_mut().zip(&new) {
            let entry = |k: usize| {
                let entries = [a.get(k), b.get(k), b.get(k.wrapping_sub(1))];
                field.dot(factors.iter().zip(entries).filter_map(|(f, c)| Some((f, c?))))
            };
            *a = ring.trim((0..=b.len()).map(entry));
        }
        std::mem::swap(&mut old, &mut new);
    }
    let [numerator, denominator] = new;
    Some(Shown { numerator: numerator.len().saturating_sub(1) as u32, denominator })
}
