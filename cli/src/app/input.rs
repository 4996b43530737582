//! The options that say what to compute with, and the reading of files.

use std::fs::File;
use std::io::{self, Read as _};
use std::path::{Path, PathBuf};

use noetherian_algebra_core::Point;
use noetherian_formats::{EquationReader, ReadError, Reader, limits};
use noetherian_pde::Equations;

use super::{Failure, Session, batch, watch};
use crate::{Error, Input};

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputArgs {
    /// The input: Macaulay2, Singular, msolve, PHCpack, a list of polynomials or a JSON result;
    /// `-` for standard input. Several files get a line of JSON each
    #[arg(value_name = "FILE", help_heading = None)]
    file: Vec<PathBuf>,
    /// The input itself, in place of FILE
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    expression: Option<String>,
    /// The ideal or module with this name [default: the one the script asks about, or its last]
    #[arg(long, value_name = "NAME")]
    ideal: Option<String>,
    /// The variables in order, for an input that declares no ring
    #[arg(long, value_name = "NAMES")]
    variables: Option<String>,
    /// Names that are parameters: the answer holds for general values of them
    #[arg(long, value_name = "NAMES")]
    parameters: Option<String>,
    /// Compute modulo this prime, or over Q for 0, whatever the input declares
    #[arg(long, value_name = "PRIME")]
    characteristic: Option<String>,
    /// Generators of the prime, in place of P
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    prime: Option<String>,
    /// The variables to differentiate in
    #[arg(long, value_name = "NAMES")]
    dependent: Option<String>,
    /// The coordinates of the point, in place of p
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true)]
    point: Option<String>,
}

impl InputArgs {
    /// The files among the arguments of a command.
    pub fn files(arguments: &clap::ArgMatches) -> Vec<PathBuf> {
        arguments.try_get_many("file").ok().flatten().into_iter().flatten().cloned().collect()
    }

    /// Reads the input, and prints the reader's notes.
    pub fn read(&self, session: &Session) -> Result<Input, Failure> {
        self.read_by(Reader::new(), session)
    }

    /// As [`read`](Self::read), for a command that has no use for the options with these names.
    pub fn read_without(&self, idle: &[&str], session: &Session) -> Result<Input, Failure> {
        self.note_idle(idle, "in this command");
        let input = self.read(session)?;
        let has_float_point = matches!(input.point(), Ok(Some(Point::Approximate(_))));
        if idle.contains(&"point") || input.exact_in_field().is_ok() && !has_float_point {
            session.note_idle_tolerance();
        }
        Ok(input)
    }

    /// Tells the user that the options with these names have no effect, if they were given.
    pub fn note_idle(&self, idle: &[&str], place: &str) {
        let given = self.component_options().into_iter().chain([("ideal", &self.ideal)]);
        for (name, _) in given.filter(|(name, text)| text.is_some() && idle.contains(name)) {
            note(&format!("`--{name}` has no effect {place}"));
        }
    }

    fn component_options(&self) -> [(&str, &Option<String>); 3] {
        [("prime", &self.prime), ("dependent", &self.dependent), ("point", &self.point)]
    }

    fn read_by(&self, reader: Reader, session: &Session) -> Result<Input, Failure> {
        let reader = self.configured(reader, session);
        let input = self.with_bytes(session, |bytes| reader.read_bytes(bytes))?;
        input.notes().iter().for_each(|text| note(text));
        Ok(input)
    }

    fn configured(&self, reader: Reader, session: &Session) -> Reader {
        type Setter = fn(Reader, String) -> Reader;
        let given: [(&Option<String>, Setter); 7] = [
            (&self.ideal, Reader::with_subject),
            (&self.variables, Reader::with_variables),
            (&self.parameters, Reader::with_parameters),
            (&self.characteristic, Reader::with_characteristic),
            (&self.prime, Reader::with_prime),
            (&self.dependent, Reader::with_dependent),
            (&self.point, Reader::with_point),
        ];
        let mut reader = reader.with_context(session.context.clone());
        for (text, set) in given {
            if let Some(text) = text {
                reader = set(reader, text.clone());
            }
        }
        reader
    }

    /// What `read` makes of the file, or of the text of `-e`.
    fn with_bytes<T>(
        &self,
        session: &Session,
        read: impl FnOnce(&[u8]) -> Result<T, ReadError>,
    ) -> Result<T, Failure> {
        let usage = |message: &str| Err(Error::Invalid(message.into()).into());
        match (session.file.as_ref().or(self.file.first()), &self.expression) {
            (Some(path), None) => read(&bytes(path)?).map_err(|e| Failure::from(e).in_file(path)),
            (None, Some(text)) => Ok(read(text.as_bytes())?),
            (None, None) => usage("no input: give a FILE, `-` or `-e TEXT`"),
            (Some(_), Some(_)) => usage("give either a FILE or `-e TEXT`, not both"),
        }
    }

