//! Parses the options of a data source, such as `{file: sales.csv, delimiter: ";"}`.

use encoding_rs::Encoding;

use super::cell::{self, ColumnType, DecimalHint, DecimalSeparator, TextCells};
use super::field::{Flaw, quote, quote_all};
use super::missing::MissingWords;
use super::table::missing_column;
use super::{Column, path};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::format::{DatePattern, Locale};
use crate::value::{Entry, Map, Name, Value};

const KEYS: &[&str] = &[
    "file",
    "values",
    "types",
    "missing",
    "unpivot",
    "derive",
    "filter",
    "transform",
    "path",
    "sheet",
    "table",
    "format",
    "delimiter",
    "encoding",
    "decimal",
    "skip",
    "header",
];

const FORMATS: &[(&str, DataFormat)] = &[
    ("csv", DataFormat::Delimited),
    ("tsv", DataFormat::Delimited),
    ("json", DataFormat::Json),
    ("jsonl", DataFormat::JsonLines),
    ("ndjson", DataFormat::JsonLines),
    ("yaml", DataFormat::Yaml),
    ("yml", DataFormat::Yaml),
    ("xlsx", DataFormat::Xlsx),
];

/// The format of a data file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataFormat {
    Delimited,
    Json,
    JsonLines,
    Yaml,
    Xlsx,
}

impl DataFormat {
    /// The format of this name or file extension.
    pub fn named(name: &str) -> Option<DataFormat> {
        FORMATS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, format)| *format)
    }

    pub fn is_delimited(self) -> bool {
        match self {
            DataFormat::Delimited => true,
            DataFormat::Json | DataFormat::JsonLines | DataFormat::Yaml | DataFormat::Xlsx => false,
        }
    }
}

/// The value of `header`: whether the first row names the columns.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum HeaderOption {
    Present,
    Absent,
    /// The file has none, and these name its columns.
    Names(Vec<Name>),
}

/// The value of `sheet`: which sheet of a workbook to read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Sheet {
    Named(Name),
    /// Counted from 1.
    Numbered(usize),
}

/// The options for reading a source. Any that is `None` is detected from the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ReadOptions {
    pub types: Vec<(Name, ColumnType)>,
    pub missing: MissingWords,
    pub path: Option<Name>,
    pub sheet: Option<Sheet>,
    /// Counted from 1.
    pub table: Option<usize>,
    pub format: Option<DataFormat>,
    pub delimiter: Option<u8>,
    pub encoding: Option<&'static Encoding>,
    pub decimal: Option<DecimalSeparator>,
    pub skip: Option<usize>,
    pub header: Option<HeaderOption>,
    /// The spec's locale, in which dates may name their months.
    pub locale: Locale,
}

impl ReadOptions {
    pub fn parse(source: &Map) -> Result<ReadOptions> {
        if let Some(Entry { key, key_span, .. }) = source.entries().iter().find(|entry| !KEYS.contains(&&*entry.key)) {
            return Err(Diagnostic::error(format!("a data source has no key \"{key}\""))
                .at(*key_span)
                .suggest(key, KEYS.iter().copied())
                .hint(format!("its keys are {}", KEYS.join(", "))));
        }
        let formats = format!("one of {}", quote_all(FORMATS.iter().map(|(name, _)| *name)));
        let format = option(source, "format", &formats, |value| DataFormat::named(value.as_str()?))?;
        let tabs = source.text("format").is_some_and(|name| name.eq_ignore_ascii_case("tsv")).then_some(b'\t');
        let mut types = types(source)?;
        if source.get("unpivot").is_truthy() {
            let [names, _] = unpivoted_names(source);
            types.retain(|(name, _)| *name != names);
        }
        Ok(ReadOptions {
            types,
            missing: option(source, "missing", "a list of words or numbers", MissingWords::parse)?.unwrap_or_default(),
            path: option(source, "path", "a path such as results.rows", |value| value.as_str().map(Name::new))?,
            sheet: option(source, "sheet", "a sheet's name, or its number from 1", sheet)?,
            table: option(source, "table", "a number from 1", |value| count(value).filter(|number| *number > 0))?,
            format,
            delimiter: option(source, "delimiter", "one ASCII character, or `tab`", delimiter)?.or(tabs),
            encoding: option(source, "encoding", "an encoding such as utf-8, utf-16 or windows-1252", encoding)?,
            decimal: option(source, "decimal", "\".\" or \",\"", decimal)?,
            skip: option(source, "skip", "a number of lines", count)?,
            header: option(source, "header", "true, false or a list of column names", header)?,
            locale: Locale::DEFAULT,
        })
    }

    /// The type that `types` declares for each of these columns. `title` names the table in errors.
    pub fn column_types(&self, names: &[Name], title: &str) -> Result<Vec<Option<&ColumnType>>> {
        let mut column_types = vec![None; names.len()];
        for (name, column_type) in self.types.iter().filter(|_| !names.is_empty()) {
            let index = path::position(names.iter().map(|name| &**name), name).or_else(|| name.parse().ok());
            let missing = || missing_column(name, title, names).hint("`types` names it");
            *index.and_then(|index| column_types.get_mut(index)).ok_or_else(missing)? = Some(column_type);
        }
        Ok(column_types)
    }
}

