//! Writes tracks as SVG elements, with an `<animate>` for each attribute that changes.

use rustc_hash::FxHashMap;

use super::attribute::{Animatable, Notation, Sample, TRANSFORM_STEPS, ValueType, decompose};
use super::frame::CLIP;
use super::keyframes::{Cuts, Keyframe, find_cuts, keyframes};
use super::track::{CONTENT, DISPLAY, History, Track, Tracks};
use crate::render::svg::xml::{ID_PREFIX, MAX_DECIMALS, Xml, rounded};
use crate::spec::Repeat;

/// Key times are exact to one part in this many of a frame.
const PARTS_OF_A_FRAME: f64 = 200.0;
/// How many frames early a key time is, so that seeking to a frame's own time finds it in spite of rounding.
const LEAD: f64 = 0.002;

/// When the frames of a film are shown, in milliseconds, and how often.
pub struct Timing<'a> {
    pub times: &'a [f64],
    pub duration: f64,
    pub repeat: Repeat,
}

impl Timing<'_> {
    fn key_times(&self, frames: impl Iterator<Item = u32>, xml: &mut Xml) {
        let count = self.times.len() as f64;
        let decimals = (1..MAX_DECIMALS).find(|&power| 10_f64.powi(power as i32) >= count * PARTS_OF_A_FRAME);
        let decimals = decimals.unwrap_or(MAX_DECIMALS);
        let units = 10_f64.powi(decimals as i32);
        let share = |time: &f64| (((time / self.duration - LEAD / count) * units).floor() / units).clamp(0.0, 1.0);
        list(xml, "keyTimes", frames, |frame, xml| {
            xml.number(self.times.get(frame as usize).map_or(1.0, share), decimals);
        });
    }

    /// Ends an animation's element. After its last play the attributes have their own values, which are the last frame's.
    fn end_animation(&self, xml: &mut Xml) {
        xml.name("dur").number(self.duration / 1000.0, 6).raw("s").end_value();
        match self.repeat {
            Repeat::Forever => xml.attribute("repeatCount", "indefinite"),
            Repeat::Times(count) => xml.numeric_unless(1.0, "repeatCount", count.max(1).into(), 0),
        }
        xml.raw("/>");
    }
}

/// Writes the body of an animated document.
pub struct DocumentWriter<'a> {
    xml: &'a mut Xml,
    timing: Timing<'a>,
    cuts: Cuts,
    clips: usize,
    animations: usize,
    /// SMIL cannot change a text, so one that changes is a `<use>` of one of these, each with its number.
    texts: FxHashMap<&'a str, usize>,
}

