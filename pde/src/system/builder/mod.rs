//! Equations from arithmetic on their terms. Whatever leaves the class that can be solved is refused
//! by the operation that does so, and a reader can point at it.

mod functions;

pub use functions::Elementary;
use noetherian_algebra_core::{Context, Error, Field, Monomial, Rational, Result, Ring, Variables};

use super::{Equations, InitialValues};
use crate::limits;
use crate::scalar::{IMAGINARY_UNIT, Scalar, Scalars, Vector};
use crate::wave::{Wave, Waves};

/// A linear combination of derivatives of the unknowns plus a known function; or else a
/// differential operator that is yet to be applied. It belongs to the builder that made it.
#[derive(Clone, Debug, Default)]
pub struct Expression {
    /// The operator on the unknowns, with a row for each.
    linear: Vector,
    /// Where that is evaluated, if it is an initial value.
    point: Option<Vec<Scalar>>,
    known: Waves,
    /// If this is not zero, it is the whole expression, and is not constant.
    operator: Vector,
}

/// Builds [`Equations`] from their terms.
///
/// ```
/// use noetherian_pde::EquationsBuilder;
///
/// // y'' + k y = 0
/// let mut b = EquationsBuilder::new(["t"], ["y"], &Default::default())?;
/// let (y, k) = (b.name("y")?, b.name("k")?);
/// let (second, force) = (b.differentiate(&y, "t", 2)?, b.mul(&k, &y)?);
/// let left = b.add(&second, &force)?;
/// b.equate(&left, &b.number(Default::default()))?;
/// assert_eq!(b.finish()?.left_sides()[0].to_string(), "y'' + k*y");
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
#[derive(Debug)]
pub struct EquationsBuilder {
    scalars: Scalars,
    coordinates: Variables,
    unknowns: Vec<String>,
    rows: Vec<Vector>,
    sides: Vec<Waves>,
    initial: InitialValues,
    work: usize,
}

fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

fn past_limit<T>(what: &str, limit: impl std::fmt::Display) -> Result<T> {
    Err(Error::Limit(format!("{what} passes the limit of {limit}")))
}

fn nonlinear<T>(what: &str) -> Result<T> {
    refuse(format!("this term is not linear: it {what}; only linear equations can be solved"))
}

fn variable_coefficient<T>() -> Result<T> {
    refuse("this coefficient depends on a coordinate: only constant coefficients can be solved")
}

fn unsupported_function<T>() -> Result<T> {
    refuse(
        "this function of the coordinates cannot be used: coefficients must be constant, and a \
         right side must be a sum of polynomials times exponentials, sines and cosines",
    )
}

impl Expression {
    fn vectors(&self) -> impl Iterator<Item = &Vector> {
        self.known.waves().iter().map(|wave| &wave.amplitude).chain([&self.linear, &self.operator])
    }

    fn size(&self) -> usize {
        let frequencies = self.known.waves().iter().flat_map(|wave| &wave.frequency);
        let scalars = self.vectors().flat_map(Vector::terms).map(|(_, c)| c);
        1 + scalars.chain(frequencies.filter(|k| !k.is_zero())).map(Scalar::size).sum::<usize>()
    }

    fn is_known(&self) -> bool {
        self.linear.is_zero() && self.operator.is_zero()
    }

    /// Whether an unknown occurs in it.
    pub fn has_unknowns(&self) -> bool {
        !self.linear.is_zero()
    }

    fn constant(&self) -> Option<Scalar> {
        match self.known.waves() {
            _ if !self.is_known() => None,
            [] => Some(Scalar::Number(Rational::default())),
            [wave]
                if wave.amplitude.is_constant() && wave.frequency.iter().all(Scalar::is_zero) =>
            {
                Some(wave.amplitude.terms()[0].1.clone())
            }
            _ => None,
        }
    }

    /// Whether it depends on no coordinate.
    pub fn is_constant(&self) -> bool {
        self.constant().is_some()
    }

    /// The value, if it is a rational number.
    pub fn as_number(&self) -> Option<Rational> {
        self.constant()?.as_number().cloned()
    }
}

impl From<Waves> for Expression {
    fn from(known: Waves) -> Self {
        Self { known, ..Self::default() }
    }
}

