//! The functions of Macaulay2 that no other dialect has, or that mean something else there.

use super::arithmetic::DEPENDS_ON_GENERATORS;
use super::{Machine, Matrix, Poly, Value};
use crate::read::error::{Outcome, refuse};

fn take<'a>(value: &mut Value<'a>) -> Value<'a> {
    std::mem::replace(value, Value::Nothing)
}

fn list<'a>(polynomials: Vec<Poly>) -> Value<'a> {
    Value::List(polynomials.into_iter().map(Value::Polynomial).collect())
}

/// The functions whose value changes with the generators that an ideal is given by.
const COUNTING: &str = "numgens numcols numColumns length first last sum product det determinant \
    transpose take drop submatrix apply select scan table subsets diff source trace exteriorPower \
    diagonalMatrix";

impl<'a> Machine<'a> {
    /// Refuses to go through generators of our choice one by one. A list of ideals has none.
    pub(super) fn check_generators(&self, value: &Value<'a>) -> Outcome<()> {
        let is_of_ideals =
            matches!(value, Value::List(all) if all.iter().all(|a| matches!(a, Value::Ideal(_))));
        if self.has_own_generators && value.has_polynomials() && !is_of_ideals && !value.is_scalar()
        {
            return refuse(DEPENDS_ON_GENERATORS);
        }
        Ok(())
    }

    /// The value of a call, or nothing if it has the meaning that the dialects share.
    pub(super) fn macaulay2_function(
        &mut self,
        name: &str,
        arguments: &mut [Value<'a>],
    ) -> Outcome<Option<Value<'a>>> {
        use Value::{Ideal, List, Matrix as Mat, Vector};
        let width = self.width();
        if COUNTING.split_whitespace().any(|known| known == name) {
            arguments.iter().try_for_each(|argument| self.check_generators(argument))?;
        } else if name == "jacobian" && self.has_own_generators {
            self.note(
                "`jacobian` takes generators from a Gröbner basis, and Macaulay2 may have others"
                    .into(),
            );
        }
        let without_zeros = |mut all: Vec<Poly>| {
            all.retain(|f| !f.is_zero());
            Ideal(all)
        };
        Ok(Some(match (name, arguments) {
            ("vector", [entries @ List(_)]) => {
                Vector(Matrix::row(take(entries).generators(width)?).transpose())
            }
            ("entries", [vector @ Vector(_)]) => list(take(vector).generators(width)?),
            ("matrix", [List(columns)]) if matches!(columns.first(), Some(Vector(_))) => {
                let first = columns.remove(0).span(width)?;
                Mat(columns
                    .drain(..)
                    .try_fold(first, |all, column| all.beside(column.span(width)?))?)
            }
            ("matrix", [Value::Point(coordinates)]) => {
                let entries = List(coordinates.drain(..).map(Value::Number).collect());
                Mat(Matrix::row(entries.generators(width)?))
            }
            ("matrix", [Value::Map(map)]) => self.promoted(
                Mat(Matrix::row(map.images.clone())),
                map.target,
                "the matrix of the map",
            )?,
            ("transpose", [List(rows)]) => {
                let rows: Vec<_> = rows.drain(..).map(Value::list).collect::<Outcome<_>>()?;
                let length = rows.first().map_or(0, Vec::len);
                if rows.iter().any(|row| row.len() != length) {
                    return refuse("the rows differ in length");
                }
                List(
                    (0..length)
                        .map(|j| List(rows.iter().map(|row| row[j].clone()).collect()))
                        .collect(),
                )
            }
            ("minors", [size, Mat(m)]) => without_zeros(self.minors(size.natural()?, m)?),
            ("pfaffians", [size, Mat(m)]) => without_zeros(self.pfaffians(size.natural()?, m)?),
            ("leadTerm", [Value::Polynomial(f)]) => Value::Polynomial(self.leading_term(f)?),
            ("leadTerm", [ideal @ Ideal(_)]) => Mat(Matrix::row(self.initial_ideal(take(ideal))?)),
            ("monomialIdeal", [Ideal(all)]) if all.iter().any(|f| f.terms().len() > 1) => {
                Ideal(self.initial_ideal(Ideal(std::mem::take(all)))?)
            }
            ("monomialCurveIdeal", [Value::Ring(ring), List(exponents)]) => {
                self.monomial_curve(*ring, exponents)?
            }
            ("take" | "drop", [List(items), count @ Value::Number(_)]) => {
                let (count, length) = (count.integer()?, items.len());
                let size = length.min(count.unsigned_abs() as usize);
                let tail = items.split_off(if count < 0 { length - size } else { size });
                List(if (name == "take") == (count < 0) { tail } else { std::mem::take(items) })
            }
            ("monomialIdeal", arguments) => {
                let all = List(arguments.iter_mut().map(take).collect()).generators(width)?;
                if all.iter().any(|f| f.terms().len() > 1) {
                    return refuse("`monomialIdeal` is supported for monomials only");
                }
                // Macaulay2 sorts them, and drops those that others divide.
                self.has_own_generators = true;
                Ideal(all)
            }
            ("gens" | "generators", [Value::Ring(ring)]) if self.is_quoting => {
                self.symbols_of(*ring)?
            }
            ("ker" | "kernel", [Value::Map(map)]) => self.preimage(map, &[])?,
            ("first" | "last", [Value::Answer(question)]) => self.only_component(question)?,
            ("jacobian", [Mat(m)]) if m.rows != 1 => {
                return refuse("`jacobian` takes a matrix of one row");
            }
            (_, arguments) => return self.construction(name, arguments),
        }))
    }
}
