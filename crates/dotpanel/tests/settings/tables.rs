//! Saved `Records`.

use std::net::Ipv4Addr;

use dotpanel::settings::Fault;
use dotpanel::{Fixed, Input, Key};

use crate::chip::{Bytes, Chip, Memory, Pages};

dotpanel::ui!(pub mod old, Ui(
    size: (16, 2),
    vars: {
        "packs": Records(count: 5, persist: true, fields: {
            "name": Text(max: 4, default: "Pack"),
            "chem": Choice(options: ["LiPo", "NiMH", "Pb"]),
            "amps": Number(min: -2, max: 5, decimals: 1, default: 1),
            "limit": Number(min: 0, max: 255, absent: "-"),
            "host": Ip(),
            "uses": Number(min: 0, max: 9, persist: false),
        }),
    },
    keys: {F1: [Reset("packs[1]")], F2: [FactoryReset]},
    screens: {"home": Screen(body: Label(text: "{packs[0].uses}"))},
));

// More records, other names, another order, finer numbers, and new defaults.
dotpanel::ui!(pub mod new, Ui(
    size: (16, 2),
    vars: {
        "cells": Records(count: 6, persist: true, renamed_from: ["packs"], fields: {
            "current": Number(min: -9, max: 9, decimals: 2, default: 2, renamed_from: ["amps"]),
            "chem": Choice(options: ["Lead", "LiFe", "LiPo", "NiMH"], renamed_options: {"Pb": "Lead"}),
            "name": Text(max: 6, default: "New"),
            "limit": Number(min: 100, max: 999, absent: "-", default: 500),
            "fresh": Bool(default: true),
        }),
    },
    screens: {"home": Screen(body: Spacer())},
));

// Fewer records, and narrower fields.
dotpanel::ui!(pub mod narrow, Ui(
    size: (16, 2),
    vars: {
        "packs": Records(count: 4, persist: true, fields: {
            "name": Text(max: 2),
            "chem": Choice(options: ["LiPo", "NiMH"]),
            "amps": Number(min: 0, max: 9),
            "limit": Bool(),
        }),
    },
    screens: {"home": Screen(body: Spacer())},
));

dotpanel::ui!(pub mod many, Ui(
    size: (16, 2),
    vars: {
        "steps": Records(count: 70, persist: true, fields: {"level": Number(min: 0, max: 99)}),
        "speed": Number(min: 0, max: 9, persist: true),
    },
    screens: {"home": Screen(body: Spacer())},
));

crate::on_every_memory!(
    every_kind_of_field_comes_back,
    records_survive_an_upgrade,
    a_value_that_no_longer_fits_harms_no_other,
    a_reset_record_follows_a_new_default,
    after_a_cut_each_value_is_old_or_new,
    loaded_records_are_saved_anew_after_an_erase,
);

const HOST: Ipv4Addr = Ipv4Addr::new(128, 0, 0, 0);

fn customised<M: Memory>() -> Chip {
    let chip = M::blank();
    M::boot::<old::Panel>(&chip).save(|vars| {
        vars.set_packs_name(1, "Žluť");
        vars.set_packs_name(2, "Ab");
        vars.set_packs_name(4, "");
        vars.set_packs_chem(1, old::PacksChem::Pb);
        vars.set_packs_chem(2, old::PacksChem::NiMh);
        vars.set_packs_amps(1, Fixed::from_word(-15));
        vars.set_packs_amps(2, Fixed::from_word(25));
        vars.set_packs_limit(1, Some(255));
        vars.set_packs_host(3, HOST);
        vars.set_packs_uses(0, 7);
    });
    chip
}

fn check_customised(vars: &old::Vars) {
    let names = [0, 1, 2, 3, 4].map(|it| vars.packs_name(it).chars().collect::<String>());
    assert_eq!(names, ["Pack", "Žluť", "Ab", "Pack", ""]);
    assert_eq!([0, 1].map(|it| vars.packs_chem(it)), [old::PacksChem::LiPo, old::PacksChem::Pb]);
    assert_eq!([0, 1, 2].map(|it| vars.packs_amps(it).word()), [10, -15, 25]);
    assert_eq!([0, 1].map(|it| vars.packs_limit(it)), [None, Some(255)]);
    assert_eq!([2, 3].map(|it| vars.packs_host(it)), [Ipv4Addr::UNSPECIFIED, HOST]);
    assert_eq!(vars.packs_uses(0), 0);
}

fn every_kind_of_field_comes_back<M: Memory>() {
    let charger = M::boot::<old::Panel>(&customised::<M>());
    assert!(charger.report.is_clean() && charger.settings.is_saved(&charger.ui));
    check_customised(charger.ui.vars());
}

