//! The cursor container: lines that follow the pointer, and a label that reads off their place.

mod label;

use kurbo::Point;

use super::guides::{self, Inks};
use super::link::{Message, Place};
use super::region::{self, counts};
use super::{Container, Context, Gesture, Input, Report};
use crate::diagnostic::Result;
use crate::layout::{Dim, Frame, Overlay, Pass, Plot};
use crate::scale::ScaleKind;
use crate::value::{Map, Value, map};

/// A value that has been to pixels and back is right to about this many digits.
const SURE_DIGITS: usize = 12;

#[derive(Default)]
pub struct Cursor {
    /// In data values.
    at: Option<[f64; 2]>,
    /// Where the pointer is, while it is this plot's own that places the cursor.
    pointer: Option<Point>,
    /// Whether `onCursorChange` has been told that there is no cursor.
    is_known_away: bool,
}

impl Container for Cursor {
    fn handle(&mut self, input: &Input, context: &mut Context) -> Result<()> {
        let at = match input.gesture {
            Gesture::Move => value_at(input.position, context),
            Gesture::Leave => None,
            _ => return Ok(()),
        };
        let was_leading = std::mem::replace(&mut self.pointer, at.map(|_| input.position)).is_some();
        match at {
            Some(at) => context.publish(Message::Pointed(Place::new(&context.plot.frame, at, along(context.props)))),
            None if was_leading => context.publish(Message::Away),
            // Another plot has taken the lead.
            None if self.at.is_some() => return Ok(()),
            None => {}
        }
        self.move_to(at, context)
    }

    fn follow(&mut self, message: &Message, context: &mut Context) -> Result<()> {
        let at = match message {
            Message::Pointed(place) => place.within(&context.plot.frame, along(context.props).or(place.along)),
            Message::Away if self.pointer.is_none() => None,
            Message::Away | Message::Shown(_) => return Ok(()),
        };
        self.pointer = None;
        self.move_to(at, context)
    }

    fn refresh(&mut self, context: &mut Context) -> Result<()> {
        // The scales may have moved under a pointer at rest.
        let at = self.pointer.filter(|_| context.env.fit).and_then(|pointer| value_at(pointer, context));
        if at.is_some() && at != self.at {
            self.at = at;
            context.redraw();
        }
        Ok(())
    }

    fn overlay(&self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Overlay> {
        let Some(at) = self.at.or_else(|| resting_place(props, plot)) else { return Ok(Overlay::default()) };
        let (slot, inks, fit) = (props.get("cursorComponent"), Inks::of(pass.env, plot), pass.env.fit);
        let usual = if fit {
            inks.line_style()
        } else {
            map! { "stroke" => "black" }
        };
        let style = slot.as_map().map(|slot| slot.map("style")).unwrap_or_default().over(&usual);
        let mut lines = Vec::new();
        for axis in Dim::BOTH.into_iter().filter(|axis| counts(along(props), *axis)) {
            lines.extend(guides::line(pass, slot, &plot.frame, (axis, at[axis as usize]), &style)?);
        }
        let label = label::draw(pass, props, plot, at)?;
        Ok(Overlay { above: if fit { [lines, label] } else { [label, lines] }.concat(), ..Overlay::default() })
    }

    fn report(&self, plot: &Plot, report: &mut Report) {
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
        if std::mem::replace(&mut self.is_known_away, at.is_none()) && at.is_none() {
            return Ok(());
        }
        let (frame, props) = (&context.plot.frame, context.props);
        let value = || match (at, along(props)) {
            (Some(at), Some(axis)) => frame.dimension(axis).value_of(at[axis as usize]),
            (Some(at), None) => datum(frame, at).into(),
            (None, _) => props.get("defaultCursorValue").or(&Value::Null).clone(),
        };
        context.call("onCursorChange", || vec![value()]).map(drop)
    }
}

fn along(props: &Map) -> Option<Dim> {
    region::dimension(props, "cursorDimension")
}

/// The data values at a pixel, if they are in the domain.
fn value_at(pixel: Point, context: &Context) -> Option<[f64; 2]> {
    let (frame, reach) = (&context.plot.frame, region::reach(context.env, context.plot));
    let [x, y] = Dim::BOTH.map(|axis| {
        let (value, [low, high]) = (frame.invert(pixel)[axis as usize], reach[axis as usize]);
        // Rounding errors must not turn midnight into the day before, nor put the plot's edge outside it.
        let (tidy, slack) = match frame.dimension(axis).scale.kind {
            ScaleKind::Time => (if (value + 1.0) % 1000.0 == 0.0 { value + 1.0 } else { value }, 1.0),
            _ if context.env.fit => (format!("{value:.SURE_DIGITS$e}").parse().unwrap_or(value), 0.0),
            _ => (value, 0.0),
        };
        let slack = f64::max(slack, (high - low) * 1e-12);
        (low - slack..=high + slack).contains(&value).then_some(tidy)
    });
    Some([x?, y?])
}

/// Where `defaultCursorValue` puts the cursor. What it leaves open is at the middle of the domain.
fn resting_place(props: &Map, plot: &Plot) -> Option<[f64; 2]> {
    let stated = Some(props.get("defaultCursorValue")).filter(|stated| !stated.is_nil())?;
    Some(Dim::BOTH.map(|axis| {
        let dimension = plot.whole_frame.dimension(axis);
        let own = if along(props) == Some(axis) { stated.get(axis.name()).or(stated) } else { stated.get(axis.name()) };
        let [start, end] = dimension.scale.domain;
        dimension.number_of(own).unwrap_or(start.midpoint(end))
    }))
}

/// The cursor's place as functions see it. A dimension of categories also gives the nearest one's name.
fn datum(frame: &Frame, [x, y]: [f64; 2]) -> Map {
    let mut datum = map! { "x" => frame.x.value_of(x), "y" => frame.y.value_of(y) };
    for (key, dimension, at) in [("xName", &frame.x, x), ("yName", &frame.y, y)] {
        if let Some(name) = dimension.category_at(at.round().min(dimension.categories.len() as f64).max(1.0)) {
            datum.set(key, name.clone());
        }
    }
    datum
}
