//! One spec cannot end a run: whatever becomes of it, it is named, and the others are finished.

use crate::support::{AssertExt, Project};

const HEALTHY: &str = "{type: bar, data: [1, 2]}";
/// A search of a string that takes hours in one step of the JavaScript engine.
const ENDLESS_BUILT_IN: &str = "{type: bar, data: {expr: '`a`.repeat(1e7).indexOf(`a`.repeat(1e5) + `b`)'}}";

/// Three specs, of which the middle one is given.
fn project_around(spec: &str) -> Project {
    let project = Project::new();
    project.write("specs/a.yaml", HEALTHY).write("specs/b.yaml", spec).write("specs/c.yaml", HEALTHY);
    project
}

#[test]
fn a_built_in_that_never_returns_breaks_only_its_spec() {
    let project = project_around(ENDLESS_BUILT_IN);
    let run = project.run("test -u --junit junit.xml --report report --limit js-call=100 --jobs 1");
    run.code(2).says("BROKEN specs/b.yaml").says("`js-call` limit").says("3 specs: 0 passed, 2 updated, 1 broken");
    assert_eq!(project.list("golden"), ["a.svg", "c.svg"]);
    assert!(project.text("junit.xml").contains(r#"tests="3" failures="0" errors="1""#));
    assert!(project.text("report/index.html").contains("js-call"));
}

#[test]
fn the_time_limit_ends_work_that_never_looks_at_the_clock() {
    let project = project_around(ENDLESS_BUILT_IN);
    let run = project.run("render specs --out-dir . -f gif --limit js-call=1h --limit js-total=1h --limit time=5s");
    run.code(2).says("specs/b.yaml").says("`time` limit");
    assert_eq!(project.list("."), ["a.gif", "c.gif", "specs"]);
}

#[test]
fn the_time_limit_stops_a_long_script_at_its_place() {
    let spec = "\
type: chart
children: [{type: scatter, samples: 2000, y: x, labels: a}]
containerComponent: zoom
script: [{wheel: {at: [300, 200], delta: -100}}, {drag: {from: [100, 100], to: [400, 300]}, duration: 9000s}]
";
    Project::with_spec(spec).run("render spec.yaml --limit time=1s").code(2).says("--limit time=");
    let options = chartgen::Options::default().limit(chartgen::Limit::Time, 200);
    let error = chartgen::Chart::parse(spec, &options).unwrap().play(&chartgen::At::End).unwrap_err();
    assert!(error.to_string().contains("`time` limit"), "{error}");
}

#[test]
fn a_shared_golden_breaks_only_the_later_spec() {
    let project = project_around("{type: bar, script: [{snapshot: x}]}");
    let run = project.write("specs/b.x.yaml", HEALTHY).run("test --junit junit.xml");
    run.code(2).says("share the golden").says("4 specs: 0 passed, 3 failed, 1 broken");
    assert!(project.text("junit.xml").contains(r#"tests="4" failures="3" errors="1""#));
}

#[test]
fn a_report_that_cannot_be_written_costs_neither_junit_nor_the_summary() {
    let project = project_around(HEALTHY);
    let run = project.write("report", "a file").run("test -u --report report --junit junit.xml");
    run.code(2).says("cannot write report").says("3 updated");
    assert!(project.text("junit.xml").contains(r#"tests="3""#));
}

#[test]
fn pruning_outlasts_an_untested_spec_that_never_returns() {
    let project = project_around(HEALTHY);
    project.write("other/d.yaml", format!("{ENDLESS_BUILT_IN} # href")).write("golden/gone.svg", "");
    project.run("test -u --prune --limit js-call=100").success().says("pruned golden/gone.svg");
}

#[cfg(target_os = "linux")]
mod linux {
    use std::ffi::OsStr;
    use std::fs::{self, Permissions};
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::PermissionsExt;
    use std::process::{Child, Command};

    use super::*;
    use crate::support::{SQUARE, eventually};

    const MEMORY_CAP: &str = "ulimit -d 300000";
    const GREEDY: &str = "{type: line, samples: 49e6, y: x}";

    /// The process ids of a command's workers.
    fn workers_of(command: &Child) -> Vec<String> {
        let is_child = |id: &String| {
            let status = fs::read_to_string(format!("/proc/{id}/status")).unwrap_or_default();
            status.contains(&format!("\nPPid:\t{}\n", command.id()))
        };
        let ids = fs::read_dir("/proc").unwrap().filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        ids.filter(is_child).collect()
    }

    #[test]
    fn running_out_of_memory_breaks_only_that_spec() {
        let project = project_around(GREEDY);
        for (command, summary) in [
            ("render specs --out-dir . -f gif -j 1", ""),
            ("check specs -j 2", "3 specs: 1 error"),
            ("test -u -j 2", "2 updated, 1 broken"),
            ("render specs/b.yaml -o b.gif", ""),
            ("inspect specs/b.yaml", ""),
            ("trace specs/b.yaml", ""),
        ] {
            project.run_after(MEMORY_CAP, command).code(2).says("ran out of memory").says("specs/b.yaml").says(summary);
        }
        assert_eq!(project.list("."), ["a.gif", "c.gif", "golden", "specs"]);
    }

    #[test]
    fn a_huge_line_of_the_log_is_cut() {
        let project = project_around("{type: bar, data: {expr: '(console.log(`a`.repeat(9e6)), [1])'}}");
        let log = project.run("check specs --limit js-call=60s").success().stderr_text();
        assert!(log.len() < 9_000_000 && log.ends_with("aaa... (611392 more bytes)\n"));
    }

    #[test]
    fn a_trace_keeps_its_events_and_the_log_in_order() {
        let steps = |index| format!("- expect: '() => (console.log(`log`), true)'\n- setState: {{a: {index}}}\n");
        let project = Project::with_spec(&format!("svg: svg\nscript:\n{}", (0..20).map(steps).collect::<String>()));
        let text = project.run_after("exec 2>&1", "trace spec.yaml").success().stdout_text();
        let is_log = text.lines().filter(|line| *line == "log" || line.contains("setState")).map(|line| line == "log");
        assert_eq!(is_log.collect::<Vec<_>>(), [true, false].repeat(20), "{text}");
    }

    #[test]
    fn ffmpeg_ends_with_the_command() {
        for signal in ["TERM", "KILL"] {
            let project = Project::with_spec(SQUARE);
            project.write("mock", "#!/bin/sh\ncat > film; echo $$ > \"$HOME/id\"; exec sleep 100\n");
            let script = format!(
                r#"mkdir bin tmp; cp mock bin/ffmpeg; chmod +x bin/ffmpeg; export PATH=bin:$PATH TMPDIR=tmp HOME=$PWD
                (until [ -s id ] || ! kill -0 $$; do sleep 0.1; done; kill -{signal} $$) & :"#
            );
            project.run_after(&script, "render spec.yaml -o tmp/out.webm").interrupted();
            let ffmpeg = format!("/proc/{}", project.text("id").trim());
            eventually(|| !fs::exists(&ffmpeg).unwrap() && project.list("tmp").is_empty());
        }
    }

    #[test]
    fn a_stack_overflow_is_an_error() {
        let nested = format!("{}{{svg: g}}{}", "{svg: g, children: [".repeat(29), "]}".repeat(29));
        let project = Project::with_spec(&format!(
            "{{type: label, x-a: {nested}, text: {{expr: '(function f() {{ f() }})()'}}}}"
        ));
        project.run_after("ulimit -s 512", "render spec.yaml").code(2).says("overflowed the stack").says("spec.yaml");
    }

    #[test]
    fn a_killed_worker_leaves_nothing_and_the_rest_go_on() {
        for signal in ["KILL", "TERM"] {
            let project = project_around(&format!("{SQUARE}  - expect: '() => {{ for (;;); }}'\n"));
            let command = project.process("render specs --out-dir . -f gif -j 1 --limit js-call=60s").spawn().unwrap();
            eventually(|| project.path("a.gif").exists() && project.list(".").len() == 3);
            let kill = format!("kill -{signal} {}", workers_of(&command)[0]);
            assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
            let run = assert_cmd::assert::Assert::new(command.wait_with_output().unwrap());
            run.code(2).says(&format!("SIG{signal}")).says("specs/b.yaml");
            assert_eq!(project.list("."), ["a.gif", "c.gif", "specs"]);
        }
    }

    #[test]
    fn a_worker_cleans_up_after_a_killed_command() {
        let project = Project::with_spec(&format!("{SQUARE}  - expect: '() => {{ for (;;); }}'\n"));
        let mut command = project.process("render spec.yaml -o out.gif --limit js-call=100s").spawn().unwrap();
        eventually(|| project.list(".").len() == 2);
        command.kill().and_then(|()| command.wait()).unwrap();
        eventually(|| project.list(".") == ["spec.yaml"]);
    }

    #[test]
    fn watching_goes_on_and_follows_the_data_of_a_spec_that_died() {
        let search = "(d) => d.y > 1 ? `a`.repeat(1e7).indexOf(`a`.repeat(1e5) + `b`) : 1";
        let project = project_around(&format!("{{type: bar, data: {{file: rows.csv}}, y: '{search}'}}"));
        project.write("specs/rows.csv", "x,y\n1,2\n");
        let mut command = project.process("render specs --out-dir . -w -j 1 --limit js-call=500").spawn().unwrap();
        eventually(|| project.path("c.svg").exists());
        assert!(!project.path("b.svg").exists());
        project.write("specs/rows.csv", "x,y\n1,1\n2,1\n");
        eventually(|| project.path("b.svg").exists());
        command.kill().and_then(|()| command.wait()).unwrap();
    }

    #[test]
    fn waiting_for_ffmpeg_or_for_input_is_not_work() {
        let project = Project::with_spec(SQUARE);
        project.write(
            "bin/ffmpeg",
            "#!/bin/sh\ncase \"$*\" in *pipe:0*) cat > film; sleep 5;; *) echo ' V..... libvpx-vp9';; esac\n",
        );
        fs::set_permissions(project.path("bin/ffmpeg"), Permissions::from_mode(0o755)).unwrap();
        let setup = r#"PATH="$PWD/bin:$PATH"; mkfifo slow; (sleep 5; cat spec.yaml) > slow & exec < slow"#;
        project.run_after(setup, "render - -o out.webm --limit time=3s").success();
    }

    #[test]
    fn any_file_name_and_standard_error_pass_through_a_worker() {
        let project = Project::with_spec(HEALTHY);
        fs::rename(project.path("spec.yaml"), project.path(OsStr::from_bytes(b"\xff.yaml"))).unwrap();
        project.run("render . --out-dir out").success();
        let written = fs::read(project.path("out").join(OsStr::from_bytes(b"\xff.svg"))).unwrap();
        std::os::unix::fs::symlink("/dev/stderr", project.path("link.svg")).unwrap();
        for output in ["/dev/stderr", "/dev/fd/2", "link.svg"] {
            assert_eq!(project.run(&format!("render . -o {output}")).success().get_output().stderr, written);
        }
        project.run_after("exec 2> /dev/full", "render . -o /dev/stderr").code(2);
    }

    #[cfg(all(target_arch = "x86_64", target_env = "gnu"))]
    #[test]
    fn specs_run_when_the_command_is_started_through_the_loader() {
        let loader = r#"exec /lib64/ld-linux-x86-64.so.2 "$0" "$@""#;
        Project::with_spec(HEALTHY).run_after(loader, "render spec.yaml").success().says("</svg>");
    }
}
