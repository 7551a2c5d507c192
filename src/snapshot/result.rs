//! The results of testing specs against their goldens.

use std::path::PathBuf;
use std::time::Duration;

use crate::diagnostic::{Diagnostic, Severity};

/// The result of testing one spec.
#[derive(Debug)]
pub struct SpecResult {
    pub spec: PathBuf,
    /// The spec's path within the folder of goldens: its subfolders and its name, with no extension.
    pub name: PathBuf,
    pub diagnostics: Vec<Diagnostic>,
    /// The spec and every file that it asked for.
    pub inputs: Vec<PathBuf>,
    /// Empty if the script did not reach its end.
    pub goldens: Vec<GoldenResult>,
    pub duration: Duration,
}

/// The result of comparing one picture with its golden.
#[derive(Debug)]
pub struct GoldenResult {
    pub path: PathBuf,
    pub verdict: Verdict,
}

/// Whether a picture matched its golden.
#[derive(Debug)]
pub enum Verdict {
    Same,
    /// The golden was missing or different, and now holds this picture.
    Written,
    Different(Difference),
}

/// How a picture differs from its golden.
#[derive(Debug, Default)]
pub struct Difference {
    /// What changed, one finding to a line.
    pub findings: Vec<String>,
    /// PNG files, made only for a report. A missing golden has no expected picture and no difference.
    pub expected: Option<Vec<u8>>,
    pub actual: Option<Vec<u8>>,
    pub difference: Option<Vec<u8>>,
}

/// The overall result for one spec, ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SpecStatus {
    Passed,
    Updated,
    /// A picture differs or an `expect` did not hold.
    Failed,
    /// The spec could not be rendered.
    Broken,
}

impl SpecStatus {
    pub const ALL: [SpecStatus; 4] = [SpecStatus::Passed, SpecStatus::Updated, SpecStatus::Failed, SpecStatus::Broken];

    pub fn word(self) -> &'static str {
        match self {
            SpecStatus::Passed => "passed",
            SpecStatus::Updated => "updated",
            SpecStatus::Failed => "failed",
            SpecStatus::Broken => "broken",
        }
    }

    /// The number of specs with each status, such as "3 passed, 1 failed".
    pub fn summary(results: &[SpecResult]) -> String {
        let counts = SpecStatus::ALL.map(|status| (status.count(results), status));
        let shown = counts.iter().filter(|&&(count, status)| count > 0 || status == SpecStatus::Passed);
        shown.map(|(count, status)| format!("{count} {}", status.word())).collect::<Vec<_>>().join(", ")
    }

    pub fn count(self, results: &[SpecResult]) -> usize {
        results.iter().filter(|result| result.status() == self).count()
    }
}

impl SpecResult {
    pub fn status(&self) -> SpecStatus {
        let of_diagnostics = self.diagnostics.iter().map(|diagnostic| match diagnostic.severity() {
            Severity::Warning => SpecStatus::Passed,
            Severity::Failure => SpecStatus::Failed,
            Severity::Error => SpecStatus::Broken,
        });
        let of_goldens = self.goldens.iter().map(|golden| match golden.verdict {
            Verdict::Same => SpecStatus::Passed,
            Verdict::Written => SpecStatus::Updated,
            Verdict::Different(_) => SpecStatus::Failed,
        });
        of_diagnostics.chain(of_goldens).max().unwrap_or(SpecStatus::Passed)
    }

    /// The goldens that were not matched.
    pub fn differences(&self) -> impl Iterator<Item = (&PathBuf, &Difference)> {
        self.goldens.iter().filter_map(|golden| match &golden.verdict {
            Verdict::Different(difference) => Some((&golden.path, difference)),
            _ => None,
        })
    }

    /// The diagnostics that are more than warnings.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity() != Severity::Warning)
    }

    /// Everything that went wrong, as plain lines.
    pub fn problems(&self) -> Vec<String> {
        let findings = self.differences().flat_map(|(golden, difference)| {
            difference.findings.iter().map(move |finding| format!("{}: {finding}", golden.display()))
        });
        self.errors().map(Diagnostic::to_string).chain(findings).collect()
    }
}
