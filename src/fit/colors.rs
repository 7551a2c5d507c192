//! A colour for each series.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::companions::{self, have_same_data};
use super::{color_scale, size_scale};
use crate::color::Color;
use crate::component::{Coloring, Environment, PlotChild, is_channel, name_of, theme};
use crate::data::Series;
use crate::diagnostic::Result;
use crate::format;
use crate::guide::legend;
use crate::plot::PlotContents;
use crate::scale::Scheme;
use crate::transform::NO_CATEGORY;
use crate::value::{Map, Name, Value};

/// Hands out a plot's colours. A name keeps its colour for the whole script, though series come and go.
#[derive(Default)]
pub struct Palette {
    names: FxHashMap<Name, usize>,
    taken: FxHashSet<usize>,
    shared: Option<SharedColors>,
}

/// The place in the palette that each name first took in any chart of a grid.
pub type SharedColors = Rc<RefCell<FxHashMap<Name, usize>>>;

impl Palette {
    /// A palette that gives a name the colour that it has in other charts, unless that colour is taken in this one.
    pub fn sharing(shared: &SharedColors) -> Palette {
        Palette { shared: Some(Rc::clone(shared)), ..Palette::default() }
    }

    /// Applies the scales of `color` and `size`. Colours the marks that `series` made, and with `every_mark` all the
    /// others too.
    pub(super) fn assign(&mut self, env: &Environment, contents: &mut PlotContents, every_mark: bool) -> Result<()> {
        color_scale::apply(env, contents, &mut |names, color_scale, theme| {
            self.of_categories(names, color_scale, theme)
        })?;
        size_scale::apply(env, contents);
        let children = &contents.children;
        let with_coloring = |test: fn(Coloring) -> bool| {
            let is_colored = move |child: &PlotChild| {
                child.def.is_mark_and(|mark| test(mark.coloring))
                    && (every_mark || child.derived.series.is_some())
                    && !has_own_color(child)
            };
            (0..children.len()).filter(move |index| is_colored(&children[*index]))
        };
        let named = |index: usize| (index, series_name(&children[..=index]));
        let mut main: Vec<_> =
            with_coloring(|coloring| matches!(coloring, Coloring::Series(_) | Coloring::AlwaysSeries(_)))
                .map(named)
                .collect();
        let has_own_data =
            |index: &usize| !main.iter().any(|(other, _)| have_same_data(&children[*other], &children[*index]));
        let auxiliary: Vec<_> = with_coloring(|coloring| matches!(coloring, Coloring::Auxiliary(_)))
            .filter(has_own_data)
            .map(named)
            .collect();
        let keyframes = children.first().map_or(0, |child| child.derived.later_keyframes) + 1;
        let by_datum: Vec<usize> = with_coloring(|coloring| coloring == Coloring::Datum).take(keyframes).collect();

        let (mut faint, shares_colors) = (Vec::new(), env.defaults.shares_colors);
        if shares_colors {
            main.retain(|(index, _)| !is_painted(&children[*index]));
            companions::share_names(children, &mut main);
            faint = companions::faint_marks(children, &main);
            main.sort_by_key(|(index, _)| !legend::lists(&children[*index].props));
        }
        faint.into_iter().for_each(|index| contents.children[index].derived.is_faint = true);

        // Marks of different kinds may have different colours in the theme.
        let is_single = main.iter().all(|(_, name)| *name == main[0].1)
            && self.names.len() < 2
            && !(shares_colors && main.len() > 1);
        self.indices_of(&main.iter().map(|(_, name)| name.clone()).collect::<Vec<_>>());
        main.into_iter().for_each(|(index, name)| self.assign_series(env, contents, index, name, is_single));
        if auxiliary.len() > 1 {
            auxiliary.into_iter().for_each(|(index, name)| self.assign_series(env, contents, index, name, false));
        }
        by_datum.into_iter().for_each(|index| self.assign_slices(env, &mut contents.children[index]));
        Ok(())
    }

    /// Lists a colour for each datum in the mark's `colorScale`, unless the user's is a list or a palette.
    fn assign_slices(&mut self, env: &Environment, mark: &mut PlotChild) {
        let (given, theme) = (mark.props.get("colorScale"), env.theme_of(&mark.props));
        let Some(series) = &mark.series else { return };
        let is_shared = self.shared.is_some() || mark.props.has("timeline");
        if given.as_map().is_some() || theme::scheme(given).is_some() || (given.is_nil() && is_shared) {
            let names: Vec<Name> =
                (0..series.len()).map(|index| format::plain(&series.x_label(index)).into()).collect();
            let colors = self.of_categories(&names, given, theme);
            return mark.set(&["colorScale"], colors);
        }
        let colors = colors(&Value::Undefined, theme, 0);
        let count = series.len().clamp(1, SHADES.len() * colors.len());
        let color = |index: usize| {
            let name = (index < series.len()).then(|| format::plain(&series.x_label(index)));
            name.and_then(|name| other_color(env, mark, &name)).unwrap_or_else(|| nth_color(&colors, index))
        };
        let colors: Value = (0..count).map(color).collect();
        mark.set_default(env, &["colorScale"], colors);
    }

