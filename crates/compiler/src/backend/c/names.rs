//! C names for the names in a panel. They are ASCII, since older compilers take nothing else.

use heck::ToSnakeCase;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::passes::names::spelled;
use crate::report::Problem;

/// The headers that a panel's own would hide, the libraries likewise, and the families of names
/// in C libraries that have an `_init`, an `_open` or limits in macros.
const TAKEN: &[&str] = &[
    "aio",
    "alloca",
    "arduino",
    "assert",
    "c",
    "catalog",
    "cnd",
    "complex",
    "ctype",
    "eeprom",
    "endian",
    "errno",
    "fcntl",
    "features",
    "fenv",
    "float",
    "gcc",
    "iconv",
    "int",
    "inttypes",
    "iso646",
    "limits",
    "locale",
    "m",
    "malloc",
    "math",
    "mq",
    "mtx",
    "new",
    "newlib",
    "print",
    "pthread",
    "res",
    "sched",
    "sem",
    "setjmp",
    "shm",
    "sig",
    "signal",
    "spi",
    "stdarg",
    "stdatomic",
    "stdbool",
    "stddef",
    "stdint",
    "stdio",
    "stdlib",
    "stream",
    "string",
    "strings",
    "tgmath",
    "threads",
    "time",
    "twi",
    "uchar",
    "uint",
    "unistd",
    "wchar",
    "wctype",
    "wire",
];

/// `name` in lower case, with one `_` between its words.
pub(super) fn snake(name: &str) -> String {
    let words = spelled(name).to_snake_case();
    let mut ascii = String::new();
    let mut is_latin = false;
    for character in words.nfd() {
        match character {
            '_' | 'a'..='z' | '0'..='9' => ascii.push(character),
            // In other scripts, a mark may be all that tells two words apart.
            _ if is_latin && is_combining_mark(character) => continue,
            'ß' => ascii += "ss",
            _ => ascii += &format!("u{:04x}", u32::from(character)),
        }
        is_latin = character.is_ascii_alphabetic();
    }
    if ascii.is_empty() { "blank".to_owned() } else { ascii }
}

/// The same in upper case.
pub(super) fn shouted(name: &str) -> String {
    snake(name).to_uppercase()
}

/// What the names of a panel start with, for one that the user has called `name`.
pub fn prefix(name: &str) -> Result<String, Problem> {
    let prefix = snake(name);
    let fault = if !prefix.starts_with(|first: char| first.is_ascii_lowercase()) {
        "a name in C cannot start with a digit"
    } else if TAKEN.contains(&prefix.as_str()) || prefix.starts_with("pthread_") {
        "the C library or Arduino has a header or functions of that name"
    } else if prefix.len() > 64 {
        "it is longer than 64 characters"
    } else {
        return Ok(prefix);
    };
    Err(Problem::new(
        format!("the panel's functions cannot start with `{prefix}`: {fault}"),
        "choose another name, like `--name front_panel`",
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_ascii_words() {
        let cases = [
            ("fan-speed", "fan_speed"),
            ("LiPo", "li_po"),
            ("Größe", "grosse"),
            ("crème brûlée", "creme_brulee"),
            ("<5", "less_5"),
            ("__x__", "x"),
            ("_", "u5f"),
            ("", "blank"),
            ("温度", "u6e29u5ea6"),
            ("が", "u304bu3099"),
            ("a*/b", "a_star_b"),
        ];
        for (name, in_c) in cases {
            assert_eq!(snake(name), in_c, "{name}");
        }
    }

    #[test]
    fn a_prefix_hides_nothing_of_c() {
        assert_eq!(prefix("My Oven"), Ok("my_oven".to_owned()));
        for name in ["3d", "time", "Wire", "sem", "pthread_mutex"] {
            assert!(prefix(name).unwrap_err().help.contains("--name"), "{name}");
        }
    }
}
