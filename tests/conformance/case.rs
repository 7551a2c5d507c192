//! Finds the cases, and runs chartgen on one.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::cargo::cargo_bin_cmd;

use crate::compare::differences;
use crate::picture::Picture;

/// Only a hang takes this long, however busy the machine.
const TIMEOUT: Duration = Duration::from_secs(120);

/// A spec, and the pictures that Victory drew for it.
pub struct Case {
    /// `GROUP/NAME`.
    pub name: String,
    spec: PathBuf,
    pub recordings: Vec<PathBuf>,
}

impl Case {
    pub fn in_group(group: &str) -> Vec<Case> {
        let files = sorted_entries(&root().join(group));
        let case = |spec: &PathBuf| {
            let stem = file_name(spec).strip_suffix(".yaml")?;
            let prefix = format!("{stem}.");
            let is_recording = |name: &str| name.starts_with(&prefix) && name.ends_with(".svg");
            let recordings = files.iter().filter(|file| is_recording(file_name(file))).cloned().collect();
            Some(Case { name: format!("{group}/{stem}"), spec: spec.clone(), recordings })
        };
        files.iter().filter_map(case).collect()
    }

    /// How chartgen's pictures differ from the recordings, or why they could not be compared.
    pub fn check(&self) -> Result<Vec<String>, String> {
        if self.recordings.is_empty() {
            return Err("no recorded picture".to_owned());
        }
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("conformance").join(&self.name);
        self.render(&folder).map_err(|error| error.to_string())?;
        let mut problems = Vec::new();
        for recording in &self.recordings {
            let name = file_name(recording);
            let found = differences(&Picture::read(recording)?, &Picture::read(&folder.join(name))?);
            problems.extend(found.iter().map(|difference| format!("{name}: {difference}")));
        }
        Ok(problems)
    }

    fn render(&self, folder: &Path) -> Result<(), Box<dyn std::error::Error>> {
        if folder.exists() {
            fs::remove_dir_all(folder)?;
        }
        fs::create_dir_all(folder)?;
        let has_snapshots = !self.recordings.contains(&self.spec.with_extension("svg"));
        let output = self.spec.with_extension(if has_snapshots { "{snapshot}.svg" } else { "svg" });
        let mut command = cargo_bin_cmd!("chartgen");
        command.arg("render").arg(&self.spec).arg("-o").arg(folder.join(file_name(&output))).timeout(TIMEOUT).ok()?;
        Ok(())
    }
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance/cases")
}

pub fn sorted_entries(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.retain(|entry| !file_name(entry).starts_with('.'));
    entries.sort();
    entries
}

pub fn file_name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).expect("cases have plain names")
}
