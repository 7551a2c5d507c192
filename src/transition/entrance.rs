//! Where data come from when they load or enter, and where they go when they exit.

use super::lane::Lane;
use super::morph::Ends;
use super::options::Options;
use crate::component::{Environment, MarkDef, MarkEntrance, ResolvedChild};
use crate::diagnostic::{Diagnostic, Result};
use crate::interpolate::{JoinItem, Phase};
use crate::value::{Map, Name, Value};

const OPACITY: &str = "opacity";

/// How data come into sight, and the reverse.
#[derive(Clone, Copy, PartialEq)]
pub enum Entrance {
    /// From the foot of the plot, as a whole stack does.
    Rise,
    /// From its own baseline.
    Grow,
    Fade,
    /// Out of the nearest datum that stays.
    Extend,
    /// The mark is uncovered along x.
    Reveal,
    /// The pie opens from its start angle.
    Sweep,
    /// As the spec's `before` says.
    Stated,
}

impl Entrance {
    /// `is_whole` is whether the mark has no other data, and `is_alone` whether its siblings stay as it comes or goes.
    pub fn of(leaf: &ResolvedChild, options: &Options, phase: Phase, is_whole: bool, is_alone: bool) -> Entrance {
        let is_stacked = leaf.series.as_ref().is_some_and(|series| series.y1.is_some());
        let arrives = phase == Phase::Enter;
        match leaf.def.mark().map_or(MarkEntrance::Fade, |mark| mark.entrance) {
            MarkEntrance::Trace if is_whole && arrives && !leaf.frame.is_polar() && !(is_stacked && is_alone) => {
                Entrance::Reveal
            }
            _ if !options.of_phase(phase, "before").is_nil() => Entrance::Stated,
            MarkEntrance::Grow if is_stacked && !is_alone => Entrance::Rise,
            MarkEntrance::Grow => Entrance::Grow,
            MarkEntrance::Sweep if !is_whole => Entrance::Grow,
            MarkEntrance::Sweep if arrives => Entrance::Sweep,
            MarkEntrance::Trace if !is_whole => Entrance::Extend,
            MarkEntrance::Trace if is_stacked && is_alone => Entrance::Grow,
            MarkEntrance::Trace if arrives => Entrance::Rise,
            MarkEntrance::Fade | MarkEntrance::Sweep | MarkEntrance::Trace => Entrance::Fade,
        }
    }

    /// Sets the end at which the data of a phase are out of sight.
    pub fn apply(
        self,
        env: &Environment,
        ends: &mut Ends,
        leaf: &ResolvedChild,
        options: &Options,
        phase: Phase,
    ) -> Result<()> {
        let indices = ends.of_phase(phase);
        match self {
            Entrance::Rise | Entrance::Grow => self.flatten(ends, leaf, &indices, phase),
            Entrance::Fade => indices.iter().for_each(|index| ends.opacity.hide_at(*index, phase, 0.0)),
            Entrance::Extend => collapse(ends, phase),
            Entrance::Reveal | Entrance::Sweep | Entrance::Stated => {}
        }
        if !matches!(self, Entrance::Fade | Entrance::Reveal | Entrance::Stated) {
            indices.iter().for_each(|index| ends.label_opacity.hide_at(*index, phase, 0.0));
        }
        Stated { env, leaf, phase, is_hidden: true }.apply(ends, options.of_phase(phase, "before"), &indices)?;
        if phase == Phase::Enter {
            Stated { env, leaf, phase, is_hidden: false }.apply(ends, options.of_phase(phase, "after"), &indices)?;
        }
        Ok(())
    }

    fn flatten(self, ends: &mut Ends, leaf: &ResolvedChild, indices: &[usize], phase: Phase) {
        let floor = if leaf.def.is_mark_and(MarkDef::has_slices) { 0.0 } else { leaf.frame.y.baseline() };
        let measure = measure(leaf).filter(|name| ends.series(phase).has_field(name));
        for &index in indices {
            if ends.y.hidden_and_resting(index, phase).1.is_nan() {
                continue;
            }
            let own = ends.y0.as_mut().map(|y0| *y0.hidden_and_resting(index, phase).1);
            let foot = own.filter(|own| self == Entrance::Grow && own.is_finite()).unwrap_or(floor);
            let y = if ends.y1.is_some() { 0.0 } else { foot };
            ends.y.hide_at(index, phase, y);
            ends.y0.iter_mut().chain(&mut ends.y1).for_each(|lane| lane.hide_at(index, phase, foot));
            if let Some(measure) = &measure {
                let (hidden, resting) = ends.field(measure).hidden_and_resting(index, phase);
                if matches!(resting, Value::Number(_)) {
                    *hidden = y.into();
                }
            }
        }
    }
}

