//! The zoom container: a window on the data that the wheel narrows and a drag moves.

use kurbo::Point;

use super::link::Message;
use super::region::{self, Domain, Window, counts, extents};
use super::{Container, Context, Gesture, Input, is_on};
use crate::diagnostic::Result;
use crate::layout::{Dim, Environment, Frame, View};
use crate::scale::{Scale, ScaleKind};
use crate::value::Map;

const USUAL_DOWNSAMPLE: usize = 150;
/// The turn of the wheel that would double the window, and the most that one turn changes it by.
const DOUBLING_TURN: f64 = 300.0;
const LARGEST_CHANGE: f64 = 0.5;
/// The narrowest window, as a share of the whole domain.
const NARROWEST: f64 = 1e-3;

type Extent = [f64; 2];

#[derive(Default)]
pub struct Zoom {
    /// The `zoomDomain` that was last seen. A new one takes the place of what the pointer has done.
    stated: Window,
    moved_to: Option<Window>,
    /// Victory shows the whole domain until the wheel has first zoomed in, or a drag has moved a narrower one.
    is_active: bool,
    /// Where a drag last was.
    grip: Option<Point>,
    steers: u64,
}

impl Container for Zoom {
    fn handle(&mut self, input: &Input, context: &mut Context) -> Result<()> {
        let (props, frame) = (context.props, &context.plot.whole_frame);
        let (whole, last) = (extents(frame), self.moved_to.unwrap_or(self.stated).over(extents(frame)));
        let each = |change: &dyn Fn(Dim, Extent) -> Extent, rest: Domain| {
            let changed = Dim::BOTH.map(|axis| change(axis, last[axis as usize]));
            Window::along(changed, along(props)).over(rest)
        };
        let domain = match (input.gesture, self.grip) {
            (Gesture::Wheel, _) if is_on(props, "allowZoom") => {
                self.is_active = input.delta_y <= 0.0 || (self.is_active && last != whole);
                self.grip = None;
                each(&|axis, extent| Wheel::new(input, context, axis).turn(extent, context.env.fit), last)
            }
            (Gesture::Move, Some(grip)) => {
                (self.is_active, self.grip) = (last != whole, Some(input.position));
                // Victory's callback hears that a dimension which does not pan is whole.
                let rest = if context.env.fit { last } else { whole };
                each(&|axis, extent| panned(extent, frame, axis, [grip, input.position], context.env.fit), rest)
            }
            (Gesture::Down | Gesture::Up | Gesture::Leave, _) => {
                self.grip = (input.gesture == Gesture::Down && is_on(props, "allowPan")).then_some(input.position);
                return Ok(());
            }
            _ => return Ok(()),
        };
        context.publish(Message::Shown(Window::along(domain, along(props))));
        self.show(domain, context)
    }

    fn follow(&mut self, message: &Message, context: &mut Context) -> Result<()> {
        let Message::Shown(Window(window)) = message else { return Ok(()) };
        let own = Dim::BOTH.map(|axis| window[axis as usize].filter(|_| counts(along(context.props), axis)));
        self.is_active = true;
        self.show(Window(own).over(extents(&context.plot.frame)), context)
    }

    fn view(&mut self, env: &Environment, props: &Map, frame: &Frame) -> Result<Option<View>> {
        let stated = Window::of(props.get("zoomDomain"), frame);
        if std::mem::replace(&mut self.stated, stated) != stated {
            self.moved_to = None;
        }
        let is_shown = env.fit || self.is_active || !is_on(props, "allowZoom");
        let moved_to = self.moved_to.map(|window| if is_shown { window } else { Window::default() });
        let domain = Dim::BOTH.map(|axis| {
            let window = moved_to.filter(|_| counts(along(props), axis)).unwrap_or(stated);
            let scale = frame.dimension(axis).scale;
            let is_placed = |[low, high]: &Extent| low < high && (scale.apply(*low) - scale.apply(*high)).is_finite();
            match window.0[axis as usize].filter(is_placed) {
                None => scale.domain,
                Some(_) if frame.is_polar() && axis == Dim::X => scale.domain,
                Some([_, high]) if frame.is_polar() => [scale.domain[0], high],
                Some(extent) => oriented(extent, scale),
            }
        });
        let downsample =
            props.flag("downsample").then(|| props.number("downsample").map_or(USUAL_DOWNSAMPLE, |most| most as usize));
        let slot = props.get("clipContainerComponent");
        let is_bare = |clip: &&Map| !["type", "svg", "component"].iter().any(|key| clip.has(key));
        let clip = slot
            .as_map()
            .filter(is_bare)
            .map_or(slot.clone(), |clip| clip.clone().with("type", "clipContainer").into());
        Ok(Some(View { domain, downsample, clip, steers: self.steers }))
    }
}

impl Zoom {
    fn show(&mut self, domain: Domain, context: &mut Context) -> Result<()> {
        if domain.as_flattened().iter().all(|end| end.is_finite()) {
            self.steers += 1;
            self.moved_to = Some(Window::along(domain, along(context.props)));
            context.redraw();
            context.call("onZoomDomainChange", || vec![region::domain_value(domain, &context.plot.whole_frame)])?;
        }
        Ok(())
    }
}