fn loaded_records_are_saved_anew_after_an_erase<M: Memory>() {
    let chip = customised::<M>();
    for erases in [1, 2] {
        let mut charger = M::boot::<old::Panel>(&chip);
        (0..erases).for_each(|_| charger.settings.erase().unwrap());
        assert!(!charger.settings.is_saved(&charger.ui));
        charger.save(|_| {});
        check_customised(M::boot::<old::Panel>(&chip).ui.vars());
    }
    let mut charger = M::boot::<old::Panel>(&chip);
    charger.settings.factory_reset(&mut charger.ui);
    charger.settings.erase().unwrap();
    charger.save(|_| {});
    assert_eq!(chip.image(), M::blank().image());
}

/// Products hold such bytes: never change these files.
#[test]
fn stored_images_open() {
    let (eeprom, flash) = (
        include_bytes!("images/eeprom-2-records.bin"),
        include_bytes!("images/flash-1-records.bin"),
    );
    check_customised(Bytes::boot::<old::Panel>(&Chip::holding(eeprom)).ui.vars());
    check_customised(Pages::<4>::boot::<old::Panel>(&Chip::holding(flash)).ui.vars());
    assert_eq!(customised::<Bytes>().image(), eeprom);
    assert_eq!(customised::<Pages<4>>().image(), flash);
}

fn records_survive_an_upgrade<M: Memory>() {
    use new::CellsChem::*;
    let chip = customised::<M>();
    for round in 0..30 {
        let mut charger = M::boot::<new::Panel>(&chip);
        assert!(charger.report.is_clean(), "{:?}", charger.report);
        let vars = charger.ui.vars();
        assert_eq!([0, 1, 2, 4].map(|it| vars.cells_current(it).word()), [200, -150, 250, 200]);
        assert_eq!([0, 1, 2].map(|it| vars.cells_chem(it)), [Lead, Lead, NiMh]);
        let names = [0, 1, 4, 5].map(|it| vars.cells_name(it).chars().collect::<String>());
        assert_eq!(names, ["New", "Žluť", "", "New"]);
        assert_eq!([0, 1].map(|it| vars.cells_limit(it)), [Some(500), Some(255)]);
        assert_eq!(vars.cells_current(5).word(), 200 + round);
        charger.save(|vars| vars.set_cells_current(5, Fixed::from_word(201 + round)));
    }
}

fn a_value_that_no_longer_fits_harms_no_other<M: Memory>() {
    use narrow::{PacksChem, Var};
    let chip = customised::<M>();
    let mut charger = M::boot::<narrow::Panel>(&chip);
    let faults = [
        (Var::PacksName, Fault::OutOfRange),
        (Var::PacksChem, Fault::UnknownOption),
        (Var::PacksAmps, Fault::OutOfRange),
        (Var::PacksLimit, Fault::Incompatible),
    ];
    assert_eq!(Vec::from_iter(charger.report.faults()), faults);
    charger.save(|_| {});
    let charger = M::boot::<narrow::Panel>(&chip);
    let vars = charger.ui.vars();
    assert!(charger.report.is_clean());
    assert!(vars.packs_name(1).is_empty() && vars.packs_name(2) == "Ab");
    assert_eq!([1, 2].map(|it| vars.packs_chem(it)), [PacksChem::LiPo, PacksChem::NiMh]);
    assert_eq!([1, 2].map(|it| vars.packs_amps(it)), [0, 3]);
}

fn a_reset_record_follows_a_new_default<M: Memory>() {
    for (key, expected) in [(Key::F1, [200, 250]), (Key::F2, [200, 200])] {
        let chip = customised::<M>();
        let mut charger = M::boot::<old::Panel>(&chip);
        charger.ui.input(Input::Click(key), 0);
        charger.save(|_| {});
        let ui = M::boot::<new::Panel>(&chip).ui;
        assert_eq!([1, 2].map(|it| ui.vars().cells_current(it).word()), expected);
    }
}

fn after_a_cut_each_value_is_old_or_new<M: Memory>() {
    let (chip, mut random, mut cuts) = (M::blank(), fastrand::Rng::with_seed(1), 0);
    let values = |ui: &many::Ui| {
        Vec::from_iter((0..70).map(|it| ui.vars().steps_level(it)).chain([ui.vars().speed()]))
    };
    while cuts < crate::cuts() {
        let mut kiln = M::boot::<many::Panel>(&chip);
        assert!(kiln.report.is_clean(), "after {cuts} cuts: {:?}", kiln.report);
        let old = values(&kiln.ui);
        if random.u8(..20) == 0 {
            kiln.settings.factory_reset(&mut kiln.ui);
        }
        for _ in 0..random.u8(..4) {
            kiln.ui.vars_mut().set_steps_level(random.u16(..70), random.i32(0..100));
            kiln.ui.vars_mut().set_speed(random.i32(0..2));
        }
        let reach = [20, 150, 1000][random.usize(..3)];
        chip.cut_after(Some(random.usize(..reach)));
        let saved = kiln.settings.save(&kiln.ui).is_ok();
        chip.cut_after(None);
        cuts += usize::from(!saved);
        for ((found, old), new) in
            values(&M::boot(&chip).ui).iter().zip(&old).zip(&values(&kiln.ui))
        {
            assert!(found == new || !saved && found == old, "{cuts}: {found}, not {old} or {new}");
        }
    }
}
