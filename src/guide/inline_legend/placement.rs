//! Where the names of an inline legend stand.

use kurbo::{Line, Point, Rect, Size, Vec2};

use super::series_path::SeriesPath;
use crate::component::{Environment, ResolvedChild, name_of};
use crate::coord::Frame;
use crate::draw;
use crate::geometry::spread;
use crate::guide::legend;
use crate::text::wrap::{keep_distinct, wrap_within};
use crate::value::{Map, Name};

/// From one line of a name to the next, in font sizes.
pub const LINE_HEIGHT: f64 = 1.15;
pub const MAX_LINES: usize = 2;
/// The space between two names that stand above one another, and side by side.
pub const SPACING: Size = Size::new(10.0, 2.0);
/// The space between a name inside the plot and its line, and at each end of a leader line.
const CLEARANCE: f64 = 2.0;
/// How much further out a column of names stands at most, so that its leader lines are not too steep.
const MAX_INDENT: f64 = 10.0;
/// The length over which a name fades in as its line starts to be drawn, as a share of the plot's.
const FADE_SHARE: f64 = 0.1;

/// How the names of a plot's lines and areas are set.
#[derive(Clone)]
pub struct InlineLegend {
    pub style: Map,
    /// The width at which a name wraps.
    pub max_width: f64,
    /// The space between the end of a line and its name.
    pub gap: f64,
    /// Whether the names stand inside the plot, as there is no room beyond it.
    pub is_inside: bool,
}

/// The name of one line or area, in its place.
pub struct PlacedName<'a> {
    pub mark: &'a ResolvedChild,
    pub name: Name,
    pub lines: Vec<String>,
    pub area: Rect,
    pub opacity: f64,
    /// The end of the line.
    pub end: Point,
    /// The line from there to a name that has moved far.
    pub leader: Option<Line>,
}

