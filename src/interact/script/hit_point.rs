//! Finds a pixel at which the pointer really hits an element.

use std::f64::consts::TAU;

use kurbo::{ParamCurve, PathSeg, Point, Rect, Shape as _, Vec2};

use super::lookup::{ElementRef, is_continuous};
use crate::component::{Component, MarkDef, Part, Plot};
use crate::coord::clock_direction;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw;
use crate::geometry::Sector;
use crate::interact::container::has_container;
use crate::interact::input::has_pointer_handler;
use crate::interact::live_chart::LiveChart;
use crate::interact::scene_walk;
use crate::interact::scene_walk::PointFilter;
use crate::layout::Layout;
use crate::scene::{Content, Group, Node, Outline, Owner, Scene, Shape};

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
/// The places along each piece of an outline, and the number of places round a circle, beside which hits are tried.
const EDGE_SHARES: [f64; 5] = [0.5, 0.25, 0.75, 0.02, 0.98];
const RIM_POINTS: u32 = 64;
/// How far from an edge, in pixels, such a hit is tried. It is less than the space between a million bars.
const BARELY: f64 = 1e-5;
/// In pixels, halfway along the slice.
const THIN_SLICE_WIDTH: f64 = 2.0;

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
    let fonts = &*chart.env.fonts;
    let hits_in = |scene: &Scene, point| scene.pick(point, fonts).is_some_and(|hit| found.owns(layout, &hit));
    let hits = |point| hits_in(&layout.scene, point);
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
    // A tooltip goes by a slice's sector, which may be thinner than its outline.
    if let Some(plot) = plot.filter(|_| seeks_datum && !has_handler)
        && let Some(middle) = middle_of_thin_slice(chart, found)?
    {
        return Ok(plot.transform * middle);
    }
    let ElementShapes { boxes, edge_points, nodes } = shapes_of(chart, found);
    let Some(whole) = boxes.iter().copied().reduce(|all, next| all.union(next)) else {
        let hint = "it may be a gap in the data, or a label that has no text or is not active";
        return Err(
            Diagnostic::error(format!("{} is not drawn, so it cannot be aimed at", found.describe())).hint(hint)
        );
    };
    // The search may take thousands of hit tests, so each looks only at the element and then at what lies near it.
    let near = layout.scene.near(edge_points.iter().fold(whole, |all, point| all.union_pt(*point)), fonts);
    let alone = Scene { width: near.width, height: near.height, nodes, ..Scene::default() };
    // A line or a whole component may also have batches of points, which `alone` lacks.
    let may_hit = |point| is_continuous || found.part.is_none() || alone.pick(point, fonts).is_some();
    let hits = |point| may_hit(point) && hits_in(&near, point);
    let visible = |bounds: &Rect| hit_inside(bounds.intersect(layout.scene.area()), &hits);
    let pixel = boxes.iter().find_map(visible).or_else(|| edge_points.into_iter().find(|point| hits(*point)));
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

fn middle_of_thin_slice(chart: &LiveChart, found: &ElementRef) -> Result<Option<Point>> {
    let is_slice =
        |(part, _): &(&Part, usize)| part.target == "data" && found.component.mark().is_some_and(MarkDef::has_slices);
    let Some((part, index)) = found.part.filter(is_slice) else { return Ok(None) };
    let slice = draw::slice_geometry(chart.env, &found.component.element_props(chart.env, part, index)?)?;
    Ok(slice.and_then(|(center, Sector { inner_radius, outer_radius, start_angle, end_angle, .. })| {
        let radius = inner_radius.midpoint(outer_radius);
        let width = radius * (end_angle - start_angle).abs();
        (width > 0.0 && width < THIN_SLICE_WIDTH)
            .then(|| center + clock_direction(start_angle.midpoint(end_angle)) * radius)
    }))
}

/// What an element draws, in the picture's coordinates.
#[derive(Default)]
struct ElementShapes {
    /// The boxes of its nodes, the largest first.
    boxes: Vec<Rect>,
    /// Points on its outlines, and then points just inside its edges.
    edge_points: Vec<Point>,
    nodes: Vec<Node>,
}

fn shapes_of(chart: &LiveChart, found: &ElementRef) -> ElementShapes {
    let (mut shapes, mut inside_edges) = (ElementShapes::default(), Vec::new());
    scene_walk::walk(&chart.layout.scene, PointFilter::Only(found.owner()), &mut |placed| {
        if matches!(placed.node.content, Content::Group(_)) || !found.owns(&chart.layout, placed.owners) {
            return;
        }
        shapes.boxes.extend(placed.bounds(&chart.env.fonts));
        shapes.nodes.push(Group { transform: placed.transform, ..Group::new(vec![placed.node.clone()]) }.into());
        if let Content::Shape(shape) = &placed.node.content {
            let on_edge: Vec<Point> = match &shape.outline {
                Outline::Path(path) => path.segments().take(MAX_OUTLINE_POINTS).map(|part| part.eval(0.5)).collect(),
                Outline::Rect(rect) => vec![Point::new(rect.center().x, rect.y0)],
                Outline::Circle(circle) => vec![circle.center - Vec2::new(0.0, circle.radius)],
            };
            shapes.edge_points.extend(on_edge.into_iter().map(|point| placed.transform * point));
            if inside_edges.len() < MAX_OUTLINE_POINTS {
                inside_edges.extend(beside_edges(shape).map(|point| placed.transform * point));
            }
        }
    });
    shapes.boxes.sort_by(|a, b| b.area().total_cmp(&a.area()));
    shapes.edge_points.extend(inside_edges);
    shapes
}

/// Points barely to either side of a shape's outline, and barely inside its stroke. A shape that is thinner than a
/// pixel, or that its neighbours all but cover, can still be hit there.
fn beside_edges(Shape { outline, style }: &Shape) -> impl Iterator<Item = Point> {
    let along = |part: PathSeg| {
        EDGE_SHARES.map(|share| (part.eval(share), (part.eval(share + 0.01) - part.eval(share - 0.01)).turn_90()))
    };
    let normals: Vec<(Point, Vec2)> = match outline {
        Outline::Path(path) => path.segments().flat_map(along).take(MAX_OUTLINE_POINTS).collect(),
        Outline::Rect(rect) => rect.path_segments(0.0).flat_map(along).collect(),
        Outline::Circle(circle) => {
            let directions =
                (0..RIM_POINTS).map(|step| Vec2::from_angle(TAU * f64::from(step) / f64::from(RIM_POINTS)));
            directions.map(|outward| (circle.center + outward * circle.radius, outward)).collect()
        }
    };
    let in_stroke = style.stroke_width / 2.0 - BARELY;
    let offsets = [BARELY, -BARELY, in_stroke, -in_stroke];
    let points =
        normals.into_iter().flat_map(move |(at, normal)| offsets.map(|offset| at + normal.normalize() * offset));
    points.filter(|point| point.is_finite())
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
