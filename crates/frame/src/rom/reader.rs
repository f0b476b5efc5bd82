//! Reads the text files of ROMs and dots while the crate is built. None of this runs on a device.

use crate::Cell;

/// A place in a file of blank-separated words. Empty lines and `//` lines are skipped.
pub(crate) struct Reader {
    file: &'static str,
    line: u32,
    rest: &'static [u8],
}

/// A [`Reader`] before the first line of a file that lies beside the calling module.
macro_rules! open {
    ($file:literal) => {
        $crate::rom::reader::Reader::new($file, include_bytes!($file))
    };
}
pub(crate) use open;

impl Reader {
    pub(crate) const fn new(file: &'static str, text: &'static [u8]) -> Reader {
        Reader { file, line: 0, rest: text }
    }

    /// Moves to the next line that has words, if there is one.
    pub(crate) const fn next_line(&mut self) -> bool {
        if self.line == 0 {
            self.line = 1;
        } else if self.has_word() {
            self.fail("there is too much on this line");
        }
        let mut in_comment = false;
        while let [byte, rest @ ..] = self.rest {
            match (*byte, rest) {
                (b'\n', _) => (self.line, in_comment) = (self.line + 1, false),
                (b'/', [b'/', ..]) => in_comment = true,
                (b' ' | b'\r', _) => {}
                _ if in_comment => {}
                _ => return true,
            }
            self.rest = rest;
        }
        false
    }

    /// Moves to the next word of this line, if there is one.
    pub(crate) const fn has_word(&mut self) -> bool {
        while let [b' ' | b'\r', rest @ ..] = self.rest {
            self.rest = rest;
        }
        !matches!(self.rest, [] | [b'\n', ..])
    }

    /// Steps over `byte`, if that comes next.
    pub(crate) const fn take(&mut self, byte: u8) -> bool {
        match self.rest {
            [next, rest @ ..] if *next == byte => self.rest = rest,
            _ => return false,
        }
        true
    }

    /// A character, as itself or as `U+00A0`.
    pub(crate) const fn cell(&mut self) -> Cell {
        if !self.has_word() {
            self.fail("a character is missing");
        }
        let mut code = self.rest[0] as u32;
        if let [b'U', b'+', rest @ ..] = self.rest {
            self.rest = rest;
            code = self.hex();
        } else {
            let ones = (code as u8).leading_ones();
            code &= 0x7F >> ones;
            self.rest = self.rest.split_at(1).1;
            while let [byte @ 0x80..0xC0, rest @ ..] = self.rest {
                (code, self.rest) = (code << 6 | *byte as u32 & 0x3F, rest);
            }
        }
        if !matches!(self.rest, [] | [b' ' | b'\r' | b'\n' | b'=', ..]) {
            self.fail("expected one character; put a blank between two, and compose accents");
        }
        match char::from_u32(code) {
            Some(character) if code >= 0x20 && Cell::new(character).bits() != 0xFFFD => {
                Cell::new(character)
            }
            _ => self.fail("a cell cannot hold this character"),
        }
    }

    /// A number in upper-case hexadecimal.
    pub(crate) const fn hex(&mut self) -> u32 {
        let (mut number, mut digits) = (0, 0);
        while let [digit @ (b'0'..=b'9' | b'A'..=b'F'), rest @ ..] = self.rest {
            let value = if *digit < b'A' { *digit - b'0' } else { *digit - b'A' + 10 };
            (number, digits, self.rest) = (number << 4 | value as u32, digits + 1, rest);
        }
        if digits == 0 || digits > 6 {
            self.fail("expected a hexadecimal number, such as 7E");
        }
        number
    }

    /// One row of a picture, with its leftmost dot in bit 4.
    pub(crate) const fn dots(&mut self) -> u8 {
        // Const evaluation is slow, so a row costs no call and no loop over its dots.
        while let [b' ', rest @ ..] = self.rest {
            self.rest = rest;
        }
        let [
            a @ (b'#' | b'.'),
            b @ (b'#' | b'.'),
            c @ (b'#' | b'.'),
            d @ (b'#' | b'.'),
            e @ (b'#' | b'.'),
            rest @ ..,
        ] = self.rest
        else {
            self.fail("expected eight rows, with five of `#` and `.` under each character");
        };
        if let [b'#' | b'.', ..] = rest {
            self.fail("a picture is more than five dots wide");
        }
        self.rest = rest;
        // `#` is odd and `.` is even.
        (*a & 1) << 4 | (*b & 1) << 3 | (*c & 1) << 2 | (*d & 1) << 1 | *e & 1
    }

    /// Stops the build with `FILE:LINE: cause`.
    pub(crate) const fn fail(&self, cause: &str) -> ! {
        let mut digits = [0; 10];
        let (mut first, mut line) = (digits.len(), self.line);
        while line > 0 {
            first -= 1;
            (digits[first], line) = (b'0' + (line % 10) as u8, line / 10);
        }
        let parts = [self.file.as_bytes(), b":", digits.split_at(first).1, b": ", cause.as_bytes()];
        let mut message = [0; 200];
        let (mut len, mut part) = (0, 0);
        while part < parts.len() {
            let free = message.split_at_mut(len).1;
            free.split_at_mut(parts[part].len()).0.copy_from_slice(parts[part]);
            (len, part) = (len + parts[part].len(), part + 1);
        }
        match str::from_utf8(message.split_at(len).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => unreachable!(),
        }
    }
}

#[cfg(test)]
pub(crate) mod tests {
    extern crate std;

    use super::Reader;
    use std::string::String;

    /// The message with which `read` would stop the build.
    pub(crate) fn fault(text: &'static str, read: fn(Reader)) -> String {
        let outcome = std::panic::catch_unwind(|| read(Reader::new("file", text.as_bytes())));
        *outcome.expect_err(text).downcast().unwrap()
    }
}
