//! What the readers accept. Past a limit, input is refused by the limit's name.

/// Bytes in a system or an SMT-LIB script.
pub const INPUT_BYTES: usize = 128 << 20;
/// Bytes in a saved answer.
pub const ANSWER_BYTES: usize = 2000 << 20;
/// Brackets within brackets, in a system or an SMT-LIB script.
pub const NESTING: usize = 10_000;
/// Brackets within brackets, in a saved answer.
pub const ANSWER_NESTING: usize = 1000;
/// Variables.
pub const VARIABLES: usize = 1000;
/// The degree in one variable.
pub const DEGREE: u32 = 50_000;
/// Decimal digits in a number.
pub const DIGITS: u64 = 1_000_000;
/// Words of memory that multiplying out may write, beyond 16 for each byte of the input.
pub const EXPANSION_WORDS: u64 = 8_000_000;
