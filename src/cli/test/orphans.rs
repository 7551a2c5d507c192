//! Finds the goldens that no spec of the project makes or reads.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::folders::{below_mirrored_folder, mirrored_folders};
use super::tester::work;
use crate::cli::args::TestArgs;
use crate::cli::session::Session;
use crate::cli::specs::{self, SpecFile};
use crate::diagnostic::Result;
use crate::limits::Limit;
use crate::paths;
use crate::snapshot::{Goldens, SpecResult};

/// `specs` are those that the command line names, and `results` are of those among them that were tested.
pub fn find(args: &TestArgs, session: &Session, specs: &[SpecFile], results: &[SpecResult]) -> Result<Vec<PathBuf>> {
    let mut orphans = unclaimed(args, specs, results)?;
    if orphans.is_empty() {
        return Ok(orphans);
    }
    let mut inputs: Vec<PathBuf> = results.iter().flat_map(|result| result.inputs.clone()).collect();
    let finished = results.iter().filter(|result| !result.goldens.is_empty());
    let finished: FxHashMap<PathBuf, &Path> =
        finished.filter_map(|result| Some((result.spec.canonicalize().ok()?, &*result.name))).collect();
    let (goldens, mut readers) = (Goldens { folder: args.golden() }, Vec::new());
    for path in possible_specs(args, specs)? {
        let Some(text) = spec_text(&path, session) else { continue };
        let tested_as = path.canonicalize().ok().and_then(|real| finished.get(&real).copied());
        // Outside the mirrored folders, a spec's name depends on the command line, and may be any end of its path.
        let (stem, fixed_name) = (path.with_extension(""), below_mirrored_folder(args, &path));
        let fixed_name = fixed_name.map(|name| name.with_extension(""));
        let may_have = |name: &Path| fixed_name.as_ref().map_or(stem.ends_with(name), |fixed| fixed == name);
        orphans.retain(|file| !goldens.owners(file).iter().any(|name| may_have(name) && Some(&**name) != tested_as));
        // A spec can read a picture only through an `href`. If it is broken, its text is all there is to go by.
        if tested_as.is_none() && (text.contains("href") || text.contains("Href")) {
            orphans.retain(|file| !text.contains(&*file.file_name().unwrap_or_default().to_string_lossy()));
            readers.push(SpecFile { path, name: PathBuf::new() });
        }
    }
    readers.retain(|reader| results.iter().all(|result| result.spec != reader.path));
    if args.prune && !orphans.is_empty() {
        // Playing them finds the files whose names they compute.
        inputs.extend(session.supervisor.inputs_of(&readers, |job| work(args, session, job))?);
    }
    paths::retain_others(&mut orphans, &inputs);
    Ok(orphans)
}

/// The goldens that none of `specs` makes.
fn unclaimed(args: &TestArgs, specs: &[SpecFile], results: &[SpecResult]) -> Result<Vec<PathBuf>> {
    if !args.golden().is_dir() {
        return Ok(Vec::new());
    }
    let mut files = specs::files_under(args.golden(), &|name, _| paths::is_hidden(name))?;
    let goldens = Goldens { folder: args.golden() };
    let names: Vec<&Path> = specs.iter().map(|spec| spec.name.as_path()).collect();
    files.retain(|file| goldens.format(file, &names).is_some_and(|format| args.format.contains(&format)));
    let folders = args.paths().into_iter().filter(|path| path.is_dir());
    let subfolders: Vec<PathBuf> =
        folders.map(|folder| below_mirrored_folder(args, &folder).unwrap_or_default()).collect();
    Ok(goldens.orphans(files, results, &names, &subfolders))
}

/// `specs`, and the other files in the project and the mirrored folders that have a spec's extension.
fn possible_specs(args: &TestArgs, specs: &[SpecFile]) -> Result<Vec<PathBuf>> {
    let mut folders = vec![PathBuf::from(".")];
    for folder in mirrored_folders(args).into_iter().filter(|folder| folder.is_dir()) {
        let is_named = args.paths.iter().any(|path| specs::below(&folder, path).is_some());
        match paths::confine(folder.parent().unwrap_or(&folder), &folder) {
            Err(error) if !is_named && args.prune => return Err(error),
            Err(_) if !is_named => {}
            _ => folders.push(folder),
        }
    }
    let mut files: Vec<PathBuf> = specs.iter().map(|spec| spec.path.clone()).collect();
    for folder in folders {
        let found = specs::readable_files_under(&folder)?;
        let is_spec = |file: &PathBuf| specs::has_spec_extension(file) && paths::confine(&folder, file).is_ok();
        files.extend(found.into_iter().filter(is_spec));
    }
    let mut seen = FxHashSet::default();
    files.retain(|file| seen.insert(std::path::absolute(file).ok()));
    Ok(files)
}

/// The text of a file, unless it is plainly not a spec, which is a map with a `type` or an `svg`.
fn spec_text(path: &Path, session: &Session) -> Option<String> {
    let max_bytes = session.options.limits.get(Limit::SpecBytes);
    path.metadata().ok().filter(|metadata| metadata.is_file() && metadata.len() <= max_bytes)?;
    // Without its zero bytes, the ASCII in UTF-16 can be searched too.
    let text = String::from_utf8_lossy(&fs::read(path).ok()?).replace('\0', "");
    (!text.trim_start().starts_with('[') && (text.contains("type") || text.contains("svg"))).then_some(text)
}
