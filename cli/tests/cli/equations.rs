//! Differential equations, through the command and the library.
