//! From the names of a module and a bus to a pair that suits a panel.

use dotpanel_compiler::unknown_name;
use dotpanel_emulator::{Bench, Setup, SetupError};
use dotpanel_frame::{Size, rom};

use super::{AnyModule, MODELS, Model, catalogue};

/// A module and its bus, by the names that the command takes. What is `None` has its default.
#[derive(Clone, Debug, Default)]
pub struct Wiring {
    /// The module.
    pub module: Option<String>,
    /// The bus.
    pub bus: Option<String>,
    /// The bus clock or the baud rate.
    pub clock_hz: Option<u32>,
    /// The time within which repair removes any corruption, or 0 for no repair.
    pub heal_ms: u32,
    /// The row of the panel that is drawn twice as high, from 0.
    pub double_height: Option<u8>,
}

/// A module on a bus that it has, in a size that it comes in.
#[derive(Clone, Copy)]
pub struct Pair {
    /// The module.
    pub model: &'static Model,
    /// The bus.
    pub bus: &'static str,
    /// What builds their emulator.
    pub setup: Setup,
    /// The row that is drawn twice as high, and the driver that does so.
    tall: Option<(u8, catalogue::TallDriver)>,
}

impl Pair {
    /// The driver, on `bench`.
    pub fn driver(&self, bench: &Bench) -> Box<dyn AnyModule> {
        match self.tall {
            Some((row, driver)) => driver(bench, self.bus, row),
            None => (self.model.driver)(bench, self.bus),
        }
    }
}

impl Wiring {
    /// The module `model` on each of its buses that suits a panel of `size`.
    pub fn choices(model: &'static Model, size: Size) -> impl Iterator<Item = Wiring> {
        let on = |bus: &&str| Wiring {
            module: Some(model.name.to_owned()),
            bus: Some((*bus).to_owned()),
            ..Wiring::default()
        };
        model.buses.iter().map(on).filter(move |wiring| wiring.resolve(size).is_ok())
    }

    /// The default, unless a panel of `size` needs another bus or module.
    pub fn usual(size: Size) -> Wiring {
        MODELS.iter().flat_map(|model| Wiring::choices(model, size)).next().unwrap_or_default()
    }

    /// An emulated module of `size` and its driver, with no planner above them.
    pub fn connect(&self, size: Size) -> Result<(Bench, Box<dyn AnyModule>), String> {
        let pair = self.resolve(size)?;
        let bench = pair.setup.build().map_err(|error| error.to_string())?;
        let driver = pair.driver(&bench);
        Ok((bench, driver))
    }

    /// The pair for a panel of `size`, or a message with its help.
    pub fn resolve(&self, size: Size) -> Result<Pair, String> {
        let model = self.model()?;
        let (name, bus, Size { columns, rows }) = (model.name, self.bus(model)?, size);
        let tall = self.tall(model, rows)?;
        let rows = rows + u8::from(tall.is_some());
        let wrong_size = || {
            let is = if tall.is_some() { "with its tall row takes" } else { "is" };
            format!(
                "the module `{name}` is {}, but the panel {is} {columns}x{rows}\n\
                 help: change the panel's `size`, or choose a module from `dotpanel modules`",
                model.sizes
            )
        };
        let module = (model.emulator)(columns, rows);
        if module.size() != (columns, rows) {
            return Err(wrong_size());
        }
        let module = if bus == "uart" { module.with_baud(self.baud(model)?) } else { module };
        let setup = Setup::new(module, catalogue::bus(bus, size));
        let setup = self.clock_hz.map_or(setup, |hz| setup.clock_hz(hz));
        let bench = setup.build().map_err(|error| match error {
            SetupError::Size { .. } => wrong_size(),
            error => error.to_string(),
        })?;
        let pair = Pair { model, bus, setup, tall };
        match pair.driver(&bench).prepare(size, &rom::A00) {
            Some(_) => Ok(pair),
            None if bench.states().len() > 1 => Err(format!(
                "a {columns}x{rows} `{name}` has two controllers, but the bus `{bus}` drives one\n\
                 help: choose a bus with timed waits, such as `parallel4`"
            )),
            None => Err(wrong_size()),
        }
    }

    fn tall(&self, model: &Model, rows: u8) -> Result<Option<(u8, catalogue::TallDriver)>, String> {
        let Some(row) = self.double_height else { return Ok(None) };
        let driver = catalogue::tall_driver(model).ok_or_else(|| {
            let able = MODELS.iter().filter(|model| catalogue::tall_driver(model).is_some());
            let able: Vec<_> = able.map(|model| model.name).collect();
            let (name, able) = (model.name, able.join("` or `"));
            format!("the module `{name}` has no double height\nhelp: choose `{able}`")
        })?;
        if row >= rows {
            return Err(format!("the panel has no row {row}\nhelp: its top row is row 0"));
        }
        Ok(Some((row, driver)))
    }

    /// The rate that both ends of a UART are set to.
    fn baud(&self, model: &Model) -> Result<u32, String> {
        let (baud, rates) = (self.clock_hz.unwrap_or(9600), catalogue::baud_rates(model));
        rates.contains(&baud).then_some(baud).ok_or_else(|| {
            let rates: Vec<_> = rates.iter().map(u32::to_string).collect();
            format!(
                "the module `{}` cannot be set to {baud} baud on the bus `uart`\nhelp: it takes {}",
                model.name,
                rates.join(", ")
            )
        })
    }

    fn model(&self) -> Result<&'static Model, String> {
        let Some(name) = &self.module else { return Ok(&MODELS[0]) };
        MODELS.iter().find(|model| model.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let problem = unknown_name("module", name, MODELS.iter().map(|model| model.name));
            format!("{problem}\nhelp: `dotpanel modules` lists them")
        })
    }

    fn bus(&self, model: &Model) -> Result<&'static str, String> {
        let Some(name) = &self.bus else { return Ok(model.buses[0]) };
        model.buses.iter().copied().find(|bus| bus.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let (module, buses) = (model.name, model.buses.join("`, `"));
            format!("the module `{module}` has no bus `{name}`\nhelp: it has `{buses}`")
        })
    }
}
