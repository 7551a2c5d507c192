//! The plan of a plot's transition: what each child does, and when.

use std::rc::Rc;

use super::child::{ChildTransition, TransitionContext};
use super::end_callbacks::EndCallbacks;
use super::frame;
use super::matching::{has_keys, match_children};
use super::options::AnimateOptions;
use super::stack::{StackBaselines, has_areas_on_both_sides};
use crate::component::{Environment, ResolvedChild};
use crate::coord::{Frame, is_on_y2};
use crate::diagnostic::Result;
use crate::interpolate::{JoinItem, Phase, Phases, Timing};
use crate::plot::ResolvedPlot;

/// What a transition starts from.
#[derive(Clone)]
pub enum StartState {
    Load,
    AtRest(Rc<ResolvedPlot>),
    /// The middle of another transition. All phases then run at once. Otherwise, changes that come faster than data can
    /// exit would keep everything else from ever moving.
    Interrupted(Rc<ResolvedPlot>),
    /// A panel of a facet, at rest. Data exit while the others move. Otherwise a panel with data to remove would move
    /// its scales later than the panel whose tick labels it shares.
    Panel(Rc<ResolvedPlot>),
}

impl StartState {
    fn plot(&self) -> Option<&ResolvedPlot> {
        match self {
            StartState::Load => None,
            StartState::AtRest(plot) | StartState::Interrupted(plot) | StartState::Panel(plot) => Some(plot),
        }
    }
}

/// A plot's transition: that of its frame and of each child, with their timings.
pub struct TransitionPlan {
    pub start_state: StartState,
    pub start: f64,
    pub callbacks: EndCallbacks,
    /// The frame's start and its timing, if it changes.
    frame: Option<(Frame, Timing)>,
    /// How the frame gets from its start to its end.
    pub frame_between: fn(&Frame, &Frame, f64) -> Frame,
    /// Whether children that are not animated follow the frame. In Victory they jump to its end.
    all_follow_frame: bool,
    children: Vec<ScheduledChild>,
}

/// A child's transition, with the phases in which it changes and their timings.
struct ScheduledChild {
    transition: ChildTransition,
    source: ChildSource,
    changes: Phases<bool>,
    timings: Phases<Timing>,
}

/// Where a transition finds its child.
enum ChildSource {
    /// The index of a child of the target.
    Target(usize),
    /// A child that the target lacks, and the index of the target's child that it is drawn with.
    Exiting(Box<ResolvedChild>, usize),
}

impl TransitionPlan {
    /// `None` if nothing that is animated differs.
    pub fn new(
        env: &Environment,
        start_state: StartState,
        target: &ResolvedPlot,
        start: f64,
    ) -> Result<Option<TransitionPlan>> {
        let from = start_state.plot();
        let transitions = child_transitions(env, from, target)?;
        let changing = transitions
            .iter()
            .filter(|(transition, _)| Phase::ALL.into_iter().any(|phase| transition.changes_in(phase)));
        // The frame, and children with no `animate`, use the options of the first animated child, preferably one that
        // changes.
        let all = changing.clone().chain(&transitions).filter(|(transition, _)| transition.options.is_some());
        let Some(lead) = all.clone().find_map(|(transition, _)| transition.options.clone()) else {
            return Ok(None);
        };
        let start_frame = from.map(|from| frame::start_frame(&from.frame, &target.frame, &lead));
        let start_frame =
            start_frame.filter(|start_frame| frame::between(start_frame, &target.frame, 0.0) != *target.frame);
        if start_frame.is_none() && changing.count() == 0 {
            return Ok(None);
        }

        let mut children: Vec<ScheduledChild> = transitions
            .into_iter()
            .map(|(transition, source)| ScheduledChild::new(transition, source, &lead))
            .collect();
        let phase_starts = phase_starts(&children, &lead, start_frame.is_some(), &start_state);
        let timings = |options: &AnimateOptions| {
            Phases::new(|phase| options.timing(phase, start + options.delay() + phase_starts[phase]))
        };
        let mut callbacks = EndCallbacks::ending_at(start);
        for child in &mut children {
            // Sliding ticks keep in step with the marks, whatever their axis' own `animate` says.
            let options = child.transition.options.as_ref().filter(|_| !child.transition.is_sliding()).unwrap_or(&lead);
            child.timings = timings(options);
            let is_active = |phase: &Phase| child.changes[*phase] || (*phase == Phase::Move && start_frame.is_some());
            for phase in Phase::ALL.into_iter().filter(is_active) {
                callbacks.add(child.timings[phase].end(), options.of_phase(phase, "onEnd").as_function());
                callbacks.add(
                    child.timings[phase].end(),
                    child.transition.options.as_ref().and_then(AnimateOptions::on_end),
                );
            }
        }
        let frame = start_frame.map(|start_frame| (start_frame, timings(&lead)[Phase::Move]));
        Ok(Some(TransitionPlan {
            start_state,
            start,
            callbacks,
            frame,
            frame_between: frame::between,
            all_follow_frame: !env.quirks.still_children_jump,
            children,
        }))
    }

