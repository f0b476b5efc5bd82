//! `dotpanel run`

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use dotpanel_compiler::Size;
use dotpanel_simulator::{Interpreter, MODELS, Player, Rig, Wiring};

use crate::device::{Address, Device, locate};
use crate::failure::{Failure, tell};
use crate::load;
use crate::serve::{Format, Server};

const I2C_BUSES: &[&str] = &["pcf8574", "i2c", "mcp23008", "mcp23017"];
const SERIAL_BUSES: &[&str] = &["uart"];

#[derive(Args)]
#[command(group(ArgGroup::new("port").required(true)))]
pub struct Run {
    /// The panel's RON file
    file: PathBuf,
    /// The display's I2C device, such as /dev/i2c-1
    #[arg(long, value_name = "DEVICE", group = "port")]
    i2c: Option<PathBuf>,
    /// The display's serial port, such as /dev/ttyUSB0
    #[arg(long, value_name = "PORT", group = "port")]
    serial: Option<String>,
    /// One of the sizes that the panel declares, like 20x4 [default: its first]
    #[arg(long, value_parser = crate::wiring::size)]
    size: Option<Size>,
    /// The module, as `dotpanel modules` lists it
    #[arg(long, default_value = MODELS[0].name)]
    module: String,
    /// The bus [default: the module's first that the port can carry]
    #[arg(long)]
    bus: Option<String>,
    /// The I2C address, such as 0x3f [default: the module's usual one, or else the one that a probe finds]
    #[arg(long, conflicts_with = "serial", value_parser = i2c_address)]
    address: Option<u8>,
    /// The baud rate, or the clock that the system has given the I2C bus [default: 9600; 100000 or the module's limit]
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u32).range(1..))]
    clock: Option<u32>,
    /// Repair the display, so that any corruption is gone within this time; 0 for no repair
    #[arg(long, value_name = "MS", default_value_t = 10_000)]
    heal: u32,
    /// Draw this row twice as high, on an ST7032 or ST7036; the top row is 0
    #[arg(long, value_name = "ROW")]
    double_height: Option<u8>,
    /// How events are written
    #[arg(long, value_enum, ignore_case = true, default_value = "text")]
    format: Format,
    /// Go on when standard input ends
    #[arg(long)]
    stay: bool,
}

impl Run {
    pub fn run(self) -> Result<(), Failure> {
        let panel = load::panel(&self.file, self.size)?;
        let mut wiring = self.wiring()?;
        let bench = Rig::new(&wiring, &panel).map_err(Failure::Usage)?.bench;
        let port = match self.serial {
            Some(path) => Address::Serial { path, baud: bench.clock_hz() },
            None => Address::I2c(self.i2c.unwrap_or_default()),
        };
        let mut address = self.address;
        if address.is_none() && matches!(port, Address::I2c(_)) {
            let found = port.open().and_then(|mut it| locate(&mut *it, &bench, self.bus.is_none()));
            if let Some(found) = found.map_err(Failure::Usage)? {
                tell(&format!(
                    "note: nothing answers at the usual I2C address, so using `{found}`\n"
                ));
                address = Some(found.address);
                wiring.bus = found.bus.map(str::to_owned).or(wiring.bus);
            }
        }
        let device = Device::new(&panel, wiring, address, Box::new(move || port.open()));
        let player = Player::start(&panel, Interpreter::new(&panel), device);
        if let Some(trouble) = player.watcher.trouble() {
            return Err(Failure::Usage(trouble.to_owned()));
        }
        Server::new(&panel, player, self.format).serve(self.stay)
    }

    /// With a bus that the port can carry. An unknown module is for the rig to report.
    fn wiring(&self) -> Result<Wiring, Failure> {
        let (flag, carried) =
            if self.serial.is_some() { ("--serial", SERIAL_BUSES) } else { ("--i2c", I2C_BUSES) };
        let mut bus = self.bus.as_ref().map(|bus| bus.to_lowercase());
        if let Some(bus) = bus.as_deref().filter(|bus| !carried.contains(bus)) {
            let carried = carried.join("`, `");
            return Err(Failure::Usage(format!(
                "`{flag}` cannot carry the bus `{bus}`\nhelp: it carries `{carried}`"
            )));
        }
        let first = |buses: &[&'static str]| buses.iter().copied().find(|it| carried.contains(it));
        let model = MODELS.iter().find(|model| model.name.eq_ignore_ascii_case(&self.module));
        if let Some(model) = model.filter(|_| bus.is_none()) {
            let found = first(model.buses).ok_or_else(|| {
                let able = MODELS.iter().filter(|model| first(model.buses).is_some());
                let able: Vec<_> = able.map(|model| model.name).collect();
                Failure::Usage(format!(
                    "the module `{}` has no bus for `{flag}`\nhelp: give `--module` one of `{}`",
                    model.name,
                    able.join("`, `")
                ))
            })?;
            bus = Some(found.to_owned());
        }
        let (clock_hz, heal_ms, double_height) = (self.clock, self.heal, self.double_height);
        Ok(Wiring { module: Some(self.module.clone()), bus, clock_hz, heal_ms, double_height })
    }
}

/// Always in hexadecimal, so that `27`, as `i2cdetect` prints it, is not taken for another.
fn i2c_address(text: &str) -> Result<u8, String> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    let address = u8::from_str_radix(digits, 16).ok().filter(|it| (0x08..=0x77).contains(it));
    address.ok_or_else(|| "write a 7-bit address in hexadecimal, from 0x08 to 0x77".to_owned())
}
