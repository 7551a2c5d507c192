//! The painter against resvg's rendering of the same scene's SVG.

use kurbo::{Cap, Join};

use super::*;

/// resvg paints this many times larger, and the result is averaged, because its own anti-aliasing is coarse.
const OVERSAMPLING: u32 = 4;

/// Differences in one channel, out of 255.
struct ChannelTolerance {
    worst: f64,
    mean: f64,
}

const SHAPES: ChannelTolerance = ChannelTolerance { worst: 40.0, mean: 0.2 };
/// Glyphs are placed to a quarter of a pixel.
const TEXT: ChannelTolerance = ChannelTolerance { worst: 64.0, mean: 0.6 };
/// The edges of stamps overlap, and a pixel that two half cover is not the same as one that is covered in halves.
const STAMPS: ChannelTolerance = ChannelTolerance { worst: 64.0, mean: 1.5 };
/// Dense lines get four scan lines for each pixel.
const DENSE: ChannelTolerance = ChannelTolerance { worst: 32.0, mean: 0.7 };

#[track_caller]
fn assert_agrees(scene: &Scene, outline_text: bool, tolerance: ChannelTolerance) {
    let fonts = Fonts::default();
    let document = svg(scene, &fonts, SvgOptions { outline_text });
    for scale in [1.0, 1.5] {
        let ours = painted(scene, scale);
        let theirs = rasterize_svg(&document, &fonts, scale * f64::from(OVERSAMPLING), &Limits::default()).unwrap();
        let (width, side) = (ours.width() as usize, OVERSAMPLING as usize);
        let mut sums = vec![0_u32; ours.data().len()];
        for (y, row) in theirs.data().chunks(4 * width * side).enumerate() {
            row.iter()
                .enumerate()
                .for_each(|(at, byte)| sums[4 * (y / side * width + at / 4 / side) + at % 4] += u32::from(*byte));
        }
        let errors = sums
            .iter()
            .zip(ours.data())
            .map(|(sum, byte)| (f64::from(*sum) / (side * side) as f64 - f64::from(*byte)).abs());
        let (worst, mean) = (errors.clone().fold(0.0, f64::max), errors.sum::<f64>() / sums.len() as f64);
        assert!(worst <= tolerance.worst && mean <= tolerance.mean, "at {scale}: worst {worst}, mean {mean}");
        assert!(ours.pixels().iter().any(|pixel| *pixel != ours.pixels()[0]), "nothing was painted");
    }
}

#[test]
fn a_rectangle_covers_exactly_its_area() {
    let pixmap = painted(&Scene { background: None, ..scene(vec![bar(1.5, 1.25, 2.0, 50.0, "black").into()]) }, 1.0);
    let alphas = |y| [0, 1, 2, 3, 4].map(|x| pixmap.pixel(x, y).unwrap().alpha());
    assert_eq!([alphas(1), alphas(30), alphas(51)], [[0, 96, 191, 96, 0], [0, 128, 255, 128, 0], [0, 32, 64, 32, 0]]);
}

#[test]
fn crisp_edges_cover_whole_pixels() {
    let line = styled(stroked("M5 10.2H50M60.9 5V50", "black", 0.3), |style| style.crisp = true);
    let pixmap = painted(&Scene { background: None, ..scene(vec![line.into()]) }, 1.0);
    let alphas = pixmap.pixels().iter().map(|pixel| pixel.alpha()).filter(|alpha| *alpha != 0);
    assert_eq!(alphas.collect::<Vec<_>>(), [255; 90]);
}

#[test]
fn fills() {
    let star = || filled(path("M30 5L45 55L5 22H55L15 55Z"), "teal");
    let shapes = [
        star(),
        styled(Shape { outline: star().outline.moved((55.0, 0.0).into()), ..star() }, |style| style.even_odd = true),
        filled(path("M-20 110C30 20 90 140 200 60V130H-20Z"), "#ff000060"),
        with_stroke(bar(120.3, 10.6, 25.0, 70.2, "gold"), 3.0, 0.6),
        styled(with_stroke(dot(60.0, 80.0, 17.3, "lime"), 6.0, 1.0), |style| style.stroke_first = true),
    ];
    let scene = scene(shapes.map(Node::from).into());
    assert_agrees(&scene, false, SHAPES);
    assert_agrees(&Scene { background: None, ..scene }, false, SHAPES);
}

