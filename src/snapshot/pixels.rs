//! Compares two pictures pixel by pixel.

use tiny_skia::{Pixmap, PremultipliedColorU8};

const HIGHLIGHT: [u8; 4] = [230, 0, 90, 255];
/// In the picture of a difference, what is unchanged keeps one part in this many of its darkness.
const FADE: u32 = 5;

/// How much two pictures may differ and still match.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tolerance {
    /// How far a channel may be off before its pixel counts as different, from 0 to 1.
    pub threshold: f64,
    pub max_different_pixels: u64,
}

impl Tolerance {
    fn differs(self, old: PremultipliedColorU8, new: PremultipliedColorU8) -> bool {
        let channels = |pixel: PremultipliedColorU8| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()];
        let too_far = |(old, new): (u8, u8)| f64::from(old.abs_diff(new)) > self.threshold * 255.0;
        old != new && channels(old).into_iter().zip(channels(new)).any(too_far)
    }

    /// How many pixels differ and where, if that is more than is tolerated.
    pub fn finding(self, old: &Pixmap, new: &Pixmap) -> Option<String> {
        let [(old_width, old_height), (width, height)] = [old, new].map(|picture| (picture.width(), picture.height()));
        if (old_width, old_height) != (width, height) {
            return Some(format!("the size changed from {old_width}x{old_height} to {width}x{height}"));
        }
        let (mut count, mut left, mut top, mut right, mut bottom) = (0, width, height, 0, 0);
        for (at, _) in
            (0..).zip(old.pixels().iter().zip(new.pixels())).filter(|(_, (old, new))| self.differs(**old, **new))
        {
            let (x, y) = (at % width, at / width);
            count += 1;
            (left, top, right, bottom) = (left.min(x), top.min(y), right.max(x), bottom.max(y));
        }
        let share = 100.0 * count as f64 / old.pixels().len() as f64;
        let pixels = if count == 1 { "pixel differs" } else { "pixels differ" };
        (count > self.max_different_pixels)
            .then(|| format!("{count} {pixels} ({share:.2}%), between ({left}, {top}) and ({right}, {bottom})"))
    }

    /// The old picture, faded, with the pixels that differ highlighted.
    pub fn diff_picture(self, old: &Pixmap, new: &Pixmap) -> Option<Pixmap> {
        let width = old.width().max(new.width());
        let mut picture = Pixmap::new(width, old.height().max(new.height()))?;
        for (pixel, at) in picture.data_mut().as_chunks_mut().0.iter_mut().zip(0..) {
            let (x, y) = (at % width, at / width);
            *pixel = match [old, new].map(|picture| picture.pixel(x, y).filter(|_| x < picture.width())) {
                [Some(old), Some(new)] if !self.differs(old, new) => faded(old),
                _ => HIGHLIGHT,
            };
        }
        Some(picture)
    }
}

fn faded(pixel: PremultipliedColorU8) -> [u8; 4] {
    let lightness = [pixel.red(), pixel.green(), pixel.blue()].map(u32::from).iter().sum::<u32>() / 3;
    let grey = u8::MAX - (u32::from(pixel.alpha()).saturating_sub(lightness) / FADE) as u8;
    [grey, grey, grey, u8::MAX]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_tolerance_allows_differences_up_to_its_value() {
        let old = Pixmap::new(10, 10).unwrap();
        let mut new = old.clone();
        new.data_mut()[23 * 4 + 3] = 51;
        new.data_mut()[57 * 4 + 3] = 20;
        let finding =
            |threshold, max_different_pixels| Tolerance { threshold, max_different_pixels }.finding(&old, &new);
        assert_eq!(finding(0.0, 1).unwrap(), "2 pixels differ (2.00%), between (3, 2) and (7, 5)");
        assert_eq!(finding(0.1, 0).unwrap(), "1 pixel differs (1.00%), between (3, 2) and (3, 2)");
        assert_eq!([finding(0.0, 2), finding(0.2, 0)], [None, None]);
    }
}
