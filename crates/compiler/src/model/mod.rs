//! A panel as plain data, with every name resolved and every type checked.
//!
//! It is the same for all languages and sizes, and knows nothing of memory or of generated code.
//! A file with errors still gives one, without the parts that are wrong.

mod action;
mod composite;
mod condition;
mod editor;
mod form;
mod handlers;
mod id;
mod input;
mod menu;
mod print;
mod screen;
mod source;
mod template;
mod term;
mod variable;
mod widget;

use std::collections::BTreeSet;

pub use action::{Action, Actions, Event};
pub use composite::{Composite, CompositeKind};
pub use condition::{Comparison, Condition, Operand};
use dotpanel_frame::typeface::Script;
use dotpanel_frame::{Glyph, Rom, Size};
pub use editor::{Commit, Editor};
pub use form::{Control, Form, Stop};
pub use handlers::{Cause, Handler};
pub use id::*;
pub use input::{Binding, Controls, Gesture, Substitute, Timing, Trigger};
pub use menu::{Check, Item, ItemKind, Menu, MenuStyle, Scroll, Submenu, Theme};
pub use screen::{Duration, Level, Light, Overlay, Pulse, Screen, Sleep, Watch};
pub use source::{DraftVars, Records, Source, Target};
pub use template::{Literal, LiteralUse, Piece, Placeholder, Template};
pub use term::{Extents, Term, TermKind};
pub use variable::{Array, Kind, Number, Saved, SavedAs, Style, Unit, Value, Variable};
pub use widget::*;

use crate::report::Span;

/// A value, and where the panel has it.
#[derive(Clone, Copy, PartialEq)]
pub struct Spanned<T> {
    /// The value.
    pub value: T,
    /// Its place, or that of its form if it is a default.
    pub span: Span,
}

/// A whole panel.
#[derive(Debug, Default)]
pub struct Model {
    /// Where `Ui` stands.
    pub span: Span,
    /// The displays that it is for. There is at least one.
    pub sizes: Vec<Size>,
    /// Where those stand.
    pub sizes_span: Span,
    /// Their ROMs. There is at least one.
    pub roms: Vec<&'static Rom>,
    /// The letters for text that the firmware sets, if the panel says.
    pub scripts: Option<Vec<Script>>,
    /// Its own language, and then its translations.
    pub languages: Vec<Language>,
    /// The files that it includes, by their paths from its folder.
    pub parts: Vec<String>,
    /// The offsets of the names that those declare. They serve other panels too, so may be unused.
    pub(crate) shared: BTreeSet<usize>,
    /// Its icons.
    pub icons: Vec<Icon>,
    /// Its variables and fields, and then those that stand for its expressions.
    pub variables: Table<VarId, Variable>,
    /// Its arrays of records.
    pub records: Table<RecordsId, Records>,
    /// Where its expressions find the edit under way, if any asks.
    pub draft: Option<DraftVars>,
    /// Those that the firmware can also reach by a number.
    pub arrays: Vec<Array>,
    /// What `Emit` raises.
    pub events: Table<EventId, Event>,
    /// What the firmware draws on.
    pub canvases: Table<CanvasId, Canvas>,
    /// The names of the widgets that the firmware draws.
    pub customs: Table<CustomId, Spanned<String>>,
    /// Every text that can have values in it, in the order of reading.
    pub templates: Table<TemplateId, Template>,
    /// Every text that has none, and is not translated.
    pub literals: Table<LiteralId, Literal>,
    /// The editors of menus, fields and guards.
    pub editors: Table<EditorId, Editor>,
    /// The screens and overlays that have names, and then those that actions declare.
    pub screens: Table<ScreenId, Screen>,
    /// The screen that is always open.
    pub start: ScreenId,
    /// The product's keys.
    pub controls: Controls,
    /// Bindings for every screen.
    pub keys: Vec<Binding>,
    /// The marks of menus and dialogs.
    pub theme: Theme,
    /// Conditions that act on every screen.
    pub watches: Vec<Watch>,
    /// What every key runs.
    pub feedback: Actions,
    /// The light, unless a screen has its own.
    pub lights: Vec<Light>,
    /// When the display sleeps.
    pub sleep: Option<Sleep>,
    /// Whether the firmware gets an event for each screen.
    pub screen_events: bool,
    /// Whether it gets one as each edit begins and ends.
    pub edit_events: bool,
    /// How many events can wait, if the panel says.
    pub event_queue: Option<Spanned<u8>>,
    /// What the panel says of the firmware.
    pub firmware: Firmware,
    /// The screens on which glyphs may give way.
    pub lenient_screens: Vec<ScreenId>,
}

/// A language of the panel.
#[derive(Debug)]
pub struct Language {
    /// Its code.
    pub code: Spanned<String>,
    /// Its PO file. The panel's own language has none.
    pub file: Option<Spanned<String>>,
    /// Whether glyphs may give way in it.
    pub lenient: bool,
}

/// A character that the panel draws itself.
#[derive(Debug)]
pub struct Icon {
    /// The character.
    pub character: Spanned<char>,
    /// Its dots.
    pub glyph: Glyph,
    /// What shows if it gets no slot.
    pub fallback: Spanned<char>,
}

/// What the firmware does that the panel cannot show, so that the lints need not warn.
#[derive(Debug, Default)]
pub struct Firmware {
    /// The screens that it opens.
    pub opens: Vec<ScreenId>,
    /// Those that it closes.
    pub closes: Vec<ScreenId>,
    /// The icons in its texts.
    pub icons: Vec<char>,
}

impl Model {
    /// Whether it has more than one language.
    pub fn is_translated(&self) -> bool {
        self.languages.len() > 1
    }

    /// Whether the firmware supplies the rows of any list.
    pub fn has_lists(&self) -> bool {
        self.declared().any(|it| matches!(it.kind, Kind::List { .. }))
    }

    /// The codes of its languages.
    pub fn language_codes(&self) -> impl Iterator<Item = &str> + Clone {
        self.languages.iter().map(|language| language.code.value.as_str())
    }

    /// The names of the screens and overlays that have one. Each has the index of its id.
    pub fn screen_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.screens.iter().map_while(|screen| screen.name.as_deref())
    }

    /// Every widget of every screen and overlay.
    pub fn widgets(&self) -> impl Iterator<Item = &Widget> {
        self.screens.iter().flat_map(|screen| screen.body.descendants())
    }
}
