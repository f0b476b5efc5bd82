//! What the medium is known to hold, and what a save has to write.

use dotpanel_runtime::formula::COUNTER_BYTES;
use dotpanel_runtime::memory::read_byte;
use dotpanel_runtime::setting::{Fault, Setting};

use crate::Table;

/// The medium has a usable value. Without one, the setting follows the panel's default.
const HELD: u8 = 1;
/// The next save writes it. What the medium has until then is not certain.
const DUE: u8 = 2;
/// A factory reset has yet to be saved: if it still has its default, its value is to go.
const RESET: u8 = 4;
/// It is to have a value once the save under way is over.
const WANTED: u8 = 8;
/// The medium has copied it to where it is moving its records.
const COPIED: u8 = 16;
/// The bits above those are 0, or one more than the fault that the last load found.
const FAULT_SHIFT: u8 = 5;

/// What the last load found for one setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Nothing, so it has its default.
    Default,
    /// A value.
    Stored,
    /// Something that could not be used.
    Faulty(Fault),
}

impl Status {
    /// From one of [`Cache::flags`].
    pub fn of(flags: u8) -> Status {
        const FAULTS: [Fault; 4] =
            [Fault::OutOfRange, Fault::UnknownOption, Fault::Incompatible, Fault::Damaged];
        match FAULTS.into_iter().find(|&fault| fault as u8 + 1 == flags >> FAULT_SHIFT) {
            Some(fault) => Status::Faulty(fault),
            None if flags & HELD != 0 => Status::Stored,
            None => Status::Default,
        }
    }
}

/// Which value of a setting a record is to have.
#[derive(Clone, Copy)]
pub(crate) enum Version {
    /// The one that was loaded or last saved. Of a chunk of records, no copy is kept.
    Saved,
    /// The one in the panel's memory.
    Current,
}

/// The saved variables as the medium has them.
pub struct Cache<T: Table> {
    pub(crate) table: T,
    /// The panel's count of its resets, as of the last load or save.
    resets: u8,
    /// Whether a save has failed, or a reset has been asked for.
    unfinished: bool,
    flags: T::Flags,
    /// The variables as they were loaded or last saved, one after the other.
    saved: T::Values,
    /// For each setting, 0 or one more than the page of flash that has its latest record.
    #[cfg_attr(not(feature = "nor-flash"), allow(dead_code))]
    pub(crate) pages: T::Pages,
}

impl<T: Table> Cache<T> {
    /// One that has yet to be loaded. All that it is given must be zero.
    #[inline(always)]
    pub const fn new(table: T, saved: T::Values, flags: T::Flags, pages: T::Pages) -> Self {
        Cache { table, resets: 0, unfinished: false, flags, saved, pages }
    }

    /// A byte for each setting; see [`Status::of`].
    pub fn flags(&self) -> &T::Flags {
        &self.flags
    }

    /// If `vars` are not as they were loaded or last saved, a number that changes when they do.
    pub fn unsaved(&self, vars: &[u8]) -> Option<u16> {
        let (mut differs, mut digest) =
            (self.unfinished | (self.resets != self.resets_in(vars)), 0u16);
        for index in 0..self.table.count() {
            let setting = self.table.setting(index);
            for offset in 0..setting.bytes(&self.table) {
                let (byte, saved) = self.both(setting, offset, vars);
                (differs, digest) =
                    (differs | (byte != saved), digest.rotate_left(5).wrapping_add(byte.into()));
            }
        }
        differs.then_some(digest)
    }

    /// Gives every setting its default, and has the next save drop its value.
    pub fn reset(&mut self, vars: &mut [u8]) {
        for index in 0..self.table.count() {
            self.table.setting(index).restore(&self.table, vars);
            self.raise(index, RESET);
        }
        self.unfinished = true;
    }

    /// Has the next save store the setting at `index`, even if it has its default.
    pub fn pin(&mut self, index: usize) {
        self.raise(index, HELD | DUE);
    }

