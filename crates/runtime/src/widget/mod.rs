//! What draws on a screen. Rows, columns and spacers are not here: the compiler turns them into
//! areas.

mod big;
mod canvas;
mod caption;
mod custom;
mod cycle;
mod field;
mod form;
mod gauge;
mod guard;
mod ink;
mod label;
mod marquee;
mod pages;
mod paragraph;
mod question;
mod scroll;
mod switch;

pub use big::BigDigits;
pub use canvas::{Bitmap, Canvas};
pub use caption::Caption;
pub use custom::{Custom, Surface};
pub use cycle::{Cycle, Phase, Step};
use dotpanel_frame::Area;
pub use field::{EditField, FieldState};
pub use form::{Form, FormItem, FormState, PagePlace, Stop};
pub use gauge::*;
pub use guard::{Attempt, Guard, Lockout, Misses};
pub use ink::Ink;
pub use label::{Label, Ticker};
pub use marquee::Marquee;
pub use pages::{Page, PageVariable, PageVariableState, Pages, PagesState, TurningKeys};
pub use paragraph::{Paragraph, ParagraphState};
pub use question::{Answer, Question, QuestionState};
pub use scroll::{Motion, Scroll, ScrollState};
pub use switch::{Branch, Case, Switch};

use crate::engine;
use crate::memory::Redraw;
use crate::menu::Menu;
use crate::program::{Feature, List, Reader};
use crate::{Engine, Key, Program};

family! {
    /// Something that draws in an area.
    struct Widget, enum Kind {
        Label, Ticker, Marquee, Paragraph, BigDigits, Gauge, Sparkline, Trace, Bitmap, Custom,
        Switch, Pages, Cycle, EditField, Menu, Caption, Question, Guard, Form, FormItem,
    } or None
}

node! {
    /// A widget with its place.
    struct Placed {
        /// Where it draws.
        area: Area,
        /// The widget.
        widget: Widget,
        /// The variables that it shows.
        watches: Redraw where PartialRedraw,
    }
}

/// Widgets that do not overlap, in the order of the panel's text.
pub type Group = List<Placed>;

impl Widget {
    /// Draws it in the engine's area, with the pen at the start of the top row. The area is blank,
    /// unless the widget holds others.
    // On an AVR, it would crowd its caller's values out of the registers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn draw<P: Program>(self, ui: &mut Engine<P>) {
        match self.kind(ui) {
            Kind::Label(it) => it.draw(ui),
            Kind::Ticker(it) => it.draw(ui),
            Kind::Marquee(it) => it.draw(ui),
            Kind::Paragraph(it) => it.draw(ui),
            Kind::BigDigits(it) => it.draw(ui),
            Kind::Gauge(it) => it.draw(ui),
            Kind::Sparkline(it) => it.draw(ui),
            Kind::Trace(it) => it.draw(ui),
            Kind::Bitmap(it) => it.draw(ui),
            Kind::Custom(it) => it.draw(ui),
            Kind::Switch(it) => it.draw(ui),
            Kind::Pages(it) => it.draw(ui),
            Kind::Cycle(it) => it.draw(ui),
            Kind::EditField(it) => it.draw(ui),
            Kind::Menu(it) => it.draw(ui),
            Kind::Caption(it) => it.draw(ui),
            Kind::Question(it) => it.draw(ui),
            Kind::Guard(it) => it.draw(ui),
            Kind::Form(it) => it.draw(ui),
            Kind::FormItem(it) => it.draw(ui),
            Kind::None => {}
        }
    }

    /// Offers it a key, and returns whether it took it.
    fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        match self.kind(ui) {
            Kind::Switch(it) => it.key(ui, key),
            Kind::Pages(it) => it.key(ui, key),
            Kind::Cycle(it) => it.key(ui, key),
            Kind::Menu(it) => it.key(ui, key),
            Kind::Form(it) => it.key(ui, key),
            // The right PIN selects a menu's item, and means nothing to any other widget.
            _ if ui.is_unlocking() => false,
            Kind::Paragraph(it) => it.key(ui, key),
            Kind::EditField(it) => it.key(ui, key),
            Kind::Question(it) => it.key(ui, key),
            Kind::Guard(it) => it.key(ui, key),
            _ => false,
        }
    }

    fn holds_others<P: Program>(self, ui: &Engine<P>) -> bool {
        matches!(self.kind(ui), Kind::Switch(_) | Kind::Pages(_) | Kind::Cycle(_) | Kind::Form(_))
    }
}

impl<P: Program> Engine<P> {
    /// Draws those of `group` that need it.
    pub(crate) fn draw_group(&mut self, group: Group) {
        let mut group = group.cursor();
        self.trace(|_| engine::Trace::Group);
        while let Some(placed) = group.next(self) {
            self.trace(|_| engine::Trace::Member);
            let partial =
                self.has(Feature::PartialRedraw) && self.redraw != Redraw::ALL && !self.appeared;
            if partial && placed.watches(self).0 & self.redraw.0 == 0 {
                continue;
            }
            let widget = placed.widget(self);
            self.area = placed.area(self);
            // In a partial redraw, that is left to `clear`: the cells of other widgets may stay.
            if P::IS_TRACED && !partial {
                self.trace(|ui| engine::Trace::Cells(ui.area));
            }
            if !widget.holds_others(self) {
                if partial {
                    self.clear();
                }
                self.start_row(0);
            }
            widget.draw(self);
        }
        self.trace(|_| engine::Trace::GroupEnd);
    }

    /// Offers `key` to each of `group` until one takes it.
    pub(crate) fn offer_key(&mut self, group: Group, key: Key) -> bool {
        let mut group = group.cursor();
        while let Some(placed) = group.next(self) {
            if placed.widget(self).key(self, key) {
                return true;
            }
        }
        false
    }

    /// Whether the key at hand may reach widgets that were not drawn since their conditions
    /// changed: under a guard, or in a blink that is dark.
    #[inline(always)]
    fn may_be_stale(&self) -> bool {
        self.has_any::<Cycle>() || self.is_unlocking()
    }

    /// Whether the key at hand is the `Select` that the right PIN sends to its menu.
    pub(crate) fn is_unlocking(&self) -> bool {
        self.has(Feature::Guards) && self.unlocked_menu != 0
    }
}
