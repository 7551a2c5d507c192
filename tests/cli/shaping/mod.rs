//! Shaping a mark's rows: channels, grouping, `top`, `sort`, `rolling`, `cumulative` and `trend`.

mod charts;
mod large_files;
mod messages;
mod properties;
mod recorded;

use serde_json::Value;

use crate::support::Project;

const ORDERS: &str = "\
date,region,product,amount,price
2025-01-05,North,a10,10,1.5
2025-01-20,South,a2,5,2.5
2025-02-03,North,a2,7,12
2025-04-10,North,B,20,7
2025-04-11,South,a10,,9
2025-04-30,East,a2,4,20
";

/// A version 2 chart of [`ORDERS`] with one child, which has these props. `more` is further lines of the chart.
fn orders(props: &str, more: &str) -> Project {
    let spec = format!("version: 2\ntype: chart\ndata: {{file: orders.csv}}\nchildren: [{{{props}}}]\n{more}");
    let project = Project::with_spec(&spec);
    project.write("orders.csv", ORDERS);
    project
}

/// What a project's spec plots, with a map for each datum.
fn data(project: &Project) -> Vec<Value> {
    serde_json::from_value(project.plotted()).unwrap()
}

/// Whether a plotted value is the expected one: a number to nine digits, or a gap for `None`.
fn is_close(found: &Value, expected: Option<f64>) -> bool {
    match expected {
        Some(expected) => {
            found.as_f64().is_some_and(|found| (found - expected).abs() <= 1e-9 * expected.abs().max(1.0))
        }
        None => found.is_null(),
    }
}
