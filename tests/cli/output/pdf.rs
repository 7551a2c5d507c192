//! PDF, as poppler draws and reads it.

use std::fs;
use std::process::Command;

use base64::Engine as _;
use tiny_skia::Pixmap;

use crate::support::{AssertExt, Project, SQUARE, left_out, repository, texts};

/// Pictures are compared by the mean colours of squares of this side, since no two programs smooth an edge alike.
const BLOCK: u32 = 16;
/// The most that a channel of such a mean may differ by.
const TOLERANCE: f64 = 28.0;

const EFFECTS: &str = r##"
svg: svg
width: 320
height: 200
children:
  - svg: defs
    children:
      - {svg: linearGradient, id: line, children: [{svg: stop, offset: 0, stopColor: red}, {svg: stop, offset: 1, stopColor: blue}]}
      - {svg: radialGradient, id: round, children: [{svg: stop, offset: 0, stopColor: black}, {svg: stop, offset: 1, stopColor: green, stopOpacity: 0.2}]}
      - {svg: pattern, id: tiles, width: 40, height: 40, patternUnits: userSpaceOnUse, children: [{svg: rect, width: 20, height: 20, fill: navy}]}
      - {svg: clipPath, id: disc, children: [{svg: circle, cx: 280, cy: 40, r: 24}]}
      - {svg: filter, id: blur, children: [{svg: feGaussianBlur, stdDeviation: 3}]}
  - {svg: rect, width: 70, height: 70, fill: "url(#line)"}
  - {svg: circle, cx: 115, cy: 35, r: 35, fill: "url(#round)"}
  - {svg: rect, x: 160, width: 70, height: 70, fill: "url(#tiles)"}
  - {svg: rect, x: 240, width: 80, height: 80, fill: purple, clipPath: "url(#disc)"}
  - {svg: g, opacity: 0.5, children: [{svg: rect, y: 80, width: 50, height: 50}, {svg: rect, x: 20, y: 90, width: 50, height: 50}]}
  - {svg: line, x1: 80, y1: 100, x2: 230, y2: 100, stroke: black, strokeWidth: 24, strokeDasharray: 30 20}
  - {svg: image, x: 250, y: 90, width: 50, height: 50, href: "data:image/png;base64,IMAGE"}
  - {svg: text, x: 5, y: 185, fontSize: 36, text: "🍇 office"}
  - svg: g
    filter: url(#blur)
    children: [{svg: rect, x: 170, y: 150, width: 40, height: 40}, {svg: text, x: 220, y: 180, text: blurred}]
"##;

/// Whether poppler is installed. If not, it says what is left out.
fn has_poppler(purpose: &str) -> bool {
    let is_installed = Command::new("pdftoppm").arg("-v").output().is_ok();
    if !is_installed {
        left_out("poppler", purpose);
    }
    is_installed
}

/// What one of poppler's programs prints. It must have nothing to complain of.
fn poppler(project: &Project, command: &str) -> String {
    let (program, arguments) = command.split_once(' ').unwrap();
    let output = Command::new(program).args(arguments.split(' ')).current_dir(project.path("")).output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "{command}: {complaints}");
    String::from_utf8(output.stdout).unwrap()
}

fn mean_color(picture: &Pixmap, left: u32, top: u32) -> [f64; 3] {
    let pixels = (0..BLOCK * BLOCK).map(|at| picture.pixel(left + at % BLOCK, top + at / BLOCK).unwrap());
    let sums = pixels.fold([0.0; 3], |[red, green, blue], pixel| {
        [red + f64::from(pixel.red()), green + f64::from(pixel.green()), blue + f64::from(pixel.blue())]
    });
    sums.map(|sum| sum / f64::from(BLOCK * BLOCK))
}

