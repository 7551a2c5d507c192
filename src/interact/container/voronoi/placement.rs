//! Where the container's tooltip goes.

use kurbo::{Point, Rect};

use super::hover::Hover;
use super::markers::{GLYPH_RADIUS, includes};
use super::pick::Pick;
use crate::coord::{Dim, Frame};
use crate::interact::container::region::{clamped, directions, select_coords};
use crate::value::{Map, Value, map};

/// Pixels between a tooltip and the points that it stands beside.
const GAP: f64 = GLYPH_RADIUS + 8.0;
/// An estimate of half a bar's width, as a share of the distance to its neighbour.
const BAR_HALF_WIDTH_SHARE: f64 = 0.4;
/// The upper limit of that estimate, in pixels.
const MAX_BAR_HALF_WIDTH: f64 = 40.0;

/// The props that position the container's tooltip.
pub struct VoronoiPlacement {
    /// Those that `labelComponent` may override.
    pub defaults: Map,
    /// Those that it may not.
    pub overrides: Map,
}

impl VoronoiPlacement {
    /// Victory's placement: at the first point, or between it and the pointer if there are several along a dimension.
    pub fn plain(hover: &Hover, user_props: &Map) -> VoronoiPlacement {
        let (frame, follows) = (&hover.plot.frame, hover.props.flag("mouseFollowTooltips"));
        let is_shared = hover.query.along.is_some() && hover.active.len() > 1;
        let first = if hover.props.flag("nearestPerSeries") { hover.nearest } else { &hover.active[0] };
        let at = anchor(hover, first.pixel(frame), is_shared);
        let center = if follows { Some(hover.query.at) } else { is_shared.then_some(at) };
        let center = center.map(|center| map! { "x" => center.x, "y" => center.y }).unwrap_or_default();
        let sides = if frame.horizontal { ["right", "left"] } else { ["top", "bottom"] };
        let defaults = map! {
            "orientation" => (!follows).then(|| sides[usize::from(first.mark.data_position(first.index)[1] < 0.0)]),
            "pointerLength" => is_shared.then_some(0.0),
            "constrainToVisibleArea" => (is_shared || follows).then_some(true),
        };
        VoronoiPlacement {
            defaults,
            overrides: map! { "x" => at.x, "y" => at.y, "center" => user_props.map("center").over(&center) },
        }
    }

    /// The placement under `fit`: beyond the end of a single point, or beside several on the side that has more room.
    pub fn fitted(hover: &Hover, user_props: &Map) -> VoronoiPlacement {
        let frame = &hover.plot.frame;
        let in_view = |pick: &Pick| match pick.mark.fixed_pixels {
            Some(_) => pick.pixel(frame),
            None => clamped(pick.pixel(frame), frame.plot_area()),
        };
        let nearest = in_view(hover.nearest);
        let spread =
            hover.active.iter().fold(Rect::from_points(nearest, nearest), |all, pick| all.union_pt(in_view(pick)));
        let is_shared = hover.active.len() > 1 && (hover.query.along.is_some() || spread.size().max_side() > 0.0);
        let mut at = anchor(hover, nearest, is_shared);
        let mut defaults = map! { "horizontal" => frame.horizontal, "polar" => frame.is_polar() };
        if hover.props.flag("glyphs") {
            defaults.set("pointerLength", GAP);
        }
        if is_shared && !user_props.has("orientation") {
            let is_beside = frame.is_polar() || directions(hover.query.along, frame)[0];
            let follows = snapped(hover, is_shared).map(|is_snapped| !is_snapped);
            let clearance = GAP + hover.active.iter().map(|pick| half_width(pick, frame)).fold(0.0, f64::max);
            let (around, middle) = (spread.inset(clearance), frame.size.to_rect().center());
            let around = if follows[usize::from(!is_beside)] { Rect::from_points(at, at).inset(GAP) } else { around };
            let side;
            (side, at) = match is_beside {
                true if around.center().x <= middle.x => ("right", Point::new(around.x1, at.y)),
                true => ("left", Point::new(around.x0, at.y)),
                false if around.center().y <= middle.y => ("bottom", Point::new(at.x, around.y1)),
                false => ("top", Point::new(at.x, around.y0)),
            };
            defaults = defaults.with("orientation", side).with("pointerLength", 0.0).with("pointerWidth", 0.0);
        }
        VoronoiPlacement { defaults, overrides: map! { "x" => at.x, "y" => at.y } }
    }
}

/// Whether the tooltip snaps to the datum instead of following the pointer: horizontally, and vertically.
fn snapped(hover: &Hover, is_shared: bool) -> [bool; 2] {
    let frame = &hover.plot.frame;
    match hover.props.get("snap") {
        Value::Undefined | Value::Null => {
            directions(hover.query.along.filter(|_| is_shared && !frame.is_polar()), frame)
        }
        snap => (if frame.horizontal { [Dim::Y, Dim::X] } else { Dim::BOTH }).map(|axis| includes(snap, axis)),
    }
}

fn anchor(hover: &Hover, datum: Point, is_shared: bool) -> Point {
    select_coords(snapped(hover, is_shared), datum, hover.query.at)
}

/// About how many pixels a datum's bar reaches to either side.
fn half_width(pick: &Pick, frame: &Frame) -> f64 {
    let Pick { mark, index } = pick;
    if !mark.has_bars || frame.is_polar() {
        return 0.0;
    }
    let props = &mark.component.props;
    let user_width = props.number("barWidth").or(props.get("style").get("data").get("width").as_number());
    let neighbour = mark.series.x.get(index + 1).or(mark.series.x.get(index.wrapping_sub(1)));
    let step = neighbour.map(|x| (frame.x.scale.apply(*x) - frame.x.scale.apply(mark.series.x[*index])).abs());
    user_width.map_or_else(
        || step.map_or(MAX_BAR_HALF_WIDTH, |step| (step * BAR_HALF_WIDTH_SHARE).min(MAX_BAR_HALF_WIDTH)),
        |width| width / 2.0,
    )
}
