//! An EEPROM that acknowledges writes which it does not make.

use dotpanel::settings::Error;

use crate::chip::{Bytes, Memory, PAGE};
use crate::panels::*;

#[test]
fn a_write_protected_chip_gives_an_error_and_the_next_save_makes_up_for_it() {
    for earlier_saves in 0..40 {
        let chip = Bytes::blank();
        let mut firmware = Bytes::boot::<first::Panel>(&chip);
        (0..earlier_saves).for_each(|round| firmware.save(|vars| change(vars, round)));
        chip.0.borrow_mut().stuck = 0..usize::MAX;
        customise(firmware.ui.vars_mut());
        assert_eq!(firmware.settings.save(&firmware.ui), Err(Error::Full));
        assert!(!firmware.settings.is_saved(&firmware.ui));
        chip.0.borrow_mut().stuck = 0..0;
        firmware.save(|_| ());
        assert_eq!(values(&Bytes::boot(&chip).ui), CUSTOM);
    }
}

#[test]
fn a_worn_byte_does_not_stop_saving_and_no_save_falsely_succeeds() {
    for worn in PAGE..PAGE + Bytes::SIZE {
        let chip = Bytes::blank();
        chip.0.borrow_mut().stuck = worn..worn + 1;
        let mut firmware = Bytes::boot::<first::Panel>(&chip);
        for round in 0..30 {
            change(firmware.ui.vars_mut(), round);
            let is_saved = (0..3).any(|_| firmware.settings.save(&firmware.ui).is_ok());
            assert!(is_saved, "byte {worn}, round {round}");
            let loaded = values(&Bytes::boot(&chip).ui);
            assert_eq!(loaded, values(&firmware.ui), "byte {worn}, round {round}");
        }
    }
}