impl EquationsBuilder {
    /// A builder of equations in these coordinates and unknowns. Any other name is a parameter.
    pub fn new(
        coordinates: impl IntoIterator<Item = impl Into<String>>,
        unknowns: impl IntoIterator<Item = impl Into<String>>,
        context: &Context,
    ) -> Result<Self> {
        let coordinates: Vec<String> = coordinates.into_iter().map(Into::into).collect();
        let unknowns: Vec<String> = unknowns.into_iter().map(Into::into).collect();
        if coordinates.len().max(unknowns.len()) > limits::NAMES {
            return past_limit("the number of coordinates or of unknowns", limits::NAMES);
        } else if coordinates.is_empty() || unknowns.is_empty() {
            return refuse("a differential equation needs a coordinate and an unknown");
        } else if let Some(name) = unknowns.iter().find(|name| coordinates.contains(name)) {
            return refuse(format!("`{name}` is both an unknown and a coordinate"));
        }
        Variables::new(&unknowns)?;
        let (scalars, coordinates) = (Scalars::new(context), Variables::new(coordinates)?);
        let (rows, sides, initial) = Default::default();
        Ok(Self { scalars, coordinates, unknowns, rows, sides, initial, work: 0 })
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work > limits::EXPANSION {
            return past_limit(
                "the work of expanding the equations",
                format_args!("{} steps", limits::EXPANSION),
            );
        }
        self.scalars.context().checkpoint()
    }

    fn within_limits(&self, a: Expression) -> Result<Expression> {
        let degree = |(m, c): &(Monomial, Scalar)| m.degree().max(c.degree());
        if a.vectors().flat_map(Vector::terms).map(degree).any(|d| d > limits::DEGREE) {
            return past_limit("the order or the degree", limits::DEGREE);
        } else if a.known.waves().len() > limits::FREQUENCIES {
            return past_limit("the number of exponentials", limits::FREQUENCIES);
        }
        Ok(a)
    }

    fn count(&self) -> usize {
        self.coordinates.len()
    }

    fn polynomial(&self, f: Vector) -> Expression {
        Waves::from(Wave::polynomial(&self.scalars, self.count(), f)).into()
    }

    fn scalar(&self, c: Scalar) -> Expression {
        self.polynomial(self.scalars.polynomials(self.count()).constant(c))
    }

    fn operator(&self, operator: Vector) -> Result<Expression> {
        if operator.is_constant() {
            return Ok(self.polynomial(operator));
        }
        self.within_limits(Expression { operator, ..Expression::default() })
    }

    /// A rational number.
    pub fn number(&self, value: Rational) -> Expression {
        self.scalar(Scalar::Number(value))
    }

    /// The square root of -1.
    pub fn imaginary_unit(&self) -> Expression {
        self.scalar(self.scalars.generator(IMAGINARY_UNIT))
    }

    /// The number π.
    pub fn pi(&mut self) -> Result<Expression> {
        self.scalars.pi().map(|pi| self.scalar(pi))
    }

    /// The unknown or the coordinate with this name, or else a parameter.
    pub fn name(&mut self, name: &str) -> Result<Expression> {
        let ring = self.scalars.polynomials(self.count());
        if let Some(row) = self.unknowns.iter().position(|unknown| unknown == name) {
            let linear = ring.term(Monomial::one(self.count()).in_row(row), self.scalars.one());
            return Ok(Expression { linear, ..Expression::default() });
        } else if let Some(index) = self.coordinates.index(name) {
            return Ok(self.polynomial(ring.variable(index)));
        }
        match self.scalars.adjoin_parameter(name)? {
            index if index > limits::NAMES => past_limit("the number of constants", limits::NAMES),
            index => Ok(self.scalar(self.scalars.generator(index))),
        }
    }

    /// The operator that differentiates `order` times by a coordinate. A [product](Self::mul)
    /// applies it.
    pub fn derivative(&self, coordinate: &str, order: u32) -> Result<Expression> {
        self.operator(self.symbol(coordinate, order)?)
    }

    fn symbol(&self, coordinate: &str, order: u32) -> Result<Vector> {
        let Some(index) = self.coordinates.index(coordinate) else {
            let all = self.coordinates.names().join(", ");
            return refuse(format!("`{coordinate}` is not among the coordinates {all}"));
        };
        if order > limits::DEGREE {
            return past_limit("the order of a derivative", limits::DEGREE);
        }
        let monomial = Monomial::one(self.count()).with_exponent(index, order);
        Ok(self.scalars.polynomials(0).term(monomial, self.scalars.one()))
    }

