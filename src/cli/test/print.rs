//! What `chartgen test` says.

use std::path::Path;

use serde_json::{Value, json};

use crate::cli::args::TestArgs;
use crate::cli::console::{Console, counted, styles};
use crate::diagnostic::Diagnostic;
use crate::snapshot::{Outcome, Shot, Standing, Verdict};

/// The first words of the lines are padded to this width.
const COLUMN: usize = 7;

fn padded(word: &str) -> String {
    format!("{word:>COLUMN$}")
}

pub fn outcome(console: Console, outcome: &Outcome) {
    let (standing, spec) = (outcome.standing(), outcome.spec.to_string_lossy());
    match standing {
        Standing::Passed => console.inform(styles::GOOD, &padded("ok"), &spec),
        Standing::Updated => console.inform(styles::NOTABLE, &padded(standing.word()), &spec),
        Standing::Failed | Standing::Broken => {
            console.alert(styles::BAD, &padded(&standing.word().to_uppercase()), &spec)
        }
    }
    for Shot { golden, verdict } in &outcome.shots {
        match verdict {
            Verdict::Same => {}
            Verdict::Written => console.inform(styles::PLAIN, &padded(""), &format!("  wrote {}", golden.display())),
            Verdict::Different(difference) => {
                console.alert(styles::PLAIN, &padded(""), &format!("  {}", golden.display()));
                difference
                    .findings
                    .iter()
                    .for_each(|finding| console.alert(styles::PLAIN, &padded(""), &format!("    {finding}")));
                let message = format!("{}: {}", golden.display(), difference.findings.join("\n"));
                console.annotate(
                    &[Diagnostic::error(message).hint("if this is meant, run `chartgen test --update`")],
                    &outcome.spec,
                );
            }
        }
    }
    console.report(&outcome.diagnostics, Some(&outcome.spec));
    console.annotate(&outcome.diagnostics, &outcome.spec);
    let goldens: Vec<Value> = outcome.shots.iter().map(shot_record).collect();
    console.record(&json!({"type": "spec", "file": spec, "status": standing.word(), "goldens": goldens}));
}

fn shot_record(Shot { golden, verdict }: &Shot) -> Value {
    let (status, findings) = match verdict {
        Verdict::Same => ("same", &[][..]),
        Verdict::Written => ("written", &[][..]),
        Verdict::Different(difference) => ("different", &difference.findings[..]),
    };
    json!({"file": golden.to_string_lossy(), "status": status, "findings": findings})
}

pub fn orphan(console: Console, golden: &Path, pruned: bool) {
    let file = golden.to_string_lossy();
    console.inform(styles::NOTABLE, &padded(if pruned { "pruned" } else { "orphan" }), &file);
    console.record(&json!({"type": "orphan", "file": file, "pruned": pruned}));
}

pub fn summary(console: Console, args: &TestArgs, outcomes: &[Outcome], orphans: usize) {
    let [passed, updated, failed, broken] = Standing::ALL.map(|standing| standing.count(outcomes));
    console.record(&json!({"type": "summary", "passed": passed, "updated": updated, "failed": failed, "broken": broken, "orphans": orphans}));
    let tally = format!("{}: {}", counted(outcomes.len(), "spec"), Standing::tally(outcomes));
    match failed + broken {
        0 => console.inform(styles::GOOD, &padded("tested"), &tally),
        _ => console.alert(styles::BAD, &padded("tested"), &tally),
    }
    let hint = |text: &str| console.inform(styles::NOTABLE, &padded("hint"), text);
    if outcomes.iter().any(|outcome| outcome.differences().next().is_some()) {
        hint(&match &args.report {
            Some(folder) => format!("to see the pictures, open {}", folder.join("index.html").display()),
            None => "to see the pictures, run again with --report DIR".to_owned(),
        });
        hint("to accept them, run again with --update");
    }
    if orphans > 0 {
        hint("to delete the goldens that no spec makes, run again with --prune");
    }
}
