//! What a leaf has only while it is on its way, and how that shows in its drawing.

use kurbo::Rect;
use rustc_hash::FxHashMap;

use super::ticks::SlidingTicks;
use crate::interpolate::mix;
use crate::layout::axis::Ticks;
use crate::layout::{Component, Frame};
use crate::scene::{Cloud, Group, Node, Outline, Owner};
use crate::value::{Map, Value};

/// The steps of opacity that the points of a cloud can have, so that they still share their symbols.
const OPACITY_STEPS: f64 = 255.0;
/// The length over which a label fades in as a line reaches it, as a share of the plot's.
const LABEL_FADE: f64 = 0.05;

/// Travels in a leaf's props. Opacities are by datum or by tick, and an empty list means that all are opaque.
#[derive(Clone, Default)]
pub struct Flux {
    pub(super) opacity: Vec<f64>,
    pub(super) label_opacity: Vec<f64>,
    /// The share of the x range, from its end, in which the mark is still hidden.
    pub(super) covered: f64,
    pub(super) ticks: Option<SlidingTicks>,
}

impl Flux {
    const KEY: &str = "flux";

    pub fn of(props: &Map) -> Option<&Flux> {
        props.get(Flux::KEY).downcast()
    }

    pub(super) fn attach(self, props: Map) -> Map {
        props.with(Flux::KEY, Value::opaque(self))
    }

    /// The ticks of an axis whose labels are sliding.
    pub fn ticks(&self) -> Option<&Ticks> {
        self.ticks.as_ref().map(|sliding| &sliding.ticks)
    }

    /// Fades the nodes from `first` on, which are one element's.
    pub fn fade(&self, component: &Component, element: Owner, nodes: &mut Vec<Node>, first: usize) {
        let opacity = self.opacity_of(component, element.target, element.index as usize);
        if opacity < 1.0 && first < nodes.len() {
            let faded = Group { opacity, ..Group::new(nodes.split_off(first)) };
            nodes.extend((opacity > 0.0).then(|| faded.into()));
        }
    }

    fn opacity_of(&self, component: &Component, target: &str, index: usize) -> f64 {
        let share = |shares: &[f64]| shares.get(index).map_or(1.0, |share| share.clamp(0.0, 1.0));
        match target {
            "axis" | "axisLabel" => 1.0,
            "labels" | "labelIndicators" => {
                share(&self.opacity) * share(&self.label_opacity) * self.reached(component, index)
            }
            _ => share(&self.opacity),
        }
    }

    /// Labels escape the cover, so each fades in as its datum is uncovered.
    fn reached(&self, component: &Component, index: usize) -> f64 {
        let (Some(series), Some(frame), true) = (&component.series, &component.frame, self.covered > 0.0) else {
            return 1.0;
        };
        let [start, end] = frame.x.scale.range;
        let place = (frame.x.scale.apply(series.plotted_x(index)) - start) / (end - start);
        ((1.0 - self.covered - place * (1.0 - LABEL_FADE)) / LABEL_FADE).clamp(0.0, 1.0)
    }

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
        let (edge, breadth) = (mix(end, start, self.covered.min(1.0)), frame.size.max_side());
        let open = Rect::from_points(frame.place(start, 0.0), frame.place(edge, breadth));
        vec![Group { clip: Some(Outline::Rect(open)), ..Group::new(nodes) }.into()]
    }
}
