//! Reads the `animate` prop, with Victory's defaults.

use crate::component::{Environment, MarkEntrance, ResolvedChild};
use crate::interpolate::{Easing, Phase, Timing};
use crate::value::{Function, Map, Value};

pub const DEFAULT_DURATION: f64 = 1000.0;
const LOAD_DURATION: f64 = 2000.0;
/// The default duration of an exit or an entry, for marks that grow and for those that fade.
const GROW_DURATION: f64 = 500.0;
const FADE_DURATION: f64 = 600.0;

/// Reads a duration or a delay, in milliseconds. A negative one is 0.
pub fn time(value: &Value) -> Option<f64> {
    value.as_number().filter(|time| time.is_finite()).map(|time| time.max(0.0))
}

pub fn easing(value: &Value) -> Option<Easing> {
    Easing::parse(value.as_str()?)
}

/// One child's `animate`, for one transition.
#[derive(Clone)]
pub struct AnimateOptions {
    given: Map,
    is_loading: bool,
    /// The default duration of loading, and that of exits and entries.
    default_durations: [Option<f64>; 2],
}

impl AnimateOptions {
    /// `None` if the child is not animated.
    pub fn of(child: &ResolvedChild, is_loading: bool) -> Option<AnimateOptions> {
        let default_durations = match child.def.mark().map_or(MarkEntrance::Fade, |mark| mark.entrance) {
            MarkEntrance::Sweep => [None, Some(GROW_DURATION)],
            MarkEntrance::Grow | MarkEntrance::Trace => [Some(LOAD_DURATION), Some(GROW_DURATION)],
            MarkEntrance::Fade => [Some(LOAD_DURATION), Some(FADE_DURATION)],
        };
        child.props.flag("animate").then(|| AnimateOptions {
            given: child.props.map("animate"),
            is_loading,
            default_durations,
        })
    }

    /// The options for titles and legends, which have no entrance of their own.
    pub fn of_guides(props: &Map) -> Option<AnimateOptions> {
        props.flag("animate").then(|| AnimateOptions {
            given: props.map("animate"),
            is_loading: false,
            default_durations: [None; 2],
        })
    }

    /// A key of `onLoad`, `onEnter` or `onExit`.
    pub fn of_phase(&self, phase: Phase, key: &str) -> &Value {
        match phase {
            Phase::Exit => self.given.get("onExit").get(key),
            Phase::Move => Value::undefined(),
            Phase::Enter if self.is_loading => self.given.get("onLoad").get(key),
            Phase::Enter => self.given.get("onEnter").get(key),
        }
    }

    /// The wait before the first phase.
    pub fn delay(&self) -> f64 {
        time(self.given.get("delay")).unwrap_or(0.0)
    }

    /// The timing of a phase that starts at `start`, plus its own `delay`.
    pub fn timing(&self, phase: Phase, start: f64) -> Timing {
        let default = self.default_durations[usize::from(!self.is_loading)].filter(|_| phase != Phase::Move);
        let duration = time(self.of_phase(phase, "duration")).or(default).or(time(self.given.get("duration")));
        Timing {
            start: start + time(self.of_phase(phase, "delay")).unwrap_or(0.0),
            duration: duration.unwrap_or(DEFAULT_DURATION),
            easing: easing(self.of_phase(phase, "easing").or(self.given.get("easing"))).unwrap_or(Easing::QUAD_IN_OUT),
        }
    }

    pub fn on_end(&self) -> Option<&Function> {
        self.given.get("onEnd").as_function()
    }

    /// Whether ticks, legends, keys and titles fade or slide.
    pub fn moves_guides(&self, env: &Environment) -> bool {
        self.given.get("guides").as_bool().unwrap_or(env.defaults.moves_guides)
    }

    /// Whether `animationWhitelist` lets a prop move.
    pub fn allows(&self, prop: &str) -> bool {
        let listed = self.given.get("animationWhitelist").as_list();
        listed.is_none_or(|listed| listed.iter().any(|name| name.as_str() == Some(prop)))
    }
}
