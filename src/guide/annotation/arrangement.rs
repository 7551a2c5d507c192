//! Where the subject, the note and the connector of an annotation lie, in pixels.

use kurbo::{BezPath, Circle, Line, Point, Rect, Size, Vec2};

use super::band::{BandRegion, is_band};
use super::note::Note;
use super::position::coordinates;
use crate::component::Environment;
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::value::Map;

/// The minimum gap between a note and the edge of the picture.
const MARGIN: f64 = 4.0;
/// How far a note lies from a point, and from a threshold, unless `dx` or `dy` says otherwise.
const POINT_OFFSET: Vec2 = Vec2::new(44.0, 34.0);
const THRESHOLD_OFFSET: f64 = 2.0;
/// A note that is nearer than this to its subject needs no connector.
const MIN_CONNECTOR_LENGTH: f64 = 6.0;
/// The width at which the title of a narrow band wraps.
const MIN_BAND_TITLE_WIDTH: f64 = 120.0;
/// How many steps away from its usual place a note may go to keep clear of others.
const MAX_STEPS: u32 = 6;
/// Where a note meets a polar threshold, in radians anticlockwise from 3 o'clock.
const RING_ANGLE: f64 = std::f64::consts::FRAC_PI_4;

/// The shape that marks an annotation's position.
#[derive(Clone, Copy)]
pub(super) enum SubjectShape {
    None,
    /// A circle around a point.
    Circle(Circle),
    Line(Line),
    /// A threshold of y on a polar chart.
    Ring(Circle),
}

/// What the note is attached to: a point or a threshold line.
#[derive(Clone, Copy, PartialEq)]
enum AnchorType {
    Point,
    HorizontalLine,
    VerticalLine,
}

/// The geometry of an annotation's subject, note and connector.
pub struct Arrangement {
    /// The annotated point, or for a threshold the point on it that the note is attached to.
    pub anchor: Point,
    /// The offset from the anchor to the note, as drawn.
    pub offset: Vec2,
    pub(super) subject: SubjectShape,
    pub(super) note: Option<Note>,
    pub(super) connector: BezPath,
    /// The other offsets that suit the note, the best first.
    pub(super) alternatives: Vec<Vec2>,
}

impl Arrangement {
    /// `None` if the position lies outside the domain.
    pub fn new(env: &Environment, frame: &Frame, props: &Map) -> Result<Option<Arrangement>> {
        if is_band(props) {
            return BandRegion::new(frame, props)?
                .map(|band| Arrangement::of_band(env, frame, props, &band))
                .transpose();
        }
        let [x, y] = coordinates(frame, props)?;
        let is_inside = |value: Option<f64>, [low, high]: [f64; 2]| value.is_none_or(|it| (low..=high).contains(&it));
        let (anchor, threshold, anchor_type) = locate(frame, x, y);
        if !(is_inside(x, frame.x.extent()) && is_inside(y, frame.y.extent()) && anchor.is_finite()) {
            return Ok(None);
        }
        let size = env.evaluate(props.get("styles").get("subject").get("size"), props)?.as_number();
        let radius = size.unwrap_or(0.0).max(0.0);
        let (subject, radius) = match props.text("subject") {
            Some("none") => (SubjectShape::None, 0.0),
            Some("line") => (threshold, 0.0),
            None if x.is_none() || y.is_none() => (threshold, 0.0),
            _ => (SubjectShape::Circle(Circle::new(anchor, radius)), radius),
        };
        let anchor_type = if radius > 0.0 { AnchorType::Point } else { anchor_type };
        let picture = frame.size.to_rect().inset(-MARGIN);
        let mut arrangement = Arrangement::bare(anchor, subject);
        let Some(mut note) = Note::new(env, props, picture.size())? else { return Ok(Some(arrangement)) };

        let placer = NotePlacer { anchor, radius, anchor_type, size: note.area.size() };
        let wanted = match ["dx", "dy"].map(|key| props.number(key).filter(|offset| offset.is_finite())) {
            [None, None] => placer.default_offset(frame),
            [dx, dy] => Vec2::new(dx.unwrap_or(0.0), dy.unwrap_or(0.0)),
        };
        let (offset, shift) = placer.keep_in_picture(wanted, picture);
        note.area = placer.area(offset) + shift;
        note.alignment = ["start", "middle", "end"][(2.0 * placer.attachment(offset).x) as usize];
        if props.text("connector") != Some("none") {
            arrangement.connector = placer.connector(offset, note.area, props.text("connector") == Some("elbow"));
        }
        arrangement.alternatives = placer.alternatives(wanted);
        Ok(Some(Arrangement { offset: offset + shift, note: Some(note), ..arrangement }))
    }

