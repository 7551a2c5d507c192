//! Runs jobs on the thread pool and hands their results back in order.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{self, Receiver};

/// With these bounds, the queued runs take about as much memory as a few frames. They do not depend on the number of
/// threads, because the end of a film may shorten the delays of the patches that are still queued.
const MAX_JOBS: usize = 64;
const MAX_RUNS: usize = 1 << 18;

/// A bounded queue of running jobs, whose results are taken oldest first.
pub struct JobQueue<T> {
    /// Each job's result, and the number of runs of pixels that the job holds.
    jobs: VecDeque<(Receiver<T>, usize)>,
}

impl<T: Send + 'static> JobQueue<T> {
    pub fn new() -> Self {
        JobQueue { jobs: VecDeque::new() }
    }

    pub fn push(&mut self, runs: usize, job: impl FnOnce() -> T + Send + 'static) {
        let (sender, receiver) = mpsc::sync_channel(1);
        // The receiver is gone if the film has failed in the meantime.
        let run = move || drop(sender.send(job()));
        // A thread of the pool must not wait for the pool, as it may be the only one.
        if rayon::current_thread_index().is_some() {
            run()
        } else {
            rayon::spawn(run)
        }
        self.jobs.push_back((receiver, runs));
    }

    /// Whether a result should be taken before another job is added.
    pub fn is_full(&self) -> bool {
        let runs: usize = self.jobs.iter().map(|(_, runs)| runs).sum();
        self.jobs.len() > MAX_JOBS || (self.jobs.len() > 2 && runs > MAX_RUNS)
    }

    /// Waits for the oldest job.
    pub fn pop(&mut self) -> io::Result<Option<T>> {
        self.jobs.pop_front().map(|(receiver, _)| receiver.recv().map_err(io::Error::other)).transpose()
    }
}
