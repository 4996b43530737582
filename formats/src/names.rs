//! What readers and writers both know about the names of variables.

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
