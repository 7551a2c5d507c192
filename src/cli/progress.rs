//! The progress bar.

use std::cell::OnceCell;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::console::Console;

const DELAY: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

/// A progress bar that appears only on a terminal, and only after [`DELAY`]. Dropping it clears the bar.
pub struct Progress {
    /// When the bar is due, if it is wanted at all.
    due: Option<Instant>,
    bar: OnceCell<ProgressBar>,
}

impl Progress {
    pub fn new(console: Console, wanted: bool) -> Progress {
        Progress { due: (wanted && console.is_interactive()).then(|| Instant::now() + DELAY), bar: OnceCell::new() }
    }

    /// `done` runs from 0 to 1.
    pub fn show(&self, done: f64, message: impl FnOnce() -> String) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let bar = self.bar.get_or_init(|| {
                let style =
                    ProgressStyle::with_template("[{bar:30}] {msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
                ProgressBar::new(STEPS).with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear)
            });
            bar.set_position((done * STEPS as f64) as u64);
            bar.set_message(message());
        }
    }

    /// Hides the bar while `print` runs.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match self.bar.get() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}
