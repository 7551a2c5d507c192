//! Every prop key in the source is declared in the catalog.
//!
//! Props are maps, so the compiler cannot see a misspelt key, or one that a spec would be refused for using. This test
//! reads the source instead. An *accessor* is any function or closure with a parameter named as in [`KEY_PARAMETERS`],
//! such as `Map::get(&self, key)`. A *key* is a string literal or constant that is passed for that parameter, or that
//! is in a list which a loop variable of that name runs over.
//!
//! The check is that some component declares the key, not that the right one does.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::{AssertExt, Project, repository};

/// A `path` counts only if it is a list of keys, and so not the path of a file.
const KEY_PARAMETERS: [&str; 5] = ["key", "keys", "path", "prop", "slot"];

/// The folders of `src/` whose maps are not props: the catalog itself, data files, JavaScript objects and reports.
const SKIPPED_FOLDERS: [&str; 4] = ["cli", "data", "js", "spec"];

/// Props that no spec writes. The engine sets them on an element, most under Victory's names, for the user's functions to
/// read. Fields that it adds to a datum, such as `_y`, start with an underscore and need no entry.
const COMPUTED_PROPS: &[&str] = &[
    // A tick label.
    "stringTicks",
    "tick",
    // A pie's label.
    "calculatedLabelRadius",
    // A slice, in the template of a `tooltip`.
    "percent",
    // The mutation of a brush line during a drag.
    "activeBrushes",
    "isPanning",
    "isSelecting",
    "startPosition",
    // An annotation's elements: the styles of all its parts.
    "styles",
];

#[test]
fn every_key_in_the_source_is_declared_in_the_catalog() {
    let schema: Value = serde_json::from_str(&Project::new().run("schema").success().stdout_text()).unwrap();
    let declared = property_names(&schema);
    let mut files = Vec::new();
    read_sources(&repository().join("src"), &mut files);
    let used = keys_in(&files);
    assert!(used.len() > 200, "only {} keys were found, so the scan no longer understands the source", used.len());

    let is_known = |key: &str| declared.contains(key) || key.starts_with('_') || COMPUTED_PROPS.contains(&key);
    let unknown = used.iter().filter(|(key, _)| !is_known(key));
    let unknown: Vec<String> = unknown.map(|(key, file)| format!("{key:?} in {}", file.display())).collect();
    assert!(unknown.is_empty(), "the catalog does not declare these keys:\n{}", unknown.join("\n"));

    let needless: Vec<_> =
        COMPUTED_PROPS.iter().filter(|key| declared.contains(*key) || !used.contains_key(*key)).collect();
    assert!(needless.is_empty(), "COMPUTED_PROPS no longer needs {needless:?}");
}

#[test]
fn the_scan_finds_keys_and_no_other_strings() {
    let library = r#"
        pub fn get(&self, key: &str) {}
        pub fn set<T>(map: Map<A, B>, keys: &[&str], value: T) {}
        pub fn find(&self, target: &str, key: &str) {}
        fn private(key: &str) {}
        pub const SHARED: &str = "constant";"#;
    let user = r#"
        // props.get("comment")
        let (quote, side) = ('"', 'a: loop {});
        let size = |prop| props.get(prop);
        props.get("method").get(names::SHARED).get(other("nested"));
        set(f(a, b), &["first", "second"], "value",);
        set("another", "function");
        size("closure") + private("elsewhere") + elements.find("data", "all");
        for key in ["looped"] {}
        ["mapped"].map(|key| ());
        ["words"].map(|word| ());"#;
    let files = [SourceFile::new("a.rs".into(), library), SourceFile::new("b.rs".into(), user)];
    let found: Vec<&str> = keys_in(&files).into_keys().collect();
    assert_eq!(found, ["closure", "constant", "first", "looped", "mapped", "method", "second"]);
}

/// The keys under every `properties` of a JSON Schema.
fn property_names(schema: &Value) -> BTreeSet<&str> {
    match schema {
        Value::Array(items) => items.iter().flat_map(property_names).collect(),
        Value::Object(entries) => {
            let own = schema["properties"].as_object().into_iter().flat_map(|properties| properties.keys());
            own.map(String::as_str).chain(entries.values().flat_map(property_names)).collect()
        }
        _ => BTreeSet::new(),
    }
}

/// Each key, with one file that uses it.
fn keys_in<'a>(files: &'a [SourceFile]) -> BTreeMap<&'a str, &'a Path> {
    let accessors: Vec<Accessor> = files.iter().flat_map(SourceFile::accessors).collect();
    let constants: Vec<(&str, &str)> = files.iter().flat_map(SourceFile::constants).collect();
    let mut keys = BTreeMap::new();
    for file in files {
        for expression in file.key_arguments(&accessors).into_iter().chain(file.key_lists()) {
            for key in strings(expression, &constants) {
                keys.insert(key, file.path.strip_prefix(repository()).unwrap_or(&file.path));
            }
        }
    }
    keys
}

