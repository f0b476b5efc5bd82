//! Which bit of a backpack goes to which pin of the module.

use dotpanel_compiler::escape_controls;
use dotpanel_drivers::bus::backpack::PinMap;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::driver::Parts;
use super::options::Chosen;
use crate::Result;

/// Each board's name, its map, and the bit that a second E takes there: a spare one, or that of R/W.
const BOARDS: [(&str, PinMap, u8); 8] = [
    ("ywrobot", PinMap::YWROBOT, 1),
    ("lcm1602", PinMap::LCM1602, 1),
    ("mjkdz", PinMap::MJKDZ, 5),
    ("lcdxio", PinMap::LCDXIO, 5),
    ("wide-hk", PinMap::WIDE_HK, 5),
    ("adafruit-i2c", PinMap::ADAFRUIT_I2C, 0),
    ("adafruit-spi", PinMap::ADAFRUIT_SPI, 0),
    ("adafruit-shield", PinMap::ADAFRUIT_SHIELD, 6),
];

/// A map, as a value to check and as an expression for the glue.
struct Map {
    value: PinMap,
    code: TokenStream,
    spare: Option<u8>,
}

impl Map {
    fn read(text: &str) -> Option<Map> {
        if let Some(&(name, value, spare)) =
            BOARDS.iter().find(|it| it.0.eq_ignore_ascii_case(text))
        {
            let name = format_ident!("{}", name.to_uppercase().replace('-', "_"));
            return Some(Map { value, code: quote!(#name), spare: Some(spare) });
        }
        let bits: Vec<u8> =
            text.split(',').map(|bit| bit.trim().parse().ok()).collect::<Option<_>>()?;
        let (&[rs, enable, d4, d5, d6, d7], light) = bits.split_first_chunk()?;
        let value = PinMap::new(rs, enable, [d4, d5, d6, d7])?;
        let code = quote!(new(#rs, #enable, [#d4, #d5, #d6, #d7]).unwrap());
        match *light {
            [] => Some(Map { value, code, spare: None }),
            [bit] => Some(Map {
                value: value.backlight(bit)?,
                code: quote!(#code.backlight(#bit).unwrap()),
                spare: None,
            }),
            _ => None,
        }
    }
}

/// The call that gives a backpack its map, unless it has the usual one.
pub(super) fn call(parts: &Parts, chosen: &Chosen) -> Result<Option<TokenStream>> {
    let usual = match parts.bus_name {
        _ if !parts.is_double && !chosen.has("pins") && !chosen.has("active-low") => {
            return Ok(None);
        }
        "pcf8574" => "ywrobot",
        "mcp23008" => "adafruit-i2c",
        "mcp23017" => "adafruit-shield",
        "hc595" => "adafruit-spi",
        _ => return Ok(None),
    };
    let text = chosen.value("pins").unwrap_or(usual);
    let Map { value, code, spare } = Map::read(text).ok_or_else(|| {
        format!(
            "`{}` is not a map of pins\nhelp: name one of `{}`, or give different bits from 0 to 7 \
             for RS, E, D4 to D7 and any light, like `pins=0,2,4,5,6,7,3`",
            escape_controls(text),
            BOARDS.map(|it| it.0).join("`, `")
        )
    })?;
    let inverted = chosen.has("active-low").then(|| quote!(.active_low()));
    let second = parts.is_double.then(|| {
        let bit = chosen.value("second-enable").and_then(|bit| bit.parse().ok()).or(spare);
        let bit = bit.filter(|&bit| value.second_enable(bit).is_some()).ok_or(
            "the second controller's E needs a free bit of the backpack\n\
             help: name one, like `--with second-enable=1`",
        )?;
        Ok::<_, String>(quote!(.second_enable(#bit).unwrap()))
    });
    let second = second.transpose()?;
    Ok(Some(quote!(.with_pins(const { drivers::bus::backpack::PinMap::#code #inverted #second }))))
}
