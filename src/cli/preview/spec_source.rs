//! Reads the spec that is previewed, and saves steps to it.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::append::append_steps;
use crate::chart::open_error;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Outputs, Scratch};
use crate::files::read_within;
use crate::limits::{Limit, Limits};
use crate::value::Value;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The one file that a preview may write.
pub struct SpecSource {
    pub path: PathBuf,
    /// Its lock lets one tab save at a time.
    scratch: Mutex<Scratch>,
}

impl SpecSource {
    pub fn new(path: &Path, scratch: &Scratch) -> SpecSource {
        SpecSource { path: path.to_owned(), scratch: Mutex::new(scratch.clone()) }
    }

    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn read(&self, limits: &Limits) -> Result<Vec<u8>> {
        let file = File::open(&self.path).map_err(|error| open_error(&self.path, &error))?;
        read_within(file, 0, &self.name(), Limit::SpecBytes, limits)
    }

    /// Adds steps to the script, if the file still holds `as_read`. It is replaced whole or not at all.
    pub fn save(&self, as_read: &[u8], steps: &[Value], limits: &Limits) -> Result<()> {
        let text = str::from_utf8(as_read).ok().filter(|text| !text.contains('\0'));
        let text = text.ok_or_else(|| Diagnostic::error("the file is not UTF-8 text"))?;
        let (mark, text) = text.strip_prefix(BYTE_ORDER_MARK).map_or(("", text), |text| (BYTE_ORDER_MARK, text));
        let edited = append_steps(&self.name(), text, steps, limits).ok_or_else(|| {
            Diagnostic::error("the steps cannot be added without changing something else in the file")
        })?;
        if self.path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
            return Err(Diagnostic::error("the file is read-only"));
        }
        let scratch = self.scratch.lock().unwrap_or_else(PoisonError::into_inner);
        let mut outputs = Outputs::new(&scratch);
        outputs.write(&Destination::Path(self.path.clone()), [mark, &edited].concat().into_bytes())?;
        // This comes last, so that only the rename is left to do.
        if self.read(limits)? != as_read {
            return Err(Diagnostic::error("the file has been edited since it was read"));
        }
        outputs.commit(&[]).map(drop)
    }
}
