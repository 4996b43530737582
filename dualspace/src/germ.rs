//! An ideal at a point: where every computation of this crate starts.

use std::marker::PhantomData;
use std::sync::Arc;

use noetherian_algebra_core::{
    CoefficientField, Complex, Context, Decimal, Decimals, DependentSet, Error, Evidence, Ideal,
    Point, Polynomial, PolynomialRing, Rational, Rationals, Result, Ring, Submodule, System,
};

use crate::approximate::Refinement;
use crate::instance::Instance;
use crate::local::{EmbeddedTest, Extent, Question};
use crate::scalar::{Answer, Scalar};
use crate::site::Site;
use crate::space::DualSpace;
use crate::standard::Staircase;

/// The most monomials that may cut off an eliminating dual space.
const MOST_CUTTING_MONOMIALS: f64 = 1e5;

/// An ideal, or a submodule of a free module, near one point.
///
/// Every method fails with [`Error::OffVariety`] if the point is not on the variety. In floating
/// point it gives up rather than guess a rank; [`Context::with_tolerance`] states the input's
/// relative accuracy, which is otherwise read from its digits and its residuals.
#[derive(Clone, Debug)]
pub struct Germ<E = Rational> {
    instance: Instance<Decimal>,
    /// The point, if it lies in another field than Q or C.
    site: Option<Arc<Site>>,
    numbers: PhantomData<E>,
}

/// The local initial ideal, and perhaps a standard basis.
#[derive(Clone, Debug)]
pub struct InitialIdeal<E = Rational> {
    staircase: Staircase,
    basis: Option<Vec<Polynomial<E>>>,
    refinement: Option<Refinement>,
    evidence: Evidence,
}

/// Whether a point is an embedded component.
#[derive(Clone, Debug)]
pub struct Embedding {
    embedded: bool,
    staircase: Staircase,
    refinement: Option<Refinement>,
    evidence: Evidence,
}

impl Germ<Rational> {
    /// An ideal over Q at a rational point.
    pub fn exact(ideal: &impl Ideal<Coefficient = Rational>, point: &[Rational]) -> Result<Self> {
        Self::new(ideal.over(&Decimals)?, point.iter().cloned().map(Decimal::from).collect())
    }

    /// An ideal over any field, whose constants are its last variables, at a point of that field. The
    /// polynomials in the answers have those variables too, and their denominators cleared.
    pub fn in_field(ideal: &Submodule, point: &Point, field: &CoefficientField) -> Result<Self> {
        point.validate(ideal.variables().saturating_sub(field.constants().len()))?;
        let ring = PolynomialRing::new(&Rationals, ideal.variables());
        let point = match point {
            Point::Exact(point) if field.is_rationals() => return Self::exact(ideal, point),
            Point::Exact(point) => point
                .iter()
                .map(|a| Ok((ring.constant(field.number(a)?), ring.one())))
                .collect::<Result<_>>()?,
            Point::InField(point) => point.clone(),
            _ => {
                return Err(Error::Invalid(format!(
                    "a floating-point number does not lie in {field}"
                )));
            }
        };
        let site = Site { field: field.clone(), point };
        site.validate(ideal)?;
        let instance =
            Instance { ideal: ideal.over(&Decimals)?, point: Vec::new(), divisors: Vec::new() };
        Ok(Self { instance, site: Some(Arc::new(site)), numbers: PhantomData })
    }
}

impl Germ<Complex> {
    /// An ideal near a floating-point point. Each double has the digits by which it is printed.
    /// Exact coefficients let the precision rise as needed, and so decide much harder cases than
    /// rounded ones.
    pub fn approximate(system: &System, point: &[Complex]) -> Result<Self> {
        Self::new(system.to_decimals()?, Point::from(point.to_vec()).to_decimals()?)
    }

