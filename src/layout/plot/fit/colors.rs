//! A colour for each series.

use crate::color::Color;
use crate::diagnostic::Span;
use crate::layout::node::name_of;
use crate::layout::plot::gather::{Gathered, Member};
use crate::layout::plot::split::SERIES_INDEX;
use crate::layout::{Environment, theme};
use crate::value::{Map, Name, Value};

/// Hands out a plot's colours. A name keeps its colour for the whole script, though series come and go.
#[derive(Default)]
pub struct Palette {
    names: rustc_hash::FxHashMap<Name, usize>,
}

/// The property of `style.data` that holds a mark's colour, if it has just one.
pub fn color_property(member: &Member) -> Option<&'static str> {
    match member.kind.name {
        "line" => Some("stroke"),
        "bar" | "area" | "scatter" | "histogram" | "boxPlot" => Some("fill"),
        _ => None,
    }
}

impl Palette {
    /// Colours the marks made by `series`, and with `every_mark` the other siblings too.
    pub(super) fn paint(&mut self, env: &Environment, gathered: &mut Gathered, every_mark: bool) {
        let is_painted =
            |member: &Member| color_property(member).is_some() && (every_mark || member.props.has(SERIES_INDEX));
        let painted: Vec<usize> =
            (0..gathered.members.len()).filter(|index| is_painted(&gathered.members[*index])).collect();
        let names: Vec<Name> = painted.iter().map(|index| series_name(&gathered.members[..=*index])).collect();
        let is_single = names.iter().all(|name| *name == names[0]) && self.names.len() < 2;
        for (index, name) in painted.into_iter().zip(names) {
            let next = self.names.len();
            let (place, member) = (*self.names.entry(name).or_insert(next), &mut gathered.members[index]);
            let Some(property) = color_property(member) else { continue };
            let is_series = member.props.has(SERIES_INDEX);
            let is_stated = match is_series {
                true => member.props.get("style").get("data").get(property).is_truthy(),
                false => member.states(env, &["style", "data", property]),
            };
            if !is_stated && (is_series || !is_single || member.kind.name == "histogram") {
                let stated = member.props.get("colorScale").or(gathered.tree.get("colorScale"));
                let color = nth_color(&colors(stated, env.theme_of(&member.props)), place);
                member.impose(&["style", "data", property], color);
                if member.kind.name == "scatter" && is_gray(env.theme_of(&member.props)) {
                    member.offer(env, &["symbol"], SYMBOLS[place % SYMBOLS.len()]);
                }
            }
        }
        if let Some(pie) = gathered.members.iter_mut().find(|member| every_mark && member.kind.name == "pie") {
            let colors = colors(&Value::Undefined, env.theme_of(&pie.props));
            let slices = pie.series.as_ref().map_or(0, |series| series.len()).clamp(1, SHADES.len() * colors.len());
            pie.offer(env, &["colorScale"], (0..slices).map(|index| nth_color(&colors, index)).collect::<Value>());
        }
    }
}

/// What the last member's colour goes by. A mark with no name that draws an earlier one's data, as dots on a line do,
/// is the same series.
fn series_name(members: &[Member]) -> Name {
    let Some((last, earlier)) = members.split_last() else { return "".into() };
    let is_traced = |member: &Member| matches!(member.kind.name, "line" | "area" | "scatter");
    let is_twin = |other: &&Member| match (&other.series, &last.series) {
        (Some(theirs), Some(ours)) if other.kind.name != last.kind.name && is_traced(other) && is_traced(last) => {
            !ours.is_empty() && ours.x == theirs.x && ours.y == theirs.y
        }
        _ => false,
    };
    name_of(&last.props).unwrap_or_else(|| earlier.iter().find(is_twin).unwrap_or(last).name.clone())
}

/// The grayscale theme's own run from black to white, where neighbours are too alike and the last cannot be seen.
const GRAYS: [&str; 5] = ["#252525", "#969696", "#525252", "#bdbdbd", "#737373"];

/// Grays alone do not tell points apart.
const SYMBOLS: [&str; 6] = ["circle", "square", "triangleUp", "diamond", "plus", "triangleDown"];

fn is_gray(theme: &Map) -> bool {
    theme.text("extends") == Some("grayscale") && theme.map("palette").span("qualitative") == Span::NONE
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
