//! Recognises the commonest mistake in YAML, which is text that needed quotes, so that the error can say how to fix it.

use std::ops::Range;

/// How far before a syntax error its cause is looked for.
const LINES_BACK: usize = 8;

/// Finds an unquoted `#hex` colour, which YAML took for a comment, after the key or list item that ends at `from`.
pub fn colour_after(text: &str, from: usize) -> Option<Range<usize>> {
    let rest = text.get(from..)?.trim_start().strip_prefix([':', '-']).or(text.get(from..))?;
    colour_at(text, text.len() - rest.trim_start_matches(' ').len())
}

/// Finds an unquoted `#hex` colour, on or shortly before the line of `at`, that commented out the rest of a `{...}` or
/// `[...]`.
pub fn colour_in_brackets(text: &str, at: usize) -> Option<Range<usize>> {
    lines_back(text, at).find_map(|line| {
        let hash = line.start + unquoted(&text[line.clone()]).find(|(_, letter)| *letter == '#')?.0;
        let colour = colour_at(text, hash)?;
        let follows_opener = text[line.start..hash].trim_end().ends_with([':', ',', '[']);
        (follows_opener && text[colour.end..].trim_start_matches(' ').starts_with([',', '}', ']'])).then_some(colour)
    })
}

/// The hint for a syntax error at `at`, if its line shows a known mistake.
pub fn hint(text: &str, at: usize) -> Option<&'static str> {
    let line = &text[lines_back(text, at).next()?];
    let bare: String = unquoted(line).map(|(_, letter)| letter).collect();
    Some(if bare.contains("=>") || (bare.contains(" ? ") && bare.contains(" :")) {
        "put JavaScript in single quotes, or on its own lines after `|`: unquoted, YAML reads its `: `, `,` and braces"
    } else if line.trim_start_matches(' ').starts_with('\t') {
        "indent with spaces, not tabs"
    } else if [": %", ": @", ": `", ": *", ": {"].iter().any(|start| bare.contains(start)) && !bare.ends_with('}') {
        "put text that starts with `{`, `%`, `@` or `*` in quotes, and close every bracket"
    } else if bare.matches(": ").count() > 1 && !bare.contains('{') {
        "put text that holds `: ` in quotes"
    } else {
        return None;
    })
}

fn colour_at(text: &str, hash: usize) -> Option<Range<usize>> {
    let rest = text[hash..].strip_prefix('#')?;
    let word = &rest[..rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len())];
    let is_colour = matches!(word.len(), 3 | 4 | 6 | 8) && word.bytes().all(|byte| byte.is_ascii_hexdigit());
    is_colour.then_some(hash..hash + 1 + word.len())
}

/// The line that holds `at`, then those before it.
fn lines_back(text: &str, at: usize) -> impl Iterator<Item = Range<usize>> {
    let line_to = |end: usize| text[..end].rfind('\n').map_or(0, |newline| newline + 1)..end;
    let last = line_to(text[at..].find('\n').map_or(text.len(), |length| at + length));
    std::iter::successors(Some(last), move |line| line.start.checked_sub(1).map(line_to)).take(LINES_BACK)
}

/// The characters of a line that lie outside quotes.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut open = None;
    line.char_indices().filter(move |&(_, letter)| {
        match open {
            Some(quote) if quote == letter => open = None,
            None if matches!(letter, '"' | '\'') => open = Some(letter),
            _ => {}
        }
        open.is_none()
    })
}
