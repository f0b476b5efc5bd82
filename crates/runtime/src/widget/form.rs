//! Several editors and buttons on one screen, of which one has the focus.

use super::{Group, PagesState};
use crate::action::Action;
use crate::condition::Condition;
use crate::editor::Editor;
use crate::memory::{Memory, Var};
use crate::program::List;
use crate::text::Text;
use crate::{Engine, Key, Program};

node! {
    /// Widgets with [`FormItem`]s among them.
    struct Form in Widget uses Entry {
        /// The widgets.
        body: Group,
        /// A stop for each item, in the order of the panel's text.
        stops: List<Stop>,
        /// Whether the first follows the last.
        wrap: bool,
        /// A variable that holds the place of the focus.
        focus: Option<Var>,
        /// Its state.
        state: FormState,
    }
}

node! {
    /// Where the focus of a [`Form`] can rest.
    struct Stop {
        /// While this does not hold, it is skipped.
        visible: Condition,
        /// The pages that it is on.
        pages: List<PagePlace>,
        /// The editor that `Select` opens.
        editor: Option<Editor>,
        /// What `Select` runs, if it has none.
        run: List<Action>,
    }
}

node! {
    /// One page of some [`Pages`](super::Pages).
    struct PagePlace {
        /// The state of those.
        state: PagesState,
        /// The page's index.
        page: usize,
    }
}

state! {
    /// Where the focus of a [`Form`] is.
    struct FormState {
        /// The index of its stop.
        place: usize,
        /// That of the last redraw, plus one.
        drawn: usize,
    }
}

node! {
    /// An editor or a button within a [`Form`].
    struct FormItem in Widget {
        /// The form's state.
        form: FormState,
        /// The index of its stop.
        place: usize,
        /// Its editor.
        editor: Option<Editor>,
        /// Its text, if it has none.
        label: Text,
        /// The index of the overlay that it is in plus one, or 0 on a screen.
        overlay: usize,
    }
}

impl FormState {
    /// Gives the stop at `place` the focus, for tools that visit every one.
    pub fn go_to<P: Program>(self, ui: &mut Engine<P>, place: usize) {
        ui.set(self.place(), place);
        ui.invalidate();
    }
}

impl Stop {
    fn is_on_current_pages<P: Program>(self, ui: &Engine<P>) -> bool {
        self.pages(ui).iter(ui).all(|it| it.state(ui).index(ui) == it.page(ui))
    }
}

impl Form {
    /// The stop at `place`, if it is visible.
    #[inline(never)]
    fn stop<P: Program>(self, ui: &Engine<P>, place: usize) -> Option<Stop> {
        self.stops(ui).get(ui, place).filter(|stop| stop.visible(ui).holds(ui))
    }

    /// The nearest visible stop after `place`, or before it.
    #[inline(never)]
    fn neighbour<P: Program>(self, ui: &Engine<P>, mut place: usize, step: isize) -> Option<usize> {
        loop {
            place = place.wrapping_add_signed(step);
            self.stops(ui).get(ui, place)?;
            if self.stop(ui, place).is_some() {
                return Some(place);
            }
        }
    }

    /// Gives the stop at `place` the focus.
    #[inline(never)]
    fn go_to<P: Program>(self, ui: &mut Engine<P>, place: usize) {
        ui.set(self.state(ui).place(), place);
        if let Some(var) = self.focus(ui) {
            ui.follow(var, place);
        }
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (state, last) = (self.state(ui), self.stops(ui).len(ui).saturating_sub(1));
        let mut place = match self.focus(ui) {
            Some(var) => ui.value(var).min(last as i32).max(0) as usize,
            None => ui.get(state.place()),
        };
        if self.stop(ui, place).is_none() {
            place = self.neighbour(ui, place, 1).or(self.neighbour(ui, place, -1)).unwrap_or(place);
        }
        self.go_to(ui, place);
        let stop = self.stop(ui, place);
        if let Some(stop) = stop
            && ui.change(state.drawn(), place.wrapping_add(1))
        {
            let mut pages = stop.pages(ui).cursor();
            while let Some(it) = pages.next(ui) {
                it.state(ui).turn_to(ui, it.page(ui));
            }
        }
        ui.draw_group(self.body(ui));
        // Time or a key of its own has turned a page, and the focus follows.
        let is_shown = |place| self.stop(ui, place).is_some_and(|it| it.is_on_current_pages(ui));
        if stop.is_some()
            && !is_shown(place)
            && let Some(first) = (0..last.wrapping_add(1)).find(|&it| is_shown(it))
        {
            self.go_to(ui, first);
            ui.invalidate();
        }
    }

    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let (state, place) = (self.state(ui), ui.get(self.state(ui).place()));
        let stop =
            self.stop(ui, place).filter(|it| !ui.is_unlocking() && it.is_on_current_pages(ui));
        let (
            Some(stop),
            Key::Down
            | Key::Right
            | Key::Clockwise
            | Key::Up
            | Key::Left
            | Key::Anticlockwise
            | Key::Select,
        ) = (stop, key)
        else {
            return ui.offer_key(self.body(ui), key);
        };
        if key == Key::Select {
            match stop.editor(ui) {
                Some(editor) => editor.select(ui, state.0, place),
                None => ui.run(stop.run(ui)),
            }
            return true;
        }
        let (step, end) = match key {
            Key::Down | Key::Right | Key::Clockwise => (1, usize::MAX),
            _ => (-1, self.stops(ui).len(ui)),
        };
        let round = || self.wrap(ui).then(|| self.neighbour(ui, end, step))?;
        // At its end it leaves the key to any pages around it.
        self.neighbour(ui, place, step).or_else(round).map(|next| self.go_to(ui, next)).is_some()
    }
}

impl FormItem {
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let (form, place) = (self.form(ui), self.place(ui));
        let (has_focus, mut is_open) = (ui.get(form.place()) == place, false);
        match self.editor(ui) {
            Some(editor) => {
                let is_own = has_focus && ui.editing.identity() == Some((form.0, place as u16));
                is_open = is_own && ui.keep_editor(editor, form.0);
                if is_open {
                    editor.draw_draft(ui)
                } else {
                    editor.draw_value(ui)
                }
                if is_open && editor.has_cursor(ui) {
                    return;
                }
            }
            None => ui.print(self.label(ui)),
        }
        if has_focus && ui.modal_overlay() == self.overlay(ui).checked_sub(1) {
            ui.point_at(0);
            ui.frame_mut().appearance_mut().cursor.blink = is_open;
        }
    }
}
