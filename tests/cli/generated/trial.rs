//! Tries one spec through the library, and judges what comes of it.

use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use chartgen::{At, Chart, Error, Limit, Options};

/// Low enough that whatever they admit is quick, even unoptimised.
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
const PATIENCE: Duration = Duration::from_secs(60);
const STACK_BYTES: usize = 16 << 20;
/// In the default transition on loading, or in the first glide.
const EARLY: At = At::Time(700.0);

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Picture,
    Refused,
    Fault(String),
    /// Its thread is still at work.
    Hang,
}

pub fn trial(spec: &Path) -> Verdict {
    let (spec, (sender, receiver)) = (spec.to_owned(), mpsc::channel());
    let work = move || sender.send(judge(&spec).unwrap_or(Verdict::Refused));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap();
    receiver.recv_timeout(PATIENCE).unwrap_or_else(|error| match error {
        RecvTimeoutError::Timeout => Verdict::Hang,
        RecvTimeoutError::Disconnected => Verdict::Fault("it panics".to_owned()),
    })
}

fn judge(spec: &Path) -> Result<Verdict, Error> {
    let options = LIMITS.into_iter().fold(Options::default(), |options, (limit, value)| options.limit(limit, value));
    let chart = Chart::open(spec, &options.set("output.scale", 0.25))?;
    let draw = |at: &At| chart.play(at).and_then(|moment| Ok((moment.svg(), moment.png()?)));
    let (early, end) = (draw(&EARLY)?, draw(&At::End)?);
    let fault = flaw(&early.0).or_else(|| flaw(&end.0));
    let unsteady = (draw(&At::End)? != end).then(|| "a second run gives other bytes".to_owned());
    Ok(fault.or(unsteady).map_or(Verdict::Picture, Verdict::Fault))
}

/// What is wrong with an SVG document, if anything.
fn flaw(svg: &str) -> Option<String> {
    let document = match roxmltree::Document::parse(svg) {
        Ok(document) => document,
        Err(error) => return Some(format!("the SVG is ill formed: {error}")),
    };
    let is_prose = |name: &str| {
        matches!(name, "id" | "class" | "role" | "font-family" | "href")
            || ["aria-", "data-"].iter().any(|start| name.starts_with(start))
    };
    let is_not_finite = |word: &str| matches!(word, "NaN" | "inf" | "Infinity");
    let mut attributes = document.descendants().flat_map(|node| node.attributes());
    attributes
        .find(|found| !is_prose(found.name()) && found.value().split(|it: char| !it.is_alphabetic()).any(is_not_finite))
        .map(|found| format!("the SVG has {}={:?}", found.name(), found.value()))
}
