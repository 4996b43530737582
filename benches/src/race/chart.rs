//! The race as a picture: a dot for each case on a logarithmic axis, a band for each command.

use super::row::{Peer, Row, SUITES, geometric_mean};

const LEFT: f64 = 100.0;
const TOP: f64 = 56.0;
const DECADE: f64 = 124.0;
const DECADES: u32 = 5;
const BAND: f64 = 64.0;
const DOT: &str = "#2a6fb0";

fn place(ratio: f64) -> f64 {
    LEFT + DECADE * ratio.log10().clamp(-0.1, DECADES.into())
}

fn label(x: f64, y: f64, style: &str, text: &str) -> String {
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" {style}>{text}</text>\n")
}

fn upright(x: f64, top: f64, bottom: f64, style: &str) -> String {
    format!("<path d=\"M{x:.0} {top:.0}V{bottom:.0}\" {style}/>\n")
}

pub(super) fn svg(rows: &[Row]) -> String {
    let suites: Vec<&str> =
        SUITES.into_iter().filter(|&suite| rows.iter().any(|row| row.suite == suite)).collect();
    let bottom = TOP + BAND * suites.len() as f64;
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"760\" height=\"{:.0}\" font-family=\"sans-serif\" \
         font-size=\"13\" fill=\"#222\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
        bottom + 32.0
    );
    out +=
        &label(12.0, 22.0, "font-size=\"16\" font-weight=\"bold\"", "Times faster than Macaulay2");
    let key = "A dot is a case; hollow where Macaulay2 was stopped, so at least this. A bar is the geometric mean.";
    out += &label(12.0, 42.0, "fill=\"#666\"", key);
    for ratio in (0..=DECADES).map(|power| 10u32.pow(power)) {
        out += &upright(place(ratio.into()), TOP, bottom, "stroke=\"#ddd\"");
        out += &label(
            place(ratio.into()),
            bottom + 18.0,
            "text-anchor=\"middle\" fill=\"#666\"",
            &format!("{ratio}×"),
        );
    }
    for (band, suite) in suites.into_iter().enumerate() {
        let middle = TOP + BAND * (band as f64 + 0.6);
        out += &label(LEFT - 14.0, middle + 4.0, "text-anchor=\"end\"", suite);
        let mut ratios = Vec::new();
        for (row, ratio) in
            rows.iter().filter(|row| row.suite == suite).filter_map(|row| Some((row, row.ratio()?)))
        {
            let (x, y) =
                (place(ratio), middle + 24.0 * ((0.618 * ratios.len() as f64).fract() - 0.5));
            let fill = if row.peer == Peer::Stopped { "none" } else { DOT };
            out += &format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\" fill=\"{fill}\" fill-opacity=\"0.6\" stroke=\"{DOT}\"/>\n"
            );
            ratios.push(ratio);
        }
        let mean = geometric_mean(&ratios);
        out += &upright(
            place(mean),
            middle - 18.0,
            middle + 18.0,
            "stroke=\"#222\" stroke-width=\"3\"",
        );
        out += &label(
            place(mean),
            middle - 22.0,
            "text-anchor=\"middle\" font-weight=\"bold\"",
            &format!("{mean:.0}×"),
        );
    }
    out + "</svg>\n"
}
