//! A run that fails or is stopped leaves the earlier files whole.

use crate::support::{AssertExt, Project, SQUARE};

#[test]
fn a_failure_late_in_the_script_touches_no_output() {
    let project = Project::with_spec(&format!("{SQUARE}  - expect: {{text: green}}\n"));
    project.write("out.gif", "old");
    project.run("render spec.yaml -o out.gif -o shots/{snapshot}.svg -o frames/{frame}.png").code(1).says("green");
    assert_eq!(project.list("."), ["out.gif", "spec.yaml"]);
    assert_eq!(project.text("out.gif"), "old");
}

#[test]
fn one_bad_path_stops_every_output() {
    let project = Project::with_spec(SQUARE);
    project.write("folder.svg/keep", "");
    project.run("render spec.yaml -o out.png -o folder.svg").code(2).says("folder.svg: it is a folder");
    project.run("render spec.yaml -o out.png -o spec.yaml/out.svg").code(2).says("cannot write");
    assert_eq!(project.list("."), ["folder.svg", "spec.yaml"]);
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, File, Permissions};
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use crate::support::{AssertExt, Project, SQUARE, eventually};

    /// Shell commands after which writing past the first block of a file fails, as it does on a full disk.
    const FULL_DISK: &str = "trap '' XFSZ; ulimit -f 1";

    #[test]
    fn a_full_disk_keeps_the_earlier_file() {
        for name in ["out.png", "out.gif", "out.apng"] {
            let project = Project::with_spec(SQUARE);
            project.write(name, "old");
            let run = project.run_after(FULL_DISK, &format!("render spec.yaml -o {name} --scale 10"));
            run.code(2).says(&format!("cannot write {name}"));
            assert_eq!(project.list("."), [name, "spec.yaml"]);
            assert_eq!(project.text(name), "old");
        }
    }

    #[test]
    fn a_full_disk_keeps_the_goldens() {
        let project = Project::new();
        project.write("specs/a.yaml", "type: bar").write("golden/a.png", "old");
        project.run_after(FULL_DISK, "test --update --prune -f png").code(2).says("cannot write");
        assert_eq!(project.list("golden"), ["a.png"]);
        assert_eq!(project.text("golden/a.png"), "old");
    }

    #[test]
    fn a_full_disk_under_standard_output_is_an_error() {
        let project = Project::with_spec("type: chart");
        let run = project.run_after(&format!("{FULL_DISK}; exec > out.svg"), "render spec.yaml");
        run.code(2).says("cannot write standard output");
    }

    #[test]
    fn a_folder_that_cannot_be_written_stops_every_output() {
        let project = Project::with_spec(SQUARE);
        project.write("out.svg", "old").write("locked/out.svg", "old");
        let permit = |mode| fs::set_permissions(project.path("locked"), Permissions::from_mode(mode)).unwrap();
        permit(0o555);
        // The superuser ignores permissions. In that case use a path below a file, which nobody can write.
        let is_enforced = File::create(project.path("locked/probe")).is_err();
        let blocked = if is_enforced { "locked/out.svg" } else { "locked/out.svg/below.svg" };
        let run = project.command("render spec.yaml -o out.svg -o").arg(blocked).assert();
        permit(0o755);
        run.code(2).says(&format!("cannot write {blocked}"));
        assert_eq!([project.text("out.svg"), project.text("locked/out.svg")], ["old", "old"]);
    }

    #[test]
    fn a_kill_in_the_middle_of_a_film_keeps_the_earlier_file() {
        let project = Project::with_spec(&format!("{SQUARE}  - expect: '() => {{ for (;;); }}'\n"));
        project.write("out.gif", "old");
        let mut child = project.process("render spec.yaml -o out.gif --limit js-call=60s").spawn().unwrap();
        eventually(|| project.list(".").len() > 2);
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(project.text("out.gif"), "old");
    }

    #[test]
    fn a_signal_leaves_nothing_behind() {
        let endless = "  - expect: '() => { for (;;); }'\n";
        for (name, number) in [("-INT", 2), ("-TERM", 15)] {
            let project = Project::with_spec(&format!("{SQUARE}{endless}"));
            let mut child = project.process("render spec.yaml -o new/out.gif --limit js-call=60s").spawn().unwrap();
            eventually(|| project.list(".").len() > 1);
            assert!(
                Command::new("sh").args(["-c", &format!("kill {name} {}", child.id())]).status().unwrap().success()
            );
            assert_eq!(child.wait().unwrap().signal(), Some(number));
            assert_eq!(project.list("."), ["spec.yaml"]);
        }
    }
}
