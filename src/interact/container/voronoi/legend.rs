//! The text of a fitted tooltip, set as a small legend when it describes several points.

use std::sync::Arc;

use kurbo::{Circle, Vec2};

use super::hover::Hover;
use super::pick::Pick;
use crate::color::Color;
use crate::component::Environment;
use crate::coord::Padding;
use crate::diagnostic::Result;
use crate::interact::container::colors::ThemeColors;
use crate::scene::{Content, Group, Node, Outline, Paint, PointerEvents, Shape, Style, Text};
use crate::value::{Map, Value, map};

const SWATCH_RADIUS: f64 = 4.0;
/// The room that swatches take to the left of the text.
const INDENT: f64 = 14.0;
const MIN_PADDING: f64 = 8.0;
const LINE_HEIGHT: f64 = 1.3;
/// A flyout measures a line at its font's full height, while a label sets lines one font size apart.
const MEASURED_LINE_HEIGHT: f64 = LINE_HEIGHT / 1.15;
const DEFAULT_FONT_SIZE: f64 = 14.0;
/// The pixels that the heading, the last row and the margins take.
const RESERVED_HEIGHT: f64 = 56.0;
/// How far above the baseline the middle of a lower-case letter is, in font sizes.
const LOWERCASE_MIDDLE: f64 = 0.34;

/// What one active point adds to the tooltip.
pub struct TooltipEntry<'a> {
    pub pick: &'a Pick,
    pub lines: Vec<String>,
    pub style: Map,
}

/// The rows of a fitted tooltip, and the colour swatches beside them.
pub struct TooltipLegend {
    rows: Vec<LegendRow>,
    /// The flyout's padding with room for swatches, if there are any.
    padding: Option<Padding>,
    /// Whether `labelComponent` styles each line itself.
    is_styled: bool,
}

struct LegendRow {
    text: String,
    style: Map,
    role: RowRole,
}

#[derive(Clone, Copy, PartialEq)]
enum RowRole {
    /// A line that is common to all the points.
    Heading,
    /// A point's first line, with the colour of its swatch.
    First(Option<Color>),
    /// A point's later line, or the count of the points left out.
    Continued,
}

/// The active points that a tooltip has room for: the nearest, in their own order.
pub fn picks_that_fit<'a>(hover: &Hover<'a>, theme: &Map) -> Vec<&'a Pick> {
    let frame = &hover.plot.frame;
    let font_size = theme.get("tooltip").get("style").get("fontSize").as_number().unwrap_or(DEFAULT_FONT_SIZE);
    let max_rows = ((frame.size.height - RESERVED_HEIGHT) / (font_size.max(1.0) * LINE_HEIGHT)).max(2.0) as usize;
    hover.nearest_picks(max_rows)
}

impl TooltipLegend {
    pub fn new(
        env: &Environment,
        hover: &Hover,
        mut entries: Vec<TooltipEntry>,
        user_props: &Map,
    ) -> Result<TooltipLegend> {
        let left_out = hover.points.count() - entries.len();
        entries.retain(|entry| entry.lines.iter().any(|line| !line.is_empty()));
        // A line and its dots are one series.
        entries.dedup_by(|b, a| {
            let (ours, theirs) = (&a.pick.mark.component, &b.pick.mark.component);
            ours.id != theirs.id && ours.name == theirs.name && a.lines == b.lines
        });
        let is_several = entries.len() > 1;
        let mut rows = Vec::from_iter(take_heading(&mut entries));
        let (theme_colors, shortest) =
            (ThemeColors::of(env, hover.plot), entries.iter().map(|entry| entry.lines.len()).min());
        for TooltipEntry { pick, lines, style } in entries {
            let color = if is_several { pick.mark.color(env, &theme_colors, pick.index)? } else { Value::Null };
            // Lines that only this point has, ahead of the usual ones, are a heading that a function wrote.
            let first_line = if rows.is_empty() { lines.len() - shortest.unwrap_or(0) } else { 0 };
            let role = |line: usize| match line.cmp(&first_line) {
                std::cmp::Ordering::Less => RowRole::Heading,
                std::cmp::Ordering::Equal => RowRole::First(color.as_str().and_then(Color::parse)),
                std::cmp::Ordering::Greater => RowRole::Continued,
            };
            rows.extend(lines.into_iter().zip(0..).map(|(text, line)| LegendRow {
                text,
                style: style.clone(),
                role: role(line),
            }));
        }
        if left_out > 0 {
            rows.push(LegendRow { text: format!("and {left_out} more"), style: Map::new(), role: RowRole::Continued });
        }
        let is_styled = matches!(user_props.get("style"), Value::List(_) | Value::Function(_));
        let is_laid_out = ["labelComponent", "flyoutWidth", "text"].iter().any(|key| user_props.has(key));
        let has_room = !(is_styled || is_laid_out || user_props.get("flyoutPadding").is_function())
            && rows.iter().all(|row| row.style.text("textAnchor").is_none_or(|anchor| anchor == "start"));
        let padding = (is_several && has_room).then(|| padding(env, hover, user_props));
        Ok(TooltipLegend { rows, padding, is_styled })
    }

