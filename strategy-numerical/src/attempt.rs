//! The interpolation of all coefficients for one dependent set.

use noetherian_algebra_core::{
    Complex, Context, DependentSet, Error, InterpolatedDiffOp, Monomial, NoetherianOperators,
    RationalFunction, Result, Variables,
};
use noetherian_dualspace::interpolation::steps::constant;

use crate::samples::Samples;

/// The most missing coefficients that an error message lists.
const LISTED: usize = 12;

/// A search for the coefficients, in the arithmetic that the input allows.
pub(crate) trait Search {
    /// Seeks the coefficients up to a degree. Unless it is to be `thorough`, it may stop at the
    /// first that has a higher degree. `samples` has the points of each conjugate component.
    fn advance(
        &mut self,
        degree: u32,
        thorough: bool,
        samples: &mut [Samples<'_>],
        context: &Context,
    ) -> Result<()>;

    /// The coefficient of each derivative but the leading ones, in order, if it is found.
    fn functions(&self) -> Vec<Option<&RationalFunction>>;

    /// The highest degree that is searched, unless the context has a limit.
    fn default_degree_limit(&self) -> u32;

    /// Whether a further degree costs too much to be tried for several dependent sets.
    fn is_costly(&self) -> bool {
        false
    }
}

/// The state of the search for one dependent set.
pub(crate) struct Attempt {
    dependent: DependentSet,
    /// For each operator its derivatives, of which the first has the coefficient 1.
    supports: Vec<Vec<Monomial>>,
    search: Box<dyn Search>,
    /// The lowest degree that has not been searched.
    pub(crate) next_degree: u32,
}

impl Attempt {
    pub(crate) fn new(
        dependent: DependentSet,
        supports: Vec<Vec<Monomial>>,
        search: impl Search + 'static,
    ) -> Self {
        Self { dependent, supports, search: Box::new(search), next_degree: 0 }
    }

    /// Searches the next degree, and says whether all coefficients are found.
    pub(crate) fn advance(
        &mut self,
        samples: &mut [Samples<'_>],
        context: &Context,
    ) -> Result<bool> {
        let limit = context.degree_limit().unwrap_or(self.search.default_degree_limit());
        if self.next_degree > limit {
            return Err(Error::GaveUp(format!("the degree limit of {limit} is passed")));
        }
        self.search.advance(self.next_degree, false, samples, context)?;
        self.next_degree += 1;
        Ok(self.search.functions().iter().all(Option::is_some))
    }

    pub(crate) fn is_costly(&self) -> bool {
        self.search.is_costly()
    }

    /// The share of the coefficients that are not found.
    pub(crate) fn share_missing(&self) -> f64 {
        let functions = self.search.functions();
        functions.iter().filter(|f| f.is_none()).count() as f64 / functions.len().max(1) as f64
    }

    /// The coefficients that are not found in the degrees searched, in words, if there are any.
    pub(crate) fn missing(
        mut self,
        variables: &Variables,
        rank: usize,
        samples: &mut [Samples<'_>],
        context: &Context,
    ) -> Option<String> {
        let degree = self.next_degree.checked_sub(1)?;
        self.search.advance(degree, true, samples, context).ok()?;
        let names = variables.with_partners('d');
        let name = |m: &Monomial| {
            let power = |(i, e): (usize, u32)| match (&names.names()[variables.len() + i], e) {
                (name, 1) => name.clone(),
                (name, _) => format!("{name}^{e}"),
            };
            let product = m.factors().map(power).collect::<Vec<_>>().join("*");
            let product = if product.is_empty() { "1".into() } else { product };
            if rank == 1 { product } else { format!("{product} (row {})", m.row()) }
        };
        let functions = self.search.functions();
        let missing: Vec<String> = (coefficients(&self.supports).zip(&functions))
            .filter(|(_, function)| function.is_none())
            .map(|((operator, lead, derivative), _)| {
                format!(
                    "\n  of {} in operator {} = {} + ...",
                    name(derivative),
                    operator + 1,
                    name(lead)
                )
            })
            .collect();
        let more = missing.len().checked_sub(LISTED).filter(|&more| more > 0);
        (!missing.is_empty()).then(|| format!(
            "up to degree {degree}, no rational function was found for {} of the {} coefficients:{}{}",
            missing.len(),
            functions.len(),
            missing[..missing.len().min(LISTED)].concat(),
            more.map_or(String::new(), |more| format!("\n  and {more} more"))
        ))
    }

    /// The operators, once every coefficient is found.
    pub(crate) fn finish(self) -> NoetherianOperators {
        let one = constant(Complex::ONE, self.dependent.variables(), 0.0);
        let mut terms =
            Vec::from_iter(self.supports.iter().map(|s| vec![(s[0].clone(), one.clone())]));
        for ((operator, _, derivative), function) in
            coefficients(&self.supports).zip(self.search.functions())
        {
            terms[operator].extend(function.map(|function| (derivative.clone(), function.clone())));
        }
        let operators = terms.into_iter().map(InterpolatedDiffOp::new).collect();
        NoetherianOperators::interpolated(self.dependent, operators)
    }
}

/// Each coefficient that is sought, as `(operator, its leading derivative, derivative)`.
pub(crate) fn coefficients(
    supports: &[Vec<Monomial>],
) -> impl Iterator<Item = (usize, &Monomial, &Monomial)> {
    let operators = supports.iter().enumerate();
    operators.flat_map(|(k, support)| support[1..].iter().map(move |m| (k, &support[0], m)))
}
