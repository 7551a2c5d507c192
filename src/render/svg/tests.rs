//! The SVG that scenes are written as.

use std::sync::Arc;

use kurbo::{BezPath, Circle};

use super::*;
use crate::render::fixtures::{self, element, filled, label, scene, stroked};
use crate::scene::{Cloud, Markup};

fn written(scene: &Scene) -> String {
    let document = svg(scene, &Fonts::default(), SvgOptions::default());
    roxmltree::Document::parse(&document).expect("well-formed XML");
    document
}

/// The lines between the root's tags.
fn body(nodes: Vec<Node>) -> Vec<String> {
    let lines: Vec<String> = written(&Scene { background: None, ..scene(nodes) }).lines().map(String::from).collect();
    lines[1..lines.len() - 1].to_vec()
}

#[test]
fn defaults_and_invisible_shapes_are_left_out() {
    let bar = Outline::Rect(Rect::new(0.0, 30.0, 10.004, 5.5));
    let nodes = vec![
        filled(bar.clone(), "#ff000080").into(),
        filled(bar, "transparent").into(),
        Group::new(vec![stroked("M0 0L5 0L5 5L1 1Z", "blue", 1.0).into()]).into(),
        label("a", 1.0, 2.0).into(),
    ];
    let expected = [
        r##"<rect y="5.5" width="10" height="24.5" fill="#ff0000" fill-opacity="0.502"/>"##,
        r##"<path d="M0 0H5V5L1 1Z" fill="none" stroke="#0000ff"/>"##,
        r#"<text x="1" y="2" font-size="16">a</text>"#,
    ];
    assert_eq!(body(nodes), expected);
}

#[test]
fn each_point_is_an_element_and_a_replacement_keeps_its_place() {
    let dot = |radius| filled(Outline::Circle(Circle::new((0.0, 0.0), radius)), "black");
    let centers = vec![[1.0, 2.0], [f32::NAN, 0.0], [3.0, 4.0], [5.0, 6.0]];
    let cloud = Arc::new(Cloud::new(centers, vec![dot(2.0)], Vec::new()));
    let lines = body(vec![Points { cloud, replaced: vec![(2, dot(9.0).into())] }.into()]);
    let circle = |x, y, radius| format!(r#"<circle cx="{x}" cy="{y}" r="{radius}"/>"#);
    assert_eq!(lines, [circle(1, 2, 2), circle(0, 0, 9), circle(5, 6, 2)]);
}

#[test]
fn a_nan_leaves_a_gap_in_a_path() {
    let mut path = BezPath::from_svg("M0 0L1 1").unwrap();
    [(f64::NAN, 2.0), (3.0, 3.0), (4.0, f64::INFINITY)].into_iter().for_each(|point| path.line_to(point));
    let lines = body(vec![filled(Outline::Path(path), "black").into()]);
    assert_eq!(lines, [r#"<path d="M0 0L1 1M3 3L4 1000000000"/>"#]);
}

#[test]
fn an_enlarged_group_keeps_more_decimals() {
    let children = vec![stroked("M0 0L0.00123 0.00456", "black", 1.0).into()];
    let lines = body(vec![Group { transform: Affine::scale(1000.0), ..Group::new(children) }.into()]);
    assert!(lines[1].contains("L0.00123 0.00456"), "{lines:?}");
}

#[test]
fn markup_in_text_is_escaped() {
    let hostile = "<5 R&D \"q\" 'a' ]]>\u{0}\u{1b}\u{ffff}</text><script/>";
    let mut text = label(hostile, 0.0, 0.0);
    text.lines[0].runs[0].font.family = Some(hostile.into());
    text.lines[0].runs[0].style.fill = Paint::Server(hostile.into());
    let attributes: Attributes =
        ["class", "class", "title", "a b", "x:y", "xmlns"].map(|name| (name.into(), hostile.to_owned())).into();
    let node = Node { attributes: Some(Arc::new(attributes.clone())), ..text.into() };
    let document = written(&Scene { title: Some(hostile.into()), attributes, ..scene(vec![node]) });
    let tree = roxmltree::Document::parse(&document).unwrap();
    assert!(!tree.descendants().any(|node| node.has_tag_name("script")));
    let words = tree.descendants().find(|node| node.has_tag_name("text")).unwrap().last_child().unwrap().text();
    assert_eq!(words, Some("<5 R&D \"q\" 'a' ]]></text><script/>"));
}

#[test]
fn ids_differ_between_charts_and_every_reference_resolves() {
    let ids_of = |title: &str| {
        let mut scene = Scene { title: Some(title.into()), ..fixtures::gradients() };
        scene.nodes.push(Markup { element: element("use", &[("xlink:href", "#fade")], vec![]), bounds: None }.into());
        let document = written(&scene);
        assert_eq!(document, written(&scene));
        let after = |mark: &str| {
            let ids = document.split(mark).skip(1).map(|rest| rest.split(['"', ')']).next().unwrap().to_owned());
            ids.collect::<BTreeSet<_>>()
        };
        assert_eq!(after(" id=\""), &after("url(#") | &after("href=\"#"));
        after(" id=\"")
    };
    let (first, second) = (ids_of("one"), ids_of("two"));
    assert!(first.len() >= 3 && first.is_disjoint(&second));
}

#[test]
fn outlined_text_needs_no_font_and_keeps_its_words_as_a_label() {
    let scene = scene(vec![label("Hi", 0.0, 20.0).into()]);
    let document = svg(&scene, &Fonts::default(), SvgOptions { outline_text: true });
    assert!(!document.contains("<text") && document.contains("<g aria-label=\"Hi\">\n<path"), "{document}");
}
