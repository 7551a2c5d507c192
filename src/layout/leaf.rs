//! Drawing a mark, an axis or a legend, or using its last drawing again.

use std::rc::Rc;

use super::memory::StateUse;
use super::motion::Flux;
use super::pass::{Recording, Scope};
use super::{Component, ComponentId, Leaf, Mutations, Pass};
use crate::diagnostic::Result;
use crate::scene::Node;

/// A leaf as it was last drawn.
pub struct KeptLeaf {
    leaf: Leaf,
    component: Rc<Component>,
    state_use: StateUse,
    drawn: Option<(Scope, Option<Mutations>, Recording)>,
}

impl Pass<'_> {
    pub(super) fn leaf(&mut self, id: ComponentId, leaf: &Leaf) -> Result<(Rc<Component>, Vec<Node>)> {
        let is_current = |kept: &KeptLeaf| {
            kept.leaf == *leaf && kept.component.position == self.scope.position && kept.state_use.is_current(self.env)
        };
        let mut kept = match self.memory.leaves.take(&id).filter(is_current) {
            Some(kept) => kept,
            None => self.place(id, leaf)?,
        };
        let component = Rc::clone(&kept.component);
        self.found.components.push(Rc::clone(&component));

        let mutations = self.interaction.mutations(id);
        let recording = match kept.drawn.take() {
            Some((scope, drawn_with, recording))
                if scope.draws_like(&self.scope) && drawn_with.as_ref() == mutations && recording.holds(self.env) =>
            {
                for part in component.elements.iter().flat_map(|elements| elements.parts()) {
                    self.memory.parts.renew((id, part.target));
                }
                recording
            }
            _ => self.record(|pass| pass.draw_elements(&component))?,
        };
        let nodes = self.replay(&recording);
        // The newest leaf is the one whose columns the next pass shares, which makes comparing them cheap.
        kept.leaf = leaf.clone();
        kept.drawn = Some((self.scope.look(), mutations.cloned(), recording));
        self.memory.leaves.put(id, kept);
        Ok((component, nodes))
    }

    fn place(&mut self, id: ComponentId, leaf: &Leaf) -> Result<KeptLeaf> {
        let state_use = StateUse::watch(self.env);
        Ok(KeptLeaf {
            leaf: leaf.clone(),
            component: self.component_of(id, leaf)?,
            state_use: state_use(),
            drawn: None,
        })
    }

    /// A leaf as a component in the present scope, with its elements made.
    pub(super) fn component_of(&self, id: ComponentId, leaf: &Leaf) -> Result<Rc<Component>> {
        let elements = (leaf.kind.place)(self.env, leaf).map_err(|error| error.at(leaf.props.span("type")))?;
        Ok(Rc::new(Component {
            frame: Some(Rc::clone(&leaf.frame)),
            series: leaf.series.clone(),
            elements: Some(elements),
            ..self.holder(id, leaf.kind.name.into(), leaf.name.clone(), &leaf.props)
        }))
    }

    fn draw_elements(&mut self, component: &Rc<Component>) -> Result<Vec<Node>> {
        let Some(elements) = &component.elements else { return Ok(Vec::new()) };
        let props = &component.props;
        let nodes = self.scoped(
            |scope| scope.enter(component),
            |pass| pass.group(props.get("groupComponent"), props, &mut |pass| elements.draw(pass, component)),
        )?;
        Ok(match Flux::of(props).zip(component.frame.as_ref()) {
            Some((flux, frame)) => flux.cover(frame, nodes),
            None => nodes,
        })
    }
}
