//! The rounds that `cargo xtask bench` counts, in the order of its table.
#![no_std]
#![no_main]

use dotpanel::{Fixed, Input, Key};
use printer::{Screen, State};

include!(concat!(env!("OUT_DIR"), "/printer.rs"));

fn start_printing(ui: &mut printer::Ui) {
    let vars = ui.vars_mut();
    vars.set_state(State::Printing);
    vars.set_nozzle(214);
    vars.set_nozzle_goal(215);
    vars.set_bed(60);
    vars.set_bed_goal(60);
    vars.set_homed(true);
    vars.set_z(Fixed::from_word(1240));
    vars.set_done(Some(37));
    vars.set_left(Some(5000));
    vars.set_card(true);
    vars.set_job("benchy_0.2mm_PLA.gcode");
}

probes::program!(front: printer::Panel => {
    front.round(false, 0, start_printing);
    front.round(true, 1, |_| {});
    front.round(true, 2, |ui| ui.vars_mut().set_nozzle(215));
    front.round(true, 3, |ui| ui.input(Input::Click(Key::Select), 3));
    front.round(true, 4, |ui| ui.input(Input::Click(Key::Back), 4));
    for (len, first) in [(10, 1), (u16::MAX, u16::MAX - 14)] {
        front.round(false, 5, |ui| {
            ui.vars_mut().set_files_len(len);
            ui.open(Screen::Files);
            ui.vars_mut().focus_files(first);
        });
        // The last press is counted. It scrolls, so a row has to be fetched.
        for press in 0..6 {
            front.round(press == 5, 5, |ui| ui.input(Input::Click(Key::Down), 5));
        }
    }
    semihosting::process::exit(0)
});
