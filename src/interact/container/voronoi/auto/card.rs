//! The tooltip's box: a small table of names and values, placed clear of the data that it describes.

use kurbo::{Point, Rect, Size, Vec2};

use crate::color::Color;
use crate::component::{Environment, Pass, Plot};
use crate::coord::Side;
use crate::diagnostic::Result;
use crate::draw;
use crate::geometry::Symbol;
use crate::interact::container::colors::ThemeColors;
use crate::interact::container::region::{clamped, rect_props};
use crate::scene::Node;
use crate::text::wrap::shorten;
use crate::value::{Map, Value, map};

/// Pixels between the box and what it keeps clear of.
const GAP: f64 = 8.0;
/// Pixels between the box and the edge of the picture.
const MARGIN: f64 = 3.0;
const CORNER_RADIUS: f64 = 5.0;
/// How far the box's point sticks out, and half its width.
const POINTER_SIZE: f64 = 5.0;
const DEFAULT_FONT_SIZE: f64 = 12.0;
/// The share of the picture's width that the box may take, unless that is under [`MIN_MAX_WIDTH`] pixels.
const MAX_WIDTH_SHARE: f64 = 0.6;
const MIN_MAX_WIDTH: f64 = 260.0;
/// The width, in font sizes, up to which a value is never cut short.
const MIN_VALUE_ROOM: f64 = 14.0;
/// In a picture narrower than this, the box is always compact.
const MIN_FULL_WIDTH: f64 = 320.0;
/// The layers of the shadow: how far each spreads, and its opacity. A blur would be slow to paint in every frame.
const SHADOW: [(f64, f64); 2] = [(2.0, 0.03), (1.0, 0.05)];

/// One line of the tooltip.
#[derive(Clone, PartialEq)]
pub struct CardRow {
    pub kind: RowKind,
    pub swatch: Option<Swatch>,
    pub name: String,
    /// Each stands in a column, aligned to the right.
    pub values: Vec<String>,
}

/// What a row is for, which decides its style.
#[derive(Clone, Copy, PartialEq)]
pub enum RowKind {
    Heading,
    /// A muted name with its values.
    Field,
    /// A line of a template.
    Text,
    /// A muted line about the other rows.
    Note,
    /// A bold line under a rule.
    Total,
}

/// The patch of a series' colour before its name.
#[derive(Clone, PartialEq)]
pub struct Swatch {
    pub color: Value,
    /// A circle, a minus, or else a square.
    pub symbol: Symbol,
}

/// Where the box may go.
pub struct CardPlacement {
    /// What it must not cover: all of the data if there is room, or else the second and smaller box.
    pub clear_of: [Rect; 2],
    /// The point that it is centred on, along the side that it stands on.
    pub level_with: Point,
    /// The sides to try, the best first.
    pub sides: [Side; 4],
    /// The part of the picture that it stays in if it can.
    pub area: Rect,
    /// Whether `area` has neighbours with tooltips of their own, as the panel of a facet has.
    pub has_neighbours: bool,
    /// Whether the box has a point that is turned to the data. A crosshair needs none.
    pub has_pointer: bool,
}

/// The look of the box, from the theme's `tooltip`.
pub struct Card {
    text_style: Map,
    box_style: Map,
    muted: Value,
    corner_radius: f64,
    font_size: f64,
    line_height: f64,
    padding: Size,
    bounds: Rect,
}

impl CardRow {
    pub fn new(kind: RowKind, name: impl Into<String>, values: impl IntoIterator<Item = String>) -> CardRow {
        let one_line = |text: String| text.replace(['\n', '\r'], " ");
        CardRow { kind, swatch: None, name: one_line(name.into()), values: values.into_iter().map(one_line).collect() }
    }
}

