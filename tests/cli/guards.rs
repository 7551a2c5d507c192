//! A spec reads only what lies in its project, and names nothing to write or to fetch.

use crate::support::{Project, error};

const SECRET: &str = "hidden,words\n1,2\n";

/// Each way in which a spec names a file.
fn readers(path: &str) -> [String; 4] {
    let path = serde_json::json!(path);
    [
        format!("{{type: bar, data: {{file: {path}}}}}"),
        format!("{{type: bar, theme: {{file: {path}}}}}"),
        format!("{{type: bar, fonts: [{path}]}}"),
        format!("{{svg: svg, children: [{{svg: image, href: {path}}}]}}"),
    ]
}

#[track_caller]
fn assert_unread(project: &Project, path: &str, reason: &str) {
    for spec in readers(path) {
        let run = project.write("spec.yaml", spec).run("render spec.yaml").exits(2).says(reason);
        assert!(!run.stderr.contains("hidden"), "{}", run.stderr);
    }
}

#[test]
fn a_path_cannot_lead_out_of_the_project() {
    let (project, other) = (Project::new(), Project::new());
    let secret = other.write("secret.csv", SECRET).path("secret.csv");
    let folder = secret.parent().unwrap().file_name().unwrap().to_str().unwrap();
    assert_unread(&project, &format!("../{folder}/secret.csv"), "outside the");
    assert_unread(&project, secret.to_str().unwrap(), "outside the");
}

#[test]
fn the_names_in_other_folders_are_not_suggested() {
    let (project, other) = (Project::new(), Project::new());
    other.write("hidden.csv", SECRET);
    project.write("spec.yaml", &readers(other.path("hiden.csv").to_str().unwrap())[0]);
    assert!(!project.run("render spec.yaml").exits(2).stderr.contains("hidden"));
}

#[test]
fn an_embedded_image_cannot_bring_in_a_file() {
    let (project, other) = (Project::new(), Project::new());
    let start = r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">"#;
    other.write("red.svg", format!(r#"{start}<rect width="9" height="9" fill="red"/></svg>"#));
    let inner = format!(r#"{start}<image width="9" height="9" href="{}"/></svg>"#, other.path("red.svg").display());
    project.write("inner.svg", inner);
    project.write("spec.yaml", "{svg: svg, children: [{svg: image, width: 9, height: 9, href: inner.svg}]}");
    project.run("render spec.yaml -o out.png").succeeds();
    assert_eq!(crate::support::pixel(&project.picture("out.png"), 4, 4), [255; 4]);
}

#[test]
fn a_snapshot_cannot_name_a_place() {
    for name in ["../x", "/x", "a/b", r"a\b", ".."] {
        let project = Project::with_spec(&format!("{{type: bar, script: [{{snapshot: '{name}'}}]}}"));
        project.run("render spec.yaml -o shots/{snapshot}.svg").exits(2).says("snapshot");
        assert_eq!(project.list("."), ["spec.yaml"]);
    }
}

#[test]
fn no_node_makes_a_script_a_handler_or_a_link_outside_whether_written_or_computed() {
    let nodes = [
        (r#"{"svg": "script", "text": "1"}"#, "cannot make"),
        (r#"{"svg": "foreignObject"}"#, "cannot make"),
        (r#"{"svg": "a", "href": "javascript:1"}"#, "links outside"),
        (r#"{"svg": "use", "xlink:href": "other.svg#a"}"#, "links outside"),
        (r#"{"svg": "image", "href": "data:text/html,a"}"#, "links outside"),
        (r#"{"svg": "rect", "style": {"filter": "URL(other.svg#a)"}}"#, "links outside"),
    ];
    for (node, reason) in nodes {
        for child in [node.to_owned(), format!("'() => ({node})'")] {
            let message = error(&format!("{{svg: svg, children: [{child}]}}"));
            assert!(message.contains(reason), "{message}");
        }
    }
    assert!(error("{svg: rect, onload: '1'}").contains("cannot have the attribute"));
}

#[test]
fn javascript_has_no_way_out() {
    let names = "require, process, fetch, XMLHttpRequest, setTimeout, std, os, performance, host";
    let kinds = names.split(", ").map(|name| format!("typeof {name}")).collect::<Vec<_>>().join(", ");
    let spec = format!("{{type: label, text: {{expr: '[...new Set([{kinds}])].join()'}}}}");
    assert_eq!(crate::support::texts(&crate::support::svg(&spec)), ["undefined"]);
}

#[test]
fn a_function_never_sees_an_unreadable_cell() {
    let project = Project::new();
    project.write("rows.csv", (1..30).fold("x,y,cost\n0,0,1O\n".to_owned(), |text, x| text + &format!("{x},1,{x}\n")));
    let spec = |props: &str| format!("{{type: bar, data: {{file: rows.csv}}, {props}}}");
    for props in [
        "labels: '({datum}) => datum.cost'",
        "style: {data: {opacity: '({datum}) => datum.cost / 30'}}",
        "containerComponent: {type: voronoi, labels: '({datum}) => datum.cost'}",
    ] {
        project.write("spec.yaml", spec(props)).run("render spec.yaml").exits(2).says("rows.csv:2");
    }
    project.write("spec.yaml", spec("labels: '({datum}) => datum.y'")).run("render spec.yaml").succeeds();
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::symlink;
    use std::process::Command;

    use super::*;

    #[test]
    fn a_link_cannot_lead_out_of_the_project() {
        let (project, other) = (Project::new(), Project::new());
        symlink(other.write("secret.csv", SECRET).path("secret.csv"), project.path("file.csv")).unwrap();
        symlink(other.path("."), project.path("folder")).unwrap();
        assert_unread(&project, "file.csv", "outside the");
        assert_unread(&project, "folder/secret.csv", "outside the");

        symlink(other.path("secret.csv"), project.write("specs/a.yaml", "type: bar").path("specs/b.yaml")).unwrap();
        assert!(!project.run("check specs").exits(2).says("is a link").stderr.contains("hidden"));
    }

    #[test]
    fn a_pipe_a_folder_or_a_device_is_not_read() {
        let project = Project::new();
        assert!(Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success());
        assert_unread(&project, "pipe", "not a regular file");
        assert_unread(&project, ".", "not a regular file");
        project.write("spec.yaml", &readers("/dev/zero")[0]);
        project.run("render spec.yaml --root /dev").exits(2).says("not a regular file");
    }
}
