//! Keeps text from a spec, a data file or a file's name from acting on the terminal.

/// Control characters, and those that reorder a line so that it reads as something else.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with unsafe characters spelt out.
pub fn line(text: &str) -> String {
    spell_out(text, &[], |character| character.escape_default().to_string())
}

/// As [`line`], but line ends and tabs stay.
pub fn lines(text: &str) -> String {
    spell_out(text, &['\n', '\t'], |character| character.escape_default().to_string())
}

/// JSON of the same meaning. Its writer has escaped only the characters below the space.
pub fn json(text: &str) -> String {
    spell_out(text, &['\n'], |character| format!("\\u{:04x}", u32::from(character)))
}

fn spell_out(text: &str, kept: &[char], spell: impl Fn(char) -> String) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) && !kept.contains(&character) {
            safe.push_str(&spell(character));
        } else {
            safe.push(character);
        }
    }
    safe
}
