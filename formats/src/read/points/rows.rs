//! One point on each line, with commas or spaces between the coordinates.
//!
//! A coordinate is real or complex, as in `0.5-2*ii`, `1e-3+4i` or `(1+2j)`. A line with twice as
//! many real numbers as there are variables holds real and imaginary parts in turn.

use noetherian_algebra_core::{Complex, Result};

use super::{Line, real};

/// The names of the imaginary unit, each before those that it ends with.
const UNITS: [&str; 5] = ["ii", "im", "i", "I", "j"];

pub(super) fn read(lines: &[Line<'_>], variables: usize) -> Result<Vec<Vec<Complex>>> {
    let rows = lines.iter().map(|line| (line, fields(line.text)));
    rows.filter(|(_, fields)| !fields.is_empty())
        .map(|(line, fields)| point(line, &fields, variables))
        .collect()
}

fn fields(text: &str) -> Vec<String> {
    let bare = text.replace(['{', '}', '[', ']', '(', ')'], " ");
    let parts: Vec<&str> = if bare.trim_end_matches([',', ';', ' ']).contains([',', ';']) {
        bare.split([',', ';']).collect()
    } else {
        bare.split([' ', '\t', ',', ';']).collect()
    };
    let joined = parts.into_iter().map(|part| part.split_whitespace().collect::<Vec<_>>());
    // Spaces may stand around a sign, but do not join two numbers into one.
    let join = |words: Vec<&str>| {
        if words.windows(2).all(|w| ends_or_starts_in_operator(w[0], w[1])) {
            words.concat()
        } else {
            words.join(" ")
        }
    };
    joined.map(join).filter(|field| !field.is_empty()).collect()
}

fn ends_or_starts_in_operator(left: &str, right: &str) -> bool {
    let operators = ['+', '-', '*', '/'];
    left.ends_with(operators) || right.starts_with(operators)
}

fn point(line: &Line<'_>, fields: &[String], variables: usize) -> Result<Vec<Complex>> {
    let coordinate = |field: &String| {
        let shown: String = field.chars().take(40).collect();
        complex(field).ok_or_else(|| line.error(format_args!("`{shown}` is not a finite number")))
    };
    let numbers: Vec<Complex> = fields.iter().map(coordinate).collect::<Result<_>>()?;
    if numbers.len() == variables {
        Ok(numbers)
    } else if numbers.len() == 2 * variables && numbers.iter().all(|z| z.im == 0.0) {
        Ok(numbers.chunks(2).map(|parts| Complex::new(parts[0].re, parts[1].re)).collect())
    } else {
        Err(line.error(format_args!(
            "a point needs {variables} coordinates, one for each variable, but this has {}",
            numbers.len()
        )))
    }
}

fn complex(text: &str) -> Option<Complex> {
    let Some(rest) = UNITS.iter().find_map(|unit| text.strip_suffix(unit)) else {
        return real(text).map(Complex::from);
    };
    let rest = rest.strip_suffix('*').unwrap_or(rest);
    let is_sign =
        |&(at, c): &(usize, char)| matches!(c, '+' | '-') && !rest[..at].ends_with(['e', 'E']);
    let (re, im) = rest.split_at(rest.char_indices().rfind(is_sign).map_or(0, |(at, _)| at));
    let im = match im {
        "" | "+" => 1.0,
        "-" => -1.0,
        _ => real(im)?,
    };
    Some(Complex::new(if re.is_empty() { 0.0 } else { real(re)? }, im))
}
