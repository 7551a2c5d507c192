//! `chartgen check`: reports the problems in specs, and writes nothing.

use super::args::CheckArgs;
use super::console::{Status, counted, styles};
use super::session::{Session, SpecRun};
use super::specs::{self, SpecFile};
use crate::Chart;
use crate::diagnostic::{Result, Severity};

pub fn run(args: &CheckArgs, session: &Session) -> Result<Status> {
    let (specs, console) = (specs::find(&args.specs)?, session.console);
    let options = session.options_for(&args.spec, specs.len() == 1);
    let (mut status, mut errors, mut warnings) = (Status::Done, 0, 0);
    let report = |spec: &SpecFile, SpecRun { diagnostics, .. }| {
        status = status.max(console.report(&diagnostics, Some(&spec.path)));
        console.annotate(&diagnostics, &spec.path);
        let new_warnings = diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Warning).count();
        (errors, warnings) = (errors + diagnostics.len() - new_warnings, warnings + new_warnings);
    };
    session.workers.for_each(&specs, |spec| session.run_spec_collecting(&spec.path, &options, Chart::check), report)?;
    let summary =
        format!("{}: {}, {}", counted(specs.len(), "spec"), counted(errors, "error"), counted(warnings, "warning"));
    console.inform(if status == Status::Done { styles::GOOD } else { styles::BAD }, "checked", &summary);
    Ok(status)
}
