//! The properties that a style may have.

use super::prop_type::*;
use super::{is_listed, records};

const PAINT: PropType = OneOf(&[Paint, Function]);
const THICKNESS: PropType = OneOf(&[Length(Bounds::SIZE), Function]);
const FONT_SIZE: PropType = OneOf(&[
    THICKNESS,
    Enum(&["xx-small", "x-small", "small", "medium", "large", "x-large", "xx-large", "smaller", "larger"]),
]);
const SPACING: PropType = OneOf(&[LENGTH_FN, Enum(&["normal"])]);
/// The type of a CSS property whose values the catalog does not describe.
pub const CSS_VALUE: PropType = OneOf(&[KEY, Bool, Function]);

/// Every property takes these, as in CSS.
pub const CSS_KEYWORDS: &[&str] = &["inherit", "initial", "unset", ""];

records! {
    pub PRESENTATION "Presentation" [] "The properties that work both in a style and as SVG attributes." {
        "fill" PAINT, "The colour inside a shape, or of text.";
        "stroke" PAINT, "The colour of a line or an outline.";
        "color" PAINT, "What `currentColor` stands for.";
        "stopColor" PAINT, "The colour of a gradient's stop.";
        "floodColor" PAINT, "The colour of a filter's flood or shadow.";
        "opacity" LENGTH_FN, "From 0 (transparent) to 1 (opaque).";
        "fillOpacity" LENGTH_FN, "The opacity of the fill alone.";
        "strokeOpacity" LENGTH_FN, "The opacity of the stroke alone.";
        "strokeWidth" THICKNESS, "The thickness of the stroke.";
        "strokeDasharray" OneOf(&[KEYS, Function]), "The lengths of dashes and gaps, such as `\"4, 2\"`.";
        "strokeDashoffset" LENGTH_FN, "How far into the dashes the stroke starts.";
        "strokeLinecap" OneOf(&[Enum(&["butt", "round", "square"]), Function]), "The shape of a stroke's ends.";
        "strokeLinejoin" OneOf(&[Enum(&["miter", "round", "bevel", "miter-clip", "arcs"]), Function]), "The shape of a stroke's corners.";
        "fontFamily" OneOf(&[NAMES, Function]), "Font names, in order of preference.";
        "fontSize" FONT_SIZE, "The size of text.";
        "fontWeight" OneOf(&[LENGTH_FN, Enum(&["normal", "bold", "bolder", "lighter"])]), "The weight of text.";
        "fontStyle" TEXT_FN, "`normal`, `italic` or `oblique`.";
        "letterSpacing" SPACING, "Space added between letters.";
        "textAnchor" OneOf(&[TEXT_ANCHOR, Function]), "Which part of a line of text is placed at its x.";
        "pointerEvents" TEXT_FN, "Which parts respond to the pointer. With `none`, events go to whatever is underneath.";
    }

    pub STYLE "Style" [PRESENTATION] "How one part looks. Keys are camelCase or kebab-case, and any value may be a function. Other CSS properties are accepted too." {
        "padding" OneOf(&[PADDING, TEXT_FN]), "Pixels between a label and what it labels.";
        "angle" LENGTH_FN, "Rotates a label, in degrees clockwise.";
        "verticalAnchor" OneOf(&[ALIGNMENT, Function]), "Which part of a label is placed at its y.";
        "lineHeight" SPACING, "A label's line spacing.";
        "size" LENGTH_FN, "The length of a tick, or the radius of a legend's symbol or an annotation's circle.";
        "type" SYMBOL, "The shape of a legend's symbol.";
        "width" OneOf(&[KEY, Function]), "The width of a bar or a candle.";
        "rx" LENGTH_FN, "Rounds a rectangle's corners.";
        "backgroundColor" PAINT, "In `parent`, the colour behind the picture.";
    }
}

/// The other properties of SVG, which are attributes too.
pub const SVG_PROPERTIES: &str = "alignmentBaseline baselineShift clip clipPath clipRule colorInterpolation \
    colorInterpolationFilters colorRendering cursor direction display dominantBaseline fillRule filter floodOpacity \
    font fontFeatureSettings fontKerning fontSizeAdjust fontStretch fontVariant height imageRendering isolation \
    lightingColor marker markerEnd markerMid markerStart mask maskType mixBlendMode overflow paintOrder \
    shapeRendering stopOpacity strokeMiterlimit textDecoration textRendering transform transformOrigin unicodeBidi \
    vectorEffect visibility wordSpacing writingMode cx cy d r ry x y";

/// The other properties of CSS that Victory charts are given. `painterEvents` is in Victory's own clean theme.
pub const CSS_PROPERTIES: &str = "alignItems alignSelf animation aspectRatio backdropFilter background backgroundImage \
    backgroundPosition backgroundRepeat backgroundSize border borderBottom borderColor borderLeft borderRadius \
    borderRight borderStyle borderTop borderWidth bottom boxShadow boxSizing flex flexBasis flexDirection flexGrow \
    flexShrink flexWrap float fontOpticalSizing fontVariantCaps fontVariantLigatures fontVariantNumeric \
    fontVariationSettings gap justifyContent left margin marginBottom marginLeft marginRight marginTop maxHeight \
    maxWidth minHeight minWidth outline outlineColor outlineOffset outlineStyle outlineWidth overflowX overflowY \
    paddingBottom paddingLeft paddingRight paddingTop painterEvents position right rotate scale textAlign \
    textDecorationColor textDecorationLine textDecorationStyle textOverflow textShadow textTransform top touchAction \
    transformBox transition transitionDelay transitionDuration transitionProperty transitionTimingFunction translate \
    userSelect verticalAlign whiteSpace willChange wordBreak zIndex MozUserSelect WebkitFontSmoothing \
    WebkitTapHighlightColor WebkitUserSelect";

/// The keys that take any [`CSS_VALUE`].
pub fn other_keys() -> impl Iterator<Item = &'static str> {
    SVG_PROPERTIES.split(' ').chain(CSS_PROPERTIES.split(' '))
}

/// The type of a camelCase style property; `None` if there is no such property.
pub fn type_of(key: &str) -> Option<PropType> {
    let is_other = || is_listed(key, SVG_PROPERTIES) || is_listed(key, CSS_PROPERTIES);
    STYLE.prop(key).map(|prop| prop.prop_type).or_else(|| is_other().then_some(CSS_VALUE))
}
