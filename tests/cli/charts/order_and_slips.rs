//! What stands where along x, and the help that a slip in a spec gets.

use crate::support::{AssertExt, Project, error, svg, texts};

fn chart(marks: &str) -> String {
    format!("{{type: chart, children: [{marks}]}}")
}

/// A mark with a rising y at each of the space-separated `xs`.
fn mark(kind: &str, xs: &str) -> String {
    let rows: Vec<String> = xs.split(' ').zip(1..).map(|(x, y)| format!("{{x: {x}, y: {y}}}")).collect();
    format!("{{type: {kind}, data: [{}]}}", rows.join(", "))
}

/// The texts of a picture, but for small numbers.
fn names(svg: &str) -> String {
    let is_name = |text: &String| !text.parse::<f64>().is_ok_and(|number| number < 1000.0);
    texts(svg).into_iter().filter(is_name).collect::<Vec<_>>().join(", ")
}

fn warnings(spec: &str) -> String {
    Project::with_spec(spec).run("render spec.yaml --no-system-fonts").success().stderr_text()
}

#[test]
fn a_bar_at_the_end_of_a_period_is_named_after_that_period() {
    for (dates, expected) in [
        ("2025-10-31 2025-11-30 2025-12-31", "Oct 2025, Nov 2025, Dec 2025"),
        ("2025-05-30 2025-06-30 2025-08-29", "May 2025, Jun 2025, Jul 2025, Aug 2025"),
        ("2024-01-31T23:59:59 2024-02-29T23:59:59", "Jan 2024, Feb 2024"),
        ("2024-09-30 2024-12-31 2025-03-31", "Q3 2024, Q4 2024, Q1 2025"),
        ("2022-12-31 2023-12-31 2024-12-31", "2022, 2023, 2024"),
        ("2022-09-24 2023-09-30 2024-09-28", "Sep 2022, Sep 2023, Sep 2024"),
        ("2025-01-31 2025-02-28 2025-03-31 2025-04-18", "Jan 31, Feb 28, Mar 31"),
        ("2025-01-29 2025-01-30 2025-01-31", "Jan 29, Jan 30, Jan 31"),
    ] {
        assert_eq!(names(&svg(&chart(&mark("bar", dates)))), expected);
    }
    let local_starts: Vec<String> = (1..=6).map(|month| format!("2024-0{month}-01T00:00+01:00")).collect();
    let ticks = names(&svg(&chart(&mark("bar", &local_starts.join(" ")))));
    assert!(ticks.starts_with("Jan 2024") && ticks.ends_with("Jun 2024"), "{ticks}");
    let among_days = [mark("bar", "2025-01-31 2025-02-28"), mark("line", "2025-01-20 2025-02-10")].join(", ");
    assert_eq!(names(&svg(&chart(&among_days))), "Jan 31, Feb 28");
}

#[test]
fn categories_take_an_order_that_suits_every_series() {
    for (first, second, expected) in [
        ("b c", "a d", "b, c, a, d"),
        ("b d", "a b c d", "a, b, c, d"),
        ("a b c", "c b a", "a, b, c"),
        ("Nov Dec", "Jan Feb", "Nov, Dec, Jan, Feb"),
        ("Mar Dec", "Jan Feb Dec", "Jan, Feb, Mar, Dec"),
        ("Dec Jan", "Jan Feb Dec", "Jan, Feb, Dec"),
        ("January June", "July December January", "July, December, January, June"),
        ("Fri Sun", "Mon Tues Sun", "Mon, Tues, Fri, Sun"),
    ] {
        let spec = chart(&[first, second].map(|xs| mark("line", xs)).join(", "));
        assert_eq!(names(&svg(&spec)), expected);
    }
    let lines = [mark("line", "b c"), mark("line", "a b")].join(", ");
    for keys in ["fit: false", "categories: [b, c, a]"] {
        assert_eq!(names(&svg(&format!("{{{keys}, type: chart, children: [{lines}]}}"))), "b, c, a");
    }
}

