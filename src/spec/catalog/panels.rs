//! The props that lay out several plots in one picture: `facet` and `grid`.

use super::animation::ANIMATE;
use super::common::IDENTITY;
use super::events::{EVENT, EXTERNAL_MUTATION};
use super::prop_type::*;
use super::records;
use super::shaping::{CHANNEL_MAP, COLUMN_CHANNEL, POSITIVE_COUNT};

records! {
    pub FACET "Facet" [CHANNEL_MAP] "The value of `facet`. It has `by`, or `row` and `column`, or is a channel such as `{year: date}`." {
        "by" COLUMN_CHANNEL, "The column that has a panel for each of its values.";
        "columns" POSITIVE_COUNT, "How many panels stand in a row." = "what fits best";
        "row" COLUMN_CHANNEL, "The column that has a row of panels for each of its values.";
        "column" COLUMN_CHANNEL, "The column that has a column of panels for each of its values.";
        "scales" Enum(&["shared", "free"]), "With `free`, each panel's scales fit its own data." = "shared";
    }

    pub GRID "grid" [IDENTITY] "Lays out any charts in rows, with their plots aligned." {
        "children" Children, "The charts, row by row.";
        "columns" POSITIVE_COUNT, "How many charts stand in a row." = "enough for a square";
        "gap" SIZE, "Pixels between the charts." = "8";
        "title" Text, "Drawn above all the charts, and the SVG's `<title>`.";
        "subtitle" Text, "Drawn under the title.";
        "note" Text, "Small text under all the charts, such as the source.";
        "width" SIZE, "The picture's width in pixels, which the columns share." = "the sum of the columns";
        "height" SIZE, "The picture's height in pixels, which the rows share." = "the sum of the rows";
        "style" Keys(&["parent"], &Style), "The style of the picture.";
        "theme" Theme, "The theme of every chart that has none.";
        "animate" OneOf(&[Bool, Record(&ANIMATE)]), "The same for `animate`.";
        "containerComponent" Container, "The same for `containerComponent`.";
        "events" List(&Record(&EVENT)), "Handlers for the elements of any of the charts, which may change any other.";
        "externalEventMutations" List(&Record(&EXTERNAL_MUTATION)), "Mutations applied at the start, and whenever this value changes.";
    }
}
