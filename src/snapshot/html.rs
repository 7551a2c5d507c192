//! Writes the HTML report: the pictures of each difference, and one page that shows them all.

use std::fs;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use rustc_hash::FxHashSet;

use super::escape;
use super::result::{Difference, SpecResult, SpecStatus};
use crate::diagnostic::Result;
use crate::encode::{Destination, Outputs};
use crate::paths::confine;

/// The name of a report's page.
pub const REPORT_PAGE: &str = "index.html";

const PAGE: &str = include_str!("report.html");
const CONTENT_MARKER: &str = "<!-- content -->";
/// The file name suffix and the caption of each picture of a difference.
const ROLES: [(&str, &str); 3] = [("expected", "Expected"), ("actual", "Actual"), ("diff", "Difference")];
const PNG_URL: &str = "data:image/png;base64,";

/// Adds `index.html` and, for each difference, `GOLDEN.expected.png`, `GOLDEN.actual.png` and `GOLDEN.diff.png`.
pub fn write_report(results: &[SpecResult], orphans: &[PathBuf], folder: &Path, outputs: &mut Outputs) -> Result<()> {
    let mut write =
        |path: PathBuf, bytes| confine(folder, &path).and_then(|()| outputs.write(&Destination::Path(path), bytes));
    for result in results {
        for (golden, difference) in result.differences() {
            let base = folder.join(&result.name).with_file_name(golden.file_name().unwrap_or_default());
            for (role, _, png) in pictures(difference) {
                write(base.with_added_extension(format!("{role}.png")), png.to_vec())?;
            }
        }
    }
    write(folder.join(REPORT_PAGE), page(results, orphans).into_bytes())
}

/// Those of `files` that belong to the report now in `folder`: they are named as its pictures are, and its page embeds
/// them.
pub fn report_pictures(folder: &Path, mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    let read = |path: &Path| path.is_file().then(|| fs::read(path).ok()).flatten();
    let page = read(&folder.join(REPORT_PAGE)).and_then(|page| String::from_utf8(page).ok()).unwrap_or_default();
    let embedded: FxHashSet<&str> = page.split(PNG_URL).skip(1).filter_map(|rest| rest.split('"').next()).collect();
    files.retain(|file| {
        ROLES.iter().any(|(role, _)| file.to_string_lossy().ends_with(&format!(".{role}.png")))
            && !file.is_symlink()
            && read(file).is_some_and(|png| embedded.contains(&*BASE64_STANDARD.encode(png)))
    });
    files
}

/// The pictures of a difference, each with its file name suffix and its caption.
fn pictures(difference: &Difference) -> impl Iterator<Item = (&'static str, &'static str, &[u8])> {
    let all = ROLES.into_iter().zip([&difference.expected, &difference.actual, &difference.difference]);
    all.filter_map(|((role, caption), png)| Some((role, caption, png.as_deref()?)))
}

fn page(results: &[SpecResult], orphans: &[PathBuf]) -> String {
    let (bad, good): (Vec<&SpecResult>, Vec<&SpecResult>) =
        results.iter().partition(|result| result.status() >= SpecStatus::Failed);
    let mut content = format!("<p class=\"tally\">{}</p>\n", SpecStatus::summary(results));
    if results.iter().any(|result| result.differences().next().is_some()) {
        content.push_str("<p>If these changes are meant, accept them with <code>chartgen test --update</code>.</p>\n");
    }
    content.extend(bad.into_iter().map(section));
    content.push_str(&list("Goldens that no spec makes", orphans.iter().map(PathBuf::as_path).collect()));
    content.push_str(&list("Specs that match", good.iter().map(|result| result.spec.as_path()).collect()));
    PAGE.replacen(CONTENT_MARKER, &content, 1)
}

fn section(result: &SpecResult) -> String {
    let (status, spec) = (result.status().word(), escape(&result.spec.to_string_lossy()));
    let errors: String = result.errors().map(|fault| format!("<pre>{}</pre>\n", escape(&fault.to_string()))).collect();
    let differences: String = result.differences().map(|(golden, difference)| article(golden, difference)).collect();
    format!("<section>\n<h2><span class=\"badge\">{status}</span> {spec}</h2>\n{errors}{differences}</section>\n")
}

fn article(golden: &Path, difference: &Difference) -> String {
    let golden = escape(&golden.to_string_lossy());
    let findings: String = difference.findings.iter().map(|finding| format!("<li>{}</li>", escape(finding))).collect();
    let figure = |(role, caption, png)| {
        let image = format!(r#"<img alt="{caption}" src="{PNG_URL}{}">"#, BASE64_STANDARD.encode(png));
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
