//! Moves the notes of a plot's annotations clear of one another.

use kurbo::{Line, ParamCurve as _, Rect, Shape as _};

use super::arrangement::{Arrangement, SubjectShape};
use super::band::is_band;
use crate::component::{Environment, ResolvedChild};
use crate::coord::Dim;
use crate::diagnostic::Result;
use crate::geometry::clip_line;
use crate::value::Map;

/// How much of a note's padding another may cover.
const SLACK: f64 = 3.0;
/// With more annotations than this, the rest stay where they are. Each is compared with all the others.
const MAX_MOVED: usize = 60;

/// What one annotation covers.
struct CoveredArea {
    note: Option<Rect>,
    circle: Option<Rect>,
    threshold: Option<Line>,
    connector: Vec<Line>,
}

/// Gives a `dx` and a `dy` to each annotation that has none and whose note would collide with another annotation.
/// They are taken from the least free to move to the most: those that the spec has placed, bands, thresholds, points.
pub fn keep_apart(env: &Environment, mut annotations: Vec<&mut ResolvedChild>) -> Result<()> {
    let is_placed = |child: &ResolvedChild| child.props.has("dx") || child.props.has("dy");
    annotations.retain(|child| !child.derived.is_shading);
    let is_point = |props: &Map| Dim::BOTH.iter().all(|dim| !props.get("datum").get(dim.name()).is_nil());
    annotations.sort_by_key(|child| (!is_placed(child), !is_band(&child.props), is_point(&child.props)));
    annotations.truncate(MAX_MOVED);
    if annotations.len() < 2 {
        return Ok(());
    }
    let mut arranged: Vec<(&mut ResolvedChild, Map, Arrangement)> = Vec::new();
    for child in annotations {
        let props = (child.def.create_elements)(env, child)?.props(env, "note", 0)?;
        if let Some(arrangement) = Arrangement::new(env, &child.frame, &props)? {
            arranged.push((child, props, arrangement));
        }
    }
    // A threshold behind a note's box is not reason enough to move anything, but a band's title has no box.
    let usual: Vec<CoveredArea> = arranged.iter().map(|(_, _, arrangement)| CoveredArea::of(arrangement)).collect();
    let meets_another = |(index, own): (usize, &CoveredArea)| {
        usual.iter().enumerate().any(|(at, other)| at != index && own.collides_with(other))
    };
    if !usual.iter().enumerate().any(meets_another) && !arranged.iter().any(|(_, props, _)| is_band(props)) {
        return Ok(());
    }
    // Until its turn, only an annotation's subject is in the way.
    let subject =
        |arrangement: &Arrangement| CoveredArea { note: None, connector: Vec::new(), ..CoveredArea::of(arrangement) };
    let mut covers: Vec<CoveredArea> = arranged.iter().map(|(_, _, arrangement)| subject(arrangement)).collect();
    for (index, (child, props, arrangement)) in arranged.into_iter().enumerate() {
        let others = || covers.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, cover)| cover);
        let collides = |own: &CoveredArea| others().any(|other| own.collides_with(other));
        let is_crossed = |own: &CoveredArea| others().any(|other| own.is_crossed_by(other.threshold.as_slice()));
        let mut chosen = CoveredArea::of(&arrangement);
        if !is_placed(child) && (collides(&chosen) || is_crossed(&chosen)) {
            let (plot, mut best) = (child.frame.plot_area().inset(SLACK), None);
            for offset in &arrangement.alternatives {
                let moved = props.clone().with("dx", offset.x).with("dy", offset.y);
                let cover = Arrangement::new(env, &child.frame, &moved)?.map(|moved| CoveredArea::of(&moved));
                let Some(cover) = cover.filter(|cover| !collides(cover)) else { continue };
                let faults = (cover.note.is_some_and(|note| !plot.contains_rect(note)), is_crossed(&cover));
                if best.as_ref().is_none_or(|(fewest, _, _)| faults < *fewest) {
                    best = Some((faults, offset, cover));
                }
                if faults == (false, false) {
                    break;
                }
            }
            if let Some((_, offset, cover)) = best {
                child.props = child.props.clone().with("dx", offset.x).with("dy", offset.y);
                chosen = cover;
            }
        }
        covers[index] = chosen;
    }
    Ok(())
}

impl CoveredArea {
    fn of(arrangement: &Arrangement) -> CoveredArea {
        let subject = arrangement.subject;
        CoveredArea {
            note: arrangement.note.as_ref().map(|note| note.area.inset(-SLACK)),
            circle: if let SubjectShape::Circle(circle) = subject { Some(circle.bounding_box()) } else { None },
            threshold: if let SubjectShape::Line(line) = subject { Some(line) } else { None },
            connector: arrangement.connector.segments().map(|piece| Line::new(piece.start(), piece.end())).collect(),
        }
    }

    fn collides_with(&self, other: &CoveredArea) -> bool {
        self.note.is_some_and(|note| other.note.iter().chain(&other.circle).any(|area| note.overlaps(*area)))
            || self.is_crossed_by(&other.connector)
            || other.is_crossed_by(&self.connector)
    }

    fn is_crossed_by(&self, lines: &[Line]) -> bool {
        self.note.is_some_and(|note| lines.iter().any(|line| clip_line(*line, note).is_some()))
    }
}
