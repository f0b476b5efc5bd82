//! The whole panel, and the order in which its parts are compiled.

use dotpanel_frame::{Font, Rom, Size, rom};
use dotpanel_widgets::Tree;
use dotpanel_widgets::engine::{Languages, Needs};
use dotpanel_widgets::state::{Slot, State};
use proc_macro2::TokenStream;

use crate::built::{Built, build};
use crate::compiler::{Compiler, Memory};
use crate::font::Typography;
use crate::limits::MAX_SIZES;
use crate::repeat::Array;
use crate::syntax::Node;
use crate::translations::Translated;
use crate::{Problem, Value, Variable};

const FIELDS: &[&str] = &[
    "size",
    "rom",
    "language",
    "translations",
    "scripts",
    "vars",
    "glyphs",
    "start",
    "screens",
    "event_queue",
    "controls",
    "keys",
    "theme",
    "watch",
    "light",
    "sleep",
    "feedback",
    "screen_events",
    "firmware",
    "allow_fallbacks",
];

/// The most events that a queue can be asked to hold.
pub(crate) const MAX_QUEUE: u8 = u8::MAX;

/// A panel that is ready to run.
#[non_exhaustive]
pub struct Panel<'a> {
    /// The display's size.
    pub size: Size,
    /// The display's ROM: the first, if the panel declares several.
    pub rom: &'static Rom,
    /// All the ROMs that it declares.
    pub roms: Vec<&'static Rom>,
    /// The codes of its languages: the one that its text is written in, then its translations.
    pub languages: Vec<String>,
    /// What switches between them, if there are several.
    #[doc(hidden)]
    pub switch: Option<&'a Languages<'a>>,
    /// The widget tree, in its own language.
    #[doc(hidden)]
    pub tree: &'a Tree<'a>,
    /// Its icons and letters.
    #[doc(hidden)]
    pub font: Font<'a>,
    /// The state at start-up.
    #[doc(hidden)]
    pub state: Vec<i32>,
    /// Its variables, by index.
    #[doc(hidden)]
    pub variables: Vec<Variable>,
    /// The names of its screens, by index.
    pub screens: Vec<String>,
    /// Its events, by index.
    pub events: Vec<Event>,
    /// How many events can wait for the firmware.
    pub event_queue: usize,
    pub(crate) arrays: Vec<Array>,
    pub(crate) needs: Needs,
    /// The parts of each screen and overlay.
    #[doc(hidden)]
    pub atlas: Vec<crate::Part>,
    pub(crate) tree_code: TokenStream,
    pub(crate) widgets_api: TokenStream,
    pub(crate) translated: Translated,
    pub(crate) settings_code: TokenStream,
    pub(crate) typography: Typography<'a>,
}

impl Panel<'_> {
    /// The indices of the overlays among the screens.
    #[doc(hidden)]
    pub fn overlays(&self) -> impl Iterator<Item = u16> {
        self.atlas.iter().filter_map(|part| match part.role {
            crate::Role::Overlay(index, _) => Some(index),
            _ => None,
        })
    }
}

/// What `Emit` raises.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Event {
    /// Its name.
    pub name: String,
    pub(crate) with_row: bool,
    pub(crate) without_row: bool,
}

