//! Ideals, minors and substitution.

use std::rc::Rc;

use super::Interpreter;
use super::Language::Sage;
use super::object::{Element, Object, SYMBOLIC, Shape};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{Matrix, Number, Operation, Poly};

impl<'a> Interpreter<'_, 'a> {
    /// The variables of a ring, or the generators of an ideal.
    pub(super) fn generators(&self, object: &Object<'a>) -> Outcome<Object<'a>> {
        match object {
            Object::Ring(ring) => {
                self.machine.budget.spend(
                    (self.rings[*ring].symbols.len() * (1 + self.symbols.len() / 16)) as u64,
                )?;
                self.list(
                    self.rings[*ring].symbols.iter().map(|&x| self.variable(x, *ring)).collect(),
                )
            }
            Object::Ideal(ideal) => {
                let all = ideal
                    .generators
                    .iter()
                    .map(|f| Ok(Object::element(self.widen(f)?, ideal.ring)));
                let all = all.collect::<Outcome<_>>()?;
                if ideal.is_listed { self.list(all) } else { Object::collect(Shape::Set, all) }
            }
            Object::ExactField(_, generators) => self.list(generators.to_vec()),
            Object::Items(Shape::Set, ..) => Ok(object.clone()),
            _ => object.instead_of("a ring or an ideal"),
        }
    }

    /// The polynomials of equations, lists and ideals, and the ring that they lie in.
    pub(super) fn equations(&self, object: &Object<'a>) -> Outcome<(Vec<Poly>, usize)> {
        let (mut all, mut ring) = (Vec::new(), SYMBOLIC);
        for leaf in self.leaves(object)? {
            ring = self.meet(ring, &leaf)?;
            match &leaf {
                Object::Equation(f) => all.push(self.widen(&f.polynomial)?),
                Object::Ideal(ideal) if object.depth() == 0 => {
                    all = ideal.generators.iter().map(|f| self.widen(f)).collect::<Outcome<_>>()?;
                }
                _ => all.push(self.polynomial(&leaf)?),
            }
        }
        Ok((all, ring))
    }

    /// A polynomial over the field of a ring, if the ring has all its variables.
    pub(super) fn within(&self, ring: usize, f: Poly) -> Outcome<Poly> {
        let f = if ring == SYMBOLIC {
            f
        } else {
            self.over(&self.field_of(ring)?, &self.rings[ring].symbols, f)?
        };
        let is_foreign = |x: &usize| ring != SYMBOLIC && !self.rings[ring].symbols.contains(x);
        match self.occurring(std::slice::from_ref(&f)).into_iter().find(is_foreign) {
            Some(x) => refuse(format!("the ring has no variable `{}`", self.symbols[x])),
            None => Ok(f),
        }
    }

    /// The symbols of some polynomials, in the order of their declaration.
    pub(super) fn occurring(&self, polynomials: &[Poly]) -> Vec<usize> {
        let mut occurs = vec![false; self.symbols.len()];
        for (monomial, _) in polynomials.iter().flat_map(Poly::terms) {
            monomial.factors().for_each(|(x, _)| occurs[x] = true);
        }
        (0..occurs.len()).filter(|&x| occurs[x]).collect()
    }

    fn ideal(&self, ring: Option<usize>, parts: &[Object<'a>]) -> Outcome<Object<'a>> {
        let all = if let [single] = parts { single.clone() } else { self.list(parts.to_vec())? };
        let (generators, own) = self.equations(&all)?;
        let ring = ring.unwrap_or(own);
        self.check_conversion(own, ring)?;
        if self.rings[own].field.characteristic() != self.rings[ring].field.characteristic()
            && parts.iter().any(|part| {
                !part.is_scalar()
                    && part.items().is_err()
                    && !matches!(part, Object::Ideal(ideal) if ideal.is_listed)
            })
        {
            return refuse(
                "in another characteristic this depends on which generators the system computes",
            );
        }
        let generators =
            generators.into_iter().map(|f| self.within(ring, f)).collect::<Outcome<Vec<_>>>()?;
        let is_plain = |part: &Object<'a>| part.is_scalar() || part.items().is_ok();
        let is_listed = parts.iter().all(is_plain) && !generators.iter().any(Poly::is_zero);
        Ok(Object::ideal(generators, ring, is_listed))
    }

    /// Makes the machine's ring as wide as our polynomials, for the operations that it lends.
    fn lend_ring(&mut self) -> Outcome<()> {
        if self.machine.width() != self.symbols.len() {
            self.machine.declare(self.symbols.clone(), false)?;
        }
        Ok(())
    }

    pub(super) fn operate_on_ideals(
        &mut self,
        operator: &str,
        left: &Object<'a>,
        right: &Object<'a>,
    ) -> Outcome<Object<'a>> {
        use Object::{Ideal, Ring};
        let sides = || -> Outcome<_> {
            let ((a, ring), (b, _)) = (self.equations(left)?, self.equations(right)?);
            Ok((a, b, self.meet(ring, right)?))
        };
        match (operator, left, right) {
            ("*", Ring(ring), other) | ("*", other, Ring(ring)) => {
                self.ideal(Some(*ring), std::slice::from_ref(other))
            }
            ("/", Ring(ring), ideal) if self.language == Sage => {
                self.quotient_ring(*ring, std::slice::from_ref(ideal))
            }
            ("+", ..) => sides().map(|(a, b, ring)| Object::ideal([a, b].concat(), ring, false)),
            ("*", ..) => {
                let (a, b, ring) = sides()?;
                let products =
                    a.iter().flat_map(|f| b.iter().map(|g| self.machine.budget.product(f, g)));
                Ok(Object::ideal(products.collect::<Outcome<_>>()?, ring, false))
            }
            ("^" | "**", Ideal(ideal), exponent)
                if let Ok(exponent) = u32::try_from(exponent.natural()?) =>
            {
                self.lend_ring()?;
                let power = self.machine.ideal_power(&self.equations(left)?.0, exponent)?;
                Ok(Object::ideal(power, ideal.ring, false))
            }
            _ => refuse(format!(
                "`{operator}` is not supported between {} and {}",
                left.kind(),
                right.kind()
            )),
        }
    }

    /// The matrix of the machine with the entries of this one, and their ring.
    pub(super) fn columns(&self, matrix: &Object<'a>) -> Outcome<(Matrix, usize)> {
        let (rows, (entries, ring)) = (matrix.rows()?, self.equations(matrix)?);
        if matrix.depth() != 2 {
            return matrix.instead_of("a matrix of polynomials");
        }
        let width = rows[0].len();
        Ok((Matrix::from_fn(rows.len(), width, |i, j| entries[i * width + j].clone()), ring))
    }

    fn minors(&mut self, matrix: &Object<'a>, size: usize) -> Outcome<Vec<Object<'a>>> {
        let (matrix, ring) = self.columns(matrix)?;
        self.lend_ring()?;
        Ok(self
            .machine
            .minors(size, &matrix)?
            .into_iter()
            .map(|f| Object::element(f, ring))
            .collect())
    }

    pub(super) fn ideal_function(
        &mut self,
        name: &str,
        arguments: &[Object<'a>],
    ) -> Outcome<Object<'a>> {
        match (name, arguments) {
            ("ideal", [Object::Ring(ring), parts @ ..]) => self.ideal(Some(*ring), parts),
            ("ideal", parts) => self.ideal(None, parts),
            ("gens", [object]) => self.generators(object),
            ("gen", [object, index @ ..]) if index.len() < 2 => {
                let all = self.generators(object)?;
                let index =
                    index.first().map_or(Ok(i64::from(self.language != Sage)), Object::whole)?;
                Ok(all.items()?[self.place(index, all.items()?.len())?].clone())
            }
            ("inject_variables", [Object::Ring(ring)]) => {
                let names = self.rings[*ring]
                    .ambient
                    .clone()
                    .map_or_else(|| self.names_of(*ring), |(_, names)| names);
                for (name, x) in names.iter().zip(self.rings[*ring].symbols.clone()) {
                    self.set(name, self.variable(x, *ring), 0);
                }
                Ok(Object::Nothing)
            }
            ("inject_variables", [Object::ExactField(field, generators)]) => {
                let names =
                    &field.constants()[field.constants().len().saturating_sub(generators.len())..];
                for name in names {
                    let constant = Number::constant(field, name).map(|c| self.constant(c));
                    self.set(name, constant.unwrap_or(Ok(Object::Nothing))?, 0);
                }
                Ok(Object::Nothing)
            }
            ("det", [matrix]) if matrix.rows()?.len() == matrix.rows()?[0].len() => {
                let minors = self.minors(matrix, matrix.rows()?.len())?;
                Ok(minors.into_iter().next().unwrap_or(Object::integer(0)))
            }
            ("minors", [matrix, size]) => {
                Object::collect(Shape::Set, self.minors(matrix, size.natural()?)?)
            }
            (
                "radical" | "intersect" | "quotient" | "saturation" | "eliminate",
                [Object::Ideal(ideal), rest @ ..],
            ) => {
                let ring =
                    rest.iter().try_fold(ideal.ring, |ring, other| self.meet(ring, other))?;
                let ideal = Object::ideal(
                    self.compute(name, ring, &arguments[0], rest)?.vectors(),
                    ring,
                    false,
                );
                if name == "saturation" && self.language == Sage {
                    return self
                        .list(vec![ideal, Object::Unknown(self.unsupported("saturation(..)[1]"))]);
                }
                Ok(ideal)
            }
            _ => match arguments.iter().find(|argument| matches!(argument, Object::Unknown(_))) {
                Some(unknown) => unknown.instead_of(""),
                None => refuse("this function is not supported with these arguments"),
            },
        }
    }

    /// The operations that need Gröbner bases.
    fn compute(
        &self,
        name: &str,
        ring: usize,
        first: &Object<'a>,
        rest: &[Object<'a>],
    ) -> Outcome<Matrix> {
        let (field, kept) = (self.field_of(ring)?, &self.rings[ring].symbols);
        let row = |object: &Object<'a>| -> Outcome<Matrix> {
            let generators =
                self.equations(object)?.0.into_iter().map(|f| self.over(&field, kept, f));
            generators.collect::<Outcome<_>>().map(Matrix::row)
        };
        let relations: Vec<Poly> =
            self.rings[ring].relations.iter().map(|f| self.widen(f)).collect::<Outcome<_>>()?;
        let (ideal, algebra) =
            (row(first)?, self.machine.algebra_over(self.symbols.len(), &field, &relations)?);
        Ok(match (name, rest) {
            ("radical", []) => algebra.radical(&ideal)?,
            ("intersect", _) => rest.iter().try_fold(ideal, |meet, next| {
                algebra.compute(Operation::Intersect, &meet, Some(&row(next)?))
            })?,
            ("quotient", [by]) => algebra.compute(Operation::Quotient, &ideal, Some(&row(by)?))?,
            ("saturation", [by]) => {
                algebra.compute(Operation::Saturate, &ideal, Some(&row(by)?))?
            }
            ("eliminate", [variables]) => {
                let mut variables = self
                    .leaves(variables)?
                    .iter()
                    .map(Object::symbol)
                    .collect::<Outcome<Vec<_>>>()?;
                variables.sort_unstable();
                variables.dedup();
                self.check_polynomial_ring(ring, "elimination")?;
                if let Some(&x) = variables
                    .iter()
                    .find(|x| !kept.contains(x) && field.constants().contains(&self.symbols[**x]))
                {
                    return refuse(format!(
                        "`{}` is a parameter, and cannot be eliminated",
                        self.symbols[x]
                    ));
                }
                algebra.compute(Operation::Eliminate(&variables), &ideal, None)?
            }
            _ => return refuse(format!("`{name}` is not supported with these arguments")),
        })
    }

    /// The pairs of a symbol and its image in `x => 1`, `[x, y] => [1, 2]` or a list of rules.
    fn rules(&self, rule: &Object<'a>, found: &mut Vec<(usize, Object<'a>)>) -> Outcome<()> {
        let Object::Items(_, items, _) = rule else { return rule.instead_of("a rule") };
        match &items[..] {
            [x, image] if x.is_scalar() => found.push((x.symbol()?, image.clone())),
            [from, to] if self.language == super::Language::Julia => {
                let (from, to) = (self.leaves(from)?, self.leaves(to)?);
                if from.len() != to.len() {
                    return refuse("the variables and their values differ in number");
                }
                for (x, image) in from.iter().zip(to) {
                    found.push((x.symbol()?, image));
                }
            }
            _ if rule.depth() > 2 => return refuse("a list of lists of rules is not supported"),
            _ => items.iter().try_for_each(|rule| self.rules(rule, found))?,
        }
        self.machine.budget.spend(1)
    }

    /// Puts in values for symbols. Unless that is done all at once, no value may hold one of them.
    pub(super) fn substitute(
        &mut self,
        object: &Object<'a>,
        rules: &[Object<'a>],
        at_once: bool,
    ) -> Outcome<Object<'a>> {
        let (mut found, mut ring) = (Vec::new(), SYMBOLIC);
        rules.iter().try_for_each(|rule| self.rules(rule, &mut found))?;
        let variables =
            (0..self.symbols.len()).map(|x| self.polynomial(&self.variable(x, SYMBOLIC)));
        let mut images = variables.collect::<Outcome<Vec<_>>>()?;
        // Of two rules for one symbol the first counts.
        for (x, image) in found.iter().rev() {
            (images[*x], ring) = (self.polynomial(image)?, self.meet(ring, image)?);
            let is_other = |y: &usize| y != x && found.iter().any(|(known, _)| known == y);
            if !at_once && self.occurring(&images[*x..=*x]).iter().any(is_other) {
                return refuse(
                    "the result depends on the order of these substitutions: make them one by one",
                );
            }
        }
        self.lend_ring()?;
        self.map_leaves(object, &|leaf| {
            let (all, own) = self.equations(leaf)?;
            self.check_polynomial_ring(own, "substitution")?;
            for (x, _) in &found {
                all.iter().try_for_each(|f| self.check_variable(*x, f))?;
            }
            let image = self.machine.substitute(crate::read::eval::Value::Ideal(all), &images)?;
            let (mut all, ring) = (image.generators(images.len())?, self.meet(ring, leaf)?);
            Ok(match leaf {
                Object::Ideal(ideal) if ideal.parameters.is_empty() => {
                    Object::ideal(all, ring, false)
                }
                Object::Ideal(_) => {
                    return refuse("give the parameters of a system their values in `solve`");
                }
                Object::Equation(_) => {
                    Object::Equation(Rc::new(Element { polynomial: all.remove(0), ring }))
                }
                _ => Object::element(all.remove(0), ring),
            })
        })
    }
}
