//! What is asked of `solve`.

/// The route to the solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The associated primes over Q, and then their points. The coefficients must be exact.
    Exact,
    /// Homotopy continuation.
    Homotopy,
}

/// The choices for [`solve`](crate::solve). The default picks the method, and gives all solutions
/// in double precision.
#[derive(Clone, Debug)]
pub struct SolveOptions {
    pub(crate) method: Option<Method>,
    pub(crate) digits: Option<u32>,
    pub(crate) real: bool,
    pub(crate) operators: bool,
    pub(crate) path_limit: u64,
}

impl Default for SolveOptions {
    fn default() -> Self {
        let path_limit = Self::PATH_LIMIT;
        Self { method: None, digits: None, real: false, operators: false, path_limit }
    }
}

impl SolveOptions {
    /// The default limit on the number of paths, and on the number of points of an exact system.
    pub const PATH_LIMIT: u64 = 100_000;

    /// The most digits that can be asked for.
    pub const MOST_DIGITS: u32 = 10_000;

    /// The default choices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes this route, whatever the system.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Refines the points to this many significant digits.
    #[must_use]
    pub fn with_digits(self, digits: u32) -> Self {
        Self { digits: Some(digits), ..self }
    }

    /// Leaves out the roots and the embedded points that are not real.
    #[must_use]
    pub fn with_real(self, real: bool) -> Self {
        Self { real, ..self }
    }

    /// Adds the dual space of each root and the Noetherian operators of each component.
    #[must_use]
    pub fn with_operators(self, operators: bool) -> Self {
        Self { operators, ..self }
    }

    /// Refuses a system with more paths than this.
    #[must_use]
    pub fn with_path_limit(self, path_limit: u64) -> Self {
        Self { path_limit, ..self }
    }

    /// Whether operators are asked for.
    pub fn has_operators(&self) -> bool {
        self.operators
    }
}
