//! The names in scope.

use std::cell::RefCell;
use std::process::Command;

use super::*;

#[test]
fn functions_in_scope_compute() {
    let sandbox = sandbox();
    for (script, expected) in [
        ("[round(1.005, 2), round(1250, -2), round(2.5), round(1e-7, 8), round(NaN, 1)]", "1.01,1300,3,1e-7,NaN"),
        ("format('$,.2f', -1234.5) + format(' %b %Y', new Date(2024, 2))", "-$1,234.50 Mar 2024"),
        ("scaleLinear([0, 10], [100, 0])(2.5)", "75"),
        ("scaleLinear().domain([0.2, 9.7]).nice().clamp(true).range([0, 1])(20)", "1"),
        ("[-1, 5].map(scaleLinear([-2, 0, 10], ['red', 'white', 'blue']))", "rgb(255, 128, 128),rgb(128, 128, 255)"),
        ("scaleLinear([0, 1, 10], [0, 50, 100]).invert(75)", "5.5"),
        ("linePath([[0, 0], {x: 10, y: 5}, null, [20, 0], [30, 1]])", "M0,0L10,5M20,0L30,1"),
        ("linePath([[0, 0], [10, 5]], 'stepAfter')", "M0,0L10,0L10,5"),
        (
            "[typeof performance, typeof setTimeout, typeof require, typeof WeakRef]",
            "undefined,undefined,undefined,undefined",
        ),
    ] {
        assert_eq!(eval(&sandbox, &format!("String({script})")), expected.into(), "{script}");
    }
}

#[test]
fn themes_are_built_when_read() {
    let builtin_themes = std::rc::Rc::new(|| map! {"dark" => map! {"name" => "night"}});
    let sandbox = Sandbox::new(Setup { theme: map! {"name" => "day"}, builtin_themes, ..Setup::default() });
    assert_eq!(eval(&sandbox, "theme.name + VictoryTheme.dark.name"), "daynight".into());
    eval(&Sandbox::new(Setup { builtin_themes: std::rc::Rc::new(|| panic!("not read")), ..Setup::default() }), "theme");
}

#[test]
fn helpers_may_reuse_the_names_in_scope() {
    let helpers = Some(code("const format = 1; function round() { return 2 } var theme = 3; let console = 4"));
    assert_eq!(
        eval(&Sandbox::new(Setup { helpers, ..Setup::default() }), "format + round() + theme + console"),
        10.0.into()
    );
}

#[test]
fn the_console_writes_lines() {
    let lines = Rc::new(RefCell::new(Vec::new()));
    let sink = lines.clone();
    let log = Rc::new(move |line: &str| sink.borrow_mut().push(line.to_owned()));
    eval(
        &Sandbox::new(Setup { log, ..Setup::default() }),
        "console.log('a', {b: [1, 'c']}), console.warn(new Date(0))",
    );
    assert_eq!(*lines.borrow(), [r#"a {b: [1, "c"]}"#, "1970-01-01T00:00:00.000Z"]);
}

#[test]
fn random_numbers_repeat_between_runs() {
    let draw = || eval(&sandbox(), "Array.from({length: 1000}, Math.random)");
    assert_eq!(draw(), draw());
    let mean = draw().items().iter().filter_map(Value::as_number).sum::<f64>() / 1000.0;
    assert!((mean - 0.5).abs() < 0.05);
}

/// Each line of the file is an expression, a tab, and what Node 20 prints for it with `TZ=UTC`.
#[test]
fn dates_and_locales_match_node() {
    let sandbox =
        Sandbox::new(Setup { helpers: Some(code("const day = new Date(1709996645000)")), ..Setup::default() });
    let cases = include_str!("node.tsv").lines().map(|line| line.split_once('\t').unwrap());
    let results = cases.map(|(script, expected)| (script, expected, sandbox.eval(&code(&format!("String({script})")))));
    let wrong: Vec<_> = results.filter(|(_, expected, result)| *result != Ok((*expected).into())).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn the_time_zone_of_the_machine_does_not_matter() {
    for zone in ["EST5EDT,M3.2.0,M11.1.0", "XXX-12:45"] {
        let mut rerun = Command::new(std::env::current_exe().unwrap());
        let output = rerun.arg("dates_and_locales_match_node").env("TZ", zone).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"), "{zone}");
    }
}

#[test]
fn unknown_locales_and_options_are_refused() {
    for (script, words) in [
        ("(1).toLocaleString('de-XX')", "de-DE"),
        ("(1).toLocaleString('en-US', {style: 'unit'})", "\"style\" must be"),
        ("(1).toLocaleString('en-US', {maximumFractionDigit: 1})", "not supported"),
        ("(1).toLocaleString('en-US', {style: 'currency'})", "needs the option"),
        ("new Date(0).toLocaleDateString('tlh')", "\"tlh\""),
        ("new Date(0).toLocaleString('en-US', {timeZone: 'Asia/Tokyo'})", "\"timeZone\" must be"),
    ] {
        assert!(failure(&sandbox(), script).contains(words), "{script}");
    }
}
