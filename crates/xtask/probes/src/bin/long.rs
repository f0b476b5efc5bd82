#![no_std]
#![no_main]

use probes::board;

dotpanel::include_ui!(mod panel, "../panels/long.ron");

probes::program!(front: panel::Panel => {
    front.run_measured(|ui| ui.vars_mut().set_temp(board::sense().cast_signed()))
});