/// The strings of an expression that is a literal, a constant or a list of those.
fn strings<'a>(expression: &'a [&'a str], constants: &[(&str, &'a str)]) -> Vec<&'a str> {
    match expression {
        ["&", rest @ ..] => strings(rest, constants),
        ["[", .., "]"] => items(&expression[1..]).into_iter().flat_map(|item| strings(item, constants)).collect(),
        [literal] if literal.starts_with('"') => vec![literal.trim_matches('"')],
        [name] | [.., ":", name] => constants.iter().filter(|(own, _)| own == name).map(|(_, text)| *text).collect(),
        _ => Vec::new(),
    }
}

/// Splits at commas the tokens that follow an opening bracket, up to its closing bracket.
fn items<'a>(tokens: &'a [&'a str]) -> Vec<&'a [&'a str]> {
    let (mut found, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, &token) in tokens.iter().enumerate() {
        depth += i32::from(matches!(token, "(" | "[" | "{")) - i32::from(matches!(token, ")" | "]" | "}"));
        if depth < 0 || (depth == 0 && token == ",") {
            found.push(&tokens[start..at]);
            start = at + 1;
        }
        if depth < 0 {
            break;
        }
    }
    found.retain(|item| !item.is_empty());
    found
}

/// A function or a closure that takes a key.
struct Accessor<'a> {
    name: &'a str,
    /// How many arguments it takes, not counting `self`. This tells most methods of one name apart.
    arity: usize,
    /// Which of those is the key.
    position: usize,
    /// The file or the folder that can call it. This keeps private functions with the same name apart.
    scope: &'a Path,
}

/// A Rust file without its comments and its unit tests.
struct SourceFile<'a> {
    path: PathBuf,
    tokens: Vec<&'a str>,
}

fn read_sources(path: &Path, files: &mut Vec<SourceFile>) {
    let name = path.file_stem().unwrap().to_str().unwrap();
    let is_skipped = SKIPPED_FOLDERS.iter().any(|folder| path == repository().join("src").join(folder));
    if is_skipped || name.ends_with("tests") {
        return;
    }
    if path.is_dir() {
        path.read_dir().unwrap().for_each(|entry| read_sources(&entry.unwrap().path(), files));
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        files.push(SourceFile::new(path.to_owned(), fs::read_to_string(path).unwrap().leak()));
    }
}

