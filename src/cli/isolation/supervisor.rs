//! The command's side: starts workers, hands them jobs, and says what became of a spec whose worker died.

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use rustc_hash::FxHashMap;

use super::channel::{self, Marker};
use super::protocol::{Job, Notice, SpecRun, WORKER_VARIABLE};
use super::wire::Wire;
use crate::cli::console::{Console, counted, print};
use crate::cli::progress::Progress;
use crate::cli::specs::SpecFile;
use crate::cli::terminal;
use crate::cli::workers::Workers;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Scratch};

/// Ctrl-C reaches a worker and the command at once. The command gets this long to end before it blames the spec.
const SIGNAL_DELAY: Duration = Duration::from_millis(200);
const MEMORY_HINT: &str = "draw fewer rows or a smaller picture, or give chartgen more memory";

/// Runs specs in worker processes. Clones share the same workers.
#[derive(Clone)]
pub struct Supervisor {
    console: Console,
    workers: Workers,
    scratch: Scratch,
    marker: Marker,
    living: Arc<Mutex<LivingWorkers>>,
}

/// The living workers by process id, each with its socket.
type LivingWorkers = FxHashMap<u32, (Child, Arc<File>)>;

/// The connection to one worker. Dropping it ends the worker.
struct Connection<'a> {
    supervisor: &'a Supervisor,
    id: u32,
    socket: BufReader<Arc<File>>,
}

impl Supervisor {
    pub fn new(console: Console, workers: Workers, scratch: &Scratch) -> Supervisor {
        Supervisor { console, workers, scratch: scratch.clone(), marker: Marker::random(), living: Arc::default() }
    }

    /// Runs each spec in a worker, and passes the results and their durations to `report`, in the specs' order.
    ///
    /// `work` is what the command's workers do. It is called here only where no process can be started.
    pub fn for_each<T: Wire + Send>(
        &self,
        specs: &[SpecFile],
        work: impl Fn(&Job) -> SpecRun<T> + Sync,
        report: impl FnMut(&SpecFile, SpecRun<T>, Duration),
    ) -> Result<()> {
        self.run_all(specs, false, work, report)
    }

    /// The files that some specs ask for when they are played.
    pub fn inputs_of<T: Wire + Send>(
        &self,
        specs: &[SpecFile],
        work: impl Fn(&Job) -> SpecRun<T> + Sync,
    ) -> Result<Vec<PathBuf>> {
        let mut inputs = Vec::new();
        self.run_all(specs, true, work, |_, run, _| inputs.extend(run.inputs))?;
        Ok(inputs)
    }

    fn run_all<T: Wire + Send>(
        &self,
        specs: &[SpecFile],
        inputs_only: bool,
        work: impl Fn(&Job) -> SpecRun<T> + Sync,
        mut report: impl FnMut(&SpecFile, SpecRun<T>, Duration),
    ) -> Result<()> {
        let threads = self.workers.threads_for_each(specs.len());
        let run = |slot: &mut Option<_>, spec: &SpecFile| {
            let (job, start) = (Job { spec: spec.clone(), is_alone: specs.len() == 1, inputs_only }, Instant::now());
            let run = match slot
                .take()
                .inspect(|connection: &Connection| connection.send(&job))
                .or_else(|| self.start(threads, &job).ok())
            {
                Some(connection) => connection.await_result(&job, slot),
                None => {
                    self.workers.start_pool();
                    work(&job)
                }
            };
            (run, start.elapsed())
        };
        self.workers.for_each(specs, run, |spec, (run, duration)| report(spec, run, duration))
    }

    /// Ends every worker, and then calls `end`, which should end the process. No spec is reported until it returns.
    pub fn stop_all_then(&self, end: impl FnOnce()) {
        let mut living = self.living();
        living.values_mut().for_each(|(child, socket)| _ = self.stop(child, socket));
        end();
    }

