//! Charts as text.

use unicode_width::UnicodeWidthStr;

use crate::support::{AssertExt, Project};

const BARS: &str = "version: 2\ntype: chart\nchildren:\n  - type: bar\n    data: ";

fn text(spec: &str, flags: &str) -> String {
    let project = Project::with_spec(spec);
    project
        .command(&format!("render spec.yaml -f text --strict {flags}"))
        .env_remove("COLUMNS")
        .assert()
        .success()
        .stdout_text()
}

fn plot(csv: &str, flags: &str) -> String {
    let project = Project::new();
    let mut command = project.command(&format!("plot -f text --strict {flags}"));
    command.env_remove("COLUMNS").write_stdin(csv).assert().success().stdout_text()
}

#[track_caller]
fn line_with<'a>(text: &'a str, part: &str) -> &'a str {
    text.lines().find(|line| line.contains(part)).unwrap_or_else(|| panic!("no {part} in\n{text}"))
}

#[test]
fn horizontal_bars_are_in_proportion_and_wide_names_keep_them_aligned() {
    let text =
        text(&format!("{BARS}[{{x: 東京, y: 40}}, {{x: Oslo, y: 20}}, {{x: Lima, y: 10}}]\nhorizontal: true"), "");
    let [tokyo, oslo, lima] = ["東京", "Oslo", "Lima"].map(|name| line_with(&text, name));
    let length = |line: &str| line.matches('█').count() as f64;
    assert!(length(tokyo) > 50.0 && (length(tokyo) - 2.0 * length(oslo)).abs() <= 2.0, "{text}");
    assert!((length(oslo) - 2.0 * length(lima)).abs() <= 2.0, "{text}");
    let start = |line: &str| line.split('█').next().unwrap().width();
    assert_eq!([start(tokyo), start(oslo)], [start(lima); 2], "{text}");
}

#[test]
fn a_bar_ends_in_the_row_of_its_tick_and_ticks_are_evenly_spaced() {
    let text = text(&format!("{BARS}[{{x: a, y: 100}}, {{x: b, y: 40}}]"), "");
    let rows: Vec<usize> =
        text.lines().enumerate().filter(|(_, line)| line.contains('┤')).map(|(row, _)| row).collect();
    assert!(rows.len() > 2 && rows.windows(2).all(|pair| pair[1] - pair[0] == rows[1] - rows[0]), "{text}");
    assert!(line_with(&text, " 40 ").contains('▄') && !line_with(&text, " 60 ").contains('▄'), "{text}");
}

#[test]
fn text_is_80_columns_unless_a_width_is_given() {
    let spec = "{version: 2, type: chart, width: 2000, children: [{type: line, data: [1, 3, 2]}]}";
    for (flags, columns) in [("", 80), ("--width 40", 40), ("--width 132", 132)] {
        let widest = text(spec, flags).lines().map(|line| line.width()).max().unwrap();
        assert!((columns - 4..=columns).contains(&widest), "{widest} of {columns}");
    }
}

#[test]
fn every_category_is_named() {
    let rows = |count| (0..count).map(|index| format!("Name{index:02}x,{}\n", index + 1)).collect::<String>();
    for (count, flags) in [(60, "--horizontal"), (14, "--horizontal=false")] {
        let text = plot(&format!("name,amount\n{}", rows(count)), &format!("--type bar --top all {flags}"));
        (0..count).for_each(|index| _ = line_with(&text, &format!("Name{index:02}x")));
    }
    let flags = "plot -f text --type bar --top all --horizontal=false --width 80";
    Project::new().run_with_input(flags, &format!("name,amount\n{}", rows(70))).says("only some of 70 categories");
}

#[test]
fn series_differ_without_colour_as_their_legend_says() {
    for kind in ["bar", "bar --stack", "line", "scatter"] {
        let csv = "step,north,south\n1,3,9\n2,4,7\n3,2,8\n";
        let text = plot(csv, &format!("-x step -y north,south --title T --set legend=top --type {kind}"));
        let legend = line_with(&text, "north");
        let keys = ["north", "south"].map(|name| legend.split(name).next().unwrap().trim_end().chars().last().unwrap());
        assert!(keys[0] != keys[1] && keys.iter().all(|key| text.matches(*key).count() > 2), "{text}");
        assert!(!text.contains('\x1b'));
    }
}

#[test]
fn a_heatmap_is_shaded_by_value() {
    let text =
        plot("a,b,v\nleft,one,1\nright,one,100\nleft,two,50\nright,two,75\n", "--type cell -x a -y b --color-by v");
    let (one, two) = (line_with(&text, " one "), line_with(&text, " two "));
    assert!(one.contains("·····") && one.contains("█████") && two.contains("▒▒▒▒▒") && two.contains("▓▓▓▓▓"), "{text}");
}

