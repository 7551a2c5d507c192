//! Noticing that a plot has changed, and showing it on its way.

use std::rc::Rc;

use super::frame;
use super::matching::match_leaves;
use super::plan::{Origin, Plan};
use crate::diagnostic::Result;
use crate::interpolate::{Pair, align_by_index};
use crate::layout::plot::Stage;
use crate::layout::{ComponentId, Environment, Pass};

/// An animated plot between passes.
pub struct KeptMotion {
    target: Rc<Stage>,
    steers: u64,
    plan: Option<Plan>,
}

impl Pass<'_> {
    /// A plot as it is now on its way to `target`; `None` if it has been at rest since the last pass.
    /// `steers` is that of its [`View`](crate::layout::View).
    pub(in crate::layout) fn stage_in_motion(
        &mut self,
        id: ComponentId,
        target: &Rc<Stage>,
        steers: u64,
    ) -> Result<Option<Rc<Stage>>> {
        let is_animated = |stage: &Stage| stage.leaves.iter().any(|leaf| leaf.props.flag("animate"));
        let plan = match self.memory.motions.plots.take(&id) {
            Some(kept) if Rc::ptr_eq(&kept.target, target) => kept.plan,
            Some(kept)
                if kept.steers != steers
                    || self.is_carried()
                    || !frame::can_move(&kept.target.frame, &target.frame) =>
            {
                None
            }
            Some(kept) => kept.redirect(self.env, target, self.now)?,
            None if !is_animated(target) => return Ok(None),
            None if self.is_carried() => None,
            None => Plan::new(self.env, Origin::Load, target, self.now)?,
        };
        let was_moving = plan.is_some();
        let plan = plan.and_then(|mut plan| plan.cues.report(self).then_some(plan));
        let stage = plan.as_ref().map(|plan| Rc::new(plan.at(target, self.now)));
        self.memory.motions.plots.put(id, KeptMotion { target: Rc::clone(target), steers, plan });
        Ok(stage.or_else(|| was_moving.then(|| Rc::clone(target))))
    }
}

impl KeptMotion {
    /// The plan that leads from here to a new target.
    fn redirect(self, env: &Environment, target: &Stage, now: f64) -> Result<Option<Plan>> {
        let from_rest = || Plan::new(env, Origin::Rest(Rc::clone(&self.target)), target, now);
        let Some(running) = self.plan else { return from_rest() };
        // Changes at one instant are one change.
        if running.start == now {
            return Plan::new(env, running.origin, target, now);
        }
        let pairs: Vec<Pair> = match_leaves(&self.target.leaves, &target.leaves);
        let count = target.leaves.len();
        if pairs == align_by_index(count, count) && from_rest()?.is_none() {
            return Ok(Some(running));
        }
        Plan::new(env, Origin::Flight(Rc::new(running.at(&self.target, now))), target, now)
    }
}
