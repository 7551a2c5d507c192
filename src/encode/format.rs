//! The kinds of file that can be written.

use std::ffi::OsStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
    Gif,
    Apng,
    Mp4,
    Webm,
}

impl Format {
    pub const ALL: [Format; 6] = [Format::Svg, Format::Png, Format::Gif, Format::Apng, Format::Mp4, Format::Webm];

    pub fn extension(self) -> &'static str {
        match self {
            Format::Svg => "svg",
            Format::Png => "png",
            Format::Gif => "gif",
            Format::Apng => "apng",
            Format::Mp4 => "mp4",
            Format::Webm => "webm",
        }
    }

    /// The format with this extension, in either case.
    pub fn named(extension: &OsStr) -> Option<Format> {
        Format::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn is_film(self) -> bool {
        !matches!(self, Format::Svg | Format::Png)
    }
}
