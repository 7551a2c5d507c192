//! Breaking text into lines that fit a width.

use std::collections::BTreeMap;

use unicode_segmentation::UnicodeSegmentation;

use crate::text::{Font, Fonts};

const ELLIPSIS: char = '…';
/// In bytes. Each word measures its line again, so these bound the work. No picture has room for more.
const LONGEST_TEXT: usize = 4 << 10;
const LONGEST_LINE: usize = 512;

/// The lines of `text`, broken between words so that each fits `width` if its words do.
pub fn wrap(fonts: &Fonts, font: &Font, text: &str, width: f64) -> Vec<String> {
    let (kept, lost) = text.split_at(text.floor_char_boundary(LONGEST_TEXT));
    let text = if lost.is_empty() { kept } else { &format!("{kept}{ELLIPSIS}") };
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let (mut start, mut end) = (0, 0);
        for word in words(paragraph) {
            let word_start = end;
            end += word.len();
            let line = &paragraph[start..end];
            let fits = || line.len() <= LONGEST_LINE && fonts.width(line.trim_end(), font) <= width;
            if start < word_start && !fits() {
                lines.push(paragraph[start..word_start].trim_end().to_owned());
                start = word_start;
            }
        }
        lines.push(paragraph[start..].trim_end().to_owned());
    }
    lines
}

/// The pieces that a line may break between: after spaces, hyphens and slashes, and after each ideograph.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_ideograph = |character: char| matches!(character, '\u{3040}'..='\u{9fff}');
    let mut rest = text;
    std::iter::from_fn(move || {
        let mut pairs = rest.chars().zip(rest.char_indices().skip(1));
        let breaks = |(before, (_, after)): &(char, (usize, char))| {
            *after != ' '
                && (*before == ' ' || is_ideograph(*before) || (matches!(before, '-' | '/') && after.is_alphabetic()))
        };
        let (word, after) = rest.split_at(pairs.find(breaks).map_or(rest.len(), |(_, (at, _))| at));
        rest = after;
        (!word.is_empty()).then_some(word)
    })
}

/// `line`, or as much of it as fits `width` with an ellipsis.
pub fn shorten(fonts: &Fonts, font: &Font, line: &str, width: f64) -> String {
    if fonts.width(line, font) <= width {
        return line.to_owned();
    }
    fonts.note_cut(with_ellipsis(fonts, font, line, width))
}

/// As much of the start of `line` as fits `width` with an ellipsis after it.
fn with_ellipsis(fonts: &Fonts, font: &Font, line: &str, width: f64) -> String {
    let cut = |end: usize| format!("{}{ELLIPSIS}", line[..end].trim_end());
    let ends: Vec<usize> = line.grapheme_indices(true).map(|(at, _)| at).collect();
    let fitting = ends.partition_point(|end| fonts.width(&cut(*end), font) <= width);
    cut(ends.get(fitting.saturating_sub(1)).copied().unwrap_or(0))
}

/// At most `most` lines that each fit `width`, with an ellipsis where text had to go.
pub fn wrap_within(fonts: &Fonts, font: &Font, text: &str, width: f64, most: usize) -> Vec<String> {
    let mut lines = wrap(fonts, font, text, width);
    if lines.len() > most.max(1) {
        let rest = lines.split_off(most.max(1) - 1).join(" ");
        lines.push(rest);
    }
    lines.iter().map(|line| shorten(fonts, font, line, width)).collect()
}

/// `text` with as many lines as it needs to fit `width`, but of about equal length, so that no last word stands alone.
pub fn balanced(fonts: &Fonts, font: &Font, text: &str, width: f64) -> String {
    const ROUNDS: usize = 6;
    let lines = |width: f64| wrap(fonts, font, text, width);
    let (needed, mut bounds) = (lines(width).len(), [width / 2.0, width]);
    for _ in 0..ROUNDS {
        let middle = bounds[0].midpoint(bounds[1]);
        bounds[usize::from(lines(middle).len() <= needed)] = middle;
    }
    lines(bounds[1]).join("\n")
}

/// Where different `texts` have been cut to the same lines, rewrites the last line of each to end in the words that
/// tell it from the others. No line grows wider than the widest of its text.
pub fn keep_distinct(fonts: &Fonts, font: &Font, texts: &[&str], cut: &mut [Vec<String>]) {
    /// Texts may differ in several places, of which each round finds one.
    const ROUNDS: usize = 3;
    const MAX_END_SHARE: f64 = 0.7;
    if texts.iter().zip(&*cut).all(|(text, lines)| *lines == [*text]) {
        return;
    }
    let first_cut = cut.to_vec();
    let mut kept_words = vec![String::new(); texts.len()];
    for round in 0..ROUNDS {
        let mut alike: BTreeMap<Vec<String>, Vec<usize>> = BTreeMap::new();
        cut.iter().enumerate().for_each(|(index, lines)| alike.entry(lines.clone()).or_default().push(index));
        for group in alike.values().filter(|group| group.iter().any(|index| texts[*index] != texts[group[0]])) {
            let model = texts[group[0]];
            let shared_with = |text: &str| {
                let pairs = model.graphemes(true).zip(text.graphemes(true));
                pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len()).sum::<usize>()
            };
            let shared = group.iter().map(|index| shared_with(texts[*index])).min().unwrap_or(0);
            for &index in group {
                let (text, Some(last)) = (texts[index], first_cut[index].last()) else { continue };
                let width = first_cut[index].iter().map(|line| fonts.width(line, font)).fold(0.0, f64::max);
                let end_width = width * if round == 0 { MAX_END_SHARE } else { 1.0 } - fonts.width("…", font);
                // A number means little without the word before it, so up to two words are kept if all then fits.
                let starts = text[..shared].rmatch_indices([' ', '_', '/', '-']).map(|(at, _)| at + 1).take(2);
                let starts: Vec<usize> = starts.collect();
                let fits = |start: &&usize| round == 0 && fonts.width(&text[**start..], font) <= end_width;
                let near = starts.first().filter(|start| fonts.width(&text[**start..shared], font) <= end_width / 2.0);
                let start = *starts.iter().rfind(fits).or(near).unwrap_or(&shared);
                let end = shorten(fonts, font, &format!("{}{}", kept_words[index], &text[start..]), end_width);
                let word_end = text[shared..].find(' ').map_or(text.len(), |length| shared + length);
                kept_words[index] += &format!("{}{ELLIPSIS}", &text[*near.unwrap_or(&shared)..word_end]);
                let head = with_ellipsis(fonts, font, last, width - fonts.width(&end, font));
                cut[index].pop();
                cut[index].push(fonts.note_cut(head + &end));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_between_words_and_end_in_an_ellipsis_when_they_run_out() {
        let (fonts, font) = (Fonts::default(), Font::default());
        let width = fonts.width("North-west", &font);
        assert_eq!(wrap(&fonts, &font, "North-west by north", width), ["North-west", "by north"]);
        assert_eq!(wrap(&fonts, &font, "North-western", width), ["North-", "western"]);
        assert_eq!(wrap_within(&fonts, &font, "North-west by north", width, 1), ["North-w…"]);
    }
}
