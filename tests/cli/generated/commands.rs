//! Makes command lines. Their flags and values come from the command's help, so a new one is tried once it is listed.

use std::sync::LazyLock;

use regex::Regex;

use crate::support::rng::Rng;
use crate::support::{AssertExt, Project};

const CHANNELS: &str = "x y k g when year sum:y mean:close p90:y count month:when dayOfWeek:when bin:y y,open";

static PLOT_HELP: LazyLock<String> = LazyLock::new(|| Project::new().run("plot --help").success().stdout_text());
/// A flag, the name of its value, and the values that the help lists.
static FLAG: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?m)^ +(?:-\w, )?(-[-\w]+)[ =\[]+<(\w+)>.*?(?:\[possible values: (.*)\])?$").unwrap()
});

/// Each flag of one section of `plot`'s help, with values for it.
fn flags(heading: &str) -> Vec<(&'static str, Vec<&'static str>)> {
    let section = PLOT_HELP.split("\n\n").find(|section| section.starts_with(heading)).unwrap();
    let flag = |found: regex::Captures<'static>| {
        let values = found.get(3).map_or_else(|| sample_values(&found[2]), |listed| listed.as_str());
        (found.get(1).unwrap().as_str(), values.split_whitespace().map(|value| value.trim_end_matches(',')).collect())
    };
    FLAG.captures_iter(section).map(flag).collect()
}

fn sample_values(value_name: &str) -> &'static str {
    match value_name {
        "CHANNEL" => CHANNELS,
        "COLUMN" => "year when k",
        "MOMENT" => "0 300 1.5s one",
        "THEME" => "light dark material",
        "TAG" => "de-DE ja ar-EG",
        "COLOR" => "transparent #123",
        "PIXELS" => "1 12 60 300",
        _ => "1 2 5",
    }
}

/// The output formats.
pub fn formats() -> Vec<&'static str> {
    flags("Options:").into_iter().find(|(flag, _)| *flag == "--format").unwrap().1
}

/// About `count` of the flags in a section of the help.
fn some_flags(rng: &mut Rng, heading: &str, count: usize) -> String {
    // These name files or paths in the spec, or make the run slow.
    const SKIPPED: [&str; 7] = ["--output", "--out-dir", "--format", "--font-dir", "--set", "--scale", "--fps"];
    let mut flags = flags(heading);
    let all = flags.len();
    flags.retain(|(flag, _)| rng.below(all) < count && !SKIPPED.contains(flag));
    flags.iter().map(|(flag, values)| format!(" {flag}={}", rng.pick(values))).collect()
}

/// Flags that write one small picture or film in `format`.
pub fn output_flags(format: &str) -> String {
    format!("--format={format} --out-dir=out --no-system-fonts --fps=3 --scale=0.25")
}

fn any_output(rng: &mut Rng) -> String {
    let moments = if rng.one_in(3) { some_flags(rng, "Options:", 2) } else { String::new() };
    let changes = some_flags(rng, "Changes to the spec", 1);
    format!("{}{moments}{changes}", output_flags(rng.pick::<&str>(&formats())))
}

/// A command that makes a chart of the file `table`.
pub fn table_command(rng: &mut Rng) -> String {
    let count = rng.below(5).saturating_sub(1);
    let choices = some_flags(rng, "Choosing the chart", count);
    match rng.below(6) {
        0 => format!("init --data table{choices}"),
        1 => format!("plot table {}{choices}", any_output(rng)),
        _ => format!("plot table --no-system-fonts{choices}"),
    }
}

/// A command that runs `spec.yaml`.
pub fn spec_command(rng: &mut Rng) -> String {
    match rng.below(8) {
        0 => format!("{} spec.yaml --no-system-fonts", rng.word("check trace inspect")),
        1 => "inspect spec.yaml --data --json --no-system-fonts".to_owned(),
        2..5 => format!("render spec.yaml --no-system-fonts {}", rng.word("--at=300 --at=900 --text=outline -q")),
        _ => format!("render spec.yaml {}", any_output(rng)),
    }
}
