//! The state of a component in the middle of a transition, and how it shows in the drawing.

use kurbo::Rect;
use rustc_hash::FxHashMap;

use super::elements::Component;
use crate::coord::{Frame, Ticks};
use crate::interpolate::mix;
use crate::scene::{Cloud, Group, Node, Outline, Owner};
use crate::value::Name;

/// A cloud's opacities are rounded to this many steps, so that its points still share their symbols.
const OPACITY_STEPS: f64 = 255.0;
/// The length over which a label fades in as a line reaches it, as a fraction of the plot's length.
const LABEL_FADE: f64 = 0.05;

/// How much of a component is faded or hidden at one moment of a transition.
#[derive(Clone, Default, PartialEq)]
pub struct TransitionState {
    /// The opacity of each datum or tick. Empty if all are opaque.
    pub opacity: Vec<f64>,
    /// A further opacity for the label of each datum or tick. Empty if all are opaque.
    pub label_opacity: Vec<f64>,
    /// The fraction of the x range, from its end, in which the mark is still hidden.
    pub covered: f64,
    /// The ticks of an axis whose labels are sliding.
    pub ticks: Option<SlidingTicks>,
}

/// An axis' ticks at one moment, each with what identifies it from one state to the next.
#[derive(Clone, PartialEq)]
pub struct SlidingTicks {
    pub ticks: Ticks,
    pub identities: Vec<TickId>,
}

/// What makes a tick the same tick before and after a change.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum TickId {
    Category(Name),
    /// The bits of its value.
    Number(u64),
}

impl TransitionState {
    /// Fades the nodes from `first` on, which are one element's.
    pub fn fade(&self, component: &Component, element: Owner, nodes: &mut Vec<Node>, first: usize) {
        let opacity = self.opacity_of(component, element.target, element.index as usize);
        if opacity < 1.0 && first < nodes.len() {
            let faded = Group { opacity, ..Group::new(nodes.split_off(first)) };
            nodes.extend((opacity > 0.0).then(|| faded.into()));
        }
    }

    fn opacity_of(&self, component: &Component, target: &str, index: usize) -> f64 {
        let index = component.parent_datum(target, index).unwrap_or(index);
        let share = |shares: &[f64]| shares.get(index).map_or(1.0, |share| share.clamp(0.0, 1.0));
        match target {
            "axis" | "axisLabel" => 1.0,
            "labels" | "labelIndicators" => {
                share(&self.opacity) * share(&self.label_opacity) * self.uncovered_label_opacity(component, index)
            }
            "tickLabels" => share(&self.opacity) * share(&self.label_opacity),
            _ => share(&self.opacity),
        }
    }

    /// The opacity of a datum's label while the mark is being uncovered. Labels are not clipped, so they fade in.
    fn uncovered_label_opacity(&self, component: &Component, index: usize) -> f64 {
        let (Some(series), Some(frame), true) = (&component.series, &component.frame, self.covered > 0.0) else {
            return 1.0;
        };
        let [start, end] = frame.x.scale.range;
        let position = (frame.x.scale.apply(series.plotted_x(index)) - start) / (end - start);
        ((1.0 - self.covered - position * (1.0 - LABEL_FADE)) / LABEL_FADE).clamp(0.0, 1.0)
    }

    /// Fades each point of a batch.
    pub fn fade_cloud(&self, cloud: Cloud) -> Cloud {
        if self.opacity.is_empty() {
            return cloud;
        }
        let (mut symbols, mut known) = (Vec::new(), FxHashMap::default());
        let symbol_of = |(point, opacity): (usize, &f64)| {
            let (symbol, step) = (cloud.symbol_index(point), (opacity * OPACITY_STEPS).round() as u8);
            *known.entry((symbol, step)).or_insert_with(|| {
                let mut shape = cloud.symbols[symbol].clone();
                shape.style.opacity *= f64::from(step) / OPACITY_STEPS;
                symbols.push(shape);
                symbols.len() as u32 - 1
            })
        };
        let symbol_of = self.opacity.iter().enumerate().map(symbol_of).collect();
        Cloud::new(cloud.centers, symbols, symbol_of)
    }

    /// Clips a mark's nodes to what has been uncovered.
    pub fn cover(&self, frame: &Frame, nodes: Vec<Node>) -> Vec<Node> {
        if self.covered <= 0.0 {
            return nodes;
        }
        let [start, end] = frame.x.scale.range;
        let (edge, length) = (mix(end, start, self.covered.min(1.0)), frame.size.max_side());
        let visible = Rect::from_points(frame.place(start, 0.0), frame.place(edge, length));
        vec![Group { clip: Some(Outline::Rect(visible)), ..Group::new(nodes) }.into()]
    }
}
