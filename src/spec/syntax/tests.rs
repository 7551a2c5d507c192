//! Tests of the YAML and JSON parsers.

use super::*;
use crate::limits::Limit;

fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Value> {
    let mut sources = Sources::default();
    parse_file(name, bytes.into(), &Limits::default(), &mut sources)
        .map(|(value, _)| value)
        .map_err(|error| sources.locate(error))
}

fn yaml(text: &str) -> Value {
    read("a.yaml", text).unwrap()
}

fn json(text: &str) -> Value {
    read("a.json", text).unwrap()
}

#[track_caller]
fn assert_refused(name: &str, text: &str, parts: &[&str]) {
    let error = read(name, text).unwrap_err().to_string();
    assert!(parts.iter().all(|part| error.contains(part)), "{error}");
}

#[test]
fn yaml_follows_the_core_schema() {
    assert_eq!(
        yaml("[y, on, no, True, ~, 0x1f, 0o17, -1.5e3, .5, 010, 1_000, 2024-01-01, '1', !!str 2, .0%, inf]"),
        json(r#"["y","on","no",true,null,31,15,-1500,0.5,10,"1_000","2024-01-01","1","2",".0%","inf"]"#)
    );
    assert_eq!(yaml("-.inf"), Value::Number(f64::NEG_INFINITY));
    assert_eq!(yaml("2024: a\ntrue: b\nc:\n"), json(r#"{"2024": "a", "true": "b", "c": null}"#));
}

#[test]
fn own_keys_and_earlier_merges_win() {
    let value = yaml("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}");
    assert_eq!(value.get("c"), &json(r#"{"x": 3, "y": 1, "z": 2}"#));
}

#[test]
fn spans_cover_keys_and_values() {
    for (text, parse) in
        [("é: 1\nb: [10, {c: 2}]\n", parse_yaml as fn(_, _, _) -> _), (r#"{"é":1,"b": [10, {"c":2}] }"#, parse_json)]
    {
        let limits = Box::leak(Box::default());
        let value = parse(text, 5, limits).unwrap();
        let written = |span: crate::diagnostic::Span| &text[span.start as usize - 5..span.end as usize - 5];
        let entry = value.as_map().unwrap().entry("b").unwrap();
        assert_eq!(written(entry.key_span).trim_matches('"'), "b");
        assert!(written(entry.span).starts_with("[10") && written(entry.span).ends_with("2}]"));
        assert_eq!(written(entry.value.as_list().unwrap().span(0)), "10");
    }
}

#[test]
fn a_repeated_key_is_refused() {
    assert_refused("a.yaml", "a: 1\nb: 2\na: 3", &["a.yaml:3:1", "twice"]);
    let many: String = (0..40).map(|index| format!("\"k{index}\": 1,")).collect();
    assert_refused("a.json", &format!("{{{many}\n\"k7\": 2}}"), &["a.json:2:1", "\"k7\""]);
}

#[test]
fn text_that_needed_quotes_gets_a_hint() {
    assert_refused("a.yaml", "style:\n  fill: #f00\n", &["2:9", "\"#f00\""]);
    assert_refused("a.yaml", "colors:\n  - red\n  - #00ff00\n", &["3:5", "\"#00ff00\""]);
    assert_refused("a.yaml", "colors:\n  - #00ff00\n", &["2:5", "\"#00ff00\""]);
    assert_refused("a.yaml", "style: {fill: #f00}\nwidth: 3\n", &["1:15", "\"#f00\""]);
    assert_refused("a.yaml", "colors: [#f00, #0f0]\n", &["1:10", "\"#f00\""]);
    assert_refused("a.yaml", "fill: (d) => d.y ? 1 : 2\n", &["a.yaml:1:", "single quotes"]);
    assert_refused("a.yaml", "labels: {x}: {y}\n", &["a.yaml:1:"]);
    assert_refused("a.yaml", "title: Sales: 2024\n", &["in quotes"]);
    assert_refused("a.yaml", "tickFormat: %b\n", &["in quotes"]);
    assert_eq!(yaml("a: #add more\n  b: 1\nc: # note\n"), json(r#"{"a": {"b": 1}, "c": null}"#));
}

#[test]
fn aliases_and_nesting_are_limited() {
    let level = |index: usize| format!("a{}: &a{} [{}]\n", index + 1, index + 1, format!("*a{index},").repeat(10));
    assert_refused("a.yaml", &format!("a0: &a0 x\n{}", (0..9).map(level).collect::<String>()), &["`aliases`"]);
    let chain: String = (0..70).map(|index| format!("a{0}: &a{0} [*a{index}]\n", index + 1)).collect();
    assert_refused("a.yaml", &format!("a0: &a0 x\n{chain}"), &["`depth`"]);
    assert_refused("a.yaml", "&a [*a]", &["inside"]);
    for name in ["a.yaml", "a.json"] {
        assert_refused(name, &"[".repeat(100_000), &["`depth`"]);
    }
    let mut limits = Limits::default();
    limits.set(Limit::Depth, 100);
    assert!(parse_yaml(&format!("{}{}", "[".repeat(100), "]".repeat(100)), 1, &limits).is_ok());
}

#[test]
fn json_is_strict() {
    assert_eq!(json(r#"["a\n\u00e9\ud83d\ude00\\", -0.5E+1]"#), yaml("[\"a\\né😀\\\\\", -5]"));
    assert_refused("a.json", "{\"a\": 1,\n}", &["2:1", "no comma"]);
    for text in ["", "01", "1.", "[1 2]", "{'a': 1}", "\"a", "\"\\é\"", "\"\\", "nul", "{} {}", "\"a\nb\"", "é"] {
        assert_refused("a.json", text, &["a.json:1:", "invalid JSON"]);
    }
}

#[test]
fn every_unicode_encoding_reads_alike() {
    let text = "a: |\r\n  é\r\n  b\r\n";
    let marked = format!("\u{feff}{text}");
    for text in [text, &marked] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes().to_vec(), little, big] {
            assert_eq!(read("a.yaml", bytes).unwrap().get("a").as_str(), Some("é\nb\n"));
        }
    }
    assert!(read("a.yaml", *b"a: 1\nb: caf\xe9").unwrap_err().message().contains("line 2"));
}

#[test]
fn a_second_document_is_refused() {
    assert_eq!(yaml("---\na: 1\n---\n"), yaml("a: 1"));
    assert_refused("a.yaml", "a: 1\n---\nb: 2", &["3:1", "second"]);
}

/// The parsed value with every span, from the fast path for rows (if it applies) and from the general parser.
fn with_runs_and_without(text: &str) -> (Option<String>, Option<String>) {
    let (limits, show) = (Limits::default(), |value| format!("{value:?}"));
    (yaml::parse_with_runs(text, 1, &limits, 2).map(show), yaml::parse_whole(text, 1, &limits).ok().map(show))
}

#[test]
fn rows_of_every_usual_form_are_read_ahead() {
    for text in [
        format!("data:\n{}after: 1\n", "  - {x: 2024-01-01T10:30:00, y: -1.5, z: 'a, b' }\n".repeat(5)),
        format!("a:\r\n{}b:\r\n{}", "- x: Köln am Rhein\r\n  y: null\r\n".repeat(4), "- [1, \"2\"]\r\n".repeat(4)),
        format!("- data: [{}3]\n- data: [\n{}  ]\n", "{x: 1}, ".repeat(4), "    [1,2],\n".repeat(4)),
    ] {
        let (ahead, whole) = with_runs_and_without(&text);
        assert!(ahead.is_some() && ahead == whole, "{text}\n{ahead:?}\n{whole:?}");
    }
}

#[test]
fn what_only_looks_like_rows_stays_text() {
    let rows = "  - 1\n".repeat(40);
    assert_eq!(yaml(&format!("a: |\n{rows}")).get("a").as_str(), Some(&*"- 1\n".repeat(40)));
    let call = format!("f([{}])", "1, ".repeat(40));
    assert_eq!(yaml(&format!("a: ['{call}']")).get("a").items()[0].as_str(), Some(&*call));
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config::with_cases(2000))]
    #[test]
    fn rows_that_are_read_ahead_are_read_as_the_general_parser_would(
        start in "(a:|a: \\||a: &r|a: \\[|a: '|- b|# c)\n",
        rows in proptest::collection::vec(
            "(  - (\\{x: 1, y: b c\\}|\\[-2, 'c'\\]|1:5|é|x: 1\n    y: 2)\n){2,3}( {0,5}(- |-|x: |: |1|#|\\[1, 2, 3|\\]|,|'|\n){0,3}\n)?",
            1..4,
        ),
    ) {
        if let (ahead @ Some(_), whole) = with_runs_and_without(&(start + &rows.concat())) {
            proptest::prop_assert_eq!(ahead, whole);
        }
    }
}
