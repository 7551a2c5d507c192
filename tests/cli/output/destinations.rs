//! Where output may go: new files, pipes and descriptors, but never over an input.

use assert_cmd::assert::OutputAssertExt;

use crate::support::{AssertExt, Project, SQUARE};

#[test]
fn an_input_is_never_overwritten() {
    let spec = "{svg: svg, theme: {file: brand}}";
    let project = Project::with_spec(spec);
    project.write("brand", "background: red");
    for output in ["./spec.yaml", "brand", "new/../brand"] {
        project.run(&format!("render spec.yaml -f svg -o {output}")).code(2).says("is an input");
    }
    assert_eq!([project.text("spec.yaml"), project.text("brand")], [spec, "background: red"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let project = Project::with_spec(SQUARE);
    for arguments in
        ["render spec.yaml", "schema", "completions bash", "trace spec.yaml", "inspect spec.yaml", "--help"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(project.process(arguments).stdout(writer).assert().success().stderr_text(), "");
    }
}

#[cfg(unix)]
mod unix {
    use std::fs::File;
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    use std::process::Command;

    use assert_cmd::assert::OutputAssertExt;

    use crate::support::{AssertExt, Project, SQUARE, svg};

    #[test]
    fn a_new_file_has_ordinary_permissions() {
        let project = Project::with_spec(SQUARE);
        project.run("render spec.yaml -o out.svg").success();
        let [made, ordinary] =
            ["out.svg", "spec.yaml"].map(|name| project.path(name).metadata().unwrap().permissions().mode());
        assert_eq!(made, ordinary);
    }

    #[test]
    fn a_pipe_is_written_in_place() {
        let project = Project::with_spec(SQUARE);
        assert!(Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success());
        let mut child = project.process("render spec.yaml -o pipe").spawn().unwrap();
        assert_eq!(project.text("pipe"), svg(SQUARE));
        assert!(child.wait().unwrap().success());
        assert!(project.path("pipe").metadata().unwrap().file_type().is_fifo());
    }

    #[test]
    fn a_descriptor_is_written_in_place_even_if_it_is_open_on_a_file() {
        let project = Project::with_spec(SQUARE);
        project.write("log", "before\n");
        let log = File::options().append(true).open(project.path("log")).unwrap();
        project.process("render spec.yaml -o /dev/fd/1").stdout(log).assert().success();
        assert_eq!(project.text("log"), format!("before\n{}", svg(SQUARE)));
    }

    #[test]
    fn data_is_not_overwritten_under_any_name() {
        let (project, rows) = (Project::new(), "x,y\n1,2\n");
        project.write("specs/a.yaml", "{type: bar, data: {file: rows.csv}}").write("specs/rows.csv", rows);
        symlink("specs/rows.csv", project.path("link.svg")).unwrap();
        for command in ["render specs/a.yaml -o link.svg", "test --update --junit specs/rows.csv"] {
            project.run(command).code(2).says("is an input");
            assert_eq!(project.text("specs/rows.csv"), rows);
        }
    }
}