    fn bare(anchor: Point, subject: SubjectShape) -> Arrangement {
        Arrangement {
            anchor,
            offset: Vec2::ZERO,
            subject,
            note: None,
            connector: BezPath::new(),
            alternatives: Vec::new(),
        }
    }

    /// A band's title stands inside it at the top: in the middle, or at one end if the band crosses the plot. That is
    /// the right end on a horizontal chart, whose bars start at the left. A title that is wider than its band stands
    /// beside it.
    fn of_band(env: &Environment, frame: &Frame, props: &Map, band: &BandRegion) -> Result<Arrangement> {
        let (area, plot) = (band.area, frame.plot_area());
        let bare = Arrangement::bare(area.origin(), SubjectShape::None);
        let space = Size::new(area.width().max(MIN_BAND_TITLE_WIDTH).min(plot.width()), plot.height());
        let Some(mut note) = Note::new(env, props, space)? else { return Ok(bare) };
        let size = note.area.size();
        let is_narrow = !frame.is_polar() && note.text_width() > area.width();
        let (x, alignment) = match (band.is_horizontal, frame.horizontal) {
            _ if is_narrow && area.x1 + size.width <= plot.x1 => (area.x1, "start"),
            _ if is_narrow && area.x0 - size.width >= plot.x0 => (area.x0 - size.width, "end"),
            (true, true) => (area.x1 - size.width, "end"),
            (true, false) => (area.x0, "start"),
            (false, _) => (area.center().x - size.width / 2.0, "middle"),
        };
        let y = area.y0.min(area.center().y - size.height / 2.0);
        let corner = nearest(Rect::from_origin_size(plot.origin(), plot.size() - size), Point::new(x, y));
        let [dx, dy] = ["dx", "dy"].map(|key| props.number(key).unwrap_or(0.0));
        note.area = Rect::from_origin_size(corner + Vec2::new(dx, dy), size);
        note.alignment = alignment;

        let steps = (0..=MAX_STEPS).map(f64::from);
        let offsets = steps.flat_map(|down| {
            [0.0, 0.5, -0.5, 1.0, -1.0, 2.0, -2.0].map(|across| Vec2::new(across * size.width, down * size.height))
        });
        let is_in_band = |offset: &Vec2| {
            let center = note.area.center() + *offset;
            let is_level = offset.x == 0.0 && (area.y0..=area.y1).contains(&center.y);
            if is_narrow { is_level } else { area.inset(1.0).contains(center) }
        };
        let alternatives = offsets.filter(is_in_band).collect();
        Ok(Arrangement { offset: Vec2::new(dx, dy), note: Some(note), alternatives, ..bare })
    }
}