    /// Starts a worker on its first job.
    fn start(&self, threads: Option<usize>, job: &Job) -> io::Result<Connection<'_>> {
        let [ours, theirs] = channel::pair()?;
        let mut command = Command::new(env::current_exe()?);
        command.args(env::args_os().skip(1)).env(WORKER_VARIABLE, &self.marker.0).stderr(theirs);
        command.envs(threads.map(|threads| ("RAYON_NUM_THREADS", threads.to_string())));
        command.envs(terminal::detected().map(|name| (terminal::PROTOCOL_VARIABLE, name)));
        let mut living = self.living();
        let (child, socket) = (command.spawn()?, Arc::new(ours));
        let id = child.id();
        living.insert(id, (child, Arc::clone(&socket)));
        // `command` holds the worker's end of the socket, which must close with the worker.
        drop((living, command));
        let mut connection = Connection { supervisor: self, id, socket: BufReader::new(socket) };
        connection.send(job);
        // If this program was started through a loader such as `ld.so`, the child is not a worker.
        self.marker.receive::<()>(&mut connection.socket, &mut Vec::new()).ok_or(io::ErrorKind::Unsupported)?;
        Ok(connection)
    }

    /// Asks a worker to remove its temporary files and end, and waits until it has.
    fn stop(&self, child: &mut Child, mut socket: &File) -> Option<ExitStatus> {
        // This fails if it has ended already.
        let _ = socket.write_all(&self.marker.message(&None::<Job>));
        child.wait().ok()
    }

    fn living(&self) -> MutexGuard<'_, LivingWorkers> {
        self.living.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Connection<'_> {
    fn send(&self, job: &Job) {
        // If the worker has gone, reading finds that out.
        let _ = self.socket.get_ref().as_ref().write_all(&self.supervisor.marker.message(&Some(job.clone())));
    }

    /// Follows the job that was sent. If the worker survives it, the connection is put back in `slot`.
    fn await_result<T: Wire>(mut self, job: &Job, slot: &mut Option<Self>) -> SpecRun<T> {
        let Supervisor { console, scratch, marker, .. } = self.supervisor;
        let progress = Progress::new(*console, job.is_alone);
        let (mut inputs, mut temporaries, mut stray) = (vec![job.spec.path.clone()], Vec::new(), Vec::new());
        let abandoned = loop {
            match marker.receive(&mut self.socket, &mut stray) {
                Some(Notice::Log(line)) => progress.suspend(|| console.log(&line)),
                Some(Notice::Chose(flags)) => console.chose(&flags),
                Some(Notice::Print(bytes)) => {
                    if let Err(error) = print(&bytes) {
                        break Some(error);
                    }
                }
                Some(Notice::Progress(done, frames)) => progress.show(done, || counted(frames, "frame")),
                Some(Notice::Input(path)) => inputs.push(path),
                Some(Notice::Temporary(path)) => temporaries.push(scratch.adopt(path)),
                Some(Notice::Finished) => {
                    let Some(run) = marker.receive::<SpecRun<T>>(&mut self.socket, &mut stray) else { break None };
                    temporaries.into_iter().for_each(|temporary| scratch.release(temporary));
                    *slot = Some(self);
                    let passed_on = pass_on(&stray);
                    return run.then(|value, _| passed_on.map(|()| value));
                }
                Some(Notice::Abandoned(error)) => break Some(error),
                None => break None,
            }
        };
        let status = self.end();
        drop(temporaries);
        SpecRun { value: None, diagnostics: vec![abandoned.unwrap_or_else(|| cause_of_death(status, &stray))], inputs }
    }

    fn end(&self) -> Option<ExitStatus> {
        let (mut child, socket) = self.supervisor.living().remove(&self.id)?;
        self.supervisor.stop(&mut child, &socket)
    }
}

impl Drop for Connection<'_> {
    fn drop(&mut self) {
        self.end();
    }
}

/// Prints what a worker wrote to its standard error besides messages: an output that goes there, or a panic's text.
fn pass_on(mut stray: &[u8]) -> Result<()> {
    if stray.is_empty() {
        return Ok(());
    }
    let destination = Destination::Path("/dev/stderr".into());
    destination.write_stream(&mut stray).map_err(|error| destination.write_error(&error))
}

/// The error for a spec whose worker died. `stray` holds the last words of the worker's runtime.
fn cause_of_death(status: Option<ExitStatus>, stray: &[u8]) -> Diagnostic {
    let last_words = String::from_utf8_lossy(stray);
    if last_words.contains("memory allocation of") {
        return Diagnostic::error("this spec ran out of memory").hint(MEMORY_HINT);
    }
    if last_words.contains("overflowed its stack") {
        return Diagnostic::error("this spec overflowed the stack").hint("nest it less deeply, or raise `ulimit -s`");
    }
    thread::sleep(SIGNAL_DELAY);
    let _ = pass_on(stray);
    let status = status.map_or_else(|| "for no known reason".to_owned(), |status| format!("with {status}"));
    Diagnostic::error(format!("the process that ran this spec ended {status}"))
        .hint(format!("the system kills a process that takes too much memory; if so, {MEMORY_HINT}"))
}
