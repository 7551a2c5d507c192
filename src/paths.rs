//! Where a path really leads, and whether a file that came with the project may lead there.

use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Result};

/// The extensions of data, themes, fonts and images.
const ASSET_EXTENSIONS: &str = "csv tsv tab psv txt dat json jsonl ndjson yaml yml xlsx xlsm \
    ttf otf ttc otc woff woff2 png jpg jpeg gif webp svg";
/// As many links as Linux follows in one path.
const MAX_LINKS: u32 = 40;

/// Whether a place may be used, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Allowed,
    /// A hidden file, or one in a hidden folder, that is not data, a theme, a font or an image. It may hold secrets.
    Hidden,
    /// Under `.git`, where a CI job keeps its token.
    Git,
    Outside,
}

impl Access {
    /// The best access that one of `roots` gives to `real`. Only the names below a root count as hidden. No path may
    /// have links in it.
    pub fn to(real: &Path, roots: &[PathBuf]) -> Access {
        let is_asset = |found: &OsStr| ASSET_EXTENSIONS.split(' ').any(|known| found.eq_ignore_ascii_case(known));
        let below = |rest: &Path| {
            if rest.iter().any(|name| name.eq_ignore_ascii_case(".git")) {
                Access::Git
            } else if rest.iter().any(is_hidden) && !rest.extension().is_some_and(is_asset) && !real.is_dir() {
                Access::Hidden
            } else {
                Access::Allowed
            }
        };
        roots.iter().filter_map(|root| real.strip_prefix(root).ok()).map(below).min().unwrap_or(Access::Outside)
    }
}

pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

/// The absolute path with every link followed. Unlike [`Path::canonicalize`], its end need not exist yet, and the
/// empty path is the current folder.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    follow(&path::absolute(Path::new(".").join(path))?, &mut 0)
}

fn follow(path: &Path, links: &mut u32) -> io::Result<PathBuf> {
    let mut real = match (path.canonicalize(), path.parent()) {
        (Err(error), Some(parent)) if error.kind() == ErrorKind::NotFound => follow(parent, links)?,
        (outcome, _) => return outcome,
    };
    let Some(name) = path.file_name() else {
        // The path ends in `..`.
        real.pop();
        return Ok(real);
    };
    let Ok(target) = real.join(name).read_link() else { return Ok(real.join(name)) };
    *links += 1;
    if *links > MAX_LINKS {
        Err(io::Error::other("too many levels of links"))
    } else {
        follow(&real.join(target), links)
    }
}

/// The last link in the part of `path` that lies below `folder`.
pub fn link_below<'a>(folder: &Path, path: &'a Path) -> Option<&'a Path> {
    path.ancestors().take_while(|path| *path != folder).find(|path| path.is_symlink())
}

/// Checks a path that chartgen derived from `folder`, which the user named. A pull request can put a link there, so
/// it must stay in that folder or in the project, which is the current folder.
pub fn confine(folder: &Path, path: &Path) -> Result<()> {
    let Some(link) = link_below(folder, path) else { return Ok(()) };
    let roots: Vec<PathBuf> = [folder, Path::new("")].into_iter().filter_map(|root| resolve(root).ok()).collect();
    let place = match resolve(path).map(|real| Access::to(&real, &roots)) {
        Ok(Access::Allowed) => return Ok(()),
        Ok(Access::Hidden) => "to a hidden file".to_owned(),
        Ok(Access::Git) => "into .git".to_owned(),
        Ok(Access::Outside) => "outside the project".to_owned(),
        Err(error) => format!("nowhere: {error}"),
    };
    Err(Diagnostic::error(format!("{} is a link that leads {place}", link.display()))
        .hint("remove the link, or if you trust it, name it on the command line")
        .unplaced())
}

/// Removes from `files` each that is one of `excluded`, under any name.
pub fn retain_others<'a>(files: &mut Vec<PathBuf>, excluded: impl IntoIterator<Item = &'a PathBuf>) {
    let excluded: FxHashSet<PathBuf> = excluded.into_iter().filter_map(|path| path.canonicalize().ok()).collect();
    files.retain(|file| !file.canonicalize().is_ok_and(|real| excluded.contains(&real)));
}
