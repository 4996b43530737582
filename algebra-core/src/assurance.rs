//! How far a result is established.

use std::fmt;

/// How sure a claim is. The order is `Assumed < Checked < Certified`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Assurance {
    /// It passed a test at a random prime or point that played no part in finding it.
    Checked = 0,
    /// It is proved over Q.
    Certified = 1,
    /// Somebody's word was taken for it.
    Assumed = -1,
}

impl fmt::Display for Assurance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Assumed => "assumed",
            Self::Checked => "checked",
            Self::Certified => "proved",
        })
    }
}

/// The claims that a result rests on and that are not proved. Each step of a computation returns
/// its own, and a result has those of all its steps.
///
/// ```
/// use noetherian_algebra_core::{Assurance, Evidence};
///
/// let both = Evidence::checked("the operators are a basis").and(&Evidence::assumed("P is prime"));
/// assert_eq!(both.assurance(), Assurance::Assumed);
/// assert_eq!(Evidence::proved().assurance(), Assurance::Certified);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evidence {
    unproved: Vec<(&'static str, Assurance)>,
}

impl Evidence {
    /// One claim, given as a clause such as "P is prime".
    pub fn new(claim: &'static str, assurance: Assurance) -> Self {
        let unproved = (assurance < Assurance::Certified).then_some((claim, assurance));
        Self { unproved: Vec::from_iter(unproved) }
    }

    /// Every claim is proved.
    pub fn proved() -> Self {
        Self { unproved: Vec::new() }
    }

    /// One claim that is [checked](Assurance::Checked).
    pub fn checked(claim: &'static str) -> Self {
        Self::new(claim, Assurance::Checked)
    }

    /// One claim that is [assumed](Assurance::Assumed).
    pub fn assumed(claim: &'static str) -> Self {
        Self::new(claim, Assurance::Assumed)
    }

    /// The evidence for a result that rests on both.
    #[must_use]
    pub fn and(mut self, other: &Self) -> Self {
        for &(claim, assurance) in &other.unproved {
            match self.unproved.iter_mut().find(|(known, _)| *known == claim) {
                Some((_, known)) => *known = assurance.min(*known),
                None => self.unproved.push((claim, assurance)),
            }
        }
        self
    }

    /// That of the weakest claim.
    pub fn assurance(&self) -> Assurance {
        self.unproved.iter().map(|&(_, assurance)| assurance).min().unwrap_or(Assurance::Certified)
    }

    /// The claims that are not proved, each with how sure it is.
    pub fn unproved(&self) -> &[(&'static str, Assurance)] {
        &self.unproved
    }
}
