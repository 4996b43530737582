//! One question, put to both programs, and the test that their answers agree.

use noetherian::algebra::engine::Verdict;
use noetherian::algebra::groebner::GroebnerBasis;
use noetherian::algebra::{Complex, Complexes, Ideal, Rational, SampleRequest, find_sampler};
use noetherian::{Context, Input, Options};
use noetherian_benches::Case;
use serde_json::Value;

use super::Args;
use super::peer::Script;
use crate::Outcome;

const PEER_STRATEGIES: [&str; 4] = ["punctual", "macaulay", "gaussian", "hybrid"];

pub(super) struct Contest {
    pub(super) name: String,
    /// Our command line.
    pub(super) arguments: Vec<String>,
    /// The ways for Macaulay2 to answer, of which the fastest counts.
    pub(super) scripts: Vec<Script>,
    input: Input,
}

/// Coordinates as both programs read them, always in floating point.
fn coordinates(point: &[Complex]) -> String {
    point
        .iter()
        .map(|z| format!("({:?})+({:?})*ii", z.re, z.im))
        .collect::<Vec<String>>()
        .join(", ")
}

impl Contest {
    /// The questions about a case: one, or for a dual space at an exact point two.
    pub(super) fn all(suite: &str, case: &Case, args: &Args) -> Outcome<Vec<Self>> {
        let input = noetherian::read(&case.text)?;
        let contest = |suffix: &str, extra: &[&str], scripts: Vec<Script>| {
            let path = case.path.to_string_lossy();
            let arguments =
                [&[suite, &path, "--format", "json"], extra].concat().into_iter().map(String::from);
            Self {
                name: format!("{}{suffix}", case.name),
                arguments: arguments.collect(),
                scripts,
                input: input.clone(),
            }
        };
        let script =
            |setup: String, call: &str, lines| vec![Script { setup, call: call.into(), lines }];
        Ok(match suite {
            "operators" => {
                let extra: Vec<&str> =
                    args.strategy.iter().flat_map(|name| ["--strategy", name]).collect();
                let is_modular = args.characteristic.is_some();
                let fastest = [case.header("macaulay2").unwrap_or(if is_modular {
                    "gaussian"
                } else {
                    "hybrid"
                })];
                let all = &PEER_STRATEGIES[..PEER_STRATEGIES.len() - usize::from(is_modular)];
                let names: &[&str] = if args.every_peer_strategy { all } else { &fastest };
                vec![contest(
                    "",
                    &extra,
                    names
                        .iter()
                        .map(|name| operators(case, &input, name))
                        .collect::<Outcome<_>>()?,
                )]
            }
            "dual" => {
                let degree = case.header("degree");
                let call = degree.map_or("zeroDimensionalDual(p, I)".into(), |d| {
                    format!("truncatedDual(p, I, {d})")
                });
                let lines = "apply(toList(0..max(first \\ degree \\ flatten entries gens answer)), i -> toString hilbertFunction(i, answer))";
                let extra: Vec<&str> = degree.iter().flat_map(|d| ["--degree", d]).collect();
                let point = input.point()?.ok_or("a dual space needs a point")?;
                let floating = coordinates(&point.to_complex()?);
                let setup = format!(
                    "{}\nI = sub(I, vars(CC(monoid R))); p = point{{{{{floating}}}}};",
                    case.text
                );
                let flag = format!("--point={floating}");
                let mut contests = vec![contest(
                    " (floating)",
                    &[&extra[..], &[&flag]].concat(),
                    script(setup, &call, lines),
                )];
                if point.exact().is_some() {
                    let setup = format!(
                        "{}\np = point{{apply(coordinates p, a -> promote(a, QQ))}};",
                        case.text
                    );
                    contests.insert(0, contest("", &extra, script(setup, &call, lines)));
                }
                contests
            }
            "ideal" => {
                let setup = case.text.replacen("\nL = ", "\nD = diffOpRing R; L = apply(", 1)
                    + ", a -> diffOp promote(a, D));";
                vec![contest(
                    "",
                    &[],
                    script(setup, "getIdealFromNoetherianOperators(L, P)", "toString \\ answer_*"),
                )]
            }
            _ => {
                let subject = if input.rank() > 1 { "image M" } else { "I" };
                let lines = "apply(answer, c -> toString(#c#1) | \" \" | demark(\",\", toString \\ append((c#0)_*, 0)))";
                let call = format!("differentialPrimaryDecomposition({subject})");
                vec![contest("", &[], script(case.text.clone(), &call, lines))]
            }
        })
    }

