//! The props that colour a mark by its data.

use super::prop_type::*;
use super::records;
use super::shaping::COLUMN_CHANNEL;
use crate::scale::Scheme;

pub const PALETTES: &[&str] = &["grayscale", "qualitative", "heatmap", "warm", "cool", "red", "green", "blue"];
/// The theme's palettes, and then d3's schemes.
const SCHEME_NAMES: [&str; PALETTES.len() + Scheme::NAMES.len()] = {
    let mut names = [""; _];
    let (palettes, schemes) = names.split_at_mut(PALETTES.len());
    palettes.copy_from_slice(PALETTES);
    schemes.copy_from_slice(Scheme::NAMES);
    names
};
const SCHEME: PropType = Enum(&SCHEME_NAMES);
pub const COLOR_SCALE: PropType = OneOf(&[SCHEME, List(&Paint), Record(&COLOR_SCALE_MAP)]);

records! {
    pub COLOR_PROPS "Colour" [] "Colours a mark, or each of its rows by a column." {
        "color" OneOf(&[COLUMN_CHANNEL, Function]), "A CSS colour, or a channel. Text takes the palette and a legend. Numbers and dates take a ramp and a colour bar.";
    }

    COLOR_SCALE_MAP "Colour scale" [] "The long form of `colorScale`." {
        "scheme" SCHEME, "One of the theme's palettes, or of d3's schemes.";
        "colors" OneOf(&[List(&Color), Dictionary(&Paint)]), "The colours in order, or a map from each value to its colour.";
        "domain" List(&COORDINATE), "The values at the ends of a ramp, or the categories in order." = "the data's";
        "mid" NUMBER_OR_DATE, "The value at the middle of a diverging ramp." = "0, if the data lie on both sides of it";
        "thresholds" List(&NUMBER_OR_DATE), "The values at which the next colour starts, in place of a smooth ramp.";
        "type" Enum(&["linear", "log"]), "How numbers map to the ramp." = "linear";
        "reverse" Bool, "Uses the colours in the opposite order." = "false";
    }
}
