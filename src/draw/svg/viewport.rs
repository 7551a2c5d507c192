//! The `svg` element: a box with a coordinate system of its own.

use kurbo::{Affine, Point, Rect, Size};
use svgtypes::{Align, AspectRatio};

use super::SvgNode;
use crate::component::{Pass, Scope};
use crate::coord::DEFAULT_SIZE;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::css;
use crate::draw::figure::{Figure, bounds};
use crate::draw::node_builder::{DrawChildren, viewport_size};
use crate::scene::{Group, Node};
use crate::value::Map;

/// The size of the picture that a root `svg` node makes, and the transform from its content's coordinates to it.
pub fn root_svg(node: &Map) -> Result<(Size, Affine)> {
    let view = view_box(node)?;
    let own = |key| {
        let value = node.get(key).or(node.get("style").get(key));
        css::pixels(value).filter(|_| !value.as_str().is_some_and(|text| text.ends_with('%')))
    };
    let size = match (own("width"), own("height"), view.map(|view| view.size())) {
        (Some(width), None, Some(view)) => Size::new(width, width * view.height / view.width),
        (None, Some(height), Some(view)) => Size::new(height * view.width / view.height, height),
        (None, None, Some(view)) => view,
        (width, height, _) => Size::new(width.unwrap_or(DEFAULT_SIZE.width), height.unwrap_or(DEFAULT_SIZE.height)),
    };
    if !(size.is_finite() && size.width > 0.0 && size.height > 0.0) {
        let place = node.span("width").or(node.span("height")).or(node.span("svg"));
        return Err(Diagnostic::error("a picture's width and height must be more than 0").at(place));
    }
    Ok((size, view.map_or(Affine::IDENTITY, |view| fit(node, view, size.to_rect()))))
}

pub(super) fn draw(pass: &mut Pass, svg: &SvgNode, children: DrawChildren) -> Result<Vec<Node>> {
    let node = &svg.attributes;
    let view = view_box(node)?;
    let is_root = pass.scope.viewport.is_none() && pass.scope.frame.is_none() && pass.scope.owner.is_none();
    if is_root {
        let size = view.map_or(root_svg(node)?.0, |view| view.size());
        let builder = svg.builder(pass, &|| None)?;
        return builder.group(pass, |pass| pass.scoped(|scope| scope.viewport = Some(size), |pass| children(pass)));
    }
    let outer = viewport_size(pass);
    let corner = Point::new(svg.length("x", outer.width).unwrap_or(0.0), svg.length("y", outer.height).unwrap_or(0.0));
    let width = svg.length("width", outer.width).unwrap_or(outer.width);
    let height = svg.length("height", outer.height).unwrap_or(outer.height);
    let Some(outline) = Figure::rect(corner, width, height, None, None).outline() else { return Ok(Vec::new()) };
    let area = bounds(&outline);
    let transform = view.map_or(Affine::translate(area.origin().to_vec2()), |view| fit(node, view, area));
    let mut builder = svg.builder(pass, &|| Some(area))?;
    if !matches!(css::keyword(&[node, &svg.style], "overflow"), Some("visible" | "auto")) {
        builder.clip = Some(outline);
    }
    builder.group(pass, |pass| {
        let enter = |scope: &mut Scope| {
            scope.viewport = Some(view.unwrap_or(area).size());
            scope.transform *= transform;
        };
        Ok(vec![Group { transform, ..Group::new(pass.scoped(enter, |pass| children(pass))?) }.into()])
    })
}

fn view_box(node: &Map) -> Result<Option<Rect>> {
    const SIZES: std::ops::Range<f64> = 1e-6..1e12;
    match css::numbers(node.get("viewBox"))[..] {
        _ if node.get("viewBox").is_nil() => Ok(None),
        [x, y, width, height] if SIZES.contains(&width) && SIZES.contains(&height) && x.abs() + y.abs() < SIZES.end => {
            Ok(Some(Rect::from_origin_size((x, y), (width, height))))
        }
        _ => Err(Diagnostic::error("`viewBox` must be four numbers: x, y, and a width and height of more than 0")
            .at(node.span("viewBox"))
            .hint("write, for instance, \"0 0 450 300\"")),
    }
}

/// The transform that shows `view` in `area`, as the node's `preserveAspectRatio` asks.
fn fit(node: &Map, view: Rect, area: Rect) -> Affine {
    let ratio: AspectRatio = node.text("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
    let (x_scale, y_scale) = (area.width() / view.width(), area.height() / view.height());
    let uniform = if ratio.slice { x_scale.max(y_scale) } else { x_scale.min(y_scale) };
    let (x_scale, y_scale) = if ratio.align == Align::None { (x_scale, y_scale) } else { (uniform, uniform) };
    let x_share = match ratio.align {
        Align::XMinYMin | Align::XMinYMid | Align::XMinYMax => 0.0,
        Align::XMaxYMin | Align::XMaxYMid | Align::XMaxYMax => 1.0,
        _ => 0.5,
    };
    let y_share = match ratio.align {
        Align::XMinYMin | Align::XMidYMin | Align::XMaxYMin => 0.0,
        Align::XMinYMax | Align::XMidYMax | Align::XMaxYMax => 1.0,
        _ => 0.5,
    };
    let x = area.x0 + (area.width() - view.width() * x_scale) * x_share - view.x0 * x_scale;
    let y = area.y0 + (area.height() - view.height() * y_scale) * y_share - view.y0 * y_scale;
    Affine::new([x_scale, 0.0, 0.0, y_scale, x, y])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_root_takes_what_it_lacks_from_its_view_box() {
        assert_eq!(root_svg(&Map::new()).unwrap(), (DEFAULT_SIZE, Affine::IDENTITY));
        let node = map! { "width" => 200.0, "height" => "100%", "viewBox" => "0 0 100 50" };
        assert_eq!(root_svg(&node).unwrap(), (Size::new(200.0, 100.0), Affine::scale(2.0)));
    }

    #[test]
    fn a_view_of_another_shape_is_centred() {
        let node = map! { "width" => 300.0, "height" => 100.0, "viewBox" => "-50 -50 100 100" };
        assert_eq!(root_svg(&node).unwrap().1 * Point::ZERO, Point::new(150.0, 50.0));
    }

    #[test]
    fn an_empty_picture_or_view_is_refused() {
        assert!(root_svg(&map! { "width" => 0.0 }).is_err());
        assert!(root_svg(&map! { "viewBox" => "0 0 10" }).is_err());
    }
}
