//! Each limit refuses what would exhaust the machine, is named in the error, and can be raised.

use std::io::{Cursor, Write};

use assert_cmd::assert::Assert;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::{AssertExt, Project, SQUARE, svg, texts};

const TWO_GIGABYTES_IN_KILOBYTES: u32 = 2 << 20;

/// Renders `spec.yaml` to `out.png`, on Linux with a cap on memory.
fn render(project: &Project, flags: &str) -> Assert {
    let arguments = format!("render spec.yaml -o out.png --no-system-fonts --jobs 2 {flags}");
    match cfg!(target_os = "linux") {
        true => project.run_after(&format!("ulimit -v {TWO_GIGABYTES_IN_KILOBYTES}"), &arguments),
        false => project.run(&arguments),
    }
}

#[track_caller]
fn assert_refused(project: &Project, limit: &str, flags: &str) {
    let before = project.list(".");
    render(project, flags).code(2).says(&format!("`{limit}` limit")).says(&format!("--limit {limit}="));
    assert_eq!(project.list("."), before);
}

fn drawing(children: &str) -> String {
    format!("{{svg: svg, width: 600, height: 400, children: [{children}]}}")
}

/// Twelve definitions, each of which holds ten uses of the one before, and then a use of the last.
fn nested_references(tag: &str, usage: &str) -> String {
    let using = |level: usize| usage.replace("ID", &format!("a{level}"));
    let define =
        |level: usize| format!("{{svg: {tag}, id: a{level}, children: [{}]}}", vec![using(level - 1); 10].join(","));
    let definitions: Vec<String> = (1..=12).map(define).collect();
    drawing(&format!("{{svg: defs, children: [{}]}}, {}", definitions.join(","), using(12)))
}

fn expression(code: &str) -> String {
    format!("{{type: label, text: {{expr: '{code}'}}}}")
}

