//! `--help`, `--version`, `chartgen schema` and `chartgen completions`.

use serde_json::Value;

use crate::support::{AssertExt, Project};

#[test]
fn the_schema_is_json() {
    let schema: Value = serde_json::from_str(&Project::new().run("schema").success().stdout_text()).unwrap();
    assert!(schema["$schema"].is_string());
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        Project::new().run(&format!("completions {shell}")).success().says("max-diff-pixels");
    }
}

#[test]
fn help_has_examples() {
    let project = Project::new();
    for command in ["", "plot", "render", "test", "check", "trace", "inspect", "init"] {
        project.run(&format!("{command} --help")).success().says("Examples:");
    }
    project.run("--version").success().says(env!("CARGO_PKG_VERSION"));
    project.run("").code(2).says("Usage:");
    project.run("rendr").code(2).says("render");
}
