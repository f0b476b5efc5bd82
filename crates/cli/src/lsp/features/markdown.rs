//! Text as Markdown that shows just that text.

/// A block of code, whose fence is longer than any in `text`.
pub fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat((longest + 1).max(3));
    format!("{fence}{language}\n{text}\n{fence}")
}

/// A paragraph with no markup but code between backticks. Several lines become a block.
pub fn paragraph(text: &str) -> String {
    if text.contains(['\n', '\r']) {
        return fenced("text", text);
    }
    let text = text.trim();
    let has_code = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    let (mut markdown, mut in_code) = (String::new(), false);
    for (at, character) in text.char_indices() {
        let (before, after) = text.split_at(at);
        // Some editors show the backslashes, so there are as few as can be.
        let is_markup = match character {
            '`' if has_code => {
                in_code = !in_code;
                false
            }
            '\\' | '`' | '*' | '[' | '<' | '&' | '~' | '$' | '@' => true,
            '_' => {
                !before.ends_with(char::is_alphanumeric)
                    || !after[1..].starts_with(char::is_alphanumeric)
            }
            '#' | '>' | '-' | '+' => at == 0,
            // A numbered list, and what would become a link by itself.
            '.' | ')' => {
                before.bytes().all(|byte| byte.is_ascii_digit()) || before.ends_with("www")
            }
            ':' => after.starts_with("://"),
            _ => false,
        };
        if is_markup && !in_code {
            markdown.push('\\');
        }
        markdown.push(character);
    }
    markdown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        for (text, markdown) in [
            ("From 1 to 40, as `a_b[0]` says.", "From 1 to 40, as `a_b[0]` says."),
            ("![x](a) <b> *a* &lt;", r"!\[x](a) \<b> \*a\* \&lt;"),
            (r"\`<b>`<b>", r"\\`<b>`\<b>"),
            ("_a_ a_b a__b", r"\_a\_ a_b a\_\_b"),
            ("`<b>", r"\`\<b>"),
            ("``<b>`` x", r"\`\`\<b>\`\` x"),
            ("    # a-b", r"\# a-b"),
            ("12. x://www.y", r"12\. x\://www\.y"),
            ("a\n```\n# b", "````text\na\n```\n# b\n````"),
        ] {
            assert_eq!(paragraph(text), markdown);
        }
    }
}
