//! The keys of continuous scales: colour bars, and the circles that explain sizes. Each is a tree of plain nodes.

use kurbo::{Point, Rect, Size, Vec2};

use super::axis::fitted::{self, LINE_HEIGHT};
use crate::component::{Environment, theme};
use crate::diagnostic::Result;
use crate::format::{NumberStyle, names_identifiers};
use crate::scale::{Ramp, SizeScale};
use crate::text::wrap::wrap_within;
use crate::transform::NO_CATEGORY;
use crate::value::{Map, Value, map};
use crate::{draw, format};

const BAR_THICKNESS: f64 = 12.0;
/// The length of a smooth colour bar, where there is room.
const BAR_LENGTH: f64 = 160.0;
/// The width of the strips that a smooth bar is drawn as, in pixels.
const STRIP: f64 = 2.0;
const TICK_LENGTH: f64 = 3.0;
const GAP: f64 = 6.0;
/// The width within which the title of a vertical key is wrapped.
const TITLE_WIDTH: f64 = 96.0;
const MAX_TITLE_LINES: usize = 3;
const TITLE_SIZE: f64 = 12.0;
/// How much of the text's colour a line has; the rest is the background's.
const LINE_STRENGTH: f64 = 0.55;

/// A colour bar or a size key, drawn from its top left corner.
pub struct ScaleKey<'a> {
    env: &'a Environment,
    is_vertical: bool,
    label_style: Map,
    line_color: Value,
    numbers: NumberStyle,
    nodes: Vec<Value>,
    /// What has been drawn so far.
    pub size: Size,
}

impl<'a> ScaleKey<'a> {
    /// A key with only its title, in the style of the theme's legends.
    pub fn new(env: &'a Environment, theme: &Map, title: Option<&str>, is_vertical: bool) -> ScaleKey<'a> {
        let labels = theme::text_style(theme);
        let label_style =
            ["fontFamily", "fontSize", "fill"].map(|key| (key, labels.get(key).clone())).into_iter().collect();
        let line_color = theme::ink(theme, LINE_STRENGTH);
        let numbers = NumberStyle::of(theme, env.locale).for_identifiers(title.is_some_and(names_identifiers));
        let mut key =
            ScaleKey { env, is_vertical, label_style, line_color, numbers, nodes: Vec::new(), size: Size::ZERO };
        if let Some(title) = title {
            let style = map! { "fontSize" => TITLE_SIZE, "fontWeight" => "bold" }.over(&key.label_style);
            let width = if is_vertical { TITLE_WIDTH } else { 1.5 * BAR_LENGTH };
            for line in wrap_within(&env.fonts, &draw::font(&style), title, width, MAX_TITLE_LINES) {
                key.text(
                    line,
                    Point::new(0.0, key.size.height + TITLE_SIZE * LINE_HEIGHT / 2.0),
                    "start",
                    style.clone(),
                );
            }
            key.size.height += GAP;
        }
        key
    }

    /// Adds a colour bar no longer than `max_length`, and a swatch for the colour of gaps.
    pub fn color_bar(mut self, ramp: &Ramp, gap: Option<&Value>, max_length: f64) -> Result<ScaleKey<'a>> {
        let classes = ramp.colors.len();
        let top = self.size.height;
        if classes == 1 {
            let label = fitted::labels(ramp.scale.kind, &ramp.scale.domain[..1], self.numbers)?.concat();
            self.swatch(ramp.colors[0].css().into(), label, Point::new(0.0, top));
        } else {
            self.bar(ramp, max_length)?;
        }
        if let Some(color) = gap {
            let corner =
                if self.is_vertical { (0.0, self.size.height + GAP) } else { (self.size.width + 2.0 * GAP, top) };
            self.swatch(color.clone(), NO_CATEGORY.into(), corner.into());
        }
        Ok(self)
    }

    fn bar(&mut self, ramp: &Ramp, max_length: f64) -> Result<()> {
        let (classes, is_smooth) = (ramp.colors.len(), ramp.thresholds.is_empty());
        let values = if is_smooth { round_values(ramp) } else { ramp.thresholds.clone() };
        let labels = fitted::labels(ramp.scale.kind, &values, self.numbers)?;
        let extent = |label: &String| if self.is_vertical { self.line_height() } else { self.width(label) };
        let label_extent = labels.iter().map(extent).fold(0.0, f64::max);
        let wanted =
            if is_smooth { BAR_LENGTH } else { classes as f64 * (label_extent + GAP).ceil().max(2.0 * BAR_THICKNESS) };
        let length = wanted.min(max_length).max(2.0 * BAR_THICKNESS).round();
        let place = |index: usize| match is_smooth {
            true => ramp.scale.apply(values[index]) * length,
            false => (index + 1) as f64 / classes as f64 * length,
        };
        // A label at the start of the bar must not reach out of the key.
        let is_vertical = self.is_vertical;
        let first = (0..values.len()).map(|index| if is_vertical { length - place(index) } else { place(index) });
        let indent = (label_extent / 2.0 - first.fold(length, f64::min)).max(0.0).ceil();
        let top = self.size.height.ceil();
        let at = |along: f64, across: f64| match is_vertical {
            true => Point::new(across, top + indent + length - along),
            false => Point::new(indent + along, top + across),
        };

        let strips = if is_smooth { (length / STRIP).ceil() as usize } else { classes };
        for strip in 0..strips {
            let color = ramp.colors[strip * (classes - 1) / (strips - 1)];
            let [start, end] = [strip, strip + 1].map(|edge| (edge as f64 / strips as f64 * length).round());
            self.rect(Rect::from_points(at(start, 0.0), at(end, BAR_THICKNESS)), color.css().into());
        }
        let mut last_place = f64::INFINITY;
        for (place, label) in labels.into_iter().enumerate().map(|(index, label)| (place(index), label)) {
            if (place - last_place).abs() < label_extent + if is_vertical { 0.0 } else { GAP / 2.0 } {
                continue;
            }
            last_place = place;
            let (start, end) = (place.round().clamp(1.0, length), BAR_THICKNESS + TICK_LENGTH);
            self.rect(Rect::from_points(at(start - 1.0, BAR_THICKNESS), at(start, end)), self.line_color.clone());
            match is_vertical {
                true => self.label(label, at(place, end + TICK_LENGTH), "start"),
                false => self.label(label, at(place, end + 1.0 + self.line_height() / 2.0), "middle"),
            }
        }
        Ok(())
    }

