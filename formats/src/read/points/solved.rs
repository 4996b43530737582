//! The points of a stored `solve`, as JSON or as CSV, with all their digits.

use noetherian_algebra_core::{Decimal, Decimals, Error, Result, Ring, Variables};
use serde::Deserialize;

use super::{Line, index_of};

/// A number is padded to the digits of a double, since the zeros at its end were left out.
const DOUBLE_DIGITS: usize = 16;

/// Twice the most digits that `solve` writes.
const LONGEST_NUMBER: usize = 20_000;

/// A point, with the component that it stands for.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Solved {
    pub(super) coordinates: Vec<Decimal>,
    pub(super) component: usize,
    pub(super) dimension: usize,
    pub(super) embedded: bool,
}

#[derive(Deserialize)]
struct Stored {
    version: String,
    variables: Vec<String>,
    components: Vec<Component>,
}

#[derive(Deserialize)]
struct Component {
    dimension: String,
    embedded: bool,
    #[serde(default)]
    accuracy: String,
    points: Vec<Vec<[String; 2]>>,
}

/// The same JSON with its numbers as strings, so that they are not rounded to doubles.
fn with_quoted_numbers(text: &str) -> String {
    let (mut out, mut in_string, mut in_number, mut escaped) = (String::new(), false, false, false);
    for c in text.chars() {
        let is_digit = c.is_ascii_digit() || c == '-' || (in_number && "+.eE".contains(c));
        if !in_string && is_digit != in_number {
            in_number = is_digit;
            out.push('"');
        }
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        out.push(c);
    }
    out
}

/// The point with these real and imaginary parts, each with as many digits as the longest, or as its
/// `accuracy`, such as `1e-30`, promises.
pub(super) fn decimals(parts: &[[&str; 2]], accuracy: &str) -> Option<Vec<Decimal>> {
    let split = |text: &'_ str| text.find(['e', 'E']).unwrap_or(text.len());
    let digits = |text: &str| {
        let mantissa = text[..split(text)].bytes().filter(u8::is_ascii_digit);
        mantissa.skip_while(|&digit| digit == b'0').count()
    };
    let promised = accuracy.strip_prefix("1e-").and_then(|power| power.parse::<usize>().ok());
    let least = promised.unwrap_or(0).clamp(DOUBLE_DIGITS, LONGEST_NUMBER);
    let longest = parts.iter().flatten().map(|text| digits(text)).fold(least, usize::max);
    let number = |text: &str| {
        let ((mantissa, power), zeros) = (text.split_at(split(text)), longest - digits(text));
        if text.len() > LONGEST_NUMBER
            || !mantissa.bytes().any(|b| b.is_ascii_digit())
            || power.len() > 6
        {
            return None;
        }
        let point = if mantissa.contains('.') { "" } else { "." };
        Decimal::parse(&format!("{mantissa}{point}{}{power}", "0".repeat(zeros)))
    };
    let unit = Decimal::new(Default::default(), noetherian_algebra_core::Rationals.one());
    let complex =
        |[re, im]: &[&str; 2]| Some(Decimals.add(&number(re)?, &Decimals.mul(&number(im)?, &unit)));
    parts.iter().map(complex).collect()
}

/// For each variable of the ring, its place among the `names`.
fn places(names: &[&str], variables: &Variables) -> Result<Vec<usize>> {
    let place = |j| names.iter().position(|name| index_of(name, variables) == Some(j));
    let places: Option<Vec<_>> = (0..variables.len()).map(place).collect();
    places.filter(|_| names.len() == variables.len()).ok_or_else(|| {
        Error::Invalid(format!(
            "the points must have the variables {}",
            variables.names().join(", ")
        ))
    })
}

pub(super) fn read_json(text: &str, variables: &Variables) -> Result<Vec<Solved>> {
    let invalid = |cause: &str| Error::Invalid(format!("this is no result of `solve`: {cause}"));
    let stored: Stored = serde_json::from_str(&with_quoted_numbers(text)).map_err(|error| {
        // The quotes have moved the columns.
        invalid(error.to_string().split(" column ").next().unwrap_or_default())
    })?;
    if stored.version != "1" {
        return Err(invalid("it must have `\"version\": 1`"));
    }
    let places = places(&Vec::from_iter(stored.variables.iter().map(String::as_str)), variables)?;
    let mut all = Vec::new();
    for (component, Component { dimension, embedded, accuracy, points }) in
        (1..).zip(stored.components)
    {
        let malformed = || invalid(&format!("component {component} is malformed"));
        let dimension = dimension.parse().map_err(|_| malformed())?;
        for point in points {
            if point.len() != places.len() {
                return Err(malformed());
            }
            let parts =
                Vec::from_iter(places.iter().map(|&k| point[k].each_ref().map(String::as_str)));
            all.push(Solved {
                coordinates: decimals(&parts, &accuracy).ok_or_else(malformed)?,
                component,
                dimension,
                embedded,
            });
        }
    }
    Ok(all)
}

pub(super) fn is_table(lines: &[Line<'_>]) -> bool {
    lines.first().is_some_and(|line| line.text.trim_start_matches('"').starts_with("re("))
}

/// The cells of a row. A comma between quotes separates none.
fn cells(text: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let separates = move |c| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    };
    text.split(separates).map(|cell| cell.trim().trim_matches('"')).collect()
}

/// A table with the columns `re(x)` and `im(x)` for each variable.
pub(super) fn read_table(lines: &[Line<'_>], variables: &Variables) -> Result<Vec<Solved>> {
    let Some((head, rows)) = lines.split_first() else { return Ok(Vec::new()) };
    let header = cells(head.text);
    let column = |name: &str| header.iter().position(|cell| *cell == name);
    let names = Vec::from_iter(
        header.iter().filter_map(|cell| cell.strip_prefix("re(")?.strip_suffix(')')),
    );
    let pair = |k: usize| {
        let [re, im] = ["re", "im"].map(|part| column(&format!("{part}({})", names[k])));
        re.zip(im).ok_or_else(|| head.error(format_args!("there is no column im({})", names[k])))
    };
    let pairs = places(&names, variables)?.into_iter().map(pair).collect::<Result<Vec<_>>>()?;
    let point = |(number, line): (usize, &Line<'_>)| {
        let cells = cells(line.text);
        if cells.len() != header.len() {
            return Err(line.error(format_args!(
                "this has {} cells under {} names",
                cells.len(),
                header.len()
            )));
        }
        let malformed = || line.error("a cell is not a number");
        let count = |name, default| {
            column(name).map_or(Ok(default), |k| cells[k].parse().map_err(|_| malformed()))
        };
        let parts = Vec::from_iter(pairs.iter().map(|&(re, im)| [cells[re], cells[im]]));
        Ok(Solved {
            coordinates: decimals(&parts, column("accuracy").map_or("", |k| cells[k]))
                .ok_or_else(malformed)?,
            component: count("component", number)?,
            dimension: count("dimension", 0)?,
            embedded: column("embedded").is_some_and(|k| cells[k].eq_ignore_ascii_case("true")),
        })
    };
    (1..).zip(rows.iter().filter(|line| line.text != head.text)).map(point).collect()
}
