//! Moving the labels round a pie apart when they would collide.

use kurbo::{Point, Rect, Size};

use super::pie::direction;

/// How much further out than usual a moved label stands, which leaves room for its leader line.
const LEADER: f64 = 10.0;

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
            present.iter().copied().filter(|(_, wish)| (direction(wish.radians).x >= 0.0) == is_right).collect();
        column.sort_by(|a, b| b.1.weight.total_cmp(&a.1.weight));
        let mut room = bottom - top;
        column.retain(|(_, wish)| {
            room -= wish.bounds.height();
            room >= 0.0
        });
        let wished = |wish: &Wish| center.y + direction(wish.radians).y * reach;
        column.sort_by(|a, b| wished(a.1).total_cmp(&wished(b.1)));
        let heights = spread(column.iter().map(|(_, wish)| (wished(wish), wish.bounds.size())).collect(), top, bottom);
        for ((index, wish), y) in column.into_iter().zip(heights) {
            let nearest = ((y - center.y).abs() - wish.bounds.height() / 2.0).max(0.0);
            let across = (reach * reach - nearest * nearest)
                .max(0.0)
                .sqrt()
                .max(direction(wish.radians).x.abs() * reach)
                .max(LEADER);
            spots[index] =
                Some(Spot { at: Point::new(center.x + if is_right { across } else { -across }, y), is_right });
        }
    }
    Some(spots)
}

/// The middles nearest to those wished for, in their order, at which boxes of these sizes are clear of each other.
fn spread(wished: Vec<(f64, Size)>, top: f64, bottom: f64) -> Vec<f64> {
    let mut middles: Vec<f64> = Vec::with_capacity(wished.len());
    let mut free = top;
    for (middle, size) in &wished {
        middles.push(middle.max(free + size.height / 2.0));
        free = middles[middles.len() - 1] + size.height / 2.0;
    }
    free = bottom;
    for (middle, (_, size)) in middles.iter_mut().zip(&wished).rev() {
        *middle = middle.min(free - size.height / 2.0);
        free = *middle - size.height / 2.0;
    }
    middles
}
