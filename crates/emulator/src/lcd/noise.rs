/// Lets a number of things pass, then fires once.
#[derive(Default)]
pub(crate) struct Fuse(pub Option<u32>);

impl Fuse {
    #[inline]
    pub fn fires(&mut self) -> bool {
        let Some(left) = self.0 else { return false };
        self.0 = left.checked_sub(1);
        left == 0
    }
}

/// The faults that wait for a strobe or a byte, and that the host does not notice.
#[derive(Default)]
pub(crate) struct Noise {
    pub lost: Fuse,
    pub extra: Fuse,
    pub flip: Fuse,
    pub flip_mask: u8,
}

impl Noise {
    pub fn is_pending(&self) -> bool {
        self.lost.0.or(self.extra.0).or(self.flip.0).is_some()
    }

    #[inline]
    pub fn flipped(&mut self, byte: u8) -> u8 {
        if self.flip.fires() { byte ^ self.flip_mask } else { byte }
    }

    /// How many times the next strobe or byte arrives.
    #[inline]
    pub fn copies(&mut self) -> u8 {
        1 + u8::from(self.extra.fires()) - u8::from(self.lost.fires())
    }
}
