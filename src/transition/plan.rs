//! The plan of a plot's transition: what each leaf does, and when.

use std::rc::Rc;

use super::actor::{Actor, Occasion};
use super::cues::Cues;
use super::frame;
use super::matching::{has_keys, match_leaves};
use super::options::Options;
use super::piles::Piles;
use crate::component::{Environment, ResolvedChild};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::interpolate::{JoinItem, Phase, Phases, Timing};
use crate::plot::ResolvedPlot;

/// How a transition comes about.
#[derive(Clone)]
pub enum Origin {
    Load,
    Rest(Rc<ResolvedPlot>),
    /// A change in the middle of another. All phases then run at once, or changes that come faster than data can
    /// exit would hold everything else still for ever.
    Flight(Rc<ResolvedPlot>),
}

pub struct Plan {
    pub origin: Origin,
    pub start: f64,
    pub cues: Cues,
    /// Where the frame starts and when it moves, if it does.
    frame: Option<(Frame, Timing)>,
    /// Whether children that are not animated follow the frame. In Victory they jump to its end.
    carries_all: bool,
    roles: Vec<Role>,
}

struct Role {
    actor: Actor,
    seat: Seat,
    acts: Phases<bool>,
    timings: Phases<Timing>,
}

enum Seat {
    /// The index of a leaf of the target.
    Member(usize),
    /// A leaf that the target lacks, and the index of the one that it is drawn with.
    Leaving(ResolvedChild, usize),
}

impl Plan {
    /// `None` if nothing that is animated differs.
    pub fn new(env: &Environment, origin: Origin, target: &ResolvedPlot, start: f64) -> Result<Option<Plan>> {
        let from = match &origin {
            Origin::Load => None,
            Origin::Rest(stage) | Origin::Flight(stage) => Some(&**stage),
        };
        let actors = cast(env, from, target)?;
        let acting = actors.iter().filter(|(actor, _)| Phase::ALL.into_iter().any(|phase| actor.acts_in(phase)));
        let all = acting.clone().chain(&actors).filter(|(actor, _)| actor.options.is_some());
        let Some(lead) = all.clone().find_map(|(actor, _)| actor.options.clone()) else { return Ok(None) };
        let departure = from.map(|from| frame::departure(&from.frame, &target.frame, &lead));
        let departure = departure.filter(|departure| frame::between(departure, &target.frame, 0.0) != *target.frame);
        if departure.is_none() && acting.count() == 0 {
            return Ok(None);
        }

        let mut roles: Vec<Role> = actors.into_iter().map(|(actor, seat)| Role::new(actor, seat, &lead)).collect();
        let turns = turns(&roles, &lead, departure.is_some(), matches!(origin, Origin::Flight(_)));
        let timings =
            |options: &Options| Phases::new(|phase| options.timing(phase, start + options.delay() + turns[phase]));
        let mut cues = Cues::ending_at(start);
        for role in &mut roles {
            // The ticks of an axis keep in step with the marks, whatever its own `animate` says.
            let options = role.actor.options.as_ref().filter(|_| !role.actor.is_sliding()).unwrap_or(&lead);
            role.timings = timings(options);
            let is_active = |phase: &Phase| role.acts[*phase] || (*phase == Phase::Move && departure.is_some());
            for phase in Phase::ALL.into_iter().filter(is_active) {
                cues.add(role.timings[phase].end(), options.of_phase(phase, "onEnd").as_function());
                cues.add(role.timings[phase].end(), role.actor.options.as_ref().and_then(Options::on_end));
            }
        }
        let frame = departure.map(|departure| (departure, timings(&lead)[Phase::Move]));
        Ok(Some(Plan { origin, start, cues, frame, carries_all: !env.quirks.still_children_jump, roles }))
    }

