//! The general solution in words, as explicitly as each variety allows.

use noetherian_algebra_core::{
    Assurance, Error, Ideal, Integer, Monomial, Polynomial, PolynomialRing, Rational, Rationals,
    Result, Ring, Variables,
};
use num_integer::Integer as _;
use num_traits::{One, Signed};

use super::{GeneralSolution, SolutionFamily};
use crate::DifferentialComponent;

/// Squares of numbers up to this are taken out of a square root. It is only for looks.
const SQUARES_REMOVED: u32 = 1000;

impl GeneralSolution {
    /// The solution for a reader. The coordinates take the names of the ring's variables, and the
    /// frequency of `x` is `kx`.
    pub fn to_text(&self, variables: &Variables) -> Result<String> {
        let (count, rank) = (self.decomposition.variables(), self.decomposition.rank());
        if variables.len() != count {
            return Err(Error::Invalid(format!("{} names for {count} variables", variables.len())));
        }
        let unknown = fresh(variables, "u");
        let entries: Vec<String> = (1..=rank).map(|row| format!("{unknown}_{row}")).collect();
        let shape = if rank == 1 { String::new() } else { format!(" = ({})", entries.join(", ")) };
        let coordinates = variables.names().join(", ");
        let mut lines = vec![format!("Unknown: {unknown}({coordinates}){shape}")];
        lines.push(match self.families.len() {
            0 => format!("The only solution is {unknown} = 0."),
            1 => "On a convex domain, every solution is a sum of the following.".into(),
            n => format!("On a convex domain, every solution is a sum from these {n} families."),
        });
        if self.decomposition.assurance() == Assurance::Certified {
            lines.push("This is proved over Q.".into());
        }
        let frequencies = SolutionFamily::names(variables)?.names()[..count].to_vec();
        let parts = self.decomposition.components().iter().zip(&self.families);
        for (number, (component, family)) in (1..).zip(parts) {
            let page = Page { variables, frequencies: &frequencies, rank, component, family };
            lines.extend([String::new(), format!("Family {number}: {}", page.title())]);
            lines.extend(page.body(&unknown)?.into_iter().map(|line| format!("  {line}")));
        }
        Ok(lines.join("\n") + "\n")
    }
}

/// `name`, repeated until no variable begins with it.
fn fresh(variables: &Variables, name: &str) -> String {
    let mut fresh = name.to_string();
    while variables.names().iter().any(|taken| taken.starts_with(&fresh)) {
        fresh.push_str(name);
    }
    fresh
}

/// One family, with what is needed to write it.
struct Page<'a> {
    variables: &'a Variables,
    frequencies: &'a [String],
    rank: usize,
    component: &'a DifferentialComponent,
    family: &'a SolutionFamily,
}

