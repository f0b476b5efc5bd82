//! EEPROMs that are more than half full, where a new log overwrites the old.

use dotpanel::settings::{Eeprom, Error, Settings};
use dotpanel::{Persistent, Ui};

use crate::chip::{Booted, Bytes, Chip, Memory};
use crate::panels::*;

dotpanel::ui!(pub mod fifty, Ui(
    size: (8, 1),
    vars: {"v$n": Repeat(to: 50, each: Number(min: -2000000000, max: 2000000000, persist: true))},
    screens: {"home": Screen(body: Label(text: "x"))},
));

dotpanel::ui!(mod mixed, Ui(
    size: (8, 1),
    vars: {
        "v$n": Repeat(to: 12, each: Number(min: 0, max: 999, absent: "-", persist: true)),
        "short": Text(max: 2, persist: true),
        "long": Text(max: 6, persist: true),
    },
    screens: {"home": Screen(body: Label(text: "{short}{long}"))},
));

// Its text can outgrow the room that the one before has kept free.
dotpanel::ui!(mod longer, Ui(
    size: (8, 1),
    vars: {
        "v$n": Repeat(to: 3, each: Number(min: 0, max: 999, absent: "-", persist: true)),
        "long": Text(max: 30, persist: true),
    },
    screens: {"home": Screen(body: Marquee(text: "{long}"))},
));

// The longest of these records is as long as a field's values in 20 records of 16 bits, and a tag.
dotpanel::ui!(mod columns, Ui(
    size: (8, 1),
    vars: {"v$n": Repeat(to: 10, each: Text(max: 10, persist: true))},
    screens: {"home": Screen(body: Label(text: "x"))},
));

pub fn needed<P: Persistent>() -> usize {
    let chip = Bytes::blank();
    let empty = Eeprom::new(chip.clone(), chip.range().start..chip.range().start);
    match Settings::<P, _>::new(empty).load(&mut Ui::new()) {
        Err(Error::TooSmall { needed }) => needed as usize,
        other => panic!("an empty range gave {other:?}"),
    }
}

fn numbers(ui: &fifty::Ui) -> Vec<String> {
    (1..=50).map(|nth| format!("{:?}", ui.vars().v_at(nth))).collect()
}

pub fn full_chip() -> Chip {
    let chip = Chip::holding(&[0xFF; 1024]);
    Bytes::boot::<fifty::Panel>(&chip)
        .save(|vars| (1..=50).for_each(|nth| vars.set_v_at(nth, -(nth as i32) << 24)));
    chip
}

fn mixture(ui: &mixed::Ui) -> Vec<String> {
    let numbers = (1..=12).map(|nth| format!("{:?}", ui.vars().v_at(nth)));
    numbers.chain([ui.vars().short(), ui.vars().long()].map(|it| it.to_string())).collect()
}

fn mix(vars: &mut mixed::Vars, random: &mut fastrand::Rng) {
    for _ in 0..[1, 1, 3, 20][random.usize(..4)] {
        let text = "🔥".repeat([0, 1, 6][random.usize(..3)]);
        match random.u16(..16) {
            0 | 1 => vars.set_short(&text),
            2 | 3 => vars.set_long(&text),
            nth => vars.set_v_at(nth - 3, random.bool().then(|| random.i32(0..999))),
        }
    }
}

/// Cuts the power again and again, and checks that each value is old or new.
fn endure<P: Persistent>(
    chip: &Chip,
    values: fn(&Ui<P>) -> Vec<String>,
    change: fn(&mut P::Vars, &mut fastrand::Rng),
) {
    let (mut random, mut cuts) = (fastrand::Rng::with_seed(5), 0);
    let mut booted = Bytes::boot::<P>(chip);
    while cuts < crate::cuts() {
        let old = values(&booted.ui);
        if random.u8(..30) == 0 {
            booted.settings.factory_reset(&mut booted.ui);
        }
        change(booted.ui.vars_mut(), &mut random);
        let reach = [20, 150, 1200][random.usize(..3)];
        chip.cut_after(Some(random.usize(..reach)));
        let outcome = booted.settings.save(&booted.ui);
        assert!(
            matches!(outcome, Ok(()) | Err(Error::Memory(_))),
            "after {cuts} cuts: {outcome:?}"
        );
        chip.cut_after(None);
        let new = values(&booted.ui);
        booted = Bytes::boot(chip);
        assert!(booted.report.is_clean(), "after {cuts} cuts: {:?}", booted.report);
        for ((found, old), new) in values(&booted.ui).iter().zip(&old).zip(&new) {
            assert!(
                found == new || outcome.is_err() && found == old,
                "after {cuts} cuts: {found}, not {old} or {new}"
            );
        }
        cuts += usize::from(outcome.is_err());
    }
}

