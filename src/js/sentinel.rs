//! Notices, from another thread, a call that is far past its time.
//!
//! The engine looks at the clock only between steps, and one step of a built-in can take hours. Nothing can stop such
//! a call but the end of the process, which is for the host to bring about.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};

/// Is told why the process should end.
pub type LastResort = Arc<dyn Fn(Diagnostic) + Send + Sync>;

const LOOK_MS: u64 = 250;
/// Lets the engine stop the call itself, which gives a better message and spares the other specs.
const GRACE_MS: u64 = 3_000;
const STACK_BYTES: usize = 256 << 10;

pub struct Sentinel {
    /// How many times a call has begun or ended, so it is odd during one.
    crossings: Arc<AtomicU64>,
    /// Dropping it ends the thread.
    _leash: Sender<()>,
}

impl Sentinel {
    /// `None` if there is no thread to be had.
    pub fn post(limits: Limits, last_resort: LastResort) -> Option<Sentinel> {
        let (crossings, (leash, released)) = (Arc::new(AtomicU64::new(0)), mpsc::channel());
        let watched = Arc::clone(&crossings);
        let watch = move || {
            let limit = std::cmp::min_by_key(Limit::JsCall, Limit::JsTotal, |limit| limits.get(*limit));
            // Looks are counted in place of time, which also passes while the process is suspended.
            let (mut seen, mut waited) = (0, 0);
            while released.recv_timeout(Duration::from_millis(LOOK_MS)) == Err(RecvTimeoutError::Timeout) {
                let now = watched.load(Ordering::Relaxed);
                (seen, waited) = (now, if now == seen && now % 2 == 1 { waited + LOOK_MS } else { 0 });
                if waited > limits.get(limit).saturating_add(GRACE_MS) {
                    return last_resort(limits.exceeded(limit).hint("the call would not stop, so the whole run ends"));
                }
            }
        };
        thread::Builder::new().stack_size(STACK_BYTES).spawn(watch).ok()?;
        Some(Sentinel { crossings, _leash: leash })
    }

    /// Notes that a call begins or ends. Only the engine's thread writes, so this needs no lock.
    pub fn note_crossing(&self) {
        self.crossings.store(self.crossings.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
    }
}
