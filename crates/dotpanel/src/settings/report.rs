//! What a load found wrong.

use dotpanel_frame::Array;

use super::Fault;
use super::table::Table;
use crate::Persistent;

const FAULTS: [Fault; 4] =
    [Fault::OutOfRange, Fault::UnknownOption, Fault::Incompatible, Fault::Damaged];

/// What a load found wrong. A blank medium, a new variable and a save that was cut short are not
/// wrong.
#[derive(Clone, Copy)]
pub struct Report<P: Persistent> {
    /// For each setting, 0 or one more than the index of its fault.
    faults: P::Flags,
    pub(super) intact: bool,
}

impl<P: Persistent> Report<P> {
    pub(super) const NEW: Self = Report { faults: Array::ZEROED, intact: true };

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
        Table::<P>::settings().zip(self.faults.as_ref()).filter_map(|(setting, &code)| {
            let fault = FAULTS.get(usize::from(code).checked_sub(1)?)?;
            Some((P::var(setting.id(Table::<P>::OF))?, *fault))
        })
    }

    pub(super) fn set(&mut self, index: usize, fault: Option<Fault>) {
        if let Some(code) = self.faults.as_mut().get_mut(index) {
            *code = FAULTS.iter().position(|&it| Some(it) == fault).map_or(0, |at| at as u8 + 1);
        }
    }
}

impl<P: Persistent> core::fmt::Debug for Report<P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Report {{ damaged: {}, faults: ", self.is_damaged())?;
        f.debug_map().entries(self.faults()).finish()?;
        f.write_str(" }")
    }
}
