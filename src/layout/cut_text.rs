//! The warning for text that runs off the picture.

use kurbo::{Affine, Rect};

use super::engine::Layout;
use crate::component::Environment;
use crate::diagnostic::{Diagnostic, Span};
use crate::scene::{Content, Node, Owner};

/// The share of a line's box, above and below, that most letters leave empty.
const EMPTY_SHARE: f64 = 0.2;
const TOLERANCE: f64 = 0.5;

/// Warns of the first line of text that the picture's edge cuts off. Text in a clip is cut on purpose.
pub fn warn_of_cut_text(env: &Environment, layout: &Layout) {
    let picture = layout.scene.area().inflate(TOLERANCE, TOLERANCE);
    let Some((text, owner)) = first_cut(env, &layout.scene.nodes, Affine::IDENTITY, picture) else { return };
    let span = owner.and_then(|owner| {
        layout.lineage(owner.component).map(|ancestor| ancestor.props.span("type")).find(|span| *span != Span::NONE)
    });
    let hint = if env.fit {
        "make the picture larger, or leave `padding` unset"
    } else {
        "give it more `padding`, or remove `fit: false`"
    };
    let warning = Diagnostic::warning(format!("the text \"{text}\" is cut off by the edge of the picture"));
    env.warnings.push(warning.at(span.unwrap_or_default()).hint(hint));
}

fn first_cut(env: &Environment, nodes: &[Node], transform: Affine, picture: Rect) -> Option<(String, Option<Owner>)> {
    nodes.iter().find_map(|node| {
        let (text, owner) = match &node.content {
            Content::Group(group) if group.clip.is_none() && group.opacity > 0.0 => {
                first_cut(env, &group.children, transform * group.transform, picture)?
            }
            Content::Text(text) => {
                let is_cut = |line_box: &Rect| {
                    let inked = line_box.inflate(0.0, -EMPTY_SHARE * line_box.height());
                    !picture.contains_rect((transform * text.transform).transform_rect_bbox(inked))
                };
                let mut lines = text.lines.iter().zip(text.line_boxes(&env.fonts));
                let (line, _) = lines.find(|(line, line_box)| {
                    is_cut(line_box) && line.runs.iter().any(|run| run.style.shows() && !run.text.trim().is_empty())
                })?;
                (line.runs.iter().map(|run| run.text.as_str()).collect(), None)
            }
            _ => return None,
        };
        Some((text, owner.or(node.owner)))
    })
}