impl<'a> DocumentWriter<'a> {
    pub fn new(xml: &'a mut Xml, timing: Timing<'a>) -> DocumentWriter<'a> {
        DocumentWriter { xml, timing, cuts: Cuts::new(), clips: 0, animations: 0, texts: FxHashMap::default() }
    }

    /// Returns how many animations it wrote.
    pub fn write(mut self, tracks: &'a Tracks, definitions: &str) -> usize {
        find_cuts(tracks, &[], &mut self.cuts);
        self.tracks(tracks);
        if definitions.is_empty() && self.texts.is_empty() {
            return self.animations;
        }
        self.xml.raw("<defs>\n").raw(definitions);
        let mut texts: Vec<(usize, &str)> = self.texts.iter().map(|(text, number)| (*number, *text)).collect();
        texts.sort_unstable();
        for (number, text) in texts {
            self.xml.raw(&format!("<text id=\"{ID_PREFIX}_{number}\">{text}</text>\n"));
        }
        self.xml.raw("</defs>\n");
        self.animations
    }

    fn tracks(&mut self, tracks: &'a Tracks) {
        tracks.0.iter().for_each(|track| self.track(track));
    }

    fn track(&mut self, track: &'a Track) {
        let (element, histories) = (&track.element, &track.histories);
        if element.tag() == "g" && element.bytes() == 1 && !element.is_clipped() && histories.is_empty() {
            return self.tracks(&track.children);
        }
        let swaps_content = track.history(CONTENT).is_some();
        let (tag, content) = if swaps_content { ("use", "") } else { (element.tag(), &*element.content) };
        self.xml.raw("<").raw(tag);
        let attributes = element.attributes().filter(|(name, _)| track.is_shown || *name != DISPLAY);
        attributes.for_each(|(name, value)| self.xml.name(name).raw(value).end_value());
        if swaps_content {
            let link = self.link_to(&element.content);
            self.xml.name("href").raw(&link).end_value();
        }
        if element.is_clipped() {
            self.clips += 1;
            self.xml.raw(&format!(" clip-path=\"url(#{ID_PREFIX}_clip{})\"", self.clips));
        } else if tag == CLIP {
            self.xml.raw(&format!(" id=\"{ID_PREFIX}_clip{}\"", self.clips));
        }
        if !track.is_shown {
            self.xml.attribute(DISPLAY, "none");
        }
        if histories.is_empty() && content.is_empty() && track.children.0.is_empty() {
            self.xml.raw("/>\n");
            return;
        }
        self.xml.raw(">").raw(content);
        histories.iter().for_each(|history| self.history(history, track.decimals));
        if !track.children.0.is_empty() {
            self.xml.raw("\n");
            self.tracks(&track.children);
        }
        self.xml.raw("</").raw(tag).raw(">\n");
    }

    fn link_to(&mut self, text: &'a str) -> String {
        let next = self.texts.len();
        format!("#{ID_PREFIX}_{}", self.texts.entry(text).or_insert(next))
    }

    fn history(&mut self, history: &'a History, decimals: u32) {
        let frames = &history.frames;
        match Animatable::named(history.name).map(|attribute| attribute.value_type) {
            Some(ValueType::Transform) => return self.transform(history, decimals),
            Some(value_type) => {
                let notation = Notation::new(value_type, decimals);
                let samples: Vec<Sample> = history.values().map(|value| notation.parse(value)).collect();
                self.xml.raw("<animate").attribute("attributeName", history.name);
                self.samples(frames, &samples, notation);
            }
            None if history.name == CONTENT => {
                let links: Vec<String> = history.values().map(|text| self.link_to(text)).collect();
                self.xml.raw("<animate").attribute("attributeName", "href");
                self.jumps(frames, links.iter(), |link, xml| _ = xml.raw(link));
            }
            None => {
                self.xml.raw("<animate").attribute("attributeName", history.name);
                self.jumps(frames, history.values(), |value, xml| _ = xml.raw(value));
            }
        }
        self.timing.end_animation(self.xml);
        self.animations += 1;
    }

    /// Animates the steps of a transform that do anything. The first replaces the element's own transform.
    fn transform(&mut self, history: &History, decimals: u32) {
        let (decomposed, mut is_first) = (history.values().map(decompose).collect::<Vec<_>>(), true);
        for (index, step) in TRANSFORM_STEPS.iter().enumerate() {
            let notation = Notation::new(ValueType::Length, (decimals + step.extra_decimals).min(MAX_DECIMALS));
            let is_equal = |left: &[f64], right: &[f64]| {
                left.iter().zip(right).all(|(a, b)| rounded(*a, notation.decimals) == rounded(*b, notation.decimals))
            };
            let mut changes: Vec<(u32, Sample)> = history
                .frames
                .iter()
                .zip(&decomposed)
                .map(|(frame, all)| (*frame, all[index].clone().into()))
                .collect();
            changes.dedup_by(|(_, later), (_, earlier)| is_equal(&later.numbers, &earlier.numbers));
            let (frames, samples): (Vec<u32>, Vec<Sample>) = changes.into_iter().unzip();
            if samples.iter().all(|sample| is_equal(&sample.numbers, step.identity)) {
                continue;
            }
            self.xml.raw("<animateTransform").attribute("attributeName", "transform");
            self.xml.attribute("type", step.name);
            if !std::mem::take(&mut is_first) {
                self.xml.attribute("additive", "sum");
            }
            self.samples(&frames, &samples, notation);
            self.timing.end_animation(self.xml);
            self.animations += 1;
        }
    }

    /// Writes the times and values of an attribute that takes each sample in the frame of the same index.
    fn samples(&mut self, frames: &[u32], samples: &[Sample], notation: Notation) {
        let Some(mut keyframes) = keyframes(frames, samples, notation, &self.cuts) else {
            return self.jumps(frames, samples.iter(), |sample, xml| notation.write(sample, xml));
        };
        keyframes.push(Keyframe { frame: u32::MAX, sample: samples.len() - 1 });
        self.timing.key_times(keyframes.iter().map(|keyframe| keyframe.frame), self.xml);
        list(self.xml, "values", keyframes.iter(), |keyframe, xml| notation.write(&samples[keyframe.sample], xml));
    }

    fn jumps<T>(&mut self, frames: &[u32], values: impl Iterator<Item = T>, write: impl Fn(T, &mut Xml)) {
        self.xml.attribute("calcMode", "discrete");
        self.timing.key_times(frames.iter().copied(), self.xml);
        list(self.xml, "values", values, write);
    }
}

/// Writes an attribute that is a list with semicolons.
fn list<T>(xml: &mut Xml, name: &str, items: impl Iterator<Item = T>, write: impl Fn(T, &mut Xml)) {
    xml.name(name);
    items.enumerate().for_each(|(index, item)| write(item, xml.raw(if index == 0 { "" } else { ";" })));
    xml.end_value();
}
