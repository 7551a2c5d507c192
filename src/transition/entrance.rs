//! The values that data start from when they load or enter, and end at when they exit.

use super::column::ColumnTween;
use super::options::AnimateOptions;
use super::series::SeriesEndpoints;
use crate::component::{Environment, MarkDef, MarkEntrance, ResolvedChild};
use crate::diagnostic::{Diagnostic, Result};
use crate::interpolate::{JoinItem, Phase};
use crate::value::{Map, Name, Value};

const OPACITY: &str = "opacity";

/// How data enter. They exit in the reverse way.
#[derive(Clone, Copy, PartialEq)]
pub enum Entrance {
    /// They rise from the plot's baseline, as a whole stack does.
    Rise,
    /// Each grows from its own baseline.
    Grow,
    Fade,
    /// They extend from a neighbouring datum that stays.
    Extend,
    /// The mark is uncovered along x.
    Reveal,
    /// The pie opens from its start angle.
    Sweep,
    /// They start from what the spec's `before` gives.
    Custom,
}

impl Entrance {
    /// `is_whole` is whether all the mark's data enter or exit, and `is_alone` whether they do so while its siblings
    /// stay.
    pub fn of(
        child: &ResolvedChild,
        options: &AnimateOptions,
        phase: Phase,
        is_whole: bool,
        is_alone: bool,
    ) -> Entrance {
        let is_stacked = child.derived.stacking.is_some();
        let enters = phase == Phase::Enter;
        match child.def.mark().map_or(MarkEntrance::Fade, |mark| mark.entrance) {
            MarkEntrance::Trace if is_whole && enters && !child.frame.is_polar() && !(is_stacked && is_alone) => {
                Entrance::Reveal
            }
            _ if !options.of_phase(phase, "before").is_nil() => Entrance::Custom,
            MarkEntrance::Grow if is_stacked && !is_alone => Entrance::Rise,
            MarkEntrance::Grow => Entrance::Grow,
            MarkEntrance::Sweep if !is_whole => Entrance::Grow,
            MarkEntrance::Sweep if enters => Entrance::Sweep,
            MarkEntrance::Trace if !is_whole => Entrance::Extend,
            MarkEntrance::Trace if is_stacked && is_alone => Entrance::Grow,
            MarkEntrance::Trace if enters => Entrance::Rise,
            MarkEntrance::Fade | MarkEntrance::Sweep | MarkEntrance::Trace => Entrance::Fade,
        }
    }

    /// Sets the hidden endpoint of the data that enter or exit in `phase`, then applies `before` and `after`.
    pub fn apply(
        self,
        env: &Environment,
        endpoints: &mut SeriesEndpoints,
        child: &ResolvedChild,
        options: &AnimateOptions,
        phase: Phase,
    ) -> Result<()> {
        let indices = endpoints.of_phase(phase);
        match self {
            Entrance::Rise | Entrance::Grow => self.flatten(endpoints, child, &indices, phase),
            Entrance::Fade => indices.iter().for_each(|index| endpoints.opacity.hide_at(*index, phase, 0.0)),
            Entrance::Extend => collapse(endpoints, phase),
            Entrance::Reveal | Entrance::Sweep | Entrance::Custom => {}
        }
        if !matches!(self, Entrance::Fade | Entrance::Reveal | Entrance::Custom) {
            indices.iter().for_each(|index| endpoints.label_opacity.hide_at(*index, phase, 0.0));
        }
        UserFields { env, child, phase, is_hidden: true }.apply(
            endpoints,
            options.of_phase(phase, "before"),
            &indices,
        )?;
        if phase == Phase::Enter {
            UserFields { env, child, phase, is_hidden: false }.apply(
                endpoints,
                options.of_phase(phase, "after"),
                &indices,
            )?;
        }
        Ok(())
    }

    /// Hides the data at zero height.
    fn flatten(self, endpoints: &mut SeriesEndpoints, child: &ResolvedChild, indices: &[usize], phase: Phase) {
        let plot_baseline = if child.def.is_mark_and(MarkDef::has_slices) { 0.0 } else { child.frame.y.baseline() };
        let y_field = y_field(child).filter(|name| endpoints.series(phase).has_field(name));
        for &index in indices {
            if endpoints.y.hidden_and_resting(index, phase).1.is_nan() {
                continue;
            }
            let own = endpoints.y0.as_mut().map(|y0| *y0.hidden_and_resting(index, phase).1);
            let baseline = own.filter(|own| self == Entrance::Grow && own.is_finite()).unwrap_or(plot_baseline);
            let y = if endpoints.y1.is_some() { 0.0 } else { baseline };
            endpoints.y.hide_at(index, phase, y);
            endpoints.y0.iter_mut().chain(&mut endpoints.y1).for_each(|column| column.hide_at(index, phase, baseline));
            if let Some(y_field) = &y_field {
                let (hidden, resting) = endpoints.field(y_field).hidden_and_resting(index, phase);
                if matches!(resting, Value::Number(_)) {
                    *hidden = y.into();
                }
            }
        }
    }
}

