//! Roots of exact polynomials. A generator `g^k` has the variety of `g`, with `k` times the paths
//! and far harder ends.

use noetherian_algebra_core::{Monomial, Polynomial, PolynomialRing, Rationals, Ring};

/// A generator with more terms takes too long to test.
const MOST_TERMS: usize = 5_000;

/// The polynomial of lowest degree of which `f` is a power, up to a factor.
pub(crate) fn highest_root(f: &Polynomial) -> Polynomial {
    let ends = || f.monomials().take(1).chain(f.monomials().next_back());
    let divides_ends = |k: &u32| ends().flat_map(Monomial::exponents).all(|e| e % k == 0);
    let mut exponents = (2..=f.degree()).rev().filter(divides_ends);
    exponents.find_map(|k| root(f, k)).unwrap_or_else(|| f.clone())
}

/// The `k`-th root of `f` made monic, term by term: if `g` is its beginning, the first term of
/// `f - g^k` is `k` times the next, times the first to the power `k - 1`.
fn root(f: &Polynomial, k: u32) -> Option<Polynomial> {
    let (lead, _) = f.leading().filter(|_| f.terms().len() <= MOST_TERMS)?;
    let ring = PolynomialRing::new(&Rationals, lead.variables());
    let (f, first) = (ring.monic(f).ok()?, Monomial::new(lead.exponents().map(|e| e / k)));
    let cofactor = lead.div(&first)?;
    let mut g = ring.term(first, Rationals.one());
    loop {
        let power = ring.pow(&g, k.into());
        let Some((m, c)) = ring.sub(&f, &power).leading().cloned() else { return Some(g) };
        // The beginnings of a root have powers with hardly more terms than the whole.
        if power.terms().len() > 2 * f.terms().len() || g.terms().len() > f.terms().len() {
            return None;
        }
        g = ring.add(&g, &ring.term(m.div(&cofactor)?, c / Rationals.integer(k.into())));
    }
}

#[cfg(test)]
mod tests {
    use noetherian_algebra_core::Variables;

    use super::*;

    #[test]
    fn a_power_gives_its_base_and_nothing_else_changes() {
        let read = |text| Variables::new(["x", "y"]).unwrap().parse_polynomial(text).unwrap();
        assert_eq!(highest_root(&read("-3*(2*x*y-y+5)^6")), read("x*y-1/2*y+5/2"));
        assert_eq!(highest_root(&read("x^4*y^2")), read("x^2*y"));
        for text in ["2*(x+y)^4+1", "x^2+y^2", "7"] {
            assert_eq!(highest_root(&read(text)), read(text));
        }
    }
}
