//! GCD, squarefree decomposition and factorisation of polynomials over the integers.
