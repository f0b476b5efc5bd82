//! Bytes that change on their own.

use crate::chip::{Bytes, Chip, Memory, Pages};
use crate::panels::*;

crate::on_every_memory!(
    one_bad_byte_costs_at_most_one_value_and_is_reported,
    foreign_bytes_give_the_defaults_and_are_saved_over,
    mangled_images_load_only_values_that_were_saved,
);

fn one_bad_byte_costs_at_most_one_value_and_is_reported<M: Memory>() {
    use first::Var::*;
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    // Older values lie about, and must not come back.
    (1..14).for_each(|round| oven.save(|vars| change(vars, round)));
    oven.save(customise);
    let mut losses = 0;
    for (at, flip) in (0..M::SIZE).flat_map(|at| [(at, 0x01), (at, 0x40), (at, 0x13)]) {
        let mut image = chip.image();
        image[at] ^= flip;
        let damaged = Chip::holding(&image);
        let mut oven = M::boot::<first::Panel>(&damaged);
        let mut expected = CUSTOM;
        for (var, _) in oven.report.faults() {
            let index =
                [Setpoint, Gain, Light, Mode, Name].iter().position(|&it| it == var).unwrap();
            expected[index] = DEFAULTS[index];
            assert!(oven.report.is_damaged() && oven.report.faults().count() == 1);
            losses += 1;
        }
        assert_eq!(values(&oven.ui), expected, "byte {at} ^ {flip:#x}");
        oven.save(|vars| change(vars, 20));
        let later = M::boot::<first::Panel>(&damaged);
        assert_eq!(values(&later.ui), values(&oven.ui), "byte {at} ^ {flip:#x}");
        assert!(later.report.is_clean());
    }
    assert!(losses > 100, "only {losses} of the bad bytes hit a value");
}

fn foreign_bytes_give_the_defaults_and_are_saved_over<M: Memory>() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut reported = 0;
    for round in 0..60 {
        let fill = |_| if round == 0 { 0 } else { random.u8(..) };
        let chip = Chip::holding(&(0..M::SIZE).map(fill).collect::<Vec<_>>());
        let mut oven = M::boot::<first::Panel>(&chip);
        assert_eq!(values(&oven.ui), DEFAULTS);
        reported += usize::from(oven.report.is_damaged());
        oven.save(customise);
        assert_eq!(values(&M::boot(&chip).ui), CUSTOM, "fill {round}");
    }
    assert!(reported >= 59, "only {reported} were reported");
}

/// Images with runs of bytes wiped, scrambled or copied, and the values that they once held. Copied
/// runs carry sound checksums to places where they do not belong.
fn mangled<M: Memory>() -> (Vec<Chip>, Vec<[String; 5]>) {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    let mut history = vec![values(&oven.ui)];
    for round in 1..14 {
        oven.save(|vars| change(vars, round));
        history.push(values(&oven.ui));
    }
    let mut random = fastrand::Rng::with_seed(3);
    let mangle = |_| {
        let mut image = chip.image();
        for _ in 0..random.usize(1..4) {
            let length = random.usize(1..40);
            let (from, to) = (random.usize(..M::SIZE - length), random.usize(..M::SIZE - length));
            match random.u8(..4) {
                0 => image[to..to + length].fill(if random.bool() { 0 } else { 0xFF }),
                1 => image[to..to + length].fill_with(|| random.u8(..)),
                _ => image.copy_within(from..from + length, to),
            }
        }
        Chip::holding(&image)
    };
    ((0..300).map(mangle).collect(), history)
}

fn mangled_images_load_only_values_that_were_saved<M: Memory>() {
    let (chips, history) = mangled::<M>();
    for (round, chip) in chips.iter().enumerate() {
        for (index, value) in values(&M::boot::<first::Panel>(chip).ui).iter().enumerate() {
            assert!(history.iter().any(|saved| saved[index] == *value), "round {round}: {value}");
        }
    }
}

fn a_mangled_image_keeps_the_next_save<M: Memory>() {
    for (round, chip) in mangled::<M>().0.iter().enumerate() {
        M::boot::<first::Panel>(chip).save(customise);
        assert_eq!(values(&M::boot(chip).ui), CUSTOM, "round {round}");
    }
}

#[test]
fn a_mangled_eeprom_keeps_the_next_save() {
    a_mangled_image_keeps_the_next_save::<Bytes>();
}

#[test]
fn mangled_flash_keeps_the_next_save() {
    a_mangled_image_keeps_the_next_save::<Pages<4>>();
}
