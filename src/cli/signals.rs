//! Catches the signals that stop a process, so that it can clean up first.
//!
//! A signal that the parent ignores, as `nohup` does, stays ignored. If a handler cannot be installed, outputs are still
//! written whole, but a hidden temporary file may be left behind.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::low_level::emulate_default_handler;

/// Starts a thread that calls `clean_up` on a signal, with a function that ends the process as that signal would.
#[cfg(unix)]
pub fn on_signal(clean_up: impl Fn(&dyn Fn()) + Send + 'static) {
    let Ok(mut signals) = signal_hook::iterator::Signals::new(stopping_signals()) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            clean_up(&|| drop(emulate_default_handler(signal)));
        }
    });
}

#[cfg(not(unix))]
pub fn on_signal(_: impl Fn(&dyn Fn()) + Send + 'static) {}

/// Remembers a signal, for a thread that wakes regularly anyway.
pub struct PendingSignal(Arc<AtomicUsize>);

impl PendingSignal {
    pub fn install() -> PendingSignal {
        let number = Arc::default();
        for signal in stopping_signals() {
            let _ = signal_hook::flag::register_usize(signal, Arc::clone(&number), signal as usize);
        }
        PendingSignal(number)
    }

    pub fn get(&self) -> Option<c_int> {
        Some(self.0.load(Ordering::Relaxed) as c_int).filter(|signal| *signal != 0)
    }

    /// Ends the process as the signal would, if one has come.
    pub fn deliver(&self) {
        let _ = self.get().map(emulate_default_handler);
    }
}

#[cfg(unix)]
fn stopping_signals() -> Vec<c_int> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    // Where the system does not tell, SIGHUP is left alone so that `nohup` works.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0).collect()
}

#[cfg(not(unix))]
fn stopping_signals() -> Vec<c_int> {
    Vec::new()
}

/// A mask with bit `n - 1` set if signal `n` is ignored. It comes from Linux's `/proc`, as `sigaction` is unsafe.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u128::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

/// Makes a write past `ulimit -f` fail like any other. By default it ends the process.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}