    /// The plot at the time `now`. `target` is the one that was planned for, or one that differs in nothing that moves.
    pub fn at(&self, target: &ResolvedPlot, now: f64) -> ResolvedPlot {
        let frame = match &self.frame {
            Some((from, timing)) if now < timing.end() => {
                Rc::new(frame::between(from, &target.frame, timing.progress(now)))
            }
            _ => Rc::clone(&target.frame),
        };
        let is_layer = |role: &Role| {
            role.actor.is_passing() && role.seat.leaf(target).series.as_ref().is_some_and(|series| series.y1.is_some())
        };
        let restacks = !matches!(self.origin, Origin::Load) && self.roles.iter().any(is_layer);
        let (mut children, mut exiting, mut piles) = (Vec::new(), Vec::new(), Piles::default());
        for Role { actor, seat, acts, timings } in &self.roles {
            let is_under_way = |phase: Phase| (acts[phase] || actor.is_sliding()) && now < timings[phase].end();
            let mut leaf = match seat {
                _ if Phase::ALL.into_iter().any(is_under_way) => actor.at(seat.leaf(target), *timings, now, &frame),
                Seat::Member(_) if actor.options.is_none() && !self.carries_all => seat.leaf(target).clone(),
                Seat::Member(_) => ResolvedChild { frame: Rc::clone(&frame), ..seat.leaf(target).clone() },
                Seat::Leaving(..) => continue,
            };
            if restacks {
                piles.raise(&mut leaf);
            }
            match seat {
                Seat::Member(_) => children.push(leaf),
                Seat::Leaving(_, beside) => exiting.push((*beside, leaf)),
            }
        }
        ResolvedPlot::of(frame, children, exiting)
    }
}

impl Seat {
    fn leaf<'a>(&'a self, target: &'a ResolvedPlot) -> &'a ResolvedChild {
        match self {
            Seat::Member(member) => &target.children[*member],
            Seat::Leaving(leaf, _) => leaf,
        }
    }
}

impl Role {
    fn new(actor: Actor, seat: Seat, lead: &Options) -> Role {
        let timings = Phases::new(|phase| actor.options.as_ref().unwrap_or(lead).timing(phase, 0.0));
        Role { acts: Phases::new(|phase| actor.acts_in(phase)), timings, actor, seat }
    }
}

fn cast(env: &Environment, from: Option<&ResolvedPlot>, target: &ResolvedPlot) -> Result<Vec<(Actor, Seat)>> {
    let everyone = |stage: &ResolvedPlot| {
        stage.children.iter().chain(stage.exiting.iter().map(|(_, leaf)| leaf)).cloned().collect()
    };
    let old: Vec<ResolvedChild> = from.map(everyone).unwrap_or_default();
    let ticks_slide = !env.quirks.categories_match_by_index
        || target.children.iter().filter_map(|leaf| leaf.series.as_deref()).any(has_keys);
    let occasion = Occasion { env, is_loading: from.is_none(), ticks_slide };
    let (mut actors, mut beside) = (Vec::new(), 0);
    for pair in match_leaves(&old, &target.children) {
        let before = pair.old_index().map(|index| &old[index]);
        actors.push(match pair {
            JoinItem::Update(_, member) | JoinItem::Enter(member) => {
                beside = member;
                (Actor::new(&occasion, before, &target.children[member], true)?, Seat::Member(member))
            }
            JoinItem::Exit(index) => {
                (Actor::new(&occasion, before, &old[index], false)?, Seat::Leaving(old[index].clone(), beside))
            }
        });
    }
    Ok(actors)
}

/// How long after the start each phase has its turn: when the slowest leaf is through with the one before.
fn turns(roles: &[Role], lead: &Options, moves_frame: bool, all_at_once: bool) -> Phases<f64> {
    let length = |phase: Phase| {
        let of_frame = (moves_frame && phase == Phase::Move).then(|| lead.timing(phase, 0.0).end());
        let of_leaves = roles.iter().filter(|role| role.acts[phase]).map(|role| role.timings[phase].end());
        of_leaves.chain(of_frame).fold(0.0, f64::max)
    };
    Phases::new(|phase| {
        Phase::ALL.into_iter().take_while(|earlier| *earlier != phase && !all_at_once).map(length).sum()
    })
}
