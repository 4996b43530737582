//! Functions in closed form, as trees that can be printed and evaluated.

mod print;

use std::sync::Arc;

use noetherian_algebra_core::{Complex, Rational, Rationals, Ring};
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A function or a constant in closed form, such as `exp(-t)*cos(2*t)` or `F(x + 2*t)`.
///
/// It displays as plain text, with `ii` for the imaginary unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Arc<Node>);

#[derive(Debug, PartialEq)]
enum Node {
    Symbol(String),
    ImaginaryUnit,
    Pi,
    /// A root of a polynomial: its name, its value if known, and what SymPy calls it.
    Named(String, Option<Complex>, Option<String>),
    /// A name for a long formula, which SymPy gets in full.
    Abbreviation(String, Formula),
    /// At least two terms, none of them a sum.
    Sum(Vec<Formula>),
    /// A number times some factors, over some others. None of them is a product.
    Product(Rational, Vec<Formula>, Vec<Formula>),
    Power(Formula, u32),
    /// The principal root with this index.
    Radical(Formula, u32),
    /// One of `exp`, `sin`, `cos`, `log`, `re` and `im`.
    Call(&'static str, Formula),
    /// A derivative of a function with a name, with one order for each argument.
    Derivative {
        name: String,
        orders: Vec<u32>,
        arguments: Vec<Formula>,
        shows_arguments: bool,
    },
    /// The integrand, the name of the measure, and the variables of integration.
    Integral(Formula, String, Vec<Formula>),
}

impl From<Rational> for Formula {
    fn from(number: Rational) -> Self {
        Self::new(Node::Product(number, Vec::new(), Vec::new()))
    }
}

impl Formula {
    fn new(node: Node) -> Self {
        Self(Arc::new(node))
    }

    /// The coordinate, parameter or constant with this name.
    pub fn symbol(name: impl Into<String>) -> Self {
        Self::new(Node::Symbol(name.into()))
    }

    pub(crate) fn imaginary_unit() -> Self {
        Self::new(Node::ImaginaryUnit)
    }

    pub(crate) fn pi() -> Self {
        Self::new(Node::Pi)
    }

    pub(crate) fn named(name: String, value: Option<Complex>, sympy: Option<String>) -> Self {
        Self::new(Node::Named(name, value, sympy))
    }

    pub(crate) fn abbreviated(self, name: String) -> Self {
        Self::new(Node::Abbreviation(name, self))
    }

    /// A product without its number. Any other formula stays as it is.
    pub(crate) fn without_number(&self) -> Self {
        match &*self.0 {
            Node::Product(c, above, below) if !c.is_zero() => {
                Self::fraction(above.clone(), below.clone())
            }
            _ => self.clone(),
        }
    }

    pub(crate) fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Vec::new();
        for term in terms.into_iter().filter(|term| !term.is_zero()) {
            match &*term.0 {
                Node::Sum(inner) => all.extend_from_slice(inner),
                _ => all.push(term),
            }
        }
        match all.len() {
            0 => Rational::zero().into(),
            1 => all.swap_remove(0),
            _ => Self::new(Node::Sum(all)),
        }
    }

