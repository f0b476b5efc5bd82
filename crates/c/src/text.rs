//! C's strings.

use core::ffi::c_char;

use dotpanel::TextWriter;
use dotpanel_runtime::memory::Characters;

/// A `const char *` from the firmware: null, or bytes up to a zero that should be UTF-8. As an
/// iterator it gives one `?` for each sequence that is not.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Text(*const u8);

impl Text {
    /// Itself, unless it is null.
    #[inline(always)]
    pub fn given(self) -> Option<Text> {
        (!self.0.is_null()).then_some(self)
    }

    #[inline(always)]
    fn peek(self) -> u8 {
        // SAFETY: it points into a string of C, and never moves past the zero.
        if self.0.is_null() { 0 } else { unsafe { *self.0 } }
    }
}

impl Iterator for Text {
    type Item = char;

    // Checking with `core::str` would take four times the flash.
    #[inline(never)]
    fn next(&mut self) -> Option<char> {
        let lead = Some(self.peek()).filter(|&byte| byte != 0)?;
        self.0 = self.0.wrapping_add(1);
        let (mut left, mut code, least): (u8, u32, u32) = match lead {
            ..0x80 => return Some(lead.into()),
            0xC0..0xE0 => (1, u32::from(lead & 0x1F), 0x80),
            0xE0..0xF0 => (2, u32::from(lead & 0x0F), 0x800),
            0xF0..0xF8 => (3, u32::from(lead & 0x07), 0x1_0000),
            _ => return Some('?'),
        };
        while left > 0 && self.peek() & 0xC0 == 0x80 {
            (left, code) = (left - 1, code << 6 | u32::from(self.peek() & 0x3F));
            self.0 = self.0.wrapping_add(1);
        }
        // One that is cut short is too small too.
        Some(char::from_u32(code).filter(|_| code >= least).unwrap_or('?'))
    }
}

impl Characters for Text {
    #[inline(always)]
    fn push_to(self, writer: &mut TextWriter<'_>) {
        self.for_each(|character| writer.push(character));
    }
}

/// A `char *` from the firmware, to be filled.
#[repr(transparent)]
pub struct Buffer(*mut c_char);

impl Buffer {
    /// Writes as many whole characters of `text` as fit before a zero, and gives the bytes of all.
    ///
    /// # Safety
    ///
    /// It must be null, or have room for `size` bytes.
    pub unsafe fn fill(self, size: usize, text: impl Iterator<Item = char>) -> usize {
        let (size, mut written, mut needed) = (if self.0.is_null() { 0 } else { size }, 0, 0usize);
        for character in text {
            let mut bytes = [0; 4];
            let bytes = character.encode_utf8(&mut bytes);
            needed = needed.wrapping_add(bytes.len());
            if needed < size {
                for byte in bytes.bytes() {
                    // SAFETY: `written` is below `needed`.
                    unsafe { self.0.add(written).write(byte as c_char) };
                    written += 1;
                }
            }
        }
        if size > 0 {
            // SAFETY: `written` is below `size`.
            unsafe { self.0.add(written).write(0) };
        }
        needed
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::string::String;
    use std::vec::Vec;

    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        let ended = [bytes, &[0]].concat();
        Text(ended.as_ptr()).collect()
    }

    #[test]
    fn every_character_is_read_back() {
        let all = String::from_iter('\u{1}'..=char::MAX);
        assert_eq!(decoded(all.as_bytes()), all);
    }

    #[test]
    fn each_sequence_that_is_not_utf_8_is_one_question_mark() {
        let cases: [(&[u8], &str); 8] = [
            (b"a\x80b", "a?b"),
            (b"caf\xE9", "caf?"),
            (b"\xE2\x82x", "?x"),
            (b"\xF0\x9F\x98", "?"),
            (b"\xC0\x80\xE0\x9F\xBF\xF0\x8F\xBF\xBF", "???"),
            (b"\xED\xA0\x80", "?"),
            (b"\xF4\x90\x80\x80", "?"),
            (b"\xFF\xC3\xA9", "?é"),
        ];
        for (bytes, text) in cases {
            assert_eq!(decoded(bytes), text, "{bytes:x?}");
        }
        assert_eq!(Text(core::ptr::null()).next(), None);
    }

    #[test]
    fn a_buffer_gets_whole_characters_and_a_zero_and_nothing_past_its_size() {
        let filled = |size| {
            let mut bytes = [b'-'; 7];
            let needed = unsafe { Buffer(bytes.as_mut_ptr().cast()).fill(size, "a€b".chars()) };
            assert_eq!(needed, 5);
            String::from_utf8(bytes.into()).unwrap()
        };
        let all = Vec::from_iter((0..=7).map(filled));
        let short = "a\0-----";
        let expected = ["-------", "\0------", short, short, short, "a€\0--", "a€b\0-", "a€b\0-"];
        assert_eq!(all, expected);
        assert_eq!(unsafe { Buffer(core::ptr::null_mut()).fill(9, "ab".chars()) }, 2);
    }
}
