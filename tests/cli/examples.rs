//! The example specs draw their goldens: those of today, and those of every earlier release.

use std::fs;

use crate::support::{AssertExt, Project, repository};

#[test]
fn the_examples_match_their_goldens() {
    Project::new().command("test --strict").current_dir(repository()).assert().success();
}

#[test]
fn the_examples_of_earlier_releases_match_their_goldens() {
    let entries = fs::read_dir(repository().join("tests/released")).unwrap().map(|entry| entry.unwrap().path());
    let releases: Vec<_> = entries.filter(|path| path.is_dir()).collect();
    assert!(!releases.is_empty());
    for release in releases {
        let run = Project::new().command("test --strict --message-format json").current_dir(&release).assert();
        // A golden that is no longer drawn would be an orphan, which does not fail the command.
        assert_eq!(run.success().json_lines().last().unwrap()["orphans"], 0, "{}", release.display());
    }
}
