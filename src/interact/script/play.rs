//! The `play` step, which runs the timelines.

use crate::component::Play;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::interact::live_chart::LiveChart;
use crate::value::Value;

pub fn has_timeline(chart: &LiveChart) -> bool {
    chart.layout.components.iter().any(|component| &*component.kind == "chart" && component.props.flag("timeline"))
}

pub fn start(chart: &mut LiveChart, to: &Value, duration: Option<f64>, span: Span) -> Result<()> {
    if !has_timeline(chart) {
        let error = Diagnostic::error("there is no timeline to play");
        return Err(error.hint("give the chart `timeline: COLUMN`"));
    }
    let to = if *to == Value::Bool(true) { Value::Null } else { to.clone() };
    chart.state.plays.push(Play { start: chart.now, to, duration, span });
    chart.state.store.needs_layout = true;
    Ok(())
}