    /// The place of each name in the palette. A new name takes its shared place, or else the first free one.
    fn indices_of(&mut self, names: &[Name]) -> Vec<usize> {
        let shared = self.shared.clone().unwrap_or_default();
        let mut shared = shared.borrow_mut();
        for (name, index) in names.iter().filter_map(|name| Some((name, *shared.get(name)?))) {
            if !self.names.contains_key(name) && self.taken.insert(index) {
                self.names.insert(name.clone(), index);
            }
        }
        let mut free = (0..usize::MAX).filter(|index| self.taken.insert(*index));
        let index_of = |name: &Name| {
            let index = *self.names.entry(name.clone()).or_insert_with(|| free.next().unwrap_or_default());
            shared.entry(name.clone()).or_insert(index);
            index
        };
        names.iter().map(index_of).collect()
    }

    /// How many colours it takes to give every name its place.
    fn color_count(&self) -> usize {
        self.shared.as_ref().and_then(|_| self.taken.iter().max()).map_or(self.names.len(), |last| last + 1)
    }

    /// A colour for each category. Where the palette and its shades would repeat, all take hues from round the wheel.
    fn of_categories(&mut self, names: &[Name], color_scale: &Value, theme: &Map) -> Vec<Value> {
        const GOLDEN_SECTION: f64 = 0.618_034;
        let indices = self.indices_of(names);
        let colors = colors(color_scale, theme, self.color_count());
        let would_repeat = self.color_count() > SHADES.len() * colors.len() && !theme::names_colors(color_scale);
        let wheel = Scheme::Sequential(colorous::SINEBOW).gradient();
        let color =
            |(name, index): (&Name, usize)| match would_repeat && theme::named_color(color_scale, name).is_none() {
                true => {
                    let (shade, amount) = SHADES[index % SHADES.len()];
                    wheel.at((index as f64 * GOLDEN_SECTION).fract()).mix(shade, amount.max(0.1)).into()
                }
                false => color_of(color_scale, &colors, name, index),
            };
        names.iter().zip(indices).map(color).collect()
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
        let (color_index, child) = (self.indices_of(std::slice::from_ref(&name))[0], &mut contents.children[index]);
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
        let colors = colors(color_scale, env.theme_of(&child.props), self.color_count());
        let other = other_color(env, child, &name).filter(|_| color_scale.is_nil() && !is_single);
        let color = other.unwrap_or_else(|| color_of(color_scale, &colors, &name, color_index));
        child.set(&["style", "data", key], color);
        if mark.has_symbols() && is_gray(env.theme_of(&child.props)) {
            child.set_default(env, &["symbol"], SYMBOLS[color_index % SYMBOLS.len()]);
        }
    }
}

/// The theme's `otherColor`, if `name` stands for the rest after a mark's `top`, or for its rows with no category.
fn other_color(env: &Environment, mark: &PlotChild, name: &str) -> Option<Value> {
    let is_rest = name == NO_CATEGORY || mark.props.get("top").get("other").as_str() == Some(name);
    Some(env.theme_of(&mark.props).get("otherColor")).filter(|color| is_rest && !color.is_nil()).cloned()
}

/// Whether a mark's `color` has coloured it, so that it takes no place in the palette.
fn has_own_color(child: &PlotChild) -> bool {
    let color = child.props.get("color");
    (!color.is_nil() && !is_channel("color", color))
        || child.series.as_ref().is_some_and(|series| series.column(Series::COLOR).is_some())
}

/// Whether the user's style gives a mark its colour. One that a group or a stack hands out is still the palette's.
fn is_painted(child: &PlotChild) -> bool {
    let key = child.def.mark().and_then(|mark| mark.coloring.style_key());
    key.is_some_and(|key| child.props.map("style").map("data").is_user_set(key))
}

/// The colour that a `colorScale` gives a name: by its map, by the name's place in its `domain`, or else by `index`.
fn color_of(color_scale: &Value, colors: &[Value], name: &str, index: usize) -> Value {
    let listed = color_scale.get("domain").items().iter().position(|value| format::plain(value) == name);
    theme::named_color(color_scale, name).unwrap_or_else(|| nth_color(colors, listed.unwrap_or(index)))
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

/// Replaces the grayscale theme's palette, whose neighbours are too alike and whose last colour cannot be seen.
const GRAYS: [&str; 5] = ["#252525", "#969696", "#525252", "#bdbdbd", "#737373"];

/// The symbols of series in the grayscale theme, since grays alone do not tell points apart.
const SYMBOLS: [&str; 6] = ["circle", "square", "triangleUp", "diamond", "plus", "triangleDown"];

fn is_gray(theme: &Map) -> bool {
    theme.text("extends") == Some("grayscale") && !theme.map("palette").is_user_set("qualitative")
}

/// The given colour scale for `count` names, or else the theme's qualitative one.
fn colors(given: &Value, theme: &Map, count: usize) -> Vec<Value> {
    match given {
        Value::List(_) | Value::Text(_) | Value::Map(_) => theme::palette_of(given, theme, count),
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
