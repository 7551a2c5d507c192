//! Finds the specs that the command line names, and what their outputs are called.

use std::ffi::OsStr;
use std::path::{self, Component, Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, Result};
use crate::paths::{confine, is_hidden};

pub const DEFAULT_FOLDER: &str = "specs";
pub const STANDARD_INPUT: &str = "-";
const EXTENSIONS: [&str; 3] = ["yaml", "yml", "json"];

/// A spec that was found, and the name that its outputs take.
#[derive(Clone, Debug)]
pub struct SpecFile {
    pub path: PathBuf,
    /// Its path below the folder that was named, with no extension.
    pub name: PathBuf,
}

/// The specs among `paths` and in those that are folders, each once, in a fixed order.
pub fn find(paths: &[PathBuf]) -> Result<Vec<SpecFile>> {
    let mut specs = Vec::new();
    for path in paths {
        if path.is_dir() {
            let found = in_folder(path)?;
            if found.is_empty() {
                return Err(Diagnostic::error(format!("there are no specs in {}", path.display()))
                    .hint("a spec is a .yaml, .yml or .json file; `chartgen init` prints one to start from"));
            }
            specs.extend(found);
        } else {
            let stem =
                if path == Path::new(STANDARD_INPUT) { "stdin".as_ref() } else { path.file_stem().unwrap_or_default() };
            specs.push(SpecFile { path: path.clone(), name: stem.into() });
        }
    }
    if paths.len() > 1 {
        let mut seen = FxHashSet::default();
        specs.retain(|spec| seen.insert(spec.path.strip_prefix(".").unwrap_or(&spec.path).to_owned()));
    }
    Ok(specs)
}

fn in_folder(folder: &Path) -> Result<Vec<SpecFile>> {
    let is_skipped =
        |name: &OsStr, _: Option<&Path>| is_hidden(name) || name == "data" || name.as_encoded_bytes().starts_with(b"_");
    let mut files = files_under(folder, &is_skipped)?;
    files.retain(|file| has_spec_extension(file));
    let named = |path: PathBuf| {
        confine(folder, &path)?;
        if path.is_symlink() && !path.is_file() {
            return Err(Diagnostic::error(format!("{} is a link that leads to no file", path.display())));
        }
        Ok(SpecFile { name: path.strip_prefix(folder).unwrap_or(&path).with_extension(""), path })
    };
    files.into_iter().map(named).collect()
}

pub fn has_spec_extension(path: &Path) -> bool {
    path.extension().is_some_and(|found| EXTENSIONS.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

/// As [`files_under`], for a folder that holds more than specs. It passes over Git's and npm's folders, and those that
/// cannot be read.
pub fn readable_files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    files_under(folder, &|name, folder| {
        name == ".git" || name == "node_modules" || folder.is_some_and(|folder| folder.read_dir().is_err())
    })
}

/// The files and links at any depth, sorted. Links to folders are not followed. `is_skipped` gets each name, and the
/// path too if it is a folder.
pub fn files_under(folder: &Path, is_skipped: &dyn Fn(&OsStr, Option<&Path>) -> bool) -> Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        let unreadable = |error| Diagnostic::error(format!("cannot read the folder {}: {error}", folder.display()));
        for entry in folder.read_dir().map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let (name, kind) = (entry.file_name(), entry.file_type().map_err(unreadable)?);
            if is_skipped(&name, kind.is_dir().then(|| entry.path()).as_deref()) {
                continue;
            }
            if kind.is_dir() {
                folders.push(entry.path());
            } else if kind.is_file() || kind.is_symlink() {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The rest of `path`, if it lies under `folder`.
pub fn below(folder: &Path, path: &Path) -> Option<PathBuf> {
    let rest = path::absolute(path).ok()?.strip_prefix(path::absolute(folder).ok()?).ok()?.to_owned();
    rest.components().all(|part| matches!(part, Component::Normal(_))).then_some(rest)
}

/// Gives specs that share a name enough of their folders to tell them apart.
pub fn make_names_distinct(specs: &mut [SpecFile]) -> Result<()> {
    let mut by_name: FxHashMap<PathBuf, Vec<&mut SpecFile>> = FxHashMap::default();
    specs.iter_mut().for_each(|spec| by_name.entry(spec.name.clone()).or_default().push(spec));
    for group in by_name.into_values().filter(|group| group.len() > 1) {
        let paths: Vec<PathBuf> = group.iter().map(|spec| spec.path.canonicalize().unwrap_or_default()).collect();
        let shared = paths[0].ancestors().skip(1).find(|folder| paths.iter().all(|path| path.starts_with(folder)));
        for (spec, path) in group.into_iter().zip(&paths) {
            if let Some(rest) = shared.and_then(|folder| below(folder, path)) {
                spec.name = rest.with_extension("");
            }
        }
    }
    let mut owners = FxHashMap::default();
    match specs.iter().find_map(|spec| Some((owners.insert(&spec.name, spec)?, spec))) {
        None => Ok(()),
        Some((first, second)) => {
            let [first, second] = [first, second].map(|spec| spec.path.display());
            Err(Diagnostic::error(format!("{first} and {second} would write to the same files"))
                .hint("rename one of them"))
        }
    }
}
