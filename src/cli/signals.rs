//! Removes temporary files when the process is told to stop.

use crate::encode::Scratch;

/// From now on, a signal that would end the process sweeps `scratch` first. If that cannot be arranged, outputs are
/// still written whole, and the worst that can happen is a hidden file left behind.
#[cfg(unix)]
pub fn sweep_on_signal(scratch: &Scratch) {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let scratch = scratch.clone();
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            scratch.sweep(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
        }
    });
}

#[cfg(not(unix))]
pub fn sweep_on_signal(_: &Scratch) {}
