//! Temporary files that a signal handler can find and remove.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashSet;

/// The temporary files and folders of every run that shares it.
#[derive(Clone, Debug, Default)]
pub struct Scratch(Arc<Mutex<FxHashSet<PathBuf>>>);

/// A file or folder that is removed when this is dropped.
#[derive(Debug)]
pub struct Temporary {
    path: PathBuf,
    scratch: Scratch,
}

const PREFIX: &str = ".chartgen-";

impl Scratch {
    /// A new hidden file in `folder`, with the permissions that any new file gets.
    pub fn file(&self, folder: &Path) -> io::Result<(File, Temporary)> {
        self.create(folder, |path| File::options().read(true).write(true).create_new(true).open(path))
    }

    /// A new folder in the system's place for such things.
    pub fn folder(&self) -> io::Result<Temporary> {
        Ok(self.create(&std::env::temp_dir(), |path| fs::create_dir(path))?.1)
    }

    fn create<T>(&self, folder: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, Temporary)> {
        let mut paths = self.lock();
        let made = tempfile::Builder::new().prefix(PREFIX).disable_cleanup(true).make_in(folder, make)?;
        let path = made.path().to_owned();
        paths.insert(path.clone());
        Ok((made.into_file(), Temporary { path, scratch: self.clone() }))
    }

    /// Moves each file to its place, with no sweep in between. An error comes with the index of its move.
    pub fn rename_all(&self, moves: &[(&Temporary, &Path)]) -> Result<(), (usize, io::Error)> {
        let mut paths = self.lock();
        for (index, (temporary, place)) in moves.iter().enumerate() {
            fs::rename(&temporary.path, place).map_err(|error| (index, error))?;
            paths.remove(&temporary.path);
        }
        Ok(())
    }

    /// Removes everything, and lets nothing be made or moved until `end`, which should end the process, returns.
    pub fn sweep(&self, end: impl FnOnce()) {
        let mut paths = self.lock();
        paths.drain().for_each(|path| remove(&path));
        end();
    }

    fn lock(&self) -> MutexGuard<'_, FxHashSet<PathBuf>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Temporary {
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut paths = self.scratch.lock();
        if paths.remove(&self.path) {
            remove(&self.path);
        }
    }
}

fn remove(path: &Path) {
    // The run has ended, well or badly, and a failure to tidy up would only hide how.
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}
