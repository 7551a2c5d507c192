//! Choosing and ordering categories by their totals or their names.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::value::Name;

/// The value of `sort`.
#[derive(Clone, Copy, PartialEq)]
pub enum SortOrder {
    Descending,
    Ascending,
    Name,
}

/// The indices of the categories to show, in order. `top` keeps only that many, those with the largest totals. A
/// category that `is_excluded` is never among them. Ties keep their order, and a total that is a gap comes last.
pub fn rank(
    names: &[Name],
    totals: &[f64],
    top: Option<usize>,
    order: SortOrder,
    is_excluded: impl Fn(&Name) -> bool,
) -> Vec<u32> {
    let by_total = |sign: f64| {
        move |a: &u32, b: &u32| {
            let (a, b) = (sign * totals[*a as usize], sign * totals[*b as usize]);
            a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
        }
    };
    let mut kept: Vec<u32> = (0..names.len() as u32).filter(|index| !is_excluded(&names[*index as usize])).collect();
    kept.sort_by(by_total(-1.0));
    kept.truncate(top.unwrap_or(usize::MAX));
    match order {
        SortOrder::Descending => {}
        SortOrder::Ascending => kept.sort_by(by_total(1.0)),
        SortOrder::Name => kept.sort_by_cached_key(|index| natural_key(&names[*index as usize])),
    }
    kept
}

/// A name as runs of digits and single other characters, which sort so that `a2` comes before `a10` and `B`.
fn natural_key(name: &str) -> Vec<(char, usize, String)> {
    let letters: Vec<char> = name.to_lowercase().nfd().filter(|letter| !is_combining_mark(*letter)).collect();
    let run = |run: &[char]| match run[0] {
        '0'..='9' => {
            let digits: String = run.iter().skip_while(|digit| **digit == '0').collect();
            ('0', digits.len(), digits)
        }
        other => (other, 0, String::new()),
    };
    letters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(run).collect()
}
