//! A spec reads only files in its project, and cannot choose where anything is written.

use crate::support::{AssertExt, Project, pixel};

const SECRET: &str = "hidden,words\n1,2\n";

/// One spec for each way of naming a file: as data, a theme, a font and an image.
fn specs_that_read(path: &str) -> [String; 4] {
    let path = serde_json::json!(path);
    [
        format!("{{type: bar, data: {{file: {path}}}}}"),
        format!("{{type: bar, theme: {{file: {path}}}}}"),
        format!("{{type: bar, fonts: [{path}]}}"),
        format!("{{svg: svg, children: [{{svg: image, href: {path}}}]}}"),
    ]
}

#[track_caller]
fn assert_not_read(project: &Project, path: &str, reason: &str) {
    for spec in specs_that_read(path) {
        let run = project.write("spec.yaml", spec).run("render spec.yaml").code(2).says(reason);
        assert!(!run.stderr_text().contains("hidden"), "{}", run.stderr_text());
    }
}

#[test]
fn a_path_cannot_lead_out_of_the_project() {
    let (project, other) = (Project::new(), Project::new());
    let secret = other.write("secret.csv", SECRET).path("secret.csv");
    let folder = secret.parent().unwrap().file_name().unwrap().to_str().unwrap();
    assert_not_read(&project, &format!("../{folder}/secret.csv"), "outside the");
    assert_not_read(&project, secret.to_str().unwrap(), "outside the");
}

#[test]
fn the_names_in_other_folders_are_not_suggested() {
    let (project, other) = (Project::new(), Project::new());
    other.write("hidden.csv", SECRET);
    project.write("spec.yaml", &specs_that_read(other.path("hiden.csv").to_str().unwrap())[0]);
    assert!(!project.run("render spec.yaml").code(2).stderr_text().contains("hidden"));
}

#[test]
fn an_embedded_image_cannot_bring_in_a_file() {
    let (project, other) = (Project::new(), Project::new());
    let start = r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">"#;
    other.write("red.svg", format!(r#"{start}<rect width="9" height="9" fill="red"/></svg>"#));
    let inner = format!(r#"{start}<image width="9" height="9" href="{}"/></svg>"#, other.path("red.svg").display());
    project.write("inner.svg", inner);
    project.write("spec.yaml", "{svg: svg, children: [{svg: image, width: 9, height: 9, href: inner.svg}]}");
    project.run("render spec.yaml -o out.png").success();
    assert_eq!(pixel(&project.picture("out.png"), 4, 4), [255; 4]);
}

#[test]
fn a_snapshot_cannot_name_a_place() {
    for name in ["../x", "/x", "a/b", r"a\b", ".."] {
        let project = Project::with_spec(&format!("{{type: bar, script: [{{snapshot: '{name}'}}]}}"));
        project.run("render spec.yaml -o shots/{snapshot}.svg").code(2).says("snapshot");
        assert_eq!(project.list("."), ["spec.yaml"]);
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
    project.run("render spec.yaml").code(2).says("--root");
    project.command("render spec.yaml --root").arg(elsewhere.path(".")).assert().success();
}

#[test]
fn git_and_hidden_files_are_read_only_with_root() {
    let project = Project::new();
    let reading = |path: &str| format!("{{type: bar, x: hidden, y: words, data: {{file: {path}, format: csv}}}}");
    for path in [".git/config", "sub/.git/rows.csv"] {
        assert_not_read(project.write(path, SECRET), path, "under .git");
    }
    for path in [".env", ".aws/config", ".aws/key.pem"] {
        project.write(path, SECRET).write("spec.yaml", reading(path)).run("render spec.yaml").code(2).says("is hidden");
    }
    project.write(".aws/spec.yaml", reading("config")).run("render .aws/spec.yaml").code(2).says("is hidden");
    for (path, flags) in
        [(".rows.csv", ""), (".cache/rows.DAT", ""), (".aws/config", "--root .aws"), (".git/config", "--root .git")]
    {
        project
            .write(path, SECRET)
            .write("spec.yaml", reading(path))
            .run(&format!("render spec.yaml {flags}"))
            .success();
    }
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
        symlink(project.write(".git/config", SECRET).path(".git/config"), project.path("git.csv")).unwrap();
        assert_not_read(&project, "git.csv", "under .git");
        assert_not_read(&project, "file.csv", "outside the");
        assert_not_read(&project, "folder/secret.csv", "outside the");

        symlink(other.path("secret.csv"), project.write("specs/a.yaml", "type: bar").path("specs/b.yaml")).unwrap();
        assert!(!project.run("check specs").code(2).says("is a link").stderr_text().contains("hidden"));
    }

    #[test]
    fn a_pipe_a_folder_or_a_device_is_not_read() {
        let project = Project::new();
        assert!(Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success());
        assert_not_read(&project, "pipe", "not a regular file");
        assert_not_read(&project, ".", "not a regular file");
        project.write("spec.yaml", &specs_that_read("/dev/zero")[0]);
        project.run("render spec.yaml --root /dev").code(2).says("not a regular file");
    }
}
