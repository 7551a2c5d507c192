//! What `chartgen test` deletes: orphaned goldens, and the pictures of an earlier report.

use crate::support::{AssertExt, Project, SQUARE};

fn showing(href: &str) -> String {
    format!("{{svg: svg, width: 9, height: 9, children: [{{svg: image, width: 9, height: 9, href: {href}}}]}}")
}

#[test]
fn the_goldens_of_specs_that_were_not_named_are_kept() {
    let project = Project::new();
    project.write("one/a.yaml", "svg: svg").write("two/b.yaml", SQUARE).write("two/sub/c.yaml", "svg: svg");
    project.run("test -u one two").success();
    project.write("golden/gone.svg", "").write("data/gone.json", r#"[{"type": 1}]"#);
    let run = project.run("test one --prune").success().says("gone.svg");
    assert_eq!(run.stdout_text().matches("pruned").count(), 1);
    assert_eq!(project.list("golden"), ["a.svg", "b.after.svg", "b.before.svg", "sub"]);
    project.run("test one two").success().says("3 passed");
}

#[test]
fn specs_that_share_a_name_keep_their_goldens() {
    let project = Project::new();
    project.write("one/a.yaml", "svg: svg").write("two/a.yaml", "svg: svg");
    project.run("test -u one two").success();
    project.run("test one --prune").code(1);
    project.run("test one two").success().says("2 passed");
}

#[test]
fn a_picture_that_any_spec_reads_is_kept() {
    let project = Project::with_spec(SQUARE);
    for name in ["tested", "computed", "broken", "unused"] {
        project.run(&format!("render spec.yaml -o specs/{name}.png")).success();
    }
    project.write("specs/a.yaml", showing("tested.png"));
    project.write("other/b.yaml", showing(r#"{expr: "'../specs/comp' + 'uted.png'"}"#));
    project.write("other/c.yaml", showing("../specs/broken.png, nonsense: ["));
    project.run("test -u --golden specs -f png --prune").success();
    assert_eq!(project.list("specs"), ["a.png", "a.yaml", "broken.png", "computed.png", "tested.png"]);
}

#[test]
fn a_report_drops_its_own_old_pictures_and_no_others() {
    let project = Project::new();
    project.write("specs/a.yaml", "svg: svg").write("specs/b.yaml", "svg: svg");
    for _ in 0..2 {
        project.run("test --report report").code(1);
        assert_eq!(project.list("report"), ["a.svg.actual.png", "b.svg.actual.png", "index.html"]);
    }
    project.write("report/saved.png", project.bytes("report/a.svg.actual.png")).write("report/my.svg.diff.png", "mine");
    project.run("test -u specs/a.yaml").success();
    project.run("test --report report").code(1);
    assert_eq!(project.list("report"), ["b.svg.actual.png", "index.html", "my.svg.diff.png", "saved.png"]);
    project.run("test -u").success();
    project.run("test --report report").success();
    assert_eq!(project.list("report"), ["index.html", "my.svg.diff.png", "saved.png"]);
}
