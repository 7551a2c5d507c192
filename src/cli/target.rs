//! What an output's name asks for.

use std::path::{Path, PathBuf};

use super::console::Stream;
use crate::chart::Label;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, Format};

const SNAPSHOT: &str = "{snapshot}";
const FRAME: &str = "{frame}";
const FRAME_DIGITS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    pub format: Format,
    pub destination: Destination,
    pub series: Option<Series>,
}

/// The placeholder in a name that stands for many files.
#[derive(Clone, Debug, PartialEq)]
pub enum Series {
    Snapshots,
    Frames { placeholder: String, digits: usize },
}

impl Target {
    /// `flag` is the format that `--format` gave.
    pub fn parse(path: &Path, flag: Option<Format>) -> Result<Target> {
        let destination =
            if path == Path::new("-") { Destination::StandardOutput } else { Destination::Path(path.to_owned()) };
        let (format, series) = (format_of(path, flag)?, path.to_str().map(series_of).transpose()?.flatten());
        if format.is_film() && series.is_some() {
            return Err(Diagnostic::error(format!("{destination} names a series of stills, which must be svg or png")));
        }
        if destination == Destination::StandardOutput && format != Format::Svg && Stream::Output.is_terminal() {
            return Err(Diagnostic::error(format!(
                "{} is binary, and standard output is a terminal",
                format.extension()
            ))
            .hint(format!("name a file, as in -o chart.{}", format.extension())));
        }
        Ok(Target { format, destination, series })
    }

    /// One file, whatever its name holds.
    pub fn file(path: PathBuf, format: Format) -> Target {
        Target { format, destination: Destination::Path(path), series: None }
    }

    pub fn is_one_still(&self) -> bool {
        self.series.is_none() && !self.format.is_film()
    }

    /// Where one of its pictures goes.
    pub fn destination_of(&self, label: Label) -> Destination {
        let filled =
            |placeholder, text| Destination::Path(self.destination.to_string().replace(placeholder, text).into());
        match (&self.series, label) {
            (Some(Series::Snapshots), Label::Snapshot(name)) => filled(SNAPSHOT, name),
            (Some(Series::Frames { placeholder, digits }), Label::Frame(number)) => {
                filled(placeholder, &format!("{number:0digits$}"))
            }
            _ => self.destination.clone(),
        }
    }
}

fn format_of(path: &Path, flag: Option<Format>) -> Result<Format> {
    let name = path.display();
    if path.as_os_str().is_empty() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(
            Diagnostic::error(format!("\"{name}\" is not a file's name")).hint("to write into a folder, use --out-dir")
        );
    }
    match (path.extension().map(Format::named), flag) {
        (Some(Some(named)), Some(flag)) if named != flag => {
            Err(Diagnostic::error(format!("{name} and --format {} disagree", flag.extension()))
                .hint("leave out --format"))
        }
        (Some(Some(format)), _) | (_, Some(format)) => Ok(format),
        (None, None) if path == Path::new("-") || Destination::Path(path.to_owned()).is_stream() => Ok(Format::Svg),
        (_, None) => Err(Diagnostic::error(format!("cannot tell a format from the name {name}"))
            .hint(format!("end it with one of {}", Format::ALL.map(Format::extension).join(", ")))),
    }
}

fn series_of(name: &str) -> Result<Option<Series>> {
    let frames = match name.contains(FRAME) {
        true => Some(Series::Frames { placeholder: FRAME.to_owned(), digits: FRAME_DIGITS }),
        false => name.match_indices('%').find_map(|(start, _)| printf_number(&name[start..])),
    };
    match (name.contains(SNAPSHOT), frames) {
        (true, Some(_)) => {
            Err(Diagnostic::error(format!("{name} asks for both snapshots and frames"))
                .hint("give each an -o of its own"))
        }
        (true, None) => Ok(Some(Series::Snapshots)),
        (false, frames) => Ok(frames),
    }
}

/// The `%d` or `%04d` that the text starts with.
fn printf_number(text: &str) -> Option<Series> {
    let digits = match text.as_bytes() {
        [b'%', b'd', ..] => return Some(Series::Frames { placeholder: "%d".to_owned(), digits: 0 }),
        [b'%', b'0', digit @ b'1'..=b'9', b'd', ..] => usize::from(digit - b'0'),
        _ => return None,
    };
    Some(Series::Frames { placeholder: format!("%0{digits}d"), digits })
}
