//! Voronoi cells: each is the bounds, cut by the bisectors between its site and that site's neighbours.

use kurbo::{Point, Rect};
use rustc_hash::FxHashSet;

use super::NearestIndex;

/// Sites are rounded to this many places in a pixel, so that those a rounding error apart are one.
const PLACES_IN_PIXEL: f64 = (1 << 20) as f64;
/// Beyond this, the triangulation's products lose all meaning.
const FURTHEST_SITE: f64 = 1e15;
const MANY_SITES: usize = 10_000;

type Cell = Vec<Point>;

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
    let is_settled = !stand_in_lanes(&sites) && {
        cut_by_triangulation(&mut cells, &sites);
        tile(&cells, bounds)
    };
    if !is_settled {
        cut_by_search(&mut cells, &sites);
    }
    for (cell, owner) in cells.into_iter().zip(owners) {
        result[owner] = (cell.len() >= 3).then_some(cell);
    }
    result
}

/// The places of the points, sorted by x and then y, and the index of the last point at each.
fn distinct_sites(points: &[Point]) -> (Vec<Point>, Vec<usize>) {
    let snap = |coordinate: f64| (coordinate * PLACES_IN_PIXEL).round() / PLACES_IN_PIXEL + 0.0;
    let usable = points.iter().enumerate().rev().filter(|(_, point)| point.x.abs() + point.y.abs() < FURTHEST_SITE);
    let mut sites: Vec<_> = usable.map(|(index, point)| (Point::new(snap(point.x), snap(point.y)), index)).collect();
    thin_crowd(&mut sites);
    sites.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    sites.dedup_by_key(|(site, _)| *site);
    sites.into_iter().unzip()
}

/// Keeps only the first site in each speck of the picture, if most of a great many share one. Their cells could be
/// neither seen nor hit, and along a curve they take quadratic time to find.
fn thin_crowd(sites: &mut Vec<(Point, usize)>) {
    const SPECKS_IN_PIXEL: f64 = 4.0;
    if sites.len() <= MANY_SITES || stand_in_lanes(&sites.iter().map(|(site, _)| *site).collect::<Vec<_>>()) {
        return;
    }
    let mut taken = FxHashSet::default();
    let speck = |site: Point| [site.x, site.y].map(|coordinate| (coordinate * SPECKS_IN_PIXEL) as i64);
    let thinned: Vec<_> = sites.iter().copied().filter(|(site, _)| taken.insert(speck(*site))).collect();
    if thinned.len() * 2 < sites.len() {
        *sites = thinned;
    }
}

/// Cut only by the sites before and after in order, which is all that sites in one line need.
fn starting_cells(sites: &[Point], Rect { x0, y0, x1, y1 }: Rect) -> Vec<Cell> {
    let mut cells = vec![[(x0, y0), (x0, y1), (x1, y1), (x1, y0)].map(Point::from).to_vec(); sites.len()];
    for (index, &[site, next]) in sites.array_windows().enumerate() {
        cut(&mut cells[index], site, next);
        cut(&mut cells[index + 1], next, site);
    }
    cells
}

/// Whether many sites stand in a few columns or rows, on which the triangulation takes quadratic time.
fn stand_in_lanes(sites: &[Point]) -> bool {
    const SLOTS: usize = 1024;
    const FEW_LANES: usize = 32;
    let count_lanes = |coordinate: fn(&Point) -> f64| {
        let low = sites.iter().map(coordinate).fold(f64::INFINITY, f64::min);
        let high = sites.iter().map(coordinate).fold(f64::NEG_INFINITY, f64::max);
        let mut used = [false; SLOTS + 1];
        for site in sites {
            used[((coordinate(site) - low) / (high - low) * SLOTS as f64) as usize] = true;
        }
        used.into_iter().filter(|&is_used| is_used).count()
    };
    sites.len() > MANY_SITES && count_lanes(|site| site.x).min(count_lanes(|site| site.y)) <= FEW_LANES
}

fn cut_by_triangulation(cells: &mut [Cell], sites: &[Point]) {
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

/// Whether the cells do not overlap, as they do if the triangulation of nearly collinear sites missed an edge.
fn tile(cells: &[Cell], bounds: Rect) -> bool {
    const SLACK: f64 = 1e-9;
    let area =
        |cell: &Cell| cell.array_windows().map(|&[a, b]| (a - cell[0]).cross(b - cell[0]).abs() / 2.0).sum::<f64>();
    cells.iter().map(area).sum::<f64>() <= bounds.area() * (1.0 + SLACK)
}

/// Cuts each cell until none of its corners is nearer to another site.
fn cut_by_search(cells: &mut [Cell], sites: &[Point]) {
    let index = NearestIndex::new(sites.iter().copied());
    for (own, cell) in cells.iter_mut().enumerate() {
        let mut tried = vec![own];
        let mut unchecked = cell.clone();
        while let Some(corner) = unchecked.pop() {
            if cell.contains(&corner)
                && let Some(rival) = index.nearest_one(corner).filter(|rival| !tried.contains(rival))
            {
                tried.push(rival);
                unchecked.extend(cut(cell, sites[own], sites[rival]).into_iter().flatten());
            }
        }
    }
}

/// Removes the part of a convex cell that is nearer to `rival` than to `site`, and returns the new corners.
fn cut(cell: &mut Cell, site: Point, rival: Point) -> [Option<Point>; 2] {
    /// In pixels. A corner this near to the bisector is on it.
    const ON_THE_LINE: f64 = 1e-10;
    let (middle, normal) = (site.midpoint(rival), (rival - site).normalize());
    let excess = |corner: Point| (corner - middle).dot(normal);
    let is_lost = |corner: Point| excess(corner) > ON_THE_LINE;
    let count = cell.len();
    let Some(first_kept) = (0..count).find(|&at| !is_lost(cell[at]) && is_lost(cell[(at + count - 1) % count])) else {
        cell.retain(|&corner| !is_lost(corner));
        return [None; 2];
    };
    cell.rotate_left(first_kept);
    let kept = cell.iter().take_while(|&&corner| !is_lost(corner)).count();
    let crossing = |inside: Point, outside: Point| {
        let depth = excess(inside);
        (depth < -ON_THE_LINE).then(|| inside.lerp(outside, depth / (depth - excess(outside))))
    };
    let corners = [crossing(cell[kept - 1], cell[kept]), crossing(cell[0], cell[count - 1])];
    cell.truncate(kept);
    cell.extend(corners.into_iter().flatten());
    corners
}
