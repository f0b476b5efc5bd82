//! Fields that have the same value in all of a panel's nodes of one kind. They take no room in
//! the nodes, and firmware is compiled with their values.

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

/// For each field of one kind of node, its value if that is the same in all of them.
#[derive(Clone, Copy)]
pub struct Constants<'p>(pub &'p [Option<u32>]);

impl Constants<'_> {
    /// Every field is in the nodes.
    pub const NONE: Constants<'static> = Constants(&[]);

    /// The value of the field at `index`, as it would be stored.
    #[inline(always)]
    pub fn get(self, index: usize) -> Option<u32> {
        if index < self.0.len() { self.0[index] } else { None }
    }
}
