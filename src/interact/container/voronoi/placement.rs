//! Where the container's tooltip goes.

use kurbo::{Point, Rect};

use super::Shown;
use super::markers::{GLYPH_RADIUS, includes};
use super::pick::Pick;
use crate::interact::container::region::{blend, clamped, directions};
use crate::layout::{Dim, Frame};
use crate::value::{Map, Value, map};

/// Pixels between a tooltip and the points that it stands beside.
const GAP: f64 = GLYPH_RADIUS + 8.0;
/// The share of the way to its neighbour that a bar may cover, and the most pixels that this is taken for.
const BAR_REACH: f64 = 0.4;
const WIDEST_REACH: f64 = 40.0;

/// A tooltip's props that bear on its place.
pub struct Placement {
    /// Those that `labelComponent` may override.
    pub usual: Map,
    /// Those that it may not.
    pub imposed: Map,
}

impl Placement {
    /// Victory's: at the first point, or between it and the pointer if there are several along a dimension.
    pub fn plain(shown: &Shown, stated: &Map) -> Placement {
        let (frame, follows) = (&shown.plot.frame, shown.props.flag("mouseFollowTooltips"));
        let is_shared = shown.aim.along.is_some() && shown.active.len() > 1;
        let first = if shown.props.flag("nearestPerSeries") { shown.nearest } else { &shown.active[0] };
        let at = anchor(shown, first.pixel(frame), is_shared);
        let center = if follows { Some(shown.aim.at) } else { is_shared.then_some(at) };
        let center = center.map(|center| map! { "x" => center.x, "y" => center.y }).unwrap_or_default();
        let sides = if frame.horizontal { ["right", "left"] } else { ["top", "bottom"] };
        let usual = map! {
            "orientation" => (!follows).then(|| sides[usize::from(first.mark.place(first.index)[1] < 0.0)]),
            "pointerLength" => is_shared.then_some(0.0),
            "constrainToVisibleArea" => (is_shared || follows).then_some(true),
        };
        Placement { usual, imposed: map! { "x" => at.x, "y" => at.y, "center" => stated.map("center").over(&center) } }
    }

    /// Off the end of a lone point, or beside several, on the side that has more room.
    pub fn fitted(shown: &Shown, stated: &Map) -> Placement {
        let frame = &shown.plot.frame;
        let in_view = |pick: &Pick| match pick.mark.fixed_places {
            Some(_) => pick.pixel(frame),
            None => clamped(pick.pixel(frame), frame.plot_area()),
        };
        let nearest = in_view(shown.nearest);
        let spread =
            shown.active.iter().fold(Rect::from_points(nearest, nearest), |all, pick| all.union_pt(in_view(pick)));
        let is_shared = shown.active.len() > 1 && (shown.aim.along.is_some() || spread.size().max_side() > 0.0);
        let mut at = anchor(shown, nearest, is_shared);
        let mut usual = map! { "horizontal" => frame.horizontal, "polar" => frame.is_polar() };
        if shown.props.flag("glyphs") {
            usual.set("pointerLength", GAP);
        }
        if is_shared && !stated.has("orientation") {
            let is_beside = frame.is_polar() || directions(shown.aim.along, frame)[0];
            let follows = snapped(shown, is_shared).map(|is_snapped| !is_snapped);
            let clearance = GAP + shown.active.iter().map(|pick| half_width(pick, frame)).fold(0.0, f64::max);
            let (around, middle) = (spread.inset(clearance), frame.size.to_rect().center());
            let around = if follows[usize::from(!is_beside)] { Rect::from_points(at, at).inset(GAP) } else { around };
            let side;
            (side, at) = match is_beside {
                true if around.center().x <= middle.x => ("right", Point::new(around.x1, at.y)),
                true => ("left", Point::new(around.x0, at.y)),
                false if around.center().y <= middle.y => ("bottom", Point::new(at.x, around.y1)),
                false => ("top", Point::new(at.x, around.y0)),
            };
            usual = usual.with("orientation", side).with("pointerLength", 0.0).with("pointerWidth", 0.0);
        }
        Placement { usual, imposed: map! { "x" => at.x, "y" => at.y } }
    }
}

/// Whether the tooltip sits at the datum and not the pointer: across the picture, and down it.
fn snapped(shown: &Shown, is_shared: bool) -> [bool; 2] {
    let frame = &shown.plot.frame;
    match shown.props.get("snap") {
        Value::Undefined | Value::Null => directions(shown.aim.along.filter(|_| is_shared && !frame.is_polar()), frame),
        snap => (if frame.horizontal { [Dim::Y, Dim::X] } else { Dim::BOTH }).map(|axis| includes(snap, axis)),
    }
}

fn anchor(shown: &Shown, datum: Point, is_shared: bool) -> Point {
    blend(snapped(shown, is_shared), datum, shown.aim.at)
}

/// About how many pixels a datum's bar reaches to either side.
fn half_width(pick: &Pick, frame: &Frame) -> f64 {
    let Pick { mark, index } = pick;
    if !mark.has_bars || frame.is_polar() {
        return 0.0;
    }
    let props = &mark.component.props;
    let stated = props.number("barWidth").or(props.get("style").get("data").get("width").as_number());
    let neighbour = mark.series.x.get(index + 1).or(mark.series.x.get(index.wrapping_sub(1)));
    let step = neighbour.map(|x| (frame.x.scale.apply(*x) - frame.x.scale.apply(mark.series.x[*index])).abs());
    stated.map_or_else(|| step.map_or(WIDEST_REACH, |step| (step * BAR_REACH).min(WIDEST_REACH)), |width| width / 2.0)
}
