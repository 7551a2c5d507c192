//! The `axis` component: a straight axis along one side of a cartesian plot.

use std::rc::Rc;

use kurbo::Point;

use super::shared::{self, GRID, LINE, TICK, TICK_LABEL, TITLE};
use super::{fitted, outermost, placement};
use crate::component::{Category, Component, ComponentDef, Elements, Environment, Part, Pass, ResolvedChild};
use crate::coord::{Dim, Frame, Padding, Side, Ticks, is_on_y2};
use crate::diagnostic::Result;
use crate::draw::{self, segment};
use crate::scale::{Scale, ScaleKind};
use crate::scene::Node;
use crate::text::cells::CELL;
use crate::text::wrap::wrap_within;
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "axis",
    role: "axis",
    theme_sections: |props| {
        if Dim::of_axis(props) == Dim::Y { &["dependentAxis", "axis"] } else { &["independentAxis", "axis"] }
    },
    defaults: Map::new,
    category: Category::Axis,
    create_elements: |env, child| Ok(Box::new(CartesianAxis::new(env, child)?)),
};

/// The default distance of the title from a horizontal axis and from a vertical one, in font sizes.
const TITLE_DISTANCE: [f64; 2] = [1.6, 2.3];
/// How far a title may reach beyond each end of its axis before it wraps.
const TITLE_OVERHANG: f64 = 8.0;
/// How much further from the axis a rotated label starts, to keep its corner clear.
const ROTATED_GAP: f64 = 2.0;
const DEFAULT_FONT_SIZE: f64 = 14.0;

struct CartesianAxis {
    props: Map,
    is_fitted: bool,
    has_fixed_padding: bool,
    marks_zero: bool,
    hides_tick_labels: bool,
    frame: Rc<Frame>,
    dim: Dim,
    side: Side,
    scale: Scale,
    /// The pixel coordinate of the axis line: y for a horizontal axis, x for a vertical one.
    position: f64,
    /// The coordinate at which grid lines start, in the same direction as `position`.
    grid_start: f64,
    ticks: Ticks,
    shared: Map,
}

