//! Prints the results of `chartgen test`.

use std::path::Path;

use serde_json::{Value, json};

use crate::cli::args::TestArgs;
use crate::cli::console::{Console, counted, styles};
use crate::diagnostic::Diagnostic;
use crate::snapshot::{GoldenResult, REPORT_PAGE, SpecResult, SpecStatus, Verdict};

/// The first words of the lines are padded to this width.
const COLUMN: usize = 7;

fn padded(word: &str) -> String {
    format!("{word:>COLUMN$}")
}

pub fn spec_result(console: Console, result: &SpecResult) {
    let (status, spec) = (result.status(), result.spec.to_string_lossy());
    match status {
        SpecStatus::Passed => console.inform(styles::GOOD, &padded("ok"), &spec),
        SpecStatus::Updated => console.inform(styles::NOTABLE, &padded(status.word()), &spec),
        SpecStatus::Failed | SpecStatus::Broken => {
            console.alert(styles::BAD, &padded(&status.word().to_uppercase()), &spec)
        }
    }
    for GoldenResult { path: golden, verdict } in &result.goldens {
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
                    &result.spec,
                );
            }
        }
    }
    console.report(&result.diagnostics, Some(&result.spec));
    console.annotate(&result.diagnostics, &result.spec);
    let goldens: Vec<Value> = result.goldens.iter().map(golden_json).collect();
    console.print_json(&json!({"type": "spec", "file": spec, "status": status.word(), "goldens": goldens}));
}

fn golden_json(GoldenResult { path: golden, verdict }: &GoldenResult) -> Value {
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
    console.print_json(&json!({"type": "orphan", "file": file, "pruned": pruned}));
}

pub fn summary(console: Console, args: &TestArgs, results: &[SpecResult], orphans: usize) {
    let [passed, updated, failed, broken] = SpecStatus::ALL.map(|status| status.count(results));
    console.print_json(&json!({"type": "summary", "passed": passed, "updated": updated, "failed": failed, "broken": broken, "orphans": orphans}));
    let summary = format!("{}: {}", counted(results.len(), "spec"), SpecStatus::summary(results));
    match failed + broken {
        0 => console.inform(styles::GOOD, &padded("tested"), &summary),
        _ => console.alert(styles::BAD, &padded("tested"), &summary),
    }
    let hint = |text: &str| console.inform(styles::NOTABLE, &padded("hint"), text);
    if results.iter().any(|result| result.differences().next().is_some()) {
        hint(&match &args.report {
            Some(folder) => format!("to see the pictures, open {}", folder.join(REPORT_PAGE).display()),
            None => "to see the pictures, run again with --report DIR".to_owned(),
        });
        hint("to accept them, run again with --update");
    }
    if orphans > 0 {
        hint("to delete the goldens that no spec makes, run again with --prune");
    }
}
