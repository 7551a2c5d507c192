//! The kinds of file that can be written.

use std::ffi::OsStr;
use std::path::Path;

/// A file format that chartgen writes. Match it exhaustively, so that the compiler lists every place where a new format
/// needs a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputFormat {
    Svg,
    AnimatedSvg,
    Png,
    Pdf,
    Gif,
    Apng,
    Mp4,
    Webm,
}

impl OutputFormat {
    /// The format when neither an extension nor a flag names one.
    pub const DEFAULT: OutputFormat = OutputFormat::Svg;
    pub const ALL: [OutputFormat; 8] = [
        OutputFormat::Svg,
        OutputFormat::AnimatedSvg,
        OutputFormat::Png,
        OutputFormat::Pdf,
        OutputFormat::Gif,
        OutputFormat::Apng,
        OutputFormat::Mp4,
        OutputFormat::Webm,
    ];

    pub fn extension(self) -> &'static str {
        match self {
            OutputFormat::Svg => "svg",
            OutputFormat::AnimatedSvg => "anim.svg",
            OutputFormat::Png => "png",
            OutputFormat::Pdf => "pdf",
            OutputFormat::Gif => "gif",
            OutputFormat::Apng => "apng",
            OutputFormat::Mp4 => "mp4",
            OutputFormat::Webm => "webm",
        }
    }

    /// The format with this extension, in upper or lower case.
    pub fn named(extension: &OsStr) -> Option<OutputFormat> {
        OutputFormat::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    /// The format that a file's name ends with. An extension may have two parts.
    pub fn of_file(path: &Path) -> Option<OutputFormat> {
        let (last, before) = (path.extension()?, Path::new(path.file_stem()?).extension());
        let both = before.and_then(|before| OutputFormat::named(&[before, last].join(OsStr::new("."))));
        both.or_else(|| OutputFormat::named(last))
    }

    pub fn is_film(self) -> bool {
        match self {
            OutputFormat::Svg | OutputFormat::Png | OutputFormat::Pdf => false,
            OutputFormat::AnimatedSvg
            | OutputFormat::Gif
            | OutputFormat::Apng
            | OutputFormat::Mp4
            | OutputFormat::Webm => true,
        }
    }

    /// Whether the bytes are not text, and so must not be written to a terminal.
    pub fn is_binary(self) -> bool {
        match self {
            OutputFormat::Svg | OutputFormat::AnimatedSvg => false,
            OutputFormat::Png
            | OutputFormat::Pdf
            | OutputFormat::Gif
            | OutputFormat::Apng
            | OutputFormat::Mp4
            | OutputFormat::Webm => true,
        }
    }
}
