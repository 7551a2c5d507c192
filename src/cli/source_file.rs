//! Finds the file that a diagnostic is about, for programs that must open it.

use std::path::{Path, PathBuf};

use crate::diagnostic::Location;
use crate::paths::resolve;

/// A data file or a theme that a spec names.
pub struct SourceFile<'a> {
    pub path: PathBuf,
    pub sheet: Option<&'a str>,
}

impl<'a> SourceFile<'a> {
    /// A location names such a file relative to `spec`, and a workbook as `FILE (SHEET)`. `None` if it is in the spec
    /// itself, a flag or standard input.
    pub fn of(location: &'a Location, spec: &Path) -> Option<SourceFile<'a>> {
        let (name, folder) = (location.file.as_str(), spec.parent()?);
        if name == spec.to_string_lossy() {
            return None;
        }
        let sheets =
            name.match_indices(" (").map(|(at, open)| (&name[..at], name[at + open.len()..].strip_suffix(')')));
        let readings = std::iter::once((name, None)).chain(sheets.filter(|(_, sheet)| sheet.is_some()));
        readings.map(|(file, sheet)| SourceFile { path: folder.join(file), sheet }).find(|file| file.path.is_file())
    }
}

/// The real path of a file from `folder`, or its absolute path if it lies elsewhere.
pub fn path_from(folder: &Path, file: &Path) -> String {
    let real = resolve(file).unwrap_or_else(|_| file.to_owned());
    let rest = resolve(folder).ok().and_then(|folder| real.strip_prefix(folder).ok());
    rest.unwrap_or(&real).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
