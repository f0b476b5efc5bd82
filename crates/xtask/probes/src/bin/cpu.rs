//! The rounds that `cargo xtask bench` counts, in the order of its table.
#![no_std]
#![no_main]

use dotpanel::{Input, Key};

dotpanel::include_ui!(mod oven, "../../../ui/oven.ron");

probes::program!(front: oven::Panel => {
    front.round(false, 0, |ui| ui.vars_mut().set_temp(150));
    front.round(true, 1, |_| {});
    front.round(true, 2, |ui| ui.vars_mut().set_temp(151));
    front.round(true, 3, |ui| ui.input(Input::Click(Key::Select), 3));
    semihosting::process::exit(0)
});
