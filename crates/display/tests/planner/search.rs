//! The cheapest update, by trying every sequence of ops. It knows nothing of runs or gaps.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::model::{Geometry, Kind, Tariff};

/// A memory to be changed. Sets of cells are bit masks.
pub struct Task {
    pub geometry: Geometry,
    pub tariff: Tariff,
    pub wrong: u64,
    /// The cells that are wrong after a clear, if one is steady.
    pub wrong_after_clear: Option<u64>,
    pub counter: Option<u8>,
    pub last: Kind,
    /// Where the counter has to end.
    pub cursor: Option<u8>,
}

impl Task {
    /// Dijkstra's search over the wrong cells, the counter and the last op.
    pub fn cheapest(&self) -> u32 {
        let mut queue = BinaryHeap::from([Reverse((0, self.wrong, self.counter, self.last))]);
        let mut settled = HashSet::new();
        while let Some(Reverse((price, wrong, counter, last))) = queue.pop() {
            if wrong == 0 && (self.cursor.is_none() || self.cursor == counter) {
                return price;
            }
            if !settled.insert((wrong, counter, last)) {
                continue;
            }
            let mut try_op = |kind, wrong, counter| {
                if !settled.contains(&(wrong, counter, kind)) {
                    let price = price + self.tariff.charge(last, kind);
                    queue.push(Reverse((price, wrong, counter, kind)));
                }
            };
            for position in 0..self.geometry.positions() {
                if self.geometry.line != 0 || self.geometry.cell(position).is_some() {
                    try_op(Kind::Address, wrong, Some(position));
                }
            }
            if let Some(position) = counter {
                let written = self.geometry.cell(position).map_or(0, |cell| 1 << cell);
                try_op(Kind::Write, wrong & !written, self.geometry.next(position));
            }
            if let Some(wrong) = self.wrong_after_clear {
                try_op(Kind::Clear, wrong, Some(0));
            }
        }
        unreachable!("every cell can be written")
    }
}

/// The cells for which `test` holds.
pub fn set(cells: usize, test: impl Fn(usize) -> bool) -> u64 {
    (0..cells).filter(|&cell| test(cell)).map(|cell| 1 << cell).sum()
}
