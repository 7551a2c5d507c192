//! Choosing how a node is drawn.

use std::rc::Rc;

use super::pass::Scope;
use super::{Component, ComponentId, Kind, Pass};
use crate::diagnostic::Result;
use crate::limits::Limit;
use crate::scene::{Group, Node, Owner};
use crate::value::{Map, Name, Value};

/// A node's `type`, or else `svg`, `primitive` or `component`.
pub fn kind_of(node: &Map) -> Name {
    match (["svg", "primitive", "component"].into_iter().find(|key| node.has(key)), node.get("type")) {
        (None, Value::Text(name)) => name.clone(),
        (form, _) => form.unwrap_or_default().into(),
    }
}

/// A node's `name`, if it has one.
pub fn name_of(node: &Map) -> Option<Name> {
    match node.get("name") {
        Value::Text(name) => Some(name.clone()),
        Value::Number(number) => Some(crate::format::number(*number).into()),
        _ => None,
    }
}

/// Whether a node of this kind has a coordinate system of its own when it is not in a chart.
pub fn is_plot(kind: &str) -> bool {
    matches!(kind, "chart" | "group" | "stack") || Kind::named(kind).is_some()
}

impl Scope {
    /// Makes `component` the one that holds what is drawn next.
    pub(super) fn enter(&mut self, component: &Rc<Component>) {
        self.component = Some(Rc::clone(component));
        self.owner = None;
        if component.frame.is_some() {
            self.frame.clone_from(&component.frame);
        }
    }
}

impl Pass<'_> {
    /// Draws any node whose expressions have been evaluated.
    pub fn node(&mut self, node: &Map) -> Result<Vec<Node>> {
        let place = node.entries().first().map(|entry| entry.span).unwrap_or_default();
        self.env.limits.check(Limit::Depth, f64::from(self.scope.depth + 1)).map_err(|error| error.at(place))?;
        self.memory.tally.add_elements(1, &self.env.limits).map_err(|error| error.at(place))?;
        self.scope.depth += 1;
        let drawn = self.dispatch(node);
        self.scope.depth -= 1;
        drawn.map_err(|error| error.at(place))
    }

    fn dispatch(&mut self, node: &Map) -> Result<Vec<Node>> {
        if let Some(drawn) = self.staged_node(node) {
            return drawn;
        }
        let kind = kind_of(node);
        match &*kind {
            kind if is_plot(kind) => self.plot(node),
            "animation" => self.holding(node, kind, |pass| pass.animation(node)),
            "dataset" => self.dataset(node),
            "sharedEvents" => self.holding(node, kind, |pass| {
                pass.group(node.get("container").or(node.get("groupComponent")), node, &mut |pass| pass.children(node))
            }),
            _ if self.scope.component.is_none() || (self.scope.owner.is_none() && node.has("name")) => {
                self.holding(node, kind, |pass| pass.unscaled_node(node))
            }
            _ => self.unscaled_node(node),
        }
    }

    fn unscaled_node(&mut self, node: &Map) -> Result<Vec<Node>> {
        let given = match (&self.scope.frame, &self.scope.component) {
            (Some(frame), Some(component)) if self.scope.owner.is_none() => {
                frame.props(self.env.theme_of(&component.props))
            }
            _ => Map::new(),
        };
        self.plain_node(node, &given)
    }

    /// A component with no elements, in the present scope.
    pub(super) fn holder(&self, id: ComponentId, kind: Name, name: Name, props: &Map) -> Component {
        let parent = self.scope.component.as_ref().map(|parent| parent.id);
        let position = self.scope.position;
        Component { id, parent, position, kind, name, props: props.clone(), frame: None, series: None, elements: None }
    }

    /// Makes a node a component, which holds and owns what `content` draws.
    pub(super) fn holding(
        &mut self,
        node: &Map,
        kind: Name,
        content: impl FnOnce(&mut Self) -> Result<Vec<Node>>,
    ) -> Result<Vec<Node>> {
        let name = name_of(node);
        let id = self.identify(&kind, name.as_deref());
        let component = Rc::new(self.holder(id, kind.clone(), name.unwrap_or(kind), node));
        self.found.components.push(Rc::clone(&component));
        let nodes = self.scoped(|scope| scope.enter(&component), content)?;
        Ok(vec![as_parent(id, nodes)])
    }
}

/// Groups nodes so that their events bubble to a component's `parent` target.
pub fn as_parent(component: ComponentId, nodes: Vec<Node>) -> Node {
    Node::from(Group::new(nodes)).owned_by(Owner { component, target: "parent", index: 0, listener: 0 })
}
