//! Cartesian axes.

pub mod fitted;
mod outermost;
mod placement;
pub mod polar;
mod ticks;

use std::rc::Rc;

use kurbo::Point;
pub use placement::is_upright;

pub use ticks::{of as ticks_of, stated_ticks};

use crate::component::{Category, Component, ComponentDef, Elements, Environment, Part, Pass, ResolvedChild};
use crate::coord::{Dim, Frame, Padding, Side, Ticks};
use crate::diagnostic::Result;
use crate::draw;
use crate::draw::segment;
use crate::scale::Scale;
use crate::scene::Node;
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "axis",
    role: "axis",
    theme_sections: |props| {
        if props.flag("dependentAxis") { &["dependentAxis", "axis"] } else { &["independentAxis", "axis"] }
    },
    defaults: Map::new,
    category: Category::Axis,
    create_elements: |env, leaf| Ok(Box::new(CartesianAxis::new(env, leaf)?)),
};

const LINE: Part = Part { target: "axis", slot: "axisComponent", default: draw::line_segment };
const TITLE: Part = Part { target: "axisLabel", slot: "axisLabelComponent", default: draw::label };
const GRID: Part = Part { target: "grid", slot: "gridComponent", default: draw::line_segment };
const TICK: Part = Part { target: "ticks", slot: "tickComponent", default: draw::line_segment };
const TICK_LABEL: Part = Part { target: "tickLabels", slot: "tickLabelComponent", default: draw::label };

/// With no padding in its style, the title stands this many font sizes off a level axis, and off an upright one.
const TITLE_DISTANCE: [f64; 2] = [1.6, 2.3];
/// Between the tick labels of a fitted axis and its title.
const TITLE_GAP: f64 = 8.0;
/// How much further from the axis a turned label starts, to keep its corner clear.
const TURNED_GAP: f64 = 2.0;
const DEFAULT_FONT_SIZE: f64 = 14.0;

struct CartesianAxis {
    props: Map,
    is_fitted: bool,
    marks_zero: bool,
    frame: Rc<Frame>,
    axis: Dim,
    side: Side,
    scale: Scale,
    /// Where the axis line lies, across itself.
    position: f64,
    /// Where grid lines start, across the axis.
    grid_start: f64,
    ticks: Ticks,
    shared: Map,
}

impl CartesianAxis {
    fn new(env: &Environment, leaf: &ResolvedChild) -> Result<CartesianAxis> {
        let (props, frame) = (leaf.props.clone(), Rc::clone(&leaf.frame));
        let (axis, is_fitted) = (Dim::of_axis(&props), leaf.derived.tick_hints.is_some());
        let (dimension, other) = (frame.dimension(axis), frame.dimension(axis.other()));
        let has_both = leaf.is_in_chart || Dim::BOTH.iter().all(|axis| !props.get("domain").get(axis.name()).is_nil());
        // A fitted axis stays at the plot's edge, unless the spec asks it to cross.
        let crosses = has_both && (!is_fitted || props.flag("crossAxis"));
        let side = placement::side(&props, &frame, axis, crosses);
        let mut scale = dimension.scale;
        if !leaf.is_in_chart && side.is_upright() != ((axis == Dim::Y) != frame.horizontal) {
            scale.range = other.scale.range;
        }
        let offset = placement::position(&props, &frame, side, crosses.then_some(other));
        let at_value =
            other.number_of(props.get("axisValue")).filter(|_| leaf.is_in_chart).map(|value| other.scale.apply(value));
        let position = at_value.unwrap_or(offset);
        let stands_alone = !leaf.is_in_chart && props.get("standalone").as_bool() != Some(false);
        let is_cross = props.get("crossAxis").as_bool() != Some(false) && !stands_alone;
        let grid_start = match at_value {
            Some(_) if !env.quirks.grid_moves_with_axis => frame.edge(side),
            // Victory shifts the grid by the offset on the left and at the bottom. On the other sides it goes the wrong way.
            _ if is_cross => position - offset + frame.edge(side),
            _ if !env.quirks.grid_moves_with_axis && leaf.is_in_chart => frame.edge(side),
            _ => position,
        };
        let ticks = ticks::of(env, leaf, is_cross)?;
        let shared = map! {
            "scale" => map! { axis.name() => Value::opaque(scale) },
            "horizontal" => frame.horizontal,
            "polar" => false,
            "theme" => env.theme_of(&props).clone(),
        };
        let shared = shared.over(&ticks::shared_props(&ticks, &props, dimension));
        let marks_zero = leaf.derived.marks_zero;
        Ok(CartesianAxis {
            props,
            is_fitted,
            marks_zero,
            frame,
            axis,
            side,
            scale,
            position,
            grid_start,
            ticks,
            shared,
        })
    }

