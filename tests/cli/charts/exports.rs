//! Finding the table in exports and in the output of commands.

use super::sources::{points, project};
use crate::support::AssertExt;

/// Asserts the points that a file gives, and that nothing is said about it.
#[track_caller]
pub fn assert_reads(content: impl AsRef<[u8]>, keys: &str, props: &str, expected: &str) {
    let project = project(content, keys, props);
    assert_eq!(points(&project), expected);
    assert_eq!(project.run("inspect spec.yaml --data").stderr_text(), "");
}

const CITIES: &str = "City,Users\nAton,5\nBeton,6\n";

#[test]
fn the_first_of_several_tables_is_read_with_a_warning_and_table_picks_another() {
    let long: String = (0..300).map(|row| format!("Town{row},{row}\n")).collect();
    let files = [
        format!("# Report\n\n{CITIES}\n# Report\nCountry,Users,New users\nXland,50,4\nYland,60,7\n"),
        format!("{CITIES}{long}\nBy country\n\nCountry,Users,New users\nXland,50,4\nYland,60,7\n"),
        format!("# From January\n{CITIES}\n# From February\nCity,Users\nXland,50\nYland,60\n"),
        format!("{CITIES},\nCountry,2023,2024\nXland,50,4\nYland,60,7\n"),
        format!("{CITIES}# By country\nCountry,Weight\n,kg\nXland,50\nYland,60\n"),
        "City Users\nAton 5\nBeton 6\n\nLand Users New\nXland 50 4\nYland 60 7\n".to_owned(),
    ];
    for file in &files {
        let first = project(file, "", "x: City, y: Users");
        assert!(points(&first).starts_with("Aton=5 Beton=6") && !points(&first).contains("land"), "{file}");
        first.run("inspect spec.yaml --data").says("holds 2 tables").says("`table: 2` has the columns");
        assert_reads(file, "table: 1", "", &points(&first));
        assert_reads(file, "table: 2", "", "Xland=50 Yland=60");
        project(file, "table: 3", "").run("inspect spec.yaml --data").failure().says("no table 3").says("has 2");
    }
}

#[test]
fn details_and_empty_rows_do_not_make_a_table() {
    for file in [
        format!("Report,Users\nExported by,Ann\nRows,2\n\n{CITIES}"),
        CITIES.replace('\n', "\n\n"),
        CITIES.replace("Beton", "City,Users\nBeton"),
    ] {
        assert_reads(file, "", "x: City, y: Users", "Aton=5 Beton=6");
    }
}

#[test]
fn details_between_the_header_and_the_periods_are_skipped() {
    for details in [
        "Label;Index;Codes\nidBank;000000001;\nLast update;06/05/2025 08:45;\nPeriod;;\n",
        "Title;Prices\nCDID;D7BT\nUnit;Index\nRelease date;16-04-2025\nImportant notes;\n",
    ] {
        assert_reads(format!("{details}2023;99.5\n2024;101.5\n"), "", "", "2023=99.5 2024=101.5");
    }
    assert_reads("Station,Aton\nUnit,Litres\nYear,Rain\n2023,5\n2024,6\n", "", "x: Year, y: Rain", "2023=5 2024=6");
}

#[test]
fn where_the_header_is_in_doubt_the_hint_gives_the_skip_that_works() {
    let file = format!("Report,Visits\nExported by,Ann\n{CITIES}");
    project(&file, "", "").run("inspect spec.yaml --data").failure().says("`skip: 2`");
    assert_reads(file, "skip: 2", "", "Aton=5 Beton=6");
}

#[test]
fn footers_are_left_out() {
    for footer in [
        "__________\n(c) An office, 2020\nAs of: 26.04.2020\n",
        "-----,-----\nPrepared by,An office,Aton\n",
        "\nSource: An office, Aton, 2020\n",
        "© An office\n",
        "(2 rows)\n",
    ] {
        assert_reads(format!("{CITIES}{footer}"), "", "", "Aton=5 Beton=6");
    }
    let doubtful = project(format!("{CITIES}\nCeton,pending\n"), "", "");
    doubtful.run("inspect spec.yaml --data").success().says("rows:5").says("left out as footnotes: 1");
    assert_reads(CITIES.replace("Beton", "-----\nBeton"), "", "", "Aton=5 Beton=6");
}

