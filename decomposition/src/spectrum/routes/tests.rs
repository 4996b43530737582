//! Small inputs are decomposed directly before another route has its turn, so each is run alone here.

use noetherian_algebra_core::{Random, Variables};
use rand::RngExt;

use super::*;

/// A prime by its basis, with its multiplicity and whether it is embedded.
type Facts = Vec<(Submodule, Option<usize>, bool)>;

fn facts(primes: impl IntoIterator<Item = Prime>) -> Facts {
    let fact =
        |p: Prime| (p.basis(&Context::new()).unwrap().into_submodule(), p.multiplicity, p.embedded);
    let mut facts = Vec::from_iter(primes.into_iter().map(fact));
    facts.sort_by(|a, b| crate::primes::order((0, &a.0), (0, &b.0)));
    facts
}

/// Sums of products of few factors, so that equations factor, define variables and degenerate.
fn ideal(random: &mut Random) -> (String, Submodule) {
    const FACTORS: [&str; 12] =
        ["x", "y", "z", "u", "v", "x", "u", "(x-y)", "(u-1)", "(v^2+1)", "(z+u)", "(y-10^21)"];
    let generator = |random: &mut Random| {
        let product = |random: &mut Random| {
            let factors =
                (0..random.random_range(1..=2)).map(|_| FACTORS[random.random_range(0..12)]);
            Vec::from_iter(factors).join("*")
        };
        let sum = format!("{} - 2*{}", product(random), product(random));
        if random.random() { sum } else { format!("({sum})*{}", product(random)) }
    };
    let text =
        Vec::from_iter((0..random.random_range(2..=3)).map(|_| generator(random))).join(", ");
    let ideal = Variables::new(["x", "y", "z", "u", "v"]).unwrap().parse_ideal(&text).unwrap();
    (text, ideal)
}

#[test]
fn all_routes_give_the_same_primes() {
    let (mut random, mut embedded, mut substituted) = (Context::new().random("routes"), 0, 0);
    for _ in 0..80 {
        let (text, ideal) = ideal(&mut random);
        let context = &Context::new().for_ideal(&ideal);
        let steps = Filtration::new(&ideal, context).unwrap().steps(context).unwrap();
        let expected = facts(steps.iter().map(|step| Prime::from(&step.prime)));
        embedded += expected.iter().filter(|fact| fact.2).count();

        let found = FromMinimal::new(&ideal, true).finish(context).unwrap().unwrap();
        assert_eq!(facts(found), expected, "{text}");
        if let Some(found) = by_substitution(&ideal, context).unwrap() {
            assert_eq!(facts(found), expected, "{text}");
            substituted += 1;
        }
        let minimal =
            Vec::from_iter(expected.into_iter().filter(|f| !f.2).map(|f| (f.0, None, false)));
        for elimination in [Elimination::Harmless, Elimination::Rational] {
            let found = Search::new(&ideal, elimination).finish(context).unwrap();
            assert_eq!(facts(found.into_iter().map(|found| prime(found, None))), minimal, "{text}");
        }
    }
    assert!(embedded > 5 && substituted > 5, "{embedded} embedded, {substituted} substituted");
}

#[test]
fn a_search_goes_on_where_its_budget_ended() {
    let mut random = Context::new().random("budgets");
    let mut interrupted = 0;
    for _ in 0..20 {
        let (text, ideal) = ideal(&mut random);
        let context = &Context::new().for_ideal(&ideal);
        let whole = FromMinimal::new(&ideal, true).finish(context).unwrap().unwrap();
        let mut search = FromMinimal::new(&ideal, true);
        let turn =
            |k: u32| context.within(1000 << (k / 2), |context| search.finish(context)).unwrap();
        let (turns, found) =
            (0..).map(turn).enumerate().find_map(|(k, found)| Some((k, found?))).unwrap();
        assert_eq!(facts(found.unwrap()), facts(whole), "{text}");
        interrupted += turns;
    }
    assert!(interrupted > 100);
}
