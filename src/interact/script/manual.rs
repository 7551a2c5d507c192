//! Lets a person drive a chart, with the same devices that a script drives.

use std::rc::Rc;

use kurbo::Point;

use super::aim::{self, Aim};
use super::play;
use crate::diagnostic::Result;
use crate::interact::input::Devices;
use crate::interact::inspect::{self, ElementInfo};
use crate::interact::live_chart::LiveChart;
use crate::interact::observer::Moment;
use crate::interact::scene_walk;
use crate::layout::Layout;
use crate::value::Value;

/// Where the pointer is once it has left the picture.
const OUTSIDE: Point = Point::new(-1.0, -1.0);

/// One thing that a person does. Pixels are the picture's.
#[derive(Clone, Debug)]
pub enum Input {
    Move(Point),
    Down(Point),
    /// `is_double` marks the release that completes a double click.
    Up {
        at: Point,
        is_double: bool,
    },
    Wheel {
        at: Point,
        delta: f64,
    },
    /// A key, named as in a `key` step.
    Key(String),
    Leave,
}

/// A running chart that takes input as it comes.
pub struct ManualPlayer<'a> {
    chart: LiveChart<'a>,
    devices: Devices,
    /// The layout that the script ended with, in which a further step would look for its target.
    script_end: Rc<Layout>,
}

impl<'a> ManualPlayer<'a> {
    pub(super) fn new(chart: LiveChart<'a>, devices: Devices) -> ManualPlayer<'a> {
        ManualPlayer { script_end: Rc::clone(&chart.layout), chart, devices }
    }

    /// Lets milliseconds pass.
    pub fn wait(&mut self, time: f64) -> Result<()> {
        self.chart.advance(self.chart.now + time)?;
        self.devices.refresh_hover(&mut self.chart)
    }

    pub fn send(&mut self, input: &Input) -> Result<()> {
        let ManualPlayer { chart, devices, .. } = self;
        if let Input::Down(at) | Input::Up { at, .. } | Input::Wheel { at, .. } = input
            && chart.pointer != Some(*at)
        {
            devices.move_mouse(chart, *at)?;
        }
        match input {
            Input::Move(to) => devices.move_mouse(chart, *to),
            Input::Down(_) => devices.press(chart),
            Input::Up { is_double: false, .. } => devices.release(chart),
            Input::Up { is_double: true, .. } => {
                devices.release(chart)?;
                devices.finish_double_click(chart)
            }
            Input::Wheel { delta, .. } => devices.turn_wheel(chart, *delta),
            Input::Key(key) => devices.press_key(chart, key),
            Input::Leave => devices.move_mouse(chart, OUTSIDE),
        }
    }

    /// Releases the button, if a script that was stopped has left it down.
    pub fn release(&mut self) -> Result<()> {
        if self.devices.is_pressed() { self.devices.release(&mut self.chart) } else { Ok(()) }
    }

    pub fn moment(&self) -> Moment {
        self.chart.moment()
    }

    /// Whether a transition is under way.
    pub fn is_moving(&self) -> bool {
        self.chart.is_moving()
    }

    pub fn has_timeline(&self) -> bool {
        play::has_timeline(&self.chart)
    }

    /// Whether a click where the pointer is would land on something.
    pub fn would_hit(&self) -> bool {
        self.devices.would_hit(&self.chart)
    }

    /// Whether Tab, or Shift+Tab, has an element to go to.
    pub fn can_tab(&self, backwards: bool) -> bool {
        self.devices.next_focus(&self.chart, backwards).is_some()
    }

    /// Every line of text that is shown, from the bottom up.
    pub fn texts(&self) -> Vec<String> {
        scene_walk::texts(&self.chart.layout.scene)
    }

    pub fn element_under_pointer(&self) -> Option<ElementInfo> {
        let owner = aim::element_at(&self.chart, self.chart.pointer?)?;
        inspect::elements(self.chart.env, &self.chart.layout, Some(owner)).ok()?.pop()
    }

    /// The targets by which a step after the script could name a pixel, each with the pixel that it leads to. The best
    /// to read is first.
    pub fn targets_at(&mut self, pixel: Point, aim: Aim) -> Vec<(Value, Point)> {
        let current = std::mem::replace(&mut self.chart.layout, Rc::clone(&self.script_end));
        let targets = aim::targets_at(&self.chart, pixel, aim);
        self.chart.layout = current;
        targets
    }
}
