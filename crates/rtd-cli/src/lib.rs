//! The rtd command: exact real solving of polynomial systems.
