//! Specs that nobody wrote. Whatever they hold, the result is a picture or a diagnostic.

mod dice;
mod fuzz;
mod specs;
mod trial;

use crate::support::Project;
use specs::Generator;
use trial::{Verdict, trial};

#[test]
fn a_generated_spec_gives_a_picture_or_a_diagnostic() {
    const SEEDS: u64 = 200;
    let (project, mut generator, mut pictures) = (Project::new(), Generator::new(), 0);
    for seed in 0..SEEDS {
        let spec = generator.spec(seed);
        match trial(&project.write("spec.yaml", &spec).path("spec.yaml")) {
            Verdict::Picture => pictures += 1,
            Verdict::Refused => {}
            Verdict::Fault(fault) => panic!("{fault}\n{spec}"),
            Verdict::Hang => panic!("it hangs\n{spec}"),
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
        assert!(matches!(run.status, Some(0 | 2)) && !run.stderr.contains("a bug"), "{}\n{spec}", run.stderr);
        run.status == Some(0)
    };
    assert!((0..20).filter(|seed| film(*seed)).count() > 4);
}

#[test]
fn what_the_fuzzer_has_found_stays_mended() {
    let project = Project::new();
    for spec in ["{svg: circle, r: 5e-324}", "{type: bar, tabIndex: '() => [NaN, 1]'}"] {
        assert_eq!(trial(&project.write("spec.yaml", spec).path("spec.yaml")), Verdict::Picture, "{spec}");
    }
}
