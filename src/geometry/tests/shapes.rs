//! Curves, sectors, symbols and path data.

use kurbo::{BezPath, ParamCurve, ParamCurveNearest, PathEl, Point, Shape};
use serde_json::from_str;

use crate::geometry::*;

/// The commands of a path, and all its coordinates.
fn commands_and_numbers(path: &BezPath) -> (String, Vec<f64>) {
    let data = svg_path_data(path);
    let numbers = data.split(['M', 'L', 'C', 'Z', ',']).filter_map(|number| number.parse().ok()).collect();
    (data.matches(char::is_alphabetic).collect(), numbers)
}

#[track_caller]
fn assert_same_commands(path: &BezPath, data: &str, case: &str) {
    let ((commands, numbers), expected) = (commands_and_numbers(path), commands_and_numbers(&parse_path_data(data)));
    let agrees = commands == expected.0 && numbers.iter().zip(expected.1).all(|(a, b)| (a - b).abs() < 0.002);
    assert!(agrees, "{case}\nexpected {data}\ngot      {}", svg_path_data(path));
}

#[track_caller]
fn assert_same_outline(path: &BezPath, data: &str, case: &str) {
    let expected = parse_path_data(data);
    let lies_on = |a: &BezPath, b: &BezPath| {
        let mut samples = a.segments().flat_map(|segment| [0.0, 0.3, 0.7].map(|at| segment.eval(at)));
        a.perimeter(1e-3) < 0.02
            || samples.all(|point| b.segments().any(|segment| segment.nearest(point, 1e-4).distance_sq < 4e-4))
    };
    let turns_alike = (path.area() - expected.area()).abs() <= 0.01 * path.perimeter(1e-3) + 1e-6;
    let agrees = lies_on(path, &expected) && lies_on(&expected, path) && turns_alike;
    assert!(agrees, "{case}\nexpected {data}\ngot      {}", svg_path_data(path));
}

#[test]
fn lines_and_areas_agree_with_d3() {
    type Row = (String, Vec<(f64, f64)>, String, Option<String>);
    for (name, points, line_data, area_data) in
        from_str::<Vec<Row>>(include_str!("../../../tests/d3/curves.json")).unwrap()
    {
        let (interpolation, case) = (Interpolation::parse(&name).unwrap(), format!("{name} {points:?}"));
        let top: Vec<Point> = points.into_iter().map(Point::from).collect();
        let base: Vec<Point> = top.iter().map(|point| Point::new(point.x, 100.0 + point.y / 2.0)).collect();
        let [mut stroked, mut filled] = [BezPath::new(), BezPath::new()];
        line(&mut stroked, &top, interpolation);
        area(&mut filled, &top, &base, interpolation);
        assert_same_commands(&stroked, &line_data, &case);
        if let Some(area_data) = area_data {
            assert_same_commands(&filled, &area_data, &case);
        }
    }
}

#[test]
fn no_points_draw_nothing() {
    let mut path = BezPath::new();
    for interpolation in Interpolation::NAMES.iter().map(|name| Interpolation::parse(name).unwrap()) {
        line(&mut path, &[], interpolation);
        area(&mut path, &[], &[], interpolation);
    }
    assert_eq!(path.elements(), []);
}

#[test]
fn sectors_agree_with_d3() {
    for (values, data) in from_str::<Vec<([f64; 6], String)>>(include_str!("../../../tests/d3/sectors.json")).unwrap() {
        let [inner_radius, outer_radius, start_angle, end_angle, pad_angle, corner_radius] = values;
        let shape = Sector { inner_radius, outer_radius, start_angle, end_angle, pad_angle, corner_radius };
        assert_same_outline(&sector(Point::ZERO, shape), &data, &format!("{values:?}"));
    }
}

#[test]
fn symbols_agree_with_victory() {
    let rows: Vec<(String, String)> = from_str(include_str!("../../../tests/d3/symbols.json")).unwrap();
    assert_eq!(rows.len(), Symbol::NAMES.len());
    for (name, data) in rows {
        assert_same_outline(&Symbol::parse(&name).unwrap().path(Point::new(30.0, 40.0), 10.0), &data, &name);
    }
}

#[test]
fn extreme_sizes_make_short_paths() {
    for size in [1e20, 1e300, -5.0, f64::INFINITY, f64::NAN] {
        let wedge =
            Sector { outer_radius: size, end_angle: 2.0, pad_angle: size, corner_radius: size, ..Sector::default() };
        let arc = parse_path_data(&format!("M0,0A{size:e},{size:e} 0 1 0 1,1"));
        for path in [sector(Point::ZERO, wedge), Symbol::Circle.path(Point::ZERO, size), arc] {
            assert!(path.elements().len() < 50, "{size}");
        }
    }
}

#[test]
fn path_data_becomes_absolute_and_stops_at_an_error() {
    let rewrite = |data| svg_path_data(&parse_path_data(data));
    assert_eq!(rewrite("m1 1 2 0h1v.12345zl1-1"), "M1,1L3,1L4,1L4,1.123ZM1,1L2,0");
    assert_eq!(rewrite("M0,0c0,1 1,1 2,0s2-1 2,0q1,1 2,0t2,0"), "M0,0C0,1,1,1,2,0C3,-1,4,-1,4,0Q5,1,6,0Q7,-1,8,0");
    assert_eq!(rewrite("M0,0L1,1LNaN,2L3,3"), "M0,0L1,1");
    assert_eq!(rewrite("M0,0A0,5 0 0 0 1,1L1e999,2L3,3"), "M0,0L1,1");
    assert_eq!(rewrite("L1,1"), "");
    let arc = parse_path_data("M0,0a1,1 0 0110,0");
    assert!(matches!(arc.elements()[1], PathEl::CurveTo(..)) && (arc.bounding_box().y0 + 5.0).abs() < 0.01);
}
