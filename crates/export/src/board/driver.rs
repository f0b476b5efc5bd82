//! The expression that makes the driver of each module on each bus.

use dotpanel_compiler::Size;
use dotpanel_compiler::c::{Bus, Extra, Pin};
use dotpanel_simulator::Wiring;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::options::{Chosen, Stage};
use super::pin_map;
use crate::Result;

/// The clock that a driver takes I2C to have.
const STANDARD_HZ: u32 = 100_000;

/// Modules whose drivers have the same type, and so the same options.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    /// An `Hd44780` alone.
    Plain,
    /// One of known size.
    Fitted,
    /// A relative of it, with a set-up of its own.
    Controller,
    /// A module with a microcontroller.
    Bridge,
}

/// A module on a bus that suits a panel.
pub(super) struct Parts {
    pub module: &'static str,
    pub bus_name: &'static str,
    pub bus: Bus,
    pub family: Family,
    /// Whether it has two controllers.
    pub is_double: bool,
    double_height: Option<u8>,
}

/// The constructor of each `RgbLcd`.
fn rgb_board(module: &str) -> Option<&'static str> {
    Some(match module {
        "lcd1602-rgb" => "new",
        "grove-rgb" => "grove",
        "grove-rgb-v5" => "grove_v5",
        "dfrobot-rgb-v2" => "dfrobot_v2",
        "dfrobot-lcd1602-v1.1" => "dfrobot_v1_1",
        "waveshare-lcd1602" => "waveshare",
        _ => return None,
    })
}

impl Parts {
    pub fn of(wiring: &Wiring, size: Size) -> Result<Parts> {
        let pair = wiring.resolve(size)?;
        let bench = pair.setup.build().map_err(|error| error.to_string())?;
        let (module, bus_name, hz) = (pair.model.name, pair.bus, bench.clock_hz());
        let bus = match bus_name {
            "parallel4" | "parallel8" => Bus::Parallel { is_polled: false },
            "polled4" | "polled8" => Bus::Parallel { is_polled: true },
            "hc595" | "spi" => {
                let is_mode_3 = module == "dm-lcd1602-402" || module.starts_with("us2066");
                Bus::Spi { hz, mode: if is_mode_3 { 3 } else { 0 } }
            }
            // Its rate from the factory is not the emulator's usual one.
            "uart" if module == "matrix-orbital" => {
                Bus::Uart { baud: wiring.clock_hz.unwrap_or(19_200) }
            }
            "uart" => Bus::Uart { baud: hz },
            _ => Bus::I2c {
                hz,
                address: bench.i2c_address().ok_or("that bus cannot be exported")?,
                is_fixed: rgb_board(module).is_some(),
            },
        };
        if let Bus::I2c { hz: ..1000, .. } | Bus::Spi { hz: ..1000, .. } = bus {
            let help = format!("`--clock` is in hertz; for {hz} kHz, write {hz}000");
            return Err(format!("{hz} Hz is too slow for a bus\nhelp: {help}"));
        }
        let family = match module {
            "hd44780" => Family::Plain,
            "dm-lcd1601-412" | "dm-cog1602-702" => Family::Fitted,
            "dm-lcd1602-402" | "serlcd" | "matrix-orbital" | "adafruit-usb-serial" => {
                Family::Bridge
            }
            _ => Family::Controller,
        };
        let (is_double, double_height) = (bench.states().len() > 1, wiring.double_height);
        Ok(Parts { module, bus_name, bus, family, is_double, double_height })
    }

    pub fn is_sitronix(&self) -> bool {
        matches!(self.module, "st7032" | "st7036")
    }

    pub fn has_backpack(&self) -> bool {
        matches!(self.bus_name, "pcf8574" | "mcp23008" | "mcp23017" | "hc595")
    }

    fn data_pins(&self) -> std::ops::Range<u8> {
        if self.bus_name.ends_with('4') { 4..8 } else { 0..8 }
    }

    pub fn pins(&self, chosen: &Chosen) -> Vec<Pin> {
        match self.bus {
            Bus::Parallel { is_polled } => {
                let controls = [
                    (Pin::Rs, true),
                    (Pin::Rw, is_polled),
                    (Pin::E, true),
                    (Pin::E2, self.is_double),
                ];
                let controls =
                    controls.into_iter().filter_map(|(pin, is_wired)| is_wired.then_some(pin));
                let light = chosen.has("backlight").then_some(Pin::Backlight);
                controls.chain(self.data_pins().map(Pin::Data)).chain(light).collect()
            }
            Bus::Spi { .. } if self.is_sitronix() => vec![Pin::Rs],
            _ => Vec::new(),
        }
    }

    pub fn extras(&self, chosen: &Chosen) -> Vec<Extra> {
        let extras = [
            (Extra::Raw, chosen.has("raw")),
            (Extra::Icons, self.is_sitronix()),
            (Extra::ShieldButtons, self.family == Family::Plain && self.bus_name == "mcp23017"),
        ];
        extras.into_iter().filter_map(|(extra, has)| has.then_some(extra)).collect()
    }

