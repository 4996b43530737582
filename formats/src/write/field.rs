//! The field of a report, and what its divided powers mean.

use noetherian_algebra_core::Variables;

/// What `dx^(k)` means, for those who read text or a script.
pub(super) const DIVIDED_POWERS: &str = "dx^(k) sends x^n to binomial(n, k)*x^(n-k)";

/// The algebraic numbers, each with the text of its minimal polynomial.
pub(super) fn minimal_polynomials(variables: &Variables) -> Vec<(&str, String)> {
    let (field, relations) = (variables.field(), variables.field().relations(variables.len()));
    field
        .algebraic()
        .zip(relations)
        .map(|((name, _), f)| (name, variables.polynomial(&f)))
        .collect()
}

/// The field in the language of Macaulay2. `declare` writes the names between a ring's brackets.
pub(super) fn in_macaulay2(variables: &Variables, declare: impl Fn(&[String]) -> String) -> String {
    let field = variables.field();
    let mut text = match field.characteristic() {
        0 => "QQ".into(),
        p => format!("ZZ/{p}"),
    };
    if !field.parameters().is_empty() {
        text = format!("frac({text}[{}])", declare(field.parameters()));
    }
    for (name, polynomial) in minimal_polynomials(variables) {
        text = format!("toField({text}[{}]/({polynomial}))", declare(&[name.into()]));
    }
    text
}
