//! A picture of an initial ideal.

use noetherian_algebra_core::Monomial;
use noetherian_dualspace::Staircase;

use crate::Input;

/// A staircase is drawn if it has no higher exponent, so that it fits a terminal.
const LARGEST_DRAWING: u32 = 36;

/// The staircase of an ideal in two variables: `o` outside the initial ideal, `#` at its corners.
pub(super) fn draw(input: &Input, staircase: &Staircase) -> Option<Vec<String>> {
    let ([across, up], 1) = (input.variables().names(), input.rank()) else { return None };
    let reach = |i: usize| staircase.corners().iter().map(|m| m.exponent(i)).max().unwrap_or(0);
    let (width, height) = (reach(0), reach(1));
    if width.max(height) > LARGEST_DRAWING {
        return None;
    }
    let mark = |m: Monomial| match (staircase.corners().contains(&m), staircase.contains(&m)) {
        (true, _) => " #",
        (_, true) => " .",
        _ => " o",
    };
    let row = |j: u32| {
        let marks: String = (0..=width + 1).map(|i| mark(Monomial::new([i, j]))).collect();
        format!("{j:>2} |{marks}")
    };
    let mut lines = vec![format!("   {up}")];
    lines.extend((0..=height + 1).rev().map(row));
    lines.push(format!("   +{} {across}", "--".repeat(width as usize + 2)));
    Some(lines)
}
