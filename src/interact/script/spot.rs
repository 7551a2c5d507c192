//! The spot on an element where the pointer can really hit it.

use kurbo::{ParamCurve, Point, Rect, Vec2};

use super::element::{Found, is_continuous};
use crate::diagnostic::{Diagnostic, Result};
use crate::interact::container::has_container;
use crate::interact::events::is_heard;
use crate::interact::stage::Stage;
use crate::interact::survey::{self, Points};
use crate::layout::{Component, Layout, Plot};
use crate::scene::{Content, Outline, Owner};

/// Rings round a datum's pixel, the first of them the pixel itself, in which its element is looked for.
const NUDGES: [f64; 3] = [0.0, 0.25, 1.0];
/// Rings so tight that no other datum comes nearer, which still reach into a bar that ends at the datum.
const HAIRS: [f64; 2] = [0.0, 1e-4];
/// Rings that get round a point that covers a line.
const DETOURS: [f64; 6] = [2.0, 3.0, 5.0, 8.0, 12.0, 18.0];
const DIRECTIONS: [(f64, f64); 8] =
    [(0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7)];
/// How many points are tried along each side of a box, in a coarse search and then in a fine one.
const GRIDS: [usize; 2] = [12, 64];
const MOST_OUTLINE_POINTS: usize = 512;

/// The coordinate system that a component is drawn in.
pub fn plot_of<'a>(layout: &'a Layout, component: &Component) -> Option<&'a Plot> {
    let plot_of = |id| layout.plots.iter().find(|plot| plot.component.id == id);
    layout.lineage(component.id).find_map(|holder| plot_of(holder.id)).map(|plot| &**plot)
}

/// The owners of an element's first node that holds no others, from the inside out.
pub fn owners_of(layout: &Layout, found: &Found) -> Vec<Owner> {
    let mut owners = None;
    survey::walk(&layout.scene, Points::Only(found.owner()), &mut |sighting| {
        let is_leaf = !matches!(sighting.node.content, Content::Group(_));
        if owners.is_none() && is_leaf && found.owns(layout, sighting.owners) {
            owners = Some(sighting.owners.iter().rev().copied().collect());
        }
    });
    owners.filter(|_| found.part.is_some() || found.component.frame.is_none()).unwrap_or_else(|| vec![found.owner()])
}

pub fn on_text(stage: &Stage, bounds: Rect, owners: &[Owner]) -> Point {
    let hits = |point| stage.layout.scene.pick(point, &stage.env.fonts).is_some_and(|hit| hit == owners);
    within(bounds, &hits).unwrap_or(bounds.center())
}

pub fn on_element(stage: &Stage, found: &Found) -> Result<Point> {
    let (layout, component, target) = (&*stage.layout, &found.component, found.owner().target);
    let plot = plot_of(layout, component);
    if let Some(plot) = plot.filter(|plot| found.part.is_none() && plot.component.id == component.id) {
        return Ok(plot.transform * plot.frame.plot_area().center());
    }
    let hits = |point| layout.scene.pick(point, &stage.env.fonts).is_some_and(|hit| found.owns(layout, &hit));
    let is_heard = is_heard(layout, component, target, &found.key());
    // A voronoi container looks for the datum that is nearest, whatever is drawn there.
    let seeks_datum = plot.is_some_and(|plot| has_container(&plot.component, "voronoi"));
    let is_continuous = is_continuous(component, target);
    let datum =
        plot.filter(|_| target == "data" && (is_continuous || seeks_datum)).and_then(|plot| datum_pixel(plot, found));
    if let Some(datum) = datum {
        if seeks_datum && !is_heard {
            return Ok(round(datum, &HAIRS, &hits).unwrap_or(datum));
        }
        let spot = round(datum, &NUDGES, &hits).or_else(|| is_continuous.then(|| round(datum, &DETOURS, &hits))?);
        if let Some(spot) = spot.or((is_continuous && !is_heard).then_some(datum)) {
            return Ok(spot);
        }
    }
    let (boxes, outline) = shapes_of(stage, found);
    let Some(whole) = boxes.iter().copied().reduce(|all, next| all.union(next)) else {
        let hint = "it may be a gap in the data, or a label that has no text or is not active";
        return Err(
            Diagnostic::error(format!("{} is not drawn, so it cannot be aimed at", found.describe())).hint(hint)
        );
    };
    let visible = |bounds: &Rect| within(bounds.intersect(layout.scene.area()), &hits);
    let spot = boxes.iter().find_map(visible).or_else(|| outline.into_iter().find(|point| hits(*point)));
    Ok(spot.unwrap_or_else(|| {
        let message = format!("{} cannot be hit: it is covered, clipped, or deaf to the pointer", found.describe());
        stage.env.warnings.push(Diagnostic::warning(message).hint("the pointer goes to its middle all the same"));
        datum.unwrap_or(whole.center())
    }))
}

