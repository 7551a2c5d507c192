//! A colour for each series.

use crate::color::Color;
use crate::component::{Coloring, Environment, PlotChild, name_of, theme};
use crate::plot::PlotContents;
use crate::value::{Map, Name, Value};

/// Hands out a plot's colours. A name keeps its colour for the whole script, though series come and go.
#[derive(Default)]
pub struct Palette {
    names: rustc_hash::FxHashMap<Name, usize>,
}

impl Palette {
    /// Colours the marks that `series` made, and with `every_mark` all the others too.
    pub(super) fn assign(&mut self, env: &Environment, contents: &mut PlotContents, every_mark: bool) {
        let children = &contents.children;
        let with_coloring = |test: fn(Coloring) -> bool| {
            let is_colored = move |child: &PlotChild| {
                child.def.is_mark_and(|mark| test(mark.coloring)) && (every_mark || child.derived.series.is_some())
            };
            (0..children.len()).filter(move |index| is_colored(&children[*index]))
        };
        let named = |index: usize| (index, series_name(&children[..=index]));
        let main: Vec<_> =
            with_coloring(|coloring| matches!(coloring, Coloring::Series(_) | Coloring::AlwaysSeries(_)))
                .map(named)
                .collect();
        let has_own_data =
            |index: &usize| !main.iter().any(|(other, _)| have_same_data(&children[*other], &children[*index]));
        let auxiliary: Vec<_> = with_coloring(|coloring| matches!(coloring, Coloring::Auxiliary(_)))
            .filter(has_own_data)
            .map(named)
            .collect();
        let by_datum = with_coloring(|coloring| coloring == Coloring::Datum).next();

        let is_single = main.iter().all(|(_, name)| *name == main[0].1) && self.names.len() < 2;
        main.into_iter().for_each(|(index, name)| self.assign_series(env, contents, index, name, is_single));
        if auxiliary.len() > 1 {
            auxiliary.into_iter().for_each(|(index, name)| self.assign_series(env, contents, index, name, false));
        }
        if let Some(mark) = by_datum.map(|index| &mut contents.children[index]) {
            let colors = colors(&Value::Undefined, env.theme_of(&mark.props));
            let count = mark.series.as_ref().map_or(0, |series| series.len()).clamp(1, SHADES.len() * colors.len());
            mark.set_default(
                env,
                &["colorScale"],
                (0..count).map(|index| nth_color(&colors, index)).collect::<Value>(),
            );
        }
    }

    /// Gives the child at `index` the colour of the series `name`. `is_single` is whether the plot has no other.
    fn assign_series(
        &mut self,
        env: &Environment,
        contents: &mut PlotContents,
        index: usize,
        name: Name,
        is_single: bool,
    ) {
        let next = self.names.len();
        let (color_index, child) = (*self.names.entry(name).or_insert(next), &mut contents.children[index]);
        let Some((mark, key)) = child.def.mark().and_then(|mark| Some((mark, mark.coloring.style_key()?))) else {
            return;
        };
        let keeps_color = match child.derived.series {
            Some(_) => child.props.get("style").get("data").get(key).is_truthy(),
            None => {
                child.is_user_set(env, &["style", "data", key])
                    || (is_single && matches!(mark.coloring, Coloring::Series(_)))
            }
        };
        if keeps_color {
            return;
        }
        let color_scale = child.props.get("colorScale").or(contents.tree.get("colorScale"));
        let color = nth_color(&colors(color_scale, env.theme_of(&child.props)), color_index);
        child.set(&["style", "data", key], color);
        if mark.has_symbols() && is_gray(env.theme_of(&child.props)) {
            child.set_default(env, &["symbol"], SYMBOLS[color_index % SYMBOLS.len()]);
        }
    }
}

/// The name that the last child's colour goes by. A mark with no name that draws an earlier one's data, as dots on a
/// line do, is the same series.
fn series_name(children: &[PlotChild]) -> Name {
    let Some((last, earlier)) = children.split_last() else { return "".into() };
    let marks_points = |child: &PlotChild| child.def.is_mark_and(|mark| mark.continuous || mark.has_symbols());
    let is_same_series = |other: &&PlotChild| {
        other.def != last.def && marks_points(other) && marks_points(last) && have_same_data(other, last)
    };
    name_of(&last.props).unwrap_or_else(|| earlier.iter().find(is_same_series).unwrap_or(last).name.clone())
}

fn have_same_data(a: &PlotChild, b: &PlotChild) -> bool {
    a.series.as_ref().zip(b.series.as_ref()).is_some_and(|(a, b)| !a.is_empty() && a.x == b.x && a.y == b.y)
}

/// Replaces the grayscale theme's palette, whose neighbours are too alike and whose last colour cannot be seen.
const GRAYS: [&str; 5] = ["#252525", "#969696", "#525252", "#bdbdbd", "#737373"];

/// The symbols of series in the grayscale theme, since grays alone do not tell points apart.
const SYMBOLS: [&str; 6] = ["circle", "square", "triangleUp", "diamond", "plus", "triangleDown"];

fn is_gray(theme: &Map) -> bool {
    theme.text("extends") == Some("grayscale") && !theme.map("palette").is_user_set("qualitative")
}

/// The given colour scale, or else the theme's qualitative one.
fn colors(given: &Value, theme: &Map) -> Vec<Value> {
    match given {
        Value::List(_) | Value::Text(_) => theme::palette(given, theme),
        _ if is_gray(theme) => GRAYS.map(Value::from).to_vec(),
        _ => theme::palette(&"qualitative".into(), theme),
    }
}

/// The colour that each repetition of the palette is mixed with, and by how much.
const SHADES: [(Color, f64); 3] = [(Color::BLACK, 0.0), (Color::BLACK, 0.4), (Color::WHITE, 0.5)];

/// The colour at `index`. When the palette runs out it repeats darker, then lighter.
fn nth_color(colors: &[Value], index: usize) -> Value {
    let (color, (shade, amount)) = (&colors[index % colors.len()], SHADES[index / colors.len() % SHADES.len()]);
    match color.as_str().and_then(Color::parse) {
        Some(parsed) if amount > 0.0 => parsed.mix(shade, amount).into(),
        _ => color.clone(),
    }
}
