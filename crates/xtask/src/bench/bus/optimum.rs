//! A run on the PCF8574, against the best that could have been done.

use dotpanel_emulator::{Cell, Ram};

use super::run::{Run, Shot};
use super::yardsticks::{Geometry, Kind, Tariff, Task, clairvoyant, set};

/// The start, the address and the stop of a transfer, in microseconds.
const TRANSFER: u32 = 110;

/// The updates that uploaded nothing, and how many of them cost more than the search finds.
///
/// The price is the emulator's bus time, less what it takes to split that into transfers. A clear
/// ends its transfer, so that one counts.
pub fn text_updates(run: &Run) -> (u64, u64) {
    let (size, blank) = (run.display.size, Cell::Rom(b' '));
    let tariff = Tariff { clear: Tariff::BACKPACK.clear + TRANSFER, ..Tariff::BACKPACK };
    let (mut searched, mut dearer) = (0, 0);
    for [old, new] in run.shots.array_windows().filter(|[_, new]| new.cost.cgram_writes == 0) {
        let unchanged = |cell: usize| old.cells[cell] == new.cells[cell];
        let steady = (0..size.cells()).all(|cell| !unchanged(cell) || old.cells[cell] == blank);
        let (address, wrote) =
            (old.state.address, old.cost.data_writes + old.cost.cgram_writes > 0);
        let task = Task {
            geometry: Geometry::new(size.columns, size.rows, 40),
            tariff,
            wrong: set(size.cells(), |cell| !unchanged(cell)),
            wrong_after_clear: steady.then(|| set(size.cells(), |cell| new.cells[cell] != blank)),
            counter: (old.state.ram == Ram::Ddram).then_some(address / 0x40 * 40 + address % 0x40),
            last: if wrote { Kind::Write } else { Kind::Clear },
            cursor: None,
        };
        let splitting = u64::from(TRANSFER) * (new.cost.transfers - new.cost.clears);
        let (price, cheapest) =
            (new.cost.bus_ns / 1000 - splitting, task.cheapest_by_bound().into());
        assert!(price >= cheapest, "the search's price list is not the wire's");
        (searched, dearer) = (searched + 1, dearer + u64::from(price > cheapest));
    }
    (searched, dearer)
}

/// The slots that were given a glyph, and the fewest that would do. Both count the first frame.
pub fn uploads(run: &Run) -> (u64, u64) {
    let frames: Vec<_> = run.shots.iter().map(Shot::glyphs).collect();
    let redefined = |[old, new]: &[Shot; 2]| {
        let slots = old.state.cgram.chunks(8).zip(new.state.cgram.chunks(8));
        slots.filter(|(old, new)| old != new).count()
    };
    let ours = frames[0].len() + run.shots.array_windows().map(redefined).sum::<usize>();
    (ours as u64, clairvoyant(&frames) as u64)
}
