//! Where an output goes: a file, a device or standard output.

use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::paths::resolve;

/// The place that one output is written to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    StandardOutput,
    Path(PathBuf),
    /// The system's temporary folder, where a film waits on its way to a stream or a comparison. It only names that
    /// place in errors.
    Temporary,
}

impl Destination {
    /// The path of the file to make or replace, or `None` for a stream or a device. A folder is an error.
    pub(super) fn file(&self) -> io::Result<Option<&Path>> {
        let Destination::Path(path) = self else { return Ok(None) };
        // These lead to whatever a descriptor is open on, which may well be a regular file.
        if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name)) {
            return Ok(None);
        }
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => Ok(Some(path)),
            Ok(metadata) if metadata.is_dir() => Err(io::Error::other("it is a folder")),
            Ok(_) => Ok(None),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Some(path)),
            Err(error) => Err(error),
        }
    }

    /// Whether it is a stream or a device, which is written in place.
    pub fn is_stream(&self) -> bool {
        matches!(self.file(), Ok(None))
    }

    /// Writes to a stream or a device in place. A broken pipe is not an error.
    pub fn write_stream(&self, content: &mut impl io::Read) -> io::Result<()> {
        let mut stream: Box<dyn Write> = match self {
            Destination::StandardOutput => Box::new(io::stdout().lock()),
            // Standard error may be a socket, which cannot be opened by name.
            Destination::Path(path) if is_standard_error(path) => Box::new(io::stderr().lock()),
            Destination::Path(path) => Box::new(File::options().append(true).open(path)?),
            Destination::Temporary => return Err(ErrorKind::Unsupported.into()),
        };
        match io::copy(content, &mut stream).and_then(|_| stream.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        }
    }

    /// The error for failing to write here. If `error` holds a diagnostic, the cause lies elsewhere and that names it.
    pub fn write_error(&self, error: &io::Error) -> Diagnostic {
        if let Some(cause) = error.get_ref().and_then(|cause| cause.downcast_ref::<Diagnostic>()) {
            return cause.clone().unplaced();
        }
        // Printing only the kind leaves out the name of the temporary file, which would confuse the user.
        let cause = match error.kind() {
            kind @ (ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::NotFound) => {
                kind.to_string()
            }
            _ => error.to_string(),
        };
        let error = Diagnostic::error(format!("cannot write {self}: {cause}")).unplaced();
        if *self == Destination::Temporary {
            error.hint("set TMPDIR to a folder that exists and has room")
        } else {
            error
        }
    }

    /// Blames an error on the temporary folder, whatever output it later stops.
    pub(super) fn temporary_error(error: io::Error) -> io::Error {
        io::Error::other(Destination::Temporary.write_error(&error))
    }
}

/// Whether `path` leads to what standard error is open on.
fn is_standard_error(path: &Path) -> bool {
    let real = |path: &Path| resolve(path).ok();
    path == Path::new("/dev/stderr") || real(path).is_some_and(|path| real(Path::new("/dev/fd/2")) == Some(path))
}

impl fmt::Display for Destination {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Destination::StandardOutput => formatter.write_str("standard output"),
            Destination::Path(path) => path.display().fmt(formatter),
            Destination::Temporary => write!(formatter, "in the temporary folder {}", std::env::temp_dir().display()),
        }
    }
}
