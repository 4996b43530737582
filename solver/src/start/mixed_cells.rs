//! The mixed cells of some supports under random heights, by tropical homotopy (Jensen, 2016).
//!
//! A mixed cell is a pair of points in each support, and a vector `α`, such that `⟨a, α⟩ + height(a)`
//! is least at both points of each pair. The volumes of the cells add up to the mixed volume.
//!
//! The search starts from `n` simplices, which have one cell, and replaces them by the supports one
//! at a time. The support is put inside a multiple of its simplex, whose heights then rise from `-∞`
//! to `+∞`. Whenever a third point ties with a pair, the cell splits in two, or joins another.

use noetherian_algebra_core::{Context, Error, Monomial, Random, Result};
use rand::RngExt;

/// Past the limit, cells are still counted for this many products, so that a refusal has the count.
const COUNTING_WORK: usize = 100_000_000;

/// Volumes are kept in doubles, whose products must be exact.
const LARGEST_VOLUME: f64 = 1e13;

/// A point of a support, with its height.
#[derive(Clone)]
struct Lifted {
    factors: Vec<(usize, f64)>,
    height: f64,
}

impl Lifted {
    fn dot(&self, vector: &[f64]) -> f64 {
        self.factors.iter().map(|&(j, e)| e * vector[j]).sum()
    }
}

pub(super) struct Cell {
    /// Two indices into each support.
    pub(super) pairs: Vec<[usize; 2]>,
    pub(super) normal: Vec<f64>,
    pub(super) volume: u64,
}

pub(super) struct Subdivision {
    /// The height of each point of each support.
    pub(super) heights: Vec<Vec<f64>>,
    /// All cells, unless the volume passes the limit.
    pub(super) cells: Vec<Cell>,
    pub(super) volume: u64,
    /// Whether the count was cut short.
    pub(super) is_partial: bool,
}

/// A cell on its way. Supports before `stage` are in place, and those after it are still simplices.
#[derive(Clone)]
struct Node {
    stage: usize,
    pairs: Vec<[usize; 2]>,
    /// The columns of the inverse of the matrix whose rows are the differences of the pairs.
    inverse: Vec<f64>,
    volume: f64,
}

struct Search {
    n: usize,
    simplices: Vec<Vec<Lifted>>,
    /// The multiple of each simplex, followed by the support.
    extended: Vec<Vec<Lifted>>,
    degrees: Vec<f64>,
}

/// Each support must hold a monomial that is not constant.
pub(super) fn subdivide(
    supports: &[Vec<Monomial>],
    limit: u64,
    context: &Context,
) -> Result<Subdivision> {
    let (n, search) = (supports.len(), Search::new(supports, &mut context.random("heights")));
    let heights = search.extended.iter().map(|all| all[n + 1..].iter().map(|p| p.height).collect());
    let mut found =
        Subdivision { heights: heights.collect(), cells: Vec::new(), volume: 0, is_partial: false };
    let inverse = (0..n * n).map(|k| f64::from(k / n == k % n)).collect();
    let first =
        Node { stage: 0, pairs: (0..n).map(|i| [i + 1, 0]).collect(), inverse, volume: 1.0 };
    let step_work = search.extended.iter().map(Vec::len).sum::<usize>() * 4 + 2 * n * n;
    let (mut pending, mut extra_work) = (vec![search.widened(first)], 0);
    for step in 0_u64.. {
        let Some(mut node) = pending.pop() else { break };
        if step % 1024 == 0 {
            context.report("counting the paths", found.volume)?;
        }
        extra_work += if found.volume > limit { step_work } else { 0 };
        if extra_work > COUNTING_WORK {
            found.is_partial = true;
            break;
        } else if node.volume > LARGEST_VOLUME {
            return Err(Error::Limit("the degrees are too high to count the paths".into()));
        } else if node.pairs[node.stage].iter().any(|&point| point <= n) {
            if let Some((equation, point)) = search.next_tie(&node) {
                search.pivot(node, equation, point, &mut pending);
            }
        } else if node.stage + 1 < n {
            node.stage += 1;
            pending.push(search.widened(node));
        } else {
            found.volume = found.volume.saturating_add(node.volume as u64);
            if found.volume <= limit {
                let pairs = node.pairs.iter().map(|pair| pair.map(|k| k - n - 1)).collect();
                let (normal, volume) = (search.normal(&node), node.volume as u64);
                found.cells.push(Cell { pairs, normal, volume });
            }
        }
    }
    Ok(found)
}

