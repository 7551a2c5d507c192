//! `animate.guides` for titles, legends and keys. It works on their drawings: a text or a shape that is in both the old
//! drawing and the new one slides to its place, and the others fade.

use kurbo::{Affine, Point, Size};

use super::Transitions;
use super::options::AnimateOptions;
use crate::component::{ComponentId, Pass};
use crate::interpolate::{Phase, Timing, mix};
use crate::scene::{Content, Group, Node, Scene, Surroundings};
use crate::value::Map;

/// The share of the time that fading takes. What leaves is nearly gone before what takes its place appears.
const FADE_SHARE: f64 = 0.6;
/// The share of the time, in its middle, that sliding takes, so that it runs over little of what fades.
const SLIDE_SHARE: f64 = 0.6;
/// Sizes and places within this many pixels are the same.
const TOLERANCE: f64 = 0.01;

/// The state of a guide between passes.
pub struct CachedGuide {
    target: Vec<Node>,
    /// What was drawn when the transition started, and its timing.
    transition: Option<(Vec<Leaf>, Timing)>,
}

/// One text or shape of a guide.
struct Leaf {
    node: Node,
    transform: Affine,
    opacity: f64,
    at: Point,
    size: Size,
}

impl Leaf {
    fn of(node: &Node, Surroundings { transform, opacity, .. }: Surroundings) -> Option<Leaf> {
        let (at, size) = match &node.content {
            Content::Text(text) => (text.transform * text.lines.first()?.at, Size::ZERO),
            Content::Shape(shape) => shape.outline.bounds().map(|bounds| (bounds.center(), bounds.size()))?,
            _ => return None,
        };
        Some(Leaf { node: node.clone(), transform, opacity, at: transform * at, size })
    }

    fn looks_like(&self, other: &Leaf) -> bool {
        match (&self.node.content, &other.node.content) {
            (Content::Text(ours), Content::Text(theirs)) => {
                let [ours, theirs] = [ours, theirs].map(|text| text.lines.iter().map(|line| (line.anchor, &line.runs)));
                ours.eq(theirs)
            }
            (Content::Shape(ours), Content::Shape(theirs)) => {
                ours.style == theirs.style && (self.size - other.size).to_vec2().hypot() < TOLERANCE
            }
            _ => false,
        }
    }
}

/// Replaces the leaves of some nodes. Those of an axis' ticks and lines are left alone, as they have their own tween.
fn rewrite(nodes: &[Node], mut replace: impl FnMut(Leaf) -> Option<Node>) -> Vec<Node> {
    let mut scene = Scene { nodes: nodes.to_vec(), ..Scene::default() };
    scene.rewrite(&mut |node, surroundings| match node.owner.map(|owner| owner.target) {
        Some("axis" | "grid" | "ticks" | "tickLabels") => Some(node.clone()),
        _ => replace(Leaf::of(node, surroundings)?),
    });
    scene.nodes
}

fn leaves(nodes: &[Node]) -> Vec<Leaf> {
    let mut leaves = Vec::new();
    rewrite(nodes, |leaf| {
        leaves.push(leaf);
        None
    });
    leaves
}

fn differ(old: &[Node], new: &[Node]) -> bool {
    let [old, new] = [old, new].map(leaves);
    let is_same = |(old, new): (&Leaf, &Leaf)| old.looks_like(new) && old.at.distance(new.at) < TOLERANCE;
    old.len() != new.len() || !old.iter().zip(&new).all(is_same)
}

/// The drawing a fraction `t` of the way from the leaves `from` to `target`.
fn between(from: &[Leaf], target: &[Node], t: f64) -> Vec<Node> {
    let mut leaving: Vec<&Leaf> = from.iter().collect();
    let [fading_out, fading_in] = [1.0 - t / FADE_SHARE, 1.0 - (1.0 - t) / FADE_SHARE].map(|own| own.clamp(0.0, 1.0));
    let sliding = ((t - 0.5) / SLIDE_SHARE + 0.5).clamp(0.0, 1.0);
    let mut nodes = rewrite(target, |leaf| {
        let old = leaving.iter().position(|old| old.looks_like(&leaf)).map(|index| leaving.remove(index));
        let (at, opacity) =
            old.map_or((leaf.at, fading_in), |old| (old.at.lerp(leaf.at, sliding), mix(old.opacity, 1.0, t)));
        let to_local = leaf.transform.inverse();
        let transform = Affine::translate(to_local * at - to_local * leaf.at);
        Some(Group { transform, opacity: opacity.clamp(0.0, 1.0), ..Group::new(vec![leaf.node]) }.into())
    });
    for Leaf { node, transform, opacity, .. } in leaving.into_iter().filter(|_| fading_out > 0.0) {
        let unowned = Node { owner: None, ..node.clone() };
        nodes.push(Group { transform: *transform, opacity: opacity * fading_out, ..Group::new(vec![unowned]) }.into());
    }
    nodes
}

impl Transitions {
    /// The drawing of a guide at this moment. `target` is how it looks at rest, and `holders` are the props of the plot's
    /// children, the first animated one of which sets the timing. Only a change of the spec or its state starts a
    /// transition, so the pointer's own effects show at once.
    pub fn guide<'a>(
        &self,
        pass: &mut Pass,
        id: ComponentId,
        mut holders: impl Iterator<Item = &'a Map>,
        target: Vec<Node>,
    ) -> Vec<Node> {
        let options = holders.find_map(AnimateOptions::of_guides);
        let Some(options) = options.filter(|options| options.moves_guides(pass.env)) else { return target };
        let transition =
            self.guides.take(&id).and_then(|cached| match self.is_fresh && differ(&cached.target, &target) {
                true => {
                    // Frames may have been skipped, so what shows now is worked out anew.
                    let shown = match &cached.transition {
                        Some((from, timing)) => between(from, &cached.target, timing.progress(pass.now)),
                        None => cached.target,
                    };
                    Some((leaves(&shown), options.timing(Phase::Move, pass.now + options.delay())))
                }
                false => cached.transition,
            });
        let transition = transition.filter(|(_, timing)| pass.now < timing.end());
        let drawn = transition.as_ref().map(|(from, timing)| between(from, &target, timing.progress(pass.now)));
        pass.output.activity.arrivals.extend(transition.as_ref().map(|(_, timing)| timing.end()));
        self.guides.put(id, CachedGuide { target: target.clone(), transition });
        drawn.unwrap_or(target)
    }
}
