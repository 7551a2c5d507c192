//! The walk down the tree of nodes, which chooses how each is drawn.

use std::rc::Rc;

use kurbo::{Affine, Vec2};

use super::TreeWalker;
use crate::component::{ComponentId, Environment, Pass, Walker, kind_of, name_of};
use crate::diagnostic::Result;
use crate::draw;
use crate::limits::Limit;
use crate::plot::Placeholder;
use crate::scene::{Group, Node, Owner};
use crate::value::{Map, Name, Value};

impl Walker for TreeWalker {
    fn draw(&self, pass: &mut Pass, node: &Value) -> Result<Vec<Node>> {
        let placeholder = node.downcast::<Placeholder>();
        let Some(node) = node.as_map().or(placeholder.map(|placeholder| &placeholder.node)) else {
            return Ok(Vec::new());
        };
        let span = node.entries().first().map(|entry| entry.span).unwrap_or_default();
        pass.env.limits.check(Limit::Depth, f64::from(pass.scope.depth + 1)).map_err(|error| error.at(span))?;
        pass.cache.budget.add_elements(1, &pass.env.limits).map_err(|error| error.at(span))?;
        pass.env.stopwatch.check().map_err(|error| error.at(span))?;
        pass.scope.depth += 1;
        let drawn = match placeholder {
            Some(placeholder) => self.placeholder(pass, placeholder),
            None => self.dispatch(pass, node),
        };
        pass.scope.depth -= 1;
        drawn.map_err(|error| error.at(span))
    }
}

impl TreeWalker {
    /// `has_changed` is whether the spec or its state has changed since the last pass.
    pub fn start_pass(&mut self, has_changed: bool) {
        self.transitions.start_pass(has_changed);
        self.plots.start_pass();
        self.children.start_pass();
    }

    fn dispatch(&self, pass: &mut Pass, node: &Map) -> Result<Vec<Node>> {
        let kind = kind_of(node);
        match &*kind {
            _ if is_plot(pass.env, node) => self.plot(pass, node),
            "animation" => as_component(pass, node, kind, |pass| self.transitions.animation(pass, node)),
            "grid" => as_component(pass, node, kind, |pass| self.grid(pass, node)),
            "dataset" => self.transitions.dataset(pass, node),
            "sharedEvents" => as_component(pass, node, kind, |pass| {
                let slot = node.get("container").or(node.get("groupComponent"));
                draw::group(pass, slot, node, &mut |pass| pass.children(node))
            }),
            _ if pass.scope.component.is_none() || (pass.scope.owner.is_none() && node.has("name")) => {
                as_component(pass, node, kind, |pass| unscaled_node(pass, node))
            }
            _ => unscaled_node(pass, node),
        }
    }
}

/// Whether a node has a coordinate system of its own when it is not in a chart.
pub fn is_plot(env: &Environment, node: &Map) -> bool {
    matches!(&*kind_of(node), "chart" | "group" | "stack") || env.def_of(node).is_some()
}

/// Draws a node that has no scales of its own. Directly under a chart, it is handed the chart's.
fn unscaled_node(pass: &mut Pass, node: &Map) -> Result<Vec<Node>> {
    let given = match (&pass.scope.frame, &pass.scope.component) {
        (Some(frame), Some(component)) if pass.scope.owner.is_none() => {
            frame.props(pass.env.theme_of(&component.props))
        }
        _ => Map::new(),
    };
    draw::plain_node(pass, node, &given)
}

/// Makes a component of a node, as the parent of what `content` draws.
fn as_component(
    pass: &mut Pass,
    node: &Map,
    kind: Name,
    content: impl FnOnce(&mut Pass) -> Result<Vec<Node>>,
) -> Result<Vec<Node>> {
    let name = name_of(node);
    let id = pass.identify(&kind, name.as_deref());
    let component = Rc::new(pass.bare_component(id, kind.clone(), name.unwrap_or(kind), node));
    pass.output.components.push(Rc::clone(&component));
    let nodes = pass.scoped(|scope| scope.enter(&component), |pass| content(pass))?;
    Ok(vec![as_parent(id, nodes)])
}

/// Groups nodes so that their events bubble to a component's `parent` target.
pub fn as_parent(component: ComponentId, nodes: Vec<Node>) -> Node {
    Node::from(Group::new(nodes)).owned_by(Owner { component, target: "parent", index: 0, listener: 0 })
}

/// What `content` draws, moved by `offset`.
pub fn moved(pass: &mut Pass, offset: Vec2, content: impl FnOnce(&mut Pass) -> Result<Vec<Node>>) -> Result<Node> {
    let transform = Affine::translate(offset);
    let nodes = pass.scoped(|scope| scope.transform *= transform, |pass| content(pass))?;
    Ok(Group { transform, ..Group::new(nodes) }.into())
}