    /// Reads differential equations, which may be written as an ideal or a matrix.
    pub fn read_equations(
        &self,
        reader: EquationReader,
        session: &Session,
    ) -> Result<Equations, Failure> {
        session.note_idle_tolerance();
        self.refuse_component_options()?;
        let reader = (reader.with_context(session.context.clone()))
            .with_coordinates(self.variables.clone().unwrap_or_default())
            .with_parameters(self.parameters.clone().unwrap_or_default());
        self.with_bytes(session, |bytes| {
            let Some(equations) = reader.read_bytes(bytes)? else {
                let reader = self.configured(Reader::new().for_all_components(), session);
                let input = reader.read_bytes(bytes)?;
                input.notes().iter().for_each(|text| note(text));
                return Ok(crate::equations_of(&input, &session.options())?);
            };
            if self.characteristic.as_ref().is_some_and(|p| p.trim() != "0") {
                let message = "differential equations need coefficients of characteristic 0";
                return Err(Error::Unsupported(message.into()).into());
            }
            self.note_idle(&["ideal"], "on equations that are written out");
            equations.notes().iter().for_each(|text| note(text));
            Ok(equations)
        })
    }

    /// Reads the input of a command that looks at all components, and so has no use for the options
    /// that pick one.
    pub fn read_subject(&self, session: &Session) -> Result<Input, Failure> {
        session.note_idle_tolerance();
        self.read_system(session)
    }

    /// The same for a command that takes floating-point coefficients too.
    pub fn read_system(&self, session: &Session) -> Result<Input, Failure> {
        self.refuse_component_options()?;
        self.read_by(Reader::new().for_all_components(), session)
    }

    fn refuse_component_options(&self) -> Result<(), Failure> {
        if let Some((name, _)) = self.component_options().iter().find(|(_, text)| text.is_some()) {
            let message =
                format!("`--{name}` has no meaning here: this command takes all components");
            return Err(Error::Invalid(message).into());
        }
        Ok(())
    }

    /// The positional argument after FILE, which stands in the place of FILE when `-e` is used.
    pub fn second_argument(&mut self, second: Option<String>) -> Option<String> {
        second.or_else(|| {
            let first = self.file.pop_if(|_| self.expression.is_some())?;
            Some(first.to_string_lossy().into_owned())
        })
    }
}

/// Tells the user something on standard error.
pub(crate) fn note(text: &str) {
    if super::host::keep_note(text) {
        return;
    }
    let file = batch::FILE.with_borrow(|file| file.as_ref().map(|name| format!("{name}: ")));
    watch::say(&format!("note: {}{text}\n", file.unwrap_or_default()));
}

impl Session {
    /// Tells the user that `--tolerance` was given for an exact computation.
    pub fn note_idle_tolerance(&self) {
        if self.context.tolerance().is_some() {
            note("`--tolerance` has no effect on an exact computation");
        }
    }

    /// Reads a further file, such as a stored result, which must be about the same ring as `input`.
    pub fn read_beside(&self, input: &Input, path: &Path) -> Result<Input, Failure> {
        let other = read_with(&Reader::beside(input).with_context(self.context.clone()), path)?;
        if other.variables() == input.variables() && other.rank() <= input.rank() {
            return Ok(other);
        }
        let (path, names) = (path.display(), input.variables().coordinates().join(", "));
        if other.field() != input.field() {
            let (theirs, ours) = (other.field(), input.field());
            return Err(Error::Invalid(format!(
                "`{path}` is over the field {theirs}, but the input is over {ours}"
            ))
            .into());
        }
        let rank = input.rank();
        Err(Error::Invalid(format!(
            "`{path}` must have the variables {names}, in that order, and rank {rank}"
        ))
        .into())
    }
}

fn read_with(reader: &Reader, path: &Path) -> Result<Input, Failure> {
    reader.read_bytes(&bytes(path)?).map_err(|error| Failure::from(error).in_file(path))
}

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    if let Some(bytes) = super::host::file(path) {
        return Ok(bytes);
    }
    let (most, mut bytes) = (limits::FILE_BYTES as u64, Vec::new());
    let mut read = || {
        if path == Path::new("-") {
            return io::stdin().take(most + 1).read_to_end(&mut bytes).map(|size| size as u64);
        }
        let file = File::open(path)?;
        match file.metadata()?.len() {
            size if size > most => return Ok(size),
            size => bytes.reserve(size as usize + 1),
        }
        file.take(most + 1).read_to_end(&mut bytes).map(|size| size as u64)
    };
    match read() {
        Ok(size) if size <= most => Ok(bytes),
        Ok(_) => Err(Error::Limit(format!(
            "the size of the input passes the limit of {} MiB",
            most >> 20
        ))),
        Err(error) => {
            let is_formula = path.to_string_lossy().contains(['^', '*', ',', '=']);
            let hint = if is_formula { "; put `-e` before polynomials" } else { "" };
            Err(Error::Invalid(format!("cannot read `{}`: {error}{hint}", path.display())))
        }
    }
}
