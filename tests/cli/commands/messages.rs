//! How diagnostics are printed.

use crate::support::{AssertExt, Project, error};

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
    assert!(!project.run("render spec.yaml").stderr_text().contains('\x1b'));
    assert!(project.run("render spec.yaml --color always").stderr_text().contains('\x1b'));
}

#[test]
fn json_messages_stay_out_of_the_picture() {
    let run =
        Project::with_spec(MISSING_FONT).run("render spec.yaml --no-system-fonts --message-format json").success();
    let record: serde_json::Value = serde_json::from_str(&run.stderr_text()).unwrap();
    assert_eq!(record["severity"], "warning");
    assert!(run.stdout_text().ends_with("</svg>\n"));
}

#[test]
fn quiet_hides_warnings_and_strict_fails_on_them() {
    let project = Project::with_spec(MISSING_FONT);
    project.run("render spec.yaml --no-system-fonts -o out.png --strict").code(2).says("Nowhere Sans");
    assert_eq!(project.list("."), ["spec.yaml"]);
    project.run("render spec.yaml --no-system-fonts -o out.png").success().says("warning");
    assert_eq!(project.run("render spec.yaml --no-system-fonts -o out.png --quiet").success().stderr_text(), "");
}