/// The names of the two columns that a source's `unpivot` makes: for the old columns' names, and for their cells.
pub fn unpivoted_names(source: &Map) -> [Name; 2] {
    let options = source.map("unpivot");
    [("names", "name"), ("values", "value")].map(|(key, default)| Name::new(options.text(key).unwrap_or(default)))
}

/// The names of unpivoted columns as the cells of the column `name`, with the type that `types` gives it, or else the
/// inferred one. Names of mixed kinds, such as `1`, `2` and `3+`, are text.
pub fn typed_names(source: &Map, name: &Name, names: &[Name], locale: Locale) -> Result<Column> {
    let mut cells = TextCells::default();
    names.iter().for_each(|name| cells.push(name));
    let declared = types(source)?.into_iter().find(|(own, _)| own == name).map(|(_, column_type)| column_type);
    let field = cell::read(name.clone(), &cells.into(), declared.as_ref(), DecimalHint::of_values(None), locale);
    match (&field.flaw, field.error_for_rows(None)) {
        (Some(Flaw::Ambiguous { .. }), Some((_, error))) => Err(error),
        (_, Some((index, _))) if field.declared => {
            let message = format!("the column name {} is not of the type given for \"{name}\"", quote(&names[index]));
            Err(Diagnostic::error(message).hint("list that column in `keep`, or the others in `columns`"))
        }
        _ if field.column.values().any(|cell| cell.is_nil()) => {
            Ok(Column::from_texts(names.iter().map(|name| Some(&**name))))
        }
        _ => Ok(field.column),
    }
}

/// Parses the value of a key, if it is set. `wanted` describes a valid value for the error.
pub fn option<'a, T>(
    source: &'a Map,
    key: &str,
    wanted: &str,
    parse: impl FnOnce(&'a Value) -> Option<T>,
) -> Result<Option<T>> {
    let value = source.get(key);
    if value.is_nil() {
        return Ok(None);
    }
    parse(value).map(Some).ok_or_else(|| mismatch(&format!("`{key}`"), wanted, value, source.span(key)))
}

fn mismatch(subject: &str, wanted: &str, value: &Value, span: Span) -> Diagnostic {
    let found = match value {
        Value::Text(text) => quote(text),
        Value::Number(number) => number.to_string(),
        other => other.kind().to_owned(),
    };
    Diagnostic::error(format!("{subject} takes {wanted}, not {found}")).at(span)
}

fn types(source: &Map) -> Result<Vec<(Name, ColumnType)>> {
    let declare = |Entry { key, value, span, .. }: &Entry| match value.as_str() {
        Some("number") => Ok((key.clone(), ColumnType::Number)),
        Some("string") => Ok((key.clone(), ColumnType::Text)),
        Some("date") => Ok((key.clone(), ColumnType::Date)),
        Some(pattern) if pattern.contains('%') => {
            DatePattern::parse(pattern).map_err(|error| error.at(*span))?;
            Ok((key.clone(), ColumnType::Pattern(Name::new(pattern))))
        }
        word => Err(mismatch("a type", "number, string, date or a date pattern such as \"%d/%m/%Y\"", value, *span)
            .suggest(word.unwrap_or_default(), ["number", "string", "date"])),
    };
    let types = option(source, "types", "a map of column to type", Value::as_map)?;
    types.into_iter().flat_map(Map::entries).map(declare).collect()
}

fn count(value: &Value) -> Option<usize> {
    value.as_number().filter(|number| *number >= 0.0 && number.fract() == 0.0).map(|number| number as usize)
}

fn sheet(value: &Value) -> Option<Sheet> {
    value.as_str().map(|name| Sheet::Named(Name::new(name))).or_else(|| count(value).map(Sheet::Numbered))
}

fn delimiter(value: &Value) -> Option<u8> {
    match value.as_str()?.as_bytes() {
        b"tab" | b"\\t" => Some(b'\t'),
        [byte] if !b"\"\r\n".contains(byte) => Some(*byte),
        _ => None,
    }
}

fn encoding(value: &Value) -> Option<&'static Encoding> {
    let label = value.as_str()?.to_ascii_lowercase();
    let label = match label.as_str() {
        "utf-8-sig" => "utf-8",
        "utf16" => "utf-16",
        "latin-1" => "latin1",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "macroman" | "mac-roman" => "macintosh",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
}

fn decimal(value: &Value) -> Option<DecimalSeparator> {
    match value.as_str()? {
        "." | "point" => Some(DecimalSeparator::Point),
        "," | "comma" => Some(DecimalSeparator::Comma),
        _ => None,
    }
}

fn header(value: &Value) -> Option<HeaderOption> {
    match value {
        Value::Bool(true) => Some(HeaderOption::Present),
        Value::Bool(false) => Some(HeaderOption::Absent),
        Value::List(names) => {
            names.iter().map(|name| name.as_str().map(Name::new)).collect::<Option<_>>().map(HeaderOption::Names)
        }
        _ => None,
    }
}
