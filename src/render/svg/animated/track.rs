//! The elements of an animated document, each with the changes that the frames have made to it.

use std::mem;
use std::sync::Arc;

use super::align::align;
use super::attribute::Animatable;
use super::frame::FrameElement;

/// The name under which a track records the changes of its text.
pub const CONTENT: &str = "#content";
/// The attribute that shows and hides a track.
pub const DISPLAY: &str = "display";

/// The distance in pixels at which two elements count as half as near.
const NEAR: f64 = 10.0;

/// The values that one attribute has had.
pub struct History {
    pub name: &'static str,
    /// The frame in which each value came. The first is 0.
    pub frames: Vec<u32>,
    /// The values, a line for each. One string takes far less memory than many.
    lines: String,
}

impl History {
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.lines.split('\n')
    }
}

/// One element of the document.
pub struct Track {
    /// The element as it was last shown.
    pub element: Arc<FrameElement>,
    /// The most decimals that its lengths have needed.
    pub decimals: u32,
    pub is_shown: bool,
    /// The attributes that have changed.
    pub histories: Vec<History>,
    pub children: Tracks,
}

/// Sibling tracks, in painting order.
#[derive(Default)]
pub struct Tracks(pub Vec<Track>);

impl Tracks {
    /// Makes the tracks show `elements` from `frame` on. Returns about how many bytes that took.
    pub fn merge(&mut self, elements: &[Arc<FrameElement>], frame: u32) -> usize {
        let (is_first, tracks) = (self.0.is_empty(), &self.0);
        let is_same = |old: usize, new: usize| tracks[old].is_shown && tracks[old].is_like(&elements[new]);
        let partners = align(tracks.len(), elements.len(), is_same, |old, new| tracks[old].similarity(&elements[new]));
        let (mut old, mut bytes) = (mem::take(&mut self.0).into_iter().enumerate().peekable(), 0);
        self.0.reserve_exact(old.len().max(elements.len()));
        for (element, partner) in elements.iter().zip(partners) {
            while let Some((_, mut track)) = old.next_if(|(index, _)| Some(*index) < partner) {
                bytes += track.show(false, frame);
                self.0.push(track);
            }
            let mut track = match old.next_if(|_| partner.is_some()) {
                Some((_, track)) => track,
                None => {
                    bytes += size_of::<Track>() + size_of::<FrameElement>() + element.bytes();
                    // The first children of a group need no hiding, since the group is hidden until now.
                    Track::new(element, is_first)
                }
            };
            bytes += track.update(element, frame);
            self.0.push(track);
        }
        for (_, mut track) in old {
            bytes += track.show(false, frame);
            self.0.push(track);
        }
        bytes
    }
}

impl Track {
    fn new(element: &Arc<FrameElement>, is_shown: bool) -> Track {
        Track { element: element.clone(), decimals: 0, is_shown, histories: Vec::new(), children: Tracks::default() }
    }

    pub fn history(&self, name: &str) -> Option<&History> {
        self.histories.iter().find(|history| history.name == name)
    }

    /// Whether it already shows this element, as far as can be told without looking through a group.
    fn is_like(&self, element: &Arc<FrameElement>) -> bool {
        Arc::ptr_eq(&self.element, element) || (element.children.is_empty() && self.element == *element)
    }

    /// How likely it is that `element` continues this track; 0 if it cannot.
    fn similarity(&self, element: &FrameElement) -> f64 {
        let own = &self.element;
        if own.structure != element.structure {
            return 0.0;
        }
        let nearness = NEAR / (NEAR + own.position.distance_squared(element.position).sqrt().min(f64::MAX));
        let score =
            0.5 + nearness + f64::from(u8::from(own.colors == element.colors) + u8::from(own.words == element.words));
        if self.is_shown { score } else { score / 4.0 }
    }

    fn update(&mut self, element: &Arc<FrameElement>, frame: u32) -> usize {
        let mut bytes = self.show(true, frame);
        let old = mem::replace(&mut self.element, element.clone());
        self.decimals = self.decimals.max(element.decimals);
        if Arc::ptr_eq(&old, element) && self.children.0.is_empty() == element.children.is_empty() {
            return bytes;
        }
        let dropped = old.attributes().filter(|(name, _)| element.attribute(name).is_none());
        for Animatable { name, default, .. } in
            element.attributes().chain(dropped).filter_map(|(name, _)| Animatable::named(name))
        {
            let [from, to] = [&old, element].map(|element| element.attribute(name).or(default).unwrap_or_default());
            bytes += self.record(name, from, to, frame);
        }
        bytes
            + self.record(CONTENT, &old.content, &element.content, frame)
            + self.children.merge(&element.children, frame)
    }

    fn show(&mut self, is_shown: bool, frame: u32) -> usize {
        let was_shown = mem::replace(&mut self.is_shown, is_shown);
        let [from, to] = [was_shown, is_shown].map(|is_shown| if is_shown { "inline" } else { "none" });
        self.record(DISPLAY, from, to, frame)
    }

    fn record(&mut self, name: &'static str, from: &str, to: &str, frame: u32) -> usize {
        if from == to {
            return 0;
        }
        let mut bytes = size_of_val(&frame) + 1 + to.len();
        let index = self.histories.iter().position(|history| history.name == name).unwrap_or_else(|| {
            bytes += size_of::<History>() + from.len();
            self.histories.reserve_exact(1);
            self.histories.push(History { name, frames: vec![0], lines: from.to_owned() });
            self.histories.len() - 1
        });
        self.histories[index].frames.push(frame);
        self.histories[index].lines.extend(["\n", to]);
        bytes
    }
}
