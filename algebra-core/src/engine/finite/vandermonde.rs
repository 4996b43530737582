//! Linear algebra for interpolation in the field of samples.

use crate::{Context, Field, PrimeField, Residue, Result, Ring};

/// The inverses of many elements, for one inversion and three products each.
pub(super) fn invert_all(field: &PrimeField, values: &[Residue]) -> Result<Vec<Residue>> {
    let mut product = field.one();
    let before = |value| {
        let next = field.mul(&product, value);
        std::mem::replace(&mut product, next)
    };
    let mut inverses = Vec::from_iter(values.iter().map(before));
    let mut rest = field.inverse(&product)?;
    for (inverse, value) in inverses.iter_mut().zip(values).rev() {
        (*inverse, rest) = (field.mul(inverse, &rest), field.mul(&rest, value));
    }
    Ok(inverses)
}

/// Multiplies a dense polynomial by `z - root`.
pub(super) fn add_root(field: &PrimeField, f: &mut Vec<Residue>, root: &Residue) {
    f.insert(0, field.zero());
    (1..f.len()).for_each(|k| f[k - 1] = field.sub(&f[k - 1], &field.mul(&f[k], root)));
}

/// The value of a dense polynomial.
pub(super) fn horner(field: &PrimeField, f: &[Residue], z: &Residue) -> Residue {
    f.iter().rev().fold(field.zero(), |high, c| field.add(&field.mul(&high, z), c))
}

/// For each sequence `v`, the `c` with `v[k] = Σ_j c[j] nodes[j]^(k+1)` for `k < nodes.len()`.
pub(super) fn solve_vandermonde(
    field: &PrimeField,
    nodes: &[Residue],
    sequences: &[Vec<Residue>],
    context: &Context,
) -> Result<Vec<Vec<Residue>>> {
    let mut master = vec![field.one()];
    nodes.iter().for_each(|node| add_root(field, &mut master, node));
    let (mut row, mut scales) = (vec![field.zero(); nodes.len()], Vec::with_capacity(nodes.len()));
    let mut solutions = vec![Vec::new(); sequences.len()];
    for node in nodes {
        context.checkpoint()?;
        // The polynomial that vanishes at all other nodes, and its value at this one times the node.
        let (mut carry, mut scale) = (field.zero(), field.zero());
        for (entry, c) in row.iter_mut().zip(&master[1..]).rev() {
            carry = field.add(&field.mul(&carry, node), c);
            (*entry, scale) = (carry, field.mul(&field.add(&scale, &carry), node));
        }
        scales.push(scale);
        for (solution, sequence) in solutions.iter_mut().zip(sequences) {
            solution.push(field.dot(row.iter().zip(sequence)));
        }
    }
    let scales = invert_all(field, &scales)?;
    for solution in &mut solutions {
        solution.iter_mut().zip(&scales).for_each(|(c, scale)| *c = field.mul(c, scale));
    }
    Ok(solutions)
}
