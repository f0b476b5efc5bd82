//! What a panel's data and memory are spent on, and what would make them smaller.

use std::collections::HashSet;

use dotpanel_frame::{Cell, Letter, Rom, rom};
use dotpanel_runtime::program::Encoding;

use crate::lower::Bytes;
use crate::model::{Kind, Model, Piece, Template, VarId, Variable, WidgetKind};
use crate::panel::Panel;
use crate::passes::font::bytes_of_scripts;

/// A saving that is less than this is not worth a hint.
const LEAST_SAVING: usize = 32;

/// A name, and what that part takes.
pub type Share = (String, Bytes);

/// The sizes of a panel. They are the same on every chip, and count none of the runtime's code.
pub struct Sizes {
    /// All of it, in parts that add up.
    pub parts: Vec<Share>,
    /// What each screen and overlay has that no other shares.
    pub screens: Vec<Share>,
    /// The same for each language, with its letters. There are none without translations.
    pub languages: Vec<Share>,
    /// The widget tree and its state, by feature.
    pub features: Vec<Share>,
    /// What would make it smaller.
    pub hints: Vec<String>,
}

fn flash(flash: usize) -> Bytes {
    Bytes { flash, ram: 0 }
}

fn ram(ram: usize) -> Bytes {
    Bytes { flash: 0, ram }
}

impl Panel {
    /// Where its bytes go.
    pub fn sizes(&self) -> Sizes {
        let features = self.program.bytes_by_feature().into_iter();
        let mut features = Vec::from_iter(features.map(|(name, bytes)| (name.to_owned(), bytes)));
        features.sort_by_key(|(_, bytes)| std::cmp::Reverse(bytes.flash + bytes.ram));
        let hints =
            [self.script_hint(), self.glyph_hint(), self.queue_hint()].into_iter().flatten();
        Sizes {
            parts: self.parts(),
            screens: self.screens(),
            languages: self.languages(),
            features,
            hints: hints.chain(text_hints(&self.model)).collect(),
        }
    }

    fn parts(&self) -> Vec<Share> {
        let (program, font) = (&self.program, &self.typography);
        let (queue, variables) = (program.nodes.format.queue, program.first_state);
        let tree = Bytes { flash: program.nodes.bytes.len(), ram: queue - variables };
        let codes = font.excerpt.as_ref().map_or(self.rom().table_len(), |(_, codes)| codes.len());
        let parts = [
            ("widget tree", tree),
            ("variables", ram(variables)),
            ("event queue", ram(program.memory.len() - queue)),
            ("frame", ram(self.frame_bytes())),
            ("icons", flash(font.icons.len())),
            ("letters", flash(font.letters.len())),
            ("accents in the firmware's text", flash(font.joins.as_ref().map_or(0, Vec::len))),
            ("codes of the character ROM", flash(if font.plain { 0 } else { codes })),
            (
                "saved settings",
                flash(program.settings.as_ref().map_or(0, |it| it.table.bytes.len())),
            ),
        ];
        let taken = parts.into_iter().filter(|(_, bytes)| *bytes != Bytes::default());
        taken.map(|(name, bytes)| (name.to_owned(), bytes)).collect()
    }

    fn screens(&self) -> Vec<Share> {
        let screens = &self.model.screens;
        let names = screens.iter().map(|screen| {
            let title = screen.overlay.as_ref().map(|overlay| &overlay.title);
            screen.name.as_ref().or(title).cloned().unwrap_or_default()
        });
        names.zip(self.program.bytes_by_screen(screens.len())).collect()
    }

    fn languages(&self) -> Vec<Share> {
        let model = &self.model;
        let own = self.program.bytes_by_language(model.languages.len());
        let languages = model.language_codes().zip(own).map(|(code, (bytes, cells))| {
            let letters = self.letter_bytes(|cell| cells.contains(&cell.bits()));
            (code.to_owned(), flash(bytes.flash + letters))
        });
        languages.filter(|_| model.is_translated()).collect()
    }

    /// The bytes of those of its letters that are `wanted`.
    fn letter_bytes(&self, wanted: impl Fn(Cell) -> bool) -> usize {
        let font = self.typography.font();
        let cells = font.cells().filter(|&cell| wanted(cell) && font.icon(cell).is_none());
        Letter::table::<Vec<u8>>(&Vec::from_iter(cells.filter_map(|cell| font.letter(cell)))).len()
    }

