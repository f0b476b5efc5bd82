//! The characters that a panel can show, and the glyphs that it must link for them.

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::typeface::{self, Script};
use dotpanel_frame::{Cell, Font, Glyph, Letter, Rom};
use quote::quote;

use crate::built::Built;
use crate::compiler::Compiler;
use crate::report::count;
use crate::syntax::{Node, Quoted};
use crate::{Problem, Span};

const SCRIPTS: &[(&str, Script)] = &[
    ("Latin1", Script::Latin1),
    ("LatinExtended", Script::LatinExtended),
    ("Greek", Script::Greek),
    ("Cyrillic", Script::Cyrillic),
    ("Katakana", Script::Katakana),
    ("Symbols", Script::Symbols),
];

/// All that the panel can put in a cell.
#[derive(Clone, Default)]
pub(crate) struct Repertoire {
    /// Each with the first text that has it, if one does.
    cells: BTreeMap<Cell, Option<Span>>,
    icons: BTreeMap<Cell, Letter>,
    borrowed: Vec<char>,
    screen_shapes: usize,
    most_shapes: usize,
    /// How many shapes of each set the current screen has counted.
    pub shape_sets: BTreeMap<BTreeSet<Glyph>, usize>,
    /// Whether it shows text that the firmware sets.
    pub run_time_text: bool,
    /// Whether the text being read may have several lines.
    pub line_breaks: bool,
}

impl Repertoire {
    /// The cell that shows `character`.
    pub fn cell(&self, character: char) -> Cell {
        Font { borrowed: &self.borrowed, ..Font::EMPTY }.cell(character)
    }

    /// The icons that borrow a cell.
    pub fn borrowed(&self) -> &[char] {
        &self.borrowed
    }

    /// Notes a cell that a widget draws of its own accord.
    pub fn add(&mut self, cell: Cell) {
        self.cells.entry(cell).or_insert(None);
    }

    /// Notes that the current screen can show `count` more different shapes at once.
    pub fn add_shapes(&mut self, count: usize) {
        self.screen_shapes += count;
        self.most_shapes = self.most_shapes.max(self.screen_shapes).min(Cell::MAX_SHAPES);
    }

    pub fn next_screen(&mut self) {
        self.screen_shapes = 0;
        self.shape_sets.clear();
    }
}

/// What the panel's characters ask of the firmware.
pub(crate) struct Typography<'a> {
    pub font: Built<Font<'a>>,
    /// The most different shapes in one frame.
    pub shapes: usize,
    /// Whether every ROM has all its characters in their ASCII places.
    pub plain: bool,
    /// Whether anything can need a slot.
    pub needs_slots: bool,
}

impl<'a> Compiler<'a> {
    /// The cell for `character`, which stands at `span`.
    pub fn cell(&mut self, character: char, span: Span) -> Cell {
        if self.repertoire.line_breaks && matches!(character, '\n' | '\u{2028}') {
            return dotpanel_widgets::widget::LINE_BREAK;
        }
        if character.is_control() {
            let cause = format!(
                "a display cannot show the control character `{}`",
                character.escape_default()
            );
            self.error(
                span,
                Problem::new(cause, "remove it; for several rows, use a `Paragraph` or a `Column`"),
            );
            return Cell::BLANK;
        }
        let cell = self.repertoire.cell(character);
        self.repertoire.cells.entry(cell).or_default().get_or_insert(span);
        cell
    }

    /// The cells for `part`, a slice of `text`.
    pub fn cells(&mut self, text: &Quoted, part: &str) -> Vec<Cell> {
        let cell = |(at, character): (usize, char)| {
            self.cell(character, text.span_of(&part[at..at + character.len_utf8()]))
        };
        part.char_indices().map(cell).collect()
    }

    pub fn scripts(&mut self, node: &Node) -> Option<Vec<Script>> {
        self.each(node, |compiler, script| compiler.word(script, "script", SCRIPTS))
    }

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
        let row = self.text(node)?;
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

    /// Picks the letters to link. Run-time text gets `scripts`, or else the Latin letters and the
    /// alphabets that the panel's own text uses.
    pub fn typography(&mut self, rom: &Rom, scripts: Option<Vec<Script>>) -> Typography<'a> {
        let repertoire = self.repertoire.clone();
        let lacks =
            |cell: &Cell| rom.encode(*cell).is_none() && !repertoire.icons.contains_key(cell);
        let mut wanted: BTreeSet<char> = BTreeSet::new();
        let mut needs_block = false;
        for (&cell, &span) in repertoire.cells.iter().filter(|(cell, _)| lacks(cell)) {
            match cell.character().filter(|&character| typeface::letter(character).is_some()) {
                _ if cell == Cell::BLOCK => needs_block = true,
                Some(character) => _ = wanted.insert(character),
                None => {
                    let problem = Problem::new(
                        "this character will show as `?`",
                        "draw it under `glyphs`, or use another",
                    );
                    self.warn(span.unwrap_or_default(), problem);
                }
            }
        }
        if repertoire.run_time_text {
            let used = wanted
                .iter()
                .filter(|character| character.is_alphabetic())
                .filter_map(|&character| Script::of(character));
            let scripts = scripts
                .unwrap_or_else(|| used.chain([Script::Latin1, Script::LatinExtended]).collect());
            wanted.extend(
                SCRIPTS
                    .iter()
                    .filter(|(_, script)| scripts.contains(script))
                    .flat_map(|(_, script)| script.characters()),
            );
            wanted.extend(' '..='~');
        }
        let letters: BTreeMap<Cell, Letter> = wanted
            .into_iter()
            .filter_map(typeface::letter)
            .filter(|letter| lacks(&letter.cell))
            .map(|letter| (letter.cell, letter))
            .collect();
        let needs_slots = needs_block
            || repertoire.most_shapes > 0
            || !repertoire.icons.is_empty()
            || !letters.is_empty();
        let plain = !needs_slots
            && !repertoire.run_time_text
            && repertoire.cells.keys().all(|cell| cell.common_code().is_some());
        Typography {
            font: self.font(&repertoire, &letters),
            shapes: repertoire.most_shapes,
            plain,
            needs_slots,
        }
    }

    fn font(&self, repertoire: &Repertoire, letters: &BTreeMap<Cell, Letter>) -> Built<Font<'a>> {
        let table = |letters: &BTreeMap<Cell, Letter>| {
            Built::flash(
                self.arena,
                &letters.values().flat_map(Letter::record).collect::<Vec<u8>>(),
            )
        };
        let mut fields = quote!();
        let value = Font {
            icons: table(&repertoire.icons).record(quote!(icons:), &mut fields),
            letters: table(letters).record(quote!(letters:), &mut fields),
            borrowed: Built::slice(
                self.arena,
                repertoire.borrowed.iter().copied().map(Built::from),
            )
            .record(quote!(borrowed:), &mut fields),
        };
        Built { value, code: quote!(frame::Font { #fields }) }
    }
}
