//! Reads an SVG file as the list of things that can be seen in it, whatever its markup.

use std::collections::HashMap;
use std::path::Path;

use kurbo::{Affine, Point, Rect, Size, Vec2};
use roxmltree::{Document, Node};

use crate::mark::{Appearance, Mark, Paint, Stroke, Text};
use crate::outline::{self, Polyline, overlap};
use crate::style::{Style, number, numbers, property};

const NOT_DRAWN: [&str; 10] =
    ["defs", "clipPath", "mask", "symbol", "marker", "pattern", "style", "title", "desc", "metadata"];
const XLINK: &str = "http://www.w3.org/1999/xlink";
const WHITE: Paint = Paint::Color([255.0; 4]);
const LIGHTEST_BOLD: f64 = 600.0;

/// The size of an SVG and its visible marks.
#[derive(Clone)]
pub struct Picture {
    pub size: Size,
    /// In painting order.
    pub marks: Vec<Mark>,
}

impl Picture {
    pub fn read(file: &Path) -> Result<Picture, String> {
        let svg = std::fs::read_to_string(file).map_err(|error| error.to_string());
        svg.and_then(|svg| Picture::parse(&svg)).map_err(|error| format!("{}: {error}", file.display()))
    }

    pub fn parse(svg: &str) -> Result<Picture, String> {
        let document = Document::parse(svg).map_err(|error| error.to_string())?;
        let root = document.root_element();
        let size = match numbers(root.attribute("viewBox").unwrap_or_default())[..] {
            [_, _, width, height] => Size::new(width, height),
            _ => Size::new(coordinate(root, "width"), coordinate(root, "height")),
        };
        let by_id = root.descendants().filter_map(|element| Some((element.attribute("id")?, element))).collect();
        let mut reader = Reader { size, by_id, marks: Vec::new() };
        reader.visit(root, Context { style: Style::INITIAL, matrix: Affine::IDENTITY, clip: size.to_rect() })?;
        let is_background = |mark: &Mark| mark.bounds == size.to_rect() && mark.appearance.fill == Some(WHITE);
        Ok(Picture { size, marks: reader.marks.into_iter().skip_while(is_background).collect() })
    }
}

/// What an element takes from its ancestors.
#[derive(Clone, Copy)]
struct Context<'a> {
    style: Style<'a>,
    matrix: Affine,
    clip: Rect,
}

impl Context<'_> {
    /// The unit vector along x, after the transform.
    fn x_axis(&self) -> Vec2 {
        let [x, y, ..] = self.matrix.as_coeffs();
        Vec2::new(x, y)
    }
}

struct Reader<'a> {
    size: Size,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    marks: Vec<Mark>,
}

impl<'a> Reader<'a> {
    fn visit(&mut self, element: Node<'a, 'a>, outer: Context<'a>) -> Result<(), String> {
        let tag = element.tag_name().name();
        if NOT_DRAWN.contains(&tag) || property(element, "display") == Some("none") {
            return Ok(());
        }
        let matrix = outer.matrix * outline::transform(element);
        let clip = self.clip_bounds(element, matrix).map_or(outer.clip, |bounds| outer.clip.intersect(bounds));
        let context = Context { style: outer.style.inherited_by(element), matrix, clip };
        match tag {
            "use" => {
                let link = element.attribute("href").or(element.attribute((XLINK, "href"))).unwrap_or_default();
                let target = self.linked(link).ok_or(format!("nothing has the id {link:?}"))?;
                let shift = Affine::translate((coordinate(element, "x"), coordinate(element, "y")));
                self.visit(target, Context { matrix: matrix * shift, ..context })
            }
            "text" => self.add_text(element, context),
            _ => match outline::polylines(element, self.size, matrix) {
                lines if lines.is_empty() => children(element).try_for_each(|child| self.visit(child, context)),
                lines => self.add_shape(element, lines, context),
            },
        }
    }

    /// The element that `#id` or `url(#id)` names.
    fn linked(&self, link: &str) -> Option<Node<'a, 'a>> {
        self.by_id.get(link.split_once('#')?.1.split([')', '"', '\'']).next()?).copied()
    }

    fn clip_bounds(&self, element: Node, matrix: Affine) -> Option<Rect> {
        let parts = children(self.linked(property(element, "clip-path")?)?);
        let lines = parts.flat_map(|part| outline::polylines(part, self.size, matrix * outline::transform(part)));
        Some(outline::bounds(&lines.collect::<Vec<_>>()).unwrap_or_default())
    }

