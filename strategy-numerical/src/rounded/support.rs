//! Which derivatives occur in each operator, from the dual spaces at a few points.
//!
//! The operators in reduced echelon form specialise, at a general point, to the reduced echelon
//! basis of the dual space of the slice through it. A special point shows itself by a larger dual
//! space or by smaller leading terms, so the support is taken from two points that agree.

use std::cmp::Reverse;

use noetherian_algebra_core::{
    Complex, Context, DependentSet, Error, Monomial, Polynomial, Result, System,
};
use noetherian_dualspace::{DualSpace, Germ};

/// The most points whose dual spaces are computed in full.
const MOST_POINTS: usize = 6;

/// Beyond this order factorials leave the range of floating point.
const HIGHEST_ORDER: u32 = 160;

/// One operator's derivatives.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The leading derivative, whose coefficient is one.
    pub(crate) lead: Monomial,
    /// The others, each with its coefficient at a general point, in divided powers.
    pub(crate) tail: Vec<(Monomial, Complex)>,
}

/// The shapes of all operators, by increasing leading term.
pub(crate) struct Support {
    pub(crate) dependent: DependentSet,
    pub(crate) shapes: Vec<Shape>,
    /// The refined points that the shapes come from.
    pub(crate) points: Vec<Vec<Complex>>,
}

impl Support {
    /// Without a dependent set, the first point's dual space picks one.
    pub(crate) fn find(
        system: &System,
        points: &[Vec<Complex>],
        mut dependent: Option<DependentSet>,
        context: &Context,
    ) -> Result<Self> {
        // The caller's degree limit is that of the coefficients, not of the operators' order.
        let context = &context.clone().with_degree_limit(HIGHEST_ORDER);
        let (mut best, mut failure): (Vec<DualSpace<Complex>>, _) = (Vec::new(), None);
        for (number, point) in (1..).zip(points.iter().take(MOST_POINTS)) {
            context.report("finding the support of the operators", number)?;
            let space =
                match Germ::approximate(system, point)?.specialize(dependent.as_ref(), context) {
                    Ok(space) => space,
                    Err(error @ Error::Stopped { .. }) => return Err(error),
                    Err(error) => {
                        failure.get_or_insert(error);
                        continue;
                    }
                };
            dependent = Some(space.dependent_set().clone());
            match best.first().map(|known| speciality(&space).cmp(&speciality(known))) {
                Some(std::cmp::Ordering::Greater) => {}
                Some(std::cmp::Ordering::Equal) => best.push(space),
                _ => best = vec![space],
            }
            if best.len() == 2 {
                break;
            }
        }
        match (dependent, best.first()) {
            (Some(dependent), Some(first)) => Ok(Self {
                dependent,
                shapes: (0..first.dimension()).filter_map(|k| shape(&best, k)).collect(),
                points: best.iter().map(|space| space.point().to_vec()).collect(),
            }),
            _ => Err(failure.unwrap_or(Error::Unlucky)),
        }
    }
}

/// A key that is least at a general point.
fn speciality(space: &DualSpace<Complex>) -> impl Ord + '_ {
    let leads = space.basis().iter().rev().filter_map(Polynomial::leading).map(|(m, _)| m);
    (space.dimension(), Reverse(leads.collect::<Vec<_>>()))
}

/// The union of the supports of one basis element at several points.
fn shape(spaces: &[DualSpace<Complex>], index: usize) -> Option<Shape> {
    let mut terms: Vec<_> = spaces.iter().flat_map(|s| s.basis()[index].terms()).cloned().collect();
    terms.sort_by(|a, b| b.0.cmp(&a.0));
    terms.dedup_by(|a, b| a.0 == b.0);
    let ((lead, _), tail) = terms.split_first()?;
    Some(Shape { lead: lead.clone(), tail: tail.to_vec() })
}
