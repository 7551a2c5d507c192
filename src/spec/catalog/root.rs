//! The settings that only the root of a spec may have, and the keys of themes and data sources.

use std::sync::LazyLock;

use super::common::COMMON;
use super::guides::{AXIS, LEGEND, POLAR_AXIS, TOOLTIP};
use super::marks::{MARKS, MarkEntry};
use super::prop_type::*;
use super::wrappers::{CHART, GROUP, STACK};
use super::{Prop, RecordType, records};

/// The newest version of the language.
pub const VERSION: f64 = crate::spec::version::LATEST_VERSION as f64;

/// The built-in themes.
pub const THEME_NAMES: &[&str] = &["clean", "material", "grayscale", "dark", "light"];

/// The keys of a theme. The sections for marks come before `axis`, in alphabetical order.
pub fn theme_record() -> &'static RecordType {
    static PROPS: LazyLock<Vec<Prop>> = LazyLock::new(|| {
        let mut sections: Vec<Prop> = MARKS.iter().map(theme_section).collect();
        sections.sort_by_key(|section| section.name);
        let others = THEME_WITHOUT_MARKS.own;
        let (before, after) = others.split_at(others.iter().take_while(|prop| prop.name != "axis").count());
        [before, &sections, after].concat()
    });
    static THEME: LazyLock<RecordType> = LazyLock::new(|| RecordType { own: &PROPS, ..THEME_WITHOUT_MARKS });
    &THEME
}

fn theme_section(mark: &MarkEntry) -> Prop {
    Prop { name: mark.theme_key, prop_type: Record(mark.record), default: "", description: mark.theme_description }
}

