//! Times the kernels alone: `cargo bench -p rtd-benches [-- WORD]`. `cargo xtask bench-kernels`
//! adds the peers.

fn main() -> poly_core::Result<()> {
    let word =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for case in rtd_benches::cases() {
        let name = format!("{:?}: {}", case.operation, case.name);
        if name.contains(&word) {
            println!("{name:60} {:10.3?}", case.operation.time(&(case.input)()?)?.0);
        }
    }
    Ok(())
}
