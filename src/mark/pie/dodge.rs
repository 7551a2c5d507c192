//! Moving the labels round a pie apart when they would collide.

use kurbo::{Point, Rect, Size};

use crate::coord::clock_direction;

/// How much further out than usual a moved label stands, which leaves room for its leader line.
const LEADER: f64 = 10.0;

/// How far above or below the pie a column of labels may reach.
const OVERHANG: f64 = 24.0;

/// A label as it would stand.
pub struct Wish {
    pub radians: f64,
    pub bounds: Rect,
    /// The labels of the smallest slices are dropped first when there is no room for all.
    pub weight: f64,
}

/// Where a label stands beside the pie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub at: Point,
    pub is_right: bool,
}

/// `None` if the labels do not collide. Otherwise each label's spot in a column on its side of the pie, between `top`
/// and `bottom`, or `None` for a label that had to go.
pub fn dodge(
    wishes: &[Option<Wish>],
    center: Point,
    radius: f64,
    [top, bottom]: [f64; 2],
) -> Option<Vec<Option<Spot>>> {
    let present: Vec<(usize, &Wish)> =
        wishes.iter().enumerate().filter_map(|(index, wish)| Some((index, wish.as_ref()?))).collect();
    // A label can only meet one of the few next to it round the circle, unless those meet too.
    let neighbours =
        present.iter().enumerate().flat_map(|(place, a)| (1..present.len().min(4)).map(move |step| (a, place + step)));
    if !neighbours
        .into_iter()
        .any(|((_, a), other)| a.bounds.inflate(2.0, 0.0).overlaps(present[other % present.len()].1.bounds))
    {
        return None;
    }
    let (mut spots, reach) = (vec![None; wishes.len()], radius + LEADER);
    for is_right in [true, false] {
        let mut column: Vec<(usize, &Wish)> =
            present.iter().copied().filter(|(_, wish)| (clock_direction(wish.radians).x >= 0.0) == is_right).collect();
        column.sort_by(|a, b| b.1.weight.total_cmp(&a.1.weight));
        let mut room = bottom - top;
        column.retain(|(_, wish)| {
            room -= wish.bounds.height();
            room >= 0.0
        });
        let wished = |wish: &Wish| center.y + clock_direction(wish.radians).y * reach;
        column.sort_by(|a, b| wished(a.1).total_cmp(&wished(b.1)));
        // A column may rise past the room, for the pie then shrinks to take it in.
        let (highest, lowest) = (top.min(center.y - reach - OVERHANG), bottom.max(center.y + reach + OVERHANG));
        let boxes: Vec<(f64, Size)> = column.iter().map(|(_, wish)| (wished(wish), wish.bounds.size())).collect();
        let is_full = boxes.iter().map(|(_, size)| size.height).sum::<f64>() > (bottom - top) / 2.0;
        let heights = if is_full { spread(boxes, top, bottom) } else { spread(boxes, highest, lowest) };
        for ((index, wish), y) in column.into_iter().zip(heights) {
            let nearest = ((y - center.y).abs() - wish.bounds.height() / 2.0).max(0.0);
            let across = (reach * reach - nearest * nearest)
                .max(0.0)
                .sqrt()
                .max(clock_direction(wish.radians).x.abs() * reach)
                .max(LEADER);
            spots[index] =
                Some(Spot { at: Point::new(center.x + if is_right { across } else { -across }, y), is_right });
        }
    }
    Some(spots)
}

/// The middles nearest to those wished for, in their order, at which boxes of these sizes are clear of each other and
/// lie between `top` and `bottom`. Boxes that meet move as one block, centred on their wishes.
fn spread(wished: Vec<(f64, Size)>, top: f64, bottom: f64) -> Vec<f64> {
    struct Block {
        count: f64,
        height: f64,
        /// The sum of the tops that its boxes wish for the block.
        wished_tops: f64,
    }
    let start = |block: &Block| (block.wished_tops / block.count).min(bottom - block.height).max(top);
    let mut blocks: Vec<Block> = Vec::new();
    for (middle, size) in &wished {
        let mut block = Block { count: 1.0, height: size.height, wished_tops: middle - size.height / 2.0 };
        while let Some(above) = blocks.pop_if(|above| start(above) + above.height > start(&block)) {
            let wished_tops = above.wished_tops + block.wished_tops - block.count * above.height;
            block = Block { count: above.count + block.count, height: above.height + block.height, wished_tops };
        }
        blocks.push(block);
    }
    let mut heights = wished.iter().map(|(_, size)| size.height);
    let mut middles = Vec::with_capacity(wished.len());
    for block in &blocks {
        let mut free = start(block);
        for height in heights.by_ref().take(block.count as usize) {
            middles.push(free + height / 2.0);
            free += height;
        }
    }
    middles
}
