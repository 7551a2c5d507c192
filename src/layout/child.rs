//! Drawing a mark or a guide, or reusing its last drawing.

use std::rc::Rc;

use super::TreeWalker;
use crate::component::{Component, ComponentId, Mutations, Pass, RecordedDrawing, ResolvedChild, Scope, StateUse};
use crate::diagnostic::Result;
use crate::draw;
use crate::scene::Node;

/// A child of a plot as it was last drawn.
pub struct CachedChild {
    child: ResolvedChild,
    component: Rc<Component>,
    state_use: StateUse,
    /// The drawing, with the scope and the mutations that it was made with.
    drawn: Option<(Scope, Option<Mutations>, RecordedDrawing)>,
}

impl TreeWalker {
    /// Draws a child of a plot, and returns its component too.
    pub fn child(&self, pass: &mut Pass, id: ComponentId, child: &ResolvedChild) -> Result<(Rc<Component>, Vec<Node>)> {
        let is_current = |cached: &CachedChild| {
            cached.child == *child
                && cached.component.position == pass.scope.position
                && cached.state_use.is_current(pass.env)
        };
        let mut cached = match self.children.take(&id).filter(is_current) {
            Some(cached) => cached,
            None => CachedChild::new(pass, id, child)?,
        };
        let component = Rc::clone(&cached.component);
        pass.output.components.push(Rc::clone(&component));

        let mutations = pass.interaction.mutations(id);
        let recording = match cached.drawn.take() {
            Some((scope, drawn_with, recording))
                if scope.draws_like(&pass.scope)
                    && drawn_with.as_ref() == mutations
                    && recording.is_current(pass.env) =>
            {
                for part in component.elements.iter().flat_map(|elements| elements.parts()) {
                    pass.cache.parts.renew((id, part.target));
                }
                recording
            }
            _ => pass.record(|pass| draw_component(pass, &component))?,
        };
        let nodes = pass.replay(&recording);
        // The next pass shares its columns with the newest child, which makes comparing them cheap.
        cached.child = child.clone();
        cached.drawn = Some((pass.scope.for_cache(), mutations.cloned(), recording));
        self.children.put(id, cached);
        Ok((component, nodes))
    }
}

impl CachedChild {
    fn new(pass: &Pass, id: ComponentId, child: &ResolvedChild) -> Result<CachedChild> {
        let state_use = StateUse::watch(pass.env);
        let component = pass.component_of(id, child)?;
        Ok(CachedChild { child: child.clone(), component, state_use: state_use(), drawn: None })
    }
}

fn draw_component(pass: &mut Pass, component: &Rc<Component>) -> Result<Vec<Node>> {
    let props = &component.props;
    let nodes = pass.scoped(
        |scope| scope.enter(component),
        |pass| draw::group(pass, props.get("groupComponent"), props, &mut |pass| draw::elements(pass, component)),
    )?;
    Ok(match (&component.derived.transition, &component.frame) {
        (Some(transition), Some(frame)) => transition.cover(frame, nodes),
        _ => nodes,
    })
}