/// The anchor of a position, the threshold through it, and what a note there is attached to.
fn locate(frame: &Frame, x: Option<f64>, y: Option<f64>) -> (Point, SubjectShape, AnchorType) {
    let (across, up) = (x.map(|x| frame.x.scale.apply(x)), y.map(|y| frame.y.scale.apply(y)));
    let line = match (across, up) {
        (Some(across), _) => frame.y.scale.range.map(|end| frame.place(across, end)),
        (None, up) => frame.x.scale.range.map(|end| frame.place(end, up.unwrap_or(f64::NAN))),
    };
    let threshold = SubjectShape::Line(Line::new(line[0], line[1]));
    match (across, up, frame.origin) {
        (Some(across), Some(up), _) => (frame.place(across, up), threshold, AnchorType::Point),
        (None, Some(radius), Some(origin)) => {
            (frame.place(RING_ANGLE, radius), SubjectShape::Ring(Circle::new(origin, radius)), AnchorType::Point)
        }
        (_, _, Some(_)) => (line[1], threshold, AnchorType::Point),
        _ if across.is_some() == frame.horizontal => (line[1], threshold, AnchorType::HorizontalLine),
        _ => (line[1], threshold, AnchorType::VerticalLine),
    }
}

/// Chooses the position of a note of a known size.
struct NotePlacer {
    anchor: Point,
    /// The radius of the circle around the anchor.
    radius: f64,
    anchor_type: AnchorType,
    size: Size,
}

impl NotePlacer {
    /// The default offset: up and toward the middle of the plot, if there is space. On a polar chart, away from the
    /// middle.
    fn default_offset(&self, frame: &Frame) -> Vec2 {
        if let Some(outward) = frame.origin.map(|origin| self.anchor - origin) {
            return Vec2::new(POINT_OFFSET.x.copysign(outward.x), POINT_OFFSET.y.copysign(outward.y - 1.0));
        }
        let plot = frame.plot_area();
        let inward = if self.anchor.x > plot.center().x { -1.0 } else { 1.0 };
        let options = match self.anchor_type {
            AnchorType::Point => {
                [-POINT_OFFSET.y, 0.0, POINT_OFFSET.y].map(|dy| Vec2::new(inward * POINT_OFFSET.x, dy))
            }
            AnchorType::HorizontalLine => [-1.0, 1.0, -1.0].map(|side| Vec2::new(0.0, side * THRESHOLD_OFFSET)),
            AnchorType::VerticalLine => [1.0, -1.0, inward].map(|side| Vec2::new(side * THRESHOLD_OFFSET, 0.0)),
        };
        let fits = |offset: &Vec2| {
            let area = self.area(*offset);
            area.y0 >= plot.y0 && area.y1 <= plot.y1 && (self.anchor_type == AnchorType::Point || area.x1 <= plot.x1)
        };
        options.into_iter().find(fits).unwrap_or(options[2])
    }

    /// Other offsets than `usual`: round a point and further from it, or along a threshold on both its sides.
    fn alternatives(&self, usual: Vec2) -> Vec<Vec2> {
        let at_step = |step: f64| match self.anchor_type {
            AnchorType::Point => {
                let (x, y) = (POINT_OFFSET.x.copysign(usual.x), POINT_OFFSET.y);
                let directions = [(x, -y), (x, y), (-x, -y), (-x, y), (x, 0.0), (-x, 0.0), (0.0, -y), (0.0, y)];
                directions.map(|direction| Vec2::from(direction) * (1.0 + step / 2.0)).to_vec()
            }
            AnchorType::HorizontalLine => [usual.y, -usual.y].map(|y| Vec2::new(-step * self.size.width, y)).to_vec(),
            AnchorType::VerticalLine => [usual.x, -usual.x].map(|x| Vec2::new(x, step * self.size.height)).to_vec(),
        };
        (0..=MAX_STEPS).map(f64::from).flat_map(at_step).collect()
    }

    /// The point of the note that is placed at the offset, as fractions of its width and height.
    fn attachment(&self, offset: Vec2) -> Vec2 {
        let (facing_x, facing_y) = (f64::from(offset.x < 0.0), f64::from(offset.y <= 0.0));
        match self.anchor_type {
            AnchorType::HorizontalLine => Vec2::new(1.0, facing_y),
            AnchorType::VerticalLine => Vec2::new(facing_x, 0.0),
            AnchorType::Point if self.is_beside(offset) => Vec2::new(facing_x, 0.5),
            AnchorType::Point => Vec2::new(0.5, facing_y),
        }
    }

