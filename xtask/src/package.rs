//! The crates as a stranger gets them: through a git URL, by Cargo and by pip, and as packages.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::process::{cargo, output, root};
use crate::tidy::LAYERS;

/// Works on the last commit, in the system's temporary directory.
pub(crate) fn run() -> Result {
    let scratch = std::env::temp_dir().join(format!("rtd-check-package-{}", std::process::id()));
    fs::create_dir_all(&scratch)?;
    let result = check(&scratch);
    fs::remove_dir_all(&scratch)?;
    result
}

fn check(scratch: &Path) -> Result {
    let url = format!("file://{}", root().display());
    // One target directory and one profile, so that the dependencies are built once.
    let cargo = || {
        let mut command = cargo();
        command.current_dir(scratch).env("CARGO_TARGET_DIR", scratch.join("target")).arg("--quiet");
        command
    };
    for name in ["realroot", "sas"] {
        let project = scratch.join(format!("uses-{name}"));
        fs::create_dir_all(project.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n[dependencies]\n{name} = {{ git = {url:?} }}\n[workspace]\n"
        );
        fs::write(project.join("Cargo.toml"), manifest)?;
        fs::write(project.join("src/main.rs"), readme_example(name)?)?;
        output(cargo().current_dir(&project).args(["run", "--release"]))?;
        println!("{name} works alone, through git");
    }
    output(cargo().args(["install", "--locked", "--git", &url, "rtd-cli", "--root", "from-git"]))?;
    try_rtd(&scratch.join("from-git"))?;
    println!("cargo install --git gives a working rtd");

    try_python(scratch, &url)?;
    println!("pip install from a git URL gives a working module");

    output(Command::new("git").current_dir(scratch).args(["clone", "--quiet", &url, "clone"]))?;
    output(
        cargo()
            .current_dir(scratch.join("clone"))
            .args(["package", "--no-verify"])
            .args(LAYERS.iter().flat_map(|name| ["-p", name])),
    )?;
    let mut patches = String::from("[patch.crates-io]\n");
    let unpacked = |name: &str| format!("{name}-{}", env!("CARGO_PKG_VERSION"));
    for name in LAYERS {
        output(
            Command::new("tar")
                .current_dir(scratch)
                .args(["xf", &format!("target/package/{}.crate", unpacked(name))]),
        )?;
        patches += &format!("{name} = {{ path = {:?} }}\n", scratch.join(unpacked(name)));
    }
    // The packages refer to each other by registry names, which must lead to these copies.
    fs::write(scratch.join("patches.toml"), patches)?;
    output(cargo().args([
        "install",
        "--config",
        "patches.toml",
        "--path",
        &unpacked("rtd-cli"),
        "--root",
        "from-packages",
    ]))?;
    try_rtd(&scratch.join("from-packages"))?;
    println!("cargo package gives a working rtd");
    Ok(())
}

/// The first example of a crate's README, as a program.
fn readme_example(name: &str) -> Result<String> {
    let readme = fs::read_to_string(root().join(format!("crates/{name}/README.md")))?;
    let (code, _) = readme
        .split_once("```rust\n")
        .and_then(|(_, rest)| rest.split_once("```"))
        .ok_or("the README has no example")?;
    Ok(format!("fn main() -> Result<(), {name}::Error> {{\n{}}}\n", code.replace("\n# ", "\n")))
}

fn try_python(scratch: &Path, url: &str) -> Result {
    let in_scratch = |program: &Path| {
        let mut command = Command::new(program);
        command.current_dir(scratch).env("CARGO_TARGET_DIR", scratch.join("target"));
        command
    };
    output(in_scratch(Path::new("python3")).args(["-m", "venv", "env"]))?;
    let python = scratch.join("env/bin/python");
    let source = format!("git+{url}#subdirectory=crates/rtd-py");
    output(in_scratch(&python).args(["-m", "pip", "install", "--quiet", &source]))?;
    output(
        in_scratch(&python).args(["-m", "doctest"]).arg(root().join("crates/rtd-py/README.md")),
    )?;
    Ok(())
}

fn try_rtd(prefix: &Path) -> Result {
    let answer = output(Command::new(prefix.join("bin/rtd")).args([
        "solve",
        "-e",
        "vars: x > c > b > a; a*x^2 + b*x + c = 0",
    ]))?;
    if answer.contains("4 components") {
        Ok(())
    } else {
        Err(format!("the installed rtd answered:\n{answer}").into())
    }
}
