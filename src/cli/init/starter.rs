//! Writes a starter spec as YAML.

use clap::ValueEnum;

use crate::cli::args::ChartType;
use crate::cli::printable;
use crate::value::Name;

const SAMPLE_ROWS: [(&str, u32); 4] = [("Jan", 120), ("Feb", 165), ("Mar", 140), ("Apr", 210)];
const LABELS: &str = r#"labels: "{x}: {y:,}""#;

/// The choices that make up a starter spec: a type of chart, its data and its columns.
pub struct StarterSpec {
    pub kind: ChartType,
    pub title: String,
    /// With no file, the sample rows are written out.
    pub file: Option<String>,
    pub x: Name,
    pub y: Option<Name>,
    /// The column of an error bar's errors.
    pub error: Option<Name>,
    pub series: Option<SeriesColumn>,
    /// How many rows the first series has.
    pub rows: usize,
    /// Whether rows with the same x are to be added up.
    pub is_summed: bool,
}

/// The column that splits the rows into series, and the name of the first series.
pub struct SeriesColumn {
    pub column: Name,
    pub first: Name,
}

impl StarterSpec {
    pub fn sample(kind: ChartType) -> StarterSpec {
        let (x, y) = match kind {
            ChartType::Histogram => ("sales", None),
            ChartType::Candlestick => ("month", None),
            _ => ("month", Some("sales".into())),
        };
        let error = (kind == ChartType::ErrorBar).then(|| "error".into());
        StarterSpec {
            kind,
            title: "Sales".to_owned(),
            file: None,
            x: x.into(),
            y,
            error,
            series: None,
            rows: SAMPLE_ROWS.len(),
            is_summed: false,
        }
    }

    fn sample_row(&self, (month, sales): (&str, u32)) -> String {
        let (low, high) = (sales * 4 / 5, sales * 5 / 4);
        let fields = match self.kind {
            ChartType::BoxPlot => format!("sales: [{low}, {}, {sales}, {}, {high}]", sales - 10, sales + 15),
            ChartType::Candlestick => {
                format!("open: {}, high: {high}, low: {low}, close: {sales}", (sales * 9 + 150) / 10)
            }
            ChartType::ErrorBar => format!("sales: {sales}, error: {}", sales / 10),
            _ => format!("sales: {sales}"),
        };
        format!("  - {{month: {month}, {fields}}}")
    }

    pub fn yaml(&self) -> String {
        let (mut lines, title) = (self.mark(), format!("title: {}", scalar(&self.title)));
        if self.kind != ChartType::Pie {
            let indent = |(index, line)| format!("{}{line}", if index == 0 { "  - " } else { "    " });
            let child = lines.into_iter().enumerate().map(indent);
            lines = vec!["type: chart".to_owned()];
            if matches!(self.kind, ChartType::Line | ChartType::Area | ChartType::Scatter) {
                lines.push(format!("containerComponent: {{type: voronoi, {LABELS}}}"));
            }
            lines.push("children:".to_owned());
            lines.extend(child);
        }
        lines.insert(1, title);
        if !matches!(
            self.kind,
            ChartType::Histogram | ChartType::BoxPlot | ChartType::Candlestick | ChartType::ErrorBar
        ) {
            lines.extend(self.script());
        }
        lines.join("\n") + "\n"
    }

    fn mark(&self) -> Vec<String> {
        let mut lines: Vec<String> =
            self.kind.to_possible_value().iter().map(|kind| format!("type: {}", kind.get_name())).collect();
        match &self.file {
            Some(file) => lines.push(format!("data: {{file: {}}}", scalar(file))),
            None => {
                lines.push("data:".to_owned());
                lines.extend(SAMPLE_ROWS.map(|row| self.sample_row(row)));
            }
        }
        let columns = [
            ("x", Some(&self.x)),
            ("y", self.y.as_ref()),
            ("errorY", self.error.as_ref()),
            ("series", self.series.as_ref().map(|series| &series.column)),
        ];
        lines.extend(columns.into_iter().filter_map(|(key, column)| Some(format!("{key}: {}", scalar(column?)))));
        lines.extend(self.is_summed.then(|| "aggregate: true".to_owned()));
        if matches!(self.kind, ChartType::Bar | ChartType::Pie | ChartType::Voronoi) {
            lines.extend([LABELS, "labelComponent: tooltip"].map(str::to_owned));
        }
        lines
    }

    fn script(&self) -> [String; 4] {
        let child =
            self.series.as_ref().map(|series| format!("childName: {}, ", scalar(&series.first))).unwrap_or_default();
        let hover = |thirds: usize| format!("  - hover: {{{child}eventKey: {}}}", self.rows * thirds / 3);
        [
            "# A .png or an .svg shows the end of the script, and a .gif films it.".to_owned(),
            "script:".to_owned(),
            hover(1),
            hover(2),
        ]
    }
}

/// The text as YAML: bare if that is sure to read the same, and else quoted.
fn scalar(text: &str) -> String {
    let is_word =
        text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || " _-./".contains(c));
    let is_keyword = ["true", "false", "null"].iter().any(|keyword| text.eq_ignore_ascii_case(keyword));
    if is_word && !is_keyword && !text.ends_with(' ') {
        text.to_owned()
    } else {
        printable::json(&serde_json::json!(text).to_string())
    }
}
