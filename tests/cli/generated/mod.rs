//! Randomly generated specs, data files and command lines. Each must give a picture or a diagnostic, and never a panic
//! or a hang.

mod commands;
mod data_file;
mod fuzz;
mod outcome;
mod props;
mod rows;
mod schema;
mod specs;
mod usual;

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Project;
use crate::support::rng::Rng;
use outcome::{Outcome, outcome_after_repairs, outcome_of, outcome_of_command};
use rows::Rarity;
use schema::Family;
use specs::Generated;

/// Runs each of `count` generated inputs, and fails on a fault or if half of them give no picture.
fn assert_most_draw(count: u64, run: impl Fn(&Project, u64) -> Outcome) {
    let (project, mut pictures) = (Project::new(), 0);
    for seed in 0..count {
        let generated = Generated::new(seed);
        project.write("spec.yaml", generated.text()).write("table", &generated.table);
        match outcome_after_repairs(&project.path("spec.yaml"), || run(&project, seed)) {
            Outcome::Picture => pictures += 1,
            Outcome::Refused(_) => {}
            fault => panic!("seed {seed}: {fault:?}\n{}", project.text("spec.yaml")),
        }
    }
    assert!(pictures > count / 2, "only {pictures} of {count} inputs were drawn, so little has been tested");
}

#[test]
fn a_generated_spec_gives_a_picture_or_a_diagnostic() {
    assert_most_draw(150, |project, _| outcome_of(&project.path("spec.yaml")));
}

#[test]
fn a_generated_spec_gives_each_format_or_a_diagnostic() {
    let formats = commands::formats();
    assert_most_draw(4 * formats.len() as u64, |project, seed| {
        let flags = commands::output_flags(formats[seed as usize % formats.len()]);
        outcome_of_command(&project.path(""), &format!("render spec.yaml {flags}"))
    });
}

#[test]
fn a_generated_file_gives_a_plot_or_a_diagnostic() {
    assert_most_draw(40, |project, seed| {
        outcome_of_command(&project.path(""), &commands::table_command(&mut Rng(seed)))
    });
}

#[test]
fn a_generated_file_is_read_as_the_rows_that_it_was_written_from() {
    let project = Project::with_spec("{type: scatter, data: {file: table}, x: when, y: y}");
    let points = |rows: &[Value], x: &str| {
        let mut points: Vec<_> = rows.iter().map(|row| format!("{} {:?}", row[x], row["y"].as_f64())).collect();
        points.sort();
        points
    };
    for seed in 0..80 {
        let rng = &mut Rng(seed);
        let rows = Rarity::NEVER.rows(rng, "k");
        let plotted = project.write("table", data_file::data_file(rng, &rows)).plotted();
        assert_eq!(points(plotted.as_array().unwrap(), "x"), points(&rows, "when"), "seed {seed}");
    }
}

#[test]
fn generated_specs_have_every_type_and_key_of_the_schema() {
    fn cross_off(value: &Value, unused: &mut BTreeSet<&str>) {
        for (key, item) in value.as_object().into_iter().flatten() {
            unused.remove(key.as_str());
            if let ("type" | "primitive", Some(name)) = (key.as_str(), item.as_str()) {
                unused.remove(name);
            }
            cross_off(item, unused);
        }
        value.as_array().into_iter().flatten().for_each(|item| cross_off(item, unused));
    }
    let types = Family::ALL.into_iter().flat_map(Family::members).map(|(name, _)| name);
    let mut unused: BTreeSet<&str> = schema::all_keys().map(String::as_str).chain(types).collect();
    let is_complete = (0..20_000).any(|seed| {
        cross_off(&Generated::new(seed).spec, &mut unused);
        unused.is_empty()
    });
    assert!(is_complete, "never generated: {unused:?}");
}

#[test]
fn specs_that_once_failed_under_the_fuzzer_are_drawn() {
    let project = Project::new();
    for spec in ["{svg: circle, r: 5e-324}", "{type: bar, tabIndex: '() => [NaN, 1]'}"] {
        assert_eq!(outcome_of(&project.write("spec.yaml", spec).path("spec.yaml")), Outcome::Picture, "{spec}");
    }
}
