//! Wraps a picture in the escape sequences that have a terminal show it.

use std::env;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use tiny_skia::Pixmap;

use super::window::Window;
use crate::cli::args::Show;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::sixel;

/// The most base64 that kitty takes in one sequence.
const KITTY_CHUNK: usize = 4096;
/// The height of a cell in pixels, if the terminal does not tell.
const USUAL_CELL_HEIGHT: usize = 16;

/// What to print for a still: a PNG file wrapped for `protocol`, or text as it is.
pub fn escape_sequences(still: Vec<u8>, protocol: Show) -> Result<Vec<u8>> {
    if matches!(protocol, Show::Text | Show::Auto) {
        return Ok(still);
    }
    let picture =
        Pixmap::decode_png(&still).map_err(|error| Diagnostic::error(format!("cannot show this: {error}")))?;
    let (window, data) = (Window::of_output(), STANDARD.encode(&still));
    let cell = window.as_ref().and_then(|window| window.cell);
    let sequences = match protocol {
        Show::Kitty => {
            // kitty would crop a picture that is wider than its window.
            let is_too_wide =
                |columns: &usize| cell.is_some_and(|[width, _]| picture.width() as usize > columns * width);
            kitty(&data, window.as_ref().map(|window| window.columns).filter(is_too_wide))
        }
        Show::Iterm => vec![format!("\x1b]1337;File=inline=1;size={}:{data}\x07", still.len())],
        Show::Sixel | Show::Text | Show::Auto => vec![sixel(&picture)],
    };
    // Only a terminal has a window, and a file or a pipe is not read by tmux.
    let Some(window) = window.filter(|_| env::var_os("TMUX").is_some_and(|socket| !socket.is_empty())) else {
        return Ok((sequences.concat() + "\n").into_bytes());
    };
    // tmux does not know of the picture, so its rows are made first, and the cursor is put below them afterwards.
    let rows = (picture.height() as usize).div_ceil(cell.map_or(USUAL_CELL_HEIGHT, |[_, height]| height));
    let rows = rows.min(window.rows - 1).max(1);
    let passed: String =
        sequences.iter().map(|sequence| format!("\x1bPtmux;{}\x1b\\", sequence.replace('\x1b', "\x1b\x1b"))).collect();
    Ok(format!("{down}\x1b[{rows}A{passed}{down}", down = "\n".repeat(rows)).into_bytes())
}

/// kitty's sequences for a PNG file in base64. `columns` scales it to that width.
fn kitty(data: &str, columns: Option<usize>) -> Vec<String> {
    let first = format!("a=T,f=100,q=2,{}", columns.map(|columns| format!("c={columns},")).unwrap_or_default());
    let chunk = |start: usize| {
        let (keys, end) = (if start == 0 { &*first } else { "" }, data.len().min(start + KITTY_CHUNK));
        format!("\x1b_G{keys}m={};{}\x1b\\", u8::from(end < data.len()), &data[start..end])
    };
    (0..data.len()).step_by(KITTY_CHUNK).map(chunk).collect()
}
