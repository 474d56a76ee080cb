//! The rules of the workspace's layout.

use serde_json::Value;

use crate::Result;
use crate::process::{cargo, output, root};

/// A crate may depend only on those before it.
pub(crate) const LAYERS: [&str; 10] = [
    "poly-core",
    "poly-factor",
    "subres",
    "regchain",
    "realroot",
    "cadproj",
    "sas-logic",
    "sas",
    "sas-io",
    "rtd-cli",
];

pub(crate) fn run() -> Result {
    let metadata = output(cargo().current_dir(root()).args([
        "metadata",
        "--no-deps",
        "--format-version",
        "1",
    ]))?;
    let mut faults = upward_dependencies(&serde_json::from_str(&metadata)?);
    let missing = LAYERS
        .iter()
        .flat_map(|name| ["README.md", "LICENSE"].map(|file| format!("crates/{name}/{file}")))
        .filter(|path| !root().join(path).exists());
    faults.extend(missing.map(|path| format!("{path} is missing")));
    if !faults.is_empty() {
        return Err(faults.join("\n").into());
    }
    println!("tidy: {} crates in order", LAYERS.len());
    Ok(())
}

fn upward_dependencies(metadata: &Value) -> Vec<String> {
    let layer = |name: &Value| LAYERS.iter().position(|own| name == own);
    let mut faults = Vec::new();
    for package in metadata["packages"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|package| package["publish"].is_null())
    {
        let Some(own) = layer(&package["name"]) else {
            faults.push(format!("{} has no place in the order of the crates", package["name"]));
            continue;
        };
        let local = package["dependencies"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|dependency| dependency["path"].is_string());
        let upward =
            local.filter(|dependency| layer(&dependency["name"]).is_none_or(|other| other >= own));
        faults.extend(upward.map(|dependency| {
            format!("{} must not depend on {}", package["name"], dependency["name"])
        }));
    }
    faults
}

#[test]
fn an_upward_dependency_is_a_fault() {
    let package = |name, needs| serde_json::json!({"name": name, "dependencies": [{"name": needs, "path": "."}]});
    let metadata =
        serde_json::json!({"packages": [package("sas", "subres"), package("subres", "regchain")]});
    assert_eq!(upward_dependencies(&metadata), [r#""subres" must not depend on "regchain""#]);
}