impl Search {
    fn new(supports: &[Vec<Monomial>], random: &mut Random) -> Self {
        let n = supports.len();
        let mut this = Self { n, simplices: Vec::new(), extended: Vec::new(), degrees: Vec::new() };
        for (i, support) in supports.iter().enumerate() {
            // The vertices `0` and `e_i` are low, so that they make the first cell.
            let vertex = |k: usize| Lifted {
                factors: k.checked_sub(1).map(|j| (j, 1.0)).into_iter().collect(),
                height: random.random_range(if k == 0 || k == i + 1 { 0.0..0.3 } else { 1.0..2.0 }),
            };
            let simplex = Vec::from_iter((0..=n).map(vertex));
            let degree = f64::from(support.iter().map(Monomial::degree).max().unwrap_or(1));
            let multiple = simplex.iter().map(|vertex| Lifted {
                factors: vertex.factors.iter().map(|&(j, _)| (j, degree)).collect(),
                height: vertex.height * degree,
            });
            let own = support.iter().map(|m| Lifted {
                factors: m.factors().map(|(j, e)| (j, f64::from(e))).collect(),
                height: random.random(),
            });
            this.extended.push(multiple.chain(own).collect());
            this.simplices.push(simplex);
            this.degrees.push(degree);
        }
        this
    }

    fn points(&self, node: &Node, equation: usize) -> &[Lifted] {
        if equation <= node.stage { &self.extended[equation] } else { &self.simplices[equation] }
    }

    /// The same cell, once the simplex of its stage is replaced by its multiple.
    fn widened(&self, mut node: Node) -> Node {
        let degree = self.degrees[node.stage];
        node.inverse[node.stage * self.n..][..self.n].iter_mut().for_each(|x| *x /= degree);
        node.volume *= degree;
        node
    }

    /// `α`, where the simplex has not risen.
    fn normal(&self, node: &Node) -> Vec<f64> {
        let mut normal = vec![0.0; self.n];
        for (i, (column, &[a, b])) in node.inverse.chunks(self.n).zip(&node.pairs).enumerate() {
            let rise = self.points(node, i)[b].height - self.points(node, i)[a].height;
            normal.iter_mut().zip(column).for_each(|(x, c)| *x += c * rise);
        }
        normal
    }

    /// The support and the point that first tie with a pair as the simplex rises.
    fn next_tie(&self, node: &Node) -> Option<(usize, usize)> {
        let (n, stage, normal) = (self.n, node.stage, self.normal(node));
        let rises = |i: usize, point: usize| f64::from(i == stage && point <= n);
        let speed = rises(stage, node.pairs[stage][1]) - rises(stage, node.pairs[stage][0]);
        let (column, mut best) = (&node.inverse[stage * n..][..n], None);
        let mut earliest = f64::INFINITY;
        for (i, &[a, _]) in node.pairs.iter().enumerate() {
            let points = self.points(node, i);
            let rate = |k: usize| speed * points[k].dot(column) + rises(i, k);
            let value = |k: usize| points[k].dot(&normal) + points[k].height;
            let (own_rate, own_value) = (rate(a), value(a));
            for k in if i < stage { n + 1 } else { 0 }..points.len() {
                // The rate is a whole number over the volume.
                let closing = own_rate - rate(k);
                if closing * node.volume > 0.5 && (value(k) - own_value) / closing < earliest {
                    (earliest, best) = ((value(k) - own_value) / closing, Some((i, k)));
                }
            }
        }
        best
    }

