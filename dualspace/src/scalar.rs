//! The two kinds of numbers, and how each is computed with.

use noetherian_algebra_core::{
    Coefficient, Complex, Complexes, Context, Decimal, DiffOp, Error, Evidence, Integer, Monomial,
    Polynomial, Rational, Rationals, Result,
};
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use crate::approximate::{self, Refinement};
use crate::exact;
use crate::instance::Instance;
use crate::local::{Findings, Operation, Question};
use crate::site::Site;

/// Two approximate points are one if they differ by at most `SAME_POINT` times their error.
const SAME_POINT: f64 = 64.0;

/// The numbers of a point and its dual space: [`Rational`] or [`Complex`]. The trait is sealed.
#[expect(private_bounds, reason = "the supertrait seals the trait")]
pub trait Scalar: Arithmetic + Coefficient + nalgebra::Scalar + Zero + Send + Sync {}

impl Scalar for Rational {}
impl Scalar for Complex {}

pub(crate) trait Arithmetic: Sized {
    /// The findings, the point at which they hold, and the evidence if that is approximate.
    fn answer(
        instance: &Instance<Decimal>,
        site: Option<&Site>,
        question: &Question,
        context: &Context,
    ) -> Result<Answer<Self>>;

    /// The number with its accuracy, unless it is not finite.
    fn decimal(&self) -> Option<Decimal>;

    /// That of any linear algebra with these numbers.
    fn of_arithmetic() -> Evidence;

    fn operate(
        operation: Operation,
        operands: [&[Polynomial<Self>]; 2],
        point: &[Self],
        noise: f64,
    ) -> Result<Vec<Polynomial<Self>>>;

    /// A multiple of a functional, in plain derivatives.
    fn operator(functional: &Polynomial<Self>) -> DiffOp<Self>;

    fn symbol(operator: &DiffOp<Self>, point: &[Self]) -> Polynomial<Self>;

    fn same_point(a: &[Self], b: &[Self], noise: f64) -> bool;
}

pub(crate) struct Answer<E> {
    pub(crate) findings: Findings<E>,
    pub(crate) point: Vec<E>,
    pub(crate) refinement: Option<Refinement>,
    pub(crate) evidence: Evidence,
}

impl Arithmetic for Rational {
    fn answer(
        instance: &Instance<Decimal>,
        site: Option<&Site>,
        question: &Question,
        context: &Context,
    ) -> Result<Answer<Self>> {
        let instance =
            instance.real().ok_or_else(|| Error::Invalid("an exact germ is real".into()))?;
        let (findings, evidence) = exact::answer(&instance, site, question, context)?;
        Ok(Answer { findings, point: instance.point, refinement: None, evidence })
    }

    fn decimal(&self) -> Option<Decimal> {
        Some(self.clone().into())
    }

    fn of_arithmetic() -> Evidence {
        Evidence::proved()
    }

    fn operate(
        operation: Operation,
        [basis, second]: [&[Polynomial]; 2],
        point: &[Self],
        _: f64,
    ) -> Result<Vec<Polynomial>> {
        operation.apply(&Rationals, basis, second, point)
    }

    fn operator(functional: &Polynomial) -> DiffOp {
        let term = |(m, c): &(Monomial, Rational)| (m.clone(), over_factorials(c, m));
        let symbol = Polynomial::from_terms(&Rationals, functional.terms().iter().map(term));
        DiffOp::from_symbol(&Rationals, &symbol.primitive())
    }

    fn symbol(operator: &DiffOp, point: &[Self]) -> Polynomial {
        operator.symbol_at(&Rationals, point)
    }

    fn same_point(a: &[Self], b: &[Self], _: f64) -> bool {
        a == b
    }
}

impl Arithmetic for Complex {
    fn answer(
        instance: &Instance<Decimal>,
        _: Option<&Site>,
        question: &Question,
        context: &Context,
    ) -> Result<Answer<Self>> {
        let (findings, refinement) = approximate::answer(instance, question, context)?;
        let (point, evidence) = (refinement.point().to_vec(), refinement.evidence(question));
        Ok(Answer { findings, point, refinement: Some(refinement), evidence })
    }

    fn decimal(&self) -> Option<Decimal> {
        Decimal::from_complex(*self)
    }

    fn of_arithmetic() -> Evidence {
        approximate::checked_ranks()
    }

    fn operate(
        operation: Operation,
        operands: [&[Polynomial<Self>]; 2],
        point: &[Self],
        noise: f64,
    ) -> Result<Vec<Polynomial<Self>>> {
        approximate::operate(operation, operands, point, noise)
    }

    fn operator(functional: &Polynomial<Self>) -> DiffOp<Self> {
        DiffOp::from_symbol(&Complexes, &approximate::symbol(functional))
    }

    fn symbol(operator: &DiffOp<Self>, point: &[Self]) -> Polynomial<Self> {
        operator.symbol_at(&Complexes, point)
    }

    fn same_point(a: &[Self], b: &[Self], noise: f64) -> bool {
        let size = a.iter().map(Complex::l1_norm).fold(0.0, f64::max);
        let allowed = SAME_POINT * noise.max(f64::EPSILON) * size;
        a.len() == b.len() && a.iter().zip(b).all(|(x, y)| (x - y).l1_norm() <= allowed)
    }
}

/// `c / a!` for the exponents `a` of a monomial, in machine words where they suffice.
pub(crate) fn over_factorials(c: &Rational, monomial: &Monomial) -> Rational {
    let factors = || monomial.factors().flat_map(|(_, e)| 2..=e);
    let in_words = || {
        let below =
            factors().try_fold(c.denom().to_i128()?, |product, k| product.checked_mul(k.into()))?;
        let above = c.numer().to_i128()?;
        let common = above.gcd(&below);
        Some(Rational::new_raw((above / common).into(), (below / common).into()))
    };
    in_words().unwrap_or_else(|| c / factors().map(Integer::from).product::<Integer>())
}
