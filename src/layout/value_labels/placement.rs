//! Chooses a place for each label of one plot, or leaves it out.

use kurbo::{Affine, Line, Point, Rect, Vec2};

use super::space::{Quad, Space};

/// The clear space round a label that has moved.
const CLEARANCE: f64 = 1.5;
/// A label that was moved or left out needs this much to come back, so that it does not flicker.
const RETURN_CLEARANCE: f64 = 4.0;
/// The distances from its point that a label may take. From the second on it has a leader line.
const DISTANCES: [f64; 4] = [7.0, 20.0, 34.0, 50.0];
/// With more labels than this to move, leader lines would be a tangle.
const MAX_LEADERS: usize = 30;
/// The directions to try from a point, the best first.
const DIRECTIONS: [(f64, f64); 8] =
    [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
/// A leader line starts this far from its point.
const LEADER_GAP: f64 = 5.0;
/// In a transition, a label has faded out once it reaches this far into another.
const FADE_DEPTH: f64 = 3.0;

/// A label has faded out once its datum is this far outside the plot.
const FADE_DISTANCE: f64 = 4.0;

/// One label where its mark drew it, in the picture's pixels.
pub struct ValueLabel {
    /// The box of its lines and the part of that which letters fill, both before `transform`.
    pub line_box: Rect,
    pub inked_box: Rect,
    pub transform: Affine,
    /// The position of its datum.
    pub anchor: Point,
    pub freedom: Freedom,
    /// Its place when the plot was last at rest.
    pub earlier: Place,
}

/// Where a label may go.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Freedom {
    /// Nowhere, as it lies in its own shape.
    Fixed,
    /// Further beyond the end of its bar.
    Outward,
    AroundPoint,
}

/// What becomes of a label.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub shift: Vec2,
    pub opacity: f64,
}

impl Place {
    pub const HOME: Place = Place { shift: Vec2::ZERO, opacity: 1.0 };
    pub const LEFT_OUT: Place = Place { shift: Vec2::ZERO, opacity: 0.0 };
}

impl ValueLabel {
    fn padded(&self, clearance: f64) -> Quad {
        Quad::new(self.line_box.inflate(clearance, clearance), self.transform)
    }

    fn inked(&self) -> Quad {
        Quad::new(self.inked_box, self.transform)
    }

    /// Whether it is the label of a point, and lies on other data than that point.
    fn covers(&self, data: &Space) -> bool {
        self.freedom == Freedom::AroundPoint
            && !self.padded(DISTANCES[0] / 2.0).bounds().contains(self.anchor)
            && !data.is_free(self.inked())
    }

    /// The line from its datum to the label, if `shift` takes it far away.
    pub fn leader(&self, shift: Vec2) -> Option<Line> {
        let (bounds, Point { x, y }) = (self.padded(0.0).bounds() + shift, self.anchor);
        let end = Point::new(x.max(bounds.x0).min(bounds.x1), y.max(bounds.y0).min(bounds.y1));
        let is_far = shift != Vec2::ZERO && end.distance(self.anchor) > 2.0 * DISTANCES[0];
        is_far.then(|| Line::new(self.anchor + (end - self.anchor).normalize() * LEADER_GAP, end))
    }

    /// The nearest place at which all of it is `visible`. It fades as its datum leaves the plot's `area`.
    pub fn inside(&self, visible: Rect, area: Rect) -> Place {
        let shift_into = |outer: Rect, inner: Rect| {
            let Rect { x0, y0, x1, y1 } = outer;
            Vec2::new((x1 - inner.x1).min(0.0).max(x0 - inner.x0), (y1 - inner.y1).min(0.0).max(y0 - inner.y0))
        };
        // A label in its own shape stays while the part that it lies in does.
        let anchor = if self.freedom == Freedom::Fixed { self.inked().bounds().center() } else { self.anchor };
        let distance = shift_into(area.inflate(0.5, 0.5), Rect::from_points(anchor, anchor)).hypot();
        Place { shift: shift_into(visible, self.inked().bounds()), opacity: (1.0 - distance / FADE_DISTANCE).max(0.0) }
    }

