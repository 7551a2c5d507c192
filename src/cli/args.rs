//! The commands and their flags. The doc comments on fields and variants are the text of `--help`.
//!
//! The `Args` structs have plain comments, as clap would print a doc comment in place of the subcommand's own summary.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};

use super::values::{self, Shard};
use crate::encode::OutputFormat;
use crate::limits::Limit;
use crate::spec::Override;
use crate::{At, TextMode};

const EXAMPLES: &str = "\
Examples:
  chartgen plot sales.csv -o sales.png               Draw a data file, with no spec
  chartgen init line --data sales.csv > sales.yaml   Start a spec from a data file
  chartgen render sales.yaml -o sales.png            Draw it
  chartgen render sales.yaml -o sales.gif            Film its script
  chartgen test --update                             Record golden/ from specs/
  chartgen test                                      Compare with what was recorded

Exit status: 0 done; 1 an expect step or a snapshot failed; 2 bad usage, spec, data or output path.";

const PLOT_EXAMPLES: &str = "\
Examples:
  chartgen plot sales.csv                            Let it choose, and show it in the terminal
  chartgen plot sales.csv -x month:date -y sum:amount --series region -o sales.png
  chartgen plot weather.csv -y temp_max,temp_min > weather.svg
  chartgen plot book.xlsx --set data.sheet=2 --spec  Print the spec, to keep and to edit
  du -sh * | chartgen plot -o sizes.png

A CHANNEL is a column, a summary such as sum:amount or count, or a period such as month:date.";

const RENDER_EXAMPLES: &str = "\
Examples:
  chartgen render spec.yaml -o out.svg -o out.gif    The end state and the film, from one run
  chartgen render spec.yaml --show                   In the terminal
  chartgen render spec.yaml -o out.png --at 1.5s     One moment, by time or by snapshot
  chartgen render spec.yaml -o 'shots/{snapshot}.png'
  chartgen render spec.yaml -o 'frames/{frame}.png' --fps 10
  chartgen render specs --out-dir site -f png --scale 2
  chartgen render spec.yaml -o out.png --set children.0.data.file=march.csv --watch";

const PREVIEW_EXAMPLES: &str = "\
Examples:
  chartgen preview spec.yaml                         Open it in the browser; stop with Ctrl-C
  chartgen preview spec.yaml --port 8000 --no-open   Only print the address";

const TEST_EXAMPLES: &str = "\
Examples:
  chartgen test                                      Everything in specs/
  chartgen test specs/sales.yaml --update            Accept the changes to one spec
  chartgen test -f svg,gif --report report           Films too, and a page that shows each difference
  chartgen test --shard 2/5 --junit results.xml      A fifth of the specs, in CI";

const CHECK_EXAMPLES: &str = "\
Examples:
  chartgen check specs --strict
  chartgen check spec.yaml --message-format json";

const TRACE_EXAMPLES: &str = "\
Examples:
  chartgen trace spec.yaml | jq -c 'select(.event == \"click\")'";

const INSPECT_EXAMPLES: &str = "\
Examples:
  chartgen inspect spec.yaml
  chartgen inspect spec.yaml --at 0 --json
  chartgen inspect spec.yaml --data";

const INIT_EXAMPLES: &str = "\
Examples:
  chartgen init > chart.yaml
  chartgen init scatter --data cars.csv > cars.yaml
  chartgen init --data data/sales.csv -x month:date -o specs/sales.yaml";

/// Draws charts and films of charts from data files, as SVG, PNG, PDF, GIF, video or text
#[derive(Debug, Parser)]
#[command(name = "chartgen", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: GlobalArgs,
}