    fn style(&self, part: &str) -> &Value {
        self.props.get("style").get(part)
    }

    /// The two ends of the plot along the axis.
    fn ends(&self) -> [f64; 2] {
        let sides = if self.side.is_upright() { [Side::Top, Side::Bottom] } else { [Side::Left, Side::Right] };
        sides.map(|side| self.frame.edge(side))
    }

    fn line(&self) -> Map {
        let [start, end] = self.ends().map(|along| self.side.point(along, self.position));
        segment(start, end).with("style", self.style("axis")).with("dimension", self.axis.name())
    }

    fn title(&self) -> Map {
        let (style, [start, end], is_upright) = (self.style("axisLabel"), self.ends(), self.side.is_upright());
        let font_size = style.get("fontSize").as_number().unwrap_or(DEFAULT_FONT_SIZE);
        let usual = match self.is_fitted {
            true => {
                let gaps = [self.style("ticks").get("size"), self.style("tickLabels").get("padding")];
                gaps.into_iter().filter_map(Value::as_number).sum::<f64>() + self.ticks.reach + TITLE_GAP
            }
            false => font_size * TITLE_DISTANCE[usize::from(is_upright)],
        };
        let distance = style.get("padding").as_number().unwrap_or(usual);
        let at = self.side.point((start + end) / 2.0, self.position + self.side.outward() * distance);
        map! {
            "x" => at.x,
            "y" => at.y,
            "text" => self.props.get("label"),
            "textAnchor" => style.get("textAnchor").or(&"middle".into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&if self.side.outward() < 0.0 { "end" } else { "start" }.into()),
            "angle" => style.get("angle").or(&if is_upright { -90.0 } else { 0.0 }.into()),
            "style" => style,
        }
    }

    fn tick_part(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        let (value, side) = (self.ticks.values[index], self.side);
        let given = ticks::tick_props(&self.ticks, index, self.frame.dimension(self.axis), &self.shared);
        let (along, mut style) = (self.scale.apply(value), env.evaluate_style(self.style(target), &given)?);
        let off_axis = |distance: f64| side.point(along, self.position + side.outward() * distance);
        let own = match target {
            "grid" => {
                let depth = (self.frame.edge(side) - self.frame.edge(side.opposite())).abs();
                let other = self.frame.dimension(self.axis.other()).scale;
                let name = self.axis.other().name();
                segment(side.point(along, self.grid_start), side.point(along, self.grid_start - side.outward() * depth))
                    .with("dimension", name)
                    .with(
                        "range",
                        map! { name => other.range.iter().map(|end| Value::Number(*end)).collect::<Value>() },
                    )
                    .with("scale", map! { name => Value::opaque(other) })
            }
            "ticks" => segment(off_axis(0.0), off_axis(style.number("size").unwrap_or(0.0))),
            _ => {
                let tick_style = env.evaluate_style(self.style("ticks"), &given)?;
                let distances = [tick_style.number("size"), tick_style.number("padding"), style.number("padding")];
                self.tick_label(off_axis(distances.into_iter().flatten().sum()), &style, &self.ticks.texts[index])
            }
        };
        // The zero line stands out from the rest of a fitted grid, as the axis no longer marks it.
        if target == GRID.target && value == 0.0 && self.marks_zero {
            style.set("stroke", self.style("axis").get("stroke"));
        }
        Ok(own.with("style", style).over(&given))
    }

    fn tick_label(&self, at: Point, style: &Map, text: &Value) -> Map {
        let mut anchors = self.side.anchors();
        let mut label = map! { "x" => at.x, "y" => at.y, "angle" => style.get("angle") };
        if self.is_fitted {
            // A turned label hangs from the axis by its nearer end.
            let angle =
                self.ticks.slant.or(style.number("angle")).filter(|angle| *angle != 0.0 && !self.side.is_upright());
            if let Some(angle) = angle {
                anchors = [if angle * self.side.outward() < 0.0 { "end" } else { "start" }, "middle"];
                label = label.with("angle", angle).with("y", at.y + self.side.outward() * TURNED_GAP);
            }
            if text.as_str().is_some_and(|text| text.contains('\n')) {
                label.set("lineHeight", fitted::LINE_HEIGHT);
            }
        }
        label.with("textAnchor", anchors[0]).with("verticalAnchor", anchors[1])
    }

