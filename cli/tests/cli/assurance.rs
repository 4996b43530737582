//! An answer is certified exactly when all its claims are proved.

use noetherian::algebra::engine::Verdict;
use noetherian::algebra::{Assurance, Evidence};
use noetherian::{AtPoint, Context, DualOptions, Options, read};

fn certifying() -> Options {
    Options::new().with_context(Context::new().with_certify(true))
}

#[test]
fn what_is_trusted_is_not_certified() {
    let input = read("x^2 - 1").unwrap();
    let answer = noetherian::operators(&input, &certifying().with_trust(true)).unwrap();
    assert_eq!(answer.assurance(), Assurance::Assumed);
    assert!(answer.evidence().unproved().contains(&("P is prime", Assurance::Assumed)));
}

#[test]
fn every_step_from_a_primary_ideal_and_back_is_proved_on_request() {
    let inputs = [
        "R = QQ[x,y,t]; I = ideal((x^2-t)^2, y - t*(x^2-t))",
        "R = QQ[x,y]; I = ideal((x^2-2)^2, y^2-3)",
        "R = QQ[x,y,t]; I = ideal(x^2*(x+t), y*(x+t)); P = ideal(x,y)",
        "R = QQ[a,b,c,d]; I = ideal(b^2-a*c, c^2-b*d, a*d-b*c)",
        "R = QQ[x,y,t]; M = matrix{{x, 0, y, 0}, {t, x, 0, y}}; P = ideal(x,y)",
    ];
    for input in inputs.map(|text| read(text).unwrap()) {
        for (options, expected) in
            [(Options::new(), Assurance::Checked), (certifying(), Assurance::Certified)]
        {
            let point = noetherian::hilbert_point(&input, &options).unwrap();
            let (component, context) = (&point.component, options.context());
            let back = noetherian::constructions::ideal_from_hilbert_point(
                component,
                &point.generators,
                context,
            );
            let (back, ideal) = (back.unwrap(), noetherian::ideal(&input, &options).unwrap());
            assert_eq!(back, ideal);
            let operators = noetherian::operators(&input, &options).unwrap();
            let all = [
                component.evidence(),
                &point.evidence,
                back.evidence(),
                ideal.evidence(),
                operators.evidence(),
            ];
            assert_eq!(all.map(Evidence::assurance), [expected; 5]);
        }
    }
}

#[test]
fn refutations_are_proved_on_request() {
    let input = read("R = QQ[x,y,t]; I = ideal((x^2-t)^2, y)").unwrap();
    let cases: [(&[&str], Verdict); 2] = [
        (&["1"], Verdict::Incomplete { multiplicity: 2 }),
        (&["x*dx + t", "dx + x"], Verdict::Dependent { operator: 1 }),
    ];
    for (texts, expected) in cases {
        let operators =
            Vec::from_iter(texts.iter().map(|a| input.variables().parse_operator(a).unwrap()));
        let found = noetherian::verify_with_evidence(&input, &operators, &certifying()).unwrap();
        assert_eq!(found, (expected, Evidence::proved()));
    }
}

#[test]
fn specialised_operators_are_certified_only_at_a_general_point() {
    for (point, expected) in [("0,0,3", Assurance::Certified), ("0,0,0", Assurance::Assumed)] {
        let text =
            format!("R = QQ[x,y,t]; I = ideal(x^2, y^2, t*x-t^2*y, x*y); p = point{{{{{point}}}}}");
        let found = noetherian::specialize(&read(&text).unwrap(), &certifying()).unwrap();
        assert!(matches!(found, AtPoint::Exact(space) if space.evidence().assurance() == expected));
    }
}

#[test]
fn embedded_points_are_proved_either_way() {
    let cases = [
        ("x^2, x*y", false),
        ("x^2, x*y, x*z", true),
        ("x*y, x*z, y*z", false),
        ("x*(y-z), x*z^2, x^2+x*y, x*y*z", true),
    ];
    for (ideal, expected) in cases {
        let input =
            read(&format!("R = QQ[x,y,z]; I = ideal({ideal}); p = point{{{{0,0,0}}}}")).unwrap();
        let answer = noetherian::embedded(&input, Default::default(), &certifying()).unwrap();
        assert_eq!(
            (answer.is_embedded(), answer.evidence()),
            (expected, &Evidence::proved()),
            "{ideal}"
        );
    }
}

#[test]
fn no_row_kills_the_probe_of_every_run() {
    let ideal = "z, z+z^2, 243808509735772839*y-3980143261097177850*x, x^2, y^2";
    let input =
        read(&format!("R = QQ[x,y,z]; I = ideal({ideal}); p = point{{{{0,0,0}}}}")).unwrap();
    for options in [Options::new(), certifying()] {
        let found = noetherian::dual(&input, &DualOptions::new(), &options).unwrap();
        assert!(matches!(found, AtPoint::Exact(space) if space.dimension() == 2));
    }
}