impl InlineLegend {
    /// One name for each series among `marks`, moved apart where they would collide.
    pub fn names<'a>(&self, env: &Environment, marks: &[&'a ResolvedChild], frame: &Frame) -> Vec<PlacedName<'a>> {
        let mut all = self.desired(env, marks, frame);
        // Of the marks that share a name, the one that reaches furthest has it, and a line before its band.
        let is_area = |name: &PlacedName| SeriesPath::of(name.mark).is_some_and(|path| path.is_area());
        let reach = |name: &PlacedName| if frame.horizontal { -name.end.y } else { name.end.x }.round();
        all.sort_by(|a, b| reach(b).total_cmp(&reach(a)).then(is_area(a).cmp(&is_area(b))));
        let mut names: Vec<PlacedName> = Vec::new();
        for name in all {
            if names.iter().all(|other| other.name != name.name) {
                names.push(name);
            }
        }
        self.move_apart(&mut names, frame);
        names.sort_by_key(|name| marks.iter().position(|mark| std::ptr::eq(*mark, name.mark)));
        names
    }

    /// The box round the names. It has room for every mark's, as the panels of a facet are measured together.
    pub fn bounds(&self, env: &Environment, marks: &[&ResolvedChild], frame: &Frame) -> Option<Rect> {
        let [low, high] = self.limits(frame);
        let within_limits = |Rect { x0, y0, x1, y1 }| match frame.horizontal {
            true => Rect::new(x0.max(low), y0, x1.min(high), y1),
            false => Rect::new(x0, y0.max(low), x1, y1.min(high)),
        };
        let all = self.desired(env, marks, frame).into_iter().chain(self.names(env, marks, frame));
        all.map(|name| within_limits(name.area)).reduce(|all, one| all.union(one))
    }

    /// Whether a line runs through the name of another, which ends early.
    pub fn is_crossed(&self, env: &Environment, marks: &[&ResolvedChild], frame: &Frame) -> bool {
        self.names(env, marks, frame).iter().filter(|name| frame.plot_area().overlaps(name.area)).any(|name| {
            let mut others =
                marks.iter().filter(|mark| mark.name != name.mark.name).filter_map(|mark| SeriesPath::of(mark));
            others.any(|path| path.segments_in(name.area).next().is_some())
        })
    }

    /// A name at the end of each listed line or area that is in view.
    fn desired<'a>(&self, env: &Environment, marks: &[&'a ResolvedChild], frame: &Frame) -> Vec<PlacedName<'a>> {
        let font = draw::font(&self.style);
        let listed = marks.iter().filter(|mark| legend::lists(&mark.props));
        let named: Vec<_> =
            listed.filter_map(|mark| Some((*mark, name_of(&mark.props)?, SeriesPath::of(mark)?))).collect();
        let texts: Vec<&str> = named.iter().map(|(_, name, _)| &**name).collect();
        let mut lines: Vec<Vec<String>> =
            texts.iter().map(|text| wrap_within(&env.fonts, &font, text, self.max_width, MAX_LINES)).collect();
        keep_distinct(&env.fonts, &font, &texts, &mut lines);

        let place = |((mark, name, path), lines): ((&'a ResolvedChild, Name, SeriesPath), Vec<String>)| {
            let (end, index) = path.end()?;
            let width = lines.iter().map(|line| env.fonts.width(line, &font)).fold(0.0, f64::max);
            let size = Size::new(width, lines.len() as f64 * font.size * LINE_HEIGHT);
            let area = Rect::from_center_size(self.center(&path, end, size, frame), size);
            let opacity = mark.derived.transition.as_ref().map_or(1.0, |state| {
                let share = |shares: &[f64]| shares.get(index).map_or(1.0, |share| share.clamp(0.0, 1.0));
                // The last datum of a line that only grows or shrinks has a fading label, but its name stays.
                let whole = state.label_opacity.iter().copied().reduce(f64::max).unwrap_or(1.0).clamp(0.0, 1.0);
                share(&state.opacity) * whole * ((1.0 - state.covered) / FADE_SHARE).clamp(0.0, 1.0)
            });
            Some(PlacedName { mark, name, lines, area, opacity, end, leader: None })
        };
        named.into_iter().zip(lines).filter_map(place).collect()
    }

    fn center(&self, path: &SeriesPath, end: Point, size: Size, frame: &Frame) -> Point {
        let direction = if self.is_inside { -1.0 } else { 1.0 };
        if frame.horizontal {
            return end - Vec2::new(0.0, direction * (self.gap + size.height) / 2.0);
        }
        let beside = end + Vec2::new(direction * (self.gap + size.width / 2.0), 0.0);
        if !self.is_inside || path.is_area() {
            return beside;
        }
        // It clears the last stretch of its line: above it, or else under it.
        let plot = frame.plot_area();
        let x = beside.x.max(plot.x0 + size.width / 2.0);
        let stretch = path.segments_in(Rect::new(x - size.width / 2.0, plot.y0, x + size.width / 2.0, plot.y1));
        let passed = stretch
            .fold(Rect::from_points(end, end), |all, (segment, _)| all.union_pt(segment.p0).union_pt(segment.p1));
        let reach = size.height / 2.0 + CLEARANCE;
        Point::new(x, if passed.y0 - reach >= plot.y0 { passed.y0 - reach } else { passed.y1 + reach })
    }

    /// The pixels along the value axis that names stay between.
    fn limits(&self, frame: &Frame) -> [f64; 2] {
        let overhang = draw::font(&self.style).size / 2.0;
        let [start, end] = frame.y.scale.range;
        [start.min(end) - overhang, start.max(end) + overhang]
    }

    /// Moves names along the value axis. Those of lines that end far apart do not affect one another.
    fn move_apart(&self, names: &mut [PlacedName], frame: &Frame) {
        // In these coordinates the names stand in columns, on a horizontal chart too.
        let turned = |area: Rect| if frame.horizontal { Rect::new(area.y0, area.x0, area.y1, area.x1) } else { area };
        let spacing = if frame.horizontal { SPACING.width } else { SPACING.height };
        let [low, high] = self.limits(frame);
        names.sort_by(|a, b| turned(a.area).x0.total_cmp(&turned(b.area).x0));
        let mut rest = names;
        while let Some(first) = rest.first() {
            let mut edge = turned(first.area).x1;
            let overlaps = |name: &&PlacedName| {
                let area = turned(name.area);
                area.x0 <= edge + CLEARANCE && {
                    edge = edge.max(area.x1);
                    true
                }
            };
            let count = rest.iter().take_while(overlaps).count().max(1);
            let (column, others) = rest.split_at_mut(count);
            column.sort_by(|a, b| turned(a.area).center().y.total_cmp(&turned(b.area).center().y));
            // A name that fades gives up its space as it does, so that its neighbours do not jump.
            let span = |name: &PlacedName| {
                let area = turned(name.area);
                (area.center().y, (area.height() + spacing) * name.opacity)
            };
            let spans: Vec<(f64, f64)> = column.iter().map(span).collect();
            let middles = spread(&spans, low - spacing / 2.0, high + spacing / 2.0);
            let has_leaders = !self.is_inside && !frame.horizontal;
            let furthest =
                spans.iter().zip(&middles).map(|((wanted, _), middle)| (middle - wanted).abs()).fold(0.0, f64::max);
            let indent = if has_leaders { (furthest - self.gap).clamp(0.0, MAX_INDENT) } else { 0.0 };
            for ((name, (wanted, _)), middle) in column.iter_mut().zip(spans).zip(middles) {
                let is_far = (middle - wanted).abs() > turned(name.area).height() / 2.0 || indent > MAX_INDENT / 2.0;
                name.area = name.area + frame.place(indent, middle - wanted).to_vec2();
                name.leader = (is_far && has_leaders)
                    .then(|| Line::new((name.end.x + CLEARANCE, name.end.y), (name.area.x0 - CLEARANCE, middle)));
            }
            rest = others;
        }
    }
}
