//! The field K that a question is asked over, and how polynomials over it are written down.
//!
//! K is k(a₁, …, aᵣ)(z₁, …, zₛ), where k is Q or F_p, the a are parameters, and each z is algebraic
//! over what comes before it. The a and the z are the *constants* of K. A polynomial over K in n
//! variables is kept, with its denominators cleared, as a [`Polynomial`] in n + r + s variables:
//! the constants come last. In characteristic p its coefficients are integers, read modulo p.
//!
//! K[x] is a localisation of k[x, a, z] modulo the minimal polynomials. So ideals of K[x], with
//! their primes and operators, can be computed in that polynomial ring.

use std::fmt;
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::{One, Zero};

use crate::{
    DiffOp, Error, Ideal, Integer, Monomial, Polynomial, PolynomialRing, PrimeField, Rational,
    Rationals, Result, Ring, Submodule, Variables,
};

/// Q or F_p, with parameters and then algebraic numbers adjoined. The default is Q.
///
/// A polynomial over it is a [`Polynomial`] whose last variables are the
/// [constants](Self::constants). [`Variables::over`] names them, and
/// [`Context::with_field`](crate::Context::with_field) tells a computation.
///
/// ```
/// use noetherian_algebra_core::{CoefficientField, Variables};
///
/// let four = CoefficientField::prime(2)?.adjoin("w", "w^2 + w + 1")?;
/// let names = Variables::new(["x"])?.over(four.clone())?;
/// let square = four.reduce(&names.parse_polynomial("(x + w)^2")?)?;
/// assert_eq!(names.polynomial(&square), "x^2+w+1");
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CoefficientField {
    characteristic: u64,
    /// The names of the parameters, and then those of the algebraic numbers.
    constants: Arc<[String]>,
    /// The minimal polynomials, in the constants alone.
    minimal: Arc<[Polynomial]>,
}

impl CoefficientField {
    /// The most bits of a characteristic.
    pub const CHARACTERISTIC_BITS: u64 = 62;

    /// The field Q.
    pub fn rationals() -> Self {
        Self::default()
    }

    /// The field F_p, or Q for 0. It is an error unless p is a prime of at most 62 bits.
    pub fn prime(characteristic: impl Into<Integer>) -> Result<Self> {
        let p: Integer = characteristic.into();
        if p.bits() > Self::CHARACTERISTIC_BITS {
            return Err(Error::Limit(format!(
                "the characteristic has {} bits, which passes the limit of {} bits for a prime field",
                p.bits(),
                Self::CHARACTERISTIC_BITS
            )));
        }
        match u64::try_from(&p) {
            Ok(p) if p == 0 || p == 2 || PrimeField::new(p).is_some() => {
                Ok(Self { characteristic: p, ..Self::default() })
            }
            _ => Err(Error::Invalid(format!("the modulus {p} is not prime, so it gives no field"))),
        }
    }

    /// This field with more parameters, which follow those that it has.
    pub fn with_parameters(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let (old, algebraic) = self.constants.split_at(self.parameters().len());
        let new = names.into_iter().map(Into::into);
        let all = Variables::new(old.iter().cloned().chain(new).chain(algebraic.iter().cloned()))?;
        let places = Vec::from_iter((0..old.len()).chain(all.len() - algebraic.len()..all.len()));
        let minimal = self.minimal.iter().map(|f| embed(f, all.len(), &places)).collect();
        Ok(Self { characteristic: self.characteristic, constants: all.names().into(), minimal })
    }

    /// This field with a root of `polynomial`, which is in the constants and then the new one.
    ///
    /// The polynomial must be irreducible and separable. `noetherian_decomposition::check_field`
    /// tests that, as do the command and the functions of the crate `noetherian`.
    pub fn with_algebraic(&self, name: impl Into<String>, polynomial: &Polynomial) -> Result<Self> {
        let all = Variables::new(self.constants.iter().cloned().chain([name.into()]))?;
        let (count, name) = (all.len(), &all.names()[self.constants.len()]);
        Submodule::ideal(count, [polynomial.clone()]).validate()?;
        let places = Vec::from_iter(0..self.constants.len());
        let mut minimal = Vec::from_iter(self.minimal.iter().map(|f| embed(f, count, &places)));
        let mut field = Self {
            characteristic: self.characteristic,
            constants: all.names().into(),
            minimal: minimal.as_slice().into(),
        };
        let polynomial = field.reduce_by(polynomial, self.parameters().len())?;
        if polynomial.degree_in(count - 1) == 0 {
            return Err(Error::Invalid(format!(
                "the minimal polynomial of {name} does not involve {name}, so it gives no field"
            )));
        }
        minimal.push(field.normalize(polynomial));
        field.minimal = minimal.into();
        Ok(field)
    }

