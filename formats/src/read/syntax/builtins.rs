//! The names of the functions that scripts may call. The parser needs them to tell a call from a
//! product.

use super::Expr;

/// The functions that are evaluated: Macaulay2's, a few of Singular's for a prime that is given
/// beside its script, and a few of Python's for plain lists.
const EVALUATED: &str = "ideal monomialIdeal matrix vector point image coker cokernel comodule \
    module gens generators vars ring use transpose det determinant minors pfaffians jacobian diff \
    genericMatrix genericSymmetricMatrix genericSkewMatrix intersect saturate quotient radical \
    eliminate trim mingens sub substitute homogenize numgens numrows numcols numRows numColumns \
    entries flatten toList toSequence splice apply scan table select sum product append prepend \
    join reverse first last length subsets binomial sqrt polySystem diffOp diffOpRing gb \
    map ker kernel preimage origin promote joinIdeals syz ann annihilator \
    std groebner jacob maxideal \
    Ideal Matrix Rational Integer Eq Poly expand";

/// The functions that are evaluated in Macaulay2 alone. A plain list may use their names freely.
const CONSTRUCTIONS: &str = "target source rank relations presentation diagonalMatrix trace \
    submatrix exteriorPower basis fittingIdeal symmetricPower resultant discriminant leadTerm \
    monomialCurveIdeal take drop";

/// The functions that run other code, or change names that their call does not spell.
const UNBOUNDED: &str = "load needs input value restart clearAll erase execute";

/// The other functions that do more than give a value.
const ACTING: &str = "use scan return break continue throw error";

/// The functions that give a ring, whose variables take the names of the old ones.
const RING_MAKERS: &str = "reesAlgebra symmetricAlgebra normalCone newRing singularLocus \
    associatedGradedRing specialFiber flattenRing ring coefficientRing";

/// The functions that give a list.
const LISTING: &str = "apply select table toList entries subsets unique terms support take drop";

/// Functions that are not evaluated, and whose result is never an ideal, a matrix or a module.
const INERT: &str = "noetherianOperators numericalNoetherianOperators needsPackage loadPackage \
    specializedNoetherianOperators differentialPrimaryDecomposition solvePDE amult dim codim degree \
    degrees zeroDimensionalDual truncatedDual eliminatingDual hilbertFunction hilbertSeries \
    hilbertPolynomial localHilbertRegularity \
    primaryDecomposition associatedPrimes ass minimalPrimes \
    decompose res resolution freeResolution betti regularity genus rank print toString \
    toExternalString netList tex texMath assert setRandomSeed currentTime cpuTime timing \
    elapsedTiming numericalIrreducibleDecomposition solveSystem hashTable \
    factor set tally poincare chainComplex extend irreducibleDecomposition Proj Spec sheaf variety \
    tangentSheaf cotangentSheaf viewHelp help describe";

/// The options of a function that change how it works, and not what it gives.
const TUNING: &str = "Strategy MinimalGenerators Verbose";

pub(crate) fn names<'k>() -> impl Iterator<Item = &'k str> {
    EVALUATED.split(' ').chain(CONSTRUCTIONS.split(' '))
}

fn lists(table: &str, name: &str) -> bool {
    name.len() > 1 && table.split(' ').any(|known| known == name)
}

pub(crate) fn is_function(name: &str) -> bool {
    is_shared_function(name) || name.len() > 3 && lists(CONSTRUCTIONS, name)
}

/// Whether plain lists have this function too.
pub(crate) fn is_shared_function(name: &str) -> bool {
    // Indexed variables are the commonest long names, and need no search.
    !name.ends_with(|c: char| c.is_ascii_digit()) && lists(EVALUATED, name)
}

pub(crate) fn has_effects(name: &str) -> bool {
    !name.ends_with(|c: char| c.is_ascii_digit()) && (lists(ACTING, name) || runs_other_code(name))
}

pub(crate) fn runs_other_code(name: &str) -> bool {
    lists(UNBOUNDED, name)
}

pub(crate) fn makes_ring(name: &str) -> bool {
    lists(RING_MAKERS, name)
}

pub(crate) fn gives_list(name: &str) -> bool {
    lists(LISTING, name)
}

pub(crate) fn never_gives_subject(name: &str) -> bool {
    let is_test = name.strip_prefix("is").is_some_and(|rest| rest.starts_with(char::is_uppercase));
    is_test || lists(INERT, name) || matches!(name, "numgens" | "length")
}

/// Whether a function gives a number, whatever ring its argument is in.
pub(crate) fn gives_number(name: &str) -> bool {
    lists("numgens numrows numcols numRows numColumns length", name)
}

pub(crate) fn is_tuning_option(argument: &Expr<'_>) -> bool {
    argument.sides("=>").and_then(|[key, _]| key.name()).is_some_and(|key| lists(TUNING, key))
}
