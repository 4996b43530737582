//! The readers and writers, through their public interface.

mod constructions;
mod dialects;
mod equations;
mod fields;
mod fuzz;
mod languages;
mod questions;
mod refusals;
mod scripts;
mod show;
mod singular;
mod writers;

use noetherian_algebra_core::{Ideal, Rationals, Submodule, groebner::GroebnerBasis};
use noetherian_formats::{Input, read};

/// Asserts that an input has these variables, and the subject with these generators in order.
#[track_caller]
fn assert_input(input: &Input, variables: &str, generators: &str) {
    assert_eq!(input.variables().names().join(" "), variables);
    let vectors = generators.split(';').map(|f| input.variables().parse_vector(f).unwrap());
    let found = input.exact().unwrap();
    let show = |m: &Submodule| {
        m.generators().iter().map(|f| input.variables().polynomial(f)).collect::<Vec<_>>()
    };
    let expected = found.with_generators(vectors);
    assert!(*found == expected, "read {:?}, expected {:?}", show(found), show(&expected));
}

#[track_caller]
fn assert_reads(text: &str, variables: &str, generators: &str) {
    assert_input(
        &read(text).unwrap_or_else(|error| panic!("{text}\n{error}")),
        variables,
        generators,
    );
}

/// Asserts that the subject is the ideal with these generators, whichever it lists.
#[track_caller]
fn assert_ideal(text: &str, generators: &str) {
    let input = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let basis =
        |ideal: &Submodule| GroebnerBasis::new(&Rationals, ideal, &Default::default()).unwrap();
    let expected = input.variables().parse_ideal(generators).unwrap();
    assert!(basis(input.exact().unwrap()) == basis(&expected), "{text}");
}
