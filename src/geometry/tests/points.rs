//! Nearest points, voronoi cells and the downsampling of lines.

use kurbo::{Point, Rect};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::geometry::*;

const BOUNDS: Rect = Rect::new(0.0, 0.0, 100.0, 100.0);

/// Scattered points, a coarse grid with its duplicates and ties, and nearly collinear points, all with some NaN.
fn clouds() -> impl Strategy<Value = Vec<Point>> {
    let cloud = |point: BoxedStrategy<(f64, f64)>| {
        vec(prop_oneof![30 => point.prop_map(Point::from), 1 => Just(Point::new(f64::NAN, 1.0))], 0..120)
    };
    prop_oneof![
        cloud((-20.0..120.0, -20.0..120.0).boxed()),
        cloud((0..5, 0..9).prop_map(|(x, y)| (f64::from(x * 20), f64::from(y * 10))).boxed()),
        cloud((0.0..100.0).prop_map(|x| (x, x / 3.0 + 0.1)).boxed()),
        cloud((0.0..100.0).prop_map(|y| (50.0, y)).boxed()),
    ]
}

fn brute_force<T: PartialEq>(places: &[T], distance: impl Fn(&T) -> f64) -> Option<Vec<usize>> {
    let nearest =
        places.iter().filter(|place| !distance(place).is_nan()).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    Some((0..places.len()).filter(|&index| places[index] == *nearest).collect())
}

/// Convex cells are right if their corners are nearest to their own site, and together they fill the bounds.
fn assert_voronoi(points: &[Point]) {
    let index = NearestIndex::new(points.iter().copied());
    let mut area = 0.0;
    for (site, cell) in points.iter().zip(voronoi_cells(points, BOUNDS)) {
        let Some(cell) = cell else { continue };
        for &corner in &cell {
            assert!(site.distance(corner) < index.nearest(corner).unwrap().distance + 1e-5, "{site} has {corner}");
        }
        area += cell.array_windows().map(|&[a, b]| (b - cell[0]).cross(a - cell[0]) / 2.0).sum::<f64>();
    }
    let expected = if points.iter().any(|point| point.is_finite()) { BOUNDS.area() } else { 0.0 };
    assert!((area - expected).abs() < 1e-4, "the cells cover {area}");
}

proptest! {
    #[test]
    fn searches_agree_with_brute_force(points in clouds(), targets in vec((-4..24, -4..24), 8)) {
        let xs: Vec<f64> = points.iter().map(|point| point.x).collect();
        let (plane, axis) = (NearestIndex::new(points.iter().copied()), NearestAlong::new(xs.iter().copied()));
        for target in targets.into_iter().map(|(x, y)| Point::new(f64::from(x * 5), f64::from(y * 5))) {
            let in_plane = brute_force(&points, |point| point.distance_squared(target));
            prop_assert_eq!(plane.nearest(target).map(|found| found.indexes), in_plane);
            let along_axis = brute_force(&xs, |x| (x - target.x).abs());
            prop_assert_eq!(axis.nearest(target.x).map(|found| found.indexes.collect()), along_axis);
        }
    }

    #[test]
    fn cells_tile_the_bounds(points in clouds()) {
        assert_voronoi(&points);
    }
}

#[test]
fn a_search_reports_its_distance_and_needs_a_finite_target() {
    let (plane, axis) = (NearestIndex::new([(3.0, 4.0)]), NearestAlong::new([0.0, -0.0]));
    assert_eq!(plane.nearest(Point::ZERO), Some(Nearest { distance: 5.0, indexes: vec![0] }));
    assert_eq!(axis.nearest(-2.0).map(|found| (found.distance, found.indexes.collect())), Some((2.0, vec![0, 1])));
    assert!(plane.nearest(Point::new(f64::NAN, 0.0)).is_none() && axis.nearest(f64::NAN).is_none());
}

#[test]
fn many_points_in_a_few_columns_have_cells() {
    let point = |index: u32| Point::new(f64::from(index % 5) * 20.0 + 10.0, (f64::from(index) * 61.803_398) % 100.0);
    assert_voronoi(&(0..10_500).map(point).collect::<Vec<_>>());
}

#[test]
fn the_last_of_equal_points_owns_their_cell() {
    let points = [(9.0, 9.0), (1e300, 0.0), (9.0, 9.0), (900.0, 9.0)].map(Point::from);
    let corner_counts: Vec<_> = voronoi_cells(&points, BOUNDS).iter().map(|cell| cell.as_ref().map(Vec::len)).collect();
    assert_eq!(corner_counts, [None, None, Some(4), None]);
}

#[test]
fn a_column_keeps_its_ends_and_extremes_in_order() {
    let line =
        [(0.0, 5.0), (0.1, 6.0), (0.2, 9.0), (0.3, 4.0), (0.4, 1.0), (0.5, 3.0), (0.6, 2.0), (1.0, 7.0), (0.9, 0.0)];
    for along_y in [false, true] {
        let points = line.map(|(x, y)| if along_y { Point::new(y, x) } else { Point::new(x, y) });
        let mut reducer = ColumnReducer::new(1.0, along_y);
        points.into_iter().for_each(|point| reducer.push(point));
        assert_eq!(reducer.finish(), [0, 2, 4, 6, 7, 8].map(|index| points[index]));
    }
    assert_eq!(ColumnReducer::new(1.0, false).finish(), []);
}

#[test]
fn dense_points_along_a_curve_are_thinned_to_visible_cells() {
    let points: Vec<Point> =
        (0..100_000).map(|step| f64::from(step) / 1e3).map(|x| Point::new(x, x * x / 100.0)).collect();
    let cells = voronoi_cells(&points, BOUNDS);
    assert!((400..1000).contains(&cells.iter().flatten().count()));
    assert!(cells[points.len() - 1].is_some());
}
