//! Keeps text from a spec, a data file or a file's name from acting on the terminal, or on a CI runner that reads it.

/// Control characters, and those that reorder a line so that it reads as something else.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with unsafe characters spelt out.
pub fn line(text: &str) -> String {
    spell_out(text, &[], escape)
}

/// As [`line`], but line ends and tabs stay.
pub fn lines(text: &str) -> String {
    spell_out(text, &['\n', '\t'], escape)
}

/// JSON of the same meaning. Its writer has escaped only the characters below the space.
pub fn json(text: &str) -> String {
    spell_out(text, &['\n'], |character| format!("\\u{:04x}", u32::from(character)))
}

fn escape(character: char) -> String {
    if character.is_ascii_graphic() {
        character.escape_unicode().to_string()
    } else {
        character.escape_default().to_string()
    }
}

/// GitHub Actions obeys a line that starts with `::` or holds `##[`, and Azure Pipelines one that holds `##vso[`.
fn completes_command(before: &str, character: char) -> bool {
    let is_indent = |character: char| character.is_whitespace() && character != '\n';
    let starts_line =
        |before: &str| before.trim_end_matches(is_indent).chars().next_back().is_none_or(|end| end == '\n');
    match character {
        ':' => before.strip_suffix(':').is_some_and(starts_line),
        '[' => before.ends_with("##") || before.ends_with("##vso"),
        _ => false,
    }
}

fn spell_out(text: &str, kept: &[char], spell: impl Fn(char) -> String) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if (is_unsafe(character) && !kept.contains(&character)) || completes_command(&safe, character) {
            safe.push_str(&spell(character));
        } else {
            safe.push(character);
        }
    }
    safe
}
