//! The size and the colours of the terminal.

use std::env;

use crate::chart::TextGrid;
use crate::cli::console::{Console, Stream};
use crate::render::ColorDepth;

/// The least and the most columns of text, and the same for rows.
const COLUMNS: [usize; 2] = [20, 1000];
const ROWS: [usize; 2] = [8, 500];
/// The rows that are left for the command and the next prompt.
const SPARE_ROWS: usize = 2;
/// A wide chart gets a row for this many columns, if the terminal has them.
const COLUMNS_PER_ROW: usize = 4;

/// The terminal that standard output goes to.
pub struct Window {
    pub columns: usize,
    pub rows: usize,
    /// The width and the height of a cell in pixels, if the terminal tells.
    pub cell: Option<[usize; 2]>,
}

impl Window {
    #[cfg(unix)]
    pub fn of_output() -> Option<Window> {
        let size = rustix::termios::tcgetwinsize(std::io::stdout()).ok()?;
        let [columns, rows, width, height] =
            [size.ws_col, size.ws_row, size.ws_xpixel, size.ws_ypixel].map(usize::from);
        let cell = [width.checked_div(columns)?, height.checked_div(rows)?];
        Some(Window { columns, rows, cell: Some(cell).filter(|cell| !cell.contains(&0)) })
    }

    #[cfg(not(unix))]
    pub fn of_output() -> Option<Window> {
        None
    }
}

/// The grid for text. `given` is the columns and the rows that flags ask for. Text for a file takes no account of the
/// terminal.
pub fn text_grid(given: [Option<f64>; 2], is_for_file: bool, console: Console) -> TextGrid {
    let ([columns, rows], default) = (given.map(|count| count.map(|count| count as usize)), TextGrid::default());
    let window = Window::of_output().filter(|_| !is_for_file);
    let exported = || env::var("COLUMNS").ok()?.parse().ok().filter(|count| *count > 0 && !is_for_file);
    let columns = columns.or(window.as_ref().map(|window| window.columns)).or_else(exported).unwrap_or(default.columns);
    let suited = (columns / COLUMNS_PER_ROW).max(default.rows);
    let suited = window.map_or(suited, |window| suited.min(window.rows.saturating_sub(SPARE_ROWS)));
    let colors = match env::var("COLORTERM").as_deref() {
        _ if is_for_file || !console.is_colored(Stream::Output) => ColorDepth::None,
        Ok("truecolor" | "24bit") => ColorDepth::True,
        _ => ColorDepth::Indexed,
    };
    TextGrid {
        columns: columns.clamp(COLUMNS[0], COLUMNS[1]),
        rows: rows.unwrap_or(suited).clamp(ROWS[0], ROWS[1]),
        has_fixed_rows: rows.is_some(),
        colors,
    }
}
