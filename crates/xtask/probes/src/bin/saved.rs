//! A panel with one saved number, and the store that the features choose.
#![no_std]
#![no_main]

dotpanel::include_ui!(mod panel, "../panels/saved.ron");

#[cfg(not(any(feature = "eeprom", feature = "nor-flash")))]
probes::program!(front: panel::Panel => { front.run(|_| {}) });

#[cfg(any(feature = "eeprom", feature = "nor-flash"))]
probes::program!(front: panel::Panel => {
    use dotpanel::settings;
    use probes::{board, memory::Memory};

    #[cfg(feature = "nor-flash")]
    let medium = settings::NorFlash::new(Memory, 0..2048);
    #[cfg(feature = "eeprom")]
    let medium = settings::Eeprom::new(Memory, 0..2048);
    #[cfg(feature = "without-format-1")]
    let medium = medium.without_format_1();
    let mut settings = settings::Settings::new(medium);
    board::report(settings.load(front.ui).is_ok().into());
    front.run(|ui| board::report(settings.update(ui, board::millis()).is_ok().into()))
});
