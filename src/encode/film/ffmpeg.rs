//! Runs ffmpeg: finds it, picks an encoder that it has, and explains its failures.

use std::env;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path;
use std::process::{Command, ExitStatus};

use crate::diagnostic::Diagnostic;
use crate::encode::destination::Destination;
use crate::encode::scratch::TempPath;
use crate::encode::temp_process::{Processes, TempProcess};

/// ffmpeg runs in a temporary folder and uses these fixed names, so that no text from the user reaches its arguments.
const FILM: &str = "film";
const LOG: &str = "log";

const OTHER_FORMATS: &str = "or write a .gif or an .apng, which need nothing";

/// The name of one of ffmpeg's encoders, and the arguments that set its quality.
pub type Encoder = (&'static str, &'static str);

/// The ffmpeg on the PATH, with a folder to work in.
pub struct Ffmpeg {
    pub folder: TempPath,
    pub processes: Processes,
    /// The encoders that will do, best first.
    pub encoders: &'static [Encoder],
}

impl Ffmpeg {
    /// Starts encoding standard input. `arguments` are all but the encoder and the output's name.
    pub fn spawn(&self, arguments: &str) -> io::Result<TempProcess> {
        // Listing the encoders takes a tenth of a second, so with no choice to make it waits for a failure.
        let (name, quality) = if let [only] = self.encoders { *only } else { self.installed_encoder()? };
        let log = File::create(self.folder.path().join(LOG)).map_err(Destination::temporary_error)?;
        let mut command = self.command(&format!("-loglevel error -xerror {arguments} -c:v {name} {quality} {FILM}"));
        self.processes.spawn(command.stderr(log)).map_err(start_error)
    }

    /// The film, from a process that has ended with `status`.
    pub fn film(&self, status: ExitStatus) -> io::Result<File> {
        let path = self.folder.path().join(FILM);
        if status.success() && path.metadata().is_ok_and(|metadata| metadata.len() > 0) {
            return File::open(path).map_err(Destination::temporary_error);
        }
        // On a full disk ffmpeg cannot write its log either, so see whether the film can grow.
        let grown =
            File::options().append(true).create(true).open(path).and_then(|mut file| file.write_all(&[0; 8192]));
        grown.map_err(Destination::temporary_error)?;
        self.installed_encoder()?;
        let log = fs::read(self.folder.path().join(LOG)).unwrap_or_default();
        let what =
            if status.success() { "ffmpeg wrote nothing".to_owned() } else { format!("ffmpeg failed ({status})") };
        let log = String::from_utf8_lossy(&log).lines().take(3).collect::<Vec<_>>().join("; ");
        Err(failure(Diagnostic::error(if log.is_empty() { what } else { format!("{what}: {log}") })))
    }

    fn installed_encoder(&self) -> io::Result<Encoder> {
        let output = self.command("-encoders").output().map_err(start_error)?;
        let listing = String::from_utf8_lossy(&output.stdout);
        // With no list to go by, the best is tried, and ffmpeg says what is wrong.
        let is_unknown = !output.status.success() || listing.trim().is_empty();
        let is_listed = |name| listing.lines().any(|line| line.split_whitespace().nth(1) == Some(name));
        self.encoders.iter().copied().find(|(name, _)| is_unknown || is_listed(name)).ok_or_else(|| {
            let names = self.encoders.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" or ");
            let error = Diagnostic::error(format!("this video needs the encoder {names}, which this ffmpeg lacks"));
            failure(error.hint(format!("install an ffmpeg that has it, {OTHER_FORMATS}")))
        })
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new("ffmpeg");
        command.arg("-hide_banner").args(arguments.split_whitespace()).current_dir(self.folder.path());
        // A relative entry of the PATH would otherwise be taken from the temporary folder.
        let absolute = |entry| path::absolute(path::Path::new(".").join(entry)).ok();
        let search =
            env::var_os("PATH").and_then(|all| env::join_paths(env::split_paths(&all).filter_map(absolute)).ok());
        command.envs(search.map(|search| ("PATH", search)));
        command
    }
}

/// An error that is ffmpeg's, and not the output's.
pub fn failure(error: Diagnostic) -> io::Error {
    io::Error::other(error)
}

fn start_error(error: io::Error) -> io::Error {
    failure(match error.kind() {
        ErrorKind::NotFound => Diagnostic::error("video needs ffmpeg, which is not on the PATH")
            .hint(format!("install it, {OTHER_FORMATS}")),
        _ => Diagnostic::error(format!("ffmpeg would not start: {error}")),
    })
}
