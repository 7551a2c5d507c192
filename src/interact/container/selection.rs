//! The selection container: a dragged rectangle that activates the data inside it.

use std::rc::Rc;

use kurbo::{Point, Rect};

use super::blacklist::Blacklist;
use super::colors::ThemeColors;
use super::interface::{Container, ContainerInput, Context, Gesture, is_on};
use super::mark::PickableMark;
use super::region;
use super::region::{contains_inclusive, select_coords};
use crate::component::{Overlay, Pass, Plot};
use crate::diagnostic::Result;
use crate::draw;
use crate::value::{Map, Value, map};

/// Pixels by which a datum on the rectangle's edge may miss it through rounding.
const TOLERANCE: f64 = 1e-9;

/// The state of a selection container.
#[derive(Default)]
pub struct Selection {
    /// Where the drag began and where it is.
    corners: Option<[Point; 2]>,
    /// Whether the drag goes on outside the plot's box. Victory misses a release there.
    is_captured: bool,
    selected: Vec<(PickableMark, Rc<[usize]>)>,
    blacklist: Blacklist,
}

impl Container for Selection {
    fn handle(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()> {
        match (input.gesture, self.corners) {
            (Gesture::Down, _) if is_on(context.props, "allowSelection") => {
                (self.corners, self.is_captured) =
                    (Some([input.position; 2]), !context.env.quirks.selection_misses_outside_release);
                self.clear(context)?;
            }
            (Gesture::Move, Some([start, _])) => self.corners = Some([start, input.position]),
            (Gesture::Up, Some(corners)) => {
                self.corners = None;
                self.select(area(corners, context.props, context.plot), context)?;
            }
            _ => return Ok(()),
        }
        context.redraw();
        Ok(())
    }

    fn is_dragging(&self) -> bool {
        self.is_captured && self.corners.is_some()
    }

    fn overlay(&self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Overlay> {
        let Some(corners) = self.corners else { return Ok(Overlay::default()) };
        let (area, quirks, slot) = (area(corners, props, plot), pass.env.quirks, props.get("selectionComponent"));
        let is_clipped = !quirks.dragged_region_leaves_plot && !plot.frame.is_polar();
        let area = if is_clipped { area.intersect(plot.frame.plot_area()) } else { area };
        let default_style = ThemeColors::of(pass.env, plot).region_style(quirks).into();
        let own = if quirks.selection_ignores_component_style { Value::undefined() } else { slot.get("style") };
        let placed = region::rect_props(area).with("style", props.get("selectionStyle").or(own).or(&default_style));
        Ok(Overlay { above: draw::slot(pass, slot, draw::rect, &Map::new(), Some(&placed))?, ..Overlay::default() })
    }
}

impl Selection {
    fn clear(&mut self, context: &mut Context) -> Result<()> {
        if !self.selected.is_empty() {
            context.call("onSelectionCleared", Vec::new)?;
        }
        self.mutate(None, context);
        self.selected.clear();
        Ok(())
    }

    fn select(&mut self, area: Rect, context: &mut Context) -> Result<()> {
        let (frame, picks_hidden) = (&context.plot.frame, context.env.quirks.hidden_data_picked);
        for mark in self.blacklist.marks(context, "selectionBlacklist")? {
            let inside: Rc<[usize]> = {
                let (is_visible, is_hidden, area) = (mark.visibility(frame), mark.is_hidden(), area.inset(TOLERANCE));
                let is_inside = |index: &usize| {
                    contains_inclusive(area, mark.pixel(frame, *index))
                        && (picks_hidden || (!is_hidden && is_visible(*index)))
                };
                (0..mark.series.len()).filter(is_inside).collect()
            };
            if !inside.is_empty() {
                self.selected.push((mark, inside));
            }
        }
        if self.selected.is_empty() {
            return Ok(());
        }
        let describe = |(mark, indexes): &(PickableMark, Rc<[usize]>)| {
            let keys: Value = indexes.iter().map(|index| mark.series.key_value(*index)).collect();
            let data: Value = indexes.iter().map(|index| mark.series.datum(*index).into()).collect();
            Value::from(map! { "childName" => mark.component.name.clone(), "eventKey" => keys, "data" => data })
        };
        let bounds = || region::domain_value(region::domain_of(area, frame), frame);
        let returned = context.call("onSelection", || vec![self.selected.iter().map(describe).collect(), bounds()])?;
        self.mutate(Some(&returned.as_map().cloned().unwrap_or_default().over(&map! { "active" => true })), context);
        Ok(())
    }

    fn mutate(&self, props: Option<&Map>, context: &mut Context) {
        let is_wanted = is_on(context.props, "activateSelectedData");
        let skips_lines = context.env.quirks.selection_skips_lines;
        for (mark, indexes) in
            self.selected.iter().filter(|(mark, _)| is_wanted && !(skips_lines && mark.is_continuous))
        {
            for index in indexes.iter() {
                context.mutate(&mark.component, "data", mark.data_key(*index), props.cloned());
            }
        }
    }
}

/// The rectangle between two corners, stretched over the plot in a direction that `selectionDimension` leaves out.
fn area([start, end]: [Point; 2], props: &Map, plot: &Plot) -> Rect {
    let only = region::dimension(props, "selectionDimension").filter(|_| !plot.frame.is_polar());
    let (directions, all) = (region::directions(only, &plot.frame), plot.frame.plot_area());
    Rect::from_points(
        select_coords(directions, start, all.origin()),
        select_coords(directions, end, Point::new(all.x1, all.y1)),
    )
}
