//! Chooses the letters that the firmware links.

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::rom::Excerpt;
use dotpanel_frame::typeface::{self, Script, split_voiced};
use dotpanel_frame::{Cell, Flash, Font, Letter, Rom, Spelling};

use super::charset::{Charset, unmarked};
use super::usage::Survey;
use super::wording::Wording;
use crate::model::{Kind, Model};
use crate::report::Reporter;

/// What word processors type in any script, and no ROM's look-alike covers.
const PUNCTUATION: [char; 3] = ['…', '•', '€'];

/// What the panel's characters ask of the firmware.
pub struct Typography {
    /// See [`Font::icons`].
    pub(crate) icons: Vec<u8>,
    /// See [`Font::letters`].
    pub(crate) letters: Vec<u8>,
    /// See [`Spelling::joins`]. There is none if the firmware sets no text, and no icon is borrowed.
    pub(crate) joins: Option<Vec<u8>>,
    /// See [`Font::excerpt`].
    pub(crate) excerpt: Option<(&'static Rom, Vec<u8>)>,
    /// Whether each cell fits a byte.
    pub(crate) narrow: bool,
    /// See [`Font::simple`].
    pub(crate) simple: bool,
    /// See [`Font::own_glyphs`].
    pub(crate) own_glyphs: u8,
    pub(crate) borrowed: Vec<char>,
    pub(crate) splits_kana: bool,
    /// Every cell that the panel's own texts and widgets can show.
    pub(crate) cells: BTreeSet<Cell>,
    /// The most different shapes in one frame.
    pub(crate) shapes: usize,
    /// Whether every ROM has all its characters in their ASCII places.
    pub(crate) plain: bool,
    /// Whether anything can need a slot.
    pub(crate) needs_slots: bool,
}

impl Typography {
    /// The icons and the letters.
    pub fn font(&self) -> Font<'_> {
        let spelling = self.joins.as_ref().map(|joins| Spelling {
            borrowed: &self.borrowed,
            joins: Flash::new(joins),
            splits_kana: self.splits_kana,
        });
        let excerpt = self
            .excerpt
            .as_ref()
            .map(|(rom, codes)| Excerpt { rom: rom.index(), codes: Flash::new(codes) });
        Font {
            icons: Flash::new(&self.icons),
            letters: Flash::new(&self.letters),
            spelling,
            excerpt,
            simple: self.simple,
            own_glyphs: self.own_glyphs,
        }
    }
}

/// Picks the letters of the panel's own text in every language, and its `scripts` for run-time text.
pub(super) fn choose(
    model: &Model,
    charset: &Charset,
    wordings: &[Wording],
    surveys: &[Survey],
) -> Typography {
    let sets = wordings.iter().map(|it| &it.cells).chain(surveys.iter().map(|it| &it.cells));
    let cells: BTreeSet<Cell> =
        sets.flatten().copied().chain(charset.icons.values().map(|it| it.fallback)).collect();
    let shows_text = surveys.iter().any(|survey| survey.run_time_text);
    let letters = letters(model.scripts.as_deref(), charset, &cells, shows_text);
    let most = |of: fn(&Survey) -> usize| surveys.iter().map(of).max().unwrap_or(0);
    let shapes = (most(|it| it.most_shapes) + most(|it| it.strip_shapes)).min(Cell::MAX_SHAPES);
    let needs_block = cells.contains(&Cell::BLOCK) && charset.is_lacking(Cell::BLOCK);
    let needs_slots = needs_block || shapes > 0 || !charset.icons.is_empty() || !letters.is_empty();
    let takes_text =
        model.variables.iter().any(|it| matches!(it.kind, Kind::Text { .. } | Kind::List { .. }));
    let table = |letters: &BTreeMap<Cell, Letter>| {
        Letter::table(&Vec::from_iter(letters.values().copied()))
    };
    // Only then is every character known now.
    let is_closed = !shows_text && model.customs.is_empty();
    let plain =
        !needs_slots && !shows_text && cells.iter().all(|cell| cell.common_code().is_some());
    let stand_ins =
        letters.values().map(|letter| letter.fallback).chain((shapes > 0).then_some(Cell::BLOCK));
    let shown = BTreeSet::from_iter(cells.iter().copied().chain(stand_ins));
    let is_known = model.customs.is_empty() && surveys.iter().all(|it| !it.unknown_shapes);
    let all_shapes = BTreeSet::from_iter(surveys.iter().flat_map(|it| &it.shapes)).len();
    let own_letters = cells.iter().filter(|it| letters.contains_key(it)).count();
    let own_glyphs = u8::try_from(charset.icons.len() + own_letters + all_shapes).ok();
    Typography {
        own_glyphs: own_glyphs.filter(|_| is_known).unwrap_or(u8::MAX),
        excerpt: excerpt(model.roms[0], &shown).filter(|_| is_closed),
        narrow: plain || is_closed && shapes == 0 && cells.iter().all(|it| it.bits() <= 0xFF),
        simple: charset.icons.values().chain(letters.values()).all(Letter::is_simple),
        icons: table(&charset.icons),
        letters: table(&letters),
        joins: takes_text
            .then(|| joins(charset, &letters))
            .or((!charset.borrowed.is_empty()).then(Vec::new)),
        borrowed: charset.borrowed.clone(),
        splits_kana: charset.splits_kana(),
        plain,
        cells,
        shapes,
        needs_slots,
    }
}

