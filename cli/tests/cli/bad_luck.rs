//! The whole pipeline on primes of a few bits, where bad luck is the rule. It may give up there, or
//! refuse wrongly, but it never panics or hangs, and a certified answer is never wrong.

use std::time::Duration;

use noetherian::algebra::{Assurance, Evidence, Ideal, Random};
use noetherian::{AtPoint, Context, DualOptions, Error, Input, Options, Result};
use rand::RngExt;

/// An answer as text that does not depend on the dependent set, with its evidence.
type Question = fn(&Input, &Options) -> Result<(String, Evidence)>;

const QUESTIONS: [Question; 7] = [
    |input, options| {
        let answer = noetherian::operators(input, options)?;
        Ok((format!("{:?} {}", answer.prime(), answer.multiplicity()), answer.evidence().clone()))
    },
    |input, options| {
        let answer = noetherian::decompose(input, options)?;
        let parts = answer.components().iter().map(|part| part.associated_prime());
        let parts = parts.map(|p| (p.component().prime(), p.multiplicity(), p.is_embedded()));
        Ok((format!("{:?}", Vec::from_iter(parts)), answer.evidence().clone()))
    },
    |input, options| {
        let basis = noetherian::ideal(input, options)?;
        Ok((format!("{:?}", basis.generators()), basis.evidence().clone()))
    },
    |input, options| {
        let point = noetherian::hilbert_point(input, options)?;
        Ok((point.multiplicity.to_string(), point.evidence))
    },
    |input, options| {
        let f = input.variables().parse_polynomial("x^3*y^2")?;
        let (answer, evidence) =
            noetherian::decomposition::member_with_evidence(input.exact()?, &f, options.context())?;
        Ok(((answer == noetherian::decomposition::Membership::Member).to_string(), evidence))
    },
    |input, options| match noetherian::dual(input, &DualOptions::new().with_degree(3), options)? {
        AtPoint::Exact(space) => Ok((format!("{:?}", space.basis()), space.evidence().clone())),
        AtPoint::Approximate(_) => panic!("the point is exact"),
    },
    |input, options| {
        let answer = noetherian::embedded(input, Default::default(), options)?;
        Ok((answer.is_embedded().to_string(), answer.evidence().clone()))
    },
];

/// Ideals through the origin that change their shape modulo the primes in their coefficients.
fn ideal(random: &mut Random) -> String {
    let mut product = || {
        (0..3)
            .map(|_| [17, 19, 23, 29, 31, 37, 41, 43, 67, 71][random.random_range(0..10)])
            .product::<i64>()
    };
    let (a, b) = (product(), product());
    let shapes = [
        format!("x^2, y^2 - {a}*x*t"),
        format!("x^3, ({a}*t+1)*y - (t+1)*x"),
        format!("(x^2 - (1+{a})*t)*(x^2 - t), y^2"),
        format!("x + y, x + (1+{a})*y, t^2*(t - {b})"),
        format!("x*(y - {a}*t), x^3"),
        format!("(x^2 - {a}*t)^2, y - {b}*t*(x^2 - {a}*t)"),
        format!("x^2 - (1+{a})*t^2, y^2 - x*y"),
        format!("x^2*(x - {a}), y^2, x*y*(t - {b})"),
        format!("y^4 - {a}*t, x^2 - {a}*t"),
        format!("x*y - t^2 + {a}*x, x^2 + {b}*y - y*t"),
        format!("(x - y*t)^2, (x - y*t)*y + {a}*y^3, y^3 + {b}*(x - y*t)"),
    ];
    shapes[random.random_range(0..shapes.len())].clone()
}

#[test]
fn tiny_primes_never_certify_a_wrong_answer() {
    let mut random = Context::new().random("test");
    let (mut certified, mut failed) = (0, 0);
    for seed in 0..12 {
        let text =
            format!("R = QQ[x,y,t]; I = ideal({}); p = point{{{{0,0,0}}}}", ideal(&mut random));
        let input = noetherian::read(&text).unwrap();
        for (number, question) in QUESTIONS.iter().enumerate() {
            let truth = question(&input, &Options::new());
            assert!(!truth.as_ref().is_err_and(Error::gave_up), "{text}: {truth:?}");
            for (bits, certify) in [(3, true), (5, false), (5, true), (7, true)] {
                // The time limit turns a hang into a failure.
                let context = Context::new().with_seed(seed).with_timeout(Duration::from_secs(60));
                let context = context.with_prime_bits(bits).with_certify(certify);
                let case = format!("question {number}, {bits} bits, seed {seed}: {text}");
                match question(&input, &Options::new().with_context(context)) {
                    Ok((answer, evidence)) if evidence.assurance() == Assurance::Certified => {
                        assert_eq!(Some(&answer), truth.as_ref().ok().map(|t| &t.0), "{case}");
                        certified += 1;
                    }
                    Ok(_) => assert!(!certify, "{case}"),
                    Err(Error::Stopped { .. }) => panic!("no end: {case}"),
                    Err(Error::GaveUp(why)) if why.contains("panicked") => panic!("{why}: {case}"),
                    Err(_) => failed += usize::from(truth.is_ok()),
                }
            }
        }
    }
    assert!(certified > 40 && failed > 12, "{certified} certified, {failed} failed");
}

#[test]
fn pairs_of_binomials_have_a_component_for_each_divisor() {
    for (a, b, count) in
        [(4, 2, 2), (2, 4, 2), (6, 3, 2), (4, 4, 3), (8, 4, 3), (6, 6, 4), (5, 3, 1)]
    {
        let input =
            noetherian::read(&format!("R = QQ[x,y,z]; I = ideal(y^{a}-x, z^{b}-x)")).unwrap();
        for seed in 0..4 {
            let options = Options::new().with_context(Context::new().with_seed(seed));
            assert_eq!(noetherian::decompose(&input, &options).unwrap().components().len(), count);
        }
    }
}

#[test]
fn the_primes_of_one_input_are_not_special_for_another() {
    let context = Context::new();
    for purpose in ["engine", "lifting polynomials", "the prime that guides splitting"] {
        let mut random = context.random(purpose);
        let [p, q] = [(); 2].map(|()| u128::from(context.prime(&mut random).modulus()));
        let text =
            format!("R = QQ[x,y,t]; I = ideal((x^2-{}*t)*(x^2-t), y*(y-{}))", p * q + 1, p * q);
        let answer = noetherian::decompose(&noetherian::read(&text).unwrap(), &Options::new());
        assert_eq!(answer.unwrap().components().len(), 4);
    }
}