    /// As [`with_algebraic`](Self::with_algebraic), with the polynomial as text.
    pub fn adjoin(&self, name: &str, polynomial: &str) -> Result<Self> {
        let names = Variables::new(self.constants.iter().map(String::as_str).chain([name]))?;
        self.with_algebraic(name, &names.parse_polynomial(polynomial)?)
    }

    /// 0, or the prime p.
    pub fn characteristic(&self) -> u64 {
        self.characteristic
    }

    /// Q or F_p, without the constants.
    #[must_use]
    pub fn prime_field(&self) -> Self {
        Self { characteristic: self.characteristic, ..Self::default() }
    }

    /// F_p for arithmetic in machine words, unless the characteristic is zero.
    #[doc(hidden)]
    pub fn residues(&self) -> Option<PrimeField> {
        (self.characteristic > 0).then(|| PrimeField::of_characteristic(self.characteristic))
    }

    /// Whether this is Q itself.
    pub fn is_rationals(&self) -> bool {
        self.characteristic == 0 && self.constants.is_empty()
    }

    /// The names of the parameters, followed by those of the algebraic numbers.
    pub fn constants(&self) -> &[String] {
        &self.constants
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.constants[..self.constants.len() - self.minimal.len()]
    }

    /// The algebraic numbers, each with its minimal polynomial in the [constants](Self::constants).
    pub fn algebraic(&self) -> impl ExactSizeIterator<Item = (&str, &Polynomial)> {
        let names = self.constants[self.parameters().len()..].iter();
        names.map(String::as_str).zip(self.minimal.iter())
    }

    /// The minimal polynomials in a ring of this number of `variables`, the constants included.
    pub fn relations(&self, variables: usize) -> Vec<Polynomial> {
        let places = Vec::from_iter(variables.saturating_sub(self.constants.len())..variables);
        self.minimal.iter().map(|f| embed(f, variables, &places)).collect()
    }

    /// The submodule with the [relations](Self::relations) added in every row.
    pub fn with_relations(&self, module: &impl Ideal<Coefficient = Rational>) -> Submodule {
        let relations = self.relations(module.variables());
        let in_row =
            |(row, f): (usize, &Polynomial)| f.map_monomials(&Rationals, |m| m.clone().in_row(row));
        let rows = (0..module.rank()).flat_map(|row| relations.iter().map(move |f| (row, f)));
        module.with_generators(module.generators().iter().cloned().chain(rows.map(in_row)))
    }

    /// The number in the prime field. In characteristic p that is the integer of least size in its
    /// class, and an error if p divides the denominator.
    pub fn number(&self, value: &Rational) -> Result<Rational> {
        if self.characteristic == 0 {
            return Ok(value.clone());
        }
        let p = Integer::from(self.characteristic);
        let mut class = value.numer().mod_floor(&p);
        if !value.denom().is_one() {
            let inverse = value.denom().modinv(&p).ok_or_else(|| {
                Error::Invalid(format!("{value} divides by zero in characteristic {p}"))
            })?;
            class = (class * inverse).mod_floor(&p);
        }
        Ok(Rational::from_integer(if &class * 2 > p { class - p } else { class }))
    }

    /// The same element of K\[x\], with its numbers in the prime field and each algebraic number
    /// to a power below its degree. It is zero exactly if the element is.
    ///
    /// A minimal polynomial whose leading coefficient is no number multiplies the result by a power
    /// of that coefficient.
    pub fn reduce(&self, f: &Polynomial) -> Result<Polynomial> {
        self.reduce_by(f, self.parameters().len())
    }

    /// `first` is the place of the first algebraic number among the constants.
    fn reduce_by(&self, f: &Polynomial, first: usize) -> Result<Polynomial> {
        let mut f = self.numbers(f)?;
        let Some(variables) = f.monomials().next().map(Monomial::variables) else { return Ok(f) };
        let first = variables.saturating_sub(self.constants.len()) + first;
        for (index, relation) in self.relations(variables).iter().enumerate().rev() {
            f = self.remainder(f, relation, first + index)?;
        }
        Ok(f)
    }

    fn numbers(&self, f: &Polynomial) -> Result<Polynomial> {
        let Some(field) = self.residues() else { return Ok(f.clone()) };
        let vanishes = |_| {
            Error::Invalid(format!(
                "a denominator is zero in characteristic {}",
                self.characteristic
            ))
        };
        field.lift_polynomial(&f.over(&field).map_err(vanishes)?)
    }

