//! What the tooltip says about the active data.

use super::card::{CardRow, RowKind, Swatch};
use super::mode::{TooltipMode, in_order};
use super::values::{self, field, field_text, percentage, quantity};
use crate::component::{Environment, MarkDef, Plot, name_of};
use crate::coord::Frame;
use crate::data::{Series, Unit};
use crate::diagnostic::Result;
use crate::format::{Locale, NumberStyle, Template};
use crate::geometry::Symbol;
use crate::interact::container::colors::ThemeColors;
use crate::interact::container::mark::PickableMark;
use crate::interact::container::voronoi::hover::Hover;
use crate::interact::container::voronoi::pick::Pick;
use crate::value::{Map, Value};

/// The channels that a datum's position does not show.
const STYLE_CHANNELS: [&str; 2] = [Series::COLOR, Series::SIZE];

/// What the `tooltip` prop asks for.
enum TooltipContent<'a> {
    Channels,
    Template(Template),
    Columns(Vec<&'a str>),
}

/// Writes the rows for one position of the pointer.
struct RowWriter<'a> {
    env: &'a Environment,
    hover: &'a Hover<'a>,
    /// Whether the plot has several series, which names and colours must tell apart.
    has_several: bool,
}

impl TooltipContent<'_> {
    fn of(props: &Map, locale: Locale) -> Result<TooltipContent<'_>> {
        Ok(match props.get("tooltip") {
            Value::Text(text) => TooltipContent::Template(
                Template::parse(text)?.in_style(NumberStyle { locale, ..NumberStyle::default() }),
            ),
            Value::List(names) if !names.is_empty() => {
                TooltipContent::Columns(names.iter().filter_map(Value::as_str).collect())
            }
            _ => TooltipContent::Channels,
        })
    }
}

/// Fails if the tooltip names a field that no mark has, so that the error does not wait for the pointer.
pub fn check_fields(env: &Environment, props: &Map, plot: &Plot, mode: TooltipMode) -> Result<()> {
    let check = || {
        let (content, mut samples) = (TooltipContent::of(props, env.locale)?, Vec::new());
        for child in
            plot.children.iter().filter(|it| !matches!(content, TooltipContent::Channels) && mode.includes(it, plot))
        {
            let Some(mark) = PickableMark::new(env, plot, child)? else { continue };
            samples.extend(Pick::each_of(&mark).find(|pick| pick.mark.series.row(pick.index).is_some()));
        }
        let in_any = |text: &dyn Fn(&Pick) -> Result<String>| {
            samples.iter().map(|pick| text(pick).map(drop)).reduce(|first, next| next.or(first)).unwrap_or(Ok(()))
        };
        match &content {
            TooltipContent::Channels => Ok(()),
            TooltipContent::Template(template) => in_any(&|pick| values::fill(env, template, pick)),
            TooltipContent::Columns(names) => names.iter().try_for_each(|name| in_any(&|pick| field_text(pick, name))),
        }
    };
    check().map_err(|error| error.at(props.span("tooltip")))
}

/// The tooltip's rows, of which there are at most `max_rows` if it lists series.
pub fn rows(env: &Environment, hover: &Hover, mode: TooltipMode, max_rows: usize) -> Result<Vec<CardRow>> {
    let mut marks = hover.plot.children.iter().filter(|child| mode.includes(child, hover.plot));
    let first_name = marks.next().map(|first| (name_of(&first.props), &first.derived.titles));
    let has_several = marks.any(|other| Some((name_of(&other.props), &other.derived.titles)) != first_name)
        || hover
            .active
            .iter()
            .any(|pick| pick.mark.series.y[pick.index] != hover.nearest.mark.series.y[hover.nearest.index]);
    let (writer, pick) = (RowWriter { env, hover, has_several }, hover.nearest);
    let content = TooltipContent::of(hover.props, env.locale)?;
    if has_several && (mode == TooltipMode::AlongX || hover.active.len() > 1) {
        return writer.series_list(&content, max_rows);
    }
    // A mark that lacks the fields asked for, which another mark has, shows its channels.
    let asked = match &content {
        TooltipContent::Template(template) => {
            values::fill(env, template, pick).map(|text| text_rows(&text)).unwrap_or_default()
        }
        TooltipContent::Columns(names) => column_rows(pick, names),
        TooltipContent::Channels => Vec::new(),
    };
    if asked.is_empty() { writer.channels(pick, mode) } else { Ok(asked) }
}

