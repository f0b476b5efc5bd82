//! The editor for each kind of variable.

mod adjust;
mod method;
mod options;

pub(crate) use adjust::{add, cycle, toggle};
use dotpanel_frame::Area;
use dotpanel_widgets::editor::{self, Editor};
use dotpanel_widgets::engine::Needs;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::widget::{Placed, Widget};
use method::Method;
use options::{Commit, Options};

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::report::count;
use crate::syntax::{Fields, Node};
use crate::template::Template;
use crate::{Kind, Problem, Span, Variable};

/// The words for an editor's cursor and what is pending there.
const CURSOR_WORDS: usize = editor::Draft::CURSOR_WORDS as usize;
/// How long a live field waits before it follows the firmware again.
const LIVE_FIELD_MS: u32 = 1000;
/// The fewest cells that a text scrolls in, unless its editor has a `width`.
const SCROLLING_TEXT: usize = 4;

/// A variable that can be edited, with the text that shows it.
pub(crate) struct Editable<'a> {
    variable: Variable,
    /// What its row or its field shows.
    pub value: Template,
    /// What shows instead while it is open, if it then takes the whole display.
    full_value: Option<Template>,
    method: Method,
    options: Options<'a>,
}

impl<'a> Compiler<'a> {
    /// The editor that `fields` describe: their `var`, and such options as they have.
    pub fn editable(&mut self, fields: &Fields<'_>, always_open: bool) -> Option<Editable<'a>> {
        let variable = fields.required(self, "var", Compiler::edited_variable)?;
        let mut options = Options::read(self, fields, &variable);
        options.plain &= !always_open;
        Editable::new(self, variable, options, fields.span("var"))
    }

    /// What keys do to a draft of `variable`, and the cells that it takes.
    pub fn entry_method(
        &mut self,
        fields: &Fields<'_>,
        variable: &Variable,
    ) -> Option<(Built<&'a dyn editor::Method>, usize)> {
        let options = Options::read(self, &fields.without_values(), variable);
        let editable = Editable::new(self, variable.clone(), options, fields.head)?;
        Some((editable.method.build(self, variable), editable.value.widest()))
    }

    fn edited_variable(&mut self, node: &Node) -> Option<Variable> {
        let variable = self.variable_at(node)?;
        if matches!(variable.kind, Kind::List { .. }) {
            return self.check(node.span, Err(variable.is_not("a variable with a single value")));
        }
        Some(variable)
    }
}

impl<'a> Editable<'a> {
    fn new(
        compiler: &mut Compiler<'a>,
        variable: Variable,
        options: Options<'a>,
        span: Span,
    ) -> Option<Editable<'a>> {
        let method = Method::choose(compiler, &variable, &options, span)?;
        let mut at_rest = || match &method {
            Method::Speller { width, .. } => Template::start_of(&variable, *width, span),
            _ => Template::value_of(compiler, &variable, span),
        };
        let (mut value, summary) = (at_rest(), at_rest());
        match &method {
            Method::Dial { face, .. } => value.widen(face.text.widest()),
            Method::Speller { width, .. } => value.widen((*width).into()),
            Method::Counter { .. } => {}
        }
        let fits = 2 * summary.widest() <= compiler.size.columns.into();
        let summary = if fits { summary } else { Template::empty(span) };
        let full_value = options.title.is_some().then(|| std::mem::replace(&mut value, summary));
        Some(Editable { variable, value, full_value, method, options })
    }

    pub fn kind(&self) -> &Kind {
        &self.variable.kind
    }

    /// The cells that it cannot do without. A text's editor with no `width` scrolls in what is left.
    pub fn least(&self) -> usize {
        let scrolls = matches!(self.method, Method::Speller { .. })
            && self.options.width.is_none()
            && self.full_value.is_none();
        if scrolls { self.wanted().min(SCROLLING_TEXT) } else { self.wanted() }
    }

    /// The cells that show it well. A text's editor can do without the cell after a full text.
    pub fn wanted(&self) -> usize {
        match self.variable.text().filter(|_| self.full_value.is_none()) {
            Some(text) => self.value.widest().min(text.max.into()),
            None => self.value.widest(),
        }
    }