/// Compares `NAME.pdf` with `NAME.png`, which is at twice the size, and with the words of `NAME.svg`.
fn assert_is_like_its_pictures(project: &Project, name: &str) {
    poppler(project, &format!("pdftoppm -r 144 -png -singlefile {name}.pdf drawn"));
    let (drawn, expected) = (project.picture("drawn.png"), project.picture(&format!("{name}.png")));
    assert_eq!((drawn.width(), drawn.height()), (expected.width(), expected.height()), "{name}");
    for top in (0..=drawn.height() - BLOCK).step_by(BLOCK as usize) {
        for left in (0..=drawn.width() - BLOCK).step_by(BLOCK as usize) {
            let [ours, theirs] = [&expected, &drawn].map(|picture| mean_color(picture, left, top));
            let is_near = ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() <= TOLERANCE);
            assert!(is_near, "{name} at {left}, {top}: {ours:?} in the PNG, and {theirs:?} in the PDF");
        }
    }

    // poppler puts each letter of slanted text on a line of its own.
    let found = poppler(project, &format!("pdftotext -raw {name}.pdf -")).replace('\n', "");
    let svg = project.text(&format!("{name}.svg"));
    let document = roxmltree::Document::parse(&svg).unwrap();
    let is_drawn = |node: &roxmltree::Node| node.is_text() && node.ancestors().any(|it| it.has_tag_name("text"));
    let lines = document.descendants().filter(is_drawn).filter_map(|node| node.text());
    for word in lines.flat_map(str::split_whitespace) {
        assert!(found.contains(word), "{name}: no {word:?} in\n{found}");
    }
}

#[test]
fn each_example_is_drawn_like_its_png_and_has_its_words() {
    if !has_poppler("the examples as PDF") {
        return;
    }
    let project = Project::new();
    let mut render = project.command("render --no-system-fonts --scale 2 -f pdf,png,svg --out-dir .");
    render.arg(repository().join("specs")).assert().success();
    let specs = fs::read_dir(repository().join("specs")).unwrap().map(|entry| entry.unwrap().path());
    let specs: Vec<_> = specs.filter(|path| path.extension().is_some_and(|extension| extension == "yaml")).collect();
    assert!(!specs.is_empty());
    assert!(poppler(&project, "pdfinfo heatmap.pdf").lines().next().unwrap().ends_with(" Daily highs in Seattle (°C)"));
    for spec in specs {
        assert_is_like_its_pictures(&project, spec.file_stem().unwrap().to_str().unwrap());
    }
}

#[test]
fn gradients_clips_images_emoji_and_filters_are_drawn_and_only_filters_become_pixels() {
    if !has_poppler("gradients, clips, images, emoji and filters in PDF") {
        return;
    }
    let mut image = Pixmap::new(4, 4).unwrap();
    image.fill(tiny_skia::Color::from_rgba8(200, 100, 0, 255));
    let image = base64::engine::general_purpose::STANDARD.encode(image.encode_png().unwrap());
    let project = Project::with_spec(&EFFECTS.replace("IMAGE", &image));
    project.run("render spec.yaml --no-system-fonts --scale 2 -o a.pdf -o a.png -o a.svg").success();
    assert!(texts(&project.text("a.svg")).contains(&"blurred".to_owned()));
    assert_is_like_its_pictures(&project, "a");
    assert_eq!(poppler(&project, "pdfimages -list a.pdf").matches(" rgb ").count(), 2);
    assert!(poppler(&project, "pdffonts a.pdf").contains("+LiberationSans"));

    project.run("render spec.yaml --no-system-fonts --text outline -o paths.pdf").success();
    assert_eq!(poppler(&project, "pdftotext paths.pdf -").trim(), "");
}

#[test]
fn a_pdf_is_small_and_the_same_on_every_run() {
    let project = Project::with_spec(SQUARE);
    project.run("render spec.yaml -o {snapshot}.pdf").success();
    let piped = project.run("render spec.yaml -f pdf --jobs 1").success();
    assert!(piped.stdout_text().starts_with("%PDF-"));
    assert_eq!(piped.get_output().stdout, project.bytes("after.pdf"));
    assert_ne!(project.bytes("before.pdf"), project.bytes("after.pdf"));
    assert!(project.bytes("after.pdf").len() < 20_000);
}
