//! Files large enough to be read in blocks, with their columns parsed on first use.

use std::io::Write;
use std::process::Stdio;

use crate::support::{AssertExt, Project, texts};

const ROWS: usize = 24_000;
const HEADER: &str = "id,date,region,product,customer,quantity,amount";
const BY_MONTH: &str = "type: bar, x: {month: date}, y: {sum: amount}, series: region";

fn order(row: usize) -> String {
    let (region, product) = (["North", "South", "East"][row % 3], ["Tea", "Cake"][row % 2]);
    let date = format!("2024-{:02}-{:02}", 1 + row % 4, 1 + row % 28);
    format!("{row},{date},{region},{product},\"Smith {}, Ann\",{},{}.25", row % 5000, 1 + row % 7, row % 100)
}

/// A file of over a megabyte, in which `edit` may change each row.
fn orders(edit: impl Fn(usize, String) -> String) -> String {
    (0..ROWS).fold(format!("{HEADER}\n"), |file, row| file + &edit(row, order(row)) + "\n")
}

fn project(file: &str, mark: &str) -> Project {
    let project =
        Project::with_spec(&format!("version: 2\ntype: chart\nchildren: [{{{mark}}}]\ndata: {{file: a.csv}}"));
    project.write("a.csv", file);
    project
}

