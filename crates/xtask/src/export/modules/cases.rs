//! The displays that are tried.

use anyhow::{Context, Result, ensure};
use dotpanel::Size;
use dotpanel_emulator::{Bench, Bus, Extension, Glass, Module, PinMap, Setup, Timing, Wire};
use dotpanel_simulator::{MODELS, Wiring};

use crate::export::player::{Benches, Display};
use crate::shell::{dotpanel, output};

/// Each bus, and each way in which the export makes a driver.
const QUICK: [(&str, &str); 15] = [
    ("hd44780", "pcf8574"),
    ("hd44780", "polled4"),
    ("dm-lcd1601-412", "mcp23008"),
    ("dm-cog1602-702", "mcp23017"),
    ("noritake", "polled8"),
    ("ws0010", "hc595"),
    ("dm-lcd1602-431", "i2c"),
    ("grove-rgb-v5", "i2c"),
    ("st7032", "spi"),
    ("st7036", "parallel4"),
    ("us2066-rom-a", "parallel8"),
    ("dm-lcd1602-402", "spi"),
    ("serlcd", "i2c"),
    ("matrix-orbital", "uart"),
    ("adafruit-usb-serial", "uart"),
];

/// A module is tried in the first that it comes in.
const SIZES: [(u8, u8); 4] = [(40, 2), (20, 4), (16, 2), (16, 1)];

pub struct Case {
    pub size: Size,
    /// The panel's.
    pub rom: &'static str,
    pub display: Display,
    /// Whether the options have done what no picture shows. It also gets the header.
    pub holds: fn(&Benches, &str) -> bool,
}

pub fn chosen(all: bool) -> Result<Vec<Case>> {
    let mut cases = variants();
    every_option_is_in(&cases)?;
    if !all {
        cases.truncate(QUICK_VARIANTS);
    }
    for model in MODELS {
        for &bus in model.buses.iter().filter(|bus| all || QUICK.contains(&(model.name, bus))) {
            let mut sized = SIZES.into_iter().map(|size| case(model.name, bus, size, ""));
            let fitting = sized.find(|it| it.display.wiring.resolve(it.size).is_ok());
            cases.push(fitting.with_context(|| format!("no size suits {}", model.name))?);
        }
    }
    Ok(cases)
}

fn every_option_is_in(cases: &[Case]) -> Result<()> {
    let help = output(dotpanel()?.args(["export", "--help"]))?;
    let list = help.split_once("Options for --with:\n").context("--help lists no options")?.1;
    let name = |option: &str| option.trim().split('=').next().unwrap_or_default().to_owned();
    let tried = Vec::from_iter(cases.iter().flat_map(|it| it.display.options.split(' ')).map(name));
    // Each has a second line, which says what it does.
    for option in list.lines().take_while(|line| !line.is_empty()).step_by(2).map(name) {
        ensure!(tried.contains(&option), "no case has the option `{option}`");
    }
    Ok(())
}

fn case(module: &str, bus: &str, (columns, rows): (u8, u8), options: &'static str) -> Case {
    let (module, bus) = (Some(module.to_owned()), Some(bus.to_owned()));
    let wiring = Wiring { module, bus, heal_ms: 2000, ..Wiring::default() };
    let display = Display { wiring, options, ..Display::default() };
    Case { size: Size { columns, rows }, rom: "A00", display, holds: |_, _| true }
}

impl Case {
    fn clock(mut self, hz: u32) -> Case {
        self.display.wiring.clock_hz = Some(hz);
        self
    }

    fn tall(mut self, row: u8) -> Case {
        self.display.wiring.double_height = Some(row);
        self
    }

    fn on(mut self, module: Module, bus: Bus) -> Case {
        self.display.setup = Some(Setup::new(module, bus));
        self
    }

    /// An HD44780 behind a PCF8574 with these `pins`.
    fn wired(self, pins: PinMap) -> Case {
        let module = Module::hd44780(self.size.columns, self.size.rows);
        self.on(module, Bus::Pcf8574 { address: 0x27, pins })
    }

    /// The simulator shows the same with an HD44780 on this `bus`.
    fn like(mut self, bus: &'static str) -> Case {
        self.display.simulated_bus = Some(bus);
        self
    }

    fn shows(mut self, effect: fn(&mut Glass)) -> Case {
        self.display.effect = Some(effect);
        self
    }

    fn holds(self, holds: fn(&Benches, &str) -> bool) -> Case {
        Case { holds, ..self }
    }
}

fn registers(bench: &Bench) -> Extension {
    bench.states()[0].extension.clone()
}

/// How often each of `runs` has passed over I2C.
fn times_sent<const N: usize>(bench: &Bench, runs: [&[u8]; N]) -> [usize; N] {
    let sent = Vec::from_iter(bench.take_wire().into_iter().flat_map(|event| match event.wire {
        Wire::I2c { bytes, .. } => bytes,
        _ => Vec::new(),
    }));
    runs.map(|run| sent.windows(run.len()).filter(|it| *it == run).count())
}