    /// The same for numbers of any length, each with its own accuracy.
    pub fn from_decimals(ideal: Submodule<Decimal>, point: &[Decimal]) -> Result<Self> {
        point.iter().try_for_each(|a| a.to_complex().map(drop))?;
        Self::new(ideal, point.to_vec())
    }

    /// As [`colon`](Self::colon), for a polynomial whose coefficients have their own accuracy.
    pub fn colon_by_decimals(self, f: Polynomial<Decimal>) -> Result<Self> {
        self.with_divisor(vec![f])
    }

    /// As [`colon_by_ideal`](Self::colon_by_ideal), for coefficients with their own accuracy.
    pub fn colon_by_decimal_ideal(self, generators: Vec<Polynomial<Decimal>>) -> Result<Self> {
        self.with_divisor(generators)
    }
}

impl<E: Scalar> Germ<E> {
    fn new(ideal: Submodule<Decimal>, point: Vec<Decimal>) -> Result<Self> {
        ideal.validate()?;
        Point::from(vec![Complex::ZERO; point.len()]).validate(ideal.variables())?;
        Ok(Self {
            instance: Instance { ideal, point, divisors: Vec::new() },
            site: None,
            numbers: PhantomData,
        })
    }

    fn with_divisor(mut self, mut generators: Vec<Polynomial<Decimal>>) -> Result<Self> {
        Submodule::ideal(self.variables(), generators.iter().cloned()).validate()?;
        if generators.is_empty() {
            generators.push(Polynomial::zero());
        }
        self.instance.divisors.push(generators);
        Ok(self)
    }

    fn variables(&self) -> usize {
        self.instance.ideal.variables()
    }

    /// The number of variables that are no constants.
    fn coordinates(&self) -> usize {
        self.site.as_ref().map_or(self.variables(), |site| site.point.len())
    }

    /// The colon ideal `I : f` at the same point. It is found when a question is asked.
    pub fn colon(self, f: &Polynomial<E>) -> Result<Self> {
        self.colon_by_ideal(std::slice::from_ref(f))
    }

    /// The colon ideal `I : J` at the same point, for the ideal `J` of these generators.
    pub fn colon_by_ideal(self, generators: &[Polynomial<E>]) -> Result<Self> {
        let decimals = |f: &Polynomial<E>| {
            let terms = f.terms().iter().map(|(m, c)| Some((m.clone(), c.decimal()?)));
            Some(Polynomial::from_terms(&Decimals, terms.collect::<Option<Vec<_>>>()?))
        };
        let not_finite = || Error::Invalid("a coefficient is not finite".into());
        self.with_divisor(
            generators.iter().map(decimals).collect::<Option<_>>().ok_or_else(not_finite)?,
        )
    }

    /// The whole dual space. Fails with [`Error::NotIsolated`] if it is infinite.
    pub fn dual(&self, context: &Context) -> Result<DualSpace<E>> {
        self.space(&Question::Dual(Extent::Whole), context)
    }

    /// The functionals of order at most `degree`, at any point.
    pub fn truncated_dual(&self, degree: u32, context: &Context) -> Result<DualSpace<E>> {
        self.space(&Question::Dual(Extent::Degree(degree)), context)
    }

    /// The functionals of order at most `degree` in the variables with these indices, and of any
    /// order in the others. Fails with [`Error::NotIsolated`] if they are infinitely many.
    pub fn eliminating_dual(
        &self,
        variables: &[usize],
        degree: u32,
        context: &Context,
    ) -> Result<DualSpace<E>> {
        let set =
            DependentSet::new(self.coordinates(), variables.iter().copied()).map_err(|_| {
                Error::Invalid(
                    "the eliminated variables must be distinct variables of the ring".into(),
                )
            })?;
        let monomials = (1..variables.len()).map(|k| (f64::from(degree) + 1.0) / k as f64 + 1.0);
        if monomials.product::<f64>().max(degree.into()) > MOST_CUTTING_MONOMIALS {
            return Err(Error::Limit(format!(
                "degree {degree} is too high to eliminate {} variables: the limit is \
                 {MOST_CUTTING_MONOMIALS} monomials",
                variables.len()
            )));
        }
        let variables = set.dependent().to_vec();
        self.space(&Question::Dual(Extent::Eliminating { variables, degree }), context)
    }

