//! Bytes that change on their own.

use crate::chip::{Chip, Memory};
use crate::panels::*;

crate::on_every_memory!(
    one_bad_byte_costs_at_most_one_value_and_is_reported,
    foreign_bytes_give_the_defaults_and_are_saved_over,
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
