//! `chartgen check`: reports the problems in specs, and writes nothing.

use super::args::CheckArgs;
use super::console::{Status, counted, styles};
use super::isolation::{Job, SpecRun};
use super::session::{Session, load_spec};
use super::specs::{self, SpecFile};
use crate::Chart;
use crate::diagnostic::{Result, Severity};

pub fn run(args: &CheckArgs, session: &Session) -> Result<Status> {
    let (specs, console) = (specs::find(&args.specs)?, session.console);

    let (mut status, mut errors, mut warnings) = (Status::Done, 0, 0);
    let report = |spec: &SpecFile, SpecRun { diagnostics, .. }, _| {
        status = status.max(console.report(&diagnostics, Some(&spec.path)));
        console.annotate(&diagnostics, &spec.path);
        let new_warnings = diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Warning).count();
        (errors, warnings) = (errors + diagnostics.len() - new_warnings, warnings + new_warnings);
    };
    session.supervisor.for_each(&specs, |job| work(args, session, job), report)?;
    let summary =
        format!("{}: {}, {}", counted(specs.len(), "spec"), counted(errors, "error"), counted(warnings, "warning"));
    console.inform(if status == Status::Done { styles::GOOD } else { styles::BAD }, "checked", &summary);
    Ok(status)
}

/// Checks one spec.
pub fn work(args: &CheckArgs, session: &Session, job: &Job) -> SpecRun<()> {
    session.run_chart(&job.spec.path, &session.options_for(&args.spec, job.is_alone), &load_spec, Chart::check)
}
