//! Paints the nodes of a scene on a canvas of cells.

use kurbo::{Affine, Line, PathEl, Point, Rect, Shape as _, Vec2};

use super::canvas::{BLANK, Canvas, DOWN, InkId, LEFT, RIGHT, SAMPLES, Symbol, UP, Usage};
use super::labels::{self, Label};
use super::settings::{MarkRole, TextSettings};
use crate::color::Color;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::render::outline::{MAX_COORDINATE, drawable_elements, is_visible};
use crate::scene::{Content, Node, Outline, Owner, Paint, Points, Scene, Shape, Surroundings, TextAnchor};
use crate::text::cells::CELL;

const MAX_ROWS: f64 = 2000.0;
/// What a gradient or a pattern is drawn in.
const GRAY: Color = Color { red: 128, green: 128, blue: 128, alpha: 255 };
/// A colour with less contrast than this is taken for the background's.
const MIN_CONTRAST: f64 = 1.25;
/// A grid line with more contrast than this marks zero.
const MAX_GRID_CONTRAST: f64 = 2.0;
/// An area that covers less than this of what is under it is a tint.
const MIN_COVER: f64 = 0.5;
/// The widths in cells of a small point, and of one that is drawn as a ring.
const SMALL_POINT: f64 = 0.7;
const RING: f64 = 2.5;
/// A horizontal bar that is thinner than this share of a row is drawn as a line.
const THIN_BAR: f64 = 0.3;
/// Added to the place and the thickness of bars, so that those near the edge of a cell are all rounded the same way.
const BAR_BIAS: f64 = 0.1;
/// How far a tile or a bin is widened, to close the gap of a pixel that would otherwise grow to a cell.
const GAP: Vec2 = Vec2::new(0.1, 0.05);
/// A shape that fills less than this of its bounds is not a box.
const MIN_BOX_SHARE: f64 = 0.8;
/// A cloud of more points than this is drawn in braille dots.
const MAX_SYMBOLS: usize = 500;
/// The columns between the symbols on a line.
const SYMBOL_SPACING: f64 = 10.0;
/// The length of a dash and of a gap, in braille dots.
const DASH: usize = 3;

struct Painter<'a> {
    settings: &'a TextSettings,
    canvas: Canvas,
    labels: Vec<Label>,
    background: Color,
    /// Whether vertical grid lines are left out, as there are horizontal ones.
    has_horizontal_grid: bool,
    /// The mark that last drew a solid area, whose edge needs no line.
    solid_mark: Option<u32>,
}

/// The painted cells, and the text that belongs over them.
pub fn draw(scene: &Scene, settings: &TextSettings, warnings: &Warnings) -> (Canvas, Vec<Label>) {
    let scale = Affine::scale_non_uniform(settings.scale / CELL.width, settings.scale / CELL.height);
    let to_cells = scale.then_translate(alignment(scene, scale));
    let rows = (scene.height * settings.scale / CELL.height + 1.0).ceil().clamp(1.0, MAX_ROWS);
    let mut has_horizontal_grid = false;
    scene.visit(|node, _| {
        if let (Content::Shape(shape), Some(Owner { target: "grid", .. })) = (&node.content, node.owner) {
            has_horizontal_grid |= shape.outline.bounds().is_some_and(|bounds| bounds.height() == 0.0);
        }
    });
    let mut painter = Painter {
        settings,
        canvas: Canvas::new(settings.columns, rows as usize),
        labels: Vec::new(),
        background: scene.background.unwrap_or(Color::WHITE),
        has_horizontal_grid,
        solid_mark: None,
    };
    scene.visit(|node, surroundings| {
        if matches!(node.content, Content::Markup(_)) {
            let warning = Diagnostic::warning("the text leaves out images and other SVG elements that are not shapes");
            warnings.push(warning.hint("write a picture with -o chart.png"));
        }
        let (transform, visible) =
            (to_cells * surroundings.transform, to_cells.transform_rect_bbox(surroundings.visible));
        painter.node(node, node.owner, Surroundings { transform, visible, ..surroundings });
    });
    (painter.canvas, painter.labels)
}

