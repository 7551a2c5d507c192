//! Enforces the limits on a running JavaScript call.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::Setup;
use super::hang_detector::HangDetector;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

/// Times calls, and records why one must stop. A script can catch an exception, but cannot clear that reason.
pub struct Watchdog {
    pub limits: Limits,
    /// When the running call began.
    started: Cell<Option<Instant>>,
    spent: Rc<Cell<Duration>>,
    hang_detector: Option<HangDetector>,
    stop_reason: RefCell<Option<Diagnostic>>,
}

impl Watchdog {
    pub fn new(setup: &Setup) -> Watchdog {
        let (limits, spent) = (setup.limits, Rc::clone(&setup.time_spent));
        let hang_detector = setup.last_resort.clone().and_then(|last_resort| HangDetector::spawn(limits, last_resort));
        Watchdog { limits, started: Cell::new(None), spent, hang_detector, stop_reason: RefCell::new(None) }
    }

    pub fn start(&self) -> Result<()> {
        if self.started.get().is_some() {
            return Err(Diagnostic::error("a function cannot be called while the arguments of another are being made"));
        }
        self.started.set(Some(Instant::now()));
        self.hang_detector.iter().for_each(HangDetector::note_call_edge);
        Ok(())
    }

    /// Ends the call, and tells why it was stopped, if it was.
    pub fn finish(&self) -> Option<Diagnostic> {
        if let Some(elapsed) = self.started.take().map(|started| started.elapsed()) {
            self.hang_detector.iter().for_each(HangDetector::note_call_edge);
            self.check_time(elapsed);
            self.spent.update(|spent| spent + elapsed);
        }
        self.stop_reason.take()
    }

    pub fn must_stop(&self) -> bool {
        if let Some(started) = self.started.get() {
            self.check_time(started.elapsed());
        }
        self.stop_reason.borrow().is_some()
    }

    fn check_time(&self, elapsed: Duration) {
        for (limit, time) in [(Limit::JsCall, elapsed), (Limit::JsTotal, self.spent.get() + elapsed)] {
            if time > Duration::from_millis(self.limits.get(limit)) {
                self.exceed(limit);
            }
        }
    }

    /// Marks the running call as failed; the first reason is kept. Return the error to the engine, so that it unwinds.
    pub fn stop(&self, reason: Diagnostic) -> rquickjs::Error {
        self.stop_reason.borrow_mut().get_or_insert(reason);
        rquickjs::Error::Unknown
    }

    pub fn exceed(&self, limit: Limit) -> rquickjs::Error {
        self.stop(self.limits.exceeded(limit))
    }
}
