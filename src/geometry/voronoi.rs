//! Voronoi cells. Each starts as the bounding rectangle, and is cut by the bisectors between its site and the
//! neighbouring sites.

use kurbo::{Point, Rect};
use rustc_hash::FxHashSet;

use super::NearestIndex;

/// Sites are snapped to this many steps per pixel, so that those a rounding error apart coincide.
const SNAP_STEPS_PER_PIXEL: f64 = (1 << 20) as f64;
/// Beyond this coordinate, the triangulation's products lose all precision.
const MAX_SITE_COORDINATE: f64 = 1e15;
const MANY_SITES: usize = 10_000;

type Polygon = Vec<Point>;

/// The corners of each point's cell. A point has none if it is not finite, if its cell lies outside the bounds, or if
/// a later point is in the same place.
pub fn voronoi_cells(points: &[Point], bounds: Rect) -> Vec<Option<Vec<Point>>> {
    let mut result = vec![None; points.len()];
    let bounds = bounds.abs();
    if !bounds.is_finite() {
        return result;
    }
    let (sites, owners) = distinct_sites(points);
    let mut cells = starting_cells(&sites, bounds);
    let is_done = !lie_in_few_lines(&sites) && {
        cut_by_triangulation(&mut cells, &sites);
        tile_without_overlap(&cells, bounds)
    };
    if !is_done {
        cut_by_search(&mut cells, &sites);
    }
    for (cell, owner) in cells.into_iter().zip(owners) {
        result[owner] = (cell.len() >= 3).then_some(cell);
    }
    result
}

/// The distinct positions of the points, sorted by x and then y, and the index of the last point at each.
fn distinct_sites(points: &[Point]) -> (Vec<Point>, Vec<usize>) {
    let snap = |coordinate: f64| (coordinate * SNAP_STEPS_PER_PIXEL).round() / SNAP_STEPS_PER_PIXEL + 0.0;
    let usable =
        points.iter().enumerate().rev().filter(|(_, point)| point.x.abs() + point.y.abs() < MAX_SITE_COORDINATE);
    let mut sites: Vec<_> = usable.map(|(index, point)| (Point::new(snap(point.x), snap(point.y)), index)).collect();
    thin_dense_sites(&mut sites);
    sites.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    sites.dedup_by_key(|(site, _)| *site);
    sites.into_iter().unzip()
}

/// Keeps only the first site in each quarter-pixel square, if there are many sites and that drops over half of them.
/// Their cells could be neither seen nor hit, and along a curve they take quadratic time to find.
fn thin_dense_sites(sites: &mut Vec<(Point, usize)>) {
    const BUCKETS_PER_PIXEL: f64 = 4.0;
    if sites.len() <= MANY_SITES || lie_in_few_lines(&sites.iter().map(|(site, _)| *site).collect::<Vec<_>>()) {
        return;
    }
    let mut taken = FxHashSet::default();
    let bucket = |site: Point| [site.x, site.y].map(|coordinate| (coordinate * BUCKETS_PER_PIXEL) as i64);
    let thinned: Vec<_> = sites.iter().copied().filter(|(site, _)| taken.insert(bucket(*site))).collect();
    if thinned.len() * 2 < sites.len() {
        *sites = thinned;
    }
}

/// The cells, each cut only by the previous and the next site in order. That is enough for collinear sites.
fn starting_cells(sites: &[Point], Rect { x0, y0, x1, y1 }: Rect) -> Vec<Polygon> {
    let mut cells = vec![[(x0, y0), (x0, y1), (x1, y1), (x1, y0)].map(Point::from).to_vec(); sites.len()];
    for (index, &[site, next]) in sites.array_windows().enumerate() {
        cut(&mut cells[index], site, next);
        cut(&mut cells[index + 1], next, site);
    }
    cells
}

