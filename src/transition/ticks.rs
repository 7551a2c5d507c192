//! Ticks that keep their identity while an axis changes, as the names beside the bars of a race do.

use super::lane::{Lane, Shares};
use crate::component::{Environment, ResolvedChild, SlidingTicks, TickId, TransitionState};
use crate::coord::{Dim, Dimension, Frame, Ticks};
use crate::diagnostic::Result;
use crate::guide::axis;
use crate::interpolate::{JoinItem, Phase, Phases, join_by_key};
use crate::value::Value;

/// Rounding may put a tick at the very end of the domain this far outside it.
const SLACK: f64 = 1e-9;

pub struct TickMorph {
    axis: Dim,
    pairs: Vec<JoinItem>,
    values: Lane<f64>,
    opacity: Lane<f64>,
    texts: Lane<Value>,
    identities: Lane<TickId>,
    /// How the labels stand at the end, with no ticks.
    last: Ticks,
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

impl TickMorph {
    /// `None` for ticks that the domain decides, which follow it by themselves, and for ticks that do not change.
    pub fn new(env: &Environment, old: &ResolvedChild, new: &ResolvedChild) -> Result<Option<TickMorph>> {
        let axis = Dim::of_axis(&new.props);
        let (before, after) = (old.frame.dimension(axis), new.frame.dimension(axis));
        let stated = [axis::stated_ticks(&old.props, before), axis::stated_ticks(&new.props, after)];
        let flux = old.derived.transition.as_deref();
        if stated[0] == stated[1]
            && before.categories == after.categories
            && flux.is_none_or(|flux| flux.ticks.is_none())
        {
            return Ok(None);
        }
        let (from, to) = (shown_ticks(env, old, before)?, shown_ticks(env, new, after)?);
        let mut pairs = join_by_key(&from.identities, &to.identities);
        let faded = |index: usize| flux.and_then(|flux| flux.opacity.get(index)).copied().unwrap_or(1.0);
        let mut values = Lane::new(&pairs, |index| from.ticks.values[index], |index| to.ticks.values[index]);
        let mut opacity = Lane::new(&pairs, faded, |_| 1.0);
        let texts = Lane::new(&pairs, |index| from.ticks.texts[index].clone(), |index| to.ticks.texts[index].clone());
        let identities =
            Lane::new(&pairs, |index| from.identities[index].clone(), |index| to.identities[index].clone());

        for (index, pair) in pairs.iter_mut().enumerate().filter(|(_, pair)| pair.phase() != Phase::Move) {
            let phase = pair.phase();
            opacity.hide_at(index, phase, 0.0);
            // A category that is only out of view, or thinned out, at the other end still moves with its data.
            let elsewhere = match &identities.to[index] {
                TickId::Category(name) => {
                    if phase == Phase::Exit { after } else { before }.number_of(&name.clone().into())
                }
                TickId::Number(_) => Some(values.to[index]),
            };
            if let Some(place) = elsewhere {
                values.hide_at(index, phase, place);
                *pair = JoinItem::Update(index, index);
            }
        }
        let last = Ticks { values: Vec::new(), texts: Vec::new(), ..to.ticks };
        Ok(Some(TickMorph { axis, pairs, values, opacity, texts, identities, last }))
    }

    /// See [`Shares::new`] for `progress`.
    pub fn at(&self, progress: Phases<Option<f64>>, frame: &Frame) -> TransitionState {
        let [low, high] = frame.dimension(self.axis).extent();
        let slack = (high - low) * SLACK;
        let mut shares = Shares::new(&self.pairs, progress);
        shares.retain(|index, t| (low - slack..=high + slack).contains(&self.values.value(index, t)));
        let ticks = Ticks { values: self.values.at(&shares), texts: self.texts.stepped(&shares), ..self.last.clone() };
        let sliding = SlidingTicks { ticks, identities: self.identities.stepped(&shares) };
        TransitionState { opacity: self.opacity.at(&shares), ticks: Some(sliding), ..TransitionState::default() }
    }
}
