//! Draws what resvg has parsed: gradients, patterns, markers and images as they are, and the rest as pixels.

use krilla::color::rgb;
use krilla::geom::{Path, Size, Transform};
use krilla::image::Image;
use krilla::paint::{self, Fill, FillRule, LineCap, LineJoin, Paint, SpreadMethod, Stroke, StrokeDash};
use krilla::surface::Surface;
use kurbo::{Affine, BezPath, PathEl};
use resvg::usvg::{self, Group, ImageKind, Node};
use tiny_skia::{PathSegment, PremultipliedColorU8};

use super::convert;
use crate::render::raster::Layer;
use crate::scene::Outline;

/// Whether [`draw`] can draw all of a group. It has no filters, masks, blend modes or clips of several shapes.
pub fn is_vector(group: &Group) -> bool {
    let is_child_vector = |node: &Node| match node {
        Node::Group(group) => is_vector(group),
        _ => {
            let mut all = true;
            node.subroots(|root| all &= is_vector(root));
            all
        }
    };
    group.filters().is_empty()
        && group.mask().is_none()
        && group.blend_mode() == usvg::BlendMode::Normal
        && group.clip_path().is_none_or(|clip| clip_path(clip).is_some())
        && group.children().iter().all(is_child_vector)
}

pub fn draw(surface: &mut Surface, group: &Group) {
    let clip = group.clip_path().and_then(clip_path);
    surface.push_transform(&transform(group.transform()));
    clip.iter().for_each(|(path, rule)| surface.push_clip_path(path, rule));
    surface.push_opacity(convert::opacity(group.opacity().get().into()));
    for node in group.children() {
        match node {
            Node::Group(group) => draw(surface, group),
            Node::Path(path) if path.is_visible() => draw_path(surface, path),
            Node::Image(image) if image.is_visible() => draw_image(surface, image),
            Node::Text(_) => node.subroots(|outlines| draw(surface, outlines)),
            Node::Path(_) | Node::Image(_) => {}
        }
    }
    (0..2 + clip.iter().len()).for_each(|_| surface.pop());
}

/// Draws a layer that was painted with `scale` pixels for each point of the page.
pub fn draw_pixels(surface: &mut Surface, Layer { mut bytes, area }: Layer, scale: f64) {
    let size = Size::from_wh(area.width() as f32, area.height() as f32);
    let Some(size) = size.filter(|_| !area.is_empty()) else { return };
    for pixel in bytes.as_chunks_mut::<4>().0 {
        if let Some(color) = PremultipliedColorU8::from_rgba(pixel[0], pixel[1], pixel[2], pixel[3]) {
            let color = color.demultiply();
            *pixel = [color.red(), color.green(), color.blue(), color.alpha()];
        }
    }
    let placed = Affine::translate((f64::from(area.left), f64::from(area.top))).then_scale(scale.recip());
    surface.push_transform(&convert::transform(placed));
    surface.draw_image(Image::from_rgba8(bytes, area.width() as u32, area.height() as u32), size);
    surface.pop();
}

fn draw_path(surface: &mut Surface, source: &usvg::Path) {
    let Some(path) = path(source.data(), Affine::IDENTITY) else { return };
    let fill = source.fill().map(|fill| Fill {
        paint: paint(surface, fill.paint()),
        opacity: convert::opacity(fill.opacity().get().into()),
        rule: rule(fill),
    });
    let stroke = source.stroke().map(|stroke| Stroke {
        paint: paint(surface, stroke.paint()),
        opacity: convert::opacity(stroke.opacity().get().into()),
        width: stroke.width().get(),
        miter_limit: stroke.miterlimit().get(),
        line_cap: match stroke.linecap() {
            usvg::LineCap::Butt => LineCap::Butt,
            usvg::LineCap::Round => LineCap::Round,
            usvg::LineCap::Square => LineCap::Square,
        },
        line_join: match stroke.linejoin() {
            usvg::LineJoin::Miter | usvg::LineJoin::MiterClip => LineJoin::Miter,
            usvg::LineJoin::Round => LineJoin::Round,
            usvg::LineJoin::Bevel => LineJoin::Bevel,
        },
        dash: stroke.dasharray().map(|array| StrokeDash { array: array.to_vec(), offset: stroke.dashoffset() }),
    });
    convert::draw_path(surface, &path, (fill, stroke), source.paint_order() == usvg::PaintOrder::StrokeAndFill);
}

