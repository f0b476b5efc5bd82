//! The power fails at every byte of every save.

use crate::chip::{Bytes, Chip, Memory, Pages};
use crate::panels::*;

/// Enough saves to fill each bank or page, and to come back to the first.
const ROUNDS: usize = 22;
const RESET_ROUND: usize = 13;

fn cut_at_every_byte<M: Memory>() {
    let (mut image, mut cuts) = (M::blank().image(), 0);
    for round in 0..ROUNDS {
        for power in 0.. {
            let chip = Chip::holding(&image);
            let mut oven = M::boot::<first::Panel>(&chip);
            let old = values(&oven.ui);
            match round {
                RESET_ROUND => oven.settings.factory_reset(&mut oven.ui),
                _ => change(oven.ui.vars_mut(), round),
            }
            let new = values(&oven.ui);
            chip.cut_after(Some(power));
            let saved = oven.settings.save(&oven.ui).is_ok();
            chip.cut_after(None);

            let place = format!("save {round}, cut after {power} bytes");
            let rebooted = Chip::holding(&chip.image());
            let mut after = M::boot::<first::Panel>(&rebooted);
            let found = values(&after.ui);
            assert!(after.report.is_clean(), "{place}: {:?}", after.report);
            for ((found, old), new) in found.iter().zip(&old).zip(&new) {
                assert!(
                    found == new || !saved && found == old,
                    "{place}: {found}, not {old} or {new}"
                );
            }
            if saved {
                image = chip.image();
                break;
            }
            cuts += 1;

            // What was found stays, and saving goes on.
            after.save(|vars| vars.set_setpoint(-1));
            let later = M::boot::<first::Panel>(&rebooted);
            assert_eq!(values(&later.ui), values(&after.ui), "{place}");
            assert!(later.report.is_clean(), "{place}: {:?}", later.report);

            // If only the memory failed, and the user then undid a change, both are mended.
            oven.save(|vars| vars.set_setpoint(old[0].parse().unwrap()));
            assert_eq!(values(&M::boot(&chip).ui), values(&oven.ui), "{place}");
        }
    }
    assert!(cuts > M::SIZE, "{cuts} cuts did not go round the memory");
}

#[test]
fn on_an_eeprom_each_value_is_old_or_new() {
    cut_at_every_byte::<Bytes>();
}

#[test]
fn on_flash_of_single_bytes_each_value_is_old_or_new() {
    cut_at_every_byte::<Pages<1>>();
}

#[test]
fn on_flash_of_four_byte_words_each_value_is_old_or_new() {
    cut_at_every_byte::<Pages<4>>();
}

#[test]
fn on_three_pages_of_wide_words_each_value_is_old_or_new() {
    cut_at_every_byte::<Pages<16>>();
}

crate::on_every_memory!(cuts_upon_cuts_lose_nothing);

fn cuts_upon_cuts_lose_nothing<M: Memory>() {
    let (chip, mut random) = (M::blank(), fastrand::Rng::with_seed(1));
    for round in 0..1500 {
        let mut oven = M::boot::<first::Panel>(&chip);
        let old = values(&oven.ui);
        match random.u8(..20) {
            0 => oven.settings.factory_reset(&mut oven.ui),
            _ => change(oven.ui.vars_mut(), random.usize(..1000)),
        }
        let reach = [20, 150, 1000][random.usize(..3)];
        chip.cut_after(Some(random.usize(..reach)));
        let saved = oven.settings.save(&oven.ui).is_ok();
        chip.cut_after(None);
        let found = values(&M::boot(&chip).ui);
        for ((found, old), new) in found.iter().zip(&old).zip(&values(&oven.ui)) {
            assert!(found == new || !saved && found == old, "{round}: {found}, not {old} or {new}");
        }
    }
}
