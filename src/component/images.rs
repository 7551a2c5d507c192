//! Local images, embedded as data URLs.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Result};
use crate::files::Files;
use crate::limits::Limit;

/// The images that have been read, so that an animation reads each once.
#[derive(Default)]
pub struct Images(FxHashMap<String, String>);

impl Images {
    /// The data URL for a checked `href`, which is either a file name or already a data URL.
    pub fn embed(&mut self, files: &Files, address: &str) -> Result<String> {
        if address.starts_with("data:") {
            return Ok(address.to_owned());
        }
        if let Some(url) = self.0.get(address) {
            return Ok(url.clone());
        }
        let bytes = files.read(address, Limit::SpecBytes)?;
        let media_type = media_type(&bytes)
            .ok_or_else(|| Diagnostic::error(format!("{address:?} is not a PNG, JPEG, GIF, WebP or SVG image")))?;
        let url = format!("data:{media_type};base64,{}", STANDARD.encode(bytes));
        self.0.insert(address.to_owned(), url.clone());
        Ok(url)
    }
}

/// An image's media type, from its content alone, so that a spec cannot copy any other file into its picture.
fn media_type(bytes: &[u8]) -> Option<&'static str> {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xff, 0xd8, 0xff, ..] => Some("image/jpeg"),
        [b'G', b'I', b'F', b'8', ..] => Some("image/gif"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("image/webp"),
        _ => (text.starts_with(b"<") && memchr::memmem::find(text, b"<svg").is_some()).then_some("image/svg+xml"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;

    #[test]
    fn only_local_images_are_embedded_and_each_is_read_once() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("dot.svg"), "<svg/>").unwrap();
        std::fs::write(folder.path().join("notes.png"), "not a picture").unwrap();
        let (files, mut images) = (Files::new(folder.path(), &[], Limits::default()), Images::default());
        assert_eq!(images.embed(&files, "dot.svg").unwrap(), "data:image/svg+xml;base64,PHN2Zy8+");
        std::fs::remove_file(folder.path().join("dot.svg")).unwrap();
        assert!(images.embed(&files, "dot.svg").is_ok());
        assert!(images.embed(&files, "notes.png").is_err());
    }
}
