//! Potentials and compatibility conditions: the right and the left kernel of the operator A.
//!
//! If the columns of B generate the right kernel, then u = B φ solves A u = 0 for any functions φ.
//! These are all solutions exactly when the module of the system has no torsion, that is, no
//! associated prime but zero. And on a convex domain A u = f can be solved exactly when the left
//! kernel kills f (Ait El Manssour, Härkönen and Sturmfels, "Linear PDE with constant coefficients").

use noetherian_algebra_core::{Polynomial, Result, Ring};
use noetherian_decomposition::{Decomposition, DifferentialComponent};

use super::{Names, Obstruction, Potential};
use crate::Equations;
use crate::scalar::{Scalars, Vector};
use crate::wave::{Waves, failed_check, in_row};

/// The columns of a matrix with these rows, each of `rank` entries.
fn transposed(scalars: &Scalars, rows: &[Vector], rank: usize) -> Vec<Vector> {
    let column = |j| {
        (0..).zip(rows).flat_map(move |(i, row)| in_row(scalars, &row.entry(j), i).into_terms())
    };
    (0..rank).map(|j| Polynomial::from_terms(scalars, column(j))).collect()
}

/// Few generators of the relations among some vectors, which are checked to be relations.
fn kernel(
    equations: &Equations,
    scalars: &Scalars,
    vectors: &[Vector],
    rank: usize,
    least: usize,
) -> Result<Vec<Vector>> {
    let relations = equations.syzygies(scalars, vectors, rank)?;
    let relations = equations.trimmed(scalars, &relations, vectors.len(), least)?;
    let ring = scalars.polynomials(equations.coordinates().len());
    for relation in &relations {
        let entries = Vec::from_iter((0..vectors.len()).map(|i| relation.entry(i)));
        if !ring.dot(entries.iter().zip(vectors)).is_zero() {
            return Err(failed_check());
        }
    }
    Ok(relations)
}

/// The same name for the right sides in every condition.
fn side_names(equations: &Equations, names: &Names) -> Vec<String> {
    let is_free =
        |stem: &&str| (1..=equations.rows.len()).all(|i| names.is_free(&format!("{stem}{i}")));
    let (stem, mut names) =
        (["f", "g", "rhs"].into_iter().find(is_free).unwrap_or("side"), names.clone());
    equations.rows.iter().map(|_| names.fresh(stem)).collect()
}

pub(super) fn potential(
    equations: &Equations,
    scalars: &Scalars,
    decomposition: &Decomposition,
    names: &mut Names,
) -> Result<Potential> {
    let (rank, count) = (equations.unknowns().len(), equations.rows.len());
    let is_free = |part: &&DifferentialComponent| part.component().codimension() == 0;
    let free =
        decomposition.components().iter().find(is_free).map_or(0, |part| part.operators().len());
    let columns = transposed(scalars, &equations.rows, rank);
    let operators =
        if free == 0 { Vec::new() } else { kernel(equations, scalars, &columns, count, free)? };
    let compatibility =
        kernel(equations, scalars, &equations.rows, rank, (count + free).saturating_sub(rank))?;
    // The kernels specialise with the parameters wherever the spans of all rows and columns do.
    if !equations.variables().field().parameters().is_empty() {
        for (vectors, rank) in
            [(&equations.rows, rank), (&operators, rank), (&compatibility, count)]
        {
            equations.basis(scalars, vectors, rank)?;
            equations.basis(scalars, &transposed(scalars, vectors, rank), vectors.len())?;
        }
    }
    let (functions, sides) =
        (names.several(&["phi"], operators.len()), side_names(equations, names));
    let written =
        |all: &[Vector], names| all.iter().map(|f| equations.written(f, names, None)).collect();
    Ok(Potential {
        is_controllable: decomposition.components().iter().all(|part| is_free(&part)),
        unknowns: written(&transposed(scalars, &operators, rank), &functions),
        operators: operators.iter().map(|f| equations.entries(f, rank)).collect(),
        conditions: written(&compatibility, &sides),
        compatibility: compatibility.iter().map(|f| equations.entries(f, count)).collect(),
        functions,
        sides,
    })
}

/// The compatibility condition of lowest order that the right sides fail, if there is one.
pub(super) fn obstruction(
    equations: &Equations,
    scalars: &Scalars,
    names: &Names,
) -> Result<Option<Obstruction>> {
    let mut conditions =
        equations.syzygies(scalars, &equations.rows, equations.unknowns().len())?;
    conditions.sort_by_key(|f| (f.degree(), f.terms().len()));
    let entries = (0..).zip(&equations.sides).flat_map(|(row, side)| {
        side.waves()
            .iter()
            .map(move |wave| wave.with_amplitude(in_row(scalars, &wave.amplitude, row)))
    });
    let sides = Waves::sum(scalars, entries);
    for condition in conditions.iter().map(|f| scalars.integral(f)) {
        let value = sides.applied(scalars, &condition);
        if let Some(wave) = value.waves().first() {
            scalars.confirm_nonzero(&wave.amplitude.terms()[0].1)?;
            let sides = side_names(equations, names);
            let condition = equations.written(&condition, &sides, None);
            let value = value.formula(scalars, 0, &equations.symbols());
            return Ok(Some(Obstruction::RightSides { sides, condition, value }));
        }
    }
    Ok(None)
}
