//! The proof that no polynomial in the independent variables t divides zero in a quotient.
//!
//! Let p divide no denominator of a monic Gröbner basis over Q. The quotient M is then free over the
//! integers localised at p, on the standard monomials. If f m = 0 for f in Q\[t\], both can be scaled
//! to have images other than zero modulo p. So M has no torsion over Q\[t\] if M/pM has none over
//! F_p\[t\], and its rank is at most that of M/pM. Modulo p, torsion can only lie at the zeros of the
//! leading coefficients of a basis over F_p(t), and each of those is tested.

use super::contraction::leading_factors;
use super::saturation::saturate_by;
use super::{GroebnerBasis, MonomialIdeal, MonomialOrder};
use crate::{Context, DependentSet, Error, Ideal, Result};

/// Proves that the quotient by a basis in graded reverse lexicographic order is not zero, and has
/// finite rank and no torsion over Q\[t\]. It returns an upper bound on the rank, which is all but
/// always the rank.
///
/// The generators must be proved to be a Gröbner basis. Where the claim is false, the error is
/// [`Error::Unlucky`].
pub fn prove_torsion_free(
    basis: &GroebnerBasis,
    split: &DependentSet,
    context: &Context,
) -> Result<u64> {
    let rank = |initial: MonomialIdeal| {
        let fibre = initial.select(split.dependent());
        let rank = fibre.is_cofinite().then(|| fibre.degree());
        rank.filter(|&rank| rank > 0).ok_or(Error::Unlucky)
    };
    let is_free = |&i: &usize| basis.leading_monomials().iter().all(|m| m.exponent(i) == 0);
    if split.independent().iter().all(is_free) {
        return rank(basis.initial());
    }
    context.for_ideal(basis).retry(|context| {
        context.report("proving that there is no further component", 0)?;
        let field = &context.prime(&mut context.random("torsion")).without_shortcuts();
        let image = basis.basis_over(field)?;
        let order = MonomialOrder::over_fractions(split.dependent());
        let generic = GroebnerBasis::with_order(field, &image, &order, context)?;
        for f in leading_factors(field, &generic, split)? {
            if saturate_by(field, &image.to_submodule(), &f, context)? != image {
                return Err(Error::Unlucky);
            }
        }
        rank(generic.initial())
    })
}
