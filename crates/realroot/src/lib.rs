//! Exact real root isolation for polynomials and regular chains.
