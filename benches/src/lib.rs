//! Kernel benchmarks and the table systems.