#[test]
fn a_year_that_starts_late_does_not_set_the_order_of_months() {
    for y in ["sales", "{sum: sales}"] {
        let line = format!("{{type: line, data: {{file: a.csv}}, x: month, y: {y}, series: year, legend: false}}");
        let project = Project::with_spec(&chart(&line));
        project.write("a.csv", "year,month,sales\n2023,Nov,6\n2023,Dec,9\n2024,Jan,3\n2024,Nov,4\n2024,Dec,4\n");
        assert_eq!(names(&project.run("render spec.yaml").success().stdout_text()), "Jan, Nov, Dec");
    }
}

#[test]
fn periods_run_from_the_top_down_in_version_2() {
    let bar = "{type: bar, name: b, x: {year: d}, y: {count: true}, data: [{d: 2023-05-01}, {d: 2024-05-01}]}";
    for (version, is_top_down) in [(1, false), (2, true)] {
        let picture = svg(&format!("{{version: {version}, type: chart, horizontal: true, children: [{bar}]}}"));
        let (_, boxes) = crate::support::text_boxes::read(&picture);
        let top = |year: &str| boxes.iter().find(|own| own.text == year).unwrap().bounds().y0;
        assert_eq!(top("2023") < top("2024"), is_top_down);
    }
}

#[test]
fn the_axis_of_a_normalized_stack_is_titled_as_a_share() {
    let stack = "{type: stack, normalize: true, children: [{type: bar, x: k, y: sales, data: [{k: a, sales: 2}]}]}";
    let found = names(&svg(&format!("{{version: 2, type: chart, children: [{stack}]}}")));
    assert!(found.contains("Share") && !found.contains("sales"), "{found}");
}

#[test]
fn a_sum_that_overflows_is_an_error() {
    for props in ["x: k, y: {sum: v}", "y: v, x: n, cumulative: true", "y: v, x: n, rolling: {over: 2, of: sum}"] {
        let line = format!("{{type: line, {props}, data: [{{k: a, n: 1, v: 1e308}}, {{k: a, n: 2, v: 1e308}}]}}");
        assert!(error(&chart(&line)).contains("add up to more than the largest number"), "{props}");
    }
}

#[test]
fn a_style_property_that_does_nothing_names_the_one_that_works() {
    for (spec, hint) in [
        ("{type: bar, style: {data: {color: red}}}", "use `fill`, or `stroke` for a line"),
        ("{type: bar, style: {data: {background-color: red}}}", "use `fill`"),
        ("{type: axis, style: {grid: {color: red}}}", "use `stroke`"),
        ("{type: line, style: {data: {width: 3}}}", "use `strokeWidth`"),
        ("{type: scatter, style: {data: {size: 9}}}", "use the mark's own `size`"),
    ] {
        assert!(warnings(spec).contains(hint), "{spec}");
    }
    for style in [
        "{data: {color: red, fill: currentColor}}",
        "{data: {color: red, fill: '(props) => props.style.color'}}",
        "{data: {width: 9}, parent: {border: 1px solid red}}",
    ] {
        assert_eq!(warnings(&format!("{{type: bar, style: {style}}}")), "");
    }
    assert!(error("{type: line, style: {data: {strokeColor: red}}}").contains("use `stroke`"));
    assert!(error("{type: axis, color: red}").contains("under axis, axisLabel"));
}

#[test]
fn a_slip_in_a_mutation_gets_a_warning() {
    let clicked = |mutation: &str, props: &str| {
        let events = format!("[{{target: data, eventHandlers: {{onClick: {{mutation: {mutation}}}}}}}]");
        warnings(&format!("{{type: scatter, events: {events}, script: [click: {{eventKey: 0}}], {props}}}"))
    };
    for mutation in ["{szie: 20}", "'(props) => ({...props, szie: 20})'"] {
        assert!(clicked(mutation, "").contains("did you mean \"size\"?"), "{mutation}");
    }
    assert!(clicked("{fill: red}", "").contains("write `style: {fill: ...}`"));
    assert_eq!(clicked("{size: 20, picked: true}", ""), "");
    assert_eq!(clicked("{sized: true}", "size: '(props) => props.sized ? 9 : 3'"), "");
}

