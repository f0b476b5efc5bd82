//! The charger, with the store on an EEPROM if the features choose that.
#![no_std]
#![no_main]

dotpanel::include_ui!(mod charger, "../../../ui/charger.ron");

#[cfg(not(feature = "eeprom"))]
probes::program!(front: charger::Panel => { front.run_measured(|_| {}) });

#[cfg(feature = "eeprom")]
probes::program!(front: charger::Panel => {
    use dotpanel::settings::{Eeprom, Settings};
    use probes::{board, memory::Memory};

    let mut settings = Settings::new(Eeprom::new(Memory, 0..2048));
    board::report(settings.load(front.ui).is_ok().into());
    front.run(|ui| {
        while let Some(event) = ui.next_event() {
            core::hint::black_box(event);
        }
        board::report(settings.update(ui, board::millis()).is_ok().into());
    })
});
