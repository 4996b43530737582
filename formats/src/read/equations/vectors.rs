//! Vectors of unknowns, and the operators of vector calculus. A vector is a list of its components.

use super::tree::{By, Kind, Tree};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse, refuse_at};

pub(super) fn is_operator(name: &str) -> bool {
    ["div", "curl", "rot", "grad", "laplacian"].contains(&name.to_lowercase().as_str())
}

fn is_list(tree: &&Tree) -> bool {
    tree.kind == Kind::List
}

/// An operation on vectors as the vector of the operations on their components.
pub(super) fn lift(tree: Tree) -> Outcome<Tree> {
    let (at, lists) = (tree.at, Vec::from_iter(tree.parts.iter().filter(is_list)));
    if matches!(tree.kind, Kind::At(_)) && tree.parts[0].is_equation() {
        let side = |side: &Tree| {
            lift(Tree::new(at, tree.kind.clone(), [side.clone(), tree.parts[1].clone()])?)
        };
        return tree.parts[0].map(&mut { side });
    }
    let is_zero = |part: &Tree| part.as_order() == Some(0);
    let fits = match tree.kind {
        _ if lists.is_empty() => return Ok(tree),
        Kind::Sum | Kind::Equal => tree.parts.iter().all(|part| is_list(&part) || is_zero(part)),
        Kind::Product if lists.len() > 1 => return matrix_product(&tree),
        Kind::Negative | Kind::Product | Kind::Derivative(_) | Kind::At(_) => true,
        _ => return Ok(tree),
    };
    let length = lists[0].parts.len();
    if !fits || lists.iter().any(|list| list.parts.len() != length) {
        return refuse_at(
            at,
            "this combines a vector with a scalar, or vectors of different lengths",
        );
    } else if length * tree.parts.len() > limits::EQUATION_NODES {
        return past_limit("the size of a vector", limits::EQUATION_NODES);
    }
    let component = |i: usize| {
        lift(tree.map(&mut |part| {
            Ok(if is_list(&part) { part.parts[i].clone() } else { part.clone() })
        })?)
    };
    Tree::new(at, Kind::List, (0..length).map(component).collect::<Outcome<Vec<_>>>()?)
}

/// A product with one matrix, which is a list of rows, and one vector behind it.
fn matrix_product(tree: &Tree) -> Outcome<Tree> {
    let (at, (lists, scalars)): (_, (Vec<_>, Vec<_>)) =
        (tree.at, tree.parts.iter().partition(is_list));
    let is_row = |row: &Tree, vector: &Tree| is_list(&row) && row.parts.len() == vector.parts.len();
    let [matrix, vector] = lists[..] else {
        return refuse_at(at, "only a matrix times a vector can be read");
    };
    if !matrix.parts.iter().all(|row| is_row(row, vector))
        || vector.parts.iter().any(|part| is_list(&part))
    {
        return refuse_at(at, "only a matrix times a vector of its width can be read");
    }
    let product = matrix.map(&mut |row| {
        let terms = row.parts.iter().zip(vector.parts.iter());
        let terms = terms.map(|(a, b)| Tree::new(a.at, Kind::Product, [a.clone(), b.clone()]));
        Tree::new(at, Kind::Sum, terms.collect::<Outcome<Vec<_>>>()?)
    })?;
    lift(Tree::new(
        at,
        Kind::Product,
        Vec::from_iter(scalars.into_iter().cloned().chain([product])),
    )?)
}

/// The divergence, curl, gradient or Laplacian in these coordinates.
pub(super) fn apply(name: &str, field: &Tree, space: &[String]) -> Outcome<Tree> {
    let (at, name, components) = (field.at, name.to_lowercase(), field.items());
    let by = |f: &Tree, i: usize, order| {
        lift(Tree::new(
            at,
            Kind::Derivative(vec![(By::Coordinate(space[i].clone()), order)]),
            [f.clone()],
        )?)
    };
    let all = |kind, parts: &mut dyn Iterator<Item = Outcome<Tree>>| {
        lift(Tree::new(at, kind, parts.collect::<Outcome<Vec<_>>>()?)?)
    };
    let turn = |i: usize, j: usize| {
        let back = Tree::new(at, Kind::Negative, [by(&components[i], j, 1)?])?;
        Tree::new(at, Kind::Sum, [by(&components[j], i, 1)?, back])
    };
    match name.as_str() {
        "laplacian" if space.is_empty() => {
            lift(Tree::new(at, Kind::Product, [Tree::leaf(at, Kind::Laplacian), field.clone()])?)
        }
        "laplacian" => all(Kind::Sum, &mut (0..space.len()).map(|i| by(field, i, 2))),
        "grad" if space.is_empty() => refuse(
            "a gradient needs the coordinates: name them with `--variables`, or by a line such as `u = u(x, y)`",
        ),
        "grad" if !is_list(&field) => {
            all(Kind::List, &mut (0..space.len()).map(|i| by(field, i, 1)))
        }
        "grad" => refuse("`grad` needs a scalar"),
        _ if !is_list(&field) || components.len() != space.len() || space.is_empty() => {
            refuse(format!(
                "`{name}` needs a vector with one component for each coordinate of space: define one as in `E = (E1, E2, E3)`"
            ))
        }
        "div" => all(Kind::Sum, &mut (0..space.len()).map(|i| by(&components[i], i, 1))),
        _ if space.len() == 2 => turn(0, 1),
        _ if space.len() == 3 => {
            all(Kind::List, &mut [(1, 2), (2, 0), (0, 1)].into_iter().map(|(i, j)| turn(i, j)))
        }
        _ => refuse("a curl needs two or three coordinates of space"),
    }
}
