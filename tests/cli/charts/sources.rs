//! A source's `missing`, `unpivot`, `derive` and `transform`.

use crate::support::{AssertExt, Project};

const WIDE: &str = "Country,Code,2019,2020\nAland,007,5,6\nBland,012,8,:\n";
/// The same with a word that is no gap.
const MISSPELT: &str = "Country,Code,2019,2020\nAland,007,5,6\nBland,012,8,tba\n";

/// A scatter with these keys on its source and these props, over a file.
pub fn project(content: impl AsRef<[u8]>, keys: &str, props: &str) -> Project {
    let project = Project::with_spec(&format!("{{type: scatter, name: s, data: {{file: rows, {keys}}}, {props}}}"));
    project.write("rows", content);
    project
}

/// Each datum as `x=y`.
pub fn points(project: &Project) -> String {
    let data = project.plotted();
    let points = data.as_array().unwrap().iter().map(|datum| format!("{}={}", datum["x"], datum["y"]));
    points.collect::<Vec<_>>().join(" ").replace('"', "")
}

#[test]
fn missing_words_are_gaps_in_every_format() {
    let files = [
        "x,y\na,[x]\nb,2\nc,-999.0\n***,4",
        r#"[{"x":"a","y":"[x]"},{"x":"b","y":2},{"x":"c","y":-999},{"x":"***","y":4}]"#,
        "- {x: a, y: '[x]'}\n- {x: b, y: 2}\n- {x: c, y: -999}\n- {x: '***', y: 4}",
    ];
    let (missing, expected) = ("missing: ['[x]', '***', -999]", "a=null b=2 c=null (none)=4");
    for file in files {
        assert_eq!(points(&project(file, missing, "")), expected, "{file}");
    }
    let inline = format!("{{type: scatter, data: {{values: {}, {missing}}}}}", files[1]);
    assert_eq!(points(&Project::with_spec(&inline)), expected);
    assert_eq!(points(&project("x,y\n1,-999\n2,3\n", "missing: -999", "")), "1=null 2=3");
}

#[test]
fn unpivot_makes_a_row_for_each_column_of_numbers() {
    let keys = "missing: ':', unpivot: {keep: country, names: year, values: people}";
    assert_eq!(points(&project(WIDE, keys, "x: year, y: people")), "2019=5 2020=6 2019=8 2020=null");
    let by_default = project(WIDE, "missing: ':', unpivot: true, filter: {name: 2019}", "x: Code, y: value");
    assert_eq!(points(&by_default), "007=5 012=8");
    assert_eq!(points(&project(WIDE, "unpivot: {columns: [2019]}", "x: Country, y: value")), "Aland=5 Bland=8");
}

#[test]
fn unpivoted_names_are_typed_as_cells_are() {
    let cases = [
        ("Jan 2024,Feb 2024", "", "2024-01-01=5 2024-02-01=6"),
        ("2019,later", "", "2019=5 later=6"),
        ("2019,2020", "types: {name: date}", "2019-01-01=5 2020-01-01=6"),
        ("1/2/20,1/3/20", "types: {name: '%m/%d/%y'}", "2020-01-02=5 2020-01-03=6"),
    ];
    for (names, types, expected) in cases {
        let project = project(format!("k,{names}\na,5,6"), &format!("unpivot: true, {types}"), "x: name, y: value");
        assert_eq!(points(&project), expected);
    }
}

#[test]
fn the_steps_apply_in_one_order() {
    let keys = "transform: '(rows) => rows.reverse()', filter: {big: true}, unpivot: true, missing: ':',
                derive: {twice: '(row) => row.value * 2', big: '(row) => row.twice > 10'}";
    assert_eq!(points(&project(WIDE, keys, "x: Country, y: twice")), "Bland=16 Aland=12");
}

#[test]
fn arithmetic_on_a_gap_or_by_zero_derives_a_gap() {
    let keys = "derive: {y: '(row) => row.a / row.b', x: '(row, index) => `2024-0${index + 1}-01`'}";
    assert_eq!(points(&project("a,b\n6,2\n,2\n1,0", keys, "")), "2024-01-01=3 2024-02-01=null 2024-03-01=null");
}

