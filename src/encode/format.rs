//! The kinds of file that can be written.

use std::path::Path;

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

    /// The format that a file's extension names, in either case.
    pub fn of_path(path: &Path) -> Option<Format> {
        let extension = path.extension()?;
        Format::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn is_film(self) -> bool {
        !matches!(self, Format::Svg | Format::Png)
    }
}
