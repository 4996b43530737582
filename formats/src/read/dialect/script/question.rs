//! The calls that ask something. The last one names the subject, and perhaps its variables.

use std::rc::Rc;

use noetherian_algebra_core::{CoefficientField, Error};

use super::Language::{Julia, Sage, Wolfram};
use super::calls::Keywords;
use super::object::{Ideal, Object, SYMBOLIC, Shape};
use super::{Interpreter, lists};
use crate::names::stem_and_indices;
use crate::read::dialect::inference::rank;
use crate::read::error::{Fault, Outcome, refuse, refuse_at};
use crate::read::eval::{Poly, with_parameters};
use crate::read::syntax::{Expr, Kind};

/// The calls that give other generators of the same ideal.
const BASES: &str = "groebner groebner_basis GroebnerBasis standard_basis";

const QUESTIONS: &str = "solve nonlinsolve solve_poly_system solve_triangulated solveset linsolve \
    roots variety primary_decomposition complete_primary_decomposition associated_primes \
    minimal_associated_primes minimal_primes absolute_primary_decomposition \
    equidimensional_decomposition_weak equidimensional_decomposition_radical \
    triangular_decomposition vector_space_dimension rational_solutions witness_set nid \
    numerical_irreducible_decomposition regeneration monodromy_solve \
    Solve NSolve SolveValues NSolveValues Reduce Roots NRoots";

/// The calls whose answer covers special values of the symbols that are no unknowns.
const EVERY_VALUE: &str = "GroebnerBasis Reduce";

/// The options that change how a question is worked on or its answer is shown, and not the ideal.
const TUNING: &str = "dict set check simplify rational manual force minimal quick warn cubics \
    quartics quintics order method algorithm ordering complete_reduction solution_dict \
    multiplicities to_poly_solve explicit_solutions start_system show_progress threading seed \
    compile tracker_options endgame_options only_non_zero prot proof MonomialOrder Method \
    WorkingPrecision Cubics Quartics VerifySolutions";

/// The sets in which solutions may be sought, beside the complex numbers.
const DOMAINS: &str = "Reals QQ RR AA RDF";

pub(super) fn is_question(name: &str) -> bool {
    lists(QUESTIONS, name) || lists(BASES, name)
}

/// Whether an order is one of those in which the variables are less than 1.
fn is_local_order(order: &Expr<'_>) -> bool {
    order.any(&mut |part| {
        matches!(part.kind, Kind::Name(name) | Kind::Text(name)
            if name.starts_with("neg") || lists("ilex igrlex igrevlex ls ds Ds", name))
    })
}

pub(super) struct Question<'a> {
    /// The name of the call.
    pub call: &'a str,
    pub at: usize,
    /// The name of the subject, if it has one.
    pub label: &'a str,
    pub subject: Outcome<Rc<Ideal>>,
}

impl<'a> Question<'a> {
    pub fn failed(call: &'a str, at: usize, fault: Fault) -> Self {
        Self { call, at, label: "", subject: Err(fault) }
    }
}

