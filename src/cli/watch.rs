//! Waits for the files of a render to change.

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};

use crate::diagnostic::{Diagnostic, Result};

/// How long to wait after an event, as an editor saves a file in several steps.
const DEBOUNCE: Duration = Duration::from_millis(40);
/// Files are checked this often even with no event, as network and container mounts may send none.
const POLL_INTERVAL: Duration = Duration::from_secs(1);

/// How far a file's modification time may lag behind the system clock, as it comes from a coarser one.
const CLOCK_LAG: Duration = Duration::from_millis(20);

/// The modification time and length of some files, or `None` for one that is missing.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct FileStamps(BTreeMap<PathBuf, Option<(SystemTime, u64)>>);

impl FileStamps {
    pub fn of(paths: impl IntoIterator<Item = PathBuf>) -> FileStamps {
        let stamp = |path: &Path| path.metadata().and_then(|metadata| Ok((metadata.modified()?, metadata.len()))).ok();
        FileStamps(paths.into_iter().map(|path| (path.clone(), stamp(&path))).collect())
    }

    /// The stamps of files that were read after `start`. One that has changed since then counts as stale.
    pub fn as_read(paths: impl IntoIterator<Item = PathBuf>, start: SystemTime) -> FileStamps {
        let (mut stamps, reading) = (FileStamps::of(paths), start - CLOCK_LAG..=SystemTime::now());
        stamps.0.values_mut().for_each(|stamp| _ = stamp.take_if(|(modified, _)| reading.contains(modified)));
        stamps
    }

    pub fn is_stale(&self) -> bool {
        FileStamps::of(self.paths().cloned()) != *self
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys()
    }
}

/// Waits for changes in the folders of some files. It watches folders because editors replace a file to save it.
pub struct Watcher {
    watcher: RecommendedWatcher,
    events: Receiver<()>,
    /// When [`Watcher::poll`] last looked at the files.
    polled: Instant,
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
            polled: Instant::now(),
        })
    }

    pub fn follow(&mut self, file: &Path) {
        if let Some(folder) = path::absolute(file).ok().as_deref().and_then(Path::parent) {
            // Polling covers a folder that is missing or cannot be watched.
            let _ = self.watcher.watch(folder, RecursiveMode::NonRecursive);
        }
    }

    /// Blocks until a file may have changed.
    pub fn wait(&self) {
        if self.events.recv_timeout(POLL_INTERVAL).is_ok() {
            self.debounce();
        }
    }

    /// Whether `stamps` have gone stale. Unlike [`Watcher::wait`], it returns at once if they have not.
    pub fn poll(&mut self, stamps: &FileStamps) -> bool {
        if self.events.try_iter().count() == 0 && self.polled.elapsed() < POLL_INTERVAL {
            return false;
        }
        self.polled = Instant::now();
        let is_stale = stamps.is_stale();
        if is_stale {
            self.debounce();
        }
        is_stale
    }

    fn debounce(&self) {
        std::thread::sleep(DEBOUNCE);
        self.events.try_iter().for_each(drop);
    }
}