/// The exit status, the picture and the messages.
fn outcome(file: &str, mark: &str) -> (Option<i32>, String, String) {
    let output = project(file, mark).process("render spec.yaml -o - -f svg").output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

/// The same, after checking it against the general reader, which a comment among the rows calls for.
#[track_caller]
fn checked_outcome(file: &str, mark: &str) -> (Option<i32>, String, String) {
    let ours = outcome(file, mark);
    assert_eq!(ours, outcome(&format!("{file}# the end\n"), mark), "{mark}");
    ours
}

#[test]
fn sums_and_means_are_those_of_the_rows() {
    let (file, own) = (orders(|_, line| line), || (0..ROWS).filter(|row| row % 3 == 0 && row % 4 == 0));
    let sum: f64 = own().map(|row| (row % 100) as f64 + 0.25).sum();
    assert_eq!(project(&file, BY_MONTH).plotted()[0]["y"], sum);
    assert_eq!(project(&file, &BY_MONTH.replace("sum", "mean")).plotted()[0]["y"], sum / own().count() as f64);
}

#[test]
fn every_way_of_writing_the_rows_gives_one_picture() {
    let plain = orders(|_, line| line);
    let expected = checked_outcome(&plain, BY_MONTH);
    let with_delimiter = |delimiter| plain.replace(", ", "|").replace(',', delimiter).replace('|', ", ");
    let variants = [
        ("CRLF and a byte-order mark", format!("\u{feff}{}", plain.replace('\n', "\r\n"))),
        ("tabs", with_delimiter("\t")),
        ("semicolons and decimal commas", with_delimiter(";").replace('.', ",")),
        ("line breaks in quotes", plain.replace(", Ann", ",\n\"\"Ann\"\"")),
        ("stray quotes", orders(|row, line| if row % 999 == 0 { line.replace("Tea", "5\" Tea") } else { line })),
        ("spaces after commas", plain.replace(',', ", ")),
        ("a last comma", plain.replace('\n', ",\n")),
        ("times", plain.replace(",North", "T09:30:00Z,North")),
        ("days first", orders(|row, line| line.replace(&line[line.find(',').unwrap()..][..11], &day_first(row)))),
        ("a currency from the middle on", orders(|row, line| if row > ROWS / 2 { line + " €" } else { line })),
    ];
    for (name, file) in variants {
        assert!(outcome(&file, BY_MONTH) == expected, "{name}");
    }
}

fn day_first(row: usize) -> String {
    format!(",{}/{}/2024", 1 + row % 28, 1 + row % 4)
}

#[test]
fn columns_that_the_spec_does_not_name_are_there_when_asked_for() {
    let file = orders(|_, line| line);
    let mark = "type: bar, data: {file: a.csv, filter: {id: [7, 8]}}, x: region";
    for (props, label) in [
        ("y: 6, labels: '{y}'", "7.25"),
        ("y: amount, labels: '{ CUSTOMER }'", "Smith 7, Ann"),
        ("y: amount, labels: '({datum}) => datum[`pro` + `duct`]'", "Cake"),
        ("y: amount, labels: '({datum}) => Object.values(datum)[4]'", "Smith 8, Ann"),
    ] {
        let (_, svg, messages) = checked_outcome(&file, &format!("{mark}, {props}"));
        assert!(texts(&svg).contains(&label.to_owned()), "{props}: {messages}");
    }
    project(&file, &format!("{mark}, y: amount")).run("inspect spec.yaml --json").success().says("Smith 8, Ann");
    let (_, _, messages) = checked_outcome(&file, "type: bar, x: region, y: amout");
    assert!(messages.contains(&format!("\"{}\"", HEADER.replace(',', "\", \""))), "{messages}");
}

#[test]
fn a_bad_cell_is_an_error_at_its_line_only_if_its_column_is_used() {
    let file = orders(|row, line| match row {
        20_000 => line.replace("\",2,", "\",two,"),
        _ if row % 10 == 0 => line.replace(", Ann", "\nAnn"),
        _ => line,
    });
    assert_eq!(checked_outcome(&file, BY_MONTH).0, Some(0));
    for y in ["{sum: quantity}", "'(row) => row.quantity'"] {
        let (status, _, messages) = checked_outcome(&file, &format!("type: bar, x: region, y: {y}"));
        assert!(status == Some(2) && messages.contains("a.csv:22002:1") && messages.contains("\"two\""), "{messages}");
    }
}

#[test]
fn totals_are_found_by_a_label_in_an_unused_column() {
    let sum: f64 = (0..ROWS).map(|row| (row % 100) as f64 + 0.25).sum();
    for (place, warning) in [(ROWS / 2, "is a total of other rows"), (ROWS - 1, "the last row holds totals")] {
        let file =
            orders(|row, line| if row == place { format!("{line}\n,2024-01-01,North,Total,,,{sum}") } else { line });
        assert!(checked_outcome(&file, BY_MONTH).2.contains(warning), "{warning}");
    }
}

#[test]
fn rows_that_are_no_data_are_left_out_wherever_they_are() {
    let expected = outcome(&orders(|_, line| line), "type: bar, x: region");
    for extra in ["", ",,,,,,", "# a, b, c, d, e, f, g", "-,-,-,-,-,-,-", HEADER] {
        let file = orders(|row, line| if row == ROWS / 2 { format!("{line}\n{extra}") } else { line });
        assert!(outcome(&file, "type: bar, x: region") == expected, "{extra}");
    }
}

#[test]
fn a_legend_has_the_columns_that_it_reads_without_being_told() {
    let file = orders(|_, line| line).replacen("customer", "name", 1);
    let (_, svg, _) = checked_outcome(&file, "type: legend, data: {file: a.csv, filter: {id: [7, 8]}}");
    assert!(texts(&svg).contains(&"Smith 8, Ann".to_owned()), "{svg}");
}

#[test]
fn a_repeated_header_of_years_is_not_taken_for_a_change_to_the_file() {
    let header = HEADER.replace("amount", "2024");
    let file = orders(|row, line| if row == ROWS / 2 { header.clone() } else { line }).replacen(HEADER, &header, 1);
    let mark = "type: bar, data: {file: a.csv, filter: {region: North}}, x: 3, y: {sum: '2024'}";
    let (status, _, messages) = checked_outcome(&file, mark);
    assert_eq!(status, Some(0), "{messages}");
}

#[test]
fn a_file_may_grow_before_a_column_is_read_but_not_be_rewritten() {
    let (file, extra) = (orders(|_, line| line), order(ROWS));
    let rewritten = file.replace("\",1,", "\",9,");
    let project = Project::with_spec(
        "version: 2
type: chart
children:
  - {type: bar, name: orders, data: {file: a.csv}, x: region, y: {sum: amount}}
  - {type: line, data: {file: '-'}, x: x, y: {sum: y}}
script: [{set: {childName: orders, y: {sum: 5}}}]",
    );
    let quantities: usize = (0..ROWS).step_by(3).map(|row| 1 + row % 7).sum();
    let changed = "a.csv changed while it was being read";
    for (later, status, expected) in [
        (format!("{file}{extra}"), 0, &*quantities.to_string()),
        (format!("{rewritten}{extra}"), 2, changed),
        (HEADER.to_owned(), 2, changed),
    ] {
        let mut command = project.write("a.csv", &file).process("inspect spec.yaml --data");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // This is more than a pipe holds, so it returns only once the second mark is reading.
        child.stdin.as_ref().unwrap().write_all(format!("x,y\n{}", "North,1\n".repeat(150_000)).as_bytes()).unwrap();
        project.write("a.csv", later);
        drop(child.stdin.take());
        let output = child.wait_with_output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(status) && said.contains(expected), "{said}");
    }
}
