//! Triangular decomposition of semi-algebraic systems.