/// The codes that `rom` has for `cells`, if they are few.
fn excerpt(rom: &'static Rom, cells: &BTreeSet<Cell>) -> Option<(&'static Rom, Vec<u8>)> {
    let entries = Vec::from_iter(cells.iter().filter_map(|&cell| Excerpt::entry(rom, cell)));
    (entries.len() <= Excerpt::MOST_CHARACTERS).then(|| (rom, entries.concat()))
}

/// The bytes of letters and accents that `scripts: []` would save.
pub(crate) fn bytes_of_scripts(model: &Model, font: &Typography) -> usize {
    let charset = Charset::of(model, &mut Reporter::default());
    let kept = letters(Some(&[]), &charset, &font.cells, true);
    let table: Vec<u8> = Letter::table(&Vec::from_iter(kept.values().copied()));
    let accents = font.joins.as_ref().map_or(0, Vec::len);
    font.letters.len().saturating_sub(table.len())
        + accents.saturating_sub(joins(&charset, &kept).len())
}

fn letters(
    scripts: Option<&[Script]>,
    charset: &Charset,
    cells: &BTreeSet<Cell>,
    shows_text: bool,
) -> BTreeMap<Cell, Letter> {
    let lacking = cells.iter().filter(|&&cell| cell != Cell::BLOCK && charset.is_lacking(cell));
    let mut wanted: BTreeSet<char> = lacking.filter_map(|cell| cell.character()).collect();
    if shows_text {
        let scripts = scripts.map_or_else(|| usual_scripts(&wanted), Vec::from);
        wanted.extend(scripts.iter().flat_map(|script| script.characters()));
        wanted.extend(PUNCTUATION.into_iter().filter(|_| !scripts.is_empty()));
        wanted.extend(' '..='~');
    }
    let letters = wanted
        .into_iter()
        .filter_map(typeface::letter)
        .filter(|letter| charset.is_lacking(letter.cell));
    letters.map(|letter| (letter.cell, letter)).collect()
}

/// The Latin letters, and the alphabets of the letters that the panel links for its `own` text.
fn usual_scripts(own: &BTreeSet<char>) -> Vec<Script> {
    let scripts = own
        .iter()
        .filter(|character| character.is_alphabetic())
        .filter_map(|&character| Script::of(character));
    BTreeSet::from_iter(scripts.chain([Script::Latin1, Script::LatinExtended]))
        .into_iter()
        .collect()
}

/// The table of [`Spelling::joins`], for each accented letter that the panel can show.
fn joins(charset: &Charset, letters: &BTreeMap<Cell, Letter>) -> Vec<u8> {
    let icons = charset.icons.keys().filter_map(|cell| cell.character());
    let mut groups: BTreeMap<[u8; 4], Vec<[u8; 2]>> = BTreeMap::new();
    for character in Script::ALL.iter().flat_map(|script| script.characters()).chain(icons) {
        let marked = Cell::new(character);
        let shown = letters.contains_key(&marked) || !charset.is_lacking(marked);
        let split = split_voiced(character).is_some()
            && charset.splits_kana()
            && !charset.is_icon(character);
        let Some((plain, mark)) = unmarked(character).filter(|_| shown && !split) else { continue };
        // Of the Ångström sign and `Å`, only the letter is what its parts make.
        if unicode_normalization::char::compose(plain, mark) == Some(character) {
            let [mark, plain, marked] =
                [Cell::new(mark), Cell::new(plain), marked].map(|it| it.bits().to_be_bytes());
            groups
                .entry([mark[0], mark[1], plain[0], marked[0]])
                .or_default()
                .push([plain[1], marked[1]]);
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
