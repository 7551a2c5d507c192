//! Finds a pixel at which the pointer really hits an element.

use kurbo::{ParamCurve, Point, Rect, Vec2};

use super::lookup::{ElementRef, is_continuous};
use crate::component::{Component, MarkDef, Plot};
use crate::diagnostic::{Diagnostic, Result};
use crate::interact::container::has_container;
use crate::interact::input::has_pointer_handler;
use crate::interact::live_chart::LiveChart;
use crate::interact::scene_walk;
use crate::interact::scene_walk::PointFilter;
use crate::layout::Layout;
use crate::scene::{Content, Outline, Owner};

/// The radii of the rings round a datum's pixel on which its element is looked for. The first is the pixel itself.
const NEAR_RADII: [f64; 3] = [0.0, 0.25, 1.0];
/// Radii so small that no other datum becomes the nearest, but enough to reach into a bar that ends at the datum.
const TINY_RADII: [f64; 2] = [0.0, 1e-4];
/// Radii large enough to find a line beside a point that covers it.
const WIDE_RADII: [f64; 6] = [2.0, 3.0, 5.0, 8.0, 12.0, 18.0];
const DIRECTIONS: [(f64, f64); 8] =
    [(0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7)];
/// How many points are tried along each side of a box, in a coarse search and then in a fine one.
const GRID_SIZES: [usize; 2] = [12, 64];
const MAX_OUTLINE_POINTS: usize = 512;

/// The plot that a component is drawn in.
pub fn plot_of<'a>(layout: &'a Layout, component: &Component) -> Option<&'a Plot> {
    let plot_of = |id| layout.plots.iter().find(|plot| plot.component.id == id);
    layout.lineage(component.id).find_map(|holder| plot_of(holder.id)).map(|plot| &**plot)
}

/// The owners of an element's first leaf node, from the inside out.
pub fn owners_of(layout: &Layout, found: &ElementRef) -> Vec<Owner> {
    let mut owners = None;
    scene_walk::walk(&layout.scene, PointFilter::Only(found.owner()), &mut |placed| {
        let is_leaf = !matches!(placed.node.content, Content::Group(_));
        if owners.is_none() && is_leaf && found.owns(layout, placed.owners) {
            owners = Some(placed.owners.iter().rev().copied().collect());
        }
    });
    owners.filter(|_| found.part.is_some() || found.component.frame.is_none()).unwrap_or_else(|| vec![found.owner()])
}

/// A pixel in `bounds` that hits the text with these owners, or else the centre.
pub fn on_text(chart: &LiveChart, bounds: Rect, owners: &[Owner]) -> Point {
    let hits = |point| chart.layout.scene.pick(point, &chart.env.fonts).is_some_and(|hit| hit == owners);
    hit_inside(bounds, &hits).unwrap_or(bounds.center())
}

/// A pixel that hits an element. If none does, it warns and returns the datum's pixel or the element's centre.
pub fn on_element(chart: &LiveChart, found: &ElementRef) -> Result<Point> {
    let (layout, component, target) = (&*chart.layout, &found.component, found.owner().target);
    let plot = plot_of(layout, component);
    if let Some(plot) = plot.filter(|plot| found.part.is_none() && plot.component.id == component.id) {
        return Ok(plot.transform * plot.frame.plot_area().center());
    }
    let hits = |point| layout.scene.pick(point, &chart.env.fonts).is_some_and(|hit| found.owns(layout, &hit));
    let has_handler = has_pointer_handler(layout, component, target, &found.key());
    // A voronoi container looks for the datum that is nearest, whatever is drawn there.
    let seeks_datum = plot.is_some_and(|plot| has_container(&plot.component, "voronoi"));
    let is_continuous = is_continuous(component, target);
    let datum =
        plot.filter(|_| target == "data" && (is_continuous || seeks_datum)).and_then(|plot| datum_pixel(plot, found));
    if let Some(datum) = datum {
        if seeks_datum && !has_handler {
            return Ok(hit_around(datum, &TINY_RADII, &hits).unwrap_or(datum));
        }
        let pixel = hit_around(datum, &NEAR_RADII, &hits)
            .or_else(|| is_continuous.then(|| hit_around(datum, &WIDE_RADII, &hits))?);
        if let Some(pixel) = pixel.or((is_continuous && !has_handler).then_some(datum)) {
            return Ok(pixel);
        }
    }
    let (boxes, outline) = shapes_of(chart, found);
    let Some(whole) = boxes.iter().copied().reduce(|all, next| all.union(next)) else {
        let hint = "it may be a gap in the data, or a label that has no text or is not active";
        return Err(
            Diagnostic::error(format!("{} is not drawn, so it cannot be aimed at", found.describe())).hint(hint)
        );
    };
    let visible = |bounds: &Rect| hit_inside(bounds.intersect(layout.scene.area()), &hits);
    let pixel = boxes.iter().find_map(visible).or_else(|| outline.into_iter().find(|point| hits(*point)));
    Ok(pixel.unwrap_or_else(|| {
        let message = format!("{} cannot be hit: it is covered, clipped, or deaf to the pointer", found.describe());
        chart.env.warnings.push(Diagnostic::warning(message).hint("the pointer goes to its middle all the same"));
        datum.unwrap_or(whole.center())
    }))
}

