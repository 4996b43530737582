//! Every instruction set that this machine has, against arithmetic in wide integers.

use super::*;
use crate::Context;

fn instruction_sets() -> Vec<Arch> {
    vec![
        Arch::Scalar,
        Arch::new(),
        #[cfg(target_arch = "x86_64")]
        pulp::x86::V3::try_new().map_or(Arch::Scalar, Arch::V3),
    ]
}

#[test]
fn the_first_primes_are_the_largest_with_all_roots_of_unity() {
    assert_eq!(primes_below(1 << 31, MAX_ORDER), [2146959361, 2142502913, 2135162881]);
    assert_eq!(primes_below(100, 8), [97, 89, 73, 41, 17, 3]);
}

#[test]
fn sums_of_products_agree_with_wide_integers() {
    let (primes, mut random) = (primes_below(1 << 31, 2), Context::new().random("test"));
    for arch in instruction_sets() {
        let lanes = Lanes { arch, ..Lanes::new(primes) };
        let largest = Lane(primes.map(|p| p - 1));
        for (count, is_extreme) in (0..12).flat_map(|count| [(count, false), (count, true)]) {
            let mut draw = |_| if is_extreme { largest } else { lanes.random(&mut random) };
            let pairs: Vec<[Lane; 2]> = (0..count).map(|_| from_fn(&mut draw)).collect();
            let expected: [u32; WIDTH] = from_fn(|l| {
                let value = |a: &Lane| u128::from(lanes.values(a)[l]);
                let sum: u128 = pairs.iter().map(|[a, b]| value(a) * value(b)).sum();
                (sum % u128::from(primes[l])) as u32
            });
            let sum = lanes.dot(pairs.iter().map(|[a, b]| (a, b)));
            assert_eq!(lanes.values(&sum), expected);
            let less = |rest: Lane, [a, b]: &[Lane; 2]| lanes.sub(&rest, &lanes.mul(a, b));
            assert_eq!(pairs.iter().fold(sum, less), lanes.zero());
            assert_eq!(lanes.add(&sum, &lanes.neg(&sum)), lanes.zero());
        }
        assert_eq!(lanes.values(&lanes.integer(-5)), primes.map(|p| p - 5));
        assert_eq!(lanes.mul(&largest, &lanes.invert(&largest)), lanes.one());
    }
}

#[test]
fn roots_of_unity_are_primitive() {
    let lanes = Lanes::new(primes_below(1 << 31, MAX_ORDER));
    assert_eq!(lanes.root_of_unity(1), lanes.one());
    for order in [2, 64, MAX_ORDER] {
        assert_eq!(lanes.pow(&lanes.root_of_unity(order), order as u64 / 2), lanes.integer(-1));
    }
}
