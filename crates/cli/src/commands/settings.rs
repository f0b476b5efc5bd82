//! `dotpanel settings`

use std::fmt::Write as _;
use std::fs::File;
use std::io::{Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use dotpanel_compiler::model::Model;
use dotpanel_compiler::{Problem, escape_controls};
use dotpanel_simulator::settings::{Change, Contents, Fault, Layout, Saved, Sizes, Status, WORDS};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::failure::{Failure, tell};
use crate::load;
use crate::output::{Destination, has_extension, json, say, shown};

/// The largest image: all of a common serial flash.
const MAX_IMAGE: usize = 16 << 20;
/// The largest range of settings. Every size of page and word is tried on it.
const MAX_RANGE: usize = 2 << 20;

#[derive(Args)]
pub struct Settings {
    /// The panel's RON file
    file: PathBuf,
    /// The raw bytes of an EEPROM or a flash. It is never changed
    #[arg(required_unless_present = "blank")]
    image: Option<PathBuf>,
    /// Starts from so many blank bytes, in place of an image
    #[arg(long, value_name = "BYTES", value_parser = length, conflicts_with = "image")]
    #[arg(requires = "set")]
    blank: Option<usize>,
    /// Stores a value, as the step `set` writes it
    #[arg(long, value_name = "NAME=VALUE", requires = "output")]
    set: Vec<String>,
    /// The file for the image with those values
    #[arg(short, long, value_name = "OUT", requires = "set")]
    output: Option<PathBuf>,
    /// Where the settings lie in the image, like 0x100..0x400 [default: all of it]
    #[arg(long, value_parser = range)]
    range: Option<Range<usize>>,
    /// The bytes that a flash erases at once [default: told from the image]
    #[arg(long, value_name = "BYTES", value_parser = length)]
    page: Option<usize>,
    /// The bytes that a flash writes at once [default: told from the image]
    #[arg(long, value_name = "BYTES", value_parser = word)]
    word: Option<usize>,
    /// How to report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// A line for each saved variable
    #[default]
    Text,
    /// One object
    Json,
}

impl Settings {
    pub fn run(self) -> Result<(), Failure> {
        self.check_names()?;
        let panel = load::panel(&self.file, None)?;
        let saved = Saved::of(&panel).ok_or_else(|| {
            let problem = Problem::new("has nothing to save", "give a variable `persist: true`");
            Failure::Fault(told(&shown(&self.file), problem))
        })?;
        let changes = self.changes(saved)?;
        let (mut name, mut image) = match &self.image {
            Some(path) => (shown(path), read(path)?),
            None => ("the new image".to_owned(), vec![0xFF; self.blank.unwrap_or(0)]),
        };
        let (range, sizes) = (self.range_in(&image)?, Sizes { page: self.page, word: self.word });
        let faulty = |name: &str, problem| match self.image {
            Some(_) => Failure::Fault(told(name, problem)),
            None => Failure::Usage(told(name, problem)),
        };
        if let Some(output) = &self.output {
            let inputs = Vec::from_iter(self.image.iter().chain([&self.file]).map(|it| &**it));
            let mut destination = Destination::sparing(Some(output), &inputs)?;
            let written = saved.write(&image[range.clone()], sizes, &changes);
            image.splice(range.clone(), written.map_err(|problem| faulty(&name, problem))?);
            destination.write_all(&image)?;
            destination.finish()?;
            if output.as_os_str() == "-" {
                return Ok(());
            }
            name = shown(output);
        }
        let contents = saved.read(&image[range], sizes).map_err(|it| faulty(&name, it))?;
        if let Some(offset) = contents.foreign_page {
            tell(&format!(
                "warning: the page at {offset:#X} of the range holds no settings and is not blank\n\
                 help: if {name} is a dump of a whole chip, give a `--range`\n"
            ));
        }
        Ok(say(&match self.format {
            Format::Text => listing(&name, &panel.model, &contents),
            Format::Json => json::text(&object(&panel.model, &contents)) + "\n",
        })?)
    }

    /// Refuses the slips that the files' names give away.
    fn check_names(&self) -> Result<(), Failure> {
        let is = |path: Option<&Path>, kinds| path.is_some_and(|it| has_extension(it, kinds));
        let text = if is(self.image.as_deref(), &["ron"]) && !is(Some(&self.file), &["ron"]) {
            "the panel comes before the image\nhelp: swap the two files"
        } else if is(self.output.as_deref(), &["hex", "eep", "snapshot"]) {
            "the output is raw bytes, which its name does not say\nhelp: name it `.bin`; \
             `objcopy -I binary -O ihex` then makes Intel HEX of it"
        } else {
            return Ok(());
        };
        Err(Failure::Usage(text.to_owned()))
    }

    fn changes(&self, saved: Saved<'_>) -> Result<Vec<Change>, Failure> {
        let mut changes = Vec::<Change>::new();
        for text in &self.set {
            let place = format!("in `--set {}`:", escape_controls(text));
            let change = saved.change(text).map_err(|it| Failure::Usage(told(&place, it)))?;
            if changes.iter().any(|earlier| earlier.collides_with(&change)) {
                let problem = Problem::new("the variable is set twice", "keep one of the two");
                return Err(Failure::Usage(told(&place, problem)));
            }
            changes.push(change);
        }
        Ok(changes)
    }

    fn range_in(&self, image: &[u8]) -> Result<Range<usize>, Failure> {
        let (range, len) = (self.range.clone().unwrap_or(0..image.len()), image.len());
        let (message, help) = if range.end > len {
            (format!("the range ends at {}, but the image has {len} bytes", range.end), "within it")
        } else if range.len() > MAX_RANGE {
            (format!("{} bytes are too many for settings", range.len()), "of at most 2 MB")
        } else {
            return Ok(range);
        };
        Err(Failure::Usage(format!("{message}\nhelp: give a `--range` {help}")))
    }
}

fn told(subject: &str, Problem { message, help, .. }: Problem) -> String {
    format!("{subject} {}\nhelp: {}", escape_controls(&message), escape_controls(&help))
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let (mut image, name) = (Vec::new(), shown(path));
    let outcome =
        File::open(path).and_then(|it| it.take(MAX_IMAGE as u64 + 1).read_to_end(&mut image));
    match outcome {
        Ok(..=MAX_IMAGE) => Ok(image),
        Ok(_) => Err(Failure::Fault(format!(
            "{name} is larger than 16 MB\nhelp: dump only the range of the settings"
        ))),
        Err(error) => Err(Failure::Usage(format!(
            "cannot read {name}: {error}\nhelp: name a file with the raw bytes of the memory"
        ))),
    }
}

/// The word for `status` in JSON, and what the listing says.
fn words(status: Status) -> (&'static str, &'static str) {
    match status {
        Status::Stored => ("stored", "stored"),
        Status::Default => ("default", "default"),
        Status::Faulty(Fault::OutOfRange) => {
            ("out_of_range", "default: the stored value is out of range")
        }
        Status::Faulty(Fault::UnknownOption) => {
            ("unknown_option", "default: the stored option is unknown")
        }
        Status::Faulty(Fault::Incompatible) => {
            ("incompatible", "default: the stored value is of an incompatible kind")
        }
        Status::Faulty(_) => ("damaged", "default: the stored value is damaged"),
    }
}

fn listing(name: &str, model: &Model, contents: &Contents) -> String {
    let rows = Vec::from_iter(contents.values.iter().map(|(target, value, status)| {
        let texts = [model.name_of(*target), model.variables[target.var].format(value)];
        (texts.map(|text| escape_controls(&text)), words(*status).1)
    }));
    let widths = [0, 1].map(|at| rows.iter().map(|it| it.0[at].width()).max().unwrap_or(0));
    let mut text = format!("{name}: {}\n", contents.layout);
    for (cells, status) in &rows {
        for (cell, width) in cells.iter().zip(widths) {
            let _ = write!(text, "  {cell}{:1$}", "", width - cell.width());
        }
        let _ = writeln!(text, "  {status}");
    }
    if contents.is_damaged {
        text += "Some bytes are damaged, so any variable may have its default or an older value.\n";
    }
    text
}

fn object(model: &Model, contents: &Contents) -> Value {
    let (memory, format) = match contents.layout {
        Layout::Eeprom { format, .. } => (format.map(|_| "eeprom"), format),
        Layout::Flash { .. } => (Some("flash"), Some(1)),
    };
    let vars = Value::from_iter(contents.values.iter().map(|(target, value, status)| {
        let value = model.variables[target.var].format(value);
        json!({"name": model.name_of(*target), "value": value, "status": words(*status).0})
    }));
    json!({"memory": memory, "format": format, "damaged": contents.is_damaged, "vars": vars})
}

fn offset(text: &str) -> Option<usize> {
    match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => usize::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

pub(super) fn length(text: &str) -> Result<usize, String> {
    let length = offset(text).filter(|it| (1..=MAX_IMAGE).contains(it));
    length.ok_or_else(|| format!("write a number from 1 to {MAX_IMAGE}, like 1024 or 0x400"))
}

pub(super) fn word(text: &str) -> Result<usize, &'static str> {
    offset(text).filter(|it| WORDS.contains(it)).ok_or("write 1, 2, 4, 8, 16 or 32")
}

fn range(text: &str) -> Result<Range<usize>, &'static str> {
    let range = text.split_once("..").and_then(|(start, end)| Some(offset(start)?..offset(end)?));
    range.filter(|it| !it.is_empty()).ok_or("write a start and a greater end, like 0x100..0x400")
}
