//! How single values are read: amounts, flags, gaps, dates, versions and categories.

use crate::support::{AssertExt, Project, texts};

/// A spec with these keys, over a file called `rows`.
fn project(keys: &str, content: &str) -> Project {
    let project = Project::with_spec(&format!("{{{keys}}}"));
    project.write("rows", content);
    project
}

/// One field of every datum, joined by spaces.
fn listed(project: &Project, field: &str) -> String {
    let data = project.plotted();
    let values = data.as_array().unwrap().iter().map(|datum| datum[field].to_string().replace('"', ""));
    values.collect::<Vec<_>>().join(" ")
}

fn warnings(project: &Project) -> String {
    project.run("render spec.yaml --no-system-fonts").success().stderr_text()
}

const BAR: &str = "type: bar, data: {file: rows}, x: k, y: v";

/// A file whose column `v` has these cells, which `|` separates.
fn with_values(cells: &str) -> String {
    cells.split('|').enumerate().fold("k,v\n".to_owned(), |file, (row, cell)| format!("{file}r{row},\"{cell}\"\n"))
}

/// The same for the column `name`, beside numbers in `v`.
fn with_positions(name: &str, cells: &str) -> String {
    cells.split('|').fold(format!("{name},v\n"), |file, cell| format!("{file}\"{cell}\",1\n"))
}

#[test]
fn sizes_durations_and_flagged_numbers_are_numbers() {
    let cases = [
        ("1.2G|187M|900K|0", "1200000000 187000000 900000 0"),
        ("1,2G|187M", "1200000000 187000000"),
        ("512|730|64|1.1K", "512 730 64 1100"),
        ("512 B|2 KiB|1.5 MB", "512 2048 1500000"),
        ("$1.2B|$300M|$5k", "1200000000 300000000 5000"),
        ("250ms|1.5s|2 min", "0.25 1.5 120"),
        ("1h 30m|45m|0m1.5s|PT2H", "5400 2700 1.5 7200"),
        ("1:02:03|59:10|1:23.5|2 days, 0:00:01", "3723 3550 83.5 172801"),
        ("1h 30m|2h 15m", "5400 8100"),
        ("1 s|300 ms", "1 0.3"),
        ("-01:00:00|30:00:00", "-3600 108000"),
        ("5m|12m", "5 12"),
        ("187 MB|21 MB", "187 21"),
        ("12kg|3kg", "12 3"),
        ("4.5 p|7.9*|3|2 (r)|30[1]|6 be", "4.5 7.9 3 2 30 6"),
        ("1|2|4.5 b", "1 2 4.5"),
        ("4.5 p|3 p|1 e", "4.5 3 1"),
        ("***|-.09|:|: c|[x]|2", "null -0.09 null null null 2"),
    ];
    for (cells, expected) in cases {
        let project = project(BAR, &with_values(cells));
        assert_eq!((listed(&project, "y"), warnings(&project)), (expected.to_owned(), String::new()), "{cells}");
    }
    let declared = "type: bar, data: {file: rows, types: {k: number}}, x: k, y: v";
    assert_eq!(listed(&project(declared, &with_positions("k", "1K|2M")), "x"), "1000 2000000");
}

#[test]
fn all_series_of_a_file_share_a_unit() {
    let file = "k,s,v\na,small,900 KB\nb,small,800 KB\na,large,2 MB\nb,large,3 MB\n";
    assert_eq!(listed(&project(&format!("{BAR}, series: s"), file), "y"), "900000 800000 2000000 3000000");
}

#[test]
fn text_under_y_is_not_ranked_in_silence() {
    for (mark, cells) in [("bar", "low|high"), ("area", "true|false"), ("line", "1 kg|300 g"), ("scatter", "2B|300M")] {
        let message = warnings(&project(&BAR.replace("bar", mark), &with_values(cells)));
        assert!(message.contains("not by amount"), "{mark} of {cells}: {message}");
    }
    assert!(warnings(&project(&BAR.replace("bar", "line"), &with_values("9 ± 1|2 ± 1"))).contains("not by amount"));
    for keys in [format!("{BAR}, categories: {{y: [low, high]}}"), BAR.replace("bar", "scatter")] {
        assert_eq!(warnings(&project(&keys, &with_values("low|high"))), "", "{keys}");
    }
}