#[test]
fn a_value_that_starts_with_a_hash_is_no_comment() {
    let file = "rank,v,note\n\"# 1\",9,best\n\"#2\",7\n# checked, twice\n#3,5\n# of rest,2,\n";
    assert_reads(file, "", "", "# 1=9 #2=7 #3=5 # of rest=2");
}

#[test]
fn row_names_have_no_header_cell() {
    for delimiter in ["\t", " ", ",", ";"] {
        let file = "\"mpg\"|\"cyl\"\n\"Car A\"|21|6\n\"Car B\"|22.8|4\n".replace('|', delimiter);
        assert_reads(&file, "", "x: cyl, y: mpg", "6=21 4=22.8");
        assert_reads(&file, "", "", "Car A=21 Car B=22.8");
    }
    assert_reads("   a  b\n0  5  7\n1  6  8\n", "", "x: a, y: b", "5=7 6=8");
    project("\"k\",\"v\"\n\"a\",1,5\n\"b\",2,5\n", "", "").run("inspect spec.yaml --data").failure().says("3 cells");
}

#[test]
fn columns_of_spaces_are_found_under_prose_and_comments() {
    let rows = " 2020   1    8.9\n 2020   2    7.9*\n";
    let prose = "Aton (Airport)\nLocation 1E 2N, Lat 51.4 Lon -0.4, 25m amsl\nEstimates are marked, with a star.\n";
    for top in [
        format!("{prose} yyyy  mm   tmax\n            degC\n"),
        format!("{prose}\n yyyy  mm   tmax\n ----  --   ----\n"),
        "# Monthly means, by station\n#  yyyy  mm  tmax\n".to_owned(),
    ] {
        let file = format!("{top}{rows} 2020   3   14.2  Provisional figure\n");
        assert_reads(file, "", "x: mm, y: tmax", "1=8.9 2=7.9 3=14.2");
    }
    assert_reads(format!("# Monthly means\n{rows}"), "", "x: '1', y: '2'", "1=8.9 2=7.9");
    project("a b\n1 2\n3 4\n5 6 7\n", "delimiter: ' '", "").run("inspect spec.yaml --data").failure().says("3 cells");
}

#[test]
fn cells_in_aligned_columns_may_hold_several_words() {
    let file =
        "Report for the year 2024\nName        Net sales\nAnn Lee        5\nBo             6\nCy van Dam     7\n";
    assert_reads(file, "", "x: Name, y: Net sales", "Ann Lee=5 Bo=6 Cy van Dam=7");
}

#[test]
fn cells_in_aligned_columns_may_hold_delimiters() {
    assert_reads("Name      Sales\nLee,Ann   5\nBo        6\nDam,Cy    7\n", "", "", "Lee,Ann=5 Bo=6 Dam,Cy=7");
    assert_reads("Shop  Sales\nA     1,200.5\nB     3,400.5\n", "", "", "A=1200.5 B=3400.5");
    assert_reads("Pipe  Runs\na|b   1\nc;d   2\n", "", "", "a|b=1 c;d=2");
    assert_reads("Sales  report\nShop\tSales\nA\t1\nB\t2\n", "", "x: Shop, y: Sales", "A=1 B=2");
}

#[test]
fn a_first_table_of_one_row_is_not_passed_over() {
    assert_reads("City,Users\nAton,5\n\nCountry,Users,New\nX,1,2\nY,3,4\n", "table: 1", "", "Aton=5");
}

#[test]
fn the_rest_of_the_line_after_a_count_is_a_name() {
    for keys in ["", "delimiter: ' '"] {
        assert_reads(
            "     90 Ann Lee\n     68 Chan, Bo\n      9 dee\n",
            keys,
            "x: 1, y: 0",
            "Ann Lee=90 Chan, Bo=68 dee=9",
        );
    }
    assert_reads("90 Ann Lee\n8 Bo Chan\n", "", "x: 1, y: 0", "Ann Lee=90 Bo Chan=8");
    assert_reads("n name\n90 Ann Lee\n8 Bo\n", "", "x: name, y: n", "Ann Lee=90 Bo=8");
}

