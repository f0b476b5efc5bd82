//! Bytes on their way to the bus.

/// Bytes for one write to the bus, and the wait that follows them. Their meaning is the driver's.
///
/// A transfer is sent when it is full, closed or given a wait, or when the update ends. Bytes
/// past [`Transfer::MAX`], up to as many again, spill over into the next one; a driver that must
/// not be cut in the middle of an op looks at [`Transfer::room`] first.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Transfer {
    wait_ns: u32,
    len: u8,
    channel: u8,
    closed: bool,
    bytes: [u8; CAPACITY + SLACK],
}

const CAPACITY: usize = 2 * Transfer::MAX;
/// Lets [`Transfer::push_some`] write all its bytes wherever it starts.
const SLACK: usize = 3;
const MAX: u8 = Transfer::MAX as u8;

impl Transfer {
    /// The most bytes that are sent at once.
    pub const MAX: usize = 64;

    /// No bytes and no wait.
    pub const fn new() -> Transfer {
        let bytes = [0; CAPACITY + SLACK];
        Transfer { wait_ns: 0, len: 0, channel: 0, closed: false, bytes }
    }

    /// Adds a byte.
    #[inline(never)]
    pub fn push(&mut self, byte: u8) {
        self.bytes[usize::from(self.len) % CAPACITY] = byte;
        self.len = self.len.wrapping_add(1);
    }

    /// Adds the first `count` of four `bytes`, in little more time than one.
    #[inline(always)]
    pub fn push_some(&mut self, [a, b, c, d]: [u8; 4], count: u8) {
        let end = usize::from(self.len) % CAPACITY;
        self.len = self.len.wrapping_add(count);
        (self.bytes[end], self.bytes[end + 1]) = (a, b);
        (self.bytes[end + 2], self.bytes[end + 3]) = (c, d);
    }

    /// Adds several bytes.
    pub fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    /// Ends the transfer, and lets `ns` more nanoseconds pass after it.
    #[inline(never)]
    pub fn wait(&mut self, ns: u32) {
        self.wait_ns = self.wait_ns.wrapping_add(ns);
        self.closed = true;
    }

    /// Ends the transfer.
    pub fn close(&mut self) {
        self.closed = true;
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
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len.min(MAX))]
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
        self.closed || self.len >= MAX
    }

    /// Drops the bytes that were sent, and keeps the spill.
    #[doc(hidden)]
    pub fn advance(&mut self) {
        self.len = self.len.saturating_sub(MAX);
        // `copy_within` would link the general `memmove`.
        for index in 0..usize::from(self.len) {
            self.bytes[index % Transfer::MAX] = self.bytes[index % Transfer::MAX + Transfer::MAX];
        }
    }

    /// Opens an empty transfer again, and hands over its wait.
    #[doc(hidden)]
    pub fn reopen(&mut self) -> u32 {
        (self.closed, self.channel) = (false, 0);
        core::mem::take(&mut self.wait_ns)
    }
}

impl Default for Transfer {
    fn default() -> Transfer {
        Transfer::new()
    }
}
