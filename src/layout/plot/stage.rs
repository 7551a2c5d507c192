//! A plot's members with the scales that they are drawn with now.

use std::cell::RefCell;
use std::f64::consts::TAU;
use std::rc::Rc;

use super::gather::{Gathered, Member, Placeholder};
use super::read;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::layout::node::{as_parent, kind_of, name_of};
use crate::layout::{Component, ComponentId, Environment, Frame, Leaf, Pass, View, annotation};
use crate::scene::Node;
use crate::value::{Map, map};

pub struct Stage {
    pub frame: Rc<Frame>,
    /// In the order of the spec.
    pub leaves: Vec<Leaf>,
    /// Leaves on their way out of the plot, each with the index of the one that it is drawn under.
    pub leaving: Vec<(usize, Leaf)>,
    drawn: RefCell<Vec<(usize, Rc<Component>)>>,
}

impl Stage {
    pub(super) fn new(env: &Environment, gathered: &Gathered, whole: &Rc<Frame>, view: Option<&View>) -> Result<Stage> {
        let mut frame = Rc::clone(whole);
        if let Some(View { domain: [x, y], .. }) = view {
            let frame = Rc::make_mut(&mut frame);
            (frame.x.scale.domain, frame.y.scale.domain) = (*x, *y);
        }
        let mut leaves: Vec<Leaf> = gathered
            .members
            .iter()
            .map(|member| leaf(env, member, &frame, view, !gathered.is_lone()))
            .collect::<Result<_>>()?;
        let is_annotation = |leaf: &Leaf| leaf.kind.name == annotation::KIND.name && leaf.is_in_chart;
        if leaves.iter().any(is_annotation) {
            // A view may leave out the datum that an annotation names.
            let marks = gathered.members.iter().map(|member| leaf(env, member, &frame, None, true));
            let marks = marks.collect::<Result<Vec<Leaf>>>()?;
            for Leaf { props, .. } in leaves.iter_mut().filter(|leaf| is_annotation(leaf)) {
                annotation::settle(env, props, &marks, whole).map_err(|error| error.at(props.span("type")))?;
            }
        }
        Ok(Stage::of(frame, leaves, Vec::new()))
    }

    pub fn of(frame: Rc<Frame>, leaves: Vec<Leaf>, leaving: Vec<(usize, Leaf)>) -> Stage {
        Stage { frame, leaves, leaving, drawn: RefCell::default() }
    }

    /// The leaves that were drawn since the last call, in the order of the spec.
    pub(super) fn take_drawn(&self) -> Vec<Rc<Component>> {
        let mut drawn = self.drawn.take();
        drawn.sort_by_key(|(member, _)| *member);
        drawn.into_iter().map(|(_, component)| component).collect()
    }
}

pub(super) fn leaf(
    env: &Environment,
    member: &Member,
    frame: &Rc<Frame>,
    view: Option<&View>,
    is_in_chart: bool,
) -> Result<Leaf> {
    // A voronoi container's tooltip takes a mark's own style, but not what the mark has from its theme.
    let mut props = member.dressed(env).with("statedStyle", member.props.get("style"));
    let mut series = match member.is_sampled && !member.is_stacked {
        true => Some(read::resample(env, member, frame)?),
        false => member.series.clone(),
    };
    if let Some(series) = &mut series {
        series.x_offset = member.offset.map(|pixels| offset_in_data(pixels, frame)).or(series.x_offset);
        if let Some(view) = view {
            // Victory does not clip a mark that stands alone.
            if is_in_chart || env.fit {
                props.set("groupComponent", view.clip.or(&map! { "type" => "clipContainer" }.into()));
            }
            props.set("isClippedByWrapper", !env.fit && (member.is_stacked || member.offset.is_some()));
            if let Some(most) = view.downsample.filter(|_| !member.is_stacked) {
                *series = downsampled(series, frame.x.extent(), most);
            }
        }
    }
    Ok(Leaf {
        kind: member.kind,
        name: member.name.clone(),
        props,
        series: series.map(Rc::new),
        frame: Rc::clone(frame),
        is_in_chart,
    })
}

fn offset_in_data(pixels: f64, frame: &Frame) -> f64 {
    let ([low, high], [start, end]) = (frame.x.extent(), frame.x.scale.range);
    let offset = match frame.is_polar() {
        true => pixels / (TAU * frame.plot_area().width() / 2.0) * (end - start).abs(),
        false => pixels * (high - low) / (end - start).abs(),
    };
    if offset.is_finite() { offset } else { 0.0 }
}

/// The data in view, and one more on each side. The stride is a power of two, so the same points stay while panning.
fn downsampled(series: &Series, [low, high]: [f64; 2], most: usize) -> Series {
    let first = series.x.iter().position(|x| *x >= low).unwrap_or(series.len()).saturating_sub(1);
    let end = series.x.iter().position(|x| *x > high).map_or(series.len(), |index| index + 1).max(first);
    let stride = (end - first).div_ceil(most.max(1)).next_power_of_two();
    series.select(&(first.next_multiple_of(stride)..end).step_by(stride).map(|index| index as u32).collect::<Vec<_>>())
}

impl Pass<'_> {
    /// Draws a node that stands for a member or a wrapper of the plot in scope; `None` for any other node.
    pub(in crate::layout) fn staged_node(&mut self, node: &Map) -> Option<Result<Vec<Node>>> {
        let (placeholder, stage) = (node.get(Placeholder::KEY).downcast::<Placeholder>()?, self.scope.stage.clone()?);
        let id = self.identify(&kind_of(node), name_of(node).as_deref());
        self.scope.position = placeholder.position;
        Some(match placeholder.member {
            Some(member) => self.staged_leaf(id, &stage, member).map(|(_, nodes)| nodes),
            None => (self.draw_wrapper(id, placeholder.name.clone(), node, &stage.frame))
                .map(|(_, nodes)| vec![as_parent(id, nodes)]),
        })
    }

    pub(super) fn staged_leaf(
        &mut self,
        id: ComponentId,
        stage: &Stage,
        member: usize,
    ) -> Result<(Rc<Component>, Vec<Node>)> {
        let mut nodes = Vec::new();
        for (_, leaf) in stage.leaving.iter().filter(|(beside, _)| *beside == member) {
            let id = self.identify("leaving", Some(&leaf.name));
            nodes.extend(self.leaf(id, leaf)?.1);
        }
        let (component, own) = self.leaf(id, &stage.leaves[member])?;
        nodes.extend(own);
        stage.drawn.borrow_mut().push((member, Rc::clone(&component)));
        Ok((component, nodes))
    }
}
