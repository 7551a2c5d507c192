//! Decides whether a picture matches its golden, and if not says what changed.

use std::fmt::Display;

use tiny_skia::Pixmap;

use super::decode::{self, GifPlayer};
use super::pixels::Tolerance;
use super::result::Difference;
use super::smil::SmilPlayer;
use super::svg_text;
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{OutputFormat, png};
use crate::limits::Limits;

const PLAYS_CHANGED: &str = "the number of plays changed";

/// Compares pictures with their goldens.
pub struct Comparator<'a> {
    pub tolerance: Tolerance,
    /// Whether a difference should come with pictures.
    pub with_pictures: bool,
    pub limits: &'a Limits,
    pub rasterize_svg: &'a dyn Fn(&str) -> Result<Pixmap>,
}

impl Comparator<'_> {
    /// How `actual` differs from `golden`. A golden that is missing or cannot be decoded is a difference too.
    pub fn difference(&self, format: OutputFormat, golden: Option<&[u8]>, actual: &[u8]) -> Option<Difference> {
        let compared = match golden {
            None => Err("this golden does not exist yet".to_owned()),
            Some(golden) if golden == actual => Ok(None),
            Some(golden) => match format {
                OutputFormat::Svg => {
                    self.compare_svgs(&String::from_utf8_lossy(golden), &String::from_utf8_lossy(actual))
                }
                OutputFormat::AnimatedSvg => {
                    self.compare_animated_svgs(&String::from_utf8_lossy(golden), &String::from_utf8_lossy(actual))
                }
                OutputFormat::Gif => self.compare_gifs(golden, actual),
                OutputFormat::Png => self.compare_pngs(golden, actual),
                OutputFormat::Pdf
                | OutputFormat::Text
                | OutputFormat::Apng
                | OutputFormat::Mp4
                | OutputFormat::Webm => Err(no_decoder(format)),
            }
            .map_err(|error| format!("this golden cannot be compared: {}", error.message())),
        };
        compared.unwrap_or_else(|finding| {
            let actual = self.with_pictures.then(|| self.still(format, actual).ok()).flatten();
            Some(Difference { findings: vec![finding], actual: actual.as_ref().map(png), ..Difference::default() })
        })
    }

    /// Decodes the picture in a file, or the last frame of a film.
    fn still(&self, format: OutputFormat, bytes: &[u8]) -> Result<Pixmap> {
        match format {
            OutputFormat::Svg | OutputFormat::AnimatedSvg => (self.rasterize_svg)(&String::from_utf8_lossy(bytes)),
            OutputFormat::Gif => {
                let mut player = GifPlayer::new(bytes, self.limits)?;
                while player.advance()? {}
                Ok(player.screen)
            }
            OutputFormat::Png => decode::png(bytes, self.limits),
            OutputFormat::Pdf | OutputFormat::Text | OutputFormat::Apng | OutputFormat::Mp4 | OutputFormat::Webm => {
                Err(no_decoder(format))
            }
        }
    }

    fn compare_svgs(&self, golden: &str, actual: &str) -> Result<Option<Difference>> {
        // A checkout may have changed the line ends.
        if golden.lines().eq(actual.lines()) {
            return Ok(None);
        }
        let mut findings = text_changes(golden, actual)?;
        let (old, new) = ((self.rasterize_svg)(golden)?, (self.rasterize_svg)(actual)?);
        findings.extend(self.tolerance.finding(&old, &new));
        Ok(self.to_difference(findings, &old, &new))
    }

    /// Draws both films at each moment at which either has a keyframe, and halfway between those, up to the first
    /// difference.
    fn compare_animated_svgs(&self, golden: &str, actual: &str) -> Result<Option<Difference>> {
        if golden.lines().eq(actual.lines()) {
            return Ok(None);
        }
        let (old, new) = (SmilPlayer::new(golden)?, SmilPlayer::new(actual)?);
        let (mut findings, lengths) = (text_changes(golden, actual)?, [old.duration(), new.duration()]);
        findings.extend((lengths[0] != lengths[1]).then(|| length_changed(lengths[0], lengths[1])));
        findings.extend((old.repeat_count() != new.repeat_count()).then(|| PLAYS_CHANGED.to_owned()));
        let keys: Vec<u64> = old.key_moments().union(&new.key_moments()).copied().collect();
        let ends = keys[1..].iter().copied().chain([lengths[1] as u64]);
        let moments = keys.iter().zip(ends).flat_map(|(start, end)| [*start, start.midpoint(end)]);
        for time in moments.filter(|time| *time as f64 <= lengths[1]) {
            let [old, new] = [&old, &new].map(|player| player.still_at(time as f64));
            if old == new {
                continue;
            }
            let (old, new) = ((self.rasterize_svg)(&old)?, (self.rasterize_svg)(&new)?);
            if let Some(finding) = self.tolerance.finding(&old, &new) {
                findings.push(format!("at {time} ms, {finding}"));
                return Ok(self.to_difference(findings, &old, &new));
            }
        }
        Ok(self.to_difference(findings, &(self.rasterize_svg)(golden)?, &(self.rasterize_svg)(actual)?))
    }

    fn compare_pngs(&self, golden: &[u8], actual: &[u8]) -> Result<Option<Difference>> {
        let (old, new) = (decode::png(golden, self.limits)?, decode::png(actual, self.limits)?);
        Ok(self.to_difference(self.tolerance.finding(&old, &new).into_iter().collect(), &old, &new))
    }

    /// Plays both films side by side, up to the first moment at which they differ.
    fn compare_gifs(&self, golden: &[u8], actual: &[u8]) -> Result<Option<Difference>> {
        let (mut old, mut new) = (GifPlayer::new(golden, self.limits)?, GifPlayer::new(actual, self.limits)?);
        let finding = loop {
            let now = old.until.min(new.until);
            let old_continues = old.until > now || old.advance()?;
            let new_continues = new.until > now || new.advance()?;
            if !(old_continues && new_continues) {
                while old.advance()? || new.advance()? {}
                break (old.until != new.until).then(|| length_changed(old.until, new.until));
            }
            if let Some(finding) = self.tolerance.finding(&old.screen, &new.screen) {
                break Some(format!("at {now} ms, {finding}"));
            }
        };
        let looping = (old.repeat() != new.repeat()).then(|| PLAYS_CHANGED.to_owned());
        Ok(self.to_difference(finding.into_iter().chain(looping).collect(), &old.screen, &new.screen))
    }

    fn to_difference(&self, findings: Vec<String>, old: &Pixmap, new: &Pixmap) -> Option<Difference> {
        match (findings.is_empty(), self.with_pictures) {
            (true, _) => None,
            (false, false) => Some(Difference { findings, ..Difference::default() }),
            (false, true) => Some(Difference {
                findings,
                expected: Some(png(old)),
                actual: Some(png(new)),
                difference: self.tolerance.diff_picture(old, new).as_ref().map(png),
            }),
        }
    }
}

fn text_changes(golden: &str, actual: &str) -> Result<Vec<String>> {
    let texts = |svg| svg_text::texts(svg).map_err(|error| Diagnostic::error(error.to_string()));
    Ok(svg_text::changes(&texts(golden)?, &texts(actual)?))
}

fn length_changed<T: Display>(old: T, new: T) -> String {
    format!("the length changed from {old} to {new} ms")
}

fn no_decoder(format: OutputFormat) -> Diagnostic {
    Diagnostic::error(format!("there is no decoder for {}", format.extension()))
}