    fn script_hint(&self) -> Option<String> {
        let saving = bytes_of_scripts(&self.model, &self.typography);
        (saving >= LEAST_SAVING).then(|| {
            format!(
                "`scripts: []` saves {saving} bytes of flash, if the firmware's texts keep to \
                 ASCII, the ROM and the panel's own characters"
            )
        })
    }

    /// The code that gives out slots is most of what one stray letter costs. Icons are no accident.
    fn glyph_hint(&self) -> Option<String> {
        let (typography, font) = (&self.typography, self.typography.font());
        let all_own = font.cells().all(|cell| typography.cells.contains(&cell));
        let letters = Vec::from_iter(font.cells().filter_map(|cell| font.character(cell)));
        let needs_others = typography.shapes > 0
            || !self.model.icons.is_empty()
            || typography.cells.contains(&Cell::BLOCK)
                && self.model.roms.iter().any(|it| it.encode(Cell::BLOCK).is_none());
        (all_own && !needs_others && (1..=4).contains(&letters.len())).then(|| {
            let letters = Vec::from_iter(letters.iter().map(|it| format!("`{it}`"))).join(", ");
            let has_all = |rom: &&&Rom| typography.cells.iter().all(|&it| rom.encode(it).is_some());
            let other_rom = rom::ALL.iter().find(has_all).map(|rom| rom.name());
            let or_rom = other_rom.map(|name| format!(", or on a display with `rom: {name}`"));
            format!(
                "glyphs are needed only for {letters}; with other characters{}, the code and the \
                 memory for glyphs are not linked",
                or_rom.unwrap_or_default()
            )
        })
    }

    fn queue_hint(&self) -> Option<String> {
        let format = &self.program.nodes.format;
        let bytes = format.queue_len * (format.width(Encoding::Code) + format.width(Encoding::Row));
        (self.model.event_queue.is_none() && bytes >= 2 * LEAST_SAVING).then(|| {
            format!(
                "the queue holds {} events, the most that one input can set off; a lower \
                 `event_queue` takes less RAM, and may lose events",
                format.queue_len
            )
        })
    }
}

/// Texts take two bytes of RAM for each character that they can hold.
fn text_hints(model: &Model) -> impl Iterator<Item = String> {
    let columns = model.sizes.iter().map(|size| u16::from(size.columns)).max().unwrap_or(0);
    let whole = texts_needed_whole(model);
    model.declared().filter_map(move |Variable { name, id, kind, saved, .. }| {
        let Kind::Text { max } = *kind else { return None };
        let saving = 2 * usize::from(max.saturating_sub(columns));
        (saving >= LEAST_SAVING && saved.is_none() && !whole.contains(id)).then(|| {
            format!(
                "`{name}` holds {max} characters, and no more than {columns} ever show; \
                 `max: {columns}` saves {saving} bytes of RAM"
            )
        })
    })
}

/// The variables that have a use for more than a row of characters. Only a `Label` cuts its text:
/// other widgets may scroll or wrap it.
fn texts_needed_whole(model: &Model) -> HashSet<VarId> {
    let labels = HashSet::<_>::from_iter(model.widgets().filter_map(|it| match &it.kind {
        WidgetKind::Label(line) => Some(line.text),
        _ => None,
    }));
    let (mut cut, mut whole) = (HashSet::new(), HashSet::new());
    for (id, template) in model.templates.entries() {
        let set = if labels.contains(&id) { &mut cut } else { &mut whole };
        match template {
            Template::Written { pieces, .. } => set.extend(pieces.iter().filter_map(|it| {
                if let Piece::Placeholder(it) = it { Some(it.var) } else { None }
            })),
            Template::Value { var, .. } => _ = set.insert(*var),
            Template::Mark { .. } => {}
        }
    }
    whole.extend(model.editors.iter().map(|it| it.var));
    whole.extend(model.variables.iter().filter(|it| !it.readers.is_empty()).map(|it| it.id));
    // One that never shows is the firmware's own.
    whole.extend(model.variables.iter().map(|it| it.id).filter(|it| !cut.contains(it)));
    whole
}
