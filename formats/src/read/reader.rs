//! From text or bytes to an [`Input`].

use noetherian_algebra_core::{Context, DependentSet, Error, Ideal as _, System};

use crate::read::argument::{argument, names, prime_field};
use crate::read::dialect::{self, Dialect, Source};
use crate::read::error::{Fault, Outcome, refuse};
use crate::read::eval::{Given, Machine, Role};
use crate::write::show;
use crate::{Input, ReadError, limits};

/// Reads a text in any of the supported forms.
pub fn read(text: &str) -> Result<Input, ReadError> {
    Reader::new().read(text)
}

/// Reads files, with what the user says beside them.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    subject: Option<String>,
    variables: Option<String>,
    prime: Option<String>,
    point: Option<String>,
    dependent: Option<String>,
    parameters: Option<String>,
    characteristic: Option<String>,
    is_for_all_components: bool,
    context: Context,
}

impl Reader {
    /// A reader that takes everything from the text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the subject by its name.
    #[must_use]
    pub fn with_subject(mut self, name: impl Into<String>) -> Self {
        self.subject = Some(name.into());
        self
    }

    /// Names the variables, in order, of a text that declares no ring: `x,y,t`.
    #[must_use]
    pub fn with_variables(mut self, names: impl Into<String>) -> Self {
        self.variables = Some(names.into());
        self
    }

    /// Replaces `P` by these generators, `x, y`, or by an expression in the names of the file.
    #[must_use]
    pub fn with_prime(mut self, generators: impl Into<String>) -> Self {
        self.prime = Some(generators.into());
        self
    }

    /// Replaces `p` by the point with these coordinates: `1, 0.5+2*ii`.
    #[must_use]
    pub fn with_point(mut self, coordinates: impl Into<String>) -> Self {
        self.point = Some(coordinates.into());
        self
    }

    /// States the dependent variables: `x,y`.
    #[must_use]
    pub fn with_dependent(mut self, names: impl Into<String>) -> Self {
        self.dependent = Some(names.into());
        self
    }

