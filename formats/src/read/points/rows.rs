//! One point on each line, with commas or spaces between the coordinates.
//!
//! A coordinate is real or complex, as in `0.5-2*ii`, `1e-3+4i` or `(1+2j)`, and may be quoted. A
//! line with twice as many real numbers as there are variables holds real and imaginary parts in
//! turn. A first line of names, or a name before each coordinate, says which is which.

use noetherian_algebra_core::{Complex, Result, Variables};

use super::{Line, index_of, real};

/// The names of the imaginary unit, each before those that it ends with.
const UNITS: [&str; 5] = ["ii", "im", "i", "I", "j"];

/// What Julia and NumPy write before the brackets of a vector.
const TYPES: [&str; 4] = ["ComplexF64[", "Float64[", "array(", "Complex{Float64}["];

pub(super) fn read(lines: &[Line<'_>], variables: &Variables) -> Result<Vec<Vec<Complex>>> {
    let (mut points, mut header) = (Vec::new(), None);
    for line in lines.iter().filter(|line| !line.text.contains("-element Vector{")) {
        let mut cells = cells(line)?;
        let is_name =
            |cell: &String| index_of(cell, variables).is_some() && complex(cell).is_none();
        if cells.iter().all(String::is_empty) {
            continue;
        } else if cells.iter().any(is_name) {
            header = Some(cells);
            continue;
        }
        let named = |cell: &String| {
            let (name, value) =
                ["->", "=>", "=", ":"].iter().find_map(|mark| cell.split_once(mark))?;
            Some((name.trim().to_owned(), value.replace(' ', "")))
        };
        if let Some((names, values)) = cells.iter().map(named).collect::<Option<(Vec<_>, Vec<_>)>>()
        {
            cells = in_order(line, &names, &values, variables)?;
        } else if let Some(names) = &header {
            cells = in_order(line, names, &cells, variables)?;
        }
        points.push(point(line, &cells, variables.len())?);
    }
    Ok(points)
}

/// The values of the variables among named cells. A column without a name numbers the rows.
fn in_order(
    line: &Line<'_>,
    names: &[String],
    values: &[String],
    variables: &Variables,
) -> Result<Vec<String>> {
    if names.len() != values.len() {
        return Err(line.error(format_args!(
            "this has {} cells under {} names",
            values.len(),
            names.len()
        )));
    }
    let mut ordered = vec![None; variables.len()];
    for (name, value) in names.iter().zip(values).filter(|(name, _)| !name.is_empty()) {
        let index = index_of(name, variables)
            .ok_or_else(|| line.error(format_args!("`{name:.40}` is no variable of the ring")))?;
        if ordered[index].replace(value.clone()).is_some() {
            return Err(line.error(format_args!("{name} has two values")));
        }
    }
    let given = |(value, name): (Option<String>, _)| {
        value.ok_or_else(|| line.error(format_args!("the point has no value for {name}")))
    };
    ordered.into_iter().zip(variables.names()).map(given).collect()
}

fn cells(line: &Line<'_>) -> Result<Vec<String>> {
    let text =
        TYPES.iter().fold(line.text.replace('−', "-"), |text, name| text.replace(name, " "));
    let bare =
        text.replace(['{', '}', '[', ']', '(', ')'], " ").replace("//", "/").replace("*^", "e");
    let bare = bare.trim_end_matches([',', ';', ' ']);
    // Quotes and separators end a cell. Without them, spaces do.
    let is_separated = bare.contains([',', ';']) || bare.contains("->");
    let (mut parts, mut is_quoted) = (vec![String::new()], false);
    for c in bare.chars() {
        match c {
            '"' | '\'' | '“' | '”' => is_quoted = !is_quoted,
            ',' | ';' if !is_quoted => parts.push(String::new()),
            _ if c.is_whitespace() && !is_quoted && !is_separated => parts.push(String::new()),
            _ => parts.last_mut().into_iter().for_each(|part| part.push(c)),
        }
    }
    if is_quoted {
        return Err(line.error("a quote is not closed"));
    } else if bare.contains(',') && bare.contains(';') {
        return Err(
            line.error("commas beside semicolons are ambiguous: write decimals with a point")
        );
    }
    // Spaces may stand around a sign, but do not join two numbers into one.
    let join = |part: &String| {
        let words: Vec<&str> = part.split_whitespace().collect();
        let is_one =
            words.windows(2).all(|w| ends_or_starts_in_operator(w[0], w[1]) || w[1] == "I");
        words.join(if is_one { "" } else { " " })
    };
    Ok(parts.iter().map(join).filter(|cell| is_separated || !cell.is_empty()).collect())
}

fn ends_or_starts_in_operator(left: &str, right: &str) -> bool {
    let operators = ['+', '-', '*', '/'];
    left.ends_with(operators) || right.starts_with(operators)
}

fn point(line: &Line<'_>, fields: &[String], variables: usize) -> Result<Vec<Complex>> {
    let coordinate = |field: &String| {
        let shown: String = field.chars().take(40).collect();
        if field.is_empty() {
            return Err(line.error("a cell is empty"));
        }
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
