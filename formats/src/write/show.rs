//! An input as it was understood, in the native form.

use noetherian_algebra_core::tower::Tower;
use noetherian_algebra_core::{
    Decimal, DiffOp, Error, Field as _, Ideal, Point, Polynomial, Result, Ring as _, Submodule,
    System, Variables,
};
use serde::Deserialize;

use super::entry::{Kind, Scalar};
use super::macaulay2::has_coordinates;
use super::symbols::Symbols;
use super::{Entry, Report, digits, field};
use crate::Input;
use crate::names::named_over;

/// The native form inside the JSON that [`Input::show`] writes.
pub(crate) fn script_in_json(text: &str) -> Option<String> {
    #[derive(Deserialize)]
    struct Shown {
        version: u64,
        script: String,
    }
    let is_shown = text.trim_start().starts_with('{') && text.contains("\"script\"");
    let shown: Shown = is_shown.then(|| serde_json::from_str(text).ok())??;
    matches!(shown.version, 1 | 2).then_some(shown.script)
}

impl Input {
    /// The input as it was understood. As text and for Macaulay2 it is a script in the native
    /// form, which the JSON holds too; reading any of the three gives the same question.
    ///
    /// A stored result with several components, or a point of the Hilbert scheme, has no native form.
    ///
    /// ```
    /// let input = noetherian_formats::read("x^2, y*(y - 1)")?;
    /// assert_eq!(input.show()?.to_string(), "R = QQ[x, y]\nI = ideal(x^2, y^2-y)\n");
    /// # Ok::<(), noetherian_algebra_core::Error>(())
    /// ```
    pub fn show(&self) -> Result<Report> {
        if self.hilbert_point.is_some()
            || self.components.as_ref().is_some_and(|all| all.len() != 1)
        {
            return Err(Error::Unsupported(
                "this stored result has no native form: `ideal` rebuilds its ideal".into(),
            ));
        }
        // Names that the native form cannot have are changed as they are for Macaulay2.
        let operators = self
            .operators()
            .or_else(|error| self.system_in_field().map(|_| None).or(Err(error)))?;
        let needs =
            |name: &str| name == "P" && self.prime.is_some() || name == "L" && operators.is_some();
        let primed = self.variables.names().iter().map(|name| match name.split('_').next() {
            Some(stem) if needs(stem) => name.replacen(stem, &format!("{stem}v"), 1),
            _ => name.clone(),
        });
        let primed =
            Variables::new(primed).unwrap_or_else(|_| Variables::numbered(self.variables.len()));
        let is_native = are_native(&primed);
        let primed = named_over(self.field(), primed.names())?;
        let safe = Symbols::new(&primed).variables(&primed);
        let script = |names| Script { input: self, names, operators };
        let text = script(if is_native { &primed } else { &safe }).write(false)?;
        let generators = self.system.as_ref().map(|system| match system.exact() {
            Some(module) => Ok::<_, Error>(Entry::from(module)),
            None => Ok(float_generators(&system.to_complex()?)),
        });
        let mut report = Report::new(&self.variables, self.rank)
            .with("rank", self.rank)
            .with(
                "ring",
                Entry::from(Kind::Variables((0..self.variables.coordinates().len()).collect()))
                    .not_in_json(),
            )
            .with("exact", self.system.as_ref().is_none_or(|system| system.exact().is_some()))
            .with("local", self.is_local.then_some(true))
            .with("generators", generators.transpose()?)
            .with("prime", self.prime())
            .with("point", self.point()?)
            .with("dependent", self.dependent_set())
            .with("degree", self.degree()?)
            .with("eliminated", self.eliminated.clone().map(Kind::Variables))
            .with("operators", operators.map(<[DiffOp]>::to_vec))
            .with(
                "nonzero",
                (!self.assumed_nonzero.is_empty()).then(|| self.assumed_nonzero.clone()),
            )
            .with("script", Entry::from(text.as_str()).only_in_json());
        (report.script, report.text) = (Some(script(&safe).write(true)?), Some(text));
        Ok(report)
    }
}

fn float_generators(module: &Submodule<noetherian_algebra_core::Complex>) -> Entry {
    let column = |f: &Polynomial<_>| match module.rank() {
        1 => Entry::from(f.clone()),
        rank => Vec::from_iter((0..rank).map(|row| f.entry(row))).into(),
    };
    Vec::from_iter(module.generators().iter().map(column)).into()
}

