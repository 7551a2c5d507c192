//! The layout engine, which turns a root node into a finished layout.

use std::rc::Rc;

use kurbo::{Affine, Size};

use super::plan::ReservedSpace;
use super::value_labels::{LabelPlacer, LeftOut};
use super::walk::is_plot;
use super::{TreeWalker, expression, legibility};
use crate::color::Color;
use crate::component::{
    Activity, Component, ComponentId, DrawCache, Environment, Interaction, Listener, Pass, PassOutput, Plot, Scope,
};
use crate::coord::DEFAULT_SIZE;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw;
use crate::scene::{Group, Scene};
use crate::spec::theme::background;
use crate::value::{Map, Value, map};

/// Lays out the moments of one run, and caches what did not change from one to the next.
#[derive(Default)]
pub struct Engine {
    walker: TreeWalker,
    draw_cache: DrawCache,
    label_placer: LabelPlacer,
    evaluated: Option<EvaluatedRoot>,
}

/// The root with its expressions evaluated in one state.
struct EvaluatedRoot {
    written: Map,
    series_props: Map,
    revision: u64,
    root: Map,
}

impl Engine {
    /// An engine whose fitted plots keep at least this space, or record it if it is [`ReservedSpace::recording`].
    pub fn new(reserved: ReservedSpace) -> Engine {
        Engine { walker: TreeWalker { reserved: reserved.into(), ..TreeWalker::default() }, ..Engine::default() }
    }

    /// The most space that the fitted plots have needed so far.
    pub fn reserved_space(&self) -> ReservedSpace {
        self.walker.reserved.borrow().clone().finished()
    }

    /// The layout of `root` at the time `now`, which must not run backwards.
    pub fn layout(&mut self, env: &Environment, root: &Map, interaction: &dyn Interaction, now: f64) -> Result<Layout> {
        let (root, has_changed) = self.evaluate(env, root, interaction.series_props())?;
        let viewport = (root.text("svg") == Some("svg")).then(|| draw::root_svg(&root)).transpose()?;
        let transform = viewport.map_or(Affine::IDENTITY, |(_, transform)| transform);
        // In Victory only a component that stands alone brings a portal, and lets unpainted shapes be hit.
        let stands_alone = is_plot(env, &root) || root.text("type") == Some("grid");
        let style = if stands_alone {
            map! { "pointerEvents" => "all" }
        } else {
            Map::new()
        };
        let has_portal = stands_alone || !env.quirks.no_portal_under_svg;
        let scope = Scope { style, transform, has_portal, ..Scope::default() };

        self.walker.start_pass(has_changed);
        self.draw_cache.start_pass();
        let (cache, walker) = (&mut self.draw_cache, &self.walker);
        let mut pass = Pass { env, interaction, now, scope, output: PassOutput::default(), cache, walker };
        let mut nodes = pass.node(&root)?;
        let PassOutput { portal, definitions, listeners, components, plots, activity, size: tiled, .. } = pass.output;
        if transform != Affine::IDENTITY {
            nodes = vec![Group { transform, ..Group::new(nodes) }.into()];
        }
        nodes.push(Group::new(portal).into());

        // A plot inside the root plot, such as a pie for a point, has no say in the picture's size.
        let outer = plots.iter().filter(|plot| !stands_alone || plot.component.parent.is_none());
        let plotted = outer
            .map(|plot| plot.frame.size)
            .chain((!tiled.is_zero_area()).then_some(tiled))
            .reduce(Size::max)
            .unwrap_or(DEFAULT_SIZE);
        let size = viewport.map_or_else(|| given_size(&root, plotted), |(size, _)| size);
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
            background: Some(background(&root, env.theme_of(&root), &outermost).unwrap_or(Color::WHITE)),
            title: accessible_text(&root, "title"),
            description: accessible_text(&root, "desc"),
            attributes: Vec::new(),
            definitions,
            nodes,
        };
        draw::resolve_clips(&mut scene);
        let mut left_out = Vec::new();
        if env.fit {
            left_out = self.label_placer.arrange(env, &mut scene, &plots, activity.is_moving());
            legibility::recolor_lost_text(env, &mut scene);
        }
        Ok(Layout { scene, left_out, components, plots, listeners, activity })
    }

    /// The root with its expressions evaluated, and whether the spec or the state has changed since the last call.
    fn evaluate(&mut self, env: &Environment, written: &Map, series_props: Map) -> Result<(Map, bool)> {
        let revision = env.sandbox.revision();
        match &self.evaluated {
            Some(last)
                if last.written.identity() == written.identity()
                    && last.series_props.identity() == series_props.identity()
                    && last.revision == revision =>
            {
                Ok((last.root.clone(), false))
            }
            _ => {
                let root = expression::evaluate_node(env, written)?;
                self.evaluated =
                    Some(EvaluatedRoot { written: written.clone(), series_props, revision, root: root.clone() });
                Ok((root, true))
            }
        }
    }
}

fn given_size(root: &Map, fallback: Size) -> Size {
    Size::new(root.number("width").unwrap_or(fallback.width), root.number("height").unwrap_or(fallback.height))
}

/// The root's `title` or `desc`, or its container's.
fn accessible_text(root: &Map, key: &str) -> Option<String> {
    let containers = root.get("containerComponent").items().iter().map(|container| container.get(key));
    containers.chain([root.get(key)]).find_map(Value::as_str).map(str::to_owned)
}

/// A spec as it is laid out at one moment.
pub struct Layout {
    pub scene: Scene,
    /// The value labels that there was no room for.
    pub(super) left_out: Vec<LeftOut>,
    /// Parents come before their children.
    pub components: Vec<Rc<Component>>,
    pub plots: Vec<Rc<Plot>>,
    pub listeners: Vec<Listener>,
    pub activity: Activity,
}

impl Layout {
    pub fn component(&self, id: ComponentId) -> Option<&Rc<Component>> {
        self.components.iter().find(|component| component.id == id)
    }

    /// A component and those that hold it, from the inside out.
    pub fn lineage(&self, id: ComponentId) -> impl Iterator<Item = &Rc<Component>> {
        std::iter::successors(self.component(id), |component| self.component(component.parent?))
    }
}
