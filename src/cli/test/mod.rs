//! `chartgen test`: which specs to test, and what to do once they have been.

mod print;
mod tester;

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::args::TestArgs;
use super::console::Status;
use super::session::Session;
use super::signals::sweep_on_signal;
use super::specs::{self, SpecFile, USUAL_FOLDER};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Format, Outputs};
use crate::snapshot::{Goldens, Outcome, Standing, junit, write_report};
use tester::Tester;

pub fn run(args: &TestArgs, session: &Session) -> Result<Status> {
    let specs = find(args)?;
    let in_shard = |index: usize| args.shard.is_none_or(|shard| index % shard.count == shard.index);
    let chosen: Vec<&SpecFile> =
        specs.iter().enumerate().filter(|(index, _)| in_shard(*index)).map(|(_, spec)| spec).collect();
    sweep_on_signal(&session.scratch);

    let (tester, mut outcomes) = (Tester::new(args, session), Vec::new());
    let report = |_: &_, outcome| {
        print::outcome(session.console, &outcome);
        outcomes.push(outcome);
    };
    session.workers.for_each(&chosen, |spec| tester.test(spec), report)?;
    refuse_shared_goldens(&outcomes)?;

    let mut orphans = orphans(args, &specs, &outcomes)?;
    for orphan in &orphans {
        if args.prune {
            fs::remove_file(orphan)
                .map_err(|error| Diagnostic::error(format!("cannot delete {}: {error}", orphan.display())))?;
        }
        print::orphan(session.console, orphan, args.prune);
    }
    orphans.retain(|_| !args.prune);
    write_reports(args, session, &outcomes, &orphans)?;
    print::summary(session.console, args, &outcomes, orphans.len());
    Ok(match outcomes.iter().map(Outcome::standing).max() {
        Some(Standing::Broken) => Status::Error,
        Some(Standing::Failed) => Status::Failed,
        _ => Status::Done,
    })
}

/// The rest of `path`, if it lies in one of the [`usual_folders`].
fn below_usual_folder(args: &TestArgs, path: &Path) -> Option<PathBuf> {
    usual_folders(args).iter().find_map(|folder| specs::below(folder, path))
}

/// The folders that the goldens mirror, however a spec in them is named: `specs` beside the goldens, and here.
fn usual_folders(args: &TestArgs) -> [PathBuf; 2] {
    [args.golden.with_file_name(USUAL_FOLDER), USUAL_FOLDER.into()]
}

fn find(args: &TestArgs) -> Result<Vec<SpecFile>> {
    if args.paths == [Path::new(USUAL_FOLDER)] && !args.paths[0].exists() {
        return Err(Diagnostic::error(format!("there is no folder {USUAL_FOLDER} here"))
            .hint(format!("put the specs to test in {USUAL_FOLDER}/, or name them: chartgen test chart.yaml")));
    }
    let mut specs = specs::find(&args.paths)?;
    for spec in &mut specs {
        if let Some(rest) = below_usual_folder(args, &spec.path) {
            spec.name = rest.with_extension("");
        }
    }
    specs::make_names_distinct(&mut specs)?;
    Ok(specs)
}

/// `a.b.yaml` and the snapshot `b` of `a.yaml` would take turns to fail.
fn refuse_shared_goldens(outcomes: &[Outcome]) -> Result<()> {
    let mut owners = FxHashMap::default();
    let mut shots = outcomes.iter().flat_map(|outcome| outcome.shots.iter().map(|shot| (&shot.golden, &outcome.spec)));
    match shots.find_map(|(golden, spec)| Some([owners.insert(golden, spec)?, spec, golden].map(|path| path.display())))
    {
        Some([first, second, golden]) => {
            Err(Diagnostic::error(format!("{first} and {second} share the golden {golden}"))
                .hint("rename a spec or a snapshot"))
        }
        None => Ok(()),
    }
}

fn orphans(args: &TestArgs, specs: &[SpecFile], outcomes: &[Outcome]) -> Result<Vec<PathBuf>> {
    if !args.golden.is_dir() {
        return Ok(Vec::new());
    }
    let mut files = specs::files_under(&args.golden, &|_| false)?;
    files.retain(|file| file.extension().and_then(Format::named).is_some_and(|format| args.format.contains(&format)));
    // Specs that were not asked for still own their goldens.
    let mut others = Vec::new();
    for folder in usual_folders(args).iter().filter(|folder| folder.is_dir()) {
        others.extend(specs::in_folder(folder)?);
    }
    let names: Vec<&Path> = specs.iter().chain(&others).map(|spec| spec.name.as_path()).collect();
    let folders = args.paths.iter().filter(|path| path.is_dir());
    let subfolders: Vec<PathBuf> = folders.map(|folder| below_usual_folder(args, folder).unwrap_or_default()).collect();
    Ok(Goldens { folder: &args.golden }.orphans(files, outcomes, &names, &subfolders))
}

fn write_reports(args: &TestArgs, session: &Session, outcomes: &[Outcome], orphans: &[PathBuf]) -> Result<()> {
    let mut outputs = Outputs::new(&session.scratch);
    if let Some(folder) = &args.report {
        write_report(outcomes, orphans, folder, &mut outputs)?;
    }
    if let Some(file) = &args.junit {
        outputs.write(&Destination::Path(file.clone()), junit(outcomes).into_bytes())?;
    }
    let inputs: Vec<PathBuf> = outcomes.iter().flat_map(|outcome| outcome.inputs.clone()).collect();
    outputs.commit(&inputs).map(drop)
}
