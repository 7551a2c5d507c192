//! Slots, labels, tooltips and `svg` nodes.

use crate::support::{AssertExt, BLUE, Project, RED, error, pixel, svg, texts};

const WHITE: [u8; 4] = [255; 4];

fn picture(project: &Project) -> tiny_skia::Pixmap {
    project.run("render spec.yaml --no-system-fonts -o out.png").success();
    project.picture("out.png")
}

fn canvas(children: &str) -> String {
    format!("svg: svg\nwidth: 100\nheight: 50\nchildren:\n{children}")
}

#[test]
fn a_computed_bad_colour_is_an_error_at_its_style() {
    let message = error("type: bar\ndata: [1, 2]\nstyle:\n  data: {fill: '() => \"bleu\"'}");
    assert!(message.contains("`fill` must be a colour") && message.contains("spec.yaml:4:"), "{message}");
}

#[test]
fn a_label_that_reads_missing_props_gets_a_warning() {
    let project = Project::with_spec("type: bar\ndata: [1, 2]\nlabels: '(d) => `${d.amount} kg`'");
    project.run("render spec.yaml").success().says("came out as undefined").says("({datum})");
}

#[test]
fn a_label_is_placed_at_a_category_which_must_exist() {
    let chart = |x| {
        let bars = "{type: bar, data: [{x: North, y: 1}, {x: South, y: 2}]}";
        format!("type: chart\nchildren: [{bars}, {{type: label, text: Here, datum: {{x: {x}, y: 1}}}}]")
    };
    assert!(texts(&svg(&chart("South"))).contains(&"Here".to_owned()));
    assert!(error(&chart("Suoth")).contains("did you mean \"South\"?"));
}

#[test]
fn accessibility_props_reach_the_svg() {
    let slot = "{ariaLabel: '({datum}) => `Bar of ${datum.y}`', tabIndex: 0, className: column}";
    let drawn = svg(&format!("type: bar\ndata: [{{x: 1, y: 7}}]\ndataComponent: {slot}"));
    for attribute in ["aria-label=\"Bar of 7\"", "tabindex=\"0\"", "class=\"column\""] {
        assert!(drawn.contains(attribute), "no {attribute} in {drawn}");
    }
}

#[test]
fn a_component_that_returns_itself_hits_the_depth_limit() {
    let spec = "type: bar\ndata: [1]\nhelpers: 'function again() { return {component: again}; }'\ndataComponent: '() => again()'";
    assert!(error(spec).contains("depth"));
}

#[test]
fn gradients_and_clip_paths_may_be_defined_after_their_use() {
    let picture = picture(&Project::with_spec(&canvas(
        "- {svg: rect, width: 100%, height: 100%, fill: 'url(#halves)', clipPath: 'url(#top)'}
- {svg: clipPath, id: top, children: [{svg: rect, width: 100, height: 25}]}
- svg: linearGradient
  id: halves
  children: [{svg: stop, offset: 0.4, stopColor: red}, {svg: stop, offset: 0.6, style: {stopColor: blue}}]",
    )));
    assert_eq!([(10, 10), (90, 10), (10, 40)].map(|(x, y)| pixel(&picture, x, y)), [RED, BLUE, WHITE]);
}

#[test]
fn a_nested_svg_scales_and_clips_its_content() {
    let picture = picture(&Project::with_spec(&canvas(
        "- {svg: svg, x: 50, width: 20, height: 20, viewBox: 0 0 2 2, fill: red, children: [{svg: rect, x: 1, width: 9, height: 9}]}",
    )));
    assert_eq!([55, 65, 75].map(|x| pixel(&picture, x, 10)), [WHITE, RED, WHITE]);
}

#[test]
fn a_local_image_is_embedded_and_painted() {
    let project = Project::with_spec(&canvas("- {svg: image, href: dot.svg, x: 10, y: 10, width: 20, height: 20}"));
    let dot =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'><rect width='1' height='1' fill='blue'/></svg>";
    project.write("dot.svg", dot).run("render spec.yaml").success().says("data:image/svg+xml;base64,");
    assert_eq!(pixel(&picture(&project), 20, 20), BLUE);
}

#[test]
fn a_css_shadow_is_painted() {
    let picture = picture(&Project::with_spec(&canvas(
        "- {svg: rect, width: 20, height: 20, fill: red, style: {filter: drop-shadow(30px 0 0 blue)}}",
    )));
    assert_eq!([10, 25, 40].map(|x| pixel(&picture, x, 10)), [RED, WHITE, BLUE]);
}

#[test]
fn a_scatter_draws_its_own_path() {
    let drawn = svg("type: scatter\ndata: [1, 2]\ngetPath: '(x, y, size) => `M${size} 7L${x} ${y}`'\nsize: 5");
    assert_eq!(drawn.matches("M5 7L").count(), 2, "{drawn}");
}

#[test]
fn shared_events_draws_its_container() {
    let shared = "  - {type: sharedEvents, container: {svg: g, className: holder}, children: [{svg: circle, r: 9}]}";
    assert!(svg(&canvas(shared)).contains("class=\"holder\""));
}
