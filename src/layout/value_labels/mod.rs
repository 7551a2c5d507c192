//! Keeps the value labels of each plot from overprinting. It works on the finished scene, where the labels of all the
//! marks are known.

mod placement;
mod space;

use std::rc::Rc;

use kurbo::{Affine, Line, Point, Rect, Shape as _};
use rustc_hash::FxHashMap;

use crate::color::Color;
use crate::component::theme::ink;
use crate::component::{Component, ComponentId, Environment, Footprint, Plot};
use crate::mark::are_in_segments;
use crate::scene::{
    Content, Group, Node, Outline, Owner, Paint, PointerEvents, Scene, Shape, Style, Surroundings, Text,
};
use crate::value::{Name, Value};
use placement::{Freedom, Place, ValueLabel};
use space::{Quad, Space};

const TARGET: &str = "labels";
/// How much of the text's colour a leader line has; the rest is the background's.
const LEADER_STRENGTH: f64 = 0.5;
/// The side of the square round a point that a moved label keeps off.
const POINT_SIZE: f64 = 8.0;
/// The space at each end of a label, without which two numbers would read as one.
const SIDE_MARGIN: f64 = 1.5;

/// An element, by its component and its index.
type ElementId = (ComponentId, u32);

/// Moves labels apart, and remembers their places from one moment to the next.
#[derive(Default)]
pub struct LabelPlacer {
    /// The labels that were moved or left out when the chart was last at rest, by component and event key.
    earlier: FxHashMap<(ComponentId, Name), Place>,
}

/// A label that there was no room for.
pub struct LeftOut {
    pub component: ComponentId,
    pub text: String,
}

/// A label in the scene, with the datum that it stands for.
struct DrawnLabel {
    element: ElementId,
    key: (ComponentId, Name),
    text: String,
    /// The size of its value. The lesser of two labels gives way.
    weight: f64,
}

impl LabelPlacer {
    /// Moves or removes the labels that overprint, and returns those that it removed.
    pub fn arrange(
        &mut self,
        env: &Environment,
        scene: &mut Scene,
        plots: &[Rc<Plot>],
        is_moving: bool,
    ) -> Vec<LeftOut> {
        let (mut left_out, mut remembered) = (Vec::new(), FxHashMap::default());
        for plot in plots.iter().filter(|plot| plot.children.iter().any(|child| has_value_labels(child))) {
            self.keep_whole(env, scene, plot);
            let (drawn, labels): (Vec<_>, Vec<_>) = self.labels(env, scene, plot).into_iter().unzip();
            // Marks that share their data may print one label twice in one place, which reads as one.
            let (mut firsts, mut distinct, mut slots) = (FxHashMap::default(), Vec::new(), Vec::new());
            for (drawn, label) in drawn.iter().zip(labels) {
                let center = (label.transform * label.line_box.center()).round();
                slots.push(*firsts.entry((&drawn.text, center.x as i64, center.y as i64)).or_insert_with(|| {
                    distinct.push(label);
                    distinct.len() - 1
                }));
            }
            let ticks = if is_moving { Space::default() } else { tick_space(env, scene, plot) };
            let places = match is_moving {
                true => placement::in_transition(&distinct),
                false if !placement::any_overprint(&distinct, ticks.clone()) => continue,
                false => {
                    let area = plot.transform.transform_rect_bbox(plot.frame.plot_area());
                    placement::at_rest(&distinct, ticks, &data_space(env, scene, plot), area)
                }
            };
            let mut changes = FxHashMap::default();
            for (drawn, slot) in drawn.iter().zip(slots).filter(|(_, slot)| places[*slot] != Place::HOME) {
                let place = places[slot];
                changes.insert(drawn.element, (place, distinct[slot].leader(place.shift)));
                remembered.insert(drawn.key.clone(), place);
                if place == Place::LEFT_OUT && !is_moving {
                    left_out.push(LeftOut { component: drawn.element.0, text: drawn.text.clone() });
                }
            }
            let color = ink(env.theme_of(&plot.component.props), LEADER_STRENGTH);
            let color = color.as_str().and_then(Color::parse).unwrap_or(Color::BLACK);
            scene.rewrite(&mut |node, surroundings| {
                let (place, leader) = changes.get(&element_of(node, TARGET)?)?;
                Some(placed(node, surroundings.transform, *place, leader.map(|line| (line, color))))
            });
        }
        if !is_moving {
            self.earlier = remembered;
        }
        left_out
    }

