//! What the medium is known to hold.

use dotpanel_frame::Array;
use dotpanel_widgets::setting::Setting;
use dotpanel_widgets::state::State;

use super::Report;
use super::medium::{Found, RECORD_START};
use crate::Persistent;

/// The medium has, or may have, a record for the variable.
const STORED: u8 = 1;
/// That record may be wrong, as after a save that failed.
const PENDING: u8 = 2;
/// If the variable has its default at the next save, the record is to go.
const FORGET: u8 = 4;

pub(super) struct Ledger<P: Persistent> {
    /// The variables as they were loaded or last saved, one after the other.
    saved: P::Words,
    flags: P::Flags,
    /// The panel's count of its resets, as of then.
    resets: i32,
}

impl<P: Persistent> Ledger<P> {
    pub const NEW: Self = Ledger { saved: Array::ZEROED, flags: Array::ZEROED, resets: 0 };

    pub fn digest(state: &[i32]) -> u32 {
        Self::words(state).fold(0u32, |sum, word| {
            (sum.rotate_left(13) ^ word.cast_unsigned()).wrapping_mul(0x9E37_79B1)
        })
    }

    pub fn is_saved(&self, state: &[i32]) -> bool {
        self.resets == state.word(P::RESETS)
            && self.flags.as_ref().iter().all(|flags| flags & PENDING == 0)
            && Self::words(state).eq(self.saved.as_ref())
    }

    /// Starts from the defaults, with nothing stored.
    pub fn clear(&mut self, state: &mut [i32]) {
        P::SETTINGS.iter().for_each(|setting| setting.initial.restore(state));
        self.flags = Array::ZEROED;
        self.settle(state);
    }

    /// The ledger for a medium that has been wiped.
    pub fn erased(&self) -> Self {
        let mut saved = P::Words::ZEROED;
        let defaults = P::SETTINGS.iter().flat_map(|setting| setting.initial.words);
        saved.as_mut().iter_mut().zip(defaults).for_each(|(saved, word)| *saved = *word);
        Ledger { saved, flags: Array::ZEROED, resets: self.resets }
    }

    /// Takes a record that was read, unless `serials` shows that a later one has been.
    pub fn take(
        &mut self,
        found: Found<'_>,
        state: &mut [i32],
        serials: &mut P::Serials,
        report: &mut Report<P>,
    ) {
        let known = serials.as_mut().iter_mut().zip(self.flags.as_mut());
        for (index, (setting, (serial, flags))) in P::SETTINGS.iter().zip(known).enumerate() {
            if !names(&found, setting) || found.serial < *serial {
                continue;
            }
            setting.initial.restore(state);
            let outcome = found.record.and_then(|record| match record {
                [] => Ok(0),
                _ => setting
                    .codec
                    .decode(record, state, setting.initial.slot, P::FONT)
                    .map(|()| STORED),
            });
            (*serial, *flags) = (found.serial, outcome.unwrap_or(STORED | FORGET));
            report.set(index, outcome.err());
        }
    }

    /// Raises the serial number of the variable that a record is for.
    pub fn rank(found: &Found<'_>, serials: &mut P::Serials) {
        for (setting, serial) in P::SETTINGS.iter().zip(serials.as_mut()) {
            if names(found, setting) {
                *serial = found.serial.max(*serial);
            }
        }
    }

    /// Notes that the medium holds the values in `state`.
    pub fn settle(&mut self, state: &[i32]) {
        let saved = self.saved.as_mut().iter_mut();
        saved.zip(Self::words(state)).for_each(|(saved, word)| *saved = *word);
        self.resets = state.word(P::RESETS);
    }

    pub fn reset(&mut self, state: &mut [i32]) {
        P::SETTINGS.iter().for_each(|setting| setting.initial.restore(state));
        self.flags.as_mut().iter_mut().for_each(|flags| *flags |= FORGET | PENDING);
    }

    /// Works out what to write. It stays pending until all of it has been written.
    pub fn begin_save(&mut self, state: &[i32]) {
        let reset = if self.resets == state.word(P::RESETS) { 0 } else { FORGET };
        let mut saved = self.saved.as_ref().iter();
        for (setting, flags) in P::SETTINGS.iter().zip(self.flags.as_mut()) {
            let words = setting.initial.current(state).iter();
            let changed = words.fold(false, |changed, word| changed | (saved.next() != Some(word)));
            *flags |= reset;
            if !is_default(setting, state) {
                *flags &= !FORGET;
            }
            if *flags & FORGET != 0 {
                *flags = if *flags & STORED == 0 { 0 } else { *flags | PENDING };
            } else if changed || *flags & PENDING != 0 {
                *flags = STORED | PENDING;
            }
        }
        self.settle(state);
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
        state: &[i32],
        afresh: bool,
        buffer: &mut [u8],
    ) -> Option<usize> {
        let (setting, flags) = (P::SETTINGS.get(index)?, self.flags.as_ref().get(index)?);
        if flags & PENDING == 0 || flags & FORGET != 0 {
            return (flags & PENDING != 0 && !afresh).then_some(0);
        }
        let mut end = RECORD_START;
        setting.codec.encode(state, setting.initial.slot, P::FONT, &mut |byte| {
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

    fn words(state: &[i32]) -> impl Iterator<Item = &i32> {
        P::SETTINGS.iter().flat_map(|setting| setting.initial.current(state))
    }
}

fn names(found: &Found<'_>, setting: &Setting<'_>) -> bool {
    found.is_for(setting.key) || setting.former_keys.iter().any(|&key| found.is_for(key))
}

fn is_default(setting: &Setting<'_>, state: &[i32]) -> bool {
    setting.initial.current(state).iter().eq(setting.initial.words)
}
