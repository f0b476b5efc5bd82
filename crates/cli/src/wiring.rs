//! The flags that choose a display, and the run of a panel on it.

use clap::Args;
use dotpanel_compiler::{Panel, Size};
use dotpanel_simulator::{Rig, Wiring};

use crate::failure::{Failure, tell};

#[derive(Args)]
#[command(next_help_heading = "Display")]
pub struct ModuleArgs {
    /// One of the sizes that the panel declares, like 20x4 [default: its first]
    #[arg(long, value_parser = size)]
    pub size: Option<Size>,
    /// The module, as `dotpanel modules` lists it [default: hd44780, in the panel's size and with its ROM]
    #[arg(long)]
    module: Option<String>,
    /// The bus [default: the module's first]
    #[arg(long)]
    bus: Option<String>,
    /// The bus clock or baud rate [default: 100000 or the module's limit; 9600 for a UART]
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u32).range(1..))]
    clock: Option<u32>,
    /// Draw this row twice as high, on an ST7032 or ST7036; the top row is 0
    #[arg(long, value_name = "ROW")]
    double_height: Option<u8>,
}

impl ModuleArgs {
    /// With no repair.
    pub fn wiring(&self) -> Wiring {
        let (module, bus) = (self.module.clone(), self.bus.clone());
        Wiring { module, bus, clock_hz: self.clock, heal_ms: 0, double_height: self.double_height }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Display")]
pub struct WiringArgs {
    #[command(flatten)]
    display: ModuleArgs,
    /// Repair the display, so that any corruption is gone within this time; 0 for no repair
    #[arg(long, value_name = "MS", default_value_t = 0)]
    heal: u32,
}

impl WiringArgs {
    pub fn size(&self) -> Option<Size> {
        self.display.size
    }

    pub fn rig<'p>(&self, panel: &'p Panel) -> Result<Rig<'p>, Failure> {
        Rig::new(&self.wiring(), panel).map_err(Failure::Usage)
    }

    /// The wiring, if the flags name a display whose pictures can differ from the frame.
    pub fn chosen(&self, panel: &Panel) -> Result<Option<Wiring>, Failure> {
        self.rig(panel)?;
        Ok(self.display.module.is_some().then(|| self.wiring()))
    }

    pub fn wiring(&self) -> Wiring {
        Wiring { heal_ms: self.heal, ..self.display.wiring() }
    }
}

pub fn size(text: &str) -> Result<Size, &'static str> {
    let parse = |(columns, rows): (&str, &str)| {
        Some(Size { columns: columns.parse().ok()?, rows: rows.parse().ok()? })
    };
    text.split_once('x').and_then(parse).ok_or("write the columns and the rows, like 20x4")
}

/// Fails if the emulator caught the driver out, since the pictures then prove nothing.
pub fn verdict(rig: &Rig<'_>) -> Result<(), Failure> {
    for warning in rig.warnings() {
        tell(&format!("warning: {warning}\n"));
    }
    match rig.trouble() {
        Some(trouble) => Err(Failure::Fault(format!("on the emulated display: {trouble}"))),
        None => Ok(()),
    }
}
