//! Writes small xlsx workbooks.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

/// A workbook of one sheet, from lines of cells between commas. `=A1` is a formula with no saved value, `t0.5` a time
/// of day and `d0.5` a duration, and `'` marks text.
pub fn workbook(rows: &str, merges: &[&str]) -> Vec<u8> {
    let cell = |text: &str| match text.split_at_checked(1) {
        None => "<c/>".to_owned(),
        Some(("=", formula)) => format!("<c><f>{formula}</f><v/></c>"),
        Some((kind @ ("t" | "d"), days)) if days.parse::<f64>().is_ok() => {
            format!("<c s='{}'><v>{days}</v></c>", if kind == "t" { 1 } else { 2 })
        }
        _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!("<c t='inlineStr'><is><t>{}</t></is></c>", text.trim_start_matches('\'').replace(';', ",")),
    };
    let rows: String =
        rows.lines().map(|row| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>())).collect();
    let merges: String = merges.iter().map(|range| format!("<mergeCell ref='{range}'/>")).collect();
    let schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind, to| {
        format!("<Relationships><Relationship Id='a' Type='{schema}/{kind}' Target='{to}'/></Relationships>")
    };
    let formats = [0, 20, 46].map(|id| format!("<xf numFmtId='{id}'/>")).concat();
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, xml) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/s.xml")),
        (
            "xl/workbook.xml",
            format!("<workbook xmlns:r='{schema}'><sheets><sheet name='S' r:id='a'/></sheets></workbook>"),
        ),
        ("xl/styles.xml", format!("<styleSheet><cellXfs>{formats}</cellXfs></styleSheet>")),
        (
            "xl/worksheets/s.xml",
            format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>"),
        ),
    ] {
        archive.start_file(path, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.replace('\'', "\"").as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