fn datum_pixel(plot: &Plot, found: &Found) -> Option<Point> {
    let (series, index) = (found.component.series.as_ref()?, found.datum?);
    let frame = found.component.frame.as_ref().filter(|_| &*found.component.kind != "pie")?;
    Some(plot.transform * frame.project(series.plotted_x(index), series.plotted_y(index)))
        .filter(|pixel| pixel.is_finite())
}

/// The boxes of an element's nodes, the largest first, and points on their outlines.
fn shapes_of(stage: &Stage, found: &Found) -> (Vec<Rect>, Vec<Point>) {
    let (mut boxes, mut outline) = (Vec::new(), Vec::new());
    survey::walk(&stage.layout.scene, Points::Only(found.owner()), &mut |sighting| {
        if !found.owns(&stage.layout, sighting.owners) {
            return;
        }
        boxes.extend(sighting.bounds(&stage.env.fonts));
        if let Content::Shape(shape) = &sighting.node.content {
            let on_edge: Vec<Point> = match &shape.outline {
                Outline::Path(path) => path.segments().take(MOST_OUTLINE_POINTS).map(|part| part.eval(0.5)).collect(),
                Outline::Rect(rect) => vec![Point::new(rect.center().x, rect.y0)],
                Outline::Circle(circle) => vec![circle.center - Vec2::new(0.0, circle.radius)],
            };
            outline.extend(on_edge.into_iter().map(|point| sighting.transform * point));
        }
    });
    boxes.sort_by(|a: &Rect, b: &Rect| b.area().total_cmp(&a.area()));
    (boxes, outline)
}

/// The first hit on rings of these radii.
fn round(center: Point, radii: &[f64], hits: &dyn Fn(Point) -> bool) -> Option<Point> {
    let ring = |radius: &f64| DIRECTIONS.map(|direction| center + *radius * Vec2::from(direction));
    radii.iter().flat_map(ring).find(|point| hits(*point))
}

/// A hit that is well inside what can be hit in a box.
fn within(bounds: Rect, hits: &dyn Fn(Point) -> bool) -> Option<Point> {
    let at =
        |across: f64, down: f64| Point::new(bounds.x0 + across * bounds.width(), bounds.y0 + down * bounds.height());
    let middle = [(0.5, 0.5), (0.3, 0.5), (0.7, 0.5), (0.5, 0.3), (0.5, 0.7)];
    if middle.into_iter().all(|(across, down)| hits(at(across, down))) {
        return Some(bounds.center());
    }
    GRIDS.into_iter().find_map(|side| {
        let share = |place: usize| (place as f64 + 0.5) / side as f64;
        let grid = (0..side * side).map(|cell| at(share(cell % side), share(cell / side)));
        let (inside, outside): (Vec<Point>, Vec<Point>) = grid.partition(|point| hits(*point));
        let to_side = |point: Point| {
            (point.x - bounds.x0).min(bounds.x1 - point.x).min(point.y - bounds.y0).min(bounds.y1 - point.y)
        };
        let room = |point: Point| outside.iter().map(|miss| miss.distance(point)).fold(to_side(point), f64::min);
        // Of the roomiest spots, as on a ring, the one nearest to the middle of them all looks the most natural.
        let middle = inside.iter().fold(Point::ZERO, |sum, point| sum + point.to_vec2() / inside.len() as f64);
        let merits = inside.iter().map(|point| (room(*point) - 0.25 * point.distance(middle), *point));
        merits.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, point)| point)
    })
}
