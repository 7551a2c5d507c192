//! The arguments that describe the data near the pointer to the user's functions, beyond those that Victory passes.

use std::cell::OnceCell;
use std::rc::Rc;

use kurbo::Point;

use super::hover::Hover;
use super::pick::{Pick, Picker};
use crate::component::Environment;
use crate::coord::Frame;
use crate::diagnostic::{Result, Span};
use crate::interact::container::colors::ThemeColors;
use crate::js::reads_prop;
use crate::value::{Code, Function, Map, Value, map};

/// Makes a scale, in d3's manner, from a map of series to colours.
const COLOR_SCALE: &str = "(colors) => Object.assign((key) => colors[key], \
    {domain: () => Object.keys(colors), range: () => Object.values(colors)})";

/// The data nearest to one position of the pointer.
pub struct NearbyData<'a> {
    pub frame: &'a Frame,
    pub at: Point,
    pub nearest: &'a Pick,
    /// Each mark's own nearest datum.
    pub per_mark: &'a [Pick],
}

impl NearbyData<'_> {
    /// Calls a pointer callback, if it is a function, about one datum.
    pub fn call(&self, env: &Environment, callback: &Value, pick: &Pick) -> Result<()> {
        let Some(function) = callback.as_function() else { return Ok(()) };
        let gap = pick.pixel(self.frame) - self.at;
        let event = map! {
            "datum" => pick.datum(),
            "index" => pick.index,
            "key" => pick.mark.component.name.clone(),
            "distanceX" => gap.x.abs(),
            "distanceY" => gap.y.abs(),
            "svgPoint" => map! { "x" => self.at.x, "y" => self.at.y },
        };
        env.sandbox.call(function, &[event.over(&self.props()).into()]).map(drop)
    }

    fn props(&self) -> Map {
        // Of marks that share a name, only the first is listed.
        let mut by_key = Map::new();
        for pick in self.per_mark {
            if !by_key.has(&pick.mark.component.name) {
                by_key.set(pick.mark.component.name.clone(), self.entry(pick));
            }
        }
        map! { "nearestDatum" => self.entry(self.nearest), "datumByKey" => by_key }
    }

    /// `{key, index, datum, distance}`, over the datum's own fields.
    fn entry(&self, pick: &Pick) -> Map {
        let entry = map! {
            "key" => pick.mark.component.name.clone(),
            "index" => pick.index,
            "datum" => pick.datum(),
            "distance" => pick.pixel(self.frame).distance(self.at),
        };
        entry.over(&pick.point())
    }
}

/// Builds the props `nearestDatum`, `datumByKey` and `colorScale` for the container's `labels` and `labelComponent`.
#[derive(Default)]
pub struct ExtraLabelProps {
    make_color_scale: OnceCell<Function>,
}

impl ExtraLabelProps {
    /// Whether any function may read the props that change with the pointer's position.
    pub fn are_wanted(props: &Map) -> bool {
        is_read(props, "nearestDatum") || is_read(props, "datumByKey")
    }

    /// The extra props, leaving out those that no function reads.
    pub fn props(&self, env: &Environment, hover: &Hover, picker: &Picker) -> Result<Map> {
        let (frame, at) = (&hover.plot.frame, hover.query.at);
        let mut props = match ExtraLabelProps::are_wanted(hover.props) {
            true => {
                NearbyData { frame, at, nearest: hover.nearest, per_mark: &picker.nearest_of_each(frame, at) }.props()
            }
            false => Map::new(),
        };
        if is_read(hover.props, "colorScale") {
            let (theme_colors, mut colors) = (ThemeColors::of(env, hover.plot), Map::new());
            for mark in picker.marks() {
                if !colors.has(&mark.component.name) {
                    colors.set(mark.component.name.clone(), mark.color(env, &theme_colors, 0)?);
                }
            }
            let code = || Function::Source(Rc::new(Code { text: COLOR_SCALE.to_owned(), span: Span::NONE }));
            props.set("colorScale", env.sandbox.call(self.make_color_scale.get_or_init(code), &[colors.into()])?);
        }
        Ok(props)
    }
}

fn is_read(props: &Map, name: &str) -> bool {
    let reads = |value: &Value| value.as_function().is_some_and(|function| reads_prop(function, name));
    props.get("labels").contains(&reads) || props.get("labelComponent").contains(&reads)
}
