//! Subresultant chains, resultants and discriminants.