    /// A derivative by a coordinate.
    pub fn differentiate(
        &mut self,
        a: &Expression,
        coordinate: &str,
        order: u32,
    ) -> Result<Expression> {
        let symbol = self.symbol(coordinate, order)?;
        self.applied(&symbol, a)
    }

    fn applied(&mut self, operator: &Vector, a: &Expression) -> Result<Expression> {
        let order = if a.known.is_zero() { 1 } else { 1 + operator.degree() as usize };
        let size: usize = operator.terms().iter().map(|(_, c)| c.size()).sum();
        self.spend(a.size().saturating_mul(size * order * order))?;
        let ring = self.scalars.polynomials(self.count());
        if a.point.is_some() {
            return refuse("a value at a point cannot be differentiated: write `y'(0)`");
        } else if !a.operator.is_zero() {
            return self.operator(ring.mul(operator, &a.operator));
        }
        let (linear, known) =
            (ring.mul(operator, &a.linear), a.known.applied(&self.scalars, operator));
        self.within_limits(Expression { linear, known, ..Expression::default() })
    }

    /// `a` as an operator, if it is one or is constant.
    fn as_operator(&self, a: &Expression) -> Option<Vector> {
        let constant = a.constant().map(|c| self.scalars.polynomials(self.count()).constant(c));
        constant.or_else(|| (!a.operator.is_zero()).then(|| a.operator.clone()))
    }

    /// `a + b`.
    pub fn add(&mut self, a: &Expression, b: &Expression) -> Result<Expression> {
        let has_fractions =
            |a: &Expression| a.vectors().flat_map(Vector::terms).any(|(_, c)| !c.is_polynomial());
        let is_costly = has_fractions(a) && has_fractions(b);
        self.spend(if is_costly { a.size() * b.size() } else { 1 + (a.size() + b.size()) / 8 })?;
        let ring = self.scalars.polynomials(self.count());
        if !a.operator.is_zero() || !b.operator.is_zero() {
            return match (self.as_operator(a), self.as_operator(b)) {
                (Some(a), Some(b)) => self.operator(ring.add(&a, &b)),
                _ if a.is_known() || b.is_known() => variable_coefficient(),
                _ => refuse("a derivative here has nothing to act on"),
            };
        } else if a.has_unknowns() && b.has_unknowns() && a.point != b.point {
            return refuse(if a.point.is_some() && b.point.is_some() {
                "initial values must all be at one point: boundary values are not supported"
            } else {
                "this mixes an unknown with its value at a point, which is not a differential equation"
            });
        }
        let known =
            Waves::sum(&self.scalars, [a, b].into_iter().flat_map(|a| a.known.waves()).cloned());
        let linear = ring.add(&a.linear, &b.linear);
        let point = a.point.clone().or(b.point.clone()).filter(|_| !linear.is_zero());
        self.within_limits(Expression { linear, point, known, operator: Vector::zero() })
    }

    fn scaled(&self, a: &Expression, c: &Scalar) -> Expression {
        let ring = self.scalars.polynomials(0);
        Expression {
            linear: ring.scale(&a.linear, c),
            point: a.point.clone().filter(|_| !c.is_zero()),
            known: a.known.map(&self.scalars, |wave| wave.scaled(&self.scalars, c)),
            operator: ring.scale(&a.operator, c),
        }
    }

    /// `-a`.
    pub fn neg(&self, a: &Expression) -> Expression {
        self.scaled(a, &self.scalars.integer(-1))
    }

