//! The user's choice of display, and images of it.

use base64::prelude::{BASE64_STANDARD, Engine};
use dotpanel_compiler::Size;
use dotpanel_simulator::image::{Look, Variant, png, svg};
use dotpanel_simulator::{MODELS, Picture, Wiring};
use serde::Deserialize;

use crate::calls::Answer;

#[derive(Deserialize)]
pub struct Display {
    pub size: Option<String>,
    module: Option<String>,
    bus: Option<String>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Glass {
    Green,
    Blue,
    Rgb,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Png,
    Svg,
}

impl Display {
    pub fn size(&self) -> Option<Size> {
        let (columns, rows) = self.size.as_ref()?.split_once('x')?;
        Some(Size { columns: columns.parse().ok()?, rows: rows.parse().ok()? })
    }

    /// The nearest to the choice that suits a panel of `size`, and why if it is another.
    pub fn wiring(&self, size: Size) -> (Wiring, Option<String>) {
        let is = |given: &Option<String>, name: &str| {
            given.as_ref().is_none_or(|given| given.eq_ignore_ascii_case(name))
        };
        let models = MODELS.iter().filter(|model| is(&self.module, model.name));
        let choices = || models.clone().flat_map(|model| Wiring::choices(model, size));
        if let Some(wiring) = choices().find(|it| is(&self.bus, names(it)[1])) {
            return (wiring, None);
        }
        let wanted =
            Wiring { module: self.module.clone(), bus: self.bus.clone(), ..Wiring::default() };
        let refusal = wanted.resolve(size).err().unwrap_or_default();
        let wiring = choices().next().unwrap_or_else(|| Wiring::usual(size));
        let (why, [module, bus]) = (refusal.lines().next().unwrap_or_default(), names(&wiring));
        let notice = format!("{why}, so it runs on `{module}` with the bus `{bus}`");
        (wiring, Some(notice))
    }
}

/// The module and the bus.
pub fn names(wiring: &Wiring) -> [&str; 2] {
    [&wiring.module, &wiring.bus].map(|name| name.as_deref().unwrap_or_default())
}

pub fn size_name(size: Size) -> String {
    format!("{}x{}", size.columns, size.rows)
}

pub fn image(picture: Picture, format: Format, glass: Glass) -> Answer {
    let variant = match glass {
        Glass::Green => Variant::Green,
        Glass::Blue => Variant::Blue,
        Glass::Rgb => Variant::Rgb,
    };
    let (snaps, look) =
        ([(String::new(), picture)], Look { variant, scale: Look::USUAL_SCALE.into() });
    let mut bytes = Vec::new();
    match format {
        Format::Png => bytes = png(&snaps, look).map_err(|error| error.0)?,
        Format::Svg => svg(&snaps, look, &mut bytes).map_err(|error| error.to_string())?,
    }
    Ok(BASE64_STANDARD.encode(bytes).into())
}
