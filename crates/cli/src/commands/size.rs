//! `dotpanel size`

use std::fmt::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use dotpanel_compiler::{Bytes, Share, Sizes, escape_controls};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::failure::Failure;
use crate::load;
use crate::output::{json, say};

/// The cells for a name. A longer one pushes its figures to the right.
const NAME_WIDTH: usize = 32;

#[derive(Args)]
pub struct Size {
    /// The panel's RON file
    file: PathBuf,
    /// One of the sizes that the panel declares, like 20x4 [default: its first]
    #[arg(long, value_parser = crate::wiring::size)]
    size: Option<dotpanel_compiler::Size>,
    /// How to report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// Tables
    #[default]
    Text,
    /// One object
    Json,
}

impl Size {
    pub fn run(self) -> Result<(), Failure> {
        let sizes = load::panel(&self.file, self.size)?.sizes();
        Ok(say(&match self.format {
            Format::Text => tables(&sizes),
            Format::Json => json::text(&object(&sizes)) + "\n",
        })?)
    }
}

fn total(shares: &[Share]) -> Bytes {
    let sum = |of: fn(&Bytes) -> usize| shares.iter().map(|(_, bytes)| of(bytes)).sum();
    Bytes { flash: sum(|it| it.flash), ram: sum(|it| it.ram) }
}

fn tables(sizes: &Sizes) -> String {
    let whole = [&sizes.parts[..], &[("total".to_owned(), total(&sizes.parts))]].concat();
    let mut text = table("Bytes of data", &whole);
    text += &table("Each screen, without shared parts", &sizes.screens);
    text += &table("Each language", &sizes.languages);
    text += &table("The widget tree, by feature", &sizes.features);
    text += "The code of the runtime and the driver, and their own RAM, come on top.\n";
    text.extend(sizes.hints.iter().map(|hint| format!("help: {}\n", escape_controls(hint))));
    text
}

fn table(title: &str, shares: &[Share]) -> String {
    if shares.is_empty() {
        return String::new();
    }
    let mut text = format!("{title:0$}  flash    RAM\n", NAME_WIDTH + 2);
    for (name, Bytes { flash, ram }) in shares {
        let name = escape_controls(name);
        let padding = NAME_WIDTH.saturating_sub(name.width());
        let _ = writeln!(text, "  {name}{:padding$} {flash:6} {ram:6}", "");
    }
    text + "\n"
}

fn object(sizes: &Sizes) -> Value {
    let list = |shares: &[Share]| -> Value {
        let share = |(name, it): &Share| json!({"name": name, "flash": it.flash, "ram": it.ram});
        shares.iter().map(share).collect()
    };
    let Bytes { flash, ram } = total(&sizes.parts);
    json!({
        "flash": flash,
        "ram": ram,
        "parts": list(&sizes.parts),
        "screens": list(&sizes.screens),
        "languages": list(&sizes.languages),
        "features": list(&sizes.features),
        "hints": sizes.hints,
    })
}
