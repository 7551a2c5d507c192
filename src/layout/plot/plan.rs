//! Everything about a plot that pointing does not change, worked out once for each change of its node.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fit::{self, Palette, Settings};
use super::gather::{self, Gathered};
use super::read::KeptSeries;
use super::split::Splitter;
use super::{Stage, advice, arrange};
use crate::diagnostic::Result;
use crate::layout::engine::DEFAULT_SIZE;
use crate::layout::memory::StateUse;
use crate::layout::{ComponentId, Frame, Padding, Pass, View};
use crate::value::{Map, Name};

/// A plot as it was last planned.
pub struct KeptPlot {
    node: Map,
    state_use: StateUse,
    history: History,
    /// How it was fitted, if it was.
    settings: Option<Settings>,
    pub(super) gathered: Gathered,
    pub(super) whole_frame: Rc<Frame>,
    pub(super) stage: Option<(Option<View>, Rc<Stage>, StateUse)>,
}

/// What a plan takes over from the one before.
#[derive(Default)]
struct History {
    splitter: Splitter,
    series: Vec<KeptSeries>,
    palette: Palette,
}

/// The most room that each fitted plot needs at any moment of a script. A run that is given it never moves a plot.
#[derive(Clone, Default)]
pub struct Room {
    by_plot: FxHashMap<ComponentId, Needs>,
    is_being_found: bool,
}

#[derive(Clone, Copy, Default)]
struct Needs {
    padding: Padding,
    label_room: [f64; 2],
}

impl Room {
    /// A record that a rehearsal of the script fills in.
    pub fn to_be_found() -> Room {
        Room { is_being_found: true, ..Room::default() }
    }

    /// The record, closed.
    #[must_use]
    pub fn found(self) -> Room {
        Room { is_being_found: false, ..self }
    }
}

impl Pass<'_> {
    pub(super) fn plan(&mut self, id: ComponentId, node: &Map, name: Name) -> Result<KeptPlot> {
        let env = self.env;
        let History { mut splitter, series, mut palette } = match self.memory.plots.take(&id) {
            Some(kept) if kept.node == *node && kept.state_use.is_current(env) => {
                return Ok(KeptPlot { node: node.clone(), ..kept });
            }
            Some(kept) => kept.history,
            None => History::default(),
        };
        let (watch, mut settings) = (StateUse::watch(env), self.fit_settings(id, node));
        let (mut gathered, series) =
            gather::gather(env, &splitter.expand(env, node)?, name, settings.is_some(), series)?;
        advice::warn_of_data(env, &gathered);
        arrange::arrange(env, &mut gathered)?;
        let whole_frame = Rc::new(fit::frame(env, &mut gathered, &mut palette, settings.as_mut())?);
        let state_use = series.iter().fold(watch(), |all, series| all.and(series.state_use));
        let history = History { splitter, series, palette };
        Ok(KeptPlot { node: node.clone(), state_use, history, settings, gathered, whole_frame, stage: None })
    }

    /// `fit` holds for every chart, and for whatever else is the whole picture.
    fn fit_settings(&self, id: ComponentId, node: &Map) -> Option<Settings> {
        let is_whole =
            self.scope.component.as_ref().is_none_or(|holder| holder.parent.is_none() && &*holder.kind == "component");
        let is_fitted = node.text("type") == Some("chart") || (is_whole && node.text("type") != Some("legend"));
        let root = self.found.components.first().map(|root| &root.props);
        let fills_picture =
            is_whole || root.is_some_and(|root| root.has("svg") && !root.has("width") && !root.has("viewBox"));
        let needs = self.memory.room.by_plot.get(&id).copied().filter(|_| !self.memory.room.is_being_found);
        (self.env.fit && is_fitted).then(|| Settings {
            size: fills_picture.then_some(DEFAULT_SIZE),
            least_padding: needs.map(|needs| needs.padding),
            label_room: needs.unwrap_or_default().label_room,
        })
    }

    /// In a rehearsal, notes the room that a plot needs to show `frame`.
    pub(super) fn note_room(&mut self, id: ComponentId, kept: &KeptPlot, frame: &Rc<Frame>) -> Result<()> {
        let Some(settings) = kept.settings.as_ref().filter(|_| self.memory.room.is_being_found) else { return Ok(()) };
        let is_zoomed = !Rc::ptr_eq(frame, &kept.whole_frame) && !frame.is_polar();
        let needed = if is_zoomed { fit::needed_padding(self.env, &kept.gathered, frame)? } else { frame.padding };
        let needs = self.memory.room.by_plot.entry(id).or_default();
        needs.padding = needs.padding.max(needed);
        needs.label_room = [0, 1].map(|end| needs.label_room[end].max(settings.label_room[end]));
        Ok(())
    }
}
