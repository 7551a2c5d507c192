//! The zoom container: a window on the data that the wheel narrows and a drag moves.

use kurbo::Point;

use super::interface::{Container, ContainerInput, Context, Gesture, is_on};
use super::region;
use super::region::{Domain, PartialDomain, extents, works_along};
use super::sync::SyncMessage;
use crate::component::{Environment, Quirks, View};
use crate::coord::{Dim, Frame};
use crate::diagnostic::Result;
use crate::scale::{Scale, ScaleKind};
use crate::value::Map;

const DEFAULT_DOWNSAMPLE: usize = 150;
/// The `deltaY` that would double the window.
const DOUBLING_WHEEL_DELTA: f64 = 300.0;
/// The most that one wheel event changes the window by, as a share of its width.
const MAX_ZOOM_STEP: f64 = 0.5;
/// The narrowest window, as a share of the whole domain.
const MIN_WINDOW_SHARE: f64 = 1e-3;

type Extent = [f64; 2];

/// The state of a zoom container.
#[derive(Default)]
pub struct Zoom {
    /// The `zoomDomain` that was last seen. A change to it discards `pointer_domain`.
    spec_domain: PartialDomain,
    /// The domain that the wheel, a drag or a linked plot has set.
    pointer_domain: Option<PartialDomain>,
    /// Whether it has zoomed in. Victory shows the whole domain until the wheel has first zoomed in, or a drag has
    /// moved a narrower one.
    is_active: bool,
    /// The pointer's last position in the drag under way.
    drag_position: Option<Point>,
    /// How often `pointer_domain` has been set. Transitions do not animate those changes.
    pointer_moves: u64,
}

