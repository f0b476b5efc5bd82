//! Text in scripts that run from right to left, which a display cannot reorder.

use unicode_normalization::char::is_combining_mark;

use crate::report::Report;
use crate::syntax::Quoted;

/// Unicode's way to say that text is in visual order, and the end of that.
const LEFT_TO_RIGHT_OVERRIDE: char = '\u{202D}';
const POP_DIRECTION: char = '\u{202C}';

/// Whether it is a letter in the blocks that Unicode keeps for Hebrew, Arabic and their like.
fn is_right_to_left(character: char) -> bool {
    matches!(u32::from(character), 0x590..=0x8FF | 0xFB1D..=0xFDFF | 0xFE70..=0xFEFF | 0x1_0800..=0x1_0FFF | 0x1_E800..=0x1_EFFF)
        && character.is_alphabetic()
        && !is_combining_mark(character)
}

/// Warns if `text` would read backwards.
pub fn check_direction(text: &Quoted, report: &mut impl Report) {
    let stretches = text.text.split(POP_DIRECTION);
    let logical = stretches.filter_map(|it| it.split(LEFT_TO_RIGHT_OVERRIDE).next());
    // One letter alone has no order.
    if logical.flat_map(str::chars).filter(|&it| is_right_to_left(it)).nth(1).is_some() {
        let message = "this text will read backwards, since a display fills from left to right";
        let help = "write it in visual order, with its last letter first, and mark that with \
                    `\\u{202d}` at its start; in a PO file, with `\\342\\200\\255`";
        report.warn(text.span, message, help);
    }
}
