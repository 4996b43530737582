//! The functions that each language offers, and what they do. A method is a function of its owner.

use noetherian_algebra_core::{Complex, PolynomialRing};

use super::Interpreter;
use super::Language::{self, Julia, Sage, Sympy};
use super::arithmetic::fractional_power;
use super::object::{Object, SYMBOLIC, Shape};
use crate::read::error::{Outcome, refuse};
use crate::read::eval::{Number, Numbers};

// Each table has the names of one language. What one does stands after `=`, if it has another name.
const PYTHON: &str = "range len sum list tuple=list zip enumerate prod sqrt exp sin cos det \
    transpose expand=same factor=same simplify=same diff subs var=symbols Fraction=rational \
    Rational=rational Integer=big Matrix=matrix ideal Ideal=ideal";
const SYMPY: &str = "symbols Symbol=symbols Eq=equation S=big sympify=big Poly=poly as_expr=same \
    jacobian";
const SAGE: &str = "PolynomialRing=ring matrix vector determinant=det derivative=diff gens gen \
    substitute=subs inject_variables minors jacobian gradient jacobian_ideal radical \
    intersection=intersect quotient elimination_ideal=eliminate saturation quo=quotient \
    QuotientRing=quotient GF=galois FiniteField=galois Zmod=residues Integers=residues \
    IntegerModRing=residues NumberField=extension extension QuadraticField=quadratic \
    CyclotomicField=cyclotomic FractionField=fractions Frac=fractions fraction_field=fractions \
    FunctionField=functions polygen";
const JULIA: &str = "polynomial_ring=ring PolynomialRing=ring System=system ideal Ideal=ideal \
    gens gen length=len sum prod collect=list zip enumerate sqrt exp sin cos det transpose \
    expand=same differentiate derivative=diff subs big matrix minors radical intersect quotient \
    eliminate saturation vcat Rational=rational expressions=gens quo=quotient GF=galois \
    finite_field=galois FiniteField=galois number_field=extension NumberField=extension \
    quadratic_field=quadratic cyclotomic_field=cyclotomic fraction_field=fractions \
    rational_function_field=functions";
const WOLFRAM: &str = "Sqrt=sqrt Exp=exp Sin=sin Cos=cos Det=det Transpose=transpose Expand=same \
    Factor=same Simplify=same Thread=same D=diff Length=len Total=sum Flatten=flatten Join=vcat \
    Rational=rational Power=power";
const BERTINI: &str = "sqrt exp sin cos";

/// What a function of a language does, if it is supported.
pub(super) fn canonical(language: Language, name: &str) -> Option<&'static str> {
    let tables = match language {
        Sympy => [PYTHON, SYMPY],
        Sage => [PYTHON, SAGE],
        Julia => [JULIA, ""],
        Language::Wolfram => [WOLFRAM, ""],
        Language::Bertini => [BERTINI, ""],
    };
    let entries = tables.into_iter().flat_map(str::split_whitespace);
    let mut pairs = entries.map(|entry| entry.split_once('=').unwrap_or((entry, entry)));
    pairs.find(|(known, _)| *known == name).map(|(_, meaning)| meaning)
}

pub(super) fn is_function(language: Language, name: &str) -> bool {
    name.len() > 1 && canonical(language, name).is_some()
}