/// A row for each line. The first of several is a heading.
fn text_rows(text: &str) -> Vec<CardRow> {
    let kind = |line| if line == 0 && text.trim_end().contains('\n') { RowKind::Heading } else { RowKind::Text };
    text.lines().enumerate().map(|(line, words)| CardRow::new(kind(line), words, [])).collect()
}

/// A row for each column. Text in the first names the datum, and is the heading.
fn column_rows(pick: &Pick, names: &[&str]) -> Vec<CardRow> {
    let row = |(position, name): (usize, &&str)| {
        let value = field(pick, name).ok().filter(|value| !value.is_nil())?;
        let text = values::text(pick, name, &value);
        Some(match value {
            Value::Text(_) if position == 0 => CardRow::new(RowKind::Heading, text, []),
            _ => CardRow::new(RowKind::Field, title(pick, name), [text]),
        })
    };
    names.iter().enumerate().filter_map(row).collect()
}

impl RowWriter<'_> {
    /// The rows for one datum.
    fn channels(&self, pick: &Pick, mode: TooltipMode) -> Result<Vec<CardRow>> {
        let (component, swatch) = (&pick.mark.component, self.swatch(pick)?);
        let field_row = |name: &str| Ok(CardRow::new(RowKind::Field, title(pick, name), [field_text(pick, name)?]));
        let is_named = self.has_several && name_of(&component.props).is_some();
        let statistics = component.mark().map(statistics).unwrap_or_default();
        let mut rows = Vec::new();
        // A cell's numbers mean nothing without their titles, but its categories and dates do.
        let has_numbers = [&pick.mark.series.x, &pick.mark.series.y].iter().any(|values| values.unit == Unit::Number);
        if mode == TooltipMode::Tile && !has_numbers {
            rows.push(CardRow::new(RowKind::Heading, format!("{} · {}", field_text(pick, "y")?, heading(pick)?), []));
        } else if matches!(mode, TooltipMode::Point | TooltipMode::Tile) && !pick.mark.has_bars {
            rows.extend(is_named.then(|| CardRow { swatch, ..CardRow::new(RowKind::Heading, &*component.name, []) }));
            let groups = component.props.get("groupBy").items().iter().filter_map(Value::as_str);
            let groups: Vec<&str> = groups.filter(|name| title(pick, name) != title(pick, "x")).collect();
            rows.extend(column_rows(pick, &groups));
            rows.extend([field_row("x")?, field_row("y")?]);
        } else if !statistics.is_empty() {
            rows.push(CardRow::new(RowKind::Heading, heading(pick)?, []));
            rows.extend(is_named.then(|| CardRow { swatch, ..CardRow::new(RowKind::Field, &*component.name, []) }));
            rows.extend(statistics.into_iter().map(field_row).collect::<Result<Vec<_>>>()?);
        } else {
            let (heading, values) = (heading(pick)?, value_texts(pick, None)?);
            if !self.hover.query.is_own {
                return Ok(vec![CardRow::new(RowKind::Field, heading, values)]);
            }
            rows.push(CardRow::new(RowKind::Heading, heading, []));
            rows.push(CardRow { swatch, ..CardRow::new(RowKind::Field, series_name(pick), values) });
        }
        for name in STYLE_CHANNELS.into_iter().filter(|name| pick.mark.series.column(name).is_some()) {
            // The channel's own field, since a column may be called `color` or `size` too.
            let Ok(text) = field_text(pick, name) else { continue };
            let mut row = CardRow::new(RowKind::Field, title(pick, name.trim_start_matches('_')), [text]);
            if name == Series::COLOR && rows.iter().all(|other| other.swatch.is_none()) {
                row.swatch = self.swatch(pick)?;
            }
            // The same column may be in two channels.
            let is_shown = |other: &CardRow| other.name == row.name || other.name == row.values[0];
            if !row.values[0].is_empty() && !rows.iter().any(is_shown) {
                rows.push(row);
            }
        }
        Ok(rows)
    }

    /// A heading, a row for each series in the order of the picture, and a stack's total.
    fn series_list(&self, content: &TooltipContent, max_rows: usize) -> Result<Vec<CardRow>> {
        let (hover, total) = (self.hover, self.total().filter(|_| matches!(content, TooltipContent::Channels)));
        let header = if let TooltipContent::Columns(names) = content { &names[..] } else { &[] };
        let mut picks =
            hover.nearest_picks(max_rows.saturating_sub(2 + total.iter().len() + header.len().min(1)).max(1));
        let left_out = hover.points.count() - picks.len();
        picks.sort_by(|a, b| in_order(&rank(a, &hover.plot.frame), &rank(b, &hover.plot.frame)));
        let finest = hover.active.iter().find(|pick| pick.mark.component.derived.period_shift == 0.0);
        let mut top = Some(heading(finest.unwrap_or(hover.nearest))?);

        let mut entries: Vec<Vec<CardRow>> = Vec::new();
        for pick in &picks {
            let named = |values| CardRow::new(RowKind::Field, series_name(pick), values);
            let mut rows = match content {
                TooltipContent::Template(template) if values::fill(self.env, template, pick).is_ok() => {
                    values::fill(self.env, template, pick)?
                        .lines()
                        .map(|line| CardRow::new(RowKind::Text, line, []))
                        .collect()
                }
                TooltipContent::Columns(names) => {
                    vec![named(names.iter().map(|name| field_text(pick, name).unwrap_or_default()).collect())]
                }
                _ => vec![named(value_texts(pick, shared_decimals(pick, &picks))?)],
            };
            if let [row] = &mut rows[..]
                && row.kind == RowKind::Field
                && let Some(period) = Some(heading(pick)?).filter(|own| Some(own) != top.as_ref())
            {
                row.name = format!("{}, {period}", row.name);
            }
            entries.push(rows);
        }
        if let TooltipContent::Template(template) = content {
            let first = entries.first().and_then(|rows| rows.first()).map(|row| row.name.clone());
            if entries.iter().all(|rows| rows.len() > 1 && Some(&rows[0].name) == first.as_ref()) {
                entries.iter_mut().for_each(|rows| drop(rows.remove(0)));
                top = first;
            } else if template.fields().any(|name| name == "x") {
                top = None;
            }
        }

        let mut rows = Vec::from_iter(top.map(|text| CardRow::new(RowKind::Heading, text, [])));
        rows.extend(
            (!header.is_empty())
                .then(|| CardRow::new(RowKind::Note, "", header.iter().map(|name| title(hover.nearest, name)))),
        );
        let mut last_shown = None;
        for (pick, mut own) in picks.iter().zip(entries) {
            // A line and its dots are one series.
            let shown = Some((series_name(pick), own.clone()));
            if std::mem::replace(&mut last_shown, shown) != last_shown && !own.is_empty() {
                own[0].swatch = self.swatch(pick)?;
                rows.extend(own);
            }
        }
        rows.extend((left_out > 0).then(|| CardRow::new(RowKind::Note, format!("and {left_out} more"), [])));
        rows.extend(total);
        Ok(rows)
    }

    /// The row for the sum of the pile, if the active data are the layers of just one.
    fn total(&self) -> Option<CardRow> {
        let layers: Vec<&Pick> =
            self.hover.active.iter().filter(|it| it.mark.component.derived.stacking.is_some()).collect();
        let [first, _, ..] = layers[..] else { return None };
        let of_pile = |Pick { mark, index }: &Pick| (mark.series.number(*index, Series::TOTAL), mark.x_offset);
        let total = Some(of_pile(first).0).filter(|_| layers.iter().all(|other| of_pile(other) == of_pile(first)))?;
        let decimals = layers.iter().filter_map(|pick| y_decimals(pick)).max()?;
        let locale = self.env.locale;
        let text = first
            .mark
            .series
            .y_notation
            .map_or_else(|| quantity(total, decimals, locale), |own| own.text(total, locale));
        Some(CardRow::new(RowKind::Total, "Total", [text]))
    }

    fn swatch(&self, Pick { mark, index }: &Pick) -> Result<Option<Swatch>> {
        let color = mark.color(self.env, &ThemeColors::of(self.env, self.hover.plot), *index)?;
        let symbol = match mark.component.mark() {
            Some(def) if def.has_symbols() => Some(Symbol::Circle),
            def => def.and_then(|def| Symbol::parse((def.legend_symbol)(&mark.component.props).as_str()?)),
        };
        Ok(Some(Swatch { color, symbol: symbol.unwrap_or(Symbol::Square) }))
    }
}

