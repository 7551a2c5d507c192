//! Formats a diagnostic for a terminal, as JSON, or as a GitHub Actions annotation.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};

use super::printable;
use crate::diagnostic::{Diagnostic, Location, Severity};

/// The diagnostic with its source excerpt and hints. `spec` is named if the diagnostic has no location.
pub fn human(diagnostic: &Diagnostic, spec: Option<&Path>, colored: bool) -> String {
    let level = match diagnostic.severity() {
        Severity::Warning => Level::WARNING,
        Severity::Failure => Level::ERROR.with_name("failed"),
        Severity::Error => Level::ERROR,
    };
    let title = Group::with_title(level.secondary_title(printable::lines(diagnostic.message())));
    let hints = diagnostic.hints().iter().map(|hint| Level::HELP.with_name("hint").message(printable::lines(hint)));
    let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
    let Some(Location { file, line, column, excerpt, highlight }) = diagnostic.location() else {
        let origin = spec.map(|spec| Origin::path(printable::line(&spec.to_string_lossy())));
        return renderer.render(&[title.elements(origin).elements(hints)]);
    };
    let parts = [&excerpt[..highlight.start], &excerpt[highlight.clone()], &excerpt[highlight.end..]];
    let [before, fault, after] = parts.map(printable::lines);
    let annotation = AnnotationKind::Primary.span(before.len()..before.len() + fault.len());
    let file = printable::line(file);
    let snippet =
        Snippet::source(format!("{before}{fault}{after}")).path(&file).line_start(*line).annotation(annotation);
    // The renderer counts columns from the start of the excerpt, which may be the middle of a long line.
    let [counted, real] = [before.chars().count() + 1, *column].map(|column| format!("{file}:{line}:{column}\n"));
    renderer.render(&[title.element(snippet).elements(hints)]).replacen(&counted, &real, 1)
}

pub fn json(diagnostic: &Diagnostic, spec: Option<&Path>) -> Value {
    let location = diagnostic.location();
    json!({
        "type": "diagnostic",
        "severity": match diagnostic.severity() {
            Severity::Warning => "warning",
            Severity::Failure => "failure",
            Severity::Error => "error",
        },
        "message": diagnostic.message(),
        "file": location.map(|location| location.file.as_str().into()).or(spec.map(Path::to_string_lossy)),
        "line": location.map(|location| location.line),
        "column": location.map(|location| location.column),
        "excerpt": location.map(|location| &location.excerpt),
        "hints": diagnostic.hints(),
    })
}

/// The workflow command that shows the diagnostic beside its line in a pull request.
pub fn annotation(diagnostic: &Diagnostic, spec: &Path) -> String {
    let data = |text: &str| printable::lines(text).replace('%', "%25").replace('\n', "%0A");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let place = match diagnostic.location() {
        Some(location) => format!("file={},line={},col={}", property(&location.file), location.line, location.column),
        None => format!("file={}", property(&spec.to_string_lossy())),
    };
    let command = if diagnostic.severity() == Severity::Warning { "warning" } else { "error" };
    let hints: String = diagnostic.hints().iter().map(|hint| format!("\nhint: {hint}")).collect();
    format!("::{command} {place},title=chartgen::{}", data(&format!("{}{hints}", diagnostic.message())))
}
