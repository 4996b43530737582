//! Primes, primary decompositions and radicals.

use noetherian::algebra::groebner::{GroebnerBasis, intersect};
use noetherian::algebra::{Assurance, Ideal, Rationals, Submodule};
use noetherian::decomposition::{Membership, PrimesOptions, associated_primes};
use noetherian::formats::Format;
use noetherian::{AtPoint, Context, Generators, IntoReport, Options};
use rand::RngExt;

fn basis(module: &Submodule) -> GroebnerBasis {
    GroebnerBasis::rational(module, &Context::new()).unwrap()
}

/// The dimension and the multiplicity of each prime.
fn shapes(text: &str, which: PrimesOptions) -> Vec<(usize, usize)> {
    let found =
        noetherian::primes(&noetherian::read(text).unwrap(), &which, &Options::new()).unwrap();
    found.components().iter().map(|p| (p.dimension(), p.multiplicity().unwrap_or(0))).collect()
}

#[test]
fn the_components_are_primary_and_meet_in_the_input_and_their_primes_in_the_radical() {
    const FACTORS: [&str; 8] = ["x", "y", "z", "x", "(x-y)", "(y-10^20)", "(z^2+1)", "(x*z-y^2)"];
    let context = Context::new();
    let (mut random, mut embedded) = (context.random("primary"), 0);
    for round in 0..16 {
        let mut product = |factors: usize| {
            Vec::from_iter((0..factors).map(|_| FACTORS[random.random_range(0..FACTORS.len())]))
                .join("*")
        };
        let subject = if round % 4 < 3 {
            format!("ideal({})", [2, 3, 3].map(&mut product).join(", "))
        } else {
            let rows = [[1, 2, 2], [2, 1, 1]].map(|row| row.map(&mut product).join(", "));
            format!("matrix{{{{{}}}, {{{}}}}}", rows[0], rows[1])
        };
        let input = noetherian::read(&format!("R = QQ[x, y, z]; M = {subject}")).unwrap();
        let certify = round % 3 == 0;
        let options = Options::new().with_context(Context::new().with_certify(certify));
        let form = if round % 5 == 0 { Generators::Basis } else { Generators::Short };
        let answer = noetherian::primary(&input, form, &options).unwrap();
        assert_eq!(answer.evidence().assurance() == Assurance::Certified, certify, "{subject}");

        let mut common = GroebnerBasis::unit(&Rationals, 3, input.rank());
        let mut radical = GroebnerBasis::unit(&Rationals, 3, 1);
        for part in answer.components() {
            let primes = associated_primes(part.generators(), &context).unwrap();
            let primes = Vec::from_iter(primes.iter().map(|p| basis(p.component().prime())));
            assert_eq!(primes, [basis(part.prime().generators())], "{subject}");
            common = intersect(&Rationals, &common, part.generators(), &context).unwrap();
            radical = intersect(&Rationals, &radical, &primes[0], &context).unwrap();
            embedded += usize::from(part.prime().is_embedded());
        }
        assert_eq!(common, basis(input.exact().unwrap()), "{subject}");
        assert_eq!(
            basis(noetherian::radical(&input, form, &options).unwrap().generators()),
            radical,
            "{subject}"
        );
    }
    assert!(embedded > 5, "only {embedded} embedded primes were tried");
}

#[test]
fn the_summary_tells_prime_primary_and_radical_apart() {
    for (text, expected) in [
        ("x^2 - y, z", "yes yes yes"),
        ("x^2, y", "no yes no"),
        ("x*y, z", "no no yes"),
        ("x^2, x*y", "no no no"),
        ("x, x - 1", "no no yes"),
        ("R = QQ[x]; I = ideal(0_R)", "yes yes yes"),
    ] {
        let (input, options) = (noetherian::read(text).unwrap(), Options::new());
        let primes = noetherian::primes(&input, &PrimesOptions::new(), &options).unwrap();
        let primary = noetherian::primary(&input, Generators::Short, &options).unwrap();
        for report in [primes.into_report(&input, &options), primary.into_report(&input, &options)]
        {
            let report = report.unwrap().render(Format::Text);
            let lines = report.lines().filter(|line| line.starts_with("is "));
            assert_eq!(
                Vec::from_iter(lines.filter_map(|l| l.rsplit(' ').next())).join(" "),
                expected,
                "{text}"
            );
        }
    }
}

