//! What the race finds.

/// The commands that are raced, each with its folder of cases.
pub(super) const SUITES: [&str; 4] = ["operators", "dual", "ideal", "decompose"];

/// The result of one case.
pub(super) struct Row {
    pub(super) suite: &'static str,
    pub(super) name: String,
    pub(super) ours: f64,
    /// In a race modulo a prime, our time on the same case over Q.
    pub(super) over_rationals: Option<f64>,
    pub(super) theirs: f64,
    pub(super) peer: Peer,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Peer {
    Agrees,
    Differs,
    Failed,
    /// Stopped at the limit, so the ratio is a lower bound.
    Stopped,
}

impl Row {
    /// Their time over ours, unless they have no comparable answer.
    pub(super) fn ratio(&self) -> Option<f64> {
        matches!(self.peer, Peer::Agrees | Peer::Stopped).then(|| self.theirs / self.ours)
    }
}

pub(super) fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
