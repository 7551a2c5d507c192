//! Encodes pixels as PNG, GIF, APNG, video and sixels, and writes files whole or not at all.

mod destination;
mod film;
mod format;
mod outputs;
mod png;
mod scratch;
mod sixel;
mod temp_process;

pub use self::png::{opaque_png, png};
pub use destination::Destination;
pub use film::{FilmEncoder, FilmSettings, PlayCount};
pub use format::OutputFormat;
pub use outputs::Outputs;
pub use scratch::Scratch;
pub use sixel::sixel;

/// Red, green, blue and alpha. The colours are premultiplied unless a name says that they are straight.
type Pixel = [u8; 4];

const TRANSPARENT: Pixel = [0; 4];

fn pixels_of(picture: &tiny_skia::Pixmap) -> &[Pixel] {
    picture.data().as_chunks().0
}

/// The bytes of a picture's pixels, with straight alpha.
pub fn straight_rgba(picture: &tiny_skia::Pixmap) -> Vec<u8> {
    pixels_of(picture).iter().copied().flat_map(unpremultiply).collect()
}

/// The pixel with straight alpha, as files store it.
pub fn unpremultiply(pixel: Pixel) -> Pixel {
    let [red, green, blue, alpha] = pixel;
    if alpha == 0 || alpha == u8::MAX {
        return pixel;
    }
    let divide = |channel: u8| ((u32::from(channel) * 255 + u32::from(alpha) / 2) / u32::from(alpha)).min(255) as u8;
    [divide(red), divide(green), divide(blue), alpha]
}

/// The pixel composited over white.
fn over_white([red, green, blue, alpha]: Pixel) -> Pixel {
    let [red, green, blue] = [red, green, blue].map(|channel| channel.saturating_add(u8::MAX - alpha));
    [red, green, blue, u8::MAX]
}
