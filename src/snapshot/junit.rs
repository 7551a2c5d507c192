//! Writes test results as JUnit XML, which most CI systems can show.

use super::escape;
use super::result::{SpecResult, SpecStatus};

pub fn junit(results: &[SpecResult]) -> String {
    let seconds: f64 = results.iter().map(|result| result.duration.as_secs_f64()).sum();
    let (tests, failures, errors) =
        (results.len(), SpecStatus::Failed.count(results), SpecStatus::Broken.count(results));
    let totals =
        format!(r#"name="chartgen" tests="{tests}" failures="{failures}" errors="{errors}" time="{seconds:.3}""#);
    let cases: String = results.iter().map(case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites {totals}>\n  <testsuite {totals} skipped=\"0\">\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(result: &SpecResult) -> String {
    let [name, file] = [&result.name, &result.spec].map(|path| escape(&path.to_string_lossy()));
    let seconds = result.duration.as_secs_f64();
    let start = format!(r#"    <testcase name="{name}" classname="chartgen" file="{file}" time="{seconds:.3}""#);
    let tag = match result.status() {
        SpecStatus::Passed | SpecStatus::Updated => return format!("{start}/>\n"),
        SpecStatus::Failed => "failure",
        SpecStatus::Broken => "error",
    };
    let problems = result.problems().join("\n");
    let (message, body) = (escape(problems.lines().next().unwrap_or_default()), escape(&problems));
    format!("{start}>\n      <{tag} message=\"{message}\">{body}</{tag}>\n    </testcase>\n")
}
