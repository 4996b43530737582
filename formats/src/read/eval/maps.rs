//! Maps between rings: `map`, `sub`, and the kernels and preimages that elimination finds.

use std::mem::replace;
use std::rc::Rc;

use noetherian_algebra_core::{Monomial, PolynomialRing, Ring};

use super::algebra::Operation;
use super::number::Numbers;
use super::value::RingMap;
use super::{Machine, Matrix, Number, Poly, Value};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Expr;

impl<'a> Machine<'a> {
    /// Runs `work` with another ring as the current one.
    fn within<T>(&mut self, ring: usize, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = replace(&mut self.ring, ring);
        let result = work(self);
        self.ring = outer;
        result
    }

    /// The map that sends each variable to the variable or the constant of its name, or else to zero.
    fn map_by_names(&self, source: usize, target: usize) -> Outcome<RingMap> {
        let (names, record) = (self.rings[source].variables.names(), &self.rings[target]);
        let width = record.variables.len();
        self.budget.spend(names.len() as u64 * super::budget::term_steps(width))?;
        let image = |name: &String| match record.indices.get(name) {
            Some(&index) => self.monomial(Monomial::variable(width, index)),
            None => Poly::from_terms(
                &Numbers,
                Number::constant(&record.field, name).map(|c| (Monomial::one(width), c)),
            ),
        };
        let (images, inexact) = (names.iter().map(image).collect(), self.rings[source].inexact);
        Ok(RingMap { source, target, images, inexact })
    }

