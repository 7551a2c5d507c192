//! Saving recorded steps to the spec's file.

use super::Server;
use crate::support::{Project, SQUARE};

/// The file and the notice after two steps are saved to it.
fn saved(name: &str, before: impl AsRef<[u8]>, flags: &str) -> (Vec<u8>, String) {
    let project = Project::new();
    let server = Server::start(project.write(name, before), &format!("{name} {flags}"));
    let mut tab = server.open_tab();
    tab.add("snapshot", "a");
    tab.add("leave", "");
    let notice = tab.save();
    assert_eq!(tab.steps().len(), if notice.starts_with("Saved") { 0 } else { 2 }, "{notice}");
    assert_eq!(project.list("."), [name]);
    (project.bytes(name), notice)
}

/// In a case, `«` and `»` enclose what saving adds, and `‹` and `›` what it removes.
fn check(name: &str, cases: &[&str]) {
    let without = |case: &str, part: [char; 2], marks: [char; 2]| {
        case.split(part).step_by(2).collect::<String>().replace(marks, "")
    };
    for case in cases {
        let (text, notice) = saved(name, without(case, ['«', '»'], ['‹', '›']), "");
        assert_eq!(String::from_utf8(text).unwrap(), without(case, ['‹', '›'], ['«', '»']), "{notice}");
    }
}

#[test]
fn block_yaml_gains_lines() {
    check(
        "spec.yaml",
        &[
            "# Café\ntype: bar # mark\n# end\n«script:\n  - snapshot: a\n  - leave\n»",
            "type: bar«\nscript:\n  - snapshot: a\n  - leave\n»",
            "---\ntype: bar\n«script:\n  - snapshot: a\n  - leave\n»...\n",
            "script:\n    - wait: 1 # short\n\n    # then\n    - wait: 2\n      hold: 3\n«    - snapshot: a\n    - leave\n»\n# mark\ntype: bar\n",
            "script:\n- wait: 1\n«- snapshot: a\n- leave\n»type: bar\n",
            "script:\n  - caption: |\n      One\n      # two\n«  - snapshot: a\n  - leave\n»type: bar\n",
            "script: # none yet\n«  - snapshot: a\n  - leave\n»type: bar\n",
            "script:‹ []› # none yet\n«  - snapshot: a\n  - leave\n»type: bar\n",
            "\u{feff}type: bar\r\nscript:\r\n  - wait: 1\r\n«  - snapshot: a\r\n  - leave\r\n»",
            "type: bar\nhelpers: |\n  const a = 1«\nscript:\n  - snapshot: a\n  - leave\n»",
        ],
    );
}

#[test]
fn flow_yaml_gains_items() {
    check(
        "spec.yaml",
        &[
            "type: bar\nscript: [{wait: 1}«, {snapshot: a}, leave»] # all\n",
            "type: bar\nscript: [\n  {wait: 1}«,» # short«\n  {snapshot: a},\n  leave»\n]\n",
            "type: bar\nscript: [\n  {wait: 1}, # short«\n  {snapshot: a},\n  leave»\n]\n",
            "{type: bar«, script: [{snapshot: a}, leave]»}\n",
            "{script: [«{snapshot: a}, leave»], type: bar}\n",
        ],
    );
}

#[test]
fn json_stays_json() {
    check(
        "spec.json",
        &[
            r#"{"type": "bar"«, "script": [{"snapshot": "a"}, "leave"]»}"#,
            r#"{"script": [«{"snapshot": "a"}, "leave"»], "type": "bar"}"#,
            "{\n  \"type\": \"bar\"«,\n  \"script\": [\n    {\"snapshot\": \"a\"},\n    \"leave\"\n  ]»\n}\n",
            "{\n\t\"script\": [\n\t\t{\n\t\t\t\"wait\": 1\n\t\t}«,\n\t\t{\"snapshot\": \"a\"},\n\t\t\"leave\"»\n\t],\n\t\"type\": \"bar\"\n}",
        ],
    );
}

#[test]
fn what_cannot_be_saved_safely_is_left_alone() {
    let utf16: Vec<u8> = "\u{feff}type: bar\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let cases: [(&[u8], &str); 4] = [
        (b"type: bar\nx-steps: &steps [{wait: 1}]\nscript: *steps\n", ""),
        (b"type: bar\nscript: &steps\n  - wait: 1\nx-copy: *steps\n", ""),
        (b"type: bar\n", "--set script=[blur]"),
        (&utf16, ""),
    ];
    for (before, flags) in cases {
        let (after, notice) = saved("spec.yaml", before, flags);
        assert!(after == before && notice.starts_with("Not saved") && notice.contains("Copy"), "{notice}");
    }
}

#[test]
fn an_edit_that_has_not_been_read_is_never_overwritten() {
    let project = Project::with_spec(SQUARE);
    // With the same length and time, the watcher cannot see the edit.
    let write = |text: &str| {
        let file = std::fs::File::options().write(true).open(project.write("new", text).path("new")).unwrap();
        file.set_modified(std::time::SystemTime::UNIX_EPOCH).unwrap();
        std::fs::rename(project.path("new"), project.path("spec.yaml")).unwrap();
    };
    write(SQUARE);
    let server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    tab.add("snapshot", "more");
    let edited = SQUARE.replace("red", "tan");
    write(&edited);
    assert!(tab.save().contains("edited since it was read"));
    assert_eq!((project.text("spec.yaml"), tab.steps()), (edited, vec!["snapshot: more"]));
    assert_eq!(project.list("."), ["spec.yaml"]);
}
