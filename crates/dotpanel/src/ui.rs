//! A running panel, with the types that the macro made for it.

use dotpanel_frame::{Font, Frame, Rom, Source};
use dotpanel_runtime::Engine;
use dotpanel_runtime::engine::{EditPhase, Message};

use crate::{Appearance, Input, Notice, Panel, TextValue, TextWriter};

/// A running panel. The macros name it `Ui` in the module that they make.
///
/// Each time round the firmware's loop: set values, pass on [`input`](Self::input),
/// [`tick`](Self::tick), and update the display. Take the [events](Self::next_event) after each
/// input and after the tick. Times are milliseconds of any clock that wraps at 2³².
#[repr(transparent)]
pub struct Ui<P: Panel> {
    engine: Engine<P::Program>,
}

impl<P: Panel> Ui<P> {
    /// The panel on its start screen, with default values. It is blank until the first tick.
    pub const fn new() -> Self {
        Ui { engine: P::ENGINE }
    }

    /// The variables.
    pub fn vars(&self) -> &P::Vars {
        &self.engine.memory
    }

    /// The variables, to set them. Setting the same value again costs no redraw.
    pub fn vars_mut(&mut self) -> &mut P::Vars {
        &mut self.engine.memory
    }

    /// The word of `var`: a number in counts of its last decimal, 0 or 1, or an option's index.
    /// `index` picks the record of a field, and is 0 for any other variable. A text, a list and an
    /// absent value have no word.
    pub fn word(&self, var: P::Var, index: u16) -> Option<i32> {
        self.engine.word_of(P::access(var), index)
    }

    /// Sets the [word](Self::word) of `var`, or with `None` makes it absent. It returns `false`
    /// and changes nothing if that is outside its range, or if the variable is computed.
    pub fn set_word(&mut self, var: P::Var, index: u16, word: Option<i32>) -> bool {
        self.engine.set_word_of(P::access(var), index, word)
    }

    /// The same as [`word`](Self::word), for a text.
    pub fn text(&self, var: P::Var, index: u16) -> Option<TextValue<'_>> {
        self.engine.text_of(P::access(var), index, P::FONT)
    }

    /// Sets `var` to as much of `text` as it holds, and returns whether it is a text.
    pub fn set_text(&mut self, var: P::Var, index: u16, text: &str) -> bool {
        self.engine.set_text_of(P::access(var), index, text)
    }

    /// Tells the panel that the user is at work on something other than its keys. That wakes the
    /// display, and starts every time without input anew.
    pub fn activity(&mut self, now: u32) {
        self.engine.note_use(now);
    }

    /// Acts on a key or a turn of the knob. The picture follows at the next tick.
    pub fn input(&mut self, input: Input, now: u32) {
        self.engine.input(input, now);
    }

    /// Moves the panel's clock to `now`, and redraws what has changed.
    #[inline]
    pub fn tick(&mut self, now: u32) {
        self.engine.tick(now);
    }

    /// The milliseconds from `now` until a tick has work, or `None` if only input or a new value
    /// can bring that about. Firmware may sleep for so long.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        self.engine.due_in(now)
    }

    /// The oldest event that has not been taken.
    #[inline]
    #[allow(clippy::redundant_closure, reason = "only a closure can be marked for inlining")]
    pub fn next_event(&mut self) -> Option<P::Event> {
        self.engine.next_as(
            #[inline(always)]
            |message| Self::event(message),
        )
    }

    #[inline(always)]
    fn event(message: Message) -> Option<P::Event> {
        let notice = match message {
            Message::Emitted { event, row } => return P::emitted(event, row),
            Message::Edited { var, record: None } => Notice::Edited(P::var(var.into())?),
            Message::Edited { var, record: Some(index) } => {
                Notice::FieldEdited { field: P::var(var.into())?, index }
            }
            Message::Editing { var, phase: EditPhase::Begun } => {
                Notice::EditBegun(P::var(var.into())?)
            }
            Message::Editing { var, phase } => {
                Notice::EditEnded { var: P::var(var.into())?, saved: phase == EditPhase::Saved }
            }
            Message::Entered { screen } => Notice::Entered(P::screen(screen.into())),
            Message::Left { screen } => Notice::Left(P::screen(screen.into())),
            Message::Beep { ms, hz } => Notice::Beep { ms, hz },
            Message::FactoryReset => Notice::FactoryReset,
            Message::Lost => Notice::Lost,
        };
        Some(P::noticed(notice))
    }

    /// Calls `fill` with the list, the index and a writer for each row that the display lacks,
    /// and draws them. Call it after [`tick`](Self::tick) if the panel has a `List`.
    #[inline]
    pub fn fill_rows(&mut self, mut fill: impl FnMut(P::Var, u16, &mut TextWriter<'_>)) {
        self.engine.fill_rows(|list, index, row| {
            if let Some(list) = P::var(list.into()) {
                fill(list, index, row);
            }
        });
    }

    /// The screen on top, beneath any overlays.
    pub fn screen(&self) -> P::Screen {
        P::screen(self.engine.screen())
    }

    /// Whether `screen`, which may be an overlay, is open. Others may lie over it.
    pub fn is_open(&self, screen: P::Screen) -> bool {
        self.engine.is_open(P::screen_index(screen))
    }

    /// Whether the user is in the middle of an edit.
    pub fn is_editing(&self) -> bool {
        self.engine.editing().is_open()
    }

    /// Opens `screen`, which may be an overlay, or returns to it if it is open.
    pub fn open(&mut self, screen: P::Screen) {
        self.engine.open(P::screen_index(screen));
    }

    /// Closes an overlay, or a screen and those above it. If it is not open, nothing happens.
    pub fn close(&mut self, screen: P::Screen) {
        self.engine.close(P::screen_index(screen));
    }

    /// Closes the overlay that has the keys, else the editor, else one submenu, else the screen.
    pub fn back(&mut self) {
        self.engine.back();
    }

    /// Leaves only the start screen, with no submenu open. An edit ends as its `commit` says.
    pub fn home(&mut self) {
        self.engine.home();
    }

    /// The language that the user or the firmware chose last.
    pub fn language(&self) -> P::Language {
        P::language(self.engine.wanted_language())
    }

    /// Shows the panel in `language` from the next tick. The screen, the focus, the values and an
    /// open editor all stay.
    pub fn set_language(&mut self, language: P::Language) {
        self.engine.set_language(P::language_index(language));
    }

    /// The backlight, the contrast and the cursor.
    pub fn appearance(&self) -> &Appearance {
        self.engine.frame().appearance()
    }

    /// The backlight, the contrast and the cursor, to change them from firmware.
    pub fn appearance_mut(&mut self) -> &mut Appearance {
        self.engine.frame_mut().appearance_mut()
    }

    #[doc(hidden)]
    pub fn engine_mut(&mut self) -> &mut Engine<P::Program> {
        &mut self.engine
    }

    #[doc(hidden)]
    pub fn engine(&self) -> &Engine<P::Program> {
        &self.engine
    }
}

impl<P: Panel> Default for Ui<P> {
    fn default() -> Self {
        Ui::new()
    }
}

impl<P: Panel> Source for Ui<P> {
    type Memory = P::Memory;
    const PLAIN: bool = P::PLAIN;
    const SIZE: Option<dotpanel_frame::Size> = Some(P::SIZE);

    fn frame(&self) -> &Frame {
        self.engine.frame()
    }

    fn font(&self) -> &Font<'_> {
        P::FONT
    }

    fn rom(&self) -> &'static Rom {
        P::ROM
    }
}
