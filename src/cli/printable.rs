//! Escapes untrusted text, from a spec, a data file or a file name, so that it cannot control the terminal or a CI
//! runner that reads the log.

/// Whether this is a control character, or one that breaks or reorders a line.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with unsafe characters escaped.
pub fn line(text: &str) -> String {
    escape_unsafe(text, &[], escape)
}

/// As [`line`], but line ends and tabs stay.
pub fn lines(text: &str) -> String {
    escape_unsafe(text, &['\n', '\t'], escape)
}

/// JSON with the same meaning and its unsafe characters escaped. serde_json escapes only those below the space.
pub fn json(text: &str) -> String {
    escape_unsafe(text, &['\n'], |character| format!("\\u{:04x}", u32::from(character)))
}

fn escape(character: char) -> String {
    if character.is_ascii_graphic() {
        character.escape_unicode().to_string()
    } else {
        character.escape_default().to_string()
    }
}

/// Whether `character` would complete a CI command after `before`. GitHub Actions obeys a line that starts with `::` or
/// holds `##[`, and Azure Pipelines one that holds `##vso[`.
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

fn escape_unsafe(text: &str, kept: &[char], escape: impl Fn(char) -> String) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if (is_unsafe(character) && !kept.contains(&character)) || completes_command(&safe, character) {
            safe.push_str(&escape(character));
        } else {
            safe.push(character);
        }
    }
    safe
}
