//! From format 1 on an EEPROM to format 2, in the same range.

use dotpanel::settings::{Eeprom, Settings};

use crate::chip::{Bytes, Chip, Memory};
use crate::density::needed;
use crate::panels::*;

/// The least range that format 1 took for the first release: five entries at their longest, twice.
const LEAST: usize = 2 * (22 + 4 * 15 + 43);

pub fn crc(bytes: &[u8]) -> [u8; 4] {
    let step = |register: u32, _| register >> 1 ^ ((register & 1) * 0xEDB8_8320);
    (!bytes.iter().fold(u32::MAX, |register, &byte| (0..8).fold(register ^ u32::from(byte), step)))
        .to_le_bytes()
}

/// A bank of format 1, as its description has it.
fn bank(len: usize, generation: u32, entries: &[(&str, &[u8])]) -> Vec<u8> {
    let start = [&[0xD9, 1], &generation.to_le_bytes()[..]].concat();
    let mut bytes = [&start[..], &crc(&start)].concat().repeat(2);
    for (name, record) in entries {
        let key = (u32::from_le_bytes(crc(name.as_bytes())) & 0x7FFF_FFFF).to_le_bytes();
        let body = [&[record.len() as u8], &key[..], record].concat();
        bytes.extend(
            [&[0xA5], &body[..], &crc(&[&generation.to_le_bytes(), &body[..]].concat())].concat(),
        );
    }
    assert!(bytes.len() + 2 <= len);
    bytes.resize(len, 0xFF);
    bytes
}

/// Full banks in the least range: each counts in turn, with the other blank, older, or begun anew.
fn full_images() -> Vec<Vec<u8>> {
    let name = [&[3], "🔥".repeat(8).as_bytes()].concat();
    let grill =
        [&[2], &(u32::from_le_bytes(crc(b"Grill")) & 0x7FFF_FFFF).to_le_bytes()[..]].concat();
    let entries: [(&str, &[u8]); 5] = [
        ("name", &name),
        ("gain", &[0x12, 7, 0, 0, 0]),
        ("light", &[1, 1, 0, 0, 0]),
        ("mode", &grill),
        ("setpoint", &[0x10, 9, 0, 0, 0]),
    ];
    let stale = |generation| bank(LEAST / 2, generation, &[("setpoint", &[0x10, 1, 0, 0, 0])]);
    let mut begun = stale(70_002);
    begun[..20].fill(0);
    let others = [vec![0xFF; LEAST / 2], stale(70_000), begun];
    let both_ways = |other: Vec<u8>| {
        let own = bank(LEAST / 2, 70_001, &entries);
        [[&own[..], &other].concat(), [other, own].concat()]
    };
    others.into_iter().flat_map(both_ways).collect()
}

fn cut_at_every_byte(image: &[u8]) {
    let old = values(&Bytes::boot(&Chip::holding(image)).ui);
    for power in 0.. {
        let chip = Chip::holding(image);
        let mut oven = Bytes::boot::<first::Panel>(&chip);
        change(oven.ui.vars_mut(), 8);
        chip.cut_after(Some(power));
        let saved = oven.settings.save(&oven.ui).is_ok();
        chip.cut_after(None);
        let mut after = Bytes::boot::<first::Panel>(&chip);
        assert!(after.report.is_clean(), "cut after {power} bytes: {:?}", after.report);
        for ((found, old), new) in values(&after.ui).iter().zip(&old).zip(&values(&oven.ui)) {
            assert!(found == new || !saved && found == old, "cut after {power} bytes: {found}");
        }
        after.save(|vars| vars.set_setpoint(-1));
        assert_eq!(values(&Bytes::boot(&chip).ui), values(&after.ui), "cut after {power} bytes");
        if saved {
            return assert!(power > 100);
        }
    }
}

#[test]
fn a_cut_at_any_byte_leaves_each_value_old_or_new() {
    cut_at_every_byte(include_bytes!("images/eeprom-1.bin"));
    for image in full_images() {
        assert_eq!(
            values(&Bytes::boot(&Chip::holding(&image)).ui),
            ["9", "7", "true", "Grill", &"🔥".repeat(8)]
        );
        cut_at_every_byte(&image);
    }
}

#[test]
fn old_values_do_not_come_back_if_the_new_headers_are_lost() {
    for image in full_images() {
        let chip = Chip::holding(&image);
        Bytes::boot::<first::Panel>(&chip).save(|vars| vars.set_light(false));
        let mut image = chip.image();
        image[..20].fill(0x33);
        let after = Bytes::boot::<first::Panel>(&Chip::holding(&image));
        assert!(after.report.is_damaged() && values(&after.ui) == DEFAULTS);
    }
}

dotpanel::ui!(mod one_text, Ui(
    size: (8, 1),
    vars: {"text": Text(max: 63, persist: true)},
    screens: {"home": Screen(body: Marquee(text: "{text}"))},
));

#[test]
fn a_range_that_sufficed_still_does() {
    assert!(needed::<first::Panel>() <= LEAST);
    // One entry alone is the worst case, since both formats need room for it twice.
    assert!(needed::<one_text::Panel>() <= 2 * (22 + 263));
}

#[test]
fn a_product_that_opts_out_takes_format_1_for_foreign_bytes() {
    let chip = Chip::holding(include_bytes!("images/eeprom-1.bin"));
    let medium = Eeprom::new(chip.clone(), chip.range()).without_format_1();
    let (mut ui, mut settings) = (first::Ui::new(), Settings::new(medium));
    assert!(settings.load(&mut ui).unwrap().is_damaged());
    ui.vars_mut().set_light(true);
    settings.save(&ui).unwrap();
    assert_eq!(values(&Bytes::boot(&chip).ui), ["180", "100", "true", "Bake", "Oven"]);
}
