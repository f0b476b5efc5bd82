//! `glyphs`.

use dotpanel_frame::Glyph;

use super::Resolver;
use crate::model::{Icon, Spanned};
use crate::report::{Problem, Report, count};
use crate::schema::{GLYPH, Read};
use crate::syntax::{Data, Node, number};

impl Resolver<'_> {
    pub(super) fn declare_icons(&mut self, node: &Node) -> Option<()> {
        for (value, key, node) in self.map(node, "glyph", Self::character) {
            if value.is_control() || value == ' ' {
                self.refuse(
                    key.span,
                    "a blank or a control character cannot be a glyph",
                    "pick a visible character",
                );
                continue;
            }
            let (glyph, fallback) = self.icon(node).unwrap_or_default();
            self.model.icons.push(Icon {
                character: Spanned { value, span: key.span },
                glyph,
                fallback,
            });
        }
        Some(())
    }

    pub(super) fn declared_icon(&mut self, node: &Node) -> Option<char> {
        let icon = self.character(node)?;
        if self.model.icons.iter().all(|known| known.character.value != icon) {
            return self.fail(
                node.span,
                format!("unknown glyph `{icon}`"),
                "draw it under `glyphs`",
            );
        }
        Some(icon)
    }

    fn icon(&mut self, node: &Node) -> Option<(Glyph, Spanned<char>)> {
        let fields = self.fields(node, &GLYPH)?;
        let fallback =
            Spanned { value: fields.character(self, "fallback"), span: fields.span("fallback") };
        let mut rows = fields.each(self, "rows", Self::dots)?;
        if rows.len() == Glyph::HEIGHT - 1 {
            rows.push(0);
        }
        match rows.as_slice().try_into() {
            Ok(rows) => Some((Glyph::new(rows), fallback)),
            Err(_) => self.fail(
                fields.span("rows"),
                format!("this glyph has {}", count(rows.len(), "row")),
                "give it 7 or 8",
            ),
        }
    }

    /// One row of a glyph.
    fn dots(&mut self, node: &Node) -> Option<u8> {
        let row = match &node.data {
            _ if let Some(digits) = node.digits() => {
                return self.check(node.span, row_of_bits(digits));
            }
            Data::Text(row) => row,
            _ => {
                // Arduino's character generators write `B01110`.
                let example = match node.word().strip_prefix('B').filter(|bits| are_bits(bits)) {
                    Some(bits) => format!("`0b{bits}`"),
                    None => "`\"..#..\"` or `0b00100`".to_owned(),
                };
                return self.mismatch(node, "a row of dots", &example);
            }
        };
        let help = "write 5 dots, with `#` for lit and `.` for dark, like \"..#..\"";
        if let Some(stray) = row.text.matches(|c| c != '#' && c != '.').next() {
            return self.fail_locally(row.span_of(stray), format!("`{stray}` is not a dot"), help);
        }
        if row.text.len() != Glyph::WIDTH {
            return self.fail_locally(
                row.span,
                format!("this row has {}", count(row.text.len(), "dot")),
                help,
            );
        }
        Some(row.text.bytes().fold(0, |bits, dot| bits << 1 | u8::from(dot == b'#')))
    }
}

/// Whether `digits` have a 0 or a 1 for each dot of a row, or for each bit of its byte.
fn are_bits(digits: &str) -> bool {
    (Glyph::WIDTH..=8).contains(&digits.len()) && digits.chars().all(|digit| digit.is_digit(2))
}

/// The row that the number `digits` stands for. Its lowest bit is the dot on the right.
fn row_of_bits(digits: &str) -> Result<u8, Problem> {
    // `00010` would otherwise pass for ten.
    if are_bits(digits) {
        let message = format!("{digits} looks binary, but is a decimal number");
        return Err(Problem::new(message, format!("write `0b{digits}`")));
    }
    let row = number::parse(digits, 0).ok().and_then(|row| u8::try_from(row).ok());
    row.filter(|&row| row <= Glyph::FULL_ROW).ok_or_else(|| {
        let help = "use a whole number from 0 to 31, with a bit for each dot, like `0b01110`";
        Problem::new(format!("{digits} is not a row of 5 dots"), help)
    })
}