#[test]
fn a_failed_calculation_is_a_gap_with_a_warning_where_it_is_used() {
    let json = r#"[{"k":"a","v":2},{"k":"Infinity","v":-Infinity},{"k":"c","v":3}]"#.to_owned();
    for file in ["inf", "#DIV/0!", "<1"].map(|cell| with_values(&format!("2|{cell}|3"))).into_iter().chain([json]) {
        let project = project(BAR, &file);
        assert_eq!(listed(&project, "y"), "2 null 3", "{file}");
        assert!(warnings(&project).contains("so it is a gap"), "{file}");
    }
    assert_eq!(warnings(&project(BAR, "k,v,w\na,1,inf\nb,2,3\n")), "");
    assert_eq!(warnings(&project(&BAR.replace("rows", "rows, missing: inf"), &with_values("1|inf"))), "");
}

#[test]
fn half_a_surrogate_pair_spoils_only_itself() {
    let file = r#"[{"k":"a\ud83d","v":2},{"k":"\ud83d\ude00\ude00","v":3},{"k":"\\ud83d","v":4}]"#;
    assert_eq!(listed(&project(BAR, file), "x"), "a\u{fffd} 😀\u{fffd} \\\\ud83d");
}

#[test]
fn spellings_of_dates() {
    let cases = [
        (1, "Date", "20240131|20240201", "2024-01-31 2024-02-01"),
        (1, "hour", "2024013123|2024020100", "2024-01-31T23:00:00 2024-02-01"),
        (1, "time", "20240131235905", "2024-01-31T23:59:05"),
        (1, "k", "20240130|20240131|20240201|20240202", "2024-01-30 2024-01-31 2024-02-01 2024-02-02"),
        (1, "people", "20240131|20240201", "2024-01-31 2024-02-01"),
        (1, "Date", "20240131|20240132", "20240131 20240132"),
        (
            1,
            "k",
            "Fri Aug 21 09:43:41 2026 -0400|Sat Aug 22 10:00:00 UTC 2026",
            "2026-08-21T13:43:41 2026-08-22T10:00:00",
        ),
        (1, "k", "2024-03-09 12:00:00+01|2024-03-09 18:00:00.5+05:30", "2024-03-09T11:00:00 2024-03-09T12:30:00.500"),
        (1, "k", "2024-Q1|2024-Q2", "2024-Q1 2024-Q2"),
        (2, "k", "2024-Q1|Q2 2024|2024Q4", "2024-01-01 2024-04-01 2024-10-01"),
        (2, "k", "2024M01|2024M12", "2024-01-01 2024-12-01"),
        (1, "k", "Dec-23|Jan-24", "Dec-23 Jan-24"),
        (2, "k", "Dec-23|Jan-24", "2023-12-01 2024-01-01"),
        (2, "k", "Jan-23|Jan-24|Jan-25", "Jan-23 Jan-24 Jan-25"),
    ];
    for (version, name, cells, expected) in cases {
        let keys = format!("version: {version}, type: scatter, data: {{file: rows}}");
        assert_eq!(listed(&project(&keys, &with_positions(name, cells)), "x"), expected, "{cells}");
    }
    let declared = |kind: &str, cells| {
        let keys = format!("type: scatter, data: {{file: rows, types: {{day: {kind}}}}}");
        listed(&project(&keys, &with_positions("day", cells)), "x")
    };
    assert_eq!(declared("date", "2024-Q3|Jan-25|Jan-26"), "2024-07-01 2025-01-01 2026-01-01");
    assert_eq!(declared("date", "202403092130"), "2024-03-09T21:30:00");
    assert_eq!(declared("number", "20240309"), "20240309");
}

#[test]
fn versions_and_open_classes_are_categories() {
    let cases = [
        ("python", "3.8|3.9|3.10|3.11", "3.8 3.9 3.10 3.11"),
        ("version", "1.20|1.2|1.3", "1.20 1.2 1.3"),
        ("k", "1.9|1.10|1.10.1", "1.9 1.10 1.10.1"),
        ("price", "3.10|3.90|3.05", "3.1 3.9 3.05"),
        ("children", "0|1|2|3+", "0 1 2 3+"),
        ("age", "<1|1|2", "<1 1 2"),
        ("stars", "3*|4*|5*", "3* 4* 5*"),
    ];
    for (name, cells, expected) in cases {
        let project = project("type: bar, data: {file: rows}", &with_positions(name, cells));
        assert_eq!((listed(&project, "x"), warnings(&project)), (expected.to_owned(), String::new()), "{cells}");
    }
    let large = with_positions("python", &["3.9|3.10"; 10_000].join("|"));
    assert_eq!(listed(&project("type: bar, data: {file: rows}, y: {count: true}", &large), "x"), "3.9 3.10");
}

