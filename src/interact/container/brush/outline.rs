//! The brush's rectangle and its handles.

use kurbo::{Point, Rect};

use super::along;
use crate::diagnostic::Result;
use crate::interact::container::guides::Inks;
use crate::interact::container::is_on;
use crate::interact::container::region::{self, rect_props, touches};
use crate::layout::{Frame, Pass, Plot, draw};
use crate::scene::Node;
use crate::value::{Map, Value, map};

const USUAL_HANDLE_WIDTH: f64 = 8.0;
/// A brush thinner than this many pixels has been cleared.
const THINNEST: f64 = 1e-6;
/// The length and the thickness of the knob that shows where a handle is.
const KNOB: [f64; 2] = [18.0, 5.0];

#[derive(Clone, Copy)]
pub struct Outline {
    pub area: Rect,
    /// Whether the brush works across the picture, and down it.
    pub directions: [bool; 2],
    pub handle_width: f64,
}

impl Outline {
    pub fn new(area: Rect, props: &Map, frame: &Frame) -> Outline {
        let handle_width = props.number("handleWidth").unwrap_or(USUAL_HANDLE_WIDTH);
        Outline { area, directions: region::directions(along(props), frame), handle_width }
    }

    /// The top, bottom, left and right handle, where there is one.
    fn handles(&self) -> [Option<Rect>; 4] {
        let (Outline { area, directions: [across, down], .. }, half) = (*self, self.handle_width / 2.0);
        let level = |y: f64| down.then_some(Rect { y0: y - half, y1: y + half, ..area });
        let upright = |x: f64| across.then_some(Rect { x0: x - half, x1: x + half, ..area });
        [level(area.y0), level(area.y1), upright(area.x0), upright(area.x1)]
    }

    /// If a point is on a handle: the area with the held corner second, and the directions in which that moves.
    /// In Victory it moves in all that the brush has, and a side handle always holds its lower end.
    pub fn held_at(&self, at: Point, fit: bool) -> Option<(Rect, [bool; 2])> {
        let [top, bottom, left, right] = self.handles().map(|handle| handle.is_some_and(|handle| touches(handle, at)));
        let (held, mut area) = ([left || right, top || bottom], self.area);
        if left && !right {
            (area.x0, area.x1) = (area.x1, area.x0);
        }
        if top && !bottom && (fit || !held[0]) {
            (area.y0, area.y1) = (area.y1, area.y0);
        }
        held.contains(&true).then_some((area, if fit { held } else { self.directions }))
    }

    pub fn draw(mut self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Vec<Node>> {
        let (inks, fit) = (Inks::of(pass.env, plot), pass.env.fit);
        if fit {
            self.area = self.area.intersect(plot.frame.plot_area());
        }
        if !self.area.is_finite() || self.area.size().min_side() < THINNEST {
            return Ok(Vec::new());
        }
        let mut part = |slot: &str, style: &str, usual: &Map, area: Rect| {
            let (slot, style) = (props.get(slot), props.get(style).as_map().unwrap_or(usual));
            let style = slot.get("style").as_map().cloned().unwrap_or_default().over(style);
            pass.slot(slot, draw::rect, &Map::new(), Some(&rect_props(area).with("style", style)))
        };
        let mut nodes = part("brushComponent", "brushStyle", &inks.region_style(fit), self.area)?;
        let unseen = map! { "stroke" => "transparent", "fill" => "transparent" };
        for handle in self.handles().into_iter().flatten() {
            nodes.extend(part("handleComponent", "handleStyle", &unseen, handle)?);
        }
        let is_styled =
            ["handleComponent", "handleStyle", "brushStyle", "brushComponent"].iter().any(|key| props.has(key));
        if fit && !is_styled && is_on(props, "allowResize") && !props.flag("disable") {
            nodes.extend(self.knobs(pass, &inks)?);
        }
        Ok(nodes)
    }

    fn knobs(&self, pass: &mut Pass, inks: &Inks) -> Result<Vec<Node>> {
        let [length, thickness] = KNOB;
        let style = Value::from(map! { "fill" => &inks.ground, "stroke" => &inks.line, "strokeWidth" => 1.0 });
        let (level, upright) =
            ((length.min(self.area.width()), thickness), (thickness, length.min(self.area.height())));
        let mut nodes = Vec::new();
        for (handle, size) in self.handles().into_iter().zip([level, level, upright, upright]) {
            let Some(handle) = handle else { continue };
            let knob = rect_props(Rect::from_center_size(handle.center(), size));
            nodes.extend(draw::rect(pass, &knob.with("rx", thickness / 2.0).with("style", &style))?);
        }
        Ok(nodes)
    }
}
