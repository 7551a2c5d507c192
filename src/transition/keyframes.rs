//! A plot between two keyframes of its timeline.

use std::rc::Rc;

use super::child::{ChildTransition, TransitionContext};
use super::frame;
use crate::component::{Environment, ResolvedChild};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::interpolate::{Easing, Phases, Timing};
use crate::plot::ResolvedPlot;

/// The way from one keyframe to the next. Data exit, move and enter all at once and at an even speed, so that a
/// timeline does not stop at each value.
pub struct KeyframeTween {
    pub ends: [Rc<ResolvedPlot>; 2],
    /// `None` for a child that does not change.
    children: Vec<Option<ChildTransition>>,
}

impl KeyframeTween {
    pub fn new(env: &Environment, ends: [Rc<ResolvedPlot>; 2]) -> Result<KeyframeTween> {
        let context =
            TransitionContext { env, is_loading: false, ticks_slide: true, guides_move: true, is_timeline: true };
        let animated =
            |own: &ResolvedChild| ResolvedChild { props: own.props.clone().with("animate", true), ..own.clone() };
        let transition = |(old, new): (&ResolvedChild, &ResolvedChild)| {
            (old != new).then(|| ChildTransition::new(&context, Some(&animated(old)), &animated(new), true)).transpose()
        };
        let children = ends[0].children.iter().zip(&ends[1].children).map(transition).collect::<Result<_>>()?;
        Ok(KeyframeTween { ends, children })
    }

    /// The frame and the children, a fraction `t` of the way.
    pub fn at(&self, t: f64) -> (Rc<Frame>, Vec<ResolvedChild>) {
        let [from, to] = &self.ends;
        let frame = match from.frame == to.frame {
            true => Rc::clone(&to.frame),
            false => Rc::new(frame::between(&from.frame, &to.frame, t)),
        };
        let timings = Phases::new(|_| Timing { start: 0.0, duration: 1.0, easing: Easing::LINEAR });
        let child = |(transition, child): (&Option<ChildTransition>, &ResolvedChild)| match transition {
            Some(transition) => transition.at(child, timings, t, &frame.for_child(&child.props)),
            None => child.clone(),
        };
        let children = self.children.iter().zip(&to.children).map(child).collect();
        (frame, children)
    }
}
