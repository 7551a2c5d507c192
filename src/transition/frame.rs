//! Interpolates between two frames: their sizes, padding and scales.

use kurbo::Size;

use super::options::AnimateOptions;
use crate::coord::{Dimension, Frame, Padding};
use crate::interpolate::mix;
use crate::scale::{Scale, ScaleKind};

/// Whether two frames can be interpolated. A polar and a cartesian one cannot, nor a log and a linear one.
pub fn can_interpolate(from: &Frame, to: &Frame) -> bool {
    let signature = |frame: &Frame| (frame.horizontal, frame.is_polar(), frame.x.scale.kind, frame.y.scale.kind);
    signature(from) == signature(to)
        && from.y2.as_ref().zip(to.y2.as_ref()).is_none_or(|(from, to)| from.scale.kind == to.scale.kind)
}

/// The frame that a transition starts from. What `animationWhitelist` leaves out already has its final value.
pub fn start_frame(from: &Frame, to: &Frame, options: &AnimateOptions) -> Frame {
    let moves_box = ["width", "height", "padding", "range"].into_iter().any(|prop| options.allows(prop));
    let (mut start, domains) =
        (if moves_box { from } else { to }.clone(), if options.allows("domain") { from } else { to });
    (start.x.scale.domain, start.y.scale.domain) = (domains.x.scale.domain, domains.y.scale.domain);
    if let Some((start, y2)) = start.y2.as_mut().zip(domains.y2.as_ref()) {
        start.scale.domain = y2.scale.domain;
    }
    start
}

/// The frame a fraction `t` of the way. It has the categories of `to`.
pub fn between(from: &Frame, to: &Frame, t: f64) -> Frame {
    let (old, new) = (from.padding, to.padding);
    Frame {
        size: Size::new(mix(from.size.width, to.size.width, t), mix(from.size.height, to.size.height, t)),
        padding: Padding {
            top: mix(old.top, new.top, t),
            right: mix(old.right, new.right, t),
            bottom: mix(old.bottom, new.bottom, t),
            left: mix(old.left, new.left, t),
        },
        origin: from.origin.zip(to.origin).map(|(from, to)| from.lerp(to, t)),
        x: Dimension { scale: scale_between(from.x.scale, to.x.scale, t), ..to.x.clone() },
        y: Dimension { scale: scale_between(from.y.scale, to.y.scale, t), ..to.y.clone() },
        y2: to.y2.as_ref().map(|y2| {
            // A new second scale has its domain at once, but its range moves with the plot.
            let start = from.y2.as_ref().map_or(Scale { range: from.y.scale.range, ..y2.scale }, |from| from.scale);
            Dimension { scale: scale_between(start, y2.scale, t), ..y2.clone() }
        }),
        ..to.clone()
    }
}

/// The frame a fraction `t` of the way through a zoom. Every value moves across the picture at the pace of `t`, so
/// bars keep their share of their slots as their widths are interpolated.
pub fn magnified(from: &Frame, to: &Frame, t: f64) -> Frame {
    let domain = |from: Scale, to: Scale| {
        let unit = Scale { range: [0.0, 1.0], ..from };
        let [start, end] = to.domain.map(|end| unit.apply(end));
        let (magnification, shift) = (mix(1.0, (end - start).recip(), t), t * start / (end - start));
        let ends = [0.0, 1.0].map(|edge| unit.invert((edge + shift) / magnification));
        (from.domain != to.domain && t > 0.0 && magnification > 0.0 && (ends[1] - ends[0]).is_finite()).then_some(ends)
    };
    let mut frame = between(from, to, t);
    let second = frame.y2.as_mut().zip(from.y2.as_ref()).zip(to.y2.as_ref()).map(|((own, from), to)| (own, from, to));
    for (own, from, to) in [(&mut frame.x, &from.x, &to.x), (&mut frame.y, &from.y, &to.y)].into_iter().chain(second) {
        own.scale.domain = domain(from.scale, to.scale).unwrap_or(own.scale.domain);
    }
    frame
}

fn scale_between(from: Scale, to: Scale, t: f64) -> Scale {
    let ends = |from: [f64; 2], to: [f64; 2], t| [0, 1].map(|end| mix(from[end], to[end], t));
    // An easing that overshoots must not carry a log scale through zero.
    let domain_t = if to.kind == ScaleKind::Log { t.clamp(0.0, 1.0) } else { t };
    Scale { domain: ends(from.domain, to.domain, domain_t), range: ends(from.range, to.range, t), ..to }
}
