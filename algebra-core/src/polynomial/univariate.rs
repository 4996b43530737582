//! Dense polynomials in one variable.

use super::{Monomial, Polynomial};
use crate::{Field, Result, Ring};

/// Coefficients from the constant term upwards. The last is not zero, so zero is the empty list.
pub type Dense<R> = Vec<<R as Ring>::Element>;

/// Arithmetic on [`Dense`] polynomials over a ring.
pub struct Univariate<'r, R> {
    base: &'r R,
}

impl<'r, R: Ring> Univariate<'r, R> {
    /// The polynomials over `base`.
    pub fn new(base: &'r R) -> Self {
        Self { base }
    }

    /// The polynomial with these coefficients, less any zeros at the top.
    pub fn trim(&self, coefficients: impl IntoIterator<Item = R::Element>) -> Dense<R> {
        let mut f: Dense<R> = coefficients.into_iter().collect();
        while f.last().is_some_and(|c| self.base.is_zero(c)) {
            f.pop();
        }
        f
    }

    /// The coefficients of a polynomial in one variable.
    pub fn dense(&self, f: &Polynomial<R::Element>) -> Dense<R> {
        let mut coefficients = vec![self.base.zero(); f.degree() as usize + 1];
        for (monomial, c) in f.terms() {
            coefficients[monomial.degree() as usize] = c.clone();
        }
        self.trim(coefficients)
    }

    /// The polynomial in one variable with these coefficients.
    pub fn sparse(&self, f: Dense<R>) -> Polynomial<R::Element> {
        Polynomial::from_terms(self.base, (0..).map(|e| Monomial::new([e])).zip(f))
    }

    /// `f + g`.
    pub fn add(&self, f: &[R::Element], g: &[R::Element]) -> Dense<R> {
        let (long, short) = if f.len() < g.len() { (g, f) } else { (f, g) };
        let sums = long.iter().zip(short).map(|(a, b)| self.base.add(a, b));
        self.trim(sums.chain(long[short.len()..].iter().cloned()))
    }

    /// `f - g`.
    pub fn sub(&self, f: &[R::Element], g: &[R::Element]) -> Dense<R> {
        self.add(f, &g.iter().map(|c| self.base.neg(c)).collect::<Vec<_>>())
    }

    /// `factor * f`.
    pub fn scale(&self, f: &[R::Element], factor: &R::Element) -> Dense<R> {
        self.trim(f.iter().map(|c| self.base.mul(c, factor)))
    }

    /// The coefficient of `x^k` in `f * g`.
    pub fn product_coefficient(&self, f: &[R::Element], g: &[R::Element], k: usize) -> R::Element {
        let low = (k + 1).saturating_sub(g.len()).min(f.len());
        let high = (k + 1).saturating_sub(low).min(g.len());
        self.base.dot(f[low..].iter().zip(g[..high].iter().rev()))
    }

    /// `f * g`.
    pub fn mul(&self, f: &[R::Element], g: &[R::Element]) -> Dense<R> {
        let length = if f.is_empty() || g.is_empty() { 0 } else { f.len() + g.len() - 1 };
        self.trim((0..length).map(|k| self.product_coefficient(f, g, k)))
    }

    /// The product of any number of polynomials.
    pub fn product<'a>(&self, factors: impl IntoIterator<Item = &'a Dense<R>>) -> Dense<R> {
        factors.into_iter().fold(vec![self.base.one()], |product, f| self.mul(&product, f))
    }

    /// The derivative.
    pub fn derivative(&self, f: &[R::Element]) -> Dense<R> {
        self.trim((0..).zip(f).skip(1).map(|(k, c)| self.base.mul(c, &self.base.integer(k))))
    }

    /// The quotient and the remainder on division by a monic polynomial.
    pub fn div_rem(&self, f: &[R::Element], monic: &[R::Element]) -> (Dense<R>, Dense<R>) {
        let degree = monic.len() - 1;
        if f.len() <= degree {
            return (Vec::new(), f.to_vec());
        }
        let mut quotient = vec![self.base.zero(); f.len() - degree];
        for k in (0..quotient.len()).rev() {
            let above = quotient[k + 1..].iter().zip(monic[..degree].iter().rev());
            quotient[k] = self.base.sub(&f[k + degree], &self.base.dot(above));
        }
        let rest = |k| self.base.sub(&f[k], &self.product_coefficient(&quotient, monic, k));
        let remainder = self.trim((0..degree).map(rest));
        (quotient, remainder)
    }

    /// The remainder on division by a monic polynomial.
    pub fn rem(&self, f: &[R::Element], monic: &[R::Element]) -> Dense<R> {
        self.div_rem(f, monic).1
    }

    /// `f * g` modulo a monic polynomial.
    pub fn mul_mod(&self, f: &[R::Element], g: &[R::Element], monic: &[R::Element]) -> Dense<R> {
        self.rem(&self.mul(f, g), monic)
    }

    /// `f(g)` modulo a monic polynomial, with about twice the root of the degree of `f` in
    /// products (Paterson and Stockmeyer, 1973).
    pub fn compose_mod(
        &self,
        f: &[R::Element],
        g: &[R::Element],
        monic: &[R::Element],
    ) -> Dense<R> {
        let stride = f.len().isqrt().max(1);
        let mut powers = vec![self.rem(&[self.base.one()], monic), self.rem(g, monic)];
        while powers.len() <= stride {
            powers.push(self.mul_mod(&powers[powers.len() - 1], &powers[1], monic));
        }
        f.chunks(stride).rev().fold(Vec::new(), |high, low| {
            let pairs = |k: usize| {
                low.iter().zip(&powers).filter_map(move |(c, power)| Some((c, power.get(k)?)))
            };
            let low = self.trim((0..monic.len() - 1).map(|k| self.base.dot(pairs(k))));
            self.add(&self.mul_mod(&high, &powers[stride], monic), &low)
        })
    }

    /// A positive power of `f` modulo a monic polynomial.
    pub fn pow_mod(&self, f: &[R::Element], exponent: u64, monic: &[R::Element]) -> Dense<R> {
        (0..exponent.ilog2()).rev().fold(self.rem(f, monic), |power, bit| {
            let square = self.mul_mod(&power, &power, monic);
            if exponent >> bit & 1 == 1 { self.mul_mod(&square, f, monic) } else { square }
        })
    }
}