    pub(crate) fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::fraction(factors, Vec::new())
    }

    /// The product of `factors` over that of `below`, which holds no number and no product.
    pub(crate) fn fraction(factors: impl IntoIterator<Item = Self>, mut below: Vec<Self>) -> Self {
        let (mut number, mut above) = (Rational::one(), Vec::new());
        for factor in factors {
            match &*factor.0 {
                Node::Product(c, over, under) => {
                    if !c.is_one() {
                        number =
                            if number.is_one() { c.clone() } else { Rationals.mul(&number, c) };
                    }
                    above.extend_from_slice(over);
                    below.extend_from_slice(under);
                }
                _ => above.push(factor),
            }
        }
        if number.is_zero() {
            number.into()
        } else if number.is_one() && above.len() == 1 && below.is_empty() {
            above.swap_remove(0)
        } else {
            Self::new(Node::Product(number, above, below))
        }
    }

    pub(crate) fn power(&self, exponent: u32) -> Self {
        match exponent {
            0 => Rational::one().into(),
            1 => self.clone(),
            _ => Self::new(Node::Power(self.clone(), exponent)),
        }
    }

    pub(crate) fn radical(self, index: u32) -> Self {
        Self::new(Node::Radical(self, index))
    }

    pub(crate) fn call(name: &'static str, argument: Self) -> Self {
        Self::new(Node::Call(name, argument))
    }

    /// A derivative of an unknown, which is written without its arguments.
    pub(crate) fn unknown(name: &str, orders: Vec<u32>, arguments: Vec<Self>) -> Self {
        Self::new(Node::Derivative { name: name.into(), orders, arguments, shows_arguments: false })
    }

    /// A derivative of an arbitrary function, at some arguments.
    pub(crate) fn function(name: &str, orders: Vec<u32>, arguments: Vec<Self>) -> Self {
        Self::new(Node::Derivative { name: name.into(), orders, arguments, shows_arguments: true })
    }

    /// The value of a derivative of an unknown at a point.
    pub(crate) fn at(&self, point: Vec<Self>) -> Self {
        match &*self.0 {
            Node::Derivative { name, orders, .. } => Self::function(name, orders.clone(), point),
            _ => self.clone(),
        }
    }

    pub(crate) fn integral(self, measure: &str, variables: Vec<Self>) -> Self {
        if self.is_zero() {
            self
        } else {
            Self::new(Node::Integral(self, measure.into(), variables))
        }
    }

    /// Whether this is the number 0.
    pub fn is_zero(&self) -> bool {
        matches!(&*self.0, Node::Product(number, ..) if number.is_zero())
    }

    pub(crate) fn is_negative(&self) -> bool {
        matches!(&*self.0, Node::Product(number, ..) if number.is_negative())
    }

    pub(crate) fn is_exponential(&self) -> bool {
        matches!(&*self.0, Node::Call("exp", _))
    }

    pub(crate) fn is_square_root(&self) -> bool {
        match &*self.0 {
            Node::Abbreviation(_, formula) => formula.is_square_root(),
            node => matches!(node, Node::Radical(_, 2)),
        }
    }

    /// The terms of a sum. Any other formula is its only term.
    pub fn terms(&self) -> &[Self] {
        if let Node::Sum(terms) = &*self.0 { terms } else { std::slice::from_ref(self) }
    }

    /// The value in double precision, given that of each symbol. It is `None` where a symbol or a
    /// named root has no value, and for an arbitrary function or an integral.
    pub fn evaluate(&self, symbols: &dyn Fn(&str) -> Option<Complex>) -> Option<Complex> {
        let product = |factors: &[Self]| -> Option<Complex> {
            factors.iter().map(|factor| factor.evaluate(symbols)).product()
        };
        Some(match &*self.0 {
            Node::Symbol(name) => symbols(name)?,
            Node::ImaginaryUnit => Complex::I,
            Node::Pi => std::f64::consts::PI.into(),
            Node::Abbreviation(_, formula) => formula.evaluate(symbols)?,
            Node::Named(_, value, _) => (*value)?,
            Node::Sum(terms) => terms.iter().map(|t| t.evaluate(symbols)).sum::<Option<_>>()?,
            Node::Product(c, above, below) => c.to_f64()? * product(above)? / product(below)?,
            Node::Power(base, exponent) => base.evaluate(symbols)?.powu(*exponent),
            // Adding zero turns an imaginary part -0 into 0, which has the principal root.
            Node::Radical(base, 2) => (base.evaluate(symbols)? + Complex::ZERO).sqrt(),
            Node::Radical(base, index) => {
                (base.evaluate(symbols)? + Complex::ZERO).powf(f64::from(*index).recip())
            }
            Node::Call(name, argument) => {
                let z = argument.evaluate(symbols)?;
                match *name {
                    "exp" => z.exp(),
                    "sin" => z.sin(),
                    "cos" => z.cos(),
                    "log" => z.ln(),
                    "re" => z.re.into(),
                    _ => z.im.into(),
                }
            }
            Node::Derivative { .. } | Node::Integral(..) => return None,
        })
    }
}