/// A subcommand and its arguments.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Draw a data file, with no spec
    #[command(after_help = PLOT_EXAMPLES)]
    Plot(Box<PlotArgs>),
    /// Draw specs as pictures or films
    #[command(after_help = RENDER_EXAMPLES)]
    Render(Box<RenderSpecsArgs>),
    /// Try a spec in the browser with a real mouse, and record its script
    #[command(after_help = PREVIEW_EXAMPLES)]
    Preview(PreviewArgs),
    /// Compare specs with their goldens, and run their expect steps
    #[command(after_help = TEST_EXAMPLES)]
    Test(TestArgs),
    /// Report every problem in specs, their data and their scripts, and write nothing
    #[command(after_help = CHECK_EXAMPLES)]
    Check(CheckArgs),
    /// Print one line of JSON for each event of a script
    #[command(after_help = TRACE_EXAMPLES)]
    Trace(TraceArgs),
    /// List the elements that a script can aim at
    #[command(after_help = INSPECT_EXAMPLES)]
    Inspect(InspectArgs),
    /// Print a starter spec
    #[command(after_help = INIT_EXAMPLES)]
    Init(Box<InitArgs>),
    /// Print the JSON Schema of a spec, with which an editor can complete and check one
    Schema,
    /// Print completions for a shell
    Completions {
        /// The shell that will read them
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

// The flags that every command takes.
#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub struct GlobalArgs {
    /// Print only errors and failures
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// Treat warnings as errors
    #[arg(long, global = true)]
    pub strict: bool,
    /// When to colour messages
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// How to print messages
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// Let specs read files under this folder too
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath, value_parser = values::folder)]
    pub root: Vec<PathBuf>,
    /// Change a safety limit, such as frames=50000 or data-bytes=4GB
    #[arg(long, global = true, value_name = "NAME=VALUE", value_parser = values::limit)]
    pub limit: Vec<(Limit, u64)>,
    /// How many specs to run at once, and the most threads for one spec [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

/// The value of `--message-format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

// The flags that change how a spec is drawn.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Changes to the spec")]
pub struct SpecArgs {
    /// Replace a value in the spec, such as children.0.barWidth=12; the value is YAML
    #[arg(long, value_name = "PATH=VALUE")]
    pub set: Vec<Override>,
    /// The chart's width; in columns if the only output is text
    #[arg(long, value_name = "PIXELS", value_parser = values::positive, allow_negative_numbers = true)]
    pub width: Option<f64>,
    /// The chart's height; in rows if the only output is text
    #[arg(long, value_name = "PIXELS", value_parser = values::positive, allow_negative_numbers = true)]
    pub height: Option<f64>,
    /// Pixels of output for each pixel of the chart [default: 1]
    #[arg(long, value_name = "FACTOR", value_parser = values::positive, allow_negative_numbers = true)]
    pub scale: Option<f64>,
    /// light, dark, clean, material, grayscale, or a theme file
    #[arg(long, value_name = "THEME")]
    pub theme: Option<String>,
    /// How numbers and dates are written, such as de-DE or fr [default: en-US]
    #[arg(long, value_name = "TAG")]
    pub locale: Option<String>,
    /// A CSS colour, or transparent [default: the theme's]
    #[arg(long, value_name = "COLOR", value_parser = values::color)]
    pub background: Option<String>,
    /// Frames in each second of a film [default: 25]
    #[arg(long, value_name = "RATE", value_parser = values::positive, allow_negative_numbers = true)]
    pub fps: Option<f64>,
    /// How SVG holds text: as text, or as outlines that look the same everywhere
    #[arg(long, value_name = "MODE", default_value = "text", value_parser = values::text_mode())]
    pub text: TextMode,
    /// Add the fonts in this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, value_parser = values::folder)]
    pub font_dir: Vec<PathBuf>,
    /// Never look among this machine's fonts
    #[arg(long)]
    pub no_system_fonts: bool,
}

// The arguments of `chartgen render`.
#[derive(Debug, Args)]
pub struct RenderSpecsArgs {
    /// Specs, or folders of them; - is standard input
    #[arg(required = true, value_name = "SPEC")]
    pub specs: Vec<PathBuf>,
    #[command(flatten)]
    pub render: RenderArgs,
}

