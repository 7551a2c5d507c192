//! CSS's `drop-shadow()` and `blur()`, as SVG filters.

use std::hash::BuildHasher;

use kurbo::Rect;
use rustc_hash::FxBuildHasher;
use svgtypes::{FilterValue, FilterValueListParser, Length};

use super::length::in_pixels;
use crate::scene::Element;
use crate::text::Font;
use crate::value::Name;

/// A blur fades out within this many standard deviations.
const BLUR_DEVIATIONS: f64 = 3.0;
/// Extra space for the element's own stroke, in pixels.
const STROKE_ALLOWANCE: f64 = 8.0;
const MAX_SPREAD: f64 = 1000.0;

/// The definition that draws these functions on what lies within `bounds`, and its id. `None` for any other function.
pub fn filter(functions: &str, bounds: Rect) -> Option<(Name, Element)> {
    let steps = FilterValueListParser::from(functions).map(|function| step(function.ok()?));
    let (children, spreads): (Vec<Element>, Vec<f64>) = steps.collect::<Option<_>>()?;
    let spread = spreads.iter().sum::<f64>() + STROKE_ALLOWANCE;
    let region = (!children.is_empty() && spread <= MAX_SPREAD).then(|| bounds.inflate(spread, spread).expand())?;
    let id = format!("filter-{:x}", FxBuildHasher.hash_one(format!("{functions} {region}")));
    let sizes = [("x", region.x0), ("y", region.y0), ("width", region.width()), ("height", region.height())];
    let words = [("id", &*id), ("filterUnits", "userSpaceOnUse"), ("color-interpolation-filters", "sRGB")];
    Some((Name::new(&id), Element { children, ..element("filter", &words, &sizes) }))
}

/// One primitive of the filter, and how far it spreads its input.
fn step(function: FilterValue) -> Option<(Element, f64)> {
    let pixels = |length: Length| in_pixels(length, Font::default().size, 0.0);
    match function {
        FilterValue::Blur(deviation) => {
            let deviation = pixels(deviation);
            Some((element("feGaussianBlur", &[], &[("stdDeviation", deviation)]), BLUR_DEVIATIONS * deviation))
        }
        FilterValue::DropShadow { color, dx, dy, std_dev } => {
            let (color, [dx, dy, deviation]) =
                (color.unwrap_or(svgtypes::Color::black()), [dx, dy, std_dev].map(pixels));
            let flood = format!("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
            let opacity = f64::from(color.alpha) / f64::from(u8::MAX);
            let sizes = [("dx", dx), ("dy", dy), ("stdDeviation", deviation), ("flood-opacity", opacity)];
            Some((
                element("feDropShadow", &[("flood-color", &flood)], &sizes),
                dx.hypot(dy) + BLUR_DEVIATIONS * deviation,
            ))
        }
        _ => None,
    }
}

fn element(tag: &str, words: &[(&'static str, &str)], numbers: &[(&'static str, f64)]) -> Element {
    let words = words.iter().map(|(name, word)| (Name::from(*name), (*word).to_owned()));
    let numbers = numbers.iter().map(|(name, number)| (Name::from(*name), number.to_string()));
    Element { tag: tag.to_owned(), attributes: words.chain(numbers).collect(), ..Element::default() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_filter_region_includes_its_shadow() {
        let (_, filter) = filter("drop-shadow(0 4px 2px rgba(0, 0, 0, 0.2))", Rect::new(0.0, 0.0, 50.0, 0.0)).unwrap();
        assert_eq!(filter.children[0].tag, "feDropShadow");
        assert!(filter.attributes.contains(&("height".into(), "36".to_owned())));
    }

    #[test]
    fn other_functions_and_absurd_sizes_make_no_filter() {
        assert_eq!((filter("sepia(1)", Rect::ZERO), filter("blur(1e9px)", Rect::ZERO)), (None, None));
    }
}
