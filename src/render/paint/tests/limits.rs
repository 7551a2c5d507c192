//! Oversized scenes and extreme numbers.

use base64::Engine;

use super::*;

fn error_message(scene: &Scene, limits: Limits) -> String {
    Painter::new(Arc::new(Fonts::default()), 1.0, limits).paint(scene).err().expect("a refusal").message().to_owned()
}

fn markup(tag: &str, attributes: &[(&'static str, &str)]) -> Node {
    Markup { element: element(tag, attributes, vec![]), bounds: None }.into()
}

fn image(href: &str) -> Scene {
    scene(vec![markup("image", &[("href", href), ("width", "160"), ("height", "120")])])
}

#[test]
fn a_huge_or_empty_picture_is_refused() {
    assert!(
        error_message(&Scene { width: 1e5, height: 1e5, ..scene(vec![]) }, Limits::default())
            .contains("`pixels` limit")
    );
    for width in [0.0, -5.0, f64::NAN, 5e6] {
        assert!(
            error_message(&Scene { width, height: 1.0, ..scene(vec![]) }, Limits::default())
                .starts_with("cannot paint")
        );
    }
}

#[test]
fn dashes_are_counted_over_the_whole_frame() {
    let dashed = |dash| Node::from(styled(stroked("M0 5H100", "black", 1.0), |style| style.dashes = vec![dash]));
    let raw = markup("path", &[("d", "M0 5H1e9"), ("stroke", "red"), ("stroke-dasharray", "1")]);
    for node in [dashed(1e-9), raw] {
        assert!(error_message(&scene(vec![node]), Limits::default()).contains("`dashes` limit"));
    }
    let mut limits = Limits::default();
    limits.set(Limit::Dashes, 60);
    let mut painter = Painter::new(Arc::new(Fonts::default()), 1.0, limits);
    assert!(painter.paint(&scene(vec![dashed(1.0)])).is_ok());
    assert!(painter.paint(&scene(vec![dashed(1.0)])).is_ok());
    assert!(painter.paint(&scene(vec![dashed(1.0), dashed(2.0)])).is_err());
}

#[test]
fn a_huge_pattern_tile_is_refused() {
    let size = [("id", "tile"), ("width", "1e6"), ("height", "1e6"), ("patternUnits", "userSpaceOnUse")];
    let tile = element("pattern", &size, vec![element("circle", &[("r", "9")], vec![])]);
    let shape = styled(dot(50.0, 50.0, 9.0, "red"), |style| style.fill = Paint::Server("tile".into()));
    let scene = Scene { definitions: vec![Arc::new(tile)], ..scene(vec![shape.into()]) };
    assert!(error_message(&scene, Limits::default()).contains("`pixels` limit"));
}

#[test]
fn images_come_from_data_urls_and_never_from_files() {
    let red = painted(&Scene { background: Color::parse("red"), ..scene(vec![]) }, 2.0).encode_png().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("red.png");
    std::fs::write(&file, &red).unwrap();
    let embedded = image(&format!("data:image/png;base64,{}", base64::prelude::BASE64_STANDARD.encode(red)));
    let green = |scene: &Scene| painted(scene, 1.0).pixel(80, 60).unwrap().green();
    assert_eq!([green(&embedded), green(&image(file.to_str().unwrap()))], [0, 255]);
    let mut limits = Limits::default();
    limits.set(Limit::Pixels, 160 * 120);
    assert!(error_message(&embedded, limits).contains("`pixels` limit"));
}

#[test]
fn extreme_numbers_give_a_picture_and_well_formed_svg() {
    let extremes = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1e300, 1e-300, 3e7, -4.0, 0.0];
    for number in extremes {
        let mut trace = BezPath::from_svg("M5 5L20 9").unwrap();
        trace.curve_to((number, 3.0), (40.0, number), (number, number));
        trace.line_to((30.0, 30.0));
        let mut text = label("a", number, 9.0);
        text.lines.extend(label("b🍎", 9.0, 9.0).lines);
        text.lines[1].runs[0].font.size = number;
        let symbols = vec![with_stroke(dot(number, 0.0, 2.0, "red"), 1.0, number), dot(0.0, 0.0, 2.0, "red")];
        let centers = Cloud::new(vec![[number as f32, 5.0]; 70], symbols, (0..70).map(|point| point % 3).collect());
        let nodes: Vec<Node> = vec![
            with_stroke(filled(Outline::Path(trace), "red"), 2.0, 1.0).into(),
            with_stroke(dot(9.0, 9.0, number, "red"), 1.0, 1.0).into(),
            styled(with_stroke(bar(9.0, 9.0, 5.0, 5.0, "red"), number, 1.0), |style| style.join = kurbo::Join::Round)
                .into(),
            styled(with_stroke(dot(9.0, 9.0, 5.0, "red"), 1.0, 1.0), |style| {
                (style.dashes, style.dash_offset) = (vec![2.0, number], number)
            })
            .into(),
            bar(number, 5.0, 5.0, number, "red").into(),
            text.into(),
            points(&Arc::new(centers), vec![(900, dot(0.0, 0.0, 1.0, "red").into())]),
        ];
        let warped = Group { transform: Affine::scale(number), ..Group::new(nodes.clone()) };
        let cut = Group {
            clip: Some(bar(0.0, 0.0, number, 9.0, "red").outline),
            opacity: number,
            ..Group::new(nodes.clone())
        };
        let scene = Scene { width: 40.0, height: 30.0, ..scene([nodes, vec![warped.into(), cut.into()]].concat()) };
        assert_eq!(painted(&scene, 1.0).width(), 40, "{number}");
        let document = svg(&scene, &Fonts::default(), SvgOptions::default());
        assert!(
            roxmltree::Document::parse(&document).is_ok() && !document.contains("NaN") && !document.contains("inf")
        );
    }
}
