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
    pub(super) fn paint(&mut self, env: &Environment, contents: &mut PlotContents, every_mark: bool) {
        let members = &contents.members;
        let with_coloring = |test: fn(Coloring) -> bool| {
            let is_painted = move |member: &PlotChild| {
                member.def.is_mark_and(|mark| test(mark.coloring)) && (every_mark || member.derived.series.is_some())
            };
            (0..members.len()).filter(move |index| is_painted(&members[*index]))
        };
        let named = |index: usize| (index, series_name(&members[..=index]));
        let main: Vec<_> =
            with_coloring(|coloring| matches!(coloring, Coloring::Series(_) | Coloring::AlwaysSeries(_)))
                .map(named)
                .collect();
        let has_own_data =
            |index: &usize| !main.iter().any(|(other, _)| have_same_data(&members[*other], &members[*index]));
        let auxiliary: Vec<_> = with_coloring(|coloring| matches!(coloring, Coloring::Auxiliary(_)))
            .filter(has_own_data)
            .map(named)
            .collect();
        let by_datum = with_coloring(|coloring| coloring == Coloring::Datum).next();

        let is_single = main.iter().all(|(_, name)| *name == main[0].1) && self.names.len() < 2;
        main.into_iter().for_each(|(index, name)| self.paint_series(env, contents, index, name, is_single));
        if auxiliary.len() > 1 {
            auxiliary.into_iter().for_each(|(index, name)| self.paint_series(env, contents, index, name, false));
        }
        if let Some(mark) = by_datum.map(|index| &mut contents.members[index]) {
            let colors = colors(&Value::Undefined, env.theme_of(&mark.props));
            let count = mark.series.as_ref().map_or(0, |series| series.len()).clamp(1, SHADES.len() * colors.len());
            mark.set_default(
                env,
                &["colorScale"],
                (0..count).map(|index| nth_color(&colors, index)).collect::<Value>(),
            );
        }
    }

    /// Gives the member at `index` the colour of the series `name`. `is_single` is whether the plot has no other.
    fn paint_series(
        &mut self,
        env: &Environment,
        contents: &mut PlotContents,
        index: usize,
        name: Name,
        is_single: bool,
    ) {
        let next = self.names.len();
        let (place, member) = (*self.names.entry(name).or_insert(next), &mut contents.members[index]);
        let Some((mark, key)) = member.def.mark().and_then(|mark| Some((mark, mark.coloring.style_key()?))) else {
            return;
        };
        let keeps_color = match member.derived.series {
            Some(_) => member.props.get("style").get("data").get(key).is_truthy(),
            None => {
                member.is_user_set(env, &["style", "data", key])
                    || (is_single && matches!(mark.coloring, Coloring::Series(_)))
            }
        };
        if keeps_color {
            return;
        }
        let color_scale = member.props.get("colorScale").or(contents.tree.get("colorScale"));
        let color = nth_color(&colors(color_scale, env.theme_of(&member.props)), place);
        member.set(&["style", "data", key], color);
        if mark.has_symbols() && is_gray(env.theme_of(&member.props)) {
            member.set_default(env, &["symbol"], SYMBOLS[place % SYMBOLS.len()]);
        }
    }
}

/// The name that the last member's colour goes by. A mark with no name that draws an earlier one's data, as dots on a
/// line do, is the same series.
fn series_name(members: &[PlotChild]) -> Name {
    let Some((last, earlier)) = members.split_last() else { return "".into() };
    let marks_points = |member: &PlotChild| member.def.is_mark_and(|mark| mark.continuous || mark.has_symbols());
    let is_same_series = |other: &&PlotChild| {
        other.def != last.def && marks_points(other) && marks_points(last) && have_same_data(other, last)
    };
    name_of(&last.props).unwrap_or_else(|| earlier.iter().find(is_same_series).unwrap_or(last).name.clone())
}

fn have_same_data(a: &PlotChild, b: &PlotChild) -> bool {
    a.series.as_ref().zip(b.series.as_ref()).is_some_and(|(a, b)| !a.is_empty() && a.x == b.x && a.y == b.y)
}

/// The grayscale theme's own run from black to white, where neighbours are too alike and the last cannot be seen.
const GRAYS: [&str; 5] = ["#252525", "#969696", "#525252", "#bdbdbd", "#737373"];

/// Grays alone do not tell points apart.
const SYMBOLS: [&str; 6] = ["circle", "square", "triangleUp", "diamond", "plus", "triangleDown"];

fn is_gray(theme: &Map) -> bool {
    theme.text("extends") == Some("grayscale") && !theme.map("palette").is_user_set("qualitative")
}

/// The stated colours, or else the theme's for telling things apart.
fn colors(stated: &Value, theme: &Map) -> Vec<Value> {
    match stated {
        Value::List(_) | Value::Text(_) => theme::palette(stated, theme),
        _ if is_gray(theme) => GRAYS.map(Value::from).to_vec(),
        _ => theme::palette(&"qualitative".into(), theme),
    }
}

/// What each round of the palette is mixed with, and how much.
const SHADES: [(Color, f64); 3] = [(Color::BLACK, 0.0), (Color::BLACK, 0.4), (Color::WHITE, 0.5)];

/// When the palette runs out it comes again darker, then lighter.
fn nth_color(colors: &[Value], index: usize) -> Value {
    let (color, (shade, amount)) = (&colors[index % colors.len()], SHADES[index / colors.len() % SHADES.len()]);
    match color.as_str().and_then(Color::parse) {
        Some(parsed) if amount > 0.0 => parsed.mix(shade, amount).into(),
        _ => color.clone(),
    }
}