    /// Moves inside the plot the labels that its edge would cut, as half a number is a false one. A label fades as its
    /// datum leaves the plot.
    fn keep_whole(&self, env: &Environment, scene: &mut Scene, plot: &Plot) {
        let marks = plot.children.iter().filter(|mark| mark.derived.keeps_labels_whole);
        let marks: Vec<ComponentId> = marks.map(|mark| mark.id).collect();
        if marks.is_empty() {
            return;
        }
        let labels = self.labels(env, scene, plot).into_iter().filter(|(drawn, _)| marks.contains(&drawn.element.0));
        let labels: FxHashMap<ElementId, ValueLabel> = labels.map(|(drawn, label)| (drawn.element, label)).collect();
        let area = plot.transform.transform_rect_bbox(plot.frame.plot_area());
        scene.rewrite(&mut |node, surroundings| {
            let place = labels.get(&element_of(node, TARGET)?)?.inside(surroundings.visible, area);
            (place != Place::HOME).then(|| placed(node, surroundings.transform, place, None))
        });
    }

    /// A plot's labels, in the order in which they choose their places.
    fn labels(&self, env: &Environment, scene: &Scene, plot: &Plot) -> Vec<(DrawnLabel, ValueLabel)> {
        let marks = plot.children.iter().filter(|child| has_value_labels(child));
        let marks: FxHashMap<ComponentId, &Component> = marks.map(|mark| (mark.id, &**mark)).collect();
        let halo = env.theme_of(&plot.component.props).number("labelHalo").unwrap_or(0.0);
        let describe = |node: &Node, Surroundings { transform, visible, .. }| {
            let element = element_of(node, TARGET)?;
            let (mark, index) = (marks.get(&element.0)?, element.1 as usize);
            let series = mark.series.as_ref().filter(|series| index < series.len())?;
            let (text, transform) = first_text(node, transform)?;
            let line_box = text.line_boxes(&env.fonts).into_iter().reduce(|all, line| all.union(line))?;
            let key = (mark.id, series.key(index));
            let label = ValueLabel {
                line_box: line_box.inflate(SIDE_MARGIN, 0.0),
                inked_box: text.inked_box(&env.fonts)?.inflate(0.0, halo / 2.0),
                transform,
                anchor: plot.transform * mark.frame.as_ref()?.project(series.plotted_x(index), series.plotted_y(index)),
                freedom: freedom(mark),
                earlier: self.earlier.get(&key).copied().unwrap_or(Place::HOME),
            };
            let lines: Vec<String> = text.lines.iter().map(|line| line.displayed_text().concat()).collect();
            let weight = series.y[index].abs();
            let shows = label.anchor.is_finite() && transform.transform_rect_bbox(line_box).overlaps(visible);
            shows.then(|| (DrawnLabel { element, key, text: lines.join(" "), weight }, label))
        };
        let mut found = Vec::new();
        scene.visit(|node, surroundings| found.extend(describe(node, surroundings)));
        found.sort_by(|(a, a_label), (b, b_label)| {
            a_label.freedom.cmp(&b_label.freedom).then(b.weight.total_cmp(&a.weight))
        });
        found
    }
}

/// Whether a component is a mark with plain labels at its data. A pie arranges its own.
fn has_value_labels(component: &Component) -> bool {
    let is_plain = match component.props.get("labelComponent") {
        Value::Map(slot) => {
            slot.text("type").is_none_or(|kind| kind == "label")
                && !["svg", "primitive", "component"].iter().any(|key| slot.has(key))
                && !(slot.has("x") && slot.has("y"))
        }
        other => other.is_nil(),
    };
    is_plain
        && component.mark().is_some_and(|mark| !mark.has_slices())
        && component.part(TARGET).is_some()
        && component.elements.as_ref().is_some_and(|elements| !elements.is_dormant(TARGET))
}

fn freedom(mark: &Component) -> Freedom {
    let drawn = mark.series.as_ref().zip(mark.frame.as_ref());
    match mark.mark().map(|def| &def.footprint) {
        Some(Footprint::Point | Footprint::Symbol { .. } | Footprint::Area) => Freedom::AroundPoint,
        Some(Footprint::Tile) => Freedom::Fixed,
        _ if drawn.is_some_and(|(series, frame)| are_in_segments(&mark.props, &mark.derived, series, frame)) => {
            Freedom::Fixed
        }
        _ => Freedom::Outward,
    }
}