impl CartesianAxis {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<CartesianAxis> {
        let (props, frame) = (child.props.clone(), Rc::clone(&child.frame));
        let (dim, is_fitted) = (Dim::of_axis(&props), child.derived.tick_hints.is_some());
        let (dimension, other) = (frame.dimension(dim), frame.dimension(dim.other()));
        let has_both = child.is_in_chart || Dim::BOTH.iter().all(|dim| !props.get("domain").get(dim.name()).is_nil());
        // A fitted axis stays at the plot's edge, unless the spec asks it to cross.
        let crosses = has_both && !is_on_y2(&props) && (!is_fitted || props.flag("crossAxis"));
        let side = placement::side(&props, &frame, dim, crosses);
        let mut scale = dimension.scale;
        if !child.is_in_chart && side.is_vertical() != ((dim == Dim::Y) != frame.horizontal) {
            scale.range = other.scale.range;
        }
        let offset = placement::position(&props, &frame, side, crosses.then_some(other));
        let at_value =
            other.number_of(props.get("axisValue")).filter(|_| child.is_in_chart).map(|value| other.scale.apply(value));
        let position = at_value.unwrap_or(offset);
        let is_standalone = !child.is_in_chart && props.get("standalone").as_bool() != Some(false);
        let is_cross = props.get("crossAxis").as_bool() != Some(false) && !is_standalone;
        let grid_start = match at_value {
            Some(_) if !env.quirks.grid_moves_with_axis => frame.edge(side),
            // Victory shifts the grid by the offset on the left and at the bottom. On the other sides it goes the wrong way.
            _ if is_cross => position - offset + frame.edge(side),
            _ if !env.quirks.grid_moves_with_axis && child.is_in_chart => frame.edge(side),
            _ => position,
        };
        let ticks = shared::ticks_of(env, child, is_cross)?;
        let shared = map! {
            "scale" => map! { dim.name() => Value::opaque(scale) },
            "horizontal" => frame.horizontal,
            "polar" => false,
            "theme" => env.theme_of(&props).clone(),
        };
        let shared = shared.over(&shared::axis_props(&ticks, &props, dimension));
        // The zero of dates is only the start of 1970.
        let marks_zero = child.derived.marks_zero && scale.kind != ScaleKind::Time;
        let hides_tick_labels = child.derived.hides_tick_labels;
        Ok(CartesianAxis {
            props,
            is_fitted,
            has_fixed_padding: child.derived.tick_hints.is_some_and(|hints| hints.has_fixed_padding),
            marks_zero,
            hides_tick_labels,
            frame,
            dim,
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
        let sides = if self.side.is_vertical() { [Side::Top, Side::Bottom] } else { [Side::Left, Side::Right] };
        sides.map(|side| self.frame.edge(side))
    }

    fn line(&self) -> Map {
        let [start, end] = self.ends().map(|along| self.side.point(along, self.position));
        segment(start, end).with("style", self.style("axis")).with("dimension", self.dim.name())
    }

    fn title(&self, env: &Environment) -> Map {
        let (style, [start, end], is_vertical) = (self.style("axisLabel"), self.ends(), self.side.is_vertical());
        let font_size = style.get("fontSize").as_number().unwrap_or(DEFAULT_FONT_SIZE);
        let default = match self.is_fitted {
            true => {
                let gaps = [self.style("ticks").get("size"), self.style("tickLabels").get("padding")];
                gaps.into_iter().filter_map(Value::as_number).sum::<f64>() + self.ticks.reach + env.medium.title_gap
            }
            false => font_size * TITLE_DISTANCE[usize::from(is_vertical)],
        };
        let distance = style.get("padding").as_number().unwrap_or(default);
        let across = self.position + self.side.outward() * distance;
        if is_vertical && !env.medium.turns_labels {
            // Text cannot be turned, so the title stands above the tick labels.
            let anchor = if self.side.outward() < 0.0 { "start" } else { "end" };
            let place = map! { "x" => across, "y" => start - CELL.height, "verticalAnchor" => "middle" };
            let style = style.as_map().map_or(style.clone(), |style| style.clone().with("textAnchor", anchor).into());
            return place.with("textAnchor", anchor).with("text", self.props.get("label")).with("style", style);
        }
        let at = self.side.point((start + end) / 2.0, across);
        let lines = self.wrapped_title(env, end - start, at);
        let title = map! {
            "x" => at.x,
            "y" => at.y,
            "text" => lines.as_ref().unwrap_or(self.props.get("label")),
            "textAnchor" => style.get("textAnchor").or(&"middle".into()),
            "verticalAnchor" => style.get("verticalAnchor").or(&if self.side.outward() < 0.0 { "end" } else { "start" }.into()),
            "angle" => style.get("angle").or(&if is_vertical { -90.0 } else { 0.0 }.into()),
            "style" => style,
        };
        if lines.is_some() { title.with("lineHeight", fitted::LINE_HEIGHT) } else { title }
    }

    /// The title's lines, if it is longer than an axis of this length and may be broken. They run outward from `at`.
    fn wrapped_title(&self, env: &Environment, length: f64, at: Point) -> Option<Value> {
        let style = self.style("axisLabel").as_map()?;
        let is_plain = self.is_fitted && !style.has("angle") && !self.props.has(TITLE.slot);
        let text = self.props.text("label").filter(|_| is_plain && env.defaults.titles_axes)?;
        let (font, size) = (draw::font(style), self.frame.size);
        let room = Padding { top: at.y, right: size.width - at.x, bottom: size.height - at.y, left: at.x };
        let is_tight = self.has_fixed_padding && room.side(self.side) < 2.0 * font.size * fitted::LINE_HEIGHT;
        let max_lines = text.lines().count().max(if is_tight { 1 } else { 2 });
        let lines = wrap_within(&env.fonts, &font, text, length + 2.0 * TITLE_OVERHANG, max_lines);
        (lines != [text]).then(|| lines.into_iter().map(Value::from).collect())
    }

    fn tick_part(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        let (value, side) = (self.ticks.values[index], self.side);
        let tick_props = shared::tick_props(&self.ticks, index, self.frame.dimension(self.dim), &self.shared);
        let (along, mut style) = (self.scale.apply(value), env.evaluate_style(self.style(target), &tick_props)?);
        let off_axis = |distance: f64| side.point(along, self.position + side.outward() * distance);
        let own = match target {
            "grid" => {
                let depth = (self.frame.edge(side) - self.frame.edge(side.opposite())).abs();
                let other = self.frame.dimension(self.dim.other()).scale;
                let name = self.dim.other().name();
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
                let tick_style = env.evaluate_style(self.style("ticks"), &tick_props)?;
                let distances = [tick_style.number("size"), tick_style.number("padding"), style.number("padding")];
                if !env.medium.turns_labels {
                    style.remove("angle");
                }
                self.tick_label(off_axis(distances.into_iter().flatten().sum()), &style, &self.ticks.texts[index])
            }
        };
        // The zero line stands out from the rest of a fitted grid, as the axis no longer marks it.
        if target == GRID.target && value == 0.0 && self.marks_zero {
            style.set("stroke", self.style("axis").get("stroke"));
        }
        if let Some(size) = self.ticks.font_size.filter(|_| target == TICK_LABEL.target) {
            style.set("fontSize", size);
        }
        Ok(own.with("style", style).over(&tick_props))
    }

    fn tick_label(&self, at: Point, style: &Map, text: &Value) -> Map {
        let mut anchors = self.side.anchors();
        let mut label = map! { "x" => at.x, "y" => at.y, "angle" => style.get("angle") };
        if self.is_fitted {
            // A rotated label is anchored at the end nearer to the axis.
            let angle =
                self.ticks.slant.or(style.number("angle")).filter(|angle| *angle != 0.0 && !self.side.is_vertical());
            if let Some(angle) = angle {
                anchors = [if angle * self.side.outward() < 0.0 { "end" } else { "start" }, "middle"];
                label = label.with("angle", angle).with("y", at.y + self.side.outward() * ROTATED_GAP);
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
        parts.retain(|part| self.count(part.target) > 0);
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
            || shared::is_visible(&self.props, part.target, &map! { "style" => self.style(part.target) })
    }

    /// The ticks that are drawn: with `fixLabelOverlap`, only as many as Victory estimates will fit.
    fn shown_ticks(&self, env: &Environment, component: &Component) -> Result<Vec<usize>> {
        let mut indices: Vec<usize> = (0..self.ticks.values.len()).collect();
        if !self.props.flag("fixLabelOverlap") || self.is_fitted {
            return Ok(indices);
        }
        let (is_vertical, mut needed) = (placement::is_vertical(&self.props), 0.0);
        for index in &indices {
            let label = component.element_props(env, &TICK_LABEL, *index)?;
            let (style, padding) = (label.map("style"), Padding::of(label.get("style").get("padding")));
            let size = draw::text_size(env, label.get("text"), &style.with("angle", label.get("angle")));
            needed += if is_vertical {
                size.height + padding.top + padding.bottom
            } else {
                size.width + padding.left + padding.right
            };
        }
        let space = if is_vertical { self.frame.size.height } else { self.frame.size.width };
        let fitting = (space * indices.len() as f64 / needed).floor();
        let along = |index: &usize| {
            self.scale.apply(self.ticks.values[*index]) * if self.side.is_vertical() { -1.0 } else { 1.0 }
        };
        indices.sort_by(|a, b| along(a).total_cmp(&along(b)));
        let stride = (indices.len() as f64 / fitting).ceil() as usize;
        Ok(indices.into_iter().step_by(stride.max(1)).collect())
    }
}

impl Elements for CartesianAxis {
    fn parts(&self) -> &'static [Part] {
        &[LINE, TITLE, GRID, TICK, TICK_LABEL]
    }

    fn count(&self, target: &str) -> usize {
        if self.hides_tick_labels && target == TICK_LABEL.target {
            0
        } else {
            shared::count(&self.props, &self.ticks, target)
        }
    }

    fn props(&self, env: &Environment, target: &str, index: usize) -> Result<Map> {
        match target {
            "axis" => Ok(self.line().over(&self.shared)),
            "axisLabel" => Ok(self.title(env).over(&self.shared)),
            _ => self.tick_part(env, target, index),
        }
    }

    fn is_drawn(&self, target: &str, _index: usize, props: &Map) -> bool {
        shared::is_visible(&self.props, target, props)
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
