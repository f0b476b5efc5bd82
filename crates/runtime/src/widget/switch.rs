//! `If` and `Switch`.

use super::Group;
use crate::condition::Condition;
use crate::memory::Memory;
use crate::program::{Feature, List, Reader};
use crate::{Engine, Key, Program, engine};

node! {
    /// The first of some groups whose condition holds.
    struct Switch in Widget {
        /// The cases, in order. The last always holds.
        cases: List<Case>,
        /// Its state.
        branch: Branch,
    }
}

node! {
    /// A group, and when it may show.
    struct Case {
        /// The condition.
        when: Condition,
        /// What shows.
        show: Group,
    }
}

state! {
    /// Which of a widget's groups is on the display.
    struct Branch {
        /// Its index.
        drawn: usize,
    }
}

impl Branch {
    /// Draws `group` as the alternative `index`.
    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>, index: usize, group: Group) {
        let (outer, translated) = (ui.appeared, ui.translated);
        if ui.change(self.drawn(), index) {
            ui.appeared = true;
            if ui.has(Feature::Languages) {
                ui.translated = false;
            }
            // Only then is the last group still there.
            if ui.has(Feature::PartialRedraw) || ui.has_any::<super::Cycle>() {
                ui.clear();
            }
        }
        ui.trace(|_| engine::Trace::Branch(index));
        ui.draw_group(group);
        ui.appeared = outer;
        if ui.has(Feature::Languages) {
            ui.translated = translated;
        }
    }
}

impl Switch {
    /// The index of the case that holds.
    fn choose<P: Program>(self, ui: &Engine<P>) -> usize {
        let (cases, mut index) = (self.cases(ui), 0);
        while cases.get(ui, index).is_some_and(|case| !case.when(ui).holds(ui)) {
            index += 1;
        }
        index
    }

    pub(super) fn draw<P: Program>(self, ui: &mut Engine<P>) {
        let index = self.choose(ui);
        self.branch(ui).draw(ui, index, self.cases(ui).at(ui, index).show(ui));
    }

    pub(super) fn key<P: Program>(self, ui: &mut Engine<P>, key: Key) -> bool {
        let drawn = ui.get(self.branch(ui).drawn());
        let stale = ui.may_be_stale() && drawn != self.choose(ui);
        !stale && ui.offer_key(self.cases(ui).at(ui, drawn).show(ui), key)
    }
}
