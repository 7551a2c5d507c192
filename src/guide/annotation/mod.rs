//! The `annotation` component: a note that points at a position in the data, or that names a threshold or a band.
//!
//! It has three parts, as in d3-annotation: the subject marks the position, the note holds the text, and the connector
//! joins them.

mod arrangement;
mod band;
mod clearance;
mod coordinate;
mod note;
mod position;

pub use arrangement::Arrangement;
pub use band::is_band;
pub use clearance::keep_apart;
pub use position::{coordinates, data_value, hide, is_hidden, resolve_position};

use kurbo::Line;

use self::arrangement::SubjectShape;
use self::band::BandRegion;
use crate::component::{
    Category, Component, ComponentDef, Drawer, Elements, Environment, Part, Pass, ResolvedChild, theme,
};
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::{self, segment};
use crate::scene::Node;
use crate::value::{Map, Value, map};

pub const DEF: ComponentDef = ComponentDef {
    name: "annotation",
    role: "annotation",
    theme_sections: |_| &[],
    defaults: Map::new,
    category: Category::Decoration,
    create_elements: |env, child| Ok(Box::new(Annotation::new(env, child)?)),
};

pub const SUBJECT: Part = Part { target: "subject", slot: "subjectComponent", default: subject };
pub const NOTE: Part = Part { target: "note", slot: "noteComponent", default: note };
const CONNECTOR: Part = Part { target: "connector", slot: "connectorComponent", default: connector };

/// The props that say where an annotation is, which a drag changes.
pub const POSITION_PROPS: [&str; 3] = ["datum", "dx", "dy"];
const OTHER_PROPS: [&str; 5] = ["title", "subtitle", "subject", "connector", "editable"];

/// The width of the band along a threshold in which a drag can start.
const HIT_AREA_WIDTH: f64 = 12.0;

/// How much of the text's colour a band has; the rest is what lies behind it.
const BAND_OPACITY: f64 = 0.08;
/// The same for a band in a colour of the spec's choosing.
const COLORED_BAND_OPACITY: f64 = 0.2;

/// The elements of an annotation, one for each part. They all get the same props, so that each can compute the whole
/// [`Arrangement`].
struct Annotation {
    /// The props that the parts share, with every part's style in `styles`.
    shared: Map,
    parts: &'static [Part],
}

impl Annotation {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<Annotation> {
        if !child.is_in_chart {
            let error = Diagnostic::error("an annotation needs a chart's scales");
            return Err(error.hint("make it one of the `children` of a chart"));
        }
        let props = &child.props;
        let given = POSITION_PROPS.iter().chain(&OTHER_PROPS).filter_map(|key| props.entry(key).cloned());
        let (theme, style) = (env.theme_of(props), props.map("style"));
        let (defaults, parts): (Map, &'static [Part]) = match is_band(props) {
            true => (band_styles(theme, &style), if child.derived.is_shading { &[SUBJECT] } else { &[NOTE] }),
            false => (default_styles(theme, &style), &[SUBJECT, NOTE, CONNECTOR]),
        };
        let styles = theme::merge_styles(style, &defaults);
        Ok(Annotation { shared: Map::from_entries(given.collect()).with("styles", styles), parts })
    }
}

/// Styles in the colours of a theme's labels and axes. The subject and the connector follow one another's stroke.
fn default_styles(theme: &Map, given: &Map) -> Map {
    let axis = theme.get("axis").get("style");
    let text = theme.get("label").or(axis.get("axisLabel")).as_map().cloned().unwrap_or_default();
    let (ink, size) = (text.get("fill").or(&"#252525".into()).clone(), text.number("fontSize").unwrap_or(12.0));
    let font = map! { "fontFamily" => text.get("fontFamily"), "letterSpacing" => text.get("letterSpacing") };
    let stroke = given.get("subject").get("stroke").or(given.get("connector").get("stroke")).or(&ink);
    let muted = axis.get("tickLabels").get("fill").or(&ink);
    map! {
        "subject" => map! { "stroke" => stroke, "strokeWidth" => 1.5, "size" => 9.0 },
        "connector" => map! { "stroke" => stroke, "strokeWidth" => 1.0, "fill" => "none", "strokeLinejoin" => "round" },
        "title" => map! { "fill" => &ink, "fontSize" => size + 1.0, "fontWeight" => "bold" }.over(&font),
        "subtitle" => map! { "fill" => muted, "fillOpacity" => 0.8, "fontSize" => size }.over(&font),
        "background" => map! {
            "fill" => theme.get("background").or(&"white".into()),
            "fillOpacity" => given.get("background").get("fill").is_nil().then_some(0.85),
            "rx" => 3.0,
        },
    }
}

