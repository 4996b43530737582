//! The field with pⁿ elements, as the other systems construct it.
//!
//! Macaulay2, Singular, Sage and OSCAR all name a root of the Conway polynomial. That is the first
//! primitive polynomial of degree n over F_p whose root has, as its norm to each subfield, a root
//! of that subfield's Conway polynomial. Polynomials xⁿ − a₁xⁿ⁻¹ + a₂xⁿ⁻² − … are ordered by the
//! word a₁a₂…aₙ, with 0 < 1 < … < p − 1.

use noetherian_algebra_core::{
    CoefficientField, Integer, Monomial, Polynomial, Rational, Rationals,
};

use super::budget::{Budget, WORDS_PER_STEP};
use super::element::Element;
use super::number::Number;
use crate::limits;
use crate::names::primed;
use crate::read::error::{Outcome, past_limit, refuse};

/// The largest field whose Conway polynomial is sought. The tables of the other systems have all
/// up to this size, and trial division factors the order of its multiplicative group.
const CONWAY_SIZE: u64 = 1 << 32;

/// The products of coefficients after which that search is given up, a fraction of a second.
const CONWAY_WORK: u64 = 30_000_000;

/// Any other field takes the first irreducible polynomial with coefficients below this number.
const SMALL_COEFFICIENTS: u64 = 16;

/// F_p\[x\] modulo a monic polynomial, which is given without its leading term. Coefficients are
/// listed from the constant one on.
struct Residues<'f> {
    p: u64,
    modulus: &'f [u64],
    work: &'f std::cell::Cell<u64>,
}

impl Residues<'_> {
    fn reduce(&self, mut f: Vec<u64>) -> Vec<u64> {
        let n = self.modulus.len();
        while f.len() > n {
            let (top, shift) = (f.pop().unwrap_or(0), f.len() - n);
            if top != 0 {
                self.add_multiple(&mut f[shift..], self.modulus, self.p - top);
            }
        }
        f.resize(n, 0);
        f
    }

    fn add_multiple(&self, sum: &mut [u64], f: &[u64], factor: u64) {
        self.work.set(self.work.get() + f.len() as u64);
        for (a, &b) in sum.iter_mut().zip(f) {
            *a =
                ((u128::from(*a) + u128::from(b) * u128::from(factor)) % u128::from(self.p)) as u64;
        }
    }

    fn mul(&self, f: &[u64], g: &[u64]) -> Vec<u64> {
        let mut product = vec![0; f.len() + g.len()];
        for (shift, &c) in f.iter().enumerate().filter(|(_, c)| **c != 0) {
            self.add_multiple(&mut product[shift..], g, c);
        }
        self.reduce(product)
    }

    fn pow(&self, f: &[u64], exponent: impl Into<Integer>) -> Vec<u64> {
        let exponent: Integer = exponent.into();
        (0..exponent.bits()).rev().fold(self.reduce(vec![1]), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(f, &square) } else { square }
        })
    }

    fn is_one(&self, f: &[u64]) -> bool {
        f[0] == 1 && f[1..].iter().all(|&c| c == 0)
    }

    /// Whether `a` is a root of the monic polynomial with these lower coefficients.
    fn is_root(&self, a: &[u64], lower: &[u64]) -> bool {
        let value = lower.iter().rfold(self.reduce(vec![1]), |value, &c| {
            let mut value = self.mul(&value, a);
            value[0] = (value[0] + c) % self.p;
            value
        });
        value.iter().all(|&c| c == 0)
    }

    /// Rabin's test: x is fixed by the n-th power of Frobenius, and x^(p^(n/r)) − x is a unit for
    /// each prime r that divides n.
    fn is_field(&self) -> bool {
        let (n, p) = (self.modulus.len() as u32, Integer::from(self.p));
        let is_moved = |r: u64| {
            let mut difference = self.pow(&[0, 1], p.pow(n / r as u32));
            difference[1] = (difference[1] + self.p - 1) % self.p;
            self.is_one(&self.pow(&difference, p.pow(n) - 1))
        };
        self.pow(&[0, 1], p.pow(n)) == self.reduce(vec![0, 1])
            && prime_factors(n.into()).into_iter().all(is_moved)
    }
}

fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut factors, mut r) = (Vec::new(), 2);
    while n > 1 {
        r = if r * r > n { n } else { r };
        if n.is_multiple_of(r) {
            factors.push(r);
        }
        while n.is_multiple_of(r) {
            n /= r;
        }
        r += 1;
    }
    factors
}

