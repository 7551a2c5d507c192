//! The tooltip of a plot's `tooltip` prop, which suits itself to the marks.
//!
//! `mode` chooses how the pointer finds data, `content` says what the tooltip reads, with `values` for its numbers and
//! dates, `card` draws the box, and `highlight` marks the data in the plot.

mod card;
mod content;
mod highlight;
mod mode;
mod values;

use kurbo::Rect;

use self::card::{Card, CardPlacement};
pub use self::content::check_fields;
pub use self::mode::{TooltipMode, anchor};
use super::hover::Hover;
use super::markers::GLYPH_RADIUS;
use crate::component::{Overlay, Pass};
use crate::coord::Side;
use crate::diagnostic::Result;
use crate::interact::container::region::clamped;
use crate::scene::{Node, Owner};

/// Draws the highlights. `own` is the container's own tooltip, which replaces the card if there is one.
pub fn overlay(pass: &mut Pass, hover: &Hover, mode: TooltipMode, own: Vec<Node>) -> Result<Overlay> {
    let (mut overlay, outlined) = highlight::draw(pass, hover, mode)?;
    if hover.props.has("labels") || hover.props.has("labelComponent") {
        overlay.above.extend(on_top(pass, hover, own));
        return Ok(overlay);
    }
    let card = Card::new(pass.env, hover.plot, !hover.query.is_own);
    let rows = content::rows(pass.env, hover, mode, card.max_rows())?;
    let nodes = card.draw(pass, rows, &placement(hover, mode, outlined))?;
    overlay.above.extend(on_top(pass, hover, nodes));
    Ok(overlay)
}

/// Moves a tooltip to the portal, above any labels that are there. It still belongs to its plot, so that `expect` finds
/// it in its panel.
pub fn on_top(pass: &mut Pass, hover: &Hover, nodes: Vec<Node>) -> Vec<Node> {
    let owner = Owner { component: hover.plot.component.id, target: "parent", index: 0, listener: 0 };
    pass.scoped(|scope| scope.owner = Some(owner), |pass| pass.portal(nodes))
}

/// Beside the crosshair, on the side with more room; or beyond the end of a bar, over a point, or outside a slice.
fn placement(hover: &Hover, mode: TooltipMode, outlined: Option<Rect>) -> CardPlacement {
    let (frame, nearest) = (&hover.plot.frame, hover.nearest);
    let area = if nearest.mark.fixed_pixels.is_some() { frame.size.to_rect() } else { frame.plot_area() };
    let at = clamped(anchor(nearest, frame), area);
    let point = Rect::from_points(at, at).inset(GLYPH_RADIUS);
    let extents = hover.active.iter().map(|pick| pick.bar(frame).unwrap_or(pick.dot(frame)).intersect(area));
    let whole =
        outlined.into_iter().chain(extents.filter(|_| mode == TooltipMode::AlongX)).fold(point, |a, b| a.union(b));

    let outward =
        at - frame.origin.or(outlined.and(mode::slice_of(nearest).map(|(center, _)| center))).unwrap_or(area.center());
    let across = if outward.x > 0.0 { Side::Right } else { Side::Left };
    let down = if outward.y > 0.0 { Side::Bottom } else { Side::Top };
    let is_round = frame.is_polar() || nearest.mark.fixed_pixels.is_some();
    // A box or a candle has whiskers beyond its ends.
    let is_beside = mode == TooltipMode::AlongX || (mode == TooltipMode::Bar && !nearest.mark.has_bars);
    let first = match mode {
        _ if is_round => {
            if outward.x.abs() > outward.y.abs() {
                across
            } else {
                down
            }
        }
        _ if is_beside && frame.horizontal => down.opposite(),
        _ if is_beside => across.opposite(),
        _ => {
            let end = if frame.horizontal && mode == TooltipMode::Bar { Side::Right } else { Side::Top };
            if nearest.mark.has_bars && nearest.mark.series.y[nearest.index] < 0.0 { end.opposite() } else { end }
        }
    };
    let outer = if first.is_vertical() { down } else { across };
    let second = if is_round { outer } else { outer.opposite() };
    let sides = match is_beside && !is_round {
        true => [first, first.opposite(), second, second.opposite()],
        false => [first, second, second.opposite(), first.opposite()],
    };
    let is_at_end = mode == TooltipMode::Bar || nearest.mark.fixed_pixels.is_some();
    let level_with = if is_at_end { at } else { whole.center() };
    let (has_neighbours, has_pointer) = (hover.plot.component.is_panel(), mode != TooltipMode::AlongX);
    CardPlacement { clear_of: [whole, point], level_with, sides, area, has_neighbours, has_pointer }
}
