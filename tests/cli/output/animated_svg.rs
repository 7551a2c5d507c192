//! Animated SVG: its size, its settings, its goldens, and what a browser makes of it.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use tiny_skia::Pixmap;

use crate::support::browser::Browser;
use crate::support::{AssertExt, BLUE, Project, RED, SQUARE, attribute_values, eventually, pixel, repository};

const FRAME_SECONDS: f64 = 0.04;
/// How far Chromium's anti-aliasing of an edge can change when the edge moves by a twentieth of a pixel.
const EDGE_LEVELS: u8 = 56;

/// A dot that crosses the picture at a steady speed in the second of three seconds.
const STEADY: &str = r#"
svg: svg
width: 120
height: 40
state: {x: 10}
children:
  - {svg: text, x: 4, y: 12, text: fixed}
  - type: animation
    data: {x: {expr: state.x}}
    duration: 1000
    easing: linear
    render: '({x}) => ({svg: "circle", cx: x, cy: 25, r: 5})'
pace: {hold: 500}
script: [{wait: 500}, {setState: {x: 110}, hold: 2000}]
"#;

/// Changes in all the ways that need handling of their own.
const EVERYTHING: &str = r##"
svg: svg
width: 240
height: 160
state: {t: 0}
children:
  - type: animation
    data: {t: {expr: state.t}}
    duration: 800
    render: |
      ({t}) => ({svg: "g", children: [
        {svg: "linearGradient", id: "fade", children: [
          {svg: "stop", offset: 0, stopColor: t < 0.5 ? "red" : "blue"}, {svg: "stop", offset: 1, stopColor: "gold"}]},
        {svg: "rect", x: 5, y: 5, width: 30 + 40 * t, height: 30, fill: "url(#fade)"},
        {svg: "g", transform: `translate(120 40) rotate(${300 * t}) skewX(${20 * t}) scale(${1 + t} ${1 - 1.8 * t})`,
          children: [{svg: "path", d: "M0 0H20V12L8 20Z", fill: `rgb(${Math.round(250 * t)}, 90, 40)`}]},
        {svg: "clipPath", id: "window", children: [{svg: "circle", cx: 205, cy: 125, r: 10 + 20 * t}]},
        {svg: "rect", id: "box", x: 190, y: 100, width: 20 + 20 * t, height: 50, fill: "navy", clipPath: "url(#window)"},
        {svg: "use", href: "#box", x: -40 * t},
        {svg: "text", x: 10 + 90 * t, y: 90, fontSize: 14 + 10 * t, opacity: 1 - t / 2, text: `<${Math.round(9 * t)};&`},
        {svg: "path", fill: t > 0.3 ? "none" : "teal", stroke: "black", strokeWidth: 1 + 3 * t,
          d: "M170 10" + [1, 2, 3, 4, 5].slice(0, 2 + 3 * t).map((i) => `L${170 + 12 * i} ${10 + (i % 2) * 60 * t}`).join("")},
        ...["green", "purple", "orange"].slice(t > 0.7 ? 1 : 0).sort((a, b) => (t > 0.4 ? 1 : -1) * a.localeCompare(b))
          .map((fill) => ({svg: "circle", cx: 20 * fill.length + fill.charCodeAt(0), cy: 125, r: 25, fill})),
      ]})
script: [{setState: {t: 1}, hold: 900}, {click: [30, 130]}, {caption: All at once, hold: 400}]
"##;

/// The names of the films that `make gallery` renders.
fn gallery_films() -> Vec<String> {
    let files = repository().join("docs/pictures").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let name = |file: &str| file.strip_suffix(".gif").or(file.strip_suffix("@anim.svg")).map(str::to_owned);
    let names = files.filter_map(|file| name(file.to_str()?));
    let films: Vec<String> = names.filter(|name| repository().join(format!("specs/{name}.yaml")).exists()).collect();
    assert!(films.len() >= 5, "{films:?}");
    films
}

fn render_example(name: &str, outputs: &str) -> Project {
    let project = Project::new();
    let spec = repository().join(format!("specs/{name}.yaml"));
    project.command(&format!("render --strict --no-system-fonts {outputs}")).arg(spec).assert().success();
    project
}