/// Whether many sites lie in a few columns or rows, on which the triangulation takes quadratic time.
fn lie_in_few_lines(sites: &[Point]) -> bool {
    const SLOTS: usize = 1024;
    const FEW_LINES: usize = 32;
    let count_lines = |coordinate: fn(&Point) -> f64| {
        let low = sites.iter().map(coordinate).fold(f64::INFINITY, f64::min);
        let high = sites.iter().map(coordinate).fold(f64::NEG_INFINITY, f64::max);
        let mut used = [false; SLOTS + 1];
        for site in sites {
            used[((coordinate(site) - low) / (high - low) * SLOTS as f64) as usize] = true;
        }
        used.into_iter().filter(|&is_used| is_used).count()
    };
    sites.len() > MANY_SITES && count_lines(|site| site.x).min(count_lines(|site| site.y)) <= FEW_LINES
}

fn cut_by_triangulation(cells: &mut [Polygon], sites: &[Point]) {
    let vertices: Vec<_> = sites.iter().map(|site| delaunator::Point { x: site.x, y: site.y }).collect();
    let delaunator::Triangulation { triangles, halfedges, .. } = delaunator::triangulate(&vertices);
    for (edge, &twin) in halfedges.iter().enumerate() {
        let (from, to) = (triangles[edge], triangles[delaunator::next_halfedge(edge)]);
        cut(&mut cells[from], sites[from], sites[to]);
        if twin == delaunator::EMPTY {
            cut(&mut cells[to], sites[to], sites[from]);
        }
    }
}

/// Whether the cells are free of overlaps. They overlap if the triangulation of nearly collinear sites missed an edge.
fn tile_without_overlap(cells: &[Polygon], bounds: Rect) -> bool {
    const TOLERANCE: f64 = 1e-9;
    let area =
        |cell: &Polygon| cell.array_windows().map(|&[a, b]| (a - cell[0]).cross(b - cell[0]).abs() / 2.0).sum::<f64>();
    cells.iter().map(area).sum::<f64>() <= bounds.area() * (1.0 + TOLERANCE)
}

/// Cuts each cell until none of its corners is nearer to another site.
fn cut_by_search(cells: &mut [Polygon], sites: &[Point]) {
    let index = NearestIndex::new(sites.iter().copied());
    for (own, cell) in cells.iter_mut().enumerate() {
        let mut tried = vec![own];
        let mut unchecked = cell.clone();
        while let Some(corner) = unchecked.pop() {
            if cell.contains(&corner)
                && let Some(other) = index.nearest_one(corner).filter(|other| !tried.contains(other))
            {
                tried.push(other);
                unchecked.extend(cut(cell, sites[own], sites[other]).into_iter().flatten());
            }
        }
    }
}

/// Removes the part of a convex cell that is nearer to `other` than to `site`, and returns the new corners.
fn cut(cell: &mut Polygon, site: Point, other: Point) -> [Option<Point>; 2] {
    /// In pixels. A corner this near to the bisector is on it.
    const ON_THE_LINE: f64 = 1e-10;
    let (middle, normal) = (site.midpoint(other), (other - site).normalize());
    let excess = |corner: Point| (corner - middle).dot(normal);
    let is_outside = |corner: Point| excess(corner) > ON_THE_LINE;
    let count = cell.len();
    let Some(first_kept) = (0..count).find(|&at| !is_outside(cell[at]) && is_outside(cell[(at + count - 1) % count]))
    else {
        cell.retain(|&corner| !is_outside(corner));
        return [None; 2];
    };
    cell.rotate_left(first_kept);
    let kept = cell.iter().take_while(|&&corner| !is_outside(corner)).count();
    let crossing = |inside: Point, outside: Point| {
        let depth = excess(inside);
        (depth < -ON_THE_LINE).then(|| inside.lerp(outside, depth / (depth - excess(outside))))
    };
    let corners = [crossing(cell[kept - 1], cell[kept]), crossing(cell[0], cell[count - 1])];
    cell.truncate(kept);
    cell.extend(corners.into_iter().flatten());
    corners
}
