//! The transition of a `zoom` step, which moves a plot whether or not it has `animate`.

use std::rc::Rc;

use super::plan::{StartState, TransitionPlan};
use super::plot::CachedPlotTransition;
use super::{Transitions, frame};
use crate::component::{ComponentId, Pass, ResolvedChild};
use crate::diagnostic::Result;
use crate::plot::ResolvedPlot;
use crate::value::Map;

impl Transitions {
    /// Starts a transition to `target` with the options `glide`, unless the plot was gliding in the last pass too.
    /// [`Transitions::plot`] then advances it.
    pub fn start_glide(
        &self,
        pass: &Pass,
        id: ComponentId,
        target: &Rc<ResolvedPlot>,
        cuts: u64,
        glide: Option<&Map>,
    ) -> Result<()> {
        let last = self.last_targets.take(&id);
        self.last_targets.put(id, (Rc::clone(target), glide.is_some()));
        let (Some(glide), Some((last, false))) = (glide, last) else { return Ok(()) };
        let running = self.plots.take(&id).and_then(|cached| cached.plan);
        let from = running.map_or(Rc::clone(&last), |plan| Rc::new(plan.at(&last, pass.now)));
        let animated = |child: &ResolvedChild| {
            let options = glide.clone().with("guides", child.props.get("animate").get("guides"));
            ResolvedChild { props: child.props.clone().with("animate", options), ..child.clone() }
        };
        let to = ResolvedPlot::of(Rc::clone(&target.frame), target.children.iter().map(animated).collect(), Vec::new());
        let mut plan = TransitionPlan::new(pass.env, StartState::Interrupted(from), &to, pass.now)?;
        plan.iter_mut().for_each(|plan| plan.frame_between = frame::magnified);
        self.plots.put(id, CachedPlotTransition { target: Rc::clone(target), cuts, plan });
        Ok(())
    }
}
