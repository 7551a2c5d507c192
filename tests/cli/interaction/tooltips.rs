//! The `tooltip` prop, and what `fit` does for the tooltips of containers and marks.

use kurbo::Rect;

use crate::support::{AssertExt, Project, error, svg, text_boxes, texts};

const ROWS: &str = "
data:
  - {year: 2001-01-01, kind: coal, made: 3000, plant: Ames}
  - {year: 2002-01-01, kind: coal, made: 1500.5, plant: Ames}
  - {year: 2001-01-01, kind: wind, made: 100, plant: Bode}
  - {year: 2002-01-01, kind: wind, made: 2400, plant: Bode}";
const LINES: &str = "children: [{type: line, x: year, y: made, series: kind}]";
const AT_2002: &str = "[hover: {x: 2002-01-01}]";
const BOTH_LINES: [&str; 5] = ["2002", "wind", "2,400.0", "coal", "1,500.5"];

/// The texts that a script adds to a picture, in the order in which they are drawn.
#[track_caller]
fn added(spec: &str, script: &str) -> Vec<String> {
    let before = texts(&svg(spec));
    let after = texts(&svg(&format!("{spec}\npace: {{move: 0}}\nscript: {script}")));
    after[before.len()..].to_vec()
}

/// What `tooltip` shows on a chart of [`ROWS`].
#[track_caller]
fn shown(tooltip: &str, chart: &str, script: &str) -> Vec<String> {
    added(&format!("version: 2\ntype: chart\ntooltip: {tooltip}\n{chart}{ROWS}"), script)
}

#[test]
fn lines_are_listed_as_they_stand_in_the_picture() {
    assert_eq!(shown("true", LINES, AT_2002), BOTH_LINES);
    assert_eq!(shown("true", LINES, "[hover: {x: 2001-02-01}]"), ["2001", "coal", "3,000", "wind", "100"]);
    let from_the_left = ["2002", "coal", "1,500.5", "wind", "2,400.0"];
    assert_eq!(shown("true", &format!("horizontal: true\n{LINES}"), AT_2002), from_the_left);
    let two_scales = "children:
  - {type: line, name: small, data: [{x: 1, y: 1}, {x: 2, y: 9}], axis: y2}
  - {type: line, name: large, data: [{x: 1, y: 900}, {x: 2, y: 100}]}";
    assert_eq!(shown("true", two_scales, "[hover: {x: 2}]"), ["2", "small", "9", "large", "100"]);
}

#[test]
fn a_stack_is_listed_from_the_top_with_its_total() {
    let stack =
        "children: [{type: stack, normalize: IS, children: [{type: bar, x: {year: year}, y: made, series: kind}]}]";
    let at = "[hover: {x: 2001-01-01}]";
    assert_eq!(
        shown("true", &stack.replace("IS", "false"), at),
        ["2001", "wind", "100", "coal", "3,000", "Total", "3,100"]
    );
    assert_eq!(shown("true", &stack.replace("IS", "true"), at)[1..4], ["wind", "100", "3.2%"]);
}

#[test]
fn one_bar_of_a_group_is_shown_even_from_above() {
    let bars = "children: [{type: bar, x: {year: year}, y: made, series: kind}]";
    assert_eq!(shown("true", bars, "[hover: {childName: wind, eventKey: 0}]"), ["2001", "wind", "100"]);
    assert_eq!(shown("true", bars, "[hover: {x: 2001-02-01, y: 2500}]"), ["2001", "wind", "100"]);
    let uneven = "children: [{type: histogram, x: made, bins: [0, 2900, 3100]}]";
    assert_eq!(shown("true", uneven, "[hover: {x: 2800}]"), ["0–2,900", "Count", "3"]);
}

#[test]
fn a_point_names_its_channels_and_a_trend_is_passed_over() {
    let chart = "children:
  - {type: scatter, x: year, y: made, color: plant}
  - {type: line, x: year, y: made, trend: linear}";
    assert_eq!(
        shown("true", chart, "[hover: {x: 2002-01-01, y: 2300}]"),
        ["year", "2002", "made", "2,400", "plant", "Bode"]
    );
}

