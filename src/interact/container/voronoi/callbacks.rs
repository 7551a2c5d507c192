//! What functions are told about the data near the pointer, beyond what Victory tells them.

use std::cell::OnceCell;
use std::rc::Rc;

use kurbo::Point;

use super::Shown;
use super::pick::{Pick, Picker};
use crate::diagnostic::{Result, Span};
use crate::interact::container::guides::Inks;
use crate::js::reads_prop;
use crate::layout::{Environment, Frame};
use crate::value::{Code, Function, Map, Value, map};

/// Makes a scale, in d3's manner, from a map of series to colours.
const COLOR_SCALE: &str = "(colors) => Object.assign((key) => colors[key], \
    {domain: () => Object.keys(colors), range: () => Object.values(colors)})";

/// The data round one place of the pointer.
pub struct Sighting<'a> {
    pub frame: &'a Frame,
    pub at: Point,
    pub nearest: &'a Pick,
    /// Each mark's own nearest datum.
    pub each: &'a [Pick],
}

impl Sighting<'_> {
    /// Calls a pointer callback, if it is a function, about one datum.
    pub fn tell(&self, env: &Environment, callback: &Value, pick: &Pick) -> Result<()> {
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
        // Of marks that share a name, the first speaks for them.
        let mut by_key = Map::new();
        for pick in self.each {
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

/// `nearestDatum`, `datumByKey` and `colorScale`, for the container's `labels` and `labelComponent`.
#[derive(Default)]
pub struct Additions {
    make_color_scale: OnceCell<Function>,
}

impl Additions {
    /// Whether any function could read those that change with the pointer's place.
    pub fn are_wanted(props: &Map) -> bool {
        is_read(props, "nearestDatum") || is_read(props, "datumByKey")
    }

    /// Those that a function could read.
    pub fn props(&self, env: &Environment, shown: &Shown, picker: &Picker) -> Result<Map> {
        let (frame, at) = (&shown.plot.frame, shown.aim.at);
        let mut props = match Additions::are_wanted(shown.props) {
            true => Sighting { frame, at, nearest: shown.nearest, each: &picker.nearest_of_each(frame, at) }.props(),
            false => Map::new(),
        };
        if is_read(shown.props, "colorScale") {
            let (inks, mut colors) = (Inks::of(env, shown.plot), Map::new());
            for mark in picker.marks() {
                if !colors.has(&mark.component.name) {
                    colors.set(mark.component.name.clone(), mark.color(env, &inks, 0)?);
                }
            }
            let code = || Function::Written(Rc::new(Code { text: COLOR_SCALE.to_owned(), span: Span::NONE }));
            props.set("colorScale", env.sandbox.call(self.make_color_scale.get_or_init(code), &[colors.into()])?);
        }
        Ok(props)
    }
}

fn is_read(props: &Map, name: &str) -> bool {
    let reads = |value: &Value| value.as_function().is_some_and(|function| reads_prop(function, name));
    props.get("labels").contains(&reads) || props.get("labelComponent").contains(&reads)
}
