//! The outputs of one run, which appear together and whole, or not at all.

use std::fmt;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::scratch::{Scratch, Temporary};
use crate::diagnostic::{Diagnostic, Result};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    StandardOutput,
    Path(PathBuf),
}

impl Destination {
    /// Whether it is a stream or a device, which is written in place.
    pub fn is_stream(&self) -> bool {
        matches!(occupant(self), Ok(Occupant::Stream))
    }

    /// Writes to a stream or a device in place. A reader that has seen enough and left is no error.
    pub fn pour(&self, content: &mut impl io::Read) -> io::Result<()> {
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
    pub fn unwritable(&self, error: &io::Error) -> Diagnostic {
        // The kind leaves out the name of the temporary file, which would only puzzle.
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

/// Holds outputs back until [`Outputs::commit`]. Dropping it leaves no trace.
#[derive(Debug)]
pub struct Outputs {
    scratch: Scratch,
    drafts: Vec<(Destination, Draft)>,
}

#[derive(Debug)]
enum Draft {
    /// Will be renamed to `place`, in which links are resolved if it `replaces` a file.
    File { temporary: Temporary, place: PathBuf, replaces: bool },
    /// Will be copied to a stream or a device.
    Spooled(Temporary),
    /// Will be written to a stream or a device.
    Bytes(Vec<u8>),
}

/// What is at a destination now.
enum Occupant<'a> {
    Stream,
    Nothing(&'a Path),
    File(&'a Path, Metadata),
}

impl Outputs {
    pub fn new(scratch: &Scratch) -> Outputs {
        Outputs { scratch: scratch.clone(), drafts: Vec::new() }
    }

    /// Adds an output whose bytes are all known.
    pub fn write(&mut self, destination: &Destination, bytes: Vec<u8>) -> Result<()> {
        let written = occupant(destination).and_then(|occupant| match occupant {
            Occupant::Stream => {
                self.drafts.push((destination.clone(), Draft::Bytes(bytes)));
                Ok(())
            }
            occupant => self.draft(destination, occupant)?.write_all(&bytes),
        });
        written.map_err(|error| destination.unwritable(&error))
    }

    /// Adds an output that the caller writes, and closes, before the commit.
    pub fn create(&mut self, destination: &Destination) -> Result<File> {
        let file = occupant(destination).and_then(|occupant| self.draft(destination, occupant));
        file.map_err(|error| destination.unwritable(&error))
    }

    fn draft(&mut self, destination: &Destination, occupant: Occupant) -> io::Result<File> {
        let (file, draft) = match occupant {
            Occupant::Stream => {
                let (file, temporary) = self.scratch.file(&std::env::temp_dir())?;
                (file, Draft::Spooled(temporary))
            }
            Occupant::Nothing(path) => {
                let (file, temporary) = self.scratch.file(nearest_folder(path))?;
                (file, Draft::File { temporary, place: path.to_owned(), replaces: false })
            }
            Occupant::File(path, metadata) => {
                let place = path.canonicalize()?;
                let (file, temporary) = self.scratch.file(nearest_folder(&place))?;
                // Some file systems have no permissions to keep.
                let _ = file.set_permissions(metadata.permissions());
                (file, Draft::File { temporary, place, replaces: true })
            }
        };
        self.drafts.push((destination.clone(), draft));
        Ok(file)
    }

    /// Puts every output in its place, unless one of them would replace one of `inputs`. Returns the destinations.
    pub fn commit(self, inputs: &[PathBuf]) -> Result<Vec<Destination>> {
        self.check_places(inputs)?;
        let mut moves = Vec::new();
        let mut moved = Vec::new();
        // Whatever can still fail comes before the first rename.
        for (destination, draft) in &self.drafts {
            let prepared = match draft {
                Draft::Bytes(bytes) => destination.pour(&mut bytes.as_slice()),
                Draft::Spooled(spool) => File::open(spool.path()).and_then(|mut file| destination.pour(&mut file)),
                Draft::File { temporary, place, replaces } => {
                    moves.push((temporary, place.as_path()));
                    moved.push(destination);
                    place.parent().filter(|_| !replaces).map_or(Ok(()), fs::create_dir_all)
                }
            };
            prepared.map_err(|error| destination.unwritable(&error))?;
        }
        self.scratch.rename_all(&moves).map_err(|(index, error)| moved[index].unwritable(&error))?;
        Ok(self.drafts.into_iter().map(|(destination, _)| destination).collect())
    }

    fn check_places(&self, inputs: &[PathBuf]) -> Result<()> {
        let mut places = FxHashSet::default();
        let mut real_inputs: Option<Vec<PathBuf>> = None;
        for (destination, draft) in &self.drafts {
            let Draft::File { place, replaces, .. } = draft else { continue };
            if !places.insert(place) {
                return Err(Diagnostic::error(format!("{destination} would be written twice"))
                    .hint("give each output a name of its own"));
            }
            let resolve = || inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
            if *replaces && real_inputs.get_or_insert_with(resolve).contains(place) {
                return Err(Diagnostic::error(format!("{destination} is an input, so it cannot also be an output"))
                    .hint("choose another name for the output"));
            }
        }
        Ok(())
    }
}

fn occupant(destination: &Destination) -> io::Result<Occupant<'_>> {
    let Destination::Path(path) = destination else { return Ok(Occupant::Stream) };
    // These lead to whatever a descriptor is open on, which may well be a regular file.
    if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name)) {
        return Ok(Occupant::Stream);
    }
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => Ok(Occupant::File(path, metadata)),
        Ok(metadata) if metadata.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(_) => Ok(Occupant::Stream),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Occupant::Nothing(path)),
        Err(error) => Err(error),
    }
}

/// Missing folders are made only at the commit, so a draft waits in the nearest one that exists.
fn nearest_folder(path: &Path) -> &Path {
    path.ancestors().skip(1).find(|folder| folder.is_dir()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stage(paths: &[PathBuf]) -> Outputs {
        let mut outputs = Outputs::new(&Scratch::default());
        for path in paths {
            outputs.write(&Destination::Path(path.clone()), b"new".to_vec()).unwrap();
        }
        outputs
    }

    #[test]
    fn nothing_appears_without_a_commit() {
        let folder = tempfile::tempdir().unwrap();
        drop(stage(&[folder.path().join("a/b/out.svg")]));
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }

    #[test]
    fn a_commit_makes_missing_folders() {
        let folder = tempfile::tempdir().unwrap();
        let paths = [folder.path().join("a/b/out.svg")];
        stage(&paths).commit(&[]).unwrap();
        assert_eq!(fs::read(&paths[0]).unwrap(), b"new");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[test]
    fn an_input_among_the_outputs_stops_them_all() {
        let folder = tempfile::tempdir().unwrap();
        let paths = [folder.path().join("other.svg"), folder.path().join("logo.svg")];
        fs::write(&paths[1], "old").unwrap();
        let error = stage(&paths).commit(&[folder.path().join("./logo.svg")]).unwrap_err();
        assert!(error.message().contains("is an input"));
        assert_eq!(fs::read(&paths[1]).unwrap(), b"old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_outlive_a_replacement() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real.svg"), folder.path().join("link.svg"));
        fs::write(&real, "old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&real, &link).unwrap();
        stage(std::slice::from_ref(&link)).commit(&[]).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}
