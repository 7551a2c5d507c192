//! The root's `pace` and `output`, as typed values.

use crate::color::Color;
use crate::value::{Map, Value};

/// How long a script's steps take, unless they say otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pace {
    /// How long the pointer takes to move to a target.
    pub move_ms: f64,
    /// The pause after loading and after each action.
    pub hold_ms: f64,
}

impl Default for Pace {
    fn default() -> Pace {
        Pace { move_ms: 400.0, hold_ms: 600.0 }
    }
}

impl Pace {
    pub(super) fn from_checked(pace: &Map) -> Pace {
        let defaults = Pace::default();
        Pace {
            move_ms: pace.number("move").unwrap_or(defaults.move_ms),
            hold_ms: pace.number("hold").unwrap_or(defaults.hold_ms),
        }
    }
}

/// How often a film plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// Without end.
    Forever,
    /// This many times in all, which is at least once.
    Times(u16),
}

/// How pictures and films are written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Output {
    /// Frames in each second of a film.
    pub fps: f64,
    /// Pixels for each unit of the chart.
    pub scale: f64,
    /// The colour behind the chart; `None` for the theme's.
    pub background: Option<Color>,
    /// How often a film plays.
    pub repeat: Repeat,
    /// Whether films draw the pointer.
    pub pointer: bool,
}

impl Default for Output {
    fn default() -> Output {
        Output { fps: 25.0, scale: 1.0, background: None, repeat: Repeat::Forever, pointer: true }
    }
}

impl Output {
    pub(super) fn from_checked(output: &Map) -> Output {
        let defaults = Output::default();
        Output {
            fps: output.number("fps").unwrap_or(defaults.fps),
            scale: output.number("scale").unwrap_or(defaults.scale),
            background: output.text("background").and_then(Color::parse),
            repeat: match output.get("loop") {
                Value::Bool(false) => Repeat::Times(1),
                Value::Number(times) => Repeat::Times(*times as u16),
                _ => defaults.repeat,
            },
            pointer: output.get("pointer").as_bool().unwrap_or(defaults.pointer),
        }
    }
}
