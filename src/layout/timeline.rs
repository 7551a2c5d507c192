//! Planning a chart that has a `timeline`, and finding the plot that it shows at each moment.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::{Environment, Pass, read};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::fit;
use crate::plot::{self, Playhead, PlotContents, Race, ResolvedPlot, TickTexts, Timeline, Trails};
use crate::scene::Node;
use crate::transition::KeyframeTween;
use crate::value::Map;

/// The fitted keyframes of one plot or panel.
pub struct Keyframes {
    pub timeline: Rc<Timeline>,
    pub contents: Vec<PlotContents>,
    pub frames: Vec<Rc<Frame>>,
    pub race: Option<Rc<Race>>,
}

/// What a plot keeps from one moment of its timeline to the next.
pub struct TimelineState {
    pub timeline: Rc<Timeline>,
    /// The label of the present value, without its text.
    pub label: Option<Map>,
    race: Option<Rc<Race>>,
    race_labels: FxHashMap<usize, TickTexts>,
    trails: Trails,
    tween: Option<KeyframeTween>,
    /// The last result, with the position and the keyframes that it was made from.
    shown: Option<(f64, [Rc<ResolvedPlot>; 2], Rc<ResolvedPlot>)>,
}

impl Keyframes {
    /// Splits a fitted plot, which had `gathered` children before it was fitted.
    pub fn new(
        env: &Environment,
        (timeline, race): (&Rc<Timeline>, Option<&Rc<Race>>),
        (whole, frame): (PlotContents, Frame),
        gathered: usize,
        label_space: [f64; 2],
    ) -> Keyframes {
        let mut contents = plot::into_keyframes(whole, gathered, timeline.keyframe_count);
        let mut frames = std::iter::repeat_n(Rc::new(frame), contents.len()).collect::<Vec<_>>();
        for (index, (keyframe, frame)) in contents.iter_mut().zip(&mut frames).enumerate() {
            let Some(race) = race else { break };
            let frame = Rc::make_mut(frame);
            frame.y.scale.domain = fit::race_domain(env, keyframe, frame, label_space);
            race.restore(index, keyframe);
            frame.x.categories = Rc::clone(&keyframe.categories[0]);
        }
        plot::identify_rows(&mut contents, timeline.key.as_ref());
        let children = contents.iter().flat_map(|keyframe| &keyframe.children);
        let data: Rc<[_]> = children.filter_map(|child| Some((child.name.clone(), child.series.clone()?))).collect();
        contents.iter_mut().for_each(|keyframe| keyframe.timeline_data = Rc::clone(&data));
        Keyframes { timeline: Rc::clone(timeline), contents, frames, race: race.cloned() }
    }

    /// See [`fit::label_in_plot`].
    pub fn label_in_plot(&self, env: &Environment) -> Result<(Map, bool)> {
        fit::label_in_plot(env, &self.timeline, &self.contents.iter().zip(&self.frames).collect::<Vec<_>>())
    }
}

/// Gives the panels of a race one value domain at each value, which holds the bars of all.
pub fn share_race_domains(panels: &mut [Keyframes]) {
    if panels[0].race.is_none() {
        return;
    }
    for index in 0..panels[0].frames.len() {
        let [start, end] = panels[0].frames[index].y.scale.domain;
        let [low, high] = read::union(panels.iter().map(|own| own.frames[index].y.scale.domain)).unwrap_or_default();
        for panel in panels.iter_mut() {
            Rc::make_mut(&mut panel.frames[index]).y.scale.domain =
                if start <= end { [low, high] } else { [high, low] };
        }
    }
}

impl TimelineState {
    pub fn new(timeline: Rc<Timeline>, race: Option<Rc<Race>>, label: Option<Map>) -> TimelineState {
        let (race_labels, trails) = Default::default();
        TimelineState { timeline, label, race, race_labels, trails, tween: None, shown: None }
    }

    pub fn is_race(&self) -> bool {
        self.race.is_some()
    }

    /// Where the timeline is now. If it is moving, the clock is told when it will stop.
    pub fn playhead(&self, pass: &mut Pass) -> Result<Playhead> {
        let playhead = self.timeline.playhead(pass.interaction.plays(), pass.now)?;
        pass.output.activity.arrivals.extend(playhead.end);
        Ok(playhead)
    }

    /// The plot at the playhead, which lies between the keyframes `ends`.
    pub fn plot(
        &mut self,
        env: &Environment,
        ends: [Rc<ResolvedPlot>; 2],
        playhead: Playhead,
    ) -> Result<Rc<ResolvedPlot>> {
        let has_ends = |known: &[Rc<ResolvedPlot>; 2]| known.iter().zip(&ends).all(|(a, b)| Rc::ptr_eq(a, b));
        if let Some((position, known, plot)) = &self.shown
            && (*position == playhead.position && has_ends(known) && playhead.end.is_none())
        {
            return Ok(Rc::clone(plot));
        }
        let (frame, mut children) = match self.tween.take().filter(|tween| has_ends(&tween.ends)) {
            _ if Rc::ptr_eq(&ends[0], &ends[1]) => (Rc::clone(&ends[0].frame), ends[0].children.clone()),
            Some(tween) => self.tween.insert(tween).at(playhead.position.fract()),
            None => self.tween.insert(KeyframeTween::new(env, ends.clone())?).at(playhead.position.fract()),
        };
        self.trails.reveal(&self.timeline, &mut children, playhead);
        if let Some(race) = &self.race {
            race.place(env, &mut children, &ends, playhead, &mut self.race_labels)?;
        }
        let plot = Rc::new(ResolvedPlot::of(frame, children, Vec::new()));
        self.shown = playhead.end.is_none().then(|| (playhead.position, ends, Rc::clone(&plot)));
        Ok(plot)
    }

    /// Draws the label of the present value.
    pub fn draw_label(&self, pass: &mut Pass) -> Result<Vec<Node>> {
        let position = self.playhead(pass)?.position;
        match self.label.clone().zip(self.timeline.label_at(position)?) {
            Some((label, text)) => pass.node(&label.with("text", text)),
            None => Ok(Vec::new()),
        }
    }
}