    /// Starts from the defaults, with nothing stored.
    pub(crate) fn clear(&mut self, vars: &mut [u8]) {
        (0..self.table.count()).for_each(|index| self.take(index, Ok(&[]), vars));
        (self.resets, self.unfinished) = (self.resets_in(vars), false);
    }

    /// Notes that the medium has been wiped.
    pub(crate) fn wipe(&mut self) {
        for index in 0..self.table.count() {
            let (setting, flags) = (self.table.setting(index), self.flags_of(index));
            let mut saved = self.saved.as_mut().iter_mut().skip(setting.cached(&self.table));
            if setting.chunk(&self.table).is_none() {
                let initial = setting.initial(&self.table).iter(&self.table);
                saved.zip(initial).for_each(|(saved, byte)| *saved = byte);
            } else if flags & (HELD | RESET) == HELD
                && let Some(highest) = saved.nth(COUNTER_BYTES - 1)
            {
                // Its count of changes now differs from the panel's, so its values are saved anew.
                *highest ^= 0x80;
            }
            self.set_flags(index, 0);
        }
        self.unfinished = false;
    }

    /// Whether a record with `key` is for the setting at `index`, if so many of the key's bytes may
    /// be `wrong`.
    pub(crate) fn is_for(&self, index: usize, key: u32, wrong: u8) -> bool {
        let is_near = |own: u32| {
            (own ^ key).to_le_bytes().into_iter().fold(0, |count, byte| count + u8::from(byte != 0))
                <= wrong
        };
        let (table, setting) = (&self.table, self.table.setting(index));
        is_near(setting.key(table).0) || setting.is_former_key(table, is_near)
    }

    /// Sets the variable at `index` from a `record` that was read. An empty one gives the default.
    #[inline(never)]
    pub(crate) fn take(&mut self, index: usize, record: Result<&[u8], Fault>, vars: &mut [u8]) {
        let (table, setting) = (self.table, self.table.setting(index));
        table.witness(index, record.unwrap_or_default());
        setting.restore(&table, vars);
        let outcome = record.and_then(|record| match record {
            [] => Ok(0),
            _ => setting.decode(&table, record, vars, &table.font()).map(|()| HELD),
        });
        // A fault in one of a chunk's values leaves it the others.
        let held = if setting.chunk(&table).is_some() { HELD } else { 0 };
        let faulty = |fault| (fault as u8 + 1) << FAULT_SHIFT | DUE | held;
        self.set_flags(index, outcome.unwrap_or_else(faulty));
        self.remember(setting, vars);
    }

    /// Whether the load found that the setting at `index` has a fault, which no save has mended.
    #[cfg(feature = "eeprom")]
    pub(crate) fn has_fault(&self, index: usize) -> bool {
        self.flags_of(index) >> FAULT_SHIFT != 0
    }

    /// Works out what to write, and returns whether there is anything.
    pub(crate) fn begin_save(&mut self, vars: &[u8]) -> bool {
        let resets = self.resets_in(vars);
        let reset = core::mem::replace(&mut self.resets, resets) != resets;
        self.unfinished = false;
        for index in 0..self.table.count() {
            let (setting, mut flags) = (self.table.setting(index), self.flags_of(index) & !WANTED);
            let mut bytes = (0..setting.bytes(&self.table)).map(|it| self.both(setting, it, vars));
            let changed = bytes.any(|(new, old)| new != old);
            flags |= if reset { RESET } else { 0 };
            let held = flags & HELD != 0;
            let wanted = if flags & RESET == 0 {
                held | changed
            } else {
                !setting.is_default(&self.table, vars)
            };
            flags |= if wanted { WANTED } else { 0 };
            flags = if changed || wanted != held || flags & DUE != 0 {
                flags | DUE
            } else {
                flags & !RESET
            };
            self.unfinished |= flags & DUE != 0;
            self.set_flags(index, flags);
        }
        self.unfinished
    }

    pub(crate) fn is_due(&self, index: usize) -> bool {
        self.flags_of(index) & DUE != 0
    }

