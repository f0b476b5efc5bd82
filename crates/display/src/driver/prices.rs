//! What a module charges.

/// The time that ops take on the bus, waits included, in nanoseconds. A driver starts from
/// [`Prices::flat`] and changes what differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prices {
    /// A write that follows a write.
    pub write: u32,
    /// All that an address adds when it stands between two writes.
    pub jump: u32,
    /// What comes on top of the writes at the start of an update.
    pub opening: Opening,
    /// A clear at the start of an update, or [`Prices::NEVER`].
    pub clear: u32,
    /// What comes on top of the writes after a clear.
    pub after_clear: Opening,
    /// An [`Op::Glyph`](crate::Op::Glyph).
    pub glyph: u32,
    /// What each transfer adds, for a driver whose bytes stream from one transfer into the next.
    pub transfer: u32,
    /// How much of the other prices fills such a transfer.
    pub full_transfer: u32,
}

/// What it costs to begin writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Opening {
    /// Where the address counter stands. [`Prices::NEVER`] if it cannot be relied on.
    pub in_place: u32,
    /// Anywhere else, the address included.
    pub elsewhere: u32,
}

impl Prices {
    /// The price of what must not be done.
    pub const NEVER: u32 = 1 << 31;

    /// For a bus on which an op costs the same whatever came before it.
    #[inline(always)]
    pub const fn flat(write: u32, address: u32, clear: u32) -> Prices {
        let opening = Opening { in_place: 0, elsewhere: address };
        Prices {
            write,
            jump: address,
            opening,
            clear,
            after_clear: opening,
            glyph: 0,
            transfer: 0,
            full_transfer: Prices::NEVER,
        }
    }

    /// The fewest writes that cost no less than `ns`.
    #[inline(always)]
    pub(crate) fn writes_for(&self, ns: u32) -> u8 {
        let (mut writes, mut price) = (1, self.write);
        while price < ns && writes < u8::MAX {
            (writes, price) = (writes + 1, price.saturating_add(self.write));
        }
        writes
    }

    /// The shortest gap that costs no less to write than to jump.
    #[inline(always)]
    pub(crate) fn shortest_jump(&self) -> u8 {
        self.writes_for(self.jump)
    }
}
