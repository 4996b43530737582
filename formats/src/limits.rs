//! The limits on input. Each is far above real use, and input past one is refused at once.

/// The largest file, in bytes. Stored results reach tens of megabytes.
pub const FILE_BYTES: usize = 256 << 20;

/// The deepest nesting of brackets, calls and lists. It keeps recursion within a thread's stack.
pub const NESTING: usize = 100;

/// The most variables of a ring. A monomial takes four bytes for each.
pub const VARIABLES: usize = 1_000;

/// The highest exponent and total degree, far below the overflow of a 32-bit exponent.
pub const DEGREE: u32 = 1_000_000;

/// The most digits of one number. Converting it takes time quadratic in its length.
pub const DIGITS: usize = 100_000;

/// The steps that expanding a file may take, a few seconds' work. A step is one product or copy
/// of terms with small coefficients.
pub const EXPANSION: u64 = 20_000_000;

/// The further steps allowed for each byte of the file, so that written-out terms are always read.
pub const EXPANSION_PER_BYTE: u64 = 8;

/// The highest rank of the free module of a stored result, whose rows need not be written out.
pub const ROWS: usize = 100_000;

/// The highest degree of a minimal polynomial, which has to be proved irreducible.
pub const EXTENSION: u32 = 256;

/// The most algebraic numbers of a field.
pub const TOWER: usize = 16;

/// The most bits of the size of a finite field.
pub const FIELD_BITS: u64 = 1_024;

/// The longest text of differential equations that are written out, in bytes.
pub const EQUATION_BYTES: usize = 1 << 20;

/// The most names, numbers and operations in one such equation, with its definitions put in.
pub const EQUATION_NODES: usize = 100_000;
