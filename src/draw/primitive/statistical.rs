//! The primitives of candlesticks, error bars, box plots and voronoi cells.

use kurbo::{BezPath, Circle, Line, Point, Rect, Vec2};

use super::basic::line_figure;
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::figure::Figure;
use crate::draw::group;
use crate::draw::node_builder::NodeBuilder;
use crate::draw::props::Props;
use crate::scene::{Group, Node};
use crate::value::{Map, Value};

/// The props that say what draws the parts of a primitive, or how.
const PART_PROPS: [&str; 4] = ["lineComponent", "rectComponent", "shapeRendering", "index"];

pub fn candle(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[("stroke", "black")])?;
    let styled = props.clone().with("style", style.clone());
    let width = Props::new(pass.env, &styled).number("candleWidth")?.filter(|width| *width != 0.0);
    let half_width = width.or(style.number("width")).unwrap_or(0.0) / 2.0;
    let value = |key| read.number_or(key, f64::NAN);
    let (x, open, close) = (value("x")?, value("open")?, value("close")?);
    let horizontal = props.flag("horizontal");
    let at = |across: f64, along: f64| if horizontal { Point::new(along, across) } else { Point::new(across, along) };
    let (first, last) = (open.min(close), open.max(close));
    let (upper, lower) = if horizontal { (last, first) } else { (first, last) };
    let wick_style = match read.number("wickStrokeWidth")? {
        Some(width) => style.clone().with("strokeWidth", width),
        None => style.clone(),
    };
    let body = Rect::from_points(at(x - half_width, open), at(x + half_width, close));
    let parts = vec![
        (Figure::rect(body.origin(), body.width(), body.height(), style.number("rx"), style.number("ry")), &style),
        (Figure::Line(Line::new(at(x, value("high")?), at(x, upper))), &wick_style),
        (Figure::Line(Line::new(at(x, lower), at(x, value("low")?))), &wick_style),
    ];
    compound(pass, props, parts)
}

/// `errorX` and `errorY` each hold the pixels of two ends.
pub fn error_bar(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let (center, style) = (read.point("x", "y")?, read.style(&[("stroke", "black")])?);
    let half_cap = read.number_or("borderWidth", 0.0)?;
    let ends = |key| props.get(key).as_list().into_iter().flat_map(|ends| ends.iter().filter_map(Value::as_number));
    let horizontal_ends = ends("errorX").map(|x| (Point::new(x, center.y), Vec2::new(0.0, half_cap)));
    let vertical_ends = ends("errorY").map(|y| (Point::new(center.x, y), Vec2::new(half_cap, 0.0)));
    let ends: Vec<(Point, Vec2)> = horizontal_ends.chain(vertical_ends).collect();
    let caps = ends.iter().map(|(end, half_cap)| Line::new(*end - *half_cap, *end + *half_cap));
    let stems = ends.iter().map(|(end, _)| Line::new(center, *end));
    compound(pass, props, caps.chain(stems).map(|line| (Figure::Line(line), &style)).collect())
}

pub fn whisker(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let style = Props::new(pass.env, props).style(&[])?;
    let lines = ["majorWhisker", "minorWhisker"].into_iter().filter_map(|key| props.get(key).as_map());
    let parts = lines.map(|ends| Ok((line_figure(Props::new(pass.env, ends))?, &style))).collect::<Result<_>>()?;
    compound(pass, props, parts)
}

/// With a `size`, only the part of the cell within that distance of the datum.
pub fn voronoi(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[])?;
    let cell = Figure::Path(polygon(props.get("polygon")));
    let Some(size) = read.number("size")?.filter(|size| *size > 0.0) else { return cell.draw(pass, props, &style) };
    let Some(clip) = cell.outline() else { return Ok(Vec::new()) };
    let disc = Figure::Circle(Circle::new(read.point("x", "y")?, size)).draw(pass, props, &style)?;
    let is_cut = !pass.env.quirks.cell_needs_clip_id || props.has("clipId");
    Ok(vec![Group { clip: is_cut.then_some(clip), ..Group::new(disc) }.into()])
}

fn polygon(corners: &Value) -> BezPath {
    let corner = |corner: &Value| match corner.items() {
        [x, y] => Some(Point::new(x.as_number()?, y.as_number()?)),
        _ => None,
    };
    let mut corners = corners.items().iter().filter_map(corner);
    let mut path = BezPath::new();
    if let Some(first) = corners.next() {
        path.move_to(first);
        corners.for_each(|corner| path.line_to(corner));
        path.close_path();
    }
    path
}

/// Draws several figures as one element, which takes the focus and the handlers once.
fn compound(pass: &mut Pass, props: &Map, parts: Vec<(Figure, &Map)>) -> Result<Vec<Node>> {
    let shared = Map::from_entries(PART_PROPS.iter().filter_map(|key| props.entry(key).cloned()).collect());
    let mut parts = parts.into_iter();
    let mut draw_parts = |pass: &mut Pass| {
        let mut nodes = Vec::new();
        for (figure, style) in parts.by_ref() {
            nodes.extend(figure.draw(pass, &shared, style)?);
        }
        Ok(nodes)
    };
    let no_style = Map::new();
    NodeBuilder::new(pass, props, &no_style, &|| None)?
        .group(pass, |pass| group::draw(pass, props.get("groupComponent"), &no_style, &mut draw_parts))
}
