//! The folders that `chartgen test` assumes or derives.

use std::path::{Path, PathBuf};

use crate::cli::args::TestArgs;
use crate::cli::specs::{self, DEFAULT_FOLDER};
use crate::diagnostic::Result;
use crate::paths::confine;
use crate::snapshot::REPORT_PAGE;

/// Fails if a default folder, or the report's page, is a link that leads out of the project.
pub fn refuse_links_out(args: &TestArgs) -> Result<()> {
    if args.paths.is_empty() {
        confine(Path::new(""), Path::new(DEFAULT_FOLDER))?;
    }
    if args.golden.is_none() {
        confine(Path::new(""), args.golden())?;
    }
    args.report.iter().try_for_each(|folder| confine(folder, &folder.join(REPORT_PAGE)))
}

/// The rest of `path`, if it lies in one of the [`mirrored_folders`].
pub fn below_mirrored_folder(args: &TestArgs, path: &Path) -> Option<PathBuf> {
    mirrored_folders(args).iter().find_map(|folder| specs::below(folder, path))
}

/// The folders whose structure the goldens mirror: `specs` beside the goldens, and `specs` in the current folder. A
/// spec in one of them has the same golden however it is named on the command line.
pub fn mirrored_folders(args: &TestArgs) -> [PathBuf; 2] {
    [args.golden().with_file_name(DEFAULT_FOLDER), DEFAULT_FOLDER.into()]
}
