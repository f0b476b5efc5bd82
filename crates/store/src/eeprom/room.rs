//! How much of the ring a panel takes, and how much must stay free.

use super::entry::{LEAD, OVERHEAD};
use super::header;
use crate::Table;

/// The ends of two logs.
pub(super) const ENDS: usize = 2 * LEAD;

/// The bytes of a log with every setting at its longest.
#[inline(always)]
pub(super) fn full_log(table: &impl Table) -> u32 {
    table.catalogue().total(table) + (table.count() * OVERHEAD) as u32
}

/// The free bytes with which any log can be written afresh. A value is copied when its oldest
/// entry is next to be overwritten, and a text may have grown since that.
#[inline(always)]
fn least_reserve(table: &impl Table) -> u32 {
    let catalogue = table.catalogue();
    full_log(table)
        .min(catalogue.growth(table) + u32::from(catalogue.longest(table)) + OVERHEAD as u32)
}

/// The bytes that are kept free in a `ring`. With plenty, it is enough for a whole new log.
#[inline(always)]
pub(super) fn reserve(table: &impl Table, ring: usize) -> usize {
    (if ring as u32 >= 3 * full_log(table) { full_log(table) } else { least_reserve(table) })
        as usize
}

/// The shortest range of an EEPROM that holds the settings of `table`.
#[inline(always)]
pub fn needed(table: &impl Table) -> u32 {
    full_log(table) + least_reserve(table) + (header::BOTH + ENDS) as u32
}
