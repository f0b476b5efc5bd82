//! What `--with` takes: the options that Rust firmware sets by calls on its driver.

use dotpanel_compiler::c::Bus;
use dotpanel_compiler::{escape_controls, unknown_name};
use dotpanel_drivers::rom;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::driver::{Family, Parts};
use crate::Result;

/// What a call is made on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// None. These options are read by name, as where the port is made.
    Port,
    /// The waits.
    Timing,
    /// An `Hd44780`, before any other driver wraps it.
    Variant,
    /// The finished driver.
    Module,
}

/// What follows an option's `=`.
#[derive(Clone, Copy)]
enum Takes {
    Nothing,
    Number(u16, u16),
    /// One of these, which become the items of that name in a module of the drivers.
    Item(&'static str, &'static [&'static str]),
    /// Rows and columns, or one of them.
    Axes,
    PinMap,
}

/// An option of some drivers.
pub struct DriverOption {
    name: &'static str,
    /// What it does, and on which modules.
    pub about: &'static str,
    takes: Takes,
    suits: fn(&Parts) -> bool,
    stage: Stage,
    /// The call, without the argument that the user gives.
    method: &'static str,
}

const fn option(
    (name, takes): (&'static str, Takes),
    suits: fn(&Parts) -> bool,
    (stage, method): (Stage, &'static str),
    about: &'static str,
) -> DriverOption {
    DriverOption { name, about, takes, suits, stage, method }
}

use Stage::{Module, Port, Timing, Variant};
use Takes::{Axes, Item, Nothing, Number, PinMap};

const TIMED: fn(&Parts) -> bool = |it| it.family != Family::Bridge;
const PLAIN: fn(&Parts) -> bool = |it| it.family == Family::Plain;
const US2066: fn(&Parts) -> bool = |it| it.module.starts_with("us2066");
const PCF2119: fn(&Parts) -> bool = |it| it.module.starts_with("pcf2119");
const FONTS: &[&str] = &["Japanese", "Western1", "Russian", "Western2"];

/// All of them.
#[rustfmt::skip]
pub const OPTIONS: &[DriverOption] = &[
    option(("pins", PinMap), Parts::has_backpack, (Port, ""),
        "backpacks: ywrobot, lcm1602, mjkdz, lcdxio, wide-hk, or the bits RS,E,D4,D5,D6,D7[,LIGHT]"),
    option(("active-low", Nothing), Parts::has_backpack, (Port, ""),
        "backpacks: the light is on while its bit is low"),
    option(("second-enable", Number(0, 7)), |it| it.has_backpack() && it.is_double, (Port, ""),
        "a 40x4 on a backpack: the bit of the second E"),
    option(("backlight", Nothing), |it| matches!(it.bus, Bus::Parallel { .. }), (Port, ""),
        "GPIO: a pin switches the light"),
    option(("split", Nothing), PLAIN, (Variant, "split"),
        "hd44780: a 16x1 that is addressed as two halves, as most are"),
    option(("clear-keeps-address", Nothing), PLAIN, (Variant, "clear_keeps_address"),
        "hd44780: a clone whose clear leaves the address"),
    option(("instruction-us", Number(0, u16::MAX)), TIMED, (Timing, "instruction_us"),
        "all but serial modules: the wait after an instruction"),
    option(("clear-us", Number(0, u16::MAX)), TIMED, (Timing, "clear_us"),
        "likewise, after a clear"),
    option(("power-on-ms", Number(0, u16::MAX)), TIMED, (Timing, "power_on_ms"),
        "likewise, at start-up"),
    option(("raw", Nothing), TIMED, (Port, ""),
        "likewise: adds the function send_raw, which costs flash even if it is not called"),
    option(("slower", Number(1, 4)), |it| !TIMED(it), (Module, "slower"),
        "serial modules: all waits so many times as long"),
    option(("volatile-levels", Nothing), |it| it.module == "dm-lcd1602-402", (Module, "volatile_levels"),
        "dm-lcd1602-402: it keeps contrast and brightness in RAM"),
    option(("rom", Item("&drivers::rom", rom::NAMES)), |it| !PLAIN(it), (Module, "with_rom"),
        "all but hd44780, which has the panel's: another ROM"),
    option(("five-volts", Nothing), |it| it.is_sitronix() || US2066(it), (Module, "five_volts"),
        "st7032, st7036, us2066: the supply is 5 V"),
    option(("contrast", Number(0, 63)), |it| it.is_sitronix() || PCF2119(it), (Module, "with_contrast"),
        "st7032, st7036, pcf2119: the contrast while the panel sets none"),
    option(("follower-ratio", Number(0, 7)), Parts::is_sitronix, (Module, "with_follower_ratio"),
        "st7032, st7036: its coarse gain"),
    option(("quarter-bias", Item("", &["true", "false"])), Parts::is_sitronix, (Module, "with_quarter_bias"),
        "st7032, st7036: a bias of 1/4, or of 1/5"),
    option(("external-contrast", Nothing), Parts::is_sitronix, (Module, "with_external_contrast"),
        "st7032, st7036: the contrast voltage comes from a pin"),
    option(("oscillator", Number(0, 7)), |it| it.module == "st7032", (Module, "with_oscillator"),
        "st7032: the trim of its frame rate"),
    option(("mirror", Axes), PCF2119, (Module, "with_mirroring"),
        "pcf2119: a chip that is mounted another way"),
    option(("sequential-segments", Nothing), US2066, (Module, "sequential_segments"),
        "us2066: for shuffled columns of dots"),
    option(("font", Item("drivers::ws0010::Ws0010Font", FONTS)), |it| it.module == "ws0010", (Module, "with_font"),
        "ws0010: one of its ROMs"),
];

impl DriverOption {
    /// How it is written, like `contrast=0..63`.
    pub fn usage(&self) -> String {
        let value = match self.takes {
            Nothing => return self.name.to_owned(),
            Number(_, u16::MAX) => "N".to_owned(),
            Number(least, most) => format!("{least}..{most}"),
            Item(_, items) if items.len() > FONTS.len() => "NAME".to_owned(),
            Item(_, items) => items.join("|").to_lowercase(),
            Axes => "columns|rows|both".to_owned(),
            PinMap => "MAP".to_owned(),
        };
        format!("{}={value}", self.name)
    }

    /// The arguments of its call, unless it does not take `value`.
    fn arguments(&self, value: Option<&str>) -> Option<TokenStream> {
        Some(match (self.takes, value) {
            (Nothing, None) | (PinMap, Some(_)) => quote!(),
            (Number(least, most), Some(value)) => {
                let number = value.parse().ok().filter(|it| (least..=most).contains(it))?;
                let number = Literal::u16_unsuffixed(number);
                quote!(#number)
            }
            (Item(path, items), Some(value)) => {
                let item = items.iter().find(|item| item.eq_ignore_ascii_case(value))?;
                format!("{path}::{item}").trim_start_matches("::").parse().ok()?
            }
            (Axes, Some("columns")) => quote!(true, false),
            (Axes, Some("rows")) => quote!(false, true),
            (Axes, Some("both")) => quote!(true, true),
            _ => return None,
        })
    }
}

/// The options that the user gave, each with its value and its arguments.
pub(super) struct Chosen(Vec<(&'static DriverOption, String, TokenStream)>);

impl Chosen {
    pub fn read(texts: &[String], parts: &Parts) -> Result<Chosen> {
        let mut chosen = Chosen(Vec::new());
        for text in texts {
            let (name, value) =
                text.split_once('=').map_or((&**text, None), |(name, it)| (name, Some(it)));
            let option = OPTIONS.iter().find(|option| option.name == name).ok_or_else(|| {
                unknown_name("option", &escape_controls(name), OPTIONS.iter().map(|it| it.name))
                    .to_string()
            })?;
            if !(option.suits)(parts) {
                let own =
                    Vec::from_iter(OPTIONS.iter().filter(|it| (it.suits)(parts)).map(|it| it.name));
                return Err(format!(
                    "the module `{}` on the bus `{}` has no option `{name}`\nhelp: it has `{}`",
                    parts.module,
                    parts.bus_name,
                    own.join("`, `")
                ));
            }
            if chosen.has(name) {
                return Err(format!(
                    "the option `{name}` is given twice\nhelp: remove one of the two"
                ));
            }
            let arguments = option.arguments(value).ok_or_else(|| {
                let help = match option.takes {
                    Item(_, items) => format!("give `{name}=` one of `{}`", items.join("`, `")),
                    _ => format!("write it as `{}`", option.usage()),
                };
                format!("cannot read the option `{}`\nhelp: {help}", escape_controls(text))
            })?;
            chosen.0.push((option, value.unwrap_or_default().to_owned(), arguments));
        }
        Ok(chosen)
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|it| it.0.name == name).map(|it| it.1.as_str())
    }

    pub fn has(&self, name: &str) -> bool {
        self.value(name).is_some()
    }

    /// The calls of `stage`, each with its point.
    pub fn calls(&self, stage: Stage) -> TokenStream {
        let own = self.0.iter().filter(|it| it.0.stage == stage);
        own.map(|(option, _, arguments)| {
            let method = format_ident!("{}", option.method);
            quote!(.#method(#arguments))
        })
        .collect()
    }
}