    pub fn text(&self) -> Value {
        self.rows.iter().map(|row| row.text.clone().into()).collect()
    }

    /// The tooltip's props. With no room for swatches, the lines themselves take the colours.
    pub fn props(&self) -> Map {
        let style = |row: &LegendRow| {
            let defaults = match (self.padding, row.role) {
                (Some(_), _) => map! { "textAnchor" => "start", "lineHeight" => MEASURED_LINE_HEIGHT },
                (None, RowRole::First(Some(color))) => map! { "fill" => color.mix(color, 0.0) },
                (None, _) => Map::new(),
            };
            Value::from(row.style.clone().over(&defaults))
        };
        map! {
            "style" => (!self.is_styled).then(|| self.rows.iter().map(style).collect::<Value>()),
            "flyoutPadding" => self.padding,
            "labelComponent" => self.padding.map(|_| map! { "lineHeight" => LINE_HEIGHT }),
        }
    }

    /// Adds the swatches to the drawn tooltip, beside its text.
    pub fn add_swatches(&self, mut nodes: Vec<Node>) -> Vec<Node> {
        if self.padding.is_some() {
            self.insert_swatches(&mut nodes);
        }
        nodes
    }

    fn insert_swatches(&self, nodes: &mut Vec<Node>) {
        let mut swatches = Vec::new();
        for node in nodes.iter_mut() {
            match &mut node.content {
                Content::Group(group) => self.insert_swatches(&mut Arc::make_mut(group).children),
                Content::Text(text) => swatches.push(self.swatches(Arc::make_mut(text))),
                _ => {}
            }
        }
        nodes.append(&mut swatches);
    }

    /// Draws the swatches for a text node, and outdents its headings to where the swatches start.
    fn swatches(&self, text: &mut Text) -> Node {
        let mut swatches = Vec::new();
        for (line, row) in text.lines.iter_mut().zip(self.rows.iter().filter(|row| !row.text.trim().is_empty())) {
            match (row.role, line.runs.first()) {
                (RowRole::Heading, _) => line.at.x -= INDENT,
                (RowRole::First(Some(color)), Some(run)) => {
                    let center = line.at + Vec2::new(SWATCH_RADIUS - INDENT, -LOWERCASE_MIDDLE * run.font.size);
                    let style =
                        Style { fill: Paint::Color(color), pointer_events: PointerEvents::None, ..Style::default() };
                    swatches.push(Shape { outline: Outline::Circle(Circle::new(center, SWATCH_RADIUS)), style }.into());
                }
                _ => {}
            }
        }
        Group { transform: text.transform, ..Group::new(swatches) }.into()
    }
}

/// Takes the first line off several entries that all have the same one.
fn take_heading(entries: &mut [TooltipEntry]) -> Option<LegendRow> {
    let [first, _, ..] = &*entries else { return None };
    let text = first.lines.first()?.clone();
    if !entries.iter().all(|entry| entry.lines.len() > 1 && entry.lines[0] == text) {
        return None;
    }
    let mut style = first.style.clone().with("fontWeight", "bold");
    if entries.iter().any(|entry| entry.style.get("fill") != style.get("fill")) {
        style.remove("fill");
    }
    entries.iter_mut().for_each(|entry| drop(entry.lines.remove(0)));
    Some(LegendRow { text, style, role: RowRole::Heading })
}

fn padding(env: &Environment, hover: &Hover, user_props: &Map) -> Padding {
    let themed = Padding::of(env.theme_of(&hover.plot.component.props).get("tooltip").get("flyoutPadding"));
    let [top, right, bottom, left] =
        [themed.top, themed.right, themed.bottom, themed.left].map(|side| side.max(MIN_PADDING));
    let padding = if user_props.flag("flyoutPadding") {
        Padding::of(user_props.get("flyoutPadding"))
    } else {
        Padding { top, right, bottom, left }
    };
    Padding { left: padding.left + INDENT, ..padding }
}
