//! Lists what a person could see differ between two pictures.

use kurbo::{Line, ParamCurveNearest, Point, Rect};
use rustc_hash::FxHashMap;

use crate::mark::{Mark, close};
use crate::outline::overlap;
use crate::picture::Picture;

// In pixels.
const TOLERANCE: f64 = 0.6;
const SIZE_TOLERANCE: f64 = 0.01;
const GRID_CELL: f64 = 8.0;
const SAMPLE_STEP: f64 = 2.0;

const MOST_SAMPLES_IN_SEGMENT: usize = 5000;

pub fn differences(expected: &Picture, actual: &Picture) -> Vec<String> {
    let [wanted, got] = [expected.size, actual.size];
    if !close(&[wanted.width, wanted.height], &[got.width, got.height], SIZE_TOLERANCE) {
        return vec![format!("size: expected {wanted}, got {got}")];
    }
    let mut unmatched: Vec<(usize, &Mark)> = actual.marks.iter().enumerate().collect();
    let (mut paired, mut missing) = (Vec::new(), Vec::new());
    for mark in &expected.marks {
        match unmatched.iter().position(|(_, other)| matches(mark, other)) {
            Some(position) => paired.push((unmatched.remove(position).0, mark)),
            None => missing.push(mark),
        }
    }
    let mut extra: Vec<&Mark> = unmatched.into_iter().map(|(_, mark)| mark).collect();
    let mut found: Vec<String> = missing.into_iter().map(|mark| describe_missing(mark, &mut extra)).collect();
    found.extend(extra.iter().map(|mark| format!("extra    {mark}")));
    found.extend(wrong_order(&paired));
    found
}

fn edges(mark: &Mark) -> [f64; 4] {
    [mark.bounds.x0, mark.bounds.y0, mark.bounds.x1, mark.bounds.y1]
}

fn matches(a: &Mark, b: &Mark) -> bool {
    close(&edges(a), &edges(b), TOLERANCE) && a.appearance.resembles(&b.appearance) && divergence(a, b).is_none()
}

/// Describes a missing mark together with the most similar one in `extra`, and removes that one from `extra`.
fn describe_missing(mark: &Mark, extra: &mut Vec<&Mark>) -> String {
    const PIXELS_FOR_EACH_DIFFERENCE: f64 = 5.0;
    let dissimilarity = |other: &Mark| {
        let squares: f64 = edges(mark).iter().zip(edges(other)).map(|(a, b)| (a - b).powi(2)).sum();
        squares.sqrt() + PIXELS_FOR_EACH_DIFFERENCE * mark.appearance.count_differences(&other.appearance) as f64
    };
    let of_its_kind =
        (0..extra.len()).filter(|&index| extra[index].appearance.text.is_some() == mark.appearance.text.is_some());
    let Some(index) = of_its_kind.min_by(|&a, &b| dissimilarity(extra[a]).total_cmp(&dissimilarity(extra[b]))) else {
        return format!("missing  {mark}");
    };
    let other = extra.remove(index);
    let place = divergence(mark, other).map(|point| format!("; the outlines part at {point:.1}"));
    format!("expected {mark}\n    got      {other}{}", place.unwrap_or_default())
}

/// The first two marks that overlap, look different and are drawn the wrong way round.
/// `paired` has the expected marks in order, each with its place in the actual picture.
fn wrong_order(paired: &[(usize, &Mark)]) -> Option<String> {
    paired.iter().enumerate().find_map(|(position, (place, below))| {
        let (_, above) = paired[position + 1..].iter().find(|(other_place, above)| {
            other_place < place
                && overlap(below.bounds, above.bounds).is_some()
                && !below.appearance.resembles(&above.appearance)
        })?;
        Some(format!("order:   {above}\n    should be drawn over {below}"))
    })
}

/// A visible point on either outline that is not on the other.
fn divergence(a: &Mark, b: &Mark) -> Option<Point> {
    let [pieces_of_a, pieces_of_b] = [a, b].map(pieces);
    point_off_outline(&pieces_of_a, a.bounds, &pieces_of_b)
        .or_else(|| point_off_outline(&pieces_of_b, b.bounds, &pieces_of_a))
}

/// The outline in and near the mark's visible part, cut into short segments.
fn pieces(mark: &Mark) -> Vec<Line> {
    let near = mark.bounds.inflate(GRID_CELL, GRID_CELL);
    let mut pieces = Vec::new();
    for &[from, to] in mark.outline.iter().flat_map(|line| line.array_windows()) {
        let count = MOST_SAMPLES_IN_SEGMENT.min(1 + (from.distance(to) / SAMPLE_STEP) as usize);
        let sample = |index: usize| from.lerp(to, index as f64 / count as f64);
        let cut = (0..count).map(|index| Line::new(sample(index), sample(index + 1)));
        pieces.extend(cut.filter(|piece| contains(near, piece.p0)));
    }
    pieces
}

fn point_off_outline(pieces: &[Line], visible: Rect, others: &[Line]) -> Option<Point> {
    let cell = |coordinate: f64| (coordinate / GRID_CELL).floor() as i64;
    let mut grid: FxHashMap<(i64, i64), Vec<Line>> = FxHashMap::default();
    for &other in others {
        let reach = Rect::from_points(other.p0, other.p1).inflate(TOLERANCE, TOLERANCE);
        for column in cell(reach.x0)..=cell(reach.x1) {
            for row in cell(reach.y0)..=cell(reach.y1) {
                grid.entry((column, row)).or_default().push(other);
            }
        }
    }
    let is_on_others = |point: Point| {
        let nearby = grid.get(&(cell(point.x), cell(point.y))).map_or(&[][..], Vec::as_slice);
        nearby.iter().any(|other| other.nearest(point, 0.0).distance_sq <= TOLERANCE * TOLERANCE)
    };
    pieces.iter().flat_map(|piece| [piece.p0, piece.p1]).find(|&point| contains(visible, point) && !is_on_others(point))
}

/// Unlike `Rect::contains`, every edge counts as inside.
fn contains(rect: Rect, point: Point) -> bool {
    rect.x0 <= point.x && point.x <= rect.x1 && rect.y0 <= point.y && point.y <= rect.y1
}
