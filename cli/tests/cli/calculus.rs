//! Operators applied to polynomials, colons by ideals, and operators from components.
