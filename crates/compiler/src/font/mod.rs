//! The characters that a panel can show, and the glyphs that it must link for them.

mod direction;
mod icons;
mod linking;
mod spelling;

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::{Cell, Font, Glyph, Letter, Rom, Spelling, typeface};
pub(crate) use linking::Typography;

use crate::compiler::Compiler;
use crate::{Problem, Span};

/// All that the panel can put in a cell.
#[derive(Clone, Default)]
pub(crate) struct Repertoire {
    /// The ROMs that the panel declares.
    pub roms: Vec<&'static Rom>,
    cells: BTreeSet<Cell>,
    icons: BTreeMap<Cell, Letter>,
    borrowed: Vec<char>,
    screen_shapes: usize,
    most_shapes: usize,
    /// The most shapes of an overlay that leaves some rows to the screen beneath.
    strip_shapes: usize,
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
        let spelling = Spelling { borrowed: &self.borrowed, ..Spelling::NONE };
        Font { spelling: Some(&spelling), ..Font::EMPTY }.cell(character)
    }

    /// The reverse of [`Self::cell`].
    pub fn character(&self, cell: Cell) -> char {
        let spelling = Spelling { borrowed: &self.borrowed, ..Spelling::NONE };
        Font { spelling: Some(&spelling), ..Font::EMPTY }.character(cell).unwrap_or('?')
    }

    /// Whether any text or widget has `character`.
    pub fn has(&self, character: char) -> bool {
        self.cells.contains(&self.cell(character))
    }

    /// Whether `cell` takes a slot on any of the declared ROMs.
    pub fn may_need_slot(&self, cell: Cell) -> bool {
        self.icons.contains_key(&cell) || self.lacking(cell).is_some()
    }

    fn is_icon(&self, character: char) -> bool {
        self.icons.contains_key(&self.cell(character))
    }

    /// The first declared ROM that does not show `cell`, unless it is an icon.
    fn lacking(&self, cell: Cell) -> Option<&'static Rom> {
        let mut roms = self.roms.iter().copied();
        roms.find(|rom| rom.encode(cell).is_none() && !self.icons.contains_key(&cell))
    }

    /// The icons that borrow a cell.
    pub fn borrowed(&self) -> &[char] {
        &self.borrowed
    }

    /// Notes a cell that a widget draws of its own accord.
    pub fn add(&mut self, cell: Cell) {
        self.cells.insert(cell);
    }

    /// Notes that the current screen can show `count` more different shapes at once.
    pub fn add_shapes(&mut self, count: usize) {
        self.screen_shapes += count;
        self.most_shapes = self.most_shapes.max(self.screen_shapes).min(Cell::MAX_SHAPES);
    }

    /// Notes that the current screen shows together with any other.
    pub fn lie_over_screens(&mut self) {
        self.strip_shapes = self.strip_shapes.max(self.screen_shapes);
    }

    pub fn next_screen(&mut self) {
        self.screen_shapes = 0;
        self.shape_sets.clear();
    }
}

impl Compiler<'_> {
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
        if self.repertoire.lacking(cell).is_some() && typeface::letter(character).is_none() {
            let cure = "draw it under `glyphs`, or use another";
            self.warn(span, Problem::new("this character will show as `?`", cure));
        }
        self.repertoire.add(cell);
        cell
    }
}
