//! A driver written with only the public API passes the suite, and each flaw put into it is caught.

use dotpanel::drivers::{AsyncLink, Capabilities, Driver, Encoded, Layout, Link, Op, Prices};
use dotpanel::drivers::{Reset, Rom, Size, Transfer};
use dotpanel_emulator::{Bus, BusError, I2c, Module, Setup};
use dotpanel_testing::conformance::{Check, Suite};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Flaw {
    None,
    NoPowerOnWait,
    SecondRowAt0x28,
    BoastsOfColour,
    FreeAddresses,
    AsyncDawdles,
    NoRecovery,
    ClaimsToTakeNoTime,
    HidesErrors,
    ClearsToRepair,
    NoRepair,
}

/// A DM-LCD1602-431 at 100 kHz, with a transfer for each byte.
struct Plain {
    i2c: I2c,
    control: u8,
    flaw: Flaw,
}

const TRANSFER_NS: u32 = 290_000;
const CLEAR_NS: u32 = 1_100_000;

fn instruct(byte: u8, out: &mut Transfer) {
    out.extend(&[0x00, byte]);
    out.wait(if byte <= 0x02 { CLEAR_NS } else { 0 });
}

impl Driver for Plain {
    fn prepare(&mut self, size: Size, _: &'static Rom) -> Option<Layout> {
        (size == Size::new(16, 2)).then_some(Layout::ring(16, 2, 40))
    }

    fn capabilities(&self) -> Capabilities {
        let mut can = Capabilities::NONE;
        (can.on_off, can.cursor, can.colour) = (true, true, self.flaw == Flaw::BoastsOfColour);
        can
    }

    fn prices(&self) -> Prices {
        let address = if self.flaw == Flaw::FreeAddresses { 0 } else { TRANSFER_NS };
        Prices::flat(TRANSFER_NS, address, TRANSFER_NS + CLEAR_NS)
    }

    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded {
        match op {
            Op::Reset(Reset::Recover) if self.flaw == Flaw::NoRecovery => {}
            Op::Reset(Reset::Repair) if self.flaw == Flaw::NoRepair => {}
            Op::Reset(reset) => {
                self.control = 0;
                let clears = reset == Reset::Start || self.flaw == Flaw::ClearsToRepair;
                match step {
                    0 if reset == Reset::Repair || self.flaw == Flaw::NoPowerOnWait => {}
                    0 => out.wait(50_000_000),
                    1 => instruct(0x38, out),
                    2 => instruct(if clears { 0x01 } else { 0x02 }, out),
                    _ => instruct(0x06, out),
                }
                return if step < 3 { Encoded::More } else { Encoded::Done };
            }
            Op::Appearance(look) => {
                let cursor = u8::from(look.cursor.underline) << 1 | u8::from(look.cursor.blink);
                let control = 0x08 | u8::from(look.on) << 2 | cursor;
                if std::mem::replace(&mut self.control, control) != control {
                    instruct(control, out);
                }
            }
            Op::Clear => instruct(0x01, out),
            Op::Address(at) if at < 40 || self.flaw == Flaw::SecondRowAt0x28 => {
                instruct(0x80 | at, out)
            }
            Op::Address(at) => instruct(0xC0 | (at - 40), out),
            Op::GlyphAddress(row) => instruct(0x40 | row, out),
            Op::Write(byte) | Op::GlyphRow(byte) => {
                out.extend(&[0x40, byte]);
                out.close();
            }
            _ => {}
        }
        Encoded::Done
    }

    fn duration_ns(&self, _: &Transfer) -> u32 {
        if self.flaw == Flaw::ClaimsToTakeNoTime { 0 } else { TRANSFER_NS }
    }
}

impl Link for Plain {
    type Error = BusError;

    fn send(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), BusError> {
        let outcome = embedded_hal::i2c::I2c::write(&mut self.i2c, 0x3C, transfer.bytes());
        if self.flaw == Flaw::HidesErrors { Ok(()) } else { outcome }
    }
}

impl AsyncLink for Plain {
    type Error = BusError;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), BusError> {
        if self.flaw == Flaw::AsyncDawdles {
            delay.delay_ns(1).await;
        }
        embedded_hal_async::i2c::I2c::write(&mut self.i2c, 0x3C, transfer.bytes()).await
    }
}

fn suite(flaw: Flaw) -> Suite {
    let setup = Setup::new(Module::dm_lcd1602_431(), Bus::I2c);
    Suite::new(setup, move |bench| Plain { i2c: bench.i2c(), control: 0, flaw })
}

#[test]
fn a_driver_from_outside_passes() {
    suite(Flaw::None).thorough().run();
}

#[test]
fn each_check_catches_a_flaw() {
    let cases = [
        (Check::Start, Flaw::NoPowerOnWait),
        (Check::Frames, Flaw::SecondRowAt0x28),
        (Check::Appearance, Flaw::BoastsOfColour),
        (Check::Prices, Flaw::FreeAddresses),
        (Check::Async, Flaw::AsyncDawdles),
        (Check::Cancellation, Flaw::NoRecovery),
        (Check::Budget, Flaw::ClaimsToTakeNoTime),
        (Check::Errors, Flaw::HidesErrors),
        (Check::Repair, Flaw::ClearsToRepair),
        (Check::HotPlug, Flaw::NoRepair),
        (Check::Faults, Flaw::NoRepair),
    ];
    assert_eq!(cases.map(|(check, _)| check), Check::ALL);
    for (check, flaw) in cases {
        assert!(suite(flaw).check(check).is_err(), "{check:?} missed {flaw:?}");
    }
}