#[test]
fn one_text_among_numbers_makes_them_all_categories() {
    let rows = "[{x: 0, y: 40, s: a}, {x: 1, y: 55, s: a}, {x: 2, y: 31, s: b}, {x: 3+, y: 12, s: b}]";
    for keys in ["", "series: s"] {
        let project = Project::with_spec(&format!("{{type: chart, children: [{{type: bar, data: {rows}, {keys}}}]}}"));
        let run = project.run("render spec.yaml --no-system-fonts --strict").success();
        assert!(texts(&run.stdout_text()).join(" ").contains("0 1 2 3+"), "{keys}");
    }
}

#[test]
fn no_row_vanishes_without_a_word() {
    for keys in [BAR.to_owned(), BAR.replace("bar", "pie"), format!("version: 2, {BAR}")] {
        assert_eq!(listed(&project(&keys, "k,v\nAnn,5\n,60\nBo,3\n"), "x"), "Ann (none) Bo", "{keys}");
    }
    for keys in [BAR, "type: line, data: {file: rows}, x: k, y: {sum: v}"] {
        assert!(warnings(&project(keys, "k,v\n2023,5\n,60\n2024,3\n")).contains("no value for `x`"), "{keys}");
    }
}

#[test]
fn names_that_differ_only_in_case_or_spaces_get_a_warning() {
    let file = "k,v,n\nNorth,1,1\nnorth,2,2\n";
    let by =
        |key: &str| format!("type: chart, children: [{{type: scatter, data: {{file: rows}}, x: n, y: v, {key}: k}}]");
    let inline = "type: bar, data: [{x: North, y: 1}, {x: 'North ', y: 2}]".to_owned();
    for keys in [BAR.to_owned(), by("series"), by("color"), inline] {
        assert!(warnings(&project(&keys, file)).contains("differ only in case or outer spaces"), "{keys}");
    }
    assert_eq!(warnings(&project(&BAR.replace("rows", "rows, types: {k: string}"), file)), "");
}

/// The text of a chart of one mark, joined by spaces.
fn shown(version: u8, mark: &str, content: &str) -> String {
    let project = project(&format!("version: {version}, type: chart, children: [{{{mark}}}]"), content);
    texts(&project.run("render spec.yaml --no-system-fonts").success().stdout_text()).join(" ")
}

#[test]
fn axes_read_as_durations_and_quarters() {
    let hours = with_values("07:30:00|30:00:00|12:00:00");
    for mark in [BAR, &BAR.replace("y: v", "y: {sum: v}"), "type: bar, data: {file: rows}"] {
        assert!(shown(1, mark, &hours).contains("20:00:00"), "{mark}");
    }
    assert!(shown(1, &BAR.replace("bar", "scatter"), &with_values("1:23.21|1:23.44")).contains("1:23.3"));
    assert!(shown(2, BAR, &with_positions("k", "2023-Q4|2024-Q1")).contains("Q4 2023 Q1 2024"));
}

#[test]
fn columns_in_different_units_get_a_warning() {
    let (keys, file) = ("type: bar, data: {file: rows}, x: k, series: [a, b]", "k,a,b\nr,12 ms,900 ms\ns,30 ms,2 s\n");
    assert!(warnings(&project(keys, file)).contains("different units"));
    let declared = project(&keys.replace("rows", "rows, types: {a: number, b: number}"), file);
    assert_eq!(listed(&declared, "y"), "0.012 0.03 0.9 2");
}

#[test]
fn a_column_does_not_restyle_a_mark_in_silence() {
    let text = shown(1, &format!("{BAR}, labels: '{{y}} ms'"), "k,label,v\n1,Home,12\n2,Login,30\n");
    assert!(text.contains("12 ms 30 ms") && !text.contains("Home"), "{text}");
    let points = BAR.replace("bar", "scatter");
    assert!(warnings(&project(&points, "k,size,v\na,48213,12\nb,730,7\n")).contains("column \"size\""));
    assert_eq!(warnings(&project(&points, "k,size,v\na,4,12\nb,7,7\n")), "");
}

