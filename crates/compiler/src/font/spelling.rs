//! From the characters of a text to its cells, at build time and at run time.

use std::collections::BTreeMap;

use dotpanel_frame::typeface::{self, Script, split_voiced};
use dotpanel_frame::{Cell, Letter, Spelling};
use quote::quote;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::built::Built;
use crate::compiler::Compiler;
use crate::syntax::Quoted;
use crate::{Problem, Span};

/// The letter under the last accent of `character`, and that accent.
fn unmarked(character: char) -> Option<(char, char)> {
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

impl<'a> Compiler<'a> {
    /// The cells for `part`, a slice of `text`.
    pub fn cells(&mut self, text: &Quoted, part: &str) -> Vec<Cell> {
        let spelled = self.spell(text, part).into_iter();
        spelled.map(|(character, span)| self.cell(character, span)).collect()
    }

    /// `text` with one character for each of its cells.
    pub fn respell(&mut self, text: &Quoted) -> Quoted {
        self.check_direction(text);
        let spelled: String = self.spell(text, &text.text).iter().map(|(it, _)| it).collect();
        if spelled == text.text { text.clone() } else { Quoted::implied(&spelled, text.span) }
    }

    fn spell(&mut self, text: &Quoted, part: &str) -> Vec<(char, Span)> {
        let mut spelled = Vec::new();
        for (at, character) in part.char_indices() {
            let span = text.span_of(&part[at..at + character.len_utf8()]);
            let stand_in = katakana(character).filter(|_| !self.repertoire.is_icon(character));
            let character = stand_in.unwrap_or(character);
            let voiced = split_voiced(character).filter(|_| self.splits_kana());
            if character.is_ascii() || self.repertoire.is_icon(character) {
                spelled.push((character, span));
            } else if let Some(pair) = voiced {
                spelled.extend(pair.map(|character| (character, span)));
            } else if let Some(mark) = Spelling::spacing_mark(character) {
                spelled.push((mark, span));
            } else if !Spelling::is_invisible(character) {
                spelled.push((self.nearest(character, span), span));
            } else if character < '\u{400}' && is_combining_mark(character) {
                let cause = "no letter has this accent, so it is left out";
                self.warn(span, Problem::new(cause, "draw the letter under `glyphs`"));
            }
        }
        spelled
    }

    /// `character`, or if nothing can show it, a letter with fewer accents.
    fn nearest(&mut self, character: char, span: Span) -> char {
        let can_show = |&character: &char| {
            self.repertoire.lacking(self.repertoire.cell(character)).is_none()
                || typeface::letter(character).is_some()
        };
        let nearest =
            std::iter::successors(Some(character), |&it| Some(unmarked(it)?.0)).find(can_show);
        if let Some(nearest) = nearest.filter(|&nearest| nearest != character) {
            let cause = format!("`{character}` will show as `{nearest}`");
            self.warn(span, Problem::new(cause, "draw it under `glyphs`, or use another"));
        }
        nearest.unwrap_or(character)
    }

    fn splits_kana(&self) -> bool {
        self.repertoire.roms.iter().any(|rom| rom.encode(Cell::new('ﾞ')).is_some())
    }

    /// What the firmware needs to spell with the linked `letters`, if it `takes_text`.
    pub(super) fn spelling(
        &self,
        letters: &BTreeMap<Cell, Letter>,
        takes_text: bool,
    ) -> Built<Option<&'a Spelling<'a>>> {
        if !takes_text && self.repertoire.borrowed.is_empty() {
            return Built { value: None, code: quote!(::core::option::Option::None) };
        }
        let joins = if takes_text { self.joins(letters) } else { Vec::new() };
        let borrowed = self.repertoire.borrowed.iter().copied().map(Built::from);
        let mut fields = quote!();
        let value = Spelling {
            borrowed: Built::slice(self.arena, borrowed).record(quote!(borrowed:), &mut fields),
            joins: Built::flash(self.arena, &joins).record(quote!(joins:), &mut fields),
            splits_kana: Built::from(self.splits_kana()).record(quote!(splits_kana:), &mut fields),
        };
        Built {
            value: Some(self.arena.alloc(value)),
            code: quote!(::core::option::Option::Some(&frame::Spelling { #fields })),
        }
    }

    /// The table of [`Spelling::joins`], for each accented letter that the panel can show.
    fn joins(&self, letters: &BTreeMap<Cell, Letter>) -> Vec<u8> {
        let icons = self.repertoire.icons.keys().filter_map(|cell| cell.character());
        let mut groups: BTreeMap<[u8; 4], Vec<[u8; 2]>> = BTreeMap::new();
        for character in Script::ALL.iter().flat_map(|script| script.characters()).chain(icons) {
            let marked = Cell::new(character);
            let shown = letters.contains_key(&marked) || self.repertoire.lacking(marked).is_none();
            let split = split_voiced(character).is_some()
                && self.splits_kana()
                && !self.repertoire.is_icon(character);
            let Some((plain, mark)) = unmarked(character).filter(|_| shown && !split) else {
                continue;
            };
            // Of the Ångström sign and `Å`, only the letter is what its parts make.
            if unicode_normalization::char::compose(plain, mark) == Some(character) {
                let [mark, plain, marked] =
                    [Cell::new(mark), Cell::new(plain), marked].map(|it| it.bits().to_be_bytes());
                let group = groups.entry([mark[0], mark[1], plain[0], marked[0]]).or_default();
                group.push([plain[1], marked[1]]);
            }
        }
        let mut table = Vec::new();
        for (header, pairs) in groups {
            for some in pairs.chunks(u8::MAX.into()) {
                table.extend(header.into_iter().chain([some.len() as u8]));
                table.extend(some.as_flattened());
            }
        }
        table
    }
}
