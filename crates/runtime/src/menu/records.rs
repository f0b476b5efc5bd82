//! A row of a menu for each record.

use crate::action::Action;
use crate::formula::Formula;
use crate::program::List;
use crate::{Engine, Program};

node! {
    /// Shows its item's texts once for each record.
    struct EachRecord in Role uses Lists {
        /// How many there are.
        count: u16,
        /// The actions for any row.
        run: List<Action>,
        /// Whether a record has a row, unless all do.
        visible: Option<Formula>,
        /// Whether that row works, unless all do.
        enabled: Option<Formula>,
    }
}

/// Whether `truth` holds for `record`, or there is none.
#[inline(always)]
pub(super) fn holds<P: Program>(truth: Option<Formula>, ui: &Engine<P>, record: u16) -> bool {
    truth.is_none_or(|it| it.word(ui.view(), record) == 1)
}
