//! The chips that a library can be built for.

use dotpanel_compiler::unknown_name;

use crate::Result;

/// A kind of processor, with its way of passing floats.
#[derive(Debug, PartialEq, Eq)]
pub struct Target {
    /// Its name on the command line.
    pub name: &'static str,
    /// Which chips and boards it suits.
    pub about: &'static str,
    /// Rust's name for it. The host's is asked of the compiler.
    pub(crate) triple: Option<&'static str>,
    /// Where the Arduino tools look for its library, within `src`.
    pub(crate) arduino_folder: &'static str,
}

const AVR: &str = "avr-none";

const fn avr(name: &'static str, about: &'static str) -> Target {
    Target { name, about, triple: Some(AVR), arduino_folder: name }
}

const fn chip(
    name: &'static str,
    triple: &'static str,
    folder: &'static str,
    about: &'static str,
) -> Target {
    Target { name, about, triple: Some(triple), arduino_folder: folder }
}

/// All of them.
pub const TARGETS: &[Target] = &[
    Target { name: "host", about: "this computer", triple: None, arduino_folder: "host" },
    avr("atmega328p", "Uno, Nano, Pro Mini"),
    avr("atmega32u4", "Leonardo, Micro"),
    avr("atmega1284p", "MightyCore boards"),
    avr("atmega2560", "Mega"),
    chip(
        "cortex-m0",
        "thumbv6m-none-eabi",
        "cortex-m0plus",
        "and M0+: RP2040, SAMD21, STM32F0, G0, L0",
    ),
    chip("cortex-m3", "thumbv7m-none-eabi", "cortex-m3", "STM32F1, F2, L1; Due"),
    chip(
        "cortex-m4",
        "thumbv7em-none-eabi",
        "cortex-m4",
        "and M7, with -mfloat-abi=soft or softfp",
    ),
    chip(
        "cortex-m4f",
        "thumbv7em-none-eabihf",
        "cortex-m4/fpv4-sp-d16-hard",
        "and M7, with -mfloat-abi=hard: STM32F4, G4, L4",
    ),
    chip(
        "cortex-m33",
        "thumbv8m.main-none-eabi",
        "cortex-m33",
        "with -mfloat-abi=soft or softfp: RP2350",
    ),
    chip(
        "cortex-m33f",
        "thumbv8m.main-none-eabihf",
        "cortex-m33/fpv5-sp-d16-hard",
        "with -mfloat-abi=hard: STM32H5, U5",
    ),
    chip(
        "rv32imc",
        "riscv32imc-unknown-none-elf",
        "esp32c3",
        "RISC-V with -mabi=ilp32: ESP32-C3, C6",
    ),
];

impl Target {
    /// The one called `name`.
    pub fn named(name: &str) -> Result<&'static Target> {
        let name = name.to_ascii_lowercase();
        if let Some(target) = TARGETS.iter().find(|it| it.name == name || it.arduino_folder == name)
        {
            return Ok(target);
        }
        if name.starts_with("xtensa")
            || ["esp32", "esp32s2", "esp32s3", "esp8266"].contains(&&*name.replace('-', ""))
        {
            return Err(format!(
                "`{name}` is an Xtensa, which stable Rust cannot build for\n\
                 help: of Espressif's chips, those with RISC-V work, with `--target rv32imc`"
            ));
        }
        let mut problem = unknown_name("target", &name, TARGETS.iter().map(|it| it.name));
        let suitable = TARGETS.iter().filter(|it| it.suits(&name));
        let suitable = Vec::from_iter(suitable.map(|it| format!("`{}`", it.name)));
        if !suitable.is_empty() {
            problem.help = format!("its target is {}", suitable.join(" or "));
        }
        Err(format!("{problem}\nhelp: `dotpanel export --help` lists the targets and their chips"))
    }

    /// Whether `about` names the chip or the board. The nearest spelling would be a wrong target.
    fn suits(&self, chip: &str) -> bool {
        let chip = chip.trim_start_matches("cortex-");
        let mut names =
            self.about.split([' ', ',', ':', ';']).filter(|it| it.starts_with(char::is_uppercase));
        names.any(|it| it.eq_ignore_ascii_case(chip))
    }

    pub(crate) fn is_avr(&self) -> bool {
        self.triple == Some(AVR)
    }
}