    /// Draws the line, the title and these ticks.
    fn draw_ticks(&self, pass: &mut Pass, component: &Component, indices: &[usize]) -> Result<Vec<Node>> {
        let mut nodes = draw::element(pass, component, &LINE, 0)?;
        if self.count(TITLE.target) > 0 {
            nodes.extend(draw::element(pass, component, &TITLE, 0)?);
        }
        let mutations = pass.interaction.mutations(component.id);
        let mut parts = vec![GRID, TICK, TICK_LABEL];
        parts.retain(|part| mutations.is_some_and(|all| all.of(part.target).is_some()) || self.may_show(part));
        for index in indices {
            for part in &parts {
                nodes.extend(draw::element(pass, component, part, *index)?);
            }
        }
        Ok(nodes)
    }

    /// False if the part's style alone shows that none of its elements is drawn.
    fn may_show(&self, part: &Part) -> bool {
        self.props.has(part.slot)
            || (part.target == GRID.target && self.marks_zero)
            || is_seen(&self.props, part.target, &map! { "style" => self.style(part.target) })
    }

    /// The ticks that are drawn: with `fixLabelOverlap`, only as many as Victory reckons there is room for.
    fn shown_ticks(&self, env: &Environment, component: &Component) -> Result<Vec<usize>> {
        let mut indices: Vec<usize> = (0..self.ticks.values.len()).collect();
        if !self.props.flag("fixLabelOverlap") || self.is_fitted {
            return Ok(indices);
        }
        let (is_upright, mut needed) = (is_upright(&self.props), 0.0);
        for index in &indices {
            let label = component.element_props(env, &TICK_LABEL, *index)?;
            let (style, padding) = (label.map("style"), Padding::of(label.get("style").get("padding")));
            let size = draw::text_size(env, label.get("text"), &style.with("angle", label.get("angle")));
            needed += if is_upright {
                size.height + padding.top + padding.bottom
            } else {
                size.width + padding.left + padding.right
            };
        }
        let room = if is_upright { self.frame.size.height } else { self.frame.size.width };
        let fitting = (room * indices.len() as f64 / needed).floor();
        let along = |index: &usize| {
            self.scale.apply(self.ticks.values[*index]) * if self.side.is_upright() { -1.0 } else { 1.0 }
        };
        indices.sort_by(|a, b| along(a).total_cmp(&along(b)));
        let stride = (indices.len() as f64 / fitting).ceil() as usize;
        Ok(indices.into_iter().step_by(stride.max(1)).collect())
    }
}

/// How many elements one part of an axis has.
fn count(props: &Map, ticks: &Ticks, target: &str) -> usize {
    match target {
        "axis" => 1,
        "axisLabel" => usize::from(props.flag("label")),
        _ => ticks.values.len(),
    }
}

/// Whether an element of an axis is drawn. Ticks and grid lines that neither show nor listen are left out.
fn is_seen(axis: &Map, target: &str, props: &Map) -> bool {
    let style = props.get("style");
    let is_unseen = matches!(style.get("stroke").as_str(), Some("none" | "transparent"))
        || style.get("strokeWidth").as_number() == Some(0.0);
    let is_brush = target == "grid" && axis.get("gridComponent").get("type").as_str() == Some("brushLine");
    !matches!(target, "grid" | "ticks") || !is_unseen || is_brush || axis.has("events") || props.has("events")
}

impl Elements for CartesianAxis {
    fn parts(&self) -> &'static [Part] {
        &[LINE, TITLE, GRID, TICK, TICK_LABEL]
    }

    fn count(&self, target: &str) -> usize {
        count(&self.props, &self.ticks, target)
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match target {
            "axis" => Ok(self.line().over(&self.shared)),
            "axisLabel" => Ok(self.title().over(&self.shared)),
            _ => self.tick_part(env, target, index),
        }
    }

    fn is_drawn(&self, target: &str, _index: usize, props: &Map) -> bool {
        is_seen(&self.props, target, props)
    }

    fn draw(&self, pass: &mut Pass, component: &Component) -> Result<Option<Vec<Node>>> {
        let shown = self.shown_ticks(pass.env, component)?;
        self.draw_ticks(pass, component, &shown).map(Some)
    }

    fn draw_outermost(&self, pass: &mut Pass, component: &Component) -> Result<Option<Vec<Node>>> {
        let outermost = self.is_fitted.then(|| outermost::ticks(pass.env, &self.props, &self.ticks)).flatten();
        outermost.map(|outermost| self.draw_ticks(pass, component, &outermost)).transpose()
    }
}