#[test]
fn fifty_numbers_in_a_kilobyte_are_old_or_new_after_any_cut() {
    endure::<fifty::Panel>(&full_chip(), numbers, |vars, random| {
        for _ in 0..[1, 1, 2, 100][random.usize(..4)] {
            vars.set_v_at(random.u16(1..=50), random.i32(-2_000_000_000..2_000_000_000));
        }
    });
}

#[test]
fn texts_that_grow_in_the_smallest_range_are_old_or_new_after_any_cut() {
    endure::<mixed::Panel>(&Chip::holding(&vec![0xFF; needed::<mixed::Panel>()]), mixture, mix);
}

#[test]
fn ten_records_of_forty_bytes_in_a_kilobyte_are_old_or_new_after_any_cut() {
    endure::<columns::Panel>(
        &Chip::holding(&[0xFF; 1024]),
        |ui| (1..=10).map(|nth| ui.vars().v_at(nth).to_string()).collect(),
        |vars, random| {
            for _ in 0..[1, 1, 30][random.usize(..3)] {
                let text: String = (0..10).map(|_| ['🔥', '🌀'][random.usize(..2)]).collect();
                vars.set_v_at(random.u16(1..=10), &text);
            }
        },
    );
}

#[test]
fn settings_in_a_roomy_range_are_old_or_new_after_any_cut() {
    endure::<first::Panel>(
        &Bytes::blank(),
        |ui| values(ui).to_vec(),
        |vars, random| change(vars, random.usize(..1000)),
    );
}

#[test]
fn fifty_numbers_wear_a_kilobyte_evenly() {
    let chip = full_chip();
    for round in 0..1000 {
        Bytes::boot::<fifty::Panel>(&chip).save(|vars| vars.set_v_at(7, round));
    }
    assert_eq!(chip.0.borrow().wear.iter().max(), Some(&125));
}

#[test]
fn one_bad_byte_among_fifty_numbers_costs_at_most_one_and_is_reported() {
    let chip = full_chip();
    let mut booted = Bytes::boot::<fifty::Panel>(&chip);
    (0..40).for_each(|round| booted.save(|vars| vars.set_v_at(round % 9 + 1, round as i32 + 1)));
    for at in 0..1024 {
        let mut image = chip.image();
        image[at] ^= [0x01, 0x40, 0x13, 0xFF][at % 4];
        let damaged = Chip::holding(&image);
        let mut after = Bytes::boot::<fifty::Panel>(&damaged);
        let (found, saved) = (numbers(&after.ui), numbers(&booted.ui));
        let lost = Vec::from_iter((0..50).filter(|&it| found[it] != saved[it]));
        assert!(lost.len() <= 1 && lost.iter().all(|&it| found[it] == "0"), "byte {at}");
        assert_eq!(after.report.faults().count(), lost.len(), "byte {at}");
        after.save(|vars| vars.set_v_at(50, 1));
        let later = Bytes::boot::<fifty::Panel>(&damaged);
        assert!(later.report.is_clean() && numbers(&later.ui) == numbers(&after.ui), "byte {at}");
    }
}

#[test]
fn an_upgrade_to_a_longer_text_finds_room_wherever_the_log_ends() {
    let chip = Chip::holding(&vec![0xFF; needed::<mixed::Panel>().max(needed::<longer::Panel>())]);
    let (mut booted, mut random) =
        (Bytes::boot::<mixed::Panel>(&chip), fastrand::Rng::with_seed(6));
    for _ in 0..100 {
        booted.save(|vars| mix(vars, &mut random));
        let (upgraded, text) = (Chip::holding(&chip.image()), "🌀".repeat(30));
        Bytes::boot::<longer::Panel>(&upgraded).save(|vars| vars.set_long(&text));
        let later = Bytes::boot::<longer::Panel>(&upgraded).ui;
        assert_eq!(
            (later.vars().long().to_string(), later.vars().v_at(2)),
            (text, booted.ui.vars().v_at(2))
        );
    }
}

#[test]
fn a_range_may_grow_at_its_end() {
    let chip = Chip::holding(&vec![0xFF; needed::<mixed::Panel>()]);
    let (mut booted, mut random) =
        (Bytes::boot::<mixed::Panel>(&chip), fastrand::Rng::with_seed(7));
    for _ in 0..60 {
        booted.save(|vars| mix(vars, &mut random));
        let grown = Chip::holding(&[chip.image(), vec![0x5A; 300]].concat());
        let mut later = Bytes::boot::<mixed::Panel>(&grown);
        assert_eq!(mixture(&later.ui), mixture(&booted.ui));
        (0..60).for_each(|round| later.save(|vars| vars.set_v_at(1, Some(round))));
        assert_eq!(mixture(&Bytes::boot(&grown).ui), mixture(&later.ui));
        assert_ne!(grown.image().last(), Some(&0x5A));
    }
}

