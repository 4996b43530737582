//! Strategies that lie or panic are found out. The registry belongs to the whole program, so this
//! test is a program of its own.

use noetherian::algebra::engine::{self, ByIntegration};
use noetherian::algebra::{
    Assurance, NoetherianOperators, NoetherianStrategy, Problem, register_strategy,
};
use noetherian::{Context, Options, Result};

const INPUT: &str = "R = QQ[x,y,t]; I = ideal(x^2, y^2, x - y*t)";

struct Named(&'static str, fn(&Problem, &Context) -> Result<NoetherianOperators>);

impl NoetherianStrategy for Named {
    fn name(&self) -> &'static str {
        self.0
    }

    fn description(&self) -> &'static str {
        "a test"
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        self.1(problem, context)
    }
}

fn claim(problem: &Problem, texts: &[&str]) -> Result<NoetherianOperators> {
    let operators = texts.iter().map(|a| problem.variables().parse_operator(a));
    let operators = operators.collect::<Result<_>>()?;
    Ok(NoetherianOperators::exact(problem.exact()?.1, operators, Assurance::Certified))
}

// The faulty ones come first in the alphabet.
register_strategy!(Named("a-forgets", |problem, _| claim(problem, &["1"])));
register_strategy!(Named("a-invents", |problem, _| claim(problem, &["1", "dx"])));
register_strategy!(Named("a-misreads", |problem, context| {
    let other = problem.variables().parse_ideal("x^2, y")?;
    engine::operators(&other, problem.exact()?.1, &ByIntegration, context)
}));
register_strategy!(Named("a-panics", |_, _| panic!("on purpose")));
register_strategy!(Named("a-strays", |problem, _| claim(problem, &["1", "t*dx + dy + dt"])));
register_strategy!(Named("knows", |problem, _| claim(problem, &["t", "t*dx + dy + 1"])));

#[test]
fn an_answer_has_the_assurance_of_its_check_and_not_of_its_word() {
    let input = noetherian::read(INPUT).unwrap();
    for (certify, expected) in [(false, Assurance::Checked), (true, Assurance::Certified)] {
        let options = Options::new().with_context(Context::new().with_certify(certify));
        let run = |name| noetherian::operators(&input, &options.clone().with_strategy(name));
        assert_eq!(run("knows").unwrap().assurance(), expected);
        for name in ["a-forgets", "a-invents", "a-misreads", "a-panics", "a-strays"] {
            let error = run(name).unwrap_err();
            assert!(error.gave_up() && error.to_string().contains(name), "{error}");
        }
    }
}

#[test]
fn a_comparison_judges_each_answer_by_itself() {
    let trials = noetherian::compare(&noetherian::read(INPUT).unwrap(), &Options::new()).unwrap();
    assert!(trials.len() > 6);
    for trial in trials {
        let expected = (trial.strategy != "a-panics").then(|| !trial.strategy.starts_with("a-"));
        assert_eq!(trial.agrees, expected, "{trial:?}");
        assert_eq!(trial.fault.is_some(), expected == Some(false));
    }
}

#[test]
fn a_strategy_serves_at_the_isolated_primes_of_a_decomposition() {
    let input = noetherian::read("R = QQ[x,y,t]; I = ideal(x^2, y^2, x*y, t*x - t^2*y)").unwrap();
    let with = |name| noetherian::decompose(&input, &Options::new().with_strategy(name));
    let (ours, theirs) = (with("hilbert").unwrap(), with("knows").unwrap());
    assert_eq!(ours, noetherian::decompose(&input, &Options::new()).unwrap());
    let first = input.variables().parse_operator("t").unwrap();
    assert_eq!(theirs.components()[0].operators()[0], first);
    assert_eq!(theirs.components()[1], ours.components()[1]);
    assert!(with("a-forgets").unwrap_err().gave_up());
}
