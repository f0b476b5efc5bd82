//! What a load found wrong.

use dotpanel_store::{Status, Table as _};

use super::Fault;
use super::table::Table;
use crate::Persistent;

/// What a load found wrong. A blank medium, a new variable and a save that was cut short are not
/// wrong.
#[derive(Clone, Copy)]
pub struct Report<P: Persistent> {
    /// The [`Status`] of each setting.
    pub(super) flags: P::Flags,
    #[doc(hidden)]
    pub intact: bool,
}

impl<P: Persistent> Report<P> {
    /// Whether nothing was wrong.
    pub fn is_clean(&self) -> bool {
        self.intact && self.faults().next().is_none()
    }

    /// Whether the medium holds damaged or foreign bytes. They may have been those of a variable
    /// that is not among the [`faults`](Self::faults), and has its default or an older value.
    pub fn is_damaged(&self) -> bool {
        !self.intact || self.faults().any(|(_, fault)| fault == Fault::Damaged)
    }

    /// The variables that got their default in place of a stored value, and why.
    pub fn faults(&self) -> impl Iterator<Item = (P::Var, Fault)> {
        let table = Table::<P>::NEW;
        self.flags.as_ref().iter().enumerate().filter_map(move |(index, &flags)| {
            let Status::Faulty(fault) = Status::of(flags) else { return None };
            Some((P::var(table.setting(index).id(&table))?, fault))
        })
    }
}

impl<P: Persistent> core::fmt::Debug for Report<P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Report {{ damaged: {}, faults: ", self.is_damaged())?;
        f.debug_map().entries(self.faults()).finish()?;
        f.write_str(" }")
    }
}
