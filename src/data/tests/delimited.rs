//! Tests of CSV and other delimited text.

use proptest::prelude::*;

use super::{assert_contains_all, load, load_within, read, show};
use crate::limits::{Limit, Limits};
use crate::value::Value;

const CLEAN: &str = "day,city,sales\n2024-03-09,Zürich,1234.5\n2024-03-19,\"Bern, BE\",-20\n2024-04-02,Genève,\n";
const TABLE: &str = "day: 2024-03-09 2024-03-19 2024-04-02; city: 'Zürich' 'Bern, BE' 'Genève'; sales: 1234.5 -20 _";

fn warnings(content: impl AsRef<[u8]>, keys: &str) -> String {
    load_within(content, keys, Limits::default()).1.join("\n")
}

#[test]
fn layouts_give_the_clean_table() {
    let with = |delimiter: &str| CLEAN.replace(',', delimiter).replace(&format!("Bern{delimiter}"), "Bern,");
    let variants = [
        CLEAN.to_owned(),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",\n"),
        CLEAN.replace('\n', "\n\n"),
        CLEAN.replace('\n', "\n,,\n  \n"),
        CLEAN.replace("Genève,", "Genève"),
        CLEAN.replace('ü', "u\u{308}"),
        CLEAN.replacen('\n', "\n,,-\n", 1),
        CLEAN.replacen('\n', "\n,,(EUR)\n", 1),
        CLEAN.replacen("5\n", "5\n# checked, twice, today\nday,city,sales\n", 1),
        with(";"),
        with("\t"),
        with(" | "),
        with(", "),
        with(";").replace("1234.5", "1.234,50 €"),
        format!("sep=;\n{}", with(";")),
        format!("Sales by city\n\n{CLEAN}"),
        format!("Sales by city,,\n{CLEAN}"),
        format!("Exported,2024-05-01,Ann\nRows,3,all\n\n{CLEAN}"),
        format!("When,Results,Results\n{CLEAN}"),
        format!("# by city, by day, in francs\n#v2\n{CLEAN}"),
        format!("# {CLEAN}"),
        format!("```csv\n{CLEAN}```\n"),
        format!("{CLEAN}\nFigures are provisional\nSource: the tills\n"),
        format!("{CLEAN}Total,,1214.5\n"),
    ];
    variants.iter().for_each(|variant| assert_eq!(read(variant, ""), TABLE, "{variant}"));
}

#[test]
fn encodings_give_the_clean_table() {
    let little: Vec<u8> = CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = CLEAN.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let windows = encoding_rs::WINDOWS_1252.encode(CLEAN).0.to_vec();
    let (before, after) = CLEAN.split_once('è').unwrap();
    let mixed = [before.as_bytes(), b"\xe8", after.as_bytes()].concat();
    for bytes in
        [&[b"\xff\xfe", &little[..]].concat(), &[b"\xfe\xff", &big[..]].concat(), &little, &big, &windows, &mixed]
    {
        assert_eq!(read(bytes, ""), TABLE);
    }
    assert_contains_all(&warnings(&windows, ""), &["input:2:", "encoding: windows-1252"]);
    assert_eq!(warnings(&windows, "encoding: cp1252"), "");
    assert_contains_all(&read(&windows, "encoding: utf-8"), &["input:2:13", "not valid UTF-8"]);
}

