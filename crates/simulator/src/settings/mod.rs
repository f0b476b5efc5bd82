//! Reads and changes the saved settings in an image of a memory, with the firmware's own store.
//!
//! The message of a [`Problem`] about an image follows its name: "dump.bin is empty".

mod chip;
mod layout;
mod table;

use std::cell::RefCell;

use chip::{EepromChip, FlashChip, Outside};
use dotpanel_compiler::model::{Id, Kind, Target, Value, VarId, Variable};
use dotpanel_compiler::{Panel, Problem, unknown_name};
use dotpanel_runtime::engine::{Bare, View};
use dotpanel_runtime::memory::ABSENT;
use dotpanel_runtime::setting::Chunk;
pub use dotpanel_runtime::setting::Fault;
pub use dotpanel_store::Status;
use dotpanel_store::eeprom::{self, Eeprom};
use dotpanel_store::nor_flash::NorFlash;
use dotpanel_store::{BlockingLog, Error, Log as _, Store, Table as _};
pub use layout::{Layout, Sizes, WORDS};
use table::Table;

use crate::{Interpreted, variables};

/// The variables of a panel that have `persist: true`.
#[derive(Clone, Copy)]
pub struct Saved<'p>(Table<'p>);

/// What firmware would load from an image.
pub struct Contents {
    /// How it lies there.
    pub layout: Layout,
    /// Each saved variable and each saved field of each record, the value that it gets, and where
    /// that comes from.
    pub values: Vec<(Target, Value, Status)>,
    /// Whether there are damaged bytes, which may have been those of any variable.
    pub is_damaged: bool,
    /// The offset of a page of flash that holds something else, such as the firmware.
    pub foreign_page: Option<usize>,
}

/// A new value for a saved variable.
pub struct Change {
    target: Target,
    /// The place of its setting among the others.
    index: usize,
    value: Value,
}

impl Change {
    /// Whether `other` is for the same variable.
    pub fn collides_with(&self, other: &Change) -> bool {
        self.target == other.target
    }
}

impl<'p> Saved<'p> {
    /// Those of `panel`, if it has any.
    pub fn of(panel: &'p Panel) -> Option<Saved<'p>> {
        Some(Saved(Table { panel, settings: panel.program.settings.as_ref()?, loaded: None }))
    }

    /// Reads `NAME=VALUE`, and refuses a value that a load would.
    pub fn change(self, text: &str) -> Result<Change, Problem> {
        // A name may hold a `=` too.
        let value_of = |it: &Variable| text.strip_prefix(&it.name)?.strip_prefix('=');
        let model = &self.0.panel.model;
        let single = model.declared().filter(|it| it.records.is_none());
        let named = single.filter_map(|it| Some((Target::from(it.id), value_of(it)?)));
        let field = || {
            model.field_at_start(text, |rest| rest.starts_with('=')).filter(|_| text.contains('='))
        };
        let (target, value) =
            match (named.min_by_key(|(_, value)| value.len()), field(), text.split_once('=')) {
                (Some(found), ..) => found,
                (_, Some(field), _) => {
                    field.map(|(target, length)| (target, &text[length + 1..]))?
                }
                (.., Some((name, _))) => {
                    let names =
                        Vec::from_iter(self.variables().map(|it| model.name_of(it.id.into())));
                    return Err(unknown_name(
                        "saved variable",
                        name,
                        names.iter().map(String::as_str),
                    ));
                }
                _ => {
                    return Err(Problem::new(
                        "there is no `=`",
                        "write `NAME=VALUE`, like `setpoint=200`",
                    ));
                }
            };
        let variable = &model.variables[target.var];
        let (index, _) = self.targets().find(|(_, it)| *it == target).ok_or_else(|| {
            let help = if variable.is_stored() {
                "give it `persist: true`"
            } else {
                "it is computed: set what its `value` names"
            };
            Problem::new(format!("`{}` is not saved", variable.name), help)
        })?;
        let value = variable.kind.parse(value)?;
        check_range(variable, &value)?;
        Ok(Change { target, index, value })
    }

    /// The shortest range that holds them: of an EEPROM, or of a flash with this page and word.
    /// There is none if its pages are too small.
    pub fn least_bytes(self, flash: Option<(usize, usize)>) -> Option<u32> {
        let Some((page, word)) = flash else { return Some(eeprom::needed(&self.0)) };
        match NorFlash::over(FlashChip { image: &mut [], page, word }, 0..0).check(&self.0) {
            Err(Error::TooSmall { needed }) => Some(needed),
            _ => None,
        }
    }

    /// What `image` holds.
    pub fn read(self, image: &[u8], sizes: Sizes) -> Result<Contents, Problem> {
        Ok(self.run_each(image, sizes, &[])?.swap_remove(0).0)
    }

    /// `image` as it is once firmware has loaded it, made the `changes`, and saved.
    pub fn write(self, image: &[u8], sizes: Sizes, changes: &[Change]) -> Result<Vec<u8>, Problem> {
        let mut outcomes = self.run_each(image, sizes, changes)?;
        let (contents, written) = outcomes.swap_remove(0);
        if let Some(offset) = contents.foreign_page {
            let message =
                format!("holds foreign bytes in the page at {offset:#X}, which a save could erase");
            return Err(Problem::new(message, "say with `--range` where the settings lie"));
        }
        if outcomes.iter().any(|(_, other)| *other != written) {
            let message = "does not tell the sizes of its flash, and these changes depend on them";
            return Err(Problem::new(message, "give `--page`: the driver's ERASE_SIZE"));
        }
        Ok(written)
    }

    fn variables(self) -> impl Iterator<Item = &'p Variable> {
        self.0.panel.model.declared().filter(|it| it.saved.is_some())
    }