#[test]
fn a_dense_range_that_grows_is_not_rewritten_again_and_again() {
    let chip = Chip::holding(&vec![0xFF; needed::<fifty::Panel>()]);
    let mut booted = Bytes::boot::<fifty::Panel>(&chip);
    for round in 1..45 {
        booted.save(|vars| (1..=50).for_each(|nth| vars.set_v_at(nth, round)));
        let grown = Chip::holding(&[chip.image(), vec![0xFF; 235]].concat());
        Bytes::boot::<fifty::Panel>(&grown).save(|vars| vars.set_v_at(2, 77));
        assert!(grown.work() < 1024, "{}", grown.work());
    }
}

/// Cuts `save` at every byte. `check` gets the firmware that starts next, whose own save must work.
fn cut_everywhere<P: Persistent>(
    image: &[u8],
    change: impl Fn(&mut Ui<P>, &mut dyn FnMut(&mut Ui<P>)),
    values: impl Fn(&Ui<P>) -> Vec<String>,
) {
    for power in 0.. {
        let chip = Chip::holding(image);
        let Booted { mut ui, mut settings, .. } = Bytes::boot::<P>(&chip);
        let old = values(&ui);
        change(&mut ui, &mut |ui| settings.factory_reset(ui));
        chip.cut_after(Some(power));
        let is_saved = settings.save(&ui).is_ok();
        chip.cut_after(None);
        let mut after = Bytes::boot::<P>(&chip);
        for ((found, old), new) in values(&after.ui).iter().zip(&old).zip(&values(&ui)) {
            assert!(found == new || !is_saved && found == old, "cut after {power} bytes: {found}");
        }
        change(&mut after.ui, &mut |ui| after.settings.factory_reset(ui));
        after.settings.save(&after.ui).unwrap();
        assert_eq!(values(&Bytes::boot(&chip).ui), values(&ui), "cut after {power} bytes");
        if is_saved {
            return;
        }
    }
}

#[test]
fn a_factory_reset_that_overwrites_the_log_may_be_cut_anywhere() {
    let chip = full_chip();
    let mut booted = Bytes::boot::<fifty::Panel>(&chip);
    (0..14).for_each(|round| booted.save(|vars| vars.set_v_at(50, round)));
    let reset_but_for_three = |ui: &mut fifty::Ui, reset: &mut dyn FnMut(&mut fifty::Ui)| {
        reset(ui);
        (40..=42).for_each(|nth| ui.vars_mut().set_v_at(nth, 1));
    };
    cut_everywhere(&chip.image(), reset_but_for_three, numbers);
}

dotpanel::ui!(mod textless, Ui(
    size: (8, 1),
    vars: {"v$n": Repeat(to: 3, each: Number(min: 0, max: 999, absent: "-", persist: true))},
    screens: {"home": Screen(body: Label(text: "x"))},
));

#[test]
fn a_text_may_leave_the_panel_and_come_back() {
    let chip = Chip::holding(&[0xFF; 400]);
    Bytes::boot::<longer::Panel>(&chip).save(|vars| vars.set_long(&"🌀".repeat(30)));
    let mut booted = Bytes::boot::<textless::Panel>(&chip);
    for round in 0..30 {
        booted.save(|vars| vars.set_v_at(round % 3 + 1, Some(round.into())));
        cut_everywhere::<longer::Panel>(
            &chip.image(),
            |ui, _| ui.vars_mut().set_v_at(2, Some(99)),
            |ui| (1..=3).map(|nth| format!("{:?}", ui.vars().v_at(nth))).collect(),
        );
    }
}

#[test]
fn damage_is_reported_while_a_log_overlaps_the_one_before() {
    let image = include_bytes!("images/eeprom-2-overlapping.bin");
    let saved = numbers(&Bytes::boot(&Chip::holding(image)).ui);
    let is_missed = |&at: &usize| {
        let mut image = image.to_vec();
        image[at] ^= 1;
        let after = Bytes::boot::<fifty::Panel>(&Chip::holding(&image));
        after.report.is_clean() && numbers(&after.ui) != saved
    };
    // The first entry that is left of the old log looks overwritten if it is damaged.
    assert!((0..image.len()).filter(is_missed).count() <= 15);
}