    /// `a * b`. An operator is applied to a function on its right, and scaled by a constant.
    pub fn mul(&mut self, a: &Expression, b: &Expression) -> Result<Expression> {
        self.spend(a.size().saturating_mul(b.size()))?;
        let scalars = &self.scalars;
        match (a.constant(), b.constant()) {
            (Some(c), _) => self.within_limits(self.scaled(b, &c)),
            (_, Some(c)) => self.within_limits(self.scaled(a, &c)),
            _ if !a.operator.is_zero() => self.applied(&a.operator, b),
            _ if a.has_unknowns() && !b.is_known() => nonlinear("multiplies unknowns"),
            _ if !a.is_known() || !b.is_known() => variable_coefficient(),
            _ if a.known.waves().len() * b.known.waves().len() > 25 * limits::FREQUENCIES => {
                past_limit("the number of exponentials", limits::FREQUENCIES)
            }
            _ => {
                let product = |(p, q): (&Wave, &Wave)| Wave {
                    frequency: p
                        .frequency
                        .iter()
                        .zip(&q.frequency)
                        .map(|(k, l)| scalars.add(k, l))
                        .collect(),
                    amplitude: scalars.polynomials(0).mul(&p.amplitude, &q.amplitude),
                };
                let pairs = a
                    .known
                    .waves()
                    .iter()
                    .flat_map(|p| b.known.waves().iter().map(move |q| (p, q)));
                self.within_limits(Waves::sum(scalars, pairs.map(product)).into())
            }
        }
    }

    /// `a / b`, for a constant or an exponential `b`.
    pub fn div(&mut self, a: &Expression, b: &Expression) -> Result<Expression> {
        let wave = match b.known.waves() {
            _ if !b.is_known() => return nonlinear("divides by an unknown or a derivative"),
            [] => return refuse("this divides by zero"),
            [wave] if wave.amplitude.is_constant() => wave,
            _ if a.is_known() => return unsupported_function(),
            _ => return variable_coefficient(),
        };
        let (scalars, c) = (&self.scalars, &wave.amplitude.terms()[0].1);
        if c.numerator().terms().len().max(c.degree() as usize) > limits::DIVISOR
            || scalars.algebraic_degree(c) > limits::DIVISOR / 4
        {
            return past_limit("the length or the degree of a divisor", limits::DIVISOR);
        }
        scalars.confirm_nonzero(c)?;
        let inverse = Wave {
            frequency: wave.frequency.iter().map(|k| scalars.neg(k)).collect(),
            amplitude: scalars.polynomials(self.count()).constant(scalars.inverse(c)?),
        };
        self.mul(a, &Waves::from(inverse).into())
    }

    /// The value at a point, which has a constant for each coordinate. An equation between such
    /// values is an initial condition.
    pub fn at(&mut self, a: &Expression, point: &[Expression]) -> Result<Expression> {
        let point: Option<Vec<Scalar>> = point.iter().map(Expression::constant).collect();
        let is_function = a.operator.is_zero() && a.point.is_none();
        let Some(point) = point.filter(|point| is_function && point.len() == self.count()) else {
            return refuse("a value needs a function, and a constant for each coordinate");
        };
        let degree = a.known.waves().iter().map(|wave| wave.amplitude.degree() as usize).max();
        let size = point.iter().map(Scalar::size).max().unwrap_or(1);
        self.spend(a.size().saturating_mul(size.saturating_pow(degree.unwrap_or(0) as u32)))?;
        let value = a.known.at(&mut self.scalars, &point)?;
        let point = a.has_unknowns().then_some(point);
        Ok(Expression { linear: a.linear.clone(), point, ..self.scalar(value) })
    }

    /// Adds the equation or the initial condition `left = right`.
    pub fn equate(&mut self, left: &Expression, right: &Expression) -> Result<()> {
        if !left.operator.is_zero() || !right.operator.is_zero() {
            return refuse("a derivative here has nothing to act on");
        } else if !left.has_unknowns() && !right.has_unknowns() {
            return refuse("this equation holds no unknown");
        }
        let (left, right) = if left.has_unknowns() { (left, right) } else { (right, left) };
        let difference = self.add(left, &self.neg(right))?;
        let side = self.neg(&difference.known.into());
        let Some(point) = difference.point else {
            self.rows.push(difference.linear);
            self.sides.push(side.known);
            return Ok(());
        };
        let Some(value) = side.constant() else {
            return refuse("an initial value must be a constant");
        };
        if !self.initial.values.is_empty() && self.initial.point != point {
            return refuse(
                "initial values must all be at one point: boundary values are not supported",
            );
        }
        self.initial.point = point;
        self.initial.values.push((difference.linear, value));
        Ok(())
    }

    /// The equations.
    pub fn finish(self) -> Result<Equations> {
        if self.rows.is_empty() {
            return refuse("no differential equation was found");
        }
        Equations::new(
            self.scalars,
            &self.coordinates,
            self.unknowns,
            self.rows,
            self.sides,
            self.initial,
        )
    }
}