records! {
    pub ROOT "Root" [] "Keys that only the outermost node may have." {
        "$schema" Text, "Where an editor finds the JSON Schema.";
        "version" Number(Bounds::integers(1.0, VERSION)), "The version of this language. Version 2 has better defaults for raw data." = "1";
        "fit" Bool, "Chooses size, padding, ticks and colours where the spec does not. `false` gives Victory's exact picture." = "true";
        "locale" Text, "How numbers and dates are written: a tag such as `de-DE`, or a language such as `fr`." = "en-US";
        "script" List(&PropType::Step), "What the pointer and the keyboard do.";
        "pace" Record(&PACE), "How long steps take.";
        "output" Record(&OUTPUT), "How pictures and films are written. Flags override it.";
        "state" Dictionary(&Data), "The initial values of `state`.";
        "helpers" Text, "JavaScript that declares functions for the whole spec.";
        "fonts" NAMES, "Font files to add, relative to the spec.";
    }

    PACE "Pace" [] "The value of `pace`." {
        "move" Duration, "How long the pointer takes to move to a target." = "400";
        "hold" Duration, "How long to pause after loading and after each action." = "600";
    }

    OUTPUT "Output" [] "The value of `output`." {
        "fps" Number(Bounds::between(0.01, 1000.0)), "Frames in each second of a film." = "25";
        "scale" Number(Bounds::between(0.01, 1000.0)), "Pixels for each unit of the chart." = "1";
        "background" Color, "The colour behind the chart, or `transparent`." = "the theme's";
        "loop" OneOf(&[Bool, Number(Bounds::integers(1.0, u16::MAX as f64))]), "Whether a film plays without end, or how many times it plays." = "true";
        "pointer" Bool, "Whether films draw the pointer." = "true";
    }

    pub SOURCE "Source" [] "Where rows come from: one of `file` and `values`, and how to read it." {
        "file" Text, "A CSV, TSV, JSON, JSON Lines, YAML or xlsx file, relative to the spec; `-` is standard input.";
        "values" List(&RawData), "Inline rows.";
        "types" Dictionary(&Text), "For each column `number`, `string`, `date` or a date pattern such as `\"%d/%m/%Y\"`." = "inferred";
        "missing" NAMES, "More spellings of a gap, in any column.";
        "unpivot" OneOf(&[Bool, Record(&UNPIVOT)]), "Turns columns into rows.";
        "derive" Dictionary(&Function), "Adds columns, each from a function of the row and its index.";
        "filter" OneOf(&[Function, Dictionary(&Data)]), "Keeps the rows that pass a function, or that have these values.";
        "transform" Function, "Replaces the rows with what this function makes of them all.";
        "path" Text, "Where the rows lie inside a JSON or YAML file, such as `results.rows`.";
        "sheet" KEY, "The sheet of a workbook, by name or counted from 1." = "the first";
        "table" Number(Bounds::integers(1.0, f64::MAX)), "Which of several tables in a file or sheet, counted from 1." = "the first";
        "format" Text, "The kind of file: `csv`, `tsv`, `json`, `jsonl`, `yaml` or `xlsx`." = "detected";
        "delimiter" Text, "The character between cells, or `tab`." = "detected";
        "encoding" Text, "The text encoding, such as `windows-1252`." = "detected";
        "decimal" Enum(&[".", ",", "point", "comma"]), "The decimal separator." = "detected";
        "skip" Number(Bounds::integers(0.0, f64::MAX)), "How many lines come before the table." = "detected";
        "header" OneOf(&[Bool, List(&Text)]), "Whether the first row names the columns, or their names." = "detected";
    }

    UNPIVOT "Unpivot" [] "The value of a source's `unpivot`." {
        "keep" NAMES, "The columns to repeat in each new row." = "all that are not unpivoted";
        "columns" NAMES, "The columns to turn into rows." = "the other columns of numbers";
        "names" Text, "The new column that holds their names." = "name";
        "values" Text, "The new column that holds their cells." = "value";
    }

    THEME_WITHOUT_MARKS "Theme" [] "A theme of your own, merged over a built-in one. Each component's entry holds its default props." {
        "file" Text, "A YAML or JSON file that holds the theme. Other keys of this map override the file's.";
        "extends" Enum(THEME_NAMES), "The built-in theme to start from." = "the version's";
        "background" Color, "The colour behind the chart.";
        "fontFamily" Text, "The font of all text.";
        "colors" List(&Paint), "The colours of series, slices and legend entries.";
        "gridColor" Paint, "Draws grid lines in this colour.";
        "tickLength" OFFSET, "Draws ticks of this length.";
        "numbers" Record(&NUMBERS), "How numbers are written in ticks and labels.";
        "heading" Keys(&["title", "subtitle", "note"], &Style), "The styles of a chart's title, subtitle and note.";
        "valueAxisLine" Bool, "Whether `fit` keeps the line of a value axis that has a grid." = "true, or false in `light`";
        "ticksAtBars" Bool, "Whether `fit` puts the ticks under a few bars at numbers or dates, where round ticks would miss them." = "false, or true in `light`";
        "yearOnce" Bool, "Whether ticks that name months give each year only once." = "false, or true in `light`";
        "wholeLabels" Bool, "Whether `fit` moves a value label inside where the edge of a zoom container's view would cut it." = "false, or true in `light`";
        "scatterGrid" Bool, "Whether `fit` draws a grid along x too, where points are spread over two number axes." = "false, or true in `light`";
        "maxBandShare" Number(Bounds::between(0.01, 1.0)), "The largest share of an axis that `fit` gives to one bar with its gap." = "0.25, or 0.4 in `light`";
        "minFontSize" Number(Bounds::between(1.0, 100.0)), "The size to which `fit` may shrink the names on an axis and the labels of bars, so that they fit." = "none, or 9 in `light`";
        "labelHalo" Number(Bounds::between(0.0, 100.0)), "The width of a stroke in the background's colour that `fit` puts round value labels, to keep lines out of them." = "0, or 3 in `light`";
        "denseLineWidth" Number(Bounds::between(0.0, 100.0)), "The width that `fit` gives a line of more than 500 points." = "the line's own, or 1.25 in `light`";
        "otherColor" Paint, "The colour of the series or slice that holds the rest after `top`, or the rows with no category." = "the palette's next, or gray in `light`";
        "palette" Record(&PALETTE), "Named lists of colours.";
        "chart" Record(&CHART), "Defaults for `chart`.";
        "group" Record(&GROUP), "Defaults for `group`.";
        "stack" Record(&STACK), "Defaults for `stack`.";
        "axis" Record(&AXIS), "Defaults for every axis.";
        "independentAxis" Record(&AXIS), "Overrides `axis` for the x axis.";
        "dependentAxis" Record(&AXIS), "Overrides `axis` for the y axis.";
        "polarAxis" Record(&POLAR_AXIS), "Overrides `axis` in a polar chart.";
        "polarIndependentAxis" Record(&POLAR_AXIS), "Overrides `axis` for the circular axis of a polar chart.";
        "polarDependentAxis" Record(&POLAR_AXIS), "Overrides `axis` for the radial axis of a polar chart.";
        "legend" Record(&LEGEND), "Defaults for `legend`.";
        "tooltip" Record(&THEMED_TOOLTIP), "Defaults for `tooltip`.";
        "label" Style, "The style of labels.";
        "caption" Style, "The style of a film's captions. Its `backgroundColor` is that of their band.";
    }

    NUMBERS "Numbers" [] "A theme's `numbers`. All are on in `light`." {
        "trueMinus" Bool, "Writes a minus sign, and not a hyphen, in labels and formats as well as in ticks." = "false";
        "groupDigits" Bool, "Groups digits from 1,000 in ticks and labels, except in years and codes." = "false";
        "equalDecimals" Bool, "Gives all the ticks of an axis as many decimals." = "false";
        "ticksFollowLabels" Bool, "Gives a value axis the percent sign, the currency or the SI prefixes of its marks' labels." = "false";
    }

    THEMED_TOOLTIP "Tooltip defaults" [TOOLTIP, COMMON] "A theme's `tooltip`." {}

    PALETTE "Palette" [] "The lists of colours that `colorScale` can name." {
        "colors" Dictionary(&Paint), "Single colours by name, for functions to read.";
        "qualitative" List(&Paint), "Distinct hues.";
        "signs" List(&Paint), "The colours of a waterfall's rises and falls.";
        "grayscale" List(&Paint), "Greys.";
        "heatmap" List(&Paint), "From green to red.";
        "warm" List(&Paint), "Reds, oranges and yellows.";
        "cool" List(&Paint), "Purples, blues and greens.";
        "red" List(&Paint), "Reds.";
        "green" List(&Paint), "Greens.";
        "blue" List(&Paint), "Blues.";
    }
}
