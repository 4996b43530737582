//! Interpolation of many functions whose values are known to any precision.
//!
//! With enough bits, a sum either cancels to rounding error or clearly does not, and the linear
//! algebra is that of an exact field. A sum that does neither is [`Error::Unlucky`], and the caller
//! starts again with more bits.
//!
//! The degree rises from zero. While that is cheap, each function gets the denominator of lowest
//! degree. After that the functions share their denominators: the coefficients of operators have
//! products of a few pivots below, so a new denominator is nearly always a product of known ones,
//! or one of them times a factor with few terms. A known denominator has no unknowns, however high
//! its degree is. For one that is new, a fit in double precision proposes the monomials.

mod elimination;
mod factor;
mod table;

use crate::precision::{BigComplex, BigComplexes};
use noetherian_algebra_core::{
    Context, Error, Monomial, Polynomial, RationalFunction, Result, Ring,
};
use rustc_hash::FxHashMap;

use self::factor::{Factor, Multiple, Vandermonde};
use self::table::Table;
pub use self::table::{Row, Supply};
use super::fit::fit;
use super::grading::Weight;
use super::limits::HELD_OUT;
use super::monomials::{Piece, StandardMonomials};

/// The most monomials in a numerator. The cost is cubic in it, and is minutes at this size.
const MOST_MONOMIALS: usize = 700;

/// Every function gets its own search while that takes fewer products than this in one degree, or
/// while no piece has more monomials than `TINY_PIECE`.
const CHEAP: usize = 200_000;
const TINY_PIECE: usize = 4;

/// The most unknowns of a factor that is sought beside a known denominator, and of one that is not.
const SMALL_FACTOR: usize = 12;
const LARGE_FACTOR: usize = 250;

/// Below this degree double precision finds nearly every denominator, at a hundredth of the cost,
/// so no large factor is sought in full precision. From twice this degree on, it finds too few.
const EASY_DEGREE: u32 = 9;

/// New factors are sought in each degree until that has failed for this number of functions.
const FAILED_SEARCHES: usize = 2;

/// Known denominators are multiplied by this number of the smallest ones.
const MULTIPLIERS: usize = 8;

/// The index of the denominator 1.
const ONE: usize = 0;

/// The search for rational functions with the values that a supply of points gives.
pub struct Interpolator {
    monomials: StandardMonomials,
    /// One for each piece of the monomials.
    pieces: Vec<Vandermonde>,
    table: Table,
    components: usize,
    degree_limit: u32,
    weights: Vec<Weight>,
    functions: Vec<Option<RationalFunction>>,
    /// The denominators and factors that functions have had, by increasing degree.
    known: Vec<usize>,
    /// The known ones and some of their products, by increasing degree, unless they are out of date.
    guesses: Option<Vec<usize>>,
    /// The degree of the last search, by function, known denominator and most unknowns.
    searched: FxHashMap<[usize; 3], u32>,
}

impl Interpolator {
    /// The search for functions of these weights. The supply's points lie on the `components`
    /// conjugate components in turn, and have `bits` correct bits, as have the values.
    pub fn new(
        monomials: StandardMonomials,
        weights: Vec<Weight>,
        components: usize,
        bits: usize,
        degree_limit: u32,
    ) -> Self {
        Self {
            monomials,
            pieces: Vec::new(),
            table: Table::new(BigComplexes::new(bits)),
            components,
            degree_limit,
            functions: vec![None; weights.len()],
            weights,
            known: vec![ONE],
            guesses: None,
            searched: FxHashMap::default(),
        }
    }

    /// The functions, as far as they are found.
    pub fn functions(&self) -> &[Option<RationalFunction>] {
        &self.functions
    }

    /// The lowest degree that has not been searched.
    pub fn next_degree(&self) -> u32 {
        self.monomials.next_degree()
    }

    /// The most unknowns of a numerator so far.
    pub fn size(&self) -> usize {
        self.monomials.pieces.iter().map(|piece| piece.monomials.len()).max().unwrap_or(0)
    }

    /// Seeks the functions that are missing, with numerators of the next degree.
    pub fn advance(&mut self, supply: &mut Supply<'_>, context: &Context) -> Result<()> {
        self.grow(supply, context)?;
        let (size, missing) = (self.size(), self.missing());
        if size <= TINY_PIECE || missing.len() * size.pow(3) <= CHEAP {
            for function in missing {
                self.search(function, ONE, LARGE_FACTOR, supply, context)?;
            }
            return Ok(());
        }
        // A new denominator may serve functions that were passed over.
        loop {
            let known = self.known.len();
            self.share_denominators(supply, context)?;
            if self.known.len() == known {
                return Ok(());
            }
        }
    }

    fn missing(&self) -> Vec<usize> {
        (0..self.functions.len()).filter(|&k| self.functions[k].is_none()).collect()
    }

    /// Finds the standard monomials of the next degree.
    fn grow(&mut self, supply: &mut Supply<'_>, context: &Context) -> Result<()> {
        let (field, degree) = (self.table.field, self.next_degree());
        self.monomials.next_size(MOST_MONOMIALS)?;
        self.table.raise_degree(degree);
        let mut standard = Vec::new();
        for Piece { weight, monomials } in self.monomials.candidates() {
            let (mut fresh, mut kept) = (Vandermonde::new(field, self.components), Vec::new());
            let place = self.monomials.place(*weight);
            let matrix = place.map_or(&mut fresh, |place| &mut self.pieces[place]);
            for m in monomials {
                context.report("interpolating coefficients", degree.into())?;
                kept.extend(matrix.push(m, &mut self.table, supply)?.then(|| m.clone()));
            }
            self.pieces.extend((place.is_none() && !kept.is_empty()).then_some(fresh));
            standard.push(Piece { weight: *weight, monomials: kept });
        }
        self.monomials.extend(standard);
        let one: &Monomial = &self.monomials.pieces[0].monomials[0];
        self.table.denominator(
            Polynomial::from_terms(&field, [(one.clone(), field.one())]),
            Weight::default(),
        );
        Ok(())
    }