impl<'a> Compiler<'a> {
    pub(crate) fn panel(&mut self, root: &Node) -> Option<Panel<'a>> {
        let mut root = std::borrow::Cow::Borrowed(root);
        let families = self.expand(&mut root)?;
        let fields = self.fields(&root, "Ui", FIELDS)?;
        self.size = fields.required(self, "size", Compiler::display_sizes).unwrap_or(Size::MAX);
        self.repertoire.roms =
            fields.optional(self, "rom", Compiler::roms).unwrap_or_else(|| vec![&rom::A00]);
        self.declare_languages(&fields);
        let scripts = fields.optional(self, "scripts", Compiler::scripts);
        let queue = fields
            .optional(self, "event_queue", |compiler, node| compiler.whole(node, 1..=MAX_QUEUE));
        if let Some(node) = fields.get("glyphs") {
            self.declare_icons(node);
        }
        if let Some(node) = fields.get("vars") {
            self.declare_variables(node);
        }
        if let Some(node) = fields.get("controls") {
            self.declare_controls(node);
        }
        fields.optional(self, "theme", Compiler::declare_theme);
        self.declare_stage(&fields);
        let mut screens = fields.required(self, "screens", Compiler::screens)?;
        self.lints.routes.place = None;
        self.declare_intentions(&fields);
        let start = self.start_screen(&fields);
        if let Some(node) = fields.get("keys") {
            self.key_map(node, None);
        }
        let feedback = self.stage_panel(&fields);
        screens.extend(self.inline_overlays());
        let screens: Vec<_> = screens.into_iter().map(|screen| self.recording(screen)).collect();
        self.lints.routes.place = None;
        let stage = self.services(&fields, feedback);
        let interpreter = self.interpreter();
        let typography = self.typography(scripts);
        let arrays = self.arrays(&families);
        self.check_api_names(&arrays);
        self.prove_glyphs(&typography.font.value);
        if self.memory.used() > Memory::MAX_WORDS {
            let cause = format!("the panel needs {} bytes of RAM", 4 * self.memory.used());
            return self.fail(
                fields.head,
                cause,
                "stay within 256 KiB: use fewer or shorter texts",
            );
        }
        if queue.is_some_and(|queue| usize::from(queue) < self.burst) {
            let cause =
                format!("one key can raise {} events, more than the queue holds", self.burst);
            self.error(
                fields.span("event_queue"),
                Problem::new(cause, "raise `event_queue`, or leave it out"),
            );
        }
        let caches = Built::slice(self.arena, self.caches.iter().copied().map(Built::from));
        let tree = build!(Tree {
            screens: Built::slice(self.arena, screens),
            start: start,
            caches: caches,
            homing: Built::slice(self.arena, self.stage.homing.iter().copied().map(Built::from)),
            interpreter: interpreter,
            stage: stage
        });
        self.needs.add_for(&tree.value);
        let variables: Vec<Variable> = self.variables.iter().flatten().cloned().collect();
        let font = typography.font.value;
        let usual_queue = (2 * self.burst).max(4) + self.stage.extra_messages();
        Some(Panel {
            size: self.size,
            rom: self.repertoire.roms[0],
            languages: self.languages.declared.iter().map(|it| it.code.clone()).collect(),
            switch: None,
            translated: Translated::default(),
            roms: self.repertoire.roms.clone(),
            tree: self.arena.alloc(tree.value),
            font,
            state: initial_state(self.memory.used(), &variables, &font),
            variables,
            arrays,
            screens: self.screen_names.entries.iter().map(|(name, _)| name.clone()).collect(),
            events: self.events.clone(),
            event_queue: queue.map_or(usual_queue.min(MAX_QUEUE.into()), usize::from),
            needs: self.needs,
            atlas: std::mem::take(&mut self.atlas.screens),
            tree_code: tree.code,
            widgets_api: self.widgets_api(),
            settings_code: self.settings.to_rust(),
            typography,
        })
    }

    /// Reads the sizes that the panel declares, and gives the one to compile it for.
    fn display_sizes(&mut self, node: &Node) -> Option<Size> {
        self.sizes = self.one_or_more(node, Compiler::display_size)?;
        if self.sizes.len() > MAX_SIZES {
            self.sizes.truncate(1);
            let cure = format!("use at most {MAX_SIZES}");
            self.error(node.span, Problem::new("the panel has too many sizes", cure));
        }
        let Size { columns, rows } = self.wanted_size.unwrap_or(self.sizes[0]);
        if !self.sizes.contains(&Size::new(columns, rows)) {
            let cause = format!("the panel does not declare the size {columns}x{rows}");
            self.error(node.span, Problem::new(cause, "list it, like `size: [(16, 2), (20, 4)]`"));
            return Some(self.sizes[0]);
        }
        Some(Size::new(columns, rows))
    }

    fn display_size(&mut self, node: &Node) -> Option<Size> {
        let [columns, rows] = self.arguments(node, "`(16, 2)`, for 16 columns and 2 rows")?;
        self.note_field("columns", columns);
        self.note_field("rows", rows);
        let (columns, rows) =
            (self.whole(columns, 1..=Size::MAX.columns), self.whole(rows, 1..=Size::MAX.rows));
        Some(Size::new(columns?, rows?))
    }
}

fn initial_state(words: usize, variables: &[Variable], font: &Font<'_>) -> Vec<i32> {
    let mut state = vec![0; words];
    for variable in variables {
        match (&variable.default, variable.text()) {
            (Value::Word(word), _) => state.put(variable.slot, *word),
            (Value::Text(text), Some(var)) => var.writer(&mut state, font).push_str(text),
            _ => {}
        }
    }
    state.put(Slot::CHANGES, 0);
    state
}