#[test]
fn a_derived_column_hides_a_flawed_one() {
    let project = project("x,y\n1,1\n2,oops\n3,3", "derive: {y: '(row) => row.x * 2'}, filter: {y: [4, 6]}", "");
    assert_eq!(points(&project), "2=4 3=6");
}

#[test]
fn functions_run_again_only_if_they_read_the_state() {
    for rows in ["file: rows", "values: [{x: 1, k: a}]"] {
        let project = Project::with_spec(&format!(
            r#"
type: chart
state: {{factor: 2, k: a}}
children:
  - type: scatter
    series: k
    data:
      {rows}
      derive: {{base: "(row) => {{ console.log('deriving'); return row.x + 1 }}"}}
      filter: {{k: {{expr: state.k}}}}
      transform: "(rows) => rows.map((row) => ({{...row, y: row.base * state.factor}}))"
script: [{{setState: {{factor: 3}}}}, {{setState: {{factor: 5}}}}]
"#
        ));
        project.write("rows", "x,k\n1,a");
        assert_eq!(points(&project), "1=10");
        let log = project.run("inspect spec.yaml --data").success().stderr_text();
        assert_eq!(log.matches("deriving").count(), 1, "{rows}: {log}");
    }
}

#[test]
fn marks_that_share_a_source_all_follow_the_state() {
    let project = Project::with_spec(
        "state: {y: 1}\ntype: chart\nscript: [{setState: {y: 7}}]\nchildren:
  - {type: scatter, data: &rows {values: [{x: 1}], derive: {y: '() => state.y'}}}
  - {type: bar, data: *rows}",
    );
    assert_eq!(points(&project), "1=7 1=7");
}

#[test]
fn mistakes_are_placed_and_explained() {
    let cases = [
        ("unpivot: true", "x: name, y: value", ["rows:3", "missing: [\"tba\"]"]),
        ("unpivot: {keep: Contry}", "", ["spec.yaml:1", "did you mean \"Country\""]),
        ("unpivot: {names: Code}", "", ["two columns called \"Code\"", "`names`"]),
        ("unpivot: {keep: [2019, 2020]}", "", ["no columns of numbers", "`columns`"]),
        (
            "unpivot: {keep: Country, columns: 2019}",
            "x: Code",
            ["no column \"Code\"", "\"Country\", \"name\", \"value\""],
        ),
        ("derive: {y: '(row) => row[2020]'}", "", ["rows:3", "holds numbers"]),
        ("transform: '(rows) => { rows.pop() }'", "", ["must return a list of rows", "`return`"]),
    ];
    for (keys, props, [first, second]) in cases {
        project(MISSPELT, keys, props).run("render spec.yaml -o out.svg").code(2).says(first).says(second);
    }
    let misspelt = project(WIDE, "derive: {y: '(row) => row.cod * 2'}", "x: Country");
    misspelt.run("render spec.yaml -o out.svg").says("has no value in any row");
    project(WIDE, "unpivot: true", "").run("render spec.yaml -o out.svg --limit rows=3").code(2).says("rows");
}

#[test]
fn a_kept_column_still_shows_its_line() {
    let project = project("k,a,b\n1,1,1\n2,1,1\noops,1,1", "unpivot: {keep: k}", "x: k, y: value");
    project.run("render spec.yaml -o out.svg").code(2).says("rows:4").says("row 3");
}

#[test]
fn unpivot_skips_row_numbers_keeps_empty_months_and_warns_of_odd_columns() {
    let unpivoted = |content| project(content, "unpivot: {keep: k}", "x: name, y: value");
    assert_eq!(points(&unpivoted(",k,Jan,Feb,Mar,Notes\n0,a,5,,7,")), "Jan=5 Feb=null Mar=7");
    for (content, odd) in [("k,id,2019,2020\na,1,5,6", "id"), ("k,p,q,Total\na,1,2,3", "Total")] {
        unpivoted(content).run("render spec.yaml -o out.svg").success().says(&format!("\"{odd}\" is unpivoted too"));
    }
}

#[test]
fn check_accepts_what_renders() {
    for keys in ["filter: {x: [1, 3]}", "derive: {y: '(row) => row.x', z: '() => 1'}, filter: {z: 1}"] {
        project("x,y\n1,2\n2,oops\n3,3", keys, "x: x, y: y").run("check spec.yaml").success();
    }
}
