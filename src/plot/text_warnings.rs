//! Warnings about text that is drawn as categories, where that probably misleads.

use rustc_hash::FxHashMap;

use super::categories::given_categories;
use super::contents::PlotContents;
use crate::component::{Environment, PlotChild, read};
use crate::coord::Dim;
use crate::data::{Column, Series, looks_like_amount};
use crate::diagnostic::Diagnostic;
use crate::value::Name;

/// How many categories of one list are looked at. This runs for every frame.
const MAX_CHECKED: usize = 2000;

/// Warns if y is text, and so drawn at 1, 2, 3 in order of appearance, where a reader would take it for amounts.
pub fn ranks_in_y(
    env: &Environment,
    contents: &PlotContents,
    child: &PlotChild,
    series: &Series,
) -> Option<Diagnostic> {
    let mark = child.def.mark().filter(|mark| !mark.has_tiles())?;
    let texts = || series.y.categories().iter().take(MAX_CHECKED);
    let are_amounts = texts().filter(|text| looks_like_amount(text)).count() * 2 > texts().count();
    let text = texts().next().filter(|_| mark.from_baseline || are_amounts)?;
    if env.quirks.numeric_text_is_category && !series.table.is_file() || is_confirmed(contents, Dim::Y, text) {
        return None;
    }
    let name = child.def.name;
    let warning = Diagnostic::warning(format!(
        "the `y` of this {name} is text such as \"{text}\", so it is drawn in order of appearance and not by amount"
    ));
    let hint = match are_amounts {
        true => "write the amounts in one unit and not as ranges, or turn them into numbers with the source's `derive`",
        false => "`y` names the column of numbers and `x` the categories, on a horizontal chart too",
    };
    let span = child.props.span("y").or(child.props.span("data"));
    Some(warning.at(span).hint(hint).hint("if these are categories, list them in order in `categories: {y: [...]}`"))
}

/// Warns of categories, series, colours or panels whose names differ only in case or outer spaces.
pub fn warn_about_spellings(env: &Environment, contents: &PlotContents) {
    let Some((child, series)) = contents.children.iter().find_map(|child| Some((child, child.series.as_ref()?))) else {
        return;
    };
    let split =
        contents.children.iter().filter(|child| child.derived.series.as_ref().is_some_and(|own| own.table.is_some()));
    let series_names: Vec<Name> = split.filter_map(|child| child.props.text("name")).map(Name::new).collect();
    let colors = contents.series().filter_map(|series| match series.column(Series::COLOR) {
        Some(Column::Texts { names, .. }) => Some(&names[..]),
        _ => None,
    });
    let panels = child.derived.shaping.iter().flat_map(|shaping| shaping.panel_orders.iter().flatten());
    let along = |dim| alike(contents.series().flat_map(|series| read::along(series, dim).categories()));
    let others = [alike(series_names.iter()), alike(colors.flatten()), alike(panels.flat_map(|names| names.iter()))];
    for [first, second] in Dim::BOTH.map(along).into_iter().chain(others).flatten() {
        if Dim::BOTH.into_iter().any(|dim| is_confirmed(contents, dim, second)) {
            continue;
        }
        let warning = Diagnostic::warning(format!(
            "\"{first}\" and \"{second}\" differ only in case or outer spaces, and are drawn apart"
        ));
        let confirm = match series.table.is_file() {
            true => "if they are different, say so with `types: {COLUMN: string}`",
            false => "if they are different, list them in `categories`",
        };
        let warning = warning.hint("spell them alike, in the data or with the source's `derive`").hint(confirm);
        env.warnings.push(warning.at(child.props.span("data").or(child.props.span("type"))));
    }
}

/// The first two names that differ only in case or outer spaces.
fn alike<'a>(names: impl Iterator<Item = &'a Name>) -> Option<[&'a Name; 2]> {
    let mut seen = FxHashMap::default();
    names.take(MAX_CHECKED).find_map(|name| {
        let first = *seen.entry(name.trim().to_lowercase()).or_insert(name);
        (first != name).then_some([first, name])
    })
}

/// Whether the spec says that a text is a category: in `categories`, in an axis' ticks, or with `types`.
fn is_confirmed(contents: &PlotContents, dim: Dim, text: &Name) -> bool {
    let mut props = contents.children.iter().map(|child| &child.props).chain([&contents.tree]);
    let ticks = contents.axis(dim).map(|axis| axis.props.get("tickValues").or(axis.props.get("tickFormat")));
    props.any(|props| given_categories(contents, props, dim).contains(text))
        || ticks.is_some_and(|ticks| ticks.items().iter().any(|tick| tick.as_str() == Some(&**text)))
        || contents.series().any(|series| series.table.declares_text(text))
}
