//! Where an output goes: a file, a device or standard output.

use std::fmt;
use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;

/// The place that one output is written to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    StandardOutput,
    Path(PathBuf),
}

/// What is at a destination now.
pub(super) enum Existing<'a> {
    Stream,
    Nothing(&'a Path),
    File(&'a Path, Metadata),
}

impl Destination {
    /// Looks at what is there now. A folder is an error.
    pub(super) fn existing(&self) -> io::Result<Existing<'_>> {
        let Destination::Path(path) = self else { return Ok(Existing::Stream) };
        // These lead to whatever a descriptor is open on, which may well be a regular file.
        if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name)) {
            return Ok(Existing::Stream);
        }
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => Ok(Existing::File(path, metadata)),
            Ok(metadata) if metadata.is_dir() => Err(io::Error::other("it is a folder")),
            Ok(_) => Ok(Existing::Stream),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Existing::Nothing(path)),
            Err(error) => Err(error),
        }
    }

    /// Whether it is a stream or a device, which is written in place.
    pub fn is_stream(&self) -> bool {
        matches!(self.existing(), Ok(Existing::Stream))
    }

    /// Writes to a stream or a device in place. A broken pipe is not an error.
    pub fn write_stream(&self, content: &mut impl io::Read) -> io::Result<()> {
        let mut stream: Box<dyn Write> = match self {
            Destination::StandardOutput => Box::new(io::stdout().lock()),
            Destination::Path(path) => Box::new(File::options().append(true).open(path)?),
        };
        match io::copy(content, &mut stream).and_then(|_| stream.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        }
    }

    /// The error for failing to write here.
    pub fn write_error(&self, error: &io::Error) -> Diagnostic {
        // Printing only the kind leaves out the name of the temporary file, which would confuse the user.
        let cause = match error.kind() {
            kind @ (ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::NotFound) => {
                kind.to_string()
            }
            _ => error.to_string(),
        };
        Diagnostic::error(format!("cannot write {self}: {cause}"))
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Destination::StandardOutput => formatter.write_str("standard output"),
            Destination::Path(path) => path.display().fmt(formatter),
        }
    }
}
