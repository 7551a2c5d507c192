//! The folder of goldens: naming them, reading them and finding orphans.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::result::SpecResult;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::OutputFormat;
use crate::paths::link_below;

/// Follows the spec's name in the golden of an animated SVG. `NAME.anim.svg` would be that of a snapshot called `anim`.
const ANIMATED: &str = "@anim";

/// A folder of golden files, the accepted pictures that tests compare with.
pub struct Goldens<'a> {
    pub folder: &'a Path,
}

impl Goldens<'_> {
    /// `NAME.svg`, `NAME.SNAPSHOT.svg` or `NAME@anim.svg`.
    pub fn path(&self, name: &Path, snapshot: Option<&str>, format: OutputFormat) -> PathBuf {
        let mut path = self.folder.join(name);
        if format == OutputFormat::AnimatedSvg {
            path.as_mut_os_string().push(ANIMATED);
            return path.with_added_extension(OutputFormat::Svg.extension());
        }
        snapshot.into_iter().chain([format.extension()]).for_each(|part| _ = path.add_extension(part));
        path
    }

    /// The bytes of a golden, if it exists. Links are refused: a pull request could aim one at any file.
    pub fn read(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        let unreadable =
            |cause: String| Diagnostic::error(format!("cannot read {}: {cause}", path.display())).unplaced();
        if let Some(link) = link_below(self.folder, path) {
            return Err(unreadable(format!("{} is a link", link.display())).hint("keep goldens as ordinary files"));
        }
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Err(unreadable("it is not a regular file".to_owned()));
        }
        match fs::read(path) {
            Ok(bytes) => Ok(Some(bytes)),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(unreadable(error.to_string())),
        }
    }

    /// The format of a golden. `names` are those of all known specs, which may themselves end in `@anim`.
    pub fn format(&self, file: &Path, names: &[&Path]) -> Option<OutputFormat> {
        let (format, [_, stem]) = (OutputFormat::named(file.extension()?)?, self.owners(file));
        let is_animated = stem.to_string_lossy().ends_with(ANIMATED) && !names.contains(&stem.as_path());
        Some(if format == OutputFormat::Svg && is_animated { OutputFormat::AnimatedSvg } else { format })
    }

    /// The names that the spec of a golden may have: that of `NAME@anim.svg` or `NAME.SNAPSHOT.svg`, and that of
    /// `NAME.svg`.
    pub fn owners(&self, file: &Path) -> [PathBuf; 2] {
        let stem = file.strip_prefix(self.folder).unwrap_or(file).with_extension("");
        let of_film = stem.to_str().and_then(|stem| stem.strip_suffix(ANIMATED)).map(PathBuf::from);
        [of_film.unwrap_or_else(|| stem.with_extension("")), stem]
    }

    /// The `files` that no spec makes.
    ///
    /// `names` are those of all known specs. A file that is named after a spec is an orphan only if that spec ran to
    /// its end without making it. Any other file is an orphan if it lies under one of `subfolders`.
    pub fn orphans(
        &self,
        files: Vec<PathBuf>,
        results: &[SpecResult],
        names: &[&Path],
        subfolders: &[PathBuf],
    ) -> Vec<PathBuf> {
        let finished = || results.iter().filter(|result| !result.goldens.is_empty());
        let made: FxHashSet<&Path> =
            finished().flat_map(|result| &result.goldens).map(|golden| &*golden.path).collect();
        let finished: FxHashSet<&Path> = finished().map(|result| &*result.name).collect();
        let known: FxHashSet<&Path> = names.iter().copied().collect();
        let is_orphan = |file: &PathBuf| {
            let candidates = self.owners(file);
            let mut owners = candidates.iter().filter(|name| known.contains(name.as_path())).peekable();
            match owners.peek() {
                None => subfolders.iter().any(|subfolder| candidates[1].starts_with(subfolder)),
                Some(_) => !made.contains(file.as_path()) && owners.all(|name| finished.contains(name.as_path())),
            }
        };
        files.into_iter().filter(is_orphan).collect()
    }
}
