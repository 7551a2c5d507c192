//! Waits for the files of a render to change.

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, SystemTime};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};

use crate::diagnostic::{Diagnostic, Result};

/// An editor saves in several steps, which are over within this time.
const SETTLING: Duration = Duration::from_millis(40);
/// Files are looked at this often in any case, as network and container mounts may send no events.
const POLLING: Duration = Duration::from_secs(1);

/// A file's time comes from a coarser clock than ours.
const CLOCK_LAG: Duration = Duration::from_millis(20);

/// What can be told of some files without reading them. A missing file has nothing to tell.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Stamps(BTreeMap<PathBuf, Option<(SystemTime, u64)>>);

impl Stamps {
    pub fn of(paths: impl IntoIterator<Item = PathBuf>) -> Stamps {
        let stamp = |path: &Path| path.metadata().and_then(|metadata| Ok((metadata.modified()?, metadata.len()))).ok();
        Stamps(paths.into_iter().map(|path| (path.clone(), stamp(&path))).collect())
    }

    /// The stamps of files that were read after `start`. One that has changed since then counts as stale.
    pub fn as_read(paths: impl IntoIterator<Item = PathBuf>, start: SystemTime) -> Stamps {
        let (mut stamps, reading) = (Stamps::of(paths), start - CLOCK_LAG..=SystemTime::now());
        stamps.0.values_mut().for_each(|stamp| _ = stamp.take_if(|(modified, _)| reading.contains(modified)));
        stamps
    }

    pub fn is_stale(&self) -> bool {
        Stamps::of(self.paths().cloned()) != *self
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys()
    }
}

/// Wakes when something happens in the folders that it follows. Folders, because editors replace files.
pub struct Watcher {
    watcher: RecommendedWatcher,
    events: Receiver<()>,
}

impl Watcher {
    pub fn new() -> Result<Watcher> {
        let (sender, events) = mpsc::channel();
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                let _ = sender.send(());
            }
        });
        Ok(Watcher {
            watcher: watcher.map_err(|error| Diagnostic::error(format!("cannot watch files: {error}")))?,
            events,
        })
    }

    pub fn follow(&mut self, file: &Path) {
        if let Some(folder) = path::absolute(file).ok().as_deref().and_then(Path::parent) {
            // Polling covers a folder that is missing or cannot be watched.
            let _ = self.watcher.watch(folder, RecursiveMode::NonRecursive);
        }
    }

    /// Returns when it is worth looking at the files again.
    pub fn wait(&self) {
        if self.events.recv_timeout(POLLING).is_ok() {
            std::thread::sleep(SETTLING);
            self.events.try_iter().for_each(drop);
        }
    }
}
