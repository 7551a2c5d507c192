//! The rules of docs/architecture.md, checked against the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// Folders whose files may import one another in a circle, because what they define is recursive.
const RECURSIVE: &[&str] = &[
    "component",     // a component draws in a pass, which holds components
    "draw",          // a slot holds a label, which has slots
    "render::paint", // a cloud of points holds display items, and is one
    "spec::catalog", // a node's props hold nodes
];

/// Where a mark's name may stand as a string, outside the mark's own file.
const NAME_MARKS: &[&str] = &["spec::catalog", "spec::theme", "layout::types", "cli"];

/// Strings that are spelled like a mark's name and mean something else: the module, and what they name there.
const HOMONYMS: &[(&str, &str)] = &[
    ("draw::primitive", "area bar errorBar line voronoi"), // primitives
    ("draw::svg", "line"),                                 // an SVG tag
    ("guide::annotation", "line"),                         // a `subject`
    ("interact", "voronoi"),                               // a container
    ("layout::facet", "voronoi"),                          // a container
    ("plot::contents", "voronoi"),                         // a container
];

/// Each module's path, such as `mark::pie`, and its code without comments or tests.
fn modules() -> BTreeMap<String, String> {
    fn collect(folder: &Path, prefix: &str, found: &mut BTreeMap<String, String>) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            match path.file_stem().unwrap().to_str().unwrap() {
                "tests" | "lib" | "main" => {}
                name if path.is_dir() => collect(&path, &format!("{prefix}{name}::"), found),
                name if path.extension().is_some_and(|extension| extension == "rs") => {
                    let source = fs::read_to_string(&path).unwrap();
                    assert!(source.starts_with("//! "), "{} does not begin by saying what it is", path.display());
                    let lines = source.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                    let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
                    found.insert(format!("{prefix}{name}").trim_end_matches("::mod").to_owned(), code.join("\n"));
                }
                _ => {}
            }
        }
    }
    let mut found = BTreeMap::new();
    collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut found);
    found
}

/// The paths that a `use` tree such as `a::{b, c::{d, e}}` stands for.
fn flatten(tree: &str) -> Vec<String> {
    let innermost = Regex::new(r"([\w:]*)\{([^{}]*)\}").unwrap();
    let mut tree = tree.to_owned();
    while tree.contains('{') {
        let expand = |found: &regex::Captures| {
            found[2].split(',').map(|item| format!("{}{}", &found[1], item.trim())).collect::<Vec<_>>().join(",")
        };
        tree = innermost.replace(&tree, expand).into_owned();
    }
    tree.split(',').map(|path| path.split(' ').next().unwrap().to_owned()).collect()
}

/// Each module with every path of the crate that it names, in full.
fn imports() -> Vec<(Vec<String>, Vec<String>)> {
    let mention = Regex::new(r"\buse ((?:crate|super)::[^;]+);|\b((?:crate|super)(?:::\w+)+)").unwrap();
    let mut imports = Vec::new();
    for (module, code) in modules() {
        let from: Vec<String> = module.split("::").map(str::to_owned).collect();
        for path in
            mention.captures_iter(&code).flat_map(|found| flatten(found.get(1).or(found.get(2)).unwrap().as_str()))
        {
            let mut to = from.clone();
            for segment in path.split("::") {
                match segment {
                    "crate" => to.clear(),
                    "super" => drop(to.pop()),
                    "self" | "" => {}
                    name => to.push(name.to_owned()),
                }
            }
            imports.push((from.clone(), to));
        }
    }
    imports
}

