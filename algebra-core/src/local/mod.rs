//! Dual spaces at the origin, over any exact field.
//!
//! A functional on the power series in y is stored as the polynomial whose coefficient at a
//! monomial is the functional's value on that monomial. So `y^a` stands for the divided power
//! `dy^a / a!`, and multiplying the argument by a variable divides the monomials by it.

mod border;
mod divisors;
mod functional;
mod integration;
mod table;

#[doc(hidden)]
pub use divisors::Divisors;
pub use functional::{contract, echelon_basis, from_symbol, lowest_echelon_basis, pair, to_symbol};
pub use integration::{Integration, multiplicity_bound};
pub use table::MonomialTable;
