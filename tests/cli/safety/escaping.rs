//! Text from a spec is escaped in SVG and in logs, and never reaches a command line.

use serde_json::json;

use crate::support::{AssertExt, Project, texts};

const MARKUP: &str = r#"<5 R&D "a" 'b' ]]> --> "/><script onload="1">&lt;"#;
const CONTROLS: &str = "\0\x01\x1b\u{85}\u{ffff}";

#[test]
fn text_stays_text_in_svg() {
    let text = format!("{MARKUP}{CONTROLS}");
    let named = json!({"name": text, "id": text, "className": text, "role": text, "desc": text, "ariaLabel": text});
    let with_names = |mut node: serde_json::Value| {
        node.as_object_mut().unwrap().extend(named.as_object().unwrap().clone());
        node
    };
    let children = [
        json!({"type": "bar", "data": [{"x": text, "y": 1}], "labels": "{x}", "style": {"labels": {"fontFamily": text}}}),
        json!({"type": "tooltip", "active": true, "x": 300, "y": 200, "text": text}),
        json!({"svg": "text", "text": text, "data-note": text, "aria-label": text, "cursor": text}),
        json!({"svg": "linearGradient", "gradientUnits": text, "children": [{"svg": "title", "text": text}]}),
    ];
    let spec =
        with_names(json!({"type": "chart", "title": text, "legend": true, "children": children.map(with_names)}));
    let project = Project::with_spec(&spec.to_string());
    for mode in ["text", "outline"] {
        project.run(&format!("render spec.yaml --no-system-fonts --text {mode} -o out.svg -o out.png")).success();
        let svg = project.text("out.svg");
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(!document.descendants().any(|node| node.has_tag_name("script") || node.has_attribute("onload")));
        assert!(texts(&svg).iter().any(|text| text == MARKUP), "{svg}");
    }
}

#[test]
fn markup_in_a_colour_is_refused() {
    let project = Project::new();
    for fill in [json!(MARKUP), json!(format!("() => {}", json!(MARKUP)))] {
        project.write("spec.yaml", json!({"type": "bar", "style": {"data": {"fill": fill}}}).to_string());
        project.run("render spec.yaml").code(2).says("colour");
    }
}

#[test]
fn a_spec_cannot_give_commands_to_a_ci_runner() {
    let text = "a\n::stop-commands::b\n  ::error::c\r::error::d ##[error]e ##vso[task.f]";
    let project = Project::new();
    let logs = json!({"type": "label", "text": {"expr": format!("console.log({})", json!(text))}});
    project.write("specs/logs.json", logs.to_string());
    project.write(
        "specs/throws.json",
        json!({"type": "bar", "helpers": format!("throw {}", json!(text)), "labels": "() => 1"}).to_string(),
    );
    project.write("specs/expects.json", json!({"type": "bar", "script": [{"expect": {"text": text}}]}).to_string());
    for flags in ["", "--message-format json"] {
        let run = project.command(&format!("test {flags}")).env("GITHUB_ACTIONS", "true").assert();
        let printed = run.code(2).says("stop-commands");
        for line in printed.stdout_text().lines().chain(printed.stderr_text().lines()) {
            let is_ours = line.starts_with("::error file=specs/");
            assert!(is_ours || !line.trim_start().starts_with("::"), "{line}");
            assert!(!["##[", "##vso[", "\r"].iter().any(|command| line.contains(command)), "{line}");
        }
    }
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
        let printed = run.stdout_text() + &run.stderr_text();
        assert!(printed.contains("[2J") || command.contains("--\x1b"), "{command}: {printed}");
        assert!(!printed.contains(['\x1b', '\u{9b}', '\r', '\u{202e}']), "{command}: {printed:?}");
    }
}

#[cfg(unix)]
#[test]
fn nothing_of_a_spec_or_an_output_name_reaches_ffmpeg() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::with_spec("{type: pie, title: '-i mine', width: 40, height: 40}");
    project.write("bin/ffmpeg", "#!/bin/sh\nwhile read -r _; do :; done\necho \"$@\" > film\n");
    std::fs::set_permissions(project.path("bin/ffmpeg"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let name = "./-mine:%; $(mine).mp4";
    project.command("render spec.yaml --fps 1 -o").arg(name).env("PATH", project.path("bin")).assert().success();
    let arguments = project.text(name);
    assert!(arguments.contains("-video_size 40x40") && !arguments.contains("mine"), "{arguments}");
}
