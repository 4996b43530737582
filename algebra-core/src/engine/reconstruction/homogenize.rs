//! Putting back the parameters that gradings removed.

use rustc_hash::FxHashMap;

use super::parameters::Parameters;
use crate::engine::program::replay::{Outputs, Program};
use crate::ring::lanes::{Lane, Lanes};
use crate::{Monomial, Random, Ring};

/// An output whose degree is not found up to here counts as not homogeneous.
pub(crate) const MAX_DEGREE: i64 = 1 << 16;

/// For each grading, the degree of each output; `None` unless every step is homogeneous.
pub(crate) fn follow(program: &Program, parameters: &Parameters) -> Option<Vec<Vec<i64>>> {
    parameters.gradings.iter().map(|grading| program.degrees(&grading.weights)).collect()
}

/// The same from a run for each grading; `None` if some output is not homogeneous.
///
/// Scaling the parameters by `λ^weight` scales an output by `λ^degree`, and the degrees are small
/// enough to be looked up among the powers of λ.
pub(crate) fn measure(
    program: &Program,
    parameters: &Parameters,
    lanes: &Lanes,
    random: &mut Random,
) -> Option<Vec<Vec<i64>>> {
    let point: Vec<Lane> = (0..parameters.count).map(|_| lanes.random(random)).collect();
    let scale = lanes.random(random);
    let steps = [scale, lanes.invert(&scale)];
    let power = |k: i64| lanes.pow(&steps[usize::from(k < 0)], k.unsigned_abs());
    let scale_by = |weights: &[i64]| {
        point.iter().zip(weights).map(|(t, &w)| lanes.mul(t, &power(w))).collect()
    };
    let mut points: Vec<Vec<Lane>> =
        parameters.gradings.iter().map(|g| scale_by(&g.weights)).collect();
    points.push(point);
    let abreast = program.abreast(points.len());
    let (mut registers, mut scaled) = (program.load(lanes, abreast), Vec::new());
    for points in points.chunks(abreast) {
        scaled.extend(program.run(lanes, &mut registers, points).map(Outputs::to_vec));
    }
    let mut plain = scaled.pop()?;
    let zeros: Vec<bool> = plain.iter().map(|value| lanes.is_zero(value)).collect();
    plain
        .iter_mut()
        .zip(&zeros)
        .filter(|(_, zero)| **zero)
        .for_each(|(value, _)| *value = lanes.one());
    let inverses = lanes.invert_all(&plain);

    // Two lanes make a key of 62 bits, so a false match is as unlikely as an unlucky sample.
    let mut live = lanes.live().map(|(lane, _)| lane);
    let keyed = [live.next()?, live.next()?];
    let key = |value: &Lane| keyed.map(|lane| value.word(lane));
    let mut known: FxHashMap<[u32; 2], i64> = FxHashMap::from_iter([(key(&lanes.one()), 0)]);
    let (mut reach, mut ends) = (0, [lanes.one(); 2]);
    let mut logarithm = |ratio: [u32; 2]| {
        while !known.contains_key(&ratio) && reach < MAX_DEGREE {
            reach += 1;
            for ((end, step), sign) in ends.iter_mut().zip(&steps).zip([1, -1]) {
                *end = lanes.mul(end, step);
                known.insert(key(end), sign * reach);
            }
        }
        known.get(&ratio).copied()
    };
    let mut degree = |((value, inverse), &zero): ((&Lane, &Lane), &bool)| {
        if zero { Some(0) } else { logarithm(key(&lanes.mul(value, inverse))) }
    };
    (scaled.iter())
        .map(|values| values.iter().zip(&inverses).zip(&zeros).map(&mut degree).collect())
        .collect()
}

/// The monomials in all parameters, from those in the free ones.
///
/// Each term names the output whose numerator holds it, or `None` for the denominator, which comes
/// first. `None` is returned if the degrees do not fit together.
pub(crate) fn restore(
    parameters: &Parameters,
    free: &[usize],
    degrees: &[Vec<i64>],
    terms: &[(Option<usize>, &Monomial)],
) -> Option<Vec<Monomial>> {
    let mut full = Vec::from_iter(terms.iter().map(|(_, m)| m.embed(parameters.count, free)));
    for (grading, degrees) in parameters.gradings.iter().zip(degrees) {
        let weight = |m: &Monomial| -> i64 {
            m.factors().map(|(k, e)| grading.weights[free[k]] * i64::from(e)).sum()
        };
        let (reference, step) = (weight(terms.first()?.1), grading.weights[grading.pivot]);
        let exponent = |(output, m): &(Option<usize>, &Monomial)| {
            let missing = output.map_or(0, |output| degrees[output]) + reference - weight(m);
            (missing % step == 0).then_some(missing / step)
        };
        let exponents: Vec<i64> = terms.iter().map(exponent).collect::<Option<_>>()?;
        let least = exponents.iter().min()?;
        let raise = |(m, e): (Monomial, &i64)| m.with_exponent(grading.pivot, (e - least) as u32);
        full = full.into_iter().zip(&exponents).map(raise).collect();
    }
    Some(full)
}
