//! Renders one spec through the library, and checks the result.

use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use chartgen::{At, Chart, Error, Limit, Options};

/// Limits so low that any spec within them renders quickly, even in a debug build.
const LIMITS: [(Limit, u64); 12] = [
    (Limit::Components, 200),
    (Limit::Elements, 20_000),
    (Limit::Effects, 100_000_000),
    (Limit::Pixels, 1_000_000),
    (Limit::Rows, 2_000),
    (Limit::Ticks, 500),
    (Limit::Dashes, 20_000),
    (Limit::Aliases, 20_000),
    (Limit::Steps, 500),
    (Limit::JsMemory, 32 << 20),
    (Limit::JsCall, 2_000),
    (Limit::JsTotal, 5_000),
];
const TIMEOUT: Duration = Duration::from_secs(60);
const STACK_BYTES: usize = 16 << 20;
/// A moment during the default load transition, or during the first pointer move.
const EARLY: At = At::Time(700.0);

/// What came of rendering a spec.
#[derive(Debug, PartialEq)]
pub enum Outcome {
    Picture,
    /// A diagnostic rejected the spec.
    Refused,
    /// A bug: a panic, a broken SVG, or output that differs between runs.
    Fault(String),
    /// The time ran out. The thread that renders is still running.
    Hang,
}

pub fn outcome_of(spec: &Path) -> Outcome {
    let (spec, (sender, receiver)) = (spec.to_owned(), mpsc::channel());
    let work = move || sender.send(draw_and_check(&spec).unwrap_or(Outcome::Refused));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap();
    receiver.recv_timeout(TIMEOUT).unwrap_or_else(|error| match error {
        RecvTimeoutError::Timeout => Outcome::Hang,
        RecvTimeoutError::Disconnected => Outcome::Fault("it panics".to_owned()),
    })
}

fn draw_and_check(spec: &Path) -> Result<Outcome, Error> {
    let options = LIMITS.into_iter().fold(Options::default(), |options, (limit, value)| options.limit(limit, value));
    let chart = Chart::open(spec, &options.set("output.scale", 0.25))?;
    let draw = |at: &At| chart.play(at).and_then(|moment| Ok((moment.svg(), moment.png()?)));
    let (early, end) = (draw(&EARLY)?, draw(&At::End)?);
    let fault = svg_fault(&early.0).or_else(|| svg_fault(&end.0));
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
