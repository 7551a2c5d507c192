//! The elements and attributes that `svg` nodes may use.

use super::common::IDENTITY;
use super::events::HANDLERS;
use super::prop_type::*;
use super::style::{PRESENTATION, SVG_PROPERTIES};
use super::{is_listed, records};
use crate::value::Name;

/// The elements that draw a still picture. Those that run scripts, hold HTML or CSS, or animate are left out.
pub const TAGS: &str = "svg g defs symbol use a switch title desc metadata rect circle ellipse line polyline polygon \
    path text tspan textPath image linearGradient radialGradient stop pattern clipPath mask marker filter feBlend \
    feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap \
    feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode \
    feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence";

const ATTRIBUTES: &str = "amplitude azimuth baseFrequency bias clipPathUnits diffuseConstant divisor dx dy edgeMode \
    elevation exponent filterUnits focusable fr fx fy gradientTransform gradientUnits href in in2 intercept k1 k2 k3 \
    k4 kernelMatrix kernelUnitLength lang lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth \
    maskContentUnits maskUnits method mode numOctaves offset operator order orient pathLength patternContentUnits \
    patternTransform patternUnits points pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio \
    primitiveUnits radius refX refY result rotate rx scale seed side slope spacing specularConstant specularExponent \
    spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY \
    textLength type values viewBox width x1 x2 xChannelSelector xmlns xmlnsXlink xmlSpace y1 y2 yChannelSelector z";

/// Other spellings of attributes, once in camelCase, each with the name that it becomes.
pub const ATTRIBUTE_ALIASES: [(&str, &str); 3] =
    [("class", "className"), ("tabindex", "tabIndex"), ("xlinkHref", "href")];

pub const ATTRIBUTE_VALUE: PropType = OneOf(&[KEY, Bool, Function, List(&OneOf(&[KEY, List(&KEY)]))]);

records! {
    pub ELEMENT "SVG element" [PRESENTATION, IDENTITY] "`svg` names the element. Any other key is one of its attributes, in camelCase or kebab-case, and may be a function in a slot." {
        "text" LABEL_TEXT, "The text inside the element.";
        "children" Children, "The nodes inside the element.";
        "style" OneOf(&[Style, Function]), "The element's style.";
        "events" Record(&HANDLERS), "Handlers on the element.";
        "className" TEXT_FN, "The element's `class`.";
        "transform" TEXT_FN, "An SVG transform.";
        "theme" Theme, "The theme of the components inside.";
    }
}

/// The attributes that take any [`ATTRIBUTE_VALUE`].
pub fn other_attributes() -> impl Iterator<Item = &'static str> {
    SVG_PROPERTIES.split(' ').chain(ATTRIBUTES.split(' '))
}

/// The type of a camelCase key of an `svg` node; `None` if there is no such key.
pub fn type_of(key: &str) -> Option<PropType> {
    let is_other = || is_aria_or_data(key) || is_listed(key, SVG_PROPERTIES) || is_listed(key, ATTRIBUTES);
    ELEMENT.prop(key).map(|prop| prop.prop_type).or_else(|| is_other().then_some(ATTRIBUTE_VALUE))
}

/// Whether this is an `aria-*` or `data-*` key, which keeps its hyphens.
pub fn is_aria_or_data(key: &str) -> bool {
    let is_word = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    key.strip_prefix("aria-").or_else(|| key.strip_prefix("data-")).is_some_and(is_word)
}

/// The SVG name of the attribute for a camelCase key; `None` if the key is not an attribute.
pub fn attribute_name(key: &str) -> Option<Name> {
    let is_property = PRESENTATION.prop(key).is_some() || SVG_PROPERTIES.split(' ').any(|property| property == key);
    if is_property {
        return Some(kebab_case(key).into());
    }
    ATTRIBUTES.split(' ').find(|name| *name == key && !name.starts_with("xml")).map(Name::from)
}

/// Joins the words of a name such as `stroke-width` or `xlink:href`.
pub fn camel_case(name: &str) -> String {
    let mut words = name.split(['-', ':']);
    let mut joined = words.next().unwrap_or_default().to_owned();
    for mut letters in words.map(str::chars) {
        joined.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        joined.push_str(letters.as_str());
    }
    joined
}

pub fn kebab_case(name: &str) -> String {
    let hyphenated = |letter: char| letter.is_ascii_uppercase().then_some('-').into_iter().chain(letter.to_lowercase());
    name.chars().flat_map(hyphenated).collect()
}