#[test]
fn a_line_or_a_pie_over_repeated_x_shows_the_summary_to_write() {
    let of = |kind: &str, rows: &str| warnings(&format!("{{type: {kind}, data: {rows}}}"));
    assert!(of("line", "[[1, 1], [1, 5], [2, 2], [2, 7], [3, 1]]").contains("`y: {mean: COLUMN}`"));
    assert!(of("pie, y: v", "[{x: a, v: 1}, {x: b, v: 1}, {x: a, v: 2}]").contains("`y: {sum: v}`"));
    for (kind, rows) in [
        ("line", "[[1, 0], [1, 5], [2, 5], [2, 7], [3, 7]]"),
        ("line", "[[1, 0], [1, 5]]"),
        ("line, aggregate: false", "[[1, 1], [1, 5], [2, 2], [2, 7]]"),
    ] {
        assert_eq!(of(kind, rows), "");
    }
}

#[test]
fn a_second_axis_with_its_own_domain_points_to_the_second_scale() {
    for left in ["", "domain: [0, 200]"] {
        let spec = chart(&format!(
            "{{type: axis, dependentAxis: true, {left}}}, {{type: bar, data: [[a, 150]]}},
             {{type: axis, dependentAxis: true, orientation: right, domain: [0, 100]}}"
        ));
        assert!(warnings(&spec).contains("`axis: y2`"), "{left}");
        assert!(texts(&svg(&spec)).iter().any(|text| text.parse().is_ok_and(|tick: f64| tick >= 150.0)), "{left}");
    }
    let spec = chart(
        "{type: axis, dependentAxis: true}, {type: bar, data: [[a, 150]]},
         {type: axis, dependentAxis: true, orientation: right, domain: [0, 1], tickFormat: '.0%', label: Rate}",
    );
    assert!(texts(&svg(&spec)).iter().all(|text| !text.contains('%') && text != "Rate"));
}

#[test]
fn a_second_axis_whose_domain_flattens_a_mark_gets_a_warning() {
    for (value, warns) in [(3, true), (300, false)] {
        let spec = chart(&format!(
            "{{type: axis, dependentAxis: true}}, {{type: bar, data: [1, {value}]}}, {{type: line, data: [400, 900]}},
             {{type: axis, dependentAxis: true, orientation: right, domain: [0, 1000]}}"
        ));
        assert_eq!(warnings(&spec).contains("`axis: y2`"), warns, "{value}");
    }
}

#[test]
fn the_numbers_of_one_mark_join_the_categories_of_another() {
    let bars = [mark("bar", "2022 2023"), mark("bar", "Forecast")].join(", ");
    assert_eq!(names(&svg(&chart(&bars))), "2022, 2023, Forecast");
    let with_rule = [mark("bar", "a b"), mark("line", "0 5000")].join(", ");
    assert_eq!(names(&svg(&chart(&with_rule))), "a, b");
}

#[test]
fn a_bar_that_a_set_domain_cuts_needs_a_label() {
    let said = |keys| warnings(&format!("{{type: chart, domain: {{y: [-9, 50]}}, children: [{{type: bar, {keys}}}]}}"));
    for keys in ["data: [20, 400]", "data: [20, -30]"] {
        assert!(said(keys).contains("cut off by the set domain"), "{keys}");
    }
    for keys in ["data: [20, 50]", "data: [400], labels: true", "data: [400], groupComponent: {type: clipContainer}"] {
        assert_eq!(said(keys), "", "{keys}");
    }
}