/// Whether a ring with these variables is read back as it is written.
fn are_native(variables: &Variables) -> bool {
    let names = variables.names();
    let squares = Vec::from_iter(names.iter().map(|name| format!("{name}^2")));
    let text = format!("R' = QQ[{}]\nI' = ideal({})", names.join(", "), squares.join(", "));
    let reserved = [
        "ideal",
        "matrix",
        "image",
        "transpose",
        "point",
        "ii",
        "QQ",
        "CC",
        "ZZ",
        "frac",
        "toField",
    ];
    !names.iter().any(|name| reserved.contains(&name.as_str()))
        && crate::read(&text).is_ok_and(|input| input.variables == *variables)
}

struct Script<'i> {
    input: &'i Input,
    names: &'i Variables,
    operators: Option<&'i [DiffOp]>,
}

impl Script<'_> {
    /// This name, with as many primes as keep it apart from the variables.
    fn free(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.names.names().iter().any(|taken| taken.split('_').next() == Some(&name)) {
            name.push('\'');
        }
        name
    }

    fn submodule<E: Clone>(
        &self,
        module: &Submodule<E>,
        text: impl Fn(&Polynomial<E>) -> String,
    ) -> String {
        let (ring, rank, zero) = (self.free("R"), module.rank(), [Polynomial::zero()]);
        let generators = if module.generators().is_empty() { &zero } else { module.generators() };
        let row = |row| Vec::from_iter(generators.iter().map(|f| text(&f.entry(row)))).join(", ");
        let rows = Vec::from_iter((0..rank).map(row)).join("}, {");
        let has_variables = has_coordinates(generators, self.names);
        match (rank, has_variables) {
            (1, true) => format!("ideal({rows})"),
            (1, false) => format!("ideal matrix({ring}, {{{{{rows}}}}})"),
            (_, true) => format!("image matrix{{{{{rows}}}}}"),
            (_, false) => format!("image matrix({ring}, {{{{{rows}}}}})"),
        }
    }

    fn exact(&self, module: &Submodule) -> String {
        self.submodule(module, |f| self.names.polynomial(f))
    }

    fn system(
        &self,
        system: &System,
        decimals: impl Fn() -> Result<Submodule<Decimal>>,
    ) -> Result<String> {
        Ok(match system.exact() {
            Some(module) => self.exact(module),
            None => self.submodule(&decimals()?, |f| digits::polynomial(f, self.names)),
        })
    }

    /// CC makes the point floating point too, so beside an exact point decimals stand in QQ.
    fn field(&self) -> Result<String> {
        if self.input.system.as_ref().is_none_or(|system| system.exact().is_some()) {
            return Ok(field::in_macaulay2(self.names, |names| names.join(", ")));
        }
        let subject = self.input.decimal_system()?;
        let mut terms = subject.generators().iter().flat_map(Polynomial::terms);
        let has_exact_point = self.input.point()?.is_some_and(|point| point.exact().is_some());
        Ok(if has_exact_point && terms.any(|(_, c)| digits::looks_inexact(c)) {
            "QQ".into()
        } else {
            "CC".into()
        })
    }

    /// A coordinate with no algebraic number in its denominator. Macaulay2 takes one for a variable
    /// of the ring that the field is a quotient of, and cannot divide by it.
    fn rationalized(&self, (above, below): &(Polynomial, Polynomial)) -> Result<String> {
        let (tower, names) =
            (Tower::new(self.input.field())?, Variables::new(self.names.field().constants())?);
        let quotient = tower.mul(&tower.element(above)?, &tower.inverse(&tower.element(below)?)?);
        let [above, below] =
            [quotient.numerator(), quotient.denominator()].map(|f| names.polynomial(f));
        Ok(if below == "1" { above } else { format!("1/({below})*({above})") })
    }

    fn point(&self, field: &str, is_for_macaulay2: bool) -> Result<Option<String>> {
        let Some((point, decimals)) = self.input.point()?.zip(self.input.decimal_point()?) else {
            return Ok(None);
        };
        if let Point::InField(all) = point {
            let is_algebraic = is_for_macaulay2 && self.input.field().algebraic().len() > 0;
            let text = |fraction @ (above, below): &(Polynomial, Polynomial)| {
                if is_algebraic && !below.is_constant() {
                    return self.rationalized(fraction);
                }
                Ok(Scalar::Fraction(above.clone(), below.clone()).text(self.names))
            };
            let list = all.iter().map(text).collect::<Result<Vec<_>>>()?.join(", ");
            // The points of Macaulay2 hold complex numbers only.
            return Ok(Some(if is_for_macaulay2 {
                format!("{{{list}}}")
            } else {
                format!("point{{{{{list}}}}}")
            }));
        }
        let mut coordinates = Vec::from_iter(decimals.iter().map(digits::number));
        if point.exact().is_none()
            && field == "QQ"
            && !decimals.iter().any(digits::looks_inexact)
            && let Some(first) = coordinates.first_mut()
        {
            first.push_str(".0");
        }
        Ok(Some(format!("point{{{{{}}}}}", coordinates.join(", "))))
    }

    fn write(&self, is_for_macaulay2: bool) -> Result<String> {
        let Self { input, names, operators } = self;
        let [ring, subject, point] =
            ["R", if input.rank == 1 { "I" } else { "M" }, "p"].map(|name| self.free(name));
        let mut lines = Vec::new();
        for (old, new) in
            input.variables.names().iter().zip(names.names()).filter(|(old, new)| old != new)
        {
            lines.push(format!("-- {new} stands for the variable {}", old.escape_debug()));
        }
        if is_for_macaulay2 {
            lines.push("needsPackage \"NoetherianOperators\"".into());
        }
        let (mut field, list) = (self.field()?, names.coordinates().join(", "));
        if !input.assumed_nonzero.is_empty() {
            let all = Vec::from_iter(input.assumed_nonzero.iter().map(|f| names.polynomial(f)));
            lines.push(format!("-- assumed nonzero: {}", all.join(", ")));
        }
        if input.is_local && !input.field().is_rationals() {
            lines.push(format!("{} = {field}", self.free("kk")));
            field = self.free("kk");
        }
        lines.push(if input.is_local {
            format!("{ring} = {field}{{{list}}}")
        } else {
            format!("{ring} = {field}[{list}]")
        });
        if let Some(system) = &input.system {
            lines.push(format!("{subject} = {}", self.system(system, || input.decimal_system())?));
        }
        lines.extend(input.prime().map(|prime| format!("P = {}", self.exact(prime))));
        lines.extend(self.point(&field, is_for_macaulay2)?.map(|at| format!("{point} = {at}")));
        if let Some(operators) = operators {
            lines.extend(
                is_for_macaulay2.then(|| format!("{} = diffOpRing {ring}", self.free("S"))),
            );
            if input.field().characteristic() > 0 {
                lines.push(format!("-- divided powers: {}", field::DIVIDED_POWERS));
            }
            let texts = operators.iter().map(|operator| names.operator(operator, input.rank));
            lines.push(format!("L = {{{}}}", Vec::from_iter(texts).join(", ")));
        }
        lines.extend(self.question(&subject, &point)?);
        Ok(lines.join("\n") + "\n")
    }

    /// The call that states the parts of the question that have no name of their own.
    fn question(&self, subject: &str, point: &str) -> Result<Option<String>> {
        let input = self.input;
        let mut options = String::new();
        if let Some(set) = input.dependent_set() {
            let names = set.dependent().iter().map(|&i| self.names.names()[i].as_str());
            options += &format!(", DependentSet => {{{}}}", Vec::from_iter(names).join(", "));
        }
        let indices = input
            .eliminated()
            .map(|all| Vec::from_iter(all.iter().map(usize::to_string)).join(", "));
        let indices = indices.map_or(String::new(), |indices| format!("{{{indices}}}, "));
        Ok(Some(match (input.degree()?, &input.divisor) {
            (degree, Some(divisor)) => {
                let divisor = self.system(divisor, || divisor.to_decimals())?;
                let colon =
                    format!("colon(zeroDimensionalDual({point}, {subject}{options}), {divisor})");
                degree
                    .map_or(colon.clone(), |degree| format!("truncate({colon}, {indices}{degree})"))
            }
            (Some(degree), _) if indices.is_empty() => {
                format!("truncatedDual({point}, {subject}, {degree}{options})")
            }
            (Some(degree), _) => {
                format!("eliminatingDual({point}, {subject}, {indices}{degree}{options})")
            }
            _ if input.asks_standard_basis => {
                format!("gCorners({point}, {subject}, StandardBasis => true{options})")
            }
            _ if options.is_empty() => return Ok(None),
            _ if input.system.is_none() => {
                format!("getIdealFromNoetherianOperators(L, P{options})")
            }
            _ if input.prime.is_some() => format!("noetherianOperators({subject}, P{options})"),
            _ => format!("noetherianOperators({subject}{options})"),
        }))
    }
}
