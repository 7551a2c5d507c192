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
    const FULL_DISK: &str = "ulimit -f 1";
    const ENDLESS: &str = "  - expect: '() => { for (;;); }'\n";

    fn send(signal: &str, process: u32) {
        assert!(Command::new("sh").args(["-c", &format!("kill {signal} {process}")]).status().unwrap().success());
    }

    #[test]
    fn a_full_disk_is_not_blamed_on_a_line_of_the_spec() {
        let run = Project::with_spec(SQUARE).run_after(FULL_DISK, "render spec.yaml -o {snapshot}.png --scale 20");
        assert!(!run.code(2).says("cannot write before.png").stderr_text().contains("spec.yaml:"));
    }

    #[test]
    fn messages_that_are_lost_are_an_error() {
        let project = Project::new();
        for index in 0..30 {
            project.write(&format!("specs/{index}.yaml"), "svg: svg");
        }
        project.run("test -u").success();
        let run = project.run_after(&format!("{FULL_DISK}; exec > log"), "test --message-format json");
        run.code(2).says("cannot write standard output");
    }

    #[test]
    fn a_bad_temporary_folder_is_named() {
        let project = Project::with_spec(SQUARE);
        for command in ["render spec.yaml -o a.mp4", "render spec.yaml -f gif", "test spec.yaml -u -f gif"] {
            project.run_after("export TMPDIR=nowhere", command).code(2).says("temporary folder nowhere").says("TMPDIR");
        }
        project.run_after(FULL_DISK, "render spec.yaml -f gif --scale 10").code(2).says("temporary folder");
        assert_eq!(project.list("."), ["spec.yaml"]);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_signal_that_the_parent_ignores_stays_ignored() {
        let project = Project::with_spec(&format!("{SQUARE}{ENDLESS}"));
        let script = "trap '' INT HUP; exec \"$0\" render spec.yaml -o out.gif --limit js-call=60s";
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_chartgen")]).current_dir(project.path("."));
        let mut child = shell.spawn().unwrap();
        eventually(|| project.list(".").len() > 1);
        ["-HUP", "-INT", "-TERM"].into_iter().for_each(|signal| send(signal, child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(15));
        assert_eq!(project.list("."), ["spec.yaml"]);
    }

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
        let hangup = cfg!(target_os = "linux").then_some(("-HUP", 1));
        for (name, number) in [("-INT", 2), ("-TERM", 15)].into_iter().chain(hangup) {
            let project = Project::with_spec(&format!("{SQUARE}{ENDLESS}"));
            let mut child = project.process("render spec.yaml -o new/out.gif --limit js-call=60s").spawn().unwrap();
            eventually(|| project.list(".").len() > 1);
            send(name, child.id());
            assert_eq!(child.wait().unwrap().signal(), Some(number));
            assert_eq!(project.list("."), ["spec.yaml"]);
        }
    }
}