/// The shift, of at most half a cell, that puts the first vertical axis and its ticks in the middle of their cells.
fn alignment(scene: &Scene, to_cells: Affine) -> Vec2 {
    let (mut x, mut y) = (None, None);
    scene.visit(|node, Surroundings { transform, .. }| match (&node.content, node.owner.map(|owner| owner.target)) {
        (Content::Text(text), Some("tickLabels"))
            if text.lines.len() == 1 && text.lines[0].anchor != TextAnchor::Middle =>
        {
            y = y.or(Some((to_cells * transform * labels::middle(&text.lines[0])).y));
        }
        (Content::Shape(shape), Some("axis")) => {
            let upright = shape.outline.bounds().filter(|bounds| bounds.width() == 0.0);
            x = x.or(upright.map(|bounds| (to_cells * transform * bounds.origin()).x));
        }
        _ => {}
    });
    let [x, y] = [x, y].map(|at| at.filter(|at| at.is_finite()).map_or(0.0, |at| 0.5 - at.rem_euclid(1.0)));
    Vec2::new(x, y)
}

impl Painter<'_> {
    fn node(&mut self, node: &Node, owner: Option<Owner>, surroundings: Surroundings) {
        if surroundings.opacity <= 0.0 {
            return;
        }
        self.canvas.clip = surroundings.visible;
        match &node.content {
            Content::Shape(shape) => self.shape(shape, owner, surroundings),
            Content::Points(points) => self.points(points, owner, surroundings),
            Content::Text(text) => {
                let is_tick = owner.is_some_and(|owner| owner.target == "tickLabels");
                let labels = Label::of(text, surroundings.transform, is_tick).into_iter();
                self.labels.extend(labels.filter(|label| label.bounds().overlaps(surroundings.visible)));
            }
            Content::Group(_) | Content::Markup(_) => {}
        }
    }

    fn role(&self, owner: Option<Owner>) -> Option<MarkRole> {
        let is_mark =
            |owner: &Owner| !owner.target.ends_with("abels") && !["border", "title", "parent"].contains(&owner.target);
        self.settings.roles.get(&owner.filter(is_mark)?.component).copied()
    }

    fn points(&mut self, Points { cloud, replaced }: &Points, owner: Option<Owner>, surroundings: Surroundings) {
        let are_tiles = self.role(owner) == Some(MarkRole::Tiles);
        let are_alike = || cloud.symbols.windows(2).all(|pair| pair[0].outline == pair[1].outline);
        let as_dots = !are_tiles && cloud.centers.len() > MAX_SYMBOLS && are_alike();
        for (index, center) in cloud.centers.iter().enumerate() {
            let Some(symbol) = cloud.symbols.get(cloud.symbol_index(index)).filter(|it| it.style.shows()) else {
                continue;
            };
            let center = surroundings.transform * Point::new(center[0].into(), center[1].into());
            if as_dots && self.canvas.clip.inflate(0.01, 0.01).contains(center) {
                let ink = self.canvas.ink(color_of(symbol), Usage::Symbol);
                self.canvas.dot(center, ink);
            } else if let Some(shape) = cloud.shape(index).filter(|_| !as_dots) {
                match are_tiles {
                    true => self.shape(&shape, owner, surroundings),
                    false => self.point(&shape, &edges(&shape.outline, surroundings.transform, true), Some(center)),
                }
            }
        }
        replaced.iter().for_each(|(_, node)| self.node(node, owner, surroundings));
    }

    fn shape(&mut self, shape: &Shape, owner: Option<Owner>, Surroundings { transform, opacity, .. }: Surroundings) {
        let style = &shape.style;
        let outline = edges(&shape.outline, transform, style.shows_fill());
        let Some(bounds) = bounds_of(&outline).filter(|_| is_visible(shape)) else { return };
        let (role, component) = (self.role(owner), owner.map(|owner| owner.component));
        let (color, is_area) = (color_of(shape), style.shows_fill() && bounds.area() > 0.0);
        let is_round = matches!(shape.outline, Outline::Circle(_));
        let is_blank = color.contrast(self.background) < MIN_CONTRAST;
        match role {
            Some(MarkRole::Swatches) => {
                // Its name starts at the next edge of a cell, two columns on.
                self.canvas.symbol(bounds.center() + (0.999, 0.001), Symbol::Swatch(color));
                self.canvas.swatches.push(color);
            }
            Some(MarkRole::Symbols) => self.point(shape, &outline, None),
            Some(MarkRole::Lines) if !is_area && self.solid_mark == component => {}
            _ if !is_area => self.stroke(shape, &edges(&shape.outline, transform, false), owner),
            _ if is_round && (role.is_some() || bounds.width() < SYMBOL_SPACING) => self.point(shape, &outline, None),
            _ => {
                let cover = opacity * style.opacity * style.fill_opacity * f64::from(color.alpha) / 255.0;
                let is_tint = cover < MIN_COVER || (role == Some(MarkRole::Lines) && cover == MIN_COVER);
                let is_key = role.is_none() && matches!(shape.outline, Outline::Rect(_)) && style.crisp;
                if role.is_none() && is_blank && !is_key && cover > MIN_COVER {
                    let area: f64 = outline.iter().map(|edge| edge.p0.to_vec2().cross(edge.p1.to_vec2()) / 2.0).sum();
                    return match area.abs() < MIN_BOX_SHARE * bounds.area() {
                        true => self.canvas.fill(&outline, style.even_odd, BLANK),
                        false => self.card(bounds, style.shows_stroke()),
                    };
                }
                // Such as the swatches in a tooltip, which take the character of their mark.
                if role.is_none() && !is_key && !is_tint && bounds.width() < 2.0 && bounds.height() < 1.0 {
                    return self.canvas.symbol(bounds.center(), Symbol::Swatch(color));
                }
                let ink = self.canvas.ink(color, if is_tint { Usage::Tint } else { Usage::Area });
                self.solid_mark = component.filter(|_| !is_tint);
                match role {
                    Some(MarkRole::Bars { horizontal: true, .. }) if bounds.height() < THIN_BAR => {
                        let (ink, y) = (self.canvas.ink(color, Usage::Rule), bounds.center().y);
                        self.canvas.rule(Line::new((bounds.x0, y), (bounds.x1, y)), ink);
                    }
                    Some(MarkRole::Bars { horizontal, fill_rows }) => {
                        let [start, end] = bar_cells(across(bounds, horizontal));
                        // Bars in neighbouring rows would run into one shape.
                        let gap = if fill_rows { 1.0 / SAMPLES as f64 } else { 0.0 };
                        self.bar(bounds, horizontal, [start + gap, end], ink);
                    }
                    Some(MarkRole::Bins { horizontal, slot }) => {
                        let (middle, thickness) = across(bounds, horizontal);
                        // The bars of a group share their slot.
                        let slot = slot.map(|slot| slot * self.settings.scale / CELL.width);
                        let thickness = slot.filter(|slot| thickness > slot / 2.0).unwrap_or(thickness);
                        self.bar(bounds, horizontal, bin_cells((middle, thickness)), ink);
                    }
                    Some(MarkRole::Tiles) => self.fill_rect(tile(bounds.inflate(GAP.x, GAP.y)), ink),
                    // The ticks of a colour bar are too small to draw.
                    _ if is_key && bounds.area() < 0.05 => {}
                    _ if is_key => self.fill_rect(tile(bounds), ink),
                    _ => self.canvas.fill(&outline, style.even_odd, ink),
                }
            }
        }
    }

    fn fill_rect(&mut self, rect: Rect, ink: InkId) {
        self.canvas.fill(&edges(&Outline::Rect(rect), Affine::IDENTITY, true), false, ink);
    }

    /// Draws a bar that is as long as `bounds`, between the two `sides`.
    fn bar(&mut self, bounds: Rect, is_horizontal: bool, sides: [f64; 2], ink: InkId) {
        // A bar shorter than a sample would fall between two.
        let along = |middle: f64, length: f64| [-0.5, 0.5].map(|side| middle + side * length.max(1.0 / SAMPLES as f64));
        let (Point { x, y }, size) = (bounds.center(), bounds.size());
        let ([x0, x1], [y0, y1]) = match is_horizontal {
            true => (along(x, size.width), sides),
            false => (sides, along(y, size.height)),
        };
        self.fill_rect(Rect::new(x0, y0, x1, y1), ink);
        for cell in 0..(if is_horizontal { y1 - y0 } else { x1 - x0 }).ceil().min(MAX_ROWS) as usize {
            let middle = if is_horizontal { (x, y0 + cell as f64) } else { (x0 + cell as f64, y) };
            self.canvas.cell(middle.into()).into_iter().for_each(|cell| cell.has_bar = true);
        }
    }

    /// Clears the cells under a shape in the background's colour, such as a tooltip, and draws its border.
    fn card(&mut self, bounds: Rect, has_border: bool) {
        // The border needs a row on each side of the text.
        let middle = Rect::from_origin_size(bounds.center().floor(), (1.0, 1.0)).inflate(0.0, 1.0);
        let cells = if has_border { bounds.inflate(0.0, 0.3).expand().union(middle) } else { bounds.round() };
        self.fill_rect(cells, BLANK);
        self.labels.retain(|label| label.bounds().intersect(cells).is_zero_area());
        if has_border {
            let ink = self.canvas.ink(GRAY, Usage::Axis);
            let sides = edges(&Outline::Rect(cells.inflate(-0.5, -0.5)), Affine::IDENTITY, true);
            sides.into_iter().filter(|side| side.p0 != side.p1).for_each(|side| self.canvas.rule(side, ink));
        }
    }

    fn point(&mut self, shape: &Shape, outline: &[Line], center: Option<Point>) {
        let Some(bounds) = bounds_of(outline) else { return };
        let (ink, center) = (self.canvas.ink(color_of(shape), Usage::Symbol), center.unwrap_or(bounds.center()));
        if bounds.width() >= RING {
            let dots: Vec<Point> = outline.iter().flat_map(|edge| self.canvas.dots_along(*edge)).collect();
            let ink = self.canvas.ink(color_of(shape), Usage::Rule);
            dots.into_iter().for_each(|dot| self.canvas.dot(dot, ink));
        }
        self.canvas
            .symbol(center, if bounds.width() < SMALL_POINT { Symbol::SmallPoint(ink) } else { Symbol::Point(ink) });
    }

    fn stroke(&mut self, shape: &Shape, edges: &[Line], owner: Option<Owner>) {
        let (target, role) = (owner.map_or("", |owner| owner.target), self.role(owner));
        let (Some(first), true) = (edges.first(), shape.style.shows_stroke()) else { return };
        let color = paint_color(&shape.style.stroke);
        let is_upright = |edge: &Line| (edge.p1.x - edge.p0.x).abs() < 1e-6;
        let is_straight = edges.len() <= 4 && edges.iter().all(|it| is_upright(it) || (it.p1.y - it.p0.y).abs() < 1e-6);
        let is_whisker = matches!(role, Some(MarkRole::Bars { horizontal, .. }) if horizontal != is_upright(first))
            && self.solid_mark == owner.map(|owner| owner.component);
        let usage = match target {
            "grid" if color.contrast(self.background) <= MAX_GRID_CONTRAST => Usage::Grid,
            "grid" | "axis" | "ticks" => Usage::Axis,
            "data" if role == Some(MarkRole::Lines) => Usage::Line,
            _ if is_whisker => Usage::Whisker,
            _ => Usage::Rule,
        };
        let ink = self.canvas.ink(color, usage);
        if usage == Usage::Grid && (!is_straight || (is_upright(first) && self.has_horizontal_grid)) {
            return;
        }
        if target == "ticks" && is_straight {
            let Vec2 { x, y } = first.p1 - first.p0;
            let arms = [(x < 0.0, LEFT), (x > 0.0, RIGHT), (y < 0.0, UP), (y > 0.0, DOWN)];
            return self.canvas.join(first.p0, arms.iter().find(|(is_so, _)| *is_so).map_or(0, |arm| arm.1), ink);
        }
        if usage == Usage::Rule && color.contrast(self.background) < MIN_CONTRAST {
            // A line in the background's colour, such as a median, takes the cells that its bar does.
            if is_straight && edges.len() == 1 {
                let (Point { x, y }, is_upright) = (first.midpoint(), is_upright(first));
                let [start, end] = bar_cells(across(Rect::from_points(first.p0, first.p1), is_upright));
                let [p0, p1] = [start + 0.25, end - 0.25].map(|at| if is_upright { (x, at) } else { (at, y) });
                self.canvas.rule(Line::new(p0, p1), ink);
            }
            return;
        }
        if is_straight && usage != Usage::Line {
            let shift = if is_upright(first) { Vec2::new(BAR_BIAS, 0.0) } else { Vec2::new(0.0, BAR_BIAS) };
            let shift = if is_whisker { shift } else { Vec2::ZERO };
            return edges.iter().for_each(|edge| self.canvas.rule(*edge + shift, ink));
        }
        let mut dots: Vec<Point> = edges.iter().flat_map(|edge| self.canvas.dots_along(*edge)).collect();
        dots.dedup_by_key(|dot| ((dot.x * 2.0).floor(), (dot.y * 4.0).floor()));
        let drawn =
            dots.iter().enumerate().filter(|(index, _)| !shape.style.is_dashed() || (index / DASH).is_multiple_of(2));
        drawn.for_each(|(_, dot)| self.canvas.dot(*dot, ink));
        if usage == Usage::Line && !self.settings.has_colors() {
            // From the end, where the line's name may stand.
            let mut last = f64::INFINITY;
            for dot in dots.into_iter().rev() {
                if (dot.x - last).abs() >= SYMBOL_SPACING {
                    last = dot.x;
                    self.canvas.symbol(dot, Symbol::OnLine(ink));
                }
            }
        }
    }
}

