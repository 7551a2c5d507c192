//! Joins neighbouring shapes that are thinner than a pixel, such as the slices of a crowded pie.
//!
//! Painted one by one, each would cost as much as a wide shape, and the thinnest would round to nothing.

use std::borrow::Cow;

use kurbo::{BezPath, Line, ParamCurve, ParamCurveArea, PathEl, PathSeg};

use crate::color::Color;
use crate::scene::{Content, Node, Outline, Paint, Shape, Style};

/// A list of fewer nodes is painted as it is.
const MIN_NODES: usize = 1000;
/// The most that joined shapes may measure across, on average, in pixels.
const MAX_WIDTH: f64 = 1.0;
/// The most elements in the path of a sliver, and the most segments in a joined outline.
const MAX_ELEMENTS: usize = 8;
const MAX_SEGMENTS: usize = 512;
/// The ends of a shared side may be this far apart, in the shapes' own units.
const TOLERANCE: f64 = 1e-9;

/// `nodes`, with each run of slivers that share their long sides as one shape in their mean colour. `scale` is the
/// number of pixels to one unit.
pub fn join_slivers(nodes: &[Node], scale: f64) -> Cow<'_, [Node]> {
    if nodes.len() < MIN_NODES || !nodes.iter().any(|node| Sliver::of(node).is_some()) {
        return Cow::Borrowed(nodes);
    }
    let (mut joined, mut slivers) = (Vec::new(), nodes.iter().map(|node| (node, Sliver::of(node))).peekable());
    while let Some((node, sliver)) = slivers.next() {
        let mut run = sliver;
        let mut absorb = |next: &Option<Sliver>| {
            run.as_mut().zip(next.as_ref()).is_some_and(|(run, next)| run.absorb(next, MAX_WIDTH / scale))
        };
        let count = std::iter::from_fn(|| slivers.next_if(|(_, next)| absorb(next))).count();
        joined.push(run.filter(|_| count > 0).map_or_else(|| node.clone(), |run| run.into_shape().into()));
    }
    Cow::Owned(joined)
}

/// A closed path of few segments with a plain fill and no stroke, or several that have been joined.
struct Sliver<'a> {
    segments: Vec<PathSeg>,
    area: f64,
    /// Red, green and blue, each times the area that has it.
    color_sums: [f64; 3],
    alpha: u8,
    style: &'a Style,
}

impl Sliver<'_> {
    fn of(node: &Node) -> Option<Sliver<'_>> {
        let Content::Shape(shape) = &node.content else { return None };
        let Shape { outline: Outline::Path(path), style: style @ Style { fill: Paint::Color(color), .. } } = &**shape
        else {
            return None;
        };
        let [PathEl::MoveTo(_), sides @ .., PathEl::ClosePath] = path.elements() else { return None };
        let is_simple = sides.len() <= MAX_ELEMENTS && !sides.iter().any(|side| matches!(side, PathEl::MoveTo(_)));
        if !is_simple || !style.shows_fill() || style.shows_stroke() || style.crisp {
            return None;
        }
        let segments: Vec<PathSeg> = path.segments().collect();
        let area = segments.iter().map(PathSeg::signed_area).sum::<f64>().abs();
        let color_sums = [color.red, color.green, color.blue].map(|channel| f64::from(channel) * area);
        (area > 0.0).then_some(Sliver { segments, area, color_sums, alpha: color.alpha, style })
    }

    /// Joins another to it, if they share a side along which they are together no wider than `max_width`.
    fn absorb(&mut self, other: &Sliver, max_width: f64) -> bool {
        let opacities = |sliver: &Sliver| (sliver.alpha, sliver.style.opacity, sliver.style.fill_opacity);
        let area = self.area + other.area;
        let shared = other.segments.iter().enumerate().find_map(|(theirs, segment)| {
            let side = line(segment).filter(|side| area <= max_width * (side.p1 - side.p0).length())?;
            let is_reverse = |own: Line| (own.p0 - side.p1).hypot2() + (own.p1 - side.p0).hypot2() <= TOLERANCE.powi(2);
            Some((self.segments.iter().rposition(|own| line(own).is_some_and(is_reverse))?, theirs))
        });
        let Some((ours, theirs)) =
            shared.filter(|_| opacities(self) == opacities(other) && self.segments.len() < MAX_SEGMENTS)
        else {
            return false;
        };
        self.segments
            .splice(ours..=ours, other.segments[theirs + 1..].iter().chain(&other.segments[..theirs]).copied());
        self.color_sums = [0, 1, 2].map(|channel| self.color_sums[channel] + other.color_sums[channel]);
        self.area = area;
        true
    }

    fn into_shape(self) -> Shape {
        let [red, green, blue] = self.color_sums.map(|sum| (sum / self.area).round() as u8);
        let sides = self.segments.iter().map(PathSeg::as_path_el);
        let path = BezPath::from_iter(std::iter::once(PathEl::MoveTo(self.segments[0].start())).chain(sides));
        let fill = Paint::Color(Color { red, green, blue, alpha: self.alpha });
        Shape { outline: Outline::Path(path), style: Style { fill, ..self.style.clone() } }
    }
}

fn line(segment: &PathSeg) -> Option<Line> {
    if let PathSeg::Line(line) = segment { Some(*line) } else { None }
}