#[test]
fn strokes() {
    let ends = [(Cap::Butt, Join::Miter), (Cap::Round, Join::Round), (Cap::Square, Join::Bevel)];
    let zigzag = |(index, (cap, join))| {
        let shape = stroked(&format!("M{} 40l15 -30l15 30l10 -10", 10 + 50 * index), "purple", 5.0);
        styled(shape, |style| (style.cap, style.join) = (cap, join))
    };
    let mut shapes: Vec<Shape> = ends.into_iter().enumerate().map(zigzag).collect();
    shapes.extend([
        stroked("M5 55.3H150M20.7 50V115", "black", 1.0),
        stroked("M5 60L155 75", "black", 0.5),
        styled(stroked("M30 110Q80 40 150 110", "red", 2.0), |style| {
            (style.dashes, style.dash_offset) = (vec![7.0, 3.0, 2.0], 4.0)
        }),
        styled(stroked("M40 105H120", "blue", 4.0), |style| (style.dashes, style.cap) = (vec![0.0, 8.0], Cap::Round)),
    ]);
    assert_agrees(&scene(shapes.into_iter().map(Node::from).collect()), false, SHAPES);
}

#[test]
fn a_non_scaling_stroke_keeps_its_width() {
    let line = styled(stroked("M2 2L30 25", "black", 2.0), |style| style.non_scaling_stroke = true);
    let enlarged = Group { transform: Affine::scale(4.0), ..Group::new(vec![line.into()]) };
    let plain = stroked("M8 8L120 100", "black", 2.0);
    assert!(painted(&scene(vec![enlarged.into()]), 2.0) == painted(&scene(vec![plain.into()]), 2.0));
}

#[test]
fn a_group_is_clipped_faded_and_rotated_as_one_layer() {
    let pair = || vec![bar(0.0, 0.0, 50.0, 40.0, "red").into(), dot(45.0, 35.0, 25.0, "blue").into()];
    let group = |transform, clip, opacity| Node::from(Group { transform, clip, opacity, ..Group::new(pair()) });
    let window = || Some(Outline::Rect(Rect::new(5.5, 5.25, 60.5, 45.5)));
    let round = group(Affine::rotate(0.3), Some(dot(35.0, 25.0, 24.0, "black").outline), 0.7);
    let nodes = vec![
        stroked("M0 0L160 120", "green", 9.0).into(),
        group(Affine::IDENTITY, window(), 1.0),
        group(Affine::translate((80.0, 2.0)), None, 0.5),
        Group { transform: Affine::translate((40.0, 60.0)), clip: window(), ..Group::new(vec![round]) }.into(),
    ];
    assert_agrees(&scene(nodes), false, SHAPES);
}

fn run(change: impl FnOnce(&mut TextRun)) -> TextRun {
    let mut run = label("Wavy 11 ", 0.0, 0.0).lines.remove(0).runs.remove(0);
    change(&mut run);
    run
}

fn line(y: f64, anchor: TextAnchor, runs: Vec<TextRun>) -> TextLine {
    TextLine { at: (80.3, y).into(), anchor, right_to_left: false, runs }
}

#[test]
fn text_is_placed_as_in_an_svg_viewer() {
    let bold = run(|run| (run.font.weight, run.offset, run.style.fill) = (700, (4.0, -2.0).into(), paint("crimson")));
    let lines = vec![
        line(20.6, TextAnchor::Middle, vec![run(|_| ()), bold]),
        line(40.0, TextAnchor::End, vec![run(|run| (run.font.italic, run.style.opacity) = (true, 0.5))]),
        line(40.0, TextAnchor::Start, vec![run(|run| (run.font.size, run.font.letter_spacing) = (11.0, 2.0))]),
    ];
    let turned = Text { transform: Affine::rotate_about(-0.5, (20.0, 110.0)), ..label("R&D <5", 20.0, 110.0) };
    let nodes =
        vec![Text { lines, transform: Affine::IDENTITY }.into(), turned.into(), label("🍎", 110.0, 100.0).into()];
    assert_agrees(&scene(nodes), false, TEXT);
}

#[test]
fn outlined_text_looks_like_painted_text() {
    let halo =
        run(|run| (run.style.stroke, run.style.stroke_width, run.style.stroke_first) = (paint("gold"), 3.0, true));
    let faint = run(|run| (run.text, run.style.opacity, run.font.underline) = ("👩‍🚀 ok".into(), 0.5, true));
    let lines = vec![line(20.0, TextAnchor::Middle, vec![halo]), line(50.0, TextAnchor::Start, vec![faint])];
    let nodes = vec![Text { lines, transform: Affine::IDENTITY }.into(), label("🇫🇷 שלום 12", 10.0, 90.0).into()];
    assert_agrees(&scene(nodes), true, TEXT);
}

