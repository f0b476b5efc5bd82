#![no_std]
#![no_main]

use probes::board;

dotpanel::include_ui!(mod menu, "../panels/menu8_edit.ron");

probes::program!(front: menu::Panel => {
    front.run_measured(|ui| {
        while let Some(event) = ui.next_event() {
            board::report((event == menu::Event::FactoryReset).into());
            board::report(ui.vars().temperature().cast_unsigned());
        }
    })
});
