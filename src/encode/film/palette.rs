//! Chooses the palette of a GIF patch. If there are too many colours, those of flat areas stay exact and the rest are
//! quantised.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::encode::Pixel;

pub const TRANSPARENT_INDEX: u8 = 0;
const MAX_COLORS: usize = 255;
/// The most colours that stay exact, which leaves room in the palette for anti-aliased edges.
const MAX_EXACT: usize = 160;
const MIN_EXACT: usize = 12;
/// A colour that fills a run this long is flat, and not an edge.
const FLAT_RUN: usize = 6;

/// How far a channel of an edge pixel may be off without being noticed. Merging colours within this error makes a film
/// of a tooltip a fifth smaller.
const INVISIBLE_ERROR: u8 = 6;
/// A colour with more pixels than this may be a step of a gradient, in which that error would show as bands.
const RARE_PIXELS: u32 = 48;

pub type Rgb = [u8; 3];

/// Counts the colours of a patch, and numbers them in the order they are met.
#[derive(Default)]
pub struct ColorHistogram {
    numbers: FxHashMap<u32, u32>,
    entries: Vec<ColorCount>,
}

/// One colour of a histogram.
#[derive(Clone, Copy)]
struct ColorCount {
    color: Rgb,
    number: u32,
    pixels: u32,
    /// Whether it fills a run of at least [`FLAT_RUN`] pixels.
    flat: bool,
    /// Whether any pixel changes to it, so that the palette must have it.
    needed: bool,
}

/// The colour table of one patch, and the mapping of the patch's colours to it.
pub struct GifPalette {
    pub colors: Vec<Rgb>,
    /// The palette index for each colour's number. A colour of unchanged pixels only gets the transparent index.
    pub index_of: Vec<u8>,
    /// The indices below this hold their colours exactly.
    pub exact: usize,
}

impl ColorHistogram {
    /// Counts a run, and returns its colour's number. A run that is on the screen already need not be drawn, but it can
    /// show that a few changed pixels of the same colour are part of a flat area.
    #[inline]
    pub fn add(&mut self, pixel: Pixel, run: usize, is_changed: bool) -> usize {
        let number = *self.numbers.entry(u32::from_le_bytes(pixel)).or_insert(self.entries.len() as u32) as usize;
        if number == self.entries.len() {
            let color = [pixel[0], pixel[1], pixel[2]];
            self.entries.push(ColorCount { color, number: number as u32, pixels: 0, flat: false, needed: false });
        }
        let entry = &mut self.entries[number];
        entry.pixels = entry.pixels.saturating_add(run as u32);
        entry.flat |= run >= FLAT_RUN;
        entry.needed |= is_changed;
        number
    }

    pub fn palette(self) -> GifPalette {
        let mut entries = self.entries;
        let mut palette =
            GifPalette { colors: vec![[u8::MAX; 3]], index_of: vec![TRANSPARENT_INDEX; entries.len()], exact: 0 };
        entries.retain(|entry| entry.needed);
        let mut exact = entries.len();
        if exact > MAX_COLORS {
            let rank = |entry: &ColorCount| (Reverse((entry.flat, entry.pixels)), entry.number);
            exact = entries.iter().filter(|entry| entry.flat).count().clamp(MIN_EXACT, MAX_EXACT);
            entries.select_nth_unstable_by_key(exact, rank).0.sort_unstable_by_key(rank);
        }
        let (exact, rest) = entries.split_at_mut(exact);
        exact.chunks(1).for_each(|entry| palette.add(entry));
        palette.exact = palette.colors.len();
        cluster(rest, MAX_COLORS - exact.len()).into_iter().for_each(|members| palette.add(&rest[members]));
        palette
    }
}

impl ColorCount {
    fn can_merge_into(&self, color: Rgb) -> bool {
        let is_near = self.color.into_iter().zip(color).all(|(own, other)| own.abs_diff(other) <= INVISIBLE_ERROR);
        is_near && !self.flat && self.pixels <= RARE_PIXELS
    }
}

impl GifPalette {
    fn add(&mut self, members: &[ColorCount]) {
        members.iter().for_each(|entry| self.index_of[entry.number as usize] = self.colors.len() as u8);
        self.colors.push(ColorStats::of(members).color());
    }
}

/// Reorders the entries into at most `most` clusters. As in Wu's quantiser, the cluster with the greatest squared error
/// is cut next. A patch has so few colours that they need no coarse histogram first.
fn cluster(entries: &mut [ColorCount], most: usize) -> Vec<Range<usize>> {
    if entries.is_empty() {
        return Vec::new();
    }
    let measured = |entries: &[ColorCount], members: Range<usize>| {
        let stats = ColorStats::of(&entries[members.clone()]);
        let axis = (0..3).max_by(|&a, &b| stats.error[a].total_cmp(&stats.error[b])).unwrap_or(0);
        // Different colours have an error of at least a half, and so a rank above 0.
        let rank = (stats.error.iter().sum::<f64>() * 4.0) as u64;
        let color = stats.color();
        let rank = if entries[members.clone()].iter().all(|entry| entry.can_merge_into(color)) { 0 } else { rank };
        (rank, members.start, members.end, axis, stats.mean[axis] as u8)
    };
    let mut clusters = BinaryHeap::from([measured(entries, 0..entries.len())]);
    while clusters.len() < most
        && let Some(&(1.., start, end, axis, cut)) = clusters.peek()
    {
        let mut middle = start;
        for at in start..end {
            // Swapping in either case spares a branch that cannot be predicted.
            let is_lower = entries[at].color[axis] <= cut;
            entries.swap(at, middle);
            middle += usize::from(is_lower);
        }
        clusters.pop();
        clusters.extend([measured(entries, start..middle), measured(entries, middle..end)]);
    }
    clusters.into_iter().map(|(_, start, end, ..)| start..end).collect()
}

/// The weighted mean and squared error of each channel.
struct ColorStats {
    mean: [f64; 3],
    error: [f64; 3],
}

impl ColorStats {
    fn color(&self) -> Rgb {
        self.mean.map(|channel| (channel + 0.5) as u8)
    }

    fn of(entries: &[ColorCount]) -> ColorStats {
        let (mut total, mut sums, mut squares) = (0, [0_u64; 3], [0_u64; 3]);
        for entry in entries {
            // Weighing by the logarithm keeps rare colours from drifting far.
            let weight = u64::from(entry.pixels.ilog2()) + 1;
            total += weight;
            for (channel, value) in entry.color.map(u64::from).into_iter().enumerate() {
                sums[channel] += weight * value;
                squares[channel] += weight * value * value;
            }
        }
        let mean = sums.map(|sum| sum as f64 / total as f64);
        ColorStats {
            mean,
            error: std::array::from_fn(|channel| squares[channel] as f64 - sums[channel] as f64 * mean[channel]),
        }
    }
}
