//! Outcomes as JUnit XML, which most CI systems can show.

use super::escape;
use super::outcome::{Outcome, Standing};

pub fn junit(outcomes: &[Outcome]) -> String {
    let seconds: f64 = outcomes.iter().map(|outcome| outcome.duration.as_secs_f64()).sum();
    let (tests, failures, errors) =
        (outcomes.len(), Standing::Failed.count(outcomes), Standing::Broken.count(outcomes));
    let totals =
        format!(r#"name="chartgen" tests="{tests}" failures="{failures}" errors="{errors}" time="{seconds:.3}""#);
    let cases: String = outcomes.iter().map(case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites {totals}>\n  <testsuite {totals} skipped=\"0\">\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(outcome: &Outcome) -> String {
    let [name, file] = [&outcome.name, &outcome.spec].map(|path| escape(&path.to_string_lossy()));
    let seconds = outcome.duration.as_secs_f64();
    let start = format!(r#"    <testcase name="{name}" classname="chartgen" file="{file}" time="{seconds:.3}""#);
    let tag = match outcome.standing() {
        Standing::Passed | Standing::Updated => return format!("{start}/>\n"),
        Standing::Failed => "failure",
        Standing::Broken => "error",
    };
    let complaints = outcome.complaints().join("\n");
    let (message, body) = (escape(complaints.lines().next().unwrap_or_default()), escape(&complaints));
    format!("{start}>\n      <{tag} message=\"{message}\">{body}</{tag}>\n    </testcase>\n")
}