/// So many of the first [`variants`] are always tried.
const QUICK_VARIANTS: usize = 3;

/// Other sizes, clocks and options. Most run on an emulator that would fail without them.
fn variants() -> Vec<Case> {
    const SMALL: (u8, u8) = (16, 2);
    let (plain, sitronix) = (Module::hd44780(16, 2), Module::st7032(16, 2));
    let mut slow = Timing::SLOWEST.executing_in(9_000_000, 300_000, 300_000);
    slow.power_on_ns = 400_000_000;
    const WAITS: &str = "instruction-us=300 clear-us=9000 power-on-ms=400";
    let own_bits = PinMap { rs: 2, e: 0, rw: None, backlight: Some(1), ..PinMap::LCM1602 };
    let wide_hk = Bus::Mcp23008 { address: 0x20, pins: PinMap::WIDE_HK };
    let mut cases = vec![
        case("hd44780", "pcf8574", (40, 4), "pins=2,0,4,5,6,7,1 active-low second-enable=3")
            .wired(PinMap { e2: Some(3), ..own_bits }),
        case("hd44780", "parallel4", (16, 1), "split").on(Module::dm_lcd1601_412(), Bus::Parallel4),
        case("st7036", "i2c", (16, 2), "").tall(1).clock(400_000),
        case("st7032", "parallel8", (16, 1), "").tall(0),
        case("hd44780", "pcf8574", SMALL, "pins=lcm1602").wired(PinMap::LCM1602),
        case("hd44780", "pcf8574", SMALL, "pins=mjkdz").wired(PinMap::MJKDZ),
        case("hd44780", "pcf8574", SMALL, "pins=lcdxio").wired(PinMap::LCDXIO),
        case("hd44780", "mcp23008", SMALL, "pins=wide-hk").on(plain, wide_hk),
        case("hd44780", "mcp23008", SMALL, "").clock(400_000),
        case("hd44780", "hc595", SMALL, "").clock(4_000_000),
        case("aip31068", "i2c", (40, 2), "").clock(400_000),
        case("serlcd", "uart", (20, 4), "").clock(115_200),
        case("hd44780", "parallel4", SMALL, "backlight").like("pcf8574"),
        case("hd44780", "pcf8574", SMALL, "clear-keeps-address raw")
            .on(plain.with_clear_keeping_address(), Bus::PCF8574)
            .holds(|_, header| header.contains("p_send_raw(")),
        case("hd44780", "parallel8", SMALL, WAITS).on(plain.with_timing(slow), Bus::Parallel8),
        case("st7032", "i2c", SMALL, WAITS).on(sitronix.with_timing(slow), Bus::I2c),
        case("ws0010", "parallel4", SMALL, WAITS)
            .on(Module::ws0010(16, 2).with_timing(slow), Bus::Parallel4),
        case("dm-lcd1602-402", "i2c", SMALL, "volatile-levels")
            .on(Module::dm_lcd1602_402().with_volatile_levels(), Bus::I2c)
            .holds(|it, _| {
                let brightness: &[u8] = &[0xFE, 0x53];
                times_sent(&it.of_c, [brightness]) > times_sent(&it.of_simulator, [brightness])
            }),
        case("matrix-orbital", "i2c", SMALL, "slower=3")
            .holds(|it, _| it.of_c.counts().delay_ns > 2 * it.of_simulator.counts().delay_ns),
        case("st7032", "i2c", SMALL, "five-volts contrast=21 follower-ratio=6 oscillator=2")
            .on(sitronix.with_five_volts(), Bus::I2c)
            .shows(|glass| glass.contrast = Some(21))
            .holds(|it, _| {
                matches!(registers(&it.of_c), Extension { follower_ratio: 6, oscillator: 2, .. })
            }),
        case("st7036", "spi", SMALL, "quarter-bias=true")
            .holds(|it, _| registers(&it.of_c).quarter_bias),
        case("st7032", "spi", SMALL, "external-contrast")
            .shows(|glass| glass.display_on = false)
            .holds(|it, _| !registers(&it.of_c).booster),
        case("pcf2119", "i2c", SMALL, "mirror=both contrast=30")
            .shows(|glass| (glass.distorted, glass.contrast) = (true, Some(30))),
        case("us2066", "i2c", SMALL, "five-volts sequential-segments").holds(|it, _| {
            let (regulator, segments) = ([0x71, 0x40, 0x5C], [0xDA, 0x80, 0x00]);
            times_sent(&it.of_c, [&regulator, &segments]).iter().all(|&times| times > 0)
        }),
        case("ws0010", "parallel8", SMALL, "font=russian").shows(|glass| glass.font = 2),
        Case { rom: "A02", ..case("aip31068", "i2c", SMALL, "rom=a02").like("parallel4") },
    ];
    let timed = ["parallel4", "parallel8", "pcf8574", "mcp23008", "mcp23017", "hc595"];
    cases.extend(timed.map(|bus| case("hd44780", bus, (40, 4), "")));
    cases
}