impl CardPlacement {
    /// The top left corner of a box of this size within `bounds`, and whether it is clear of the data there.
    fn origin(&self, size: Size, bounds: Rect) -> (Point, bool) {
        let beside = |target: Rect, side: Side, within: Rect| {
            let Point { x, y } = self.level_with - size.to_vec2() / 2.0;
            let wanted = match side {
                Side::Top => Point::new(x, target.y0 - GAP - size.height),
                Side::Bottom => Point::new(x, target.y1 + GAP),
                Side::Left => Point::new(target.x0 - GAP - size.width, y),
                Side::Right => Point::new(target.x1 + GAP, y),
            };
            let x = wanted.x.min(within.x1 - size.width).max(within.x0);
            Rect::from_origin_size((x, wanted.y.min(within.y1 - size.height).max(within.y0)), size)
        };
        // The best side is worth leaving the plot for, unless that leads into another plot.
        let (inner, (best, others)) = (self.area.intersect(bounds), self.sides.split_at(1));
        let mut tries = [(best, inner), (best, bounds), (others, inner), (others, bounds)];
        if self.has_neighbours {
            tries.swap(1, 2);
        }
        let clear_of = |target: Rect| {
            let mut places =
                tries.iter().flat_map(|(sides, within)| sides.iter().map(move |side| beside(target, *side, *within)));
            places.find(|place| !place.overlaps(target.inset(GAP / 2.0)) && bounds.inset(1e-6).contains_rect(*place))
        };
        let place = self.clear_of.into_iter().find_map(clear_of);
        (place.unwrap_or_else(|| beside(self.clear_of[1], self.sides[0], bounds)).origin().round(), place.is_some())
    }

    /// The path of the point on the side of `outer` that faces the data; `None` if no side does.
    fn pointer(&self, outer: Rect, corner_radius: f64) -> Option<String> {
        let target = self.clear_of.into_iter().find(|target| !target.overlaps(outer)).filter(|_| self.has_pointer)?;
        let (is_beside, straight) =
            (target.x0 > outer.x1 || target.x1 < outer.x0, outer.inset(-corner_radius - POINTER_SIZE));
        let (aim, edge) = (clamped(self.level_with, straight), clamped(target.center(), outer.inset(-0.5)));
        let (base, outward) = match is_beside {
            true => (Point::new(edge.x, aim.y), Vec2::new((edge.x - outer.center().x).signum(), 0.0)),
            false => (Point::new(aim.x, edge.y), Vec2::new(0.0, (edge.y - outer.center().y).signum())),
        };
        // It starts inside the box, so that its fill covers the outline there.
        let (base, half) = (base - 0.5 * outward, outward.turn_90() * (POINTER_SIZE + 0.5));
        let [start, tip, end] = [base - half, base + outward * (POINTER_SIZE + 0.5), base + half];
        let is_aimed = (clamped(base, target) - base).cross(outward).abs() <= POINTER_SIZE;
        is_aimed.then(|| format!("M{},{}L{},{}L{},{}", start.x, start.y, tip.x, tip.y, end.x, end.y))
    }
}

impl Card {
    /// `is_compact` makes it smaller, for a plot that only follows another.
    pub fn new(env: &Environment, plot: &Plot, is_compact: bool) -> Card {
        let is_compact = is_compact || plot.frame.size.width < MIN_FULL_WIDTH;
        let (themed, colors) = (env.theme_of(&plot.component.props).map("tooltip"), ThemeColors::of(env, plot));
        let (style, mut box_style) =
            (themed.map("style"), themed.map("flyoutStyle").over(&map! { "fill" => colors.background }));
        if !box_style.is_user_set("strokeWidth") {
            box_style.set("strokeWidth", 1.0);
        }
        let full_size = style.number("fontSize").filter(|size| *size > 0.0).unwrap_or(DEFAULT_FONT_SIZE);
        let font_size = if is_compact { (0.9 * full_size).round().max(1.0) } else { full_size };
        let [ground, ink] = [box_style.get("fill"), &colors.text].map(|color| color.as_str().and_then(Color::parse));
        let own = map! { "fill" => &colors.text, "fontSize" => font_size, "padding" => 0.0, "pointerEvents" => "none" };
        Card {
            muted: ground.zip(ink).map_or(colors.text, |(ground, ink)| ground.mix(ink, 0.78).into()),
            text_style: own.over(&style),
            box_style: box_style.with("pointerEvents", "none"),
            corner_radius: themed
                .number("cornerRadius")
                .filter(|_| themed.is_user_set("cornerRadius"))
                .unwrap_or(CORNER_RADIUS),
            font_size,
            line_height: env.medium.cell.map_or((1.5 * font_size).round(), |cell| cell.height),
            padding: if is_compact { Size::new(6.0, 2.0) } else { Size::new(10.0, 6.0) },
            bounds: plot.frame.size.to_rect().inset(-MARGIN),
        }
    }

