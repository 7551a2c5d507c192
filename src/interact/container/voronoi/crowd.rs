//! Very many data of one mark that are equally near the pointer, and the few of them that a move has to look at.

use kurbo::{Point, Size};

/// The least height of a tooltip's row, in pixels, which bounds how many data it can list.
const MIN_ROW_HEIGHT: f64 = 8.0;
/// How far outside the picture, in pixels, a dot may still show.
const MARGIN: f64 = 10.0;

/// The data at one site. They lie on a vertical or a horizontal line.
pub struct Crowd {
    /// Each datum's pixel along the line, and its index, sorted by both.
    sorted: Vec<(f32, u32)>,
    is_vertical: bool,
    /// The first datum, the outermost ones, and the last in each pixel, which is drawn over the others there.
    outline: Vec<usize>,
    /// The most data that a tooltip can list.
    max_listed: usize,
}

impl Crowd {
    /// The fewest data that make a crowd.
    pub const MIN_LEN: usize = 1000;

    /// `data` are indices with their pixels, in ascending order. There must be some.
    pub fn new(data: impl Iterator<Item = (usize, Point)>, is_vertical: bool, picture: Size) -> Crowd {
        let along = |pixel: Point| (if is_vertical { pixel.y } else { pixel.x }) as f32;
        let mut sorted: Vec<(f32, u32)> = data.map(|(index, pixel)| (along(pixel), index as u32)).collect();
        let first = sorted[0];
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let pixel =
            |entry: &(f32, u32)| (f64::from(entry.0) + MARGIN).clamp(0.0, picture.max_side() + 2.0 * MARGIN) as u32;
        let pixels = sorted.chunk_by(|a, b| pixel(a) == pixel(b));
        let on_top = pixels.filter_map(|entries| entries.iter().map(|entry| entry.1).max());
        let outline =
            on_top.chain([first.1, sorted[0].1, sorted[sorted.len() - 1].1]).map(|index| index as usize).collect();
        Crowd { sorted, is_vertical, outline, max_listed: (picture.height / MIN_ROW_HEIGHT) as usize + 2 }
    }

    pub fn len(&self) -> usize {
        self.sorted.len()
    }

    /// All the indices, in ascending order.
    pub fn indexes(&self) -> Vec<usize> {
        ascending(self.sorted.iter().map(|entry| entry.1 as usize))
    }

    /// The data that stand for all in a picture: the outline, and those nearest to the pointer. In ascending order, and
    /// always with the first and the last.
    pub fn sample(&self, pointer: Point) -> Vec<usize> {
        let start_of = |pixel: f32| self.sorted.partition_point(|entry| entry.0 < pixel);
        let after = start_of((if self.is_vertical { pointer.y } else { pointer.x }) as f32);
        let before = after.saturating_sub(self.max_listed);
        // Of data in the same place, a tooltip lists the first.
        let starts = [start_of(self.sorted[before].0), before, after];
        let nearest = starts.into_iter().flat_map(|start| self.sorted[start..].iter().take(self.max_listed));
        ascending(nearest.map(|entry| entry.1 as usize).chain(self.outline.iter().copied()))
    }
}

fn ascending(indexes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut indexes: Vec<usize> = indexes.collect();
    indexes.sort_unstable();
    indexes.dedup();
    indexes
}
