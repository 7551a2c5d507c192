//! The brush's rectangle and its handles.

use kurbo::{Point, Rect};

use super::brush_dimension;
use crate::component::{Pass, Plot, Quirks};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::draw;
use crate::interact::container::colors::ThemeColors;
use crate::interact::container::interface::is_on;
use crate::interact::container::region;
use crate::interact::container::region::{contains_inclusive, rect_props};
use crate::scene::Node;
use crate::value::{Map, Value, map};

const DEFAULT_HANDLE_WIDTH: f64 = 8.0;
/// A brush thinner than this many pixels counts as cleared.
const MIN_THICKNESS: f64 = 1e-6;
/// The length and the thickness of the knob that shows where a handle is.
const KNOB: [f64; 2] = [18.0, 5.0];

/// The geometry of a brush, in the plot's pixels.
#[derive(Clone, Copy)]
pub struct BrushShape {
    pub area: Rect,
    /// Whether the brush works horizontally, and vertically.
    pub directions: [bool; 2],
    pub handle_width: f64,
}

impl BrushShape {
    pub fn new(area: Rect, props: &Map, frame: &Frame) -> BrushShape {
        let handle_width = props.number("handleWidth").unwrap_or(DEFAULT_HANDLE_WIDTH);
        BrushShape { area, directions: region::directions(brush_dimension(props), frame), handle_width }
    }

    /// The top, bottom, left and right handle, where there is one.
    fn handles(&self) -> [Option<Rect>; 4] {
        let (BrushShape { area, directions: [across, down], .. }, half) = (*self, self.handle_width / 2.0);
        let horizontal = |y: f64| down.then_some(Rect { y0: y - half, y1: y + half, ..area });
        let vertical = |x: f64| across.then_some(Rect { x0: x - half, x1: x + half, ..area });
        [horizontal(area.y0), horizontal(area.y1), vertical(area.x0), vertical(area.x1)]
    }

    /// If `at` is on a handle, returns the area with the grabbed corner second, and the directions in which that corner
    /// moves. In Victory it moves in all the brush's directions, and a side handle always grabs the lower corner.
    pub fn handle_at(&self, at: Point, quirks: Quirks) -> Option<(Rect, [bool; 2])> {
        let [top, bottom, left, right] =
            self.handles().map(|handle| handle.is_some_and(|handle| contains_inclusive(handle, at)));
        let (held, mut area) = ([left || right, top || bottom], self.area);
        if left && !right {
            (area.x0, area.x1) = (area.x1, area.x0);
        }
        if top && !bottom && !(quirks.brush_handle_drags_corner && held[0]) {
            (area.y0, area.y1) = (area.y1, area.y0);
        }
        held.contains(&true).then_some((area, if quirks.brush_handle_drags_corner { self.directions } else { held }))
    }

    pub fn draw(mut self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Vec<Node>> {
        let (theme_colors, quirks) = (ThemeColors::of(pass.env, plot), pass.env.quirks);
        if !quirks.dragged_region_leaves_plot {
            self.area = self.area.intersect(plot.frame.plot_area());
        }
        if !self.area.is_finite() || self.area.size().min_side() < MIN_THICKNESS {
            return Ok(Vec::new());
        }
        let mut part = |slot: &str, style: &str, default_style: &Map, area: Rect| {
            let (slot, style) = (props.get(slot), props.get(style).as_map().unwrap_or(default_style));
            let style = slot.get("style").as_map().cloned().unwrap_or_default().over(style);
            draw::slot(pass, slot, draw::rect, &Map::new(), Some(&rect_props(area).with("style", style)))
        };
        let mut nodes = part("brushComponent", "brushStyle", &theme_colors.region_style(quirks), self.area)?;
        let invisible = map! { "stroke" => "transparent", "fill" => "transparent" };
        for handle in self.handles().into_iter().flatten() {
            nodes.extend(part("handleComponent", "handleStyle", &invisible, handle)?);
        }
        let is_styled =
            ["handleComponent", "handleStyle", "brushStyle", "brushComponent"].iter().any(|key| props.has(key));
        if !quirks.brush_handles_invisible && !is_styled && is_on(props, "allowResize") && !props.flag("disable") {
            nodes.extend(self.knobs(pass, &theme_colors)?);
        }
        Ok(nodes)
    }

    fn knobs(&self, pass: &mut Pass, theme_colors: &ThemeColors) -> Result<Vec<Node>> {
        let [length, thickness] = KNOB;
        let style = Value::from(
            map! { "fill" => &theme_colors.background, "stroke" => &theme_colors.line, "strokeWidth" => 1.0 },
        );
        let (horizontal, vertical) =
            ((length.min(self.area.width()), thickness), (thickness, length.min(self.area.height())));
        let mut nodes = Vec::new();
        for (handle, size) in self.handles().into_iter().zip([horizontal, horizontal, vertical, vertical]) {
            let Some(handle) = handle else { continue };
            let knob = rect_props(Rect::from_center_size(handle.center(), size));
            nodes.extend(draw::rect(pass, &knob.with("rx", thickness / 2.0).with("style", &style))?);
        }
        Ok(nodes)
    }
}
