//! The report: the pictures of each difference, and one page that holds them all.

use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::escape;
use super::outcome::{Difference, Outcome, Standing};
use crate::diagnostic::Result;
use crate::encode::{Destination, Outputs};

const PAGE: &str = include_str!("report.html");
const PLACE_FOR_CONTENT: &str = "<!-- content -->";

/// Adds `index.html` and, for each difference, `GOLDEN.expected.png`, `GOLDEN.actual.png` and `GOLDEN.diff.png`.
pub fn write_report(outcomes: &[Outcome], orphans: &[PathBuf], folder: &Path, outputs: &mut Outputs) -> Result<()> {
    for outcome in outcomes {
        for (golden, difference) in outcome.differences() {
            let base = folder.join(&outcome.name).with_file_name(golden.file_name().unwrap_or_default());
            for (role, _, png) in pictures(difference) {
                outputs.write(&Destination::Path(base.with_added_extension(format!("{role}.png"))), png.to_vec())?;
            }
        }
    }
    outputs.write(&Destination::Path(folder.join("index.html")), page(outcomes, orphans).into_bytes())
}

/// The pictures that there are, each with its name in a file and on the page.
fn pictures(difference: &Difference) -> impl Iterator<Item = (&'static str, &'static str, &[u8])> {
    let all = [
        ("expected", "Expected", &difference.expected),
        ("actual", "Actual", &difference.actual),
        ("diff", "Difference", &difference.difference),
    ];
    all.into_iter().filter_map(|(role, caption, png)| Some((role, caption, png.as_deref()?)))
}

fn page(outcomes: &[Outcome], orphans: &[PathBuf]) -> String {
    let (bad, good): (Vec<&Outcome>, Vec<&Outcome>) =
        outcomes.iter().partition(|outcome| outcome.standing() >= Standing::Failed);
    let mut content = format!("<p class=\"tally\">{}</p>\n", Standing::tally(outcomes));
    if outcomes.iter().any(|outcome| outcome.differences().next().is_some()) {
        content.push_str("<p>If these changes are meant, accept them with <code>chartgen test --update</code>.</p>\n");
    }
    content.extend(bad.into_iter().map(section));
    content.push_str(&list("Goldens that no spec makes", orphans.iter().map(PathBuf::as_path).collect()));
    content.push_str(&list("Specs that match", good.iter().map(|outcome| outcome.spec.as_path()).collect()));
    PAGE.replacen(PLACE_FOR_CONTENT, &content, 1)
}

fn section(outcome: &Outcome) -> String {
    let (standing, spec) = (outcome.standing().word(), escape(&outcome.spec.to_string_lossy()));
    let faults: String = outcome.faults().map(|fault| format!("<pre>{}</pre>\n", escape(&fault.to_string()))).collect();
    let differences: String = outcome.differences().map(|(golden, difference)| article(golden, difference)).collect();
    format!("<section>\n<h2><span class=\"badge\">{standing}</span> {spec}</h2>\n{faults}{differences}</section>\n")
}

fn article(golden: &Path, difference: &Difference) -> String {
    let golden = escape(&golden.to_string_lossy());
    let findings: String = difference.findings.iter().map(|finding| format!("<li>{}</li>", escape(finding))).collect();
    let figure = |(role, caption, png)| {
        let image = format!(r#"<img alt="{caption}" src="data:image/png;base64,{}">"#, BASE64_STANDARD.encode(png));
        format!("<figure class=\"{role}\"><figcaption>{caption}</figcaption>{image}</figure>\n")
    };
    let figures: String = pictures(difference).map(figure).collect();
    format!(
        "<article>\n<h3>{golden}</h3>\n<ul>{findings}</ul>\n<div class=\"pictures\">\n{figures}</div>\n</article>\n"
    )
}

fn list(title: &str, paths: Vec<&Path>) -> String {
    if paths.is_empty() {
        return String::new();
    }
    let items: String = paths.iter().map(|path| format!("<li>{}</li>", escape(&path.to_string_lossy()))).collect();
    format!("<details><summary>{title} ({})</summary><ul>{items}</ul></details>\n", paths.len())
}
