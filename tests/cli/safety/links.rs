//! A link that came with the project cannot aim an output, a golden or a spec at another file.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use crate::support::{AssertExt, Project, SQUARE};

const OUTSIDE: &str = "is a link that leads outside the project";

/// A project with one spec and a link, named `link`, to `target`.
fn linked(link: &str, target: impl AsRef<Path>) -> Project {
    let project = Project::new();
    fs::create_dir_all(project.path(link).parent().unwrap()).unwrap();
    symlink(target, project.path(link)).unwrap();
    if link != "specs" {
        project.write("specs/sub/a.yaml", SQUARE);
    }
    project
}

#[test]
fn a_derived_output_cannot_lead_out_of_the_project() {
    let other = Project::new();
    other.write("kept", "kept");
    for (link, command) in [
        ("report/index.html", "test --report report"),
        ("report/sub/a.after.svg.actual.png", "test --report report"),
        ("out/sub/a.svg", "render specs --out-dir out"),
        ("out/sub/a.gif", "render specs --out-dir out -f gif"),
        ("shots/after.svg", "render specs/sub/a.yaml -o shots/{snapshot}.svg"),
    ] {
        for target in ["kept", "not-yet-made"] {
            linked(link, other.path(target)).run(command).code(2).says(&format!("{link} {OUTSIDE}"));
        }
    }
    linked("out/sub", other.path(".")).run("render specs --out-dir out").code(2).says(OUTSIDE);
    linked("report/sub", other.path(".")).run("test --report report").code(2).says(OUTSIDE);
    assert_eq!(other.list("."), ["kept"]);
    assert_eq!(other.text("kept"), "kept");
}

#[test]
fn a_link_cannot_lead_to_the_projects_secrets() {
    for (secret, reason) in [(".git/config", "leads into .git"), (".env", "leads to a hidden file")] {
        for (link, command) in [("report/index.html", "test --report report"), ("specs/b.yaml", "test")] {
            let project = linked(link, format!("../{secret}"));
            let run = project.write(secret, "token: 123").run(command).code(2).says(reason);
            assert!(!run.stderr_text().contains("token"));
            assert_eq!(project.text(secret), "token: 123");
        }
    }
}

#[test]
fn the_default_folders_cannot_lead_out_of_the_project() {
    let other = Project::new();
    other.write("private.svg", "private").write("private.yaml", "private: words");
    for link in ["golden", "specs"] {
        for command in ["test", "test -u --prune"] {
            let run = linked(link, other.path(".")).run(command).code(2).says(&format!("{link} {OUTSIDE}"));
            assert!(!format!("{}{}", run.stdout_text(), run.stderr_text()).contains("private"));
        }
    }
    assert_eq!(other.list("."), ["private.svg", "private.yaml"]);
}

#[test]
fn links_work_within_the_project_and_where_the_user_names_them() {
    let project = linked("out/sub/a.svg", "../../site/a.svg");
    project.run("render specs --out-dir out").success();
    assert!(project.text("site/a.svg").contains("<svg"));

    let other = Project::new();
    let project = linked("golden", other.path("."));
    project.run("test -u --golden golden").success();
    project.run("render specs --out-dir golden").success();
    assert_eq!(other.list("sub"), ["a.after.svg", "a.before.svg", "a.svg"]);
    other.write("b.yaml", "type: bar");
    linked("specs", other.path(".")).run("test -u specs --prune").success().says("1 updated");
}

#[test]
fn an_output_that_links_to_a_file_not_yet_made_stays_a_link() {
    let project = linked("latest.svg", "v2/chart.svg");
    project.run("render specs/sub/a.yaml -o latest.svg").success();
    assert!(project.path("latest.svg").is_symlink());
    assert!(project.text("v2/chart.svg").contains("<svg"));

    let project = linked("loop.svg", "missing/../loop.svg");
    project.run("render specs/sub/a.yaml -o loop.svg").code(2).says("levels of links");
    assert!(project.path("loop.svg").is_symlink());
}
