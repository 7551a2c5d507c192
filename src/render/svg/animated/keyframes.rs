//! Chooses the keyframes of one attribute: where it glides, where it jumps, and which values a straight line replaces.

use std::collections::BTreeSet;

use super::attribute::{Notation, Sample, ValueType};
use super::track::{DISPLAY, Tracks};

/// A step of up to this many tolerances is too small to be seen as a jump.
const SMALL_STEP: f64 = 10.0;
/// Two successive steps belong to one motion if they differ by no more than this share of the larger.
const MAX_ACCELERATION: f64 = 0.75;
/// A jump between keyframes writes a value twice. A path jumps in every frame if that would grow its list by more.
const MAX_PATH_GROWTH: f64 = 1.25;

/// A frame, and the index of the sample that the attribute has then.
#[derive(Clone, Copy, PartialEq)]
pub struct Keyframe {
    pub frame: u32,
    pub sample: usize,
}

/// The frames that nothing glides into, so that the whole picture jumps to them at once.
pub type Cuts = BTreeSet<u32>;

/// The keyframes to interpolate between, for an attribute that takes each sample in the frame of the same index. Two
/// keyframes in one frame make a jump. `None` if it is better to jump to every sample.
pub fn keyframes(frames: &[u32], samples: &[Sample], notation: Notation, cuts: &Cuts) -> Option<Vec<Keyframe>> {
    let keyframes = linear_keyframes(frames, samples, notation.tolerance(), cuts);
    let glides = keyframes.windows(2).any(|pair| pair[0].frame != pair[1].frame && pair[0].sample != pair[1].sample);
    let is_wasteful =
        notation.value_type == ValueType::Path && keyframes.len() as f64 > MAX_PATH_GROWTH * samples.len() as f64;
    (glides && !is_wasteful).then_some(keyframes)
}

/// The frames in which a path jumps, as a line does when it gains points in a zoom. If its axis glided meanwhile, the
/// two would disagree between the frames. `appearances` are the frames in which the tracks' parents are shown again.
pub fn find_cuts(tracks: &Tracks, appearances: &[u32], cuts: &mut Cuts) {
    for track in &tracks.0 {
        let appearances = [appearances, track.history(DISPLAY).map_or(&[], |history| &history.frames)].concat();
        if let Some(history) = track.history("d") {
            let notation = Notation::new(ValueType::Path, track.decimals);
            let samples: Vec<Sample> = history.values().map(|value| notation.parse(value)).collect();
            let jumps = match keyframes(&history.frames, &samples, notation, &Cuts::new()) {
                Some(keyframes) => keyframes
                    .windows(2)
                    .filter(|pair| pair[0].frame == pair[1].frame)
                    .map(|pair| pair[0].frame)
                    .collect(),
                None => history.frames.clone(),
            };
            cuts.extend(jumps.into_iter().filter(|frame| !appearances.contains(frame)));
        }
        find_cuts(&track.children, &appearances, cuts);
    }
}

/// Keyframes that leave every frame within `tolerance` of its sample.
fn linear_keyframes(frames: &[u32], samples: &[Sample], tolerance: f64, cuts: &Cuts) -> Vec<Keyframe> {
    let steps: Vec<Option<Vec<f64>>> = samples.windows(2).map(|pair| difference(&pair[0], &pair[1])).collect();
    let (mut kept, mut run) = (Vec::new(), vec![Keyframe { frame: 0, sample: 0 }]);
    for (before, &frame) in frames[1..].iter().enumerate() {
        let earlier = before.checked_sub(1).filter(|_| frames[before] + 1 == frame);
        let later = (frames.get(before + 2) == Some(&(frame + 1))).then_some(before + 1);
        let mut neighbours = earlier.into_iter().chain(later).filter_map(|step| steps[step].as_deref());
        let glides = steps[before].as_deref().is_some_and(|step| {
            step.iter().all(|change| change.abs() <= SMALL_STEP * tolerance)
                || (!cuts.contains(&frame) && neighbours.any(|other| is_one_motion(step, other)))
        });
        let held_until = if glides { frame - 1 } else { frame };
        if held_until > frames[before] {
            run.push(Keyframe { frame: held_until, sample: before });
        }
        if !glides {
            simplify(&std::mem::take(&mut run), samples, tolerance, &mut kept);
        }
        run.push(Keyframe { frame, sample: before + 1 });
    }
    simplify(&run, samples, tolerance, &mut kept);
    kept
}

/// The change of each number, if the samples can be interpolated.
fn difference(from: &Sample, to: &Sample) -> Option<Vec<f64>> {
    (from.commands == to.commands && from.numbers.len() == to.numbers.len())
        .then(|| from.numbers.iter().zip(&to.numbers).map(|(from, to)| to - from).collect())
}

fn is_one_motion(step: &[f64], other: &[f64]) -> bool {
    let squared = |step: &[f64]| step.iter().map(|change| change * change).sum::<f64>();
    let apart: f64 = step.iter().zip(other).map(|(own, other)| (own - other) * (own - other)).sum();
    apart <= MAX_ACCELERATION * MAX_ACCELERATION * squared(step).max(squared(other))
}

/// Adds to `kept` the ends of a run, and those of its keyframes that a straight line would miss.
fn simplify(run: &[Keyframe], samples: &[Sample], tolerance: f64, kept: &mut Vec<Keyframe>) {
    let mut anchor = run[0];
    kept.push(anchor);
    // For each number, the slopes of the lines from the anchor that pass near every keyframe since.
    let any_slope = (f64::NEG_INFINITY, f64::INFINITY);
    let mut cones = vec![any_slope; samples[anchor.sample].numbers.len()];
    let slopes = |from: Keyframe, to: Keyframe| {
        let pairs = samples[from.sample].numbers.iter().zip(&samples[to.sample].numbers);
        pairs.map(move |(start, end)| (end - start) / f64::from(to.frame - from.frame))
    };
    for pair in run.windows(2) {
        if slopes(anchor, pair[1]).zip(&cones).any(|(slope, (low, high))| !(*low..=*high).contains(&slope)) {
            anchor = pair[0];
            kept.push(anchor);
            cones.fill(any_slope);
        }
        let slack = tolerance / f64::from(pair[1].frame - anchor.frame);
        for (slope, (low, high)) in slopes(anchor, pair[1]).zip(&mut cones) {
            (*low, *high) = (low.max(slope - slack), high.min(slope + slack));
        }
    }
    kept.extend(run[1..].last());
}