// The flags that say what to write, which `render` and `plot` share.
#[derive(Clone, Debug, Args)]
pub struct RenderArgs {
    /// Where to write; the extension picks the format, and {snapshot} or {frame} makes a series [default: standard output]
    #[arg(short, long, value_name = "OUT", conflicts_with = "out_dir")]
    pub output: Vec<PathBuf>,
    /// Write each spec to this folder, under its own name
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,
    /// The format where no extension tells; --out-dir takes several [default: svg]
    #[arg(short, long, value_delimiter = ',', ignore_case = true, value_parser = values::format(&OutputFormat::ALL))]
    pub format: Vec<OutputFormat>,
    /// Show the chart in the terminal: as a picture where it can, and otherwise as text
    #[arg(long, value_name = "HOW", num_args = 0..=1, require_equals = true, default_missing_value = "auto", ignore_case = true)]
    pub show: Option<Show>,
    /// The moment that a still shows: a snapshot's name, or a time such as 500 or 1.5s [default: the end]
    #[arg(long, value_name = "MOMENT", value_parser = values::moment, allow_negative_numbers = true)]
    pub at: Option<At>,
    /// Where a film or its frames start: a snapshot's name, or a time [default: the start]
    #[arg(long, value_name = "MOMENT", value_parser = values::moment, allow_negative_numbers = true)]
    pub from: Option<At>,
    /// Where a film or its frames end: a snapshot's name, or a time [default: the end]
    #[arg(long, value_name = "MOMENT", value_parser = values::moment, allow_negative_numbers = true)]
    pub to: Option<At>,
    /// Render again whenever a spec or a file that it reads changes
    #[arg(short, long)]
    pub watch: bool,
    #[command(flatten)]
    pub spec: SpecArgs,
}

/// The value of `--show`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Show {
    Auto,
    Kitty,
    #[value(alias = "iterm2")]
    Iterm,
    Sixel,
    Text,
}

// The arguments of `chartgen preview`.
#[derive(Debug, Args)]
pub struct PreviewArgs {
    /// The spec to show, and to save recorded steps to
    #[arg(value_name = "SPEC")]
    pub path: PathBuf,
    /// The port to serve on, at 127.0.0.1 [default: any free one]
    #[arg(long)]
    pub port: Option<u16>,
    /// Print the address, and do not open a browser
    #[arg(long)]
    pub no_open: bool,
    #[command(flatten)]
    pub spec: SpecArgs,
}

// The arguments of `chartgen test`.
#[derive(Debug, Args)]
pub struct TestArgs {
    /// Specs, or folders of them [default: specs]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The folder of goldens [default: golden]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub golden: Option<PathBuf>,
    /// The formats to compare
    #[arg(short, long, value_delimiter = ',', default_value = "svg", value_parser = values::format(&[OutputFormat::Svg, OutputFormat::Png, OutputFormat::Gif, OutputFormat::AnimatedSvg]))]
    pub format: Vec<OutputFormat>,
    /// Write the goldens that are missing or differ
    #[arg(short, long)]
    pub update: bool,
    /// Delete the goldens that no spec makes
    #[arg(long)]
    pub prune: bool,
    /// How far a colour channel may be off before its pixel counts as different, from 0 to 1
    #[arg(long, value_name = "FRACTION", default_value = "0", value_parser = values::fraction)]
    pub threshold: f64,
    /// How many pixels may differ
    #[arg(long, value_name = "N", default_value = "0")]
    pub max_diff_pixels: u64,
    /// Write the pictures of each difference, and an index.html that shows them, to this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub report: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Test only one of several even shares of the specs, such as 2/5
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    pub shard: Option<Shard>,
    #[command(flatten)]
    pub spec: SpecArgs,
}

// The defaults are not given to clap, as a folder that the user names is trusted and one that is assumed is not.
impl TestArgs {
    pub fn paths(&self) -> Vec<PathBuf> {
        if self.paths.is_empty() { vec![super::specs::DEFAULT_FOLDER.into()] } else { self.paths.clone() }
    }

    pub fn golden(&self) -> &Path {
        self.golden.as_deref().unwrap_or(Path::new("golden"))
    }
}

// The arguments of `chartgen check`.
#[derive(Debug, Args)]
pub struct CheckArgs {
    /// Specs, or folders of them; - is standard input
    #[arg(required = true, value_name = "SPEC")]
    pub specs: Vec<PathBuf>,
    #[command(flatten)]
    pub spec: SpecArgs,
}

// The arguments of `chartgen trace`.
#[derive(Debug, Args)]
pub struct TraceArgs {
    /// A spec; - is standard input
    #[arg(value_name = "SPEC")]
    pub path: PathBuf,
    #[command(flatten)]
    pub spec: SpecArgs,
}

