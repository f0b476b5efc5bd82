//! Every blocking method of both stores, on any range, with every kind of saved variable.
#![no_std]
#![no_main]

use dotpanel::settings::{BlockingMedium, Eeprom, NorFlash, Settings};
use probes::board::sense;
use probes::memory::Memory;
use probes::parts::any;

dotpanel::ui!(mod saved, Ui(
    size: (16, 2),
    vars: {
        "name": Text(max: 7, persist: true, renamed_from: ["title"]),
        "level": Number(min: -9, max: 9, decimals: 2, absent: "-", persist: true),
        "mode": Choice(options: ["A", "B"], persist: true, renamed_options: {"C": "B"}),
        "light": Bool(persist: true),
        "wake": Time(persist: true),
    },
    screens: { "main": Screen(body: Label(text: "{name} {level}")) },
));

fn exercise(medium: impl BlockingMedium, ui: &mut saved::Ui) {
    let settings = &mut Settings::new(medium).delay_ms(sense(), sense());
    if let Ok(report) = any(&mut *settings).load(ui) {
        any((report.is_clean(), report.is_damaged(), report.faults().last()));
    }
    any(&mut *settings).factory_reset(any(&mut *ui));
    any((settings.is_saved(ui), settings.due_in(ui, sense())));
    any(any(&mut *settings).update(ui, sense()).is_ok());
    any(any(&mut *settings).save(ui).is_ok());
    any(any(&mut *settings).erase().is_ok());
}

probes::program!({
    let mut ui = saved::Ui::new();
    loop {
        exercise(Eeprom::new(Memory, sense()..sense()), any(&mut ui));
        exercise(Eeprom::borrowing(&mut Memory, sense()..sense()).without_format_1(), any(&mut ui));
        exercise(NorFlash::new(Memory, sense()..sense()), any(&mut ui));
    }
});