    /// `map(target, source)` or `map(target, source, images)`, if the first two are rings.
    pub(super) fn ring_map(&mut self, arguments: &[Expr<'a>]) -> Outcome<Option<Value<'a>>> {
        let ([target, source] | [target, source, _]) = arguments else { return Ok(None) };
        let (Value::Ring(target), _) = self.eval_with_ring(target)? else { return Ok(None) };
        let source = match self.eval_with_ring(source)?.0 {
            Value::Ring(source) => source,
            other => return other.instead_of("a polynomial ring"),
        };
        let mut map = self.map_by_names(source, target)?;
        if let Some(images) = arguments.get(2) {
            let width = self.rings[target].variables.len();
            if let Some(rules) = super::functions::rules(images) {
                for [variable, image] in rules {
                    let index = self.within(source, |this| {
                        this.eval(variable).and_then(|x| this.variable_of(&x))
                    })?;
                    map.images[index] =
                        self.within(target, |this| this.eval(image))?.polynomial(width)?;
                }
            } else {
                let given = match self.within(target, |this| this.eval(images))? {
                    Value::Matrix(matrix) if matrix.rows > 1 => {
                        return refuse("the images of the variables must be one row");
                    }
                    row => row.generators(width)?,
                };
                if given.len() != self.own_width(source) && given.len() != map.images.len() {
                    return refuse("the map needs one image for each variable");
                }
                map.images.splice(..given.len(), given);
            }
        }
        map.inexact |= self.inexact;
        Ok(Some(Value::Map(Rc::new(map))))
    }

    /// The image of a value of the ring `from`. It is taken into the current ring.
    pub(super) fn apply_map(
        &mut self,
        map: &RingMap,
        value: Value<'a>,
        from: usize,
    ) -> Outcome<Value<'a>> {
        if !value.has_polynomials() && !matches!(value, Value::Number(_) | Value::List(_)) {
            return value.instead_of("a polynomial, an ideal or a matrix");
        }
        self.inexact |= map.inexact;
        let value = self.within(map.source, |this| this.promoted(value, from, "the argument"))?;
        let [from, to] =
            [map.source, map.target].map(|ring| self.rings[ring].field.characteristic());
        if from != to && self.has_own_generators {
            return refuse(
                "in another characteristic the result depends on which generators Macaulay2 computes",
            );
        }
        let image = self.within(map.target, |this| {
            this.check_map(map.source, &map.images)?;
            this.substitute(value, &map.images)
        })?;
        if self.rings[map.target].ambient == Some(self.ring) {
            self.ring = map.target;
        }
        self.promoted(image, map.target, "the image")
    }

    /// `sub(value, target)`, for a ring, a field or a row of images as the target.
    pub(super) fn substitute_into(
        &mut self,
        value: &Expr<'a>,
        target: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        let ((mut value, source), (target, home)) =
            (self.eval_with_ring(value)?, self.eval_with_ring(target)?);
        let width = self.rings[source].variables.len();
        match target {
            Value::Ring(target) => {
                let map = self.map_by_names(source, target)?;
                let mut lost = None;
                value.for_each(&mut |f| {
                    let mut variables = f.monomials().flat_map(Monomial::factors);
                    lost = lost.or(variables.find(|&(i, _)| map.images[i].is_zero()));
                    Ok(())
                })?;
                if let Some((index, _)) = lost {
                    let name = &self.rings[source].variables.names()[index];
                    self.note(format!(
                        "`sub` sends `{name}` to 0, since the other ring has no such variable"
                    ));
                }
                self.apply_map(&map, value, source)
            }
            // A field has no variables, so they all go to zero.
            Value::Field(inexact) if value.is_scalar() => {
                self.inexact |= inexact;
                let constant = value.polynomial(width)?.coefficient(&Monomial::one(width)).cloned();
                Ok(Value::Number(constant.unwrap_or(Number::Word(0))))
            }
            Value::Field(inexact) if !value.has_variables() => {
                self.inexact |= inexact;
                self.promoted(value, source, "the argument")
            }
            Value::ExactField(field) if !value.has_variables() && value.is_scalar() => {
                value.number()?.in_field(&field).map(Value::Number)
            }
            Value::Field(_) | Value::ExactField(_) => refuse(
                "`sub` into a field sends every variable to 0, and leaves no polynomial ring",
            ),
            Value::Matrix(row) if row.rows == 1 && row.columns.len() == width => {
                let map = RingMap { source, target: home, images: row.vectors(), inexact: false };
                self.apply_map(&map, value, source)
            }
            rules @ (Value::List(_) | Value::Pair(_)) => {
                let arguments = vec![
                    self.promoted(value, source, "the argument")?,
                    self.promoted(rules, home, "the rule")?,
                ];
                self.builtin("sub", arguments)
            }
            other => other.instead_of("a ring, a row with an image for each variable, or rules"),
        }
    }

    /// The ideal of the projective curve `(s^d : s^(d-a) t^a : ..)`, with `a` among the exponents.
    pub(super) fn monomial_curve(
        &mut self,
        source: usize,
        exponents: &[Value<'a>],
    ) -> Outcome<Value<'a>> {
        if exponents.len() + 1 != self.rings[source].variables.len() {
            return refuse("the ring must have one variable more than there are exponents");
        }
        let degree = |a: &Value<'a>| super::budget::check_degree(a.natural()? as u64);
        let all =
            [Ok(0)].into_iter().chain(exponents.iter().map(degree)).collect::<Outcome<Vec<_>>>()?;
        let top = all.iter().copied().max().unwrap_or(0);
        let images = all.iter().map(|&a| self.monomial(Monomial::new([top - a, a]))).collect();
        let target =
            self.new_ring(vec!["s".into(), "t".into()], false, &self.rings[source].field.clone())?;
        self.preimage(&RingMap { source, target, images, inexact: false }, &[])
    }

    /// The preimage of an ideal of the target: the graph of the map, with the target eliminated.
    pub fn preimage(&mut self, map: &RingMap, ideal: &[Poly]) -> Outcome<Value<'a>> {
        if self.rings[map.source].is_local || self.rings[map.target].is_local {
            return refuse("a kernel or a preimage between local rings is not supported");
        }
        let (source, target) = (&self.rings[map.source], &self.rings[map.target]);
        if source.field != target.field {
            return refuse("a kernel or a preimage is supported between rings over one field only");
        }
        let (old, new) = (target.variables.len(), map.images.len());
        let (eliminated, kept) = (Vec::from_iter(0..old), Vec::from_iter(old..old + new));
        let ring = PolynomialRing::new(&Numbers, old + new);
        let embedded = |f: &Poly| f.map_monomials(&Numbers, |m| m.embed(old + new, &eliminated));
        let mut graph = Vec::from_iter(ideal.iter().chain(&target.relations).map(embedded));
        for (&variable, image) in kept.iter().zip(&map.images) {
            graph.push(ring.sub(&ring.variable(variable), &embedded(image)));
        }
        let algebra = self.algebra_over(old + new, &source.field, &[])?;
        let basis = algebra
            .compute(Operation::Eliminate(&eliminated), &Matrix::row(graph), None)?
            .vectors();
        let generators = basis.iter().map(|f| f.map_monomials(&Numbers, |m| m.select(&kept)));
        self.has_own_generators = true;
        self.promoted(Value::Ideal(generators.collect()), map.source, "the preimage")
    }
}