#[test]
fn a_cell_shows_only_while_the_pointer_is_in_it() {
    let cells = "children: [{type: cell, x: {year: year}, y: kind, color: {max: made}}]";
    assert_eq!(shown("true", cells, "[hover: {x: 2002-05-01, y: wind}]"), ["wind · 2002", "Max made", "2,400"]);
    let binned = "children: [{type: cell, x: {bin: made, step: 2000}, y: kind, color: {count: true}}]";
    assert_eq!(shown("true", binned, "[hover: {x: 500, y: wind}]"), ["made", "0–2000", "kind", "wind", "Count", "1"]);
    let sparse = "children: [{type: cell, x: plant, y: kind, color: {max: made}}]";
    assert!(shown("true", sparse, "[hover: {x: Ames, y: wind}]").is_empty());
}

#[test]
fn a_large_bubble_is_picked_up_to_its_rim() {
    let chart = "domain: [0, 100]
children: [{type: scatter, size: n, data: [{x: 50, y: 50, n: 1000}, {x: 54.5, y: 50, n: 1}]}]";
    assert_eq!(shown("[n]", chart, "[hover: {x: 53, y: 50}]"), ["n", "1,000"]);
    assert_eq!(shown("[n]", chart, "[hover: {x: 60, y: 50}]"), ["n", "1"]);
}

#[test]
fn the_cell_or_bubble_under_the_pointer_is_found_among_many_in_any_order() {
    let row = |n: usize| format!("{{x: {}, y: {}, n: {n}}}", n % 30, n / 30);
    let rows: Vec<String> = (0..900).map(|index| row(index * 7 % 900)).collect();
    for mark in ["cell, color: n", "scatter, size: n, maxBubbleSize: 5"] {
        let chart =
            format!("version: 2\ntype: chart\ntooltip: [n]\nchildren: [{{type: {mark}, data: [{}]}}]", rows.join(", "));
        for (place, n) in [("x: 0, y: 29", "870"), ("x: 17.2, y: 3.8", "137"), ("x: 29, y: 0", "29")] {
            let listed = added(&chart, &format!("[hover: {{x: 9, y: 9}}, hover: {{{place}}}]"));
            assert_eq!(listed[listed.len() - 2..], ["n", n], "{mark}");
        }
    }
}

#[test]
fn the_panels_of_a_facet_follow_one_another() {
    let panels = "facet: kind\nchildren: [{type: area, x: year, y: made}]";
    let listed = shown("true", panels, "[hover: {facet: wind, x: 2002-01-01}]");
    assert_eq!(listed, ["2002", "1,500.5", "2002", "made", "2,400"]);
}

#[test]
fn a_slice_shows_only_while_the_pointer_is_in_it() {
    let pie = format!("version: 2\ntype: pie\ntooltip: true\ninnerRadius: 50\nx: kind\ny: made{ROWS}");
    assert_eq!(added(&pie, "[hover: {x: wind}]")[2..], ["2,500", "35.7%"]);
    assert!(added(&pie, "[hover: {x: wind}, hover: [320, 200]]").is_empty());
    assert!(added(&pie, "[hover: [8, 200]]").is_empty());
}

#[test]
fn it_shows_only_over_the_plot_and_only_if_it_is_on() {
    assert!(shown("true", LINES, "[hover: {x: 2002-01-01}, hover: [12, 200]]").is_empty());
    assert!(shown("false", LINES, AT_2002).is_empty());
    assert_eq!(shown("false", LINES, "[set: {tooltip: true}, hover: {x: 2002-01-01}]"), BOTH_LINES);
}

