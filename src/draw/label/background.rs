//! The boxes behind a label: one for all its lines, or one for each.

use kurbo::{Affine, Point, Rect, Size};

use super::content::lines_size;
use super::layout::{LabelLayout, LabelLine, for_line};
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::{primitive, slot};
use crate::scene::{Group, Node, TextAnchor};
use crate::value::map;

pub fn draw(pass: &mut Pass, layout: &LabelLayout) -> Result<Vec<Node>> {
    let measure = |line: &LabelLine| {
        // The box rotates with the text, so it is measured without the angle.
        let style =
            if pass.env.quirks.rough_text_measure { line.style.clone() } else { line.style.clone().with("angle", 0.0) };
        lines_size(pass.env, &[&line.text], &[style])
    };
    let sizes: Vec<Size> = layout.lines.iter().map(measure).collect();
    let boxes = match (layout.has_line_backgrounds, layout.inline) {
        (false, _) => vec![whole_box(layout, &sizes)],
        (true, false) => stacked_boxes(layout, &sizes),
        (true, true) => inline_boxes(layout, &sizes),
    };
    let mut nodes = Vec::new();
    for (index, rect) in boxes.into_iter().enumerate() {
        let style = pass.env.evaluate(for_line(layout.props.get("backgroundStyle"), index), &layout.props)?;
        let style = pass.env.evaluate_style(&style, &layout.props)?;
        let props = map! { "x" => rect.x0, "y" => rect.y0, "width" => rect.width(), "height" => rect.height() };
        let props = props.with("style", style);
        nodes.extend(slot::draw(pass, layout.props.get("backgroundComponent"), primitive::rect, &props, None)?);
    }
    Ok(match layout.transform {
        Affine::IDENTITY => nodes,
        transform if transform.is_finite() => vec![Group { transform, ..Group::new(nodes) }.into()],
        _ => Vec::new(),
    })
}

fn whole_box(layout: &LabelLayout, sizes: &[Size]) -> Rect {
    let (widths, heights) = (sizes.iter().map(|size| size.width), sizes.iter().map(|size| size.height));
    let padding = layout.lines[0].padding;
    let (width, height, indent) = if layout.inline {
        (widths.sum::<f64>() + layout.shift.x * (sizes.len() - 1) as f64, heights.fold(0.0, f64::max), 0.0)
    } else {
        let spaced: f64 = heights.zip(&layout.lines).map(|(height, line)| height * line.spacing).sum();
        (widths.fold(0.0, f64::max), spaced - sizes[0].height * layout.cap_height / 2.0, layout.shift.x)
    };
    let corner = Point::new(left_edge(layout, width) + indent - padding.left, top_edge(layout, height));
    sized(corner, width + padding.left + padding.right, height + padding.top + padding.bottom)
}

fn stacked_boxes(layout: &LabelLayout, sizes: &[Size]) -> Vec<Rect> {
    let first = &layout.lines[0];
    let mut top =
        layout.at.y + layout.first_baseline() - first.height() / 2.0 - first.font_size * (1.0 - layout.cap_height);
    let next_box = |(line, size): (&LabelLine, &Size)| {
        let corner = Point::new(left_edge(layout, size.width) - line.padding.left, top);
        top += line.height() + line.padding.top + line.padding.bottom;
        sized(corner, size.width + line.padding.left + line.padding.right, padded_height(line))
    };
    layout.lines.iter().zip(sizes).map(next_box).collect()
}

fn inline_boxes(layout: &LabelLayout, sizes: &[Size]) -> Vec<Rect> {
    let padded_width =
        |(line, size): (&LabelLine, &Size)| size.width + line.padding.left + line.padding.right + layout.shift.x;
    let total: f64 = layout.lines.iter().zip(sizes).map(padded_width).sum();
    let mut before = 0.0;
    let next_box = |(line, size): (&LabelLine, &Size)| {
        let (width, height) = (padded_width((line, size)), padded_height(line));
        let offset = match layout.anchor {
            TextAnchor::Start => before,
            TextAnchor::Middle => before + (width - total) / 2.0,
            TextAnchor::End => before + width - total,
        };
        before += width;
        let left = offset + left_edge(layout, size.width) - 2.0 * line.padding.left;
        sized(Point::new(left, top_edge(layout, height) - line.padding.top), width, height)
    };
    layout.lines.iter().zip(sizes).map(next_box).collect()
}

fn padded_height(line: &LabelLine) -> f64 {
    line.height().ceil() + line.padding.top + line.padding.bottom
}

fn left_edge(layout: &LabelLayout, width: f64) -> f64 {
    match layout.anchor {
        _ if layout.right_to_left => layout.at.x - width,
        TextAnchor::Start => layout.at.x + layout.shift.x,
        TextAnchor::Middle => (layout.at.x - width / 2.0).round(),
        TextAnchor::End => (layout.at.x - width).round(),
    }
}

fn top_edge(layout: &LabelLayout, height: f64) -> f64 {
    let y = layout.at.y + layout.shift.y;
    match layout.vertical_anchor {
        TextAnchor::Start => y.floor(),
        TextAnchor::Middle => (y - height / 2.0).floor(),
        TextAnchor::End => (y - height).ceil(),
    }
}

/// A negative size stays negative, and so draws nothing.
fn sized(corner: Point, width: f64, height: f64) -> Rect {
    Rect::new(corner.x, corner.y, corner.x + width, corner.y + height)
}
