//! Slides ticks that keep their identity while an axis changes, such as the names in a bar chart race.

use super::column::{ColumnTween, ItemProgress};
use crate::component::{Environment, ResolvedChild, SlidingTicks, TickId, TransitionState};
use crate::coord::{Dim, Dimension, Frame, Ticks};
use crate::diagnostic::Result;
use crate::guide::axis;
use crate::interpolate::{JoinItem, Phase, Phases, join_by_key, mix};
use crate::value::Value;

/// Rounding may put a tick at the very end of the domain this far outside it.
const TOLERANCE: f64 = 1e-9;
/// With `animate.guides`, a tick that slides off its axis fades over this many pixels.
const FADE_LENGTH: f64 = 10.0;

/// The ticks of an axis at any moment between two states.
pub struct TicksTween {
    dim: Dim,
    pairs: Vec<JoinItem>,
    values: ColumnTween<f64>,
    opacity: ColumnTween<f64>,
    texts: ColumnTween<Value>,
    identities: ColumnTween<TickId>,
    /// The label layout of the final axis, with no values or texts.
    final_layout: Ticks,
    /// How far the labels reach at the start, if `animate.guides` is on.
    first_reach: Option<f64>,
}

/// An axis' ticks as they are shown now.
fn shown_ticks(env: &Environment, axis: &ResolvedChild, dimension: &Dimension) -> Result<SlidingTicks> {
    if let Some(sliding) = axis.derived.transition.as_ref().and_then(|transition| transition.ticks.clone()) {
        return Ok(sliding);
    }
    let ticks = axis::ticks_of(env, axis, false)?;
    let identity =
        |tick: &f64| dimension.category_at(*tick).cloned().map_or(TickId::Number(tick.to_bits()), TickId::Category);
    Ok(SlidingTicks { identities: ticks.values.iter().map(identity).collect(), ticks })
}

impl TicksTween {
    /// `None` for ticks that do not change. Those that are computed from the domain already follow it, and need a tween
    /// only to fade, if `guides_move`.
    pub fn new(
        env: &Environment,
        old: &ResolvedChild,
        new: &ResolvedChild,
        guides_move: bool,
    ) -> Result<Option<TicksTween>> {
        let dim = Dim::of_axis(&new.props);
        let (before, after) = (old.frame.dimension(dim), new.frame.dimension(dim));
        let given = [axis::given_ticks(&old.props, before), axis::given_ticks(&new.props, after)];
        let state = old.derived.transition.as_deref();
        if given[0] == given[1]
            && before.categories == after.categories
            && !(guides_move && before.scale.domain != after.scale.domain)
            && state.is_none_or(|state| state.ticks.is_none())
        {
            return Ok(None);
        }
        let (from, to) = (shown_ticks(env, old, before)?, shown_ticks(env, new, after)?);
        let mut pairs = join_by_key(&from.identities, &to.identities);
        let faded = |index: usize| state.and_then(|state| state.opacity.get(index)).copied().unwrap_or(1.0);
        let mut values = ColumnTween::new(&pairs, |index| from.ticks.values[index], |index| to.ticks.values[index]);
        let mut opacity = ColumnTween::new(&pairs, faded, |_| 1.0);
        let texts =
            ColumnTween::new(&pairs, |index| from.ticks.texts[index].clone(), |index| to.ticks.texts[index].clone());
        let identities =
            ColumnTween::new(&pairs, |index| from.identities[index].clone(), |index| to.identities[index].clone());

        for (index, pair) in pairs.iter_mut().enumerate().filter(|(_, pair)| pair.phase() != Phase::Move) {
            let phase = pair.phase();
            opacity.hide_at(index, phase, 0.0);
            // A category that the other state only hides, as out of view or thinned out, still moves with its data.
            let hidden_value = match &identities.to[index] {
                TickId::Category(name) => {
                    if phase == Phase::Exit { after } else { before }.number_of(&name.clone().into())
                }
                TickId::Number(_) => Some(values.to[index]),
            };
            if let Some(value) = hidden_value {
                values.hide_at(index, phase, value);
                *pair = JoinItem::Update(index, index);
            }
        }
        let final_layout = Ticks { values: Vec::new(), texts: Vec::new(), ..to.ticks };
        let first_reach = guides_move.then_some(from.ticks.reach);
        Ok(Some(TicksTween { dim, pairs, values, opacity, texts, identities, final_layout, first_reach }))
    }

    /// See [`ItemProgress::new`] for `progress`.
    pub fn at(&self, progress: Phases<Option<f64>>, frame: &Frame) -> TransitionState {
        let [low, high] = frame.dimension(self.dim).extent();
        let tolerance = (high - low) * TOLERANCE;
        let mut visible = ItemProgress::new(&self.pairs, progress);
        let scale = frame.dimension(self.dim).scale;
        let strength = |index: usize, t: f64| match self.values.value(index, t) {
            value if (low - tolerance..=high + tolerance).contains(&value) => 1.0,
            _ if self.first_reach.is_none() || frame.is_polar() => 0.0,
            value => 1.0 - (scale.apply(value) - scale.apply(value.max(low).min(high))).abs() / FADE_LENGTH,
        };
        visible.retain(|index, t| strength(index, t) > 0.0);
        let reach = self.final_layout.reach;
        // A number that is written in another way, as 200M and 0.2B, changes when the new numbers start to show.
        let text = |index: usize, t: f64| match (&self.identities.to[index], self.first_reach) {
            (TickId::Number(_), Some(_)) if t < 0.5 => self.texts.from[index].clone(),
            _ if t == 0.0 => self.texts.from[index].clone(),
            _ => self.texts.to[index].clone(),
        };
        let ticks = Ticks {
            values: self.values.at(&visible),
            texts: visible.map(text),
            reach: mix(self.first_reach.unwrap_or(reach), reach, progress[Phase::Move].unwrap_or(1.0)),
            ..self.final_layout.clone()
        };
        let sliding = SlidingTicks { ticks, identities: self.identities.stepped(&visible) };
        let opacity = visible.map(|index, t| self.opacity.value(index, t) * strength(index, t));
        // The old numbers are gone before the new ones show, as the two sets would overprint.
        let label_opacity = visible.map(|index, t| match (&self.identities.to[index], self.first_reach) {
            (TickId::Number(_), Some(_)) => (2.0 - self.opacity.value(index, t).max(0.5).recip()).min(1.0),
            _ => 1.0,
        });
        TransitionState { opacity, label_opacity, ticks: Some(sliding), ..TransitionState::default() }
    }
}