#[test]
fn a_first_row_of_sizes_is_no_header() {
    for file in ["1.2G\t./my video\n187M\t./docs\n", "1.2G    ./my video\n187M    ./docs\n"] {
        let data = project(file, "", "x: 1, y: 0").plotted();
        assert_eq!([&data[0]["x"], &data[1]["x"]], ["./my video", "./docs"]);
    }
    assert_reads("task,7B,13B\nsums,5,6\n", "", "x: task, y: 13B", "sums=6");
}

#[test]
fn a_narrower_first_table_of_one_row_is_read_or_pointed_to() {
    let second = "\nCountry,Sold,Kept\nX,1,2\nY,3,4\n";
    let figures = project(format!("Users,Visits\n120,300\n{second}"), "", "");
    assert_eq!(points(&figures), "120=300");
    figures.run("inspect spec.yaml --data").says("holds 2 tables");
    let doubtful = format!("City,Users\nAton,5\n{second}");
    project(&doubtful, "", "").run("inspect spec.yaml --data").says("`table: 1` has the columns \"City\"");
    assert_reads(&doubtful, "table: 1", "", "Aton=5");
    assert_reads(&doubtful, "table: 2", "", "X=1 Y=3");
    assert_reads(format!("Report,Sales\nRows,2\n{second}"), "", "", "X=1 Y=3");
}

#[test]
fn a_last_label_after_an_empty_row_is_not_dropped_in_silence() {
    for row in ["Ceton,", "New Ceton"] {
        let file = format!("{CITIES}\n{row}\n");
        project(&file, "", "").run("inspect spec.yaml --data").says("left out as footnotes: 1");
        assert_reads(&file, "table: 1", "", "Aton=5 Beton=6");
    }
    assert_reads(format!("{CITIES}\nNotes\nAll figures are rounded.\n"), "", "", "Aton=5 Beton=6");
}

#[test]
fn table_picks_one_of_several_side_by_side() {
    let file = "City,Users,,Land,Users\nAton,5,,X,1\nBeton,6,,Y,2\n,,,Z,3\n\nKind,Sold\nTea,7\nCake,8\n";
    let run = project(file, "", "").run("inspect spec.yaml --data");
    run.says("holds 3 tables").says("side by side").says("`table: 2` has the columns \"Land\", \"Users\"");
    assert_reads(file, "table: 1", "", "Aton=5 Beton=6");
    assert_reads(file, "table: 2", "x: Land, y: Users", "X=1 Y=2 Z=3");
    assert_reads(file, "table: 3", "", "Tea=7 Cake=8");
    assert_reads("City,Q1,,Q2,Q3\nAton,5,,6,7\nBeton,6,,7,8\n", "table: 1", "x: City, y: Q3", "Aton=7 Beton=8");
}

#[test]
fn the_output_of_du_needs_no_header() {
    assert_reads("1.2K\tmy video\n0\tdocs\n", "", "x: 1, y: 0", "my video=1200 docs=0");
    assert_reads("1200\t./video\n8\t.\n", "", "x: 1, y: 0", "./video=1200 .=8");
}

#[test]
fn a_closing_sentence_is_a_footnote_unless_the_rows_are_sentences() {
    assert_reads(format!("{CITIES}Figures are provisional and may change.\n"), "", "", "Aton=5 Beton=6");
    let survey = "Claim,n\nI like my work a lot.,5\nI would like to leave.,\n";
    assert_reads(survey, "", "", "I like my work a lot.=5 I would like to leave.=null");
}

#[test]
fn a_count_of_blank_lines_is_kept() {
    assert_reads("     12 \n      4 Ann Lee\n      3 Bo\n", "", "x: 1, y: 0", "(none)=12 Ann Lee=4 Bo=3");
}
