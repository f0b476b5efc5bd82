//! Reading `glyphs`.

use dotpanel_frame::{Cell, Font, Glyph, Letter};

use crate::compiler::Compiler;
use crate::report::count;
use crate::syntax::{Form, Node};
use crate::{Problem, number};

impl Compiler<'_> {
    /// Declares the icons of the map `node`.
    pub fn declare_icons(&mut self, node: &Node) {
        for (name, key, node) in
            self.map(node, "glyph", |compiler, key| compiler.character(key).map(String::from))
        {
            let character = name.chars().next().unwrap_or(' ');
            if character.is_control() || character == ' ' {
                self.error(
                    key.span,
                    Problem::new(
                        "a blank or a control character cannot be a glyph",
                        "pick a visible character",
                    ),
                );
                continue;
            }
            if character.len_utf16() > 1 && self.repertoire.cell(character) == Cell::UNKNOWN {
                if self.repertoire.borrowed.len() == Font::MAX_BORROWED {
                    let cause = format!(
                        "only {} glyphs may be characters past U+FFFF that are not emoji",
                        Font::MAX_BORROWED
                    );
                    self.error(key.span, Problem::new(cause, "pick another character"));
                }
                self.repertoire.borrowed.push(character);
            }
            self.lints.icons.push((character, key.span));
            let cell = self.repertoire.cell(character);
            let (glyph, fallback) = self.icon(node).unwrap_or((Glyph::BLANK, Cell::BLANK));
            self.repertoire.icons.insert(cell, Letter { cell, glyph, fallback });
        }
    }

    fn icon(&mut self, node: &Node) -> Option<(Glyph, Cell)> {
        let fields = self.fields(node, "Glyph", &["rows", "fallback"])?;
        let fallback = fields.optional(self, "fallback", Compiler::character).unwrap_or('?');
        let fallback = self.cell(fallback, fields.span("fallback"));
        let mut rows =
            fields.required(self, "rows", |compiler, node| compiler.each(node, Compiler::dots))?;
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
    pub fn dots(&mut self, node: &Node) -> Option<u8> {
        let row = match &node.form {
            Form::Text(row) => row,
            Form::Number(digits) => return self.check(node.span, row_of_bits(digits)),
            _ => {
                // Arduino's character generators write `B01110`.
                let bits = node.name().and_then(|name| name.text.strip_prefix('B'));
                let example = match bits.filter(|bits| are_bits(bits)) {
                    Some(bits) => format!("`0b{bits}`"),
                    None => "`\"..#..\"` or `0b00100`".to_owned(),
                };
                return self.mismatch(node, "a row of dots", &example);
            }
        };
        let cure = "write 5 dots, with `#` for lit and `.` for dark, like \"..#..\"";
        if let Some(stray) = row.text.matches(|c| c != '#' && c != '.').next() {
            return self.fail(row.span_of(stray), format!("`{stray}` is not a dot"), cure);
        }
        if row.text.len() != Glyph::WIDTH {
            return self.fail(
                row.span,
                format!("this row has {}", count(row.text.len(), "dot")),
                cure,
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
        let cause = format!("{digits} looks binary, but is a decimal number");
        return Err(Problem::new(cause, format!("write `0b{digits}`")));
    }
    let row = number::parse(digits, 0).ok().and_then(|row| u8::try_from(row).ok());
    row.filter(|&row| row <= Glyph::FULL_ROW).ok_or_else(|| {
        let cure = "use a whole number from 0 to 31, with a bit for each dot, like `0b01110`";
        Problem::new(format!("{digits} is not a row of 5 dots"), cure)
    })
}
