//! Keeps the plan of each plot, or of its panels, until the plot's node changes.

use std::rc::Rc;

use super::TreeWalker;
use super::facet::{self, PanelPlan};
use super::plan::{self, Plan, PlanHistory};
use crate::component::{ComponentId, Pass, StateUse, kind_of};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::fit::Palette;
use crate::value::{Map, Name};

/// A plot as it was last planned.
pub struct CachedPlot {
    node: Map,
    series_props: Map,
    state_use: StateUse,
    history: PlanHistory,
    /// With a `facet`, only what surrounds the panels.
    pub plan: Plan,
    pub panels: Vec<PanelPlan>,
}

impl TreeWalker {
    /// The plan of the plot at `node`. The caller puts it back in the cache.
    pub fn plan(&self, pass: &Pass, id: ComponentId, node: &Map, name: Name) -> Result<CachedPlot> {
        let (env, node, series_props) = (pass.env, node.clone(), pass.interaction.series_props());
        let hidden = pass.interaction.hidden_series(self.drawn_ids.borrow().get(&id).copied().unwrap_or(id));
        let measured_id = self.measured_id.take();
        let mut history = match self.plots.take(&id) {
            Some(plan)
                if plan.node == node
                    && plan.history.hidden == hidden
                    && plan.series_props == series_props
                    && plan.state_use.is_current(env) =>
            {
                return Ok(CachedPlot { node, ..plan });
            }
            Some(plan) => plan.history,
            None if plan::is_in_grid(pass) => {
                PlanHistory { palette: Palette::sharing(&self.grid_colors), ..PlanHistory::default() }
            }
            None => PlanHistory::default(),
        };
        // Data that were read and shaped to measure this chart are not read again to draw it.
        if let Some((id, measured)) = measured_id.and_then(|id| Some((id, self.plots.take(&id)?))) {
            (history.splitter, history.series) = (measured.history.splitter.clone(), measured.history.series.clone());
            self.plots.put(id, measured);
        }
        history.hidden = hidden.to_vec();
        let (watch, settings) = (StateUse::watch(env), self.fit_settings(pass, id, &node));

        let tree = history.splitter.expand(env, &node, &series_props)?;
        let (plan, panels) = match node.flag("facet") && node.text("type") == Some("chart") {
            true => facet::plan(env, id, (tree, name), &mut history, settings)?,
            false => (plan::single(env, (tree, name), &mut history, settings)?, Vec::new()),
        };
        if !panels.is_empty() {
            self.reserve_size(id, plan.whole_frame.size);
        }
        let series = history.series.iter().flatten();
        let state_use = series.fold(watch().and(history.splitter.state_use()), |all, series| all.and(series.state_use));
        Ok(CachedPlot { node, series_props, state_use, history, plan, panels })
    }

    /// The frame of the chart at `node`, with the size and the padding that it has when it is left to choose.
    pub fn own_frame(&self, pass: &Pass, id: ComponentId, node: &Map) -> Result<Rc<Frame>> {
        let mut cached = self.plan(pass, id, node, kind_of(node))?;
        let frame = Rc::clone(&self.resolve(pass.env, id, &mut cached.plan, None)?.frame);
        self.plots.put(id, cached);
        Ok(frame)
    }
}
