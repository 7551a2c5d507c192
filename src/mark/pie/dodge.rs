//! Moves the labels around a pie apart when they would collide.

use kurbo::{Point, Rect};

use crate::coord::clock_direction;
use crate::diagnostic::Result;
use crate::geometry::spread;

/// How much further from the centre a moved label is, which leaves space for its leader line.
const LEADER_LENGTH: f64 = 10.0;

/// A label can only meet one of this many before it round the circle, unless those meet too.
const NEIGHBOURS: usize = 3;

/// How far above or below the pie a column of labels may reach.
const OVERHANG: f64 = 24.0;

/// A label in its preferred position, before any is moved.
pub struct DesiredLabel {
    pub radians: f64,
    /// The size of its slice. The lightest labels are dropped first when there is no space for all.
    pub weight: f64,
}

/// The position of a moved label, in the column to the left or the right of the pie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DodgedLabel {
    pub at: Point,
    pub is_right: bool,
}

/// Measures the label of a slice in its preferred position; `None` if it shows nothing.
pub type Measure<'a> = &'a mut dyn FnMut(usize) -> Result<Option<Rect>>;

/// Whether any of `count` labels collide. Those after the first collision are not measured.
pub fn collide(count: usize, measure: Measure) -> Result<bool> {
    let mut boxes: Vec<Rect> = Vec::new();
    let meet = |a: &Rect, b: &Rect| a.inflate(2.0, 0.0).overlaps(*b);
    for index in 0..count {
        let Some(bounds) = measure(index)? else { continue };
        if boxes.iter().rev().take(NEIGHBOURS).any(|earlier| meet(earlier, &bounds)) {
            return Ok(true);
        }
        boxes.push(bounds);
    }
    // The last labels are the neighbours of the first.
    let last = || boxes.iter().rev().take(NEIGHBOURS).enumerate();
    let first = |back: usize| boxes[..boxes.len() - 1 - back].iter().take(NEIGHBOURS - back);
    Ok(last().any(|(back, late)| first(back).any(|early| meet(late, early))))
}

/// Arranges the labels in a column on each side of the pie, between `top` and `bottom`.
///
/// Returns each label's position, or `None` for one that was dropped. Those that are dropped are not measured.
pub fn dodge(
    desired: &[DesiredLabel],
    measure: Measure,
    center: Point,
    radius: f64,
    [top, bottom]: [f64; 2],
) -> Result<Vec<Option<DodgedLabel>>> {
    let (mut dodged_labels, label_radius) = (vec![None; desired.len()], radius + LEADER_LENGTH);
    for is_right in [true, false] {
        let on_side =
            desired.iter().enumerate().filter(|(_, label)| (clock_direction(label.radians).x >= 0.0) == is_right);
        let mut on_side: Vec<(usize, &DesiredLabel)> = on_side.collect();
        on_side.sort_by(|a, b| b.1.weight.total_cmp(&a.1.weight));
        let (mut column, mut space) = (Vec::new(), bottom - top);
        for (index, label) in on_side {
            let Some(bounds) = measure(index)? else { continue };
            space -= bounds.height();
            if space < 0.0 {
                break;
            }
            column.push((index, label, bounds.height()));
        }
        let desired_y = |label: &DesiredLabel| center.y + clock_direction(label.radians).y * label_radius;
        column.sort_by(|a, b| desired_y(a.1).total_cmp(&desired_y(b.1)));
        // A column may extend past `top` and `bottom`, because the pie then shrinks to make space for it.
        let (highest, lowest) =
            (top.min(center.y - label_radius - OVERHANG), bottom.max(center.y + label_radius + OVERHANG));
        let boxes: Vec<(f64, f64)> = column.iter().map(|(_, label, height)| (desired_y(label), *height)).collect();
        let is_full = boxes.iter().map(|(_, height)| height).sum::<f64>() > (bottom - top) / 2.0;
        let heights = if is_full { spread(&boxes, top, bottom) } else { spread(&boxes, highest, lowest) };
        for ((index, label, height), y) in column.into_iter().zip(heights) {
            let nearest = ((y - center.y).abs() - height / 2.0).max(0.0);
            let across = (label_radius * label_radius - nearest * nearest)
                .max(0.0)
                .sqrt()
                .max(clock_direction(label.radians).x.abs() * label_radius)
                .max(LEADER_LENGTH);
            dodged_labels[index] =
                Some(DodgedLabel { at: Point::new(center.x + if is_right { across } else { -across }, y), is_right });
        }
    }
    Ok(dodged_labels)
}
