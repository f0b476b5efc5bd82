#![no_std]
#![no_main]

#[cfg(feature = "eeprom")]
use dotpanel::settings::Eeprom as Medium;
#[cfg(feature = "nor-flash")]
use dotpanel::settings::NorFlash as Medium;

dotpanel::ui!(mod menu, Ui(
    size: (16, 2),
    vars: { "level": Number(min: 0, max: 100, persist: true) },
    screens: { "main": Screen(body: Menu(items: [Edit(label: "Level", var: "level")])) },
));

#[cfg(not(any(feature = "eeprom", feature = "nor-flash")))]
probes::program!(front: menu::Panel => { front.run(|_| {}) });

#[cfg(any(feature = "eeprom", feature = "nor-flash"))]
probes::program!(front: menu::Panel => {
    use probes::board;

    let mut settings = dotpanel::settings::Settings::new(Medium::new(probes::memory::Memory, 0..2048));
    board::report(settings.load(front.ui).is_ok().into());
    front.run(|ui| board::report(settings.update(ui, board::millis()).is_ok().into()))
});
