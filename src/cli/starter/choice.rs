//! The choices that make up a chart, as they are read from flags and written back as flags.

use clap::ValueEnum;

use crate::cli::args::{ChartArgs, ChartType, Sort};
use crate::data::Table;
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{Cycle, Period};
use crate::transform::Summary;
use crate::value::Name;

/// The value of a flag that keeps a channel from being chosen.
const NONE: &str = "none";
const COUNT: &str = "count";

/// What a chart takes from a column: `price`, `sum:price`, `month:date` or `count`.
#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub operation: Option<Name>,
    /// `None` for the count of rows.
    pub column: Option<Name>,
}

impl Channel {
    pub fn plain(column: &Name) -> Channel {
        Channel { operation: None, column: Some(column.clone()) }
    }

    pub fn count() -> Channel {
        Channel { operation: Some(COUNT.into()), column: None }
    }

    pub fn is_summary(&self) -> bool {
        self.operation.as_deref().and_then(Summary::parse).is_some()
    }

    /// The period that it groups dates by.
    pub fn period(&self) -> Option<(&'static str, Period)> {
        Period::ALL.into_iter().find(|(name, _)| Some(*name) == self.operation.as_deref())
    }

    /// Whether it is a sum or a count.
    pub fn is_total(&self) -> bool {
        matches!(self.operation.as_deref(), Some("sum" | COUNT))
    }

    /// A column's own name wins over any other reading, so it may hold a colon or be `count`.
    fn parse(text: &str, table: &Table) -> Result<Channel> {
        let column = |name: &str| match table.require(name) {
            Err(_) if table.find(name)?.is_some() => Ok(Name::new(name)),
            found => found,
        };
        let error = match column(text) {
            Ok(name) => return Ok(Channel::plain(&name)),
            Err(error) => error,
        };
        let periods = Period::ALL.iter().map(|(name, _)| *name).chain(Cycle::ALL.iter().map(|(name, _)| *name));
        let operations: Vec<&str> =
            Summary::NAMED.iter().map(|(name, _)| *name).chain(periods).chain(["bin"]).collect();
        match text.split_once(':').unwrap_or((text, "")) {
            (COUNT, "") => Ok(Channel::count()),
            (_, "") => Err(error),
            (operation, name) if operations.contains(&operation) || Summary::parse(operation).is_some() => {
                Ok(Channel { operation: Some(Name::new(operation)), column: Some(column(name)?) })
            }
            (operation, name) if column(name).is_ok() => {
                Err(Diagnostic::error(format!("there is no summary or period \"{operation}\""))
                    .suggest(operation, operations.iter().copied())
                    .hint(format!("there are {}", operations.join(", "))))
            }
            _ => Err(error),
        }
    }

    /// Channels with commas between them. A column's name may hold commas too.
    fn parse_list(text: &str, table: &Table) -> Result<Vec<Channel>> {
        let (mut channels, mut rest) = (Vec::new(), text);
        loop {
            let ends: Vec<usize> = rest.match_indices(',').map(|(at, _)| at).chain([rest.len()]).collect();
            let end = ends.iter().rev().find(|end| Channel::parse(&rest[..**end], table).is_ok()).unwrap_or(&ends[0]);
            channels.push(Channel::parse(&rest[..*end], table)?);
            let Some(after) = rest.get(end + 1..) else { return Ok(channels) };
            rest = after;
        }
    }

    /// The text that [`Channel::parse`] reads as this channel.
    fn to_flag(&self, table: &Table) -> String {
        match (&self.operation, &self.column) {
            (Some(operation), Some(column)) => format!("{operation}:{column}"),
            (_, Some(column)) => column.to_string(),
            (_, None) if table.own_name(COUNT).is_some() => format!("{COUNT}:"),
            (_, None) => COUNT.to_owned(),
        }
    }
}

/// The choices for one chart. Those that are unset are still to be made, or do not apply.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    pub kind: Option<ChartType>,
    pub x: Option<Channel>,
    /// Several make a series each.
    pub y: Vec<Channel>,
    pub series: Option<Channel>,
    /// Whether the flags ask for no series.
    pub refuses_series: bool,
    pub color: Option<Channel>,
    pub size: Option<Channel>,
    pub facet: Option<Channel>,
    pub timeline: Option<Channel>,
    /// 0 keeps all.
    pub top: Option<usize>,
    pub sort: Option<Sort>,
    pub stack: Option<bool>,
    pub horizontal: Option<bool>,
}

