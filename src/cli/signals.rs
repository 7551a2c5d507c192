//! Removes temporary files when the process is told to stop.

use crate::encode::Scratch;

/// Makes SIGINT and SIGTERM remove the files of `scratch` before they end the process. If the handler cannot be
/// installed, outputs are still written whole, but a hidden temporary file may be left behind.
#[cfg(unix)]
pub fn clean_up_on_signal(scratch: &Scratch) {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let scratch = scratch.clone();
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            scratch.remove_all_then(|| drop(signal_hook::low_level::emulate_default_handler(signal)));
        }
    });
}

#[cfg(not(unix))]
pub fn clean_up_on_signal(_: &Scratch) {}
