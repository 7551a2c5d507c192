//! Errors and warnings, with a place and a hint.

use std::cell::RefCell;
use std::fmt;

/// A result whose error is a [`Diagnostic`] by default.
pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// A range of bytes in a spec's [`Sources`]. Each source has its own range of offsets, so a span also identifies its
/// source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of a computed value. No source starts at offset 0.
    pub const NONE: Span = Span { start: 0, end: 0 };

    /// This span, or `fallback` if it is [`Span::NONE`].
    #[must_use]
    pub fn or(self, fallback: Span) -> Span {
        if self == Span::NONE { fallback } else { self }
    }
}

/// A place in a file, as a person would look for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file's name as the user gave it.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The line, or the part of a very long line that holds the fault.
    pub excerpt: String,
    /// The bytes of `excerpt` that are at fault.
    pub highlight: std::ops::Range<usize>,
}

impl Location {
    /// The place of the bytes `start..end` of `text`.
    pub(crate) fn in_text(file: &str, text: &str, start: usize, end: usize) -> Location {
        const CONTEXT_BYTES: usize = 120;
        let start = text.floor_char_boundary(start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find(['\n', '\r']).map_or(text.len(), |at| start + at);
        let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(CONTEXT_BYTES)));
        let to = text.floor_char_boundary(line_end.min(start + 2 * CONTEXT_BYTES));
        Location {
            file: file.to_owned(),
            line: 1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..start]).count(),
            column: 1 + text[line_start..start].chars().count(),
            excerpt: text[from..to].to_owned(),
            highlight: start - from..text.floor_char_boundary(end.clamp(start, to)) - from,
        }
    }
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// Legal, but probably a mistake. The picture is still drawn.
    Warning,
    /// An `expect` step did not hold.
    Failure,
    /// Bad usage, spec, data or output path.
    Error,
}

/// One problem: what was wanted, what came, where, and what to try.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<DiagnosticData>);

#[derive(Clone, Debug, PartialEq)]
struct DiagnosticData {
    severity: Severity,
    message: String,
    span: Span,
    /// Narrows the span: the text at fault, and how many times that text occurs earlier in the span.
    focus: Option<(String, usize)>,
    location: Option<Location>,
    hints: Vec<String>,
    is_limit: bool,
    /// Whether the cause lies outside the spec, so that no line of it may be blamed.
    is_unplaced: bool,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic(Box::new(DiagnosticData {
            severity,
            message,
            span: Span::NONE,
            focus: None,
            location: None,
            hints: Vec::new(),
            is_limit: false,
            is_unplaced: false,
        }))
    }

    pub(crate) fn error(message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, message)
    }

    pub(crate) fn warning(message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, message)
    }

    /// Places the problem in the spec, unless it has a place already: the innermost place is the most exact.
    #[must_use]
    pub(crate) fn at(mut self, span: Span) -> Diagnostic {
        if !self.0.is_unplaced {
            self.0.span = self.0.span.or(span);
        }
        self
    }

    /// Marks a problem whose cause is outside the spec, such as a full disk. [`Diagnostic::at`] then does nothing.
    #[must_use]
    pub(crate) fn unplaced(mut self) -> Diagnostic {
        self.0.is_unplaced = true;
        self
    }

    /// Narrows the place to the part `bytes` of a string's `value`, which the spec may have indented or quoted.
    #[must_use]
    pub(crate) fn within(mut self, value: &str, bytes: std::ops::Range<usize>) -> Diagnostic {
        let (before, part) = (&value[..bytes.start], &value[bytes]);
        self.0.focus = Some((part.to_owned(), before.matches(part).count()));
        self
    }

    /// Places the problem in a file that is not among the spec's sources, such as a data file.
    #[must_use]
    pub(crate) fn located(mut self, location: Location) -> Diagnostic {
        self.0.location.get_or_insert(location);
        self
    }

    #[must_use]
    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.0.hints.push(hint.into());
        self
    }

    /// Hints at the candidate that `found` was probably meant to be, if one is near.
    #[must_use]
    pub(crate) fn suggest<'a>(self, found: &str, candidates: impl IntoIterator<Item = &'a str>) -> Diagnostic {
        match nearest_word(found, candidates) {
            Some(word) => self.hint(format!("did you mean \"{word}\"?")),
            None => self,
        }
    }

    /// Turns a warning into an error.
    pub(crate) fn make_strict(&mut self) {
        if self.0.severity == Severity::Warning {
            self.0.severity = Severity::Error;
            self.0.hints.push("this is a warning, which --strict turns into an error".to_owned());
        }
    }

    /// Marks it as an exceeded limit, after which the same work must not be tried again.
    #[must_use]
    pub(crate) fn mark_as_limit(mut self) -> Diagnostic {
        self.0.is_limit = true;
        self
    }

    pub(crate) fn is_limit(&self) -> bool {
        self.0.is_limit
    }

    pub(crate) fn span(&self) -> Span {
        self.0.span
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where it is wrong, if it has a place in a file.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// What to try.
    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Location { file, line, column, .. }) = self.location() {
            write!(formatter, "{file}:{line}:{column}: ")?;
        }
        formatter.write_str(self.message())?;
        self.hints().iter().try_for_each(|hint| write!(formatter, "\nhint: {hint}"))
    }
}

