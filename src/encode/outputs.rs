//! Writes the outputs of one run so that they appear together and whole, or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::destination::Destination;
use super::scratch::{Scratch, TempPath};
use crate::diagnostic::{Diagnostic, Result};
use crate::paths::resolve;

/// A set of outputs that are held back until [`Outputs::commit`]. Dropping it removes their temporary files.
#[derive(Debug)]
pub struct Outputs {
    scratch: Scratch,
    pending: Vec<(Destination, Pending)>,
}

/// An output that waits for the commit.
#[derive(Debug)]
enum Pending {
    /// Will be renamed to `target`, whose links are resolved.
    File { temporary: TempPath, target: PathBuf, replaces: bool },
    /// Will be copied to a stream or a device.
    Spooled(TempPath),
    /// Will be written to a stream or a device.
    Bytes(Vec<u8>),
}

impl Outputs {
    pub fn new(scratch: &Scratch) -> Outputs {
        Outputs { scratch: scratch.clone(), pending: Vec::new() }
    }

    /// Adds an output whose bytes are all known.
    pub fn write(&mut self, destination: &Destination, bytes: Vec<u8>) -> Result<()> {
        let written = destination.file().and_then(|path| match path {
            None => {
                self.pending.push((destination.clone(), Pending::Bytes(bytes)));
                Ok(())
            }
            path => self.start_file(destination, path)?.write_all(&bytes),
        });
        written.map_err(|error| destination.write_error(&error))
    }

    /// Adds an output that the caller writes, and closes, before the commit.
    pub fn create(&mut self, destination: &Destination) -> Result<File> {
        let file = destination.file().and_then(|path| self.start_file(destination, path));
        file.map_err(|error| destination.write_error(&error))
    }

    fn start_file(&mut self, destination: &Destination, path: Option<&Path>) -> io::Result<File> {
        let (file, output) = match path {
            None => {
                let (file, temporary) =
                    self.scratch.file(&std::env::temp_dir()).map_err(Destination::temporary_error)?;
                (file, Pending::Spooled(temporary))
            }
            Some(path) => {
                let target = resolve(path)?;
                let (file, temporary) = self.scratch.file(nearest_folder(&target))?;
                // Some file systems have no permissions to keep.
                let replaces = target.metadata().map(|old| _ = file.set_permissions(old.permissions())).is_ok();
                (file, Pending::File { temporary, target, replaces })
            }
        };
        self.pending.push((destination.clone(), output));
        Ok(file)
    }

    /// Puts every output in its place, unless one of them would replace one of `inputs`. Returns the destinations.
    pub fn commit(self, inputs: &[PathBuf]) -> Result<Vec<Destination>> {
        self.check_targets(inputs)?;
        let mut moves = Vec::new();
        let mut moved = Vec::new();
        // Whatever can still fail comes before the first rename.
        for (destination, output) in &self.pending {
            let prepared = match output {
                Pending::Bytes(bytes) => destination.write_stream(&mut bytes.as_slice()),
                Pending::Spooled(spool) => {
                    File::open(spool.path()).and_then(|mut file| destination.write_stream(&mut file))
                }
                Pending::File { temporary, target, .. } => {
                    moves.push((temporary, target.as_path()));
                    moved.push(destination);
                    let missing = target.parent().filter(|folder| temporary.path().parent() != Some(folder));
                    missing.map_or(Ok(()), fs::create_dir_all)
                }
            };
            prepared.map_err(|error| destination.write_error(&error))?;
        }
        self.scratch.rename_all(&moves).map_err(|(index, error)| moved[index].write_error(&error))?;
        Ok(self.pending.into_iter().map(|(destination, _)| destination).collect())
    }

    fn check_targets(&self, inputs: &[PathBuf]) -> Result<()> {
        let mut targets = FxHashSet::default();
        let mut real_inputs: Option<Vec<PathBuf>> = None;
        for (destination, output) in &self.pending {
            let Pending::File { target, replaces, .. } = output else { continue };
            if !targets.insert(target) {
                return Err(Diagnostic::error(format!("{destination} would be written twice"))
                    .hint("give each output a name of its own"));
            }
            let resolve = || inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
            if *replaces && real_inputs.get_or_insert_with(resolve).contains(target) {
                return Err(Diagnostic::error(format!("{destination} is an input, so it cannot also be an output"))
                    .hint("choose another name for the output"));
            }
        }
        Ok(())
    }
}

/// The nearest existing folder above `path`. Temporary files go there, as missing folders are made only at the commit.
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
