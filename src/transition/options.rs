//! What an `animate` prop says, with Victory's defaults.

use crate::component::{MarkEntrance, ResolvedChild};
use crate::interpolate::{Easing, Phase, Timing};
use crate::value::{Function, Map, Value};

pub const DEFAULT_DURATION: f64 = 1000.0;
const LOAD_DURATION: f64 = 2000.0;
/// For the exit and the entry of marks that grow, and of those that fade.
const GROW_DURATION: f64 = 500.0;
const FADE_DURATION: f64 = 600.0;

/// A time that a prop states; never negative.
pub fn time(value: &Value) -> Option<f64> {
    value.as_number().filter(|time| time.is_finite()).map(|time| time.max(0.0))
}

pub fn easing(value: &Value) -> Option<Easing> {
    Easing::parse(value.as_str()?)
}

/// One leaf's `animate`, for one transition.
#[derive(Clone)]
pub struct Options {
    stated: Map,
    is_loading: bool,
    /// Of loading, and of exits and entries.
    usual_durations: [Option<f64>; 2],
}

impl Options {
    /// `None` if the leaf is not animated.
    pub fn of(leaf: &ResolvedChild, is_loading: bool) -> Option<Options> {
        let usual_durations = match leaf.def.mark().map_or(MarkEntrance::Fade, |mark| mark.entrance) {
            MarkEntrance::Sweep => [None, Some(GROW_DURATION)],
            MarkEntrance::Grow | MarkEntrance::Trace => [Some(LOAD_DURATION), Some(GROW_DURATION)],
            MarkEntrance::Fade => [Some(LOAD_DURATION), Some(FADE_DURATION)],
        };
        leaf.props.flag("animate").then(|| Options { stated: leaf.props.map("animate"), is_loading, usual_durations })
    }

    /// A key of `onLoad`, `onEnter` or `onExit`.
    pub fn of_phase(&self, phase: Phase, key: &str) -> &Value {
        match phase {
            Phase::Exit => self.stated.get("onExit").get(key),
            Phase::Move => Value::undefined(),
            Phase::Enter if self.is_loading => self.stated.get("onLoad").get(key),
            Phase::Enter => self.stated.get("onEnter").get(key),
        }
    }

    /// The wait before the first phase.
    pub fn delay(&self) -> f64 {
        time(self.stated.get("delay")).unwrap_or(0.0)
    }

    /// The timing of a phase whose turn comes at `turn`.
    pub fn timing(&self, phase: Phase, turn: f64) -> Timing {
        let usual = self.usual_durations[usize::from(!self.is_loading)].filter(|_| phase != Phase::Move);
        let duration = time(self.of_phase(phase, "duration")).or(usual).or(time(self.stated.get("duration")));
        Timing {
            start: turn + time(self.of_phase(phase, "delay")).unwrap_or(0.0),
            duration: duration.unwrap_or(DEFAULT_DURATION),
            easing: easing(self.of_phase(phase, "easing").or(self.stated.get("easing"))).unwrap_or(Easing::QUAD_IN_OUT),
        }
    }

    pub fn on_end(&self) -> Option<&Function> {
        self.stated.get("onEnd").as_function()
    }

    /// Whether `animationWhitelist` lets a prop move.
    pub fn allows(&self, prop: &str) -> bool {
        let listed = self.stated.get("animationWhitelist").as_list();
        listed.is_none_or(|listed| listed.iter().any(|name| name.as_str() == Some(prop)))
    }
}