/// The channels that a box or a candle has in place of one y.
fn statistics(mark: &MarkDef) -> Vec<&'static str> {
    let names = mark.listed_fields.iter().map(|name| name.trim_start_matches('_'));
    names.filter(|name| mark.band().is_some() && mark.channels.contains(name)).collect()
}

/// The key that sorts data as they stand in the picture: from the top, from the left, or from the rim.
fn rank(pick: &Pick, frame: &Frame) -> [f64; 3] {
    let (mark, layer) = (&pick.mark, pick.mark.series.layer.unwrap_or(0) as f64);
    let end = pick.pixel(frame);
    let base = mark.series.baseline(pick.index).filter(|_| mark.component.derived.stacking.is_some());
    let at = base.map_or(end, |base| end.midpoint(mark.frame(frame).project(mark.data_position(pick.index)[0], base)));
    match frame.origin {
        Some(origin) => [0.0, -at.distance(origin), -layer],
        None if frame.horizontal => {
            [mark.x_offset * (frame.project(1.0, 0.0) - frame.project(0.0, 0.0)).y, at.x, layer]
        }
        None => [mark.x_offset - mark.component.derived.period_shift, at.y, -layer],
    }
}

/// The title of a channel, or of a column.
fn title(pick: &Pick, name: &str) -> String {
    pick.mark.component.derived.titles.text(name).map_or_else(|| name.replace('_', " "), str::to_owned)
}