    /// The pseudo-remainder of `f` by `relation` as polynomials in the variable `z`.
    fn remainder(&self, mut f: Polynomial, relation: &Polynomial, z: usize) -> Result<Polynomial> {
        let degree = relation.degree_in(z);
        let Some((lead, _)) = relation.leading() else { return Ok(f) };
        let ring = PolynomialRing::new(&Rationals, lead.variables());
        let above = |f: &Polynomial| {
            let terms = f.terms().iter().filter(|(m, _)| m.exponent(z) >= degree);
            let lower = |m: &Monomial| m.clone().with_exponent(z, m.exponent(z) - degree);
            Polynomial::from_terms(&Rationals, terms.map(|(m, c)| (lower(m), c.clone())))
        };
        let lead = above(relation);
        while f.degree_in(z) >= degree {
            let multiple = ring.mul(&above(&f), relation);
            f = self.numbers(&match lead.terms() {
                [(m, c)] if m.degree() == 0 => ring.sub(&f, &ring.scale(&multiple, &c.recip())),
                _ => ring.sub(&ring.mul(&f, &lead), &multiple),
            })?;
        }
        Ok(f)
    }

    /// The usual multiple of a [reduced](Self::reduce) polynomial by a number: with coprime integers
    /// and a positive lead, or in characteristic p with the lead 1.
    pub fn normalize(&self, f: Polynomial) -> Polynomial {
        let Some(field) = self.residues() else { return f.primitive() };
        let monic = f.over(&field).and_then(|f| PolynomialRing::new(&field, 0).monic(&f));
        monic.and_then(|f| field.lift_polynomial(&f)).unwrap_or(f)
    }

    /// The usual multiple of an operator, with its coefficients [reduced](Self::reduce).
    pub fn normalize_operator(&self, operator: DiffOp) -> Result<DiffOp> {
        if self.is_rationals() {
            return Ok(operator.normalize());
        }
        // As the entries of one vector, all coefficients are scaled alike.
        let vector = self
            .reduce(&Polynomial::from_entries(operator.terms().iter().map(|(_, c)| c.clone())))?;
        let first = vector.terms().iter().min_by_key(|(m, _)| m.row());
        let vector = match first {
            Some((_, c)) if self.characteristic > 0 => {
                self.numbers(&PolynomialRing::new(&Rationals, 0).scale(&vector, &c.recip()))?
            }
            _ => vector,
        };
        let mut entries = vec![Vec::new(); operator.terms().len()];
        vector.into_terms().into_iter().for_each(|(m, c)| entries[m.row()].push((m.in_row(0), c)));
        let derivatives = operator.terms().iter().map(|(m, _)| m.clone());
        let terms = derivatives.zip(entries.into_iter().map(Polynomial::from_sorted));
        Ok(DiffOp::from_terms(&Rationals, terms).normalize())
    }

    /// An operator applied to a polynomial or a vector. In characteristic p each derivative is a
    /// divided power: the one of order k sends xⁿ to binomial(n, k) xⁿ⁻ᵏ.
    pub fn apply(&self, operator: &DiffOp, f: &Polynomial) -> Result<Polynomial> {
        if self.characteristic == 0 {
            return self.reduce(&operator.apply(&Rationals, f));
        }
        let ring = PolynomialRing::new(&Rationals, 0);
        let divided = |derivative: &Monomial| {
            let terms = f.terms().iter().filter_map(|(m, c)| {
                let rest = m.div(derivative)?;
                let binomial = |(i, k): (usize, u32)| self.binomial(m.exponent(i), k);
                Some((rest, c * derivative.factors().map(binomial).product::<Integer>()))
            });
            Polynomial::from_terms(&Rationals, terms)
        };
        let derivatives = Vec::from_iter(operator.terms().iter().map(|(m, _)| divided(m)));
        self.reduce(&ring.dot(operator.terms().iter().map(|(_, c)| c).zip(&derivatives)))
    }

    /// A binomial coefficient modulo the characteristic p > 0, digit by digit (Lucas).
    fn binomial(&self, n: u32, k: u32) -> Integer {
        let (p, mut n, mut k) = (self.characteristic, u64::from(n), u64::from(k));
        let (mut above, mut below) = (Integer::one(), Integer::one());
        while k > 0 {
            if k % p > n % p {
                return Integer::zero();
            }
            for i in 0..(k % p).min(n % p - k % p) {
                (above, below) = (above * (n % p - i) % p, below * (i + 1) % p);
            }
            (n, k) = (n / p, k / p);
        }
        above * below.modinv(&p.into()).unwrap_or_default()
    }
}

fn embed(f: &Polynomial, variables: usize, places: &[usize]) -> Polynomial {
    f.map_monomials(&Rationals, |m| m.embed(variables, places))
}

/// The field as Macaulay2 writes it, such as `toField(frac(QQ[s])[i]/(i^2+1))`.
impl fmt::Display for CoefficientField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = match self.characteristic {
            0 => "QQ".into(),
            p => format!("ZZ/{p}"),
        };
        if !self.parameters().is_empty() {
            text = format!("frac({text}[{}])", self.parameters().join(","));
        }
        let names = Variables::new(self.constants.iter().cloned()).map_err(|_| fmt::Error)?;
        for (name, polynomial) in self.algebraic() {
            text = format!("toField({text}[{name}]/({}))", names.polynomial(polynomial));
        }
        f.write_str(&text)
    }
}
