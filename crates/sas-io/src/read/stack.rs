//! Room for the recursive readers.

use crate::Diagnostic;

/// The stack that one level of nesting may take, in an unoptimised build too.
const STACK_PER_LEVEL: usize = 26 << 10;
/// So many levels fit on any thread's stack.
const SHALLOW: usize = 16;

/// Runs a recursive reader on a stack that holds `depth` levels of nesting.
pub(super) fn on_deep_stack<T: Send>(
    depth: usize,
    read: impl FnOnce() -> Result<T, Diagnostic> + Send,
) -> Result<T, Diagnostic> {
    if depth <= SHALLOW {
        return read();
    }
    let thread = std::thread::Builder::new().stack_size((2 << 20) + depth * STACK_PER_LEVEL);
    std::thread::scope(|scope| match thread.spawn_scoped(scope, read) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Err(Diagnostic::general(format!("cannot start the reader: {error}"))),
    })
}
