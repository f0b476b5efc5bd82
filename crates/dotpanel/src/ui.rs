//! A running panel, with the types that the macro made for it.

use dotpanel_frame::{Font, Frame, Rom, Source};
use dotpanel_widgets::Tree;
use dotpanel_widgets::engine::{AnyEngine, Context, Message, Needs};
use dotpanel_widgets::state::State;

use crate::{Appearance, Input, Notice, Panel, TextWriter};

/// A running panel. The macros name it `Ui` in the module that they make.
///
/// Each time round the firmware's loop: set values, pass on [`input`](Self::input),
/// [`tick`](Self::tick), take the [events](Self::next_event), and update the display. Times are
/// milliseconds of any clock that wraps at 2³².
#[repr(C)]
pub struct Ui<P: Panel> {
    vars: P::Vars,
    engine: P::Engine,
}

impl<P: Panel> Ui<P> {
    /// The panel on its start screen, with default values. It is blank until the first tick.
    pub const fn new() -> Self {
        Ui { vars: P::DEFAULTS, engine: P::ENGINE }
    }

    /// The variables.
    pub fn vars(&self) -> &P::Vars {
        &self.vars
    }

    /// The variables, to set them. Setting the same value again costs no redraw.
    pub fn vars_mut(&mut self) -> &mut P::Vars {
        &mut self.vars
    }

    /// Acts on a key or a turn of the knob. The picture follows at the next tick.
    pub fn input(&mut self, input: Input, now: u32) {
        self.work(Some(input), now);
    }

    /// Moves the panel's clock to `now`, and redraws what has changed.
    #[inline]
    pub fn tick(&mut self, now: u32) {
        if !self.engine.idle(P::PARTS.needs, P::state(&self.vars), now) || self.is_switching() {
            self.work(None, now);
        }
    }

    #[inline]
    fn is_switching(&self) -> bool {
        P::SWITCH.is_some_and(|switch| switch.is_pending(P::state(&self.vars)))
    }

    #[inline(never)]
    fn work(&mut self, input: Option<Input>, now: u32) {
        let tree = P::PARTS.needs.has(Needs::TREE).then(|| self.tree());
        let context = &mut self.engine.context(tree, P::state_mut(&mut self.vars));
        context.work(P::PARTS, input, now);
        if let Some(switch) = P::SWITCH.filter(|_| input.is_none()) {
            switch.follow(context);
        }
    }

    /// The milliseconds from `now` until a tick has work, or `None` if only input or a new value
    /// can bring that about. Firmware may sleep for so long.
    pub fn due_in(&self, now: u32) -> Option<u32> {
        if self.is_switching() {
            return Some(0);
        }
        self.engine.session().due_in(P::PARTS.needs, P::state(&self.vars), now)
    }

    /// The oldest event that has not been taken.
    #[inline]
    pub fn next_event(&mut self) -> Option<P::Event> {
        let notice = match self.engine.next_message(P::PARTS.needs)? {
            Message::Emitted { event, row } => return P::emitted(event, row),
            Message::Edited { var } => Notice::Edited(*P::VARS.get(usize::from(var))?),
            Message::Entered { screen } => Notice::Entered(*P::SCREENS.get(usize::from(screen))?),
            Message::Left { screen } => Notice::Left(*P::SCREENS.get(usize::from(screen))?),
            Message::Beep { ms, hz } => Notice::Beep { ms, hz },
            Message::FactoryReset => Notice::FactoryReset,
            Message::Lost => Notice::Lost,
        };
        Some(P::noticed(notice))
    }

    /// Calls `fill` with the list, the index and a writer for each row that the display lacks,
    /// and draws them. Call it after [`tick`](Self::tick) if the panel has a `List`.
    #[inline]
    pub fn fill_rows(&mut self, fill: impl FnMut(P::Var, u16, &mut TextWriter<'_>)) {
        if self.engine.session().may_lack_rows(P::state(&self.vars)) {
            self.fill_asked_rows(fill);
        }
    }

    #[inline(never)]
    fn fill_asked_rows(&mut self, mut fill: impl FnMut(P::Var, u16, &mut TextWriter<'_>)) {
        self.context().fill_rows(P::PARTS, P::FONT, |list, index, row| {
            if let Some(&list) = P::VARS.get(usize::from(list)) {
                fill(list, index, row);
            }
        });
    }

    /// The screen on top, beneath any overlays.
    pub fn screen(&self) -> P::Screen {
        P::SCREENS.get(usize::from(self.engine.session().screen())).copied().unwrap_or(P::START)
    }

    /// Whether `screen`, which may be an overlay, is open. Others may lie over it.
    pub fn is_open(&self, screen: P::Screen) -> bool {
        let (index, state) = (P::screen_index(screen), P::state(&self.vars));
        if P::OVERLAYS.contains(&index) {
            self.tree().shows_overlay(state, index)
        } else {
            self.engine.session().has_open(self.tree(), state, index)
        }
    }

    /// Whether the user is in the middle of an edit.
    pub fn is_editing(&self) -> bool {
        self.engine.is_editing()
    }

    /// Opens `screen`, which may be an overlay, or returns to it if it is open.
    pub fn open(&mut self, screen: P::Screen) {
        self.context().open(P::screen_index(screen));
    }

    /// Closes an overlay, or a screen and those above it. If it is not open, nothing happens.
    pub fn close(&mut self, screen: P::Screen) {
        self.context().close(P::screen_index(screen));
    }

    /// Closes the overlay that has the keys, else the editor, else one submenu, else the screen.
    pub fn back(&mut self) {
        self.context().back();
    }

    /// Cancels any edit, and leaves only the start screen.
    pub fn home(&mut self) {
        self.context().home();
    }

    /// The language that the user or the firmware chose last.
    pub fn language(&self) -> P::Language {
        let index = P::SWITCH.map_or(0, |switch| P::state(&self.vars).word(switch.memory));
        P::LANGUAGES.get(index as usize).copied().unwrap_or(P::OWN_LANGUAGE)
    }

    /// Shows the panel in `language` from the next tick. The screen, the focus, the values and an
    /// open editor all stay.
    pub fn set_language(&mut self, language: P::Language) {
        if let Some(switch) = P::SWITCH {
            P::state_mut(&mut self.vars).assign(switch.memory, P::language_index(language));
        }
    }

    /// The backlight, the contrast and the cursor.
    pub fn appearance(&self) -> &Appearance {
        self.engine.frame().appearance()
    }

    /// The backlight, the contrast and the cursor, to change them from firmware.
    pub fn appearance_mut(&mut self) -> &mut Appearance {
        self.context().frame.appearance_mut()
    }

    #[doc(hidden)]
    #[inline]
    pub fn context(&mut self) -> Context<'static, '_> {
        self.engine.context(Some(self.tree()), P::state_mut(&mut self.vars))
    }

    /// The tree of the language that is shown.
    #[inline(always)]
    fn tree(&self) -> &'static Tree<'static> {
        P::SWITCH.and_then(|switch| switch.tree(P::state(&self.vars))).unwrap_or(P::TREE)
    }

    #[doc(hidden)]
    pub fn engine(&self) -> &P::Engine {
        &self.engine
    }
}

impl<P: Panel> Default for Ui<P> {
    fn default() -> Self {
        Ui::new()
    }
}

impl<P: Panel> Source for Ui<P> {
    type Codes = P::Codes;
    type Glyphs = P::Glyphs;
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