impl<'a> Interpreter<'_, 'a> {
    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        name: &str,
        arguments: Vec<Object<'a>>,
    ) -> Outcome<Object<'a>> {
        let float = |a: &Object<'a>, f: fn(Complex) -> Complex| match a.number() {
            Ok(a) => Ok(Object::Number(Number::Float(f(a.float())))),
            Err(_) => refuse(format!("`{name}` of anything but a number is no polynomial")),
        };
        match (name, &arguments[..]) {
            ("polygen", [field, name @ ..]) if name.len() < 2 => {
                let ring = self.polynomial_ring(
                    field,
                    &[name.first().cloned().unwrap_or(Object::Text("x".into()))],
                )?;
                self.builtin("gen", vec![ring])
            }
            ("same", [object]) => Ok(object.clone()),
            ("poly", [f, variables @ ..]) if variables.iter().all(|x| x.symbol().is_ok()) => {
                Ok(f.clone())
            }
            ("big", [a @ Object::Number(_)]) => self.constant(a.number()?),
            ("rational", [a, b]) => {
                let a = self.constant(a.number()?)?;
                self.operate("/", a, b.clone())
            }
            ("power", [a, b]) => self.power(a.clone(), b),
            ("sqrt", [a]) if let Ok(a) = a.number() => {
                Ok(Object::Number(fractional_power(&a, &Number::Word(2).inverse()?)))
            }
            ("sqrt", [a]) => float(a, Complex::sqrt),
            ("exp", [a]) => float(a, Complex::exp),
            ("sin", [a]) => float(a, Complex::sin),
            ("cos", [a]) => float(a, Complex::cos),
            ("equation", [a]) => self.equation(a.clone(), Object::integer(0)),
            ("equation", [a, b]) => self.equation(a.clone(), b.clone()),
            ("range", [end]) => self.range(0, end.whole()?, 1),
            ("range", [first, end]) => self.range(first.whole()?, end.whole()?, 1),
            ("range", [first, end, step]) => {
                self.range(first.whole()?, end.whole()?, step.whole()?)
            }
            ("len", [list]) => Ok(Object::integer(list.items()?.len() as i64)),
            ("list", [set @ Object::Items(Shape::Set, ..)]) => Ok(set.clone()),
            ("list", [matrix @ Object::Items(Shape::Matrix, ..)]) if self.language == Sympy => {
                self.list(self.leaves(matrix)?)
            }
            ("list", [list]) => self.list(self.copy(list)?),
            ("vector", [list]) => Object::collect(Shape::Vector, self.copy(list)?),
            ("flatten", [list]) => self.list(self.leaves(list)?),
            ("vcat", _) => {
                let part = |part: &Object<'a>| {
                    if part.is_scalar() { Ok(vec![part.clone()]) } else { self.copy(part) }
                };
                self.list(arguments.iter().map(part).collect::<Outcome<Vec<_>>>()?.concat())
            }
            ("enumerate", [list]) => {
                let first = i64::from(self.language == Julia);
                let places = self.range(first, first + list.items()?.len() as i64, 1)?;
                self.builtin("zip", vec![places, list.clone()])
            }
            ("zip", [a, b]) => {
                let pairs = self.copy(a)?.into_iter().zip(self.copy(b)?);
                self.list(pairs.map(|(a, b)| self.list(vec![a, b])).collect::<Outcome<_>>()?)
            }
            ("sum", [list]) => {
                self.sum(self.copy(list)?.into_iter().map(|item| (false, item)).collect())
            }
            ("prod", [list]) => {
                list.items()?.iter().try_fold(Object::integer(1), |a, b| self.times(&a, b))
            }
            ("matrix", [rows] | [Object::Field(false), rows]) => self.matrix(rows),
            ("matrix", [Object::Ring(own), rows]) => {
                let convert = |f: &Object<'a>| {
                    self.check_conversion(self.meet(SYMBOLIC, f)?, *own)?;
                    Ok(Object::element(self.within(*own, self.polynomial(f)?)?, *own))
                };
                let is_plain =
                    self.rings[*own].field.is_rationals() && self.rings[*own].ambient.is_none();
                self.matrix(&if is_plain { rows.clone() } else { self.map_leaves(rows, &convert)? })
            }
            ("transpose", [matrix]) => {
                let (rows, _) = (matrix.rows()?, self.leaves(matrix)?);
                let columns =
                    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect());
                match matrix {
                    Object::Items(Shape::Matrix, ..) => Object::matrix(columns),
                    _ => {
                        self.list(columns.map(|column| self.list(column)).collect::<Outcome<_>>()?)
                    }
                }
            }
            ("diff" | "differentiate", [f, x]) if x.is_scalar() => self.derivative(f, x),
            ("diff", [f, x, y]) if y.symbol().is_ok() => {
                self.derivative(&self.derivative(f, x)?, y)
            }
            ("diff", [f, x, order]) => {
                (0..order.natural()?).try_fold(f.clone(), |f, _| self.derivative(&f, x))
            }
            ("differentiate", [f, variables]) if f.is_scalar() => {
                self.list(self.gradient(f, variables)?)
            }
            ("differentiate" | "jacobian", [all, variables]) => {
                let rows = self.leaves(all)?.into_iter().map(|f| self.gradient(&f, variables));
                Object::matrix(rows.collect::<Outcome<Vec<_>>>()?)
            }
            ("gradient" | "jacobian_ideal", [f @ Object::Element(own)]) if own.ring != SYMBOLIC => {
                let ring = Object::Ring(own.ring);
                let partials = self.list(self.gradient(f, &self.generators(&ring)?)?)?;
                if name == "gradient" {
                    Ok(partials)
                } else {
                    self.builtin("ideal", vec![ring, partials])
                }
            }
            ("subs", [object, x, value]) if self.language == Sympy => {
                self.substitute(object, &[self.list(vec![x.clone(), value.clone()])?], false)
            }
            ("subs", [object, rules @ ..]) => {
                self.substitute(object, rules, self.language != Sympy)
            }
            _ => self.ideal_function(name, &arguments),
        }
    }

    /// A matrix by rows. SymPy takes a flat list for a column, and Sage for a row.
    fn matrix(&self, rows: &Object<'a>) -> Outcome<Object<'a>> {
        let entries = self.leaves(rows)?;
        match (rows.depth(), self.language) {
            (1, Sympy) => Object::matrix(entries.into_iter().map(|entry| vec![entry])),
            (1, Sage) => Object::matrix([entries]),
            _ => Object::matrix(rows.rows()?.into_iter().map(<[_]>::to_vec)),
        }
    }

    fn derivative(&self, object: &Object<'a>, variable: &Object<'a>) -> Outcome<Object<'a>> {
        let (ring, x) = (PolynomialRing::new(&Numbers, self.symbols.len()), variable.symbol()?);
        self.map_leaves(object, &|f| {
            let (own, f) = (self.meet(SYMBOLIC, f)?, self.polynomial(f)?);
            self.check_polynomial_ring(own, "a derivative").and(self.check_variable(x, &f))?;
            Ok(Object::element(ring.derivative(&f, x), own))
        })
    }

    fn gradient(&self, f: &Object<'a>, variables: &Object<'a>) -> Outcome<Vec<Object<'a>>> {
        self.leaves(variables)?.iter().map(|x| self.derivative(f, x)).collect()
    }
}
