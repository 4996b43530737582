//! `solve` beside the black box of PHCpack, on standard families in floating point.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

use noetherian::algebra::{Complexes, Ideal, Polynomial};
use noetherian::rand::RngExt;

use crate::families::{cyclic, eco, ideal, katsura, noon, reimer};
use crate::{Outcome, timing};

type Family = fn(i32) -> Vec<String>;

/// Each family with its number of variables and its known number of roots.
const SYSTEMS: [(&str, Family, i32, usize); 6] = [
    ("katsura", katsura, 10, 512),
    ("cyclic", cyclic, 6, 156),
    ("cyclic", cyclic, 7, 924),
    ("noon", noon, 6, 717),
    ("eco", eco, 10, 256),
    ("reimer", reimer, 5, 144),
];

/// The system in PHCpack's form, with each variable scaled by a random double.
fn rounded(equations: &[String]) -> Outcome<String> {
    let n = equations.len();
    let input = noetherian::read(&ideal(equations))?;
    let mut random = noetherian::Context::new().random("scales");
    let scales = Vec::from_iter((0..n).map(|_| random.random_range(0.67..1.33_f64)));
    let line = |f: &Polynomial<noetherian::algebra::Complex>| {
        let terms = f.terms().iter().map(|(m, c)| {
            let c = m.factors().fold(c.re, |c, (j, e)| c * scales[j].powi(e as i32));
            m.factors().fold(format!("{c:+.16E}"), |term, (j, e)| format!("{term}*x{j}^{e}"))
        });
        format!("{};\n", String::from_iter(terms).trim_start_matches('+'))
    };
    let system = input.exact()?.over(&Complexes)?;
    Ok(format!("{n}\n{}", String::from_iter(system.generators().iter().map(line))))
}

pub(crate) fn run() -> Outcome<()> {
    println!(
        "| system | roots | paths | PHCpack, s | ours, s | ratio | MiB | gain on two threads |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    let mut logs = Vec::new();
    for (name, family, n, count) in SYSTEMS {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("system.phc");
        fs::write(&path, rounded(&family(n))?)?;
        let arguments = ["solve", &path.to_string_lossy(), "--format", "json"].map(String::from);
        let alone = [&arguments[..], &["--threads".into(), "1".into()]].concat();
        let (text, memory) = timing::answer(&alone)?;
        let answer: serde_json::Value = serde_json::from_str(&text)?;
        if answer["summary"] != format!("{count} roots: {count} simple") {
            return Err(format!("{name}-{n}: {}", answer["summary"]).into());
        }
        let (ours, [gain, _]) = (timing::seconds(&alone)?, timing::gains(&arguments)?);

        // This comes last, since it appends its solutions to the input.
        let (mut peer, start) = (Command::new("phc"), Instant::now());
        peer.args(["-b", "-01"]).arg(&path).arg(folder.path().join("report"));
        let status = peer.stdin(Stdio::null()).stdout(Stdio::null()).status();
        if !status.map_err(|error| format!("cannot run `phc`: {error}"))?.success() {
            return Err(format!("`phc` failed on {name}-{n}").into());
        }
        let theirs = start.elapsed().as_secs_f64();
        let (paths, memory) =
            (&answer["paths"], memory.map_or("-".into(), |peak| format!("{peak:.0}")));
        let ratio = theirs / ours;
        println!(
            "| {name}-{n} | {count} | {paths} | {theirs:.1} | {ours:.3} | {ratio:.0} | {memory} | {gain:.1} |"
        );
        logs.push(ratio.ln());
    }
    println!("geometric mean: {:.0}", (logs.iter().sum::<f64>() / logs.len() as f64).exp());
    Ok(())
}