    /// The call that declares a clock other than the driver's own.
    fn clock(&self) -> Option<TokenStream> {
        match self.bus {
            Bus::I2c { hz, .. } if hz != STANDARD_HZ || self.family == Family::Bridge => {
                Some(quote!(.with_clock_hz(#hz)))
            }
            Bus::Uart { baud } => Some(quote!(.with_baud(#baud))),
            _ => None,
        }
    }

    /// The `Hd44780` that reaches the controller's pins.
    fn port(&self, chosen: &Chosen) -> Result<TokenStream> {
        let (constructor, clock) = (format_ident!("{}", self.bus_name), self.clock());
        let [rs, rw, enable, second, light] =
            [Pin::Rs, Pin::Rw, Pin::E, Pin::E2, Pin::Backlight].map(pin);
        let light = chosen.has("backlight").then(|| quote!(.with_backlight(#light)));
        let (data, map) = (self.data_pins(), pin_map::call(self, chosen)?);
        let port = match self.bus {
            Bus::Parallel { is_polled: true } => {
                quote!(#constructor(#rs, #rw, #enable, [#(readable(#data)),*]))
            }
            Bus::Parallel { .. } => {
                let second = self.is_double.then(|| quote!(.with_second_enable(#second)));
                quote!(#constructor(#rs, #enable, [#(pin(#data)),*]) #second)
            }
            Bus::Spi { hz, .. } => quote!(#constructor(spi, #hz) #map),
            _ => quote!(#constructor(i2c, address) #map #clock),
        };
        Ok(quote!(drivers::Hd44780::#port #light))
    }

    /// The driver `kind` on a bus of the module's own, or else on its pins.
    fn native(&self, kind: TokenStream, chosen: &Chosen) -> Result<TokenStream> {
        let (clock, rs) = (self.clock(), pin(Pin::Rs));
        Ok(match self.bus {
            Bus::Parallel { .. } => {
                let port = self.port(chosen)?;
                quote!(drivers::#kind::on_pins(#port))
            }
            Bus::Spi { hz, .. } if self.is_sitronix() => quote!(drivers::#kind::spi(spi, #rs, #hz)),
            Bus::Spi { hz, .. } => quote!(drivers::#kind::spi(spi, #hz)),
            Bus::I2c { .. } => quote!(drivers::#kind::i2c(i2c, address) #clock),
            Bus::Uart { .. } => quote!(drivers::#kind::uart(uart) #clock),
        })
    }

    pub fn driver(&self, chosen: &Chosen) -> Result<TokenStream> {
        let (clock, timing) = (self.clock(), chosen.calls(Stage::Timing));
        let native = |kind: TokenStream| self.native(kind, chosen);
        let on_port = |call: TokenStream| -> Result<TokenStream> {
            let (port, is_timed) =
                (self.port(chosen)?, self.family != Family::Controller && !timing.is_empty());
            let timing =
                is_timed.then(|| quote!(.with_timing(drivers::hd44780::Timing::DEFAULT #timing)));
            let variant = chosen.calls(Stage::Variant);
            Ok(quote!(#port #timing #variant #call))
        };
        let with_font = |kind: TokenStream, font: TokenStream| {
            native(kind).map(|it| quote!(#it.with_font(drivers::#font)))
        };
        let driver = match self.module {
            "hd44780" => on_port(quote!())?,
            "dm-lcd1601-412" => on_port(quote!(.dm_lcd1601_412()))?,
            "dm-cog1602-702" => on_port(quote!(.dm_cog1602_702()))?,
            "noritake" => on_port(quote!(.noritake()))?,
            "ws0010" => on_port(quote!()).map(|port| quote!(drivers::Ws0010::on_pins(#port)))?,
            "dm-lcd1602-431" => quote!(drivers::DmLcd1602_431::new(i2c, address) #clock),
            "adafruit-usb-serial" => quote!(drivers::MatrixOrbital::adafruit(uart) #clock),
            "aip31068" => native(quote!(Aip31068))?,
            "st7032" => native(quote!(St7032))?,
            "st7036" => native(quote!(St7036))?,
            "pcf2119" => native(quote!(Pcf2119))?,
            "pcf2119-rom-a" => with_font(quote!(Pcf2119), quote!(pcf2119::Pcf2119Rom::A))?,
            "us2066" => native(quote!(Us2066))?,
            "us2066-rom-a" => with_font(quote!(Us2066), quote!(us2066::Us2066Rom::A))?,
            "us2066-rom-b" => with_font(quote!(Us2066), quote!(us2066::Us2066Rom::B))?,
            "dm-lcd1602-402" => native(quote!(DmLcd1602_402))?,
            "serlcd" => native(quote!(SerLcd))?,
            "matrix-orbital" => native(quote!(MatrixOrbital))?,
            other => {
                let board = rgb_board(other)
                    .ok_or_else(|| format!("the module `{other}` cannot be exported"))?;
                let board = format_ident!("{board}");
                quote!(drivers::RgbLcd::#board(i2c) #clock)
            }
        };
        let (tall, calls) = (
            self.double_height.map(|row| quote!(.with_double_height(#row))),
            chosen.calls(Stage::Module),
        );
        Ok(match self.family == Family::Controller && !timing.is_empty() {
            true => quote!({
                let module = #driver #tall #calls;
                let timing = module.timing() #timing;
                module.with_timing(timing)
            }),
            false => quote!(#driver #tall #calls),
        })
    }
}

fn pin(pin: Pin) -> TokenStream {
    let number = pin.number();
    quote!(pin(#number))
}
