#![no_std]
#![no_main]

use dotpanel::Fixed;
use printer::{Event, Fault, State};
use probes::board;

include!(concat!(env!("OUT_DIR"), "/printer.rs"));

fn reading() -> i32 {
    board::sense().cast_signed()
}

/// A reading that may be missing.
fn estimate() -> Option<i32> {
    Some(reading()).filter(|&value| value > 0)
}

/// A name from the card, which the optimiser cannot know.
fn file_name() -> &'static str {
    core::hint::black_box("Übung_with_a_long_name.gcode")
}

fn measure(vars: &mut printer::Vars) {
    vars.set_nozzle(reading());
    vars.set_bed(reading());
    vars.set_z(Fixed::from_word(reading()));
    vars.set_homed(reading() > 50);
    vars.set_done(estimate());
    vars.set_left(estimate());
    vars.set_hours(reading());
    vars.set_card(reading() > 0);
    vars.set_fault(if reading() == 0 { Fault::Nozzle } else { Fault::None });
}

fn control(vars: &printer::Vars) {
    board::report(vars.nozzle_goal().cast_unsigned());
    board::report(vars.bed_goal().cast_unsigned());
    board::report(vars.fan().cast_unsigned());
    board::report(vars.speed().cast_unsigned());
}

probes::program!(front: printer::Panel => {
    front.run_measured(|ui| {
        ui.fill_rows(|_, _, row| row.push_str(file_name()));
        while let Some(event) = ui.next_event() {
            let vars = ui.vars_mut();
            match event {
                Event::Pick { index } => {
                    board::report(index.into());
                    vars.set_job(file_name());
                    vars.set_state(State::Printing);
                }
                Event::Pause => vars.set_state(State::Paused),
                Event::Resume => vars.set_state(State::Printing),
                Event::Stop => vars.set_state(State::Idle),
                Event::FolderUp => vars.set_files_len(reading() as u16),
                _ => board::report(0),
            }
        }
        measure(ui.vars_mut());
        control(ui.vars());
    })
});
