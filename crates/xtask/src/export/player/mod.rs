//! Plays steps on an export from C, and on the simulator, and compares the two after each.

mod header;
mod hooks;
mod machine;
mod reports;
mod script;

use std::fs;
use std::io::BufRead;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use dotpanel_compiler::{Diagnostic, Panel, Source, compile};
use dotpanel_emulator::{Bench, Glass, Setup};
use dotpanel_simulator::{Interpreter, Player, Rig, Separator, Step, Wiring, parse_steps};
use header::Header;
use hooks::Hooks;
pub use machine::Machine;
use reports::Report;

use super::command::export;

/// A panel with its steps.
pub struct Play<'p> {
    file: &'p Path,
    panel: Panel,
    steps: Vec<Step>,
}

/// A display, as the export and the simulator are told of it.
#[derive(Default)]
pub struct Display {
    pub wiring: Wiring,
    /// For `--with`, parted by spaces. The simulator's driver has none.
    pub options: &'static str,
    /// The emulator that those options are for, if the usual one is not.
    pub setup: Option<Setup>,
    /// Another bus of an HD44780, on which the simulator needs no options to show the same.
    pub simulated_bus: Option<&'static str>,
    /// What the options do to the picture.
    pub effect: Option<fn(&mut Glass)>,
}

/// The emulators, after the last step. If there are options, they have recorded the wire.
pub struct Benches {
    pub of_c: Bench,
    pub of_simulator: Bench,
}

impl Display {
    pub fn flags(&self) -> String {
        let Wiring { module, bus, clock_hz, double_height, .. } = &self.wiring;
        let flags = [
            module.as_ref().map(|it| format!("--module {it}")),
            bus.as_ref().map(|it| format!("--bus {it}")),
            clock_hz.map(|it| format!("--clock {it}")),
            double_height.map(|it| format!("--double-height {it}")),
        ];
        let options = self.options.split_whitespace().map(|it| format!("--with {it}"));
        Vec::from_iter(flags.into_iter().flatten().chain(options)).join(" ")
    }

    /// The module, on a bus that is set up as `header` says.
    fn bench(&self, panel: &Panel, header: &Header) -> Result<Bench> {
        let clock_hz = ["P_I2C_HZ", "P_SPI_HZ", "P_UART_BAUD"].iter().find_map(|it| header.get(it));
        let asked = self.wiring.clock_hz;
        ensure!(asked.is_none() || clock_hz == asked, "the header's clock is {clock_hz:?}");
        let wiring = Wiring { clock_hz, ..self.wiring.clone() };
        let usual = wiring.resolve(panel.size).map_err(anyhow::Error::msg)?.setup;
        let mut setup = self.setup.unwrap_or(usual);
        if let Some(hz) = clock_hz {
            setup = setup.clock_hz(hz);
        }
        if let Some(mode) = header.get("P_SPI_MODE") {
            setup = setup.spi_mode(mode.try_into()?);
        }
        Ok(setup.build()?)
    }
}

impl<'p> Play<'p> {
    pub fn new(file: &'p Path, steps: &str) -> Result<Play<'p>> {
        let refusal = |faults: Vec<Diagnostic>| {
            let messages = Vec::from_iter(faults.into_iter().map(|it| it.problem.message));
            anyhow!("{}: {}", file.display(), messages.join("\n"))
        };
        let outcome = compile(&Source::read(file).map_err(|error| anyhow!("{error}"))?);
        let panel = outcome.panel.ok_or_else(|| refusal(outcome.diagnostics))?;
        let steps = parse_steps(steps, Separator::Line, &panel).map_err(refusal)?;
        ensure!(!steps.is_empty(), "{} has no steps", file.display());
        Ok(Play { file, panel, steps })
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// Exports to `folder`, builds there, and plays.
    pub fn check(&self, machine: Machine, display: &Display, folder: &Path) -> Result<Benches> {
        let flags = format!("--for c --name p --target {} {}", machine.target(), display.flags());
        export(self.file, &flags, folder)?;
        let script = script::to_c(&self.panel.model, &self.steps, display.wiring.heal_ms);
        fs::write(folder.join("script.c"), script)?;
        machine.build(folder)?;

        let header = &Header::read(folder)?;
        let bench = &display.bench(&self.panel, header)?;
        let mut wiring = display.wiring.clone();
        if let Some(bus) = display.simulated_bus {
            (wiring.module, wiring.bus) = (None, Some(bus.to_owned()));
        }
        let rig = Rig::new(&wiring, &self.panel).map_err(anyhow::Error::msg)?;
        if !display.options.is_empty() {
            [bench, &rig.bench].into_iter().for_each(Bench::record_wire);
        }
        let mut player = Player::start(&self.panel, Interpreter::new(&self.panel), rig);
        machine.run(folder, &mut |lines, answers| {
            let mut hooks = Hooks { bench, header, answers };
            // An emulator may speak first.
            lines.lines().map_while(Result::ok).find(|it| it == "start").context("no start")?;
            for (number, step) in [None].into_iter().chain(self.steps.iter().map(Some)).enumerate()
            {
                step.inspect(|step| player.step(&step.action));
                let mut glass = player.watcher.bench.glass();
                display.effect.inspect(|effect| effect(&mut glass));
                let expected = reports::expected(&mut player, header)?;
                compare(lines, &mut hooks, &expected, &glass).with_context(|| {
                    format!("in step {number}, `{}`", step.map_or("start", |it| &it.text))
                })?;
            }
            Ok(())
        })?;
        Ok(Benches { of_c: bench.clone(), of_simulator: player.watcher.bench.clone() })
    }
}

/// Follows the player in C through one step.
fn compare(
    lines: &mut dyn BufRead,
    hooks: &mut Hooks<'_>,
    expected: &[(String, Report)],
    glass: &Glass,
) -> Result<()> {
    let mut expected = expected.iter();
    loop {
        let line = lines.lines().next().context("the player stopped")??;
        let mut words = line.split(' ');
        let name = words.next().unwrap_or_default();
        let numbers = words.map(|it| u32::from_str_radix(it, 16)).collect::<Result<Vec<_>, _>>()?;
        if hooks.serve(name, &numbers).with_context(|| format!("in `{line}`"))? {
            continue;
        }
        match expected.next() {
            None if name == "step" => break,
            None => bail!("C reports `{line}` too"),
            Some((about, (wanted_name, wanted))) => ensure!(
                name == wanted_name && numbers == *wanted,
                "C reports `{line}`, not {about}: {wanted:x?}"
            ),
        }
    }
    if let Some(violation) = hooks.bench.violations().first() {
        bail!("C broke a rule: {violation}");
    }
    let shown = hooks.bench.glass();
    ensure!(shown == *glass, "C shows\n{shown}not\n{glass}\n{shown:?}\n{glass:?}");
    Ok(())
}