fn animated(spec: &str, flags: &str) -> String {
    Project::with_spec(spec).run(&format!("render spec.yaml -f anim.svg {flags}")).success().stdout_text()
}

/// How many pixels differ by more than a shift of a small part of a pixel can explain.
fn different_pixels(left: &Pixmap, right: &Pixmap) -> usize {
    let near = |picture: &Pixmap, x: u32, y: u32| -> Vec<[u8; 4]> {
        let around = |at: u32, end: u32| at.saturating_sub(1)..end.min(at + 2);
        let places = around(x, picture.width()).flat_map(|x| around(y, picture.height()).map(move |y| (x, y)));
        places.map(|(x, y)| pixel(picture, x, y)).collect()
    };
    let is_outside = |own: [u8; 4], others: Vec<[u8; 4]>| {
        (0..3).any(|channel| {
            others.iter().all(|other| other[channel].saturating_add(EDGE_LEVELS) < own[channel])
                || others.iter().all(|other| other[channel].saturating_sub(EDGE_LEVELS) > own[channel])
        })
    };
    let changed = (0..).zip(left.pixels().iter().zip(right.pixels())).filter(|(_, (left, right))| left != right);
    let places = changed.map(|(index, _): (u32, _)| (index % left.width(), index / left.width()));
    let differs = |&(x, y): &(u32, u32)| {
        is_outside(pixel(left, x, y), near(right, x, y)) || is_outside(pixel(right, x, y), near(left, x, y))
    };
    places.filter(differs).count()
}

/// Seeks `film.anim.svg` to `count` of its frames, and compares each with the same frame in `frames/`.
fn assert_shows_its_frames(browser: &mut Browser, project: &Project, name: &str, count: usize) {
    let (svg, frames) = (project.text("film.anim.svg"), project.list("frames"));
    let [width, height] = ["width", "height"].map(|side| attribute_values(&svg, "svg", side)[0].parse().unwrap());
    let chosen: Vec<usize> = (0..count).map(|index| index * (frames.len() - 1) / (count - 1)).collect();
    browser.open_file(&project.path("film.anim.svg"), (width, height));
    browser.evaluate("document.documentElement.pauseAnimations()");
    let seek = |frame: &usize| {
        browser.evaluate(&format!("document.documentElement.setCurrentTime({})", *frame as f64 * FRAME_SECONDS));
        browser.screenshot()
    };
    let shots: Vec<Pixmap> = chosen.iter().map(seek).collect();
    assert!(shots.iter().any(|shot| different_pixels(shot, &shots[0]) > 200), "{name} does not move");
    for (frame, shot) in chosen.into_iter().zip(shots) {
        browser.open_file(&project.path("frames").join(&frames[frame]), (width, height));
        let different = different_pixels(&shot, &browser.screenshot());
        assert!(different <= 5, "{different} pixels differ in frame {frame} of {name}");
    }
}

#[test]
fn each_film_of_the_gallery_is_smaller_than_its_gif() {
    for name in gallery_films() {
        let project = render_example(&name, "-o film.anim.svg -o film.gif");
        let (svg, gif) = (project.bytes("film.anim.svg"), project.bytes("film.gif").len());
        let mut zipper = GzEncoder::new(Vec::new(), Compression::default());
        zipper.write_all(&svg).unwrap();
        let (plain, zipped) = (svg.len(), zipper.finish().unwrap().len());
        assert!(plain <= gif && zipped <= gif / 4, "{name}: {plain} bytes, {zipped} gzipped, and {gif} as GIF");
    }
}

#[test]
fn chromium_finds_the_frames_of_each_film_of_the_gallery() {
    let Some(mut browser) = Browser::start("seeking the gallery's animated SVGs") else { return };
    for name in gallery_films() {
        let project = render_example(&name, "-o film.anim.svg -o frames/{frame}.svg");
        assert_shows_its_frames(&mut browser, &project, &name, 8);
    }
}

