//! Choosing the letters that the firmware links.

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::typeface::{self, Script};
use dotpanel_frame::{Cell, Font, Letter, Rom, rom};
use quote::quote;

use crate::Kind;
use crate::built::Built;
use crate::compiler::Compiler;
use crate::syntax::Node;

const SCRIPTS: &[(&str, Script)] = &[
    ("Latin1", Script::Latin1),
    ("LatinExtended", Script::LatinExtended),
    ("Greek", Script::Greek),
    ("Cyrillic", Script::Cyrillic),
    ("Katakana", Script::Katakana),
    ("Symbols", Script::Symbols),
];

/// What word processors type in any script, and no ROM's look-alike covers.
const PUNCTUATION: [char; 3] = ['…', '•', '€'];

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
    pub fn roms(&mut self, node: &Node) -> Option<Vec<&'static Rom>> {
        let roms: Vec<_> = rom::ALL.iter().map(|&rom| (rom.name(), rom)).collect();
        self.one_or_more(node, |compiler, node| compiler.word(node, "ROM", &roms))
    }

    pub fn scripts(&mut self, node: &Node) -> Option<Vec<Script>> {
        self.each(node, |compiler, script| compiler.word(script, "script", SCRIPTS))
    }

    /// Picks the letters to link: those of the panel's own text, and `scripts` for run-time text.
    pub fn typography(&self, scripts: Option<Vec<Script>>) -> Typography<'a> {
        let repertoire = &self.repertoire;
        let lacking = repertoire
            .cells
            .iter()
            .filter(|&&cell| cell != Cell::BLOCK && repertoire.lacking(cell).is_some());
        let mut wanted: BTreeSet<char> = lacking.filter_map(|cell| cell.character()).collect();
        if repertoire.run_time_text {
            let scripts = scripts.unwrap_or_else(|| usual_scripts(&wanted));
            wanted.extend(scripts.iter().flat_map(|script| script.characters()));
            wanted.extend(PUNCTUATION.into_iter().filter(|_| !scripts.is_empty()));
            wanted.extend(' '..='~');
        }
        let letters: BTreeMap<Cell, Letter> = wanted
            .into_iter()
            .filter_map(typeface::letter)
            .filter(|letter| repertoire.lacking(letter.cell).is_some())
            .map(|letter| (letter.cell, letter))
            .collect();
        let needs_block =
            repertoire.cells.contains(&Cell::BLOCK) && repertoire.lacking(Cell::BLOCK).is_some();
        let needs_slots = needs_block
            || repertoire.most_shapes > 0
            || !repertoire.icons.is_empty()
            || !letters.is_empty();
        let plain = !needs_slots
            && !repertoire.run_time_text
            && repertoire.cells.iter().all(|cell| cell.common_code().is_some());
        let shapes = (repertoire.most_shapes + repertoire.strip_shapes).min(Cell::MAX_SHAPES);
        Typography { font: self.font(&letters), shapes, plain, needs_slots }
    }

    fn font(&self, letters: &BTreeMap<Cell, Letter>) -> Built<Font<'a>> {
        let table = |letters: &BTreeMap<Cell, Letter>| {
            let letters = Vec::from_iter(letters.values().copied());
            Built::flash(self.arena, &Vec::from_iter(Letter::table(&letters)))
        };
        let mut kinds = self.variables.iter().flatten().map(|variable| &variable.kind);
        let takes_text = self.repertoire.run_time_text
            || kinds.any(|kind| matches!(kind, Kind::Text { .. } | Kind::List { .. }));
        let mut fields = quote!();
        let value = Font {
            icons: table(&self.repertoire.icons).record(quote!(icons:), &mut fields),
            letters: table(letters).record(quote!(letters:), &mut fields),
            spelling: self.spelling(letters, takes_text).record(quote!(spelling:), &mut fields),
        };
        Built { value, code: quote!(frame::Font { #fields }) }
    }
}

/// The Latin letters, and the alphabets of the letters that the panel links for its `own` text.
fn usual_scripts(own: &BTreeSet<char>) -> Vec<Script> {
    let letters = own.iter().filter(|character| character.is_alphabetic());
    let scripts = letters.filter_map(|&character| Script::of(character));
    let scripts: BTreeSet<Script> =
        scripts.chain([Script::Latin1, Script::LatinExtended]).collect();
    scripts.into_iter().collect()
}