    /// The exact question about a case modulo a prime, unless it has no answer there: a prime may split.
    /// Our last two arguments name the prime.
    pub(super) fn modulo(p: u32, suite: &str, case: &Case, args: &Args) -> Outcome<Vec<Self>> {
        let text = case.text.replace("QQ[", &format!("ZZ/{p}["));
        // Macaulay2 takes dual spaces over CC, and its hybrid strategy needs complex points.
        if suite == "dual" {
            return Ok(Vec::new());
        }
        let text = text.replace("-- macaulay2: hybrid", "-- macaulay2: gaussian");
        let mut contests = Self::all(suite, &Case { text, ..case.clone() }, args)?;
        contests.iter_mut().for_each(|contest| {
            contest.arguments.extend(["--characteristic".into(), p.to_string()])
        });
        contests.retain(|contest| {
            let refusal = crate::timing::answer(&contest.arguments).err();
            refusal.inspect(|error| eprintln!("{} is left out: {error}", contest.name)).is_none()
        });
        Ok(contests)
    }

    /// Whether the lines that Macaulay2 printed say the same as our JSON.
    pub(super) fn agrees(&self, ours: &Value, theirs: &[String]) -> Outcome<bool> {
        let names = self.input.variables();
        let list = |key: &str, of: &Value| of[key].as_array().cloned().unwrap_or_default();
        let basis = |text: &str| -> Outcome<GroebnerBasis<Rational>> {
            Ok(GroebnerBasis::rational(
                &names.parse_ideal(text)?,
                &Context::new().with_field(names.field().clone()),
            )?)
        };
        let our_basis = |key: &str, of: &Value| {
            basis(
                &list(key, of)
                    .iter()
                    .filter_map(Value::as_str)
                    .chain(["0"])
                    .collect::<Vec<&str>>()
                    .join(","),
            )
        };
        Ok(match self.arguments[0].as_str() {
            "operators" => {
                let operators: Vec<_> =
                    theirs.iter().map(|a| names.parse_operator(a)).collect::<Result<_, _>>()?;
                ours["multiplicity"] == operators.len()
                    && noetherian::verify(&self.input, &operators, &Options::new())?
                        == Verdict::Proved
            }
            "dual" => list("hilbert_function", ours)
                .iter()
                .map(Value::to_string)
                .eq(theirs.iter().cloned()),
            "ideal" => our_basis("generators", ours)? == basis(&theirs.join(","))?,
            _ => {
                let mut unmatched = Vec::new();
                for part in list("components", ours) {
                    unmatched.push((part["multiplicity"].to_string(), our_basis("prime", &part)?));
                }
                let count = unmatched.len();
                for (multiplicity, prime) in theirs.iter().filter_map(|line| line.split_once(' ')) {
                    let component = (multiplicity.to_string(), basis(prime)?);
                    unmatched.retain(|ours| *ours != component);
                }
                unmatched.is_empty() && count == theirs.len()
            }
        })
    }
}

/// The call of one strategy of Macaulay2. Its hybrid strategy is handed a point for free.
fn operators(case: &Case, input: &Input, strategy: &str) -> Outcome<Script> {
    let subject = if input.prime().is_some() { "I, P" } else { "I" };
    let mut setup = case.text.clone();
    let arguments = match strategy {
        "punctual" if input.prime().is_some() => "module I, P".into(),
        "punctual" => "I, Strategy => \"PunctualHilbert\"".into(),
        "macaulay" => format!("{subject}, Strategy => \"MacaulayMatrix\""),
        "gaussian" => {
            format!("{subject}, Strategy => \"MacaulayMatrix\", KernelStrategy => \"Gaussian\"")
        }
        _ => {
            let component = noetherian::component(input, &Options::new())?;
            let prime = component.prime().over(&Complexes)?;
            let request = SampleRequest::new(&prime, 1)
                .of_dimension(prime.variables() - component.codimension());
            let point = request
                .draw(find_sampler("homotopy")?, &Context::new())?
                .pop()
                .ok_or("no point")?;
            setup += &format!("\ngeneralPoint = point{{{{{}}}}};", coordinates(&point));
            format!(
                "{subject}, Strategy => \"Hybrid\", KernelStrategy => \"Gaussian\", Sampler => J -> generalPoint"
            )
        }
    };
    Ok(Script {
        setup,
        call: format!("noetherianOperators({arguments})"),
        lines: "apply(answer, a -> toString first entries a)",
    })
}
