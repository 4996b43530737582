//! Macaulay2's examples, judged by what Macaulay2 holds when it has run them.

mod corpus;

use super::record::{END, Record};
use super::{Args, Example};
use crate::Outcome;

const PROBES: &str = include_str!("probes.m2");

/// The functions that ask a question, by the place of the subject among their arguments. The
/// place -1 stands for the value.
const QUESTIONS: [(i32, &str); 3] = [
    (
        0,
        "noetherianOperators numericalNoetherianOperators hybridNoetherianOperators \
         noetherianOperatorsViaMacaulayMatrix getNoetherianOperatorsHilb numNoethOpsAtPoint \
         mapToPunctualHilbertScheme specializedNoetherianOperators amult solvePDE solveSystem \
         differentialPrimaryDecomposition zeroDimSolve numericalIrreducibleDecomposition radical \
         primaryDecomposition associatedPrimes ass minimalPrimes minprimes decompose",
    ),
    (
        1,
        "zeroDimensionalDual gCorners localHilbertRegularity isPointEmbedded \
         isPointEmbeddedInCurve truncatedDual eliminatingDual",
    ),
    (-1, "getIdealFromNoetherianOperators getModuleFromNoetherianOperators"),
];

pub(super) fn examples(args: &Args) -> Outcome<Vec<Example>> {
    let scripts = args.scripts(|| corpus::scripts(args.system, args.other_fields))?;
    Ok(scripts.into_iter().map(|(name, text)| Example { name, text, subjects }).collect())
}

fn place_of_subject(word: &str) -> Option<i32> {
    let lists = |table: &str| table.split(' ').any(|known| known == word);
    QUESTIONS.iter().find(|(_, table)| lists(table)).map(|(place, _)| *place)
}

/// The script with each question watched. What follows the last assignment or question is left
/// out, to save time.
fn probed(text: &str) -> String {
    let (mut script, mut needed, mut matters) = (String::new(), 0, false);
    for line in text.lines() {
        let prompted = corpus::after_prompt(line);
        if prompted.is_some() && std::mem::take(&mut matters) {
            needed = script.len();
        }
        // The probes see only global names.
        let line = match prompted.and_then(|code| code.split_once(":=")) {
            Some((name, value)) if !name.contains(['>', '=']) => format!("{name}={value}"),
            _ => prompted.unwrap_or(line).to_owned(),
        };
        matters |= line.replace("==", "").replace("=>", "").contains('=') || line.contains("ideal");
        for piece in line.split_inclusive(|c: char| !c.is_alphanumeric()) {
            let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
            if let Some(place) = place_of_subject(word).filter(|_| !piece.ends_with('"')) {
                script += &format!("(probeWatch(\"{word}\", {place}, {word}))");
                script += &piece[word.len()..];
                matters = true;
            } else {
                script += piece;
            }
        }
        script.push('\n');
    }
    if !matters && text.replace(' ', "").contains("=ideal") {
        script.truncate(needed);
    }
    script + "probeReport()\n"
}

fn subjects(example: &Example, args: &Args) -> Outcome<Vec<Record>> {
    let package = example.name.split('/').next().unwrap_or_default();
    let loading = match package {
        "" | "Macaulay2Doc" => String::new(),
        _ => format!("needsPackage \"{package}\";\n"),
    };
    let silent =
        "scan({Print, AfterPrint, AfterNoPrint}, key -> Thing#{Standard, key} = a -> null);";
    let prelude = format!("{loading}{silent}\n{PROBES}");
    // Results are numbered, and kept as `oo`, only where the script is the standard input.
    let session = "exec prlimit --cpu=20 M2 -q --silent --stop --no-readline --no-prompts \
                   --no-threads -e \"$0\" < \"$1\"";
    let output = args.oracle(&["sh", "-c", session, &prelude], &probed(&example.text))?;
    let has_ended = output.lines().any(|line| line == END);
    Ok(output.lines().filter(|_| has_ended).filter_map(Record::parse).collect())
}
