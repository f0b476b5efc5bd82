//! Four data pins behind a chip that puts each byte it is sent on its outputs.

use super::Wiring;
use crate::bus::Strobe;
use crate::driver::{Appearance, Capabilities, Encoded, Opening, Prices, Transfer};

/// A controller that is busy for longer gets a wait, not idle bytes.
const LONGEST_PADDED_NS: u32 = 200_000;
/// Bounds the idle bytes, whatever the clock.
const MOST_PADDING: u8 = 32;

/// The outputs of such a chip. Each method that takes `byte_ns` needs the time between bytes.
#[derive(Debug)]
pub(crate) struct Expander<W> {
    /// The levels of RS and the light.
    levels: u8,
    /// The idle bytes that come before each write.
    padding: u8,
    pub wiring: W,
}

impl<W: Wiring> Expander<W> {
    /// With the light on.
    pub fn new(wiring: W) -> Self {
        let map = wiring.map();
        Expander { levels: map.backlight ^ map.inverted, padding: 0, wiring }
    }

    /// The byte that leaves E low.
    pub fn idle(&self) -> u8 {
        self.levels
    }

    /// Four bytes for a whole write: each half with E high, then low. RS gets a byte of its own
    /// when it changes, to be steady before E rises.
    #[inline(always)]
    pub fn write(&mut self, strobe: Strobe, busy_ns: u32, byte_ns: u32, out: &mut Transfer) {
        let map = self.wiring.map();
        let pin = |flag, mask| if strobe.has(flag) { mask } else { 0 };
        let levels = self.levels & !map.rs | pin(Strobe::DATA, map.rs);
        let enable = match map.second_enable {
            0 => map.enable,
            second => pin(Strobe::FIRST, map.enable) | pin(Strobe::SECOND, second),
        };
        let switches = core::mem::replace(&mut self.levels, levels) != levels;
        for _ in 0..self.padding.max(switches.into()) {
            out.push(levels);
        }
        let (mut byte, mut is_last) = (strobe.byte, strobe.has(Strobe::LONE));
        loop {
            let half = levels | self.wiring.data(byte);
            out.push(half | enable);
            out.push(half);
            if core::mem::replace(&mut is_last, true) {
                break;
            }
            byte <<= 4;
        }
        if busy_ns > byte_ns << 1 {
            match padding(busy_ns, byte_ns) {
                Some(count) => self.padding = count,
                None => out.wait(busy_ns),
            }
        }
    }

    /// See [`Port::write_text`](crate::bus::Port::write_text). It takes characters on a bus so slow
    /// that they need no pause.
    #[inline(always)]
    pub fn write_text(
        &mut self,
        codes: &[u8],
        busy_ns: u32,
        byte_ns: u32,
        out: &mut Transfer,
    ) -> usize {
        if busy_ns > byte_ns << 1 || self.padding != 0 || codes.is_empty() {
            return 0;
        }
        let map = self.wiring.map();
        let levels = self.levels | map.rs;
        if core::mem::replace(&mut self.levels, levels) != levels {
            out.push(levels);
        }
        out.fill(codes, |code| {
            let (high, low) =
                (levels | self.wiring.data(code), levels | self.wiring.data(code << 4));
            [high | map.enable, high, low | map.enable, low]
        })
    }

    /// Switches the light, if it has to be switched.
    #[inline(always)]
    pub fn light(&mut self, appearance: &Appearance, out: &mut Transfer) -> Encoded {
        let map = self.wiring.map();
        let lit = if appearance.backlight != 0 { map.backlight } else { 0 };
        let levels = self.levels & !map.backlight | (lit ^ map.inverted);
        if core::mem::replace(&mut self.levels, levels) != levels {
            out.push(levels);
        }
        Encoded::Done
    }

    pub fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.backlight = self.wiring.map().backlight != 0;
        capabilities
    }

    /// The prices when each transfer takes `transfer_ns` besides its bytes.
    #[inline(always)]
    pub fn prices(&self, busy_ns: u32, clear_ns: u32, byte_ns: u32, transfer_ns: u32) -> Prices {
        let bytes = |count: u8| byte_ns.wrapping_mul(u32::from(count));
        let padding = padding(busy_ns, byte_ns);
        let padded = bytes(padding.unwrap_or(0));
        let waited = if padding.is_some() { 0 } else { busy_ns.wrapping_add(transfer_ns) };
        let write = bytes(4).wrapping_add(padded).wrapping_add(waited);
        // An idle byte changes RS for nothing.
        let switch = if padded == 0 { byte_ns } else { 0 };
        let switch_now = if self.levels & self.wiring.map().rs != 0 { switch } else { 0 };
        let address = write.wrapping_add(switch);

        let clear = bytes(4).wrapping_add(padded).wrapping_add(switch_now);
        let clear = clear.wrapping_add(transfer_ns).wrapping_add(clear_ns);
        let mut prices = Prices::flat(write, address.wrapping_add(switch), clear);
        prices.opening =
            Opening { in_place: switch - switch_now, elsewhere: address.wrapping_add(switch_now) };
        prices.after_clear = Opening { in_place: switch, elsewhere: address };
        prices.transfer = if padding.is_some() { transfer_ns } else { 0 };
        prices.full_transfer = bytes(Transfer::MAX as u8);
        prices
    }
}

/// The idle bytes that stretch the two bytes between one fall of E and the next to `busy_ns`.
#[inline(always)]
fn padding(busy_ns: u32, byte_ns: u32) -> Option<u8> {
    if busy_ns > LONGEST_PADDED_NS.max(byte_ns << 1) {
        return None;
    }
    let (mut count, mut covered) = (0, byte_ns << 1);
    while covered < busy_ns {
        if count == MOST_PADDING {
            return None;
        }
        (count, covered) = (count + 1, covered.wrapping_add(byte_ns));
    }
    Some(count)
}