#[test]
fn defined_variables_need_no_basis_of_the_input() {
    let curve =
        Vec::from_iter((1..=6).map(|k| format!("x{k} - (u + {k}*v + 1)^12 - u^{k}*v"))).join(", ");
    assert_eq!(shapes(&curve, PrimesOptions::new()), [(2, 1)]);
    assert_eq!(shapes(&format!("{curve}, u^2*v"), PrimesOptions::new()), [(1, 2), (1, 1)]);

    let input = noetherian::read(&curve).unwrap();
    let f = input.variables().parse_polynomial("x1*x2 - x2*(u + v + 1)^12 - x2*u*v").unwrap();
    assert_eq!(noetherian::member(&input, &f, &Options::new()), Ok(Membership::Member));
}

#[test]
fn a_parallelogram_has_one_general_component() {
    let text = "R = QQ[a,b,c,x,y,z,w]; I = ideal(a*y - a*c, c*x - b*y - a*c, x*w - y*z, c*z + a*w - b*w - a*c)";
    let proved = Options::new().with_context(Context::new().with_certify(true));
    let input = noetherian::read(text).unwrap();
    let minimal = PrimesOptions::new().with_minimal(true).with_basis(true);
    let [found, proof] = [Options::new(), proved].map(|options| {
        let primes = noetherian::primes(&input, &minimal, &options).unwrap();
        Vec::from_iter(primes.components().iter().map(|prime| prime.generators().clone()))
    });
    assert_eq!(found, proof);
    let is_general = |prime: &&Submodule| {
        basis(prime)
            .contains(
                &Rationals,
                &[input.variables().parse_polynomial("2*z - a - b").unwrap()],
                &Context::new(),
            )
            .unwrap()
    };
    assert_eq!(found.iter().filter(is_general).count(), 1);
}

#[test]
fn a_high_multiplicity_does_not_stop_a_short_answer() {
    assert_eq!(shapes("x^150 - y^151, y^150", PrimesOptions::new()), [(0, 22_500)]);
    assert_eq!(
        shapes("x^60*(x - 1), y^60*(y - 2)", PrimesOptions::new()),
        [(0, 3600), (0, 60), (0, 60), (0, 1)]
    );
    let milnor = "R = QQ[x,y,z]; I = ideal jacobian ideal(x^41 + y^41 + z^41 + x^20*y^20*z^3); p = point{{0,0,0}}";
    let AtPoint::Exact(found) =
        noetherian::corners(&noetherian::read(milnor).unwrap(), &Options::new()).unwrap()
    else {
        panic!("the point is exact")
    };
    assert_eq!(found.staircase().multiplicity(), 64_000.into());
}

#[test]
fn many_conjugate_points_are_cut_out_of_the_input() {
    // The origin, and 63 further roots that are conjugate.
    let text = "R = QQ[x,y,z]; I = ideal(x^4 - y*z + 3*x + y, y^4 + 2*x*z - z + 5*x^2, z^4 - x*y^2 + 7*y - z)";
    let (input, options) = (noetherian::read(text).unwrap(), Options::new());
    let found =
        noetherian::primes(&input, &PrimesOptions::new().with_minimal(true), &options).unwrap();
    let expected = noetherian::associated_primes(&input, &options).unwrap();
    let bases = Vec::from_iter(found.components().iter().map(|prime| basis(prime.generators())));
    assert_eq!(
        bases,
        Vec::from_iter(expected.iter().map(|prime| basis(prime.component().prime())))
    );
    assert_eq!(
        (bases[1].initial().degree(), found.components()[1].generators().generators().len()),
        (63, 4)
    );
}
