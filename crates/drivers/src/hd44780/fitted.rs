//! Ready-made modules that are an HD44780 of known size.

use dotpanel_frame::{Rom, Size, rom};

use super::{Adjusted, Hd44780, Variant};
use crate::driver::{
    Capabilities, Commands, Driver, Encoded, Layout, Op, Prices, Transfer, Uploads, forward_link,
};

/// A controller whose size and ROM are known. It refuses a panel of another size.
#[derive(Debug)]
pub struct Fitted<D> {
    driver: D,
    size: Size,
    rom: &'static Rom,
}

impl<P, V: Variant> Hd44780<P, V> {
    /// The DM-LCD1601-412: a 16x1 that is addressed as two halves.
    pub fn dm_lcd1601_412(self) -> Fitted<Hd44780<P, Adjusted>> {
        Fitted { driver: self.split(), size: Size::new(16, 1), rom: &rom::A00 }
    }

    /// The DM-COG1602-702, as a plain HD44780. For the extension table that its datasheet prints,
    /// see [`St7032::on_pins`](crate::St7032).
    pub fn dm_cog1602_702(self) -> Fitted<Self> {
        Fitted { driver: self, size: Size::new(16, 2), rom: &rom::A00 }
    }
}

impl<D> Fitted<D> {
    /// For a batch with another ROM than A00.
    #[must_use]
    pub fn with_rom(self, rom: &'static Rom) -> Self {
        Fitted { rom, ..self }
    }

    /// The controller.
    pub fn controller_mut(&mut self) -> &mut D {
        &mut self.driver
    }

    /// Gives back the controller.
    pub fn release(self) -> D {
        self.driver
    }
}

impl<D: Driver> Driver for Fitted<D> {
    const UPLOADS: Uploads = D::UPLOADS;

    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout> {
        if size == self.size { self.driver.prepare(size, rom) } else { None }
    }

    fn capabilities(&self) -> Capabilities {
        self.driver.capabilities()
    }

    fn prices(&self) -> Prices {
        self.driver.prices()
    }

    #[inline(always)]
    fn small_prices(&self) -> Option<Prices> {
        self.driver.small_prices()
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        self.driver.encode(op, step, out)
    }

    fn encode_text(&mut self, codes: &[u8], out: &mut Transfer) -> usize {
        self.driver.encode_text(codes, out)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        self.driver.duration_ns(transfer)
    }

    fn rom(&self) -> Option<&'static Rom> {
        Some(self.rom)
    }
}

impl<D: Commands> Commands for Fitted<D> {
    type Command = D::Command;

    fn encode_command(&mut self, command: D::Command, out: &mut Transfer) {
        self.driver.encode_command(command, out);
    }
}

forward_link!([] D in Fitted<D>, driver);
