//! The warnings for text that is lost: cut off by the picture's edge, cut short to fit, or left out.

use kurbo::{Affine, Rect};

use super::engine::Layout;
use crate::component::{ComponentId, Environment};
use crate::diagnostic::{Diagnostic, Span};
use crate::scene::{Content, Node, Owner};

const TOLERANCE: f64 = 0.5;

/// Warns of the first text that is lost in each way. Text in a clip is cut on purpose.
pub fn warn_of_cut_text(env: &Environment, layout: &Layout) {
    let warn = |component: Option<ComponentId>, message: String, hint: &str| {
        let mut spans = component.into_iter().flat_map(|id| layout.lineage(id)).map(|node| node.props.span("type"));
        let span = spans.find(|span| *span != Span::NONE).unwrap_or_default();
        env.warnings.push(Diagnostic::warning(message).at(span).hint(hint));
    };
    let first = |is_lost: &dyn Fn(&str, Rect) -> bool| {
        let (text, owner) = first_line(env, &layout.scene.nodes, Affine::IDENTITY, is_lost)?;
        Some((text, owner.map(|owner| owner.component)))
    };
    let picture = layout.scene.area().inflate(TOLERANCE, TOLERANCE);
    if let Some((text, component)) = first(&|_, inked| !picture.contains_rect(inked)) {
        let hint = if env.fit {
            "make the picture larger, or leave `padding` unset"
        } else {
            "give it more `padding`, or remove `fit: false`"
        };
        warn(component, format!("the text \"{text}\" is cut off by the edge of the picture"), hint);
    }
    if let Some((text, component)) = first(&|line, _| env.fonts.was_cut_short(line)) {
        let message = format!("text is cut short to fit, as in \"{text}\"");
        warn(component, message, "make the picture larger, or the text shorter");
    }
    if let [label, others @ ..] = &layout.left_out[..] {
        let message = match others.len() {
            0 => format!("the label \"{}\" is left out, as it would overprint another", label.text),
            count => format!("the label \"{}\" and {count} more are left out, as they would overprint", label.text),
        };
        warn(Some(label.component), message, "make the picture larger, label fewer rows, or use `tooltip: true`");
    }
}

/// The first visible line for which `is_lost` holds, given its words and the box of its letters in the picture.
fn first_line(
    env: &Environment,
    nodes: &[Node],
    transform: Affine,
    is_lost: &dyn Fn(&str, Rect) -> bool,
) -> Option<(String, Option<Owner>)> {
    nodes.iter().find_map(|node| {
        let (text, owner) = match &node.content {
            Content::Group(group) if group.clip.is_none() && group.opacity > 0.0 => {
                first_line(env, &group.children, transform * group.transform, is_lost)?
            }
            Content::Text(text) => text.lines.iter().zip(text.inked_lines(&env.fonts)).find_map(|(line, inked)| {
                let words: String = line.runs.iter().map(|run| run.text.as_str()).collect();
                let shows = line.runs.iter().any(|run| run.style.shows() && !run.text.trim().is_empty());
                (shows && is_lost(&words, (transform * text.transform).transform_rect_bbox(inked)))
                    .then_some((words, None))
            })?,
            _ => return None,
        };
        Some((text, owner.or(node.owner)))
    })
}
