//! `chartgen test`: finds the specs, tests each, deals with orphaned goldens and writes the reports.

mod folders;
mod orphans;
mod print;
mod tester;

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::args::TestArgs;
use super::console::Status;
use super::isolation::SpecRun;
use super::session::Session;
use super::specs::{self, DEFAULT_FOLDER, SpecFile};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Outputs};
use crate::paths::retain_others;
use crate::snapshot::{REPORT_PAGE, SpecResult, SpecStatus, junit, report_pictures, write_report};
use folders::{below_mirrored_folder, refuse_links_out};
pub use tester::work;

pub fn run(args: &TestArgs, session: &Session) -> Result<Status> {
    refuse_links_out(args)?;
    let specs = find(args)?;
    let in_shard = |index: usize| args.shard.is_none_or(|shard| index % shard.count == shard.index);
    let chosen: Vec<SpecFile> =
        specs.iter().enumerate().filter(|(index, _)| in_shard(*index)).map(|(_, spec)| spec.clone()).collect();
    session.clean_up_on_signal();

    let (mut results, mut owners) = (Vec::new(), FxHashMap::default());
    let report = |spec: &SpecFile, SpecRun { value, diagnostics, inputs }, duration| {
        let (SpecFile { path: spec, name }, goldens) = (spec.clone(), Option::unwrap_or_default(value));
        let mut result = SpecResult { spec, name, diagnostics, inputs, goldens, duration };
        refuse_shared_goldens(&mut result, &mut owners);
        print::spec_result(session.console, &result);
        results.push(result);
    };
    session.supervisor.for_each(&chosen, |job| work(args, session, job), report)?;

    // None of these steps may cost the others, or the summary.
    let (mut orphans, inputs) =
        (Vec::new(), results.iter().flat_map(|result| result.inputs.clone()).collect::<Vec<_>>());
    let steps = [
        handle_orphans(args, session, &specs, &results).map(|left| orphans = left),
        args.report.iter().try_for_each(|folder| replace_report(folder, session, &results, &orphans, &inputs)),
        args.junit.iter().try_for_each(|file| write_junit(file, session, &results, &inputs)),
    ];
    let errors: Vec<Diagnostic> = steps.into_iter().filter_map(Result::err).collect();
    let status = session.console.report(&errors, None);
    print::summary(session.console, args, &results, orphans.len());
    Ok(match results.iter().map(SpecResult::status).max() {
        Some(SpecStatus::Broken) => Status::Error,
        Some(SpecStatus::Failed) => status.max(Status::Failed),
        _ => status,
    })
}

fn find(args: &TestArgs) -> Result<Vec<SpecFile>> {
    let paths = args.paths();
    if paths == [Path::new(DEFAULT_FOLDER)] && !paths[0].exists() {
        return Err(Diagnostic::error(format!("there is no folder {DEFAULT_FOLDER} here"))
            .hint(format!("put the specs to test in {DEFAULT_FOLDER}/, or name them: chartgen test chart.yaml")));
    }
    let mut specs = specs::find(&paths)?;
    for spec in &mut specs {
        if let Some(rest) = below_mirrored_folder(args, &spec.path) {
            spec.name = rest.with_extension("");
        }
    }
    specs::make_names_distinct(&mut specs)?;
    Ok(specs)
}

/// Makes a spec broken if an earlier one has the same golden, as `a.b.yaml` and the snapshot `b` of `a.yaml` would.
/// `owners` holds the spec of each golden so far.
fn refuse_shared_goldens(result: &mut SpecResult, owners: &mut FxHashMap<PathBuf, PathBuf>) {
    for golden in &result.goldens {
        if let Some(owner) = owners.insert(golden.path.clone(), result.spec.clone()) {
            let [first, second, golden] = [&owner, &result.spec, &golden.path].map(|path| path.display());
            let error = Diagnostic::error(format!("{first} and {second} share the golden {golden}"));
            result.diagnostics.push(error.hint("rename a spec or a snapshot"));
        }
    }
}

/// Prints the orphans, deletes them under `--prune`, and returns those that are left.
fn handle_orphans(
    args: &TestArgs,
    session: &Session,
    specs: &[SpecFile],
    results: &[SpecResult],
) -> Result<Vec<PathBuf>> {
    let orphans = orphans::find(args, session, specs, results)?;
    for orphan in &orphans {
        if args.prune {
            delete(orphan)?;
        }
        print::orphan(session.console, orphan, args.prune);
    }
    Ok(if args.prune { Vec::new() } else { orphans })
}

fn write_junit(file: &Path, session: &Session, results: &[SpecResult], inputs: &[PathBuf]) -> Result<()> {
    let mut outputs = Outputs::new(&session.scratch);
    outputs.write(&Destination::Path(file.to_owned()), junit(results).into_bytes())?;
    outputs.commit(inputs).map(drop)
}

/// Writes the HTML report, and deletes the pictures of the one that it replaces.
fn replace_report(
    folder: &Path,
    session: &Session,
    results: &[SpecResult],
    orphans: &[PathBuf],
    inputs: &[PathBuf],
) -> Result<()> {
    let (mut outputs, mut old_pictures) = (Outputs::new(&session.scratch), Vec::new());
    if folder.join(REPORT_PAGE).exists() {
        old_pictures = report_pictures(folder, specs::readable_files_under(folder)?);
    }
    write_report(results, orphans, folder, &mut outputs)?;
    let written = outputs.commit(inputs)?;
    if !old_pictures.is_empty() {
        let written = written.iter().filter_map(|to| if let Destination::Path(path) = to { Some(path) } else { None });
        retain_others(&mut old_pictures, written.chain(inputs));
    }
    old_pictures.iter().try_for_each(|picture| delete(picture))
}

fn delete(file: &Path) -> Result<()> {
    fs::remove_file(file).map_err(|error| Diagnostic::error(format!("cannot delete {}: {error}", file.display())))
}