/// The lower coefficients of the Conway polynomial, if they are found within the work.
fn conway(p: u64, n: u32, work: &std::cell::Cell<u64>) -> Option<Vec<u64>> {
    let size = p.checked_pow(n).filter(|&size| size <= CONWAY_SIZE)?;
    let subfield = |r: u64| Some((p.pow(n / r as u32), conway(p, n / r as u32, work)?));
    let subfields: Vec<_> =
        prime_factors(n.into()).into_iter().map(subfield).collect::<Option<_>>()?;
    // The last letter is the norm to F_p, so only one in p words needs a look.
    let (first, step) = if n == 1 { (1, 1) } else { (p - conway(p, 1, work)?[0], p as usize) };
    let orders = prime_factors(size - 1);
    let mut words = (first..size).step_by(step).take_while(|_| work.get() < CONWAY_WORK);
    words.find_map(|word| {
        let letter = |k: u32| word / p.pow(k) % p;
        let signed = |k| if (n - k) % 2 == 1 { (p - letter(k)) % p } else { letter(k) };
        let modulus = Vec::from_iter((0..n).map(signed));
        let ring = Residues { p, modulus: &modulus, work };
        let power = |exponent: u64| ring.pow(&[0, 1], exponent);
        let is_conway = (subfields.iter())
            .all(|(order, lower)| ring.is_root(&power((size - 1) / (order - 1)), lower))
            && ring.is_one(&power(size - 1))
            && orders.iter().all(|r| !ring.is_one(&power((size - 1) / r)));
        is_conway.then_some(modulus)
    })
}

/// A finite field.
pub(crate) struct Galois {
    pub field: CoefficientField,
    /// Whether its algebraic number is certainly the generator that the other systems take. If it
    /// is not, it has another name.
    pub has_generator: bool,
}

impl Galois {
    /// The field of this size.
    pub fn of_size(size: &Integer, name: &str, budget: &Budget) -> Outcome<Self> {
        if size.bits() > limits::FIELD_BITS {
            return past_limit(
                "the size of a finite field",
                format_args!("{} bits", limits::FIELD_BITS),
            );
        }
        let degrees = (1..size.bits() as u32).rev().filter(|_| *size > Integer::from(1));
        let Some((p, n)) = degrees.map(|n| (size.nth_root(n), n)).find(|(p, n)| p.pow(*n) == *size)
        else {
            return refuse(format!("there is no field with {size} elements"));
        };
        match CoefficientField::prime(p) {
            Err(noetherian_algebra_core::Error::Invalid(_)) => {
                refuse(format!("{size} is no power of a prime, so there is no field of that size"))
            }
            prime => Self::new(&prime?, n as usize, name, budget),
        }
    }

    /// The extension of degree `n` of a prime field.
    pub fn new(prime: &CoefficientField, n: usize, name: &str, budget: &Budget) -> Outcome<Self> {
        let (p, work) = (prime.characteristic(), std::cell::Cell::new(0));
        if p == 0 || n == 0 {
            return refuse("a finite field needs a prime and a positive degree");
        } else if n > limits::EXTENSION as usize {
            return past_limit("the degree of a finite field", limits::EXTENSION);
        } else if u64::from(p.ilog2()) * n as u64 >= limits::FIELD_BITS {
            return past_limit(
                "the size of a finite field",
                format_args!("{} bits", limits::FIELD_BITS),
            );
        } else if n == 1 {
            return Ok(Self { field: prime.clone(), has_generator: false });
        }
        let conway = conway(p, n as u32, &work);
        let pay = || budget.spend(1 + work.take() / WORDS_PER_STEP);
        pay()?;
        let has_generator = conway.is_some();
        let mut modulus = conway.unwrap_or_else(|| vec![0; n]);
        while !has_generator
            && (modulus[0] == 0 || !(Residues { p, modulus: &modulus, work: &work }).is_field())
        {
            pay()?;
            for c in &mut modulus {
                *c = (*c + 1) % p.min(SMALL_COEFFICIENTS);
                if *c != 0 {
                    break;
                }
            }
        }
        let term = |(k, c): (u32, u64)| (Monomial::new([k]), Rational::from_integer(c.into()));
        let f =
            Polynomial::from_terms(&Rationals, (0..).zip(modulus.into_iter().chain([1])).map(term));
        let name = if has_generator { name.into() } else { primed(name) };
        Ok(Self { field: prime.with_algebraic(name, &f)?, has_generator })
    }

    /// The generator, or why it cannot be used.
    pub fn generator(&self) -> Outcome<Number> {
        match self.field.constants().first() {
            Some(name) if self.has_generator => Ok(Element::constant(&self.field, name).into()),
            Some(_) => refuse(
                "it is not known which generator of so large a field is meant: give the field by \
                 a minimal polynomial",
            ),
            None => refuse("the generator of a prime field depends on the system: write a number"),
        }
    }
}
