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

/// The stack that one level of nesting may take, in an unoptimised build too.
const STACK_PER_LEVEL: usize = 26 << 10;
/// So many levels fit on any thread's stack.
const SHALLOW: usize = 16;

/// Runs a recursive reader on a stack that holds `depth` levels of nesting.
pub(crate) fn on_deep_stack<T: Send>(
    depth: usize,
    read: impl FnOnce() -> Result<T, crate::Diagnostic> + Send,
) -> Result<T, crate::Diagnostic> {
    if depth <= SHALLOW {
        return read();
    }
    let thread = std::thread::Builder::new().stack_size((2 << 20) + depth * STACK_PER_LEVEL);
    std::thread::scope(|scope| match thread.spawn_scoped(scope, read) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Err(crate::Diagnostic::general(format!("cannot start the reader: {error}"))),
    })
}
