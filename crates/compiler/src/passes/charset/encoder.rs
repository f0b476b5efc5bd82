//! From the characters of a text to its cells.

use std::collections::BTreeSet;

use dotpanel_frame::typeface::{self, split_voiced};
use dotpanel_frame::{Cell, Spelling};
use dotpanel_runtime::text::LINE_BREAK;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Charset, check_direction};
use crate::report::{Report, Reporter, Span};
use crate::syntax::Quoted;

/// The letter under the last accent of `character`, and that accent.
pub fn unmarked(character: char) -> Option<(char, char)> {
    let mut parts: Vec<char> = std::iter::once(character).nfd().collect();
    let mark = parts.pop().filter(|&mark| is_combining_mark(mark))?;
    let plain: Vec<char> = parts.into_iter().nfc().collect();
    <[char; 1]>::try_from(plain).ok().map(|[plain]| (plain, mark))
}

/// The katakana with the sound of `character`, if that is a hiragana. Unicode has both in one order.
fn katakana(character: char) -> Option<char> {
    let is_hiragana = matches!(character, 'ぁ'..='ゖ' | 'ゝ' | 'ゞ');
    char::from_u32(character as u32 + ('ア' as u32 - 'あ' as u32)).filter(|_| is_hiragana)
}

/// Gives cells, and reports the characters that no display can show.
pub struct Encoder<'a> {
    pub charset: &'a Charset,
    report: &'a mut Reporter,
    /// The cells that it has given.
    pub used: BTreeSet<Cell>,
    /// Whether the text at hand may have several lines.
    pub line_breaks: bool,
}

impl Report for Encoder<'_> {
    fn reporter(&mut self) -> &mut Reporter {
        self.report
    }
}

impl<'a> Encoder<'a> {
    pub fn new(charset: &'a Charset, report: &'a mut Reporter) -> Encoder<'a> {
        Encoder { charset, report, used: BTreeSet::new(), line_breaks: false }
    }

    /// The cell for `character`, which stands at `span`.
    pub fn cell(&mut self, character: char, span: Span) -> Cell {
        if self.line_breaks && matches!(character, '\n' | '\u{2028}') {
            return LINE_BREAK;
        }
        if character.is_control() {
            let message = format!(
                "a display cannot show the control character `{}`",
                character.escape_default()
            );
            self.refuse(
                span,
                message,
                "remove it; for several rows, use a `Paragraph` or a `Column`",
            );
            return Cell::BLANK;
        }
        if !self.can_show(character) {
            self.warn(
                span,
                "this character will show as `?`",
                "draw it under `glyphs`, or use another",
            );
        }
        let cell = self.charset.cell(character);
        self.used.insert(cell);
        cell
    }

    pub fn cells(&mut self, text: &Quoted) -> Vec<Cell> {
        let spelled = self.spell(text).into_iter();
        spelled.map(|(character, span)| self.cell(character, span)).collect()
    }

    /// `text` with one character for each of its cells.
    pub fn respell(&mut self, text: &Quoted) -> Quoted {
        check_direction(text, self);
        let spelled: String = self.spell(text).iter().map(|(it, _)| it).collect();
        if spelled == text.text { text.clone() } else { Quoted::implied(&spelled, text.span) }
    }

    fn spell(&mut self, text: &Quoted) -> Vec<(char, Span)> {
        let (charset, mut spelled) = (self.charset, Vec::new());
        for (at, character) in text.text.char_indices() {
            let span = text.span_of(&text.text[at..at + character.len_utf8()]);
            let character =
                katakana(character).filter(|_| !charset.is_icon(character)).unwrap_or(character);
            if character.is_ascii() || charset.is_icon(character) {
                spelled.push((character, span));
            } else if let Some(pair) = split_voiced(character).filter(|_| charset.splits_kana()) {
                spelled.extend(pair.map(|character| (character, span)));
            } else if let Some(mark) = Spelling::spacing_mark(character) {
                spelled.push((mark, span));
            } else if !Spelling::is_invisible(character) {
                spelled.push((self.nearest(character, span), span));
            } else if character < '\u{400}' && is_combining_mark(character) {
                self.warn(
                    span,
                    "no letter has this accent, so it is left out",
                    "draw the letter under `glyphs`",
                );
            }
        }
        spelled
    }

    fn can_show(&self, character: char) -> bool {
        !self.charset.is_lacking(self.charset.cell(character))
            || typeface::letter(character).is_some()
    }

    /// `character`, or if nothing can show it, a letter with fewer accents.
    fn nearest(&mut self, character: char, span: Span) -> char {
        let nearest = std::iter::successors(Some(character), |&it| Some(unmarked(it)?.0))
            .find(|&it| self.can_show(it));
        if let Some(nearest) = nearest.filter(|&nearest| nearest != character) {
            self.warn(
                span,
                format!("`{character}` will show as `{nearest}`"),
                "draw it under `glyphs`, or use another",
            );
        }
        nearest.unwrap_or(character)
    }
}