    /// All that is saved, each with the place of its setting.
    fn targets(self) -> impl Iterator<Item = (usize, Target)> {
        (0..self.0.count()).flat_map(move |index| {
            let setting = self.0.setting(index);
            let (var, records) = (
                VarId::new(setting.id(&self.0)),
                setting
                    .chunk(&self.0)
                    .map(|it| it.record(&self.0)..it.record(&self.0) + u16::from(it.rows(&self.0))),
            );
            records.unwrap_or(0..1).map(move |record| (index, Target { var, record }))
        })
    }

    /// The contents and the changed image under each layout that can be. There is at least one.
    fn run_each(
        self,
        image: &[u8],
        sizes: Sizes,
        changes: &[Change],
    ) -> Result<Vec<(Contents, Vec<u8>)>, Problem> {
        let (guess, mut outcomes) = (layout::guess(image, sizes)?, Vec::new());
        let mut error = Error::Range;
        for layout in guess.layouts {
            let mut copy = image.to_vec();
            match self.run(layout, &mut copy, changes) {
                Ok(contents) => {
                    let foreign_page = layout.foreign_page(image);
                    outcomes.push((Contents { foreign_page, ..contents }, copy));
                }
                Err(refusal) => error = refusal,
            }
        }
        outcomes.sort_by_key(|(contents, _)| contents.foreign_page.is_some());
        let (contents, _) = outcomes.first().ok_or_else(|| refused(&error))?;
        let is_unused = contents.values.iter().all(|&(_, _, status)| status == Status::Default);
        if guess.has_entries && is_unused && !self.has_key_in(image) {
            let help = "name the panel of the firmware that wrote it";
            return Err(Problem::new("is foreign: it holds only another panel's settings", help));
        }
        Ok(outcomes)
    }

    fn run(
        self,
        layout: Layout,
        image: &mut [u8],
        changes: &[Change],
    ) -> Result<Contents, Error<Outside>> {
        match layout {
            Layout::Eeprom { bytes, .. } => {
                let range = chip::whole(&image[..bytes]);
                self.load_and_save(layout, Eeprom::new(EepromChip(image), range), changes)
            }
            Layout::Flash { page, word } => {
                let range = chip::whole(image);
                let medium = NorFlash::over(FlashChip { image, page, word }, range);
                self.load_and_save(layout, medium, changes)
            }
        }
    }

