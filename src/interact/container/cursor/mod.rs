//! The cursor container: lines that follow the pointer, and a label with the data values there.

mod label;

use kurbo::Point;

use super::colors::ThemeColors;
use super::interface::{Container, ContainerInput, ContainerReport, Context, Gesture};
use super::region::works_along;
use super::sync::{DataPosition, SyncMessage};
use super::{guide_line, region};
use crate::component::{Overlay, Pass, Plot};
use crate::coord::{Dim, Frame};
use crate::diagnostic::Result;
use crate::format::without_noise;
use crate::scale::ScaleKind;
use crate::value::{Map, Value, map};

/// The significant digits of a value that survive a round trip through pixels.
const RELIABLE_DIGITS: usize = 12;

/// The state of a cursor container.
#[derive(Default)]
pub struct Cursor {
    /// The cursor's position, in data values.
    at: Option<[f64; 2]>,
    /// The pointer's pixel. `None` if there is no cursor, or a linked plot has placed it.
    pointer: Option<Point>,
    /// Whether `onCursorChange` has been told that there is no cursor.
    has_reported_none: bool,
}

impl Container for Cursor {
    fn handle(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()> {
        let at = match input.gesture {
            Gesture::Move => value_at(input.position, context),
            Gesture::Leave => None,
            _ => return Ok(()),
        };
        let had_pointer = std::mem::replace(&mut self.pointer, at.map(|_| input.position)).is_some();
        match at {
            Some(at) => context.publish(SyncMessage::PointerAt(DataPosition::new(
                &context.plot.frame,
                at,
                cursor_dimension(context.props),
            ))),
            None if had_pointer => context.publish(SyncMessage::PointerLeft),
            // A linked plot has placed the cursor, so it stays.
            None if self.at.is_some() => return Ok(()),
            None => {}
        }
        self.move_to(at, context)
    }

    fn receive_sync(&mut self, message: &SyncMessage, context: &mut Context) -> Result<()> {
        let at = match message {
            SyncMessage::PointerAt(position) => {
                position.in_frame(&context.plot.frame, cursor_dimension(context.props).or(position.along))
            }
            SyncMessage::PointerLeft if self.pointer.is_none() => None,
            SyncMessage::PointerLeft | SyncMessage::DomainShown(_) => return Ok(()),
        };
        self.pointer = None;
        self.move_to(at, context)
    }

    fn refresh(&mut self, context: &mut Context) -> Result<()> {
        // The scales may have moved under a pointer at rest.
        let at = self
            .pointer
            .filter(|_| !context.env.quirks.hover_goes_stale)
            .and_then(|pointer| value_at(pointer, context));
        if at.is_some() && at != self.at {
            self.at = at;
            context.redraw();
        }
        Ok(())
    }

    fn overlay(&self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Overlay> {
        let Some(at) = self.at.or_else(|| default_position(props, plot)) else { return Ok(Overlay::default()) };
        let (slot, quirks) = (props.get("cursorComponent"), pass.env.quirks);
        let default_style = match quirks.container_ignores_theme {
            true => map! { "stroke" => "black" },
            false => ThemeColors::of(pass.env, plot).line_style(),
        };
        let style = slot.as_map().map(|slot| slot.map("style")).unwrap_or_default().over(&default_style);
        let mut lines = Vec::new();
        for axis in Dim::BOTH.into_iter().filter(|axis| works_along(cursor_dimension(props), *axis)) {
            lines.extend(guide_line::draw(pass, slot, &plot.frame, (axis, at[axis as usize]), &style)?);
        }
        let label = label::draw(pass, props, plot, at)?;
        let layers = if quirks.plain_cursor_label { [label, lines] } else { [lines, label] };
        Ok(Overlay { above: layers.concat(), ..Overlay::default() })
    }

    fn report(&self, plot: &Plot, report: &mut ContainerReport) {
        if let Some(at) = self.at.filter(|_| self.pointer.is_some() || report.cursor.is_nil()) {
            report.cursor = datum(&plot.frame, at).into();
        }
    }
}

impl Cursor {
    fn move_to(&mut self, at: Option<[f64; 2]>, context: &mut Context) -> Result<()> {
        if std::mem::replace(&mut self.at, at) != at {
            context.redraw();
        }
        if std::mem::replace(&mut self.has_reported_none, at.is_none()) && at.is_none() {
            return Ok(());
        }
        let (frame, props) = (&context.plot.frame, context.props);
        let value = || match (at, cursor_dimension(props)) {
            (Some(at), Some(axis)) => frame.dimension(axis).value_of(at[axis as usize]),
            (Some(at), None) => datum(frame, at).into(),
            (None, _) => props.get("defaultCursorValue").or(&Value::Null).clone(),
        };
        context.call("onCursorChange", || vec![value()]).map(drop)
    }
}

fn cursor_dimension(props: &Map) -> Option<Dim> {
    region::dimension(props, "cursorDimension")
}

/// The data values at a pixel, if they are in the domain.
fn value_at(pixel: Point, context: &Context) -> Option<[f64; 2]> {
    let (frame, domain) = (&context.plot.frame, region::reachable_domain(context.env, context.plot));
    let [x, y] = Dim::BOTH.map(|axis| {
        let (value, [low, high]) = (frame.invert(pixel)[axis as usize], domain[axis as usize]);
        // Rounding errors must not turn midnight into the day before, nor put the plot's edge outside it.
        let (rounded, tolerance) = match frame.dimension(axis).scale.kind {
            ScaleKind::Time => (if (value + 1.0) % 1000.0 == 0.0 { value + 1.0 } else { value }, 1.0),
            _ if !context.env.quirks.pointer_rounding_noise => {
                (format!("{value:.RELIABLE_DIGITS$e}").parse().unwrap_or(value), 0.0)
            }
            _ => (value, 0.0),
        };
        let tolerance = f64::max(tolerance, (high - low) * 1e-12);
        (low - tolerance..=high + tolerance).contains(&value).then_some(rounded)
    });
    Some([x?, y?])
}

/// Where `defaultCursorValue` puts the cursor. A dimension that it omits is at the middle of the domain.
fn default_position(props: &Map, plot: &Plot) -> Option<[f64; 2]> {
    let default_value = Some(props.get("defaultCursorValue")).filter(|default_value| !default_value.is_nil())?;
    Some(Dim::BOTH.map(|axis| {
        let dimension = plot.whole_frame.dimension(axis);
        let own = if cursor_dimension(props) == Some(axis) {
            default_value.get(axis.name()).or(default_value)
        } else {
            default_value.get(axis.name())
        };
        let [start, end] = dimension.scale.domain;
        dimension.number_of(own).unwrap_or(start.midpoint(end))
    }))
}

/// The cursor's place as functions see it. A dimension of categories also gives the nearest one's name.
fn datum(frame: &Frame, [x, y]: [f64; 2]) -> Map {
    let mut datum = map! { "x" => frame.x.value_of(x), "y" => frame.y.value_of(y) };
    if let Some((y2, at)) = frame.y2.as_ref().zip(frame.y2_at(y)) {
        datum.set("y2", y2.value_of(without_noise(at)));
    }
    for (key, dimension, at) in [("xName", &frame.x, x), ("yName", &frame.y, y)] {
        if let Some(name) = dimension.category_at(at.round().min(dimension.categories.len() as f64).max(1.0)) {
            datum.set(key, name.clone());
        }
    }
    datum
}
