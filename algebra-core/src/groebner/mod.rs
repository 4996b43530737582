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
mod compute;
mod contraction;
mod covers;
mod f4;
mod fields;
mod functionals;
mod hilbert;
mod irredundant;
mod monomial_ideal;
mod order;
mod proof;
mod rational;
mod reduction;
mod saturation;
mod syzygy;
mod torsion;

pub use basis::GroebnerBasis;
pub use contraction::{
    contract, contract_lifted, contract_parameters, denominators, leading_factors, lift_basis,
    lift_saturation,
};
#[doc(hidden)]
pub use functionals::{dense_kernel_basis, kernel_basis};
pub use hilbert::HilbertSeries;
#[doc(hidden)]
pub use irredundant::irredundant;
pub use monomial_ideal::MonomialIdeal;
pub use order::MonomialOrder;
pub use saturation::{eliminate, saturate};
pub use syzygy::{annihilator, colon, intersect, preimage, quotient, syzygies};
pub use torsion::prove_torsion_free;
