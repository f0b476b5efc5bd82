//! A library for the Arduino tools and for PlatformIO.

use std::path::Path;
use std::{fs, iter};

use dotpanel_compiler::c::{Bus, Memory, Pin};
use dotpanel_compiler::escape_controls;

use super::{Body, Contents, File, Template};
use crate::library::{fingerprint, is_from};
use crate::{Result, TARGETS, Target, shown};

const TEXTS: [(&str, &str); 5] = [
    ("library.properties", include_str!("../../templates/library.properties")),
    ("library.json", include_str!("../../templates/library.json")),
    ("src/PrefixUi.h", include_str!("../../templates/PrefixUi.h")),
    ("src/PrefixUi.cpp", include_str!("../../templates/PrefixUi.cpp")),
    ("examples/Knob/Knob.ino", include_str!("../../templates/Knob.ino")),
];

/// The pins of an Uno that the example leaves for the module: none of the knob's, or the serial port's.
const EXAMPLE_PINS: [&str; 13] =
    ["5", "6", "7", "8", "9", "10", "11", "12", "13", "A0", "A1", "A2", "A3"];

/// Further folders for the library of a target. The Arduino tools look only in the one that is named
/// after the board's `build.mcu`, or within that after its `-mfpu` and `-mfloat-abi`.
const KINDRED_FOLDERS: [(&str, &[&str]); 5] = [
    ("cortex-m0", &["cortex-m0"]),
    ("cortex-m4", &["cortex-m7"]),
    ("cortex-m4f", &["cortex-m7/fpv4-sp-d16-hard", "cortex-m7/fpv5-d16-hard"]),
    ("cortex-m33f", &["cortex-m33/fpv4-sp-d16-hard"]),
    ("rv32imc", &["esp32c6", "esp32h2", "rv32imac"]),
];

fn arduino_folders(target: &Target) -> impl Iterator<Item = &'static str> {
    let kindred = KINDRED_FOLDERS.iter().filter(|it| it.0 == target.name).flat_map(|it| it.1);
    iter::once(target.arduino_folder).chain(kindred.copied())
}

/// The linker takes the first library that it finds. PlatformIO names an AVR as the Arduino tools
/// do, and most other chips not, so the folders of those follow whatever the board.
fn platformio_folders(targets: &[&Target]) -> String {
    let others = targets.iter().filter(|it| !it.is_avr()).map(|it| it.arduino_folder);
    iter::once("$BOARD_MCU").chain(others).map(|it| format!("\"-Lsrc/{it}\", ")).collect()
}

/// The files of two would mix, and only one could be linked.
fn holds_no_other_library(folder: &Path, own_name: &str) -> Result<()> {
    let properties = fs::read_to_string(folder.join("library.properties")).unwrap_or_default();
    match properties
        .lines()
        .next()
        .filter(|&it| it != own_name)
        .and_then(|it| it.strip_prefix("name="))
    {
        Some(other) => Err(format!(
            "{} holds the library `{}`, so nothing was written\nhelp: give each library a folder of its own",
            shown(folder),
            escape_controls(other)
        )),
        None => Ok(()),
    }
}

impl Contents<'_> {
    /// The C++ class, its example, the header, and a library for each of `targets`. Those that
    /// `folder` has for other targets stay if they suit the header.
    pub fn for_arduino(&self, targets: &[&'static Target], folder: &Path) -> Result<Vec<File>> {
        let (prefix, fingerprint) = (self.prefix, fingerprint(&self.code.glue));
        let path = |within: &str| format!("src/{within}/lib{prefix}.a");
        let stays = |it: &Target| {
            fs::read(folder.join(path(it.arduino_folder)))
                .is_ok_and(|it| is_from(&it, &fingerprint))
        };
        let kept = TARGETS.iter().filter(|it| !targets.contains(it) && stays(it));
        let template = self.template(&Vec::from_iter(targets.iter().copied().chain(kept)));
        holds_no_other_library(folder, template.fill("name=PrefixUi").trim_end())?;
        let libraries = TARGETS.iter().flat_map(|it| iter::repeat(it).zip(arduino_folders(it)));
        let libraries = libraries.map(|(target, folder)| {
            let body = match targets.contains(&target) {
                true => Body::Library(target),
                false => Body::Spare(fingerprint.clone()),
            };
            File::new(path(folder), body)
        });
        let header = File::new(format!("src/{prefix}.h"), Body::Text(self.code.header.clone()));
        let texts = TEXTS.map(|(path, text)| {
            File::new(template.fill(path).trim_end(), Body::Text(template.fill(text)))
        });
        Ok(libraries.chain([header]).chain(texts).collect())
    }

    fn template(&self, targets: &[&Target]) -> Template {
        let (bus, pins) = (self.board.bus, &self.board.pins);
        let memory = self.board.store.map(|store| store.memory);
        let each_pin = |separator: &str, text: &dyn Fn(&Pin, String) -> String| {
            Vec::from_iter(pins.iter().map(|pin| text(pin, pin.name().to_lowercase())))
                .join(separator)
        };
        Template::new(self.prefix)
            .when("i2c", matches!(bus, Bus::I2c { .. }))
            .when("spi", matches!(bus, Bus::Spi { .. }))
            .when("uart", matches!(bus, Bus::Uart { .. }))
            .when("parallel", matches!(bus, Bus::Parallel { .. }))
            .when("timed", !pins.is_empty() && bus != Bus::Parallel { is_polled: true })
            .when("polled", bus == Bus::Parallel { is_polled: true })
            .when("pins", !pins.is_empty())
            .when("saves", memory.is_some())
            .when("eeprom", matches!(memory, Some(Memory::Eeprom { .. })))
            .when("flash", matches!(memory, Some(Memory::Flash { .. })))
            .when("lists", self.model.has_lists())
            .with("version", env!("CARGO_PKG_VERSION").to_owned())
            .with(
                "architectures",
                if targets.iter().all(|it| it.is_avr()) { "avr" } else { "*" }.to_owned(),
            )
            .with("folders", platformio_folders(targets))
            .with("spi_mode", if let Bus::Spi { mode, .. } = bus { mode } else { 0 }.to_string())
            .with("rs_parameter", if pins.is_empty() { "" } else { "uint8_t rs, " }.to_owned())
            .with("rs_example", if pins.is_empty() { "" } else { ", 9 /* RS */" }.to_owned())
            .with("pin_parameters", each_pin(", ", &|_, name| format!("uint8_t {name}")))
            .with("pin_names", each_pin(", ", &|pin, _| pin.name()))
            .with("pin_examples", EXAMPLE_PINS[..pins.len()].join(", "))
            .with(
                "pin_calls",
                each_pin("\n  ", &|pin, name| {
                    format!("attach({}_PIN_{}, {name});", self.prefix.to_uppercase(), pin.name())
                }),
            )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_folder_holds_the_library_of_one_target() {
        let mut folders = Vec::from_iter(TARGETS.iter().flat_map(arduino_folders));
        let kindred = KINDRED_FOLDERS.iter().map(|it| it.1.len()).sum::<usize>();
        folders.sort_unstable();
        folders.dedup();
        assert_eq!(folders.len(), TARGETS.len() + kindred);
    }

    #[test]
    fn platformio_looks_first_in_the_folder_of_its_board() {
        let targets = ["cortex-m0", "atmega328p"].map(|name| Target::named(name).unwrap());
        assert_eq!(platformio_folders(&targets), r#""-Lsrc/$BOARD_MCU", "-Lsrc/cortex-m0plus", "#);
    }
}
