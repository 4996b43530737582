//! Critical pairs, pruned by the criteria of Gebauer and Möller (1988).
//!
//! They are selected by the degree of their lcm. As the order is graded or the polynomials are
//! homogeneous, that degree bounds the whole reduction, and so is also their sugar.

use super::packing::{Packing, Words};
use crate::Result;

/// Two polynomials whose S-polynomial is still to be reduced.
pub struct Pair {
    pub lcm: Words,
    pub sources: [usize; 2],
}

/// A member of the growing basis.
pub struct Member {
    /// Its place in the list of all polynomials.
    pub source: usize,
    pub is_monomial: bool,
}

struct Waiting {
    members: [u32; 2],
    /// Where its ungraded lcm starts.
    lcm: usize,
    degree: u64,
}

/// A pair with the newest member, and whether it is known to reduce to zero.
struct Candidate {
    partner: usize,
    trivial: bool,
}

#[derive(Default)]
pub struct Pairs {
    members: Vec<Member>,
    /// The ungraded leading monomial of each member.
    leads: Vec<u64>,
    /// The members whose leading monomial is a multiple of no later one.
    minimal: Vec<usize>,
    waiting: Vec<Waiting>,
    lcms: Vec<u64>,
    /// The ungraded lcm of the newest member with each other one.
    with_newest: Vec<u64>,
    candidates: Vec<Candidate>,
}

impl Pairs {
    /// The sources of the members that are not redundant.
    pub fn minimal(&self) -> impl Iterator<Item = usize> + '_ {
        self.minimal.iter().map(|&i| self.members[i].source)
    }

    pub fn least_degree(&self) -> Option<u64> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    /// Removes and returns the pairs of this degree.
    pub fn select(&mut self, packing: &Packing, degree: u64) -> Result<Vec<Pair>> {
        let mut selected = Vec::new();
        for pair in self.waiting.extract_if(.., |pair| pair.degree == degree) {
            let mut lcm = Words::from_slice(&self.lcms[pair.lcm..][..packing.words]);
            packing.regrade(&mut lcm)?;
            let sources = pair.members.map(|i| self.members[i as usize].source);
            selected.push(Pair { lcm, sources });
        }
        Ok(selected)
    }

    /// Adds a member whose leading monomial is a multiple of no earlier one.
    pub fn insert(&mut self, packing: &Packing, member: Member, lead: &[u64]) -> Result<()> {
        let (words, newest) = (packing.words, self.members.len());
        let lead: Words = packing.ungraded(lead).collect();
        let lead = &lead[..];
        self.with_newest.clear();
        for other in self.leads.chunks_exact(words) {
            self.with_newest.extend(other.iter().zip(lead).map(|(&a, &b)| packing.max(a, b)));
        }
        self.drop_chains(packing, lead);
        self.find_candidates(packing, &member, lead);
        for candidate in self.candidates.iter().filter(|candidate| !candidate.trivial) {
            let mut lcm =
                Words::from_slice(&self.with_newest[candidate.partner * words..][..words]);
            let start = self.lcms.len();
            self.lcms.extend_from_slice(&lcm);
            packing.regrade(&mut lcm)?;
            let members = [candidate.partner as u32, newest as u32];
            self.waiting.push(Waiting { members, lcm: start, degree: packing.degree(&lcm) });
        }
        self.minimal.retain(|&i| !packing.divides(lead, &self.leads[i * words..]));
        self.minimal.push(newest);
        self.leads.extend_from_slice(lead);
        self.members.push(member);
        Ok(())
    }

    /// Drops the waiting pairs that follow from two smaller ones with the newest member.
    fn drop_chains(&mut self, packing: &Packing, lead: &[u64]) {
        let words = packing.words;
        self.waiting.retain(|pair| {
            let lcm = &self.lcms[pair.lcm..][..words];
            let same = |&i: &u32| packing.divides(lcm, &self.with_newest[i as usize * words..]);
            !packing.divides(lead, lcm) || pair.members.iter().any(same)
        });
    }

    /// Keeps one pair with the newest member for each lcm that is minimal under division.
    fn find_candidates(&mut self, packing: &Packing, member: &Member, lead: &[u64]) {
        let words = packing.words;
        let lcm_with = |i: usize| &self.with_newest[i * words..][..words];
        self.candidates.clear();
        for &partner in &self.minimal {
            let (other, lcm) = (&self.leads[partner * words..][..words], lcm_with(partner));
            if packing.row(other) != packing.row(lead) {
                continue;
            }
            // A coprime pair reduces to zero, and its lcm divides that of no other minimal member.
            if packing.is_ideal()
                && other.iter().zip(lead).zip(lcm).all(|((a, b), lcm)| a + b == *lcm)
            {
                continue;
            }
            let trivial = || member.is_monomial && self.members[partner].is_monomial;
            match self.candidates.iter_mut().find(|c| packing.divides(lcm_with(c.partner), lcm)) {
                Some(kept) => {
                    kept.trivial |= packing.divides(lcm, lcm_with(kept.partner)) && trivial();
                }
                None => {
                    self.candidates.retain(|c| !packing.divides(lcm, lcm_with(c.partner)));
                    self.candidates.push(Candidate { partner, trivial: trivial() });
                }
            }
        }
    }
}
