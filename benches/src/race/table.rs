//! The race as Markdown.

use super::row::{Peer, Row, SUITES, geometric_mean};

pub(super) fn line(row: &Row) -> String {
    let milliseconds = 1000.0 * row.theirs;
    let (theirs, ratio) = match row.peer {
        Peer::Agrees => (format!("{milliseconds:.0}"), format!("{:.0}", row.theirs / row.ours)),
        Peer::Stopped => {
            (format!("> {milliseconds:.0}"), format!("> {:.0}", row.theirs / row.ours))
        }
        Peer::Differs => (format!("{milliseconds:.0}"), "answers differ".into()),
        Peer::Failed => ("error".into(), String::new()),
    };
    let plain =
        row.over_rationals.map_or(String::new(), |time| format!(" (over Q {:.1})", 1000.0 * time));
    format!(
        "| {} | {} | {:.1}{plain} | {theirs} | {ratio} |",
        row.suite,
        row.name,
        1000.0 * row.ours
    )
}

pub(super) fn summary(rows: &[Row]) -> String {
    let mut out = String::from(
        "| command | cases | geometric mean | least | Macaulay2 stopped | differs or fails |\n\
         | --- | ---: | ---: | --- | ---: | ---: |\n",
    );
    for suite in SUITES {
        let rows: Vec<&Row> = rows.iter().filter(|row| row.suite == suite).collect();
        let named = rows.iter().filter_map(|row| Some((row.ratio()?, &row.name)));
        let Some((least, name)) = named.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        let ratios: Vec<f64> = rows.iter().filter_map(|row| row.ratio()).collect();
        let stopped = rows.iter().filter(|row| row.peer == Peer::Stopped).count();
        let (cases, mean, other) = (rows.len(), geometric_mean(&ratios), rows.len() - ratios.len());
        out += &format!(
            "| `{suite}` | {cases} | {mean:.0}× | {least:.1}× ({name}) | {stopped} | {other} |\n"
        );
    }
    let slowdowns = Vec::from_iter(
        rows.iter().filter_map(|row| Some((row.ours / row.over_rationals?, &row.name))),
    );
    if let Some((most, name)) = slowdowns.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        let ratios = Vec::from_iter(slowdowns.iter().map(|(ratio, _)| *ratio));
        let (mean, slower) =
            (geometric_mean(&ratios), ratios.iter().filter(|&&ratio| ratio > 1.0).count());
        out += &format!(
            "\nOur time is {mean:.2} of that over Q in the mean. It is longer on {slower} of {} cases, and at most {most:.1} times as long ({name}).\n",
            ratios.len()
        );
    }
    out
}

pub(super) fn page(rows: &[Row], version: &str, limit: u32) -> String {
    let lines: Vec<String> = rows.iter().map(line).collect();
    format!(
        "# The race against Macaulay2 {version}\n\n\
         Written by `cargo run --release -p noetherian-benches -- race`, with a limit of {limit} s.\n\n\
         {}\n| command | case | ours, ms | Macaulay2, ms | ratio |\n| --- | --- | ---: | ---: | ---: |\n{}\n",
        summary(rows),
        lines.join("\n")
    )
}
