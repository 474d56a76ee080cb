//! Regular chains and triangular decomposition of polynomial systems.
