//! Writes a scene's text over the cells, and keeps each label clear of the others.

use kurbo::{Affine, Point, Rect};

use super::ansi::{self, Glyph, Pen};
use crate::diagnostic::{Diagnostic, Warnings};
use crate::scene::{Paint, Text, TextAnchor, TextLine};
use crate::text::cells::{self, FONT_SIZE};

/// How far the middle of a line is above its baseline: half the height of a capital.
const MIDDLE: f64 = 0.355 * FONT_SIZE;
/// Keeps a rounding error from moving what lies on the edge of a cell.
const EPSILON: f64 = 1e-3;
/// The columns and rows by which a label may move, in order of preference.
const SHIFTS: [[isize; 2]; 7] = [[0, 0], [1, 0], [-1, 0], [2, 0], [-2, 0], [0, -1], [0, 1]];
const MIN_BOLD_WEIGHT: u16 = 600;

/// One line of text, and the cell at which it starts.
pub struct Label {
    graphemes: Vec<(String, usize)>,
    pen: Pen,
    column: isize,
    row: isize,
    /// A tick's label would name another value in another row.
    keeps_row: bool,
}

/// The anchor of a line, at the middle of its letters' height.
pub fn middle(line: &TextLine) -> Point {
    line.at + line.runs.first().map(|run| run.offset).unwrap_or_default() - (0.0, MIDDLE)
}

impl Label {
    /// The lines of a text that show, in consecutive rows. `transform` leads to cells.
    pub fn of(text: &Text, transform: Affine, keeps_row: bool) -> Vec<Label> {
        let mut last: Option<(f64, isize)> = None;
        let label = |line: &TextLine| {
            let at = transform * text.transform * middle(line);
            let below = last.filter(|(y, _)| (0.5..1.5).contains(&(at.y - y))).map(|(_, row)| row.saturating_add(1));
            let row = below.unwrap_or((at.y + EPSILON).floor() as isize);
            last = Some((at.y, row));
            let run = line.runs.iter().find(|run| run.style.shows() && !run.text.trim().is_empty())?;
            let parts = line.runs.iter().zip(line.displayed_text()).enumerate();
            let spaced = parts.map(|(index, (run, text))| match index > 0 && run.offset.x > 0.0 {
                true => format!(" {}", text.trim_start()),
                false => text,
            });
            let graphemes = cells::graphemes(&spaced.collect::<String>());
            let width = graphemes.iter().map(|(_, width)| *width).sum::<usize>() as f64;
            let column = match (line.anchor, line.right_to_left) {
                (TextAnchor::Middle, _) => (at.x - width / 2.0 + EPSILON).round(),
                (TextAnchor::Start, false) | (TextAnchor::End, true) => (at.x - EPSILON).ceil(),
                (TextAnchor::End, false) | (TextAnchor::Start, true) => (at.x + EPSILON).floor() - width,
            };
            let color = match run.style.fill {
                Paint::Color(color) if !ansi::is_gray(color) => ansi::on_any_ground(color),
                _ => None,
            };
            let pen = Pen { color, bold: run.font.weight >= MIN_BOLD_WEIGHT, ..Pen::default() };
            at.is_finite().then_some(Label { graphemes, pen, column: column as isize, row, keeps_row })
        };
        text.lines.iter().filter_map(label).collect()
    }

    fn width(&self) -> usize {
        self.graphemes.iter().map(|(_, width)| width).sum()
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_origin_size((self.column as f64, self.row as f64), (self.width() as f64, 1.0))
    }

    fn write(&self, row: &mut [Glyph]) {
        let texts = self.graphemes.iter().flat_map(|(text, width)| (0..*width).map(move |cell| (text, cell == 0)));
        for (glyph, (text, is_first)) in row.iter_mut().zip(texts) {
            glyph.text = if is_first { text.clone() } else { String::new() };
            let color = glyph.fill.map(|fill| fill.legible_text()).or(self.pen.color);
            glyph.pen = Pen { color, background: glyph.fill, ..self.pen };
        }
    }
}

/// Writes each label at the nearest place where it touches no other, and warns of those that have none.
pub fn place(rows: &mut [Vec<Glyph>], mut labels: Vec<Label>, warnings: &Warnings) {
    let columns = rows.first().map_or(0, Vec::len);
    let (mut placed, mut left_out): (Vec<Vec<(usize, &Label)>>, _) = (vec![Vec::new(); rows.len()], Vec::new());
    labels.sort_by_key(|label| !label.keeps_row);
    for label in &labels {
        let width = label.width();
        let free = |&[right, down]: &[isize; 2]| {
            let column = label.column.saturating_add(right).clamp(0, columns.checked_sub(width)? as isize) as usize;
            let row = label.row.saturating_add(down).clamp(0, rows.len() as isize - 1) as usize;
            let is_clear = |(start, other): &(usize, &Label)| column > start + other.width() || *start > column + width;
            // The same words in the same place are printed over themselves.
            let is_same = |(start, other): &(usize, &Label)| *start == column && other.graphemes == label.graphemes;
            placed[row].iter().all(|other| is_clear(other) || is_same(other)).then_some((column, row))
        };
        // A value would hide the end of its bar.
        let is_bar_end = |(column, row): (usize, usize)| {
            let glyph: &Glyph = &rows[row][column + width / 2];
            glyph.pen.background.is_none() && ["▁", "▂", "▃", "▄"].contains(&&*glyph.text)
        };
        let raised = Some([0, -1]).filter(|_| width > 0 && free(&[0, 0]).is_some_and(is_bar_end));
        match raised.iter().chain(&SHIFTS).filter(|[_, down]| *down == 0 || !label.keeps_row).find_map(free) {
            Some((column, row)) => {
                label.write(&mut rows[row][column..]);
                placed[row].push((column, label));
            }
            None => left_out.push(label),
        }
    }
    if let [first, others @ ..] = &left_out[..] {
        let text: String = first.graphemes.iter().map(|(text, _)| text.as_str()).collect();
        let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
        let warning = Diagnostic::warning(format!("the text has no room for the label \"{text}\"{more}"));
        warnings.push(warning.hint("give it more columns with --width, or write a picture with -o chart.png"));
    }
}
