//! Temporary files that a signal handler can find and remove.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashSet;

use super::temp_process::Processes;
use crate::files::PathHook;

/// A shared registry of temporary files and folders, and of the processes that write in them.
/// Clones refer to the same registry.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    paths: Arc<Mutex<FxHashSet<PathBuf>>>,
    on_create: PathHook,
    pub(super) processes: Processes,
}

/// A file or folder that is removed when this is dropped.
#[derive(Debug)]
pub struct TempPath {
    path: PathBuf,
    scratch: Scratch,
}

const PREFIX: &str = ".chartgen-";

impl Scratch {
    /// A registry that tells `hook` of each path before it is made, so that another process can clean up after this one.
    pub fn announcing(hook: PathHook) -> Scratch {
        Scratch { on_create: hook, ..Scratch::default() }
    }

    /// Takes charge of a path that another process has announced.
    pub fn adopt(&self, path: PathBuf) -> TempPath {
        self.lock().insert(path.clone());
        TempPath { path, scratch: self.clone() }
    }

    /// Gives up an adopted path, as its maker has dealt with it.
    pub fn release(&self, temporary: TempPath) {
        self.lock().remove(&temporary.path);
    }

    /// A new hidden file in `folder`, with the permissions that any new file gets.
    pub fn file(&self, folder: &Path) -> io::Result<(File, TempPath)> {
        self.create(folder, |path| File::options().read(true).write(true).create_new(true).open(path))
    }

    /// A new folder in the system's temporary folder.
    pub fn folder(&self) -> io::Result<TempPath> {
        Ok(self.create(&std::env::temp_dir(), |path| fs::create_dir(path))?.1)
    }

    fn create<T>(&self, folder: &Path, mut make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
        let make = |path: &Path| {
            self.on_create.call(path);
            make(path)
        };
        let mut paths = self.lock();
        let made = tempfile::Builder::new().prefix(PREFIX).disable_cleanup(true).make_in(folder, make)?;
        let path = made.path().to_owned();
        paths.insert(path.clone());
        Ok((made.into_file(), TempPath { path, scratch: self.clone() }))
    }

    /// Renames each file to its target. The lock is held throughout, so a signal cannot stop this halfway. An error
    /// comes with the index of its move.
    pub fn rename_all(&self, moves: &[(&TempPath, &Path)]) -> Result<(), (usize, io::Error)> {
        let mut paths = self.lock();
        for (index, (temporary, target)) in moves.iter().enumerate() {
            fs::rename(&temporary.path, target).map_err(|error| (index, error))?;
            paths.remove(&temporary.path);
        }
        Ok(())
    }

    /// Kills the processes, removes every temporary file, and then calls `end`, which should end this process. Nothing
    /// can be created or renamed until `end` returns.
    pub fn remove_all_then(&self, end: impl FnOnce()) {
        self.processes.kill_all_then(|| {
            let mut paths = self.lock();
            paths.drain().for_each(|path| remove(&path));
            end();
        });
    }

    fn lock(&self) -> MutexGuard<'_, FxHashSet<PathBuf>> {
        self.paths.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl TempPath {
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for TempPath {
    fn drop(&mut self) {
        let mut paths = self.scratch.lock();
        if paths.remove(&self.path) {
            remove(&self.path);
        }
    }
}

fn remove(path: &Path) {
    // The run is over, and an error in cleaning up would only hide its result.
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}