/// The middle and the thickness of a bar.
fn across(bar: Rect, is_horizontal: bool) -> (f64, f64) {
    if is_horizontal { (bar.center().y, bar.height()) } else { (bar.center().x, bar.width()) }
}

/// The sides of a bar, on the edges of cells. Bars of one thickness get the same number of cells.
fn bar_cells((middle, thickness): (f64, f64)) -> [f64; 2] {
    let cells = (thickness + BAR_BIAS).floor().max(1.0);
    let start = (middle - cells / 2.0 + BAR_BIAS).round();
    [start, start + cells]
}

/// The sides of a bin, on the edges of cells. It reaches to its neighbours.
fn bin_cells((middle, thickness): (f64, f64)) -> [f64; 2] {
    // Widening a bin of one cell could hide its neighbour.
    let gap = if thickness > 1.0 + 2.0 * GAP.x { 2.0 * GAP.x } else { 0.0 };
    let [start, end] = [-0.5, 0.5].map(|side| (middle + side * (thickness + gap)).round());
    [start, end.max(start + 1.0)]
}

/// The whole cells nearest to a tile. Along a side that is shorter than a cell, it keeps its place.
fn tile(bounds: Rect) -> Rect {
    const MIN_SIDE: f64 = 0.75;
    let side = |start: f64, end: f64| match end - start >= MIN_SIDE {
        true => [start.round(), end.round().max(start.round() + 1.0)],
        false => [start, end],
    };
    let ([x0, x1], [y0, y1]) = (side(bounds.x0, bounds.x1), side(bounds.y0, bounds.y1));
    Rect::new(x0, y0, x1, y1)
}

