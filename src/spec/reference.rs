//! Generates docs/reference.md from the catalog, and tests that the file is current.

use super::catalog::root::{ROOT, theme_record};
use super::catalog::script::STEP;
use super::catalog::{CUSTOM, Prop, PropType, RecordType, containers, index, style, svg};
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
| function | a string of the form `(...) => ...`; to use such a string as text, write `{literal: ...}` |
| length | a number, or text such as `12px` |
| time | milliseconds, as `500` or `500ms`, or seconds, as `1.5s` |
| date | `YYYY-MM-DD`, with or without a time |
| colour | a CSS name, `\"#rrggbb\"`, `rgb()` or `hsl()` |
| paint | a colour, `none`, `currentColor` or `url(#id)` |
| template | text with fields, such as `\"{x}: {y:,.0f}\"` |
| data | any value; ISO date strings in it become dates, and no string in it is a function |
| slot | what draws one part of a component: a node, a list of nodes, or a map with no `type`, which sets props on the default component (named in brackets) |
";

/// Tells whether a record belongs in a chapter.
type ChapterFilter<'a> = &'a dyn Fn(&RecordType) -> bool;

fn reference_markdown() -> String {
    let all = index::all();
    let is_node = |record: &RecordType| [&ROOT, &svg::ELEMENT, &CUSTOM].iter().any(|node| std::ptr::eq(*node, record));
    let is_value = |record: &RecordType| record.family().is_none() && !is_node(record);
    let is_shared =
        |record: &RecordType| all.iter().any(|other| !std::ptr::eq(*other, record) && other.includes(record));
    let chapters: [(&str, ChapterFilter); 6] = [
        ("Components", &|record| record.family() == Some("type")),
        ("Containers", &|record| record.family() == Some("container")),
        ("Primitives", &|record| record.family() == Some("primitive")),
        ("The root and other nodes", &is_node),
        ("Shared props", &|record| is_value(record) && is_shared(record)),
        ("Values", &|record| is_value(record) && !is_shared(record)),
    ];
    let (mut contents, mut body) = ("| Chapter | Entries |\n|---|---|\n".to_owned(), String::new());
    for (title, belongs) in chapters {
        let records: Vec<&RecordType> = all.iter().copied().filter(|record| belongs(record)).collect();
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

fn link(record: &RecordType) -> String {
    format!("[{}](#{})", record.name, record.id())
}

fn links(records: &[&RecordType]) -> String {
    records.iter().map(|record| link(record)).collect::<Vec<_>>().join(", ")
}

fn words(words: &[&str]) -> String {
    words.iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(" ")
}

fn section(record: &RecordType) -> String {
    let mut text = format!("\n### {}\n\n{}", record.title(), record.description);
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
    format!("\n| `{}` | {} | {} | {} |", prop.name, describe_type(prop.prop_type), prop.default, prop.description)
}

fn describe_type(prop_type: PropType) -> String {
    let inner = |prop_type: &PropType| match prop_type {
        PropType::OneOf(_) => format!("({})", describe_type(*prop_type)),
        _ => describe_type(*prop_type),
    };
    match prop_type {
        PropType::OneOf(_) => prop_type.alternatives().into_iter().map(describe_type).collect::<Vec<_>>().join(", "),
        PropType::Derived(derive) => describe_type(derive()),
        PropType::Enum(choices) => words(choices),
        PropType::List(PropType::Any | PropType::Data | PropType::RawData) => "list".to_owned(),
        PropType::List(item) => format!("list of {}", inner(item)),
        PropType::Pair(item) => format!("pair of {}", inner(item)),
        PropType::Keys(keys, item) => format!("`{{{}}}` of {}", keys.join(", "), inner(item)),
        PropType::Dictionary(PropType::Any | PropType::Data | PropType::RawData) | PropType::SetProps => {
            "map".to_owned()
        }
        PropType::Dictionary(item) | PropType::Attributes(Some(item)) => format!("map of {}", inner(item)),
        PropType::Attributes(None) => link(&svg::ELEMENT),
        PropType::Record(record) => link(record),
        PropType::Slot(usual) => format!("slot ({})", link(usual)),
        PropType::Style => link(&style::STYLE),
        PropType::Step => link(&STEP),
        PropType::Theme => format!("{}, {}", words(super::theme::NAMES), link(theme_record())),
        PropType::Container => format!("{}, or a list of them", links(containers::CONTAINERS)),
        PropType::Any | PropType::RawData => "any".to_owned(),
        PropType::Data => "data".to_owned(),
        PropType::Bool => "boolean".to_owned(),
        PropType::Number(_) => "number".to_owned(),
        PropType::Length(_) => "length".to_owned(),
        PropType::Duration => "time".to_owned(),
        PropType::Date => "date".to_owned(),
        PropType::Text => "text".to_owned(),
        PropType::Color => "colour".to_owned(),
        PropType::Paint => "paint".to_owned(),
        PropType::Template => "template".to_owned(),
        PropType::TickFormat => "specifier, template".to_owned(),
        PropType::Easing => "easing".to_owned(),
        PropType::SnapshotName => "letters, digits, `-` and `_`".to_owned(),
        PropType::Tag => "tag".to_owned(),
        PropType::Function => "function".to_owned(),
        PropType::Children => "list of nodes".to_owned(),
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