impl<K: Field> Univariate<'_, K> {
    /// The multiple of `f` with leading coefficient 1; zero stays zero.
    pub fn monic(&self, f: &[K::Element]) -> Result<Dense<K>> {
        match f.last() {
            Some(leading) => Ok(self.scale(f, &self.base.inverse(leading)?)),
            None => Ok(Vec::new()),
        }
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while let Some((leading, lower)) = g.split_last() {
            // Remainders up to a scalar need no inverse, which costs as much as a hundred products.
            while f.len() >= g.len() {
                let top = self.base.neg(&f[f.len() - 1]);
                let shift = f.len() - g.len();
                f = self.trim((0..f.len() - 1).map(|k| match k.checked_sub(shift) {
                    Some(j) => self.base.dot([(&f[k], leading), (&lower[j], &top)]),
                    None => self.base.mul(&f[k], leading),
                }));
            }
            std::mem::swap(&mut f, &mut g);
        }
        self.monic(&f)
    }

    /// The inverse of `f` modulo a monic polynomial, if the two are coprime.
    pub fn inverse_mod(&self, f: &[K::Element], monic: &[K::Element]) -> Result<Option<Dense<K>>> {
        // Each pair (r, s) has r = s * f modulo `monic`.
        let mut previous = (monic.to_vec(), Vec::new());
        let mut current = (self.rem(f, monic), vec![self.base.one()]);
        while let Some(leading) = current.0.last() {
            let unit = self.base.inverse(leading)?;
            let (r, s) = (self.scale(&current.0, &unit), self.scale(&current.1, &unit));
            let (quotient, remainder) = self.div_rem(&previous.0, &r);
            current = (remainder, self.sub(&previous.1, &self.mul(&quotient, &s)));
            previous = (r, s);
        }
        Ok((previous.0.len() == 1).then_some(previous.1))
    }

    /// The monic product of the distinct irreducible factors of `f`, which is not zero. In
    /// characteristic p it lacks those that divide `f` a multiple of p times, or are inseparable.
    pub fn squarefree_part(&self, f: &[K::Element]) -> Result<Dense<K>> {
        let repeated = self.gcd(f, &self.derivative(f))?;
        self.monic(&self.div_rem(f, &repeated).0)
    }

    /// The [squarefree part](Self::squarefree_part) with no factor left out, for a monic `f`. In
    /// characteristic p, the field must be finite.
    pub fn radical(&self, f: &[K::Element]) -> Result<Dense<K>> {
        let part = self.squarefree_part(f)?;
        let Some(field) = self.base.finite_field().filter(|k| k.modulus() < f.len() as u64) else {
            return Ok(part);
        };
        let (mut rest, mut common) = (f.to_vec(), part.clone());
        while common.len() > 1 {
            rest = self.div_rem(&rest, &common).0;
            common = self.gcd(&rest, &common)?;
        }
        // What is left is a p-th power.
        let root = |c| self.base.pow(c, field.size() / field.modulus());
        let root = Vec::from_iter(rest.iter().step_by(field.modulus() as usize).map(root));
        Ok(self.mul(&part, &self.radical(&root)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Context, PrimeField};

    #[test]
    fn composition_agrees_with_horners_rule() {
        let mut random = Context::new().random("test");
        let field = PrimeField::random(&mut random);
        let ring = Univariate::new(&field);
        let mut draw =
            |length: usize| Vec::from_iter((0..length).map(|_| field.random_unit(&mut random)));
        for (outer, inner, degree) in
            (0..18).flat_map(|k| [(k, 0, 3), (k, 9, 1), (k, 2, 0), (k, 5, 7)])
        {
            let (f, g, monic) =
                (draw(outer), draw(inner), [draw(degree), vec![field.one()]].concat());
            let step =
                |high: Vec<_>, c: &_| ring.rem(&ring.add(&ring.mul(&high, &g), &[*c]), &monic);
            assert_eq!(ring.compose_mod(&f, &g, &monic), f.iter().rev().fold(Vec::new(), step));
        }
    }
}
