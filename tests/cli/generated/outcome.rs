//! Runs one spec through the library, or one command, and checks the result.

use std::fs;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use chartgen::{At, Chart, Error, Limit, Options, OutputFormat, Severity};

use crate::support::{AssertExt, Project, repository};

/// Limits so low that any spec within them renders quickly, even in a debug build.
const LIMITS: [(Limit, &str, u64); 14] = [
    (Limit::Components, "components", 200),
    (Limit::Panels, "panels", 20),
    (Limit::Elements, "elements", 20_000),
    (Limit::Effects, "effects", 100_000_000),
    (Limit::Pixels, "pixels", 1_000_000),
    (Limit::Rows, "rows", 2_000),
    (Limit::Ticks, "ticks", 500),
    (Limit::Dashes, "dashes", 20_000),
    (Limit::Aliases, "aliases", 20_000),
    (Limit::Frames, "frames", 40),
    (Limit::Steps, "steps", 500),
    (Limit::JsMemory, "js-memory", 32 << 20),
    (Limit::JsCall, "js-call", 2_000),
    (Limit::JsTotal, "js-total", 5_000),
];
/// Every spec is drawn as SVG and PNG, and in one of these too. Only the command is tried with video.
const OTHER_FORMATS: [OutputFormat; 5] =
    [OutputFormat::Pdf, OutputFormat::Text, OutputFormat::AnimatedSvg, OutputFormat::Gif, OutputFormat::Apng];
const MOST_REPAIRS: usize = 8;
const TIMEOUT: Duration = Duration::from_secs(60);
const STACK_BYTES: usize = 16 << 20;
/// A moment during the default load transition, or during the first pointer move.
const EARLY: At = At::Time(700.0);

/// What came of running a spec or a command.
#[derive(Debug, PartialEq)]
pub enum Outcome {
    Picture,
    /// An error rejected the input. If it points into the spec, this is its line.
    Refused(Option<usize>),
    /// A bug: a panic, a broken SVG, or output that differs between runs.
    Fault(String),
    /// The time ran out. The thread that renders is still running.
    Hang,
}

/// Runs a spec, and while it is refused, deletes the entry that the error points at and runs it again. So one wrong
/// value does not keep the others from being tried. The file is left as it was last run.
pub fn outcome_after_repairs(spec: &Path, run: impl Fn() -> Outcome) -> Outcome {
    let mut outcome = run();
    for _ in 0..MOST_REPAIRS {
        let (Outcome::Refused(Some(line @ 2..)), Ok(text)) = (&outcome, fs::read_to_string(spec)) else { break };
        fs::write(spec, without_entry(&text, line - 1)).unwrap();
        outcome = run();
    }
    outcome
}

/// Indented YAML or JSON without the entry that starts on the line of this index.
fn without_entry(text: &str, index: usize) -> String {
    let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
    let indent = |line: &str| line.len() - line.trim_start().len();
    if let Some((first, rest)) = lines.get(index..).and_then(<[_]>::split_first) {
        let is_part = |line: &&&str| {
            indent(line) > indent(first) || indent(line) == indent(first) && line.trim_start().starts_with(['}', ']'])
        };
        let last = index + rest.iter().take_while(is_part).count();
        lines.drain(index..=last);
    }
    lines.concat()
}

/// Draws a spec through the library.
pub fn outcome_of(spec: &Path) -> Outcome {
    let (spec, (sender, receiver)) = (spec.to_owned(), mpsc::channel());
    let refused = |error: Error| {
        let first = error.diagnostics().iter().find(|found| found.severity() != Severity::Warning);
        let place = first.and_then(|found| found.location()).filter(|place| place.file.ends_with(".yaml"));
        Outcome::Refused(place.map(|place| place.line))
    };
    let work = move || sender.send(draw_and_check(&spec).unwrap_or_else(refused));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap();
    receiver.recv_timeout(TIMEOUT).unwrap_or_else(|error| match error {
        RecvTimeoutError::Timeout => Outcome::Hang,
        RecvTimeoutError::Disconnected => Outcome::Fault("it panics".to_owned()),
    })
}

/// Runs the command in `folder`.
pub fn outcome_of_command(folder: &Path, arguments: &str) -> Outcome {
    let limits = LIMITS.map(|(_, name, value)| format!("--limit={name}={value}"));
    let run = Project::new().command(arguments).args(limits).current_dir(folder).timeout(TIMEOUT).assert();
    let (printed, messages) = (run.stdout_text(), run.stderr_text());
    match run.get_output().status.code() {
        None => Outcome::Hang,
        _ if ["a bug", "panicked", "worker"].iter().any(|sign| messages.contains(sign)) => Outcome::Fault(messages),
        Some(0) if printed.starts_with("<svg") => svg_fault(&printed).map_or(Outcome::Picture, Outcome::Fault),
        Some(0) => Outcome::Picture,
        Some(1 | 2) if !messages.is_empty() || !printed.is_empty() => {
            let line = |error: &str| error.split("--> spec.yaml:").nth(1)?.split(':').next()?.parse().ok();
            Outcome::Refused(messages.split_once("error:").and_then(|(_, error)| line(error)))
        }
        Some(status) => Outcome::Fault(format!("status {status}: {messages}")),
    }
}

fn draw_and_check(spec: &Path) -> Result<Outcome, Error> {
    let options = LIMITS.into_iter().fold(Options::default(), |options, (limit, _, value)| options.limit(limit, value));
    let options = options.set("output.scale", 0.25).set("output.fps", 3).root(repository().join("specs/data"));
    let chart = Chart::open(spec, &options)?;
    let draw = |at: &At| chart.play(at).and_then(|moment| Ok((moment.svg(), moment.png()?)));
    let (early, end) = (draw(&EARLY)?, draw(&At::End)?);
    // The picture's length picks the format, so that the same spec always meets the same fault.
    let format = OTHER_FORMATS[end.0.len() % OTHER_FORMATS.len()];
    let film = chart.render(format).ok().filter(|_| format == OutputFormat::AnimatedSvg);
    let film = film.map(|bytes| String::from_utf8(bytes).unwrap());
    let fault = [&early.0, &end.0].into_iter().chain(&film).find_map(|svg| svg_fault(svg));
    let nondeterminism = (draw(&At::End)? != end).then(|| "a second run gives other bytes".to_owned());
    Ok(fault.or(nondeterminism).map_or(Outcome::Picture, Outcome::Fault))
}

/// What is wrong with an SVG document, if anything.
fn svg_fault(svg: &str) -> Option<String> {
    let document = match roxmltree::Document::parse(svg) {
        Ok(document) => document,
        Err(error) => return Some(format!("the SVG is ill formed: {error}")),
    };
    let is_free_text = |name: &str| {
        matches!(name, "id" | "class" | "role" | "font-family" | "href")
            || ["aria-", "data-"].iter().any(|start| name.starts_with(start))
    };
    let is_not_finite = |word: &str| matches!(word, "NaN" | "inf" | "Infinity");
    let mut attributes = document.descendants().flat_map(|node| node.attributes());
    attributes
        .find(|found| {
            !is_free_text(found.name()) && found.value().split(|it: char| !it.is_alphabetic()).any(is_not_finite)
        })
        .map(|found| format!("the SVG has {}={:?}", found.name(), found.value()))
}
