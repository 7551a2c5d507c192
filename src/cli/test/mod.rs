//! `chartgen test`: finds the specs, tests each, deals with orphaned goldens and writes the reports.

mod print;
mod tester;

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::args::TestArgs;
use super::console::Status;
use super::session::Session;
use super::signals::clean_up_on_signal;
use super::specs::{self, DEFAULT_FOLDER, SpecFile};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, OutputFormat, Outputs};
use crate::snapshot::{Goldens, SpecResult, SpecStatus, junit, write_report};
use tester::Tester;

pub fn run(args: &TestArgs, session: &Session) -> Result<Status> {
    let specs = find(args)?;
    let in_shard = |index: usize| args.shard.is_none_or(|shard| index % shard.count == shard.index);
    let chosen: Vec<&SpecFile> =
        specs.iter().enumerate().filter(|(index, _)| in_shard(*index)).map(|(_, spec)| spec).collect();
    clean_up_on_signal(&session.scratch);

    let (tester, mut results) = (Tester::new(args, session), Vec::new());
    let report = |_: &_, result| {
        print::spec_result(session.console, &result);
        results.push(result);
    };
    session.workers.for_each(&chosen, |spec| tester.test(spec), report)?;
    refuse_shared_goldens(&results)?;

    let mut orphans = orphans(args, &specs, &results)?;
    for orphan in &orphans {
        if args.prune {
            fs::remove_file(orphan)
                .map_err(|error| Diagnostic::error(format!("cannot delete {}: {error}", orphan.display())))?;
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

/// The rest of `path`, if it lies in one of the [`mirrored_folders`].
fn below_mirrored_folder(args: &TestArgs, path: &Path) -> Option<PathBuf> {
    mirrored_folders(args).iter().find_map(|folder| specs::below(folder, path))
}

/// The folders whose structure the goldens mirror: `specs` beside the goldens, and `specs` in the current folder. A
/// spec in one of them has the same golden however it is named on the command line.
fn mirrored_folders(args: &TestArgs) -> [PathBuf; 2] {
    [args.golden.with_file_name(DEFAULT_FOLDER), DEFAULT_FOLDER.into()]
}

fn find(args: &TestArgs) -> Result<Vec<SpecFile>> {
    if args.paths == [Path::new(DEFAULT_FOLDER)] && !args.paths[0].exists() {
        return Err(Diagnostic::error(format!("there is no folder {DEFAULT_FOLDER} here"))
            .hint(format!("put the specs to test in {DEFAULT_FOLDER}/, or name them: chartgen test chart.yaml")));
    }
    let mut specs = specs::find(&args.paths)?;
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

fn orphans(args: &TestArgs, specs: &[SpecFile], results: &[SpecResult]) -> Result<Vec<PathBuf>> {
    if !args.golden.is_dir() {
        return Ok(Vec::new());
    }
    let mut files = specs::files_under(&args.golden, &|_| false)?;
    files.retain(|file| {
        file.extension().and_then(OutputFormat::named).is_some_and(|format| args.format.contains(&format))
    });
    // Specs that were not asked for still own their goldens.
    let mut others = Vec::new();
    for folder in mirrored_folders(args).iter().filter(|folder| folder.is_dir()) {
        others.extend(specs::in_folder(folder)?);
    }
    let names: Vec<&Path> = specs.iter().chain(&others).map(|spec| spec.name.as_path()).collect();
    let folders = args.paths.iter().filter(|path| path.is_dir());
    let subfolders: Vec<PathBuf> =
        folders.map(|folder| below_mirrored_folder(args, folder).unwrap_or_default()).collect();
    Ok(Goldens { folder: &args.golden }.orphans(files, results, &names, &subfolders))
}

fn write_reports(args: &TestArgs, session: &Session, results: &[SpecResult], orphans: &[PathBuf]) -> Result<()> {
    let mut outputs = Outputs::new(&session.scratch);
    if let Some(folder) = &args.report {
        write_report(results, orphans, folder, &mut outputs)?;
    }
    if let Some(file) = &args.junit {
        outputs.write(&Destination::Path(file.clone()), junit(results).into_bytes())?;
    }
    let inputs: Vec<PathBuf> = results.iter().flat_map(|result| result.inputs.clone()).collect();
    outputs.commit(&inputs).map(drop)
}
