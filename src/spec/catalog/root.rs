//! What only the root of a spec may have, and the shapes of themes and data sources.

use super::common::COMMON;
use super::guides::{AXIS, LEGEND, POLAR_AXIS, TOOLTIP};
use super::kind::*;
use super::marks::{AREA, BAR, BOX_PLOT, CANDLESTICK, ERROR_BAR, HISTOGRAM, LINE, PIE, SCATTER, VORONOI};
use super::records;
use super::wrappers::{CHART, GROUP, STACK};
use crate::spec::theme::NAMES as THEMES;

/// The newest version of the language.
pub const VERSION: f64 = 1.0;

records! {
    pub ROOT "Root" [] "Keys that only the outermost node may have." {
        "$schema" Text, "Where an editor finds the JSON Schema.";
        "version" Number(Bounds::whole(1.0, VERSION)), "The version of this language." = "1";
        "fit" Bool, "Chooses size, padding, ticks and colours where the spec does not. `false` gives Victory's exact picture." = "true";
        "script" List(&Kind::Step), "What the pointer and the keyboard do.";
        "pace" Fields(&PACE), "How long steps take.";
        "output" Fields(&OUTPUT), "How pictures and films are written. Flags override it.";
        "state" Dictionary(&Data), "The first values of `state`.";
        "helpers" Text, "JavaScript that declares functions for the whole spec.";
        "fonts" NAMES, "Font files to add, relative to the spec.";
    }

    PACE "Pace" [] "The value of `pace`." {
        "move" Time, "How long the pointer glides to a target." = "400";
        "hold" Time, "How long the picture rests after loading and after each action." = "600";
    }

    OUTPUT "Output" [] "The value of `output`." {
        "fps" Number(Bounds::between(0.01, 1000.0)), "Frames in each second of a film." = "25";
        "scale" Number(Bounds::between(0.01, 1000.0)), "Pixels for each unit of the chart." = "1";
        "background" Color, "The colour behind the chart, or `transparent`." = "the theme's";
        "loop" OneOf(&[Bool, Number(Bounds::whole(1.0, u16::MAX as f64))]), "Whether a film plays without end, or how many times it plays." = "true";
        "pointer" Bool, "Whether films draw the pointer." = "true";
    }

    pub SOURCE "Source" [] "Where rows come from: one of `file` and `values`, and how to read it." {
        "file" Text, "A CSV, TSV, JSON, JSON Lines, YAML or xlsx file, relative to the spec; `-` is standard input.";
        "values" List(&Raw), "Inline rows.";
        "types" Dictionary(&Text), "For each column `number`, `string`, `date` or a date pattern such as `\"%d/%m/%Y\"`." = "inferred";
        "filter" OneOf(&[Function, Dictionary(&Data)]), "Keeps the rows that pass a function, or that have these values.";
        "path" Text, "Where the rows lie inside a JSON or YAML file, such as `results.rows`.";
        "sheet" KEY, "The sheet of a workbook, by name or counted from 1." = "the first";
        "format" Text, "The kind of file: `csv`, `tsv`, `json`, `jsonl`, `yaml` or `xlsx`." = "detected";
        "delimiter" Text, "The character between cells, or `tab`." = "detected";
        "encoding" Text, "The text encoding, such as `windows-1252`." = "detected";
        "decimal" Words(&[".", ",", "point", "comma"]), "The decimal mark." = "detected";
        "skip" Number(Bounds::whole(0.0, f64::MAX)), "How many lines come before the table." = "detected";
        "header" OneOf(&[Bool, List(&Text)]), "Whether the first row names the columns, or their names." = "detected";
    }

    pub THEME "Theme" [] "A theme of your own, laid over a built-in one. Each component's entry holds its default props." {
        "file" Text, "A YAML or JSON file that holds the theme. Keys beside this one are laid over it.";
        "extends" Words(THEMES), "The built-in theme underneath." = "clean";
        "background" Color, "The colour behind the chart.";
        "fontFamily" Text, "The font of all text.";
        "colors" List(&Paint), "The colours of series, slices and legend entries.";
        "gridColor" Paint, "Draws grid lines in this colour.";
        "tickLength" OFFSET, "Draws ticks of this length.";
        "palette" Fields(&PALETTE), "Named lists of colours.";
        "chart" Fields(&CHART), "Defaults for `chart`.";
        "group" Fields(&GROUP), "Defaults for `group`.";
        "stack" Fields(&STACK), "Defaults for `stack`.";
        "area" Fields(&AREA), "Defaults for `area`.";
        "bar" Fields(&BAR), "Defaults for `bar`.";
        "boxplot" Fields(&BOX_PLOT), "Defaults for `boxPlot`.";
        "candlestick" Fields(&CANDLESTICK), "Defaults for `candlestick`.";
        "errorbar" Fields(&ERROR_BAR), "Defaults for `errorBar`.";
        "histogram" Fields(&HISTOGRAM), "Defaults for `histogram`.";
        "line" Fields(&LINE), "Defaults for `line`.";
        "pie" Fields(&PIE), "Defaults for `pie`.";
        "scatter" Fields(&SCATTER), "Defaults for `scatter`.";
        "voronoi" Fields(&VORONOI), "Defaults for `voronoi`, and the style of the voronoi container's tooltip.";
        "axis" Fields(&AXIS), "Defaults for every axis.";
        "independentAxis" Fields(&AXIS), "Laid over `axis` for x.";
        "dependentAxis" Fields(&AXIS), "Laid over `axis` for y.";
        "polarAxis" Fields(&POLAR_AXIS), "Laid over `axis` in a polar chart.";
        "polarIndependentAxis" Fields(&POLAR_AXIS), "The same for the circular axis only.";
        "polarDependentAxis" Fields(&POLAR_AXIS), "The same for the radial axis only.";
        "legend" Fields(&LEGEND), "Defaults for `legend`.";
        "tooltip" Fields(&THEMED_TOOLTIP), "Defaults for `tooltip`.";
        "label" Style, "The style of labels.";
    }

    THEMED_TOOLTIP "Tooltip defaults" [TOOLTIP, COMMON] "A theme's `tooltip`." {}

    PALETTE "Palette" [] "The lists of colours that `colorScale` can name." {
        "colors" Dictionary(&Paint), "Single colours by name, for functions.";
        "qualitative" List(&Paint), "Distinct hues.";
        "grayscale" List(&Paint), "Greys.";
        "heatmap" List(&Paint), "From green to red.";
        "warm" List(&Paint), "Reds, oranges and yellows.";
        "cool" List(&Paint), "Purples, blues and greens.";
        "red" List(&Paint), "Reds.";
        "green" List(&Paint), "Greens.";
        "blue" List(&Paint), "Blues.";
    }
}
