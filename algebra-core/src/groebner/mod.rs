//! Gröbner bases of ideals and of submodules of a free module, over any field.
//!
//! ```
//! use noetherian_algebra_core::groebner::GroebnerBasis;
//! use noetherian_algebra_core::{Context, Rationals, Variables};
//!
//! let names = Variables::new(["x", "y"])?;
//! let basis = GroebnerBasis::rational(&names.parse_ideal("x^2 - y, x*y - 1")?, &Context::new())?;
//! assert_eq!(basis.initial().degree(), 3);
//! assert!(basis.normal_form(&Rationals, &names.parse_polynomial("y^3 - 1")?)?.is_zero());
//! # Ok::<(), noetherian_algebra_core::Error>(())
//! ```

mod basis;
mod covers;
mod f4;
mod functionals;
mod hilbert;
mod kernel;
mod kernels;
mod monomial_ideal;
mod order;
mod proof;
mod rational;
mod saturation;
mod torsion;

pub use basis::GroebnerBasis;
#[doc(hidden)]
pub use functionals::kernel_basis;
pub use hilbert::HilbertSeries;
pub use kernels::{annihilator, colon, intersect, preimage, quotient, syzygies};
pub use monomial_ideal::MonomialIdeal;
pub use order::MonomialOrder;
pub use saturation::{contract, denominators, eliminate, saturate};
pub use torsion::prove_torsion_free;
