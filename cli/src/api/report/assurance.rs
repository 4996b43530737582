//! How an answer says what it rests on.

use noetherian_algebra_core::{Assurance, Evidence};
use noetherian_formats::{Entry, Report};

use crate::Options;

/// The lines `certified` and `unproved` of a report.
pub(super) trait WithAssurance {
    /// Adds whether every claim is proved and, if a proof was asked for, the claims that are not.
    fn with_assurance(self, evidence: &Evidence, options: &Options) -> Self;

    /// The same, but only JSON has it unless a proof was asked for.
    fn with_quiet_assurance(self, evidence: &Evidence, options: &Options) -> Self;
}

impl WithAssurance for Report {
    fn with_assurance(self, evidence: &Evidence, options: &Options) -> Self {
        let claims = evidence.unproved().iter().map(|(claim, how)| format!("{how}: {claim}"));
        let claims =
            Some(Vec::from_iter(claims)).filter(|c| options.context().certify() && !c.is_empty());
        self.with("certified", evidence.assurance() == Assurance::Certified)
            .with("unproved", claims)
    }

    fn with_quiet_assurance(self, evidence: &Evidence, options: &Options) -> Self {
        if options.context().certify() {
            return self.with_assurance(evidence, options);
        }
        let is_certified = evidence.assurance() == Assurance::Certified;
        self.with("certified", Entry::from(is_certified).only_in_json())
    }
}
