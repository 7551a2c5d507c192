//! Tests of the comparison itself: it must see what a person sees, and nothing else.

use rayon::prelude::*;

use crate::GROUPS;
use crate::case::Case;
use crate::compare::differences;
use crate::picture::Picture;

const BAR: &str = r#"<rect x="10" y="10" width="40" height="60" fill="tomato"/>"#;
const LINE: &str = r#"<path d="M5,5L30,60L60,20L90,90" fill="none" stroke="navy" stroke-width="2"/>"#;
const LABEL: &str = r#"<text x="30" y="40" font-size="12" text-anchor="middle">Sales</text>"#;

fn compare(expected: &str, actual: &str) -> Vec<String> {
    let picture = |body| Picture::parse(&format!(r#"<svg viewBox="0 0 100 100">{body}</svg>"#)).unwrap();
    differences(&picture(expected), &picture(actual))
}

#[track_caller]
fn assert_same(expected: &str, actual: &str) {
    assert_eq!(compare(expected, actual), [""; 0]);
}

#[track_caller]
fn assert_one_difference(expected: &str, actual: &str, start: &str) {
    let found = compare(expected, actual);
    assert!(matches!(&found[..], [only] if only.starts_with(start)), "{actual} gave {found:?}");
}

#[test]
fn removing_the_last_mark_of_a_recording_is_the_only_difference() {
    let cases = GROUPS.iter().flat_map(|group| Case::in_group(group));
    cases.flat_map(|case| case.recordings).collect::<Vec<_>>().par_iter().for_each(|file| {
        let picture = Picture::read(file).unwrap();
        let mut shorter = picture.clone();
        let expected = Vec::from_iter(shorter.marks.pop().map(|mark| format!("missing  {mark}")));
        assert_eq!(differences(&picture, &shorter), expected, "{}", file.display());
    });
}

#[test]
fn equivalent_markup_is_no_difference() {
    assert_same(BAR, r#"<path d="M50,70V10H10v60z" style="fill: #FF6347"/>"#);
    assert_same(BAR, r#"<g fill="rgb(255,99,71)" transform="scale(2)"><polygon points="5,5 25,5 25,35 5,35"/></g>"#);
    assert_same(
        BAR,
        r##"<defs><rect id="a" width="40" height="60"/></defs><use href="#a" x="10" y="10" fill="tomato"/>"##,
    );
    assert_same(r#"<circle cx="50" cy="50" r="9"/>"#, r#"<path d="M41,50a9,9 0 1,0 18,0a9,9 0 1,0 -18,0"/>"#);
    assert_same(r#"<circle cx="50" cy="50" r="9"/>"#, r#"<rect x="41" y="41" width="18" height="18" rx="20"/>"#);
    assert_same(
        LABEL,
        r#"<text y="30" text-anchor="middle"><tspan x="30" dy="10" font-size="12px">Sales</tspan></text>"#,
    );
}

#[test]
fn what_cannot_be_seen_is_ignored() {
    assert_same("", r#"<rect width="100%" height="100%" fill="white"/>"#);
    for hidden in [r#"opacity="0""#, r#"display="none""#, r#"visibility="hidden""#, r#"transform="translate(500)""#] {
        assert_same("", &format!("<g {hidden}>{BAR}{LINE}{LABEL}</g>"));
    }
    assert_same(LINE, &LINE.replace("L90,90", "L90,90LNaN,3L0,0"));
}

#[test]
fn a_moved_mark_is_found_past_the_tolerance() {
    for mark in [BAR, LINE, LABEL] {
        assert_same(mark, &format!(r#"<g transform="translate(0.55)">{mark}</g>"#));
        assert_one_difference(mark, &format!(r#"<g transform="translate(0 0.65)">{mark}</g>"#), "expected");
    }
}

#[test]
fn a_changed_outline_is_found_within_the_same_bounds() {
    let found = compare(LINE, &LINE.replace("60,20", "60,22"));
    assert!(found[0].contains("the outlines part at"), "{found:?}");
}

#[test]
fn a_changed_appearance_is_found() {
    assert_same(BAR, &BAR.replace("tomato", "#fc6347"));
    assert_one_difference(BAR, &BAR.replace("tomato", "#fb6347"), "expected");
    assert_one_difference(LABEL, &LABEL.replace("Sales", "Sale"), "expected");
    assert_one_difference(LABEL, &LABEL.replace("middle", "end"), "expected");
    let changes = [
        (BAR, "opacity: 0.9"),
        (BAR, "stroke: red"),
        (LINE, "stroke-width: 2.1"),
        (LINE, "stroke-dasharray: 4, 2"),
        (LABEL, "font-size: 12.1px"),
        (LABEL, "font-weight: 700"),
        (LABEL, "font-style: italic"),
        (LABEL, "transform: rotate(1 30 40)"),
    ];
    for (mark, style) in changes {
        assert_one_difference(mark, &mark.replacen(' ', &format!(r#" style="{style}" "#), 1), "expected");
    }
}

#[test]
fn clipping_counts() {
    let clipped =
        format!(r#"<clipPath id="c"><rect width="100" height="30"/></clipPath><g clip-path="url(#c)">{BAR}</g>"#);
    assert_one_difference(BAR, &clipped, "expected");
    assert_same(&clipped, &clipped.replace(r#"height="60""#, r#"height="80""#));
}

#[test]
fn order_counts_only_where_marks_overlap() {
    assert_one_difference(&[BAR, LABEL].concat(), &[LABEL, BAR].concat(), "order");
    let apart = LABEL.replace(r#"x="30""#, r#"x="80""#);
    assert_same(&[BAR, &apart].concat(), &[&apart, BAR].concat());
}

#[test]
fn missing_and_extra_marks_are_found() {
    assert_one_difference(&[BAR, LINE].concat(), BAR, "missing");
    assert_one_difference(BAR, &[BAR, BAR].concat(), "extra");
}

#[test]
fn another_size_is_found() {
    let picture = |width| Picture::parse(&format!(r#"<svg width="{width}" height="100"/>"#)).unwrap();
    assert!(differences(&picture(100), &picture(101))[0].starts_with("size"));
}
