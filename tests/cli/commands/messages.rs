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

#[test]
fn programs_are_given_the_real_path_of_a_file() {
    let project = Project::new();
    project.write("charts/specs/a.yaml", "{type: bar, data: {file: ../data/rows.csv}}");
    project.write("charts/data/rows.csv", "x,y\n1,2\n3,\"4\n").write("charts/specs/b.yaml", MISSPELT);
    project
        .write("charts/specs/c.yaml", "{type: bar, theme: {file: _brand.yaml}}")
        .write("charts/specs/_brand.yaml", "[");
    let mut check = project.command("check ./specs --message-format json");
    check.current_dir(project.path("charts")).env("GITHUB_ACTIONS", "true").env("GITHUB_WORKSPACE", project.path("."));
    let run = check.assert().code(2);
    let files: Vec<_> = run.json_lines().iter().map(|record| record["file"].clone()).collect();
    assert_eq!(files, ["data/rows.csv", "./specs/b.yaml", "specs/_brand.yaml"]);
    run.says("::error file=charts/data/rows.csv,line=3,")
        .says("::error file=charts/specs/b.yaml,line=2,")
        .says("::error file=charts/specs/_brand.yaml,line=1,");
}

#[test]
fn a_workbook_is_named_apart_from_its_sheet() {
    let project = Project::new();
    let cell = |at: &str, text: &str| format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#);
    let cells = [cell("A1", "x"), cell("B1", "y"), cell("A2", "a"), cell("B2", "many")].concat();
    let relation = |kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationships><Relationship Id="r" Type="{kind}" Target="{target}"/></Relationships>"#)
    };
    let mut book = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, xml) in [
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/s.xml")),
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="Q1 (EU)" r:id="r"/></sheets></workbook>"#.to_owned()),
        ("xl/worksheets/s.xml", format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>")),
    ] {
        book.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut book, xml.as_bytes()).unwrap();
    }
    project.write("specs/sales (2).xlsx", book.finish().unwrap().into_inner());
    project.write("specs/a.yaml", "{type: bar, data: {file: sales (2).xlsx, types: {y: number}}}");
    let run = project.command("check specs --message-format json").env("GITHUB_ACTIONS", "true").assert().code(2);
    let record = &run.json_lines()[0];
    assert_eq!([&record["file"], &record["sheet"]], ["specs/sales (2).xlsx", "Q1 (EU)"]);
    run.says("::error file=specs/sales (2).xlsx,line=2,").says("sheet Q1 (EU): ");
}

#[test]
fn a_value_of_the_wrong_type_or_size_gets_a_hint() {
    for (props, part) in [
        ("top: 0", "hint: the reference says of `top`: Keeps the categories"),
        ("top: {other: Rest}", "hint: the reference says of `top`"),
        ("rolling: {over: 2.5}", "hint: the reference says of `over`: A number of points"),
        ("sort: desc", "hint: did you mean \"descending\"?"),
        ("x: {bin: a, step: 0}", "`step` must be above 0"),
        ("data: {values: [1], transform: rows}", "hint: write a function"),
    ] {
        let message = error(&format!("type: bar\n{props}"));
        assert!(message.contains(part) && message.matches("hint:").count() == 1, "{message}");
    }
}
