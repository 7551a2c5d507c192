//! Detects that an animated plot has changed, and starts, redirects or advances its transition.

use std::rc::Rc;

use super::matching::match_children;
use super::plan::{StartState, TransitionPlan};
use super::{Transitions, frame};
use crate::component::{ComponentId, Pass};
use crate::diagnostic::Result;
use crate::interpolate::{JoinItem, join_by_index};
use crate::plot::ResolvedPlot;

/// The state of an animated plot between passes.
pub struct CachedPlotTransition {
    pub target: Rc<ResolvedPlot>,
    pub cuts: u64,
    pub plan: Option<TransitionPlan>,
}

impl Transitions {
    /// The plot at this moment of its transition to `target`, or `None` if it has been at rest since the last pass.
    /// `cuts` counts the changes that take effect at once, such as a zoom with the pointer.
    pub fn plot(
        &self,
        pass: &mut Pass,
        id: ComponentId,
        target: &Rc<ResolvedPlot>,
        cuts: u64,
    ) -> Result<Option<Rc<ResolvedPlot>>> {
        let is_animated = |plot: &ResolvedPlot| plot.children.iter().any(|child| child.props.flag("animate"));
        let plan = match self.plots.take(&id) {
            Some(cached) if Rc::ptr_eq(&cached.target, target) => cached.plan,
            Some(cached)
                if cached.cuts != cuts
                    || self.is_driven_from_outside(pass)
                    || !frame::can_interpolate(&cached.target.frame, &target.frame) =>
            {
                None
            }
            Some(cached) => cached.redirect(pass, target)?,
            None if !is_animated(target) => return Ok(None),
            None if self.is_driven_from_outside(pass) => None,
            None => TransitionPlan::new(pass.env, StartState::Load, target, pass.now)?,
        };
        let was_moving = plan.is_some();
        let plan = plan.and_then(|mut plan| plan.callbacks.report(pass).then_some(plan));
        let plot = plan.as_ref().map(|plan| Rc::new(plan.at(target, pass.now)));
        self.plots.put(id, CachedPlotTransition { target: Rc::clone(target), cuts, plan });
        Ok(plot.or_else(|| was_moving.then(|| Rc::clone(target))))
    }
}

impl CachedPlotTransition {
    /// The plan that leads from the current state to a new target.
    fn redirect(self, pass: &Pass, target: &ResolvedPlot) -> Result<Option<TransitionPlan>> {
        let (env, now) = (pass.env, pass.now);
        let at_rest = if pass.scope.panel.is_some() { StartState::Panel } else { StartState::AtRest };
        let from_rest = || TransitionPlan::new(env, at_rest(Rc::clone(&self.target)), target, now);
        let Some(running) = self.plan else { return from_rest() };
        // Changes at one instant are one change.
        if running.start == now {
            return TransitionPlan::new(env, running.start_state, target, now);
        }
        let pairs: Vec<JoinItem> = match_children(&self.target.children, &target.children);
        let count = target.children.len();
        if pairs == join_by_index(count, count) && from_rest()?.is_none() {
            return Ok(Some(running));
        }
        TransitionPlan::new(env, StartState::Interrupted(Rc::new(running.at(&self.target, now))), target, now)
    }
}