fn datum_pixel(plot: &Plot, found: &ElementRef) -> Option<Point> {
    let (series, index) = (found.component.series.as_ref()?, found.datum?);
    let frame = found.component.frame.as_ref().filter(|_| !found.component.mark().is_some_and(MarkDef::has_slices))?;
    let end = frame.project(series.plotted_x(index), series.plotted_y(index));
    // In a pile, the end of one bar is the start of the next.
    let is_piled = series.y1.is_some() && found.component.mark().is_some_and(|mark| mark.band().is_some());
    let start = series.baseline(index).filter(|_| is_piled).map(|y0| frame.project(series.plotted_x(index), y0));
    let inside = start.map(|start| end.lerp(start, 1e-6)).filter(|pixel| pixel.is_finite());
    Some(plot.transform * inside.unwrap_or(end)).filter(|pixel| pixel.is_finite())
}

/// The boxes of an element's nodes, the largest first, and points on their outlines.
fn shapes_of(chart: &LiveChart, found: &ElementRef) -> (Vec<Rect>, Vec<Point>) {
    let (mut boxes, mut outline) = (Vec::new(), Vec::new());
    scene_walk::walk(&chart.layout.scene, PointFilter::Only(found.owner()), &mut |placed| {
        if !found.owns(&chart.layout, placed.owners) {
            return;
        }
        boxes.extend(placed.bounds(&chart.env.fonts));
        if let Content::Shape(shape) = &placed.node.content {
            let on_edge: Vec<Point> = match &shape.outline {
                Outline::Path(path) => path.segments().take(MAX_OUTLINE_POINTS).map(|part| part.eval(0.5)).collect(),
                Outline::Rect(rect) => vec![Point::new(rect.center().x, rect.y0)],
                Outline::Circle(circle) => vec![circle.center - Vec2::new(0.0, circle.radius)],
            };
            outline.extend(on_edge.into_iter().map(|point| placed.transform * point));
        }
    });
    boxes.sort_by(|a: &Rect, b: &Rect| b.area().total_cmp(&a.area()));
    (boxes, outline)
}

/// The first hit on rings of these radii.
fn hit_around(center: Point, radii: &[f64], hits: &dyn Fn(Point) -> bool) -> Option<Point> {
    let ring = |radius: &f64| DIRECTIONS.map(|direction| center + *radius * Vec2::from(direction));
    radii.iter().flat_map(ring).find(|point| hits(*point))
}

/// A pixel in `bounds` that hits, and is well away from those that miss.
fn hit_inside(bounds: Rect, hits: &dyn Fn(Point) -> bool) -> Option<Point> {
    let at =
        |across: f64, down: f64| Point::new(bounds.x0 + across * bounds.width(), bounds.y0 + down * bounds.height());
    let middle = [(0.5, 0.5), (0.3, 0.5), (0.7, 0.5), (0.5, 0.3), (0.5, 0.7)];
    if middle.into_iter().all(|(across, down)| hits(at(across, down))) {
        return Some(bounds.center());
    }
    GRID_SIZES.into_iter().find_map(|side| {
        let share = |place: usize| (place as f64 + 0.5) / side as f64;
        let grid = (0..side * side).map(|cell| at(share(cell % side), share(cell / side)));
        let (inside, outside): (Vec<Point>, Vec<Point>) = grid.partition(|point| hits(*point));
        let to_side = |point: Point| {
            (point.x - bounds.x0).min(bounds.x1 - point.x).min(point.y - bounds.y0).min(bounds.y1 - point.y)
        };
        let clearance = |point: Point| outside.iter().map(|miss| miss.distance(point)).fold(to_side(point), f64::min);
        // Of the points with the most clearance, as on a ring, the one nearest to their centroid looks the most
        // natural.
        let middle = inside.iter().fold(Point::ZERO, |sum, point| sum + point.to_vec2() / inside.len() as f64);
        let scores = inside.iter().map(|point| (clearance(*point) - 0.25 * point.distance(middle), *point));
        scores.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, point)| point)
    })
}