#[test]
fn a_template_or_columns_choose_the_text() {
    assert_eq!(shown("'{plant}: {y:.0f}'", LINES, "[hover: {x: 2001-01-01}]"), ["2001", "Ames: 3000", "Bode: 100"]);
    assert_eq!(shown(r#""In {x}\n{plant}""#, LINES, AT_2002), ["In 2002", "Bode", "Ames"]);
    assert_eq!(shown("[plant]", LINES, AT_2002), ["2002", "plant", "wind", "Bode", "coal", "Ames"]);
    let points = "children: [{type: scatter, x: year, y: made}]";
    assert_eq!(shown("[plant, made]", points, "[hover: {where: {made: 3000}}]"), ["Ames", "made", "3,000"]);
}

#[test]
fn an_unknown_field_is_an_error_before_the_pointer_comes() {
    for tooltip in ["[plnt]", "'{plnt}'"] {
        let message = error(&format!("type: chart\ntooltip: {tooltip}\n{LINES}{ROWS}"));
        assert!(message.contains(":2:") && message.contains("plnt") && message.contains("did you mean"), "{message}");
    }
}

#[test]
fn dates_are_as_fine_as_the_data_and_means_are_rounded() {
    for (first, second, heading) in [
        ("2025-01-01", "2025-02-01", "Jan 2025"),
        ("2025-01-01", "2025-01-02", "Jan 1, 2025"),
        ("2025-01-01T00:00:00", "2025-01-01T06:30:00", "Jan 1, 2025 00:00"),
        ("2025-01-01T12:00:01.250", "2025-01-01T12:00:02", "Jan 1, 2025 12:00:01.250"),
    ] {
        let rows = format!("[{{t: {first}, v: 1}}, {{t: {first}, v: 1}}, {{t: {first}, v: 2}}, {{t: {second}, v: 2}}]");
        let spec =
            format!("type: chart\ntooltip: true\nchildren: [{{type: line, x: t, y: {{mean: v}}, data: {rows}}}]");
        assert_eq!(added(&spec, "[hover: {eventKey: 0}]"), [heading, "Mean v", "1.333"]);
    }
}

#[test]
fn it_lives_with_containers_handlers_and_the_keyboard() {
    for other in [
        "containerComponent: [zoom, cursor]",
        "containerComponent: {type: brush, brushDimension: x}",
        "events: [{target: parent, eventHandlers: {onMouseMove: '() => []'}}]",
        "fit: false",
    ] {
        assert_eq!(shown("true", &format!("{other}\n{LINES}"), AT_2002), BOTH_LINES, "{other}");
    }
    let without_coal = format!("containerComponent: {{type: voronoi, voronoiBlacklist: [coal]}}\n{LINES}");
    assert_eq!(shown("true", &without_coal, AT_2002), ["2002", "wind", "2,400"]);
    let bars = "children: [{type: bar, name: made, x: kind, y: made, dataComponent: {tabIndex: 0}}]";
    assert_eq!(shown("true", bars, "[key: Tab, key: Tab]"), ["wind", "made", "2,500"]);
}

#[test]
fn a_linked_chart_shows_a_compact_tooltip() {
    let chart = |name: &str, top: u32, y: u32| {
        format!(
            "  - {{svg: g, transform: 'translate(0, {top})', children: [{{type: chart, name: {name}, standalone: false, \
             width: 400, height: 200, tooltip: true, containerComponent: {{type: voronoi, sync: all}}, \
             children: [{{type: line, data: [{{x: a, y: 1}}, {{x: b, y: {y}}}]}}]}}]}}\n"
        )
    };
    let spec = format!("svg: svg\nwidth: 400\nheight: 400\nchildren:\n{}{}", chart("one", 0, 7), chart("two", 200, 9));
    assert_eq!(added(&spec, "[hover: {childName: one, x: b}]"), ["b", "y", "7", "b", "9"]);
}

#[test]
fn many_long_names_stay_in_the_picture_and_off_the_crosshair() {
    let line =
        |n: usize| format!("{{type: line, name: {} {n}, data: [{{x: 0, y: {n}}}, {{x: 1, y: 1}}]}}", "long".repeat(30));
    let lines: Vec<String> = (0..40).map(line).collect();
    let spec = format!("type: chart\npadding: 50\ntooltip: true\nchildren: [{}]", lines.join(", "));
    let (picture, boxes) = text_boxes::read(&svg(&format!("{spec}\nscript: [hover: {{x: 0}}]")));
    let own = &boxes[texts(&svg(&spec)).len()..];
    assert!(own.last().is_some_and(|last| last.text.ends_with(" more")));
    let right_of_crosshair = Rect { x0: 55.0, ..picture };
    assert!(own.iter().all(|text| right_of_crosshair.contains_rect(text.bounds())));
}

#[test]
fn a_voronoi_container_picks_the_bar_that_the_pointer_is_in() {
    let spec = "type: chart\nhorizontal: true\ncontainerComponent: {type: voronoi, labels: '{x}: {y}'}
children: [{type: bar, data: [{x: a, y: 120}, {x: b, y: 20}, {x: c, y: 9}, {x: d, y: 5}]}]";
    assert_eq!(added(spec, "[hover: {x: a, y: 10}]"), ["a: 120"]);
}

#[test]
fn a_voronoi_containers_default_label_keeps_the_time() {
    let spec = "type: chart\ncontainerComponent: {type: voronoi, labels: true}
children: [{type: line, data: [{x: 2025-03-01T12:34:56.350, y: 4}, {x: 2025-03-01T12:34:57, y: 5}]}]";
    assert_eq!(added(spec, "[hover: {eventKey: 0}]"), ["2025-03-01 12:34:56.350: 4"]);
}

#[test]
fn the_pointer_passes_through_an_axis_unless_that_has_a_handler() {
    let spec = "type: chart\nscript: [hover: {x: 0, y: 0}, expect: {text: corner}]\nchildren:
  - {type: scatter, size: 9, data: [{x: 0, y: 0}, {x: 1, y: 1}], labels: [corner, far], labelComponent: tooltip}
  - {type: axis, EVENTS}";
    svg(&spec.replace("EVENTS", "name: idle"));
    let handler = "events: [{target: [axis, ticks], eventHandlers: {onMouseOver: '() => []'}}]";
    let run = Project::with_spec(&spec.replace("EVENTS", handler)).run("render spec.yaml");
    assert!(run.stderr_text().contains("expected the text \"corner\""), "{}", run.stderr_text());
}

#[test]
fn a_box_shows_its_five_numbers_and_no_lists() {
    let boxes =
        "version: 2\ntype: chart\ntooltip: true\nchildren: [{type: boxPlot, data: [{x: a, y: [1, 2, 3, 4, 50]}]}]";
    let expected = ["a", "min", "1", "q1", "2", "median", "3", "q3", "4", "max", "4"];
    assert_eq!(added(boxes, "[hover: {x: a}]"), expected);
}

#[test]
fn a_stacked_bin_is_headed_by_both_its_edges() {
    let bins = "children: [{type: histogram, x: made, series: kind, bins: [0, 2000, 4000]}]";
    assert_eq!(shown("true", bins, "[hover: {x: 2500}]")[0], "2,000–4,000");
}

#[test]
fn a_point_that_stands_for_a_group_is_named() {
    let points = "children: [{type: scatter, x: {min: made}, y: {max: made}, groupBy: plant}]";
    let expected = ["Bode", "Min made", "100", "Max made", "2,400"];
    assert_eq!(shown("true", points, "[hover: {where: {plant: Bode}}]"), expected);
}

#[test]
fn a_value_of_x_names_a_slice_whatever_stands_round_the_pie() {
    let pie = "type: pie, data: [{x: a, y: 1}, {x: b, y: 2}, {x: c, y: 7}]";
    for root in
        [format!("{pie}, legend: true"), format!("{pie}, title: T"), format!("type: chart, children: [{{{pie}}}]")]
    {
        let spec = format!("{{version: 2, tooltip: 'in {{x}}', {root}, script: [hover: {{x: b}}]}}");
        assert!(texts(&svg(&spec)).contains(&"in b".to_owned()), "{root}");
    }
}

#[test]
fn a_step_can_point_at_each_bar_of_a_coloured_pile() {
    for (horizontal, kind) in [(false, "coal"), (false, "wind"), (true, "coal"), (true, "wind")] {
        let bars = format!("horizontal: {horizontal}\nchildren: [{{type: bar, x: year, y: made, color: kind}}]");
        assert_eq!(shown("'{kind}'", &bars, &format!("[hover: {{where: {{kind: {kind}}}}}]")), [kind]);
    }
}
