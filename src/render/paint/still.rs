//! Paints a single picture a few rows at a time, so that it never has to be in memory whole.

use std::ops::Range;

use super::display_item::{DisplayItem, ItemBody, ResourceUse};
use crate::render::raster::{Canvas, Layer, Pixel, PixelRect};

/// A prepared picture, whose rows can be painted in any order.
pub struct Still {
    items: Vec<DisplayItem>,
    background: Pixel,
    whole: PixelRect,
    /// For each row, the columns in which it may differ from the one above. In a bar chart they are few, or none.
    changes: Vec<Range<usize>>,
    /// How many items there are, at any depth.
    item_count: usize,
}

impl Still {
    pub(super) fn new(mut items: Vec<DisplayItem>, background: Pixel, whole: PixelRect) -> Still {
        let mut still =
            Still { items: Vec::new(), background, whole, changes: vec![0..0; whole.height()], item_count: 0 };
        // resvg would paint each uncached fragment again for every few rows, so the picture is painted once.
        if items.iter().any(has_uncached_fragment) {
            items = vec![flattened(&items, std::mem::take(&mut still.background), whole)];
        }
        still.mark_changed([0], whole);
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

    /// The columns outside which a row is sure to be the same as the one above.
    pub fn changing_columns(&self, row: usize) -> Range<usize> {
        self.changes[row].clone()
    }

    /// Paints this part of the picture into `pixels`.
    pub fn paint(&self, rows: Range<usize>, columns: Range<usize>, pixels: &mut [Pixel]) {
        let [left, top, right, bottom] = [columns.start, rows.start, columns.end, rows.end].map(|edge| edge as i32);
        let area = PixelRect { left, top, right, bottom };
        paint(&self.items, self.background, &mut Canvas::new(pixels.as_flattened_mut(), area));
    }

    fn mark_changed_by(&mut self, item: &DisplayItem) {
        let area @ PixelRect { top, bottom, .. } = item.area;
        self.mark_changed([top, bottom], area);
        self.item_count += 1;
        match &item.body {
            ItemBody::Fills { fills, .. } => {
                for fill in fills {
                    self.mark_changed(fill.coverage.changing_rows().map(|row| row + fill.shift[1]), area);
                }
            }
            ItemBody::Group { children, clip, .. } => {
                self.mark_changed(clip.iter().flat_map(|clip| clip.changing_rows()), area);
                children.iter().for_each(|child| self.mark_changed_by(child));
            }
            ItemBody::Cloud(_) | ItemBody::Layer(_) | ItemBody::Fragment(_) => self.mark_changed(top..bottom, area),
        }
    }

    /// Marks the columns of `area` in each of these rows.
    fn mark_changed(&mut self, rows: impl IntoIterator<Item = i32>, area: PixelRect) {
        let area = area.intersect(self.whole);
        if area.is_empty() {
            return;
        }
        let [left, right] = [area.left, area.right].map(|edge| edge as usize);
        for row in rows {
            if let Some(changes) = usize::try_from(row).ok().and_then(|row| self.changes.get_mut(row)) {
                *changes = if changes.end == 0 { left..right } else { changes.start.min(left)..changes.end.max(right) };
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
