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
    for command in ["", "plot", "render", "preview", "test", "check", "trace", "inspect", "init"] {
        project.run(&format!("{command} --help")).success().says("Examples:");
    }
    project.run("--version").success().says(env!("CARGO_PKG_VERSION"));
    project.run("").code(2).says("Usage:");
    project.run("rendr").code(2).says("render");
}

#[test]
fn the_man_page_covers_every_subcommand() {
    let project = Project::new();
    let (help, page) = (project.run("--help").stdout_text(), project.run("man").success().stdout_text());
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<&str> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"render"));
    for name in names.into_iter().filter(|name| *name != "help") {
        assert!(page.contains(&format!(".SH \"CHARTGEN {}\"", name.to_uppercase())), "{name}");
    }
    // A subcommand's flag and a global one are each described once.
    for description in ["How many pixels may differ", "Treat warnings as errors"] {
        assert_eq!(page.matches(description).count(), 1, "{description}");
    }
}
