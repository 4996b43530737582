//! What readers and writers both know about the names of variables.

use noetherian_algebra_core::{CoefficientField, Rationals, Result, Variables};

/// The small Greek letters in the order of Unicode, by their names in LaTeX.
pub(crate) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

/// The stem and the indices of a name such as `x_1` or `m_(1,2)`.
pub(crate) fn stem_and_indices(name: &str) -> (&str, Vec<i64>) {
    let split = name.rsplit_once('_').and_then(|(stem, indices)| {
        let indices = indices.trim_matches(['(', ')']).split(',').map(|index| index.parse().ok());
        Some((stem, indices.collect::<Option<_>>()?))
    });
    split.unwrap_or((name, Vec::new()))
}

/// The name with a prime before its index: `a'` or `a'_1`.
pub(crate) fn primed(name: &str) -> String {
    let (stem, index) = name.split_at(name.find('_').unwrap_or(name.len()));
    format!("{stem}'{index}")
}

/// The variables with these names over a copy of the field, whose constants are the last of them.
pub(crate) fn named_over(field: &CoefficientField, names: &[String]) -> Result<Variables> {
    let (coordinates, constants) = names.split_at(names.len() - field.constants().len());
    if constants == field.constants() {
        return Variables::new(coordinates)?.over(field.clone());
    }
    let first = field.parameters().len();
    let mut copy =
        CoefficientField::prime(field.characteristic())?.with_parameters(&constants[..first])?;
    for (place, (_, f)) in (first..).zip(field.algebraic()) {
        let known = Vec::from_iter(0..=place);
        copy = copy.with_algebraic(
            &constants[place],
            &f.map_monomials(&Rationals, |m| m.select(&known)),
        )?;
    }
    Variables::new(coordinates)?.over(copy)
}