impl Choice {
    /// What the flags have chosen.
    pub fn parse(args: &ChartArgs, table: &Table) -> Result<Choice> {
        let channel = |text: &Option<String>| text.as_ref().map(|text| Channel::parse(text, table)).transpose();
        let refuses_series = args.series.as_deref() == Some(NONE) && table.own_name(NONE).is_none();
        let y = args.y.iter().map(|text| Channel::parse_list(text, table)).collect::<Result<Vec<_>>>()?;
        Ok(Choice {
            kind: args.kind,
            x: channel(&args.x)?,
            y: y.concat(),
            series: if refuses_series { None } else { channel(&args.series)? },
            refuses_series,
            color: channel(&args.color_by)?,
            size: channel(&args.size)?,
            facet: channel(&args.facet)?,
            timeline: channel(&args.timeline)?,
            top: args.top,
            sort: args.sort,
            stack: args.stack,
            horizontal: args.horizontal,
        })
    }

    /// The channels that are set, each with its flag.
    pub fn channels(&self) -> impl Iterator<Item = (&'static str, &Channel)> {
        let others = [
            ("--series", &self.series),
            ("--color-by", &self.color),
            ("--size", &self.size),
            ("--facet", &self.facet),
            ("--timeline", &self.timeline),
        ];
        let x_and_y = self.x.iter().map(|x| ("-x", x)).chain(self.y.iter().map(|y| ("-y", y)));
        x_and_y.chain(others.into_iter().filter_map(|(flag, channel)| Some((flag, channel.as_ref()?))))
    }

    pub fn uses(&self, column: &Name) -> bool {
        self.channels().any(|(_, channel)| channel.column.as_ref() == Some(column))
    }

    /// The flags that make these choices, quoted for a shell.
    pub fn to_flags(&self, table: &Table) -> String {
        let mut flags: Vec<(&str, String)> = self.kind.iter().map(|kind| ("--type", name_of(kind))).collect();
        for (flag, channel) in self.channels() {
            match flags.last_mut().filter(|(last, _)| *last == flag) {
                Some((_, list)) => *list += &format!(",{}", channel.to_flag(table)),
                None => flags.push((flag, channel.to_flag(table))),
            }
        }
        flags.extend(self.refuses_series.then(|| ("--series", NONE.to_owned())));
        flags.extend(self.top.map(|top| ("--top", if top == 0 { "all".to_owned() } else { top.to_string() })));
        flags.extend(self.sort.iter().map(|sort| ("--sort", name_of(sort))));
        let switches = [("--stack", self.stack), ("--horizontal", self.horizontal)].into_iter();
        let switches = switches.filter_map(|(flag, on)| Some(format!("{flag}{}", if on? { "" } else { "=false" })));
        let flags = flags.iter().map(|(flag, value)| {
            format!("{flag}{}{}", if value.starts_with('-') { "=" } else { " " }, shell_word(value))
        });
        flags.chain(switches).collect::<Vec<_>>().join(" ")
    }
}

/// The texts of the flags that name columns.
pub fn channel_flags(args: &ChartArgs) -> impl Iterator<Item = &String> {
    [&args.x, &args.series, &args.color_by, &args.size, &args.facet, &args.timeline]
        .into_iter()
        .flatten()
        .chain(&args.y)
}

/// The columns of this table that the flags name.
pub fn named_columns(args: &ChartArgs, table: &Table) -> Vec<Name> {
    let channels = channel_flags(args).flat_map(|text| Channel::parse_list(text, table).unwrap_or_default());
    channels.filter_map(|channel| channel.column).collect()
}

/// A flag's value as it is typed, which is also how a spec writes it.
pub fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

/// The text as one word of a shell.
pub fn shell_word(text: &str) -> String {
    match !text.is_empty() && text.chars().all(|letter| letter.is_alphanumeric() || "_-.,:/+%".contains(letter)) {
        true => text.to_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
