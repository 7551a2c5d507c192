//! The library's error type.

use std::fmt;
use std::path::PathBuf;

use crate::diagnostic::Diagnostic;

/// Why a spec could not be loaded or played. It holds every problem that was found, of which at least one is more than
/// a warning.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The files that the spec asked for. `--watch` tries again when one of them changes.
    pub(crate) inputs: Vec<PathBuf>,
}

impl Error {
    /// The problems, each with its place and its hints.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error { diagnostics: vec![diagnostic], inputs: Vec::new() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.diagnostics.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}
