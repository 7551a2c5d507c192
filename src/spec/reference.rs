//! Makes docs/reference.md from the catalog, and tests that the file is current.

use super::catalog::root::{ROOT, THEME};
use super::catalog::script::STEP;
use super::catalog::{CUSTOM, Kind, Prop, Record, containers, index, style, svg};
use crate::interpolate::Easing;

const INTRODUCTION: &str = "\
# Reference

Every key that a spec may have. This page is made from the same declarations as the checker and `chartgen schema`;
`UPDATE=1 cargo test reference` makes it again.

A *node* is a map with one of `type`, `primitive`, `svg` and `component`, a type's bare name, or a function. Keys that
start with `x-` are ignored, which makes them a place for YAML anchors. Any prop, or any value inside one, may be null or
`{expr: ...}`. A default that is not given here is the theme's.

| Value | Is written as |
|---|---|
| function | a string of the form `(...) => ...`; `{literal: ...}` is text of that form |
| length | a number, or text such as `12px` |
| time | milliseconds, as `500` or `500ms`, or seconds, as `1.5s` |
| date | `YYYY-MM-DD`, with or without a time |
| colour | a CSS name, `\"#rrggbb\"`, `rgb()` or `hsl()` |
| paint | a colour, `none`, `currentColor` or `url(#id)` |
| template | text with fields, such as `\"{x}: {y:,.0f}\"` |
| data | any value; dates in it are read, and no string in it is a function |
| slot | a node, a list of nodes, or a map with no `type`, which holds props for the component in brackets |
";

/// Tells whether a record belongs in a chapter.
type Belongs<'a> = &'a dyn Fn(&Record) -> bool;

fn reference_markdown() -> String {
    let all = index::all();
    let is_node = |record: &Record| [&ROOT, &svg::ELEMENT, &CUSTOM].iter().any(|node| std::ptr::eq(*node, record));
    let is_value = |record: &Record| record.family().is_none() && !is_node(record);
    let is_shared = |record: &Record| all.iter().any(|other| !std::ptr::eq(*other, record) && other.includes(record));
    let chapters: [(&str, Belongs); 6] = [
        ("Components", &|record| record.family() == Some("type")),
        ("Containers", &|record| record.family() == Some("container")),
        ("Primitives", &|record| record.family() == Some("primitive")),
        ("The root and other nodes", &is_node),
        ("Shared props", &|record| is_value(record) && is_shared(record)),
        ("Values", &|record| is_value(record) && !is_shared(record)),
    ];
    let (mut contents, mut body) = ("| Chapter | Entries |\n|---|---|\n".to_owned(), String::new());
    for (title, holds) in chapters {
        let records: Vec<&Record> = all.iter().copied().filter(|record| holds(record)).collect();
        contents += &format!("| {title} | {} |\n", links(&records));
        body += &format!("\n## {title}\n{}", records.into_iter().map(section).collect::<String>());
    }
    let easings = words(&Easing::names().filter(|name| !name.contains(char::is_uppercase)).collect::<Vec<_>>());
    let tags = words(&svg::TAGS.split(' ').collect::<Vec<_>>());
    format!(
        "{INTRODUCTION}| easing | {easings}; all but the first may end in `In`, `Out` or `InOut` |\n| tag | {tags} |\n\n\
         {contents}{body}"
    )
}

fn link(record: &Record) -> String {
    format!("[{}](#{})", record.name, record.id())
}

fn links(records: &[&Record]) -> String {
    records.iter().map(|record| link(record)).collect::<Vec<_>>().join(", ")
}

fn words(words: &[&str]) -> String {
    words.iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(" ")
}

fn section(record: &Record) -> String {
    let mut text = format!("\n### {}\n\n{}", record.title(), record.about);
    if !record.shared.is_empty() {
        text += &format!(" It has the keys of {}.", links(record.shared));
    }
    if !record.required.is_empty() {
        text += &format!(" Required: {}.", words(record.required));
    }
    if !record.own.is_empty() {
        text += "\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|";
    }
    text.extend(record.own.iter().map(row));
    text + "\n"
}

fn row(prop: &Prop) -> String {
    format!("\n| `{}` | {} | {} | {} |", prop.name, written_as(prop.kind), prop.default, prop.about)
}

fn written_as(kind: Kind) -> String {
    let inner = |kind: &Kind| match kind {
        Kind::OneOf(_) => format!("({})", written_as(*kind)),
        _ => written_as(*kind),
    };
    match kind {
        Kind::OneOf(_) => kind.alternatives().into_iter().map(written_as).collect::<Vec<_>>().join(", "),
        Kind::Words(choices) => words(choices),
        Kind::List(Kind::Any | Kind::Data | Kind::Raw) => "list".to_owned(),
        Kind::List(item) => format!("list of {}", inner(item)),
        Kind::Pair(item) => format!("pair of {}", inner(item)),
        Kind::Keys(keys, item) => format!("`{{{}}}` of {}", keys.join(", "), inner(item)),
        Kind::Dictionary(Kind::Any | Kind::Data | Kind::Raw) | Kind::Replacement => "map".to_owned(),
        Kind::Dictionary(item) | Kind::Attributes(Some(item)) => format!("map of {}", inner(item)),
        Kind::Attributes(None) => link(&svg::ELEMENT),
        Kind::Record(record) => link(record),
        Kind::Slot(usual) => format!("slot ({})", link(usual)),
        Kind::Style => link(&style::STYLE),
        Kind::Step => link(&STEP),
        Kind::Theme => format!("{}, {}", words(super::theme::NAMES), link(&THEME)),
        Kind::Container => format!("{}, or a list of them", links(containers::CONTAINERS)),
        Kind::Any | Kind::Raw => "any".to_owned(),
        Kind::Data => "data".to_owned(),
        Kind::Bool => "boolean".to_owned(),
        Kind::Number(_) => "number".to_owned(),
        Kind::Length(_) => "length".to_owned(),
        Kind::Time => "time".to_owned(),
        Kind::Date => "date".to_owned(),
        Kind::Text => "text".to_owned(),
        Kind::Color => "colour".to_owned(),
        Kind::Paint => "paint".to_owned(),
        Kind::Template => "template".to_owned(),
        Kind::TickFormat => "specifier, template".to_owned(),
        Kind::Easing => "easing".to_owned(),
        Kind::SnapshotName => "letters, digits, `-` and `_`".to_owned(),
        Kind::Tag => "tag".to_owned(),
        Kind::Function => "function".to_owned(),
        Kind::Children => "list of nodes".to_owned(),
    }
}

#[test]
fn the_reference_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(path, reference_markdown()).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == reference_markdown();
    assert!(is_current, "docs/reference.md is out of date: run `UPDATE=1 cargo test reference`");
}
