//! Child processes, and the files for them.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use crate::Result;

/// The workspace's directory.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is in the workspace")
}

pub(crate) fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Builds `rtd` for release, and returns its path.
pub(crate) fn release_binary() -> Result<PathBuf> {
    let args =
        ["build", "--quiet", "--release", "--package", "rtd-cli", "--message-format", "json"];
    let messages = output(cargo().current_dir(root()).args(args))?;
    let executable = |line: &str| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    };
    Ok(messages.lines().rev().find_map(executable).ok_or("cargo built no program")?)
}

/// The paths from `top` of the files at any depth that are `wanted`, in order.
pub(crate) fn files_below(top: &Path, wanted: impl Fn(&str) -> bool) -> Result<Vec<String>> {
    let (mut found, mut folders) = (Vec::new(), vec![top.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(folder)? {
            let path = entry?.path();
            let name = path.strip_prefix(top)?.display().to_string();
            if path.is_dir() {
                folders.push(path);
            } else if wanted(&name) {
                found.push(name);
            }
        }
    }
    found.sort();
    if found.is_empty() { Err("no file matches".into()) } else { Ok(found) }
}

/// The standard output of a command that must succeed.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if output.status.success() {
        Ok(String::from_utf8(output.stdout)?)
    } else {
        Err(format!("{command:?} failed").into())
    }
}

/// What a command printed in a limited time.
pub(crate) struct Finished {
    pub(crate) text: String,
    pub(crate) time: Duration,
    pub(crate) timed_out: bool,
}

/// Runs `command` on `input`, and kills it after `limit`.
pub(crate) fn limited(
    command: &mut Command,
    input: &str,
    limit: Duration,
) -> std::io::Result<Finished> {
    let start = Instant::now();
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut stdin, mut stdout) =
        child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    let (closed, waiting) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        let reader = scope.spawn(move || {
            let mut bytes = Vec::new();
            let _ = stdout.read_to_end(&mut bytes);
            let _ = closed.send(());
            String::from_utf8_lossy(&bytes).into_owned()
        });
        let (timed_out, time) = (waiting.recv_timeout(limit).is_err(), start.elapsed());
        child.kill()?;
        child.wait()?;
        Ok(Finished { text: reader.join().unwrap_or_default(), time, timed_out })
    })
}
