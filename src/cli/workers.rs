//! Spreads specs over threads, each of which looks after one worker process.
//!
//! These threads are separate from rayon's pool, which shares the work within one spec.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limits;

const MAX_JOBS: NonZeroUsize = NonZeroUsize::new(256).unwrap();

/// The fewest pool threads for each worker, so that one large spec in a batch still uses several cores.
const MIN_POOL_THREADS: usize = 4;

/// The number of threads that specs run on, and the size of their stacks.
#[derive(Clone, Copy, Debug)]
pub struct Workers {
    jobs: Option<NonZeroUsize>,
    stack_bytes: usize,
}

impl Workers {
    pub fn new(jobs: Option<NonZeroUsize>, limits: &Limits) -> Workers {
        Workers { jobs: jobs.map(|jobs| jobs.min(MAX_JOBS)), stack_bytes: limits.stack_bytes() }
    }

    /// How many pool threads each worker of a batch gets. `None` leaves that to rayon.
    pub fn threads_for_each(self, specs: usize) -> Option<usize> {
        if specs <= 1 {
            return self.jobs.map(NonZeroUsize::get);
        }
        let cores = self.cores();
        Some(cores.div_ceil(specs).max(MIN_POOL_THREADS).min(cores))
    }

    fn cores(self) -> usize {
        self.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }

    /// Sizes rayon's pool by `--jobs`. That starts its threads, so only a process that does the work itself calls this.
    pub fn start_pool(self) {
        if let Some(jobs) = self.jobs {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.get());
            // It fails only if the pool has been started, and then that one will do.
            let _ = if jobs.get() == 1 { pool.use_current_thread() } else { pool }.build_global();
        }
    }

    /// A builder of a thread whose stack is large enough to run a spec.
    pub fn thread(self) -> thread::Builder {
        thread::Builder::new().stack_size(self.stack_bytes)
    }

    /// Runs a command on this thread, or on another if that needs a larger stack than a main thread is sure to have.
    pub fn run<T: Send>(self, command: impl FnOnce() -> T + Send) -> Result<T> {
        if cfg!(unix) && self.stack_bytes == Limits::MIN_STACK_BYTES {
            return Ok(command());
        }
        thread::scope(|scope| {
            let thread = self.thread().spawn_scoped(scope, command);
            Ok(thread.map_err(spawn_error)?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }

    /// Does `work` for each item, and passes the results to `report` on this thread, in the items' order. Each
    /// thread has a state of its own, which `work` gets with every item.
    pub fn for_each<I: Sync, S: Default, T: Send>(
        self,
        items: &[I],
        work: impl Fn(&mut S, &I) -> T + Sync,
        mut report: impl FnMut(&I, T),
    ) -> Result<()> {
        let count = if items.len() > 1 { self.cores().min(items.len()) } else { 1 };
        if count == 1 {
            let mut state = S::default();
            items.iter().for_each(|item| report(item, work(&mut state, item)));
            return Ok(());
        }
        let (next, work) = (&AtomicUsize::new(0), &work);
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for (started, sender) in std::iter::repeat_n(sender, count).enumerate() {
                let work_loop = move || {
                    let mut state = S::default();
                    let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                    indices
                        .map_while(|index| Some((index, work(&mut state, items.get(index)?))))
                        .all(|result| sender.send(result).is_ok())
                };
                match self.thread().spawn_scoped(scope, work_loop) {
                    Err(error) if started == 0 => return Err(spawn_error(error)),
                    Err(_) => break,
                    Ok(_) => {}
                }
            }
            let (mut waiting, mut due) = (BTreeMap::new(), 0);
            for (index, result) in receiver {
                waiting.insert(index, result);
                while let Some(result) = waiting.remove(&due) {
                    report(&items[due], result);
                    due += 1;
                }
            }
            Ok(())
        })
    }
}

fn spawn_error(error: std::io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot start a thread: {error}"))
}
