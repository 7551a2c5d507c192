//! Writes outlines, transforms and styles as SVG attributes. An attribute with its default value is left out.

use kurbo::{Affine, BezPath, Cap, Join, PathEl, Point};

use super::SvgWriter;
use super::xml::rounded;
use crate::color::Color;
use crate::render::outline::drawable_elements;
use crate::scene::{Outline, Paint, Style};

pub const OPACITY_DECIMALS: u32 = 3;
const ANGLE_DECIMALS: u32 = 3;
const MATRIX_DECIMALS: u32 = 7;

impl SvgWriter<'_> {
    /// Opens the element for an outline, and returns its tag.
    pub(super) fn open_outline(&mut self, outline: &Outline) -> &'static str {
        let (xml, decimals) = (&mut self.xml, self.decimals);
        match outline {
            Outline::Rect(rect) => {
                let rect = rect.abs();
                xml.raw("<rect").numeric_unless(0.0, "x", rect.x0, decimals);
                xml.numeric_unless(0.0, "y", rect.y0, decimals);
                xml.numeric("width", rect.width(), decimals);
                xml.numeric("height", rect.height(), decimals);
                "rect"
            }
            Outline::Circle(circle) => {
                xml.raw("<circle").numeric("cx", circle.center.x, decimals);
                xml.numeric("cy", circle.center.y, decimals);
                xml.numeric("r", circle.radius.max(0.0), decimals);
                "circle"
            }
            Outline::Path(path) => {
                xml.raw("<path").name("d");
                self.path_data(path);
                self.xml.end_value();
                "path"
            }
        }
    }

    fn path_data(&mut self, path: &BezPath) {
        let (xml, decimals) = (&mut self.xml, self.decimals);
        let same = |a: f64, b: f64| rounded(a, decimals) == rounded(b, decimals);
        let mut pen: Option<Point> = None;
        for element in drawable_elements(path) {
            match element {
                PathEl::MoveTo(to) => xml.raw("M").numbers(&[to.x, to.y], decimals),
                PathEl::LineTo(to) if pen.is_some_and(|pen| same(pen.y, to.y)) => xml.raw("H").number(to.x, decimals),
                PathEl::LineTo(to) if pen.is_some_and(|pen| same(pen.x, to.x)) => xml.raw("V").number(to.y, decimals),
                PathEl::LineTo(to) => xml.raw("L").numbers(&[to.x, to.y], decimals),
                PathEl::QuadTo(a, to) => xml.raw("Q").numbers(&[a.x, a.y, to.x, to.y], decimals),
                PathEl::CurveTo(a, b, to) => xml.raw("C").numbers(&[a.x, a.y, b.x, b.y, to.x, to.y], decimals),
                PathEl::ClosePath => xml.raw("Z"),
            };
            pen = element.end_point();
        }
    }

    pub(super) fn transform(&mut self, transform: Affine) {
        const TOLERANCE: f64 = 1e-9;
        if transform == Affine::IDENTITY {
            return;
        }
        let [a, b, c, d, x, y] = transform.as_coeffs();
        let is_rigid = (a - d).abs() + (b + c).abs() + (a * a + b * b - 1.0).abs() < TOLERANCE;
        let xml = self.xml.name("transform");
        if !is_rigid {
            xml.raw("matrix(").numbers(&[a, b, c, d], MATRIX_DECIMALS).raw(" ").numbers(&[x, y], self.decimals);
        } else if a > 0.0 && b.abs() < TOLERANCE {
            xml.raw("translate(").numbers(&[x, y], self.decimals);
        } else {
            xml.raw("translate(").numbers(&[x, y], self.decimals);
            xml.raw(") rotate(").number(b.atan2(a).to_degrees(), ANGLE_DECIMALS);
        }
        xml.raw(")").end_value();
    }

    pub(super) fn style(&mut self, style: &Style) {
        if style.shows_fill() {
            if style.fill != Paint::Color(Color::BLACK) {
                self.paint("fill", &style.fill);
            }
            self.paint_opacity("fill-opacity", &style.fill, style.fill_opacity);
            self.keyword("fill-rule", style.even_odd.then_some("evenodd"));
        } else {
            self.xml.attribute("fill", "none");
        }
        if style.shows_stroke() {
            self.stroke(style);
        }
        self.xml.numeric_unless(1.0, "opacity", style.opacity.clamp(0.0, 1.0), OPACITY_DECIMALS);
        self.keyword("shape-rendering", style.crisp.then_some("crispEdges"));
    }

    fn stroke(&mut self, style: &Style) {
        let decimals = self.decimals + 1;
        self.paint("stroke", &style.stroke);
        self.paint_opacity("stroke-opacity", &style.stroke, style.stroke_opacity);
        self.xml.numeric_unless(1.0, "stroke-width", style.stroke_width, decimals);
        if style.is_dashed() {
            self.xml.name("stroke-dasharray").numbers(&style.dashes, decimals).end_value();
            self.xml.numeric_unless(0.0, "stroke-dashoffset", style.dash_offset, decimals);
        }
        match style.cap {
            Cap::Butt => {}
            Cap::Round => self.xml.attribute("stroke-linecap", "round"),
            Cap::Square => self.xml.attribute("stroke-linecap", "square"),
        }
        match style.join {
            Join::Miter => self.xml.numeric_unless(4.0, "stroke-miterlimit", style.miter_limit.max(1.0), decimals),
            Join::Round => self.xml.attribute("stroke-linejoin", "round"),
            Join::Bevel => self.xml.attribute("stroke-linejoin", "bevel"),
        }
        self.keyword("vector-effect", style.non_scaling_stroke.then_some("non-scaling-stroke"));
        self.keyword("paint-order", style.stroke_first.then_some("stroke"));
    }

    pub(super) fn keyword(&mut self, name: &str, value: Option<&str>) {
        if let Some(value) = value {
            self.xml.attribute(name, value);
        }
    }

    fn paint(&mut self, name: &str, paint: &Paint) {
        match paint {
            Paint::None => self.xml.attribute(name, "none"),
            Paint::Server(id) => self.reference(name, id),
            Paint::Color(color) => {
                let hex = self.xml.name(name).raw("#");
                let nibbles = [color.red, color.green, color.blue].into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
                hex.0.extend(nibbles.filter_map(|nibble| char::from_digit(nibble.into(), 16)));
                hex.end_value();
            }
        }
    }

    /// Writes an opacity multiplied by the colour's alpha, because not every viewer reads `rgba()`.
    fn paint_opacity(&mut self, name: &str, paint: &Paint, opacity: f64) {
        let alpha = if let Paint::Color(color) = paint { f64::from(color.alpha) / 255.0 } else { 1.0 };
        self.xml.numeric_unless(1.0, name, alpha * opacity.min(1.0), OPACITY_DECIMALS);
    }
}