#[test]
fn cells_take_the_type_of_their_column() {
    let cases = [
        ("v\n1\nNA\nn/a\n-\n—\n#N/A\nNaN\n2", "v: 1 _ _ _ _ _ _ 2"),
        ("v\nEU\nNA\nNone\nnull", "v: 'EU' 'NA' 'None' _"),
        ("v\n02134\n10001", "v: '02134' '10001'"),
        ("v\n2023\n2024", "v: 2023 2024"),
        ("v\nMarch\nApril", "v: 'March' 'April'"),
        ("v\n2010-11\n2011-12\n2012-13", "v: '2010-11' '2011-12' '2012-13'"),
        ("v\n2011-11\n2011-12", "v: 2011-11-01 2011-12-01"),
        ("v\n10.2024\n01.2025", "v: 2024-10-01 2025-01-01"),
        ("v\n03/04/2024\n13/04/2024", "v: 2024-04-03 2024-04-13"),
        ("v\n3/4/24\n3/14/24", "v: 2024-03-04 2024-03-14"),
        ("v\n13/04/24\n14/04/24", "v: 2024-04-13 2024-04-14"),
        ("v\n9 Mar 2024\nMarch 10 2024", "v: 2024-03-09 2024-03-10"),
        ("v\nTRUE\nfalse", "v: true false"),
        ("v\n7%\n0\n(12.5%)", "v: 0.07 0 -0.125"),
        ("v\n\"1,234\"\n\"$ -\"\n12", "v: 1234 _ 12"),
        ("v;w\n1.234;0,5", "v: 1234; w: 0.5"),
        ("v;w\n1.234;0.5", "v: 1.234; w: 0.5"),
        ("v\tw\n1.234\t2", "v: 1.234; w: 2"),
        ("v w\n1   2.5\n10  3", "v: 1 10; w: 2.5 3"),
        ("v,w\n#f00,1\n#1,2", "v: '#f00' '#1'; w: 1 2"),
    ];
    cases.iter().for_each(|(file, expected)| assert_eq!(read(file, ""), *expected, "{file}"));
}

#[test]
fn headers_are_told_from_data() {
    let cases = [
        ("1,2\n3,4", "", "0: 1 3; 1: 2 4"),
        ("a,2\nb,4", "header: [k, v]", "k: 'a' 'b'; v: 2 4"),
        ("a,b\nc,d", "header: false", "0: 'a' 'c'; 1: 'b' 'd'"),
        ("10,20\n3,4", "header: true", "10: 3; 20: 4"),
        ("land,2023,2024\nCH,1,2", "", "land: 'CH'; 2023: 1; 2024: 2"),
        ("land,2024-01,2024-02\nCH,1,2", "", "land: 'CH'; 2024-01: 1; 2024-02: 2"),
        (",v,v,\na,1,2,", "", "0: 'a'; v: 1; v_2: 2"),
        ("a,1\nk,v\nb,2", "skip: 1", "k: 'b'; v: 2"),
        ("k,v\n", "", "k: ; v: "),
        ("k,v\na,1\n\nb,n/a\nc,3", "", "k: 'a' 'b' 'c'; v: 1 _ 3"),
    ];
    cases.iter().for_each(|(file, keys, expected)| assert_eq!(read(file, keys), *expected, "{file}"));
    assert_contains_all(&warnings("a,2\nb,4", ""), &["input:1:", "header: false"]);
}

#[test]
fn an_ambiguous_column_is_an_error_that_names_the_option() {
    let dates = "d,v\n01/01/2024,1\n03/04/2024,2";
    assert_contains_all(&read(dates, ""), &["input:3:", "2024-04-03 or 2024-03-04", "\"%d/%m/%Y\"", "\"%m/%d/%Y\""]);
    assert_eq!(read(dates, "types: {D: '%m/%d/%Y'}"), "d: 2024-01-01 2024-03-04; v: 1 2");
    assert_contains_all(&read("d\n24/03/09\n24/03/10", ""), &["\"%y/%m/%d\""]);
    assert_contains_all(&read("k;v\na;1,234", ""), &["1234 or 1.234", "decimal"]);
    assert_eq!(read("k;v\na;1,234", "decimal: ','"), "k: 'a'; v: 1.234");
    assert_contains_all(&read("Date\n45360", ""), &["2024-03-09", "types"]);
    assert_eq!(read("Date\n45360", "types: {date: number}"), "Date: 45360");
    assert_contains_all(&read("v\n12%\n15", ""), &["input:3:", "no percent sign"]);
}

#[test]
fn a_flaw_matters_only_where_it_is_used() {
    let file = "k,v,d\na,1,03/04/2024\nb,about 2,04/04/2024\nc,3,05/04/2024";
    let table = load(file, "").unwrap();
    assert_eq!(table.column("k").unwrap().len(), 3);
    assert_contains_all(
        &table.column("v").unwrap_err().to_string(),
        &["standard input:3:", "\"v\"", "\"about 2\"", "types"],
    );
    assert_eq!((table.field(0, "v"), table.field(1, "v")), (1.0.into(), "about 2".into()));
    assert_eq!(table.row(0).get("d"), &"03/04/2024".into());
    assert_eq!(load(file, "filter: {k: [a, c]}").unwrap().column("v").unwrap().get(1), 3.0.into());
}