    /// The same editor of a text in `room` cells, if it is wider than that.
    pub fn narrowed(&self, room: usize) -> Option<Editable<'a>> {
        let Method::Speller { var, wheel, .. } = &self.method else { return None };
        let width =
            (room < self.value.widest() && self.full_value.is_none()).then_some(room as u8)?;
        Some(Editable {
            variable: self.variable.clone(),
            value: Template::start_of(&self.variable, width, self.value.span),
            full_value: None,
            method: Method::Speller { var: *var, wheel: wheel.clone(), width },
            options: self.options.clone(),
        })
    }

    /// Makes `Leave` its policy, unless `fields` give one.
    pub fn save_on_leave(&mut self, fields: &Fields<'_>) {
        if fields.get("commit").is_none() && !self.variable.kind.is_secret() {
            self.options.commit = Commit::Leave;
            self.options.saves_on_timeout |= fields.get("on_timeout").is_none();
            self.options.plain = false;
        }
    }

    /// Builds it for a menu.
    pub fn build(&self, compiler: &mut Compiler<'a>) -> Built<&'a dyn Editor> {
        compiler.needs.add(Needs::EDITORS);
        let editor = compiler.drafted(|compiler| self.editor(compiler));
        compiler.lasting_editor(editor)
    }

    fn editor(&self, compiler: &mut Compiler<'a>) -> Built<&'a dyn Editor> {
        let (arena, variable) = (compiler.arena, &self.variable);
        if let (Some(title), Some(value)) = (&self.options.title, &self.full_value) {
            return self.full_screen(compiler, title, value);
        }
        if !self.options.plain || variable.kind != Kind::Bool {
            let Built { value, code } = self.entry(compiler, &self.value, None);
            return Built::<&dyn Editor> { value: arena.alloc(value), code: quote::quote!(&#code) };
        }
        let text = self.value.build(compiler, self.value.widest());
        let subject = build!(editor::Subject { var: variable.slot, id: variable.id, text: text });
        build!(in arena, editor::Toggle { subject: subject })
    }

    /// Builds it as a widget that is always ready for keys.
    pub fn build_field(&self, compiler: &mut Compiler<'a>) -> Built<&'a dyn Widget> {
        // The cursor is shown anew in each redraw.
        compiler.watches |= Placed::TIME;
        let cursor = compiler.memory.take(CURSOR_WORDS);
        let entry = self.entry(compiler, &self.value, Some(cursor));
        let Built { value, code } = self.entry(compiler, &self.value, Some(cursor));
        let editor = Built::<&dyn Editor> {
            value: compiler.arena.alloc(value),
            code: quote::quote!(&#code),
        };
        let editor = compiler.lasting_editor(editor);
        build!(in compiler.arena, editor::Editing { entry: entry, editor: editor, secret: self.variable.kind.is_secret() })
    }

    fn full_screen(
        &self,
        compiler: &mut Compiler<'a>,
        title: &Template,
        value: &Template,
    ) -> Built<&'a dyn Editor> {
        let (all, width) = (compiler.size.area(), value.widest());
        let Some(spare) = usize::from(all.width).checked_sub(width) else {
            let cause =
                format!("this value can be {} wide, more than the display", count(width, "cell"));
            let problem = Problem::new(cause, "give it a shorter format or unit");
            compiler.overflow(value.span, problem, &value.sample(compiler), all.width.into());
            return self.full_screen(compiler, title, &Template::empty(value.span));
        };
        let (room, column) = if all.height == 1 {
            (spare.saturating_sub(1), spare)
        } else {
            (all.width.into(), spare / 2)
        };
        let cure = "shorten it, or give the editor a title of its own: `full_screen: \"..\"`";
        title.check_fit(compiler, room, cure);
        let line =
            Area { column: column as u8, row: all.height / 2, width: width as u8, height: 1 };
        let (title, entry) = compiler.instead(value.span, |compiler| {
            (title.build(compiler, room), compiler.drafted(|it| self.entry(it, value, None)))
        });
        build!(in compiler.arena, editor::FullScreen {
            entry: entry,
            summary: self.value.build(compiler, self.value.widest()),
            title: crate::template::clipped(compiler, title, room),
            line: line,
        })
    }

    /// The general editor, which shows `value`. A field has a `cursor` of its own.
    fn entry(
        &self,
        compiler: &mut Compiler<'a>,
        value: &Template,
        cursor: Option<Slot>,
    ) -> Built<editor::Entry<'a>> {
        let (variable, options) = (&self.variable, &self.options);
        let words = variable.kind.words() as u16;
        compiler.needs.add(Needs::EDITORS);
        compiler.needs.add(Needs::CLOCK);
        let own = editor::Entry::words(words);
        let memory = compiler.memory.draft(usize::from(own) + CURSOR_WORDS);
        let live = options.commit == Commit::Live;
        let usual_timeout = if live && cursor.is_some() { LIVE_FIELD_MS } else { 0 };
        if !options.speeds.is_empty() {
            compiler.measure_pace();
        }
        build!(editor::Entry {
            var: compiler.watch(variable.slot),
            words: words,
            id: variable.id,
            text: value.build(compiler, value.widest()),
            method: self.method.build(compiler, variable),
            memory: memory,
            cursor: cursor.unwrap_or(memory.plus(own)),
            live: live,
            saves_on_leave: options.commit != Commit::Confirm,
            saves_on_timeout: options.saves_on_timeout,
            timeout_ms: options.timeout_ms.unwrap_or(usual_timeout),
            speeds: Built::flash(compiler.arena, options.speeds.as_flattened()),
            run: options.run.clone(),
        })
    }
}
