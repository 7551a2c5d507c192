//! One picture that is painted a few rows at a time, and so never has to be held whole.

use std::ops::Range;

use super::drawing::{Body, Drawing};
use super::prepare::Cost;
use crate::render::raster::{Area, Canvas, Layer, Pixel};

pub struct Still {
    drawings: Vec<Drawing>,
    background: Pixel,
    whole: Area,
    /// For each row, whether it may differ from the one above. Most rows of a bar chart do not.
    changes: Vec<bool>,
}

impl Still {
    pub(super) fn new(mut drawings: Vec<Drawing>, background: Pixel, whole: Area) -> Still {
        let mut still = Still { drawings: Vec::new(), background, whole, changes: vec![false; whole.height()] };
        // Painting each of these again for every few rows would take far too long.
        if drawings.iter().any(holds_picture) {
            drawings = vec![flattened(&drawings, std::mem::take(&mut still.background), whole)];
        }
        still.note_changes([0]);
        drawings.iter().for_each(|drawing| still.note_changes_of(drawing));
        Still { drawings, ..still }
    }

    pub fn size(&self) -> [usize; 2] {
        [self.whole.width(), self.whole.height()]
    }

    /// True only if the row is sure to be the same as the one above.
    pub fn repeats(&self, row: usize) -> bool {
        !self.changes[row]
    }

    /// Sets `pixels` to these rows.
    pub fn paint(&self, rows: Range<usize>, pixels: &mut [Pixel]) {
        let area = Area { top: rows.start as i32, bottom: rows.end as i32, ..self.whole };
        paint(&self.drawings, self.background, &mut Canvas::new(pixels.as_flattened_mut(), area));
    }

    fn note_changes_of(&mut self, drawing: &Drawing) {
        let Area { top, bottom, .. } = drawing.area;
        self.note_changes([top, bottom]);
        match &drawing.body {
            Body::Fills { fills, .. } => {
                for fill in fills {
                    self.note_changes(fill.coverage.changing_rows().map(|row| row + fill.shift[1]));
                }
            }
            Body::Group { children, clip, .. } => {
                self.note_changes(clip.iter().flat_map(|clip| clip.changing_rows()));
                children.iter().for_each(|child| self.note_changes_of(child));
            }
            Body::Cloud(_) | Body::Layer(_) | Body::Picture(_) => self.note_changes(top..bottom),
        }
    }

    fn note_changes(&mut self, rows: impl IntoIterator<Item = i32>) {
        for row in rows {
            if let Some(changes) = usize::try_from(row).ok().and_then(|row| self.changes.get_mut(row)) {
                *changes = true;
            }
        }
    }
}

fn holds_picture(drawing: &Drawing) -> bool {
    match &drawing.body {
        Body::Group { children, .. } => children.iter().any(holds_picture),
        body => matches!(body, Body::Picture(_)),
    }
}

fn flattened(drawings: &[Drawing], background: Pixel, whole: Area) -> Drawing {
    let mut layer = Layer::new(whole);
    paint(drawings, background, &mut layer.canvas());
    Drawing { source: drawings[0].source.clone(), area: whole, cost: Cost::default(), body: Body::Layer(layer) }
}

pub(super) fn paint(drawings: &[Drawing], background: Pixel, canvas: &mut Canvas) {
    canvas.clear(background);
    drawings.iter().for_each(|drawing| drawing.draw(canvas));
}
