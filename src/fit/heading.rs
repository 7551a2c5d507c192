//! A plot's title, subtitle, legend and note, and the space that they take.

use std::rc::Rc;

use kurbo::{Point, Rect, Size};

use super::measure::Measurer;
use super::{MARGIN, keys, legend, timeline};
use crate::component::theme::{ink, text_style};
use crate::component::{Environment, MarkDef};
use crate::coord::{Frame, Padding};
use crate::diagnostic::Result;
use crate::guide::axis::fitted::LINE_HEIGHT;
use crate::plot::PlotContents;
use crate::text::wrap::{shorten, wrap_within};
use crate::value::{Map, Value, map};
use crate::{draw, format};

const MAX_LINES: usize = 3;
/// The gap between the heading and what is under it.
const GAP: f64 = 8.0;
const NOTE_SIZE: f64 = 11.0;
/// The share of the picture's height that a note may take.
const MAX_NOTE_SHARE: f64 = 0.3;
const PANEL_TITLE_SIZE: f64 = 12.0;
/// The space that a panel's title takes, with the gap under it.
pub const PANEL_TITLE_HEIGHT: f64 = 18.0;
/// A label that the spec places this near the top, as a share of the height, is taken for a heading.
const TOP_BAND: f64 = 0.12;

/// Adds the heading and the legend to a plot, and returns the space that they take on each side, less the margin.
/// In Victory a `title` is not drawn, so without `is_fitted` it is drawn only with a `subtitle`.
pub fn add(measurer: Measurer, contents: &mut PlotContents, frame: &Frame, is_fitted: bool) -> Result<Padding> {
    let (env, root, frame) = (measurer.env, contents.tree.clone(), Rc::new(frame.clone()));
    let has_heading = matches!(root.text("type"), Some("chart" | "group")) || contents.is_lone_and(MarkDef::has_slices);
    let mut top = 0.0;
    if has_heading && (is_fitted || root.has("subtitle")) {
        (contents.heading, top) = labels(env, &root, frame.size.width);
    }
    if let Some(band) = &mut contents.timeline_band {
        (*band, top) = (top, top + timeline::BAND_HEIGHT);
    }
    let note = Footnote::of(env, &root, frame.size).filter(|_| has_heading);
    let bottom = note.as_ref().map_or(0.0, Footnote::height);
    contents.heading.extend(note.map(|note| note.label(frame.size.height)));
    let above_note = Rc::new(Frame { size: frame.size - Size::new(0.0, bottom), ..Frame::clone(&frame) });
    let reserved = legend::add(measurer, contents, &above_note, top)?;
    let mut reserved = keys::add(measurer, contents, &above_note, top, reserved)?;
    reserved.bottom += bottom;
    for label in root
        .get("children")
        .items()
        .iter()
        .filter_map(Value::as_map)
        .filter(|child| is_fitted && is_at_top(child, &frame))
    {
        // Its text may change with the state, so only its place and its size count.
        let sample = label
            .clone()
            .with("text", if label.get("text").items().len() > 1 { label.get("text").clone() } else { "X".into() });
        reserved.top =
            measurer.label(&frame, &sample)?.map_or(reserved.top, |bounds| reserved.top.max(bounds.y1.ceil()));
    }
    Ok(reserved)
}

/// The labels of a node's title and subtitle in a picture of this width, and the height that they take.
pub fn labels(env: &Environment, node: &Map, width: f64) -> (Vec<Map>, f64) {
    let theme = env.theme_of(node);
    let title = map! { "fontSize" => 16.0, "fontWeight" => "bold", "fill" => ink(theme, 1.0) };
    let subtitle = map! { "fontSize" => 12.0, "fill" => ink(theme, 0.72) };
    let (mut labels, mut top) = (Vec::new(), 0.0);
    for (key, style) in [("title", title), ("subtitle", subtitle)].into_iter().filter(|(key, _)| node.flag(key)) {
        let style =
            node.map("style").map(key).over(&theme.map("heading").map(key)).over(&style).over(&base_style(theme));
        let font = env.fonts.as_drawn(draw::font(&style));
        let lines = wrap_within(&env.fonts, &font, &format::plain(node.get(key)), width - 2.0 * MARGIN, MAX_LINES);
        let height = lines.len() as f64 * font.size * LINE_HEIGHT;
        labels.push(label(lines, Point::new(MARGIN, MARGIN + top + height / 2.0), style));
        top += (height + 2.0).ceil();
    }
    (labels, if top > 0.0 { top + GAP } else { 0.0 })
}

/// A node's `note`, broken into lines.
pub struct Footnote {
    lines: Vec<String>,
    style: Map,
}

impl Footnote {
    /// `None` if the node has no note.
    pub fn of(env: &Environment, node: &Map, picture: Size) -> Option<Footnote> {
        let (theme, text) = (env.theme_of(node), node.text("note").map(str::trim).filter(|text| !text.is_empty())?);
        let style = map! { "fontSize" => NOTE_SIZE, "fill" => ink(theme, 0.72) }.over(&base_style(theme));
        let style = theme.map("heading").map("note").over(&style);
        let font = env.fonts.as_drawn(draw::font(&style));
        let max_lines = (picture.height * MAX_NOTE_SHARE / (font.size * LINE_HEIGHT)).max(1.0) as usize;
        let lines = wrap_within(&env.fonts, &font, text, picture.width - 2.0 * MARGIN, max_lines);
        Some(Footnote { lines, style })
    }

    /// The space that it takes, with the gap above it.
    pub fn height(&self) -> f64 {
        (self.text_height() + GAP).ceil()
    }

    /// Its label at the foot of a picture of this height.
    pub fn label(self, picture_height: f64) -> Map {
        let middle = picture_height - MARGIN - self.text_height() / 2.0;
        label(self.lines, Point::new(MARGIN, middle), self.style)
    }

    fn text_height(&self) -> f64 {
        self.lines.len() as f64 * draw::font(&self.style).size * LINE_HEIGHT
    }
}

/// The label that names a panel, above the left end of its plot.
pub fn panel_title(env: &Environment, chart: &Map, title: &str, plot: Rect) -> Map {
    let theme = env.theme_of(chart);
    let style = map! { "fontSize" => PANEL_TITLE_SIZE, "fontWeight" => "bold", "fill" => ink(theme, 0.85) };
    let style = style.over(&base_style(theme));
    let text = shorten(&env.fonts, &draw::font(&style), title, plot.width() + MARGIN);
    label(vec![text], Point::new(plot.x0, MARGIN + PANEL_TITLE_SIZE / 2.0), style)
}

fn base_style(theme: &Map) -> Map {
    map! { "fontFamily" => text_style(theme).get("fontFamily") }
}

fn label(lines: Vec<String>, at: Point, style: Map) -> Map {
    map! {
        "type" => "label",
        "text" => lines.into_iter().map(Value::from).collect::<Value>(),
        "x" => at.x,
        "y" => at.y,
        "verticalAnchor" => "middle",
        "lineHeight" => LINE_HEIGHT,
        "style" => style,
    }
}

fn is_at_top(node: &Map, frame: &Frame) -> bool {
    node.text("type") == Some("label") && node.number("y").is_some_and(|y| y <= TOP_BAND * frame.size.height)
}