fn along(props: &Map) -> Option<Dim> {
    region::dimension(props, "zoomDimension")
}

/// An extent that runs the way that a scale's domain does.
fn oriented([low, high]: Extent, scale: Scale) -> Extent {
    if scale.domain[0] <= scale.domain[1] { [low, high] } else { [high, low] }
}

/// Measures one dimension so that equal lengths look equal. Victory takes a log or sqrt axis for a linear one.
#[derive(Clone, Copy)]
struct Ruler {
    whole: Extent,
    /// From values to lengths, if they are not the same.
    curve: Option<Scale>,
    is_time: bool,
}

impl Ruler {
    fn new(frame: &Frame, axis: Dim, fit: bool) -> Ruler {
        let (whole, kind) = (frame.dimension(axis).extent(), frame.dimension(axis).scale.kind);
        let is_curved = fit && matches!(kind, ScaleKind::Log | ScaleKind::Sqrt);
        let curve = is_curved.then_some(Scale { kind, domain: whole, range: whole });
        Ruler { whole, curve, is_time: kind == ScaleKind::Time }
    }

    fn measure(self, value: f64) -> f64 {
        self.curve.map_or(value, |curve| curve.apply(value))
    }

    fn value_at(self, length: f64) -> f64 {
        match self.curve {
            Some(curve) if !self.whole.contains(&length) => curve.invert(length),
            _ if self.is_time => length.trunc(),
            _ => length,
        }
    }

    /// The values at the ends of a measured extent, once it has been pushed inside the whole.
    fn place(self, [low, high]: Extent, width: f64) -> Extent {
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

fn panned(extent: Extent, frame: &Frame, axis: Dim, [from, to]: [Point; 2], fit: bool) -> Extent {
    let (ruler, scale) = (Ruler::new(frame, axis, fit), frame.dimension(axis).scale);
    let pixels = if (axis == Dim::X) != frame.horizontal { from.x - to.x } else { from.y - to.y };
    let ([start, end], [low, high]) = (oriented(scale.range, scale), extent.map(|end| ruler.measure(end)));
    let shift = pixels / ((end - start) / (high - low));
    // Rounding would otherwise push the outermost data out of a view that cannot move.
    if fit && extent == ruler.whole { extent } else { ruler.place([low + shift, high + shift], high - low) }
}

/// One turn of the wheel, along one dimension.
struct Wheel {
    factor: f64,
    ruler: Ruler,
    /// How far along the window the pointer is.
    share: f64,
    /// `minimumZoom`.
    narrowest: Option<f64>,
}

impl Wheel {
    fn new(input: &Input, context: &Context, axis: Dim) -> Wheel {
        let frame = &context.plot.whole_frame;
        let ruler @ Ruler { whole: [first, last], .. } = Ruler::new(frame, axis, context.env.fit);
        Wheel {
            factor: 1.0 + (input.delta_y / DOUBLING_TURN).clamp(-LARGEST_CHANGE, LARGEST_CHANGE),
            ruler,
            share: (ruler.measure(frame.invert(input.position)[axis as usize]) - first) / (last - first),
            narrowest: context.props.get("minimumZoom").get(axis.name()).as_number().filter(|width| *width > 0.0),
        }
    }

    fn turn(&self, extent @ [low, high]: Extent, fit: bool) -> Extent {
        match self.narrowest {
            Some(narrowest) if high - low <= narrowest && self.factor < 1.0 => extent,
            _ if fit => self.about_pointer(extent),
            _ => self.as_victory_does(extent),
        }
    }

    /// Keeps the value under the pointer in its place, unless the window meets an end of the domain.
    fn about_pointer(&self, extent: Extent) -> Extent {
        let ([low, high], [first, last]) = (extent.map(|end| self.ruler.measure(end)), self.ruler.whole);
        let usual_least = NARROWEST * (last - first) / (high - low);
        let least_factor = self.narrowest.map_or(usual_least, |least| least / (extent[1] - extent[0]));
        let width = (high - low) * self.factor.max(least_factor.min(1.0));
        let start = low + (high - low - width) * self.share.clamp(0.0, 1.0);
        if width >= last - first { self.ruler.whole } else { self.ruler.place([start, start + width], width) }
    }

    /// Victory cuts the window short at an end of the domain, and jumps aside when it reaches its narrowest.
    fn as_victory_does(&self, [low, high]: Extent) -> Extent {
        let ([first, last], width) = (self.ruler.whole, high - low);
        let inside = |end: f64, otherwise: f64| if end > first && end < last { end } else { otherwise };
        let loss = width - width * self.factor;
        let (start, end) = (low + loss * self.share.max(0.0), high - loss * (1.0 - self.share).max(0.0));
        let scaled = [inside(start.min(end), first), inside(start.max(end), last)];
        let middle = self.factor * (low + self.share * width);
        let half = self.narrowest.unwrap_or((last - first) * NARROWEST) / 2.0;
        let least = [inside(middle - half, first), inside(middle + half, first + half)];
        let [start, end] = if (least[1] - least[0]).abs() > (scaled[1] - scaled[0]).abs() { least } else { scaled };
        [start.min(end), start.max(end)].map(|end| self.ruler.value_at(end))
    }
}
