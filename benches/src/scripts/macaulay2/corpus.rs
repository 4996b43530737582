//! The examples in the manuals of Macaulay2 and of its packages, as they were typed.

use std::fs;
use std::path::Path;

use crate::Outcome;
use crate::scripts::System;

const MANUALS: &str = "/usr/share/doc/Macaulay2";
const SOURCES: &str = "/usr/share/Macaulay2";

const OPERATORS: &str = "NoetherianOperators";

/// The manual itself, and the packages that every session has loaded.
const CORE: &str = "Macaulay2Doc BeginningMacaulay2 Elimination LLLBases IntegralClosure \
    PrimaryDecomposition MinimalPrimes Saturation Classic TangentCone ReesAlgebra InverseSystems \
    Isomorphism";

/// The name, `package/example`, and the text of each example that may define an ideal.
pub(super) fn scripts(system: System, other_fields: bool) -> Outcome<Vec<(String, String)>> {
    let mut scripts = Vec::new();
    for entry in fs::read_dir(MANUALS).map_err(|error| format!("{MANUALS}: {error}"))? {
        let package = entry?.file_name().to_string_lossy().into_owned();
        let group = match package.as_str() {
            OPERATORS => System::NoetherianOperators,
            name if CORE.split(' ').any(|core| core == name) => System::Macaulay2,
            _ => System::Packages,
        };
        let folder = Path::new(MANUALS).join(&package).join("example-output");
        if group != system || !folder.exists() {
            continue;
        }
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            let session = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
            scripts.push((format!("{package}/{name}"), typed(&session)));
        }
    }
    if system == System::NoetherianOperators {
        let source = fs::read_to_string(format!("{SOURCES}/{OPERATORS}.m2"))?;
        let tests = source.split("\nTEST ///").skip(1).filter_map(|rest| rest.split_once("///"));
        let named = tests.zip(1..).map(|((test, _), k)| (format!("{OPERATORS}/test-{k}"), test));
        scripts.extend(named.map(|(name, test)| (name, test.to_owned())));
    } else {
        scripts.retain(|(_, script)| {
            let dense: String = script.split_whitespace().collect();
            let rings =
                if other_fields { ["ZZ/", "]/", "R/", "S/"] } else { ["QQ[", "QQ{", "RR[", "CC["] };
            rings.iter().any(|ring| dense.contains(ring)) && dense.to_lowercase().contains("ideal")
        });
    }
    scripts.sort();
    Ok(scripts)
}

/// What follows a prompt such as `i12 : `, if the line has one.
pub(super) fn after_prompt(line: &str) -> Option<&str> {
    let (prompt, rest) = line.split_once(" : ")?;
    prompt.strip_prefix('i')?.parse::<u32>().ok().map(|_| rest)
}

/// The lines of a session that have a prompt, or go on with an unfinished statement.
fn typed(session: &str) -> String {
    let (mut script, mut depth, mut goes_on) = (String::new(), 0, false);
    for line in session.lines() {
        let code = match after_prompt(line) {
            Some(code) => {
                depth = 0;
                code
            }
            None if goes_on && line.starts_with("     ") => line,
            None => {
                goes_on = false;
                continue;
            }
        };
        script.extend([line, "\n"]);
        let code = code.split("--").next().unwrap_or(code).trim();
        let count = |brackets: [char; 3]| code.matches(brackets).count() as i64;
        depth += count(['(', '[', '{']) - count([')', ']', '}']);
        let dangles = code.ends_with(['+', '-', '*', '/', ',', '=', '|', '>']);
        goes_on = depth > 0 || code.is_empty() || dangles && !code.ends_with("_*");
    }
    script
}
