//! @FIRMWARE@, on your computer. The driver is the real one; the display is emulated.

use std::error::Error;
use std::io;
use std::time::Instant;

use dotpanel::{Hd44780, Input, Key, Lcd};
use dotpanel_emulator::{Bench, Bus, Module, PinMap};
use dotpanel_testing::Picture;

dotpanel::include_ui!(mod panel, "ui/panel.ron");
@WIDGETS@
fn main() -> Result<(), Box<dyn Error>> {
    let mut ui = panel::Ui::new();
    // On a board, its HAL gives the bus and the delay.
    let size = Picture::of(&ui).size;
    let backpack = Bus::Pcf8574 { address: 0x27, pins: PinMap::YWROBOT };
    let bench = Bench::new(Module::hd44780(size.columns, size.rows), backpack)?;
    let mut lcd = Lcd::new(Hd44780::pcf8574(bench.i2c(), 0x27), bench.delay());

    let start = Instant::now();
    let millis = || start.elapsed().as_millis() as u32;
    let mut lines = io::stdin().lines();
    println!("Type keys, then Enter: s select, b back, + and - the knob, q quit.");
    loop {
        let now = millis();
        ui.tick(now);
        take_events(&mut ui);
        lcd.update(&ui, now)?;
        println!("{:#}{} bytes on the bus", Picture::of(&ui), bench.take_counts().bytes);

        let Some(line) = lines.next().transpose()? else { return Ok(()) };
        for key in line.chars() {
            let input = match key {
                's' => Input::Click(Key::Select),
                'b' => Input::Click(Key::Back),
                '+' => Input::Turn(1),
                '-' => Input::Turn(-1),
                'q' => return Ok(()),
                _ => continue,
            };
            ui.input(input, millis());
            take_events(&mut ui);
        }
    }
}

fn take_events(ui: &mut panel::Ui) {
    while let Some(event) = ui.next_event() {
        /* @EVENTS@ */
    }
}
