//! The fields of `Ui`, in an order in which each can name those before it.

use dotpanel_frame::typeface::Script;
use dotpanel_frame::{Size, rom};

use super::Resolver;
use super::actions::Origin;
use crate::expand::Series;
use crate::limits::MAX_SIZES;
use crate::model::{Firmware, Sleep, Spanned, Theme, VarId};
use crate::report::{NameKind, Report, Role, Span, unknown_name};
use crate::schema::{FIRMWARE, Fields, PART, Read, SLEEP, THEME, UI};
use crate::syntax::Node;

impl Resolver<'_> {
    pub(super) fn panel(&mut self, root: &Node, series: &[Series]) -> Option<()> {
        if root.word() == PART.name {
            let help = "name the panel that includes it";
            return self.fail(root.head(), "this file is a part, and no panel by itself", help);
        }
        let fields = self.fields(root, &UI)?;
        self.model.span = fields.head;
        self.display(&fields);
        self.declare_languages(&fields);
        let queue = fields.given(self, "event_queue");
        self.model.event_queue =
            queue.map(|value| Spanned { value, span: fields.span("event_queue") });
        self.model.screen_events = fields.flag(self, "screen_events");
        self.model.edit_events = fields.flag(self, "edit_events");
        fields.read(self, "glyphs", Self::declare_icons);
        fields.read(self, "vars", Self::declare_variables);
        self.declare_arrays(series);
        self.declare_controls(&fields);
        self.model.theme = self.theme(&fields);
        let sleep = fields.read(self, "sleep", |it, node| it.fields(node, &SLEEP));
        self.model.sleep = sleep.as_ref().and_then(|it| self.sleep(it));
        fields.read(self, "screens", Self::screens);
        if let Some(fields) = sleep {
            let [enter, leave] =
                ["enter", "leave"].map(|it| self.actions_in(&fields, it, Origin::Single));
            self.model.sleep = self.model.sleep.take().map(|it| Sleep { enter, leave, ..it });
        }
        self.model.start = self.start_screen(&fields).unwrap_or_default();
        self.model.firmware = fields.read(self, "firmware", Self::firmware).unwrap_or_default();
        fields.each(self, "allow_fallbacks", Self::lenience);
        self.model.keys = self.key_map(&fields);
        self.model.watches = self.watches(&fields);
        self.model.feedback = self.actions_in(&fields, "feedback", Origin::Single);
        self.model.lights = self.lights(&fields);
        self.inline_overlays();
        Some(())
    }

    fn display(&mut self, fields: &Fields<'_>) {
        let sizes = fields.read(self, "size", |it, node| it.one_or_more(node, Self::size));
        (self.model.sizes, self.model.sizes_span) =
            (sizes.unwrap_or(vec![Size::MAX]), fields.span("size"));
        if self.model.sizes.len() > MAX_SIZES {
            self.model.sizes.truncate(1);
            self.refuse(
                fields.span("size"),
                "the panel has too many sizes",
                format!("use at most {MAX_SIZES}"),
            );
        }
        let roms = fields.read(self, "rom", |it, node| {
            it.one_or_more(node, |it, node| Some(rom::ALL[it.word(node, "ROM", rom::NAMES)?]))
        });
        self.model.roms = roms.unwrap_or(vec![&rom::A00]);
        self.model.scripts = fields.each(self, "scripts", |it, node| {
            let name = it.typed_word(node, fields.kind("scripts")?)?;
            Script::ALL.iter().copied().find(|script| format!("{script:?}") == name)
        });
    }

    fn size(&mut self, node: &Node) -> Option<Size> {
        let [columns, rows] = self.values(node, "`(16, 2)`, for 16 columns and 2 rows")?;
        let columns =
            self.as_field("columns", columns, |it, node| it.whole(node, 1..=Size::MAX.columns));
        let rows = self.as_field("rows", rows, |it, node| it.whole(node, 1..=Size::MAX.rows));
        Some(Size::new(columns?, rows?))
    }

    /// The most columns and rows of any of the panel's sizes. The layout checks each again.
    pub(super) fn largest_size(&self) -> Size {
        let most = |of: fn(&Size) -> u8| self.model.sizes.iter().map(of).max().unwrap_or(1);
        Size::new(most(|size| size.columns), most(|size| size.rows))
    }

    fn theme(&mut self, panel: &Fields<'_>) -> Theme {
        let fields = panel.read(self, "theme", |it, node| it.fields(node, &THEME));
        let fields = fields.unwrap_or(Fields::none(&THEME, panel.head));
        let mut mark = |name| {
            let span = fields.get(name).map_or(Span::default(), |node| node.span);
            Spanned { value: fields.character(self, name), span }
        };
        Theme {
            focus: mark("focus"),
            edit: mark("edit"),
            disabled: mark("disabled"),
            disabled_focus: mark("disabled_focus"),
            submenu: mark("submenu"),
            checked: mark("checked"),
            up: mark("up"),
            down: mark("down"),
            both: mark("both"),
        }
    }

    fn firmware(&mut self, node: &Node) -> Option<Firmware> {
        let fields = self.fields(node, &FIRMWARE)?;
        fields.each(self, "vars", Self::firmware_variable);
        Some(Firmware {
            opens: fields.each(self, "opens", Self::screen_at).unwrap_or_default(),
            closes: fields.each(self, "closes", Self::screen_at).unwrap_or_default(),
            icons: fields.each(self, "glyphs", Self::declared_icon).unwrap_or_default(),
        })
    }

    /// Notes that the firmware uses the variable, the field or all the records that `node` names.
    fn firmware_variable(&mut self, node: &Node) -> Option<()> {
        let text = self.text(node)?;
        let name = &text.text;
        let fields = self.model.records.iter().flat_map(|records| {
            let is_named =
                |it: &&VarId| records.name == *name || self.model.variables[**it].name == *name;
            Vec::from_iter(records.fields.iter().filter(is_named).copied())
        });
        match Vec::from_iter(fields) {
            fields if fields.is_empty() => _ = self.variable_at(node)?,
            fields => {
                let array = self.model.records[self.model.variables[fields[0]].records?].name.len();
                let (array, field) = name.split_at_checked(array).unwrap_or((name, ""));
                self.note_field(text, array, field.strip_prefix('.').unwrap_or(field));
                fields.into_iter().for_each(|it| self.model.variables[it].is_used = true);
            }
        }
        Some(())
    }

    fn lenience(&mut self, node: &Node) -> Option<()> {
        let name = &self.text(node)?.text;
        let screen = self.screens.get(name).map(|(id, _)| id);
        if screen.is_some() {
            self.reader.note_node((NameKind::Screen, ""), Role::Uses, node);
        }
        self.model.lenient_screens.extend(screen);
        match self.model.languages.iter_mut().find(|language| language.code.value == *name) {
            Some(language) => language.lenient = true,
            None if screen.is_some() => {}
            None => {
                let known = self.screens.iter().chain(self.model.language_codes());
                self.error(node.span, unknown_name("screen or language", name, known));
            }
        }
        Some(())
    }
}
