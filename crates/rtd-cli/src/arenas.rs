//! The allocator's share of a limited address space.

/// The GNU allocator reserves 64 MB of address space for each thread, unless its environment says
/// otherwise. Where address space is limited, this starts the program again with an eighth of it
/// for that. If it cannot, it returns.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) fn limit_arenas() {
    use std::os::unix::process::CommandExt;
    const SETTING: &str = "MALLOC_ARENA_MAX";
    let Some(limit) =
        rtd_engine::Limits::address_space().filter(|_| std::env::var_os(SETTING).is_none())
    else {
        return;
    };
    // Under a loader or a debugger, the running program may not be this one.
    let program = std::env::current_exe().ok().filter(|program| program.ends_with("rtd"));
    if let Some(program) = program {
        let arenas = (limit / 8 / (64 << 20)).max(1).to_string();
        let _ = std::process::Command::new(program)
            .args(std::env::args_os().skip(1))
            .env(SETTING, arenas)
            .exec();
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn limit_arenas() {}