#[test]
fn ticks_and_labels_are_in_the_notation_of_their_column() {
    let cases = [
        ("1.2G|187M|4.0K", "1G", "1.2G 187M 4K"),
        ("990M|12K|512", "1000M", "990M 12K 512"),
        ("512 B|2 KiB|1.5 KiB", "1.5 KiB", "512 B 2 KiB 1.5 KiB"),
        ("1.5 GB|300 MB", "1 GB", "1.5 GB 300 MB"),
        ("$1.2B|$5k", "1B", "1.2B 5k"),
        ("07:30:00|00:05:00", "4:00:00", "7:30:00 0:05:00"),
        ("75:30|3:05", "40:00", "75:30 3:05"),
        ("1:23.21|0:59.5", "1:00", "1:23.21 0:59.5"),
        ("1h 30m|45m", "1h", "1h 30m 45m"),
        ("250ms|1.5s", "1s", "250ms 1.5s"),
    ];
    for (cells, tick, labels) in cases {
        let text = shown(1, &format!("{BAR}, labels: '{{y}}'"), &with_values(cells));
        assert!(text.contains(&format!(" {tick} ")) && text.contains(labels), "{cells}: {text}");
    }
    let file = "k,v,s\na,1:00:00,p\na,0:30:00,q\n";
    assert!(shown(1, &format!("{BAR}, labels: '{{y:.0f}} s'"), file).contains("3600 s 1800 s"));
    let stack = format!("type: stack, labels: 'all {{y}}', children: [{{{BAR}, series: s}}]");
    assert!(shown(1, &stack, file).contains("all 1:30:00"));
    assert!(
        shown(1, &format!("{}, medianLabels: '={{median}}'", BAR.replace("bar", "boxPlot")), file).contains("=0:45:00")
    );
    let keys = format!("type: chart, tooltip: true, script: [hover: {{x: a}}], children: [{{{stack}}}]");
    let hovered = texts(&project(&keys, file).run("render spec.yaml").success().stdout_text()).join(" ");
    assert!(hovered.contains("q 0:30:00 p 1:00:00 Total 1:30:00"), "{hovered}");
}

#[test]
fn true_labels_print_the_values() {
    for mark in ["bar", "line", "scatter"] {
        let text = shown(1, &format!("{}, labels: true", BAR.replace("bar", mark)), &with_values("13|27.5"));
        assert!(text.contains("13 27.5") && !text.contains("true"), "{text}");
    }
    let stack = format!("type: stack, labels: true, children: [{{{BAR}}}, {{{BAR}}}]");
    assert!(shown(1, &stack, &with_values("13|27.5")).contains("26 55"));
}

#[test]
fn a_date_in_a_template_is_as_fine_as_its_column() {
    let cases = [
        ("2024-03-09 21:30|2024-03-10 00:00", "2024-03-10 00:00"),
        ("2024-03-09 21:30:05|2024-03-10 08:00:00", "2024-03-10 08:00:00"),
        ("2024-03-01|2024-04-01", "2024-04-01"),
    ];
    for (cells, last) in cases {
        let (file, expected) = (with_positions("k", cells), format!("({last}) ({last})"));
        assert!(shown(1, &format!("{BAR}, labels: '({{x}}) ({{k}})'"), &file).contains(&expected), "{cells}");
        for (chart, mark) in [
            ("containerComponent: {type: voronoi, labels: '({x}) ({k})'},", ""),
            ("", "labels: '({x}) ({k})', labelComponent: tooltip"),
        ] {
            let script = "script: [hover: {childName: b, eventKey: 1}]";
            let keys = format!("type: chart, {chart} {script}, children: [{{name: b, {BAR}, {mark}}}]");
            let text = texts(&project(&keys, &file).run("render spec.yaml").success().stdout_text());
            assert!(text.contains(&expected), "{keys}: {text:?}");
        }
    }
}