#[test]
fn absurd_specs_are_refused_by_the_default_limits() {
    let aliases: String = (1..12).map(|n| format!("x-{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9))).collect();
    let kernel = r#"{svg: feConvolveMatrix, order: 300, kernelMatrix: {expr: '"1 ".repeat(9e4)'}}"#;
    let filtered = "{svg: rect, width: 500, height: 300, filter: 'url(#f)'}";
    let cases: [(&str, String); _] = [
        ("depth", "[".repeat(100_000)),
        ("depth", format!("type: bar\nx-a:\n{}1", "- ".repeat(100_000))),
        ("depth", expression("Array(1e4).fill().reduce((inner) => [inner], 0)")),
        ("aliases", format!("type: bar\nx-0: &a0 0\n{aliases}")),
        ("rows", "{type: line, samples: 1e9, y: '(d) => d.x'}".into()),
        ("ticks", "{type: chart, children: [{type: axis, tickCount: 1e9}]}".into()),
        ("elements", "{type: voronoi, samples: 3e6}".into()),
        ("elements", nested_references("g", "{svg: use, href: '#ID'}")),
        ("elements", nested_references("mask", "{svg: rect, width: 9, height: 9, mask: 'url(#ID)'}")),
        ("elements", nested_references("pattern", "{svg: rect, width: 9, height: 9, fill: 'url(#ID)'}")),
        ("elements", nested_references("marker", "{svg: path, d: 'M0 0 5 5 9 0', markerMid: 'url(#ID)'}")),
        ("text", expression(r#""ab ".repeat(3e6)"#)),
        ("text", r#"{svg: text, text: {expr: '"ab ".repeat(3e6)'}}"#.into()),
        ("effects", drawing(&format!("{{svg: filter, id: f, children: [{kernel}]}}, {filtered}"))),
        ("dashes", drawing("{svg: line, x2: 600, y2: 400, stroke: red, strokeDasharray: 0.00001}")),
        ("dashes", drawing("{svg: line, x2: 600, stroke: red, strokeWidth: 500, strokeDasharray: 0.001}")),
        ("pixels", "{type: bar, output: {scale: 1000}}".into()),
        ("steps", "{type: bar, script: [{each: {of: {expr: 'Array(2e6).fill(0)'}, steps: [leave]}}]}".into()),
        ("js-memory", expression("new Float64Array(2e8)")),
        (
            "overdraw",
            "{type: scatter, width: 9000, height: 9000, samples: 2e4, y: x, size: 9000, symbol: square}".into(),
        ),
    ];
    for (limit, spec) in cases {
        println!("{spec:.200}");
        assert_refused(&Project::with_spec(&spec), limit, "");
    }
}

#[test]
fn a_limit_refuses_what_is_just_past_it_and_admits_it_once_raised() {
    let shaded = "{svg: rect, width: 99, height: 99, style: {filter: 'drop-shadow(0 0 2px red)'}}";
    let cases = [
        ("depth", 3, 9, drawing("{svg: g, children: [{svg: g, children: [{svg: g}]}]}")),
        ("spec-bytes", 10, 11, "{type: bar}".into()),
        ("data-bytes", 11, 999, "{type: bar, data: {file: rows.csv}}".into()),
        ("aliases", 1, 9, "{type: bar, x-a: &a [1, 2], data: *a}".into()),
        ("rows", 1, 2, "{type: bar, data: {file: rows.csv}}".into()),
        ("ticks", 29, 99, "{type: axis, tickCount: 30}".into()),
        ("components", 1, 9, "{type: line, data: {file: rows.csv}, series: x}".into()),
        ("elements", 50, 99, "{type: bar, data: {expr: 'Array(60).fill(1)'}}".into()),
        ("text", 4, 5, "{type: label, text: hello}".into()),
        ("effects", 9_999, 9_999_999, drawing(shaded)),
        ("dashes", 40, 60, drawing("{svg: line, x2: 100, stroke: red, strokeDasharray: 1}")),
        ("overdraw", 479_999, 480_000, drawing(&["{svg: rect, width: 600, height: 400}"; 2].join(","))),
        ("pixels", 239_999, 240_000, drawing("")),
        ("frames", 1, 2, "{type: bar, script: [{snapshot: a}, {snapshot: b}]}".into()),
        ("steps", 1, 9, "{type: bar, script: [{wait: 1}, {wait: 1}]}".into()),
        ("js-memory", 4 << 20, 64 << 20, expression("new Float64Array(1e6).length")),
    ];
    for (limit, low, high, spec) in cases {
        let project = Project::with_spec(&spec);
        project.write("rows.csv", "x,y\n1,2\n3,4\n");
        assert_refused(&project, limit, &format!("--limit {limit}={low}"));
        render(&project, &format!("--limit {limit}={high}")).success();
    }
}

#[test]
fn a_component_that_multiplies_is_stopped_within_the_depth_limit() {
    let helpers = "const f = ({n}) => n ? [1, 2, 3, 4].map(() => ({component: f, n: n - 1})) : null";
    let grows = "'() => f({n: 20})'";
    let spec = |rest: String| Project::with_spec(&format!("{{helpers: '{helpers}', {rest}}}"));
    assert_refused(&spec(format!("type: chart, children: [{grows}]")), "components", "--limit components=999");
    assert_refused(&spec(format!("type: bar, dataComponent: {grows}")), "elements", "--limit elements=999");
}

#[test]
fn a_series_for_each_row_is_refused() {
    let project = Project::with_spec("{type: line, data: {file: rows.csv}, series: id}");
    project.write("rows.csv", (0..30_000).fold("x,y,id\n".to_owned(), |text, id| text + &format!("1,2,{id}\n")));
    assert_refused(&project, "components", "");
}

#[test]
fn files_are_measured_before_they_are_read() {
    let project = Project::with_spec("{type: bar, data: {file: rows.csv}}");
    let grow = |name, length| std::fs::File::create(project.path(name)).unwrap().set_len(length).unwrap();
    grow("rows.csv", 3 << 30);
    assert_refused(&project, "data-bytes", "");
    grow("spec.yaml", 300 << 20);
    assert_refused(&project, "spec-bytes", "");
}

#[test]
fn a_workbook_counts_at_its_unpacked_size() {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("xl/sharedStrings.xml", SimpleFileOptions::default()).unwrap();
    archive.write_all(b"<sst/>").unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    // The unpacked size is at this offset in an entry of the central directory.
    let size = memchr::memmem::find(&bytes, b"PK\x01\x02").unwrap() + 24;
    bytes[size..size + 4].copy_from_slice(&(3_u32 << 30).to_le_bytes());
    let project = Project::with_spec("{type: bar, data: {file: book.xlsx}}");
    assert_refused(project.write("book.xlsx", bytes), "data-bytes", "");
}

#[test]
fn endless_javascript_is_stopped() {
    let endless = Project::with_spec(&expression("(() => { for (;;) try { for (;;); } catch {} })()"));
    assert_refused(&endless, "js-call", "--limit js-call=100");
    assert_refused(&endless, "js-total", "--limit js-total=100");
}

#[test]
fn an_uninterruptible_built_in_leaves_nothing() {
    let project = Project::with_spec(&expression("((a) => { for (;;) a.indexOf(1) })(new Float64Array(3e7))"));
    assert_refused(&project, "js-call", "--limit js-call=500 -o out.gif");
}

#[test]
fn state_cannot_be_nested_step_by_step() {
    for wrapped in ["[state.a]", "[state.a, ...Array(200).fill(0)]"] {
        let step = format!("{{setState: {{a: {{expr: '{wrapped}'}}}}}}");
        let spec = format!("{{type: bar, script: [{{each: {{of: {{expr: 'Array(99).fill(0)'}}, steps: [{step}]}}}}]}}");
        assert_refused(&Project::with_spec(&spec), "depth", "");
    }
}

#[test]
fn large_but_ordinary_jobs_are_drawn() {
    let project = Project::new();
    project.write("curve.csv", (0..100_000_u64).fold("x,y\n".to_owned(), |text, x| text + &format!("{x},{}\n", x * x)));
    for spec in [
        "{type: line, samples: 1e6}",
        "{type: scatter, data: {file: curve.csv}, labels: '{y}', labelComponent: tooltip}",
    ] {
        render(project.write("spec.yaml", spec), "").success();
    }
}

#[test]
fn endless_titles_names_and_notes_are_cut_short() {
    let words = r#"{expr: '"ab ".repeat(1e5)'}"#;
    for props in [
        format!("title: {words}"),
        format!("children: [{{type: bar, data: [{{x: {words}, y: 1}}]}}]"),
        format!("children: [{{type: annotation, datum: {{x: 0, y: 0}}, title: {words}}}]"),
    ] {
        let shown = texts(&svg(&format!("{{type: chart, {props}}}")));
        assert!(shown.iter().any(|text| text.ends_with('…')), "{props}");
    }
}

#[test]
fn the_deepest_specs_that_a_limit_allows_fit_the_stack() {
    let project = Project::new();
    for (depth, flags) in [(29, ""), (190, "--limit depth=400")] {
        let nested = format!(
            r#"{}{{"svg": "circle", "r": 5}}{}"#,
            r#"{"svg": "g", "children": ["#.repeat(depth),
            "]}".repeat(depth)
        );
        let spec = format!(r#"{{"svg": "svg", "children": [{nested}]}}"#);
        project.write("specs/a.json", &spec).write("specs/b.json", &spec);
        project.run(&format!("render specs --out-dir site -f svg,png --jobs 2 {flags}")).success();
        project.run(&format!("render specs/a.json {flags}")).success();
    }
}

#[test]
fn huge_pictures_and_long_films_are_refused() {
    let project = Project::with_spec(SQUARE);
    project.run("render spec.yaml -o out.png --width 100000 --height 100000").code(2).says("--limit pixels=");
    project.run("render spec.yaml -o out.gif --limit frames=10").code(2).says("--limit frames=");
    assert_eq!(project.list("."), ["spec.yaml"]);
}

#[test]
fn the_holes_of_a_stack_are_counted_before_they_are_filled() {
    let project = Project::with_spec("{type: stack, children: [{type: area, data: {file: rows.csv}, series: s}]}");
    project
        .write("rows.csv", (0..100_000).fold("x,y,s\n".to_owned(), |text, x| text + &format!("{x},1,s{}\n", x / 100)));
    assert_refused(&project, "rows", "");
    let rows = "Array.from({length: 1e5}, (_, x) => ({x, y: 1, s: `s` + Math.floor(x / 100)}))";
    let inline = format!("{{type: stack, children: [{{type: area, data: {{expr: '{rows}'}}, series: s}}]}}");
    assert_refused(&Project::with_spec(&inline), "rows", "--limit js-call=60s");
}

#[test]
fn fills_far_beyond_the_overdraw_limit_are_refused_before_most_are_prepared() {
    let circles = "{type: scatter, width: 4000, height: 4000, samples: 2e4, y: x, size: 4000}";
    let arguments = "render spec.yaml -o out.png --no-system-fonts --jobs 1";
    Project::with_spec(circles).run_after("ulimit -d 200000", arguments).code(2).says("`overdraw` limit");
}

#[test]
fn bars_are_counted_before_any_is_drawn() {
    let bars = "{type: bar, data: {expr: 'Array(100).fill(1)'}, style: {data: {fill: '() => console.log(`drawn`)'}}}";
    let project = Project::with_spec(&format!("{{type: stack, children: [{bars}, {bars}, {bars}]}}"));
    let run = render(&project, "--limit elements=299").code(2).says("`elements` limit");
    assert!(!run.stderr_text().lines().any(|line| line == "drawn"));
}

#[test]
fn the_layers_of_a_film_are_counted_before_they_are_made() {
    let nested = |depth| {
        let group = "{svg: g, opacity: 0.9, children: [{svg: rect, width: 600, height: 400}, ";
        Project::with_spec(&drawing(&format!("{}{}", group.repeat(depth), "]}".repeat(depth))))
    };
    assert_refused(&nested(9), "pixels", "-o out.gif --limit pixels=240000");
    render(&nested(8), "-o out.gif --limit pixels=240000").success();
}