impl Page<'_> {
    fn dimension(&self) -> usize {
        self.variables.len() - self.component.component().codimension()
    }

    fn equations(&self) -> &[Polynomial] {
        self.component.component().prime().generators()
    }

    fn ring(&self) -> PolynomialRing<'static, Rationals> {
        PolynomialRing::new(&Rationals, 2 * self.variables.len())
    }

    /// The names of the frequencies and then of the coordinates.
    fn names(&self, frequencies: &[String]) -> Result<Variables> {
        Variables::new(frequencies.iter().chain(self.variables.names()))
    }

    fn title(&self) -> String {
        let variety = match (self.dimension(), self.family.degree) {
            _ if self.equations().is_empty() => "all frequencies".into(),
            (0, 1) => "one frequency".into(),
            (0, points) => format!("{points} conjugate frequencies"),
            (dimension, 1) => format!("frequencies on a linear space of dimension {dimension}"),
            (dimension, degree) => {
                format!("frequencies on a variety of dimension {dimension} and degree {degree}")
            }
        };
        let embedded = self.component.associated_prime().is_embedded();
        format!("{variety}{}", if embedded { ", embedded in an earlier family" } else { "" })
    }

    fn body(&self, unknown: &str) -> Result<Vec<String>> {
        let (names, family) = (self.names(self.frequencies)?, self.family);
        let equation = |f: &Polynomial| format!("{} = 0", names.polynomial(&f.clone().primitive()));
        let equations: Vec<String> = self.equations().iter().rev().map(equation).collect();
        let multipliers: Vec<_> =
            family.multipliers.iter().map(|b| self.vector(&names, b)).collect();
        let frequency = format!("({})", self.frequencies.join(", "));
        let mut lines = vec![
            if equations.is_empty() {
                format!("variety V: all {frequency}")
            } else {
                format!("variety V: {}", equations.join(", "))
            },
            format!("multipliers: {}", multipliers.join(", ")),
        ];
        let general = || self.waves(&names, &family.exponent, &family.multipliers);
        let (heading, solutions) = match (self.dimension(), family.degree) {
            (0, 1) => ("solutions:".into(), general()),
            (0, 2) => ("solutions:".into(), self.conjugate_pairs()?),
            (0, _) => (format!("solutions, for each {frequency} in V:"), general()),
            (_, 1) => self.arbitrary_functions()?,
            _ => {
                let integral = |wave| format!("integral over V of {wave} dm");
                let heading = "solutions, each for any measure m on V:".into();
                (heading, general().into_iter().map(integral).collect())
            }
        };
        lines.push(heading);
        lines.extend(solutions.iter().map(|solution| format!("  {unknown} = {solution}")));
        Ok(lines)
    }

    fn vector(&self, names: &Variables, f: &Polynomial) -> String {
        let entries: Vec<String> =
            (0..self.rank).map(|row| names.polynomial(&f.entry(row))).collect();
        if self.rank == 1 { entries.concat() } else { format!("({})", entries.join(", ")) }
    }

    /// The factors that are not 1, joined into a product.
    fn product(&self, names: &Variables, multiplier: &Polynomial, others: &[String]) -> String {
        let text = self.vector(names, multiplier);
        match (others.join("*"), text.as_str()) {
            (rest, _) if rest.is_empty() => text,
            (rest, "1") => rest,
            (rest, _) if self.rank == 1 && multiplier.terms().len() > 1 => {
                format!("({text})*{rest}")
            }
            (rest, _) => format!("{text}*{rest}"),
        }
    }

    /// Each multiplier times the exponential.
    fn waves(
        &self,
        names: &Variables,
        exponent: &Polynomial,
        multipliers: &[Polynomial],
    ) -> Vec<String> {
        let exponential = Vec::from_iter(exponential(names, exponent));
        multipliers.iter().map(|b| self.product(names, b, &exponential)).collect()
    }

    /// The exponent and the multipliers, with other polynomials for some frequencies.
    fn substitute(&self, changes: &[(usize, Polynomial)]) -> (Polynomial, Vec<Polynomial>) {
        let ring = self.ring();
        let mut images: Vec<_> = (0..ring.variables()).map(|i| ring.variable(i)).collect();
        changes.iter().for_each(|(i, image)| images[*i] = image.clone());
        let multipliers = self.family.multipliers.iter().map(|b| ring.substitute(b, &images));
        (ring.substitute(&self.family.exponent, &images), multipliers.collect())
    }

    /// The solutions at two conjugate points, with a square root for the one free frequency.
    fn conjugate_pairs(&self) -> Result<Vec<String>> {
        let (count, ring) = (self.variables.len(), self.ring());
        let quadratic = &self.equations()[count - 1];
        let free = (0..count).find(|&i| quadratic.degree_in(i) == 2).unwrap_or(0);
        let [c, b] = [0, 1].map(|e| {
            let power = Monomial::one(count).with_exponent(free, e);
            quadratic.coefficient(&power).cloned().unwrap_or_default()
        });
        let centre = -b / Integer::from(2);
        let (scale, radicand) = split_square(&(&centre * &centre - c));
        let mut frequencies = self.frequencies.to_vec();
        let imaginary = (-&radicand).is_one() && self.variables.index("ii").is_none();
        frequencies[free] = if imaginary { "ii".into() } else { format!("sqrt({radicand})") };
        let names = self.names(&frequencies)?;
        let solutions = [scale.clone(), -scale].into_iter().flat_map(|scale| {
            let root = ring.scale(&ring.variable(free), &scale);
            let value = ring.add(&root, &ring.constant(centre.clone()));
            let (exponent, multipliers) = self.substitute(&[(free, value)]);
            self.waves(&names, &exponent, &multipliers)
        });
        Ok(solutions.collect())
    }

    /// On a linear space the integral is an arbitrary function of some linear forms, and a
    /// frequency in a multiplier becomes a derivative of that function.
    fn arbitrary_functions(&self) -> Result<(String, Vec<String>)> {
        let (count, ring) = (self.variables.len(), self.ring());
        let (function, derivative) = (fresh(self.variables, "F"), fresh(self.variables, "D"));
        let plain = self.names(self.frequencies)?;
        let (mut frequencies, mut arguments, mut changes) =
            (self.frequencies.to_vec(), vec![], vec![]);
        for (i, name) in frequencies.iter_mut().enumerate() {
            let form = ring.derivative(&self.family.exponent, i);
            let argument = form.clone().primitive();
            if let (Some((_, old)), Some((_, new))) = (form.leading(), argument.leading()) {
                changes.push((i, ring.scale(&ring.variable(i), &(new / old))));
                arguments.push(plain.polynomial(&argument));
                *name = format!("{derivative}{}", arguments.len());
            }
        }
        let zeros: Vec<_> = changes.iter().map(|(i, _)| (*i, Polynomial::zero())).collect();
        let growth = exponential(&plain, &self.substitute(&zeros).0);
        let call = format!("{function}({})", arguments.join(", "));
        let multipliers = self.substitute(&changes).1;
        let differentiates = multipliers.iter().any(|b| (0..count).any(|i| b.degree_in(i) > 0));
        let mut heading = format!("solutions, each for any function {function}");
        if differentiates {
            heading +=
                &format!(", where {derivative}j differentiates {function} in its j-th argument");
        }
        // The derivatives stand next to the function, to the right of the coordinates.
        let names = Variables::new(self.variables.names().iter().chain(&frequencies))?;
        let swapped: Vec<usize> = (count..2 * count).chain(0..count).collect();
        let solution = |b: &Polynomial| {
            let b = b.map_monomials(&Rationals, |m| m.select(&swapped));
            let product = self.product(&names, &b, std::slice::from_ref(&call));
            growth.iter().cloned().chain([product]).collect::<Vec<_>>().join("*")
        };
        Ok((heading + ":", multipliers.iter().map(solution).collect()))
    }
}

fn exponential(names: &Variables, exponent: &Polynomial) -> Option<String> {
    (!exponent.is_zero()).then(|| format!("exp({})", names.polynomial(exponent)))
}

/// Writes a fraction as `scale^2 * radicand`, with an integer radicand free of small squares.
fn split_square(value: &Rational) -> (Rational, Integer) {
    let (mut scale, mut radicand) = (Integer::one(), value.numer() * value.denom());
    for k in 2..=SQUARES_REMOVED {
        let square = Integer::from(k * k);
        if square > radicand.abs() {
            break;
        }
        while radicand.is_multiple_of(&square) {
            (scale, radicand) = (scale * k, radicand / &square);
        }
    }
    (Rational::new(scale, value.denom().clone()), radicand)
}
