//! Memories as each format wrote them. Products hold such bytes, so every release must open these
//! files: add images for a new format, and never change or remove one.

use std::net::Ipv4Addr;

use dotpanel::{Date, Time};

use crate::chip::{Bytes, Chip, Memory, Pages};
use crate::density::{fifty, full_chip};
use crate::panels::*;

/// What was done to a blank memory to make its image.
fn history<M: Memory>() -> Vec<u8> {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    (0..20).for_each(|round| oven.save(|vars| change(vars, round)));
    oven.settings.factory_reset(&mut oven.ui);
    oven.save(|vars| {
        customise(vars);
        vars.set_setpoint(180);
    });
    chip.image()
}

fn check<M: Memory>(image: &[u8]) {
    let chip = Chip::holding(image);
    let mut oven = M::boot::<first::Panel>(&chip);
    assert!(oven.report.is_clean());
    assert_eq!(values(&oven.ui), ["180", "-275", "true", "Defrost", "Crème 🔥"]);
    let upgraded = M::boot::<second::Panel>(&chip).ui;
    let vars = upgraded.vars();
    assert_eq!((vars.setpoint().tenths(), vars.program()), (1900, second::Program::Thaw));
    oven.save(customise);
    assert_eq!(values(&M::boot(&chip).ui), CUSTOM);
}

/// The same for an `image` that is also what is written today.
fn check_current<M: Memory>(image: &[u8]) {
    check::<M>(image);
    assert_eq!(history::<M>(), image);
}

#[test]
fn an_eeprom_of_format_1_opens() {
    check::<Bytes>(include_bytes!("images/eeprom-1.bin"));
}

#[test]
fn flash_of_format_1_opens() {
    check::<Pages<1>>(include_bytes!("images/flash-1-word-1.bin"));
    check::<Pages<4>>(include_bytes!("images/flash-1-word-4.bin"));
    check::<Pages<16>>(include_bytes!("images/flash-1-word-16.bin"));
}

#[test]
fn an_eeprom_of_format_2_opens() {
    check_current::<Bytes>(include_bytes!("images/eeprom-2.bin"));
}

#[test]
fn flash_of_format_1_without_sequential_storage_opens() {
    check_current::<Pages<1>>(include_bytes!("images/flash-1-own-word-1.bin"));
    check_current::<Pages<4>>(include_bytes!("images/flash-1-own-word-4.bin"));
    check_current::<Pages<16>>(include_bytes!("images/flash-1-own-word-16.bin"));
}

/// Fifty numbers, whose new log was cut short while it overwrote the old.
fn overlapping() -> Chip {
    let chip = full_chip();
    let mut booted = Bytes::boot::<fifty::Panel>(&chip);
    (1..=20).for_each(|nth| booted.ui.vars_mut().set_v_at(nth, nth.into()));
    chip.cut_after(Some(700));
    booted.settings.save(&booted.ui).unwrap_err();
    chip
}

#[test]
fn a_log_of_format_2_that_overlaps_the_one_before_opens() {
    let image = include_bytes!("images/eeprom-2-overlapping.bin");
    assert_eq!((overlapping().image(), image[0] & 0x80), (image.to_vec(), 0x80));
    let booted = Bytes::boot::<fifty::Panel>(&Chip::holding(image));
    assert!(booted.report.is_clean());
    for nth in 1..=50 {
        let (old, new) = (-i32::from(nth) << 24, i32::from(nth));
        assert_eq!(booted.ui.vars().v_at(nth), if nth <= 20 { new } else { old });
    }
}

dotpanel::ui!(mod router, Ui(
    size: (16, 2),
    translations: {"de": "tests/settings/router.de.po"},
    vars: {
        "wake": Time(persist: true),
        "due": Date(persist: true),
        "address": Ip(persist: true),
        "pin": Pin(persist: true),
        "limit": Number(min: 0, max: 9, default: 5, absent: "-", persist: true),
        "language": Language(persist: true),
    },
    screens: {"home": Screen(body: Label(text: "Hello"))},
));

#[test]
fn every_other_kind_opens() {
    let (wake, due) = (Time::new(6, 30, 5).unwrap(), Date::new(2028, 2, 29).unwrap());
    let address = Ipv4Addr::new(128, 0, 0, 0);
    let current = include_bytes!("images/eeprom-2-kinds.bin");
    let written = Bytes::blank();
    Bytes::boot::<router::Panel>(&written).save(|vars| {
        vars.set_wake(wake);
        vars.set_due(due);
        vars.set_address(address);
        vars.set_pin(42);
        vars.set_limit(None);
        vars.set_language(router::Language::De);
    });
    assert_eq!(written.image(), current);

    for image in [&include_bytes!("images/eeprom-1-kinds.bin")[..], current] {
        let mut booted = Bytes::boot::<router::Panel>(&Chip::holding(image));
        assert!(booted.report.is_clean());
        let vars = booted.ui.vars();
        assert_eq!((vars.wake(), vars.due(), vars.address()), (wake, due, address));
        assert_eq!((vars.pin(), vars.limit()), (42, None));
        booted.ui.tick(0);
        assert_eq!(booted.ui.language(), router::Language::De);
    }
}