/// The field that holds y, which labels read.
fn measure(leaf: &ResolvedChild) -> Option<Name> {
    match leaf.props.get("y") {
        Value::Text(name) => Some(name.clone()),
        other => other.is_undefined().then(|| "y".into()),
    }
}

/// Puts each datum of a phase on the last one before it that stays, or else on the first that does.
fn collapse(ends: &mut Ends, phase: Phase) {
    let stays = |pair: &JoinItem| pair.phase() == Phase::Move;
    let Some(mut anchor) = ends.pairs.iter().position(stays) else { return };
    for (index, pair) in ends.pairs.iter().enumerate() {
        if stays(pair) {
            anchor = index;
        } else if pair.phase() == phase {
            for lane in [&mut ends.x, &mut ends.y].into_iter().chain(&mut ends.y0).chain(&mut ends.y1) {
                let place = *lane.hidden_and_resting(anchor, phase).1;
                lane.hide_at(index, phase, place);
            }
        }
    }
}

/// A `before` or an `after` of the spec's.
struct Stated<'a> {
    env: &'a Environment,
    leaf: &'a ResolvedChild,
    phase: Phase,
    is_hidden: bool,
}

impl Stated<'_> {
    fn apply(&self, ends: &mut Ends, change: &Value, indices: &[usize]) -> Result<()> {
        let series = ends.series(self.phase).clone();
        let data = series.lazy_data();
        for &index in indices.iter().filter(|_| !change.is_nil()) {
            let (JoinItem::Exit(own) | JoinItem::Enter(own) | JoinItem::Update(_, own)) = ends.pairs[index];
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
            self.set(ends, index, &datum, &fields.as_map().cloned().unwrap_or_default());
        }
        Ok(())
    }

    fn set(&self, ends: &mut Ends, index: usize, datum: &Map, fields: &Map) {
        let is_changed = |key: &&str| fields.has(key) && fields.get(key) != datum.get(key);
        let number = |keys: &[&str]| fields.number(keys.iter().copied().find(is_changed)?);
        let (y, y0) = (number(&["_y", "y"]), number(&["_y0", "y0"]));
        let on_baseline = y.map(|y| y + y0.or(datum.number("_y0")).unwrap_or(0.0));
        // A style that reads the datum's opacity applies it itself.
        let opacity =
            fields.number(OPACITY).filter(|_| !self.leaf.props.get("style").get("data").get(OPACITY).is_function());
        for (lane, value) in [
            (Some(&mut ends.x), number(&["_x", "x"])),
            (Some(&mut ends.y), y),
            (ends.y0.as_mut(), y0),
            (ends.y1.as_mut(), number(&["_y1"]).or(on_baseline)),
            (Some(&mut ends.opacity), opacity),
        ] {
            if let Some((lane, value)) = lane.zip(value) {
                *self.ends(lane, index).0 = value;
            }
        }
        let is_plotted = |key: &str| matches!(key, "_x" | "_x1" | "_y" | "_y0" | "_y1");
        for (key, value) in fields.iter().filter(|(key, _)| !is_plotted(key) && is_changed(&&***key)) {
            let (own, other) = self.ends(ends.field(key), index);
            *own = value.clone();
            if &**key == OPACITY && other.is_nil() {
                *other = 1.0.into();
            }
        }
    }

    /// The end that this states, and the other.
    fn ends<'l, T: Clone>(&self, lane: &'l mut Lane<T>, index: usize) -> (&'l mut T, &'l mut T) {
        let (hidden, resting) = lane.hidden_and_resting(index, self.phase);
        if self.is_hidden { (hidden, resting) } else { (resting, hidden) }
    }
}