    /// The Noetherian operators of the component through a general point, evaluated there. With no
    /// dependent set, one is chosen from the dual spaces of slices.
    pub fn specialize(
        &self,
        dependent: Option<&DependentSet>,
        context: &Context,
    ) -> Result<DualSpace<E>> {
        if dependent.is_some_and(|set| set.variables() != self.variables()) {
            return Err(Error::BadDependentSet("it belongs to another ring".into()));
        }
        self.space(&Question::Specialize(dependent.cloned()), context)
    }

    /// The local initial ideal, at any point.
    pub fn corners(&self, context: &Context) -> Result<InitialIdeal<E>> {
        self.initial_ideal(false, context)
    }

    /// The local initial ideal together with a standard basis.
    pub fn standard_basis(&self, context: &Context) -> Result<InitialIdeal<E>> {
        self.initial_ideal(true, context)
    }

    /// Whether the point is an embedded component. An isolated point is not.
    pub fn embedded(&self, test: EmbeddedTest, context: &Context) -> Result<Embedding> {
        let Answer { findings, refinement, evidence, .. } =
            E::answer(&self.instance, self.site.as_deref(), &Question::Embedded(test), context)?;
        Ok(Embedding {
            embedded: findings.shape.embedded,
            staircase: findings.shape.staircase,
            refinement,
            evidence,
        })
    }

    fn initial_ideal(&self, with_basis: bool, context: &Context) -> Result<InitialIdeal<E>> {
        let Answer { findings, refinement, evidence, .. } = E::answer(
            &self.instance,
            self.site.as_deref(),
            &Question::Corners { with_basis },
            context,
        )?;
        let basis = with_basis.then_some(findings.polynomials);
        Ok(InitialIdeal { staircase: findings.shape.staircase, basis, refinement, evidence })
    }

    fn space(&self, question: &Question, context: &Context) -> Result<DualSpace<E>> {
        let Answer { findings, point, refinement, evidence } =
            E::answer(&self.instance, self.site.as_deref(), question, context)?;
        let all = || DependentSet::from_predicate(self.variables(), |i| i < self.coordinates());
        Ok(DualSpace {
            dependent: findings.shape.dependent.unwrap_or_else(all),
            point,
            site: self.site.clone(),
            rank: self.instance.ideal.rank(),
            basis: findings.polynomials,
            noise: refinement.as_ref().map_or(0.0, |refinement| refinement.noise),
            refinement,
            evidence,
        })
    }
}

impl<E> InitialIdeal<E> {
    /// The corners, and what follows from them: Hilbert function, regularity, dimension.
    pub fn staircase(&self) -> &Staircase {
        &self.staircase
    }

    /// If it was asked for, one polynomial for each corner, in coordinates centred at the point.
    /// Its last term is that corner. Together they generate the ideal in the local ring.
    pub fn standard_basis(&self) -> Option<&[Polynomial<E>]> {
        self.basis.as_deref()
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// How the point was refined, if it was approximate.
    pub fn refinement(&self) -> Option<&Refinement> {
        self.refinement.as_ref()
    }
}

impl Embedding {
    /// Whether the point is an associated prime that lies on a larger component.
    pub fn is_embedded(&self) -> bool {
        self.embedded
    }

    /// The local initial ideal, which gives the dimension at the point.
    pub fn staircase(&self) -> &Staircase {
        &self.staircase
    }

    /// The claims that are not proved.
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// How the point was refined, if it was approximate.
    pub fn refinement(&self) -> Option<&Refinement> {
        self.refinement.as_ref()
    }
}
