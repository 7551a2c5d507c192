//! Checks the manual: each spec that a page shows renders, each link leads somewhere, and each example is shown.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::support::{AssertExt, Project, repository};

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let all = fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    all.filter(|file| file.extension().is_some_and(|own| own == extension)).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files("docs", "md").into_iter().chain([repository().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The anchors that GitHub gives to the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap().to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#')).map(|line| line.trim_start_matches('#').trim());
    headings.map(|heading| heading.replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-', "")).collect()
}

#[test]
fn every_spec_that_the_manual_shows_renders_without_a_warning() {
    let pages = pages();
    let blocks = pages.iter().flat_map(|(page, text)| {
        text.split("```yaml\n").skip(1).map(move |rest| (page, rest.split("```").next().unwrap()))
    });
    let specs: Vec<_> =
        blocks.filter(|(_, block)| ["version:", "type:", "svg:"].iter().any(|key| block.starts_with(key))).collect();
    assert!(specs.len() > 10);
    specs.par_iter().for_each(|(page, spec)| {
        let project = Project::with_spec(spec);
        for data in fs::read_dir(repository().join("specs/data")).unwrap().map(|entry| entry.unwrap()) {
            project.write(&format!("data/{}", data.file_name().display()), fs::read(data.path()).unwrap());
        }
        let run = project.run("render spec.yaml --no-system-fonts");
        assert!(
            run.stdout_text().starts_with("<svg") && run.stderr_text().is_empty(),
            "{}:\n{spec}\n{}",
            page.display(),
            run.stderr_text()
        );
    });
}

#[test]
fn every_link_leads_to_a_file_and_to_its_heading() {
    for (page, text) in pages() {
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.contains("://")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_there = file.exists() && (anchor.is_empty() || anchors(&file).iter().any(|own| own == anchor));
            assert!(is_there, "{} links to {target}", page.display());
        }
    }
}

#[test]
fn every_example_is_in_the_cookbook_or_the_gallery() {
    let pages =
        ["docs/cookbook.md", "docs/gallery.md"].map(|page| fs::read_to_string(repository().join(page)).unwrap());
    for spec in files("specs", "yaml") {
        let link = format!("(../specs/{})", spec.file_name().unwrap().display());
        assert!(pages.iter().any(|page| page.contains(&link)), "neither page has {link}");
    }
}
