//! Formats a diagnostic for a terminal, as JSON, or as a GitHub Actions annotation.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};

use super::printable;
use super::source_file::{SourceFile, path_from};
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
    let source = location.zip(spec).and_then(|(location, spec)| SourceFile::of(location, spec));
    let file = match &source {
        Some(source) => Some(path_from(Path::new(""), &source.path).into()),
        None => location.map(|location| location.file.as_str().into()).or(spec.map(Path::to_string_lossy)),
    };
    let mut record = json!({
        "type": "diagnostic",
        "severity": match diagnostic.severity() {
            Severity::Warning => "warning",
            Severity::Failure => "failure",
            Severity::Error => "error",
        },
        "message": diagnostic.message(),
        "file": file,
        "line": location.map(|location| location.line),
        "column": location.map(|location| location.column),
        "excerpt": location.map(|location| &location.excerpt),
        "hints": diagnostic.hints(),
    });
    if let Some(sheet) = source.and_then(|source| source.sheet) {
        record["sheet"] = sheet.into();
    }
    record
}

/// The workflow command that shows the diagnostic beside its line in a pull request. GitHub finds the file by its path
/// from `workspace`.
pub fn annotation(diagnostic: &Diagnostic, spec: &Path, workspace: &Path) -> String {
    let data = |text: &str| printable::lines(text).replace('%', "%25").replace('\n', "%0A");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let source = diagnostic.location().and_then(|location| SourceFile::of(location, spec));
    let file = property(&path_from(workspace, source.as_ref().map_or(spec, |source| &source.path)));
    // The line of a flag or of standard input is not a line of the spec.
    let place =
        match diagnostic.location().filter(|location| source.is_some() || location.file == spec.to_string_lossy()) {
            Some(Location { line, column, .. }) => format!("file={file},line={line},col={column}"),
            None => format!("file={file}"),
        };
    let sheet = source.and_then(|source| source.sheet).map(|sheet| format!("sheet {sheet}: ")).unwrap_or_default();
    let command = if diagnostic.severity() == Severity::Warning { "warning" } else { "error" };
    let hints: String = diagnostic.hints().iter().map(|hint| format!("\nhint: {hint}")).collect();
    format!("::{command} {place},title=chartgen::{}", data(&format!("{sheet}{}{hints}", diagnostic.message())))
}
