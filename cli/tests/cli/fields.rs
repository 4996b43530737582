//! Computations over other fields than Q.
