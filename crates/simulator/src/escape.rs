//! Users' text where it must stay text: in HTML, SVG and XML, and on a terminal.

use std::fmt::{self, Display, Write};

use dotpanel_compiler::is_control;

/// Prints its text so that it stays text, between tags or in a quoted attribute.
pub struct Markup<'t>(pub &'t str);

impl Display for Markup<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            '\n' | '\t' => f.write_char(character),
            // XML has no way to write the last two, or most of the controls.
            _ if is_control(character) || matches!(character, '\u{FFFE}' | '\u{FFFF}') => {
                f.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => f.write_char(character),
        })
    }
}

/// `text` with a mark for each control character, where an escape would upset the columns.
pub fn printable(text: &str) -> String {
    text.replace(is_control, "\u{FFFD}")
}
