//! Characters that would steer a terminal, break a line or reorder it.

/// Whether it is a C0 or C1 code, DEL, a line or paragraph separator, or a bidi override.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with an escape like `\u{1b}` for each [control](is_control).
pub fn escape_controls(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match is_control(character) {
            true => escaped.extend(character.escape_default()),
            false => escaped.push(character),
        }
    }
    escaped
}

/// The same for each line of a message.
pub fn escape_controls_by_line(message: &str) -> String {
    Vec::from_iter(message.split('\n').map(escape_controls)).join("\n")
}