fn is_within(module: &str, folder: &str) -> bool {
    module.strip_prefix(folder).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

#[test]
fn a_folder_uses_only_those_above_it_in_the_table() {
    let page = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/architecture.md")).unwrap();
    let table = page.split("## ").find(|section| section.starts_with("Modules")).unwrap();
    let order: Vec<&str> = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    let modules = modules();
    let top_level: BTreeSet<&str> = modules.keys().map(|module| module.split("::").next().unwrap()).collect();
    assert_eq!(top_level, order.iter().copied().collect());

    // What lib.rs exports counts as the last row, so that no one reaches upward through it.
    let rank = |path: &[String]| order.iter().position(|name| *name == path[0]).unwrap_or(order.len() - 1);
    let upward: Vec<_> = imports().into_iter().filter(|(from, to)| !to.is_empty() && rank(to) > rank(from)).collect();
    assert!(upward.is_empty(), "these imports run upward: {upward:?}");
}

#[test]
fn the_files_of_a_folder_do_not_import_one_another_in_a_circle() {
    let modules = modules();
    let mut edges = BTreeSet::new();
    for (from, mut to) in imports() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        if shared == 0 || shared == from.len() || shared == to.len() {
            continue;
        }
        // A name that the folder's mod.rs re-exports belongs to the file that it comes from.
        let folder = from[..shared].join("::");
        let export = Regex::new(&format!(r"use (?:self::)?(\w+)::[^;]*\b{}\b", regex::escape(&to[shared]))).unwrap();
        if !modules.contains_key(&to[..=shared].join("::")) {
            let Some(found) = export.captures(&modules[&folder]) else { continue };
            to[shared] = found[1].to_owned();
        }
        if from[shared] != to[shared] && !RECURSIVE.contains(&&*folder) {
            edges.insert((from[..=shared].join("::"), to[..=shared].join("::")));
        }
    }
    // Take away every import that starts or ends a chain. Only circles are left.
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| {
            before.iter().any(|other| other.1 == *from) && before.iter().any(|other| other.0 == *to)
        });
        if edges == before {
            break;
        }
    }
    assert!(edges.is_empty(), "these imports make circles: {edges:#?}");
}

/// A method that another folder adds to a type would be a dependency that no import shows.
#[test]
fn a_type_has_its_methods_in_its_own_folder() {
    let (modules, inherent) = (modules(), Regex::new(r"(?m)^impl(?:<[^>]*>)? (\w+)(?:<[^>]*>)? \{").unwrap());
    for (module, code) in &modules {
        let folder = module.split("::").next().unwrap();
        for name in inherent.captures_iter(code).map(|found| found[1].to_owned()) {
            let definition = Regex::new(&format!(r"\b(struct|enum) {name}\b|\n +{name} \{{")).unwrap();
            let is_own = modules.iter().any(|(other, code)| is_within(other, folder) && definition.is_match(code));
            assert!(is_own, "{module} adds methods to {name}, which is not defined in {folder}");
        }
    }
}

#[test]
fn a_mark_is_named_only_in_its_own_file_and_the_tables() {
    let (modules, definition) = (modules(), Regex::new(r#"ComponentDef \{\s*name: "(\w+)""#).unwrap());
    let marks = modules.iter().filter(|(module, _)| is_within(module, "mark"));
    let marks: Vec<_> =
        marks.filter_map(|(module, code)| Some((module, definition.captures(code)?[1].to_owned()))).collect();
    assert!(marks.iter().any(|(_, name)| name == "bar"), "no mark was found");

    for (own, name) in &marks {
        for (module, code) in &modules {
            let is_homonym =
                |(folder, words): &(&str, &str)| is_within(module, folder) && words.split(' ').any(|word| word == name);
            if is_within(module, own) || NAME_MARKS.iter().any(|folder| is_within(module, folder)) {
                continue;
            }
            let mut lines = code.lines().filter(|line| !line.contains("theme_sections:"));
            let by_string = lines.any(|line| line.contains(&format!("\"{name}\""))) && !HOMONYMS.iter().any(is_homonym);
            let by_definition = code.contains(&format!("{}::DEF", own.trim_start_matches("mark::")));
            assert!(!by_string && !by_definition, "{module} names the mark `{name}`; ask its MarkDef instead");
        }
    }
}