impl Container for Zoom {
    fn handle(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()> {
        let (props, frame) = (context.props, &context.plot.whole_frame);
        let quirks = context.env.quirks;
        let (whole, last) = (extents(frame), self.pointer_domain.unwrap_or(self.spec_domain).over(extents(frame)));
        let per_dimension = |change: &dyn Fn(Dim, Extent) -> Extent, rest: Domain| {
            let changed = Dim::BOTH.map(|axis| change(axis, last[axis as usize]));
            PartialDomain::along(changed, zoom_dimension(props)).over(rest)
        };
        let domain = match (input.gesture, self.drag_position) {
            (Gesture::Wheel, _) if is_on(props, "allowZoom") => {
                self.is_active = input.delta_y <= 0.0 || (self.is_active && last != whole);
                self.drag_position = None;
                per_dimension(&|axis, extent| WheelZoom::new(input, context, axis).apply(extent, quirks), last)
            }
            (Gesture::Move, Some(from)) => {
                (self.is_active, self.drag_position) = (last != whole, Some(input.position));
                let rest = if quirks.pan_reports_whole_domain { whole } else { last };
                per_dimension(&|axis, extent| panned(extent, frame, axis, [from, input.position], quirks), rest)
            }
            (Gesture::Down | Gesture::Up | Gesture::Leave, _) => {
                self.drag_position =
                    (input.gesture == Gesture::Down && is_on(props, "allowPan")).then_some(input.position);
                return Ok(());
            }
            _ => return Ok(()),
        };
        context.publish(SyncMessage::DomainShown(PartialDomain::along(domain, zoom_dimension(props))));
        self.set_domain(domain, context)
    }

    fn receive_sync(&mut self, message: &SyncMessage, context: &mut Context) -> Result<()> {
        let SyncMessage::DomainShown(PartialDomain(window)) = message else { return Ok(()) };
        let own =
            Dim::BOTH.map(|axis| window[axis as usize].filter(|_| works_along(zoom_dimension(context.props), axis)));
        self.is_active = true;
        self.set_domain(PartialDomain(own).over(extents(&context.plot.frame)), context)
    }

    fn view(&mut self, env: &Environment, props: &Map, frame: &Frame) -> Result<Option<View>> {
        let spec_domain = PartialDomain::of(props.get("zoomDomain"), frame);
        if std::mem::replace(&mut self.spec_domain, spec_domain) != spec_domain {
            self.pointer_domain = None;
        }
        let is_shown = !env.quirks.zoom_waits_for_zoom_in || self.is_active || !is_on(props, "allowZoom");
        let pointer_domain = self.pointer_domain.map(|window| if is_shown { window } else { PartialDomain::default() });
        let domain = Dim::BOTH.map(|axis| {
            let window = pointer_domain.filter(|_| works_along(zoom_dimension(props), axis)).unwrap_or(spec_domain);
            let scale = frame.dimension(axis).scale;
            let is_valid = |[low, high]: &Extent| low < high && (scale.apply(*low) - scale.apply(*high)).is_finite();
            match window.0[axis as usize].filter(is_valid) {
                None => scale.domain,
                Some(_) if frame.is_polar() && axis == Dim::X => scale.domain,
                Some([_, high]) if frame.is_polar() => [scale.domain[0], high],
                Some(extent) => oriented(extent, scale),
            }
        });
        let downsample =
            props.flag("downsample").then(|| props.number("downsample").map_or(DEFAULT_DOWNSAMPLE, |max| max as usize));
        let slot = props.get("clipContainerComponent");
        let is_plain_props = |clip: &&Map| !["type", "svg", "component"].iter().any(|key| clip.has(key));
        let clip = slot
            .as_map()
            .filter(is_plain_props)
            .map_or(slot.clone(), |clip| clip.clone().with("type", "clipContainer").into());
        let pointer_moves = self.pointer_moves;
        Ok(Some(View { domain, downsample, clip, pointer_moves, fitted: None, glide: None, keeps_edges_whole: false }))
    }

    fn adopt_view(&mut self, context: &mut Context) -> Result<()> {
        let domain = extents(&context.plot.frame);
        self.is_active = true;
        context.publish(SyncMessage::DomainShown(PartialDomain::along(domain, zoom_dimension(context.props))));
        self.set_domain(domain, context)
    }
}

impl Zoom {
    fn set_domain(&mut self, domain: Domain, context: &mut Context) -> Result<()> {
        if domain.as_flattened().iter().all(|end| end.is_finite()) {
            self.pointer_moves += 1;
            self.pointer_domain = Some(PartialDomain::along(domain, zoom_dimension(context.props)));
            context.redraw();
            context.call("onZoomDomainChange", || vec![region::domain_value(domain, &context.plot.whole_frame)])?;
        }
        Ok(())
    }
}

fn zoom_dimension(props: &Map) -> Option<Dim> {
    region::dimension(props, "zoomDimension")
}

/// Orders an extent in the direction of a scale's domain.
fn oriented([low, high]: Extent, scale: Scale) -> Extent {
    if scale.domain[0] <= scale.domain[1] { [low, high] } else { [high, low] }
}

/// Maps one dimension's values to lengths that are proportional to pixels. Victory instead zooms a log or sqrt axis as
/// if it were linear.
#[derive(Clone, Copy)]
struct LinearizedScale {
    whole: Extent,
    /// From values to lengths, if they are not the same.
    curve: Option<Scale>,
    is_time: bool,
}

impl LinearizedScale {
    fn new(frame: &Frame, axis: Dim, quirks: Quirks) -> LinearizedScale {
        let (whole, kind) = (frame.dimension(axis).extent(), frame.dimension(axis).scale.kind);
        let is_curved = !quirks.zoom_assumes_linear_scale && matches!(kind, ScaleKind::Log | ScaleKind::Sqrt);
        let curve = is_curved.then_some(Scale { kind, domain: whole, range: whole });
        LinearizedScale { whole, curve, is_time: kind == ScaleKind::Time }
    }

    fn linearize(self, value: f64) -> f64 {
        self.curve.map_or(value, |curve| curve.apply(value))
    }

    fn value_at(self, length: f64) -> f64 {
        match self.curve {
            Some(curve) if !self.whole.contains(&length) => curve.invert(length),
            _ if self.is_time => length.trunc(),
            _ => length,
        }
    }

