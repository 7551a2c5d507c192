//! The library's public API, compared with the command.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use chartgen::{At, Chart, Error, Limit, Options, OutputFormat};
use serde_json::json;

use crate::support::{Project, left_out, repository};

const SALES: &str = "day,cups\n2024-01-01,3\n2024-01-02,5\n2024-01-03,4\n";

fn line_of(file: &str) -> String {
    format!("{{type: chart, children: [{{type: line, data: {{file: '{file}'}}, x: day, y: cups}}]}}")
}

fn svg(spec: &str, options: &Options) -> Result<String, Error> {
    Ok(Chart::parse(spec, options)?.play(&At::End)?.svg())
}

fn assert_same_as_the_command(names: &[&str]) {
    let project = Project::with_spec("{type: bar, data: [3, 5], width: 120, height: 80, animate: {duration: 200}}");
    project.run(&format!("render spec.yaml --no-system-fonts -o {}", names.join(" -o "))).success();
    let chart = Chart::open(project.path("spec.yaml"), &Options::default()).unwrap();
    for name in names {
        let format = OutputFormat::of_file(name).unwrap();
        assert!(chart.render(format).unwrap() == project.bytes(name), "{name}");
        let still = chart.render_at(format, &At::End).ok();
        assert!(still == (!format.is_film()).then(|| project.bytes(name)), "{name}");
    }
}

#[test]
fn stills_and_films_are_the_commands() {
    assert_same_as_the_command(&["a.svg", "a.png", "a.pdf", "a.txt", "a.gif", "a.apng", "a.anim.svg"]);
}

#[test]
fn videos_are_the_commands() {
    match Command::new("ffmpeg").arg("-version").output() {
        Ok(_) => assert_same_as_the_command(&["a.mp4", "a.webm"]),
        Err(_) => left_out("ffmpeg", "the library's videos"),
    }
}

#[test]
fn a_still_shows_the_moment_that_is_asked_for() {
    let chart = Chart::parse("{type: bar, data: [3, 5], animate: true}", &Options::default()).unwrap();
    let early = chart.render_at(OutputFormat::Svg, &At::Time(100.0)).unwrap();
    assert!(early == chart.play(&At::Time(100.0)).unwrap().svg().into_bytes());
    assert!(early != chart.render(OutputFormat::Svg).unwrap());
}

#[test]
fn pixels_are_those_of_the_png() {
    let spec = "{type: pie, data: [3, 5], style: {data: {opacity: 0.5}}, output: {background: transparent}}";
    let chart = Chart::parse(spec, &Options::default()).unwrap();
    let moment = chart.play(&At::End).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(moment.png().unwrap())).read_info().unwrap();
    let mut decoded = vec![0; reader.output_buffer_size().unwrap()];
    let (frame, pixels) = (reader.next_frame(&mut decoded).unwrap(), moment.pixels().unwrap());
    assert_eq!((pixels.width, pixels.height), (frame.width, frame.height));
    assert!(pixels.rgba == decoded);
}

#[test]
fn data_in_memory_is_read_as_a_file_is() {
    let project = Project::with_spec(&line_of("sales.csv"));
    let expected = project.write("sales.csv", SALES).run("render spec.yaml").success().get_output().stdout.clone();
    let rows = [(1, 3), (2, 5), (3, 4)].map(|(day, cups)| json!({"day": format!("2024-01-0{day}"), "cups": cups}));
    project.write("sales.csv", "day,cups\nstale,1\n");
    for options in [
        Options::default().file("sales.csv", SALES),
        Options::default().file("sales.csv", "replaced").file("./sales.csv", SALES),
        Options::default().rows("sales.csv", &rows),
    ] {
        let chart = Chart::open(project.path("spec.yaml"), &options).unwrap();
        assert!(chart.render(OutputFormat::Svg).unwrap() == expected);
    }
}

#[test]
fn a_theme_a_font_and_an_image_may_be_in_memory() {
    let font = fs::read(repository().join("assets/fonts/LiberationSans-Bold.ttf")).unwrap();
    let logo = Chart::parse("{type: bar, data: [1]}", &Options::default()).unwrap().render(OutputFormat::Png).unwrap();
    let options =
        Options::default().file("brand.yaml", "background: '#123456'").file("a.ttf", font).file("logo.png", logo);
    let spec = "
type: chart
theme: {file: brand.yaml}
fonts: [a.ttf]
children: [{svg: image, href: logo.png, width: 9, height: 9}]";
    let svg = svg(spec, &options).unwrap();
    assert!(svg.contains("#123456") && svg.contains("data:image/png"));
}

#[test]
fn a_name_in_memory_allows_nothing_on_disk() {
    let project = Project::new();
    project.write("given.csv", SALES).write("private.csv", SALES);
    let [folder, given, private] =
        ["", "given.csv", "private.csv"].map(|name| project.path(name).display().to_string());
    let options = Options::default().file(&given, SALES).file(&folder, SALES);
    svg(&line_of(&given), &options).unwrap();
    let error = svg(&line_of(&private), &options).unwrap_err().to_string();
    assert!(error.contains("is outside the folders"), "{error}");
}

#[test]
fn bad_data_in_memory_is_an_error_at_its_place_in_the_spec() {
    let given = || Options::default().file("sales.csv", SALES);
    for (options, file, expected) in [
        (given(), "sale.csv", "did you mean \"sales.csv\""),
        (given().limit(Limit::DataBytes, 10), "sales.csv", "data-bytes"),
        (given().limit(Limit::Rows, 2), "sales.csv", "rows"),
        (given().rows("pairs", [BTreeMap::from([((1, 2), 3)])]), "pairs", "cannot be written as JSON"),
    ] {
        let error = svg(&line_of(file), &options).unwrap_err().to_string();
        assert!(error.starts_with("<spec>:1:") && error.contains(expected), "{error}");
    }
}
