//! Child processes that a signal handler can find and end.

use std::io::{self, ErrorKind, Write};
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

/// A shared registry of child processes. Clones refer to the same registry.
#[derive(Clone, Debug, Default)]
pub struct Processes(Arc<Mutex<Vec<Weak<Mutex<Child>>>>>);

/// A child process that is killed when this is dropped.
pub struct TempProcess {
    child: Arc<Mutex<Child>>,
    input: Option<ChildStdin>,
}

impl Processes {
    /// Starts a command that reads its standard input and prints nothing on its standard output.
    pub fn spawn(&self, command: &mut Command) -> io::Result<TempProcess> {
        let mut children = lock(&self.0);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let process = TempProcess { input: child.stdin.take(), child: Arc::new(Mutex::new(child)) };
        children.retain(|child| child.strong_count() > 0);
        children.push(Arc::downgrade(&process.child));
        Ok(process)
    }

    /// Kills every child, and then calls `end`. No child can be started or waited for until it returns.
    pub fn kill_all_then(&self, end: impl FnOnce()) {
        let registry = lock(&self.0);
        let children: Vec<_> = registry.iter().filter_map(Weak::upgrade).collect();
        let mut locked: Vec<_> = children.iter().map(|child| lock(child)).collect();
        locked.iter_mut().for_each(|child| kill(child));
        end();
    }
}

impl TempProcess {
    /// Writes to its standard input.
    pub fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.input.as_mut().ok_or(ErrorKind::BrokenPipe)?.write_all(bytes)
    }

    /// Closes its standard input, and waits for it to end.
    pub fn wait(mut self) -> io::Result<ExitStatus> {
        self.input = None;
        // Its output closes when it ends. Waiting for that needs no lock, so it can be killed meanwhile.
        let output = lock(&self.child).stdout.take();
        if let Some(mut output) = output {
            io::copy(&mut output, &mut io::sink())?;
        }
        lock(&self.child).wait()
    }
}

impl Drop for TempProcess {
    fn drop(&mut self) {
        kill(&mut lock(&self.child));
    }
}

fn kill(child: &mut Child) {
    // Its work is abandoned, and whatever caused that is the error to report.
    let _ = child.kill().and_then(|()| child.wait());
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
