//! Bertini's solution lists, such as `finite_solutions` and the files of its sampler: the number
//! of points, and then one line for each coordinate, with its real and its imaginary part. In
//! `raw_solutions`, a path number stands before each point.

use noetherian_algebra_core::{Complex, Result};

use super::{Line, pair};

fn count(line: &Line<'_>) -> Option<usize> {
    line.text.trim_end_matches(';').parse().ok()
}

/// In one variable, a first line with one integer may as well be a point.
pub(super) fn is_format(lines: &[Line<'_>], variables: usize) -> bool {
    lines.first().and_then(count).is_some()
        && (variables != 1 || lines.iter().any(|line| pair(line.text).is_some()))
}

pub(super) fn read(lines: &[Line<'_>], variables: usize) -> Result<Vec<Vec<Complex>>> {
    let (mut lines, mut points) = (lines.iter().peekable(), Vec::new());
    while let Some(head) = lines.next() {
        let announced = count(head).ok_or_else(|| {
            head.error(format_args!(
                "the list goes on after the points that it announced; \
                 has each {variables} coordinates, one for each variable?"
            ))
        })?;
        for _ in 0..announced {
            lines.next_if(|line| count(line).is_some());
            let coordinate = |_| {
                let line = lines.next().ok_or_else(|| {
                    head.error(format_args!(
                        "{announced} points of {variables} coordinates are announced, \
                         but the file ends before them"
                    ))
                })?;
                pair(line.text).ok_or_else(|| line.error("expected a real and an imaginary part"))
            };
            points.push((0..variables.max(1)).map(coordinate).collect::<Result<_>>()?);
        }
    }
    Ok(points)
}
