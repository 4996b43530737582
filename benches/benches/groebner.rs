//! The kernels under every exact computation: Gröbner bases, row reduction and reconstruction.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialOrder};
use noetherian_algebra_core::lifting::Remainders;
use noetherian_algebra_core::{
    Context, Field, Ideal, Integer, Monomial, Polynomial, PrimeField, Ring, Submodule, Variables,
};

/// The cyclic n-roots system.
fn cyclic(n: usize) -> Submodule {
    let product = |start: usize, k: usize| {
        (start..start + k).map(|j| format!("x_{}", j % n + 1)).collect::<Vec<_>>().join("*")
    };
    let sum = |k| (0..n).map(|start| product(start, k)).collect::<Vec<_>>().join("+");
    let generators: Vec<String> = (1..n).map(sum).chain([product(0, n) + "-1"]).collect();
    Variables::numbered(n).parse_ideal(&generators.join(",")).expect("the system is well formed")
}

/// The quadrics of the rational normal curve in n variables.
fn normal_curve(n: usize) -> Submodule {
    let minor = |i: usize, j: usize| format!("x_{i}*x_{} - x_{}*x_{j}", j + 1, i + 1);
    let minors: Vec<String> = (1..n).flat_map(|j| (1..j).map(move |i| minor(i, j))).collect();
    Variables::numbered(n).parse_ideal(&minors.join(",")).expect("the system is well formed")
}

fn field(bits: u32) -> PrimeField {
    PrimeField::random_of_size(bits, &mut Context::new().random("benchmark"))
}

fn bases(criterion: &mut Criterion) {
    let (mut group, context, field) =
        (criterion.benchmark_group("groebner"), Context::new(), field(31));
    let inputs =
        [("15 quadrics", normal_curve(7)), ("cyclic-5", cyclic(5)), ("cyclic-6", cyclic(6))];
    for (name, ideal) in inputs {
        let image = ideal.over(&field).expect("the coefficients are integers");
        group.bench_function(BenchmarkId::new("modular", name), |bencher| {
            bencher.iter(|| GroebnerBasis::new(&field, &image, &context));
        });
        let order = MonomialOrder::eliminating(&[0, 1]);
        group.bench_function(BenchmarkId::new("elimination", name), |bencher| {
            bencher.iter(|| GroebnerBasis::with_order(&field, &image, &order, &context));
        });
        group.bench_function(BenchmarkId::new("rational", name), |bencher| {
            bencher.iter(|| GroebnerBasis::rational(&ideal, &context));
        });
    }
}

/// The same matrix modulo a prime that just fits the SIMD lanes, and one that just does not.
fn row_reduction(criterion: &mut Criterion) {
    let (mut group, context) = (criterion.benchmark_group("row reduction"), Context::new());
    for (name, field) in [("simd", field(31)), ("scalar", field(32))] {
        let image = cyclic(6).over(&field).expect("the coefficients are integers");
        let basis = GroebnerBasis::new(&field, &image, &context).expect("nothing limits the run");
        let (monomials, mut random) = (Monomial::all_of_degree(6, 7), context.random("rows"));
        let row = |_| {
            let terms = monomials.iter().map(|m| (m.clone(), field.random_unit(&mut random)));
            Polynomial::from_terms(&field, terms)
        };
        let rows: Vec<_> = (0..128).map(row).collect();
        group.bench_function(name, |bencher| {
            bencher.iter(|| basis.normal_forms(&field, &rows, &context));
        });
    }
}

/// Fractions with one denominator, from their residues at 31-bit primes.
fn reconstruction(criterion: &mut Criterion) {
    const COUNT: usize = 1000;
    let mut group = criterion.benchmark_group("reconstruction");
    group.throughput(Throughput::Elements(COUNT as u64));
    for bits in [100, 1000, 5000] {
        let mut random = Context::new().random("primes");
        let fields: Vec<_> =
            (0..bits / 15 + 3).map(|_| PrimeField::random_of_size(31, &mut random)).collect();
        // Powers of 3 and 7 of about `bits` bits.
        let (top, bottom) =
            (Integer::from(3).pow(bits * 5 / 8), Integer::from(7).pow(bits * 5 / 14));
        let images = |field: &PrimeField| {
            let inverse = field.inverse(&field.reduce(&bottom)).expect("7 is not among the primes");
            let image = |k| field.mul(&field.reduce(&(&top + k)), &inverse);
            (0..COUNT).map(image).collect::<Vec<_>>()
        };
        let residues: Vec<_> = fields.iter().map(images).collect();
        let remainders = Remainders::new(&fields).expect("the primes differ");
        let lift =
            || remainders.fractions(COUNT, |k, i| residues[i][k]).expect("the primes suffice");
        group.bench_function(BenchmarkId::new("bits", bits), |bencher| {
            bencher.iter(|| black_box(lift()))
        });
    }
}

criterion_group!(benches, bases, row_reduction, reconstruction);
criterion_main!(benches);
