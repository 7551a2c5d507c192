//! Noticing that a plot has changed, and showing it on its way.

use std::rc::Rc;

use super::matching::match_leaves;
use super::plan::{Origin, Plan};
use super::{Transitions, frame};
use crate::component::{ComponentId, Environment, Pass};
use crate::diagnostic::Result;
use crate::interpolate::{JoinItem, join_by_index};
use crate::plot::ResolvedPlot;

/// An animated plot between passes.
pub struct CachedMotion {
    target: Rc<ResolvedPlot>,
    pointer_moves: u64,
    plan: Option<Plan>,
}

impl Transitions {
    /// A plot as it is now on its way to `target`; `None` if it has been at rest since the last pass.
    /// `pointer_moves` is that of its [`View`](crate::component::View).
    pub fn plot(
        &self,
        pass: &mut Pass,
        id: ComponentId,
        target: &Rc<ResolvedPlot>,
        pointer_moves: u64,
    ) -> Result<Option<Rc<ResolvedPlot>>> {
        let is_animated = |stage: &ResolvedPlot| stage.children.iter().any(|leaf| leaf.props.flag("animate"));
        let plan = match self.plots.take(&id) {
            Some(kept) if Rc::ptr_eq(&kept.target, target) => kept.plan,
            Some(kept)
                if kept.pointer_moves != pointer_moves
                    || self.is_carried(pass)
                    || !frame::can_move(&kept.target.frame, &target.frame) =>
            {
                None
            }
            Some(kept) => kept.redirect(pass.env, target, pass.now)?,
            None if !is_animated(target) => return Ok(None),
            None if self.is_carried(pass) => None,
            None => Plan::new(pass.env, Origin::Load, target, pass.now)?,
        };
        let was_moving = plan.is_some();
        let plan = plan.and_then(|mut plan| plan.cues.report(pass).then_some(plan));
        let stage = plan.as_ref().map(|plan| Rc::new(plan.at(target, pass.now)));
        self.plots.put(id, CachedMotion { target: Rc::clone(target), pointer_moves, plan });
        Ok(stage.or_else(|| was_moving.then(|| Rc::clone(target))))
    }
}

impl CachedMotion {
    /// The plan that leads from here to a new target.
    fn redirect(self, env: &Environment, target: &ResolvedPlot, now: f64) -> Result<Option<Plan>> {
        let from_rest = || Plan::new(env, Origin::Rest(Rc::clone(&self.target)), target, now);
        let Some(running) = self.plan else { return from_rest() };
        // Changes at one instant are one change.
        if running.start == now {
            return Plan::new(env, running.origin, target, now);
        }
        let pairs: Vec<JoinItem> = match_leaves(&self.target.children, &target.children);
        let count = target.children.len();
        if pairs == join_by_index(count, count) && from_rest()?.is_none() {
            return Ok(Some(running));
        }
        Plan::new(env, Origin::Flight(Rc::new(running.at(&self.target, now))), target, now)
    }
}