#[test]
fn a_shared_unit_is_dropped_where_numbers_are_wanted() {
    let table = load("a,b\n1 200 kg,1 kg\nn/a,2 g\n2.5 kg,3 g", "").unwrap();
    assert_eq!(table.measure("a").unwrap().values().collect::<Vec<_>>(), [1200.0.into(), Value::Null, 2.5.into()]);
    assert_eq!(table.measure("b").unwrap().get(0), "1 kg".into());
}

#[test]
fn a_name_in_the_second_row_points_to_skip() {
    let table = load("Details,Values\nmonth,sales\nJan,1", "").unwrap();
    assert_contains_all(&table.column("sales").unwrap_err().to_string(), &["`skip`"]);
}

#[test]
fn totals_are_left_out_only_if_they_add_up() {
    let file = "k,v\na,1\nb,2\nTotal,3";
    assert_eq!(read(file, ""), "k: 'a' 'b'; v: 1 2");
    assert_contains_all(&warnings(file, ""), &["input:4:", "left out"]);
    assert_eq!(read(file, "types: {k: string}"), "k: 'a' 'b' 'Total'; v: 1 2 3");
    assert_eq!(read("k,v\nShell,1\nBP,2\nTotal,9", ""), "k: 'Shell' 'BP' 'Total'; v: 1 2 9");
}

#[test]
fn broken_files_are_refused_with_the_cause() {
    let cases: [(&[u8], &[&str]); 8] = [
        (b"k,v\na,1\nb,1,234\nc,2", &["input:3:", "3 cells", "double quotes"]),
        (b"v\n1,5\n2,5", &["input:2:", "2 cells", "delimiter"]),
        (b"k,v\n\"a,1\nb,2", &["input:2:1", "never closed"]),
        (b"d\n2024-02-28\n2024-02-29\n2024-02-30", &["input:4:", "2024-02-30"]),
        (b" \n", &["is empty"]),
        (b"\x1f\x8b\x08", &["gzip"]),
        (b"<!doctype html>", &["web page"]),
        (b"\x01\x02\x03\x04\xff", &["not text"]),
    ];
    cases.iter().for_each(|(file, parts)| assert_contains_all(&read(file, ""), parts));
}

#[test]
fn limits_hold() {
    let limited = |limit, value, file: &str| {
        let mut limits = Limits::default();
        limits.set(limit, value);
        show(load_within(file, "", limits).0)
    };
    assert_eq!(limited(Limit::Rows, 3, CLEAN), TABLE);
    assert_contains_all(&limited(Limit::Rows, 2, CLEAN), &["--limit rows"]);
    assert_contains_all(&limited(Limit::Rows, 1000, &"1,2\n".repeat(50_000)), &["--limit rows"]);
    assert_contains_all(&limited(Limit::DataBytes, 20, CLEAN), &["--limit data-bytes"]);
    let sparse = format!("{}\n{}", "name,".repeat(1000), "1\n".repeat(1000));
    assert_contains_all(&limited(Limit::DataBytes, 1 << 20, &sparse), &["--limit data-bytes"]);
}

proptest! {
    #[test]
    fn any_text_is_a_table_or_an_error(
        file in "([,;\t|\"\n\r #=.%é-]|\n|,|[0-9]{1,4}|sep=|Total|NA|2024-03-09|3/4/24|\\(a\\)){0,40}",
        keys in prop::sample::select(&["", "", "skip: 1", "header: false", "header: true", "header: [a]", "delimiter: ' '", "types: {'0': date}"]),
    ) {
        if let Ok(table) = load(&file, keys) {
            let mut columns = table.names().into_iter().filter_map(|name| table.measure(&name).ok());
            prop_assert!(columns.all(|column| column.len() == table.len()));
        }
    }

    #[test]
    fn any_bytes_are_a_table_or_an_error(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        prop_assert!(load(&bytes, "").map_or_else(|error| !error.message().is_empty(), |table| table.len() <= bytes.len()));
    }
}
