//! Open projection and sample points of an open cylindrical decomposition.