#[test]
fn a_few_compact_dates_are_dates_and_serials_along_x_get_a_warning() {
    let along_x =
        |name: &str, cells| project(&BAR.replace("x: k", &format!("x: {name}")), &with_positions(name, cells));
    assert_eq!(listed(&along_x("k", "20240309|20240310"), "x"), "2024-03-09 2024-03-10");
    assert_eq!(listed(&along_x("k", "18200101"), "x"), "18200101");
    for name in ["day", "Week start"] {
        assert!(warnings(&along_x(name, "45360|45367")).contains(&format!("`types: {{\"{name}\": date}}`")));
    }
    assert_eq!(warnings(&along_x("steps per day", "45360|45367")), "");
    assert_eq!(warnings(&project("type: bar, data: {file: rows}", "k,day\na,45360\n")), "");
}

#[test]
fn months_of_six_digits_are_dates_where_the_year_turns() {
    assert_eq!(listed(&project(BAR, &with_positions("k", "202312|202401")), "x"), "2023-12-01 2024-01-01");
    assert_eq!(listed(&project(BAR, &with_positions("k", "202401|202402")), "x"), "202401 202402");
}

#[test]
fn totals_are_not_added_to_their_parts_in_silence() {
    let warns = |keys: &str, file: &str| warnings(&project(keys, file)).contains("count twice");
    let pie = BAR.replace("bar", "pie");
    for rows in [
        "a,1\nb,2\nTotal sales,3",
        "All,9\na,1\nb,2\nc,6",
        "a,1\nb,2\nc,6\nTotal,9\nAverage,3",
        "a,1\nb,2\nSubtotal,3\nc,4\nd,5\nSubtotal,9\nTotal,12",
    ] {
        let file = format!("k,v\n{rows}\n");
        assert!(warns(&pie, &file) && warns(&format!("version: 2, {pie}"), &file), "{rows}");
        assert!(!warns(BAR, &file) && !warns(&pie.replace("rows", "rows, types: {k: string}"), &file), "{rows}");
    }
    assert!(!warns(&pie, "k,v\nShell,1\nBP,2\nTotal Energies,9\n"));
    assert!(!warns(&pie, "k,v\nVery,1\nA little,2\nNot at all,3\n"));

    let file = "year,sex,v\n2023,Total,5\n2023,F,2\n2023,M,3\n2024,Total,7\n2024,F,3\n2024,M,4\n";
    let bars = |keys: &str| format!("type: bar, data: {{file: rows}}, x: year, {keys}");
    for y in ["y: v", "y: {sum: v}"] {
        let series = bars(&format!("{y}, series: sex"));
        assert!(warns(&format!("type: stack, children: [{{{series}}}]"), file), "{y}");
        assert!(!warns(&format!("type: chart, children: [{{{series}}}]"), file), "{y}");
    }
    assert!(warns(&bars("y: {sum: v}"), file));
    assert!(!warns(&bars("y: {sum: v}").replace("rows", "rows, filter: {sex: [F, M]}"), file));
}

