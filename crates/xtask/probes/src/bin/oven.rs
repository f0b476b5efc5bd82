#![no_std]
#![no_main]

use probes::board;

dotpanel::include_ui!(mod oven, "../../../ui/oven.ron");

probes::program!(front: oven::Panel => {
    front.run_measured(|ui| {
        ui.vars_mut().set_temp(board::sense().cast_signed());
        while let Some(event) = ui.next_event() {
            match event {
                oven::Event::Start => {
                    board::report(ui.vars().setpoint().cast_unsigned());
                    board::report(ui.vars().mode() as u32);
                }
                oven::Event::Stop => board::report(0),
                _ => {}
            }
        }
    })
});