    /// Tries the guesses on every function that is missing, and seeks new factors for a few.
    fn share_denominators(&mut self, supply: &mut Supply<'_>, context: &Context) -> Result<()> {
        let mut failures = 0;
        for function in self.missing() {
            let mut tries = Vec::from_iter(self.guesses().iter().map(|&guess| (guess, 1)));
            if failures < FAILED_SEARCHES {
                tries.extend(self.known.iter().map(|&known| (known, SMALL_FACTOR)));
            }
            for (denominator, unknowns) in tries {
                if self.search(function, denominator, unknowns, supply, context)? {
                    break;
                }
            }
            if self.functions[function].is_none()
                && failures < FAILED_SEARCHES
                && !self.search_as_proposed(function, supply, context)?
                && self.next_degree() > EASY_DEGREE.min(self.degree_limit)
            {
                self.search(function, ONE, LARGE_FACTOR, supply, context)?;
            }
            failures += usize::from(self.functions[function].is_none());
        }
        Ok(())
    }

    fn guesses(&mut self) -> &[usize] {
        self.guesses.get_or_insert_with(|| {
            let (mut guesses, table) = (self.known.clone(), &mut self.table);
            for &small in self.known[1..].iter().take(MULTIPLIERS) {
                guesses.extend(self.known[1..].iter().map(|&known| table.product(known, small)));
            }
            guesses.sort_by_key(|&guess| (table.denominators[guess].degree, guess));
            guesses.dedup();
            guesses
        })
    }

    /// Seeks a function with a known denominator times a factor with at most `unknowns` terms,
    /// and says whether it is found. With one unknown, the factor is 1.
    fn search(
        &mut self,
        function: usize,
        denominator: usize,
        unknowns: usize,
        supply: &mut Supply<'_>,
        context: &Context,
    ) -> Result<bool> {
        let (known, degree) = (&self.table.denominators[denominator], self.next_degree() - 1);
        let Some(room) = self.degree_limit.checked_sub(known.degree) else { return Ok(false) };
        let (weight, pieces) = (self.weights[function] + known.weight, &self.monomials.pieces);
        let before = self.searched.insert([function, denominator, unknowns], degree);
        let is_new = |monomials: &[Monomial]| monomials.last().map(Monomial::degree) > before;
        for below in if unknowns == 1 { &pieces[..1] } else { pieces } {
            let Some(above) = self.monomials.place(below.weight + weight) else { continue };
            let monomials = &below.up_to(room)[..below.up_to(room).len().min(unknowns)];
            if !is_new(monomials) && !is_new(&pieces[above].monomials) {
                continue;
            }
            let (multiple, table) = (Multiple { function, denominator }, &mut self.table);
            if let Some(factor) =
                self.pieces[above].factor(multiple, monomials, table, supply, context)?
            {
                self.adopt(multiple, factor, below.weight, above, supply)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Seeks a function with the monomials below that a fit in double precision has, and says
    /// whether it is found.
    fn search_as_proposed(
        &mut self,
        function: usize,
        supply: &mut Supply<'_>,
        context: &Context,
    ) -> Result<bool> {
        let (degree, weight) = (self.next_degree() - 1, self.weights[function]);
        if degree >= 2 * EASY_DEGREE
            || self.searched.insert([function, ONE, 0], degree) == Some(degree)
        {
            return Ok(false);
        }
        let rows = 5 * self.size().min(LARGE_FACTOR) / 2 + HELD_OUT;
        let proposal = self.table.require(&[rows], supply).and_then(|()| {
            let (points, values) = self.table.rounded(function);
            fit(&self.monomials, degree, weight, &points, &values, context)
        });
        let proposal = match proposal {
            Ok(Some(proposal)) => proposal,
            // The supply may have too few points for this, and enough for a smaller search.
            Ok(None) | Err(Error::Invalid(_)) => return Ok(false),
            Err(error) => return Err(error),
        };
        let is_used = |m: &&Monomial| proposal.denominator().coefficient(m).is_some();
        let multiple = Multiple { function, denominator: ONE };
        for below in &self.monomials.pieces {
            let monomials = Vec::from_iter(below.monomials.iter().filter(is_used).cloned());
            if let Some(above) = self.monomials.place(below.weight + weight)
                && let Some(factor) = self.pieces[above].factor(
                    multiple,
                    &monomials,
                    &mut self.table,
                    supply,
                    context,
                )?
            {
                self.adopt(multiple, factor, below.weight, above, supply)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Records a function, for which `multiple * factor` lies in the piece `above`.
    fn adopt(
        &mut self,
        multiple: Multiple,
        Factor { polynomial, unused }: Factor,
        weight: Weight,
        above: usize,
        supply: &mut Supply<'_>,
    ) -> Result<()> {
        let table = &mut self.table;
        for row in 0..self.components {
            if table.less(BigComplex::ZERO, &polynomial, row).is_zero(&table.field)? {
                return Err(Error::NotPrimary("its components are not conjugate".into()));
            }
        }
        let factor = table.denominator(polynomial, weight);
        let denominator = table.product(multiple.denominator, factor);
        let whole = Multiple { denominator, ..multiple };
        self.functions[multiple.function] =
            Some(self.pieces[above].function(whole, &unused, table, supply)?);
        for new in [factor, denominator] {
            if !self.known.contains(&new) {
                self.known.push(new);
                self.known.sort_by_key(|&known| table.denominators[known].degree);
                self.guesses = None;
            }
        }
        Ok(())
    }
}
