//! `chartgen test`.

use crate::support::{AssertExt, Project, SQUARE};

/// A project whose goldens have just been written.
fn recorded(formats: &str) -> Project {
    let project = Project::new();
    project.write("specs/a.yaml", SQUARE).write("specs/sub/a.yaml", "svg: svg");
    project.run(&format!("test --update -f {formats}")).success().says("2 updated");
    project
}

#[test]
fn a_missing_golden_fails_and_is_not_written() {
    let project = Project::new();
    project.write("specs/a.yaml", SQUARE);
    project.run("test").code(1).says("a.before.svg").says("does not exist").says("--update");
    assert_eq!(project.list("."), ["specs"]);
}

#[test]
fn goldens_mirror_the_specs_however_they_are_named() {
    let project = recorded("svg,png,gif");
    assert_eq!(project.list("golden"), ["a.after.png", "a.after.svg", "a.before.png", "a.before.svg", "a.gif", "sub"]);
    assert_eq!(project.list("golden/sub"), ["a.gif", "a.png", "a.svg"]);
    project.run("test -f svg,png,gif").success().says("2 passed");
    for path in ["specs/sub", "./specs/sub/a.yaml"] {
        assert!(!project.run(&format!("test {path}")).success().says("1 passed").stdout_text().contains("orphan"));
    }
}

#[test]
fn a_change_is_described_and_then_accepted() {
    let project = recorded("svg,png,gif");
    let modified = || project.path("golden/a.before.svg").metadata().unwrap().modified().unwrap();
    let (old, untouched) = (project.text("golden/a.after.svg"), modified());
    project.write("specs/a.yaml", SQUARE.replace("blue", "green"));
    let run = project.run("test -f svg,png,gif").code(1).says("1 passed, 1 failed");
    run.says("text removed: \"blue\"").says("text added: \"green\"").says("pixels differ").says(" ms, ");
    assert_eq!(project.text("golden/a.after.svg"), old);
    project.run("test -u").success().says("1 updated");
    project.run("test").success();
    assert_eq!(modified(), untouched);
}

#[test]
fn line_ends_and_markup_are_no_difference() {
    let project = recorded("svg");
    project.write("golden/a.after.svg", project.text("golden/a.after.svg").replace('\n', "\r\n"));
    project.write("golden/a.before.svg", project.text("golden/a.before.svg").replace("</svg>", "<g/><!-- x --></svg>"));
    project.run("test").success();
}

#[test]
fn tolerances_apply_to_pixels_but_not_to_text() {
    let project = recorded("svg");
    project.run("test --set children.0.width=21 specs/a.yaml").code(1).says("20 pixels differ");
    project.run("test --set children.0.width=21 specs/a.yaml --max-diff-pixels 20").success();
    project.run("test --set children.0.opacity=0.95 specs/a.yaml --threshold 0.1").success();
    project.run("test --set children.1.text=x specs/a.yaml --threshold 1").code(1);
}

#[test]
fn a_corrupt_golden_is_a_difference() {
    let project = recorded("svg,png,gif");
    project.write("golden/sub/a.svg", "<").write("golden/sub/a.png", "x").write("golden/sub/a.gif", "GIF89a");
    assert_eq!(project.run("test -f svg,png,gif").code(1).stdout_text().matches("cannot be compared").count(), 3);
    project.run("test -f svg,png,gif -u").success();
}

#[test]
fn a_failed_expect_cannot_be_accepted() {
    let project = Project::new();
    project.write("specs/a.yaml", format!("{SQUARE}  - expect: {{text: green}}\n"));
    project.run("test -u").code(1).says("green");
    assert_eq!(project.list("."), ["specs"]);
}

#[test]
fn orphans_are_reported_and_pruned_but_a_broken_spec_keeps_its_goldens() {
    let project = recorded("svg,png");
    project.write("golden/gone.svg", "").write("golden/a.gone.svg", "").write("golden/notes.txt", "");
    project.run("test").success().says("gone.svg").says("--prune");
    project.write("specs/sub/a.yaml", "type: nonsense");
    project.run("test --prune").code(2);
    assert_eq!(
        project.list("golden"),
        ["a.after.png", "a.after.svg", "a.before.png", "a.before.svg", "notes.txt", "sub"]
    );
    assert_eq!(project.list("golden/sub"), ["a.png", "a.svg"]);
}

#[test]
fn shards_divide_the_specs_and_keep_each_others_goldens() {
    let project = recorded("svg");
    let [first, second] =
        [1, 2].map(|shard| project.run(&format!("test --prune --shard {shard}/2")).success().says("1 passed"));
    assert_ne!(first.stdout_text().contains("sub"), second.stdout_text().contains("sub"));
    project.run("test --shard 3/3").success().says("0 passed");
    project.run("test").success();
    project.run("test --shard 3/2").code(2);
}

#[test]
fn reports_hold_the_pictures_and_keep_text_as_text() {
    let project = recorded("svg");
    project.write("specs/a.yaml", SQUARE.replace("text: {expr: state.color}", r#"text: "<b>]]>&""#));
    project.write("specs/R&D.yaml", "type: \"<script>\\x01\"");
    project.run("test --report report --junit results.xml").code(2);
    for role in ["expected", "actual", "diff"] {
        assert_eq!(project.picture(&format!("report/a.after.svg.{role}.png")).width(), 60);
    }
    let page = project.text("report/index.html");
    assert_eq!(
        [page.matches("data:image/png").count(), page.matches("<script>").count(), page.matches("<b>").count()],
        [6, 1, 0]
    );

    let xml = project.text("results.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let totals = ["tests", "failures", "errors"].map(|name| document.root_element().attribute(name).unwrap());
    assert_eq!(totals, ["3", "1", "1"]);
    assert!(
        document.descendants().any(|node| node.has_tag_name("failure") && node.text().unwrap().contains("<b>]]>&"))
    );
}

#[test]
fn github_gets_annotations_and_programs_get_json() {
    let project = recorded("svg");
    project.write("specs/a.yaml", SQUARE.replace("blue", "green"));
    project.command("test").env("GITHUB_ACTIONS", "true").assert().code(1).says("::error file=specs/a.yaml,");
    let records = project.run("test --message-format json").code(1).json_lines();
    assert_eq!([&records[0]["status"], &records[1]["status"]], ["failed", "passed"]);
    assert_eq!(records.last().unwrap()["failed"], 1);
}

#[cfg(unix)]
#[test]
fn a_golden_that_is_a_link_is_neither_read_nor_written() {
    let project = Project::new();
    project.write("specs/a.yaml", "svg: svg").write("private.txt", "private").write("golden/keep", "");
    std::os::unix::fs::symlink(project.path("private.txt"), project.path("golden/a.svg")).unwrap();
    project.run("test -u").code(2).says("is a link");
    assert_eq!(project.text("private.txt"), "private");
}

#[test]
fn a_project_with_no_specs_is_told_so() {
    Project::new().run("test").code(2).says("specs");
}
