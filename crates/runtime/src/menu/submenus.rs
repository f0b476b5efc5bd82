//! What a submenu does by itself while it is open.

use super::MenuState;
use crate::condition::Condition;
use crate::editor::Ending;
use crate::engine::Timeout;
use crate::program::{Feature, List, Reader};
use crate::{Engine, Program};

node! {
    /// A submenu is open. Others may be open within it.
    struct InSubmenu in Condition {
        /// The state of its menu.
        state: MenuState,
        /// The items that lead to it.
        path: List<usize>,
    }
}

node! {
    /// Closes a submenu after a time without input.
    struct SubmenuTimeout {
        /// When it counts.
        when: Condition,
        /// The submenu.
        submenu: InSubmenu,
        /// The time.
        ms: u32,
        /// What takes its place.
        timeout: Option<Timeout> where TimeoutFormulas,
    }
}

impl InSubmenu {
    #[inline(never)]
    pub(crate) fn holds<P: Program>(self, ui: &Engine<P>) -> bool {
        let (state, path) = (self.state(ui), self.path(ui));
        path.len(ui) <= state.open_submenus(ui).into()
            && (0..path.len(ui)).all(|depth| state.marked(ui, depth).0 == path.at(ui, depth))
    }
}

impl<P: Program> Engine<P> {
    /// Closes a submenu that has had no input for too long, and returns whether it did.
    #[inline(always)]
    pub(crate) fn watch_submenu_timeouts(&mut self) -> bool {
        let mut all = self.root().submenu_timeouts(self).cursor();
        while let Some(it) = all.next(self).filter(|_| self.has(Feature::SubmenuTimeouts)) {
            // An editor's own time-out comes first.
            if !it.when(self).holds(self) || self.edit_timeout() != 0 {
                continue;
            }
            let (ms, submenu) =
                (Timeout::or(it.timeout(self), self, it.ms(self)), it.submenu(self));
            if ms != 0 && !self.awaits_input(ms) {
                self.end_edit(Ending::TimedOut);
                submenu
                    .state(self)
                    .close_to(self, submenu.path(self).len(self).wrapping_sub(1) as u8);
                return true;
            }
        }
        false
    }
}
