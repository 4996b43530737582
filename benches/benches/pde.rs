//! Differential equations, from the text to the JSON: the inputs in `cases/pde`, and harmonic
//! polynomials of growing degree. The throughput of those is in bytes of the answer, so it stays
//! level if the time follows the size of the answer.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use noetherian::Options;
use noetherian::formats::Format;
use noetherian::pde::PdeOptions;
use noetherian_benches::cases;

fn answer(text: &str, asked: &PdeOptions) -> String {
    let (equations, options) =
        (noetherian::read_equations(text).expect("equations"), Options::new());
    let solutions = noetherian::solve_equations(&equations, asked, &options).expect("an answer");
    noetherian::solutions_report(&equations, &solutions, &options)
        .expect("a report")
        .render(Format::Json)
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100));
    let criterion = &mut brief.measurement_time(Duration::from_millis(300)).configure_from_args();
    let mut group = criterion.benchmark_group("pde");
    for case in cases("pde").expect("the folder of cases") {
        let degree = case.header("degree").and_then(|degree| degree.parse().ok());
        let asked = PdeOptions::new().with_potential(case.header("potential").is_some());
        let asked = degree.into_iter().fold(asked, PdeOptions::with_polynomial_solutions);
        group.bench_function(&case.name, |bencher| bencher.iter(|| answer(&case.text, &asked)));
    }
    group.finish();
    let mut group = criterion.benchmark_group("harmonic");
    for degree in [10, 20, 30, 40] {
        let run = || {
            answer("u_xx + u_yy + u_zz = 0", &PdeOptions::new().with_polynomial_solutions(degree))
        };
        group.throughput(Throughput::Bytes(run().len() as u64));
        group.bench_function(BenchmarkId::from_parameter(degree), |bencher| bencher.iter(run));
    }
    group.finish();
    criterion.final_summary();
}