    /// How many rows the picture has room for.
    pub fn max_rows(&self) -> usize {
        ((self.bounds.height() - 2.0 * self.padding.height - self.rule_space()) / self.line_height) as usize
    }

    /// Draws the rows. Those that the picture has no room for are left out, and long texts are cut short.
    pub fn draw(&self, pass: &mut Pass, mut rows: Vec<CardRow>, placement: &CardPlacement) -> Result<Vec<Node>> {
        let (room, count) = (self.max_rows().max(2), rows.len());
        if count > room {
            rows.truncate(room - 1);
            rows.push(CardRow::new(RowKind::Note, format!("and {} more", count + 1 - room), []));
        }
        if rows.iter().all(|row| row.name.trim().is_empty() && row.values.is_empty()) {
            return Ok(Vec::new());
        }
        let (outer, columns) = self.place(pass.env, &mut rows, placement);
        let inner = outer.inflate(-self.padding.width, -self.padding.height);

        let mut nodes = self.draw_box(pass, outer, placement)?;
        let mut top = inner.y0;
        for row in &rows {
            if row.kind == RowKind::Total {
                let y = top + (self.rule_space() / 2.0).floor();
                let style = filled(&self.muted).with("fillOpacity", 0.25);
                nodes.extend(rounded(pass, Rect::new(inner.x0, y, inner.x1, y + 1.0), 0.0, style)?);
                top += self.rule_space();
            }
            let (y, [name_style, value_style]) = (top + self.line_height / 2.0, self.styles(row.kind));
            if let Some(swatch) = &row.swatch {
                nodes.extend(self.draw_swatch(pass, swatch, Point::new(inner.x0, y))?);
            }
            nodes.extend(text(pass, &row.name, Point::new(inner.x0 + self.indent(row), y), "start", &name_style)?);
            for (column, value) in row.values.iter().enumerate() {
                let right = inner.x1 - columns[column + 1..].iter().sum::<f64>();
                nodes.extend(text(pass, value, Point::new(right, y), "end", &value_style)?);
            }
            top += self.line_height;
        }
        Ok(nodes)
    }

    /// Fits the rows, and returns the box and the width of each column of values.
    fn place(&self, env: &Environment, rows: &mut [CardRow], placement: &CardPlacement) -> (Rect, Vec<f64>) {
        let max_width = (MAX_WIDTH_SHARE * self.bounds.width()).max(MIN_MAX_WIDTH).min(self.bounds.width());
        let (mut size, mut columns) = self.fit(env, rows, max_width);
        // In a small picture the names are cut shorter, if that uncovers the data.
        let data = placement.clear_of[0];
        let room = (data.x0 - self.bounds.x0).max(self.bounds.x1 - data.x1) - GAP;
        let least = columns.iter().sum::<f64>() + 2.0 * (self.padding.width + self.font_size);
        if !placement.origin(size, self.bounds).1 && room >= least {
            (size, columns) = self.fit(env, rows, room.floor());
        }
        (Rect::from_origin_size(placement.origin(size, self.bounds).0, size), columns)
    }

