//! Bytes on their way to the bus.

use dotpanel_frame::memory::unset_pairs;

/// Bytes for one write to the bus, and the wait that follows them. Their meaning is the driver's.
///
/// A transfer is sent when it is full, closed or given a wait, or when the update ends. Bytes
/// past [`Transfer::MAX`], up to 40 of them, spill over into the next one; a driver that must
/// not be cut in the middle of an op looks at [`Transfer::room`] first.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Transfer {
    wait_ns: u32,
    len: u8,
    /// [`MAX`] once it is closed, and else 0, so that it counts like a full one.
    closed: u8,
    channel: u8,
    bytes: [[u8; 2]; CAPACITY.div_ceil(2)],
}

const MAX: u8 = Transfer::MAX as u8;
const SPILL: usize = 40;
const CAPACITY: usize = Transfer::MAX + SPILL;

impl Transfer {
    /// The most bytes that are sent at once.
    // Arduino's Wire takes 32, and a port may put a register's number before them.
    pub const MAX: usize = if cfg!(dotpanel_export) { 31 } else { 64 };

    /// No bytes and no wait.
    #[inline(always)]
    pub const fn new() -> Transfer {
        Transfer { wait_ns: 0, len: 0, closed: 0, channel: 0, bytes: unset_pairs() }
    }

    /// Adds a byte.
    #[inline(never)]
    pub fn push(&mut self, byte: u8) {
        if let Some(place) = self.bytes.as_flattened_mut().get_mut(usize::from(self.len)) {
            (*place, self.len) = (byte, self.len + 1);
        }
    }

    /// Adds the four bytes that `expand` makes of each of `codes` until it is full, and returns for
    /// how many.
    #[doc(hidden)]
    #[inline(always)]
    pub fn fill(&mut self, codes: &[u8], expand: impl Fn(u8) -> [u8; 4]) -> usize {
        let (bytes, mut end, mut count) = (self.bytes.as_flattened_mut(), usize::from(self.len), 0);
        while end < Transfer::MAX && count < codes.len() {
            let [a, b, c, d] = expand(codes[count]);
            (bytes[end], bytes[end + 1]) = (a, b);
            (bytes[end + 2], bytes[end + 3]) = (c, d);
            (end, count) = (end + 4, count + 1);
        }
        self.len = end as u8;
        count
    }

    /// Adds several bytes.
    pub fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    /// Ends the transfer, and lets `ns` more nanoseconds pass after it.
    #[inline(never)]
    pub fn wait(&mut self, ns: u32) {
        self.wait_ns = self.wait_ns.wrapping_add(ns);
        self.closed = MAX;
    }

    /// Ends the transfer.
    pub fn close(&mut self) {
        self.closed = MAX;
    }

    /// Marks the transfer for the driver's own use: with an I2C address, say, or a level of RS.
    pub fn set_channel(&mut self, channel: u8) {
        self.channel = channel;
    }

    /// The mark, which is 0 until it is set.
    pub fn channel(&self) -> u8 {
        self.channel
    }

    /// The bytes to send.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes.as_flattened()[..usize::from(self.len.min(MAX))]
    }

    /// The wait after the bytes, in nanoseconds.
    pub fn wait_ns(&self) -> u32 {
        self.wait_ns
    }

    /// Whether there are no bytes.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many more bytes fit.
    pub fn room(&self) -> usize {
        usize::from(MAX.saturating_sub(self.len))
    }

    /// Whether it takes no more ops.
    #[doc(hidden)]
    pub fn is_complete(&self) -> bool {
        self.len | self.closed >= MAX
    }

    /// Drops the bytes that were sent, and keeps the spill.
    #[doc(hidden)]
    // On an AVR, it would crowd its caller's values out of the registers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn advance(&mut self) {
        let (len, bytes) = (core::mem::take(&mut self.len), self.bytes.as_flattened_mut());
        // `copy_within` would link the general `memmove`.
        while self.len < SPILL as u8 && MAX + self.len < len {
            let index = usize::from(self.len);
            (bytes[index], self.len) = (bytes[Transfer::MAX + index], self.len + 1);
        }
    }

    /// Opens an empty transfer again, and hands over its wait.
    #[doc(hidden)]
    pub fn reopen(&mut self) -> u32 {
        (self.closed, self.channel) = (0, 0);
        core::mem::take(&mut self.wait_ns)
    }
}

impl Default for Transfer {
    fn default() -> Transfer {
        Transfer::new()
    }
}