    /// Shifts a linearized extent to lie inside the whole domain, and converts it back to values.
    fn fit_inside(self, [low, high]: Extent, width: f64) -> Extent {
        let [first, last] = self.whole;
        let inside = if low < first {
            [first, first + width]
        } else if high > last {
            [last - width, last]
        } else {
            [low, high]
        };
        inside.map(|end| self.value_at(end))
    }
}

fn panned(extent: Extent, frame: &Frame, axis: Dim, [from, to]: [Point; 2], quirks: Quirks) -> Extent {
    let (linear, scale) = (LinearizedScale::new(frame, axis, quirks), frame.dimension(axis).scale);
    let pixels = if (axis == Dim::X) != frame.horizontal { from.x - to.x } else { from.y - to.y };
    let ([start, end], [low, high]) = (oriented(scale.range, scale), extent.map(|end| linear.linearize(end)));
    let shift = pixels / ((end - start) / (high - low));
    // Rounding would otherwise push the outermost data out of a view that cannot move.
    if !quirks.pointer_rounding_noise && extent == linear.whole {
        extent
    } else {
        linear.fit_inside([low + shift, high + shift], high - low)
    }
}

/// One turn of the wheel, along one dimension.
struct WheelZoom {
    factor: f64,
    linear: LinearizedScale,
    /// How far along the window the pointer is.
    share: f64,
    /// `minimumZoom`.
    min_width: Option<f64>,
}

impl WheelZoom {
    fn new(input: &ContainerInput, context: &Context, axis: Dim) -> WheelZoom {
        let frame = &context.plot.whole_frame;
        let linear @ LinearizedScale { whole: [first, last], .. } =
            LinearizedScale::new(frame, axis, context.env.quirks);
        WheelZoom {
            factor: 1.0 + (input.delta_y / DOUBLING_WHEEL_DELTA).clamp(-MAX_ZOOM_STEP, MAX_ZOOM_STEP),
            linear,
            share: (linear.linearize(frame.invert(input.position)[axis as usize]) - first) / (last - first),
            min_width: context.props.get("minimumZoom").get(axis.name()).as_number().filter(|width| *width > 0.0),
        }
    }

    fn apply(&self, extent @ [low, high]: Extent, quirks: Quirks) -> Extent {
        match self.min_width {
            Some(min_width) if high - low <= min_width && self.factor < 1.0 => extent,
            _ if quirks.zoom_drifts_from_pointer => self.like_victory(extent),
            _ => self.about_pointer(extent),
        }
    }

    /// Keeps the value under the pointer in its place, unless the window meets an end of the domain.
    fn about_pointer(&self, extent: Extent) -> Extent {
        let ([low, high], [first, last]) = (extent.map(|end| self.linear.linearize(end)), self.linear.whole);
        let default_min_factor = MIN_WINDOW_SHARE * (last - first) / (high - low);
        let min_factor = self.min_width.map_or(default_min_factor, |min| min / (extent[1] - extent[0]));
        let width = (high - low) * self.factor.max(min_factor.min(1.0));
        let start = low + (high - low - width) * self.share.clamp(0.0, 1.0);
        if width >= last - first { self.linear.whole } else { self.linear.fit_inside([start, start + width], width) }
    }

    /// Zooms as Victory does: it cuts the window short at an end of the domain, and jumps aside at the minimum width.
    fn like_victory(&self, [low, high]: Extent) -> Extent {
        let ([first, last], width) = (self.linear.whole, high - low);
        let inside = |end: f64, otherwise: f64| if end > first && end < last { end } else { otherwise };
        let loss = width - width * self.factor;
        let (start, end) = (low + loss * self.share.max(0.0), high - loss * (1.0 - self.share).max(0.0));
        let scaled = [inside(start.min(end), first), inside(start.max(end), last)];
        let middle = self.factor * (low + self.share * width);
        let half = self.min_width.unwrap_or((last - first) * MIN_WINDOW_SHARE) / 2.0;
        let narrowest = [inside(middle - half, first), inside(middle + half, first + half)];
        let [start, end] =
            if (narrowest[1] - narrowest[0]).abs() > (scaled[1] - scaled[0]).abs() { narrowest } else { scaled };
        [start.min(end), start.max(end)].map(|end| self.linear.value_at(end))
    }
}
