//! Outputs are whole or absent, whatever goes wrong.

use crate::support::{Project, SQUARE};

#[test]
fn a_failure_late_in_the_script_touches_no_output() {
    let project = Project::with_spec(&format!("{SQUARE}  - expect: {{text: green}}\n"));
    project.write("out.gif", "old");
    project.run("render spec.yaml -o out.gif -o shots/{snapshot}.svg -o frames/{frame}.png").exits(1).says("green");
    assert_eq!(project.list("."), ["out.gif", "spec.yaml"]);
    assert_eq!(project.text("out.gif"), "old");
}

#[test]
fn one_bad_path_stops_every_output() {
    let project = Project::with_spec(SQUARE);
    project.write("folder.svg/keep", "");
    project.run("render spec.yaml -o out.png -o folder.svg").exits(2).says("folder.svg: it is a folder");
    project.run("render spec.yaml -o out.png -o spec.yaml/out.svg").exits(2).says("cannot write");
    assert_eq!(project.list("."), ["folder.svg", "spec.yaml"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let spec = "{svg: svg, theme: {file: brand}}";
    let project = Project::with_spec(spec);
    project.write("brand", "background: red");
    for output in ["./spec.yaml", "brand"] {
        project.run(&format!("render spec.yaml -f svg -o {output}")).exits(2).says("is an input");
    }
    assert_eq!([project.text("spec.yaml"), project.text("brand")], [spec, "background: red"]);
}

#[test]
fn huge_pictures_and_long_films_are_refused() {
    let project = Project::with_spec(SQUARE);
    project.run("render spec.yaml -o out.png --width 100000 --height 100000").exits(2).says("--limit pixels=");
    project.run("render spec.yaml -o out.gif --limit frames=10").exits(2).says("--limit frames=");
    assert_eq!(project.list("."), ["spec.yaml"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let project = Project::with_spec(SQUARE);
    for arguments in
        ["render spec.yaml", "schema", "completions bash", "trace spec.yaml", "inspect spec.yaml", "--help"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(crate::support::Run::of(project.command(arguments).stdout(writer)).succeeds().stderr, "");
    }
}

#[cfg(unix)]
mod unix {
    use std::fs::File;
    use std::os::unix::fs::{FileTypeExt, PermissionsExt};
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use crate::support::{Project, Run, SQUARE, eventually, svg};

    #[test]
    fn a_new_file_has_ordinary_permissions() {
        let project = Project::with_spec(SQUARE);
        project.run("render spec.yaml -o out.svg").succeeds();
        let [made, ordinary] =
            ["out.svg", "spec.yaml"].map(|name| project.path(name).metadata().unwrap().permissions().mode());
        assert_eq!(made, ordinary);
    }

    #[test]
    fn a_pipe_is_written_in_place() {
        let project = Project::with_spec(SQUARE);
        assert!(Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success());
        let mut child = project.command("render spec.yaml -o pipe").spawn().unwrap();
        assert_eq!(project.text("pipe"), svg(SQUARE));
        assert!(child.wait().unwrap().success());
        assert!(project.path("pipe").metadata().unwrap().file_type().is_fifo());
    }

    #[test]
    fn a_descriptor_is_written_in_place_even_if_it_is_open_on_a_file() {
        let project = Project::with_spec(SQUARE);
        project.write("log", "before\n");
        let log = File::options().append(true).open(project.path("log")).unwrap();
        Run::of(project.command("render spec.yaml -o /dev/fd/1").stdout(log)).succeeds();
        assert_eq!(project.text("log"), format!("before\n{}", svg(SQUARE)));
    }

    #[test]
    fn a_signal_leaves_nothing_behind() {
        let endless = "  - expect: '() => { for (;;); }'\n";
        for (name, number) in [("-INT", 2), ("-TERM", 15)] {
            let project = Project::with_spec(&format!("{SQUARE}{endless}"));
            let mut child = project.command("render spec.yaml -o new/out.gif --limit js-call=60s").spawn().unwrap();
            eventually(|| project.list(".").len() > 1);
            assert!(
                Command::new("sh").args(["-c", &format!("kill {name} {}", child.id())]).status().unwrap().success()
            );
            assert_eq!(child.wait().unwrap().signal(), Some(number));
            assert_eq!(project.list("."), ["spec.yaml"]);
        }
    }
}
