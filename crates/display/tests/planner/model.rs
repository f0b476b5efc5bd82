//! A module that carries out ops at once, and keeps the bill.

use dotpanel_display::{
    Capabilities, Display, Driver, Encoded, Layout, Op, Opening, Prices, Repair, Reset, Transfer,
    Unlimited, Uploads,
};
use dotpanel_frame::{Glyph, Rom, Size, Source};

use crate::scene::Look;
pub use crate::yardsticks::{Geometry, Kind, Tariff};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counter {
    Lost,
    Cell(u8),
    Row(u8),
}

pub const ROWS: u8 = 0;
pub const WHOLE: u8 = 1;
pub const COPIED: u8 = 2;
pub const AT_START: u8 = 3;

pub struct Model<const MODE: u8 = ROWS> {
    pub geometry: Geometry,
    pub tariff: Tariff,
    pub slots: u8,
    pub codes: Vec<u8>,
    pub glyphs: [[u8; 8]; 8],
    copies: Vec<Look>,
    pub counter: Counter,
    pub last: Kind,
    pub bill: u32,
    /// The ops of the last update, and the screen after each.
    pub log: Vec<(Op<'static>, Vec<Look>)>,
}

impl<const MODE: u8> Model<MODE> {
    pub fn new(geometry: Geometry, tariff: Tariff) -> Self {
        let cells = geometry.size.cells();
        Model {
            geometry,
            tariff,
            slots: 8,
            codes: vec![b'?'; cells],
            glyphs: [[0x15; 8]; 8],
            copies: vec![Look::Rom(b' '); cells],
            counter: Counter::Lost,
            last: Kind::Address,
            bill: 0,
            log: Vec::new(),
        }
    }

    fn look(&self, code: u8) -> Look {
        let rows = self.glyphs.get(usize::from(code));
        rows.map_or(Look::Rom(code), |&rows| Look::Dots(Glyph::new(rows)))
    }

    pub fn screen(&self) -> Vec<Look> {
        let live = || self.codes.iter().map(|&code| self.look(code)).collect();
        if MODE == COPIED { self.copies.clone() } else { live() }
    }

    pub fn count(&self, wanted: impl Fn(&Op<'_>) -> bool) -> usize {
        self.log.iter().filter(|(op, _)| wanted(op)).count()
    }

    /// One whole update, with a fresh bill and log.
    pub fn show<S: Source>(&mut self, display: &mut Display<S>, source: &S) {
        (self.bill, self.log) = (0, Vec::new());
        display.set_repair(Repair::OFF);
        if display.is_due(source, 0) {
            let layout = display.prepare(self, source, 0, &mut Unlimited).unwrap();
            while display.begin(self, source, layout, 0, &Unlimited) {
                let transfer = &mut Transfer::new();
                let action = display.next_action(self, source, layout, &mut Unlimited, transfer);
                assert!(action.is_none(), "the model sends nothing, and never waits");
            }
        }
    }

    fn blank(&mut self) {
        self.codes.fill(b' ');
        self.copies.fill(Look::Rom(b' '));
    }
}

impl<const MODE: u8> Driver for Model<MODE> {
    const UPLOADS: Uploads =
        [Uploads::Rows, Uploads::Whole, Uploads::Copied, Uploads::AtStart][MODE as usize];

    fn prepare(&mut self, size: Size, _: &'static Rom) -> Option<Layout> {
        Some(match self.geometry.line {
            0 => Layout::separate_rows(size),
            line => Layout::ring(size.columns, 2, line),
        })
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.cursor = true;
        capabilities
    }

    fn slots(&self) -> u8 {
        self.slots
    }

    fn prices(&self) -> Prices {
        let Tariff { write, switch, .. } = self.tariff;
        let opening = |last| Opening {
            in_place: self.tariff.charge(last, Kind::Write) - write,
            elsewhere: self.tariff.charge(last, Kind::Address) + switch,
        };
        let clear = self.tariff.charge(self.last, Kind::Clear);
        let mut prices = Prices::flat(write, opening(Kind::Write).elsewhere, clear);
        (prices.opening, prices.after_clear) = (opening(self.last), opening(Kind::Clear));
        prices.glyph = 9 * write;
        prices
    }

    fn encode(&mut self, op: Op<'_>, _: u8, _: &mut Transfer) -> Encoded {
        let (op, kind) = match (op, self.counter) {
            (Op::Reset(Reset::Start), _) => {
                self.blank();
                return Encoded::Done;
            }
            (Op::Appearance(_), _) => return Encoded::Done,
            (Op::Clear, _) => {
                self.blank();
                self.counter = Counter::Cell(0);
                (Op::Clear, Kind::Clear)
            }
            (Op::Address(position), _) => {
                self.counter = Counter::Cell(position);
                (Op::Address(position), Kind::Address)
            }
            (Op::Write(code), Counter::Cell(position)) => {
                assert!(code < self.slots || code >= 0x10, "code {code}");
                if let Some(cell) = self.geometry.cell(position) {
                    (self.codes[cell], self.copies[cell]) = (code, self.look(code));
                }
                self.counter = self.geometry.next(position).map_or(Counter::Lost, Counter::Cell);
                (Op::Write(code), Kind::Write)
            }
            (Op::GlyphAddress(row), _) if MODE == ROWS => {
                self.counter = Counter::Row(row);
                (Op::GlyphAddress(row), Kind::Address)
            }
            (Op::GlyphRow(dots), Counter::Row(row)) => {
                self.glyphs.as_flattened_mut()[usize::from(row)] = dots;
                self.counter = Counter::Row(row + 1);
                (Op::GlyphRow(dots), Kind::Write)
            }
            (Op::Glyph { slot, glyph }, _) if MODE != ROWS => {
                (self.glyphs[usize::from(slot)], self.counter) = (glyph.rows(), Counter::Lost);
                if MODE == AT_START {
                    self.blank();
                }
                (Op::Glyph { slot, glyph }, Kind::Address)
            }
            (op, counter) => panic!("{op:?} with the counter at {counter:?}"),
        };
        self.bill += self.tariff.charge(std::mem::replace(&mut self.last, kind), kind);
        self.log.push((op, self.screen()));
        Encoded::Done
    }

    fn duration_ns(&self, _: &Transfer) -> u32 {
        0
    }
}