/// The field that holds y, which labels read.
fn y_field(child: &ResolvedChild) -> Option<Name> {
    match child.props.get("y") {
        Value::Text(name) => Some(name.clone()),
        other => other.is_undefined().then(|| "y".into()),
    }
}

/// Hides each datum of a phase at the last one before it that stays, or else at the first that stays.
fn collapse(endpoints: &mut SeriesEndpoints, phase: Phase) {
    let stays = |pair: &JoinItem| pair.phase() == Phase::Move;
    let Some(mut anchor) = endpoints.pairs.iter().position(stays) else { return };
    for (index, pair) in endpoints.pairs.iter().enumerate() {
        if stays(pair) {
            anchor = index;
        } else if pair.phase() == phase {
            for column in
                [&mut endpoints.x, &mut endpoints.y].into_iter().chain(&mut endpoints.y0).chain(&mut endpoints.y1)
            {
                let value = *column.hidden_and_resting(anchor, phase).1;
                column.hide_at(index, phase, value);
            }
        }
    }
}

/// Applies the user's `before` or `after` to the data of one phase.
struct UserFields<'a> {
    env: &'a Environment,
    child: &'a ResolvedChild,
    phase: Phase,
    /// Whether it sets the hidden endpoint (`before`), or the one at rest (`after`).
    is_hidden: bool,
}

impl UserFields<'_> {
    fn apply(&self, endpoints: &mut SeriesEndpoints, change: &Value, indices: &[usize]) -> Result<()> {
        let series = endpoints.series(self.phase).clone();
        let data = series.lazy_data();
        for &index in indices.iter().filter(|_| !change.is_nil()) {
            let (JoinItem::Exit(own) | JoinItem::Enter(own) | JoinItem::Update(_, own)) = endpoints.pairs[index];
            let datum = series.datum(own);
            let fields = match change {
                Value::Function(function) => {
                    let returned =
                        self.env.sandbox.call(function, &[datum.clone().into(), own.into(), data.clone()])?;
                    if !(returned.is_nil() || returned.as_map().is_some()) {
                        let message = format!("this must return a datum's fields, but gave {}", returned.kind());
                        return Err(Diagnostic::error(message).at(function.span()).hint("as in () => ({_y: 0})"));
                    }
                    returned
                }
                fields => fields.clone(),
            };
            self.set(endpoints, index, &datum, &fields.as_map().cloned().unwrap_or_default());
        }
        Ok(())
    }

    fn set(&self, endpoints: &mut SeriesEndpoints, index: usize, datum: &Map, fields: &Map) {
        let is_changed = |key: &&str| fields.has(key) && fields.get(key) != datum.get(key);
        let number = |keys: &[&str]| fields.number(keys.iter().copied().find(is_changed)?);
        let (y, y0) = (number(&["_y", "y"]), number(&["_y0", "y0"]));
        let on_baseline = y.map(|y| y + y0.or(datum.number("_y0")).unwrap_or(0.0));
        // A style that reads the datum's opacity applies it itself.
        let opacity =
            fields.number(OPACITY).filter(|_| !self.child.props.get("style").get("data").get(OPACITY).is_function());
        for (column, value) in [
            (Some(&mut endpoints.x), number(&["_x", "x"])),
            (Some(&mut endpoints.y), y),
            (endpoints.y0.as_mut(), y0),
            (endpoints.y1.as_mut(), number(&["_y1"]).or(on_baseline)),
            (Some(&mut endpoints.opacity), opacity),
        ] {
            if let Some((column, value)) = column.zip(value) {
                *self.target_and_other(column, index).0 = value;
            }
        }
        let is_plotted = |key: &str| matches!(key, "_x" | "_x1" | "_y" | "_y0" | "_y1");
        for (key, value) in fields.iter().filter(|(key, _)| !is_plotted(key) && is_changed(&&***key)) {
            let (own, other) = self.target_and_other(endpoints.field(key), index);
            *own = value.clone();
            if &**key == OPACITY && other.is_nil() {
                *other = 1.0.into();
            }
        }
    }

    /// The endpoint that this sets, and the other one.
    fn target_and_other<'l, T: Clone>(&self, column: &'l mut ColumnTween<T>, index: usize) -> (&'l mut T, &'l mut T) {
        let (hidden, resting) = column.hidden_and_resting(index, self.phase);
        if self.is_hidden { (hidden, resting) } else { (resting, hidden) }
    }
}