#[test]
fn an_emoji_is_painted_in_colour() {
    let pixmap = painted(&scene(vec![label("🍎", 0.0, 14.0).into()]), 1.0);
    let middle = pixmap.pixel(8, 10).unwrap();
    assert!(middle.red() > 200 && middle.green() < 80 && middle.blue() < 80, "{middle:?}");
}

#[test]
fn gradients_effects_and_markup() {
    let mut scene = gradients();
    let named = Node {
        attributes: Some(Arc::new(vec![("id".into(), "tick".into())])),
        ..bar(130.0, 5.0, 20.0, 9.0, "red").into()
    };
    let copy = element("use", &[("href", "#tick"), ("y", "50%")], vec![]);
    scene.nodes.extend([named, Markup { element: copy, bounds: None }.into()]);
    assert_agrees(&scene, false, SHAPES);
}

#[test]
fn stamps_of_any_symbol_colour_and_stroke() {
    let symbols = vec![
        dot(0.0, 0.0, 2.0, "#1020ff80"),
        dot(0.0, 0.0, 2.0, "orange"),
        with_stroke(dot(0.0, 0.0, 4.0, "pink"), 1.5, 0.5),
        with_stroke(filled(path("M0 -4L4 3H-4Z"), "#00ff0080"), 1.0, 1.0),
        stroked("M-3 0H3M0 -3V3", "black", 1.0),
        styled(with_stroke(bar(-3.0, -3.0, 6.0, 6.0, "gold"), 1.0, 1.0), |style| style.dashes = vec![3.0]),
        dot(0.0, 0.0, 9.0, "#00808040"),
        dot(0.0, 0.0, 3.0, "transparent"),
    ];
    for count in [120, 400] {
        let replaced = vec![(50, dot(80.0, 60.0, 30.0, "tomato").into()), (51, Group::new(vec![]).into())];
        assert_agrees(&scene(vec![points(&cloud(count, symbols.clone()), replaced)]), false, STAMPS);
    }
}

#[test]
fn stamps_of_many_sizes() {
    let symbols = (0..300).map(|size| dot(0.0, 0.0, 1.0 + f64::from(size) / 100.0, "#602080c0")).collect();
    assert_agrees(&scene(vec![points(&cloud(300, symbols), vec![])]), false, STAMPS);
}

#[test]
fn dense_lines_and_areas() {
    let (mut random, mut trace) = (noise(3), BezPath::new());
    trace.move_to((10.0, 110.0));
    (0..700).for_each(|step| trace.line_to((10.0 + f64::from(step) / 5.0, -5.0 + 110.0 * random())));
    trace.line_to((150.0, 110.0));
    let line = |trace, join| {
        styled(Shape { outline: Outline::Path(trace), ..stroked("", "#004080c0", 1.5) }, |style| style.join = join)
    };
    let sideways = Affine::new([0.0, 0.7, 1.0, 0.0, 20.0, 5.0]) * &trace;
    for shape in [line(trace.clone(), Join::Round), line(sideways, Join::Miter), filled(Outline::Path(trace), "gray")] {
        assert_agrees(&scene(vec![shape.into()]), false, DENSE);
    }
}

#[test]
fn dense_lines_with_round_or_flat_ends_in_any_direction_and_with_gaps() {
    let (mut random, mut trace) = (noise(5), BezPath::new());
    for step in 0..600 {
        let swing = if step < 300 { 80.0 } else { 6.0 };
        let point = (10.0 + f64::from(step / 2).powi(2) / 640.0, 60.0 + swing * (random() - 0.5));
        if step % 200 == 0 { trace.move_to(point) } else { trace.line_to(point) }
    }
    let turns = [[1.0, 0.0, 0.0, 1.0, 0.0, 0.0], [-1.0, 0.0, 0.0, 1.0, 140.0, 0.0], [0.0, -0.7, 0.7, 0.0, 30.0, 115.0]];
    for (transform, cap) in turns.map(Affine::new).into_iter().flat_map(|turn| [(turn, Cap::Round), (turn, Cap::Butt)])
    {
        let line = Shape { outline: Outline::Path(trace.clone()), ..stroked("", "#004080c0", 2.5) };
        let line = styled(line, |style| (style.cap, style.join) = (cap, Join::Round));
        assert_agrees(&scene(vec![Group { transform, ..Group::new(vec![line.into()]) }.into()]), false, DENSE);
    }
}
