//! `chartgen render`: stills, series of files, flags, folders of specs and `--watch`.

use std::io::{BufRead, BufReader};

use crate::support::{AssertExt, BLUE, Project, RED, SQUARE, eventually, pixel, svg, texts};

#[test]
fn a_still_shows_the_end_in_each_format() {
    let project = Project::with_spec(SQUARE);
    let run = project.run("render spec.yaml -o out.svg -o deep/er/out.PNG").success();
    assert_eq!([run.stdout_text(), run.stderr_text()], ["", ""]);
    assert_eq!(project.text("out.svg"), svg(SQUARE));
    assert_eq!(texts(&project.text("out.svg")), ["blue"]);
    assert_eq!(pixel(&project.picture("deep/er/out.PNG"), 20, 20), BLUE);
}

#[test]
fn at_takes_a_snapshot_or_a_time() {
    let project = Project::with_spec(SQUARE);
    for (at, color) in
        [("before", "red"), ("after", "blue"), ("0", "red"), ("499ms", "red"), ("0.6s", "blue"), ("5s", "blue")]
    {
        assert_eq!(
            texts(&project.run(&format!("render spec.yaml --at {at}")).success().stdout_text()),
            [color],
            "{at}"
        );
    }
    project.run("render spec.yaml --at befor").code(2).says("did you mean \"before\"?");
    project.run("render spec.yaml --at 0 -o out.gif").code(2).says("--at");
}

#[test]
fn a_placeholder_makes_a_series() {
    let project = Project::with_spec(SQUARE);
    project.run("render spec.yaml --fps 4 -o shots/{snapshot}.png -o a/{frame}.png -o b/f%02d.svg").success();
    assert_eq!(project.list("shots"), ["after.png", "before.png"]);
    assert_eq!(pixel(&project.picture("shots/before.png"), 20, 20), RED);
    assert_eq!(project.list("a")[..4], ["0000.png", "0001.png", "0002.png", "0003.png"]);
    assert_eq!(["b/f01.svg", "b/f03.svg"].map(|name| texts(&project.text(name))), [["red"], ["blue"]]);
}

#[test]
fn a_series_of_snapshots_needs_some() {
    Project::with_spec("svg: svg").run("render spec.yaml -o {snapshot}.svg").code(2).says("no snapshot");
}

#[test]
fn the_spec_may_come_from_standard_input() {
    assert_eq!(Project::new().run_with_input("render - -o -", SQUARE).success().stdout_text(), svg(SQUARE));
    assert!(Project::new().run_with_input("render - -f png", SQUARE).success().stdout_text().contains("PNG"));
}

#[test]
fn flags_override_the_spec() {
    let project = Project::with_spec(SQUARE);
    project
        .run("render spec.yaml -o out.png --width 70 --height 50 --scale 2 --background #00f --set children.0.fill=red")
        .success();
    let picture = project.picture("out.png");
    assert_eq!((picture.width(), picture.height()), (140, 100));
    assert_eq!([pixel(&picture, 1, 1), pixel(&picture, 40, 40)], [BLUE, RED]);
    project.run("render spec.yaml -o out.png --background transparent").success();
    assert_eq!(pixel(&project.picture("out.png"), 1, 1), [0; 4]);
    assert!(!project.run("render spec.yaml --text outline").success().stdout_text().contains("<text"));
}

#[test]
fn a_theme_is_a_name_or_a_file_in_the_current_folder() {
    let project = Project::new();
    project.write("specs/a.yaml", SQUARE).write("brand.yaml", "background: blue");
    project.run("render specs/a.yaml -o out.png --theme brand.yaml").success();
    assert_eq!(pixel(&project.picture("out.png"), 1, 1), BLUE);
    project.run("render specs/a.yaml -o out.png --theme dark").success();
    assert!(pixel(&project.picture("out.png"), 1, 1)[0] < 100);
    project.run("render specs/a.yaml --theme drak").code(2).says("dark");
}

#[test]
fn folders_are_mirrored_and_a_bad_spec_stops_no_other() {
    let project = Project::new();
    project
        .write("specs/a.yaml", "type: nonsense")
        .write("specs/b.v2.yml", SQUARE)
        .write("specs/sub/c.json", r#"{"svg": "svg"}"#);
    project.write("specs/data/rows.json", "[1]").write("specs/_theme.yaml", "a: 1").write("specs/notes.txt", "");
    project.run("render specs --out-dir site -f svg,png").code(2).says("a.yaml:1");
    assert_eq!(project.list("site"), ["b.v2.png", "b.v2.svg", "sub"]);
    assert_eq!(project.list("site/sub"), ["c.png", "c.svg"]);
}

#[test]
fn specs_of_one_name_keep_their_folders() {
    let project = Project::new();
    project.write("a/x.yaml", SQUARE).write("b/x.yaml", SQUARE).write("b/x.yml", SQUARE);
    project.run("render a/x.yaml b/x.yaml --out-dir site").success();
    assert_eq!(project.list("site"), ["a", "b"]);
    project.run("render b --out-dir site").code(2).says("same files");
}

#[test]
fn the_number_of_jobs_changes_no_byte() {
    let project = Project::new();
    project.write("specs/a.yaml", SQUARE).write("specs/b.yaml", SQUARE);
    for jobs in [1, 3] {
        project.run(&format!("render specs --out-dir {jobs} -f png,gif,apng --scale 8 --jobs {jobs}")).success();
    }
    for name in project.list("1") {
        assert!(project.bytes(&format!("1/{name}")) == project.bytes(&format!("3/{name}")), "{name}");
    }
}

#[test]
fn bad_usage_is_explained() {
    let project = Project::with_spec(SQUARE);
    project.write("other.yaml", SQUARE);
    for (arguments, message) in [
        ("spec.yaml -o out.jpg", "svg, anim.svg, png, pdf, gif"),
        ("spec.yaml other.yaml -o out.svg", "--out-dir"),
        ("spec.yaml other.yaml", "--out-dir"),
        ("spec.yaml -o {frame}.gif", "svg or png"),
        ("spec.yaml -o out.svg -f png", "disagree"),
        ("spec.yaml -o out.svg -o out.svg", "twice"),
        ("spec.yaml --scale -1", "above 0"),
        ("spec.yaml --limit frame=1", "did you mean frames?"),
        ("spec.yml", "spec.yaml"),
    ] {
        project.run(&format!("render {arguments}")).code(2).says(message);
    }
    assert_eq!(project.list("."), ["other.yaml", "spec.yaml"]);
}

#[test]
fn watch_follows_other_files_and_keeps_the_last_good_output() {
    let project = Project::with_spec("{svg: svg, theme: {file: brand.yaml}}");
    project.write("brand.yaml", "background: red");
    let mut child = project.process("render spec.yaml -o out.png --watch").spawn().unwrap();
    let shows = |color| project.path("out.png").exists() && pixel(&project.picture("out.png"), 1, 1) == color;
    eventually(|| shows(RED));
    project.write("brand.yaml", "background: [");
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(messages.any(|line| line.unwrap().starts_with("error")));
    assert!(shows(RED));
    project.write("brand.yaml", "background: blue");
    eventually(|| shows(BLUE));
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn data_may_come_from_standard_input_for_one_spec_only() {
    let spec = "{type: bar, data: {file: '-'}}";
    let project = Project::with_spec(spec);
    assert!(
        texts(&project.run_with_input("render spec.yaml --set labels='{x}'", "x,y\ntea,3\n").success().stdout_text())
            .contains(&"tea".to_owned())
    );
    project.write("other.yaml", spec).run("render . --out-dir site").code(2).says("standard input");
}
