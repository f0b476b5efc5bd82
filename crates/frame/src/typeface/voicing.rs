//! Voiced katakana, which ROMs show as a letter and a mark.

/// The two characters that show a voiced katakana: `ガ` gives `カ` and `ﾞ`.
///
/// On a ROM with katakana, the pair takes two cells and no slot. Left whole, the character takes
/// one cell and a slot.
pub const fn split_voiced(character: char) -> Option<[char; 2]> {
    // Unicode puts nearly every voiced form right after its plain one.
    let (distance, mark) = match character {
        'ガ'..='ヂ' if character as u32 & 1 == 0 => (1, 'ﾞ'),
        'ヅ' | 'デ' | 'ド' | 'バ' | 'ビ' | 'ブ' | 'ベ' | 'ボ' | 'ヾ' => (1, 'ﾞ'),
        'パ' | 'ピ' | 'プ' | 'ペ' | 'ポ' => (2, 'ﾟ'),
        'ヷ'..='ヺ' => ('ヷ' as u32 - 'ワ' as u32, 'ﾞ'),
        'ヴ' => return Some(['ウ', 'ﾞ']),
        _ => return None,
    };
    match char::from_u32(character as u32 - distance) {
        Some(plain) => Some([plain, mark]),
        None => None,
    }
}

/// The reverse of [`split_voiced`].
pub fn join_voiced(pair: [char; 2]) -> Option<char> {
    matches!(pair[1], 'ﾞ' | 'ﾟ')
        .then(|| ('ガ'..='ヾ').find(|&voiced| split_voiced(voiced) == Some(pair)))?
}
