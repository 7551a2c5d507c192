//! Hit testing of each kind of node.

use kurbo::{Affine, BezPath, Cap, Circle, Join, Rect};

use crate::color::Color;
use crate::scene::*;
use crate::text::{Font, Fonts};

fn owner(index: u32) -> Owner {
    Owner { component: 1, target: "data", index, listener: 0 }
}

fn shape(index: u32, outline: Outline, style: Style) -> Node {
    Node::from(Shape { outline, style }).owned_by(owner(index))
}

fn path(data: &str) -> Outline {
    Outline::Path(BezPath::from_svg(data).unwrap())
}

fn pen(cap: Cap, join: Join) -> Style {
    Style { fill: Paint::None, stroke: Paint::Color(Color::BLACK), stroke_width: 10.0, cap, join, ..Style::default() }
}

fn hit(nodes: &[Node], x: f64, y: f64) -> Option<u32> {
    let scene = Scene { width: 200.0, height: 200.0, nodes: nodes.to_vec(), ..Scene::default() };
    scene.pick((x, y).into(), &Fonts::default()).map(|owners| owners[0].index)
}

#[test]
fn the_topmost_shape_that_takes_pointer_events_is_hit() {
    let square = |index, style| shape(index, Outline::Rect(Rect::new(0.0, 0.0, 50.0, 50.0)), style);
    let over_a_square = |style| hit(&[square(0, Style::default()), square(1, style)], 20.0, 20.0);
    assert_eq!(
        over_a_square(Style { fill: Paint::Color(Color::TRANSPARENT), opacity: 0.0, ..Style::default() }),
        Some(1)
    );
    assert_eq!(over_a_square(Style { fill: Paint::None, ..Style::default() }), Some(0));
    assert_eq!(
        over_a_square(Style { fill: Paint::None, pointer_events: PointerEvents::All, ..Style::default() }),
        Some(1)
    );
    assert_eq!(over_a_square(Style { pointer_events: PointerEvents::Stroke, ..Style::default() }), Some(0));
    assert_eq!(over_a_square(Style { visible: false, ..Style::default() }), Some(0));
}

#[test]
fn strokes_have_their_caps_and_joins() {
    let corner = |cap, join| [shape(0, path("M20 20 H100 V100"), pen(cap, join))];
    assert_eq!(hit(&corner(Cap::Butt, Join::Miter), 104.5, 15.5), Some(0));
    assert_eq!(hit(&corner(Cap::Butt, Join::Round), 104.5, 15.5), None);
    assert_eq!(hit(&corner(Cap::Butt, Join::Miter), 17.0, 20.0), None);
    assert_eq!(hit(&corner(Cap::Round, Join::Miter), 17.0, 20.0), Some(0));
    assert_eq!(hit(&corner(Cap::Butt, Join::Miter), 80.0, 40.0), None);
    let closed = [shape(0, path("M20 20 H100 V100 H20 Z"), pen(Cap::Butt, Join::Miter))];
    assert_eq!(hit(&closed, 15.5, 15.5), Some(0));
    let arch = [shape(0, path("M20 100 C20 20 100 20 100 100"), pen(Cap::Butt, Join::Miter))];
    assert_eq!([hit(&arch, 60.0, 44.0), hit(&arch, 60.0, 46.0)], [Some(0), None]);
}

#[test]
fn the_gaps_between_dashes_are_not_hit() {
    let dashed = [shape(0, path("M0 50 H200"), Style { dashes: vec![20.0, 30.0], ..pen(Cap::Butt, Join::Miter) })];
    assert_eq!([hit(&dashed, 60.0, 52.0), hit(&dashed, 80.0, 52.0)], [Some(0), None]);
}

#[test]
fn an_open_path_is_filled_as_if_closed() {
    let corner = [shape(0, path("M20 20 H100 V100"), Style::default())];
    assert_eq!([hit(&corner, 80.0, 40.0), hit(&corner, 40.0, 80.0)], [Some(0), None]);
}

#[test]
fn groups_move_and_clip() {
    let disc = shape(0, Outline::Circle(Circle::new((0.0, 0.0), 10.0)), Style::default());
    let (transform, clip) = (Affine::scale(2.0).then_translate((50.0, 50.0).into()), Rect::new(0.0, -9.0, 9.0, 9.0));
    let group = [Group { transform, clip: Some(Outline::Rect(clip)), ..Group::new(vec![disc]) }.into()];
    assert_eq!([hit(&group, 65.0, 50.0), hit(&group, 45.0, 50.0)], [Some(0), None]);
}

#[test]
fn text_is_hit_by_its_box() {
    let run = TextRun { text: "i i".into(), offset: (0.0, 0.0).into(), font: Font::default(), style: Style::default() };
    let line = TextLine { at: (50.0, 50.0).into(), anchor: TextAnchor::Middle, right_to_left: false, runs: vec![run] };
    let text = [Node::from(Text { lines: vec![line], transform: Affine::IDENTITY }).owned_by(owner(0))];
    assert_eq!([hit(&text, 50.0, 45.0), hit(&text, 60.0, 45.0)], [Some(0), None]);
}

#[test]
fn a_cloud_is_hit_as_its_points_would_be_one_by_one() {
    let scattered = |index: u32| [(index * 37 % 181) as f32, (index * 53 % 173) as f32];
    let centers = (0..600).map(|index| if index % 50 == 0 { [f32::NAN; 2] } else { scattered(index) }).collect();
    let dot = |radius| Shape { outline: Outline::Circle(Circle::new((0.0, 0.0), radius)), style: Style::default() };
    let cloud = Cloud::new(centers, vec![dot(2.0), dot(6.0)], (0..600).map(|index| index % 2).collect());
    let big = shape(300, Outline::Rect(Rect::new(40.0, 40.0, 90.0, 90.0)), Style::default());
    let single = |index: u32| cloud.shape(index as usize).map(|shape| Node::from(shape).owned_by(owner(index)));
    let singles: Vec<Node> =
        (0..600).filter_map(|index| if index == 300 { Some(big.clone()) } else { single(index) }).collect();
    let batch = [Node::from(Points { cloud: cloud.into(), replaced: vec![(300, big)] }).owned_by(owner(0))];
    for (x, y) in (0..900).map(|probe| (f64::from(probe % 30) * 6.7, f64::from(probe / 30) * 6.3)) {
        assert_eq!(hit(&batch, x, y), hit(&singles, x, y), "at {x}, {y}");
    }
}