// The arguments of `chartgen inspect`.
#[derive(Debug, Args)]
pub struct InspectArgs {
    /// A spec; - is standard input
    #[arg(value_name = "SPEC")]
    pub path: PathBuf,
    /// List the plotted data in place of the elements
    #[arg(long)]
    pub data: bool,
    /// Print JSON in place of a table
    #[arg(long)]
    pub json: bool,
    /// A snapshot's name, or a time such as 500 or 1.5s [default: the end]
    #[arg(long, value_name = "MOMENT", value_parser = values::moment, allow_negative_numbers = true)]
    pub at: Option<At>,
    #[command(flatten)]
    pub spec: SpecArgs,
}

// The arguments of `chartgen plot`.
#[derive(Debug, Args)]
pub struct PlotArgs {
    /// A data file [default: standard input]
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// Print the spec in place of the picture
    #[arg(long = "spec", conflicts_with_all = ["format", "out_dir", "watch"])]
    pub prints_spec: bool,
    #[command(flatten)]
    pub render: RenderArgs,
    #[command(flatten)]
    pub chart: ChartArgs,
}

// The flags that choose a chart for a data file.
#[derive(Clone, Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Choosing the chart (what is left out is chosen from the file)")]
pub struct ChartArgs {
    /// The kind of chart
    #[arg(id = "type", long = "type", value_name = "TYPE", ignore_case = true)]
    pub kind: Option<ChartType>,
    /// The dates, categories or numbers to plot along
    #[arg(short, value_name = "CHANNEL")]
    pub x: Option<String>,
    /// The values; a,b makes a series of each
    #[arg(short, value_name = "CHANNEL")]
    pub y: Vec<String>,
    /// Draw a series for each value of this, or none
    #[arg(long, value_name = "CHANNEL")]
    pub series: Option<String>,
    /// Colour the marks by this
    #[arg(long, value_name = "CHANNEL")]
    pub color_by: Option<String>,
    /// Size the points of a scatter by this
    #[arg(long, value_name = "CHANNEL")]
    pub size: Option<String>,
    /// Draw a panel for each value of this
    #[arg(long, value_name = "CHANNEL")]
    pub facet: Option<String>,
    /// Film the values of this, one after another
    #[arg(long, value_name = "COLUMN")]
    pub timeline: Option<String>,
    /// Keep this many of the largest categories or series, or all
    #[arg(long, value_name = "N", value_parser = values::top)]
    pub top: Option<usize>,
    /// The order of the categories
    #[arg(long, value_name = "ORDER", num_args = 0..=1, default_missing_value = "descending")]
    pub sort: Option<Sort>,
    /// Stack the series
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    pub stack: Option<bool>,
    /// Run the bars across
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    pub horizontal: Option<bool>,
    /// The title
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

/// The value of `--sort`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Sort {
    #[value(alias = "desc")]
    Descending,
    #[value(alias = "asc")]
    Ascending,
    Name,
    None,
}

// The arguments of `chartgen init`.
#[derive(Debug, Args)]
pub struct InitArgs {
    /// The kind of chart [default: what suits the data]
    #[arg(value_name = "TYPE", ignore_case = true, conflicts_with = "type")]
    pub kind: Option<ChartType>,
    /// A data file to take the columns from
    #[arg(long, value_name = "FILE")]
    pub data: Option<PathBuf>,
    /// Save the spec here, with the data's path written from there [default: standard output]
    #[arg(short, long, value_name = "SPEC")]
    pub output: Option<PathBuf>,
    /// Set a value in the spec, such as data.sheet=2; the value is YAML
    #[arg(long, value_name = "PATH=VALUE")]
    pub set: Vec<Override>,
    #[command(flatten)]
    pub chart: ChartArgs,
}

/// The types of chart that `plot` and `init` can make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "camelCase")]
pub enum ChartType {
    Bar,
    Line,
    Area,
    Scatter,
    Pie,
    Histogram,
    BoxPlot,
    Candlestick,
    ErrorBar,
    Voronoi,
    #[value(alias = "heatmap")]
    Cell,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn a_subcommand_keeps_its_summary_when_its_flags_are_added() {
        for mut subcommand in Cli::command().get_subcommands().cloned() {
            let summary = subcommand.get_about().unwrap().to_string();
            subcommand.build();
            assert_eq!(subcommand.get_about().unwrap().to_string(), summary);
        }
    }
}
