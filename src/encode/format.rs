//! The kinds of file that can be written.

use std::ffi::OsStr;
use std::path::Path;

/// A file format that chartgen writes. It holds either a still, which is one moment, or a film of the whole script.
// Match it exhaustively, so that the compiler lists every place where a new format needs a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A still, as vectors.
    Svg,
    /// A film, as one SVG document.
    AnimatedSvg,
    /// A still, as pixels.
    Png,
    /// A still, as one page of vectors.
    Pdf,
    /// A film, with up to 255 new colours in a frame.
    Gif,
    /// A film, with exact colours.
    Apng,
    /// A film, as H.264 video. It needs `ffmpeg` on the PATH.
    Mp4,
    /// A film, as VP9 video. It needs `ffmpeg` on the PATH.
    Webm,
    /// A still, as plain text of 80 columns, for a terminal or a log.
    Text,
}

impl OutputFormat {
    /// The format when neither an extension nor a flag names one.
    pub(crate) const DEFAULT: OutputFormat = OutputFormat::Svg;
    pub(crate) const ALL: [OutputFormat; 9] = [
        OutputFormat::Svg,
        OutputFormat::AnimatedSvg,
        OutputFormat::Png,
        OutputFormat::Pdf,
        OutputFormat::Gif,
        OutputFormat::Apng,
        OutputFormat::Mp4,
        OutputFormat::Webm,
        OutputFormat::Text,
    ];

    /// What a file's name ends with, after a dot: `png` or `anim.svg`.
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
            OutputFormat::Text => "txt",
        }
    }

    /// What `--format` calls it.
    pub(crate) fn name(self) -> &'static str {
        if self == OutputFormat::Text { "text" } else { self.extension() }
    }

    /// The format with this extension, in upper or lower case.
    pub(crate) fn named(extension: &OsStr) -> Option<OutputFormat> {
        OutputFormat::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    /// The format that a file's name ends with. An extension may have two parts.
    ///
    /// ```
    /// use chartgen::OutputFormat;
    ///
    /// let format = OutputFormat::of_file("out/race.anim.svg").unwrap();
    /// assert_eq!(format, OutputFormat::AnimatedSvg);
    /// assert!(format.is_film() && format.extension() == "anim.svg");
    /// assert_eq!(OutputFormat::of_file("sales.csv"), None);
    /// ```
    pub fn of_file(path: impl AsRef<Path>) -> Option<OutputFormat> {
        let path = path.as_ref();
        let (last, before) = (path.extension()?, Path::new(path.file_stem()?).extension());
        let both = before.and_then(|before| OutputFormat::named(&[before, last].join(OsStr::new("."))));
        both.or_else(|| OutputFormat::named(last))
    }

    /// Whether it holds a film, and not a still.
    pub fn is_film(self) -> bool {
        match self {
            OutputFormat::Svg | OutputFormat::Png | OutputFormat::Pdf | OutputFormat::Text => false,
            OutputFormat::AnimatedSvg
            | OutputFormat::Gif
            | OutputFormat::Apng
            | OutputFormat::Mp4
            | OutputFormat::Webm => true,
        }
    }

    /// Whether the bytes are not text, and so must not be written to a terminal.
    pub(crate) fn is_binary(self) -> bool {
        match self {
            OutputFormat::Svg | OutputFormat::AnimatedSvg | OutputFormat::Text => false,
            OutputFormat::Png
            | OutputFormat::Pdf
            | OutputFormat::Gif
            | OutputFormat::Apng
            | OutputFormat::Mp4
            | OutputFormat::Webm => true,
        }
    }
}