/// The name that the spec gives a datum's series, or else the title of its values.
fn series_name(pick: &Pick) -> String {
    match name_of(&pick.mark.component.props) {
        Some(name) => name.to_string(),
        None if pick.mark.is_binned() => "Count".to_owned(),
        None if has_range(pick) => [title(pick, "y0"), title(pick, "y")].join(pick.mark.series.locale.range_word()),
        None => title(pick, "y"),
    }
}

fn heading(pick: &Pick) -> Result<String> {
    let edges = pick.mark.component.mark().filter(|_| pick.mark.is_binned()).map(|mark| mark.listed_fields);
    match edges {
        Some([start, end]) => Ok(range(pick, field_text(pick, start)?, field_text(pick, end)?)),
        _ => field_text(pick, "x"),
    }
}

/// Whether a datum starts at a `y0` of its own, and not at one that stacking gave it.
fn has_range(Pick { mark, index }: &Pick) -> bool {
    mark.series.y1.is_none() && mark.series.baseline(*index).is_some()
}

fn range(pick: &Pick, start: String, end: String) -> String {
    let is_simple = start.chars().all(|character| character.is_ascii_digit() || ".,".contains(character));
    format!("{start}{}{end}", if is_simple { "–" } else { pick.mark.series.locale.range_word() })
}

/// A datum's value, or its range if it has a baseline of its own, and its share if it is part of a whole.
fn value_texts(pick: &Pick, decimals: Option<usize>) -> Result<Vec<String>> {
    let (series, derived) = (&pick.mark.series, &pick.mark.component.derived);
    let mut text = match (field(pick, "y")?, decimals) {
        (Value::Number(number), Some(decimals)) if series.y_notation.is_none() => {
            quantity(number, decimals, series.locale)
        }
        (value, _) => values::text(pick, "y", &value),
    };
    if has_range(pick) {
        text = range(pick, values::text(pick, "y", &field(pick, "y0")?), text);
    }
    let share = match pick.mark.fixed_pixels.is_some() {
        true => Some(values::share_of_series(pick)),
        false => derived.is_normalized().then(|| series.number(pick.index, Series::PERCENT)),
    };
    Ok([text]
        .into_iter()
        .chain(share.filter(|share| share.is_finite()).map(|share| percentage(share, series.locale)))
        .collect())
}

fn y_decimals(pick: &Pick) -> Option<usize> {
    let Ok(Value::Number(number)) = field(pick, "y") else { return None };
    Some(values::decimals(number))
}

/// The decimals that suit all the series that one mark was split into, so that their digits line up.
fn shared_decimals(pick: &Pick, all: &[&Pick]) -> Option<usize> {
    let kin = |pick: &Pick| {
        let derived = &pick.mark.component.derived;
        derived.series.as_ref().map(|origin| (origin.mark_name.clone(), derived.titles.get("y").clone()))
    };
    let own = kin(pick)?;
    all.iter().filter(|other| kin(other).as_ref() == Some(&own)).filter_map(|other| y_decimals(other)).max()
}