    /// Whether only the medium has the saved version of the setting at `index`. Damage has none.
    #[cfg(feature = "nor-flash")]
    #[inline(always)]
    pub(crate) fn lacks_saved(&self, index: usize) -> bool {
        self.table.setting(index).chunk(&self.table).is_some()
            && self.is_due(index)
            && Status::of(self.flags_of(index)) != Status::Faulty(Fault::Damaged)
    }

    /// Has the save under way write the setting at `index` too.
    #[cfg(feature = "nor-flash")]
    pub(crate) fn make_due(&mut self, index: usize) {
        self.raise(index, DUE);
    }

    /// Puts the record for a `version` of the setting at `index` in `buffer`, and gives its length:
    /// 0 if it has no value to keep.
    pub(crate) fn record(
        &self,
        index: usize,
        version: Version,
        vars: &[u8],
        buffer: &mut [u8],
    ) -> usize {
        let (table, setting) = (&self.table, self.table.setting(index));
        let needed = if let Version::Saved = version { HELD } else { WANTED };
        if self.flags_of(index) & needed == 0 {
            return 0;
        }
        setting.encode(table, self.bytes(setting, version, vars), vars, &table.font(), buffer)
    }

    /// The key that the setting at `index` is written under.
    pub(crate) fn key(&self, index: usize) -> u32 {
        self.table.setting(index).key(&self.table).0
    }

    /// Notes that the medium has the setting at `index` as it is in `vars`.
    pub(crate) fn confirm(&mut self, index: usize, vars: &[u8]) {
        self.set_flags(index, if self.flags_of(index) & WANTED == 0 { 0 } else { WANTED | HELD });
        self.remember(self.table.setting(index), vars);
    }

    pub(crate) fn end_save(&mut self) {
        self.unfinished = false;
    }

    /// Notes whether the setting at `index` has been `copied`, and returns whether it had been.
    pub(crate) fn mark_copied(&mut self, index: usize, copied: bool) -> bool {
        let flags = self.flags_of(index);
        self.set_flags(index, flags & !COPIED | if copied { COPIED } else { 0 });
        flags & COPIED != 0
    }

    /// The byte of `setting` at `offset` in `vars`, and as it was saved.
    #[inline(always)]
    fn both(&self, setting: Setting, offset: usize, vars: &[u8]) -> (u8, u8) {
        let (own, saved) = (setting.var(&self.table).0, setting.cached(&self.table));
        (
            read_byte(vars, own.wrapping_add(offset)),
            read_byte(self.saved.as_ref(), saved.wrapping_add(offset)),
        )
    }

    #[inline(always)]
    fn bytes<'a>(&'a self, setting: Setting, version: Version, vars: &'a [u8]) -> &'a [u8] {
        let (all, at) = match version {
            Version::Saved => (self.saved.as_ref(), setting.cached(&self.table)),
            Version::Current => (vars, setting.var(&self.table).0),
        };
        all.get(at..).and_then(|rest| rest.get(..setting.bytes(&self.table))).unwrap_or_default()
    }

    #[inline(never)]
    fn remember(&mut self, setting: Setting, vars: &[u8]) {
        let (from, to) = (setting.var(&self.table).0, setting.cached(&self.table));
        // A copy of slices would link the general `memcpy`.
        for offset in 0..setting.bytes(&self.table) {
            if let Some(saved) = self.saved.as_mut().get_mut(to.wrapping_add(offset)) {
                *saved = read_byte(vars, from.wrapping_add(offset));
            }
        }
    }

    fn resets_in(&self, vars: &[u8]) -> u8 {
        read_byte(vars, self.table.catalogue().resets(&self.table).0)
    }

    fn flags_of(&self, index: usize) -> u8 {
        read_byte(self.flags.as_ref(), index)
    }

    fn set_flags(&mut self, index: usize, new: u8) {
        if let Some(flags) = self.flags.as_mut().get_mut(index) {
            *flags = new;
        }
    }

    fn raise(&mut self, index: usize, flag: u8) {
        self.set_flags(index, self.flags_of(index) | flag);
    }
}
