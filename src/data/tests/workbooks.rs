//! Tests of xlsx workbooks.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{assert_contains_all, load, load_within, read, show};
use crate::limits::{Limit, Limits};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const SALES: &str = "A1=Sales B3=day C3=sum B4@45360 C4=1.234 B5@45361.75 C5=−2";
const TABLE: &str = "day: 2024-03-09 2024-03-10T18:00:00; sum: 1.234 -2";

/// A workbook of named sheets, whose cells are written `A1=text`, `B1=2` or, for a date, `C1@45360`.
fn workbook(properties: &str, sheets: &[(&str, &str)]) -> Vec<u8> {
    let cell = |cell: &str| match (cell.split_once('@'), cell.split_once('=').unwrap_or_default()) {
        (Some((at, serial)), _) => format!(r#"<c r="{at}" s="1"><v>{serial}</v></c>"#),
        (_, (at, number)) if number.parse::<f64>().is_ok() => format!(r#"<c r="{at}"><v>{number}</v></c>"#),
        (_, (at, text)) => format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |path: &str, content: String| {
        archive.start_file(path, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    };
    let (mut listed, mut related) = (String::new(), String::new());
    for (name, cells) in sheets {
        listed += &format!(r#"<sheet name="{name}" r:id="{name}"/>"#);
        related += &relation(name, "worksheet", &format!("worksheets/{name}.xml"));
        let cells: String = cells.split_whitespace().map(cell).collect();
        add(
            &format!("xl/worksheets/{name}.xml"),
            format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        );
    }
    add(
        "_rels/.rels",
        format!("<Relationships>{}</Relationships>", relation("w", "officeDocument", "xl/workbook.xml")),
    );
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>"));
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="{RELATIONS}"><workbookPr {properties}/><sheets>{listed}</sheets></workbook>"#),
    );
    add(
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#.to_owned(),
    );
    archive.finish().unwrap().into_inner()
}

#[test]
fn dates_are_read_in_both_epochs() {
    assert_eq!(read(workbook("", &[("S", SALES)]), ""), TABLE);
    assert_eq!(read(workbook("", &[("S", SALES)]), "decimal: ','"), TABLE);
    assert_eq!(read(workbook("date1904=\"1\"", &[("S", "A1=day A2@43898")]), ""), "day: 2024-03-09");
    assert_eq!(read(workbook("", &[("S", "A1=time A2@0.5")]), ""), "time: '12:00'");
}

#[test]
fn the_first_sheet_with_a_table_is_read_unless_one_is_named() {
    let book = workbook("", &[("Empty", ""), ("Cover", "A1=Report A2=Ann"), ("Sales", SALES), ("2025", "A1=v A2=1")]);
    for (keys, expected) in [("", TABLE), ("sheet: sales", TABLE), ("sheet: 3", TABLE), ("sheet: 2025", "v: 1")] {
        assert_eq!(read(&book, keys), expected, "{keys}");
    }
    assert_eq!(read(&book, "types: {sum: number}"), TABLE);
    assert_contains_all(&read(&book, "sheet: Sale"), &["did you mean \"Sales\""]);
}

#[test]
fn an_invalid_cell_is_reported_with_its_sheet_and_row() {
    assert_contains_all(&read(workbook("", &[("S", "A1=v A2=1 A7=two A8=3")]), ""), &["(S):7:", "\"two\""]);
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    assert_eq!(read(workbook("", &[("S", &format!("{SALES} XFD1048576=1"))]), ""), TABLE);
}

#[test]
fn the_unpacked_size_is_limited_whatever_the_archive_claims() {
    let mut limits = Limits::default();
    limits.set(Limit::DataBytes, 100_000);
    let mut bomb = workbook("", &[("S", &"A1=1 ".repeat(20_000))]);
    assert_contains_all(&show(load_within(&bomb, "", limits).0), &["--limit data-bytes"]);
    // The first part's size, in its own header and in the directory.
    for size in [22, memchr::memmem::find(&bomb, b"PK\x01\x02").unwrap() + 24] {
        bomb[size..size + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    assert_contains_all(&show(load_within(&bomb, "", limits).0), &["cannot read standard input as an xlsx workbook"]);
}

proptest! {
    #[test]
    fn any_cells_are_a_table_or_an_error(cells in "((A|B|C|ZZZZ|)([0-4]|4294967297|)[=@](x|1|-1|60|1e300|NaN|) ){0,8}") {
        prop_assert!(load(workbook("", &[("S", &cells)]), "").map_or_else(|error| !error.message().is_empty(), |table| table.len() <= 8));
    }
}
