//! Keeps signals from leaving temporary files behind.

use super::session::Session;

/// Makes the signals that stop a process end its workers and remove its temporary files first. One that the
/// parent ignores, as `nohup` does, stays ignored. If the handler cannot be installed, outputs are still written whole,
/// but a hidden temporary file may be left behind.
#[cfg(unix)]
pub fn clean_up_on_signal(session: &Session) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    // Where the system does not tell, SIGHUP is left alone so that `nohup` works.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let handled = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0);
    let (scratch, supervisor) = (session.scratch.clone(), session.supervisor.clone());
    let Ok(mut signals) = signal_hook::iterator::Signals::new(handled) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            let end = || drop(signal_hook::low_level::emulate_default_handler(signal));
            supervisor.stop_all_then(|| scratch.remove_all_then(end));
        }
    });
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
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}

#[cfg(not(unix))]
pub fn clean_up_on_signal(_: &Session) {}