/// An image that cannot be decoded is left out, as it is in a PNG.
fn draw_image(surface: &mut Surface, image: &usvg::Image) {
    let is_smooth = matches!(
        image.rendering_mode(),
        usvg::ImageRendering::OptimizeQuality | usvg::ImageRendering::Smooth | usvg::ImageRendering::HighQuality
    );
    let decoded = match image.kind() {
        ImageKind::SVG(tree) => return draw(surface, tree.root()),
        ImageKind::JPEG(data) => Image::from_jpeg(data.clone().into(), is_smooth),
        ImageKind::PNG(data) => Image::from_png(data.clone().into(), is_smooth),
        ImageKind::GIF(data) => Image::from_gif(data.clone().into(), is_smooth),
        ImageKind::WEBP(data) => Image::from_webp(data.clone().into(), is_smooth),
    };
    if let Some((decoded, size)) = decoded.ok().zip(Size::from_wh(image.size().width(), image.size().height())) {
        surface.draw_image(decoded, size);
    }
}

fn paint(surface: &mut Surface, source: &usvg::Paint) -> Paint {
    let color = |color: usvg::Color| rgb::Color::new(color.red, color.green, color.blue);
    let stop = |stop: &usvg::Stop| paint::Stop {
        offset: convert::opacity(stop.offset().get().into()),
        color: color(stop.color()).into(),
        opacity: convert::opacity(stop.opacity().get().into()),
    };
    let shared = |gradient: &usvg::BaseGradient| {
        let spread = match gradient.spread_method() {
            usvg::SpreadMethod::Pad => SpreadMethod::Pad,
            usvg::SpreadMethod::Reflect => SpreadMethod::Reflect,
            usvg::SpreadMethod::Repeat => SpreadMethod::Repeat,
        };
        (transform(gradient.transform()), spread, gradient.stops().iter().map(stop).collect::<Vec<_>>())
    };
    match source {
        usvg::Paint::Color(plain) => color(*plain).into(),
        usvg::Paint::LinearGradient(it) => {
            let ((transform, spread_method, stops), [x1, y1, x2, y2]) =
                (shared(it), [it.x1(), it.y1(), it.x2(), it.y2()]);
            paint::LinearGradient { x1, y1, x2, y2, transform, spread_method, stops, anti_alias: false }.into()
        }
        usvg::Paint::RadialGradient(it) => {
            let (transform, spread_method, stops) = shared(it);
            let [fx, fy, fr, cx, cy, cr] = [it.fx(), it.fy(), it.fr().get(), it.cx(), it.cy(), it.r().get()];
            paint::RadialGradient { fx, fy, fr, cx, cy, cr, transform, spread_method, stops, anti_alias: false }.into()
        }
        usvg::Paint::Pattern(pattern) => {
            let (mut builder, tile) = (surface.stream_builder(), pattern.rect());
            draw(&mut builder.surface(), pattern.root());
            let transform = transform(pattern.transform().pre_translate(tile.x(), tile.y()));
            paint::Pattern { stream: builder.finish(), transform, width: tile.width(), height: tile.height() }.into()
        }
    }
}

/// The outline of a clip that is one shape.
fn clip_path(clip: &usvg::ClipPath) -> Option<(Path, FillRule)> {
    let (mut group, mut placed) = (clip.root(), affine(clip.transform()));
    loop {
        placed *= affine(group.transform());
        match group.children() {
            _ if clip.clip_path().is_some() || group.clip_path().is_some() => return None,
            [Node::Group(inner)] => group = inner,
            [Node::Path(only)] => return path(only.data(), placed).zip(only.fill().map(rule)),
            _ => return None,
        }
    }
}

fn rule(fill: &usvg::Fill) -> FillRule {
    if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero }
}

fn path(source: &tiny_skia::Path, transform: Affine) -> Option<Path> {
    let at = |point: tiny_skia::Point| kurbo::Point::new(point.x.into(), point.y.into());
    let element = |segment| match segment {
        PathSegment::MoveTo(end) => PathEl::MoveTo(at(end)),
        PathSegment::LineTo(end) => PathEl::LineTo(at(end)),
        PathSegment::QuadTo(control, end) => PathEl::QuadTo(at(control), at(end)),
        PathSegment::CubicTo(first, second, end) => PathEl::CurveTo(at(first), at(second), at(end)),
        PathSegment::Close => PathEl::ClosePath,
    };
    convert::path(&Outline::Path(source.segments().map(element).collect::<BezPath>()), transform)
}

fn affine(usvg::Transform { sx, kx, ky, sy, tx, ty }: usvg::Transform) -> Affine {
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

fn transform(source: usvg::Transform) -> Transform {
    convert::transform(affine(source))
}
