//! The boxes behind a label: one for all its lines, or one for each.

use kurbo::{Affine, Point, Rect, Size};

use super::block::{Block, Line, for_line};
use super::content::lines_size;
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::{primitive, slot};
use crate::scene::{Group, Node, TextAnchor};
use crate::value::map;

pub fn draw(pass: &mut Pass, block: &Block) -> Result<Vec<Node>> {
    let measure = |line: &Line| {
        // The box turns with the text, so it is measured upright.
        let style =
            if pass.env.quirks.rough_text_measure { line.style.clone() } else { line.style.clone().with("angle", 0.0) };
        lines_size(pass.env, &[&line.text], &[style])
    };
    let sizes: Vec<Size> = block.lines.iter().map(measure).collect();
    let boxes = match (block.has_line_backgrounds, block.inline) {
        (false, _) => vec![whole_box(block, &sizes)],
        (true, false) => stacked_boxes(block, &sizes),
        (true, true) => inline_boxes(block, &sizes),
    };
    let mut nodes = Vec::new();
    for (index, rect) in boxes.into_iter().enumerate() {
        let style = pass.env.evaluate(for_line(block.props.get("backgroundStyle"), index), &block.props)?;
        let style = pass.env.evaluate_style(&style, &block.props)?;
        let props = map! { "x" => rect.x0, "y" => rect.y0, "width" => rect.width(), "height" => rect.height(), "style" => style };
        nodes.extend(slot::draw(pass, block.props.get("backgroundComponent"), primitive::rect, &props, None)?);
    }
    Ok(match block.transform {
        Affine::IDENTITY => nodes,
        transform if transform.is_finite() => vec![Group { transform, ..Group::new(nodes) }.into()],
        _ => Vec::new(),
    })
}

fn whole_box(block: &Block, sizes: &[Size]) -> Rect {
    let (widths, heights) = (sizes.iter().map(|size| size.width), sizes.iter().map(|size| size.height));
    let padding = block.lines[0].padding;
    let (width, height, indent) = if block.inline {
        (widths.sum::<f64>() + block.shift.x * (sizes.len() - 1) as f64, heights.fold(0.0, f64::max), 0.0)
    } else {
        let spaced: f64 = heights.zip(&block.lines).map(|(height, line)| height * line.spacing).sum();
        (widths.fold(0.0, f64::max), spaced - sizes[0].height * block.cap_height / 2.0, block.shift.x)
    };
    let corner = Point::new(left_edge(block, width) + indent - padding.left, top_edge(block, height));
    sized(corner, width + padding.left + padding.right, height + padding.top + padding.bottom)
}

fn stacked_boxes(block: &Block, sizes: &[Size]) -> Vec<Rect> {
    let first = &block.lines[0];
    let mut top =
        block.at.y + block.first_baseline() - first.height() / 2.0 - first.font_size * (1.0 - block.cap_height);
    let next_box = |(line, size): (&Line, &Size)| {
        let corner = Point::new(left_edge(block, size.width) - line.padding.left, top);
        top += line.height() + line.padding.top + line.padding.bottom;
        sized(corner, size.width + line.padding.left + line.padding.right, padded_height(line))
    };
    block.lines.iter().zip(sizes).map(next_box).collect()
}

fn inline_boxes(block: &Block, sizes: &[Size]) -> Vec<Rect> {
    let padded_width =
        |(line, size): (&Line, &Size)| size.width + line.padding.left + line.padding.right + block.shift.x;
    let total: f64 = block.lines.iter().zip(sizes).map(padded_width).sum();
    let mut before = 0.0;
    let next_box = |(line, size): (&Line, &Size)| {
        let (width, height) = (padded_width((line, size)), padded_height(line));
        let offset = match block.anchor {
            TextAnchor::Start => before,
            TextAnchor::Middle => before + (width - total) / 2.0,
            TextAnchor::End => before + width - total,
        };
        before += width;
        let left = offset + left_edge(block, size.width) - 2.0 * line.padding.left;
        sized(Point::new(left, top_edge(block, height) - line.padding.top), width, height)
    };
    block.lines.iter().zip(sizes).map(next_box).collect()
}

fn padded_height(line: &Line) -> f64 {
    line.height().ceil() + line.padding.top + line.padding.bottom
}

fn left_edge(block: &Block, width: f64) -> f64 {
    match block.anchor {
        _ if block.right_to_left => block.at.x - width,
        TextAnchor::Start => block.at.x + block.shift.x,
        TextAnchor::Middle => (block.at.x - width / 2.0).round(),
        TextAnchor::End => (block.at.x - width).round(),
    }
}

fn top_edge(block: &Block, height: f64) -> f64 {
    let y = block.at.y + block.shift.y;
    match block.vertical_anchor {
        TextAnchor::Start => y.floor(),
        TextAnchor::Middle => (y - height / 2.0).floor(),
        TextAnchor::End => (y - height).ceil(),
    }
}

/// A negative size stays negative, and so draws nothing.
fn sized(corner: Point, width: f64, height: f64) -> Rect {
    Rect::new(corner.x, corner.y, corner.x + width, corner.y + height)
}
