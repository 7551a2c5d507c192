//! Parses the name of an output: its format, its destination and any placeholder.

use std::path::{Path, PathBuf};

use super::console::Stream;
use crate::chart::StillId;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, OutputFormat};
use crate::paths::confine;

const SNAPSHOT: &str = "{snapshot}";
const FRAME: &str = "{frame}";
const FRAME_DIGITS: usize = 4;

/// One output of `chartgen render`: a file, a series of files or a stream.
#[derive(Clone, Debug, PartialEq)]
pub struct OutputTarget {
    pub format: OutputFormat,
    pub destination: Destination,
    pub placeholder: Option<Placeholder>,
    /// The folder of `--out-dir`, if the name was derived from it.
    out_dir: Option<PathBuf>,
}

/// The part of an output's name that makes it a series of files: `{snapshot}`, `{frame}` or `%04d`.
#[derive(Clone, Debug, PartialEq)]
pub enum Placeholder {
    Snapshots,
    Frames { pattern: String, digits: usize },
}

impl OutputTarget {
    /// `flag` is the format that `--format` gave.
    pub fn parse(path: &Path, flag: Option<OutputFormat>) -> Result<OutputTarget> {
        let destination =
            if path == Path::new("-") { Destination::StandardOutput } else { Destination::Path(path.to_owned()) };
        let (format, placeholder) = (format_of(path, flag)?, path.to_str().map(placeholder_in).transpose()?.flatten());
        // A series is of stills, whatever its name ends with.
        let format =
            if format == OutputFormat::AnimatedSvg && placeholder.is_some() { OutputFormat::Svg } else { format };
        if (format.is_film() || format == OutputFormat::Text) && placeholder.is_some() {
            return Err(Diagnostic::error(format!(
                "{destination} names a series of stills, which must be pdf, svg or png"
            )));
        }
        if destination == Destination::StandardOutput && format.is_binary() && Stream::Output.is_terminal() {
            return Err(Diagnostic::error(format!(
                "{} is binary, and standard output is a terminal",
                format.extension()
            ))
            .hint(format!("name a file, as in -o chart.{}", format.extension())));
        }
        Ok(OutputTarget { format, destination, placeholder, out_dir: None })
    }

    /// A single file in `folder`. Placeholders in its name are not expanded.
    pub fn in_folder(folder: &Path, name: &Path, format: OutputFormat) -> OutputTarget {
        let destination = Destination::Path(folder.join(name).with_added_extension(format.extension()));
        OutputTarget { format, destination, placeholder: None, out_dir: Some(folder.to_owned()) }
    }

    /// The still that `--show` prints.
    pub fn shown(format: OutputFormat) -> OutputTarget {
        OutputTarget { format, destination: Destination::StandardOutput, placeholder: None, out_dir: None }
    }

    pub fn is_one_still(&self) -> bool {
        self.placeholder.is_none() && !self.format.is_film()
    }

    /// Where its film or one of its stills goes. The part of the path that the user did not write is confined.
    pub fn destination_of(&self, id: StillId) -> Result<Destination> {
        let filled = |pattern, text| Destination::Path(self.destination.to_string().replace(pattern, text).into());
        let destination = match (&self.placeholder, id) {
            (Some(Placeholder::Snapshots), StillId::Snapshot(name)) => filled(SNAPSHOT, name),
            (Some(Placeholder::Frames { pattern, digits }), StillId::Frame(number)) => {
                filled(pattern, &format!("{number:0digits$}"))
            }
            _ => self.destination.clone(),
        };
        if let (Destination::Path(written), Destination::Path(path)) = (&self.destination, &destination) {
            let shared = || written.ancestors().find(|folder| path.starts_with(folder));
            confine(self.out_dir.as_deref().or_else(shared).unwrap_or(Path::new("")), path)?;
        }
        Ok(destination)
    }
}

fn format_of(path: &Path, flag: Option<OutputFormat>) -> Result<OutputFormat> {
    let name = path.display();
    if path.as_os_str().is_empty() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(
            Diagnostic::error(format!("\"{name}\" is not a file's name")).hint("to write into a folder, use --out-dir")
        );
    }
    let is_svg = |format| matches!(format, OutputFormat::Svg | OutputFormat::AnimatedSvg);
    match (path.extension().map(|_| OutputFormat::of_file(path)), flag) {
        (Some(Some(named)), Some(flag)) if is_svg(named) && is_svg(flag) => Ok(flag),
        (Some(Some(named)), Some(flag)) if named != flag => {
            Err(Diagnostic::error(format!("{name} and --format {} disagree", flag.name())).hint("leave out --format"))
        }
        (Some(Some(format)), _) | (_, Some(format)) => Ok(format),
        (None, None) if path == Path::new("-") || Destination::Path(path.to_owned()).is_stream() => {
            Ok(OutputFormat::DEFAULT)
        }
        (_, None) => Err(Diagnostic::error(format!("cannot tell a format from the name {name}"))
            .hint(format!("end it with one of {}", OutputFormat::ALL.map(OutputFormat::extension).join(", ")))),
    }
}

fn placeholder_in(name: &str) -> Result<Option<Placeholder>> {
    let frames = match name.contains(FRAME) {
        true => Some(Placeholder::Frames { pattern: FRAME.to_owned(), digits: FRAME_DIGITS }),
        false => name.match_indices('%').find_map(|(start, _)| printf_number(&name[start..])),
    };
    match (name.contains(SNAPSHOT), frames) {
        (true, Some(_)) => {
            Err(Diagnostic::error(format!("{name} asks for both snapshots and frames"))
                .hint("give each an -o of its own"))
        }
        (true, None) => Ok(Some(Placeholder::Snapshots)),
        (false, frames) => Ok(frames),
    }
}

/// The `%d` or `%04d` that the text starts with.
fn printf_number(text: &str) -> Option<Placeholder> {
    let digits = match text.as_bytes() {
        [b'%', b'd', ..] => return Some(Placeholder::Frames { pattern: "%d".to_owned(), digits: 0 }),
        [b'%', b'0', digit @ b'1'..=b'9', b'd', ..] => usize::from(digit - b'0'),
        _ => return None,
    };
    Some(Placeholder::Frames { pattern: format!("%0{digits}d"), digits })
}
