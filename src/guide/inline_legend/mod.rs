//! `legend: inline`: the name of each line or area at its end, in its colour.
//!
//! The names are placed from the marks as they are drawn at each moment, so they follow transitions and zooms.

mod placement;
mod series_path;

pub use placement::{InlineLegend, LINE_HEIGHT, MAX_LINES, SPACING};

use std::rc::Rc;

use self::placement::PlacedName;
use crate::color::Color;
use crate::component::theme::ink;
use crate::component::{Category, ComponentDef, Derived, Elements, Environment, Part, ResolvedChild};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::draw;
use crate::value::{Map, Value, map};

/// No spec names this type. To events and scripts it is the chart's legend, with leader lines for its `data`.
const DEF: ComponentDef = ComponentDef {
    name: "legend",
    role: "legend",
    theme_sections: |_| &[],
    defaults: Map::new,
    category: Category::Decoration,
    create_elements: |_, child| Ok(Box::new(Names(child.props.get("data").clone()))),
};

const PARTS: &[Part] = &[
    Part { target: "data", slot: "dataComponent", default: draw::line_segment },
    Part { target: "labels", slot: "labelComponent", default: draw::label },
];

/// The stroke in the background's colour that keeps a name readable inside the plot.
const HALO_WIDTH: f64 = 3.0;
/// The number of steps in which a colour is darkened or lightened until it can be read.
const CONTRAST_STEPS: u32 = 20;

/// For each name, the props of its elements by their targets.
struct Names(Value);

impl Elements for Names {
    fn parts(&self) -> &'static [Part] {
        PARTS
    }

    fn count(&self, _target: &str) -> usize {
        self.0.items().len()
    }

    fn props(&self, _env: &Environment, target: &str, index: usize) -> Result<Map> {
        Ok(self.0.items()[index].get(target).as_map().cloned().unwrap_or_default())
    }

    fn is_drawn(&self, target: &str, _index: usize, props: &Map) -> bool {
        target == "labels" || props.has("x1")
    }
}

impl InlineLegend {
    /// The component that draws the names of `marks`.
    pub fn child(&self, env: &Environment, marks: &[&ResolvedChild], frame: &Rc<Frame>) -> ResolvedChild {
        let entries: Value = self.names(env, marks, frame).iter().map(|name| self.entry(env, name, frame)).collect();
        ResolvedChild {
            def: &DEF,
            name: "legend".into(),
            props: map! { "data" => entries },
            derived: Derived::default(),
            series: None,
            frame: Rc::clone(frame),
            is_in_chart: true,
        }
    }

    fn entry(&self, env: &Environment, name: &PlacedName, frame: &Frame) -> Value {
        let theme = env.theme_of(&name.mark.props);
        let key = name.mark.def.mark().and_then(|mark| mark.coloring.style_key());
        let own = key.and_then(|key| Color::parse(name.mark.props.get("style").get("data").get(key).as_str()?));
        let (ground, opacity) = (ink(theme, 0.0), (name.opacity < 1.0).then_some(name.opacity));
        let color = own.zip(ground.as_str().and_then(Color::parse)).map(|(own, ground)| readable(own, ground).into());
        let color: Value = color.unwrap_or_else(|| ink(theme, 1.0));

        let mut style = self.style.clone().with("fill", &color).with("opacity", opacity);
        if frame.plot_area().overlaps(name.area) {
            let halo = map! { "stroke" => ground, "strokeWidth" => HALO_WIDTH, "strokeLinejoin" => "round" };
            style = halo.with("paintOrder", "stroke").over(&style);
        }
        let (x, anchor) = match (frame.horizontal, self.is_inside) {
            (true, _) => (name.area.center().x, "middle"),
            (false, true) => (name.area.x1, "end"),
            (false, false) => (name.area.x0, "start"),
        };
        let datum = map! { "name" => name.name.clone() };
        let label = map! {
            "text" => name.lines.iter().cloned().map(Value::from).collect::<Value>(),
            "x" => x,
            "y" => name.area.center().y,
            "textAnchor" => anchor,
            "verticalAnchor" => "middle",
            "lineHeight" => LINE_HEIGHT,
            "datum" => datum.clone(),
            "style" => style,
        };
        let leader = name.leader.map(|line| draw::segment(line.p0, line.p1)).unwrap_or_default().with("datum", datum);
        let stroke = map! { "stroke" => color, "strokeWidth" => 0.75, "strokeOpacity" => 0.55, "opacity" => opacity };
        map! { "labels" => label, "data" => leader.with("style", stroke) }.into()
    }
}

/// The nearest shade of a colour in which text can be read on `ground`.
fn readable(color: Color, ground: Color) -> String {
    let (color, far_end) = (Color { alpha: u8::MAX, ..color }, ground.legible_text());
    let mut shades = (0..CONTRAST_STEPS).map(|step| color.mix(far_end, f64::from(step) / f64::from(CONTRAST_STEPS)));
    let is_readable =
        |shade: &String| Color::parse(shade).is_some_and(|it| it.contrast(ground) >= Color::TEXT_CONTRAST);
    shades.find(is_readable).unwrap_or_else(|| far_end.css())
}
