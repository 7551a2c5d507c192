//! The coordinate system between two others.

use kurbo::Size;

use super::options::Options;
use crate::coord::{Dimension, Frame, Padding};
use crate::interpolate::mix;
use crate::scale::{Scale, ScaleKind};

/// Whether there are frames in between. There are none between a polar and a cartesian one, or a log and a linear.
pub fn can_move(from: &Frame, to: &Frame) -> bool {
    let nature = |frame: &Frame| (frame.horizontal, frame.is_polar(), frame.x.scale.kind, frame.y.scale.kind);
    nature(from) == nature(to)
}

/// Where a move from `from` to `to` starts: whatever may not move is at its end already.
pub fn departure(from: &Frame, to: &Frame, options: &Options) -> Frame {
    let moves_box = ["width", "height", "padding", "range"].into_iter().any(|prop| options.allows(prop));
    let (mut start, domains) =
        (if moves_box { from } else { to }.clone(), if options.allows("domain") { from } else { to });
    (start.x.scale.domain, start.y.scale.domain) = (domains.x.scale.domain, domains.y.scale.domain);
    start
}

/// The frame a share `t` of the way. It has the categories of `to`.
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
        ..to.clone()
    }
}

fn scale_between(from: Scale, to: Scale, t: f64) -> Scale {
    let ends = |from: [f64; 2], to: [f64; 2], t| [0, 1].map(|end| mix(from[end], to[end], t));
    // An easing that overshoots must not carry a log scale through zero.
    let share = if to.kind == ScaleKind::Log { t.clamp(0.0, 1.0) } else { t };
    Scale { domain: ends(from.domain, to.domain, share), range: ends(from.range, to.range, t), ..to }
}