fn element_of(node: &Node, target: &str) -> Option<ElementId> {
    node.owner.filter(|owner| owner.target == target).map(|Owner { component, index, .. }| (component, index))
}

/// The first visible text in a node, with its transform to the picture.
fn first_text(node: &Node, transform: Affine) -> Option<(&Text, Affine)> {
    match &node.content {
        Content::Text(text) => {
            let shows = text.lines.iter().flat_map(|line| &line.runs).any(|run| run.style.shows());
            shows.then(|| (&**text, transform * text.transform))
        }
        Content::Group(group) if group.opacity > 0.0 => {
            group.children.iter().find_map(|child| first_text(child, transform * group.transform))
        }
        _ => None,
    }
}

/// The tick labels round a plot, which no value label may cover.
fn tick_space(env: &Environment, scene: &Scene, plot: &Plot) -> Space {
    let (mut space, area) = (Space::default(), plot.transform.transform_rect_bbox(plot.frame.plot_area()));
    let quad = |node: &Node, transform: Affine| {
        element_of(node, "tickLabels").filter(|(axis, _)| plot.children.iter().any(|child| child.id == *axis))?;
        let (text, transform) = first_text(node, transform)?;
        Some(Quad::new(text.inked_box(&env.fonts)?, transform)).filter(|quad| !quad.bounds().overlaps(area))
    };
    if !plot.frame.is_polar() {
        scene.visit(|node, surroundings| quad(node, surroundings.transform).into_iter().for_each(|it| space.take(it)));
    }
    space
}

/// The bars and points of a plot, which a moved label must not cover.
fn data_space(env: &Environment, scene: &Scene, plot: &Plot) -> Space {
    let (mut space, mut bars) = (Space::default(), Vec::new());
    for mark in &plot.children {
        let (Some(series), Some(frame)) = (&mark.series, &mark.frame) else { continue };
        if freedom(mark) != Freedom::AroundPoint {
            bars.extend((!frame.is_polar()).then_some(mark.id));
        } else if has_value_labels(mark) {
            let points = (0..series.len()).map(|index| frame.project(series.plotted_x(index), series.plotted_y(index)));
            for point in points.filter(|point| point.is_finite()) {
                space.take(Quad::new(Rect::from_center_size(point, (POINT_SIZE, POINT_SIZE)), plot.transform));
            }
        }
    }
    scene.visit(|node, surroundings| {
        let bar = element_of(node, "data").filter(|(component, _)| bars.contains(component));
        if let Some(bounds) = bar.and_then(|_| node.bounds(&env.fonts)) {
            space.take(Quad::new(bounds, surroundings.transform));
        }
    });
    space
}

/// A label's node in its new place. The leader line belongs to no element, so it is not part of the label's box.
fn placed(label: &Node, transform: Affine, place: Place, leader: Option<(Line, Color)>) -> Node {
    if place.opacity <= 0.0 {
        return Group::new(Vec::new()).into();
    }
    let to_local = transform.inverse();
    let leader = leader.map(|(line, color)| {
        let (stroke, pointer_events) = (Paint::Color(color), PointerEvents::None);
        let style = Style { fill: Paint::None, stroke, pointer_events, ..Style::default() };
        Node::from(Shape { outline: Outline::Path((to_local * line).to_path(0.0)), style })
    });
    let shift = (to_local * place.shift.to_point()) - to_local * Point::ZERO;
    let moved = Group { transform: Affine::translate(shift), ..Group::new(vec![label.clone()]) };
    Group { opacity: place.opacity, ..Group::new(leader.into_iter().chain([moved.into()]).collect()) }.into()
}

/// The label that a node holds, if [`placed`] has made it of that label and a leader line.
pub fn label_with_leader(node: &Node) -> Option<Owner> {
    let Content::Group(group) = &node.content else { return None };
    let [Node { content: Content::Shape(_), owner: None, .. }, Node { content: Content::Group(moved), .. }] =
        &group.children[..]
    else {
        return None;
    };
    let [label] = &moved.children[..] else { return None };
    label.owner.filter(|owner| owner.target == TARGET)
}
