//! Measures parts of a plot by drawing them in a separate pass, which does not affect the current layout.

use std::rc::Rc;

use kurbo::Rect;

use crate::component::{
    ComponentId, DrawCache, Environment, Interaction, MarkDef, Mutations, Overlay, Pass, PassOutput, Plot, PlotChild,
    Scope, View, Walker,
};
use crate::coord::Frame;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::scene::Node;
use crate::value::{Map, Value};
use crate::{draw, plot};

/// If a part has more elements than this, an even sample of them is measured.
const MAX_MEASURED: usize = 500;

/// Finds the bounds of what a plot would draw. Each method returns `None` if that is nothing.
#[derive(Clone, Copy)]
pub struct Measurer<'a> {
    pub env: &'a Environment,
    /// Makes a walker with no history, for the nodes that a custom label or point may return.
    pub new_walker: fn() -> Box<dyn Walker>,
}

impl Measurer<'_> {
    /// The bounds of a label node.
    pub fn label(self, frame: &Rc<Frame>, node: &Map) -> Result<Option<Rect>> {
        self.boxes(frame, |pass| draw::plain_node(pass, node, &frame.props(&self.env.theme))).map(union)
    }

    /// The bounds of a whole axis or legend, or of a mark's labels.
    pub fn child(self, frame: &Rc<Frame>, child: &PlotChild, is_in_chart: bool) -> Result<Option<Rect>> {
        let may_have_labels = |series: &Series| {
            child.def.is_mark_and(MarkDef::has_slices)
                || series.has_style_field("label")
                || child.props.iter().any(|(key, _)| key.ends_with("abels") || key.ends_with("abelComponent"))
        };
        if child.series.as_ref().is_some_and(|series| !may_have_labels(series)) {
            return Ok(None);
        }
        self.parts(frame, child, is_in_chart, "abels")
    }

    /// The width of a mark's widest label.
    pub fn widest_label(self, frame: &Rc<Frame>, child: &PlotChild) -> Result<Option<f64>> {
        Ok(self.part_boxes(frame, child, true, "abels")?.iter().map(Rect::width).reduce(f64::max))
    }

    /// The bounds of a mark's symbols, if the spec draws or sizes them itself, so that no prop tells their size.
    pub fn custom_symbols(self, frame: &Rc<Frame>, child: &PlotChild, is_in_chart: bool) -> Result<Option<Rect>> {
        let is_custom = child.props.has("dataComponent") || child.props.get("size").is_function();
        let has_symbols = child.def.is_mark_and(MarkDef::has_symbols);
        if is_custom && has_symbols { self.parts(frame, child, is_in_chart, "data") } else { Ok(None) }
    }

    /// The bounds of a line or an area, if its curve may overshoot its values.
    pub fn overshoot(self, frame: &Rc<Frame>, child: &PlotChild) -> Result<Option<Rect>> {
        let overshoots = matches!(child.props.text("interpolation"), Some("natural" | "cardinal" | "catmullRom"));
        let is_short = child.series.as_ref().is_some_and(|series| series.len() <= MAX_MEASURED);
        if overshoots && is_short { self.parts(frame, child, true, "data") } else { Ok(None) }
    }

    /// The bounds of the parts of a mark whose targets end in `suffix`, or of all of any other child.
    fn parts(self, frame: &Rc<Frame>, child: &PlotChild, is_in_chart: bool, suffix: &str) -> Result<Option<Rect>> {
        Ok(union(self.part_boxes(frame, child, is_in_chart, suffix)?))
    }

    fn part_boxes(self, frame: &Rc<Frame>, child: &PlotChild, is_in_chart: bool, suffix: &str) -> Result<Vec<Rect>> {
        let resolved = plot::resolve_child(self.env, child, frame, None, is_in_chart)?;
        self.boxes(frame, |pass| {
            let component = pass.component_of(0, &resolved)?;
            let Some(elements) = &component.elements else { return Ok(Vec::new()) };
            pass.scope.enter(&component);
            if child.series.is_none() {
                return elements.draw_outermost(pass, &component)?.map_or_else(|| draw::elements(pass, &component), Ok);
            }
            let mut nodes = Vec::new();
            for part in elements
                .parts()
                .iter()
                .filter(|part| part.target.ends_with(suffix) && !elements.is_dormant(part.target))
            {
                let count = elements.count(part.target);
                let stride = count.div_ceil(MAX_MEASURED).max(1);
                // In a race, most data are out of the top and have no x.
                let xs = child.series.as_ref().map(|series| &series.x).filter(|xs| xs.len() == count);
                let is_placed =
                    |index: &usize| xs.is_none_or(|xs| !xs[*index].is_nan()) || !child.props.has("timeline");
                for index in (0..count).filter(|index| index % stride == 0 || index + 1 == count).filter(is_placed) {
                    nodes.extend(draw::element(pass, &component, part, index)?);
                }
            }
            Ok(nodes)
        })
    }

    fn boxes(self, frame: &Rc<Frame>, draw: impl FnOnce(&mut Pass) -> Result<Vec<Node>>) -> Result<Vec<Rect>> {
        let nodes = draw(&mut Pass {
            env: self.env,
            interaction: &NoInteraction,
            now: 0.0,
            scope: Scope { frame: Some(Rc::clone(frame)), ..Scope::default() },
            output: PassOutput::default(),
            cache: &mut DrawCache::default(),
            walker: &*(self.new_walker)(),
        })?;
        let bounds = nodes.iter().filter_map(|node| node.bounds(&self.env.fonts));
        Ok(bounds.filter(Rect::is_finite).collect())
    }
}

fn union(boxes: Vec<Rect>) -> Option<Rect> {
    boxes.into_iter().reduce(|all, one| all.union(one))
}

/// The state before any event.
struct NoInteraction;

impl Interaction for NoInteraction {
    fn mutations(&self, _: ComponentId) -> Option<&Mutations> {
        None
    }

    fn series_props(&self) -> Map {
        Map::new()
    }

    fn view(&self, _: &Environment, _: ComponentId, _: &[Value], _: &Frame) -> Result<Option<View>> {
        Ok(None)
    }

    fn overlay(&self, _: &mut Pass, _: &Plot) -> Result<Overlay> {
        Ok(Overlay::default())
    }
}