    /// The plot at the time `now`. `target` is the one that was planned for, or one that differs in nothing that moves.
    pub fn at(&self, target: &ResolvedPlot, now: f64) -> ResolvedPlot {
        let frame = match &self.frame {
            Some((from, timing)) if now < timing.end() => {
                Rc::new((self.frame_between)(from, &target.frame, timing.progress(now)))
            }
            _ => Rc::clone(&target.frame),
        };
        let is_layer = |child: &ScheduledChild| {
            child.transition.enters_or_exits() && child.source.child(target).derived.stacking.is_some()
        };
        let restacks = self.start_state.plot().is_some_and(|from| {
            self.children.iter().any(is_layer) || has_areas_on_both_sides(from.children.iter().chain(&target.children))
        });
        let (mut children, mut exiting, mut baselines) = (Vec::new(), Vec::new(), StackBaselines::default());
        for ScheduledChild { transition, source, changes, timings } in &self.children {
            let is_running = |phase: Phase| (changes[phase] || transition.is_sliding()) && now < timings[phase].end();
            // The last mark to leave the second scale takes that scale with it.
            let own = source.child(target);
            let has_lost_scale = frame.y2.is_none() && own.frame.y2.is_some() && is_on_y2(&own.props);
            let frame = if has_lost_scale { Rc::clone(&own.frame) } else { frame.for_child(&own.props) };
            let mut child = match source {
                _ if Phase::ALL.into_iter().any(is_running) => {
                    transition.at(source.child(target), *timings, now, &frame)
                }
                ChildSource::Target(_) if transition.options.is_none() && !self.all_follow_frame => {
                    source.child(target).clone()
                }
                ChildSource::Target(_) => ResolvedChild { frame: Rc::clone(&frame), ..source.child(target).clone() },
                ChildSource::Exiting(..) => continue,
            };
            if restacks {
                baselines.restack(&mut child);
            }
            match source {
                ChildSource::Target(_) => children.push(child),
                ChildSource::Exiting(_, beside) => exiting.push((*beside, child)),
            }
        }
        if restacks {
            let all = children.iter_mut().chain(exiting.iter_mut().map(|(_, child)| child));
            all.for_each(|child| baselines.normalize(child));
        }
        ResolvedPlot::of(frame, children, exiting)
    }
}

impl ChildSource {
    fn child<'a>(&'a self, target: &'a ResolvedPlot) -> &'a ResolvedChild {
        match self {
            ChildSource::Target(index) => &target.children[*index],
            ChildSource::Exiting(child, _) => child,
        }
    }
}

impl ScheduledChild {
    fn new(transition: ChildTransition, source: ChildSource, lead: &AnimateOptions) -> ScheduledChild {
        let timings = Phases::new(|phase| transition.options.as_ref().unwrap_or(lead).timing(phase, 0.0));
        ScheduledChild { changes: Phases::new(|phase| transition.changes_in(phase)), timings, transition, source }
    }
}

/// Matches the old children to the target's, and makes a transition for each.
fn child_transitions(
    env: &Environment,
    from: Option<&ResolvedPlot>,
    target: &ResolvedPlot,
) -> Result<Vec<(ChildTransition, ChildSource)>> {
    let all_children = |plot: &ResolvedPlot| {
        plot.children.iter().chain(plot.exiting.iter().map(|(_, child)| child)).cloned().collect()
    };
    let old: Vec<ResolvedChild> = from.map(all_children).unwrap_or_default();
    let ticks_slide = !env.quirks.categories_match_by_index
        || target.children.iter().filter_map(|child| child.series.as_deref()).any(has_keys);
    let options = target.children.iter().find_map(|child| AnimateOptions::of(child, false));
    let guides_move = options.is_some_and(|options| options.moves_guides(env));
    let context = TransitionContext { env, is_loading: from.is_none(), ticks_slide, guides_move, is_timeline: false };
    let (mut transitions, mut beside) = (Vec::new(), 0);
    for pair in match_children(&old, &target.children) {
        let before = pair.old_index().map(|index| &old[index]);
        transitions.push(match pair {
            JoinItem::Update(_, index) | JoinItem::Enter(index) => {
                beside = index;
                (ChildTransition::new(&context, before, &target.children[index], true)?, ChildSource::Target(index))
            }
            JoinItem::Exit(index) => (
                ChildTransition::new(&context, before, &old[index], false)?,
                ChildSource::Exiting(Box::new(old[index].clone()), beside),
            ),
        });
    }
    Ok(transitions)
}

/// The time from the start of the transition to that of each phase, which waits for the slowest child to finish the
/// phase before.
fn phase_starts(
    children: &[ScheduledChild],
    lead: &AnimateOptions,
    moves_frame: bool,
    start_state: &StartState,
) -> Phases<f64> {
    let length = |phase: Phase| {
        let of_frame = (moves_frame && phase == Phase::Move).then(|| lead.timing(phase, 0.0).end());
        let of_children = children.iter().filter(|child| child.changes[phase]).map(|child| child.timings[phase].end());
        of_children.chain(of_frame).fold(0.0, f64::max)
    };
    Phases::new(|phase| match start_state {
        StartState::Panel(_) if phase == Phase::Enter => length(Phase::Exit).max(length(Phase::Move)),
        StartState::Panel(_) | StartState::Interrupted(_) => 0.0,
        StartState::Load | StartState::AtRest(_) => {
            Phase::ALL.into_iter().take_while(|earlier| *earlier != phase).map(length).sum()
        }
    })
}
