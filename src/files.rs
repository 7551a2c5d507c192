//! File access for specs. Every file that a spec names is read through [`Files`].

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Result};
use crate::limits::{Limit, Limits};
use crate::paths::{Access, resolve};

/// A file that the caller holds in memory. Its name is only a key, and allows nothing on disk.
#[derive(Clone, Debug)]
pub struct MemoryFile {
    pub name: String,
    /// The bytes, or why they could not be made.
    pub content: Result<Arc<Vec<u8>>>,
    /// Whether it is rows written as JSON, whatever its name ends with.
    pub is_rows: bool,
}

impl MemoryFile {
    /// The content, if its length is within `limit`.
    pub fn bytes(&self, limit: Limit, limits: &Limits) -> Result<Arc<Vec<u8>>> {
        let bytes = self.content.clone()?;
        limits.check(limit, bytes.len() as f64).map(|()| bytes)
    }
}

/// Reads files in memory and regular files under the allowed folders, and records the paths that were asked for.
#[derive(Debug)]
pub struct Files {
    folder: PathBuf,
    roots: Vec<PathBuf>,
    memory: Vec<MemoryFile>,
    limits: Limits,
    requested: RefCell<Vec<PathBuf>>,
    on_request: PathHook,
}

impl Files {
    /// Paths are relative to `folder`, the spec's own. They must lie under it or under one of `roots`.
    pub fn new(folder: &Path, roots: &[PathBuf], limits: Limits) -> Files {
        let roots = roots.to_vec();
        Files {
            folder: folder.to_owned(),
            roots,
            memory: Vec::new(),
            limits,
            requested: RefCell::default(),
            on_request: PathHook::default(),
        }
    }

    /// Tells `hook` of each path when it is first asked for.
    pub fn on_request(self, hook: PathHook) -> Files {
        Files { on_request: hook, ..self }
    }

    /// Adds files that take the place of any on disk. Of two with the same name, the later one counts.
    pub fn with_memory(self, memory: Vec<MemoryFile>) -> Files {
        Files { memory, ..self }
    }

    /// The file in memory that the spec names, if there is one. `./a.csv` is `a.csv`.
    pub fn in_memory(&self, name: &str) -> Option<&MemoryFile> {
        let parts = |name| Path::new(name).components().filter(|part| *part != Component::CurDir);
        self.memory.iter().rfind(|file| parts(file.name.as_str()).eq(parts(name)))
    }

    /// Every path that was asked for, found or not, so that a watcher can follow them.
    pub fn requested(&self) -> Vec<PathBuf> {
        self.requested.borrow().clone()
    }

    /// Opens a file on disk that the spec names, and returns it with its length, which is within `limit`.
    pub fn open(&self, name: &str, limit: Limit) -> Result<(File, u64)> {
        let path = self.folder.join(name);
        if !self.requested.borrow().contains(&path) {
            self.requested.borrow_mut().push(path.clone());
            self.on_request.call(&path);
        }
        let real = path.canonicalize().map_err(|error| self.unreadable(name, &error))?;
        self.check_access(name, &real)?;
        // Opening a pipe would block, so its kind is checked first.
        let metadata = real.metadata().map_err(|error| self.unreadable(name, &error))?;
        if !metadata.is_file() {
            return Err(Diagnostic::error(format!("\"{name}\" is not a regular file")));
        }
        self.limits.check(limit, metadata.len() as f64)?;
        Ok((File::open(&real).map_err(|error| self.unreadable(name, &error))?, metadata.len()))
    }

    /// The bytes of a file that the spec names.
    pub fn read(&self, name: &str, limit: Limit) -> Result<Vec<u8>> {
        if let Some(file) = self.in_memory(name) {
            return file.bytes(limit, &self.limits).map(Arc::unwrap_or_clone);
        }
        let (file, length) = self.open(name, limit)?;
        read_within(file, length, name, limit, &self.limits)
    }

    fn access(&self, real: &Path) -> Access {
        let mut roots: Vec<PathBuf> = self.roots.iter().filter_map(|root| resolve(root).ok()).collect();
        // A spec that is put in a hidden folder of the project does not unlock that folder.
        let own = resolve(&self.folder).ok().filter(|own| !roots.iter().any(|root| own.starts_with(root)));
        roots.extend(own);
        Access::to(real, &roots)
    }

    fn check_access(&self, name: &str, real: &Path) -> Result<()> {
        let (problem, hint) = match self.access(real) {
            Access::Allowed => return Ok(()),
            Access::Hidden => (
                "is hidden or in a hidden folder, and lacks the extension of data, a theme, a font or an image",
                "give it an extension such as .csv, or name its hidden folder with --root DIR",
            ),
            Access::Git => {
                ("is under .git, which a spec may not read", "copy it out, or name its folder with --root DIR")
            }
            Access::Outside => (
                "is outside the folders that this spec may read",
                "move it under the spec's folder, or name a folder that holds it with --root DIR",
            ),
        };
        Err(Diagnostic::error(format!("\"{name}\" {problem}")).hint(hint))
    }

    fn unreadable(&self, name: &str, error: &std::io::Error) -> Diagnostic {
        if error.kind() != std::io::ErrorKind::NotFound {
            return Diagnostic::error(format!("cannot read \"{name}\": {error}"));
        }
        let path = self.folder.join(name);
        let folder = path.parent().and_then(|folder| folder.join(".").canonicalize().ok());
        let folder = folder.filter(|folder| self.access(folder) == Access::Allowed);
        let siblings = folder.map(|folder| names_in(&folder)).unwrap_or_default();
        let wanted = path.file_name().unwrap_or_default().to_string_lossy();
        Diagnostic::error(format!("there is no file \"{name}\""))
            .suggest(&wanted, self.memory.iter().map(|file| &file.name).chain(&siblings).map(String::as_str))
            .hint(format!("paths are relative to the spec, so this is {}", path.display()))
    }
}

/// The names in a folder, sorted, to suggest in place of one that is not there.
pub fn names_in(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().into_iter().flatten();
    let mut names: Vec<String> = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
    names.sort();
    names
}

/// Reads a stream to its end, and stops at `limit`. `expected` is its length if that is known, or else 0.
pub fn read_within(stream: impl Read, expected: u64, name: &str, limit: Limit, limits: &Limits) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let outcome = match bytes.try_reserve_exact(expected as usize) {
        Ok(()) => stream.take(limits.get(limit).saturating_add(1)).read_to_end(&mut bytes),
        Err(error) => Err(error.into()),
    };
    outcome.map_err(|error| Diagnostic::error(format!("cannot read \"{name}\": {error}")))?;
    limits.check(limit, bytes.len() as f64)?;
    Ok(bytes)
}

/// A callback that is told of paths. The default does nothing.
#[derive(Clone, Default)]
pub struct PathHook(Option<Arc<PathCallback>>);

type PathCallback = dyn Fn(&Path) + Send + Sync;

impl PathHook {
    pub fn new(callback: impl Fn(&Path) + Send + Sync + 'static) -> PathHook {
        PathHook(Some(Arc::new(callback)))
    }

    pub fn call(&self, path: &Path) {
        self.0.iter().for_each(|callback| callback(path));
    }
}

impl std::fmt::Debug for PathHook {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("PathHook")
    }
}
