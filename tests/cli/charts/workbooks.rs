//! Merged cells, times, formulas and text in xlsx workbooks.

use super::exports::assert_reads;
use super::sources::{points, project};
use crate::support::AssertExt;
use crate::support::workbook::workbook;

#[test]
fn merged_cells_are_filled_down() {
    let book = workbook("region,q,v\nN,Q1,1\n,Q2,2\nS,Q1,3\n,Q2,4", &["A2:A3", "A4:A5"]);
    assert_reads(book, "filter: {region: N}", "x: q, y: v", "Q1=1 Q2=2");
    let two_headers = workbook("region,Sales,\n,Q1,Q2\nN,1,2\nS,3,4", &["A1:A2", "B1:C1"]);
    assert_reads(two_headers, "", "x: region, y: Q2", "N=2 S=4");
    assert_reads(workbook("v,k\n1,a\n2\n3,b", &["B2:B3"]), "filter: {k: a}", "x: v, y: v", "1=1 2=2");
}

#[test]
fn times_keep_their_fractions_and_run_past_midnight() {
    for (cells, expected) in [
        ("t0.9375,1\nt1,2\nt1.0625,3", "22:30=1 24:00=2 25:30=3"),
        ("t0.001388888888888889,1\nt0.0009630787037037036,2", "00:02:00=1 00:01:23.21=2"),
        ("d0.3125,1\nd1.25,2\nd-0.5,3", "07:30:00=1 30:00:00=2 -12:00:00=3"),
    ] {
        assert_eq!(points(&project(workbook(&format!("when,v\n{cells}"), &[]), "types: {when: string}", "")), expected);
    }
}

#[test]
fn durations_are_plotted_in_seconds() {
    assert_reads(workbook("who,hours\nAnn,d0.3125\nBo,d1.25", &[]), "", "x: who, y: hours", "Ann=27000 Bo=108000");
    let laps = workbook("lap,time\n1,t0.001388888888888889\n2,t0.0009630787037037036", &[]);
    assert_reads(laps, "", "", "1=120 2=83.21");
}

#[test]
fn a_formula_with_no_saved_value_is_an_error_where_it_is_used() {
    let book = workbook("k,v,w\na,1,4\nb,=B2*2,5\nc,3,6", &[]);
    project(&book, "", "").run("inspect spec.yaml --data").failure().says("(S):3").says("recalculate");
    assert_reads(&book, "", "x: k, y: w", "a=4 b=5 c=6");
    let with_total = project(workbook("k,v\na,1\nb,2\nTotal,=SUM(B2:B3)", &[]), "", "");
    assert_eq!(points(&with_total), "a=1 b=2");
}

#[test]
fn a_sheet_has_no_comments() {
    assert_reads(workbook("# rank,v,note\n#1,9,best\n# 2,7", &[]), "", "", "#1=9 # 2=7");
}

#[test]
fn numbers_in_text_take_the_decimal_mark_of_the_other_columns() {
    let book = workbook("k,sales,cost\na,1.234;5,0.125\nb,987;75,'1.450", &[]);
    assert_reads(book, "", "x: k, y: cost", "a=0.125 b=1450");
    let json = r#"[{"k": "a", "sales": "1.234,5", "cost": 800}, {"k": "b", "sales": "987,75", "cost": "1.450"}]"#;
    assert_reads(json, "", "x: k, y: cost", "a=800 b=1450");
}

#[test]
fn table_picks_among_the_tables_of_a_sheet() {
    let book = workbook("k,v\na,1\nb,2\n\nBy land\nland,u,w\nX,5,7\nY,6,8", &[]);
    project(&book, "", "").run("inspect spec.yaml --data").success().says("holds 2 tables");
    assert_reads(&book, "table: 1", "", "a=1 b=2");
    assert_reads(&book, "table: 2", "x: land, y: w", "X=7 Y=8");
}

#[test]
fn notes_are_left_out_below_a_table_with_a_margin() {
    for notes in ["\n,Source: An office\n,* provisional", ",Note: rounded"] {
        assert_reads(workbook(&format!(",Sales\n\n,k,v\n,a,1\n,b,2\n{notes}"), &[]), "", "", "a=1 b=2");
    }
}
