//! How diagnostics are printed.

use crate::support::{Project, error};

const MISSPELT: &str = "type: bar\nbarWdith: 3\n";
const MISSING_FONT: &str = "{svg: svg, children: [{svg: text, y: 20, fontFamily: Nowhere Sans, text: hello}]}";

#[test]
fn a_diagnostic_shows_its_place_its_line_and_a_hint() {
    let message = error(MISSPELT);
    for part in ["error: ", "spec.yaml:2:1", "2 | barWdith: 3", "^^^^^^^^", "hint: did you mean \"barWidth\"?"] {
        assert!(message.contains(part), "no {part} in\n{message}");
    }
}

#[test]
fn a_very_long_line_is_cut_but_keeps_its_column() {
    let spec = format!(r#"{{"type": "bar", "name": "{}", "barWdith": 3}}"#, "n".repeat(5000));
    let message = error(&spec);
    assert!(message.contains(&format!("spec.yaml:1:{}", spec.find("\"barW").unwrap() + 1)), "{message}");
    assert!(message.len() < 1000);
}

#[test]
fn colour_is_only_for_terminals_unless_asked_for() {
    let project = Project::with_spec(MISSPELT);
    assert!(!project.run("render spec.yaml").stderr.contains('\x1b'));
    assert!(project.run("render spec.yaml --color always").stderr.contains('\x1b'));
}

#[test]
fn json_messages_stay_out_of_the_picture() {
    let run =
        Project::with_spec(MISSING_FONT).run("render spec.yaml --no-system-fonts --message-format json").succeeds();
    let record: serde_json::Value = serde_json::from_str(&run.stderr).unwrap();
    assert_eq!(record["severity"], "warning");
    assert!(run.stdout.ends_with("</svg>\n"));
}

#[test]
fn quiet_hides_warnings_and_strict_fails_on_them() {
    let project = Project::with_spec(MISSING_FONT);
    project.run("render spec.yaml --no-system-fonts -o out.png --strict").exits(2).says("Nowhere Sans");
    assert_eq!(project.list("."), ["spec.yaml"]);
    project.run("render spec.yaml --no-system-fonts -o out.png").succeeds().says("warning");
    assert_eq!(project.run("render spec.yaml --no-system-fonts -o out.png --quiet").succeeds().stderr, "");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let project = Project::new();
    let text = r#""a\e[2J\u009b\r\u202e""#;
    project.write("specs/key.yaml", format!("type: bar\n{text}: 1 # \u{202e}\n"));
    project.write(
        "specs/log.yaml",
        format!("type: bar\nname: {text}\ndata: [{{x: {text}, y: 1}}]\nlabels: '(p) => console.log(p.datum.x)'"),
    );
    let commands = [
        "check specs",
        "check specs --message-format json",
        "test",
        "inspect specs/log.yaml",
        "inspect specs/log.yaml --json",
        "render \x1b[2J.yaml",
        "render --\x1b[2J",
    ];
    for command in commands {
        let run = project.run(command);
        let printed = run.stdout + &run.stderr;
        assert!(printed.contains("[2J") || command.contains("--\x1b"), "{command}: {printed}");
        assert!(!printed.contains(['\x1b', '\u{9b}', '\r', '\u{202e}']), "{command}: {printed:?}");
    }
}

#[test]
fn a_spec_reads_another_folder_only_with_root() {
    let (project, elsewhere) = (Project::new(), Project::new());
    elsewhere.write("brand.yaml", "background: red");
    project.write(
        "spec.yaml",
        serde_json::json!({"svg": "svg", "theme": {"file": elsewhere.path("brand.yaml")}}).to_string(),
    );
    project.run("render spec.yaml").exits(2).says("--root");
    crate::support::Run::of(project.command("render spec.yaml --root").arg(elsewhere.path("."))).succeeds();
}