    /// Draws the empty box, with its shadow and its point.
    fn draw_box(&self, pass: &mut Pass, outer: Rect, placement: &CardPlacement) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        for (spread, opacity) in SHADOW {
            let shadow = outer.inset(spread) + Vec2::new(0.0, 1.0);
            let style = filled("black").with("fillOpacity", opacity);
            nodes.extend(rounded(pass, shadow, self.corner_radius + spread, style)?);
        }
        nodes.extend(rounded(pass, outer.inset(-0.5), self.corner_radius, self.box_style.clone())?);
        if let Some(path) = placement.pointer(outer, self.corner_radius) {
            nodes.extend(draw::path(pass, &map! { "d" => path, "style" => self.box_style.clone() })?);
        }
        Ok(nodes)
    }

    /// `left` is the middle of the swatch's left edge.
    fn draw_swatch(&self, pass: &mut Pass, Swatch { color, symbol }: &Swatch, left: Point) -> Result<Vec<Node>> {
        let side = self.swatch_size();
        let height = if *symbol == Symbol::Minus { (side / 3.0).round() } else { side };
        let patch = Rect::from_origin_size((left.x, (left.y - height / 2.0).round()), (side, height));
        rounded(pass, patch, if *symbol == Symbol::Circle { side / 2.0 } else { 1.5 }, filled(color))
    }

    /// Shortens the texts that are too long, and returns the size of the box and the width of each column of values.
    fn fit(&self, env: &Environment, rows: &mut [CardRow], max_width: f64) -> (Size, Vec<f64>) {
        let max_width = max_width - 2.0 * self.padding.width;
        let fit = |text: &mut String, style: &Map, room: f64| {
            *text = shorten(&env.fonts, &draw::font(style), text, room);
            draw::text_size(env, &text.clone().into(), style).width
        };
        let mut columns = vec![0f64; rows.iter().map(|row| row.values.len()).max().unwrap_or(0)];
        // A number must never be cut short, and every number fits in `MIN_VALUE_ROOM`.
        let value_room = (0.75 * max_width / columns.len().max(1) as f64).max(MIN_VALUE_ROOM * self.font_size);
        for row in rows.iter_mut() {
            let [_, style] = self.styles(row.kind);
            for (column, value) in columns.iter_mut().zip(&mut row.values) {
                *column = column.max(fit(value, &style, value_room) + self.font_size);
            }
        }
        let width = |row: &mut CardRow| {
            let taken = self.indent(row) + if row.values.is_empty() { 0.0 } else { columns.iter().sum() };
            taken + fit(&mut row.name, &self.styles(row.kind)[0], max_width - taken)
        };
        let width = rows.iter_mut().map(width).fold(0.0, f64::max);
        let rules = rows.iter().filter(|row| row.kind == RowKind::Total).count() as f64 * self.rule_space();
        (Size::new(width.ceil(), rows.len() as f64 * self.line_height + rules) + 2.0 * self.padding, columns)
    }

    /// The styles of a row's name and of its values.
    fn styles(&self, kind: RowKind) -> [Map; 2] {
        let plain = || self.text_style.clone();
        let (bold, muted) = (plain().with("fontWeight", "bold"), plain().with("fill", &self.muted));
        match kind {
            RowKind::Heading | RowKind::Total => [bold.clone(), bold],
            RowKind::Field => [muted, bold],
            RowKind::Text => [plain(), plain()],
            RowKind::Note => [muted.clone(), muted],
        }
    }

    fn swatch_size(&self) -> f64 {
        (self.font_size * 2.0 / 3.0).round()
    }

    fn indent(&self, row: &CardRow) -> f64 {
        if row.swatch.is_some() { self.swatch_size() + self.font_size / 2.0 } else { 0.0 }
    }

    /// The height that the rule over a total takes.
    fn rule_space(&self) -> f64 {
        (self.font_size / 2.0).round()
    }
}

fn filled(color: impl Into<Value>) -> Map {
    map! { "fill" => color.into(), "stroke" => "none", "pointerEvents" => "none" }
}

fn rounded(pass: &mut Pass, area: Rect, radius: f64, style: Map) -> Result<Vec<Node>> {
    draw::rect(pass, &rect_props(area).with("rx", radius).with("style", style))
}

fn text(pass: &mut Pass, words: &str, at: Point, anchor: &'static str, style: &Map) -> Result<Vec<Node>> {
    let style = style.clone().with("textAnchor", anchor);
    let placed = map! { "x" => at.x, "y" => at.y, "textAnchor" => anchor, "verticalAnchor" => "middle" };
    draw::label(pass, &placed.with("text", words.to_owned()).with("style", style))
}
