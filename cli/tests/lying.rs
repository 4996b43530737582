//! Interpolated answers of a strategy that lies. It is registered, so it has a program of its own.

use noetherian::algebra::{
    Capabilities, Complex, Complexes, InterpolatedDiffOp, NoetherianOperators, NoetherianStrategy,
    OperatorList, Polynomial, PolynomialRing, Problem, RationalFunction, find_strategy,
    register_strategy,
};
use noetherian::{Context, Options, Result};

/// Changes the answer of `numerical` in the way that the setting `lie` names.
struct Liar;

register_strategy!(Liar);

impl NoetherianStrategy for Liar {
    fn name(&self) -> &'static str {
        "liar"
    }

    fn description(&self) -> &'static str {
        "wrong on request"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::numerical().with_modules().with_settings(&["lie"])
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        let honest = find_strategy("numerical")?.operators(problem, context)?;
        let split = honest.dependent_set().clone();
        let OperatorList::Interpolated(mut list) = honest.into_operators() else { unreachable!() };
        let last = list.pop().unwrap();
        match problem.setting("lie") {
            Some("fewer") => {}
            Some("twice") => list.push(list[0].clone()),
            Some("more") => list.extend([last.clone(), last]),
            Some("inaccurate") => list.push(scaled(&last, 1.0, 1.001)),
            _ => list.insert(0, scaled(&last, -7.0, -7.0)),
        }
        Ok(NoetherianOperators::interpolated(split, list))
    }
}

/// The operator with its leading coefficient times `lead`, and the others times `tail`.
fn scaled(operator: &InterpolatedDiffOp, lead: f64, tail: f64) -> InterpolatedDiffOp {
    let times = |f: &Polynomial<Complex>, factor: f64| {
        PolynomialRing::new(&Complexes, 3).scale(f, &factor.into())
    };
    InterpolatedDiffOp::new(operator.terms().iter().enumerate().map(|(k, (m, c))| {
        let numerator = times(c.numerator(), if k == 0 { lead } else { tail });
        (m.clone(), RationalFunction::new(numerator, c.denominator().clone()))
    }))
}

#[test]
fn each_lie_is_found_and_another_basis_passes() {
    for text in [
        "R = QQ[x, y, t]; I = ideal((x-1000)^3, y-(t+1)*(x-1000))",
        "R = QQ[x, y, t]; M = matrix{{x, y, 0, 0}, {t, 0, x, y}}",
        "R = CC[x, y, t]; I = ideal(x^2, y^2-3.141592653589793*t*x)",
    ] {
        let input = noetherian::read(text).unwrap();
        let answer = |lie: &str| {
            noetherian::operators(
                &input,
                &Options::new().with_strategy("liar").with_setting("lie", lie),
            )
        };
        assert!(answer("none").unwrap().multiplicity() > 1);
        for (lie, fault) in [
            ("fewer", "but the multiplicity is"),
            ("more", "but the multiplicity is"),
            ("twice", "not independent"),
            ("inaccurate", "does not annihilate"),
        ] {
            let error = answer(lie).unwrap_err();
            assert!(error.gave_up() && error.to_string().contains(fault), "{text}, {lie}: {error}");
        }
    }
}