    /// The shifts to try, the best first.
    fn shifts(&self, may_go_far: bool) -> Vec<Vec2> {
        let bounds = self.padded(0.0).bounds();
        let (from_anchor, half) = (bounds.center() - self.anchor, bounds.size().to_vec2() / 2.0);
        match self.freedom {
            Freedom::Outward if may_go_far => {
                let step = match from_anchor.x.abs() > from_anchor.y.abs() {
                    true => Vec2::new((half.x + CLEARANCE).copysign(from_anchor.x), 0.0),
                    false => Vec2::new(0.0, (half.y + CLEARANCE).copysign(from_anchor.y)),
                };
                (1..=4).map(|count| step * f64::from(count)).collect()
            }
            Freedom::Fixed | Freedom::Outward => Vec::new(),
            Freedom::AroundPoint => {
                let toward = |distance: f64, (x, y): (f64, f64)| {
                    Vec2::new(x * half.x, y * half.y) + Vec2::new(x, y).normalize() * distance - from_anchor
                };
                let distances = DISTANCES.into_iter().take(if may_go_far { DISTANCES.len() } else { 1 });
                distances.flat_map(|distance| DIRECTIONS.map(|direction| toward(distance, direction))).collect()
            }
        }
    }
}

/// Whether the letters of any two labels meet, or those of one lie on what is `taken`.
pub fn any_overprint(labels: &[ValueLabel], mut taken: Space) -> bool {
    labels.iter().any(|label| {
        let is_free = taken.is_free(label.inked());
        taken.take(label.inked());
        !is_free
    })
}

/// Places labels so that no two meet, and none lies on what is `taken`. Those that come first have the first choice. One that moves stays in `area`, and
/// off the `data`.
pub fn at_rest(labels: &[ValueLabel], mut taken: Space, data: &Space, area: Rect) -> Vec<Place> {
    let mut places = vec![Place::LEFT_OUT; labels.len()];
    let mut displaced = Vec::new();
    for (index, label) in labels.iter().enumerate() {
        if label.earlier == Place::HOME && taken.is_free(label.padded(0.0)) && !label.covers(data) {
            taken.take(label.padded(0.0));
            places[index] = Place::HOME;
        } else {
            displaced.push(index);
        }
    }
    let may_go_far = displaced.len() <= MAX_LEADERS;
    // Labels that have a place from before choose first, so that a newcomer does not push them about.
    displaced.sort_by_key(|index| labels[*index].earlier.shift == Vec2::ZERO);
    for index in displaced {
        let label = &labels[index];
        let area = area.union(label.padded(RETURN_CLEARANCE).bounds());
        let leader = |shift| label.leader(shift).map(|line| Quad::along(line.p0, line.p1));
        let fits = |(shift, clearance): &(Vec2, f64)| {
            let is_clear = || {
                area.contains_rect(label.padded(0.0).bounds() + *shift)
                    && data.is_free(label.inked().moved(*shift))
                    && leader(*shift).is_none_or(|leader| taken.depth(leader) <= CLEARANCE)
            };
            taken.is_free(label.padded(*clearance).moved(*shift))
                && ((*shift == Vec2::ZERO && !label.covers(data)) || is_clear())
        };
        let clearance = if label.earlier == Place::LEFT_OUT { RETURN_CLEARANCE } else { CLEARANCE };
        let kept = (label.earlier != Place::LEFT_OUT).then_some((label.earlier.shift, 0.0));
        let others = [Vec2::ZERO].into_iter().chain(label.shifts(may_go_far)).map(|shift| (shift, clearance));
        let found = [(Vec2::ZERO, RETURN_CLEARANCE)].into_iter().chain(kept).chain(others).find(fits);
        // Lying on the data is better than being left out.
        let on_data = || (label.covers(data) && taken.is_free(label.padded(0.0))).then_some(Vec2::ZERO);
        if let Some(shift) = found.map(|(shift, _)| shift).or_else(on_data) {
            [label.padded(0.0).moved(shift)].into_iter().chain(leader(shift)).for_each(|quad| taken.take(quad));
            places[index] = Place { shift, opacity: 1.0 };
        }
    }
    places
}

/// In a transition each label keeps its earlier place beside its datum, and fades while it passes a greater one.
pub fn in_transition(labels: &[ValueLabel]) -> Vec<Place> {
    let mut taken = Space::default();
    let place = |label: &ValueLabel| {
        let quad = label.inked().moved(label.earlier.shift);
        let opacity = label.earlier.opacity * (1.0 - taken.depth(quad) / FADE_DEPTH).max(0.0);
        if opacity > 0.0 {
            taken.take(quad);
        }
        Place { opacity, ..label.earlier }
    };
    labels.iter().map(place).collect()
}