fn color_of(Shape { style, .. }: &Shape) -> Color {
    paint_color(if style.shows_fill() { &style.fill } else { &style.stroke })
}

fn paint_color(paint: &Paint) -> Color {
    if let Paint::Color(color) = paint { *color } else { GRAY }
}

fn bounds_of(edges: &[Line]) -> Option<Rect> {
    edges.iter().map(|edge| Rect::from_points(edge.p0, edge.p1)).reduce(|all, one| all.union(one))
}

/// An outline as straight lines. If `is_closed`, each of its parts ends where it starts.
fn edges(outline: &Outline, transform: Affine, is_closed: bool) -> Vec<Line> {
    const TOLERANCE: f64 = 0.03;
    let path = match outline {
        Outline::Path(path) => drawable_elements(path).collect(),
        Outline::Rect(rect) => rect.to_path(TOLERANCE),
        Outline::Circle(circle) => kurbo::Circle::new(circle.center, circle.radius.min(MAX_COORDINATE)).to_path(1.0),
    };
    let path = transform * path;
    if !path.is_finite() || path.control_box().size().max_side() > MAX_COORDINATE {
        return Vec::new();
    }
    let (mut edges, mut start, mut pen) = (Vec::new(), Point::ZERO, Point::ZERO);
    kurbo::flatten(path.iter().chain([PathEl::MoveTo(Point::ZERO)]), TOLERANCE, |element| {
        let to = match element {
            PathEl::LineTo(to) => to,
            PathEl::MoveTo(_) if !is_closed => pen,
            _ => start,
        };
        if to != pen {
            edges.push(Line::new(pen, to));
        }
        pen = to;
        if let PathEl::MoveTo(to) = element {
            (start, pen) = (to, to);
        }
    });
    edges
}
