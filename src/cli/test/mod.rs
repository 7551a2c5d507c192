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
use super::signals::clean_up_on_signal;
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
    clean_up_on_signal(session);

    let mut results = Vec::new();
    let report = |spec: &SpecFile, SpecRun { value, diagnostics, inputs }, duration| {
        let (SpecFile { path: spec, name }, goldens) = (spec.clone(), Option::unwrap_or_default(value));
        let result = SpecResult { spec, name, diagnostics, inputs, goldens, duration };
        print::spec_result(session.console, &result);
        results.push(result);
    };
    session.supervisor.for_each(&chosen, |job| work(args, session, job), report)?;
    refuse_shared_goldens(&results)?;

    let mut orphans = orphans::find(args, session, &specs, &results)?;
    for orphan in &orphans {
        if args.prune {
            delete(orphan)?;
        }
        print::orphan(session.console, orphan, args.prune);
    }
    orphans.retain(|_| !args.prune);
    write_reports(args, session, &results, &orphans)?;
    print::summary(session.console, args, &results, orphans.len());
    Ok(match results.iter().map(SpecResult::status).max() {
        Some(SpecStatus::Broken) => Status::Error,
        Some(SpecStatus::Failed) => Status::Failed,
        _ => Status::Done,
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

/// Fails if two specs have the same golden, as `a.b.yaml` and the snapshot `b` of `a.yaml` would.
fn refuse_shared_goldens(results: &[SpecResult]) -> Result<()> {
    let mut owners = FxHashMap::default();
    let mut goldens =
        results.iter().flat_map(|result| result.goldens.iter().map(|golden| (&golden.path, &result.spec)));
    match goldens
        .find_map(|(golden, spec)| Some([owners.insert(golden, spec)?, spec, golden].map(|path| path.display())))
    {
        Some([first, second, golden]) => {
            Err(Diagnostic::error(format!("{first} and {second} share the golden {golden}"))
                .hint("rename a spec or a snapshot"))
        }
        None => Ok(()),
    }
}

fn write_reports(args: &TestArgs, session: &Session, results: &[SpecResult], orphans: &[PathBuf]) -> Result<()> {
    let (mut outputs, mut old_pictures) = (Outputs::new(&session.scratch), Vec::new());
    if let Some(folder) = &args.report {
        if folder.join(REPORT_PAGE).exists() {
            old_pictures = report_pictures(folder, specs::readable_files_under(folder)?);
        }
        write_report(results, orphans, folder, &mut outputs)?;
    }
    if let Some(file) = &args.junit {
        outputs.write(&Destination::Path(file.clone()), junit(results).into_bytes())?;
    }
    let inputs: Vec<PathBuf> = results.iter().flat_map(|result| result.inputs.clone()).collect();
    let written = outputs.commit(&inputs)?;
    if !old_pictures.is_empty() {
        let written = written.iter().filter_map(|to| if let Destination::Path(path) = to { Some(path) } else { None });
        retain_others(&mut old_pictures, written.chain(&inputs));
    }
    old_pictures.iter().try_for_each(|picture| delete(picture))
}

fn delete(file: &Path) -> Result<()> {
    fs::remove_file(file).map_err(|error| Diagnostic::error(format!("cannot delete {}: {error}", file.display())))
}
