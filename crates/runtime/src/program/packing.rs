//! How each field is stored in all of a panel's nodes of one kind. Firmware is compiled with that,
//! so a field takes only the bytes that its own values need.

/// Names a kind of node, with no list of all kinds to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct KindId(pub u32);

impl KindId {
    /// The FNV-1a hash of the node's Rust `path`.
    pub const fn of(path: &str) -> KindId {
        let (mut hash, mut rest) = (0x811C_9DC5u32, path.as_bytes());
        while let [byte, later @ ..] = rest {
            (hash, rest) = ((hash ^ *byte as u32).wrapping_mul(0x0100_0193), later);
        }
        KindId(hash)
    }
}

/// How one field is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// As wide as the [`Format`](super::Format) says for its encoding.
    Usual,
    /// Not at all, since it has this value in every node.
    Constant(u32),
    /// As a `u8`.
    Byte,
    /// As an `i8`.
    SignedByte,
    /// As a `u16`.
    Half,
    /// As an `i16`.
    SignedHalf,
}

impl Storage {
    /// The bytes that it takes, where `usual` is the width of its encoding.
    #[cfg_attr(any(target_os = "none", not(debug_assertions)), inline(always))]
    pub fn width(self, usual: usize) -> usize {
        match self {
            Storage::Usual => usual,
            Storage::Constant(_) => 0,
            Storage::Byte | Storage::SignedByte => 1,
            Storage::Half | Storage::SignedHalf => 2,
        }
    }
}

/// The [`Storage`] of each field of one kind of node.
#[derive(Clone, Copy)]
pub struct Packing<'p>(pub &'p [Storage]);

impl Packing<'_> {
    /// Every field is stored as usual.
    pub const USUAL: Packing<'static> = Packing(&[]);

    /// That of the field at `index`.
    #[cfg_attr(any(target_os = "none", not(debug_assertions)), inline(always))]
    pub fn get(self, index: usize) -> Storage {
        if index < self.0.len() { self.0[index] } else { Storage::Usual }
    }
}
