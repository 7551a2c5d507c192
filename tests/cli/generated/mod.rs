//! Randomly generated specs. Each must give a picture or a diagnostic, and never a panic or a hang.

mod fuzz;
mod generator;
mod outcome;

use crate::support::{AssertExt, Project};
use generator::Generator;
use outcome::{Outcome, outcome_of};

#[test]
fn a_generated_spec_gives_a_picture_or_a_diagnostic() {
    const SEEDS: u64 = 200;
    let (project, mut generator, mut pictures) = (Project::new(), Generator::new(), 0);
    for seed in 0..SEEDS {
        let spec = generator.spec(seed);
        match outcome_of(&project.write("spec.yaml", &spec).path("spec.yaml")) {
            Outcome::Picture => pictures += 1,
            Outcome::Refused => {}
            Outcome::Fault(fault) => panic!("{fault}\n{spec}"),
            Outcome::Hang => panic!("it hangs\n{spec}"),
        }
    }
    assert!(pictures > SEEDS / 3, "only {pictures} of {SEEDS} specs were drawn, so little has been tested");
}

#[test]
fn a_generated_spec_gives_a_film_or_a_diagnostic() {
    let (project, mut generator) = (Project::new(), Generator::new());
    let mut film = |seed| {
        let spec = generator.spec(seed);
        project.write("spec.yaml", &spec);
        let run = project.run("render spec.yaml -o out.gif --no-system-fonts --fps 4 --scale 0.25 --limit frames=60");
        let status = run.get_output().status.code();
        assert!(matches!(status, Some(0 | 2)) && !run.stderr_text().contains("a bug"), "{}\n{spec}", run.stderr_text());
        status == Some(0)
    };
    assert!((0..20).filter(|seed| film(*seed)).count() > 4);
}

#[test]
fn specs_that_once_failed_under_the_fuzzer_are_drawn() {
    let project = Project::new();
    for spec in ["{svg: circle, r: 5e-324}", "{type: bar, tabIndex: '() => [NaN, 1]'}"] {
        assert_eq!(outcome_of(&project.write("spec.yaml", spec).path("spec.yaml")), Outcome::Picture, "{spec}");
    }
}
