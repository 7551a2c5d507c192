//! What the command and its workers say to each other.

use std::path::PathBuf;

use super::wire::{Wire, wire};
use crate::cli::specs::SpecFile;
use crate::diagnostic::{Diagnostic, Result};

/// The environment variable that makes a process a worker. Its value is the marker of the worker's messages.
pub const WORKER_VARIABLE: &str = "CHARTGEN_WORKER";

/// One spec for a worker to run.
#[derive(Clone)]
pub struct Job {
    pub spec: SpecFile,
    /// Whether the command runs no other spec beside it.
    pub is_alone: bool,
    /// Whether the spec is played only to learn which files it reads. Only `test` asks for that.
    pub inputs_only: bool,
}

/// What a worker reports about its job.
pub enum Notice {
    /// A line of `console.log`.
    Log(String),
    /// What `plot` has chosen, as flags.
    Chose(String),
    /// Some of the standard output.
    Print(Vec<u8>),
    /// How far a film has come, from 0 to 1, and its number of frames.
    Progress(f64, usize),
    /// A file that the spec asks for.
    Input(PathBuf),
    /// A temporary file or folder that is about to be made.
    Temporary(PathBuf),
    /// The job is over, and the next message is its [`SpecRun`].
    Finished,
    /// The job cannot be stopped, so the worker ends.
    Abandoned(Diagnostic),
}

/// The result of running a command on one spec.
pub struct SpecRun<T> {
    /// `None` if any diagnostic is more than a warning.
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
    /// The spec and every file that it asked for.
    pub inputs: Vec<PathBuf>,
}

impl<T> SpecRun<T> {
    /// Passes the value and the inputs to `next`, unless the run has failed.
    pub fn then<U>(self, next: impl FnOnce(T, &[PathBuf]) -> Result<U>) -> SpecRun<U> {
        let SpecRun { value, mut diagnostics, inputs } = self;
        let value = value.and_then(|value| next(value, &inputs).map_err(|error| diagnostics.push(error)).ok());
        SpecRun { value, diagnostics, inputs }
    }
}

wire!(struct Job { spec, is_alone, inputs_only });
wire!(enum Notice {
    0 Log(line), 1 Progress(done, frames), 2 Input(path), 3 Temporary(path), 4 Finished, 5 Abandoned(error), 6 Print(bytes),
    7 Chose(flags)
});

impl<T: Wire> Wire for SpecRun<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.value.put(out);
        self.diagnostics.put(out);
        self.inputs.put(out);
    }

    fn take(input: &mut &[u8]) -> Option<Self> {
        Some(SpecRun { value: Wire::take(input)?, diagnostics: Wire::take(input)?, inputs: Wire::take(input)? })
    }
}