#[test]
fn chromium_follows_every_kind_of_change() {
    let Some(mut browser) = Browser::start("seeking an animated SVG") else { return };
    for mode in ["text", "outline"] {
        let project = Project::with_spec(EVERYTHING);
        project.run(&format!("render spec.yaml -o film.anim.svg -o frames/{{frame}}.svg --text {mode}")).success();
        assert_eq!(project.text("film.anim.svg").contains("<text"), mode == "text");
        assert_shows_its_frames(&mut browser, &project, mode, 16);
    }
}

#[test]
fn chromium_plays_it_in_an_img_again_and_again() {
    let Some(mut browser) = Browser::start("playing an animated SVG") else { return };
    let project = Project::with_spec(SQUARE);
    project.write("page.html", r#"<body style="margin: 0"><img src="film.anim.svg">"#);
    project.run("render spec.yaml -o film.anim.svg").success();
    browser.open_file(&project.path("page.html"), (60, 40));
    for color in [RED, BLUE, RED, BLUE] {
        eventually(|| pixel(&browser.screenshot(), 20, 20) == color);
    }
}

#[test]
fn chromium_stays_on_the_last_frame_after_the_last_play() {
    let Some(mut browser) = Browser::start("ending an animated SVG") else { return };
    let project = Project::with_spec(SQUARE);
    project.run("render spec.yaml -o film.anim.svg --set output.loop=2").success();
    browser.open_file(&project.path("film.anim.svg"), (60, 40));
    browser.evaluate("document.documentElement.pauseAnimations()");
    for (seconds, color) in [(0.2, RED), (0.7, BLUE), (1.2, RED), (2.2, BLUE)] {
        browser.evaluate(&format!("document.documentElement.setCurrentTime({seconds})"));
        assert_eq!(pixel(&browser.screenshot(), 20, 20), color, "{seconds}");
    }
}

#[test]
fn what_is_fixed_is_written_once_and_steady_motion_by_its_ends() {
    let svg = animated(STEADY, "");
    assert_eq!(svg.matches("fixed").count(), 1);
    assert_eq!(attribute_values(&svg, "animate", "values"), ["10;10;110;110"]);
    assert_eq!(attribute_values(&svg, "animate", "dur"), ["3s"]);
}

#[test]
fn a_trimmed_film_starts_at_the_key_time_0() {
    let svg = animated(STEADY, "--from 1510 --to 2510");
    assert_eq!(attribute_values(&svg, "animate", "dur"), ["1s"]);
    assert!(attribute_values(&svg, "animate", "keyTimes")[0].starts_with("0;"), "{svg}");
}

#[test]
fn nothing_glides_while_a_line_jumps() {
    let line = r#"{svg: "path", stroke: "red", d: "M0 0" + "l1 1".repeat(x / 2)}"#;
    let spec = STEADY.replace("=> ({", "=> [{").replace("r: 5})", &format!("r: 5}}, {line}]"));
    let svg = animated(&spec, "");
    assert_eq!(attribute_values(&svg, "animate", "attributeName"), ["cx", "d"]);
    assert_eq!(attribute_values(&svg, "animate", "calcMode"), ["discrete"; 2]);
}

#[test]
fn it_has_no_script_or_style_and_is_the_same_on_every_run() {
    let svg = animated(EVERYTHING, "");
    assert!(!svg.contains("<script") && !svg.contains("style"), "{svg}");
    assert_eq!(svg, animated(EVERYTHING, "--jobs 1"));
}

#[test]
fn it_follows_the_output_settings() {
    for (setting, count) in [("true", "indefinite"), ("false", ""), ("3", "3")] {
        let svg = animated(STEADY, &format!("--set output.loop={setting}"));
        assert_eq!(attribute_values(&svg, "animate", "repeatCount"), [count]);
    }
    let svg = animated(STEADY, "--scale 2 --background #123456");
    assert_eq!(["width", "viewBox"].map(|name| attribute_values(&svg, "svg", name).concat()), ["240", "0 0 120 40"]);
    assert_eq!(attribute_values(&svg, "rect", "fill"), ["#123456"]);
    assert!(!animated(STEADY, "--background transparent").contains("<rect"));
}

#[test]
fn a_viewer_that_does_not_animate_shows_the_last_frame() {
    let project = Project::with_spec(EVERYTHING);
    project.run("render spec.yaml -o film.anim.svg -o frames/{frame}.svg").success();
    // A still's golden is drawn by resvg, which does not animate.
    let last = project.bytes(&format!("frames/{}", project.list("frames").pop().unwrap()));
    for (name, svg) in [("film", project.bytes("film.anim.svg")), ("last", last)] {
        project.write("golden/spec.svg", svg).run(&format!("test spec.yaml --report {name}")).code(1);
    }
    let [film, last] = ["film", "last"].map(|name| project.picture(&format!("{name}/spec.svg.expected.png")));
    assert_eq!(different_pixels(&film, &last), 0);
}

#[test]
fn names_and_flags_choose_between_a_film_and_a_still() {
    let project = Project::with_spec(SQUARE);
    for (arguments, file, is_film) in [
        ("-o a.ANIM.svg", "a.ANIM.svg", true),
        ("-o b.svg -f anim.svg", "b.svg", true),
        ("--out-dir out -f svg,anim.svg", "out/spec.anim.svg", true),
        ("-o anim.svg", "anim.svg", false),
        ("-o c.anim.svg -f svg", "c.anim.svg", false),
        ("-o {snapshot}.anim.svg", "before.anim.svg", false),
    ] {
        project.run(&format!("render spec.yaml {arguments}")).success();
        assert_eq!(project.text(file).contains("<animate"), is_film, "{arguments}");
    }
    project.run("render spec.yaml -o a.png -f anim.svg").code(2).says("disagree");
}

#[test]
fn a_film_with_too_much_motion_gets_a_warning_and_then_meets_a_limit() {
    let project = Project::with_spec(
        "type: scatter\nstate: {turn: 0}\nsize: 1\ndomain: [-1, 1]\n\
         data: {expr: 'Array.from({length: 6000}, (_, i) => ({x: Math.sin(i + state.turn), y: Math.cos(i * i + state.turn)}))'}\n\
         script: [{wait: 40}, {setState: {turn: 1}, hold: 40}]",
    );
    project.run("render spec.yaml -o a.anim.svg").success().says("may play slowly").says("GIF or a video");
    let run = project.run("render spec.yaml -o b.anim.svg --limit animation-bytes=1000000");
    run.code(2).says("`animation-bytes` limit").says("GIF or a video");
    assert!(!project.path("b.anim.svg").exists());
}

#[test]
fn it_is_kept_as_a_golden_and_compared_at_every_change() {
    let project = Project::new();
    project.write("specs/a.yaml", STEADY).run("test -f svg,anim.svg --update").success();
    assert_eq!(project.list("golden"), ["a.svg", "a@anim.svg"]);
    project.write("golden/a@anim.svg", project.text("golden/a@anim.svg").replace("<circle", "<circle class=\"dot\""));
    project.run("test -f anim.svg").success();

    project.write("specs/a.yaml", STEADY.replace("{x: 10}", "{x: 30}"));
    project.run("test").success();
    project.run("test -f anim.svg --report report").code(1).says("at 0 ms");
    let expected = project.picture("report/a@anim.svg.expected.png");
    assert_eq!([10, 110].map(|x| pixel(&expected, x, 25)[0]), [0, 255]);
    for (from, to, finding) in [
        ("linear", "quadIn", "pixels differ"),
        ("hold: 2000", "hold: 2400", "the length changed from 3000 to 3400 ms"),
        ("width: 120", "width: 120\noutput: {loop: 2}", "the number of plays changed"),
        ("text: fixed", "text: other", "text added: \"other\""),
    ] {
        project.write("specs/a.yaml", STEADY.replace(from, to)).run("test -f anim.svg").code(1).says(finding);
    }
}

#[test]
fn its_golden_is_pruned_only_when_its_format_is_tested() {
    let project = Project::new();
    project.write("specs/a.yaml", STEADY).write("specs/b@anim.yaml", STEADY).write("golden/gone@anim.svg", "");
    project.run("test --update --prune").success();
    assert_eq!(project.list("golden"), ["a.svg", "b@anim.svg", "gone@anim.svg"]);
    project.run("test -f anim.svg --update --prune").success();
    assert_eq!(project.list("golden"), ["a.svg", "a@anim.svg", "b@anim.svg", "b@anim@anim.svg"]);
}