    /// Adds up to three circles of round amounts.
    pub fn circles(mut self, scale: SizeScale) -> ScaleKey<'a> {
        let amounts = round_amounts(scale);
        let widest = scale.radius(amounts[0]);
        let (mut along, top) = (if self.is_vertical { self.size.height } else { 0.0 }, self.size.height);
        for (amount, label) in amounts.iter().zip(fitted::log_labels(&amounts, self.numbers)) {
            let (radius, half_line) = (scale.radius(*amount), self.line_height() / 2.0);
            let (center, reach) = match self.is_vertical {
                true => (Point::new(widest, along + radius.max(half_line)), widest),
                false => (Point::new(along + radius, top + widest.max(half_line)), radius),
            };
            let style = map! { "fill" => &self.line_color, "fillOpacity" => 0.2, "stroke" => &self.line_color };
            let circle =
                map! { "svg" => "circle", "cx" => center.x, "cy" => center.y, "r" => radius, "style" => style };
            self.add(circle, center + Vec2::splat(radius));
            self.label(self.env.locale.translate_number(label), center + Vec2::new(reach + GAP, 0.0), "start");
            along = if self.is_vertical { self.size.height + GAP / 2.0 } else { self.size.width + 2.0 * GAP };
        }
        self
    }

    /// The key as one node, with its top left corner at a point.
    pub fn at(self, corner: Point) -> Map {
        let [x, y] = [corner.x, corner.y].map(|pixel| format::number(pixel.round()));
        map! { "svg" => "g", "transform" => format!("translate({x}, {y})"), "children" => self.nodes }
    }

    fn swatch(&mut self, color: Value, label: String, corner: Point) {
        self.rect(Rect::from_origin_size(corner.round(), (BAR_THICKNESS, BAR_THICKNESS)), color);
        self.label(label, corner + Vec2::new(BAR_THICKNESS + GAP, BAR_THICKNESS / 2.0), "start");
    }

    fn rect(&mut self, area: Rect, color: Value) {
        let place = map! { "x" => area.x0, "y" => area.y0, "width" => area.width(), "height" => area.height() };
        let style = map! { "fill" => color, "shapeRendering" => "crispEdges" };
        self.add(place.with("svg", "rect").with("style", style), Point::new(area.x1, area.y1));
    }

    fn label(&mut self, text: String, at: Point, anchor: &'static str) {
        self.text(text, at, anchor, self.label_style.clone());
    }

    fn text(&mut self, text: String, at: Point, anchor: &'static str, style: Map) {
        let (text, height) = (Value::from(text), draw::font(&style).size * LINE_HEIGHT);
        let width = draw::text_size(self.env, &text, &style).width * if anchor == "middle" { 0.5 } else { 1.0 };
        let label = map! { "type" => "label", "text" => text, "x" => at.x, "y" => at.y, "style" => style };
        let label = label.with("textAnchor", anchor).with("verticalAnchor", "middle");
        self.add(label, at + Vec2::new(width, height / 2.0));
    }

    fn add(&mut self, node: Map, far_corner: Point) {
        self.nodes.push(node.into());
        self.size = self.size.max(far_corner.to_vec2().to_size());
    }

    fn width(&self, label: &str) -> f64 {
        draw::text_size(self.env, &label.to_owned().into(), &self.label_style).width
    }

    fn line_height(&self) -> f64 {
        draw::font(&self.label_style).size * LINE_HEIGHT
    }
}

/// The ticks of a smooth bar: at least two, and no finer than the data.
fn round_values(&Ramp { scale, min_step, .. }: &Ramp) -> Vec<f64> {
    const COUNT: f64 = 5.0;
    let count = COUNT.min((scale.domain[1] - scale.domain[0]).abs() / min_step);
    Some(fitted::round_ticks(scale, count)).filter(|ticks| ticks.len() > 1).unwrap_or_else(|| scale.domain.to_vec())
}

/// Round amounts within a scale's extent whose circles differ clearly, the largest first.
fn round_amounts(scale: SizeScale) -> Vec<f64> {
    const SHARES: [f64; 3] = [1.0, 0.3, 0.05];
    let [low, high] = scale.extent;
    if low == high || !high.is_normal() {
        return vec![high];
    }
    let round_below =
        |amount: f64| fitted::log_steps([amount; 2], &[1, 2, 5]).into_iter().rfind(|step| *step <= amount);
    let mut amounts: Vec<f64> = SHARES.into_iter().filter_map(|share| round_below(high * share)).collect();
    // One amount below the data shows how far from zero they are.
    amounts.truncate(amounts.partition_point(|amount| *amount >= low).max(1) + 1);
    amounts
}
