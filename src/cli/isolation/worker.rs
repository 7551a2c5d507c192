//! The worker's side: runs the jobs that arrive, and ends when told to, signalled, orphaned or out of time.

use std::io::{self, BufRead, BufReader, ErrorKind, Write};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;
use std::{env, process, thread};

use super::channel::{self, Marker};
use super::protocol::{Job, Notice, SpecRun, WORKER_VARIABLE};
use super::wire::Wire;
use crate::cli::console::Status;
use crate::cli::signals::PendingSignal;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::Scratch;
use crate::limits::Stopwatch;

/// Extra time for a spec to notice the `time` limit itself, which gives an error with a place.
const GRACE: Duration = Duration::from_secs(1);
const LISTENER_STACK_BYTES: usize = 256 << 10;

/// This process as a worker. Clones share their state.
#[derive(Clone)]
pub struct Worker {
    marker: Marker,
    /// The stopwatch of the spec that is running.
    stopwatch: Arc<Mutex<Option<Stopwatch>>>,
}

impl Worker {
    /// `None` unless this process was started as a worker.
    pub fn of_this_process() -> Option<Worker> {
        Some(Worker { marker: Marker(env::var(WORKER_VARIABLE).ok()?), stopwatch: Arc::default() })
    }

    pub fn notify(&self, notice: &Notice) {
        send(&self.marker.message(notice));
    }

    /// Runs `work`, and ends the process if the stopwatch passes its limit and `work` does not stop.
    pub fn enforce<T>(&self, stopwatch: &Stopwatch, work: impl FnOnce() -> T) -> T {
        let watch = |stopwatch| *self.stopwatch.lock().unwrap_or_else(PoisonError::into_inner) = stopwatch;
        watch(Some(stopwatch.clone()));
        let result = work();
        watch(None);
        result
    }

    /// Does `work` for each job, until the process ends or a job is the only one.
    pub fn serve<T: Wire>(&self, scratch: &Scratch, work: impl Fn(&Job) -> SpecRun<T>) -> Result<Status> {
        let (sender, jobs) = mpsc::channel();
        let (worker, scratch, signal) = (self.clone(), scratch.clone(), PendingSignal::install());
        let listening = channel::inherited().and_then(|socket| {
            let mut input = BufReader::new(socket);
            // The first job is already on its way, and need not wait for the listening thread to start.
            let Some(first) = worker.next_job(&mut input, &signal) else { return Err(ErrorKind::UnexpectedEof.into()) };
            let _ = sender.send(first);
            thread::Builder::new().stack_size(LISTENER_STACK_BYTES).spawn(move || {
                while worker.next_job(&mut input, &signal).is_some_and(|job| sender.send(job).is_ok()) {}
                scratch.remove_all_then(|| {
                    signal.deliver();
                    process::exit(Status::Done as i32)
                });
            })
        });
        listening.map_err(|error| Diagnostic::error(format!("cannot start a worker: {error}")))?;
        // An empty message tells the command that this is a worker, and ready.
        send(&self.marker.message(&()));
        for job in jobs {
            let run = work(&job);
            send(&[self.marker.message(&Notice::Finished), self.marker.message(&run)].concat());
            if job.is_alone {
                break;
            }
        }
        Ok(Status::Done)
    }

    /// Waits for a job, and meanwhile watches for a signal and times the running job. `None` if the worker must end.
    fn next_job(&self, input: &mut impl BufRead, signal: &PendingSignal) -> Option<Job> {
        while input
            .fill_buf()
            .is_err_and(|error| matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted))
        {
            if signal.get().is_some() {
                return None;
            }
            // The lock keeps the job from finishing between the check and the notice.
            let running = self.stopwatch.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(Err(error)) = running.as_ref().map(|stopwatch| stopwatch.check_with_grace(GRACE)) {
                self.notify(&Notice::Abandoned(error));
                return None;
            }
        }
        self.marker.receive::<Option<Job>>(input, &mut Vec::new())?
    }
}

fn send(bytes: &[u8]) {
    // If the command has gone, the listening thread ends this process.
    let _ = io::stderr().write_all(bytes);
}
