//! Checks the manual: each spec that a page shows renders, each link leads to a file, and the gallery is complete.

use std::fs;
use std::path::PathBuf;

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
fn every_link_to_a_file_leads_to_one() {
    for (page, text) in pages() {
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
        }
    }
}

#[test]
fn every_example_is_in_the_gallery() {
    let gallery = fs::read_to_string(repository().join("docs/gallery.md")).unwrap();
    for spec in files("specs", "yaml") {
        let link = format!("(../specs/{})", spec.file_name().unwrap().display());
        assert!(gallery.contains(&link), "the gallery lacks {link}");
    }
}
