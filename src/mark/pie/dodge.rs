//! Moves the labels around a pie apart when they would collide.

use kurbo::{Point, Rect};

use crate::coord::clock_direction;
use crate::geometry::spread;

/// How much further from the centre a moved label is, which leaves space for its leader line.
const LEADER_LENGTH: f64 = 10.0;

/// How far above or below the pie a column of labels may reach.
const OVERHANG: f64 = 24.0;

/// A label in its preferred position, before any is moved.
pub struct DesiredLabel {
    pub radians: f64,
    pub bounds: Rect,
    /// The size of its slice. The lightest labels are dropped first when there is no space for all.
    pub weight: f64,
}

/// The position of a moved label, in the column to the left or the right of the pie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DodgedLabel {
    pub at: Point,
    pub is_right: bool,
}

/// Arranges the labels in a column on each side of the pie, between `top` and `bottom`.
///
/// Returns `None` if they do not collide. Otherwise returns each label's position, or `None` for one that was dropped.
pub fn dodge(
    desired: &[Option<DesiredLabel>],
    center: Point,
    radius: f64,
    [top, bottom]: [f64; 2],
) -> Option<Vec<Option<DodgedLabel>>> {
    let present: Vec<(usize, &DesiredLabel)> =
        desired.iter().enumerate().filter_map(|(index, label)| Some((index, label.as_ref()?))).collect();
    // A label can only meet one of the few next to it round the circle, unless those meet too.
    let neighbours = present
        .iter()
        .enumerate()
        .flat_map(|(position, a)| (1..present.len().min(4)).map(move |step| (a, position + step)));
    if !neighbours
        .into_iter()
        .any(|((_, a), other)| a.bounds.inflate(2.0, 0.0).overlaps(present[other % present.len()].1.bounds))
    {
        return None;
    }
    let (mut dodged_labels, label_radius) = (vec![None; desired.len()], radius + LEADER_LENGTH);
    for is_right in [true, false] {
        let mut column: Vec<(usize, &DesiredLabel)> = present
            .iter()
            .copied()
            .filter(|(_, label)| (clock_direction(label.radians).x >= 0.0) == is_right)
            .collect();
        column.sort_by(|a, b| b.1.weight.total_cmp(&a.1.weight));
        let mut space = bottom - top;
        column.retain(|(_, label)| {
            space -= label.bounds.height();
            space >= 0.0
        });
        let desired_y = |label: &DesiredLabel| center.y + clock_direction(label.radians).y * label_radius;
        column.sort_by(|a, b| desired_y(a.1).total_cmp(&desired_y(b.1)));
        // A column may extend past `top` and `bottom`, because the pie then shrinks to make space for it.
        let (highest, lowest) =
            (top.min(center.y - label_radius - OVERHANG), bottom.max(center.y + label_radius + OVERHANG));
        let boxes: Vec<(f64, f64)> =
            column.iter().map(|(_, label)| (desired_y(label), label.bounds.height())).collect();
        let is_full = boxes.iter().map(|(_, height)| height).sum::<f64>() > (bottom - top) / 2.0;
        let heights = if is_full { spread(&boxes, top, bottom) } else { spread(&boxes, highest, lowest) };
        for ((index, label), y) in column.into_iter().zip(heights) {
            let nearest = ((y - center.y).abs() - label.bounds.height() / 2.0).max(0.0);
            let across = (label_radius * label_radius - nearest * nearest)
                .max(0.0)
                .sqrt()
                .max(clock_direction(label.radians).x.abs() * label_radius)
                .max(LEADER_LENGTH);
            dodged_labels[index] =
                Some(DodgedLabel { at: Point::new(center.x + if is_right { across } else { -across }, y), is_right });
        }
    }
    Some(dodged_labels)
}
