//! Replacing entries of a list by any number of others.

/// Puts in the place of each of `list` what `replace` gives for it, if anything. A list may be
/// nearly all of a file, so no second one is built.
pub(super) fn splice<T: Default, New: Iterator<Item = T>>(
    list: &mut Vec<T>,
    mut replace: impl FnMut(&mut T) -> Option<New>,
) {
    // Each new entry, with the number of old ones that stay before it.
    let (mut added, mut kept) = (Vec::new(), 0);
    list.retain_mut(|old| {
        let new = replace(old);
        let stays = new.is_none();
        added.extend(new.into_iter().flatten().map(|new| (kept, new)));
        kept += usize::from(stays);
        stays
    });
    list.resize_with(kept + added.len(), T::default);
    for (rank, (before, new)) in added.into_iter().enumerate().rev() {
        (before..kept).rev().for_each(|old| list.swap(old, old + rank + 1));
        (list[before + rank], kept) = (new, before);
    }
}
