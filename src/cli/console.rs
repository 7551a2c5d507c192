//! Prints messages and results, as text or JSON. Everything that the command prints passes through here.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::OnceLock;

use clap::ColorChoice;
use clap::builder::styling::Style;
use serde_json::Value;

use super::args::{GlobalArgs, MessageFormat};
use super::{message, printable};
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::encode::Destination;

/// The first failure to print a result. It belongs to the process, as the streams do.
static LOST_RESULT: OnceLock<io::Error> = OnceLock::new();

/// The exit status, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    Failed = 1,
    Error = 2,
}

impl Status {
    pub fn of(diagnostics: &[Diagnostic]) -> Status {
        let statuses = diagnostics.iter().map(|diagnostic| match diagnostic.severity() {
            Severity::Warning => Status::Done,
            Severity::Failure => Status::Failed,
            Severity::Error => Status::Error,
        });
        statuses.max().unwrap_or(Status::Done)
    }
}

/// Standard output or standard error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

impl Stream {
    pub fn is_terminal(self) -> bool {
        match self {
            Stream::Output => io::stdout().is_terminal(),
            Stream::Error => io::stderr().is_terminal(),
        }
    }

    /// Writes a line of text that has already been escaped.
    pub fn write_line(self, text: &str) {
        // If the stream is closed, the exit status still reports the result.
        let _ = self.try_write_line(text);
    }

    fn try_write_line(self, text: &str) -> io::Result<()> {
        let line = format!("{text}\n");
        match self {
            Stream::Output => io::stdout().write_all(line.as_bytes()),
            Stream::Error => io::stderr().write_all(line.as_bytes()),
        }
    }
}

/// Prints messages as `--quiet`, `--color` and `--message-format` ask.
#[derive(Clone, Copy, Debug)]
pub struct Console {
    quiet: bool,
    color: ColorChoice,
    format: MessageFormat,
    /// Where results and JSON go: standard output, unless the command writes its own output there.
    results: Stream,
}

impl Console {
    pub fn new(args: &GlobalArgs, results: Stream) -> Console {
        Console { quiet: args.quiet, color: args.color, format: args.message_format, results }
    }

    /// Whether messages go to a person at a terminal, so that progress should be shown.
    pub fn is_interactive(self) -> bool {
        !self.quiet && !self.is_json() && Stream::Error.is_terminal()
    }

    pub fn is_json(self) -> bool {
        self.format == MessageFormat::Json
    }

    pub fn is_colored(self, stream: Stream) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
                stream.is_terminal() && !is_refused && env::var_os("TERM").is_none_or(|name| name != "dumb")
            }
        }
    }

    /// Prints the diagnostics of one spec, and returns the status that they call for.
    pub fn report(self, diagnostics: &[Diagnostic], spec: Option<&Path>) -> Status {
        for diagnostic in
            diagnostics.iter().filter(|diagnostic| !self.quiet || diagnostic.severity() != Severity::Warning)
        {
            match self.format {
                MessageFormat::Json => self.print_json(&message::json(diagnostic, spec)),
                MessageFormat::Human => {
                    Stream::Error.write_line(&message::human(diagnostic, spec, self.is_colored(Stream::Error)))
                }
            }
        }
        Status::of(diagnostics)
    }

    /// Under GitHub Actions, marks the diagnostics in the pull request.
    pub fn annotate(self, diagnostics: &[Diagnostic], spec: &Path) {
        if !diagnostics.is_empty() && env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true") {
            let stream = if self.is_json() { Stream::Error } else { self.results };
            let workspace = env::var_os("GITHUB_WORKSPACE").unwrap_or_default();
            for diagnostic in diagnostics {
                stream.write_line(&message::annotation(diagnostic, spec, Path::new(&workspace)));
            }
        }
    }

    /// Prints a line of results. A reader that has closed the pipe wants no more, so that is not a failure.
    fn print_result(self, text: &str) {
        if let Err(error) = self.results.try_write_line(text)
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            LOST_RESULT.get_or_init(|| error);
        }
    }

    /// Reports on standard error that some results could not be printed, if so, and returns the status for that.
    pub fn report_lost_results(self) -> Status {
        let stream = if self.results == Stream::Output { "standard output" } else { "standard error" };
        let error = LOST_RESULT.get().map(|error| Diagnostic::error(format!("cannot write {stream}: {error}")));
        Console { results: Stream::Error, ..self }.report(error.as_slice(), None)
    }

    /// Prints a line of JSON under `--message-format json`, and otherwise nothing.
    pub fn print_json(self, record: &Value) {
        if self.is_json() {
            self.print_result(&printable::json(&record.to_string()));
        }
    }

    /// Prints a line for a person, even under `--quiet`: a word in `style`, then the text.
    pub fn alert(self, style: Style, word: &str, text: &str) {
        if !self.is_json() {
            let style = if self.is_colored(self.results) { style } else { Style::new() };
            self.print_result(&format!("{style}{word}{style:#} {}", printable::line(text)));
        }
    }

    /// As [`Console::alert`], but prints nothing under `--quiet`.
    pub fn inform(self, style: Style, word: &str, text: &str) {
        if !self.quiet {
            self.alert(style, word, text);
        }
    }

    /// Says what `plot` has chosen, as the flags that would choose the same.
    pub fn chose(self, flags: &str) {
        if !self.quiet {
            self.print_json(&serde_json::json!({"type": "choice", "flags": flags}));
            self.alert(styles::NOTABLE, "chose", flags);
        }
    }

    /// Prints what a spec's function passed to `console.log`.
    pub fn log(self, text: &str) {
        match self.format {
            MessageFormat::Json => self.print_json(&serde_json::json!({"type": "log", "message": text})),
            MessageFormat::Human => Stream::Error.write_line(&printable::lines(text)),
        }
    }
}

/// Writes a command's output to standard output.
pub fn print(text: &[u8]) -> Result<()> {
    let destination = Destination::StandardOutput;
    destination.write_stream(&mut &*text).map_err(|error| destination.write_error(&error))
}

/// The styles of the words that begin a line.
pub mod styles {
    use clap::builder::styling::{AnsiColor, Style};

    pub const GOOD: Style = AnsiColor::Green.on_default().bold();
    pub const NOTABLE: Style = AnsiColor::Yellow.on_default().bold();
    pub const BAD: Style = AnsiColor::Red.on_default().bold();
    pub const PLAIN: Style = Style::new();
}

/// Such as "1 file" or "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
