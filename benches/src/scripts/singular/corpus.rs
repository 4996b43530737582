//! The examples of Singular's libraries and of its manual, as scripts.

use std::fs;
use std::path::Path;

use super::probes::words;
use crate::Outcome;

const LIBRARIES: &str = "/usr/share/singular/LIB";
const MANUAL: &str = "/usr/share/info/singular.info";

/// The names and texts of the examples that mention an ideal and a field that we may support.
pub(super) fn scripts(manual: Option<&Path>, other_fields: bool) -> Outcome<Vec<(String, String)>> {
    let text =
        |path: &Path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let mut scripts = Vec::new();
    for entry in fs::read_dir(LIBRARIES).map_err(|error| format!("{LIBRARIES}: {error}"))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "lib") {
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            scripts.extend(of_library(&file, &text(&path)?));
        }
    }
    match text(manual.unwrap_or(Path::new(MANUAL))) {
        Ok(manual) => scripts.extend(manual.split('\x1f').filter_map(of_node)),
        Err(error) => eprintln!("note: the manual is left out ({error}): pass `--manual`"),
    }
    scripts.retain(|(_, script)| {
        let dense: String = script.split_whitespace().collect();
        let plain =
            ["=0,", "=(0)", "real", "complex", "QQ"].map(|field| dense.matches(field).count());
        let plain: usize = plain.iter().sum();
        let rings = words(script).filter(|word| matches!(*word, "ring" | "qring")).count();
        (if other_fields { rings > plain } else { plain > 0 })
            && words(script).any(|word| word == "ring")
            && words(script).any(|word| matches!(word, "ideal" | "module" | "matrix"))
    });
    scripts.sort();
    Ok(scripts)
}

/// The blocks `example {..}`, each named after the procedure before it.
fn of_library(file: &str, text: &str) -> Vec<(String, String)> {
    let (mut scripts, mut procedure, mut at) = (Vec::new(), "", 0);
    for line in text.split_inclusive('\n') {
        if let Some(rest) = line.trim_start_matches("static ").strip_prefix("proc ") {
            procedure = words(rest).next().unwrap_or_default();
        } else if let Some(rest) = text[at..].strip_prefix("example")
            && rest.trim_start().starts_with('{')
            && let Some(block) = super::probes::statements(rest).next()
            && let Some(body) = block.trim().get(1..).and_then(|body| body.strip_suffix('}'))
        {
            scripts.push((format!("{file}/{procedure}"), format!("LIB \"{file}\";\n{body}\n")));
        }
        at += line.len();
    }
    scripts
}

/// The input of the sessions in a node of the manual: the indented paragraphs that show output.
/// Appendix D repeats the examples of the libraries.
fn of_node(node: &str) -> Option<(String, String)> {
    let name = node.split_once("Node: ")?.1.split(',').next()?;
    if node.lines().take(5).any(|line| line.starts_with("D.")) {
        return None;
    }
    let indent = |line: &str| line.len() - line.trim_start().len();
    let margin = indent(node.lines().find(|line| line.trim_start().starts_with("==>"))?);
    let lines: Vec<&str> = node.lines().collect();
    let is_output = |line: &&str| line.trim_start().starts_with("==>");
    let mut script = String::new();
    for session in lines.split(|line| indent(line) < margin && !line.trim().is_empty()) {
        let paragraphs: Vec<_> = session.split(|line| line.trim().is_empty()).collect();
        let is_code = |lines: &&[&str]| lines.iter().any(|l| is_output(l) || l.contains(';'));
        let mut follows_long_output = false;
        for line in paragraphs.into_iter().filter(is_code).flatten() {
            // A long line of output goes on in the next, without a mark.
            let is_wrapped = follows_long_output && !line.contains(';') && !line.contains("//");
            follows_long_output = (is_output(line) || is_wrapped) && line.len() >= margin + 70;
            if !is_output(line) && !is_wrapped && session.iter().any(is_output) {
                script.extend([line.trim_start(), "\n"]);
            }
        }
    }
    Some((format!("manual/{name}"), script))
}
