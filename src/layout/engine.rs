//! From a root node to a finished layout.

use kurbo::{Affine, Size};

use super::memory::Memory;
use super::node::{is_plot, kind_of};
use super::pass::{Found, Scope};
use super::{Environment, Interaction, Layout, Pass, Room, draw, expression};
use crate::color::Color;
use crate::diagnostic::{Diagnostic, Result};
use crate::scene::{Group, Scene};
use crate::value::{Map, Value, map};

/// The size of a picture whose spec gives none.
pub const DEFAULT_SIZE: Size = Size::new(640.0, 400.0);

/// Lays out the moments of one run, and keeps what did not change from one to the next.
#[derive(Default)]
pub struct Engine {
    memory: Memory,
    evaluated: Option<Evaluated>,
}

/// The root with its expressions evaluated in one state.
struct Evaluated {
    written: Map,
    revision: u64,
    root: Map,
}

impl Engine {
    /// An engine whose fitted plots keep at least this room, or fill it in if it is still to be found.
    pub fn with_room(room: Room) -> Engine {
        Engine { memory: Memory { room, ..Memory::default() }, evaluated: None }
    }

    pub fn room(&self) -> Room {
        self.memory.room.clone().found()
    }

    /// The layout of `root` at the time `now`, which must not run backwards.
    pub fn layout(&mut self, env: &Environment, root: &Map, interaction: &dyn Interaction, now: f64) -> Result<Layout> {
        let (root, is_fresh) = self.evaluate(env, root)?;
        let viewport = (root.text("svg") == Some("svg")).then(|| draw::root_svg(&root)).transpose()?;
        let transform = viewport.map_or(Affine::IDENTITY, |(_, transform)| transform);
        // In Victory only a component that stands alone brings a portal, and lets unpainted shapes be hit.
        let stands_alone = is_plot(&kind_of(&root));
        let style = if stands_alone {
            map! { "pointerEvents" => "all" }
        } else {
            Map::new()
        };
        let scope = Scope { style, transform, has_portal: env.fit || stands_alone, ..Scope::default() };

        self.memory.start_pass(is_fresh);
        let mut pass = Pass { env, interaction, now, scope, found: Found::default(), memory: &mut self.memory };
        let mut nodes = pass.node(&root)?;
        let Found { portal, definitions, listeners, components, plots, activity, .. } = pass.found;
        if transform != Affine::IDENTITY {
            nodes = vec![Group { transform, ..Group::new(nodes) }.into()];
        }
        nodes.push(Group::new(portal).into());

        // A plot inside the root plot, such as a pie for a point, has no say in the picture's size.
        let outer = plots.iter().filter(|plot| !stands_alone || plot.component.parent.is_none());
        let plotted = outer.map(|plot| plot.frame.size).reduce(Size::max).unwrap_or(DEFAULT_SIZE);
        let size = viewport.map_or_else(|| stated_size(&root, plotted), |(size, _)| size);
        if !(size.is_finite() && size.min_side() > 0.0) {
            let message = format!("a picture of {} by {} pixels has nothing in it", size.width, size.height);
            return Err(Diagnostic::error(message).at(root.span("width").or(root.span("height"))));
        }
        let parent_mutation =
            components.first().and_then(|root| interaction.mutations(root.id)?.get("parent", "parent"));
        let outermost = parent_mutation.cloned().unwrap_or_default();
        let mut scene = Scene {
            width: size.width,
            height: size.height,
            background: Some(background(env, &root, &outermost)),
            title: described(&root, "title"),
            description: described(&root, "desc"),
            attributes: Vec::new(),
            definitions,
            nodes,
        };
        draw::resolve_clips(&mut scene);
        Ok(Layout { scene, components, plots, listeners, activity })
    }

    /// The root in the present state, and whether either has changed.
    fn evaluate(&mut self, env: &Environment, written: &Map) -> Result<(Map, bool)> {
        let revision = env.sandbox.revision();
        match &self.evaluated {
            Some(kept) if kept.written.identity() == written.identity() && kept.revision == revision => {
                Ok((kept.root.clone(), false))
            }
            _ => {
                let root = expression::evaluate_node(env, written)?;
                self.evaluated = Some(Evaluated { written: written.clone(), revision, root: root.clone() });
                Ok((root, true))
            }
        }
    }
}

fn stated_size(root: &Map, fallback: Size) -> Size {
    Size::new(root.number("width").unwrap_or(fallback.width), root.number("height").unwrap_or(fallback.height))
}

/// The root's `title` or `desc`, or its container's.
fn described(root: &Map, key: &str) -> Option<String> {
    let containers = root.get("containerComponent").items().iter().map(|container| container.get(key));
    containers.chain([root.get(key)]).find_map(Value::as_str).map(str::to_owned)
}

fn background(env: &Environment, root: &Map, mutation: &Map) -> Color {
    let containers = root.get("containerComponent").items().iter().map(|container| container.get("style"));
    let own = if root.has("svg") { root.get("style") } else { root.get("style").get("parent") };
    let styles = [mutation.get("style")].into_iter().chain(containers).chain([own]);
    let stated = styles.flat_map(|style| [style.get("backgroundColor"), style.get("background")]);
    stated.chain([env.theme.get("background")]).find_map(|color| Color::parse(color.as_str()?)).unwrap_or(Color::WHITE)
}
