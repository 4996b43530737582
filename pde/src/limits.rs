//! The limits on equations and on what is asked of them. Past one, the refusal comes at once.

/// The most coordinates, the most unknowns, and the most parameters of equations written out.
pub const NAMES: usize = 200;

/// The highest order of a derivative, power, and degree of polynomial solutions.
pub const DEGREE: u32 = 1_000;

/// The most exponentials in one right side. A sine or a cosine is two.
pub const FREQUENCIES: usize = 400;

/// The work of expanding the equations, in products of terms with short coefficients: about a second.
pub const EXPANSION: usize = 1_000_000;

/// The most terms, and the highest degree, of a constant that is divided by, and so factored.
pub const DIVISOR: usize = 100;

/// The most Taylor coefficients that are solved for, in polynomial or particular solutions.
pub const COEFFICIENTS: usize = 250_000;

/// The most conjugate frequencies that are written out one by one. More are left as a sum over the
/// solutions of their equations.
pub const CONJUGATES: usize = 200;
