//! Firmware that has its own use for the rest of the chip.

use dotpanel::settings::{Eeprom, Settings};
use embedded_storage::ReadStorage;

use crate::chip::{Bytes, Memory};
use crate::panels::*;

#[test]
fn a_store_borrows_its_memory_and_lends_it_back() {
    let (mut chip, mut ui) = (Bytes::blank(), first::Ui::new());
    let range = chip.range();
    let mut settings = Settings::new(Eeprom::borrowing(&mut chip, range.clone()));
    settings.load(&mut ui).unwrap();
    customise(ui.vars_mut());
    settings.save(&ui).unwrap();
    let mut first = [0xFF];
    settings.medium_mut().memory_mut().0.read(range.start, &mut first).unwrap();
    assert_ne!(first, [0xFF]);
    assert_eq!(values(&Bytes::boot(&chip).ui), CUSTOM);
}