    /// Adds parameters to the field: `a,b`. A variable of the ring with such a name becomes one.
    ///
    /// ```
    /// let input = noetherian_formats::Reader::new().with_parameters("a").read("x^2 - y/a")?;
    /// assert_eq!(input.field().to_string(), "frac(QQ[a])");
    /// assert_eq!(input.variables().coordinates(), ["x", "y"]);
    /// # Ok::<(), noetherian_formats::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_parameters(mut self, names: impl Into<String>) -> Self {
        self.parameters = Some(names.into());
        self
    }

    /// Replaces the characteristic of the text by 0 or a prime: `32003`, `2^31 - 1`.
    #[must_use]
    pub fn with_characteristic(mut self, characteristic: impl Into<String>) -> Self {
        self.characteristic = Some(characteristic.into());
        self
    }

    /// A reader for a further file, with the parameters and the characteristic that were given for
    /// `input`.
    pub fn beside(input: &Input) -> Self {
        let Given { prime, parameters, .. } = &input.given;
        Self {
            parameters: Some(parameters.join(",")),
            characteristic: prime.as_ref().map(|field| field.characteristic().to_string()),
            ..Self::default()
        }
    }

    /// Leaves out the prime, the point and the dependent variables of the text, for a question
    /// about all components.
    #[must_use]
    pub fn for_all_components(mut self) -> Self {
        self.is_for_all_components = true;
        self
    }

    /// Sets the limits and the seed for what a script computes, such as `saturate`.
    #[must_use]
    pub fn with_context(mut self, context: Context) -> Self {
        self.context = context;
        self
    }

    /// Reads the bytes of a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
    pub fn read_bytes(&self, bytes: &[u8]) -> Result<Input, ReadError> {
        check_size(bytes.len())?;
        self.read(&dialect::decode(bytes)?)
    }

    /// Reads a text.
    pub fn read(&self, text: &str) -> Result<Input, ReadError> {
        check_size(text.len())?;
        if let Some(script) = show::script_in_json(text) {
            return self.read_script(&script);
        }
        self.read_script(text)
    }

    fn read_script(&self, text: &str) -> Result<Input, ReadError> {
        let (dialect, source) = dialect::recognize(dialect::before_end(text))?;
        let respelt = |text: &String| match dialect {
            Dialect::Singular => dialect::with_native_names(text),
            _ => text.clone(),
        };
        let prime = self.prime.as_ref().map(respelt);
        let prime = prime.as_deref().map(Source::new).transpose()?;
        let point = self.point.as_deref().map(Source::point).transpose()?;
        let parameters = self.parameters.as_ref().map(|text| names(&respelt(text))).transpose()?;
        let parameters = parameters.unwrap_or_default();
        if let Some(name) = parameters.iter().find(|name| !name.starts_with(char::is_alphabetic)) {
            return Err(Error::Invalid(format!("`{name:.40}` is no name for a parameter")).into());
        }
        if let Some(k) = (1..parameters.len().min(limits::VARIABLES))
            .find(|&k| parameters[..k].contains(&parameters[k]))
        {
            return Err(Error::Invalid(format!(
                "the parameter `{}` is listed twice",
                parameters[k]
            ))
            .into());
        }
        let words = [&prime, &point]
            .into_iter()
            .flatten()
            .flat_map(|text| text.split(|c: char| !c.is_alphabetic()));
        let given = Given {
            prime: self.characteristic.as_deref().map(prime_field).transpose()?,
            parameters,
            has_imaginary_unit: words.into_iter().any(|word| word == "ii"),
        };
        let names = self.variables.as_deref().map(names).transpose()?;
        let mut machine = Machine::new(dialect.syntax(), source.len(), &self.context);
        machine.given = given;
        let names = names
            .map(|names| machine.without_parameters(names))
            .transpose()
            .map_err(|fault| source.locate(fault))?;
        let input = match dialect {
            Dialect::Stored => dialect::stored(&source, &mut machine),
            _ => dialect
                .run(&source, names.clone(), &mut machine)
                .and_then(|()| self.gather(&source, &mut machine)),
        };
        let mut input = input.map_err(|fault| source.locate(fault))?;
        if names.is_some_and(|names| names != input.variables.coordinates()) {
            let message = "the input declares its own variables, and they are not the given ones";
            return Err(Error::Invalid(message.into()).into());
        }
        if dialect == Dialect::Stored {
            let has_several = input.components.as_ref().is_some_and(|all| all.len() != 1);
            let idle = [
                ("name of an ideal", self.subject.is_some()),
                ("prime", has_several && self.prime.is_some()),
                ("set of dependent variables", has_several && self.dependent.is_some()),
            ];
            for (what, _) in idle.iter().filter(|(_, is_idle)| *is_idle) {
                machine.note(format!("the given {what} has no effect on this stored result"));
            }
            if input.prime.is_some() && self.prime.is_some() {
                machine.note("the given prime replaces that of the stored result".into());
            }
        }
        if let Some(text) = &prime {
            input.prime = Some(argument(&mut machine, text, "the prime", Machine::prime_from)?);
        }
        if let Some(text) = &point {
            let point = argument(&mut machine, text, "the point", Machine::point_from)?;
            input.point = Ok(Some(point));
            input.is_local = false;
            if machine.has_inferred_ring {
                let order = input.variables.coordinates().join(", ");
                machine.note(format!("the coordinates are taken in the order {order}"));
            }
        }
        if let Some(text) = &self.dependent {
            let refused = |error: Error| Error::BadDependentSet(error.to_string());
            let indices = input.parse_variables(&respelt(text)).map_err(refused)?;
            input.dependent = Some(DependentSet::new(input.variables.len(), indices)?);
        }
        if machine.field().constants().len() > input.field().constants().len() {
            return Err(Error::Invalid(format!(
                "`ii` does not lie in the field {}",
                input.field()
            ))
            .into());
        }
        for f in machine.layout.assumed_nonzero() {
            if !input.assumed_nonzero.contains(&f) {
                input.assumed_nonzero.push(f);
            }
        }
        for name in idle_parameters(&input, &machine.given) {
            machine.note(format!("the parameter `{name}` does not occur in the subject"));
        }
        input.given = machine.given;
        input.notes = input.choice.take().into_iter().chain(machine.notes).collect();
        Ok(input)
    }

    /// Collects what the script has defined.
    fn gather(&self, source: &Source<'_>, machine: &mut Machine<'_>) -> Outcome<Input> {
        let (system, decimal_system) = machine.subject(self.subject.as_deref())?.unzip();
        if machine.variables().is_none() {
            return refuse(
                "no ideal or polynomial was found: the input is empty or has no variables",
            );
        }
        let mut input = Input::empty(machine.layout.variables.clone());
        if !self.is_for_all_components {
            self.gather_component(source, machine, &mut input)?;
        }
        (input.is_local, input.is_last_matrix) = (machine.is_local(), machine.took_last_matrix());
        let line_of = |at| {
            source
                .locate(Fault::from(Error::Invalid(String::new())).or_at(at))
                .place()
                .map_or(0, |place| place.line)
        };
        input.choice = machine.choice([self.prime.is_some(), self.point.is_some()], line_of);
        let operators = machine.operators();
        // A matrix that the operators do not fit only served to build the prime.
        let is_helper = |system: &System| {
            input.is_last_matrix
                && input.prime.is_some()
                && matches!(&operators, Ok(Some((list, rank))) if !list.is_empty() && *rank != system.rank())
        };
        let system = system.filter(|system| !is_helper(system));
        let operators = operators.and_then(|found| match (found, &system) {
            (Some((list, rank)), Some(system)) if rank != system.rank() && !list.is_empty() => {
                refuse(format!(
                    "the operators in L must have {} rows, like the subject",
                    system.rank()
                ))
            }
            (found, _) => Ok(found),
        });
        if let Ok(Some((_, rank))) = operators {
            input.rank = rank;
        }
        input.operators = operators
            .map(|found| found.map(|(list, _)| list))
            .map_err(|fault| source.locate(fault));
        input.rank = system.as_ref().map_or(input.rank, |system| system.rank());
        (input.system, input.decimal_system) = (system, decimal_system.flatten());
        Ok(input)
    }

    /// Collects what singles out a component or a point, unless the user has given it.
    fn gather_component(
        &self,
        source: &Source<'_>,
        machine: &mut Machine<'_>,
        input: &mut Input,
    ) -> Outcome<()> {
        if self.prime.is_none() {
            input.prime = machine.prime()?;
        }
        if self.point.is_none() {
            input.point = machine.point().map_err(|fault| source.locate(fault));
        }
        if self.dependent.is_none()
            && let Some(indices) = machine.asked_variables(Role::Dependent)?
        {
            input.dependent = Some(DependentSet::new(input.variables.len(), indices)?);
        }
        input.asks_standard_basis = machine.asks_standard_basis()?;
        let mut dual = || -> Outcome<()> {
            input.divisor = machine.asked_divisor()?;
            input.eliminated = machine.asked_variables(Role::Eliminated)?;
            input.degree = machine.asked_degree()?;
            Ok(())
        };
        input.unread_dual = dual().err().map(|fault| source.locate(fault));
        Ok(())
    }
}

/// The given parameters that occur neither in the subject nor in the field, and may be misspelt.
fn idle_parameters(input: &Input, given: &Given) -> Vec<String> {
    let Ok(subject) = input.exact_in_field() else { return Vec::new() };
    let relations = input.field().relations(subject.variables());
    let occurs =
        |i: usize| subject.generators().iter().chain(&relations).any(|f| f.degree_in(i) > 0);
    given
        .parameters
        .iter()
        .filter(|name| !input.variables.index(name).is_some_and(occurs))
        .cloned()
        .collect()
}

fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes > limits::FILE_BYTES {
        Err(Error::Limit(format!(
            "the size of the input passes the limit of {} MiB",
            limits::FILE_BYTES >> 20
        )))
    } else {
        Ok(())
    }
}
