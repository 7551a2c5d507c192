//! The styles that `fit` gives to box plots and candlesticks.

use super::looks::ink;
use crate::layout::Environment;
use crate::layout::plot::gather::Member;
use crate::value::Value;

/// How much of the text's colour a whisker has; the rest is the background's.
const WHISKER_STRENGTH: f64 = 0.6;
const LINE_WIDTH: f64 = 1.5;

pub fn box_plot(env: &Environment, member: &mut Member) {
    spread(env, member, "labels", &["minLabels", "q1Labels", "medianLabels", "q3Labels", "maxLabels"]);
    spread(env, member, "boxes", &["q1", "q3"]);
    spread(env, member, "data", &["q1", "q3"]);
    spread(env, member, "whiskers", &["min", "max"]);
    // The legend takes its colour from `data`.
    let box_color = member.dressed(env).get("style").get("q1").get("fill").clone();
    member.offer(env, &["style", "data", "fill"], box_color);
    for whisker in ["min", "max"] {
        member.offer(env, &["style", whisker, "stroke"], ink(env.theme_of(&member.props), WHISKER_STRENGTH));
        member.offer(env, &["style", whisker, "strokeWidth"], LINE_WIDTH);
    }
}

pub fn candlestick(env: &Environment, member: &mut Member) {
    spread(env, member, "labels", &["openLabels", "closeLabels", "highLabels", "lowLabels"]);
    // A candle with no outline would vanish when it closes where it opened. A stroke of `none` takes its fill.
    if member.dressed(env).get("style").get("data").get("strokeWidth").as_number() == Some(0.0) {
        member.offer(env, &["style", "data", "stroke"], "none");
        member.offer(env, &["style", "data", "strokeWidth"], 1.0);
        member.offer(env, &["wickStrokeWidth"], LINE_WIDTH);
    }
}

/// Hands the user's style for several parts at once to each of them, where a built-in theme would hide it.
fn spread(env: &Environment, member: &mut Member, shared: &str, parts: &[&'static str]) {
    let shared = member.props.map("style").map(shared);
    for part in parts {
        let mut style = member.props.map("style").map(part);
        let is_open = |key: &str, value: &Value| !value.is_nil() && !member.states(env, &["style", part, key]);
        shared.entries().iter().filter(|it| is_open(&it.key, &it.value)).for_each(|entry| style.insert(entry.clone()));
        member.impose(&["style", part], style);
    }
}