#[test]
fn no_label_controls_the_terminal_or_the_log() {
    let spec = format!(r#"{BARS}[{{x: "a\e[2Jb", y: 1}}, {{x: "c\u009bd\u202ee", y: 2}}]"#);
    let text = text(&format!("{spec}\ntitle: \"::error::\\a ##[group]\""), "");
    assert!(text.chars().all(|it| it == '\n' || !(it.is_control() || it == '\u{202e}')), "{text:?}");
    assert!(text.contains("a[2Jb") && text.contains("cde") && !text.contains("##["), "{text}");
    assert!(!text.trim_start().starts_with("::"), "{text}");
}

#[test]
fn piped_data_gives_a_picture_and_text_in_one_run() {
    let project = Project::with_spec(&format!("{BARS}{{file: '-'}}"));
    let run = project.run_with_input("render spec.yaml -o a.png -o a.txt --show", "x,y\ntea,3\ncoffee,5\n").success();
    assert!(run.stdout_text().contains("coffee") && project.text("a.txt").contains("coffee"));
    assert_eq!(project.picture("a.png").width(), 640);
    project.run("render spec.yaml -o - --show").code(2).says("cannot share standard output");
}

#[test]
fn a_short_bar_is_a_line_and_bars_in_neighbouring_rows_do_not_touch() {
    let csv = "name,amount\nlarge,1000\ntiny,1\n";
    assert!(line_with(&plot(csv, "--horizontal=false"), " 0 ").contains('━'));
    assert!(line_with(&plot(csv, "--horizontal"), "tiny").ends_with('┃'));
    let rows: String = (0..20).map(|index| format!("n{index:02},{}\n", index + 10)).collect();
    let text = plot(&format!("name,amount\n{rows}"), "--type bar --top all --horizontal");
    assert!(text.contains("▇▇▇") && !text.contains('█'), "{text}");
}

#[test]
fn a_tooltip_and_the_legend_give_a_line_the_same_symbol() {
    let spec = "{version: 2, type: chart, legend: top, tooltip: true,
        script: [hover: {childName: north, eventKey: 1}], children: [
        {type: line, name: north, data: [1, 3, 2]}, {type: line, name: south, data: [5, 4, 6]}]}";
    let text = text(spec, "");
    assert_eq!([text.matches("● north").count(), text.matches("○ south").count()], [2, 2], "{text}");
}

#[test]
fn a_wick_does_not_hide_the_body_of_its_candle() {
    let candles: Vec<_> = (0..30).map(|x| format!("{{x: {x}, open: 52, close: 48, low: 20, high: 80}}")).collect();
    let spec = format!("{{version: 2, type: chart, children: [{{type: candlestick, data: [{}]}}]}}", candles.join(","));
    let text = text(&spec, "");
    assert!(line_with(&text, " 50 ").matches('█').count() >= 30, "{text}");
}

#[test]
fn a_donut_keeps_its_ring_and_a_label_keeps_its_place_in_pixels() {
    let donut = "{version: 2, type: pie, data: [1], labels: [], innerRadius: 150";
    assert!(text(&format!("{donut}}}"), "").matches('█').count() > 100);
    let label = "{type: label, text: corner, x: 330, y: 385}";
    let spec = format!("{BARS}[1, 2]\n  - {label}\nwidth: 400\nheight: 400");
    assert!(text(&spec, "").contains("corner"));
}

#[test]
fn a_right_to_left_label_is_closed_so_that_it_keeps_its_place_in_the_row() {
    let text = text(&format!("{BARS}[{{x: אב, y: 1}}, {{x: גד, y: 2}}]"), "");
    assert!(line_with(&text, "אב\u{200e} ").ends_with("גד\u{200e}"), "{text}");
}

#[test]
fn dates_have_no_zero_line_at_1970() {
    let spec = "{version: 2, type: chart, horizontal: true, children: [{type: bar, data: [
        {x: early, y0: 1950-01-01, y: 1960-01-01}, {x: late, y0: 1980-01-01, y: 1990-01-01}]}]}";
    let text = text(spec, "");
    assert!(text.contains("1970") && line_with(&text, "late").matches('│').count() <= 1, "{text}");
}

#[test]
fn several_specs_are_shown_in_order_under_their_names() {
    let project = Project::new();
    let slow = "{expr: '(() => { let n = 0; while (n < 2e6) n++; return `first` })()'}";
    project.write("a.yaml", format!("{BARS}[1]\ntitle: {slow}"));
    project.write("b.yaml", format!("{BARS}[1]\ntitle: second"));
    let text = project.run("render a.yaml b.yaml --show --jobs 2").success().says("showing b.yaml").stdout_text();
    assert!(text.find("first").unwrap() < text.find("second").unwrap(), "{text}");
}

#[test]
fn a_pattern_and_a_label_do_not_make_a_ci_command_together() {
    let bar = |name| format!("{{type: bar, name: {name}, data: [1], labels: ['[group]']}}");
    let bars = ["a", "b", "c", "d"].map(bar).join(",");
    let text = text(&format!("{{version: 2, type: chart, children: [{{type: stack, children: [{bars}]}}]}}"), "");
    assert!(text.contains("##⁅group]") && !text.contains("##["), "{text}");
}
