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

/// The functions that run other code or change the ring.
const ACTING: &str = "use load needs input value restart clearAll erase scan execute \
    return break continue throw error";

/// Functions that are not evaluated, and whose result is never an ideal, a matrix or a module.
const INERT: &str = "noetherianOperators numericalNoetherianOperators needsPackage loadPackage \
    specializedNoetherianOperators differentialPrimaryDecomposition solvePDE amult dim codim degree \
    degrees zeroDimensionalDual truncatedDual eliminatingDual hilbertFunction hilbertSeries \
    hilbertPolynomial localHilbertRegularity isPointEmbedded isPointEmbeddedInCurve isPrime \
    isPrimary isSubset isHomogeneous primaryDecomposition associatedPrimes ass minimalPrimes \
    decompose res resolution freeResolution betti regularity genus rank print toString \
    toExternalString netList tex texMath assert setRandomSeed currentTime cpuTime timing \
    elapsedTiming numericalIrreducibleDecomposition solveSystem hashTable \
    factor viewHelp help describe";

/// The options of a function that change how it works, and not what it gives.
const TUNING: &str = "Strategy MinimalGenerators Verbose";

pub(crate) fn names<'k>() -> impl Iterator<Item = &'k str> {
    EVALUATED.split(' ')
}

fn lists(table: &str, name: &str) -> bool {
    name.len() > 1 && table.split(' ').any(|known| known == name)
}

pub(crate) fn is_function(name: &str) -> bool {
    // Indexed variables are the commonest long names, and need no search.
    !name.ends_with(|c: char| c.is_ascii_digit()) && lists(EVALUATED, name)
}

pub(crate) fn has_effects(name: &str) -> bool {
    !name.ends_with(|c: char| c.is_ascii_digit()) && lists(ACTING, name)
}

pub(crate) fn never_gives_subject(name: &str) -> bool {
    lists(INERT, name) || matches!(name, "numgens" | "length")
}

/// Whether a function gives a number, whatever ring its argument is in.
pub(crate) fn gives_number(name: &str) -> bool {
    lists("numgens numrows numcols numRows numColumns length", name)
}

pub(crate) fn is_tuning_option(argument: &Expr<'_>) -> bool {
    argument.sides("=>").and_then(|[key, _]| key.name()).is_some_and(|key| lists(TUNING, key))
}
