//! Values that a user would give to props whose type in the schema says too little, such as the name of a column.

use serde_json::{Value, json};

/// The usual values of the prop `key` of the record or map `owner`, as a list; null if the schema says enough.
///
/// In them, `$name` stands for a cell of that column, and `#id` for a value of that definition of the schema.
/// The generated chart's last mark is called `m`.
pub fn usual_values(owner: &str, key: &str) -> Value {
    match (owner, key) {
        ("channel", "year" | "quarter" | "month" | "week" | "day" | "hour" | "minute") => json!(["when"]),
        ("channel", "monthOfYear" | "dayOfMonth" | "dayOfWeek" | "hourOfDay") => json!(["when"]),
        ("channel", "count") => json!([true, "y"]),
        ("channel", "step") => json!([10, 0.5]),
        ("channel", _) => json!(["y", "close"]),
        ("data" | "type-chart", "x") => {
            json!(["x", "k", "when", {"month": "when"}, {"bin": "y", "step": 50}, "#channel"])
        }
        ("data" | "type-chart", "y") => json!(["y", "close", {"sum": "y"}, {"p90": "y"}, {"count": true}, "#channel"]),
        ("data", "y0") => json!(["y0", {"min": "y"}]),
        (
            "type-boxplot" | "type-candlestick",
            "min" | "q1" | "median" | "q3" | "max" | "open" | "close" | "high" | "low",
        )
        | ("type-errorbar", "errorX" | "errorY") => json!(["open", "low", "high", {"mean": "y"}]),
        ("colour", "color") => json!(["tomato", "k", "g", "y", "close", "when", {"mean": "y"}, "#channel"]),
        ("type-scatter", "size") => json!([4, "y", {"count": true}]),
        ("series" | "type-chart", "series") => json!(["k", "g", "g", ["y", "open"], {"quarter": "when"}]),
        ("type-chart", "facet") => {
            json!(["g", "k", "#facet", {"row": "g", "column": "year"}, {"by": "g", "scales": "free"}])
        }
        ("type-chart", "timeline") => json!(["year", "when", "#timeline", "#timeline"]),
        ("facet" | "timeline", "by" | "row" | "column") => json!(["year", "g", {"month": "when"}]),
        ("timeline", "key") | ("unpivot", "keep") | (_, "groupBy" | "sortKey" | "bubbleProperty") => json!(["k", "y"]),
        ("timeline", "label") => json!(["{value}", "In {value}", false]),
        ("headings", "tooltip") => json!([true, true, true, "{x}: {y}", ["k", "y"]]),
        ("headings", "legend") => json!([true, "inline", "right", {"toggle": true}, "#chart-legend"]),
        ("type-chart", "xAxis" | "yAxis" | "y2Axis") => json!([false, {"label": false}, "#chart-axis", "#chart-axis"]),
        ("windows", "rolling") => json!([3, "30d", "#rolling"]),
        ("rolling", "over") => json!([2, 5, "30d"]),
        ("rolling", "of") => json!(["median", "sum", "stdev", "max"]),
        ("grouping", "top") => json!([2, {"n": 2, "other": "Other"}, "#top"]),
        ("labels", "labels") => json!([true, "{x}: {y}", "{y:.1f}", "{y}", "{count} {color}", "{percent} of {total}"]),
        ("colour-scale", "domain") => json!([["$y", "$y"], ["$k", "$k"]]),
        ("colour-scale", "colors") => json!([["red", "blue"], {"North": "red"}]),

        ("source", "file") => json!(["table"]),
        ("source", "types") => json!([{"when": "date"}, {"year": "string"}, {"y": "number"}, {"year": "date"}]),
        ("source", "missing") => json!([["North", 0], "$y"]),
        ("source", "derive") => json!([{"y": "(row) => row.y / row.open"}, {"z": "(row, index) => index"}]),
        ("source", "filter") => json!([{"g": "$g"}, {"year": [2020, 2021]}, "(row) => state.on || row.y > 2"]),
        ("source", "transform") => json!(["(rows) => rows.slice(1)", "(rows) => rows.concat(rows)"]),
        ("source", "unpivot") => json!([{"columns": ["high", "low"]}, "#unpivot"]),
        ("source", "sheet" | "table") => json!([1]),
        ("source", "path") => json!(["items"]),
        ("source", "format") => json!(["csv", "tsv", "json", "jsonl", "yaml", "xlsx"]),
        ("source", "delimiter") => json!([",", ";", "tab", " "]),
        ("source", "encoding") => json!(["utf-8", "utf-16", "windows-1252", "shift_jis"]),
        ("unpivot", "columns") => json!([["high", "low"]]),
        ("unpivot", "names" | "values") => json!(["name", "value", "low"]),

        ("root", "version") => json!([2]),
        ("root", "locale") => json!(["de-DE", "fr", "ja-JP", "ar-EG", "en-IN", "ru-RU"]),
        ("step", "move" | "hover" | "click" | "doubleClick" | "down" | "up" | "tap" | "focus")
        | ("drag", "from" | "to")
        | ("wheel", "at") => {
            json!([[100, 150], [330, 200], [420, 90], [60, 20], {"x": "$x"}, {"childName": "m", "eventKey": 0}, {"text": "$g"}, "#target"])
        }
        ("step", "zoom") => json!([{"x": ["$x", "$x"]}, {"y": [1, 50]}, null, "#zoom-step"]),
        ("step", "highlight") => json!([{"childName": "m"}, {"where": {"x": "$x"}}, null, "#highlight"]),
        ("step", "play") => json!([true, "$year"]),
        ("step", "key") => json!(["Tab", "Shift+Tab", "Enter"]),
        ("step", "setState") => json!([{"on": false}]),
        ("step", "expect") => json!([{"noText": "nowhere"}, "#expectation"]),
        ("step", "snapshot") => json!(["one", "two", 3]),
        ("each", "of") => json!([[false, true]]),
        ("each", "as") => json!(["on"]),
        ("target", "x") => json!(["$x"]),
        ("zoom-step", "x") => json!([["$x", "$x"]]),
        ("type-annotation", "datum") => {
            json!([{"x": "$x", "y": "$y"}, {"y": "$y"}, {"x": ["$x", "$x"]}, {"y": [1, "$y"]}])
        }
        ("element", "target") => json!(["data"]),
        (_, "childName") => json!(["m"]),
        (_, "facet") => json!(["$g"]),
        (_, "where") => json!([{"x": "$x"}, {"k": "$k"}]),
        ("element" | "highlight" | "address" | "type-annotation", "eventKey") => json!([0, 1]),
        _ => Value::Null,
    }
}
