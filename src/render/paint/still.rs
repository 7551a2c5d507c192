//! Paints a single picture a few rows at a time, so that it never has to be in memory whole.

use std::ops::Range;

use super::display_item::{DisplayItem, ItemBody, ResourceUse};
use crate::render::raster::{Canvas, Layer, Pixel, PixelRect};

/// A prepared picture, whose rows can be painted in any order.
pub struct Still {
    items: Vec<DisplayItem>,
    background: Pixel,
    whole: PixelRect,
    /// For each row, whether it may differ from the one above. Most rows of a bar chart do not.
    changes: Vec<bool>,
    /// How many items there are, at any depth.
    item_count: usize,
}

impl Still {
    pub(super) fn new(mut items: Vec<DisplayItem>, background: Pixel, whole: PixelRect) -> Still {
        let mut still =
            Still { items: Vec::new(), background, whole, changes: vec![false; whole.height()], item_count: 0 };
        // resvg would paint each uncached fragment again for every few rows, so the picture is painted once.
        if items.iter().any(has_uncached_fragment) {
            items = vec![flattened(&items, std::mem::take(&mut still.background), whole)];
        }
        still.mark_changed([0]);
        items.iter().for_each(|item| still.mark_changed_by(item));
        Still { items, ..still }
    }

    pub fn size(&self) -> [usize; 2] {
        [self.whole.width(), self.whole.height()]
    }

    /// How many shapes, texts and groups each call of [`Still::paint`] has to go through.
    pub fn item_count(&self) -> usize {
        self.item_count
    }

    /// True only if the row is sure to be the same as the one above.
    pub fn repeats(&self, row: usize) -> bool {
        !self.changes[row]
    }

    /// Paints these rows into `pixels`.
    pub fn paint(&self, rows: Range<usize>, pixels: &mut [Pixel]) {
        let area = PixelRect { top: rows.start as i32, bottom: rows.end as i32, ..self.whole };
        paint(&self.items, self.background, &mut Canvas::new(pixels.as_flattened_mut(), area));
    }

    fn mark_changed_by(&mut self, item: &DisplayItem) {
        let PixelRect { top, bottom, .. } = item.area;
        self.mark_changed([top, bottom]);
        self.item_count += 1;
        match &item.body {
            ItemBody::Fills { fills, .. } => {
                for fill in fills {
                    self.mark_changed(fill.coverage.changing_rows().map(|row| row + fill.shift[1]));
                }
            }
            ItemBody::Group { children, clip, .. } => {
                self.mark_changed(clip.iter().flat_map(|clip| clip.changing_rows()));
                children.iter().for_each(|child| self.mark_changed_by(child));
            }
            ItemBody::Cloud(_) | ItemBody::Layer(_) | ItemBody::Fragment(_) => self.mark_changed(top..bottom),
        }
    }

    fn mark_changed(&mut self, rows: impl IntoIterator<Item = i32>) {
        for row in rows {
            if let Some(changes) = usize::try_from(row).ok().and_then(|row| self.changes.get_mut(row)) {
                *changes = true;
            }
        }
    }
}

fn has_uncached_fragment(item: &DisplayItem) -> bool {
    match &item.body {
        ItemBody::Group { children, .. } => children.iter().any(has_uncached_fragment),
        body => matches!(body, ItemBody::Fragment(_)),
    }
}

fn flattened(items: &[DisplayItem], background: Pixel, whole: PixelRect) -> DisplayItem {
    let mut layer = Layer::new(whole);
    paint(items, background, &mut layer.canvas());
    DisplayItem {
        source: items[0].source.clone(),
        area: whole,
        usage: ResourceUse::default(),
        body: ItemBody::Layer(layer),
    }
}

pub(super) fn paint(items: &[DisplayItem], background: Pixel, canvas: &mut Canvas) {
    canvas.clear(background);
    items.iter().for_each(|item| item.draw(canvas));
}
