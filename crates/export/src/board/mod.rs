//! From the command's names for a module, a bus and a memory to what the C back end takes.

mod driver;
mod options;
mod pin_map;

use dotpanel_compiler::Panel;
use dotpanel_compiler::c::{Board, Memory, Store};
use dotpanel_simulator::Wiring;
use dotpanel_simulator::settings::Saved;
use driver::Parts;
use options::Chosen;
pub use options::OPTIONS;

use crate::Result;

/// The board that has the display of `wiring`, with the `options` of its driver, and `memory` for
/// any settings of `panel`.
pub fn board(panel: &Panel, wiring: &Wiring, options: &[String], memory: Memory) -> Result<Board> {
    let parts = Parts::of(wiring, panel.size)?;
    let chosen = Chosen::read(options, &parts)?;
    Ok(Board {
        title: format!("the module `{}` on the bus `{}`", parts.module, parts.bus_name),
        bus: parts.bus,
        pins: parts.pins(&chosen),
        driver: parts.driver(&chosen)?,
        extras: parts.extras(&chosen),
        store: Saved::of(panel).map(|saved| store(saved, memory)).transpose()?,
    })
}

fn store(saved: Saved<'_>, memory: Memory) -> Result<Store> {
    let flash = match memory {
        Memory::Flash { page, word } => Some((page, word)),
        Memory::Eeprom { .. } => None,
    };
    let bytes =
        saved.least_bytes(flash).filter(|_| flash.is_none_or(|(page, word)| page % word == 0));
    let bytes = bytes.ok_or(
        "a page of that flash is not whole words, or cannot hold the panel's longest setting\n\
         help: give a multiple of its page as `--page`, and erase that many in the hook",
    )?;
    Ok(Store { memory, bytes })
}
