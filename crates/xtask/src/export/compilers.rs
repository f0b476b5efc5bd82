//! The compilers and dialects that must take a header.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::shell::output;

pub const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

/// The target of an export, and the compiler for it with its flags.
pub const HOST: (&str, &str) = ("host", "gcc");
pub const CORTEX_M0: (&str, &str) = ("cortex-m0", "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb");
pub const AVR: (&str, &str) = ("atmega2560", "avr-gcc -mmcu=atmega2560");

const DIALECTS: [(&str, &str); 7] = [
    ("c", "c99"),
    ("c", "c11"),
    ("c++", "c++98"),
    ("c++", "c++11"),
    ("c++", "c++14"),
    ("c++", "c++17"),
    ("c++", "c++2a"),
];

/// The program and the arguments of `line`, which spaces part, in `folder`.
pub fn command_in(folder: &Path, line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).current_dir(folder);
    command
}

/// Compiles the headers of `prefixes` in `folder`, together and each twice, in every dialect.
pub fn accept_headers(folder: &Path, prefixes: &[String]) -> Result<()> {
    let includes = String::from_iter(prefixes.iter().map(|it| format!("#include \"{it}.h\"\n")));
    fs::write(folder.join("includes.c"), includes.repeat(2))?;
    for (_, compiler) in [HOST, CORTEX_M0, AVR] {
        // Debian's compiler for the AVR is older than C++20.
        let dialects = DIALECTS.into_iter().filter(|it| (compiler, it.1) != (AVR.1, "c++2a"));
        for (language, dialect) in dialects {
            let line = format!("{compiler} -x {language} -std={dialect} -fsyntax-only includes.c");
            output(command_in(folder, &line).args(STRICT))?;
        }
    }
    Ok(())
}