    fn add_shape(&mut self, element: Node, mut lines: Vec<Polyline>, context: Context) -> Result<(), String> {
        lines.retain(outline::has_length);
        let Some(bounds) = outline::bounds(&lines) else { return Ok(()) };
        let is_fixed = property(element, "vector-effect") == Some("non-scaling-stroke");
        let stroke = stroke(context.style, if is_fixed { 1.0 } else { context.x_axis().length() })?;
        let fill = if lines.iter().any(outline::has_area) { context.style.fill()? } else { None };
        if stroke.is_none() {
            lines.iter_mut().for_each(|line| line.push(line[0]));
        }
        let margin = stroke.as_ref().map_or(0.0, |stroke| stroke.width / 2.0);
        if let Some(bounds) = overlap(bounds.inflate(margin, margin), context.clip)
            && (fill.is_some() || stroke.is_some())
        {
            self.marks.push(Mark { appearance: Appearance { fill, stroke, text: None }, bounds, outline: lines });
        }
        Ok(())
    }

    /// A line starts wherever `x` is set. Spans without it continue the line.
    fn add_text(&mut self, element: Node<'a, 'a>, context: Context<'a>) -> Result<(), String> {
        let spans = children(element).map(|span| (span, context.style.inherited_by(span)));
        let mut pen = Point::ZERO;
        // While a line is open, how many marks came before it. A line that is clipped away adds none.
        let mut line = None;
        for (span, style) in std::iter::once((element, context.style)).chain(spans) {
            if span.has_attribute("x") {
                (pen.x, line) = (coordinate(span, "x"), None);
            }
            pen.y = number(span.attribute("y")).unwrap_or(pen.y);
            pen += (coordinate(span, "dx"), coordinate(span, "dy"));
            let words = span.text().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
            if words.is_empty() {
                continue;
            }
            if let Some(index) = line {
                if let Some(Mark { appearance: Appearance { text: Some(text), .. }, .. }) = self.marks.get_mut(index) {
                    text.words = format!("{} {words}", text.words);
                }
            } else if let Some(fill) = style.fill()? {
                line = Some(self.marks.len());
                self.marks.extend(text_mark(words, pen, fill, Context { style, ..context }));
            }
        }
        Ok(())
    }
}

fn stroke(style: Style, scale: f64) -> Result<Option<Stroke>, String> {
    let width = number(Some(style.stroke_width)).unwrap_or(1.0) * scale;
    let mut dashes: Vec<f64> = numbers(style.dashes).into_iter().map(|dash| dash * scale).collect();
    if dashes.iter().all(|&dash| dash == 0.0) {
        dashes.clear();
    }
    Ok(if width > 0.0 { style.stroke()?.map(|paint| Stroke { paint, width, dashes }) } else { None })
}

/// `None` if no glyph can reach the part of the page that shows.
fn text_mark(words: String, pen: Point, fill: Paint, context: Context) -> Option<Mark> {
    const HALF_BOX_WIDTH: f64 = 2.0;
    let (style, at) = (context.style, context.matrix * pen);
    let size = number(Some(style.font_size)).unwrap_or(0.0) * context.x_axis().length();
    let reach = size * words.chars().count() as f64;
    overlap(Rect::from_points(at, at).inflate(reach, reach), context.clip)?;
    let angle = ((context.x_axis().atan2().to_degrees() * 10.0).round() / 10.0).rem_euclid(360.0);
    let text = Text {
        words,
        size,
        anchor: style.text_anchor.to_owned(),
        angle: (angle != 0.0).then_some(angle),
        bold: style.font_weight.starts_with("bold") || number(Some(style.font_weight)) >= Some(LIGHTEST_BOLD),
        italic: style.font_style != "normal",
    };
    let bounds = Rect::new(at.x - HALF_BOX_WIDTH, at.y - size / 2.0, at.x + HALF_BOX_WIDTH, at.y);
    Some(Mark {
        appearance: Appearance { fill: Some(fill), stroke: None, text: Some(text) },
        bounds,
        outline: Vec::new(),
    })
}

fn children<'a>(element: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    element.children().filter(Node::is_element)
}

fn coordinate(element: Node, name: &str) -> f64 {
    number(element.attribute(name)).unwrap_or(0.0)
}
