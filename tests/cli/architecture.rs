//! Imports run one way, as the table in docs/architecture.md says.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(Some(path.with_extension("rs")).filter(|file| file.is_file())),
    }
}

/// The first name of each `crate::` path, and of each entry of a `crate::{...}` list.
fn imports(source: &str) -> Vec<&str> {
    let paths = source.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths
        .filter_map(|path| path.trim().split(|letter: char| !letter.is_alphanumeric() && letter != '_').next())
        .collect()
}

#[test]
fn a_module_uses_only_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let table = page.split("## ").find(|section| section.starts_with("Modules")).unwrap();
    let modules: Vec<&str> = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    assert_eq!(modules.len(), fs::read_dir(root.join("src")).unwrap().count() - ["lib.rs", "main.rs"].len());

    for (place, module) in modules.iter().enumerate() {
        for file in sources(&root.join("src").join(module))
            .into_iter()
            .filter(|file| !file.strip_prefix(root).unwrap().to_string_lossy().contains("tests"))
        {
            let source = fs::read_to_string(&file).unwrap();
            let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let below = imports(product).into_iter().find(|used| modules[place + 1..].contains(used));
            assert_eq!(below, None, "{} uses a module below {module}", file.display());
        }
    }
}