impl std::error::Error for Diagnostic {}

/// The candidate nearest to `found`, if it is within a few typing errors.
pub fn nearest_word<'a>(found: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let found: String = found.to_lowercase().chars().take(100).collect();
    let allowed = (found.len() / 3).clamp(1, 3);
    let distances = candidates.into_iter().map(|word| (strsim::osa_distance(&found, &word.to_lowercase()), word));
    distances.filter(|(distance, _)| *distance <= allowed).min_by_key(|(distance, _)| *distance).map(|(_, word)| word)
}

/// Collects the warnings of one run. Layout repeats for every frame, so each is kept once.
#[derive(Debug, Default)]
pub struct Warnings(RefCell<Vec<Diagnostic>>);

impl Warnings {
    const MAX_WARNINGS: usize = 100;

    pub fn push(&self, warning: Diagnostic) {
        let mut kept = self.0.borrow_mut();
        if kept.len() < Self::MAX_WARNINGS && !kept.contains(&warning) {
            kept.push(warning);
        }
    }

    /// Runs a trial, and forgets what it warns of.
    pub fn ignoring<T>(&self, trial: impl FnOnce() -> T) -> T {
        let count = self.0.borrow().len();
        let result = trial();
        self.0.borrow_mut().truncate(count);
        result
    }

    pub fn to_vec(&self) -> Vec<Diagnostic> {
        self.0.borrow().clone()
    }
}

/// The texts that spans point into: the spec, its theme file and values given as flags.
#[derive(Debug, Default)]
pub struct Sources(Vec<SourceText>);

#[derive(Debug)]
struct SourceText {
    name: String,
    text: String,
    offset: u32,
}

impl Sources {
    /// Stores a text, and returns it with the offset that its spans start from.
    pub fn add(&mut self, name: String, text: String) -> Result<(&str, u32)> {
        let offset = self.0.last().map_or(1, |last| last.offset as usize + last.text.len() + 1);
        if u32::try_from(offset + text.len() + 1).is_err() {
            return Err(Diagnostic::error(format!("{name} is too large: a spec's sources must stay under 4 GB")));
        }
        let index = self.0.len();
        self.0.push(SourceText { name, text, offset: offset as u32 });
        Ok((&self.0[index].text, offset as u32))
    }

    /// Turns the diagnostic's span into a file, a line and a column.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let span = diagnostic.span();
        match self.0.iter().rfind(|source| source.offset <= span.start) {
            Some(source) => {
                let [start, end] = [span.start, span.end].map(|at| at.saturating_sub(source.offset) as usize);
                let focus = diagnostic.0.focus.as_ref().and_then(|(part, earlier)| {
                    let (at, _) = source.text.get(start..end)?.match_indices(part).nth(*earlier)?;
                    Some((start + at, start + at + part.len()))
                });
                let (start, end) = focus.unwrap_or((start, end));
                diagnostic.located(Location::in_text(&source.name, &source.text, start, end))
            }
            None => diagnostic,
        }
    }
}