impl<'a> SourceFile<'a> {
    fn new(path: PathBuf, source: &'a str) -> SourceFile<'a> {
        let mut rest = source.split("#[cfg(test)]\nmod tests {").next().unwrap().trim_start();
        let mut tokens = Vec::new();
        while !rest.is_empty() {
            let (token, after) = rest.split_at(token_length(rest));
            tokens.extend(Some(token).filter(|token| !token.starts_with("//")));
            rest = after.trim_start();
        }
        SourceFile { path, tokens }
    }

    /// The tokens from each position onwards.
    fn suffixes(&self) -> impl Iterator<Item = &[&str]> {
        (0..self.tokens.len()).map(|at| &self.tokens[at..])
    }

    fn accessors(&self) -> impl Iterator<Item = Accessor<'_>> {
        let module = if self.path.ends_with("mod.rs") { self.path.parent().unwrap() } else { &self.path };
        self.suffixes().filter_map(move |tokens| {
            let (name, parameters, scope) = match tokens {
                [before, "fn", name, rest @ ..] => {
                    let opening = rest.iter().position(|token| *token == "(")?;
                    let is_public = matches!(*before, "pub" | ")");
                    (name, items(&rest[opening + 1..]), if is_public { Path::new("") } else { module })
                }
                ["let", name, "=", "|", rest @ ..] => {
                    let list = rest.split(|token| *token == "|").next()?;
                    (name, list.split(|token| *token == ",").collect(), self.path.as_path())
                }
                _ => return None,
            };
            // This leaves out `self`, and what follows a comma inside a generic type.
            let names = parameters.into_iter().filter_map(|parameter| match parameter {
                ["path", ":", rest @ ..] if !rest.contains(&"[") => Some("file"),
                [name] | [name, ":", ..] | ["mut", name, ":", ..] if *name != "self" => Some(*name),
                _ => None,
            });
            let names: Vec<&str> = names.collect();
            let position = names.iter().position(|name| KEY_PARAMETERS.contains(name))?;
            // A key that follows a `target` is an element's `eventKey`.
            (!names[..position].contains(&"target")).then_some(Accessor { name, arity: names.len(), position, scope })
        })
    }

    /// The name and the text of each string constant.
    fn constants(&self) -> impl Iterator<Item = (&str, &str)> {
        self.suffixes().filter_map(|tokens| match tokens {
            ["const", name, ":", "&", "str", "=", text, ";", ..] => Some((*name, text.trim_matches('"'))),
            _ => None,
        })
    }

    /// What this file passes to accessors as keys.
    fn key_arguments(&self, accessors: &[Accessor]) -> Vec<&[&str]> {
        let mut arguments = Vec::new();
        for tokens in self.suffixes() {
            if let [name, "(", rest @ ..] = tokens {
                let called = accessors.iter().filter(|it| it.name == *name && self.path.starts_with(it.scope));
                for accessor in called {
                    let passed = items(rest);
                    if passed.len() == accessor.arity {
                        arguments.push(passed[accessor.position]);
                    }
                }
            }
        }
        arguments
    }

    /// The lists in `for key in [...]` and `[...].map(|key| ...)`.
    fn key_lists(&self) -> impl Iterator<Item = &[&str]> {
        self.suffixes().filter_map(|tokens| {
            let end = || tokens.iter().position(|token| *token == "]");
            let (variable, list) = match tokens {
                ["for", variable, "in", "[", ..] => (variable, &tokens[3..=end()?]),
                ["[", ..] => match tokens.split_at(end()? + 1) {
                    (list, [".", _, "(", "|", variable, ..] | [".", _, "(", ")", ".", _, "(", "|", variable, ..]) => {
                        (variable, list)
                    }
                    _ => return None,
                },
                _ => return None,
            };
            KEY_PARAMETERS.contains(variable).then_some(list)
        })
    }
}

/// The length of the comment, literal, word or punctuation character that starts `source`.
fn token_length(source: &str) -> usize {
    let past = |start: usize, end: &str| source[start..].find(end).map_or(source.len(), |at| start + at + end.len());
    match source.as_bytes() {
        [b'/', b'/', ..] => past(2, "\n"),
        [b'r', b'#', b'"', ..] => past(3, "\"#"),
        [b'r', b'"', ..] => past(2, "\""),
        [b'\'', b'\\', ..] => past(3, "'"),
        [b'\'', _, b'\'', ..] => 3,
        bytes @ [b'"', ..] => {
            let mut at = 1;
            while bytes[at] != b'"' {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            at + 1
        }
        _ => {
            let word = source.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(source.len());
            word.max(source.ceil_char_boundary(1))
        }
    }
}
