//! The fewest uploads that a sequence of frames can do with.

/// The uploads of an allocator that evicts the glyph which is needed furthest in the future.
pub fn clairvoyant<G: Copy + PartialEq>(frames: &[Vec<G>]) -> usize {
    let (mut loaded, mut uploads) = (Vec::new(), 0);
    for (now, frame) in frames.iter().enumerate() {
        for glyph in frame {
            if loaded.contains(glyph) {
                continue;
            }
            if loaded.len() == 8 {
                let next_use = |glyph: G| frames[now..].iter().position(|f| f.contains(&glyph));
                let victim = (0..8).max_by_key(|&at| next_use(loaded[at]).unwrap_or(usize::MAX));
                loaded.swap_remove(victim.unwrap());
            }
            loaded.push(*glyph);
            uploads += 1;
        }
    }
    uploads
}
