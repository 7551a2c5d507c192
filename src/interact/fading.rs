//! Fades the elements that a `highlight` step leaves out. It works on the finished scene, so that nothing moves.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::component::{ComponentId, Environment, TransitionState};
use crate::diagnostic::Result;
use crate::interpolate::{Timing, mix};
use crate::layout::{Layout, label_with_leader};
use crate::scene::{Cloud, Content, Group, Node, Owner, Points};

/// The opacity of what is not highlighted. A label keeps more, so that it can still be read.
const FADED_OPACITY: f64 = 0.25;
const FADED_LABEL_OPACITY: f64 = 0.35;

/// For each part of a component, whether each of its elements is faded.
pub type FadedElements = FxHashMap<(ComponentId, &'static str), Vec<bool>>;

/// Finds the faded elements. It is asked again for each layout, as the data may have changed.
pub type Selector = Rc<dyn Fn(&Environment, &Layout) -> Result<FadedElements>>;

/// The present highlight, and the one that it replaces.
#[derive(Default)]
pub struct Fading {
    present: Option<Selector>,
    change: Option<(Option<Selector>, Timing)>,
}

impl Fading {
    pub fn change_to(&mut self, selector: Option<Selector>, timing: Timing) {
        self.change = Some((std::mem::replace(&mut self.present, selector), timing));
    }

    /// Whether the present highlight leaves an element out.
    pub fn is_faded(&self, env: &Environment, layout: &Layout, element: Owner) -> Result<bool> {
        Ok(opacity_in(&select(self.present.as_ref(), env, layout)?, element) < 1.0)
    }

    pub fn apply(&self, env: &Environment, layout: &mut Layout, now: f64) -> Result<()> {
        let change = self.change.as_ref().filter(|(_, timing)| now < timing.end());
        layout.activity.arrivals.extend(change.map(|(_, timing)| timing.end()));
        let earlier = select(change.and_then(|(earlier, _)| earlier.as_ref()), env, layout)?;
        let present = select(self.present.as_ref(), env, layout)?;
        if earlier.is_empty() && present.is_empty() {
            return Ok(());
        }
        let t = change.map_or(1.0, |(_, timing)| timing.progress(now).clamp(0.0, 1.0));
        let opacity = |element| mix(opacity_in(&earlier, element), opacity_in(&present, element), t);
        layout.scene.rewrite(&mut |node, _| match (&node.content, node.owner.or_else(|| label_with_leader(node))?) {
            (Content::Points(points), owner) => {
                let points = faded_points(points, |index| opacity(Owner { index, ..owner }))?;
                Some(Node { content: Content::Points(Arc::new(points)), ..node.clone() })
            }
            (_, owner) => (opacity(owner) < 1.0).then(|| faded(node, opacity(owner))),
        });
        Ok(())
    }
}

fn select(selector: Option<&Selector>, env: &Environment, layout: &Layout) -> Result<FadedElements> {
    selector.map_or_else(|| Ok(FadedElements::default()), |selector| selector(env, layout))
}

fn opacity_in(faded: &FadedElements, Owner { component, target, index, .. }: Owner) -> f64 {
    let is_faded = faded.get(&(component, target)).and_then(|part| part.get(index as usize));
    match is_faded {
        Some(true) if target == "labels" => FADED_LABEL_OPACITY,
        Some(true) => FADED_OPACITY,
        _ => 1.0,
    }
}

fn faded(node: &Node, opacity: f64) -> Node {
    let mut node = node.clone();
    match &mut node.content {
        Content::Shape(shape) => Arc::make_mut(shape).style.opacity *= opacity,
        Content::Group(group) => Arc::make_mut(group).opacity *= opacity,
        Content::Text(text) => {
            let runs = Arc::make_mut(text).lines.iter_mut().flat_map(|line| &mut line.runs);
            runs.for_each(|run| run.style.opacity *= opacity);
        }
        Content::Points(_) | Content::Markup(_) => return Group { opacity, ..Group::new(vec![node]) }.into(),
    }
    node
}

/// `None` if no point is faded.
fn faded_points(points: &Points, opacity_of: impl Fn(u32) -> f64) -> Option<Points> {
    let Cloud { centers, symbols, symbol_of, .. } = &*points.cloud;
    let opacity: Vec<f64> = (0..centers.len() as u32).map(&opacity_of).collect();
    opacity.iter().any(|opacity| *opacity < 1.0).then(|| {
        let cloud = Cloud::new(centers.clone(), symbols.clone(), symbol_of.clone());
        Points {
            cloud: Arc::new(TransitionState { opacity, ..TransitionState::default() }.fade_cloud(cloud)),
            replaced: points.replaced.iter().map(|(index, node)| (*index, faded(node, opacity_of(*index)))).collect(),
        }
    })
}
