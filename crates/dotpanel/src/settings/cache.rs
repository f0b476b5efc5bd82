//! What the medium is known to hold.

use dotpanel_frame::Array;
use dotpanel_runtime::setting::Setting;

use super::Report;
use super::medium::{Found, RECORD_START};
use super::table::Table;
use crate::Persistent;

/// The medium has, or may have, a record for the variable.
const STORED: u8 = 1;
/// That record may be wrong, as after a save that failed.
const PENDING: u8 = 2;
/// If the variable has its default at the next save, the record is to go.
const FORGET: u8 = 4;

pub(super) struct Cache<P: Persistent> {
    /// The variables as they were loaded or last saved, one after the other.
    saved: P::Values,
    flags: P::Flags,
    /// The panel's count of its resets, as of then.
    resets: u8,
}

impl<P: Persistent> Cache<P> {
    pub const NEW: Self = Cache { saved: Array::ZEROED, flags: Array::ZEROED, resets: 0 };

    pub fn digest(memory: &[u8]) -> u32 {
        Table::<P>::values(memory).fold(0u32, |sum, byte| {
            (sum.rotate_left(13) ^ u32::from(*byte)).wrapping_mul(0x9E37_79B1)
        })
    }

    pub fn is_saved(&self, memory: &[u8]) -> bool {
        self.resets == Table::<P>::resets(memory)
            && self.flags.as_ref().iter().all(|flags| flags & PENDING == 0)
            && Table::<P>::values(memory).eq(self.saved.as_ref())
    }

    /// Starts from the defaults, with nothing stored.
    pub fn clear(&mut self, memory: &mut [u8]) {
        Table::<P>::restore(memory);
        self.flags = Array::ZEROED;
        self.settle(memory);
    }

    /// The cache for a medium that has been wiped.
    pub fn erased(&self) -> Self {
        let mut saved = P::Values::ZEROED;
        let defaults =
            Table::<P>::settings().flat_map(|it| it.initial(Table::<P>::OF).iter(Table::<P>::OF));
        saved.as_mut().iter_mut().zip(defaults).for_each(|(saved, byte)| *saved = byte);
        Cache { saved, flags: Array::ZEROED, resets: self.resets }
    }

    /// Takes a record that was read, unless `serials` shows that a later one has been.
    pub fn take(
        &mut self,
        found: Found<'_>,
        memory: &mut [u8],
        serials: &mut P::Serials,
        report: &mut Report<P>,
    ) {
        let known = serials.as_mut().iter_mut().zip(self.flags.as_mut());
        for (index, (setting, (serial, flags))) in Table::<P>::settings().zip(known).enumerate() {
            if !Self::is_for(&found, setting) || found.serial < *serial {
                continue;
            }
            setting.restore(Table::<P>::OF, memory);
            let outcome = found.record.and_then(|record| match record {
                [] => Ok(0),
                _ => setting.decode(Table::<P>::OF, record, memory, P::FONT).map(|()| STORED),
            });
            (*serial, *flags) = (found.serial, outcome.unwrap_or(STORED | FORGET));
            report.set(index, outcome.err());
        }
    }

    /// Raises the serial number of the variable that a record is for.
    pub fn rank(found: &Found<'_>, serials: &mut P::Serials) {
        for (setting, serial) in Table::<P>::settings().zip(serials.as_mut()) {
            if Self::is_for(found, setting) {
                *serial = found.serial.max(*serial);
            }
        }
    }

    /// Notes that the medium holds the values in `memory`.
    pub fn settle(&mut self, memory: &[u8]) {
        let saved = self.saved.as_mut().iter_mut();
        saved.zip(Table::<P>::values(memory)).for_each(|(saved, byte)| *saved = *byte);
        self.resets = Table::<P>::resets(memory);
    }

    pub fn reset(&mut self, memory: &mut [u8]) {
        Table::<P>::restore(memory);
        self.flags.as_mut().iter_mut().for_each(|flags| *flags |= FORGET | PENDING);
    }

    /// Works out what to write. It stays pending until all of it has been written.
    pub fn begin_save(&mut self, memory: &[u8]) {
        let reset = if self.resets == Table::<P>::resets(memory) { 0 } else { FORGET };
        let mut saved = self.saved.as_ref().iter();
        for (setting, flags) in Table::<P>::settings().zip(self.flags.as_mut()) {
            let bytes = setting.current(Table::<P>::OF, memory).iter();
            let changed = bytes.fold(false, |changed, byte| changed | (saved.next() != Some(byte)));
            *flags |= reset;
            if !setting.is_default(Table::<P>::OF, memory) {
                *flags &= !FORGET;
            }
            if *flags & FORGET != 0 {
                *flags = if *flags & STORED == 0 { 0 } else { *flags | PENDING };
            } else if changed || *flags & PENDING != 0 {
                *flags = STORED | PENDING;
            }
        }
        self.settle(memory);
    }

    /// Notes that what the medium held may be gone.
    pub fn distrust(&mut self) {
        let stored = self.flags.as_mut().iter_mut().filter(|flags| **flags & STORED != 0);
        stored.for_each(|flags| *flags |= PENDING);
    }

    /// Puts the record for the setting at `index` in `buffer` and gives its length, if one is due.
    /// On a medium that is being filled `afresh`, nothing needs to be forgotten.
    pub fn record(
        &self,
        index: usize,
        setting: Setting,
        memory: &[u8],
        afresh: bool,
        buffer: &mut [u8],
    ) -> Option<usize> {
        let flags = self.flags.as_ref().get(index)?;
        if flags & PENDING == 0 || flags & FORGET != 0 {
            return (flags & PENDING != 0 && !afresh).then_some(0);
        }
        let mut end = RECORD_START;
        setting.encode(Table::<P>::OF, memory, P::FONT, |byte| {
            if let Some(place) = buffer.get_mut(end) {
                (*place, end) = (byte, end + 1);
            }
        });
        Some(end - RECORD_START)
    }

    pub fn end_save(&mut self) {
        for flags in self.flags.as_mut() {
            *flags = if *flags & FORGET == 0 { *flags & STORED } else { 0 };
        }
    }

    fn is_for(found: &Found<'_>, setting: Setting) -> bool {
        let table = Table::<P>::OF;
        found.is_for(setting.key(table).0)
            || setting.former_keys(table).iter(table).any(|key| found.is_for(key.0))
    }
}