    /// Whether the note lies to the left or the right, as opposed to above or below.
    fn is_beside(&self, offset: Vec2) -> bool {
        match self.anchor_type {
            AnchorType::Point => offset.x.abs() > offset.y.abs(),
            line => line == AnchorType::VerticalLine,
        }
    }

    fn area(&self, offset: Vec2) -> Rect {
        let attachment = self.attachment(offset);
        Rect::from_origin_size(
            self.anchor + offset - Vec2::new(attachment.x * self.size.width, attachment.y * self.size.height),
            self.size,
        )
    }

    /// The offset to use, and the shift that brings the note into the picture. A note that the shift would push onto
    /// its subject goes to the other side.
    fn keep_in_picture(&self, wanted: Vec2, picture: Rect) -> (Vec2, Vec2) {
        let wanted = Vec2::new(wanted.x.max(-picture.x1).min(picture.x1), wanted.y.max(-picture.y1).min(picture.y1));
        let placed = |offset: Vec2| {
            let area = self.area(offset);
            let corner = nearest(Rect::from_origin_size(picture.origin(), picture.size() - self.size), area.origin());
            (offset, corner - area.origin())
        };
        let is_clear = |(offset, shift): &(Vec2, Vec2)| {
            let (area, is_beside) = (self.area(*offset) + *shift, self.is_beside(*offset));
            let gap = nearest(area, self.anchor) - self.anchor;
            let (pushed, gap) = if is_beside { (shift.x, gap.x) } else { (shift.y, gap.y) };
            pushed == 0.0 || gap.abs() > self.radius
        };
        let mirrored =
            if self.is_beside(wanted) { Vec2::new(-wanted.x, wanted.y) } else { Vec2::new(wanted.x, -wanted.y) };
        [wanted, mirrored].map(placed).into_iter().find(is_clear).unwrap_or_else(|| placed(wanted))
    }

    /// The line from the subject to the note, and the rule along the side of the note that it meets.
    fn connector(&self, offset: Vec2, area: Rect, has_elbow: bool) -> BezPath {
        let (attachment, is_beside) = (self.attachment(offset), self.is_beside(offset));
        let rule = match is_beside {
            true => Rect::from_origin_size((area.x0 + attachment.x * area.width(), area.y0), (0.0, area.height())),
            false => Rect::from_origin_size((area.x0, area.y0 + attachment.y * area.height()), (area.width(), 0.0)),
        };
        let (start, end) = match self.anchor_type {
            AnchorType::Point => (self.anchor, nearest(rule, self.anchor + offset)),
            AnchorType::HorizontalLine => (Point::new(rule.center().x, self.anchor.y), rule.center()),
            AnchorType::VerticalLine => (Point::new(self.anchor.x, rule.center().y), rule.center()),
        };
        let mut path = BezPath::new();
        let to_note = end - start;
        if to_note.hypot() < self.radius + MIN_CONNECTOR_LENGTH {
            return path;
        }
        // An elbow leaves at 45 degrees, and then runs horizontally or vertically.
        let slant = to_note.x.abs().min(to_note.y.abs());
        let bend = Vec2::new(slant.copysign(to_note.x), slant.copysign(to_note.y));
        let bend = Some(bend).filter(|bend| has_elbow && bend.hypot() > self.radius);
        path.move_to(start + bend.unwrap_or(to_note).normalize() * self.radius);
        bend.into_iter().chain([to_note]).for_each(|step| path.line_to(start + step));
        path.move_to((rule.x0, rule.y0));
        path.line_to((rule.x1, rule.y1));
        path
    }
}

/// The point of a rectangle that is nearest to another.
fn nearest(area: Rect, point: Point) -> Point {
    Point::new(point.x.min(area.x1).max(area.x0), point.y.min(area.y1).max(area.y0))
}