impl<'a> Interpreter<'_, 'a> {
    /// Keeps a question in place of any earlier one. Its answer is not computed.
    pub(super) fn ask(
        &mut self,
        call: &'a str,
        at: usize,
        receiver: Option<Object<'a>>,
        arguments: &[&Expr<'a>],
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Object<'a>> {
        let label = match receiver {
            Some(_) => self.owner(at),
            None => arguments.first().and_then(|first| first.name()).unwrap_or_default(),
        };
        let subject = self.subject_of(receiver, arguments, keywords).and_then(|subject| {
            let mut parameters = self.rings[subject.ring].field.parameters().iter();
            match parameters.find(|name| !self.machine.given.parameters.contains(name)) {
                Some(name) if lists(EVERY_VALUE, call) => refuse(format!(
                    "`{name}` is not among the unknowns, and `{call}` asks about every value of it: \
                     list it, or pass `--parameters` for general values"
                )),
                _ => Ok(subject),
            }
        });
        let subject = subject.map_err(|fault| fault.or_at(at));
        let answer = match &subject {
            Err(fault) if fault.is_fatal() => return Err(fault.clone()),
            Err(fault) => Object::Unknown(fault.clone()),
            Ok(ideal) if lists(BASES, call) => self.generators(&Object::Ideal(Rc::new(Ideal {
                is_listed: false,
                ..Ideal::clone(ideal)
            })))?,
            Ok(_) => {
                let message =
                    format!("the result of `{call}` is not computed while a script is read");
                Object::Unknown(Fault::from(Error::Unsupported(message)).or_at(at))
            }
        };
        self.question = Some(Question { call, at, label, subject });
        Ok(answer)
    }

    /// The name before the method at the byte `at`, if its owner is a name.
    fn owner(&self, at: usize) -> &'a str {
        match &self.tokens[..self.tokens.partition_point(|token| token.at < at)] {
            [.., owner, _] if self.globals.contains_key(owner.text) => owner.text,
            _ => "",
        }
    }

    fn subject_of(
        &mut self,
        receiver: Option<Object<'a>>,
        arguments: &[&Expr<'a>],
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Rc<Ideal>> {
        let (mut values, mut system, mut target): (Vec<_>, _, _) =
            (receiver.into_iter().collect(), Vec::new(), None);
        let mut modulus = None;
        let positional = arguments.iter().map(|argument| ("", *argument));
        for (keyword, value) in positional.chain(keywords.iter().copied()) {
            let domain =
                value.sides(".").map_or(value, |[_, name]| name).name().unwrap_or_default();
            let is_domain = lists(" domain ring", keyword) && !values.is_empty();
            match keyword {
                _ if is_domain && lists("Complexes CC CDF QQbar", domain) => {}
                _ if is_domain && lists(DOMAINS, domain) => {
                    self.machine.note(format!("the answer is not restricted to `{domain}`"));
                }
                "" if lists("Integers Rationals Primes", domain) => {
                    return Err(self.unsupported(domain).or_at(value.at));
                }
                "" => values.extend(self.eval_all([value])?),
                "variables" | "parameters" | "variable_ordering" => system.push((keyword, value)),
                "target_parameters" => target = Some(self.eval(value)?),
                "modulus" | "Modulus" => {
                    modulus = Some((self.eval(value)?.number()?.whole()?, value.at))
                }
                "order" | "ordering" if is_local_order(value) => {
                    return refuse_at(
                        value.at,
                        "a local order changes the ring, and is not supported here",
                    );
                }
                _ if lists(TUNING, keyword) => {}
                _ => return Err(self.unsupported(keyword).or_at(value.at)),
            }
        }
        let Some((equations, unknowns)) = values.split_first() else {
            return refuse("this call has no equations");
        };
        if matches!(self.language, Julia | Wolfram)
            && unknowns.len() > usize::from(self.language == Wolfram)
        {
            return refuse("this call is not supported with these further arguments");
        }
        let mut ideal = match (equations, self.language) {
            (Object::Ideal(ideal), _) if unknowns.is_empty() && system.is_empty() => ideal.clone(),
            (_, Julia) => self.system_of(&values, &system)?,
            (Object::Items(Shape::Matrix, ..), Sage) => {
                return refuse("a matrix is no system of equations");
            }
            _ => {
                let (generators, mut ring) = self.equations(equations)?;
                let unknowns = self.listed(&self.list(unknowns.to_vec())?)?;
                if ring == SYMBOLIC || !unknowns.is_empty() {
                    ring = self.ring_of(ring, &generators, unknowns, &[])?;
                }
                Rc::new(Ideal { generators, ring, is_listed: true, parameters: Vec::new() })
            }
        };
        if let Some((p, at)) = modulus {
            let ring = self.modulo(ideal.ring, p).map_err(|fault| fault.or_at(at))?;
            Rc::make_mut(&mut ideal).ring = ring;
        }
        match target {
            Some(values) if !ideal.parameters.is_empty() => self.specialize(&ideal, values),
            Some(_) => refuse("this system has no parameters"),
            None => Ok(ideal),
        }
    }

    /// The system with values for its parameters.
    fn specialize(&mut self, system: &Ideal, values: Object<'a>) -> Outcome<Rc<Ideal>> {
        let parameters = system.parameters.iter().map(|&x| self.variable(x, SYMBOLIC)).collect();
        let rule = self.list(vec![self.list(parameters)?, values])?;
        let free = Object::ideal(system.generators.clone(), SYMBOLIC, true);
        let image = self.substitute(&free, &[rule], true)?;
        let generators = self.equations(&image)?.0;
        Ok(Rc::new(Ideal { generators, parameters: Vec::new(), ..*system }))
    }

    /// The symbols of a list. Julia goes through a matrix by columns.
    fn listed(&self, variables: &Object<'a>) -> Outcome<Vec<usize>> {
        if self.language == Julia && variables.depth() > 1 {
            return variables.instead_of("a vector of variables");
        }
        self.leaves(variables)?.iter().map(Object::symbol).collect()
    }

    /// The ring of the unknowns or, if none are listed, of the symbols that occur, over the field
    /// of the equations' ring `own`. Any other symbol is a parameter.
    fn ring_of(
        &mut self,
        own: usize,
        equations: &[Poly],
        mut unknowns: Vec<usize>,
        parameters: &[usize],
    ) -> Outcome<usize> {
        let mut occurring = self.occurring(equations);
        self.check_polynomial_ring(own, "a list of unknowns")?;
        let mut field = self.rings[own].field.clone();
        occurring.retain(|x| {
            !parameters.contains(x)
                && (self.rings[own].symbols.contains(x)
                    || !field.constants().contains(&self.symbols[*x]))
        });
        if unknowns.is_empty() {
            unknowns = occurring;
            if self.sorts_by_name {
                unknowns.sort_by_cached_key(|&x| {
                    let (stem, mut indices) = stem_and_indices(&self.symbols[x]);
                    indices.reverse();
                    (stem, indices)
                });
            } else if self.has_free_symbols {
                unknowns.sort_by_cached_key(|&x| rank(&self.symbols[x]));
            }
            self.machine.has_inferred_ring = true;
        } else {
            let others =
                occurring.iter().filter(|x| !unknowns.contains(x)).map(|&x| &self.symbols[x]);
            let others = Vec::from_iter(
                others.filter(|name| !self.machine.given.parameters.contains(name)).cloned(),
            );
            field = self.with_free_parameters(&field, &others)?;
        }
        let ring = self.add_ring(unknowns, false)?;
        self.rings[ring].field = field;
        Ok(ring)
    }

    /// The field with symbols as parameters that the script has left without a value.
    pub(super) fn with_free_parameters(
        &mut self,
        field: &CoefficientField,
        names: &[String],
    ) -> Outcome<CoefficientField> {
        if names.is_empty() {
            return Ok(field.clone());
        }
        self.machine.note(format!(
            "what is no unknown and has no value is taken for a parameter: {}",
            names.join(", ")
        ));
        with_parameters(&self.machine.with_given(field, &self.symbols)?, names)
    }

    /// `System` of HomotopyContinuation.jl.
    pub(super) fn system(
        &mut self,
        values: &[Object<'a>],
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Object<'a>> {
        self.system_of(values, keywords).map(Object::Ideal)
    }

    fn system_of(
        &mut self,
        values: &[Object<'a>],
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Rc<Ideal>> {
        let (1..=3, Some(equations)) = (values.len(), values.first()) else {
            return refuse("a system takes equations, variables and parameters");
        };
        let mut lists = [values.get(1).cloned(), values.get(2).cloned()];
        for (keyword, value) in keywords {
            match *keyword {
                "variables" | "variable_ordering" => lists[0] = Some(self.eval(value)?),
                "parameters" => lists[1] = Some(self.eval(value)?),
                _ => {
                    return refuse_at(
                        value.at,
                        format!("the option `{keyword}` of a system is not supported"),
                    );
                }
            }
        }
        let [unknowns, parameters] =
            lists.map(|list| list.map_or(Ok(Vec::new()), |list| self.listed(&list)));
        let ((generators, mut ring), parameters) = (self.equations(equations)?, parameters?);
        if ring == SYMBOLIC {
            ring = self.ring_of(ring, &generators, unknowns?, &parameters)?;
            if parameters.is_empty() && generators.iter().all(Poly::is_homogeneous) {
                self.machine.note(
                    "the homogeneous system is read in affine space, not in projective space"
                        .into(),
                );
            }
        }
        Ok(Rc::new(Ideal { generators, ring, is_listed: true, parameters }))
    }
}
