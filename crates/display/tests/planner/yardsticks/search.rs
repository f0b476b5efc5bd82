//! The cheapest update, by trying every sequence of ops.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::{Geometry, Kind, Tariff};

/// A memory to be changed. Sets of cells are bit masks.
pub struct Task {
    pub geometry: Geometry,
    pub tariff: Tariff,
    pub wrong: u128,
    /// The cells that are wrong after a clear, if one is steady.
    pub wrong_after_clear: Option<u128>,
    pub counter: Option<u8>,
    pub last: Kind,
    /// Where the counter has to end.
    pub cursor: Option<u8>,
}

/// The wrong cells, the counter and the last op.
type State = (u128, Option<u8>, Kind);

impl Task {
    /// Dijkstra's search. It knows nothing of runs or gaps, and only copes with a few cells.
    pub fn cheapest(&self) -> u32 {
        self.search(|_| 0)
    }

    /// The same for a display of real size: A*, which drops a sequence once it cannot win.
    pub fn cheapest_by_bound(&self) -> u32 {
        let cells: Vec<u128> = (0..self.geometry.positions()).map(|at| self.mask(at)).collect();
        let cleared = self.wrong_after_clear.map_or(u32::MAX, |wrong| {
            self.tariff.clear + self.floor(&cells, (wrong, Some(0), Kind::Clear))
        });
        self.search(|state| self.floor(&cells, state).min(cleared))
    }

    /// What is left to pay without a clear, at the least: each wrong cell is written, and the
    /// counter gets to each run by an address or by writes.
    fn floor(&self, cells: &[u128], (wrong, counter, last): State) -> u32 {
        let Tariff { write, address, switch, .. } = self.tariff;
        let (mut price, mut gap) = (0, u32::MAX);
        // The first turn only measures the gap that spans the ring's end.
        for turn in 0..2 {
            for (position, cell) in (0..).zip(cells) {
                if counter == Some(position) {
                    gap = 0;
                }
                if wrong & cell == 0 {
                    gap = gap.saturating_add(write);
                } else {
                    price += turn * (write + std::mem::take(&mut gap).min(address + 2 * switch));
                }
            }
        }
        if last == Kind::Write { price } else { price.saturating_sub(switch) }
    }

    fn search(&self, floor: impl Fn(State) -> u32) -> u32 {
        let start = (self.wrong, self.counter, self.last);
        // Of equal estimates, the one that has come furthest is tried first.
        let mut queue = BinaryHeap::from([(Reverse(0), 0, start)]);
        let mut best = HashMap::from([(start, 0)]);
        while let Some((_, price, state @ (wrong, counter, last))) = queue.pop() {
            if wrong == 0 && (self.cursor.is_none() || self.cursor == counter) {
                return price;
            }
            if best[&state] < price {
                continue;
            }
            let mut try_op = |kind, wrong, counter| {
                let (next, price) =
                    ((wrong, counter, kind), price + self.tariff.charge(last, kind));
                let known = best.entry(next).or_insert(u32::MAX);
                if price < *known {
                    *known = price;
                    queue.push((Reverse(price + floor(next)), price, next));
                }
            };
            for position in 0..self.geometry.positions() {
                if self.geometry.line != 0 || self.geometry.cell(position).is_some() {
                    try_op(Kind::Address, wrong, Some(position));
                }
            }
            if let Some(position) = counter {
                try_op(Kind::Write, wrong & !self.mask(position), self.geometry.next(position));
            }
            if let Some(wrong) = self.wrong_after_clear {
                try_op(Kind::Clear, wrong, Some(0));
            }
        }
        unreachable!("every cell can be written")
    }

    /// The set with the cell at `position`, if there is one.
    fn mask(&self, position: u8) -> u128 {
        self.geometry.cell(position).map_or(0, |cell| 1 << cell)
    }
}

/// The cells for which `test` holds.
pub fn set(cells: usize, test: impl Fn(usize) -> bool) -> u128 {
    (0..cells).filter(|&cell| test(cell)).map(|cell| 1 << cell).sum()
}
