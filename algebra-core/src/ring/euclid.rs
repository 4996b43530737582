//! Euclid's algorithm on long integers, with many steps at a time read from the leading words
//! (Lehmer, 1938), and rational reconstruction by it.

use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive, Zero};

use num_bigint::BigInt as Integer;

/// The leading bits from which quotients are read; sums of two such numbers fit an `i64`.
const LEADING_BITS: u64 = 61;

/// Two consecutive terms of a sequence that follows Euclid's recurrence.
struct Terms(Integer, Integer);

/// What takes two terms further on.
enum Advance {
    Matrix([i64; 4]),
    Quotient(Integer),
}

impl Terms {
    fn advance(&mut self, advance: &Advance) {
        *self = match advance {
            Advance::Matrix([a, b, c, d]) => {
                Self(&self.0 * a + &self.1 * b, &self.0 * c + &self.1 * d)
            }
            Advance::Quotient(q) => {
                let next = &self.0 - q * &self.1;
                Self(std::mem::take(&mut self.1), next)
            }
        };
    }

    /// The next steps for decreasing positive remainders. Only the first of them can have a
    /// quotient of `limit` or more.
    fn next_steps(&self, limit: i64) -> Advance {
        let shift = self.0.bits().saturating_sub(LEADING_BITS);
        let (mut u, mut v) = (leading(&self.0, shift), leading(&self.1, shift));
        let [mut a, mut b, mut c, mut d] = [1i64, 0, 0, 1];
        while v + c > 0 && v + d > 0 {
            // The true quotient lies between those of (u + a) / (v + c) and (u + b) / (v + d).
            let q = (u + a) / (v + c);
            let rest = i128::from(u + b) - i128::from(q) * i128::from(v + d);
            if q >= limit || !(0..i128::from(v + d)).contains(&rest) {
                break;
            }
            (u, v) = (v, u - q * v);
            [a, b, c, d] = [c, d, a - q * c, b - q * d];
        }
        if b == 0 { Advance::Quotient(&self.0 / &self.1) } else { Advance::Matrix([a, b, c, d]) }
    }
}

fn leading(value: &Integer, shift: u64) -> i64 {
    let mut digits = value.iter_u64_digits();
    let low = digits.nth((shift / 64) as usize).unwrap_or(0);
    let high = digits.next().unwrap_or(0);
    ((u128::from(high) << 64 | u128::from(low)) >> (shift % 64)) as i64
}

/// The greatest common divisor; on long integers many times faster than that of `num-bigint`.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    let (a, b) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    if let (Some(a), Some(b)) = (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        return a.gcd(&b).into();
    }
    let mut remainders = Terms(a.abs(), b.abs());
    loop {
        match remainders.1.to_u64() {
            Some(0) => return remainders.0,
            Some(word) => return (remainders.0 % word).to_u64().unwrap_or(0).gcd(&word).into(),
            None => remainders.advance(&remainders.next_steps(i64::MAX)),
        }
    }
}

/// A fraction n / d that is congruent to `value`, with d > 0 and |n| d about `margin` bits shorter
/// than the modulus. Such a fraction shows as a large quotient (Monagan, 2004).
pub fn reconstruct(value: &Integer, modulus: &Integer, margin: u64) -> Option<(Integer, Integer)> {
    let mut remainders = Terms(modulus.clone(), value.mod_floor(modulus));
    let mut cofactors = Terms(Integer::zero(), Integer::one());
    while remainders.0.bits() <= remainders.1.bits() + margin {
        if remainders.0.bits() <= margin {
            return None;
        }
        let advance = remainders.next_steps(1 << margin);
        remainders.advance(&advance);
        cofactors.advance(&advance);
    }
    let (numerator, denominator) = (remainders.1, cofactors.1);
    Some(if denominator.is_negative() {
        (-numerator, -denominator)
    } else {
        (numerator, denominator)
    })
}
