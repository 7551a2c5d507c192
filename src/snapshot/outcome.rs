//! What came of testing one spec.

use std::path::PathBuf;
use std::time::Duration;

use crate::diagnostic::{Diagnostic, Severity};

#[derive(Debug)]
pub struct Outcome {
    pub spec: PathBuf,
    /// The spec's place among the goldens: its subfolders and its name, with no extension.
    pub name: PathBuf,
    pub diagnostics: Vec<Diagnostic>,
    /// The spec and every file that it asked for.
    pub inputs: Vec<PathBuf>,
    /// Empty if the script did not reach its end.
    pub shots: Vec<Shot>,
    pub duration: Duration,
}

/// One picture and its golden.
#[derive(Debug)]
pub struct Shot {
    pub golden: PathBuf,
    pub verdict: Verdict,
}

#[derive(Debug)]
pub enum Verdict {
    Same,
    /// The golden was missing or different, and now holds this picture.
    Written,
    Different(Difference),
}

#[derive(Debug, Default)]
pub struct Difference {
    /// What changed, one finding to a line.
    pub findings: Vec<String>,
    /// PNG files, made only for a report. A missing golden has no expected picture and no difference.
    pub expected: Option<Vec<u8>>,
    pub actual: Option<Vec<u8>>,
    pub difference: Option<Vec<u8>>,
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Passed,
    Updated,
    /// A picture differs or an `expect` did not hold.
    Failed,
    /// The spec could not be rendered.
    Broken,
}

impl Standing {
    pub const ALL: [Standing; 4] = [Standing::Passed, Standing::Updated, Standing::Failed, Standing::Broken];

    pub fn word(self) -> &'static str {
        match self {
            Standing::Passed => "passed",
            Standing::Updated => "updated",
            Standing::Failed => "failed",
            Standing::Broken => "broken",
        }
    }

    /// Such as "3 passed, 1 failed".
    pub fn tally(outcomes: &[Outcome]) -> String {
        let counts = Standing::ALL.map(|standing| (standing.count(outcomes), standing));
        let shown = counts.iter().filter(|&&(count, standing)| count > 0 || standing == Standing::Passed);
        shown.map(|(count, standing)| format!("{count} {}", standing.word())).collect::<Vec<_>>().join(", ")
    }

    pub fn count(self, outcomes: &[Outcome]) -> usize {
        outcomes.iter().filter(|outcome| outcome.standing() == self).count()
    }
}

impl Outcome {
    pub fn standing(&self) -> Standing {
        let of_diagnostics = self.diagnostics.iter().map(|diagnostic| match diagnostic.severity() {
            Severity::Warning => Standing::Passed,
            Severity::Failure => Standing::Failed,
            Severity::Error => Standing::Broken,
        });
        let of_shots = self.shots.iter().map(|shot| match shot.verdict {
            Verdict::Same => Standing::Passed,
            Verdict::Written => Standing::Updated,
            Verdict::Different(_) => Standing::Failed,
        });
        of_diagnostics.chain(of_shots).max().unwrap_or(Standing::Passed)
    }

    /// The goldens that were not matched.
    pub fn differences(&self) -> impl Iterator<Item = (&PathBuf, &Difference)> {
        self.shots.iter().filter_map(|shot| match &shot.verdict {
            Verdict::Different(difference) => Some((&shot.golden, difference)),
            _ => None,
        })
    }

    /// The diagnostics that are more than warnings.
    pub fn faults(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity() != Severity::Warning)
    }

    /// Everything that went wrong, as plain lines.
    pub fn complaints(&self) -> Vec<String> {
        let findings = self.differences().flat_map(|(golden, difference)| {
            difference.findings.iter().map(move |finding| format!("{}: {finding}", golden.display()))
        });
        self.faults().map(Diagnostic::to_string).chain(findings).collect()
    }
}