/// A band is a faint wash. Its title is quieter than a note's, and has a halo in place of a box.
fn band_styles(theme: &Map, given: &Map) -> Map {
    let styles = default_styles(theme, given);
    let opacity = if given.get("subject").get("fill").is_nil() { BAND_OPACITY } else { COLORED_BAND_OPACITY };
    let text = map! {
        "fill" => theme::ink(theme, 0.8),
        "fillOpacity" => 1.0,
        "fontSize" => styles.get("subtitle").get("fontSize"),
        "stroke" => theme::ink(theme, BAND_OPACITY / 2.0),
        "strokeWidth" => 2.5,
        "strokeLinejoin" => "round",
        "paintOrder" => "stroke",
    };
    map! {
        "subject" => map! { "fill" => theme::ink(theme, 1.0), "fillOpacity" => opacity, "stroke" => "none" },
        "title" => text.clone().with("fontWeight", "normal").over(&styles.map("title")),
        "subtitle" => text.over(&styles.map("subtitle")),
        "background" => map! { "fill" => "none" },
    }
}

impl Elements for Annotation {
    fn parts(&self) -> &'static [Part] {
        self.parts
    }

    fn count(&self, _target: &str) -> usize {
        1
    }

    fn props(&self, _env: &Environment, target: &str, _index: usize) -> Result<Map> {
        let part = if target == NOTE.target { "background" } else { target };
        Ok(self.shared.clone().with("style", self.shared.get("styles").get(part)))
    }
}

/// Whether a component is an annotation that can be dragged.
pub fn is_editable(component: &Component) -> bool {
    *component.kind == *DEF.name && component.props.flag("editable") && !is_band(&component.props)
}

/// The arrangement that an element's props give, and its style; `None` if its position is out of view.
fn arranged(pass: &Pass, props: &Map) -> Result<Option<(Arrangement, Map)>> {
    let Some(frame) = &pass.scope.frame else { return Ok(None) };
    let style = pass.env.evaluate_style(props.get("style"), props)?;
    Ok(Arrangement::new(pass.env, frame, props)?.map(|arrangement| (arrangement, style)))
}

fn subject(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    if let Some(frame) = pass.scope.frame.as_ref().filter(|_| is_band(props)) {
        let Some(band) = BandRegion::new(frame, props)?.filter(|_| props.text("subject") != Some("none")) else {
            return Ok(Vec::new());
        };
        let style = pass.env.evaluate_style(props.get("style"), props)?;
        return draw::path(pass, &map! { "d" => Value::from(band.outline.to_svg()), "style" => style });
    }
    let Some((arrangement, style)) = arranged(pass, props)? else { return Ok(Vec::new()) };
    // A subject that cannot be dragged lets the pointer through to the data that it marks.
    let is_editable = props.flag("editable");
    let threshold = style.clone().over(&map! { "strokeDasharray" => "5 4", "fill" => "none" });
    let (drawer, shape): (Drawer, Map) = match arrangement.subject {
        SubjectShape::None => return Ok(Vec::new()),
        SubjectShape::Line(Line { p0, p1 }) => (draw::line, segment(p0, p1)),
        SubjectShape::Circle(circle) | SubjectShape::Ring(circle) => {
            (draw::circle, map! { "cx" => circle.center.x, "cy" => circle.center.y, "r" => circle.radius })
        }
    };
    if matches!(arrangement.subject, SubjectShape::Circle(_)) {
        let fill = map! { "fill" => if is_editable { "transparent" } else { "none" } };
        return drawer(pass, &shape.with("style", style.over(&fill)));
    }
    let mut nodes = drawer(pass, &shape.clone().with("style", threshold))?;
    if is_editable {
        let hit_area = map! { "stroke" => "transparent", "strokeWidth" => HIT_AREA_WIDTH, "fill" => "none" };
        nodes.extend(drawer(pass, &shape.with("style", hit_area))?);
    }
    Ok(nodes)
}

fn connector(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let Some((arrangement, style)) = arranged(pass, props)? else { return Ok(Vec::new()) };
    match arrangement.connector.is_empty() {
        true => Ok(Vec::new()),
        false => draw::path(pass, &map! { "d" => Value::from(arrangement.connector.to_svg()), "style" => style }),
    }
}

fn note(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let Some((Arrangement { note: Some(note), .. }, style)) = arranged(pass, props)? else { return Ok(Vec::new()) };
    note.draw(pass, style)
}
