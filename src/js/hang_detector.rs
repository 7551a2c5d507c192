//! Detects, from another thread, a call that is far past its time limit.
//!
//! The engine checks the time only between steps, and one step of a built-in can take hours. Only ending the process
//! stops such a call, and that is left to the host program.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};

/// The callback for a call that cannot be stopped. It gets the error, and should end the process.
pub type LastResort = Arc<dyn Fn(Diagnostic) + Send + Sync>;

const POLL_MS: u64 = 250;
/// Extra time for the engine to stop the call itself, which gives a better message.
const GRACE_MS: u64 = 3_000;
const STACK_BYTES: usize = 256 << 10;

/// A thread that polls whether the same call is still running.
pub struct HangDetector {
    /// How many times a call has begun or ended, so it is odd during one.
    call_edges: Arc<AtomicU64>,
    /// Dropping it ends the thread.
    _stop_sender: Sender<()>,
}

impl HangDetector {
    /// Starts the thread; `None` if it cannot be spawned.
    pub fn spawn(limits: Limits, last_resort: LastResort) -> Option<HangDetector> {
        let (call_edges, (stop_sender, stop_receiver)) = (Arc::new(AtomicU64::new(0)), mpsc::channel());
        let watched = Arc::clone(&call_edges);
        let watch = move || {
            let limit = std::cmp::min_by_key(Limit::JsCall, Limit::JsTotal, |limit| limits.get(*limit));
            // Polls are counted instead of elapsed time, which also passes while the process is suspended.
            let (mut seen, mut waited) = (0, 0);
            while stop_receiver.recv_timeout(Duration::from_millis(POLL_MS)) == Err(RecvTimeoutError::Timeout) {
                let now = watched.load(Ordering::Relaxed);
                (seen, waited) = (now, if now == seen && now % 2 == 1 { waited + POLL_MS } else { 0 });
                if waited > limits.get(limit).saturating_add(GRACE_MS) {
                    return last_resort(
                        limits.exceeded(limit).hint("the call was inside a built-in function, and would not stop"),
                    );
                }
            }
        };
        thread::Builder::new().stack_size(STACK_BYTES).spawn(watch).ok()?;
        Some(HangDetector { call_edges, _stop_sender: stop_sender })
    }

    /// Notes that a call begins or ends. Only the engine's thread writes, so this needs no lock.
    pub fn note_call_edge(&self) {
        self.call_edges.store(self.call_edges.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
    }
}
