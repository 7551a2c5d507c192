//! The `expect` step.

use super::{lookup, target};
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::format;
use crate::interact::element::current_props;
use crate::interact::json::json_of;
use crate::interact::live_chart::LiveChart;
use crate::interact::partial_match::is_match;
use crate::interact::scene_walk::{self, PointFilter};
use crate::listing::quoted;
use crate::value::{Function, Map, Value, map};

/// Checks all that an expectation states. The `caption` that is showing counts among the texts.
pub fn check(chart: &LiveChart, caption: Option<&str>, expectation: &Value) -> Result<()> {
    let expected = match expectation {
        Value::Function(function) => return check_function(chart, caption, function),
        Value::Map(expected) if ["text", "noText", "state", "props"].iter().any(|key| expected.has(key)) => expected,
        _ => {
            let hint = "give it `text`, `noText`, `state`, an element with `props`, or a function";
            return Err(Diagnostic::error("this `expect` has nothing to check").hint(hint));
        }
    };
    check_texts(chart, caption, expected)?;
    if let Some(wanted) = expected.get("state").as_map() {
        let state = chart.env.sandbox.state()?;
        check_values(wanted, |key| format!("state.{key}"), |key| Ok(state.get(key).clone()))?;
    }
    expected.get("props").as_map().map_or(Ok(()), |wanted| check_props(chart, expected, wanted))
}

fn failure(message: String) -> Diagnostic {
    Diagnostic::new(Severity::Failure, message)
}

fn texts_hint(texts: &[String]) -> String {
    format!("the texts shown are: {}", quoted(texts))
}

fn check_texts(chart: &LiveChart, caption: Option<&str>, expected: &Map) -> Result<()> {
    let mut texts = texts_in_panel(chart, caption, expected)?;
    // Tooltips are drawn last, and are the likeliest to be of interest.
    texts.reverse();
    let lines = |key| expected.get(key).items().iter().map(format::plain);
    let is_shown = |text: &String| text.lines().all(|line| texts.contains(&words(line)));
    if let Some(missing) = lines("text").find(|text| !is_shown(text)) {
        let failure = failure(format!("expected the text {missing:?}, but it is not shown")).at(expected.span("text"));
        return Err(failure.suggest(&missing, texts.iter().map(String::as_str)).hint(texts_hint(&texts)));
    }
    match lines("noText").find(is_shown) {
        Some(text) => Err(failure(format!("expected no text {text:?}, but it is shown")).at(expected.span("noText"))),
        None => Ok(()),
    }
}

fn words(line: &str) -> String {
    line.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

fn all_texts(chart: &LiveChart, caption: Option<&str>) -> Vec<String> {
    scene_walk::texts(&chart.layout.scene).into_iter().chain(caption.unwrap_or_default().lines().map(words)).collect()
}

/// The lines of text in the panel that an expectation names, or in the whole picture.
fn texts_in_panel(chart: &LiveChart, caption: Option<&str>, expected: &Map) -> Result<Vec<String>> {
    let layout = &chart.layout;
    let Some(facet) = expected.entry("facet") else { return Ok(all_texts(chart, caption)) };
    let (inside, mut texts) = (lookup::components(layout, &Map::from_entries(vec![facet.clone()]))?, Vec::new());
    scene_walk::walk(&layout.scene, PointFilter::None, &mut |placed| {
        if placed.owners.iter().any(|owner| inside.iter().any(|component| component.id == owner.component)) {
            texts.extend(placed.lines().map(|(words, _)| words));
        }
    });
    Ok(texts)
}

fn check_props(chart: &LiveChart, address: &Map, wanted: &Map) -> Result<()> {
    let (env, found) = (chart.env, target::element(chart, address)?);
    let mutation = chart.state.store.merged(found.component.id, found.owner().target, &found.key());
    let props = current_props(env, &found.component, found.part, mutation)?;
    let evaluate = |key: &str| match props.get(key) {
        style @ Value::Map(_) if key == "style" => env.evaluate_style(style, &props).map(Value::from),
        Value::Undefined if key == "faded" => {
            chart.state.fading.is_faded(env, &chart.layout, found.owner()).map(Value::from)
        }
        value => env.evaluate(value, &props),
    };
    check_values(wanted, |key| format!("`{key}` of {}", found.describe()), evaluate)
}

fn check_values(wanted: &Map, describe: impl Fn(&str) -> String, read: impl Fn(&str) -> Result<Value>) -> Result<()> {
    for entry in wanted.entries() {
        let found = read(&entry.key)?;
        if !is_match(&found, &entry.value) {
            let found = if found.is_undefined() { "not set".to_owned() } else { json_of(&found).to_string() };
            let message =
                format!("expected {} to be {}, but it is {found}", describe(&entry.key), json_of(&entry.value));
            return Err(failure(message).at(entry.span));
        }
    }
    Ok(())
}

fn check_function(chart: &LiveChart, caption: Option<&str>, function: &Function) -> Result<()> {
    let (state, texts) = (Value::from(chart.env.sandbox.state()?), all_texts(chart, caption));
    let points = Value::from(chart.state.containers.report(&chart.layout).active_points);
    let lines: Value = texts.iter().cloned().map(Value::from).collect();
    let facts = map! { "state" => &state, "texts" => lines, "activePoints" => &points };
    let result = chart.env.sandbox.call(function, &[facts.into()])?;
    if result.is_truthy() {
        return Ok(());
    }
    Err(failure(format!("expected this function to give true, but it gave {}", format::plain(&result)))
        .hint(format!("the state is {}, and the active points are {}", json_of(&state), json_of(&points)))
        .hint(texts_hint(&texts)))
}