    /// The cells after the tie of `c` with the pair `a`, `b`. Along the line that the other pairs
    /// leave, the three lie in some order, and the outer pair trades places with the two inner
    /// ones. Of two cells that join, only one goes on.
    fn pivot(&self, node: Node, equation: usize, c: usize, pending: &mut Vec<Node>) {
        let (points, [a, b]) = (self.points(&node, equation), node.pairs[equation]);
        let column = &node.inverse[equation * self.n..][..self.n];
        let (at_b, at_c) = (-node.volume, points[c].dot(column) - points[a].dot(column));
        let at_c = (at_c * node.volume).round();
        if at_b < at_c && at_c < 0.0 {
            pending.push(self.exchanged(node.clone(), equation, [a, c]));
            pending.push(self.exchanged(node, equation, [c, b]));
        } else if at_c == 0.0 || (at_c > 0.0 && b < c) {
            pending.push(self.exchanged(node, equation, [c, b]));
        } else if at_c == at_b || (at_c < at_b && a < c) {
            pending.push(self.exchanged(node, equation, [a, c]));
        }
    }

    fn exchanged(&self, mut node: Node, equation: usize, pair: [usize; 2]) -> Node {
        let [a, b] = pair.map(|k| &self.points(&node, equation)[k]);
        let along = |column: &[f64]| a.dot(column) - b.dot(column);
        let old = node.inverse[equation * self.n..][..self.n].to_vec();
        let pivot = along(&old);
        let volume = (node.volume * pivot.abs()).round();
        for (i, column) in node.inverse.chunks_mut(self.n).enumerate() {
            let factor = (along(column) - f64::from(i == equation)) / pivot;
            if factor != 0.0 {
                // Entries are whole numbers over the volume, so errors do not build up.
                for (x, y) in column.iter_mut().zip(&old) {
                    *x = ((*x - factor * y) * volume).round_ties_even() / volume;
                }
            }
        }
        (node.pairs[equation], node.volume) = (pair, volume);
        node
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Twice the area of the convex hull, by wrapping.
    fn double_area(mut points: Vec<[i64; 2]>) -> i64 {
        points.sort_unstable();
        let cross = |o: [i64; 2], a: [i64; 2], b: [i64; 2]| {
            (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])
        };
        let half = |points: &[[i64; 2]]| {
            let mut hull = Vec::new();
            for &p in points {
                while hull.last_chunk().is_some_and(|&[o, a]| cross(o, a, p) <= 0) {
                    hull.pop();
                }
                hull.push(p);
            }
            hull.windows(2).map(|edge| cross([0, 0], edge[0], edge[1])).sum::<i64>()
        };
        half(&points) + half(&Vec::from_iter(points.iter().rev().copied()))
    }

    #[test]
    fn in_the_plane_the_mixed_volume_is_a_difference_of_areas() {
        let mut random = Context::new().random("polygons");
        for seed in 0..200 {
            let [a, b] = [0; 2].map(|_| {
                let mut points = vec![[1, random.random_range(0..3)]];
                points.extend((0..seed % 7 + 1).map(|_| [0; 2].map(|_| random.random_range(0..9))));
                points.sort_unstable();
                points.dedup();
                points
            });
            let sums = a.iter().flat_map(|p| b.iter().map(move |q| [p[0] + q[0], p[1] + q[1]]));
            let expected =
                double_area(sums.collect()) - double_area(a.clone()) - double_area(b.clone());
            let supports =
                [a, b].map(|all| all.iter().map(|p| Monomial::new(p.map(|e| e as u32))).collect());
            let found = subdivide(&supports, 1000, &Context::new().with_seed(seed)).unwrap();
            assert_eq!(2 * found.volume as i64, expected, "{supports:?}");
        }
    }
}
