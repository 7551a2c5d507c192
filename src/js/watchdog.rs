//! Times JavaScript, and remembers why it must stop. A script can catch an exception, but cannot undo that verdict.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::Setup;
use super::sentinel::Sentinel;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};

pub struct Watchdog {
    pub limits: Limits,
    /// When the running call began.
    started: Cell<Option<Instant>>,
    spent: Rc<Cell<Duration>>,
    sentinel: Option<Sentinel>,
    verdict: RefCell<Option<Diagnostic>>,
}

impl Watchdog {
    pub fn new(setup: &Setup) -> Watchdog {
        let (limits, spent) = (setup.limits, Rc::clone(&setup.time_spent));
        let sentinel = setup.last_resort.clone().and_then(|last_resort| Sentinel::post(limits, last_resort));
        Watchdog { limits, started: Cell::new(None), spent, sentinel, verdict: RefCell::new(None) }
    }

    pub fn start(&self) -> Result<()> {
        if self.started.get().is_some() {
            return Err(Diagnostic::error("a function cannot be called while the arguments of another are being made"));
        }
        self.started.set(Some(Instant::now()));
        self.sentinel.iter().for_each(Sentinel::note_crossing);
        Ok(())
    }

    /// Ends the call, and tells why it was stopped, if it was.
    pub fn finish(&self) -> Option<Diagnostic> {
        if let Some(elapsed) = self.started.take().map(|started| started.elapsed()) {
            self.sentinel.iter().for_each(Sentinel::note_crossing);
            self.check_time(elapsed);
            self.spent.update(|spent| spent + elapsed);
        }
        self.verdict.take()
    }

    pub fn must_stop(&self) -> bool {
        if let Some(started) = self.started.get() {
            self.check_time(started.elapsed());
        }
        self.verdict.borrow().is_some()
    }

    fn check_time(&self, elapsed: Duration) {
        for (limit, time) in [(Limit::JsCall, elapsed), (Limit::JsTotal, self.spent.get() + elapsed)] {
            if time > Duration::from_millis(self.limits.get(limit)) {
                self.exceed(limit);
            }
        }
    }

    /// Dooms the running call; the first reason stands. The error is for unwinding to the engine.
    pub fn stop(&self, reason: Diagnostic) -> rquickjs::Error {
        self.verdict.borrow_mut().get_or_insert(reason);
        rquickjs::Error::Unknown
    }

    pub fn exceed(&self, limit: Limit) -> rquickjs::Error {
        self.stop(self.limits.exceeded(limit))
    }
}
