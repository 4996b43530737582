//! PHCpack's solution lists, alone or within its reports.
//!
//! Coordinates are named, in the order in which `phc` first met the variables. A report repeats its
//! list after each refinement, so of the lists between two systems only the last is read. Points of
//! start systems, failed paths, and points whose slack variables are not zero are left out.

use noetherian_algebra_core::{Complex, Result, Variables};

use super::{Line, index_of, pair};

/// The line before the coordinates of each solution.
const COORDINATES: &str = "the solution for t";

/// How `phc` marks the end of a path that is no solution.
const FAILURES: [&str; 3] = ["no solution", "at infinity", "failure"];

/// A slack variable of a witness set that is smaller than this is zero.
const NO_SLACK: f64 = 1e-7;

pub(super) fn is_format(lines: &[Line<'_>]) -> bool {
    lines
        .iter()
        .any(|line| line.text.starts_with(COORDINATES) || line.text.starts_with("THE SOLUTIONS"))
}

pub(super) fn read(lines: &[Line<'_>], variables: &Variables) -> Result<Vec<Vec<Complex>>> {
    let (mut points, mut list, mut of_start_system) = (Vec::new(), Vec::new(), false);
    for (index, line) in lines.iter().enumerate() {
        if line.text.ends_with(';') {
            points.append(&mut list);
        } else if line.text.contains("START SOLUTIONS") {
            of_start_system = true;
        } else if line.text.starts_with("THE SOLUTIONS") {
            of_start_system = false;
            list.clear();
        } else if line.text.starts_with(COORDINATES) && !of_start_system {
            list.extend(solution(line, &lines[index + 1..], variables)?);
        }
    }
    points.append(&mut list);
    Ok(points)
}

/// The point whose coordinates begin `rest`, unless it is no solution.
fn solution(
    head: &Line<'_>,
    rest: &[Line<'_>],
    variables: &Variables,
) -> Result<Option<Vec<Complex>>> {
    let (block, after) =
        rest.split_at(rest.iter().take_while(|l| !l.text.starts_with("==")).count());
    if after.first().is_some_and(|end| FAILURES.iter().any(|mark| end.text.contains(mark))) {
        return Ok(None);
    }
    let mut point = vec![None; variables.len()];
    for line in block {
        let (name, value) = (line.text.split_once(':'))
            .and_then(|(name, value)| Some((name.trim(), pair(value)?)))
            .ok_or_else(|| line.error("expected `name : real part  imaginary part`"))?;
        match index_of(name, variables) {
            Some(index) => point[index] = Some(value),
            None if name.starts_with("zz") && value.norm() > NO_SLACK => return Ok(None),
            None if name.starts_with("zz") => {}
            None => return Err(line.error(format_args!("{name} is no variable of the ring"))),
        }
    }
    let named = point.into_iter().zip(variables.names());
    let given = |(value, name): (Option<Complex>, _)| {
        value.ok_or_else(|| head.error(format_args!("the solution has no value for {name}")))
    };
    named.map(given).collect::<Result<_>>().map(Some)
}
