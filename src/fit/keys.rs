//! Places the colour bars and the size keys of a plot, next to its legend if they are on one side.

use std::rc::Rc;

use kurbo::{Point, Rect, Size};

use super::MARGIN;
use super::legend::{MIN_WIDTH_FOR_SIDE, given_side, listed};
use super::measure::Measurer;
use crate::component::{ColorKey, Environment};
use crate::coord::{Frame, Padding, Side};
use crate::diagnostic::Result;
use crate::guide::key::ScaleKey;
use crate::plot::PlotContents;

/// The space between two keys, and between them and the plot.
const GAP: f64 = 16.0;
/// The share of the picture's side that a colour bar may take.
const MAX_BAR_SHARE: f64 = 0.45;

/// Adds the keys under a heading `top` pixels high. Returns `reserved`, which the heading and the legend take, with
/// the space for them.
pub fn add(
    measurer: Measurer,
    contents: &mut PlotContents,
    frame: &Rc<Frame>,
    top: f64,
    reserved: Padding,
) -> Result<Padding> {
    let prop = contents.tree.get("legend");
    let is_wide = frame.size.width >= MIN_WIDTH_FOR_SIDE || frame.size.width > frame.size.height;
    let side = given_side(prop).unwrap_or(if is_wide { Side::Right } else { Side::Top });
    let keys = keys(measurer.env, contents, side.is_vertical(), frame.size)?;
    if keys.is_empty() || prop.as_bool() == Some(false) {
        return Ok(reserved);
    }
    let (first, end) = if side.is_vertical() {
        (MARGIN + reserved.top, frame.size.height)
    } else {
        (MARGIN + reserved.left, frame.size.width)
    };
    let heading = if side == Side::Top { top } else { 0.0 };
    let is_placed = !prop.get("x").or(prop.get("y")).is_nil();
    let legend = contents.legend.filter(|_| reserved.side(side) > heading && !is_placed);
    let bounds = legend.map(|index| measurer.child(frame, &contents.children[index], true)).transpose()?.flatten();

    let outermost = match bounds {
        Some(Rect { x1, y1, .. }) => {
            KeyColumn::new(heading, reserved.side(side), GAP + if side.is_vertical() { y1 } else { x1 })
        }
        None => KeyColumn::new(reserved.side(side), reserved.side(side), first),
    };
    let columns = fill_columns(outermost, keys, side, [first, end - MARGIN]);

    let start_of = |column: &KeyColumn| match side {
        Side::Top | Side::Left => MARGIN + column.outer,
        Side::Right | Side::Bottom => turned(frame.size, side).width - MARGIN - column.inner + GAP,
    };
    if let Some((index, bounds)) = legend.zip(bounds).filter(|_| side == Side::Right && !columns[0].keys.is_empty()) {
        // The legend and the keys share their left edge.
        let (props, shift) = (&mut contents.children[index].props, start_of(&columns[0]) - bounds.x0);
        props.set("x", (props.number("x").unwrap_or(0.0) + shift).round());
    }
    let depth = columns[columns.len() - 1].inner;
    for column in columns {
        let start = start_of(&column);
        let corner = |along| if side.is_vertical() { Point::new(start, along) } else { Point::new(along, start) };
        contents.heading.extend(column.keys.into_iter().map(|(along, key)| key.at(corner(along))));
    }
    Ok(Padding::by_side(|other| if other == side { depth } else { reserved.side(other) }))
}

/// Sets the keys one after another in `outermost`, and starts a column further in for a key that would pass `end`.
fn fill_columns<'a>(
    outermost: KeyColumn<'a>,
    keys: Vec<ScaleKey<'a>>,
    side: Side,
    [first, end]: [f64; 2],
) -> Vec<KeyColumn<'a>> {
    let (mut columns, mut column) = (Vec::new(), outermost);
    for key in keys {
        let size = turned(key.size, side);
        if column.next > first && column.next + size.height > end {
            let further_in = KeyColumn::new(column.inner, column.inner, first);
            columns.push(std::mem::replace(&mut column, further_in));
        }
        column.keys.push((column.next, key));
        column.inner = column.inner.max((column.outer + size.width + GAP).ceil());
        column.next += size.height + GAP;
    }
    columns.push(column);
    columns
}

/// A size with its height measured along `side`, and its width across it.
fn turned(size: Size, side: Side) -> Size {
    if side.is_vertical() { size } else { Size::new(size.height, size.width) }
}

/// A column of keys along one side of the picture. At the top or the bottom it is a row.
struct KeyColumn<'a> {
    /// How far its edges are from the margin.
    outer: f64,
    inner: f64,
    /// Where along the side the next key would start.
    next: f64,
    keys: Vec<(f64, ScaleKey<'a>)>,
}

impl KeyColumn<'_> {
    fn new(outer: f64, inner: f64, next: f64) -> Self {
        KeyColumn { outer, inner, next, keys: Vec::new() }
    }
}

/// A key for each ramp, and then for each size scale.
fn keys<'a>(
    env: &'a Environment,
    contents: &PlotContents,
    is_vertical: bool,
    picture: Size,
) -> Result<Vec<ScaleKey<'a>>> {
    let (theme, mut keys) = (env.theme_of(&contents.tree), Vec::new());
    let max_length = if is_vertical { MAX_BAR_SHARE * picture.height } else { 1.5 * MAX_BAR_SHARE * picture.width };
    let (mut ramps, mut sizes) = (Vec::new(), Vec::new());
    for derived in listed(contents).map(|child| &child.derived) {
        if let Some(ColorKey::Ramp(ramp, gap)) = derived.color_key.as_deref() {
            let found = (derived.titles.text("color"), ramp, gap);
            ramps.extend((!ramps.contains(&found)).then_some(found));
        }
        let found = derived.size_scale.map(|scale| (derived.titles.text("size"), scale));
        sizes.extend(found.filter(|found| !sizes.contains(found)));
    }
    for (title, ramp, gap) in ramps {
        keys.push(ScaleKey::new(env, theme, title, is_vertical).color_bar(ramp, gap.as_ref(), max_length)?);
    }
    keys.extend(sizes.into_iter().map(|(title, scale)| ScaleKey::new(env, theme, title, is_vertical).circles(scale)));
    Ok(keys)
}
