//! Monomial orders on a free module.

use crate::{Error, Result};

/// A product of weighted graded reverse lexicographic orders on blocks of variables.
///
/// Rows are compared last, the higher row being the larger. The default is the order
/// of [`Monomial`](crate::Monomial).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MonomialOrder {
    blocks: Vec<Vec<usize>>,
    weights: Option<Vec<u32>>,
    /// Rows from this one on dominate the others, and are compared before any variable.
    dominant_rows: Option<usize>,
    /// Whether the dominant rows are also compared with each other before any variable.
    by_position: bool,
    /// Whether rows are compared right after the first block.
    pub(super) early_rows: bool,
}

impl MonomialOrder {
    /// Graded reverse lexicographic order.
    pub fn grevlex() -> Self {
        Self::default()
    }

    /// Lexicographic order in a ring with `variables` variables, the first being the largest.
    ///
    /// For another ranking of the variables, give each a block of its own in [`blocks`](Self::blocks).
    pub fn lex(variables: usize) -> Self {
        Self::blocks((0..variables).map(|i| vec![i]))
    }

    /// The order that eliminates these variables.
    pub fn eliminating(variables: &[usize]) -> Self {
        Self::blocks([variables.to_vec()])
    }

    /// Compares the `dependent` variables, then rows, then the other variables. A basis in this
    /// order is also a Gröbner basis over the field of fractions of the others.
    pub fn over_fractions(dependent: &[usize]) -> Self {
        Self { early_rows: true, ..Self::eliminating(dependent) }
    }

    /// Compares block by block, each in grevlex with its last listed variable the smallest.
    /// Variables that are not listed form a last block.
    pub fn blocks(blocks: impl IntoIterator<Item = Vec<usize>>) -> Self {
        Self { blocks: blocks.into_iter().collect(), ..Self::default() }
    }

    /// Measures degrees with a positive weight for each variable.
    #[must_use]
    pub fn with_weights(mut self, weights: Vec<u32>) -> Self {
        self.weights = Some(weights);
        self
    }

    /// Makes the rows from `first` on larger than anything in the rows below, so that they are
    /// eliminated.
    #[must_use]
    pub fn eliminating_rows(mut self, first: usize) -> Self {
        (self.dominant_rows, self.by_position) = (Some(first), false);
        self
    }

    /// Compares rows before anything else.
    #[must_use]
    pub fn position_over_term(mut self) -> Self {
        (self.dominant_rows, self.by_position) = (Some(0), true);
        self
    }

    /// The order with one more variable, the smallest of all and of weight 1. On homogeneous
    /// polynomials, putting 1 for it keeps the leading terms.
    pub(super) fn with_last_variable(&self, variables: usize) -> Self {
        let mut order = self.clone();
        order.weights.iter_mut().for_each(|weights| weights.push(1));
        if self.blocks.iter().map(Vec::len).sum::<usize>() == variables {
            order.blocks.last_mut().into_iter().for_each(|block| block.push(variables));
        }
        order
    }

    pub(super) fn weight(&self, variable: usize) -> u32 {
        self.weights.as_ref().map_or(1, |weights| weights[variable])
    }

    /// What is compared before any variable, if anything is.
    pub(super) fn row_class(&self, row: usize) -> Option<usize> {
        (self.dominant_rows)
            .map(|first| if self.by_position { row } else { usize::from(row >= first) })
    }

    /// Whether a larger degree always makes a larger monomial.
    pub(super) fn is_graded(&self, variables: usize) -> bool {
        let single =
            |block: &Vec<usize>| block.len() == variables || (block.is_empty() && !self.early_rows);
        self.dominant_rows.is_none() && self.blocks.iter().all(single)
    }

    /// All blocks, the last one included.
    pub(super) fn partition(&self, variables: usize) -> Result<Vec<Vec<usize>>> {
        let mut listed = vec![false; variables];
        let distinct = (self.blocks.iter().flatten())
            .all(|&i| i < variables && !std::mem::replace(&mut listed[i], true));
        let weighted =
            self.weights.as_ref().is_none_or(|w| w.len() == variables && !w.contains(&0));
        if !distinct || !weighted {
            return Err(Error::Invalid(
                "a monomial order needs distinct variables of the ring and a positive weight for each"
                    .into(),
            ));
        }
        let mut blocks = self.blocks.clone();
        blocks.push((0..variables).filter(|&i| !listed[i]).collect());
        Ok(blocks)
    }
}
