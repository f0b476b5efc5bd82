//! A workload through the real planner and driver, onto an emulated module.

use anyhow::{Context, Error, Result, anyhow, ensure};
use dotpanel_compiler::{Source, compile};
use dotpanel_emulator::{Cell, Counts, State};
use dotpanel_frame::Size;
use dotpanel_simulator::{Action, Interpreter, Picture, Player, Rig, Separator, View, Watcher};
use dotpanel_simulator::{Wiring, parse_steps};

use super::workloads::Workload;
use crate::shell::in_repository;

/// A module on a bus, at the default clock.
#[derive(Clone, Copy)]
pub struct Display {
    pub name: &'static str,
    module: &'static str,
    bus: &'static str,
    pub size: Size,
}

pub const PCF8574: Display =
    Display { name: "PCF8574", module: "hd44780", bus: "pcf8574", size: Size::new(20, 4) };

pub const DISPLAYS: [Display; 4] = [
    PCF8574,
    Display { name: "parallel", bus: "parallel4", ..PCF8574 },
    Display { name: "AiP31068", module: "lcd1602-rgb", bus: "i2c", size: Size::new(16, 2) },
    Display { name: "serial", module: "dm-lcd1602-402", bus: "uart", size: Size::new(16, 2) },
];

impl Display {
    pub fn wiring(&self) -> Wiring {
        Wiring { module: Some(self.module.into()), bus: Some(self.bus.into()), ..Wiring::default() }
    }
}

/// The module after an update, and what the update cost.
pub struct Shot {
    pub cells: Vec<Cell>,
    pub codes: Vec<u8>,
    pub state: State,
    pub cost: Counts,
}

/// The picture after the set-up, then each update that changed it or sent anything.
pub struct Run {
    pub display: Display,
    pub shots: Vec<Shot>,
}

impl Run {
    /// Fails unless the display showed the frame after every update, with no rule broken.
    pub fn of(workload: &Workload, display: Display) -> Result<Run> {
        let shots = record(workload, display);
        Ok(Run { display, shots: shots.context(format!("{}, {}", workload.name, display.name))? })
    }

    pub fn costs(&self) -> impl Iterator<Item = &Counts> {
        self.shots[1..].iter().map(|shot| &shot.cost)
    }

    pub fn ns(&self) -> u64 {
        self.costs().map(|cost| cost.bus_ns).sum()
    }

    pub fn instructions(&self) -> u64 {
        self.costs().map(|cost| cost.instructions).sum()
    }
}

fn record(workload: &Workload, display: Display) -> Result<Vec<Shot>> {
    let Size { columns, rows } = display.size;
    let path = in_repository(workload.narrow.filter(|_| rows == 2).unwrap_or(workload.panel));
    let text = std::fs::read_to_string(&path)?;
    let text = text.replacen("size: (20, 4)", &format!("size: ({columns}, {rows})"), 1);
    let source = Source::new(path.display().to_string(), &text).in_folder(path.with_file_name(""));
    let outcome = compile(&source);
    let panel = outcome.panel.ok_or_else(|| anyhow!(source.render(&outcome.diagnostics, false)))?;

    let rig = Rig::new(&display.wiring(), &panel).map_err(Error::msg)?;
    let camera = Camera { rig, shots: Vec::new(), held: false, wrong: None };
    let mut player = Player::start(&panel, Interpreter::new(&panel), camera);
    for (index, batch) in [&workload.set_up].into_iter().chain(&workload.batches).enumerate() {
        let steps = parse_steps(batch, Separator::Semicolon, &panel)
            .map_err(|faults| anyhow!("in `{batch}`: {faults:?}"))?;
        for (number, step) in (1..).zip(&steps) {
            player.watcher.held = number < steps.len() && matches!(step.action, Action::Set(..));
            player.step(&step.action);
        }
        if index == 0 {
            let shots = &mut player.watcher.shots;
            shots.drain(..shots.len() - 1);
        }
    }
    let Camera { rig, shots, wrong, .. } = player.watcher;
    wrong.or(rig.trouble()).map_or(Ok(()), |trouble| Err(Error::msg(trouble)))?;
    ensure!(rig.bench.glass().cursors.is_empty(), "the peers are not made to show a cursor");
    Ok(shots)
}

struct Camera<'p> {
    rig: Rig<'p>,
    shots: Vec<Shot>,
    /// More values are to be set before the next update.
    held: bool,
    wrong: Option<String>,
}

impl Watcher for Camera<'_> {
    fn update(&mut self, view: &View<'_>, now: u32) {
        if self.held {
            return;
        }
        self.rig.update(view, now);
        let (shown, frame) = (self.rig.picture(), Picture::of(view));
        if shown != frame {
            self.wrong.get_or_insert(format!("the display shows\n{shown}and not\n{frame}"));
        }
        let bench = &self.rig.bench;
        let cost = bench.take_counts();
        if cost != Counts::default() {
            let codes = bench.codes().into_iter().flatten().collect();
            let state = bench.states().swap_remove(0);
            self.shots.push(Shot { cells: bench.glass().cells, codes, state, cost });
        }
    }
}