#[test]
fn a_point_with_no_x_is_named_with_a_filter_that_drops_it() {
    let file = "k,v,s\n1,5,a\n,60,a\n2,3,a\n1,4,b\n,2,b\n2,1,b\n";
    for mark in ["line", "area"] {
        for version in [1, 2] {
            let mark = BAR.replace("bar", mark);
            let keys = format!("version: {version}, type: chart, children: [{{{mark}, series: s}}]");
            let said = warnings(&project(&keys, file));
            assert!(said.matches("no value for `x`").count() == 1 && said.contains("rows:3"), "{keys}: {said}");
            let filtered = keys.replace("rows", r#"rows, filter: '(row) => row["k"] != null'"#);
            assert_eq!(warnings(&project(&filtered, file)), "", "{keys}");
        }
    }
    assert_eq!(warnings(&project(&BAR.replace("bar", "line"), "k,v\n1,5\n,\n2,3\n")), "");
    assert_eq!(warnings(&project(&BAR.replace("bar", "scatter"), file)), "");
}

#[test]
fn mixed_currencies_get_a_warning() {
    for cells in ["$5|€7", "5 EUR|(7 CHF)", "$1.2M|£900k", "-$5|C$7"] {
        for keys in [BAR.to_owned(), format!("version: 2, type: chart, children: [{{{BAR}, series: k}}]")] {
            let said = warnings(&project(&keys, &with_values(cells)));
            assert!(said.contains("plotted as one unit") && said.contains("rows:3"), "{keys} {cells}: {said}");
        }
        for source in ["rows, types: {v: number}", "rows, filter: {k: r0}"] {
            assert_eq!(warnings(&project(&BAR.replace("rows", source), &with_values(cells))), "", "{source} {cells}");
        }
    }
    for cells in ["$5|7|-$2", "€5|7 EUR", "US$5|$7"] {
        assert_eq!(warnings(&project(BAR, &with_values(cells))), "", "{cells}");
    }
}

#[test]
fn ranges_are_not_drawn_as_ranks_in_silence() {
    for mark in ["line", "scatter"] {
        let warns = |cells| warnings(&project(&BAR.replace("bar", mark), &with_values(cells))).contains("by amount");
        for cells in ["10-20|5-8|30-40", "1.5–2 kg|3–4 kg", "$5 to $8|$1 to $2", "-5 - -2|10k-20k"] {
            assert!(warns(cells), "{mark} {cells}");
        }
        for cells in ["2011-12|2012-13", "A-1|B-2", "3-1|2-0"] {
            assert!(!warns(cells), "{mark} {cells}");
        }
    }
}

#[test]
fn a_run_of_spaces_in_one_name_does_not_take_the_padding_of_a_longer_one() {
    let picture = |name: &str| {
        let rows = format!("[{{x: a, y: 1}}, {{x: {name}, y: 2}}, {{x: Luxembourg, y: 3}}, {{x: z, y: 4}}]");
        crate::support::svg(&format!("{{type: chart, horizontal: true, children: [{{type: bar, data: {rows}}}]}}"))
    };
    let lefts = |name: &str| crate::support::attribute_values(&picture(name), "text", "x");
    assert!(!lefts("b c").is_empty());
    assert_eq!(lefts(&format!("b{}c", " ".repeat(22))), lefts("b c"));
}

#[test]
fn a_last_total_may_be_rounded() {
    for (rows, kept) in [
        ("a,4.0K\nb,1.5G\nc,230M\ntotal,1.8G", "a b c"),
        ("a/b,1.5G\na,1.7G\nc,200M\ntotal,1.9G", "a/b a c"),
        ("a,1023M\nb,2.0M\ntotal,1.1G", "a b"),
        ("a,12 kg\nb,3 kg\nTotal,15 kg", "a b"),
        ("a,33\nb,33\nc,33\nTotal,100", "a b c"),
        ("a,1.5G\nb,230M\nTotal,900M", "a b Total"),
        ("a,1\nb,2\nTotal,4", "a b Total"),
    ] {
        let project = project(BAR, &format!("k,v\n{rows}\n"));
        assert_eq!(listed(&project, "x"), kept);
        assert_eq!(warnings(&project).contains("holds totals"), !kept.ends_with("Total"), "{rows}");
    }
}

#[test]
fn subtotals_are_not_summed_into_one_bar_in_silence() {
    let keys = format!("version: 2, {BAR}");
    for label in ["Subtotal", "Total"] {
        let said = warnings(&project(&keys, &format!("k,v\na,1\nb,2\n{label},3\nc,4\nd,5\n{label},9\n")));
        assert!(said.contains("count twice") && said.contains("rows:4"), "{said}");
    }
    assert_eq!(warnings(&project(&keys, "k,v\nF,1\nM,2\nTotal,3\nF,4\nM,5\nTotal,9\n")), "");
}

#[test]
fn a_negative_slice_is_traced_to_its_row_of_the_file() {
    let pie = format!("version: 2, {}", BAR.replace("bar", "pie"));
    let fails = |keys: &str, rows: &str| project(keys, &format!("k,v\n{rows}\n")).run("render spec.yaml").failure();
    fails(&pie, "a,1\na,2\nb,4\nb,-7").says("\"b\" comes to -3, with -7 in row 4").says("rows:5");
    fails(&pie, "a,1\na,2\nb,-7").says("\"b\" in row 3 is -7").says("rows:4");
    fails(&format!("{pie}, sort: descending"), "b,-7\na,1\nc,2").says("\"b\" in row 1 is -7");
    assert_eq!(listed(&project(&pie, "k,v\na,5\na,-2\nb,4\n"), "y"), "3 4");
}
