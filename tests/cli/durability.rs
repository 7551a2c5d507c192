//! Whatever stops a run, the files that were there are whole.
#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::support::{Project, Run, SQUARE, eventually};

/// Writing past the first block of a file then fails, as it does on a full disk.
const FULL_DISK: &str = "trap '' XFSZ; ulimit -f 1";

#[test]
fn a_full_disk_keeps_the_earlier_file() {
    for name in ["out.png", "out.gif", "out.apng"] {
        let project = Project::with_spec(SQUARE);
        project.write(name, "old");
        let run = project.run_after(FULL_DISK, &format!("render spec.yaml -o {name} --scale 10"));
        run.exits(2).says(&format!("cannot write {name}"));
        assert_eq!(project.list("."), [name, "spec.yaml"]);
        assert_eq!(project.text(name), "old");
    }
}

#[test]
fn a_full_disk_keeps_the_goldens() {
    let project = Project::new();
    project.write("specs/a.yaml", "type: bar").write("golden/a.png", "old");
    project.run_after(FULL_DISK, "test --update --prune -f png").exits(2).says("cannot write");
    assert_eq!(project.list("golden"), ["a.png"]);
    assert_eq!(project.text("golden/a.png"), "old");
}

#[test]
fn a_full_disk_under_standard_output_is_an_error() {
    let project = Project::with_spec("type: chart");
    let run = project.run_after(&format!("{FULL_DISK}; exec > out.svg"), "render spec.yaml");
    run.exits(2).says("cannot write standard output");
}

#[test]
fn a_folder_that_cannot_be_written_stops_every_output() {
    let project = Project::with_spec(SQUARE);
    project.write("out.svg", "old").write("shut/out.svg", "old");
    let permit = |mode| fs::set_permissions(project.path("shut"), Permissions::from_mode(mode)).unwrap();
    permit(0o555);
    // Permissions do not bind the superuser, but nobody can write below a file.
    let is_binding = File::create(project.path("shut/probe")).is_err();
    let blocked = if is_binding { "shut/out.svg" } else { "shut/out.svg/below.svg" };
    let run = Run::of(project.command("render spec.yaml -o out.svg -o").arg(blocked));
    permit(0o755);
    run.exits(2).says(&format!("cannot write {blocked}"));
    assert_eq!([project.text("out.svg"), project.text("shut/out.svg")], ["old", "old"]);
}

#[test]
fn data_is_not_overwritten_under_any_name() {
    let (project, rows) = (Project::new(), "x,y\n1,2\n");
    project.write("specs/a.yaml", "{type: bar, data: {file: rows.csv}}").write("specs/rows.csv", rows);
    symlink("specs/rows.csv", project.path("link.svg")).unwrap();
    for command in ["render specs/a.yaml -o link.svg", "test --update --junit specs/rows.csv"] {
        project.run(command).exits(2).says("is an input");
        assert_eq!(project.text("specs/rows.csv"), rows);
    }
}

#[test]
fn a_kill_in_the_middle_of_a_film_keeps_the_earlier_file() {
    let project = Project::with_spec(&format!("{SQUARE}  - expect: '() => {{ for (;;); }}'\n"));
    project.write("out.gif", "old");
    let mut child = project.command("render spec.yaml -o out.gif --limit js-call=60s").spawn().unwrap();
    eventually(|| project.list(".").len() > 2);
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(project.text("out.gif"), "old");
}