    fn load_and_save(
        self,
        layout: Layout,
        medium: impl BlockingLog<Cause = Outside>,
        changes: &[Change],
    ) -> Result<Contents, Error<Outside>> {
        let loaded = RefCell::new(vec![Vec::new(); self.0.count()]);
        let cache = Table { loaded: Some(&loaded), ..self.0 }.cache();
        let (panel, mut store) = (self.0.panel, Store::new(medium, cache));
        let mut memory = panel.program.memory.clone();
        let is_intact = store.load(&mut memory)?;
        let (table, program) = (&self.0, Interpreted(panel, None));
        let bit = |chunk: Chunk, target: Target| 1 << (target.record - chunk.record(table));
        let values = Vec::from_iter(self.targets().map(|(index, target)| {
            let (setting, status) = (table.setting(index), Status::of(store.cache.flags()[index]));
            // The status of a chunk is that of its worst record.
            let is_own = |chunk| Chunk::own_rows(setting, table, &memory) & bit(chunk, target) != 0;
            let status = match setting.chunk(table).map(is_own) {
                Some(true) => Status::Stored,
                Some(false) if status == Status::Faulty(Fault::Damaged) => status,
                Some(false) if matches!(status, Status::Faulty(_)) => self
                    .fault_of(index, target, &loaded.borrow()[index])
                    .map_or(Status::Default, Status::Faulty),
                Some(false) => Status::Default,
                None => status,
            };
            (target, variables::read(panel, View::new(program, &memory), target), status)
        }));
        for &Change { target, index, ref value } in changes {
            variables::write(panel, Bare(program), &mut memory, target, value);
            if let Some(chunk) = table.setting(index).chunk(table) {
                let rows =
                    Chunk::own_rows(table.setting(index), table, &memory) | bit(chunk, target);
                Chunk::set_own_rows(table.setting(index), table, &mut memory, rows);
            }
            store.cache.pin(index);
        }
        if !changes.is_empty() {
            store.save(&memory)?;
        }
        let is_lost = values.iter().any(|&(_, _, status)| status == Status::Faulty(Fault::Damaged));
        Ok(Contents { layout, values, is_damaged: !is_intact || is_lost, foreign_page: None })
    }

    /// The fault that `target` alone has in the `record` of the chunk at `index`.
    fn fault_of(self, index: usize, target: Target, record: &[u8]) -> Option<Fault> {
        let (table, setting, mut record) = (&self.0, self.0.setting(index), record.to_vec());
        Chunk::single_out(&mut record, target.record - setting.chunk(table)?.record(table));
        setting.decode(table, &record, &mut table.panel.program.memory.clone(), &table.font()).err()
    }

    /// After a factory reset, only the keys show whose image it is.
    fn has_key_in(self, image: &[u8]) -> bool {
        let saved = self.variables().filter_map(|it| it.saved.as_ref());
        let keys =
            saved.flat_map(|it| &it.keys).flat_map(|it| it.former_keys.iter().chain([&it.key]));
        let keys = Vec::from_iter(keys.map(|key| key.to_le_bytes()));
        image.array_windows().any(|bytes| keys.contains(bytes))
    }
}

fn check_range(variable: &Variable, value: &Value) -> Result<(), Problem> {
    let (Variable { name, kind, .. }, shown) = (variable, variable.kind.format(value));
    match (value, kind, kind.range()) {
        (Value::Text(text), &Kind::Text { max }, _) if text.chars().count() > max.into() => {
            let help = format!("use at most {max} characters");
            Err(Problem::new(format!("`{shown}` is too long for `{name}`"), help))
        }
        (&Value::Word(word), _, Some((min, max)))
            if !((min..=max).contains(&word) || kind.is_optional() && word == ABSENT) =>
        {
            let [min, max] = [min, max].map(|limit| kind.format(&Value::Word(limit)));
            let help = format!("use a value from {min} to {max}");
            Err(Problem::new(format!("{shown} is outside the range of `{name}`"), help))
        }
        _ => Ok(()),
    }
}

fn refused(error: &Error<Outside>) -> Problem {
    match error {
        Error::TooSmall { needed } => Problem::new(
            format!("is too small, or truncated: the panel's settings need {needed} bytes"),
            "give the whole range of the settings",
        ),
        Error::Full => Problem::new(
            "has pages that are too small for the panel's settings",
            "check `--page` against the driver's ERASE_SIZE",
        ),
        _ => Problem::new("is no range that a store takes", "give only the range of the settings"),
    }
}
