//! The charts of docs/cookbook.md: the page shows their files, they fit a small picture, and they plot the right
//! numbers. The numbers from data files were worked out with pandas.

use std::fs;

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::support::{AssertExt, Project, repository, text_boxes, texts};

/// One chart of the cookbook.
struct Recipe {
    name: String,
    /// Its part of the page.
    section: String,
}

fn recipes() -> Vec<Recipe> {
    let page = read("docs/cookbook.md");
    let recipe = |section: &str| {
        let name = section.split_once("(../specs/").unwrap().1.split_once(".yaml)").unwrap().0;
        Recipe { name: name.to_owned(), section: section.to_owned() }
    };
    page.split("\n### ").skip(1).map(recipe).collect()
}

fn read(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

/// What a command prints for an example.
#[track_caller]
fn run(command: &str, name: &str) -> String {
    let mut run = Project::new().command(&format!("{command} specs/{name}.yaml --no-system-fonts"));
    run.current_dir(repository()).assert().success().stdout_text()
}

fn plotted(name: &str) -> Vec<Value> {
    serde_json::from_str(&run("inspect --data --json", name)).unwrap()
}

/// Whether a plotted value is the expected one. A number is rounded to as many decimals as the expected one has.
fn matches(found: &Value, expected: &Value) -> bool {
    let (Some(found), Some(number)) = (found.as_f64(), expected.as_f64()) else { return found == expected };
    let decimals = number.to_string().split_once('.').map_or(6, |(_, decimals)| decimals.len());
    format!("{found:.decimals$}") == format!("{number:.decimals$}")
}

/// Asserts that a chart plots `count` data, among which are some with the fields of `expected`, in that order.
#[track_caller]
fn assert_plots(name: &str, count: usize, expected: Value) {
    let data = plotted(name);
    assert_eq!(data.len(), count, "{name}");
    let mut rest = data.iter();
    for fields in expected.as_array().unwrap() {
        let has_fields = |datum: &Value| fields.as_object().unwrap().iter().all(|(key, it)| matches(&datum[key], it));
        assert!(rest.any(has_fields), "{name} lacks {fields}, or has it too early");
    }
}

/// Asserts that a chart's picture has each of these texts.
#[track_caller]
fn assert_prints(name: &str, expected: &[&str]) {
    let found = texts(&run("render", name));
    assert!(expected.iter().all(|text| found.iter().any(|own| own == text)), "{name}: {expected:?} in {found:?}");
}

#[test]
fn the_page_shows_each_spec_as_it_is_in_its_file_and_its_own_picture() {
    let recipes = recipes();
    assert!(recipes.len() >= 29);
    for Recipe { name, section } in recipes {
        let block = format!("```yaml\n{}```", read(&format!("specs/{name}.yaml")));
        assert!(section.contains(&block), "the cookbook should show\n{block}");
        let pictures = [format!("(../golden/{name}.svg)"), format!("(pictures/{name}@anim.svg)")];
        assert!(pictures.iter().any(|picture| section.contains(picture)), "{name} has no picture");
    }
}

#[test]
fn the_specs_in_the_readme_are_in_the_cookbook() {
    let (readme, cookbook) = (read("README.md"), read("docs/cookbook.md"));
    let blocks: Vec<&str> = readme.split("```yaml\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        assert!(cookbook.contains(&format!("```yaml\n{block}```")), "{block}");
    }
}

#[test]
fn each_renders_in_light_and_dark_and_each_still_keeps_its_text_apart_in_a_small_picture() {
    let collisions = |Recipe { name, section }: &Recipe| {
        let is_still = !section.contains("@anim.svg");
        // A small picture may leave out value labels, and then it warns.
        let sizes: &[&str] = if is_still { &["--strict", "--width 360 --height 240"] } else { &["--strict"] };
        let flags = sizes.iter().flat_map(|size| ["light", "dark"].map(|theme| format!("--theme {theme} {size}")));
        let collision = |flags: String| {
            let collision = text_boxes::collision(&run(&format!("render {flags}"), name), 0.0)?;
            Some(format!("{name} with {flags}: {collision}"))
        };
        flags.filter_map(collision).collect::<Vec<_>>()
    };
    let found: Vec<String> = recipes().par_iter().flat_map(collisions).collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn amounts_are_compared() {
    let counts = [("rain", 641), ("sun", 640), ("fog", 101), ("drizzle", 53), ("snow", 26)];
    assert_plots("counts", 5, counts.iter().map(|(x, y)| json!({"x": x, "y": y})).collect());
    assert_prints("counts", &["Count"]);
    let largest = json!([{"x": "China"}, {}, {}, {}, {"x": "Brazil"}, {"x": "Other", "y": 1_959_467_200}]);
    assert_plots("sorted-totals", 6, largest);
    assert_plots("monthly-mean", 12, json!([{"x": "Jan", "y": 8.229}, {"x": "Aug", "y": 26.112}, {"x": "Dec"}]));
    assert_plots("by-sign", 4, json!([{"x": "Q1", "color": 12}, {"x": "Q2", "color": -7}]));
    let kenya = json!([{"x": "Kenya", "y": 56.51}, {"childName": "1955"}, {"childName": "2005", "y": 56.51}]);
    assert_plots("dumbbell", 15, kenya);
}

#[test]
fn change_over_time_is_shown() {
    assert_prints("names-at-line-ends", &["2017", "29,329", "21,933", "5,214"]);
    assert_plots("monthly-total", 48, json!([{"x": "2012-01-01", "y": 173.3}, {"x": "2015-12-01", "y": 284.5}]));
    let line = "chart-line-1";
    let means = json!([{"childName": line, "x": "2012-01-01", "y": 12.8}, {"x": "2015-07-19", "y": 28.76}]);
    assert_plots("rolling-mean", 2 * 1461, means);
    assert_plots("running-total", 365, json!([{"x": "2015-12-31", "y": 1139.2}]));
    assert_plots("band", 24, json!([{"x": "Jul", "y0": 20.6, "y": 31.52}, {"x": "Jul", "y": 26.1}]));
    assert_plots("two-axes", 24, json!([{"x": "Nov", "y": 642.5}, {"x": "Nov", "y": 11.02, "axis": "y2"}]));
    assert_prints("two-axes", &["642.5", "11.02"]);
    assert_plots("gantt", 3, json!([{"x": "Design", "y0": "2025-01-06", "y": "2025-02-14", "color": "Product"}]));
}

#[test]
fn parts_make_a_whole() {
    assert_prints("donut", &["rain 44%", "sun 44%", "fog 7%", "Other 5%"]);
    assert_prints("stack-totals", &["152", "68", "124", "(none)"]);
    let shares = [0.52, 0.09, 0.39].map(|percent| json!({"x": "2017-01-01", "percent": percent}));
    assert_plots("percent-stack", 51, json!(shares));
    assert_prints("percent-stack", &["100%", "52%", "9%", "39%"]);
    let ends = json!([{"y1": 420}, {"y1": 510}, {"y1": 270}, {"y1": 205}, {"x": "Profit", "y0": 0, "y1": 205}]);
    assert_plots("waterfall", 5, ends);
}

#[test]
fn spread_and_relations_are_shown() {
    let none = json!({"outliersBelow": null, "outliersAbove": null});
    let chinstrap = json!({"x": "Chinstrap", "outliersBelow": [2700], "outliersAbove": [4800]});
    assert_plots("box-plot", 3, json!([none, chinstrap, none]));
    let adelie = [(172, 3111.2), (210, 4358.8)].map(|(x, y)| json!({"childName": "Adelie", "x": x, "y": y}));
    assert_plots("trend", 426, json!(adelie));
    assert_plots("colour-bar", 344, json!([{"x": 49.2, "y": 15.2, "color": 6300}]));
    assert_plots("bubbles", 62, json!([{"x": 6.91, "y": 57.63, "size": 24_411_191}]));
    assert_plots("heatmap", 366, json!([{"x": "11", "y": "Aug", "color": 35.6}]));
    assert_prints("heatmap", &["35.6"]);
}

#[test]
fn panels_notes_locales_and_wide_tables_are_shown() {
    assert_prints("small-multiples", &["Fossil Fuels", "42,750", "Nuclear Energy", "4,451", "Renewables", "10,308"]);
    assert_prints("dashboard", &["Seattle's weather", "Days", "Daily high"]);
    assert_prints("period-and-note", &["Recession", "Source: U.S. Energy Information Administration"]);
    assert_prints("german", &["Mrz", "Dez", "642,5"]);
    assert_plots("years-as-columns", 6, json!([{"childName": "Bland", "x": 2021, "y": 12}]));
}

#[test]
fn the_films_end_on_their_last_year() {
    let names = |flags: &str| texts(&run(&format!("render {flags}"), "bar-race"));
    let (first, last) = (names("--at 0"), names(""));
    let has = |texts: &[String]| ["1955", "Italy", "Nigeria", "2005"].map(|text| texts.iter().any(|own| own == text));
    assert_eq!([has(&first), has(&last)], [[true, true, false, false], [false, false, true, true]]);
    assert_eq!(plotted("bar-race")[9]["x"], "Mexico");
    assert_plots("gapminder", 62, json!([{"x": 6.91, "y": 57.63, "size": 24_411_191}]));
}
